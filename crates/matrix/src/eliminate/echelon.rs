//! F4's elimination: an echelon form modulo a matrix's reducers, which grows as rows are added.

use sigbasis_poly::{Interrupt, Observer, sort_by_key};

use crate::column::Column;
use crate::eliminate::combinations::{Combinations, Randomness};
use crate::eliminate::job::{IsEnough, Job, Panels};
use crate::eliminate::lanes::{ALL_LANES, Lanes};
use crate::eliminate::sweep::Sweep;
use crate::kernel::{MatrixField, Value};
use crate::matrix::Multiple;
use crate::rows::{OwnedRow, Row, Rows};
use crate::tails::Tails;
use crate::work::QUARTET;

/// The rows that have been added so far, in echelon form.
///
/// Wherever rows are added, `is_enough` is told of each one's new leading column in turn, if it has one. Once it
/// returns true, the remaining rows of that call are left out.
pub struct Echelon<'a, F: MatrixField> {
    pub(super) job: Job<'a, F::Kernel>,
    pub(super) tails: &'a Tails<F>,
    pub(super) panels: Panels<Value<F>>,
}

impl<F: MatrixField> Echelon<'_, F> {
    /// The number of nonzero results.
    pub fn rank(&self) -> usize {
        self.panels.rank
    }

    /// Adds rows, block by block.
    pub fn add_rows(
        &mut self,
        rows: &[Multiple],
        is_enough: &mut IsEnough<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let rows: Vec<_> = rows.iter().map(|&row| self.job.matrix.row(self.tails, row)).collect();
        self.sweep(&rows, is_enough, observer)
    }

    pub(super) fn sweep(
        &mut self,
        rows: &[Row<'_, Value<F>>],
        is_enough: &mut IsEnough<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let Self { job, tails, panels } = self;
        job.echelon(panels, rows, is_enough, &|lanes, _| Sweep::run(lanes, tails, |_| ALL_LANES), observer)
    }

    /// Whether random combinations of so many rows can be cheaper than the rows. Sparse ones would fill in.
    pub fn gains_by_combining(&self, rows: usize, randomness: &Randomness) -> bool {
        !self.job.matrix.is_sparse() && rows > 4 + 2 * randomness.zeros()
    }

    /// Adds random combinations of `rows`, until so many in succession have reduced to zero that `rows` almost
    /// certainly would. `is_enough` hears only of those that have not. About `expected` are likely not to.
    pub fn add_combinations(
        &mut self,
        rows: &[Multiple],
        expected: usize,
        randomness: &mut Randomness,
        is_enough: &mut (dyn FnMut(Column) -> bool + Send),
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let Self { job, tails, panels } = self;
        let (combinations, needed) = (Combinations::new(job.matrix, tails, rows), randomness.zeros());
        // A narrow block is cheaper, and may settle it.
        let first = (expected + needed).next_multiple_of(QUARTET);
        let mut count = if first < job.widest() { first } else { rows.len() + needed };
        let (mut zeros, mut is_done) = (0, false);
        while !is_done {
            let mut has_all = |lead: Option<Column>| {
                zeros = if lead.is_some() { 0 } else { zeros + 1 };
                is_done = zeros == needed || lead.is_some_and(&mut *is_enough);
                is_done
            };
            job.echelon(
                panels,
                &vec![Row::empty(); count],
                &mut has_all,
                &combinations.sweep(count, randomness),
                observer,
            )?;
            // What a block has found makes about as much again likely.
            count = if count < job.widest() {
                (needed - zeros + if zeros == 0 { count } else { 0 }).next_multiple_of(QUARTET)
            } else {
                rows.len() + needed
            };
        }
        Ok(())
    }

    /// Whether `rows` would almost certainly all reduce to zero, since so many random combinations of them do.
    pub fn spans(
        &mut self,
        rows: &[Multiple],
        randomness: &mut Randomness,
        observer: &mut Observer<'_>,
    ) -> Result<bool, Interrupt> {
        let Self { job, tails, panels } = self;
        let (combinations, count) = (Combinations::new(job.matrix, tails, rows), randomness.zeros());
        let (reduce, rank) = (combinations.sweep(count, randomness), panels.rank);
        panels.unchanged_by(|panels| {
            job.echelon(panels, &vec![Row::empty(); count], &mut |lead| lead.is_some(), &reduce, observer)?;
            Ok(panels.rank == rank)
        })
    }

    /// The reduced echelon form, by ascending leading column. A result's origin is the number of rows that had been
    /// taken before the one that it came from, and those are the first rows that are independent.
    pub fn reduced(self, observer: &mut Observer<'_>) -> Result<Rows<F>, Interrupt> {
        // A panel is zero at the leading columns of those before it, so its own and the later ones finish it.
        let panels = &self.panels.list;
        let mut pivots: Vec<_> =
            panels.iter().enumerate().flat_map(|(i, panel)| panel.iter().map(move |row| (i, row))).collect();
        sort_by_key(&mut pivots, |(_, row)| row.origin);
        let rows: Vec<_> = pivots.iter().map(|(_, row)| row.borrow()).collect();
        let finish = |lanes: &mut Lanes<'_, F::Kernel>, first: usize| {
            panels[pivots[first].0..].iter().try_for_each(|panel| lanes.reduce_by(panel))
        };
        let mut reduced = self.job.reduce_tails(&rows, &finish, observer)?;
        reduced.iter_mut().zip(&pivots).for_each(|(row, (_, pivot))| row.origin = pivot.origin);
        sort_by_key(&mut reduced, OwnedRow::pivot);
        Ok(Rows(reduced))
    }
}
