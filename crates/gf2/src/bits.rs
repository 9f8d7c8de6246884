//! Vectors of 512 bits.

use std::array::from_fn;
use std::ops::{BitAnd, BitOr, BitXor, BitXorAssign, Not};

/// The bits of a vector.
pub(crate) const LANES: usize = 512;

/// A cache line of coefficients.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Bits(pub [u64; 8]);

macro_rules! word_by_word {
    ($($operator:ident::$method:ident),+) => {$(
        impl $operator for Bits {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for i in 0..8 {
                    self.0[i] = self.0[i].$method(other.0[i]);
                }
                self
            }
        }
    )+};
}

word_by_word!(BitAnd::bitand, BitOr::bitor, BitXor::bitxor);

impl BitXorAssign for Bits {
    #[inline(always)]
    fn bitxor_assign(&mut self, other: Self) {
        *self = *self ^ other;
    }
}

impl Not for Bits {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self([u64::MAX; 8])
    }
}

impl Bits {
    pub(crate) const ZERO: Self = Self([0; 8]);

    /// The lanes below `count`.
    #[inline(always)]
    pub(crate) fn below(count: usize) -> Self {
        Self(from_fn(|i| !u64::MAX.unbounded_shl(count.saturating_sub(64 * i).min(64) as u32)))
    }

    #[inline(always)]
    pub(crate) fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }

    #[inline(always)]
    pub(crate) fn has(&self, lane: usize) -> bool {
        self.0[lane / 64] >> (lane % 64) & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn flip(&mut self, lane: usize) {
        self.0[lane / 64] ^= 1 << (lane % 64);
    }

    #[inline(always)]
    pub(crate) fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub(crate) fn highest(&self) -> Option<usize> {
        self.0.iter().rposition(|&word| word != 0).map(|i| 64 * i + self.0[i].ilog2() as usize)
    }

    /// Visits the lanes that are set, ascending.
    #[inline(always)]
    pub(crate) fn for_each(&self, visit: impl FnMut(usize)) {
        for_each_one(&self.0, visit);
    }
}

/// Visits the positions of the bits that are set, ascending.
#[inline(always)]
pub(crate) fn for_each_one(words: &[u64], mut visit: impl FnMut(usize)) {
    for (i, mut word) in words.iter().copied().enumerate() {
        while word != 0 {
            visit(64 * i + word.trailing_zeros() as usize);
            word &= word - 1;
        }
    }
}
