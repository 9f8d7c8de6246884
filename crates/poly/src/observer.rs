//! The one argument through which a computation counts, reports and is cancelled.

use std::time::Duration;

use sigbasis_arith::Meter;

use crate::{Counters, Overflow, Phase, PhaseProgress};

/// Why a computation ended without a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Interrupt {
    /// A degree outgrew the monoid. [`crate::Polynomials::compute`] starts again in a wider one.
    #[error("a degree is too large")]
    Overflow,
    /// The observer asked to stop.
    #[error("the computation was cancelled")]
    Cancelled,
    /// Whoever started this way to the result has given it up for another.
    #[error("the strategy was abandoned")]
    Abandoned,
}

impl From<Overflow> for Interrupt {
    fn from(_: Overflow) -> Self {
        Self::Overflow
    }
}

/// The size of a matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatrixShape {
    /// Reducers and rows to be reduced.
    pub rows: u64,
    /// Monomials.
    pub columns: u64,
    /// Nonzero coefficients.
    pub entries: u64,
}

/// One finished round of a computation, usually a degree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// For an incremental algorithm, the generator being added, counted from 1.
    pub step: Option<usize>,
    /// The degree of the round: of its pairs, or of its signatures.
    pub degree: u64,
    /// Pairs reduced in the round.
    pub pairs: u64,
    /// The round's matrix, if there was one.
    pub matrix: Option<MatrixShape>,
    /// Nonzero results.
    pub new_elements: u64,
    /// Reductions to zero.
    pub zero_reductions: u64,
    /// The time that the round took. Algorithms read no clock: whoever passes a report on fills this in.
    pub elapsed: Duration,
}

/// Shares the work among several strategies.
pub trait Scheduler: Sync {
    /// Pauses the calling strategy while the others have their turns. Returns the work up to which it may then go on,
    /// or [`Interrupt::Abandoned`].
    fn pause(&self, observer: &Observer<'_>) -> Result<u64, Interrupt>;
}

/// How long a strategy may go on.
#[derive(Clone, Copy)]
pub struct Turn<'a> {
    /// Whom to ask for more.
    pub scheduler: &'a dyn Scheduler,
    /// The work at which the turn ends.
    pub until: u64,
}

/// Counters, a listener for progress, and a way to cancel. The default one only counts.
#[derive(Clone, Default)]
pub struct Observer<'a> {
    /// The counts so far.
    pub counters: Counters,
    /// The work so far, as [`Meter::spend`] was told of it.
    pub work: u64,
    /// The part of the work of term reduction and plain elimination that is arithmetic in the field.
    pub arithmetic: u64,
    /// The part of the work that has gone to strategies that were behind in a race.
    pub overhead: u64,
    /// Whether a strategy has dropped out of a race under way, since a degree passed the limit.
    pub has_overflowed: bool,
    /// How well the algorithm under way is doing.
    pub evidence: crate::Evidence,
    /// About how many bytes the computation holds.
    pub memory: u64,
    /// Asked very often, from any thread, so it should be cheap. `true` cancels the computation.
    pub should_stop: Option<&'a (dyn Fn() -> bool + Sync)>,
    /// If the computation is one strategy among several: its turn.
    pub turn: Option<Turn<'a>>,
    /// Told of each finished round.
    pub on_progress: Option<&'a (dyn Fn(&Progress) + Sync)>,
    /// The round under way. An algorithm sets `step`, `degree` and `matrix`; [`Self::finish_round`] does the rest.
    pub round: Progress,
    /// Told when a phase starts, and as it goes on.
    pub on_phase: Option<&'a (dyn Fn(&PhaseProgress) + Sync)>,
    /// The phase that was entered last.
    pub phase: Option<Phase>,
}

impl Meter for Observer<'_> {
    type Stop = Interrupt;

    /// The amounts must not depend on the threads. Work that threads share is accounted for before or after, and
    /// meanwhile they call [`Self::check`].
    #[inline]
    fn spend(&mut self, work: u64) -> Result<(), Interrupt> {
        self.work = self.work.saturating_add(work);
        if let Some(Turn { scheduler, until }) = self.turn
            && self.work > until
        {
            self.turn = Some(Turn { scheduler, until: scheduler.pause(self)? });
        }
        self.check()
    }
}

impl Observer<'_> {
    /// Fails if the computation has been cancelled.
    #[inline]
    pub fn check(&self) -> Result<(), Interrupt> {
        if self.should_stop.is_some_and(|stop| stop()) { Err(Interrupt::Cancelled) } else { Ok(()) }
    }

    /// Says about how many bytes the computation now holds. The number must not depend on the threads.
    pub fn hold(&mut self, bytes: u64) {
        self.memory = bytes;
    }

    /// Does a side computation, whose work counts, but which reports no rounds and leaves the counters as they are.
    pub fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let kept = (std::mem::take(&mut self.counters), std::mem::take(&mut self.round), self.on_progress.take());
        let result = work(self);
        (self.counters, self.round, self.on_progress) = kept;
        result
    }

    /// An observer for a task on another thread: it is cancelled with this one, reports nothing and counts apart.
    pub fn silent(&self) -> Self {
        Self { should_stop: self.should_stop, ..Self::default() }
    }

    /// Reports the start of a phase.
    pub fn enter(&mut self, phase: Phase) {
        self.phase = Some(phase);
        self.advance(0, None);
    }

    /// Reports how far the phase has come.
    pub fn advance(&self, done: usize, total: Option<usize>) {
        if let Some((listener, phase)) = self.on_phase.zip(self.phase) {
            listener(&PhaseProgress { phase, done: done as u64, total: total.map(|total| total as u64) });
        }
    }

    /// Finishes the round under way if it has another degree, and goes on in `degree`.
    pub fn enter_degree(&mut self, degree: u64) {
        if degree != self.round.degree {
            self.finish_round();
            self.round.degree = degree;
        }
    }

    /// Counts a finished reduction of a pair or a generator, in the round and in `zero_reductions`.
    pub fn count_reduction(&mut self, is_zero: bool) {
        self.round.pairs += 1;
        self.round.new_elements += u64::from(!is_zero);
        self.round.zero_reductions += u64::from(is_zero);
        self.counters.zero_reductions += u64::from(is_zero);
    }

    /// Reports the round under way, unless nothing was reduced in it, and starts another.
    pub fn finish_round(&mut self) {
        if let Some(listener) = self.on_progress.filter(|_| self.round.pairs > 0) {
            listener(&self.round);
        }
        self.round = Progress { step: self.round.step, degree: self.round.degree, ..Progress::default() };
    }
}
