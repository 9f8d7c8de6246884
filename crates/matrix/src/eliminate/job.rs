//! One elimination: its rows in waves, and a wave's rows in blocks, on any number of threads.
//!
//! Every result is determined by the matrix alone, whatever the blocks were, so the threads cannot change it. Nor can
//! they change the work: that is counted for each four rows, from the reducers that those need.

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use rayon::prelude::*;
use sigbasis_arith::Meter;
use sigbasis_poly::{Interrupt, Observer};

use crate::column::Column;
use crate::eliminate::lanes::{Lanes, Scratch};
use crate::eliminate::panel::{Dense, Panel};
use crate::kernel::Kernel;
use crate::matrix::Matrix;
use crate::rows::{OwnedRow, Row};
use crate::work::{PARTS, QUARTET};

/// The rows in a block of a sparse matrix, where they share few reducers.
const SPARSE_WIDTH: usize = QUARTET;
/// Matrices with fewer entries than this are not worth a second thread.
const SHARED_ENTRIES: u64 = 1 << 14;
/// A block is narrowed to keep its sums within this, which only long primes or a million columns reach.
const MOST_SCRATCH_BYTES: usize = 1 << 28;
/// Waves are multiples of so many blocks, so that threads have some to share.
const BLOCKS_A_WAVE: usize = 4;
/// A wave may take this much work before it is accounted for, or half of the work so far if that is more.
const LEAST_CREDIT: u64 = 1 << 24;

/// Brings a block's lanes some way towards their results. It is told the position of the block's first row.
pub(crate) type Reduce<'a, K> = dyn Fn(&mut Lanes<'_, K>, usize) -> Result<(), Interrupt> + Sync + 'a;
/// Is told of each row's new leading column, if it has one, and says whether the remaining rows may be left out.
pub(crate) type IsEnough<'a> = dyn FnMut(Option<Column>) -> bool + Send + 'a;

pub(crate) struct Job<'a, K: Kernel> {
    pub kernel: K,
    pub matrix: &'a Matrix,
    pub scratch: &'a Mutex<Vec<Scratch<K::Sum>>>,
}

/// The nonzero results of an elimination, in a panel for each block.
#[derive(Default)]
pub(crate) struct Panels<V> {
    pub list: Vec<Panel<V>>,
    /// The rows that have been taken.
    rows: usize,
    pub rank: usize,
    /// The results' nonzero entries.
    entries: u64,
}

impl<V> Panels<V> {
    /// Forgets the rows that `work` adds.
    pub(super) fn unchanged_by<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (panels, counts) = (self.list.len(), (self.rows, self.rank, self.entries));
        let result = work(self);
        self.list.truncate(panels);
        (self.rows, self.rank, self.entries) = counts;
        result
    }
}

/// What a block has given.
struct Finished<V> {
    rows: Vec<OwnedRow<V>>,
    /// In parts of a unit.
    work: u64,
}

