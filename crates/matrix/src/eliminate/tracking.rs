//! Ranked elimination that finds its pivots within the sweep, so that a reducer becomes a row only if it is displaced.
//!
//! Blocks go by ascending rank, and the results of one are reducers for the next. Within a block, a lane that has found
//! its leading column must reduce the lanes above it. That is never done to the sums. As in Crout's LU decomposition,
//! they hold `L y`, where `y` are the true rows and `L` is triangular by rank, and `y` is solved for a column at a time.
//! A reducer that every lane may use clears both alike, so most columns need nothing of this.

use std::collections::BTreeMap;

use sigbasis_arith::{Field, Meter};
use sigbasis_poly::{Interrupt, Observer, sort_by_key};

use crate::column::Column;
use crate::eliminate::job::Job;
use crate::eliminate::lanes::{ALL_LANES, Chain, LaneSet, Lanes};
use crate::eliminate::panel::{Panel, pivot_work};
use crate::eliminate::sweep::Sweep;
use crate::kernel::{Kernel, MatrixField, Sum, Value};
use crate::matrix::Multiple;
use crate::rows::{OwnedRow, Row};
use crate::tails::Tails;
use crate::work::{PARTS, QUARTET};

/// A block has so many lanes for each row that waits, or that is done, as far as the kernel allows.
const SPARE_LANES: usize = 3;

/// A row of a block.
struct Member<F: Field> {
    rank: u32,
    multiple: Multiple,
    /// If it is a displaced reducer that joined on the way, the rank of the row that displaced it.
    cause: Option<u32>,
    lane: usize,
    /// Its row of `L`, by lane, without the diagonal.
    factors: Vec<F::Element>,
    /// Once it has a leading column, the inverse of the diagonal.
    scale: Option<F::Element>,
}

/// The rows of a block, and what has become of them.
struct Block<'a, F: MatrixField> {
    kernel: &'a F::Kernel,
    width: usize,
    /// By ascending rank.
    members: Vec<Member<F>>,
    /// The least rank of a row that waits outside the block. The members are below it.
    ceiling: u32,
    /// Rows that have to wait, each with its cause.
    deferred: Vec<(u32, Multiple, Option<u32>)>,
    /// The true rows' entries in the current column, by lane.
    entries: Vec<F::Element>,
}

impl<F: MatrixField> Block<'_, F> {
    fn admit(&mut self, rank: u32, multiple: Multiple, cause: Option<u32>, lane: usize) -> &mut Member<F> {
        let position = self.members.partition_point(|member| member.rank < rank);
        let factors = vec![self.kernel.field().zero(); self.width];
        self.members.insert(position, Member { rank, multiple, cause, lane, factors, scale: None });
        &mut self.members[position]
    }

    /// Leaves a row for a later block.
    fn defer(&mut self, rank: u32, multiple: Multiple, cause: Option<u32>) {
        self.ceiling = self.ceiling.min(rank);
        self.deferred.push((rank, multiple, cause));
    }

    /// Solves for `entries` in a column with these reduced `sums`, and perhaps a reducer with its rank. The sums become
    /// the multiples of the reducer that are to be taken off. Returns the lane, if any, that has been given to another row.
    fn solve(&mut self, sums: &mut [Sum<F>], reducer: Option<(u32, Multiple)>) -> Option<usize> {
        let (kernel, field) = (self.kernel, self.kernel.field());
        let widen = |element: &F::Element| F::Kernel::widen(&kernel.value(element));
        // The rank and the lane of the row that leads here.
        let (mut pivot, mut has_entries, mut users) = (None, false, 0 as LaneSet);
        self.entries.fill(field.zero());
        for Member { rank, lane, factors, scale, .. } in &mut self.members {
            let mut rest = kernel.element(&F::Kernel::narrow(&sums[*lane]));
            if has_entries {
                rest = field.sub(&rest, &field.dot(factors, &self.entries));
            }
            if field.is_zero(&rest) {
                continue;
            } else if let Some((_, pivot)) = pivot {
                factors[pivot] = rest;
            } else if reducer.is_some_and(|(reducer, _)| reducer < *rank) {
                sums[*lane] = widen(&rest);
                users |= 1 << *lane;
            } else {
                if scale.is_none() {
                    pivot = Some((*rank, *lane));
                }
                self.entries[*lane] = field.mul(&rest, scale.get_or_insert_with(|| field.inverse(&rest)));
                has_entries = true;
            }
        }
        (0..self.width).filter(|lane| users >> lane & 1 == 0).for_each(|lane| sums[lane] = Sum::<F>::default());

        let ((cause, pivot), (rank, displaced)) = (pivot?, reducer?);
        let is_full = self.members.len() == self.width;
        if rank > self.ceiling || (is_full && self.members.last().is_some_and(|last| last.rank < rank)) {
            self.defer(rank, displaced, Some(cause));
            return None;
        }
        // No member depends on the last, so that can make room.
        let evicted = self.members.pop_if(|_| is_full);
        let lane = evicted.as_ref().map_or(self.members.len(), |evicted| evicted.lane);
        self.admit(rank, displaced, Some(cause), lane).factors[pivot] = field.one();
        // Taking the reducer off -1 times loads it.
        sums[lane] = widen(&field.neg(&field.one()));
        let Member { rank, multiple, cause, .. } = evicted?;
        self.defer(rank, multiple, cause);
        Some(lane)
    }
}

