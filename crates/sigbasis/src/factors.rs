//! Factors and greatest common divisors.

use std::fmt;

use sigbasis_engine::factors::{self, Factors};

use crate::adjoined;
use crate::arithmetic::check_same_ring;
use crate::run::run;
use crate::{Coefficient, Error, Options, Polynomial, Result, System};

/// A polynomial as a constant times powers of irreducible ones. It prints as that product.
///
/// Over a prime field the factors are monic. Over the rationals they have coprime integer coefficients, the first of
/// which is positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorisation {
    unit: Coefficient,
    factors: Vec<(Polynomial, u64)>,
}

impl Factorisation {
    /// The constant. It is 0 for the zero polynomial.
    pub fn unit(&self) -> &Coefficient {
        &self.unit
    }

    /// The distinct factors and their exponents, by ascending degree. A constant has none.
    pub fn factors(&self) -> &[(Polynomial, u64)] {
        &self.factors
    }
}

impl fmt::Display for Factorisation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.unit.to_string().as_str(), &self.factors[..]) {
            (unit, []) => return out.write_str(unit),
            ("1", [(f, 1)]) => return write!(out, "{f}"),
            ("1", _) => {}
            ("-1", _) => out.write_str("-")?,
            (unit, _) => write!(out, "{unit}*")?,
        }
        for (i, (f, exponent)) in self.factors.iter().enumerate() {
            let times = if i == 0 { "" } else { "*" };
            if f.terms().len() == 1 { write!(out, "{times}{f}") } else { write!(out, "{times}({f})") }?;
            if *exponent > 1 {
                write!(out, "^{exponent}")?;
            }
        }
        Ok(())
    }
}

/// A dense image is too large long before any other degree is.
pub(crate) fn explained(error: Error) -> Error {
    let limit = "the degrees are too high for factors and gcds: each, and the product of two, must be below 2^27";
    if matches!(error, Error::DegreeTooLarge) { Error::Unsupported(limit.into()) } else { error }
}

impl System {
    /// [`Polynomial::factor_with`] of each polynomial. A system with conditions is refused.
    pub fn factor(&self, options: &Options) -> Result<Vec<Factorisation>> {
        adjoined::refuse(&self.0)?;
        let all = &self.refuse_conditions("a system to be factored")?.0.polynomials;
        let Factors { factors, shapes } = run(options, |run| factors::factors(all, run)).map_err(explained)?;
        let factors = self.with(factors);
        let mut factors = factors.polynomials();
        let factorisation = |(unit, exponents): (_, Vec<u64>)| {
            let factors = exponents.into_iter().zip(&mut factors).map(|(exponent, f)| (f, exponent)).collect();
            Factorisation { unit: Coefficient(unit), factors }
        };
        Ok(shapes.into_iter().map(factorisation).collect())
    }
}

impl Polynomial {
    /// The irreducible factors over the field of the coefficients. The result is proved.
    ///
    /// Fails with [`Error::Unsupported`] if a degree, or the product of two, is about 2^27 or more, and the structure of
    /// the polynomial does not lower it.
    ///
    /// ```
    /// use sigbasis::{Order, Ring};
    ///
    /// let f = Ring::new(["x", "y"], 0, Order::Grevlex)?.polynomial("6*x^3 - 6*x*y^2")?;
    /// assert_eq!(f.factor()?.to_string(), "6*x*(x-y)*(x+y)");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn factor(&self) -> Result<Factorisation> {
        self.factor_with(&Options::default())
    }

    /// [`Self::factor`], under the time limit and with the listeners of `options`.
    pub fn factor_with(&self, options: &Options) -> Result<Factorisation> {
        Ok(System::of(self).factor(options)?.swap_remove(0))
    }

    /// The greatest common divisor, scaled as a factor of a [`Factorisation`] is. It is zero if both are.
    ///
    /// Fails with [`Error::RingMismatch`] if the rings differ, and on high degrees as [`Self::factor`] does.
    ///
    /// ```
    /// use sigbasis::{Order, Ring};
    ///
    /// let ring = Ring::new(["x", "y"], 0, Order::Grevlex)?;
    /// let gcd = ring.polynomial("4*x^2 - y^2")?.gcd(&ring.polynomial("x*y + y^2/2")?)?;
    /// assert_eq!(gcd.to_string(), "2*x+y");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.gcd_with(other, &Options::default())
    }

    /// [`Self::gcd`], under the time limit of `options`.
    pub fn gcd_with(&self, other: &Self, options: &Options) -> Result<Self> {
        check_same_ring(self, other)?;
        adjoined::refuse(&self.system)?;
        let (a, b) = (System::of(self), System::of(other));
        let gcd = run(options, |run| factors::gcd(&a.0.polynomials, &b.0.polynomials, run)).map_err(explained)?;
        Ok(a.with(gcd).polynomial(0))
    }
}
