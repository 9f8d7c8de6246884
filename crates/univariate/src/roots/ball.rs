//! Complex numbers that are known to within a power of two, and the values of polynomials at them.

use dashu_int::IBig;
use sigbasis_arith::Meter;

use super::float::{Float, power_of_two};
use super::horner::Accumulator;
use crate::integers::{IntegerPolynomial, bits, shifted};
use crate::tuning::{IN_PLACE_WORDS, integer_product_work};

/// Stands for the logarithm of zero. A few of them can be added.
pub(super) const NOTHING: i64 = i64::MIN / 8;

/// Logarithms that are multiplied by a degree have this many binary places.
const PLACES: u32 = 16;

/// The numbers within `2^error` of the centre `(re + i im) 2^exponent`.
#[derive(Clone, Debug)]
pub(super) struct Ball {
    pub(super) re: IBig,
    pub(super) im: IBig,
    pub(super) exponent: i64,
    pub(super) error: i64,
}

impl Ball {
    /// Exactly `re 2^exponent`.
    pub(super) fn real(re: IBig, exponent: i64) -> Self {
        Self { re, im: IBig::ZERO, exponent, error: NOTHING }
    }

    /// A point that agrees with `z` in about its first 50 bits.
    pub(super) fn near(z: Float) -> Self {
        if z.is_zero() {
            return Self::real(IBig::ZERO, 0);
        }
        let ((re, im, scale), exponent) = (z.parts(), z.size() - 52);
        let [re, im] = [re, im].map(|part| IBig::from((part * power_of_two(scale - exponent)) as i64));
        Self { re, im, exponent, error: NOTHING }
    }

    /// The centre, with a relative error below 2^-50.
    pub(super) fn to_float(&self) -> Float {
        let dropped = (bits(&self.re).max(bits(&self.im)) - 62).max(0);
        let [re, im] = [&self.re, &self.im].map(|part| shifted(part, -dropped).to_f64().value());
        Float::new(re, im, self.exponent + dropped)
    }

    /// The centre's modulus is from `2^(size - 1)` to `2^(size + 1/2)`.
    pub(super) fn size(&self) -> i64 {
        match bits(&self.re).max(bits(&self.im)) {
            0 => NOTHING,
            length => length + self.exponent,
        }
    }

    /// Every number in the ball is below `2^bound` in modulus.
    pub(super) fn bound(&self) -> i64 {
        (self.size() + 1).max(self.error) + 1
    }

    /// The radius is at most the centre's modulus over `2^accuracy`. If that is positive, zero is not in the ball.
    pub(super) fn accuracy(&self) -> i64 {
        self.size() - 1 - self.error
    }

    /// The exact difference of the centres.
    pub(super) fn minus(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let difference = |a, b| shifted(a, self.exponent - exponent) - shifted(b, other.exponent - exponent);
        Self { re: difference(&self.re, &other.re), im: difference(&self.im, &other.im), exponent, error: NOTHING }
    }

    /// A point near the centre, with no digit below `2^exponent`.
    pub(super) fn truncated(&self, exponent: i64) -> Self {
        let exponent = exponent.max(self.exponent);
        let [re, im] = [&self.re, &self.im].map(|part| shifted(part, self.exponent - exponent));
        Self { re, im, exponent, error: NOTHING }
    }

    pub(super) fn times(&self, factor: &IBig) -> Self {
        Self { re: &self.re * factor, im: &self.im * factor, exponent: self.exponent, error: self.error + bits(factor) }
    }

    /// `self / divisor`, unless the divisor may be too near zero. Not both are exact.
    pub(super) fn over(&self, divisor: &Self) -> Option<Self> {
        if divisor.accuracy() < 1 {
            return None;
        }
        // With centres a and b, the error is at most (error of a + |a / b| error of b) / (|b| / 2).
        let least = divisor.size() - 1;
        let error = self.error.max(self.size() + 1 - least + divisor.error) + 2 - least;
        let (re, im, denominator) = if divisor.im.is_zero() {
            (self.re.clone(), self.im.clone(), divisor.re.clone())
        } else {
            let (re, im) = multiply([&self.re, &self.im], [&divisor.re, &-&divisor.im]);
            (re, im, (divisor.re.sqr() + divisor.im.sqr()).into())
        };
        // Each part is rounded twice, by less than a unit.
        let exponent = error - 2;
        let [re, im] = [re, im].map(|part| shifted(&part, self.exponent - divisor.exponent - exponent) / &denominator);
        Some(Self { re, im, exponent, error: error + 1 })
    }

