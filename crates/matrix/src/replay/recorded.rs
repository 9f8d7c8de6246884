//! What a replay has to know of one elimination.

use crate::layout::Layout;
use crate::matrix::{Matrix, Multiple};

/// A matrix, and what became of its rows.
#[derive(Debug)]
pub struct RecordedRound {
    /// The matrix.
    pub matrix: Matrix,
    /// The rows that did not reduce to zero.
    pub useful: Vec<Multiple>,
    /// Those that did.
    pub vanished: Vec<Multiple>,
    /// Where the results went.
    pub layout: Layout,
    /// For each useful row, the result whose leading column it has brought in.
    pub(crate) results: Vec<usize>,
}

impl RecordedRound {
    /// The round in which the first `done` rows of `matrix` gave a result for each of `origins`.
    pub fn new(mut matrix: Matrix, done: usize, origins: &[usize], layout: Layout) -> Self {
        matrix.shrink();
        let mut results = vec![None; done];
        origins.iter().enumerate().for_each(|(result, &origin)| results[origin] = Some(result));
        let select = |is_useful| {
            let rows = matrix.rows().iter().zip(&results);
            rows.filter(|(_, result)| result.is_some() == is_useful).map(|(&row, _)| row).collect()
        };
        let (useful, vanished) = (select(true), select(false));
        Self { useful, vanished, results: results.into_iter().flatten().collect(), matrix, layout }
    }
}
