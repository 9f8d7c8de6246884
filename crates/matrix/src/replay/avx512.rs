//! The addition of rows in 512-bit vectors, which hold the sums of all eight primes.

use std::arch::x86_64::*;

use sigbasis_arith::Avx512;

use super::octet::{Octet, OctetSum};
use crate::column::Entries;

/// Adds each of at most eight `tails` times its multiplier to `sums`, which it first folds by `folds`.
pub(super) fn add(
    _: Avx512,
    folds: &Octet,
    sums: &mut [OctetSum],
    entries: Entries<'_>,
    tails: &[&[Octet]],
    multipliers: &[Octet],
) {
    let add = [
        add_rows::<1>,
        add_rows::<2>,
        add_rows::<3>,
        add_rows::<4>,
        add_rows::<5>,
        add_rows::<6>,
        add_rows::<7>,
        add_rows::<8>,
    ];
    // SAFETY: the proof is at hand.
    unsafe { add[tails.len() - 1](folds, sums, entries, tails, multipliers) }
}

/// The even lanes and then the odd ones, each in the low half of a word.
#[inline]
#[target_feature(enable = "avx512f")]
fn factors(octet: &Octet) -> __m512i {
    // SAFETY: an octet has the size and the alignment of 256 bits.
    let twice = _mm512_broadcast_i64x4(unsafe { _mm256_load_si256(std::ptr::from_ref(octet).cast()) });
    _mm512_mask_srli_epi64::<32>(twice, 0xF0, twice)
}

#[target_feature(enable = "avx512f")]
fn add_rows<const ROWS: usize>(
    folds: &Octet,
    sums: &mut [OctetSum],
    entries: Entries<'_>,
    tails: &[&[Octet]],
    multipliers: &[Octet],
) {
    let (folds, first) = (factors(folds), entries.end_offset(0));
    let rows: [_; ROWS] = std::array::from_fn(|i| &tails[i][tails[i].len() - first..][..first]);
    let multipliers: [_; ROWS] = std::array::from_fn(|i| factors(&multipliers[i]));
    let add = |sum: &mut OctetSum, position: usize| {
        // SAFETY: a sum has the size and the alignment of a vector, and any bits are both.
        let sum = unsafe { &mut *std::ptr::from_mut(sum).cast::<__m512i>() };
        let mut own = _mm512_add_epi64(
            _mm512_maskz_mov_epi32(0x5555, *sum),
            _mm512_mul_epi32(_mm512_srli_epi64::<32>(*sum), folds),
        );
        for (row, &multiplier) in rows.iter().zip(&multipliers) {
            own = _mm512_add_epi64(own, _mm512_mul_epi32(factors(&row[position]), multiplier));
        }
        *sum = own;
    };
    if let Some(end_offsets) = entries.gaps() {
        for (column, &end_offset) in entries.columns.iter().zip(end_offsets) {
            add(&mut sums[column.index()], first - end_offset as usize);
        }
    } else {
        for (column, position) in entries.columns.iter().zip(0..first) {
            add(&mut sums[column.index()], position);
        }
    }
}
