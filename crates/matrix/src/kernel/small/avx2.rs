//! What only AVX2 has: products of 16 bits that are added in pairs, and a reduction with no conversion of 64 bits.

use std::arch::x86_64::*;
use std::mem::MaybeUninit;

use sigbasis_arith::{Avx2, Quad, Simd};

use super::folding::FOLD_EVERY;
use super::precision::Precision;

/// For primes below 2^15, with their residue of 2^16. A register holds 8 lanes of 32 bits, the first quad in the even
/// words, and takes the products of two rows at once.
#[derive(Clone, Copy)]
pub(super) struct Half(pub Avx2, pub i32);

impl Precision for Half {
    type Simd = Avx2;
    type Register = __m256i;
    const PACKING: usize = 2;
    const FOLD_EVERY: Option<usize> = Some(FOLD_EVERY / 2);

    #[inline(always)]
    fn simd(self) -> Avx2 {
        self.0
    }

    /// The first row lies in the low halves. What is missing from a pair is zero.
    #[inline(always)]
    fn pack<'a>(self, multipliers: &'a [Quad], quads: usize, room: &'a mut [MaybeUninit<Quad>]) -> &'a [Quad] {
        let mut count = 0;
        // SAFETY: `self` proves AVX2, and the first `count` of `room` are written before they are read.
        unsafe {
            for rows in multipliers.chunks(2 * quads) {
                for quad in (0..quads).step_by(2) {
                    let mut words = [self.0.splat(0); 2];
                    for (words, row) in words.iter_mut().zip([&rows[..quads], &rows[quads..]]) {
                        let (even, odd) = (row.get(quad).unwrap_or(&[0; 4]), row.get(quad + 1).unwrap_or(&[0; 4]));
                        *words =
                            _mm256_blend_epi32::<0xAA>(self.0.load(even), _mm256_slli_epi64::<32>(self.0.load(odd)));
                    }
                    let halves = _mm256_blend_epi16::<0xAA>(words[0], _mm256_slli_epi32::<16>(words[1]));
                    self.0.store(room[count].write(Quad::default()), halves);
                    count += 1;
                }
            }
            room[..count].assume_init_ref()
        }
    }

    #[inline(always)]
    fn begin(self, _: &Quad) -> __m256i {
        self.0.splat(0)
    }

    #[inline(always)]
    fn multiply_add(self, register: __m256i, multiplier: &Quad, coefficient: i32) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            _mm256_add_epi32(register, _mm256_madd_epi16(self.0.load(multiplier), _mm256_set1_epi32(coefficient)))
        }
    }

    /// The instruction reads the low half as signed, so 2^15 is taken off before and put back after.
    #[inline(always)]
    fn fold(self, register: __m256i) -> __m256i {
        let (half, factors) = (self.0.splat_factor(1 << 15), self.0.splat_factor(self.1 << 16 | 1));
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi32(_mm256_madd_epi16(_mm256_xor_si256(register, half), factors), half) }
    }

    #[inline(always)]
    fn end(self, register: __m256i, part: usize, sums: &mut Quad) {
        let words = if part == 0 { self.0.low(register) } else { self.0.high(register) };
        self.0.store(sums, self.0.multiply_add(self.0.load(sums), words, self.0.splat_factor(1)));
    }
}

/// For primes below 2^16, where one pair of products nearly fills 32 bits. Lanes lie as in [`Half`]. A register is the
/// pairs' sum modulo 2^32, and the sum of their high halves. The 16 low halves of a tile sum to less than 2^20, so the
/// two tell the true sum.
#[derive(Clone, Copy)]
pub(super) struct Wrapping(pub Avx2);

impl Precision for Wrapping {
    type Simd = Avx2;
    type Register = [__m256i; 2];
    const IS_DOUBLE: bool = true;
    const PACKING: usize = 2;
    const FOLD_EVERY: Option<usize> = None;

    #[inline(always)]
    fn simd(self) -> Avx2 {
        self.0
    }

    #[inline(always)]
    fn pack<'a>(self, multipliers: &'a [Quad], quads: usize, room: &'a mut [MaybeUninit<Quad>]) -> &'a [Quad] {
        Half(self.0, 0).pack(multipliers, quads, room)
    }

