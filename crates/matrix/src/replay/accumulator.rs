//! One row under reduction, modulo eight primes.

use sigbasis_arith::{InstructionSet, Simd, Vectorized};
use sigbasis_poly::Interrupt;

use super::octet::{LaneSet, Octet, OctetField, OctetSum};
use crate::column::{Column, Entries};
use crate::work::{PARTS, StopCheck};

/// The reducers that are added in one pass. So many products fit a folded sum.
const LONGEST_CHAIN: usize = 8;
/// A chain ends after so many of its reducers in succession were not needed.
const MOST_MISSES: u8 = 3;

// In parts of a unit of work, for all the lanes together.
const PRODUCT_WORK: u64 = 56;
const ENTRY_WORK: u64 = 64;
const REDUCER_WORK: u64 = 28 * PARTS;
const COLUMN_WORK: u64 = 2 * PARTS;
pub(super) const TERM_WORK: u64 = 6 * PARTS;

/// The nonzero terms of a row.
#[derive(Clone, Debug, Default)]
pub(super) struct Terms {
    pub columns: Vec<Column>,
    pub values: Vec<Octet>,
}

/// A monic row, but for its leading term.
pub(super) struct Reducer<'a> {
    /// What [`Accumulator::sweep`] reports it as.
    pub name: u32,
    pub entries: Entries<'a>,
    /// `None` if it was taken to be needless, and has not been computed.
    pub tail: Option<&'a [Octet]>,
    /// Reducers of one group have the last of the same entries.
    pub group: usize,
    /// The leading column of a later reducer of the group, and the number of its entries.
    pub next: Option<(Column, usize)>,
}

/// Reducers of one group, which have been added as far as the leading column of the next.
#[derive(Default)]
struct Chain<'a> {
    tails: [&'a [Octet]; LONGEST_CHAIN],
    multipliers: [Octet; LONGEST_CHAIN],
    length: usize,
    misses: u8,
}

/// All is zero between two rows.
pub(super) struct Accumulator<'f> {
    field: &'f OctetField,
    set: InstructionSet,
    sums: Vec<OctetSum>,
    columns: usize,
    /// A bit for each column whose sums may be nonzero.
    touched: Vec<u64>,
    /// How many more entries may be marked one by one, before it is cheaper to mark all columns. `None` once they are.
    marks_left: Option<usize>,
    /// The words of `touched` that the sweep has left behind.
    passed: usize,
    /// For each group, its place among the chains, counted from 1.
    open: Vec<u32>,
    /// Emptied rows. Aligned memory is slow to allocate.
    spare: Vec<Terms>,
    /// The primes that have left the recorded course.
    pub failed: LaneSet,
    /// In parts of a unit.
    pub work: u64,
}

impl<'f> Accumulator<'f> {
    pub(super) fn new(field: &'f OctetField, set: InstructionSet) -> Self {
        let (sums, touched, open, spare) = Default::default();
        Self { field, set, sums, columns: 0, touched, marks_left: None, passed: 0, open, spare, failed: 0, work: 0 }
    }

    /// Begins a row in a matrix of this size.
    pub(super) fn begin(&mut self, columns: usize, groups: usize) {
        self.sums.resize(self.sums.len().max(columns.next_multiple_of(64)), OctetSum::default());
        self.open.resize(self.open.len().max(groups), 0);
        self.touched.resize(columns.div_ceil(64), 0);
        (self.columns, self.marks_left, self.passed) = (columns, Some(columns), 0);
        self.work += 100 * PARTS + 2 * columns as u64;
    }

    /// Adds `multiplier` times these entries of `tail`.
    pub(super) fn add(&mut self, entries: Entries<'_>, tail: &[Octet], multiplier: Octet) {
        self.add_rows(entries, &[tail], &[multiplier]);
    }

    #[inline(always)]
    fn add_rows(&mut self, entries: Entries<'_>, tails: &[&[Octet]], multipliers: &[Octet]) {
        self.note(entries, tails.len());
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = self.set.avx512() {
            return super::avx512::add(avx512, &self.field.folds, &mut self.sums, entries, tails, multipliers);
        }
        self.set.run(Addition { field: self.field, sums: &mut self.sums, entries, tails, multipliers });
    }

    /// Marks the columns, and counts the work of adding so many rows there.
    #[inline(always)]
    fn note(&mut self, entries: Entries<'_>, rows: usize) {
        self.work += entries.len() as u64 * (ENTRY_WORK + rows as u64 * PRODUCT_WORK);
        let Some(left) = self.marks_left else { return };
        self.marks_left = left.checked_sub(entries.len());
        if self.marks_left.is_some() {
            entries.columns.iter().for_each(|column| self.touched[column.index() / 64] |= 1 << (column.index() % 64));
            self.work += entries.len() as u64 * PARTS;
        } else {
            self.touched[self.passed..].fill(u64::MAX);
            self.work += self.columns as u64 * COLUMN_WORK;
        }
    }

