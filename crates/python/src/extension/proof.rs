//! Proofs of membership: `_native.prove` and `_native.proof_text`.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use sigbasis::{Proof, ProofFormat};

use super::call::call_with;
use super::polynomial::Polynomial;
use super::settings::Settings;
use super::system::System;

/// The power, the conditions with their exponents, and the cofactors.
type Parts = (u64, Vec<(Polynomial, u64)>, System);

#[pyfunction]
pub(super) fn prove(
    py: Python<'_>,
    system: &System,
    f: &Polynomial,
    radical: bool,
    settings: &Settings,
) -> PyResult<Parts> {
    let (system, f) = (system.0.clone(), f.0.clone());
    call_with(py, settings, move |options| {
        let proof = if radical { system.prove_in_radical(&f, &options) } else { system.prove(&f, &options) }?;
        let conditions = proof.conditions().map(|(g, exponent)| (Polynomial(g), exponent));
        Ok((proof.power(), conditions.collect(), System(proof.cofactors().clone())))
    })
}

/// The first of `factors` is the polynomial, and the others are the conditions.
#[pyfunction]
pub(super) fn proof_text(
    py: Python<'_>,
    system: &System,
    factors: Vec<(PyRef<'_, Polynomial>, u64)>,
    cofactors: &System,
    format: &str,
    settings: &Settings,
) -> PyResult<String> {
    let refusal = |cause: &dyn ToString| PyValueError::new_err(cause.to_string());
    let format: ProofFormat = format.parse().map_err(|error| refusal(&error))?;
    let (system, cofactors) = (system.0.clone(), cofactors.0.clone());
    let mut factors = Vec::from_iter(factors.iter().map(|(f, exponent)| (f.0.clone(), *exponent))).into_iter();
    let polynomial = factors.next().ok_or_else(|| refusal(&"there is no polynomial"))?;
    let written = call_with(py, settings, move |_| {
        let mut bytes = Vec::new();
        let written = Proof::new(&system, polynomial, factors, &cofactors)?.write(format, &mut bytes);
        Ok(written.map(|()| String::from_utf8_lossy(&bytes).into_owned()))
    })?;
    written.map_err(|error| refusal(&error))
}
