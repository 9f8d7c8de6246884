//! The ways to multiply a tile: in 32 bits on any instruction set, or in 16 where that is faster.

use std::mem::MaybeUninit;

use sigbasis_arith::{Quad, Simd};

use super::folding::FOLD_EVERY;

/// The registers that one column of a patch takes at most.
pub(super) const REGISTERS: usize = 4;

/// How a patch of registers takes products.
pub(super) trait Precision: Copy {
    type Simd: Simd;
    type Register: Copy;
    /// Whether a register takes two of the processor's.
    const IS_DOUBLE: bool = false;
    /// A register holds so many quads of lanes, and multiplies so many rows at once.
    const PACKING: usize;
    /// A register is folded after so many lines of a tile, if at all.
    const FOLD_EVERY: Option<usize>;

    fn simd(self) -> Self::Simd;
    /// The multipliers, which have `quads` for each row, as registers hold them: line by line.
    fn pack<'a>(self, multipliers: &'a [Quad], quads: usize, room: &'a mut [MaybeUninit<Quad>]) -> &'a [Quad];
    /// The register that products for `sums` are added to.
    fn begin(self, sums: &Quad) -> Self::Register;
    fn multiply_add(self, register: Self::Register, multiplier: &Quad, coefficient: i32) -> Self::Register;
    fn fold(self, register: Self::Register) -> Self::Register;
    /// Leaves in `sums` the register's quad number `part`.
    fn end(self, register: Self::Register, part: usize, sums: &mut Quad);
}

/// Products of 32 bits, added to the sums themselves. If `FOLD`, they are folded with this residue of 2^32.
#[derive(Clone, Copy)]
pub(super) struct Full<S, const FOLD: bool>(pub S, pub i32);

impl<S: Simd, const FOLD: bool> Precision for Full<S, FOLD> {
    type Simd = S;
    type Register = S::Sums;
    const PACKING: usize = 1;
    const FOLD_EVERY: Option<usize> = if FOLD { Some(FOLD_EVERY) } else { None };

    #[inline(always)]
    fn simd(self) -> S {
        self.0
    }

    #[inline(always)]
    fn pack<'a>(self, multipliers: &'a [Quad], _: usize, _: &'a mut [MaybeUninit<Quad>]) -> &'a [Quad] {
        multipliers
    }

    #[inline(always)]
    fn begin(self, sums: &Quad) -> S::Sums {
        self.0.load(sums)
    }

    #[inline(always)]
    fn multiply_add(self, register: S::Sums, multiplier: &Quad, coefficient: i32) -> S::Sums {
        self.0.multiply_add(register, self.0.low(self.0.load(multiplier)), self.0.splat_factor(coefficient))
    }

    #[inline(always)]
    fn fold(self, register: S::Sums) -> S::Sums {
        if FOLD { self.0.fold(register, self.0.splat_factor(self.1)) } else { register }
    }

    #[inline(always)]
    fn end(self, register: S::Sums, _: usize, sums: &mut Quad) {
        self.0.store(sums, self.fold(register));
    }
}
