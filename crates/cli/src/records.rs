//! The JSON that the commands write. A later version may add keys, and changes none.

use std::time::Duration;

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;
use sigbasis::{Coordinate, Counters, Factorisation, Interval, Parametrisation, Ring, Roots, System};

use crate::monitor::peak_memory;

/// What every record starts with.
#[derive(Serialize)]
pub(crate) struct Header {
    format_version: u32,
    variables: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parameters: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    extension: Vec<String>,
    /// A string, since it may not fit a double.
    characteristic: String,
    order: String,
}

impl Header {
    pub(crate) fn of(system: &System) -> Self {
        Self::in_ring(&system.ring())
    }

    fn in_ring(ring: &Ring) -> Self {
        let (characteristic, order) = (ring.characteristic().to_string(), ring.order().to_string());
        let (parameters, extension) = (ring.parameters().to_vec(), ring.minimal_polynomials());
        Self { format_version: 1, variables: ring.variables().to_vec(), parameters, extension, characteristic, order }
    }
}

/// Polynomials as a list of strings, each of which is made as it is written.
pub(crate) struct Texts<'a>(pub(crate) &'a System);

impl Serialize for Texts<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.polynomials().map(|polynomial| polynomial.to_string()))
    }
}

pub(crate) struct Timings {
    pub(crate) reading: Duration,
    pub(crate) writing: Duration,
    pub(crate) total: Duration,
}

/// `--stats`
#[derive(Serialize)]
pub(crate) struct Statistics<'a> {
    #[serde(flatten)]
    header: Header,
    algorithm: &'static str,
    reduction: &'static str,
    route: &'a str,
    certified: bool,
    primes: usize,
    threads: usize,
    instruction_set: &'static str,
    basis_size: usize,
    #[serde(flatten, serialize_with = "counters")]
    counters: &'a Counters,
    work: u64,
    strategies: Vec<Strategy<'a>>,
    read_seconds: f64,
    solve_seconds: f64,
    write_seconds: f64,
    total_seconds: f64,
    peak_memory_bytes: Option<u64>,
}

#[derive(Serialize)]
struct Strategy<'a> {
    name: &'a str,
    work: u64,
    finished: bool,
}

fn counters<S: Serializer>(counters: &&Counters, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(counters.entries())
}

impl<'a> Statistics<'a> {
    pub(crate) fn of(system: &System, statistics: &'a sigbasis::Statistics, timings: &Timings) -> Self {
        Self {
            header: Header::of(system),
            algorithm: statistics.algorithm.name(),
            reduction: statistics.reduction.name(),
            route: &statistics.route,
            certified: statistics.certified,
            primes: statistics.primes,
            threads: statistics.threads,
            instruction_set: statistics.instruction_set,
            basis_size: statistics.basis_size,
            counters: &statistics.counters,
            work: statistics.work,
            strategies: (statistics.strategies.iter())
                .map(|share| Strategy { name: &share.name, work: share.work, finished: share.finished })
                .collect(),
            read_seconds: timings.reading.as_secs_f64(),
            solve_seconds: statistics.elapsed.as_secs_f64(),
            write_seconds: timings.writing.as_secs_f64(),
            total_seconds: timings.total.as_secs_f64(),
            peak_memory_bytes: peak_memory(),
        }
    }
}

/// `solve --cofactors`: `basis[i]` is the sum over `j` of `cofactors[i][j] * generators[j]`.
#[derive(Serialize)]
pub(crate) struct Cofactors<'a> {
    #[serde(flatten)]
    header: Header,
    generators: Texts<'a>,
    basis: Texts<'a>,
    cofactors: Vec<Texts<'a>>,
}

impl<'a> Cofactors<'a> {
    pub(crate) fn new(generators: &'a System, basis: &'a System, rows: &'a [System]) -> Self {
        let cofactors = rows.iter().map(Texts).collect();
        Self { header: Header::of(basis), generators: Texts(generators), basis: Texts(basis), cofactors }
    }
}

/// `syzygies`: for each vector, the sum over `j` of `vector[j] * generators[j]` is zero.
#[derive(Serialize)]
pub(crate) struct Relations<'a> {
    #[serde(flatten)]
    header: Header,
    generators: Texts<'a>,
    syzygies: Vec<Texts<'a>>,
}

impl<'a> Relations<'a> {
    pub(crate) fn new(generators: &'a System, vectors: &'a [System]) -> Self {
        Self {
            header: Header::of(generators),
            generators: Texts(generators),
            syzygies: vectors.iter().map(Texts).collect(),
        }
    }
}

/// `factor`
#[derive(Serialize)]
pub(crate) struct Factorisations {
    #[serde(flatten)]
    header: Header,
    factorisations: Vec<Product>,
}

#[derive(Serialize)]
struct Product {
    unit: String,
    factors: Vec<(String, u64)>,
}

