//! `_native.System`

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyString;
use sigbasis::{BigInt, BigUint, Operation, Options, ReadOptions, Verdict};

use super::call::{call, call_with};
use super::errors::{reworded, value_error};
use super::numbers::{coefficient, terms_from};
use super::polynomial::{Polynomial, shared};
use super::records::StatisticsRecord;
use super::ring::Ring;
use super::roots::RootsRecord;
use super::settings::{Settings, named, positive};
use crate::task::Failure;

#[pyclass(frozen, module = "sigbasis._native")]
pub(super) struct System(pub(super) sigbasis::System);

/// What takes the place of a text's own variables, characteristic, order and format; and what will be done to it.
#[derive(FromPyObject)]
struct Choices(
    Option<Vec<String>>,
    Option<BigInt>,
    Option<String>,
    Option<String>,
    Option<String>,
    Vec<String>,
    Vec<String>,
);

impl Choices {
    fn options(self) -> PyResult<ReadOptions> {
        let Self(variables, characteristic, order, format, operation, parameters, extension) = self;
        let negative = |p: &BigInt| value_error(format_args!("the characteristic {p} is negative"));
        let characteristic = characteristic.map(|p| BigUint::try_from(&p).map_err(|_| negative(&p))).transpose()?;
        let options = variables.into_iter().fold(ReadOptions::new().parameters(parameters), ReadOptions::variables);
        let options = extension.into_iter().fold(options, ReadOptions::extension);
        let options = characteristic.into_iter().fold(options, ReadOptions::characteristic);
        let options = order.as_deref().map(named).transpose()?.into_iter().fold(options, ReadOptions::order);
        let operation = operation.map(|name| match &*name {
            "eliminate" => Operation::Eliminate,
            "radical" => Operation::Radical,
            "components" => Operation::Components,
            "singular_locus" => Operation::SingularLocus,
            "prove" => Operation::Prove,
            _ => Operation::Saturate,
        });
        let options = operation.into_iter().fold(options, ReadOptions::operation);
        Ok(format.as_deref().map(named).transpose()?.into_iter().fold(options, ReadOptions::format))
    }
}

#[derive(IntoPyObject)]
struct ParametrisationRecord {
    form: Polynomial,
    /// The ring of the parameter.
    ring: Ring,
    polynomial: Polynomial,
    denominator: Polynomial,
    numerators: Vec<Polynomial>,
    distinct_solutions: usize,
    degree: usize,
    statistics: StatisticsRecord,
}

#[pymethods]
impl System {
    /// The polynomials move into `ring`.
    #[new]
    fn new(
        py: Python<'_>,
        ring: &Ring,
        polynomials: Vec<PyRef<'_, Polynomial>>,
        conditions: Vec<PyRef<'_, Polynomial>>,
    ) -> PyResult<Self> {
        let (ring, polynomials, conditions) = (ring.0.clone(), shared(&polynomials), shared(&conditions));
        call(py, move || sigbasis::System::new(&ring, polynomials)?.with_conditions(conditions)).map(Self)
    }

    #[staticmethod]
    fn of_terms(ring: &Ring, polynomials: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (py, ring, polynomials) = (polynomials.py(), ring.0.clone(), terms_from(polynomials)?);
        let work = move || {
            let reduced = polynomials.into_iter().map(|terms| {
                terms.into_iter().map(|(c, exponents)| Ok((coefficient(c)?, exponents))).collect::<Result<Vec<_>, _>>()
            });
            sigbasis::System::from_terms(&ring, reduced.collect::<sigbasis::Result<Vec<_>>>()?)
        };
        call(py, work).map(Self)
    }

    #[staticmethod]
    fn of_texts(py: Python<'_>, ring: &Ring, texts: Vec<Bound<'_, PyString>>) -> PyResult<Self> {
        let (ring, texts) = (ring.0.clone(), texts.iter().map(copied).collect::<PyResult<Vec<_>>>()?);
        call(py, move || ring.system(texts)).map(Self)
    }

    #[staticmethod]
    fn parse(text: &Bound<'_, PyString>, choices: Choices) -> PyResult<Self> {
        let (py, text, options) = (text.py(), copied(text)?, choices.options()?);
        call(py, move || sigbasis::System::parse_with(&text, &options)).map(Self)
    }

    #[staticmethod]
    fn read_file(py: Python<'_>, path: PathBuf, choices: Choices) -> PyResult<Self> {
        let options = choices.options()?;
        call(py, move || sigbasis::System::read_file(path, &options)).map(Self)
    }

    #[staticmethod]
    fn family(py: Python<'_>, name: String, choices: Choices) -> PyResult<Self> {
        let options = choices.options()?;
        call(py, move || sigbasis::System::family(&name, &options)).map(Self)
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().iter().map(reworded).collect()
    }

    fn ring(&self) -> Ring {
        Ring(self.0.ring())
    }

    fn polynomials(&self) -> Vec<Polynomial> {
        self.0.polynomials().map(Polynomial).collect()
    }

    fn conditions(&self, py: Python<'_>) -> PyResult<Vec<Polynomial>> {
        let system = self.0.clone();
        call(py, move || Ok(system.conditions().polynomials().map(Polynomial).collect()))
    }

