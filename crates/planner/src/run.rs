//! What every step of a computation is handed.

use sigbasis_f4::LinearAlgebra;
use sigbasis_matrix::{Division, MatrixField};
use sigbasis_poly::{Interrupt, Observer, Polynomials};

use crate::strategy::Strategy;

/// Polynomials, unless the computation is interrupted.
pub type Outcome<F> = Result<Polynomials<F>, Interrupt>;

/// What the caller has asked for.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// `ByMatrix` allows matrices, and `ByTerms` forbids them.
    pub division: Division,
    /// Whether an algorithm may take the generators in another sequence than the one given.
    pub sorts_generators: bool,
    /// Whether a lifted basis is to be proved.
    pub certify: bool,
    /// Whether F4 may reduce random combinations of rows, unless `certify` forbids it.
    pub probabilistic: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { division: Division::ByMatrix, sorts_generators: true, certify: false, probabilistic: false }
    }
}

/// What one strategy was given in a race.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Share {
    /// The strategies that it ran within, outermost first, and then its own name.
    pub path: Vec<&'static str>,
    /// Its work, with that of the races within it.
    pub work: u64,
    /// Whether it won.
    pub is_finished: bool,
}

/// How a result was found.
#[derive(Clone, Debug)]
pub struct Record {
    /// The steps that led to it.
    pub route: Vec<&'static str>,
    /// How the last algorithm reduced.
    pub division: Division,
    /// Whether the result is proved.
    pub certified: bool,
    /// The primes that lifting used.
    pub primes: usize,
    /// Every strategy that was started.
    pub shares: Vec<Share>,
    /// The winner of each race that led to the result, in the sequence in which the races began.
    pub winners: Vec<Strategy>,
}

impl Record {
    /// Adds a step to the route, unless it is there already.
    pub fn note(&mut self, step: &'static str) {
        if !self.route.contains(&step) {
            self.route.push(step);
        }
    }
}

/// One computation, or one strategy of it.
pub struct Run<'a> {
    /// What was asked for.
    pub settings: Settings,
    /// Counts, reports, pauses and cancels.
    pub observer: Observer<'a>,
    /// What has been done so far.
    pub record: Record,
    /// The winners of an earlier run on a like system. Each race to come is left to the first of these.
    pub(crate) script: &'a [Strategy],
}

impl<'a> Run<'a> {
    /// A computation that has done nothing yet.
    pub fn new(settings: Settings, observer: Observer<'a>) -> Self {
        let (route, shares, winners) = Default::default();
        let record = Record { route, division: settings.division, certified: true, primes: 0, shares, winners };
        Self { settings, observer, record, script: &[] }
    }

    /// Whether F4 may combine rows at random over `F`.
    pub fn linear_algebra<F: MatrixField>(&self) -> LinearAlgebra {
        let Settings { probabilistic, certify, division, .. } = self.settings;
        let is_random = probabilistic && !certify && division.over::<F>() == Division::ByMatrix;
        if is_random { LinearAlgebra::Probabilistic } else { LinearAlgebra::Exact }
    }

    /// With random linear algebra allowed over `F`, no result counts as proved, whichever strategy finds it.
    pub fn note_linear_algebra<F: MatrixField>(&mut self) {
        self.record.certified &= self.linear_algebra::<F>() == LinearAlgebra::Exact;
    }
}

/// Does `work` as a side computation of `observer`'s, with no races: those are left to the strategies of `script`.
pub fn repeat<T>(
    settings: Settings,
    script: &[Strategy],
    observer: &mut Observer<'_>,
    work: impl FnOnce(&mut Run<'_>) -> T,
) -> T {
    let aside = Observer { work: observer.work, turn: observer.turn, ..observer.silent() };
    let mut run = Run { script, ..Run::new(settings, aside) };
    let result = work(&mut run);
    observer.work = run.observer.work;
    result
}
