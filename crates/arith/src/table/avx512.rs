//! The sums in 512-bit vectors, which hold one row of a block.

use std::arch::x86_64::*;

use crate::instruction_set::Avx512;
use crate::simd::Quad;

/// The sums of one block.
pub(super) fn combine(_: Avx512, rows: &[[Quad; 2]], factors: &[i32]) -> [Quad; 4] {
    // SAFETY: the proof is at hand.
    unsafe { sums(rows, factors) }
}

#[target_feature(enable = "avx512f")]
fn sums(rows: &[[Quad; 2]], factors: &[i32]) -> [Quad; 4] {
    let (mut low, mut high) = (_mm512_setzero_si512(), _mm512_setzero_si512());
    for (row, &factor) in rows.iter().zip(factors) {
        // SAFETY: the row is one vector long, and the access needs no alignment.
        let (limbs, factor) = (unsafe { _mm512_loadu_si512(row.as_ptr().cast()) }, _mm512_set1_epi32(factor));
        low = _mm512_add_epi64(low, _mm512_mul_epi32(limbs, factor));
        high = _mm512_add_epi64(high, _mm512_mul_epi32(_mm512_srli_epi64::<32>(limbs), factor));
    }
    // SAFETY: the sizes are equal, and any bits are integers.
    let [a, b, c, d] = unsafe { std::mem::transmute::<[__m512i; 2], [Quad; 4]>([low, high]) };
    [a, c, b, d]
}
