//! Arithmetic on fractions of any length, in lowest terms.

use std::borrow::Cow;

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};

use crate::euclid::{gcd_work, long_gcd};
use crate::long::multiplication_work;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LongFraction {
    pub numerator: IBig,
    pub denominator: UBig,
}

fn common_factor(a: &IBig, b: &UBig) -> UBig {
    if b.is_one() { UBig::ONE } else { long_gcd(&a.unsigned_abs(), b) }
}

fn without<'a, N: Clone>(n: &'a N, factor: &'a UBig) -> Cow<'a, N>
where
    &'a N: std::ops::Div<&'a UBig, Output = N>,
{
    if factor.is_one() { Cow::Borrowed(n) } else { Cow::Owned(n / factor) }
}

impl LongFraction {
    pub(crate) fn add(&self, other: &Self) -> Self {
        if self.denominator.is_one() && other.denominator.is_one() {
            return Self { numerator: &self.numerator + &other.numerator, denominator: UBig::ONE };
        }
        // Henrici's way (Knuth 4.5.1): only a common factor of the denominators can cancel from the sum.
        let common = long_gcd(&self.denominator, &other.denominator);
        let (own_rest, other_rest) = (without(&self.denominator, &common), without(&other.denominator, &common));
        let numerator = &self.numerator * &*other_rest + &other.numerator * &*own_rest;
        let cancelled = common_factor(&numerator, &common);
        let denominator = &*own_rest * &*without(&other.denominator, &cancelled);
        Self { numerator: if cancelled.is_one() { numerator } else { numerator / cancelled }, denominator }
    }

    pub(crate) fn mul(&self, other: &Self) -> Self {
        let first = common_factor(&self.numerator, &other.denominator);
        let second = common_factor(&other.numerator, &self.denominator);
        Self {
            numerator: &*without(&self.numerator, &first) * &*without(&other.numerator, &second),
            denominator: &*without(&self.denominator, &second) * &*without(&other.denominator, &first),
        }
    }

    pub(crate) fn add_product(&mut self, a: &Self, b: &Self) {
        if [&*self, a, b].iter().all(|q| q.denominator.is_one()) {
            self.numerator += &a.numerator * &b.numerator;
        } else {
            *self = self.add(&a.mul(b));
        }
    }
}

/// The work of [`LongFraction::add_product`], given the bits of each operand's numerator and denominator.
pub(crate) fn product_work(bits: [[u64; 2]; 3]) -> u64 {
    let [[sum_over, sum_under], [a_over, a_under], [b_over, b_under]] = bits.map(|parts| parts.map(|n| n.div_ceil(64)));
    if bits.iter().all(|&[_, denominator]| denominator == 1) {
        return 70 + sum_over + multiplication_work(a_over, b_over);
    }
    let gcds = gcd_work(a_over, b_under) + gcd_work(b_over, a_under) + gcd_work(sum_under, a_under + b_under);
    gcds + multiplication_work(a_over, b_over) + 2 * multiplication_work(sum_over, a_under + b_under)
}
