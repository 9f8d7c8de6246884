//! AVX2, and AVX-512 with GFNI, whose `gf2p8affine` multiplies each of 64 bytes by a tile: 4096 products of bits at once.
#![expect(clippy::needless_range_loop, reason = "constant loops over registers read best with indices")]

use std::arch::x86_64::*;
use std::mem::transmute;

use sigbasis_arith::{Avx2, Avx512};

use super::interface::{Task, Vectors, lower_halves};
use crate::bits::Bits;
use crate::tiles::{Operands, Tables};

pub(super) fn run<T: Task>(avx2: Avx2, task: T) -> T::Output {
    #[target_feature(enable = "avx2,bmi2,popcnt")]
    fn with_avx2<T: Task>(avx2: Avx2, task: T) -> T::Output {
        task.run(avx2)
    }
    #[target_feature(enable = "avx2,bmi2,popcnt,avx512f,avx512bw,avx512dq,avx512vl,avx512vpopcntdq,gfni")]
    fn with_avx512<T: Task>(avx512: Avx512, task: T) -> T::Output {
        task.run(avx512)
    }
    // SAFETY: the proofs are at hand.
    unsafe {
        match avx2.avx512() {
            Some(avx512) => with_avx512(avx512, task),
            None => with_avx2(avx2, task),
        }
    }
}

/// Declares the conversions between [`Bits`] and registers.
macro_rules! conversions {
    ($to:ident, $from:ident, $registers:ty) => {
        #[inline(always)]
        fn $to(bits: Bits) -> $registers {
            // SAFETY: both types are 64 bytes of any value.
            unsafe { transmute(bits) }
        }

        #[inline(always)]
        fn $from(registers: $registers) -> Bits {
            // SAFETY: likewise.
            unsafe { transmute(registers) }
        }
    };
}

conversions!(halves, from_halves, [__m256i; 2]);
conversions!(whole, from_whole, __m512i);

#[inline(always)]
fn prefetch(address: *const Bits) {
    // SAFETY: every x86-64 has it, and it reads nothing.
    unsafe { _mm_prefetch::<_MM_HINT_T1>(address.cast()) }
}

impl Vectors for Avx2 {
    #[inline(always)]
    fn prefetch(self, address: *const Bits) {
        prefetch(address);
    }

    #[inline(always)]
    fn xor(self, a: Bits, b: Bits) -> Bits {
        let (a, b) = (halves(a), halves(b));
        // SAFETY: `self` proves the instructions.
        unsafe { from_halves([_mm256_xor_si256(a[0], b[0]), _mm256_xor_si256(a[1], b[1])]) }
    }

    #[inline(always)]
    fn or(self, a: Bits, b: Bits) -> Bits {
        let (a, b) = (halves(a), halves(b));
        // SAFETY: likewise.
        unsafe { from_halves([_mm256_or_si256(a[0], b[0]), _mm256_or_si256(a[1], b[1])]) }
    }

    #[inline(always)]
    fn is_zero(self, a: Bits) -> bool {
        let [low, high] = halves(a);
        // SAFETY: likewise.
        unsafe { _mm256_testz_si256(_mm256_or_si256(low, high), _mm256_or_si256(low, high)) == 1 }
    }

    #[inline(always)]
    fn exchange<const SHIFT: i32>(self, a: Bits, b: Bits) -> [Bits; 2] {
        let (mut a, mut b) = (halves(a), halves(b));
        for i in 0..2 {
            // SAFETY: likewise.
            unsafe {
                let both = _mm256_xor_si256(_mm256_srli_epi64::<SHIFT>(a[i]), b[i]);
                let difference = _mm256_and_si256(both, _mm256_set1_epi64x(lower_halves(SHIFT) as i64));
                a[i] = _mm256_xor_si256(a[i], _mm256_slli_epi64::<SHIFT>(difference));
                b[i] = _mm256_xor_si256(b[i], difference);
            }
        }
        [from_halves(a), from_halves(b)]
    }
}

/// For `vpternlog`: the second operand where the first is set, else the third; and the sum of all three.
const SELECT: i32 = 0xCA;
const SUM: i32 = 0x96;

impl Vectors for Avx512 {
    #[inline(always)]
    fn prefetch(self, address: *const Bits) {
        prefetch(address);
    }

