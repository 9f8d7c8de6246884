//! The arithmetic that elimination is made of, behind one trait.

mod byte;
mod galois;
mod interface;
mod plain;
mod small;
#[cfg(test)]
mod tests;
mod wide;
mod word;

use sigbasis_arith::{
    BigPrime, ByteField, DotProduct, LongField, Rationals, SmallPrime, WidePrime, WordField, WordPrime,
};

pub use interface::Kernel;
pub(crate) use interface::Zero;
use plain::PlainKernel;
pub use small::SmallKernel;
use wide::{InPlace, OnHeap, WideKernel};
use word::WordKernel;

/// A field that matrices can be over.
pub trait MatrixField: DotProduct {
    /// Whether elimination in blocks is much faster than the field's own arithmetic.
    const HAS_FAST_KERNEL: bool;
    /// The arithmetic of its matrices.
    type Kernel: Kernel<Field = Self>;
}

/// A coefficient as matrices over `F` store it.
pub(crate) type Value<F> = <<F as MatrixField>::Kernel as Kernel>::Value;
/// A sum of products in one lane.
pub(crate) type Sum<F> = <<F as MatrixField>::Kernel as Kernel>::Sum;

impl MatrixField for SmallPrime {
    const HAS_FAST_KERNEL: bool = true;
    type Kernel = SmallKernel;
}

impl MatrixField for WordPrime {
    const HAS_FAST_KERNEL: bool = true;
    type Kernel = WordKernel;
}

impl MatrixField for WidePrime {
    const HAS_FAST_KERNEL: bool = true;
    type Kernel = WideKernel<Self, InPlace>;
}

impl MatrixField for BigPrime {
    const HAS_FAST_KERNEL: bool = true;
    type Kernel = WideKernel<Self, OnHeap>;
}

impl MatrixField for ByteField {
    const HAS_FAST_KERNEL: bool = true;
    type Kernel = byte::ByteKernel;
}

impl MatrixField for WordField {
    const HAS_FAST_KERNEL: bool = true;
    type Kernel = galois::GaloisKernel;
}

impl MatrixField for LongField {
    const HAS_FAST_KERNEL: bool = false;
    type Kernel = PlainKernel<Self>;
}

impl MatrixField for Rationals {
    const HAS_FAST_KERNEL: bool = false;
    type Kernel = PlainKernel<Self>;
}
