//! What F4's loop asks of its matrices.

use sigbasis_poly::{Interrupt, MonomialBuf, Observer};

use crate::early_stop::EarlyStop;
use crate::pairs::{Multiples, Pairs};

/// Holds the basis's polynomials, which are numbered as the elements of [`Pairs`] are, and eliminates with them.
pub(crate) trait Elimination {
    type Matrix;

    /// A matrix in the making.
    type Builder<'a>
    where
        Self: 'a;

    /// Whether the pairs that wait in a degree are all taken before elements that have fallen make more there.
    const FINISHES_PAIRS_FIRST: bool = false;

    /// The rows that a round starts with: of pairs alone, and at most of generators and of the pairs beside them.
    const FIRST_ROWS: [usize; 2] = [64, usize::MAX];

    /// Rows beyond so many are better left to the next round.
    fn most_rows(&self, _: &Self::Builder<'_>) -> usize {
        usize::MAX
    }

    /// Whether the run is to end: it has done its job, or is better started again from its minimal elements and the generators.
    fn has_collapsed(&self) -> bool {
        false
    }

    /// A matrix whose first rows are the generators at these positions.
    fn begin(&self, generators: &[usize]) -> Result<Self::Builder<'_>, Interrupt>;

    /// Symbolic preprocessing, with further rows that are above all the columns so far, unless there were none. Returns
    /// the number of columns.
    fn extend(
        &self,
        builder: &mut Self::Builder<'_>,
        by_lcm: &[Multiples],
        pairs: &Pairs<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<usize, Interrupt>;

    fn finish(&self, builder: Self::Builder<'_>, observer: &mut Observer<'_>) -> Result<Self::Matrix, Interrupt>;

    /// Brings the rows to reduced echelon form modulo the reducers, and adds the nonzero ones to the basis. Returns
    /// their leading monomials, descending. `early_stop` hears of each row, and may end the round.
    fn reduce(
        &mut self,
        matrix: Self::Matrix,
        early_stop: &mut EarlyStop<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<MonomialBuf>, Interrupt>;
}
