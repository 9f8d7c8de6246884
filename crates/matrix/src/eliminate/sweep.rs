//! The sweep: a block goes through the matrix's reducers from left to right.

use sigbasis_poly::Interrupt;

use crate::column::Column;
use crate::eliminate::lanes::{ALL_LANES, Chain, LaneSet, Lanes};
use crate::kernel::{Kernel, MatrixField};
use crate::tails::Tails;
use crate::work::{Costs, PARTS};

/// The chains that a sweep has open.
pub(crate) struct Sweep<'a, F: MatrixField> {
    tails: &'a Tails<F>,
    pub(super) chains: Vec<Chain<'a, F::Kernel>>,
    /// Places in `chains` that hold an empty one.
    free: Vec<usize>,
    /// What a reducer costs four lanes, apart from its entries.
    reducer_work: u64,
    /// What an entry costs them, by the number of reducers in the group: they share their visits to the columns.
    entry_work: [u64; 9],
}

impl<'a, F: MatrixField> Sweep<'a, F> {
    pub(crate) fn begin(lanes: &mut Lanes<'_, F::Kernel>, tails: &'a Tails<F>) -> Self {
        let (columns, Costs { product, access, reduction, .. }) = (lanes.matrix.columns() as u64, lanes.costs);
        let (fixed, reducer_work, for_column) = if lanes.matrix.is_sparse() {
            lanes.touch_rows();
            // Four lanes are a whole block here, and bear alone what it costs to find a reducer and its columns.
            (columns / 32 * PARTS, reduction + 60 * PARTS, access + 4 * PARTS)
        } else {
            // The sweep reaches most columns many times over, and it is cheaper to mark them all at once.
            lanes.touch_all();
            // So every reducer's column is reduced, in the lanes that do not need it too.
            let reducers = lanes.matrix.reducible.iter().map(|word| u64::from(word.count_ones())).sum::<u64>();
            (columns * (access + 4 * PARTS) + reducers * (reduction + 6 * PARTS), 10 * PARTS, access)
        };
        lanes.charge_all(fixed);
        let entry_work = std::array::from_fn(|reducers| product + for_column / reducers.max(1) as u64);
        Self { tails, chains: Vec::new(), free: Vec::new(), reducer_work, entry_work }
    }

    /// Reduces by the matrix's reducers. `allowed(column)` are the lanes that its reducer may change.
    pub(crate) fn run<'s: 'a>(
        lanes: &mut Lanes<'s, F::Kernel>,
        tails: &'a Tails<F>,
        allowed: impl Fn(Column) -> LaneSet,
    ) -> Result<(), Interrupt> {
        Self::run_with(lanes, tails, |_, column| allowed(column))
    }

    /// Reduces every lane, and leaves in each reducer's column the factor by which it was taken off.
    pub(crate) fn divide<'s: 'a>(lanes: &mut Lanes<'s, F::Kernel>, tails: &'a Tails<F>) -> Result<(), Interrupt> {
        let (mut columns, mut quotients) = (Vec::new(), Vec::new());
        Self::run_with(lanes, tails, |lanes, column| {
            if lanes.kernel.reduce(lanes.column(column)) {
                columns.push(column);
                quotients.extend_from_slice(lanes.column(column));
            }
            ALL_LANES
        })?;
        lanes.touch(&columns);
        columns
            .iter()
            .zip(quotients.chunks(lanes.width))
            .for_each(|(&column, all)| lanes.column(column).clone_from_slice(all));
        Ok(())
    }

    #[inline(always)]
    fn run_with<'s: 'a>(
        lanes: &mut Lanes<'s, F::Kernel>,
        tails: &'a Tails<F>,
        mut allowed: impl FnMut(&mut Lanes<'s, F::Kernel>, Column) -> LaneSet,
    ) -> Result<(), Interrupt> {
        let mut sweep = Self::begin(lanes, tails);
        for (word, &reducible) in lanes.matrix.reducible.iter().enumerate() {
            let mut ahead = reducible;
            while lanes.touched[word] & ahead != 0 {
                let bit = (lanes.touched[word] & ahead).trailing_zeros();
                ahead &= u64::MAX << bit << 1;
                let column = Column::new(64 * word + bit as usize);
                let allowed = allowed(lanes, column);
                sweep.pass(lanes, column, allowed)?;
            }
        }
        Ok(())
    }

    /// Reduces the `allowed` lanes by the reducer of `column`. Every touched column that has one must be passed, in turn.
    #[inline(always)]
    pub(crate) fn pass<'s: 'a>(
        &mut self,
        lanes: &mut Lanes<'s, F::Kernel>,
        column: Column,
        allowed: LaneSet,
    ) -> Result<(), Interrupt> {
        let matrix = lanes.matrix;
        let link = matrix.links[column.index()];
        let next = link.next().map(|next| matrix.links[next.index()].reducer);
        let group = link.reducer.group as usize;
        let place = match std::mem::take(&mut lanes.open[group]) {
            0 => self.free.pop().unwrap_or_else(|| {
                self.chains.push(Chain::default());
                self.chains.len() - 1
            }),
            open => open as usize - 1,
        };
        let (chain, later) = (&mut self.chains[place], next.map_or(0, |next| next.length as usize));
        let entry_work = self.entry_work[matrix.groups[group].reducers.min(8) as usize];
        let work = self.reducer_work + u64::from(link.reducer.length) * entry_work;
        lanes.apply(chain, matrix.row(self.tails, link.reducer), allowed, later, work)?;
        match next.filter(|_| !chain.tails.is_empty()) {
            Some(next) => {
                lanes.touch(&[next.lead]);
                lanes.open[group] = place as u32 + 1;
            }
            None => {
                chain.clear();
                self.free.push(place);
            }
        }
        Ok(())
    }
}