impl<K: Kernel> Job<'_, K> {
    fn threads(&self) -> usize {
        if self.matrix.shape.entries < SHARED_ENTRIES { 1 } else { rayon::current_num_threads() }
    }

    /// The bytes of one lane's sums.
    fn lane_bytes(&self) -> usize {
        self.matrix.columns() * 2 * self.kernel.value_bytes()
    }

    /// The most rows in a block.
    pub(super) fn widest(&self) -> usize {
        let fitting = MOST_SCRATCH_BYTES / self.lane_bytes().max(1) / QUARTET * QUARTET;
        if self.matrix.is_sparse() { SPARSE_WIDTH } else { fitting.clamp(QUARTET, K::WIDEST) }
    }

    /// Says that the sums of a block of these `rows` are about to be held too, and lets a scheduler object.
    pub(super) fn hold_scratch(&self, rows: usize, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        let bytes = (self.lane_bytes() * self.widest().min(rows.next_multiple_of(QUARTET))) as u64;
        observer.hold(observer.memory + bytes);
        observer.spend(bytes / 32)
    }

    /// The blocks of a wave: as wide as rows share their reducers, but evenly over the threads.
    fn blocks(&self, wave: Range<usize>) -> Vec<Range<usize>> {
        let count = wave.len().div_ceil(self.widest()).next_multiple_of(self.threads());
        let width = wave.len().div_ceil(count).next_multiple_of(QUARTET);
        wave.clone().step_by(width).map(|start| start..wave.end.min(start + width)).collect()
    }

    /// The next wave of the rows that are `left`, if they may each need all the reducers and `further` entries.
    fn wave(&self, left: Range<usize>, further: u64, observer: &Observer<'_>) -> Range<usize> {
        let costs = self.kernel.costs();
        let quartet = (self.matrix.shape.entries + further) * (costs.product + costs.access / 4) / PARTS;
        let rows = QUARTET * (LEAST_CREDIT.max(observer.work / 2) / quartet.max(1)).min(left.len() as u64) as usize;
        let rows = rows.max(1).next_multiple_of(BLOCKS_A_WAVE * K::WIDEST);
        // The last few rows would make a poor wave of their own.
        left.start..if 2 * left.len() < 3 * rows { left.end } else { left.start + rows }
    }

    /// Lets the threads take the blocks in sequence, each until `work` breaks. The first blocks tend to be the slowest.
    fn for_each_block(
        &self,
        blocks: usize,
        work: &(dyn Fn(usize) -> Result<ControlFlow<()>, Interrupt> + Sync),
    ) -> Result<(), Interrupt> {
        share(self.threads().min(blocks), blocks, work)
    }

    /// Loads `rows`, lets `reduce` work on them, and takes them out.
    pub(super) fn in_lanes(
        &self,
        rows: &[Row<'_, K::Value>],
        observer: &Observer<'_>,
        reduce: &mut dyn FnMut(&mut Lanes<'_, K>) -> Result<(), Interrupt>,
    ) -> Result<Dense<K>, Interrupt> {
        observer.check()?;
        let pool = || self.scratch.lock().unwrap_or_else(PoisonError::into_inner);
        // If the block is interrupted, its scratch memory is not zero, and does not go back.
        let mut scratch = pool().pop().unwrap_or_default();
        let mut lanes = Lanes::new(&self.kernel, &mut scratch, self.matrix, rows, observer);
        reduce(&mut lanes)?;
        let dense = lanes.finish()?;
        pool().push(scratch);
        Ok(dense)
    }

    /// Accounts for a wave that made results with so many `terms` in all.
    pub(super) fn account(&self, parts: u64, terms: u64, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        observer.hold(observer.memory + terms * self.kernel.value_bytes() as u64);
        // A term is reduced, moved out of its lane, and stored.
        let costs = self.kernel.costs();
        observer.spend((parts + terms * (costs.reduction / 4 + 8 * costs.access)) / PARTS)
    }

    /// Each of `rows` after `reduce`.
    pub(crate) fn reduce_each(
        &self,
        rows: &[Row<'_, K::Value>],
        reduce: &Reduce<'_, K>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<OwnedRow<K::Value>>, Interrupt> {
        let (mut results, before) = (Vec::with_capacity(rows.len()), observer.memory);
        self.hold_scratch(rows.len(), observer)?;
        while results.len() < rows.len() {
            let blocks = self.blocks(self.wave(results.len()..rows.len(), 0, observer));
            let finished: Vec<OnceLock<Finished<K::Value>>> = blocks.iter().map(|_| OnceLock::new()).collect();
            self.for_each_block(blocks.len(), &|block| {
                let (first, rows) = (blocks[block].start, &rows[blocks[block].clone()]);
                let dense = self.in_lanes(rows, observer, &mut |lanes| reduce(lanes, first))?;
                let rows = (0..rows.len()).map(|lane| dense.row(first, lane)).collect();
                finished[block].get_or_init(|| Finished { rows, work: dense.work.iter().sum() });
                Ok(ControlFlow::Continue(()))
            })?;
            let (mut parts, mut terms) = (0, 0);
            for Finished { rows, work } in finished.into_iter().filter_map(OnceLock::into_inner) {
                (parts, terms) = (parts + work, terms + rows.iter().map(|row| row.nonzero as u64).sum::<u64>());
                results.extend(rows);
            }
            self.account(parts, terms, observer)?;
        }
        observer.hold(before);
        Ok(results)
    }

    /// As [`Self::reduce_each`], but the leading terms stay.
    pub(crate) fn reduce_tails(
        &self,
        rows: &[Row<'_, K::Value>],
        reduce: &Reduce<'_, K>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<OwnedRow<K::Value>>, Interrupt> {
        let tails: Vec<_> = rows.iter().map(|&row| Row { lead: None, ..row }).collect();
        let mut reduced = self.reduce_each(&tails, reduce, observer)?;
        reduced.iter_mut().zip(rows).for_each(|(reduced, row)| reduced.lead = row.lead);
        Ok(reduced)
    }

    /// Reduces each of `rows` with `first`, and then by the results of all the rows before it. The nonzero results
    /// join `panels`.
    ///
    /// Each block waits for the panels before its own. Threads that are running have taken those, so none waits for ever.
    pub(crate) fn echelon(
        &self,
        panels: &mut Panels<K::Value>,
        rows: &[Row<'_, K::Value>],
        is_enough: &mut IsEnough<'_>,
        first: &Reduce<'_, K>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let (origin, mut done, before) = (panels.rows, 0, observer.memory);
        self.hold_scratch(rows.len(), observer)?;
        // Only the block whose turn it is holds the lock. The test is gone once it has had enough.
        let mut early_stop = Mutex::new(Some(is_enough));
        while done < rows.len() && early_stop.get_mut().is_ok_and(|is_enough| is_enough.is_some()) {
            let wave = self.wave(done..rows.len(), panels.entries + (done + K::WIDEST).pow(2) as u64 / 2, observer);
            let blocks = self.blocks(wave.clone());
            let finished: Vec<OnceLock<Finished<K::Value>>> = blocks.iter().map(|_| OnceLock::new()).collect();
            let counted = AtomicUsize::new(wave.end);
            self.for_each_block(blocks.len(), &|block| {
                let (promise, positions) = (Promise(&finished[block]), blocks[block].clone());
                let mut dense = self.in_lanes(&rows[positions.clone()], observer, &mut |lanes| {
                    first(lanes, positions.start)?;
                    let recent = finished[..block].iter().map(|block| &block.wait().rows);
                    panels.list.iter().chain(recent).try_for_each(|panel| lanes.reduce_by(panel))
                })?;
                let mut early_stop = early_stop.lock().unwrap_or_else(PoisonError::into_inner);
                let Some(is_enough) = early_stop.as_mut() else { return Ok(ControlFlow::Break(())) };
                let mut panel = dense.panel(&self.kernel, origin + positions.start, observer)?;
                let lead = |position| panel.iter().find(|row| row.origin == origin + position).map(OwnedRow::pivot);
                if let Some(last) = positions.clone().find(|&position| is_enough(lead(position))) {
                    panel.retain(|row| row.origin <= origin + last);
                    dense.work[(last - positions.start) / QUARTET + 1..].fill(0);
                    counted.store(last + 1, Ordering::Relaxed);
                    *early_stop = None;
                }
                promise.0.get_or_init(|| Finished { rows: panel, work: dense.work.iter().sum() });
                Ok(if early_stop.is_some() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
            })?;

            // Each block has looked at every earlier result, to see whether it needs that.
            let (end, known) = (counted.into_inner(), panels.entries);
            let (mut parts, mut looks) = (0, panels.rank * (end - wave.start));
            for Finished { rows, work } in finished.into_iter().filter_map(OnceLock::into_inner) {
                (parts, panels.rank) = (parts + work, panels.rank + rows.len());
                looks += rows.iter().map(|row| origin + end - row.origin).sum::<usize>();
                panels.entries += rows.iter().map(|row| row.nonzero as u64).sum::<u64>();
                panels.list.extend(Some(rows).filter(|panel| !panel.is_empty()));
            }
            self.account(parts + 2 * PARTS * (looks / self.widest()) as u64, panels.entries - known, observer)?;
            (done, panels.rows) = (wave.end, origin + end);
        }
        observer.hold(before);
        Ok(())
    }
}

/// Not generic, so that it is compiled once.
fn share(
    threads: usize,
    blocks: usize,
    work: &(dyn Fn(usize) -> Result<ControlFlow<()>, Interrupt> + Sync),
) -> Result<(), Interrupt> {
    let next = AtomicUsize::new(0);
    let worker = |_| loop {
        let block = next.fetch_add(1, Ordering::Relaxed);
        if block >= blocks || work(block)?.is_break() {
            return Ok(());
        }
    };
    if threads == 1 { worker(0) } else { (0..threads).into_par_iter().with_max_len(1).try_for_each(worker) }
}

/// Leaves an empty panel if its maker gives up, so that no thread waits for ever.
struct Promise<'a, V>(&'a OnceLock<Finished<V>>);

impl<V> Drop for Promise<'_, V> {
    fn drop(&mut self) {
        self.0.get_or_init(|| Finished { rows: Vec::new(), work: 0 });
    }
}
