//! Vectors of four integers, in each instruction set. Inner loops are written once, over [`Simd`].

#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "SIMD")]
mod avx2;
mod interface;
#[cfg(target_arch = "aarch64")]
#[expect(unsafe_code, reason = "SIMD")]
mod neon;
mod portable;

pub use interface::{Quad, Simd, Vectorized};
use portable::Portable;

use crate::instruction_set::InstructionSet;

impl InstructionSet {
    /// Runs `task` in these instructions.
    #[inline]
    pub fn run<T: Vectorized>(self, task: T) -> T::Output {
        match self {
            Self::Portable => Portable.run(task),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.run(task),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(neon) => neon.run(task),
        }
    }

    /// [`Self::run`], for plain loops that the compiler can vectorise as widely as the processor allows.
    #[inline]
    pub fn run_widest<T: Vectorized>(self, task: T) -> T::Output {
        #[cfg(target_arch = "x86_64")]
        if let Self::Avx2(avx2) = self
            && let Some(avx512) = avx2.avx512()
        {
            return avx512.run(avx2, task);
        }
        self.run(task)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every operation, on the same operands.
    struct Operations(Quad, Quad, [i32; 4]);

    impl Vectorized for Operations {
        type Output = ([Quad; 6], [bool; 2]);

        #[inline(always)]
        fn run<S: Simd>(self, simd: S) -> Self::Output {
            let (a, b, c) = (simd.load(&self.0), simd.load(&self.1), simd.load_factors(&self.2));
            let results = [
                simd.add(a, b),
                simd.or(a, b),
                simd.multiply_add(a, simd.low(b), c),
                simd.multiply_add(simd.splat(-7), simd.high(a), simd.splat_factor(self.2[0])),
                simd.multiply_add(simd.splat(0), simd.shifted::<29>(a), c),
                simd.low_unsigned(b),
            ];
            let mut quads = [Quad::default(); 6];
            (0..6).for_each(|i| simd.store(&mut quads[i], results[i]));
            (quads, [simd.is_zero(a), simd.is_zero(simd.splat(0))])
        }
    }

    /// Or the tests would hold the portable path against itself.
    #[test]
    #[cfg(target_arch = "aarch64")]
    fn neon_is_found() {
        assert_eq!(InstructionSet::available()[0].name(), "neon");
    }

    #[test]
    fn simd_and_portable_operations_agree() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let [a, b] = [(); 2].map(|()| [(); 4].map(|()| (rng.i64(..) >> rng.u32(2..64)) * rng.i64(0..2)));
            let c = [(); 4].map(|()| rng.i32(..) >> 1);
            let [best, portable] =
                [InstructionSet::available()[0], InstructionSet::Portable].map(|set| set.run(Operations(a, b, c)));
            assert_eq!(best, portable);
        }
    }
}