/// One elimination of a matrix that is not sparse.
pub(super) struct Tracking<'a, F: MatrixField> {
    pub job: &'a Job<'a, F::Kernel>,
    pub tails: &'a Tails<F>,
    pub reducer_ranks: &'a [u32],
}

/// For each column that a result leads, its panel and its position there.
type Pivots = Vec<Option<(u32, u32)>>;

impl<F: MatrixField> Tracking<'_, F> {
    /// The nonzero results of the matrix's rows and of the reducers that they displace. Their origins are their ranks.
    pub(super) fn echelon(
        &self,
        ranks: &[u32],
        observer: &mut Observer<'_>,
    ) -> Result<Vec<OwnedRow<Value<F>>>, Interrupt> {
        let (matrix, kernel) = (self.job.matrix, &self.job.kernel);
        let mut waiting: BTreeMap<u32, Multiple> = ranks.iter().copied().zip(matrix.rows().iter().copied()).collect();
        let (mut panels, mut pivots) = (Vec::new(), vec![None; matrix.columns()]);
        let before = observer.memory;
        self.job.hold_scratch(SPARE_LANES * ranks.len(), observer)?;
        let mut done = 0;
        while !waiting.is_empty() {
            // Each row is likely to displace a reducer, and that one another.
            let width = (SPARE_LANES * waiting.len().max(done)).next_multiple_of(QUARTET).min(self.job.widest());
            let first: Vec<_> = std::iter::from_fn(|| waiting.pop_first()).take(width).collect();
            let ceiling = waiting.first_key_value().map_or(u32::MAX, |(&rank, _)| rank);
            let entries = vec![kernel.field().zero(); width];
            let mut block = Block { kernel, width, members: Vec::new(), ceiling, deferred: Vec::new(), entries };
            let mut rows = vec![Row::empty(); width];
            for (lane, (rank, multiple)) in first.into_iter().enumerate() {
                block.admit(rank, multiple, None, lane);
                rows[lane] = matrix.row(self.tails, multiple);
            }
            let dense =
                self.job.in_lanes(&rows, observer, &mut |lanes| self.sweep(lanes, &mut block, &panels, &pivots))?;

            // What a row that could not be finished has displaced may not be displaced after all.
            let certain = block.deferred.iter().filter(|(.., cause)| cause.is_none_or(|cause| cause < block.ceiling));
            waiting.extend(certain.map(|&(rank, multiple, _)| (rank, multiple)));
            let result = |member: &Member<F>| OwnedRow {
                origin: member.rank as usize,
                ..dense.row(0, member.lane).into_monic()
            };
            let mut panel: Panel<_> =
                block.members.iter().filter(|member| member.scale.is_some()).map(result).collect();
            sort_by_key(&mut panel, OwnedRow::pivot);
            panel.iter().zip(0..).for_each(|(row, i)| pivots[row.pivot().index()] = Some((panels.len() as u32, i)));
            observer.spend(32 * kernel.costs().conversion / PARTS * panel.len() as u64)?;
            self.job.account(dense.work.iter().sum(), panel.iter().map(|row| row.nonzero as u64).sum(), observer)?;
            panels.push(panel);
            done += block.members.len();
        }
        observer.hold(before);
        Ok(panels.into_iter().flatten().collect())
    }

    /// Leaves the true rows in the lanes of the block's members, monic.
    fn sweep(
        &self,
        lanes: &mut Lanes<'_, F::Kernel>,
        block: &mut Block<'_, F>,
        panels: &[Panel<Value<F>>],
        pivots: &Pivots,
    ) -> Result<(), Interrupt> {
        let (matrix, kernel, costs, least) = (self.job.matrix, &self.job.kernel, lanes.costs, block.members[0].rank);
        let solving = QUARTET as u64 * (2 * costs.conversion + block.width as u64 * costs.product);
        let mut sweep = Sweep::begin(lanes, self.tails);
        let mut chains: Vec<_> = panels.iter().map(|_| Chain::default()).collect();
        for column in (0..matrix.columns()).map(Column::new) {
            if !lanes.is_touched(column) {
                continue;
            }
            let reducer = matrix.reducer(column).map(|reducer| (self.reducer_ranks[column.index()], reducer));
            let mut is_solved = false;
            if let Some((panel, position)) = pivots[column.index()] {
                let (chain, rows) = (&mut chains[panel as usize], &panels[panel as usize][position as usize..]);
                let later = rows.get(1).map_or(0, |next| next.values.len());
                lanes.apply(chain, rows[0].borrow(), ALL_LANES, later, pivot_work(costs, false, &rows[0]))?;
            } else if reducer.is_none_or(|(rank, _)| rank >= least) && kernel.reduce(lanes.column(column)) {
                if let Some(lane) = block.solve(lanes.column(column), reducer) {
                    lanes.clear(lane, column, chains.iter_mut().chain(&mut sweep.chains))?;
                }
                lanes.charge_all(solving);
                lanes.stop_check.after(solving * (block.width / QUARTET) as u64)?;
                is_solved = true;
            }
            if reducer.is_some() {
                sweep.pass(lanes, column, ALL_LANES)?;
            }
            if is_solved {
                let entries = lanes.column(column).iter_mut().zip(&block.entries);
                entries.for_each(|(sum, entry)| *sum = F::Kernel::widen(&kernel.value(entry)));
                lanes.touch(&[column]);
            }
        }
        Ok(())
    }
}
