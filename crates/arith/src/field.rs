//! Coefficient fields. A field is a value, since its characteristic is known only at run time.

use std::fmt::Debug;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::decimal;

/// The arithmetic of a field. Equal elements have equal representations.
pub trait Field: Clone + Debug + PartialEq + Send + Sync + 'static {
    /// A member of the field.
    type Element: Clone + Debug + PartialEq + Send + Sync;

    /// Zero, or a prime.
    fn characteristic(&self) -> BigUint;
    /// The neutral element of addition.
    fn zero(&self) -> Self::Element;
    /// The neutral element of multiplication.
    fn one(&self) -> Self::Element;
    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;
    /// `a * b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `1 / a`, for a nonzero `a`.
    fn inverse(&self, a: &Self::Element) -> Self::Element;
    /// The image of an integer.
    fn integer(&self, n: &BigInt) -> Self::Element;

    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// `a - b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// `a` to the `exponent`, by repeated squaring.
    fn pow(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// `sum += a * b`, the inner step of every reduction.
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// What [`Self::add_product`] costs for these operands, in the unit of a [`Meter`](crate::Meter).
    #[inline]
    fn product_work(&self, _sum: &Self::Element, _a: &Self::Element, _b: &Self::Element) -> u64 {
        // Two products of so many words, as in Montgomery's multiplication.
        1 + 2 * (size_of::<Self::Element>() as u64 / 8).pow(2)
    }

    /// The image of a fraction, unless the characteristic divides its denominator.
    fn fraction(&self, q: &BigRational) -> Option<Self::Element> {
        if q.is_integer() {
            return Some(self.integer(q.numer()));
        }
        let denominator = self.integer(q.denom());
        (!self.is_zero(&denominator)).then(|| self.mul(&self.integer(q.numer()), &self.inverse(&denominator)))
    }
}

/// A field of p^k elements. The defaults serve GF(p).
pub trait FiniteField: Field {
    /// The number of elements.
    fn order(&self) -> BigUint {
        self.characteristic()
    }

    /// The element whose p-th power is `a`.
    fn pth_root(&self, a: &Self::Element) -> Self::Element {
        a.clone()
    }

    /// An element made of the words that `random` gives. Each has a chance of about 1 / min(order, 2^64) at most.
    fn random(&self, random: &mut dyn FnMut() -> u64) -> Self::Element {
        self.integer(&random().into())
    }
}

/// A field with no smaller one inside it: GF(p), or the rationals. Its elements are numbers.
pub trait PrimeField: Field {
    /// The element as a number: itself over the rationals, its residue in `0..p` otherwise.
    fn to_rational(&self, a: &Self::Element) -> BigRational;

    /// Appends [`Self::to_rational`] in decimal, as `n`, `-n` or `n/d`. The default serves GF(p).
    fn write(&self, a: &Self::Element, text: &mut String) {
        decimal::write(&self.to_rational(a).numer().magnitude().to_u64_digits(), text);
    }
}