impl Factorisations {
    pub(crate) fn new(system: &System, all: &[Factorisation]) -> Self {
        let product = |f: &Factorisation| Product {
            unit: f.unit().to_string(),
            factors: f.factors().iter().map(|(factor, exponent)| (factor.to_string(), *exponent)).collect(),
        };
        Self { header: Header::of(system), factorisations: all.iter().map(product).collect() }
    }
}

/// An integer of any size.
pub(crate) fn number(integer: impl ToString) -> Box<RawValue> {
    RawValue::from_string(integer.to_string()).expect("decimal digits are a JSON number")
}

/// What `roots` tells in either of its records.
#[derive(Serialize)]
struct Counted {
    #[serde(flatten)]
    header: Header,
    distinct_solutions: usize,
    degree: usize,
    certified: bool,
}

/// `roots`
#[derive(Serialize)]
pub(crate) struct Solutions {
    #[serde(flatten)]
    counted: Counted,
    solutions: Vec<Vec<Value>>,
    multiplicities: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    minimal_polynomials: Option<Vec<Vec<Option<String>>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    closed_forms: Option<Vec<Vec<Option<String>>>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Value {
    Residue(String),
    Real([String; 2]),
    Complex { re: [String; 2], im: [String; 2] },
}

impl Solutions {
    pub(crate) fn new(roots: &Roots, is_complex: bool, is_exact: bool) -> Self {
        let bounds = |interval: &Interval| [interval.lower(), interval.upper()].map(ToString::to_string);
        let is_residue = roots.ring().characteristic().bits() > 0;
        let value = |x: &Coordinate| match is_complex {
            _ if is_residue => Value::Residue(x.to_string()),
            true => Value::Complex { re: bounds(x.real()), im: bounds(x.imaginary()) },
            false => Value::Real(bounds(x.real())),
        };
        let counted = Counted {
            header: Header::in_ring(roots.ring()),
            distinct_solutions: roots.distinct_solutions(),
            degree: roots.degree(),
            certified: roots.statistics().certified,
        };
        let solutions = roots.solutions().iter().map(|point| point.coordinates().iter().map(value).collect());
        let texts = |text: fn(&Coordinate) -> Option<String>| {
            is_exact
                .then(|| roots.solutions().iter().map(|point| point.coordinates().iter().map(text).collect()).collect())
        };
        Self {
            counted,
            solutions: solutions.collect(),
            multiplicities: roots.solutions().iter().map(|point| point.multiplicity()).collect(),
            minimal_polynomials: texts(|x| x.minimal_polynomial().map(ToString::to_string)),
            closed_forms: texts(Coordinate::closed_form),
        }
    }
}

/// `roots --parametrisation`
#[derive(Serialize)]
pub(crate) struct Parametrised {
    #[serde(flatten)]
    counted: Counted,
    parameter: String,
    form: String,
    polynomial: String,
    denominator: String,
    numerators: Vec<String>,
}

impl Parametrised {
    pub(crate) fn new(all: &Parametrisation) -> Self {
        let counted = Counted {
            header: Header::in_ring(&all.form().ring()),
            distinct_solutions: all.distinct_solutions(),
            degree: all.degree(),
            certified: all.statistics().certified,
        };
        Self {
            counted,
            parameter: all.polynomial().ring().variables()[0].clone(),
            form: all.form().to_string(),
            polynomial: all.polynomial().to_string(),
            denominator: all.denominator().to_string(),
            numerators: all.numerators().map(|numerator| numerator.to_string()).collect(),
        }
    }
}

/// `roots` with parameters or algebraic numbers.
#[derive(Serialize)]
pub(crate) struct Formulas {
    #[serde(flatten)]
    header: Header,
    degree: Box<RawValue>,
    certified: bool,
    /// Whether they hold only for generic values of the parameters.
    generic: bool,
    solutions: Vec<Vec<String>>,
    /// The other solutions.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parametrisations: Vec<Branch>,
}

#[derive(Serialize)]
struct Branch {
    variable: String,
    polynomial: String,
    coordinates: Vec<String>,
}

impl Formulas {
    pub(crate) fn new(all: &sigbasis::Formulas) -> Self {
        let (mut solutions, mut parametrisations) = (Vec::new(), Vec::new());
        for branch in all.branches() {
            match (branch.solutions(), branch.polynomial()) {
                (none, Some(f)) if none.is_empty() => parametrisations.push(Branch {
                    variable: f.ring().variables()[0].clone(),
                    polynomial: f.to_string(),
                    coordinates: branch.parametrisation(),
                }),
                (some, _) => solutions.extend(some),
            }
        }
        let (header, generic) = (Header::in_ring(all.ring()), !all.ring().parameters().is_empty());
        Self {
            header,
            degree: number(all.degree()),
            certified: all.statistics().certified,
            generic,
            solutions,
            parametrisations,
        }
    }
}
