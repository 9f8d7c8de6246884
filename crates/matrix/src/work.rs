//! What the steps of a matrix cost, in the unit of a [`sigbasis_arith::Meter`].
//!
//! The figures were fitted to the times of F4 and `ssg` on one core, beside Buchberger's algorithm, over dense, sparse, tiny, many-variable
//! and lex systems. They are the same on every processor, so that the routes that they decide are too.

use sigbasis_poly::{Interrupt, Monoid, Observer};

/// Elimination counts in so many parts of a unit.
pub(crate) const PARTS: u64 = 64;
/// Work is counted for so many rows together. Blocks are multiples of it, so it is the same whatever the blocks are.
pub(crate) const QUARTET: usize = 4;
/// The observer is asked after about this much work.
pub(crate) const BETWEEN_CHECKS: u64 = 1 << 21;

/// Setting up a matrix, however small.
pub(crate) const MATRIX: u64 = 12_000;
/// Loading a row, taking it out and storing it, however short.
pub(crate) const ROW: u64 = 500;

/// What a kernel's operations cost, in 64ths of a unit.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// A multiply-add in each of four lanes.
    pub(crate) product: u64,
    /// Loading and storing the sums of four lanes.
    pub(crate) access: u64,
    /// Reducing the sums of four lanes.
    pub(crate) reduction: u64,
    /// Turning an element into a stored coefficient, or back.
    pub(crate) conversion: u64,
}

/// Looking up a product in the table.
pub(crate) fn product(monoid: &Monoid) -> u64 {
    3 + 2 * monoid.words() as u64
}

/// Entering a new monomial, and searching among so many leading monomials for its reducer.
pub(crate) fn search(monoid: &Monoid, leads: usize) -> u64 {
    (60 + 8 * monoid.words() + 2 * monoid.variables().min(24) + leads / 64) as u64
}

/// Placing a multiple of a polynomial.
pub(crate) fn multiple(monoid: &Monoid) -> u64 {
    110 + 5 * monoid.words() as u64
}

/// The page faults and cache misses of a matrix that holds so many bytes. Without this, F4's time for a unit of work is
/// half as long again at 40 MiB as at 4.
pub(crate) fn memory(bytes: u64) -> u64 {
    bytes.saturating_sub(2 << 20) / 2
}

/// Sorting so many monomials into columns.
pub(crate) fn sorting(monoid: &Monoid, count: usize) -> u64 {
    count as u64 * (4 * u64::from(count.max(1).ilog2()) + 10 * monoid.words() as u64)
}

/// Asks the observer now and then, on a thread that may not account for work.
pub(crate) struct StopCheck<'a> {
    observer: &'a Observer<'a>,
    /// The parts of a unit since the last question.
    unasked: u64,
}

impl<'a> StopCheck<'a> {
    pub(crate) fn new(observer: &'a Observer<'a>) -> Self {
        Self { observer, unasked: 0 }
    }

    /// Notes so many parts of a unit, and asks if it is time.
    #[inline]
    pub(crate) fn after(&mut self, parts: u64) -> Result<(), Interrupt> {
        self.unasked += parts;
        if self.unasked < BETWEEN_CHECKS * PARTS {
            return Ok(());
        }
        self.unasked = 0;
        self.observer.check()
    }
}
