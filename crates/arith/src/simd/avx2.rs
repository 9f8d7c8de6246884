//! AVX2. A factor lies in the low half of a 64-bit lane, and the high half is ignored.

use std::arch::x86_64::*;

use super::interface::{Quad, Simd, Vectorized};
use crate::instruction_set::{Avx2, Avx512};

impl Avx512 {
    /// Runs `task` in a function of its own, where the compiler may use 512-bit vectors.
    #[inline(always)]
    pub fn run<T: Vectorized>(self, avx2: Avx2, task: T) -> T::Output {
        #[inline(never)]
        #[target_feature(enable = "avx2,bmi2,popcnt,avx512f,avx512bw,avx512dq,avx512vl,avx512vnni,avx512ifma")]
        fn with_avx512<T: Vectorized>(avx2: Avx2, task: T) -> T::Output {
            task.run(avx2)
        }
        // SAFETY: `self` proves them.
        unsafe { with_avx512(avx2, task) }
    }
}

impl Simd for Avx2 {
    type Sums = __m256i;
    type Factors = __m256i;

    #[inline(always)]
    fn run<T: Vectorized>(self, task: T) -> T::Output {
        #[inline(never)]
        #[target_feature(enable = "avx2,bmi2,popcnt")]
        fn with_avx2<T: Vectorized>(avx2: Avx2, task: T) -> T::Output {
            task.run(avx2)
        }
        // SAFETY: `self` proves them.
        unsafe { with_avx2(self, task) }
    }

    #[inline(always)]
    fn splat(self, x: i64) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi64x(x) }
    }

    #[inline(always)]
    fn load(self, quad: &Quad) -> __m256i {
        // SAFETY: the reference is valid for the whole access, which needs no alignment.
        unsafe { _mm256_loadu_si256(quad.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, quad: &mut Quad, sums: __m256i) {
        // SAFETY: the reference is valid for the whole access, which needs no alignment.
        unsafe { _mm256_storeu_si256(quad.as_mut_ptr().cast(), sums) }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi64(a, b) }
    }

    #[inline(always)]
    fn or(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_or_si256(a, b) }
    }

    #[inline(always)]
    fn is_zero(self, sums: __m256i) -> bool {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_testz_si256(sums, sums) == 1 }
    }

    #[inline(always)]
    fn low_unsigned(self, sums: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_blend_epi32::<0xAA>(sums, _mm256_setzero_si256()) }
    }

    #[inline(always)]
    fn splat_factor(self, x: i32) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi32(x) }
    }

    #[inline(always)]
    fn load_factors(self, factors: &[i32; 4]) -> __m256i {
        // SAFETY: the reference is valid for the whole access, which needs no alignment.
        unsafe { _mm256_cvtepu32_epi64(_mm_loadu_si128(factors.as_ptr().cast())) }
    }

    #[inline(always)]
    fn low(self, sums: __m256i) -> __m256i {
        sums
    }

    #[inline(always)]
    fn high(self, sums: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_shuffle_epi32::<0xF5>(sums) }
    }

    #[inline(always)]
    fn shifted<const BITS: i32>(self, sums: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_srli_epi64::<BITS>(sums) }
    }

    #[inline(always)]
    fn multiply_add(self, sums: __m256i, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi64(sums, _mm256_mul_epi32(a, b)) }
    }

    #[inline(always)]
    fn prefetch<T>(self, address: *const T) {
        // SAFETY: a prefetch never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
    }
}
