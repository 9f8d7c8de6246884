//! A block of rows under reduction, one to a lane.

use sigbasis_arith::Field;
use sigbasis_poly::{Interrupt, Observer};

use crate::column::{Column, Entries};
use crate::eliminate::panel::{BlockWork, Dense, pivot_work};
use crate::kernel::Kernel;
use crate::matrix::Matrix;
use crate::rows::{OwnedRow, Row};
use crate::work::{self, Costs, PARTS, QUARTET, StopCheck};

/// A set of lanes, a bit for each.
pub(crate) type LaneSet = u32;
pub(crate) const ALL_LANES: LaneSet = LaneSet::MAX;
/// The kernel gets at most this many columns at a time, since it cannot be interrupted.
const COLUMNS_A_CALL: usize = 1 << 12;

/// Memory that one block after another uses. All of it is zero between blocks.
#[derive(Debug, Default)]
pub(crate) struct Scratch<S> {
    sums: Vec<S>,
    touched: Vec<u64>,
    /// For each group, 1 + the position of its open chain, or 0.
    open: Vec<u32>,
}

/// The reducers of a chain that the sweep has passed and that some lane needed, with their multipliers.
///
/// Their tails end together. When the sweep passes a reducer's leading column, the chain is added on the columns up to
/// the next reducer's, which is all that the sweep can read before then. So each column is visited once for the chain.
#[derive(Debug)]
pub(super) struct Chain<'a, K: Kernel> {
    pub tails: Vec<&'a [K::Value]>,
    pub multipliers: Vec<K::Sum>,
}

impl<K: Kernel> Default for Chain<'_, K> {
    fn default() -> Self {
        Self { tails: Vec::new(), multipliers: Vec::new() }
    }
}

impl<K: Kernel> Chain<'_, K> {
    pub(super) fn clear(&mut self) {
        self.tails.clear();
        self.multipliers.clear();
    }
}

/// Rows stored by column, so that a column's entries fill SIMD registers.
pub(crate) struct Lanes<'s, K: Kernel> {
    pub(super) kernel: &'s K,
    pub(super) costs: Costs,
    pub(super) matrix: &'s Matrix,
    rows: usize,
    /// The number of rows, rounded up to a multiple of the kernel's lanes.
    pub(super) width: usize,
    sums: &'s mut [K::Sum],
    /// A bit for each column that may be nonzero.
    pub(super) touched: &'s mut [u64],
    /// The rows, until their columns are marked in `touched`. A dense sweep has no need of that.
    unmarked: &'s [Row<'s, K::Value>],
    /// Whether the columns that a reducer reaches have yet to be marked in `touched`.
    is_marking: bool,
    pub(super) open: &'s mut [u32],
    work: BlockWork,
    pub(super) stop_check: StopCheck<'s>,
}

