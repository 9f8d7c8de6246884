//! Complex floating-point numbers of 53 bits that neither overflow nor underflow.

use std::ops::{Add, Mul, Neg, Sub};

/// The exponent moves in steps of so many bits, so that numbers of ordinary size have none.
const STEP: i64 = 256;
/// The scale of zero, below that of any other number.
const ZERO_SCALE: i64 = i64::MIN / 1024;

/// `2^exponent`, for an exponent that a double can have.
pub(super) const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// `(re + i im) 2^(STEP scale)`, where `|re| + |im|` is within `STEP / 2` bits of 1. Each operation has a relative error
/// below 2^-50, measured in the modulus.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Float {
    re: f64,
    im: f64,
    scale: i64,
}

impl Float {
    pub(super) const ZERO: Self = Self { re: 0.0, im: 0.0, scale: ZERO_SCALE };
    pub(super) const ONE: Self = Self { re: 1.0, im: 0.0, scale: 0 };

    /// `(re + i im) 2^exponent`, for parts below 2^700.
    pub(super) fn new(re: f64, im: f64, exponent: i64) -> Self {
        let factor = power_of_two(exponent.rem_euclid(STEP));
        Self { re: re * factor, im: im * factor, scale: exponent.div_euclid(STEP) }.normalised()
    }

    /// The parts and the exponent, as for [`Self::new`].
    pub(super) fn parts(self) -> (f64, f64, i64) {
        (self.re, self.im, self.scale * STEP)
    }

    pub(super) fn is_zero(self) -> bool {
        self.scale == ZERO_SCALE
    }

    /// The logarithm of the modulus to base 2, which is minus infinity for zero.
    pub(super) fn log(self) -> f64 {
        (self.re * self.re + self.im * self.im).log2() / 2.0 + (self.scale * STEP) as f64
    }

    /// The modulus is from `2^(size - 1/2)` to `2^(size + 1)`.
    #[inline]
    pub(super) fn size(self) -> i64 {
        (self.norm().to_bits() >> 52) as i64 - 1023 + self.scale * STEP
    }

    #[inline]
    pub(super) fn inverse(self) -> Option<Self> {
        let factor = 1.0 / (self.re * self.re + self.im * self.im);
        (!self.is_zero()).then(|| Self { re: self.re * factor, im: -self.im * factor, scale: -self.scale }.normalised())
    }

    #[inline]
    fn norm(self) -> f64 {
        self.re.abs() + self.im.abs()
    }

    #[inline]
    fn normalised(self) -> Self {
        if (power_of_two(-STEP / 2)..power_of_two(STEP / 2)).contains(&self.norm()) { self } else { self.rescaled() }
    }

    #[cold]
    fn rescaled(self) -> Self {
        if self.norm() == 0.0 {
            return Self::ZERO;
        }
        let steps = if self.norm() < 1.0 { -1 } else { 1 };
        let factor = power_of_two(-steps * STEP);
        Self { re: self.re * factor, im: self.im * factor, scale: self.scale + steps }.normalised()
    }
}

impl Add for Float {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if self.scale == other.scale {
            return Self { re: self.re + other.re, im: self.im + other.im, scale: self.scale }.normalised();
        }
        let (large, small) = if self.scale > other.scale { (self, other) } else { (other, self) };
        let factor = if large.scale == small.scale + 1 { power_of_two(-STEP) } else { 0.0 };
        Self { re: large.re + small.re * factor, im: large.im + small.im * factor, scale: large.scale }.normalised()
    }
}

impl Neg for Float {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, ..self }
    }
}

impl Sub for Float {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Float {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let (re, im) = (self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re);
        Self { re, im, scale: self.scale + other.scale }.normalised()
    }
}
