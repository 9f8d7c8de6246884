//! One solution: its coordinates between exact bounds, and their decimal digits.

use std::fmt;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;
use sigbasis_engine::{Enclosure, SolutionBox};

use crate::{Coefficient, Polynomial, square_roots};

/// A real number between two fractions, or an element of GF(p).
///
/// It displays as a fraction if it is exact. Otherwise it has a point or an exponent, and shows the number rounded to nearest, with as many digits as
/// its precision gives, so that every digit is right. A precision in the format lowers the number of significant digits.
///
/// ```
/// let roots = sigbasis::System::parse("x^2 = 2")?.roots()?;
/// let x = roots.solutions()[1].coordinates()[0].real();
/// assert_eq!(format!("{x} {x:.4}"), "1.414213562373095049 1.414");
/// assert!(x.exact().is_none() && x.to_f64() == 2f64.sqrt());
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    bounds: [Coefficient; 2],
    precision: u32,
}

/// The value of one variable.
///
/// It displays as its real part, and then its imaginary part and `i`. A part is left out if it is zero to as many places
/// as the other shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coordinate {
    real: Interval,
    imaginary: Interval,
    minimal_polynomial: Option<Polynomial>,
}

/// A box that holds exactly one solution, or a solution in GF(p).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution(Vec<Coordinate>, usize);

impl Interval {
    /// The lower bound.
    pub fn lower(&self) -> &Coefficient {
        &self.bounds[0]
    }

    /// The upper bound.
    pub fn upper(&self) -> &Coefficient {
        &self.bounds[1]
    }

    /// The number, if the bounds are equal.
    pub fn exact(&self) -> Option<&Coefficient> {
        let [lower, upper] = &self.bounds;
        // Both are in lowest terms.
        (lower.numerator() == upper.numerator() && lower.denominator() == upper.denominator()).then_some(lower)
    }

    /// The floating-point number nearest to the middle.
    pub fn to_f64(&self) -> f64 {
        let [a, b] = &self.bounds;
        let sum = a.numerator() * b.denominator() + b.numerator() * a.denominator();
        Coefficient(BigRational::new_raw(sum, a.denominator() * b.denominator() * 2)).to_f64()
    }

    fn is_zero(&self) -> bool {
        self.exact().is_some_and(|value| value.numerator().sign() == Sign::NoSign)
    }

    fn holds_zero(&self) -> bool {
        self.lower().numerator().sign() != Sign::Plus && self.upper().numerator().sign() != Sign::Minus
    }

    /// In decimal, with at most so many significant digits.
    fn decimal(&self, digits: usize) -> String {
        let (sign, larger) = match self.bounds.each_ref().map(|bound| bound.numerator().sign()) {
            [Sign::Plus, _] => ("", self.upper()),
            [_, Sign::Minus] => ("-", self.lower()),
            _ => return format!("0.{}", "0".repeat(digits)),
        };
        // The last place starts too low, and rises until there are few enough digits, on which the bounds agree.
        let bits = larger.numerator().bits() as f64 - larger.denominator().bits() as f64;
        let mut place = ((bits - 1.0) * std::f64::consts::LOG10_2).floor() as i64 - digits as i64;
        let text = loop {
            let [lower, upper] = self.bounds.each_ref().map(|bound| rounded(bound, place));
            let text = upper.to_string();
            if lower == upper && text.len() <= digits {
                break text;
            }
            place += 1;
        };
        match place + text.len() as i64 {
            before @ 1.. if place < 0 => format!("{sign}{}.{}", &text[..before as usize], &text[before as usize..]),
            before @ -4..=0 => format!("{sign}0.{}{text}", "0".repeat(-before as usize)),
            before if text.len() == 1 => format!("{sign}{text}e{}", before - 1),
            before => format!("{sign}{}.{}e{}", &text[..1], &text[1..], before - 1),
        }
    }

    fn text(&self, format: &fmt::Formatter<'_>) -> String {
        let known = (f64::from(self.precision) * std::f64::consts::LOG10_2) as usize;
        let digits = format.precision().map_or(known, |wanted| wanted.clamp(1, known.max(1)));
        self.exact().map_or_else(|| self.decimal(digits), Coefficient::to_string)
    }
}

/// `|x| / 10^place`, rounded to nearest.
fn rounded(x: &Coefficient, place: i64) -> BigUint {
    let power = |exponent: i64| num_traits::pow(BigUint::from(10u8), exponent.max(0) as usize);
    let (numerator, denominator) =
        (x.numerator().magnitude() * power(-place), x.denominator().magnitude() * power(place));
    (numerator * 2u8 + &denominator) / (denominator * 2u8)
}

/// Writes `text` in the format's width. Its precision has been used, and must not cut the text.
fn padded(text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(&self.text(f), f)
    }
}

impl Coordinate {
    /// The real part, or the element of GF(p).
    pub fn real(&self) -> &Interval {
        &self.real
    }

    /// The imaginary part, which is exactly zero in a real solution and over GF(p).
    pub fn imaginary(&self) -> &Interval {
        &self.imaginary
    }