impl<'s, K: Kernel> Lanes<'s, K> {
    /// `rows` loaded into lanes.
    pub(crate) fn new(
        kernel: &'s K,
        scratch: &'s mut Scratch<K::Sum>,
        matrix: &'s Matrix,
        rows: &'s [Row<'s, K::Value>],
        observer: &'s Observer<'s>,
    ) -> Self {
        const CACHE_LINE: usize = 64;
        let width = if rows.len() <= K::LANES { K::LANES } else { rows.len().next_multiple_of(K::ALIGNED_LANES) };
        let needed = matrix.columns() * width + CACHE_LINE;
        if scratch.sums.len() < needed {
            // Fresh zeros of one word cost nothing until they are touched, which copying would do. Longer ones are written.
            let spare = if size_of::<K::Sum>() <= 8 { needed } else { needed / 8 };
            scratch.sums = Vec::new();
            scratch.sums = vec![K::Sum::default(); needed + spare];
        }
        scratch.touched.resize(matrix.reducible.len(), 0);
        scratch.open.resize(matrix.groups.len(), 0);
        let aligned = scratch.sums.as_ptr().align_offset(CACHE_LINE).min(CACHE_LINE);
        let Scratch { sums, touched, open } = scratch;
        let (costs, work, stop_check) = (kernel.costs(), BlockWork::default(), StopCheck::new(observer));
        let mut lanes = Self {
            kernel,
            costs,
            matrix,
            work,
            stop_check,
            rows: rows.len(),
            width,
            sums: &mut sums[aligned..],
            touched,
            unmarked: rows,
            is_marking: true,
            open,
        };
        let one = K::widen(&kernel.value(&kernel.field().one()));
        for (lane, row) in rows.iter().enumerate() {
            row.lead.iter().for_each(|column| lanes.sums[column.index() * width + lane] = one.clone());
            let sums = &mut lanes.sums[lane..];
            match row.entries.gaps() {
                Some(end_offsets) => {
                    for (column, &end_offset) in row.entries.columns.iter().zip(end_offsets) {
                        sums[column.index() * width] = K::widen(&row.values[row.values.len() - end_offset as usize]);
                    }
                }
                None => {
                    let values = &row.values[row.values.len() - row.entries.end_offset(0)..];
                    for (column, value) in row.entries.columns.iter().zip(values) {
                        sums[column.index() * width] = K::widen(value);
                    }
                }
            }
            lanes.work[lane / QUARTET] += work::ROW * PARTS;
        }
        lanes
    }

    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    #[inline]
    pub(super) fn touch(&mut self, columns: &[Column]) {
        // Neighbours share a word, and would wait for each other's stores. So four parts go side by side.
        let (touched, quarter) = (&mut *self.touched, columns.len() / 4);
        let mut mark = |column: &Column| touched[column.index() / 64] |= 1 << (column.index() % 64);
        let [a, b, c, d] = [0, 1, 2, 3].map(|part| &columns[part * quarter..][..quarter]);
        for i in 0..quarter {
            [a[i], b[i], c[i], d[i]].iter().for_each(&mut mark);
        }
        columns[4 * quarter..].iter().for_each(mark);
    }

    /// Marks the columns of the rows that were loaded, unless that has been done.
    pub(super) fn touch_rows(&mut self) {
        let mut marked: &[Column] = &[];
        for row in std::mem::take(&mut self.unmarked) {
            self.touch(row.lead.as_slice());
            // Rows that were made together have ends of one list for their columns.
            let columns = row.entries.columns;
            let is_shared = columns.as_ptr_range().end == marked.as_ptr_range().end;
            let new = columns.len().saturating_sub(if is_shared { marked.len() } else { 0 });
            if new > 0 {
                self.touch(&columns[..new]);
                marked = columns;
            }
        }
    }

    #[inline]
    pub(super) fn is_touched(&self, column: Column) -> bool {
        self.touched[column.index() / 64] >> (column.index() % 64) & 1 != 0
    }

    /// Clears the monic `reducer`'s leading column in `lanes`, and adds it to `chain`. The last `later` entries of the
    /// chain are left for a later call. Each four lanes that need the reducer are charged `work`.
    #[inline]
    pub(super) fn apply<'a>(
        &mut self,
        chain: &mut Chain<'a, K>,
        reducer: Row<'a, K::Value>,
        lanes: LaneSet,
        later: usize,
        work: u64,
    ) -> Result<(), Interrupt> {
        let lead = reducer.lead.expect("a reducer is monic").index();
        let sums = &mut self.sums[lead * self.width..][..self.width];
        let (start, mut needing) =
            (chain.multipliers.len(), self.kernel.take_multipliers(sums, &mut chain.multipliers));
        while needing & !lanes != 0 {
            let lane = (needing & !lanes).trailing_zeros() as usize;
            sums[lane] = self.kernel.negated(&std::mem::take(&mut chain.multipliers[start + lane]));
            needing ^= 1 << lane;
        }
        if needing == 0 {
            chain.multipliers.truncate(start);
        } else {
            chain.tails.push(reducer.values);
            for (quartet, total) in self.work.iter_mut().enumerate() {
                *total += if needing >> (QUARTET * quartet) & 0xF == 0 { 0 } else { work };
            }
        }
        if lanes == ALL_LANES {
            self.touched[lead / 64] &= !(1 << (lead % 64));
        }
        if !chain.tails.is_empty() {
            let entries = reducer.entries.slice(0..reducer.entries.len().saturating_sub(later));
            self.add(entries, &chain.tails, &chain.multipliers)?;
        }
        self.stop_check.after(20 * PARTS + self.width.div_ceil(QUARTET) as u64 * self.costs.reduction)
    }

    /// [`Kernel::add_entries`].
    #[inline]
    pub(super) fn add(
        &mut self,
        entries: Entries<'_>,
        rows: &[&[K::Value]],
        multipliers: &[K::Sum],
    ) -> Result<(), Interrupt> {
        let column = self.width.div_ceil(QUARTET) as u64 * (self.costs.access + rows.len() as u64 * self.costs.product);
        let mut start = 0;
        while start < entries.len() {
            let entries = entries.slice(start..entries.len().min(start + COLUMNS_A_CALL));
            if self.is_marking {
                self.touch(entries.columns);
            }
            self.kernel.add_entries(self.sums, self.width, entries, rows, multipliers);
            self.stop_check.after(entries.len() as u64 * column)?;
            start += COLUMNS_A_CALL;
        }
        Ok(())
    }

    /// Marks every column from the first that is touched on, and no more after that.
    pub(super) fn touch_all(&mut self) {
        for row in std::mem::take(&mut self.unmarked) {
            self.touch(row.lead.or(row.entries.columns.first().copied()).as_slice());
        }
        if let Some(first) = self.touched.iter().position(|&word| word != 0) {
            self.touched[first..].fill(u64::MAX);
            self.touched[self.matrix.reducible.len() - 1] >>= self.matrix.columns().wrapping_neg() % 64;
            self.is_marking = false;
        }
    }

    /// Charges each four lanes `work`.
    pub(super) fn charge_all(&mut self, work: u64) {
        self.work[..self.rows.div_ceil(QUARTET)].iter_mut().for_each(|total| *total += work);
    }

    /// Empties a lane, but for one column, and takes it out of the open chains.
    pub(super) fn clear<'c, 'a: 'c>(
        &mut self,
        lane: usize,
        kept: Column,
        chains: impl Iterator<Item = &'c mut Chain<'a, K>>,
    ) -> Result<(), Interrupt> {
        let columns = self.sums.chunks_exact_mut(self.width).take(self.matrix.columns()).enumerate();
        columns.filter(|&(column, _)| column != kept.index()).for_each(|(_, sums)| sums[lane] = K::Sum::default());
        for chain in chains {
            chain
                .multipliers
                .chunks_exact_mut(self.width)
                .for_each(|multipliers| multipliers[lane] = K::Sum::default());
        }
        let work = self.matrix.columns() as u64 * 2 * self.costs.access;
        self.work[0] += work;
        self.stop_check.after(work)
    }

    pub(super) fn column(&mut self, column: Column) -> &mut [K::Sum] {
        &mut self.sums[column.index() * self.width..][..self.width]
    }

    /// Reduces every lane by a panel, which is one chain.
    pub(crate) fn reduce_by(&mut self, panel: &[OwnedRow<K::Value>]) -> Result<(), Interrupt> {
        self.touch_rows();
        let Some(first) = panel.iter().position(|row| self.is_touched(row.pivot())) else { return Ok(()) };
        let mut chain = Chain::default();
        for (i, row) in panel.iter().enumerate().skip(first) {
            if !chain.tails.is_empty() || self.is_touched(row.pivot()) {
                let later = panel.get(i + 1).map_or(0, |next| next.values.len());
                self.apply(
                    &mut chain,
                    row.borrow(),
                    ALL_LANES,
                    later,
                    pivot_work(self.costs, self.matrix.is_sparse(), row),
                )?;
            }
        }
        Ok(())
    }

    /// Takes the rows out, and leaves the scratch memory zero.
    pub(crate) fn finish(mut self) -> Result<Dense<K>, Interrupt> {
        self.touch_rows();
        let Self { kernel, costs, matrix, rows, width, sums, touched, work, mut stop_check, .. } = self;
        let mut columns = Vec::new();
        for (word, bits) in touched.iter_mut().enumerate().filter(|(_, bits)| **bits != 0) {
            stop_check.after(u64::from(bits.count_ones()) * width.div_ceil(QUARTET) as u64 * costs.reduction)?;
            while *bits != 0 {
                let index = 64 * word + bits.trailing_zeros() as usize;
                *bits &= *bits - 1;
                if kernel.reduce(&mut sums[index * width..][..width]) {
                    columns.push(Column::new(index));
                }
            }
        }
        let stride = columns.len().next_multiple_of(K::LANES);
        let mut values = vec![K::Sum::default(); rows * stride];
        // A few columns at a time, so that both sides of the transposition stay in the cache.
        for (tile, columns) in columns.chunks(32).enumerate() {
            stop_check.after(32 * rows as u64 * costs.access)?;
            for (lane, row) in values.chunks_exact_mut(stride).enumerate() {
                for (value, column) in row[32 * tile..].iter_mut().zip(columns) {
                    *value = std::mem::take(&mut sums[column.index() * width + lane]);
                }
            }
        }
        Ok(Dense { columns: columns.into(), stride, values, work, is_sparse: matrix.is_sparse() })
    }
}