    fn has_signs(&self) -> bool {
        self.0.has_signs()
    }

    /// That of the polynomials, which has a variable for each radical too.
    fn inner_ring(&self) -> Ring {
        Ring(self.0.conditions().ring())
    }

    fn relations(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        let system = self.0.clone();
        call(py, move || Ok(system.relations()))
    }

    fn positive(&self, py: Python<'_>) -> PyResult<Self> {
        let system = self.0.clone();
        call(py, move || system.positive()).map(Self)
    }

    fn in_ring(&self, py: Python<'_>, ring: &Ring) -> PyResult<Self> {
        let (system, ring) = (self.0.clone(), ring.0.clone());
        call(py, move || system.in_ring(&ring)).map(Self)
    }

    fn with_conditions(&self, py: Python<'_>, nonzero: Vec<PyRef<'_, Polynomial>>) -> PyResult<Self> {
        let (system, nonzero) = (self.0.clone(), shared(&nonzero));
        call(py, move || system.with_conditions(nonzero)).map(Self)
    }

    fn boolean(&self, py: Python<'_>) -> PyResult<Self> {
        let system = self.0.clone();
        call(py, move || system.boolean()).map(Self)
    }

    fn leading_monomials(&self, py: Python<'_>) -> PyResult<Self> {
        let system = self.0.clone();
        call(py, move || Ok(system.leading_monomials())).map(Self)
    }

    fn is_homogeneous(&self) -> bool {
        self.0.is_homogeneous()
    }

    fn equals(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let (left, right) = (self.0.clone(), other.0.clone());
        call(py, move || Ok(left == right))
    }

    fn text(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let (system, format, mut text) = (self.0.clone(), named(format)?, Vec::new());
        let written = call(py, move || Ok(system.write(format, &mut text).map(|()| text)))?;
        String::from_utf8(written.map_err(value_error)?).map_err(value_error)
    }

    fn interreduced(&self, py: Python<'_>, settings: &Settings) -> PyResult<Self> {
        let system = self.0.clone();
        call_with(py, settings, move |options| system.interreduced(&options)).map(Self)
    }

    fn cofactors(&self, py: Python<'_>, members: &Self, settings: &Settings) -> PyResult<Vec<Self>> {
        let (system, members) = (self.0.clone(), members.0.clone());
        call_with(py, settings, move |options| {
            Ok(system.cofactors(&members, &options)?.into_iter().map(Self).collect())
        })
    }

    fn conclusion(&self, py: Python<'_>) -> PyResult<Option<Polynomial>> {
        let system = self.0.clone();
        call(py, move || Ok(system.conclusion().transpose()?.map(Polynomial)))
    }

    fn syzygies(&self, py: Python<'_>, settings: &Settings) -> PyResult<Vec<Self>> {
        let system = self.0.clone();
        call_with(py, settings, move |options| Ok(system.syzygies(&options)?.into_iter().map(Self).collect()))
    }

    /// Why `candidate` is not a Gröbner basis of the ideal, if it is not.
    fn flaw(&self, py: Python<'_>, candidate: &Self, settings: &Settings) -> PyResult<Option<String>> {
        let (system, candidate) = (self.0.clone(), candidate.0.clone());
        call_with(py, settings, move |options| match system.verify(&candidate, &options)? {
            Verdict::Basis => Ok(None),
            Verdict::NotABasis(flaw) => Ok(Some(flaw.to_string())),
        })
    }

    fn roots(
        &self,
        py: Python<'_>,
        precision: BigInt,
        complex: bool,
        exact: bool,
        isolated: bool,
        settings: &Settings,
    ) -> PyResult<RootsRecord> {
        let (system, bits) = (self.0.clone(), positive("precision", &precision, Options::MAX_PRECISION.into())? as u32);
        call_with(py, settings, move |options| {
            Ok(RootsRecord::of(
                &system.roots_with(&options.precision(bits).complex(complex).exact(exact).isolated(isolated))?,
            ))
        })
    }

    fn parametrisation(&self, py: Python<'_>, settings: &Settings) -> PyResult<ParametrisationRecord> {
        let system = self.0.clone();
        let all = call_with(py, settings, move |options| system.parametrisation(&options))?;
        Ok(ParametrisationRecord {
            form: Polynomial(all.form().clone()),
            ring: Ring(all.polynomial().ring()),
            polynomial: Polynomial(all.polynomial()),
            denominator: Polynomial(all.denominator()),
            numerators: all.numerators().map(Polynomial).collect(),
            distinct_solutions: all.distinct_solutions(),
            degree: all.degree(),
            statistics: StatisticsRecord::of(all.statistics()),
        })
    }
}

/// A text may be too long for the memory that is left, which must be no abort.
fn copied(text: &Bound<'_, PyString>) -> PyResult<String> {
    let (text, mut copy) = (text.to_str()?, String::new());
    copy.try_reserve_exact(text.len()).map_err(|_| Failure::OutOfMemory)?;
    copy.push_str(text);
    Ok(copy)
}
