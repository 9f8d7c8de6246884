//! What a run shows of how well it is going, for those who share out the work.

/// Counts that an algorithm with matrices keeps up to date. Unlike [`crate::Counters`], they are no result.
#[derive(Clone, Copy, Debug, Default)]
pub struct Evidence {
    /// The elements of the basis so far.
    pub elements: u64,
    /// Those whose leading monomials are not minimal.
    pub redundant: u64,
    /// Those whose degrees are below their rounds'.
    pub fallen: u64,
    /// The rows of the round under way.
    pub rows: u64,
    /// The work of the rounds that have ended.
    pub work: u64,
    /// The part of that which has gone to rows that gave a new leading monomial.
    pub useful_work: u64,
    /// Whether the basis is complete, and only waits to be interreduced.
    pub is_complete: bool,
}

impl Evidence {
    /// Notes a round in which so many of the reduced `rows` were `useful`.
    pub fn end_round(&mut self, work: u64, rows: u64, useful: u64) {
        self.work += work;
        self.useful_work += work / rows.max(1) * useful;
    }
}