    /// A multiple of `2^-PLACES`, in that unit, that is above the logarithm of every modulus in the ball.
    fn log_bound(&self) -> i64 {
        let (centre, radius) = (self.to_float().log(), self.error as f64);
        let log = centre.max(radius) + (1.0 + (-(centre - radius).abs()).exp2()).log2();
        // The two units outweigh the rounding of the doubles for any exponent that fits into memory.
        (log.max(-1e9) * power_of_two(PLACES.into())) as i64 + 2
    }
}

fn multiply([a, b]: [&IBig; 2], [c, d]: [&IBig; 2]) -> (IBig, IBig) {
    (a * c - b * d, a * d + b * c)
}

impl IntegerPolynomial {
    /// A ball around the values on `z`, by Horner's rule with about `precision` bits below the largest term.
    pub(super) fn value<M: Meter>(&self, z: &Ball, precision: i64, meter: &mut M) -> Result<Ball, M::Stop> {
        // With R above |z|, each term |a_k| R^k is below 2^top.
        let log = z.log_bound();
        let power = |k: usize| -((-(k as i64) * log) >> PLACES);
        let sizes = self.0.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(|(k, c)| bits(c) + power(k));
        let top = sizes.max().unwrap_or(-precision);
        // Step k rounds to units that its later factors z^k bring to at most 2^exponent, and is off by under 3 of them.
        let (exponent, is_real) = (top - precision, z.im.is_zero());
        let step_work = (100 + integer_product_work(precision, z.size().max(z.exponent) - z.exponent))
            * if is_real { 1 } else { 4 };
        let (mut re, mut im) = (IBig::ZERO, IBig::ZERO);
        let (log_len, (sign, digits)) = (i64::from(self.0.len().next_power_of_two().ilog2()), z.re.as_sign_words());
        let places = |k: usize| z.exponent + power(k) - power(k + 1);
        if is_real && (1..=IN_PLACE_WORDS).contains(&digits.len()) && precision > 0 {
            // In its units each term is below 2^precision, or twice that since powers are rounded.
            let mut sum = Accumulator::new((precision + log_len + 4) as usize);
            for (k, c) in self.0.iter().enumerate().rev() {
                meter.spend(step_work)?;
                let (own, magnitude) = c.as_sign_words();
                sum.multiply(digits, -places(k));
                sum.add(if k % 2 == 1 { own * sign } else { own }, magnitude, power(k) - exponent);
            }
            re = sum.value();
        } else {
            for (k, c) in self.0.iter().enumerate().rev() {
                meter.spend(step_work)?;
                (re, im) = if is_real { (re * &z.re, im) } else { multiply([&re, &im], [&z.re, &z.im]) };
                let shift =
                    |part: IBig| if places(k) < 0 { part >> -places(k) as usize } else { part << places(k) as usize };
                (re, im) = (shift(re) + shifted(c, power(k) - exponent), shift(im));
            }
        }
        // Within the ball, the derivative is below len^2 2^top / R.
        let spread = z.error + 2 * log_len + top - (log >> PLACES);
        Ok(Ball { re, im, exponent, error: (exponent + log_len + 2).max(spread) + 1 })
    }

    /// The value at a point, with an [`Ball::accuracy`] of `wanted` unless so many `attempts` fall short. `loss` is a
    /// guess at the further bits that this takes, and becomes the truth.
    pub(super) fn accurate_value<M: Meter>(
        &self,
        z: &Ball,
        wanted: i64,
        loss: &mut i64,
        attempts: u32,
        meter: &mut M,
    ) -> Result<Ball, M::Stop> {
        let mut attempt = 1;
        loop {
            let precision = wanted + *loss + 32;
            let value = self.value(z, precision, meter)?;
            *loss = if value.accuracy() > 0 { precision - value.accuracy() } else { precision + precision / 2 };
            if value.accuracy() >= wanted || attempt == attempts {
                return Ok(value);
            }
            attempt += 1;
        }
    }
}
