//! What a race knows of one strategy.

use sigbasis_poly::{Counters, Evidence, Observer};

use crate::strategy::Strategy;

/// The work of about a millisecond.
pub const MILLISECOND: u64 = 1_000_000;

/// How a strategy stands at the end of a turn.
#[derive(Clone, Debug)]
pub struct Standing {
    pub(crate) strategy: Strategy,
    /// All that it has done, and what it is about to do.
    pub work: u64,
    pub(crate) memory: u64,
    pub(crate) arithmetic: u64,
    pub(crate) counters: Counters,
    pub(crate) evidence: Evidence,
    /// The part of the work that has gone to the losers of its own races.
    pub(crate) overhead: u64,
    /// Whether a strategy within it has met a degree past the limit.
    pub(crate) has_overflowed: bool,
    /// For each turn so far, the pairs that had been taken up by its end, and the work less the overhead.
    history: Vec<(u64, u64)>,
}

impl Standing {
    /// As its observer shows.
    pub fn of(strategy: Strategy, observer: &Observer<'_>) -> Self {
        let Observer { work, memory, arithmetic, overhead, has_overflowed, evidence, .. } = *observer;
        Self {
            strategy,
            work,
            memory,
            arithmetic,
            overhead,
            has_overflowed,
            evidence,
            counters: observer.counters.clone(),
            history: Vec::new(),
        }
    }

    /// Takes over a `later` standing.
    pub fn update(&mut self, mut later: Self) {
        self.history.push((self.pairs().max(later.counters.pairs_reduced), later.useful_work()));
        later.history = std::mem::take(&mut self.history);
        *self = later;
    }

    pub(crate) fn pairs(&self) -> u64 {
        self.history.last().map_or(0, |&(pairs, _)| pairs)
    }

    pub(crate) fn useful_work(&self) -> u64 {
        self.work.saturating_sub(self.overhead)
    }

    /// The mean number of terms of the reducers that it has used one at a time.
    pub(crate) fn length_of_reducers(&self) -> f64 {
        (self.counters.field_operations + 30) as f64 / (self.counters.reduction_steps + 10) as f64
    }

    /// How many times as much work as `other` this strategy needed for the pairs that both have reduced.
    pub(crate) fn lag_behind(&self, other: &Self) -> f64 {
        let common = self.pairs().min(other.pairs());
        let work = |own: &Self| {
            let past = own.history.get(own.history.partition_point(|&(pairs, _)| pairs <= common));
            (MILLISECOND + past.map_or(own.useful_work(), |&(_, work)| work)) as f64
        };
        work(self) / work(other)
    }
}
