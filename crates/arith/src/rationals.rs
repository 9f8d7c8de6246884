//! The rational numbers, as fractions in lowest terms.
//!
//! Many systems never leave small numbers, so a fraction that fits two words takes no allocation.

use std::borrow::Cow;
use std::num::NonZeroU64;

use dashu_int::{IBig, UBig};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;

use crate::long::{bits, export, export_signed, import, import_signed, signed_words, words};
use crate::long_fractions::{self, LongFraction};
use crate::{Field, PrimeField, SmallPrime, decimal};

/// The field Q.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

/// An element of Q.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rational(Fraction);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Fraction {
    /// Both parts are below 2^63 in size. Every fraction that can be short is.
    Short(i64, NonZeroU64),
    Long(Box<LongFraction>),
}

use Fraction::{Long, Short};

const ONE: NonZeroU64 = NonZeroU64::MIN;

fn short(numerator: Option<i64>, denominator: Option<i64>) -> Option<Rational> {
    Some(Rational(Short(numerator.filter(|&n| n != i64::MIN)?, NonZeroU64::new(denominator?.unsigned_abs())?)))
}

impl LongFraction {
    #[inline]
    fn to_short(&self) -> Option<Rational> {
        short((&self.numerator).try_into().ok(), (&self.denominator).try_into().ok())
    }
}

impl From<LongFraction> for Rational {
    fn from(q: LongFraction) -> Self {
        q.to_short().unwrap_or_else(|| Self(Long(Box::new(q))))
    }
}

impl From<&BigRational> for Rational {
    fn from(q: &BigRational) -> Self {
        Self::from_long_parts(import_signed(q.numer()), import(q.denom().magnitude()))
    }
}

impl From<BigRational> for Rational {
    fn from(q: BigRational) -> Self {
        (&q).into()
    }
}

impl From<BigInt> for Rational {
    fn from(n: BigInt) -> Self {
        Rationals.integer(&n)
    }
}

impl From<IBig> for Rational {
    fn from(n: IBig) -> Self {
        Self::from_long_parts(n, UBig::ONE)
    }
}

impl Rational {
    /// For parts with no common factor, the denominator positive.
    #[inline]
    fn from_parts(numerator: i128, denominator: i128) -> Self {
        let long = || Self::from_long_parts(numerator.into(), denominator.unsigned_abs().into());
        short(numerator.try_into().ok(), denominator.try_into().ok()).unwrap_or_else(long)
    }

    /// For parts with no common factor.
    pub(crate) fn from_long_parts(numerator: IBig, denominator: UBig) -> Self {
        LongFraction { numerator, denominator }.into()
    }

    fn to_long(&self) -> Cow<'_, LongFraction> {
        match &self.0 {
            Short(n, d) => Cow::Owned(LongFraction { numerator: (*n).into(), denominator: d.get().into() }),
            Long(q) => Cow::Borrowed(q),
        }
    }

    /// The number, with long integers for parts.
    pub fn to_big(&self) -> Cow<'_, BigRational> {
        Cow::Owned(match &self.0 {
            Short(n, d) => BigRational::new_raw((*n).into(), d.get().into()),
            Long(q) => BigRational::new_raw(export_signed(&q.numerator), export(&q.denominator).into()),
        })
    }

    /// The numerator.
    #[inline]
    pub fn numerator(&self) -> Cow<'_, IBig> {
        match &self.0 {
            Short(n, _) => Cow::Owned((*n).into()),
            Long(q) => Cow::Borrowed(&q.numerator),
        }
    }

    /// The denominator.
    #[inline]
    pub fn denominator(&self) -> Cow<'_, UBig> {
        match &self.0 {
            Short(_, d) => Cow::Owned(d.get().into()),
            Long(q) => Cow::Borrowed(&q.denominator),
        }
    }

    /// The lengths of the numerator and the denominator.
    pub fn bits(&self) -> [u64; 2] {
        match &self.0 {
            Short(n, d) => [n.unsigned_abs(), d.get()].map(|part| u64::from(64 - part.leading_zeros())),
            Long(q) => [bits(&signed_words(&q.numerator).1), bits(&words(&q.denominator))],
        }
    }

    /// The residues of the numerator and the denominator.
    pub fn residues(&self, field: &SmallPrime) -> [u32; 2] {
        let (is_negative, size, denominator) = match &self.0 {
            Short(n, d) => (*n < 0, field.reduce(n.unsigned_abs()), field.reduce(d.get())),
            Long(q) => {
                let (is_negative, size) = signed_words(&q.numerator);
                (is_negative, field.residue(&size), field.residue(&words(&q.denominator)))
            }
        };
        [if is_negative { field.neg(&size) } else { size }, denominator]
    }
}

/// `a` and `b` without their greatest common divisor, and that.
fn cancelled(a: i64, b: NonZeroU64) -> (i128, i128, u64) {
    let common = if b == ONE { 1 } else { a.unsigned_abs().gcd(&b.get()) };
    ((a / common as i64).into(), (b.get() / common).into(), common)
}

impl Field for Rationals {
    type Element = Rational;

    fn characteristic(&self) -> BigUint {
        BigUint::ZERO
    }

    #[inline]
    fn zero(&self) -> Rational {
        Rational(Short(0, ONE))
    }

    #[inline]
    fn one(&self) -> Rational {
        Rational(Short(1, ONE))
    }

