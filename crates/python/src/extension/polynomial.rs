//! `_native.Polynomial`

use pyo3::prelude::*;
use pyo3::types::PyDict;
use sigbasis::{BigInt, Error, Expression};
use sigbasis_formats::{Factor, check_product};

use super::call::{call, call_in_steps, call_with};
use super::errors::value_error;
use super::numbers::{Ratio, ratio, terms_to};
use super::settings::Settings;

/// The products of terms in one step of a multiplication, which take about a tenth of a second.
const STEP: usize = 1 << 20;

#[pyclass(frozen, module = "sigbasis._native")]
pub(super) struct Polynomial(pub(super) sigbasis::Polynomial);

impl Polynomial {
    fn combine(
        &self,
        py: Python<'_>,
        other: &Self,
        operation: fn(sigbasis::Polynomial, sigbasis::Polynomial) -> Expression,
    ) -> PyResult<Self> {
        let (f, g) = (self.0.clone(), other.0.clone());
        call(py, move || operation(f, g).polynomial()).map(Self)
    }
}

/// Refuses a product of powers that is past the limits on expansion.
fn check_limits(powers: &[(&sigbasis::Polynomial, u64)]) -> sigbasis::Result<()> {
    let ring = powers[0].0.ring();
    let mut occurs = vec![false; ring.variables().len()];
    let mut measured = |&(f, exponent): &(&sigbasis::Polynomial, u64)| {
        let (mut lowest, mut bits) = (u64::MAX, 0);
        for (coefficient, exponents) in f.terms() {
            lowest = lowest.min(exponents.iter().sum());
            bits = bits.max(coefficient.numerator().bits() + coefficient.denominator().bits() - 2);
            occurs.iter_mut().zip(exponents).for_each(|(occurs, exponent)| *occurs |= exponent > 0);
        }
        let highest = f.degree().unwrap_or(0);
        Factor { terms: f.terms().len(), degrees: lowest.min(highest)..=highest, bits, exponent }
    };
    let factors: Vec<_> = powers.iter().map(&mut measured).collect();
    Ok(check_product(&factors, occurs.iter().filter(|&&occurs| occurs).count(), ring.characteristic().bits())?)
}

/// `f * g`, with the shorter factor cut in halves until a step is left.
fn product(
    f: &sigbasis::Polynomial,
    g: &sigbasis::Polynomial,
    should_stop: &dyn Fn() -> bool,
) -> sigbasis::Result<sigbasis::Polynomial> {
    let (short, long) = if f.terms().len() <= g.terms().len() { (f, g) } else { (g, f) };
    // The sum of the halves costs little beside 64 multiples of the longer factor.
    let step = (STEP / long.terms().len().max(1)).max(64);
    if should_stop() {
        return Err(Error::Cancelled);
    } else if short.terms().len() <= step || f.ring() != g.ring() {
        return (f * g).polynomial();
    }
    let terms: Vec<_> = short.terms().collect();
    let (front, back) = terms.split_at(terms.len() / 2);
    let [front, back] = [front, back]
        .map(|half| product(&sigbasis::Polynomial::from_terms(&f.ring(), half.iter().cloned())?, long, should_stop));
    (front? + back?).polynomial()
}

/// Handles of these polynomials that need no GIL.
pub(super) fn shared(polynomials: &[PyRef<'_, Polynomial>]) -> Vec<sigbasis::Polynomial> {
    polynomials.iter().map(|f| f.0.clone()).collect()
}

#[pymethods]
impl Polynomial {
    fn terms<'py>(&self, integer: &Bound<'py, PyAny>, fraction: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyDict>> {
        terms_to(&self.0, integer, fraction)
    }

    fn term_count(&self) -> usize {
        self.0.terms().len()
    }

    fn degree(&self) -> Option<u64> {
        self.0.degree()
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        let f = self.0.clone();
        call(py, move || Ok(f.to_string()))
    }

    fn equals(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let (f, g) = (self.0.clone(), other.0.clone());
        call(py, move || Ok(f == g))
    }

    fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combine(py, other, |f, g| f + g)
    }

    fn subtract(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combine(py, other, |f, g| f - g)
    }

    fn multiply(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let (f, g) = (self.0.clone(), other.0.clone());
        let work = move |should_stop: &dyn Fn() -> bool| {
            if f.terms().len().min(g.terms().len()) > 1 {
                check_limits(&[(&f, 1), (&g, 1)])?;
            }
            product(&f, &g, should_stop)
        };
        call_in_steps(py, work).map(Self)
    }

    /// The constant, and each factor with its exponent.
    fn factor(&self, py: Python<'_>, settings: &Settings) -> PyResult<(Ratio, Vec<(Self, u64)>)> {
        let f = self.0.clone();
        let found = call_with(py, settings, move |options| f.factor_with(&options))?;
        Ok((ratio(found.unit()), found.factors().iter().map(|(f, exponent)| (Self(f.clone()), *exponent)).collect()))
    }

    fn gcd(&self, py: Python<'_>, other: &Self, settings: &Settings) -> PyResult<Self> {
        let (f, g) = (self.0.clone(), other.0.clone());
        call_with(py, settings, move |options| f.gcd_with(&g, &options)).map(Self)
    }

    fn power(&self, py: Python<'_>, exponent: BigInt) -> PyResult<Self> {
        if exponent < BigInt::ZERO {
            return Err(value_error(format_args!("a polynomial has no negative power, such as {exponent}")));
        }
        let (f, exponent) = (self.0.clone(), u64::try_from(exponent).map_err(|_| value_error(Error::DegreeTooLarge))?);
        let work = move |should_stop: &dyn Fn() -> bool| {
            if exponent > 1 && f.terms().len() > 0 {
                check_limits(&[(&f, exponent)])?;
            }
            if exponent == 0 || f.terms().len() <= 1 {
                return f.pow(exponent).polynomial();
            }
            (1..exponent).try_fold(f.clone(), |power, _| product(&power, &f, should_stop))
        };
        call_in_steps(py, work).map(Self)
    }
}
