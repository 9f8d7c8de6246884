//! When a round of F4 has done enough.

use sigbasis_poly::{Monoid, Monomial};

/// After a fall in degree, a round ends when this many rows in succession have reduced to zero.
const ZERO_ROWS: usize = 32;

/// Follows a round row by row, and tells when to stop.
///
/// An element of lower degree than its round makes many of the round's pairs needless, and the others cheaper. So once
/// one has turned up and the rows have stopped giving anything new, the rest wait for a later round. That saves 40%
/// of the multiply-adds on Cyclic-9, and costs 10% more on the equilibria of a game of seven players.
#[derive(Debug)]
pub(crate) struct EarlyStop<'m> {
    monoid: &'m Monoid,
    degree: u64,
    generators: usize,
    rows: usize,
    /// The number of new elements, if it is known beforehand.
    rank: Option<usize>,
    seen: usize,
    reduced: usize,
    found: usize,
    consecutive_zero_rows: usize,
    has_fallen: bool,
}

impl<'m> EarlyStop<'m> {
    /// For a round of so many `rows`, of which the first are `generators`.
    pub(crate) fn new(monoid: &'m Monoid, degree: u64, [generators, rows]: [usize; 2], rank: Option<usize>) -> Self {
        Self {
            monoid,
            degree,
            generators,
            rows,
            rank,
            seen: 0,
            reduced: 0,
            found: 0,
            consecutive_zero_rows: 0,
            has_fallen: false,
        }
    }

    /// Whether all the remaining rows are known to reduce to zero.
    pub(crate) fn is_complete(&self) -> bool {
        self.rank == Some(self.found)
    }

    /// The number of rows, from the first on, that need no more work.
    pub(crate) fn rows_done(&self) -> usize {
        if self.is_complete() { self.rows } else { self.seen }
    }

    /// About how many rows and combinations of rows have been reduced.
    pub(crate) fn rows_reduced(&self) -> usize {
        self.reduced
    }

    /// Takes note of the next row's new leading monomial, if it has one, and tells whether the round should end.
    pub(crate) fn is_enough(&mut self, lead: Option<&Monomial>) -> bool {
        (self.seen, self.reduced) = (self.seen + 1, self.reduced + 1);
        self.found += usize::from(lead.is_some());
        self.consecutive_zero_rows = if lead.is_some() { 0 } else { self.consecutive_zero_rows + 1 };
        self.has_fallen |= self.monoid.is_graded() && lead.is_some_and(|lead| self.monoid.degree(lead) < self.degree);
        self.is_over()
    }

    /// Takes note of a new element that came from no row in particular, and tells whether it is known to be the last.
    pub(crate) fn has_all_with_one_more(&mut self) -> bool {
        (self.found, self.reduced) = (self.found + 1, self.reduced + 1);
        self.is_complete()
    }

    /// Takes note that the next so many rows would give nothing new.
    pub(crate) fn settle(&mut self, rows: usize) {
        (self.seen, self.reduced) = (self.seen + rows, self.reduced + rows.min(ZERO_ROWS));
    }

    /// Takes note that the remaining rows would give nothing new.
    pub(crate) fn settle_rest(&mut self) {
        self.rank = Some(self.found);
    }

    /// Whether the round should end.
    pub(crate) fn is_over(&self) -> bool {
        let is_worth_a_break = self.seen >= self.generators && self.rows - self.seen >= 2 * ZERO_ROWS;
        self.is_complete() || (self.has_fallen && self.consecutive_zero_rows >= ZERO_ROWS && is_worth_a_break)
    }
}
