//! The functions of `_native` that take an ideal apart.

use pyo3::prelude::*;
use sigbasis::{BigUint, Case, Component};

use super::basis::Basis;
use super::call::call_with;
use super::settings::Settings;
use super::system::System;

/// The basis, the prime, the dimension, the degree, the multiplicity, and whether it is embedded.
type ComponentRecord = (Basis, Basis, usize, BigUint, BigUint, bool);

#[pyfunction]
pub(super) fn components(
    py: Python<'_>,
    system: &System,
    primary: bool,
    settings: &Settings,
) -> PyResult<Vec<ComponentRecord>> {
    let system = system.0.clone();
    let all = call_with(py, settings, move |options| {
        if primary || system.asks_for_primary_components() {
            system.primary_components(&options)
        } else {
            system.components(&options)
        }
    })?;
    let record = |own: &Component| {
        let [basis, prime] = [own.basis(), own.prime()].map(|basis| Basis::new(basis.clone()));
        (basis, prime, own.dimension(), own.degree().clone(), own.multiplicity().clone(), own.is_embedded())
    };
    Ok(all.iter().map(record).collect())
}

#[pyfunction]
pub(super) fn radical(py: Python<'_>, system: &System, settings: &Settings) -> PyResult<Basis> {
    let system = system.0.clone();
    call_with(py, settings, move |options| system.radical(&options)).map(Basis::new)
}

#[pyfunction]
pub(super) fn singular_locus(py: Python<'_>, system: &System, settings: &Settings) -> PyResult<Basis> {
    let system = system.0.clone();
    call_with(py, settings, move |options| system.singular_locus(&options)).map(Basis::new)
}

#[pyfunction]
pub(super) fn saturation(py: Python<'_>, ideal: &System, by: &System, settings: &Settings) -> PyResult<Basis> {
    let (ideal, by) = (ideal.0.clone(), by.0.clone());
    call_with(py, settings, move |options| ideal.saturate_by_ideal(&by, &options)).map(Basis::new)
}

/// Each case's polynomials that vanish, those of which not all do, and its basis; and whether all is certified.
#[pyfunction]
pub(super) fn cases(py: Python<'_>, system: &System, settings: &Settings) -> PyResult<(Vec<[System; 3]>, bool)> {
    let system = system.0.clone();
    let all = call_with(py, settings, move |options| system.cases(&options))?;
    let lists = |case: &Case| [case.zero(), case.not_all_zero(), case.polynomials()].map(|list| System(list.clone()));
    Ok((all.iter().map(lists).collect(), all.statistics().certified))
}
