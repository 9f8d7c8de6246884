//! Solutions as a dict, from which the package makes its `Roots`.

use pyo3::prelude::*;
use sigbasis::{Coordinate, Interval, Roots, Solution};

use super::numbers::{Ratio, ratio};
use super::polynomial::Polynomial;
use super::records::StatisticsRecord;

/// The lower bound; and unless the number is exact, the upper one and the digits.
type Bounds = (Ratio, Option<(Ratio, String)>);

#[derive(IntoPyObject)]
pub(super) struct RootsRecord {
    /// The real and the imaginary part of each coordinate.
    solutions: Vec<Vec<(Bounds, Bounds)>>,
    multiplicities: Vec<usize>,
    /// Of each coordinate, if they were asked for.
    minimal_polynomials: Vec<Vec<Polynomial>>,
    explanation: Option<String>,
    distinct_solutions: usize,
    degree: usize,
    statistics: StatisticsRecord,
}

impl RootsRecord {
    pub(super) fn of(roots: &Roots) -> Self {
        let bounds = |x: &Interval| (ratio(x.lower()), x.exact().is_none().then(|| (ratio(x.upper()), x.to_string())));
        let minimal = |point: &Solution| {
            point.coordinates().iter().filter_map(Coordinate::minimal_polynomial).cloned().map(Polynomial).collect()
        };
        let parts = |z: &Coordinate| (bounds(z.real()), bounds(z.imaginary()));
        Self {
            solutions: roots.solutions().iter().map(|point| point.coordinates().iter().map(parts).collect()).collect(),
            multiplicities: roots.solutions().iter().map(Solution::multiplicity).collect(),
            minimal_polynomials: roots.solutions().iter().map(minimal).collect(),
            explanation: roots.explanation().map(String::from),
            distinct_solutions: roots.distinct_solutions(),
            degree: roots.degree(),
            statistics: StatisticsRecord::of(roots.statistics()),
        }
    }
}