    /// Reduces from left to right, in the columns whose bits are set in `reducible`, and appends the names of the reducers
    /// that it took to `used`.
    pub(super) fn sweep<'a>(
        &mut self,
        reducible: &[u64],
        reducer: impl Fn(Column) -> Reducer<'a>,
        used: &mut Vec<u32>,
        stop_check: &mut StopCheck<'_>,
    ) -> Result<(), Interrupt> {
        self.set.run(Sweep { accumulator: self, reducible, reducer, used, stop_check })
    }

    /// Ends the row. The terms lie in spare memory, which is worth [`Self::recycle`].
    pub(super) fn take(&mut self) -> Terms {
        self.set.run(Taking(self))
    }

    /// Keeps the memory of a row for another.
    pub(super) fn recycle(&mut self, mut terms: Terms) {
        terms.columns.clear();
        terms.values.clear();
        if self.spare.len() < 2 {
            self.spare.push(terms);
        }
    }

    /// Multiplies `values` by `factor`, or by its inverse.
    pub(super) fn scale(&mut self, values: &mut [Octet], factor: Octet, divides: bool) {
        self.work += values.len() as u64 * TERM_WORK + if divides { 500 * PARTS } else { 0 };
        self.set.run(Scaling { field: self.field, values, factor, divides });
    }

    /// The residues in a column, which is left zero.
    #[inline(always)]
    fn take_column<S: Simd, const NEGATES: bool>(&mut self, simd: S, column: usize) -> Option<Octet> {
        let sum = &mut self.sums[column];
        let sums = [simd.load(&sum.0[0]), simd.load(&sum.0[1])];
        if simd.is_zero(simd.or(sums[0], sums[1])) {
            return None;
        }
        *sum = OctetSum::default();
        Some(self.field.reduce::<S, NEGATES>(simd, sums)).filter(|residues| !residues.is_zero())
    }

    /// Reduces by one reducer, if there is a `multiplier`, and carries its chain on. Returns whether that stays open.
    #[inline(always)]
    fn pass<'a>(&mut self, chain: &mut Chain<'a>, reducer: &Reducer<'a>, multiplier: Option<Octet>) -> bool {
        match (multiplier, reducer.tail) {
            (Some(multiplier), Some(tail)) => {
                (chain.tails[chain.length], chain.multipliers[chain.length]) = (tail, multiplier);
                (chain.length, chain.misses) = (chain.length + 1, 0);
            }
            (Some(multiplier), None) => self.failed |= multiplier.nonzero_lanes(),
            (None, _) => chain.misses += 1,
        }
        let next = reducer.next.filter(|_| (1..LONGEST_CHAIN).contains(&chain.length) && chain.misses < MOST_MISSES);
        let entries = reducer.entries.slice(0..reducer.entries.len() - next.map_or(0, |(_, later)| later));
        self.work += REDUCER_WORK;
        if entries.len() > 0 && chain.length > 0 {
            self.add_rows(entries, &chain.tails[..chain.length], &chain.multipliers);
        }
        if let Some((lead, _)) = next {
            self.touched[lead.index() / 64] |= 1 << (lead.index() % 64);
        }
        next.is_some()
    }
}

struct Sweep<'s, 'f, 'q, R> {
    accumulator: &'s mut Accumulator<'f>,
    reducible: &'s [u64],
    reducer: R,
    used: &'s mut Vec<u32>,
    stop_check: &'s mut StopCheck<'q>,
}