    /// The value, if it is known exactly. It always is over GF(p), and if all the solution's coordinates are rational.
    pub fn exact(&self) -> Option<&Coefficient> {
        self.real.exact().filter(|_| self.imaginary.is_zero())
    }

    /// The irreducible polynomial that has this value as a root, if [`Options::exact`](crate::Options::exact) asked for
    /// it. Its ring has this variable alone, and no other root of it is within the bounds. Over the rationals its
    /// coefficients are coprime integers.
    pub fn minimal_polynomial(&self) -> Option<&Polynomial> {
        self.minimal_polynomial.as_ref()
    }

    /// The value as a fraction, or with a square root and perhaps `i`, if it is known to have the degree 1 or 2.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// let roots = System::parse("x^2 = x + 1")?.roots_with(&Options::new().exact(true))?;
    /// let x = &roots.solutions()[1].coordinates()[0];
    /// assert_eq!(x.closed_form().unwrap(), "(1+sqrt(5))/2");
    /// assert_eq!(x.minimal_polynomial().unwrap().to_string(), "x^2-x-1");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn closed_form(&self) -> Option<String> {
        if let Some(value) = self.exact() {
            return Some(value.to_string());
        }
        let mut coefficients = [const { BigInt::ZERO }; 3];
        for (c, exponents) in self.minimal_polynomial()?.terms() {
            coefficients.get_mut(exponents[0] as usize)?.clone_from(c.numerator());
        }
        // The derivative has one sign within the bounds, and the middle of the two roots is outside them.
        let ([_, b, a], lower) = (&coefficients, self.real.lower());
        let is_real = b * b > a * &coefficients[0] * 4u8;
        let side = if is_real {
            a * lower.numerator() * 2u8 + b * lower.denominator()
        } else {
            self.imaginary.lower().numerator().clone()
        };
        Some(square_roots::written(coefficients.each_ref(), side.sign() == Sign::Plus))
    }
}

impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let imaginary = || {
            let text = self.imaginary.text(f);
            let (numerator, rest) = text.split_at(text.find('/').unwrap_or(text.len()));
            format!(
                "{}i{rest}",
                if matches!(numerator, "1" | "-1") { numerator.trim_end_matches('1') } else { numerator }
            )
        };
        let text = match (self.real.holds_zero(), self.imaginary.holds_zero()) {
            (_, true) => self.real.text(f),
            (true, false) => imaginary(),
            (false, false) => format!("{}+{}", self.real.text(f), imaginary()).replace("+-", "-"),
        };
        padded(&text, f)
    }
}

impl Solution {
    /// `polynomial` makes one in a variable from its coefficients.
    pub(crate) fn new(
        SolutionBox { coordinates, precision, multiplicity, minimal_polynomials, .. }: SolutionBox,
        polynomial: &mut dyn FnMut(usize, &Arc<[BigInt]>) -> Polynomial,
    ) -> Self {
        let interval = |bounds: [BigRational; 2]| Interval { bounds: bounds.map(Coefficient), precision };
        let coordinate = |(x, z): (usize, Enclosure)| Coordinate {
            real: interval(z.real),
            imaginary: interval(z.imaginary),
            minimal_polynomial: minimal_polynomials.get(x).map(|coefficients| polynomial(x, coefficients)),
        };
        Self(coordinates.into_iter().enumerate().map(coordinate).collect(), multiplicity)
    }

    /// How often it counts towards the [degree](crate::Roots::degree): 1 for a simple solution, 2 where two curves touch.
    pub fn multiplicity(&self) -> usize {
        self.1
    }

    /// The value of each variable, in the ring's sequence.
    pub fn coordinates(&self) -> &[Coordinate] {
        &self.0
    }

    /// Whether all coordinates are real. That is decided exactly. Over GF(p) it is always true.
    pub fn is_real(&self) -> bool {
        self.0.iter().all(|coordinate| coordinate.imaginary.is_zero())
    }

    /// The coordinates, if all are rational or in GF(p).
    pub fn exact(&self) -> Option<Vec<Coefficient>> {
        self.0.iter().map(|coordinate| coordinate.exact().cloned()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_digits_that_both_bounds_round_to_are_shown() {
        let cases = [
            ("9999999/10000000", "10000001/10000000", "1.000"),
            ("-123451/1000", "-123449/1000", "-1.23e2"),
            ("-1/1000000", "1/1000000", "0.0000"),
            ("12341/100000000", "12342/100000000", "0.0001234"),
            ("12341/10000000000", "12342/10000000000", "1.234e-6"),
            ("999996", "999997", "1.000e6"),
            ("12341/10", "12342/10", "1.234e3"),
        ];
        for (lower, upper, shown) in cases {
            let interval =
                Interval { bounds: [lower, upper].map(|text| Coefficient(text.parse().unwrap())), precision: 16 };
            assert_eq!(format!("{interval:>10}"), format!("{shown:>10}"));
        }
    }
}
