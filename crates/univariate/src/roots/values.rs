//! The values of rational functions at a root, to any precision.

use dashu_int::IBig;
use num_bigint::BigInt;
use num_rational::BigRational;
use sigbasis_arith::Meter;

use super::ball::Ball;
use super::isolation::Root;
use crate::integers::{IntegerPolynomial, bits, fraction, from_public, shifted, to_public};

/// A complex number, between bounds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enclosure {
    /// The lower and the upper bound of the real part.
    pub real: [BigRational; 2],
    /// The same of the imaginary part.
    pub imaginary: [BigRational; 2],
}

impl Enclosure {
    /// Just this number.
    pub fn exactly(value: BigRational) -> Self {
        Self { real: [value.clone(), value], imaginary: [BigRational::ZERO, BigRational::ZERO] }
    }

    /// The coefficients of its minimal polynomial, if it is exactly a rational number.
    pub fn linear_polynomial(&self) -> Option<[BigInt; 2]> {
        let [lower, upper] = &self.real;
        let is_exact = lower.numer() == upper.numer() && lower.denom() == upper.denom();
        (is_exact && self.imaginary.iter().all(|end| end.numer().bits() == 0))
            .then(|| [-lower.numer(), lower.denom().clone()])
    }

    /// That of the conjugate.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self { real: self.real.clone(), imaginary: [-&self.imaginary[1], -&self.imaginary[0]] }
    }
}

/// The functions `numerator / (divisor * denominator)`, with one denominator for all.
#[derive(Clone, Debug)]
pub struct RationalFunctions {
    /// Each with its divisor.
    pub numerators: Vec<(IntegerPolynomial, BigInt)>,
    /// It does not vanish at the roots.
    pub denominator: IntegerPolynomial,
}

impl RationalFunctions {
    /// The values at a root of `f`. At a rational root they are exact. Else a part is enclosed to `precision` bits of its
    /// own size; or, if its bounds enclose zero, to so many bits after the point and of the other part's size.
    pub fn at<M: Meter>(
        &self,
        f: &IntegerPolynomial,
        root: &mut Root,
        precision: u32,
        meter: &mut M,
    ) -> Result<Vec<Enclosure>, M::Stop> {
        let (precision, mut values) = (i64::from(precision), Vec::new());
        if let Root::Rational(root) = root {
            return self.exactly_at(root, meter);
        }
        let (is_real, mut surplus) = (matches!(root, Root::Real(_)), 48);
        loop {
            let z = root.narrowed(f, precision + surplus, meter)?.expect("the root is not rational");
            let denominator = self.denominator.value(&z, z.accuracy(), meter)?;
            let mut missing = if denominator.accuracy() > 0 { 0 } else { z.accuracy() };
            while missing <= 0 {
                let Some((numerator, divisor)) = self.numerators.get(values.len()) else { return Ok(values) };
                if numerator.is_zero() {
                    values.push(Enclosure::exactly(BigRational::ZERO));
                    continue;
                }
                let value = numerator.value(&z, z.accuracy(), meter)?.over(&denominator.times(&from_public(divisor)));
                let Some(value) = value else {
                    missing = 8;
                    break;
                };
                let parts = [Some(&value.re), (!is_real).then_some(&value.im)];
                let units = parts.map(|part| part.map(|part| (part, unit(part, &value, precision))));
                missing = units.iter().flatten().map(|(_, unit)| value.error + 1 - unit).max().unwrap_or(0);
                if missing <= 0 {
                    let zero = || [BigRational::ZERO, BigRational::ZERO];
                    let [real, imaginary] = units.map(|part| part.map_or_else(zero, |part| bounds(part, &value)));
                    values.push(Enclosure { real, imaginary });
                }
            }
            surplus += missing + 16;
        }
    }

    fn exactly_at<M: Meter>(&self, root: &BigRational, meter: &mut M) -> Result<Vec<Enclosure>, M::Stop> {
        let (point, degree) = ([root.numer(), root.denom()].map(from_public), self.denominator.degree());
        let denominator = self.denominator.homogeneous_value(point.each_ref(), degree, meter)?;
        let value = |(numerator, divisor): &(IntegerPolynomial, BigInt)| {
            let numerator = numerator.homogeneous_value(point.each_ref(), degree, meter)?;
            Ok(Enclosure::exactly(fraction(&numerator, &(&denominator * from_public(divisor)))))
        };
        self.numerators.iter().map(value).collect()
    }
}

/// The exponent to which a part of `ball` is rounded. Its bounds are two such units apart.
fn unit(part: &IBig, ball: &Ball, precision: i64) -> i64 {
    let size = |part: &IBig| Some(bits(part) + ball.exponent - 2).filter(|&size| !part.is_zero() && size >= ball.error);
    size(part).or_else(|| Some(size(&ball.re).or(size(&ball.im))?.min(0))).unwrap_or(0) - precision - 2
}

/// Multiples of `2^unit` below and above a part of `ball`, whose radius is at most half of that.
fn bounds((part, unit): (&IBig, i64), ball: &Ball) -> [BigRational; 2] {
    let nearest = (shifted(part, ball.exponent - unit + 1) + 1u8) >> 1;
    [&nearest - 1u8, nearest + 1u8].map(|end: IBig| {
        let twos = end.trailing_zeros().map_or(-unit, |twos| (twos as i64).min(-unit));
        BigRational::new_raw(to_public(&shifted(&end, -twos)), BigInt::from(1) << (-unit - twos))
    })
}