    #[inline(always)]
    fn xor(self, a: Bits, b: Bits) -> Bits {
        // SAFETY: `self` proves the instructions.
        unsafe { from_whole(_mm512_xor_si512(whole(a), whole(b))) }
    }

    #[inline(always)]
    fn or(self, a: Bits, b: Bits) -> Bits {
        // SAFETY: likewise.
        unsafe { from_whole(_mm512_or_si512(whole(a), whole(b))) }
    }

    #[inline(always)]
    fn is_zero(self, a: Bits) -> bool {
        // SAFETY: likewise.
        unsafe { _mm512_test_epi64_mask(whole(a), whole(a)) == 0 }
    }

    #[inline(always)]
    fn exchange<const SHIFT: i32>(self, a: Bits, b: Bits) -> [Bits; 2] {
        let (a, b) = (whole(a), whole(b));
        // SAFETY: likewise.
        unsafe {
            let (lower, shift) = (_mm512_set1_epi64(lower_halves(SHIFT) as i64), _mm512_set1_epi64(SHIFT.into()));
            [
                from_whole(_mm512_ternarylogic_epi64::<SELECT>(lower, a, _mm512_sllv_epi64(b, shift))),
                from_whole(_mm512_ternarylogic_epi64::<SELECT>(lower, _mm512_srlv_epi64(a, shift), b)),
            ]
        }
    }

    /// A byte then has one lane of all eight sources.
    #[inline(always)]
    fn prepare(self, octet: [Bits; 8]) -> [Bits; 8] {
        self.transpose_bits(octet)
    }

    #[inline(always)]
    fn add_product(self, operands: &Operands, _: &mut Tables, vectors: &mut [Bits]) {
        let (pairs, odd) = operands.targets.as_chunks::<2>();
        // SAFETY: likewise.
        unsafe {
            add_to::<2>(self, pairs, operands, vectors);
            add_to::<1>(self, odd.as_chunks().0, operands, vectors);
        }
    }
}

/// The sums of `N` octets of targets stay in registers.
#[target_feature(enable = "avx512f,avx512bw,gfni")]
fn add_to<const N: usize>(v: Avx512, all: &[[([u32; 8], usize); N]], operands: &Operands, vectors: &mut [Bits]) {
    let product = |bits: Bits, tile| _mm512_gf2p8affine_epi64_epi8::<0>(whole(bits), tile);
    let ((pairs, odd), offsets) = (operands.sources().as_chunks::<2>(), &operands.source_offsets);
    for targets in all {
        let tile = |n: usize, offset: usize| _mm512_set1_epi64(operands.tile(targets[n].1 + offset) as i64);
        for &number in targets.iter().flat_map(|octet| &octet.0).filter(|&&number| (number as usize) < vectors.len()) {
            prefetch(&vectors[number as usize]);
        }
        let mut sums = [[_mm512_setzero_si512(); 8]; N];
        for last in odd {
            for n in 0..N {
                let tile = tile(n, offsets[offsets.len() - 1]);
                for i in 0..8 {
                    sums[n][i] = product(last[i], tile);
                }
            }
        }
        for ([a, b], offsets) in pairs.iter().zip(offsets.chunks_exact(2)) {
            let mut tiles = [[_mm512_setzero_si512(); 2]; N];
            for n in 0..N {
                tiles[n] = [tile(n, offsets[0]), tile(n, offsets[1])];
            }
            for i in 0..8 {
                for n in 0..N {
                    sums[n][i] = _mm512_ternarylogic_epi64::<SUM>(
                        sums[n][i],
                        product(a[i], tiles[n][0]),
                        product(b[i], tiles[n][1]),
                    );
                }
            }
        }
        for n in 0..N {
            let mut octet = [Bits::ZERO; 8];
            for i in 0..8 {
                octet[i] = from_whole(sums[n][i]);
            }
            let octet = v.transpose_bits(octet);
            for i in 0..8 {
                // The instruction takes the last byte of a tile for the first bit.
                if let Some(vector) = vectors.get_mut(targets[n].0[i] as usize) {
                    *vector = v.xor(*vector, octet[7 - i]);
                }
            }
        }
    }
}
