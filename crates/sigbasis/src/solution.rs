//! One solution: its coordinates between exact bounds, and their decimal digits.

use std::fmt;

use num_bigint::{BigUint, Sign};
use num_rational::BigRational;
use sigbasis_engine::{Enclosure, SolutionBox};

use crate::Coefficient;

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
}

/// A box that holds exactly one solution, or a solution in GF(p).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution(Vec<Coordinate>);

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
    pub(crate) fn new(SolutionBox { coordinates, precision, .. }: SolutionBox) -> Self {
        let interval = |bounds: [BigRational; 2]| Interval { bounds: bounds.map(Coefficient), precision };
        let coordinate = |z: Enclosure| Coordinate { real: interval(z.real), imaginary: interval(z.imaginary) };
        Self(coordinates.into_iter().map(coordinate).collect())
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
