//! What the bounds on some coordinates show of the values of polynomials there.

use std::cmp::Ordering;

use dashu_int::IBig;
use num_rational::BigRational;
use sigbasis_arith::Meter;

use super::ball::{Ball, NOTHING};
use super::values::Enclosure;
use crate::integers::{IntegerPolynomial, bits, from_public, shifted};
use crate::tuning::integer_product_work;

/// A coefficient, and powers `(variable, exponent)`.
pub type Term = (BigRational, Vec<(usize, u64)>);

/// A ball around each coordinate.
#[derive(Debug)]
pub struct Point {
    balls: Vec<Ball>,
    precision: i64,
}

impl Point {
    /// A coordinate that is exact is rounded to so many bits, and so are coefficients.
    pub fn new(coordinates: &[Enclosure], precision: u32) -> Self {
        let precision = i64::from(precision);
        Self { balls: coordinates.iter().map(|z| Ball::around(z, precision)).collect(), precision }
    }

    /// Whether `f` may vanish within the bounds on this coordinate.
    pub fn may_be_root<M: Meter>(
        &self,
        variable: usize,
        f: &IntegerPolynomial,
        meter: &mut M,
    ) -> Result<bool, M::Stop> {
        Ok(f.value(&self.balls[variable], self.precision + 32, meter)?.accuracy() <= 0)
    }

    /// The sign of a sum of terms, if its first 24 bits are known. `Some(None)` if it is further from being real than
    /// those allow.
    pub fn sign<M: Meter>(&self, terms: &[Term], meter: &mut M) -> Result<Option<Option<Ordering>>, M::Stop> {
        let mut values = Vec::new();
        for (c, powers) in terms {
            let mut value = Ball::around(&Enclosure::exactly(c.clone()), self.precision);
            for &(x, exponent) in powers {
                let mut square = self.balls[x].clone();
                for place in 0..u64::BITS - exponent.leading_zeros() {
                    meter.spend(500 + 2 * integer_product_work(self.precision, self.precision))?;
                    square = if place == 0 { square } else { square.product(&square) };
                    value = if exponent >> place & 1 == 1 { value.product(&square) } else { value };
                }
            }
            values.extend((value.bound() > NOTHING / 2).then_some(value));
        }
        let Some(error) = values.iter().map(|value| value.error).max() else { return Ok(Some(Some(Ordering::Equal))) };
        // Each centre moves by less than 2^error when it is rounded.
        let mut sum = Ball { error: error + 2 + i64::from(values.len().ilog2()), ..Ball::real(IBig::ZERO, error - 1) };
        for value in values {
            sum.re += shifted(&value.re, value.exponent - sum.exponent);
            sum.im += shifted(&value.im, value.exponent - sum.exponent);
        }
        Ok((sum.accuracy() >= 24).then(|| (bits(&sum.im) + 20 < bits(&sum.re)).then(|| sum.re.cmp(&IBig::ZERO))))
    }
}

impl Ball {
    /// One that holds the bounds, and is wider by about `2^-precision` of their size.
    fn around(Enclosure { real, imaginary }: &Enclosure, precision: i64) -> Self {
        let parts =
            [real, imaginary].map(|part| part.each_ref().map(|end| [end.numer(), end.denom()].map(from_public)));
        let sizes = parts.iter().flatten().filter(|end| !end[0].is_zero()).map(|end| bits(&end[0]) - bits(&end[1]));
        let Some(exponent) = sizes.max().map(|size| size - precision - 8) else { return Self::real(IBig::ZERO, 0) };
        // Each end is rounded by less than a unit.
        let scaled = |[n, d]: [IBig; 2]| shifted(&n, (-exponent).max(0)) / shifted(&d, exponent.max(0));
        let [[re, re_end], [im, im_end]] = parts.map(|part| part.map(scaled));
        let radius = re_end - &re + im_end - &im + 4u8;
        Self { re, im, exponent, error: exponent + bits(&radius) }
    }

    fn product(&self, other: &Self) -> Self {
        if self.bound().min(other.bound()) < NOTHING / 2 {
            return Self::real(IBig::ZERO, 0);
        }
        let error = (self.bound() + other.error).max(other.bound() + self.error) + 1;
        let (re, im) = (&self.re * &other.re - &self.im * &other.im, &self.re * &other.im + &self.im * &other.re);
        let centre = Self { re, im, exponent: self.exponent + other.exponent, error };
        Self { error: error + 1, ..centre.truncated(error - 1) }
    }
}