impl<'a, R: Fn(Column) -> Reducer<'a>> Vectorized for Sweep<'_, '_, '_, R> {
    type Output = Result<(), Interrupt>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let Self { accumulator: own, reducible, reducer, used, stop_check } = self;
        // The chains that are open, and the places among them that hold an empty one.
        let (mut chains, mut free, mut awaited) =
            (Vec::<Chain<'a>>::with_capacity(16), Vec::with_capacity(16), vec![0u64; reducible.len()]);
        for (word, &reducible) in reducible.iter().enumerate() {
            if own.touched[word] & reducible == 0 {
                continue;
            }
            let (before, mut ahead) = (own.work, reducible);
            own.passed = word;
            while own.touched[word] & ahead != 0 {
                let bit = (own.touched[word] & ahead).trailing_zeros();
                ahead &= u64::MAX << bit << 1;
                let column = 64 * word + bit as usize;
                let multiplier = own.take_column::<S, true>(simd, column);
                if multiplier.is_none() && awaited[word] >> bit & 1 == 0 {
                    continue;
                }
                let reducer = reducer(Column::new(column));
                used.extend(multiplier.map(|_| reducer.name));
                let place = match std::mem::take(&mut own.open[reducer.group]) {
                    0 => free.pop().unwrap_or_else(|| {
                        chains.push(Chain::default());
                        chains.len() - 1
                    }),
                    open => open as usize - 1,
                };
                if own.pass(&mut chains[place], &reducer, multiplier)
                    && let Some((next, _)) = reducer.next
                {
                    own.open[reducer.group] = place as u32 + 1;
                    awaited[next.index() / 64] |= 1 << (next.index() % 64);
                } else {
                    (chains[place].length, chains[place].misses) = (0, 0);
                    free.push(place);
                }
            }
            own.touched[word] &= !reducible;
            stop_check.after(own.work - before)?;
        }
        Ok(())
    }
}

struct Addition<'a> {
    field: &'a OctetField,
    sums: &'a mut [OctetSum],
    entries: Entries<'a>,
    tails: &'a [&'a [Octet]],
    multipliers: &'a [Octet],
}

impl Addition<'_> {
    #[inline(always)]
    fn of<S: Simd, const ROWS: usize>(self, simd: S) {
        let Self { field, sums, entries, tails, multipliers } = self;
        let (folds, first) = (field.folds.factors(simd), entries.end_offset(0));
        let (mut rows, mut factors) = ([&[][..]; ROWS], [folds; ROWS]);
        for i in 0..ROWS {
            (rows[i], factors[i]) = (&tails[i][tails[i].len() - first..][..first], multipliers[i].factors(simd));
        }
        if let Some(end_offsets) = entries.gaps() {
            for (column, &end_offset) in entries.columns.iter().zip(end_offsets) {
                add_column(simd, &mut sums[column.index()], &rows, first - end_offset as usize, &factors, folds);
            }
        } else {
            for (column, position) in entries.columns.iter().zip(0..first) {
                add_column(simd, &mut sums[column.index()], &rows, position, &factors, folds);
            }
        }
    }
}

#[inline(always)]
fn add_column<S: Simd, const ROWS: usize>(
    simd: S,
    sum: &mut OctetSum,
    rows: &[&[Octet]; ROWS],
    position: usize,
    factors: &[[S::Factors; 2]; ROWS],
    folds: [S::Factors; 2],
) {
    let (mut even, mut odd) = (simd.fold(simd.load(&sum.0[0]), folds[0]), simd.fold(simd.load(&sum.0[1]), folds[1]));
    for i in 0..ROWS {
        let value = rows[i][position].factors(simd);
        (even, odd) =
            (simd.multiply_add(even, value[0], factors[i][0]), simd.multiply_add(odd, value[1], factors[i][1]));
    }
    simd.store(&mut sum.0[0], even);
    simd.store(&mut sum.0[1], odd);
}

impl Vectorized for Addition<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        match self.tails.len() {
            1 => self.of::<S, 1>(simd),
            2 => self.of::<S, 2>(simd),
            3 => self.of::<S, 3>(simd),
            4 => self.of::<S, 4>(simd),
            5 => self.of::<S, 5>(simd),
            6 => self.of::<S, 6>(simd),
            7 => self.of::<S, 7>(simd),
            _ => self.of::<S, LONGEST_CHAIN>(simd),
        }
    }
}

struct Taking<'s, 'f>(&'s mut Accumulator<'f>);

impl Vectorized for Taking<'_, '_> {
    type Output = Terms;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Terms {
        let own = self.0;
        let mut terms = own.spare.pop().unwrap_or_default();
        for word in 0..own.touched.len() {
            let mut bits = std::mem::take(&mut own.touched[word]);
            while bits != 0 {
                let column = 64 * word + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                if let Some(value) = own.take_column::<S, false>(simd, column) {
                    terms.columns.push(Column::new(column));
                    terms.values.push(value);
                }
            }
        }
        own.work += terms.values.len() as u64 * TERM_WORK;
        terms
    }
}

struct Scaling<'a> {
    field: &'a OctetField,
    values: &'a mut [Octet],
    factor: Octet,
    divides: bool,
}

impl Vectorized for Scaling<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let factor = if self.divides { self.field.inverse(simd, &self.factor) } else { self.factor };
        for value in self.values {
            *value = self.field.mul(simd, value, &factor);
        }
    }
}