    #[inline]
    fn is_zero(&self, a: &Rational) -> bool {
        matches!(a.0, Short(0, _))
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        match (&a.0, &b.0) {
            (Short(0, _), _) => b.clone(),
            (&Short(a, a_under), &Short(b, b_under)) => {
                // As for long fractions. Each product is below 2^126.
                let (a_rest, b_rest, common) = cancelled(a_under.get() as i64, b_under);
                let numerator = i128::from(a) * b_rest + i128::from(b) * a_rest;
                let shared =
                    if common == 1 { 1 } else { common.gcd(&((numerator.unsigned_abs() % u128::from(common)) as u64)) };
                Rational::from_parts(numerator / i128::from(shared), a_rest * i128::from(b_under.get() / shared))
            }
            _ => a.to_long().add(&b.to_long()).into(),
        }
    }

    fn neg(&self, a: &Rational) -> Rational {
        Rational(match &a.0 {
            Short(n, d) => Short(-n, *d),
            Long(q) => Long(Box::new(LongFraction { numerator: -&q.numerator, denominator: q.denominator.clone() })),
        })
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        if let (&Short(a, a_under), &Short(b, b_under)) = (&a.0, &b.0) {
            let ((a, b_under, _), (b, a_under, _)) = (cancelled(a, b_under), cancelled(b, a_under));
            return Rational::from_parts(a * b, a_under * b_under);
        }
        a.to_long().mul(&b.to_long()).into()
    }

    #[inline]
    fn add_product(&self, sum: &mut Rational, a: &Rational, b: &Rational) {
        match (&mut sum.0, &a.0, &b.0) {
            (Short(total, ONE), &Short(a, ONE), &Short(b, ONE)) => {
                let whole = i128::from(*total) + i128::from(a) * i128::from(b);
                match i64::try_from(whole) {
                    Ok(whole) if whole != i64::MIN => *total = whole,
                    _ => *sum = Rational::from_parts(whole, 1),
                }
            }
            (Long(total), ..) => {
                total.add_product(&a.to_long(), &b.to_long());
                if let Some(short) = total.to_short() {
                    *sum = short;
                }
            }
            _ => *sum = self.add(sum, &self.mul(a, b)),
        }
    }

    #[inline]
    fn product_work(&self, sum: &Rational, a: &Rational, b: &Rational) -> u64 {
        match (&sum.0, &a.0, &b.0) {
            (Short(_, ONE), Short(_, ONE), Short(_, ONE)) => 3,
            (Short(_, sum), Short(_, a), Short(_, b)) => 40 + 3 * u64::from(sum.ilog2() + a.ilog2() + b.ilog2()),
            _ => long_fractions::product_work([sum, a, b].map(Rational::bits)),
        }
    }

    fn inverse(&self, a: &Rational) -> Rational {
        match &a.0 {
            Short(n, d) => Rational::from_parts(i128::from(n.signum()) * i128::from(d.get()), n.abs().into()),
            Long(q) => {
                let (sign, size) = q.numerator.clone().into_parts();
                Rational::from_long_parts(IBig::from_parts(sign, q.denominator.clone()), size)
            }
        }
    }

    fn integer(&self, n: &BigInt) -> Rational {
        Rational::from_long_parts(import_signed(n), UBig::ONE)
    }

    fn fraction(&self, q: &BigRational) -> Option<Rational> {
        Some(q.into())
    }
}

impl PrimeField for Rationals {
    fn to_rational(&self, a: &Rational) -> BigRational {
        a.to_big().into_owned()
    }

    fn write(&self, a: &Rational, text: &mut String) {
        match &a.0 {
            Short(n, d) => {
                text.push_str(itoa::Buffer::new().format(*n));
                if *d != ONE {
                    text.extend(["/", itoa::Buffer::new().format(d.get())]);
                }
            }
            Long(q) => {
                let (is_negative, size) = signed_words(&q.numerator);
                if is_negative {
                    text.push('-');
                }
                decimal::write(&size, text);
                if !q.denominator.is_one() {
                    text.push('/');
                    decimal::write(&words(&q.denominator), text);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use num_traits::Zero;

    use super::*;

    #[test]
    fn short_and_long_fractions_agree_with_num_rational_and_have_one_representation() {
        let edge = i128::from(i64::MAX);
        let sizes = [1, 2, 6, 35, 1 << 31, 3 << 40, edge - 1, edge, edge + 1, edge + 2, 6 * edge];
        let mut all = vec![BigRational::zero()];
        for (n, d) in sizes.iter().flat_map(|&n| sizes.map(|d| (n, d))) {
            all.extend([n, -n].map(|n| BigRational::new(n.into(), d.into())));
        }
        let (mut rng, field) = (fastrand::Rng::with_seed(1), SmallPrime::new(1_073_741_827).unwrap());
        for (a, b) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
            let c = if rng.bool() {
                all[rng.usize(..all.len())].clone()
            } else {
                BigRational::from(BigInt::from(rng.i8(..))) - a * b
            };
            let [x, y, mut sum] = [a, b, &c].map(|q| Rational::from(q.clone()));
            assert_eq!((Rationals.add(&x, &y), Rationals.mul(&x, &y)), ((a + b).into(), (a * b).into()));
            assert_eq!(Rationals.to_rational(&Rationals.add(&x, &y)).into_raw(), (a + b).into_raw());
            assert_eq!(Rationals.to_rational(&Rationals.mul(&x, &y)).into_raw(), (a * b).into_raw());
            Rationals.add_product(&mut sum, &x, &y);
            assert_eq!(sum, (c + a * b).into());
        }
        for a in all.iter().filter(|a| !a.is_zero()) {
            let (x, mut text) = (Rational::from(a.clone()), String::new());
            assert_eq!((Rationals.neg(&x), Rationals.inverse(&x)), ((-a).into(), a.recip().into()));
            assert_eq!(x.residues(&field), [a.numer(), a.denom()].map(|part| field.integer(part)));
            Rationals.write(&x, &mut text);
            assert_eq!((text, x.bits()), (a.to_string(), [a.numer().bits(), a.denom().bits()]));
        }
    }
}
