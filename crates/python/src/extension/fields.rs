//! The solutions of systems with parameters or algebraic numbers: `_native.formulas` and `_native.Prepared`.

use pyo3::prelude::*;
use sigbasis::{BigInt, BigUint, Coefficient, Options};

use super::call::call_with;
use super::numbers::Ratio;
use super::polynomial::Polynomial;
use super::records::StatisticsRecord;
use super::ring::Ring;
use super::roots::RootsRecord;
use super::settings::{Settings, positive};
use super::system::System;

/// The ring of `t`, its polynomial, a numerator and a denominator for each variable, and the solutions as texts.
type Branch = (Ring, Option<Polynomial>, Vec<(Polynomial, Polynomial)>, Vec<Vec<String>>);

#[derive(IntoPyObject)]
pub(super) struct FormulasRecord {
    ring: Ring,
    branches: Vec<Branch>,
    degree: BigUint,
    text: String,
    statistics: StatisticsRecord,
}

#[pyfunction]
pub(super) fn formulas(py: Python<'_>, system: &System, settings: &Settings) -> PyResult<FormulasRecord> {
    let system = system.0.clone();
    call_with(py, settings, move |options| {
        let all = system.formulas(&options)?;
        let branch = |branch: &sigbasis::Branch| {
            let coordinates: Vec<_> =
                branch.coordinates().map(|(top, bottom)| (Polynomial(top), Polynomial(bottom))).collect();
            (
                Ring(coordinates[0].0.0.ring()),
                branch.polynomial().cloned().map(Polynomial),
                coordinates,
                branch.solutions(),
            )
        };
        Ok(FormulasRecord {
            ring: Ring(all.ring().clone()),
            branches: all.branches().iter().map(branch).collect(),
            degree: all.degree().clone(),
            text: all.to_string(),
            statistics: StatisticsRecord::of(all.statistics()),
        })
    })
}

#[pyclass(frozen, module = "sigbasis._native")]
pub(super) struct Prepared(sigbasis::Prepared);

#[pymethods]
impl Prepared {
    #[new]
    fn new(py: Python<'_>, system: &System, settings: &Settings) -> PyResult<Self> {
        let system = system.0.clone();
        call_with(py, settings, move |options| system.prepared(&options)).map(Self)
    }

    /// For each row of values.
    fn roots(
        &self,
        py: Python<'_>,
        rows: Vec<Vec<Ratio>>,
        precision: BigInt,
        complex: bool,
        settings: &Settings,
    ) -> PyResult<Vec<RootsRecord>> {
        let (prepared, bits) =
            (self.0.clone(), positive("precision", &precision, Options::MAX_PRECISION.into())? as u32);
        call_with(py, settings, move |options| {
            let options = options.precision(bits).complex(complex);
            let solve = |row: Vec<Ratio>| {
                let values: Vec<_> = row
                    .into_iter()
                    .map(|(top, bottom)| Coefficient::fraction(top, bottom))
                    .collect::<Result<_, _>>()?;
                Ok(RootsRecord::of(&prepared.roots(values, &options)?))
            };
            rows.into_iter().map(solve).collect()
        })
    }
}
