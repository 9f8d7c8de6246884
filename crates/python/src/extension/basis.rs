//! `_native.Basis`, and the functions that give one.

use pyo3::prelude::*;
use sigbasis::{BigInt, BigUint, Options};

use super::call::call_with;
use super::numbers::{Ratio, ratio};
use super::polynomial::Polynomial;
use super::records::StatisticsRecord;
use super::settings::{Settings, named};
use super::system::System;

#[pyclass(frozen, module = "sigbasis._native")]
pub(super) struct Basis(sigbasis::Basis);

impl Basis {
    /// The options go, since they are tied to the task that has ended.
    pub(super) fn new(basis: sigbasis::Basis) -> Self {
        Self(basis.with_options(&Options::new()))
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        settings: &Settings,
        question: impl FnOnce(sigbasis::Basis) -> sigbasis::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let basis = self.0.clone();
        call_with(py, settings, move |options| question(basis.with_options(&options)))
    }
}

#[pyfunction]
pub(super) fn basis(py: Python<'_>, system: &System, settings: &Settings) -> PyResult<Basis> {
    let system = system.0.clone();
    call_with(py, settings, move |options| system.basis_with(&options)).map(Basis::new)
}

#[pyfunction]
pub(super) fn eliminate(
    py: Python<'_>,
    system: &System,
    variables: Vec<String>,
    order: &str,
    settings: &Settings,
) -> PyResult<Basis> {
    let (system, order) = (system.0.clone(), named(order)?);
    call_with(py, settings, move |options| system.eliminate_with(variables, order, &options)).map(Basis::new)
}

#[pyfunction]
pub(super) fn intersection(py: Python<'_>, left: &System, right: &System, settings: &Settings) -> PyResult<Basis> {
    let (left, right) = (left.0.clone(), right.0.clone());
    call_with(py, settings, move |options| left.intersection(&right, &options)).map(Basis::new)
}

#[pyfunction]
pub(super) fn quotient(py: Python<'_>, ideal: &System, by: &System, settings: &Settings) -> PyResult<Basis> {
    let (ideal, by) = (ideal.0.clone(), by.0.clone());
    call_with(py, settings, move |options| ideal.quotient(&by, &options)).map(Basis::new)
}

#[pymethods]
impl Basis {
    fn system(&self) -> System {
        System(self.0.system().clone())
    }

    fn statistics(&self) -> StatisticsRecord {
        StatisticsRecord::of(self.0.statistics())
    }

    fn normal_forms(&self, py: Python<'_>, polynomials: &System, settings: &Settings) -> PyResult<System> {
        let polynomials = polynomials.0.clone();
        self.ask(py, settings, move |basis| basis.normal_forms(&polynomials)).map(System)
    }

    fn normal_fractions(
        &self,
        py: Python<'_>,
        polynomials: &System,
        settings: &Settings,
    ) -> PyResult<(System, System)> {
        let polynomials = polynomials.0.clone();
        self.ask(py, settings, move |basis| basis.normal_fractions(&polynomials))
            .map(|(top, bottom)| (System(top), System(bottom)))
    }

    fn add_generator(&self, py: Python<'_>, f: &Polynomial, settings: &Settings) -> PyResult<Self> {
        let f = f.0.clone();
        self.ask(py, settings, move |basis| basis.add_generator(&f)).map(Self::new)
    }

    fn dimension(&self, py: Python<'_>, settings: &Settings) -> PyResult<i64> {
        self.ask(py, settings, |basis| basis.dimension())
    }

    fn degree(&self, py: Python<'_>, settings: &Settings) -> PyResult<BigUint> {
        self.ask(py, settings, |basis| basis.degree())
    }

    fn independent_variables(&self, py: Python<'_>, settings: &Settings) -> PyResult<Option<Vec<String>>> {
        self.ask(py, settings, |basis| basis.independent_variables())
    }

    fn standard_monomials(&self, py: Python<'_>, limit: usize, settings: &Settings) -> PyResult<Option<System>> {
        self.ask(py, settings, move |basis| Ok(basis.standard_monomials(limit)?.map(System)))
    }

    fn hilbert_polynomial(&self, py: Python<'_>, limit: u64, settings: &Settings) -> PyResult<Option<Vec<Ratio>>> {
        let found = self.ask(py, settings, move |basis| {
            Ok(basis.hilbert_series(limit)?.and_then(|series| series.polynomial(limit)))
        })?;
        Ok(found.map(|coefficients| coefficients.iter().map(ratio).collect()))
    }

    fn hilbert_series(
        &self,
        py: Python<'_>,
        limit: u64,
        settings: &Settings,
    ) -> PyResult<Option<(Vec<BigInt>, usize)>> {
        let series = self.ask(py, settings, move |basis| basis.hilbert_series(limit))?;
        Ok(series.map(|series| (series.numerator, series.denominator_exponent)))
    }
}