    #[inline(always)]
    fn begin(self, _: &Quad) -> [__m256i; 2] {
        [self.0.splat(0); 2]
    }

    #[inline(always)]
    fn multiply_add(self, [wrapped, high]: [__m256i; 2], multiplier: &Quad, coefficient: i32) -> [__m256i; 2] {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let pairs = _mm256_madd_epi16(self.0.load(multiplier), _mm256_set1_epi32(coefficient));
            [_mm256_add_epi32(wrapped, pairs), _mm256_add_epi32(high, _mm256_srai_epi32::<16>(pairs))]
        }
    }

    #[inline(always)]
    fn fold(self, register: [__m256i; 2]) -> [__m256i; 2] {
        register
    }

    #[inline(always)]
    fn end(self, [wrapped, high]: [__m256i; 2], part: usize, sums: &mut Quad) {
        // SAFETY: `self` proves AVX2.
        let low = unsafe { _mm256_sub_epi32(wrapped, _mm256_slli_epi32::<16>(high)) };
        let simd = self.0;
        let (low, high) = match part {
            0 => (simd.low_unsigned(low), simd.low(high)),
            // SAFETY: as above.
            _ => (unsafe { _mm256_srli_epi64::<32>(low) }, simd.high(high)),
        };
        simd.store(sums, simd.multiply_add(simd.add(simd.load(sums), low), high, simd.splat_factor(1 << 16)));
    }
}

/// As [`super::residues::reduce`].
#[inline]
pub(super) fn reduce(avx2: Avx2, prime: u32, reciprocal: f64, sums: &mut [Quad]) -> bool {
    // SAFETY: `avx2` proves AVX2.
    unsafe { reduce_with(avx2, prime, reciprocal, sums) }
}

#[target_feature(enable = "avx2")]
fn reduce_with(avx2: Avx2, prime: u32, reciprocal: f64, sums: &mut [Quad]) -> bool {
    const TWO_52: f64 = (1u64 << 52) as f64;
    const TWO_84: f64 = (1u128 << 84) as f64;
    const TWO_63: f64 = (1u64 << 63) as f64;
    let p = _mm256_set1_epi32(prime as i32);
    let (highest, lowest) = (_mm256_set1_epi32((prime / 2) as i32), _mm256_set1_epi32(-(((prime - 1) / 2) as i32)));
    let reciprocal = _mm256_set1_pd(reciprocal);
    let low_pattern = _mm256_castpd_si256(_mm256_set1_pd(TWO_52));
    let high_pattern = _mm256_castpd_si256(_mm256_set1_pd(TWO_84 + TWO_63));
    let mut any = _mm256_setzero_si256();
    for quad in sums {
        let sum = avx2.load(quad);
        // Each half of the sum goes into the mantissa of a power of two, which is then subtracted.
        let low = _mm256_castsi256_pd(_mm256_blend_epi32::<0xAA>(sum, low_pattern));
        let high = _mm256_castsi256_pd(_mm256_xor_si256(_mm256_srli_epi64::<32>(sum), high_pattern));
        let float = _mm256_add_pd(_mm256_sub_pd(high, _mm256_set1_pd(TWO_84 + TWO_63 + TWO_52)), low);
        // Adding 1.5 * 2^52 rounds to an integer, and leaves its low 32 bits at the bottom of the mantissa.
        let quotient =
            _mm256_castpd_si256(_mm256_add_pd(_mm256_mul_pd(float, reciprocal), _mm256_set1_pd(1.5 * TWO_52)));
        let mut residue = _mm256_sub_epi32(sum, _mm256_mul_epu32(quotient, p));
        residue = _mm256_sub_epi32(residue, _mm256_and_si256(_mm256_cmpgt_epi32(residue, highest), p));
        residue = _mm256_add_epi32(residue, _mm256_and_si256(_mm256_cmpgt_epi32(lowest, residue), p));
        // A signed product with 1 extends the sign over the upper half.
        residue = _mm256_mul_epi32(residue, _mm256_set1_epi32(1));
        any = _mm256_or_si256(any, residue);
        avx2.store(quad, residue);
    }
    _mm256_testz_si256(any, any) == 0
}
