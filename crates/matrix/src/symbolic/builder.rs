//! Symbolic preprocessing (Faugère 1999, section 2.3): find a reducer for every monomial that can turn up.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use sigbasis_arith::Meter;
use sigbasis_poly::{Interrupt, MatrixShape, Monomial, MonomialId, MonomialList, MonomialTable, Observer};

use crate::column::Column;
use crate::kernel::MatrixField;
use crate::matrix::{Group, LONGEST_CHAIN, Link, Matrix, Multiple};
use crate::store::Store;
use crate::supports::Supports;
use crate::symbolic::group::{GrowingGroup, Scratch, end_offsets};
use crate::symbolic::sort::descending;
use crate::tails::PolynomialId;
use crate::work::{self, BETWEEN_CHECKS, PARTS, StopCheck};

/// Threads look up at least this many products between two turns at inserting the new ones.
const PRODUCTS_A_TURN: usize = 1 << 15;
/// Fewer monomials than this are not worth a thread.
const MONOMIALS_A_TASK: usize = 128;
/// A matrix of so many columns takes a few milliseconds and megabytes, and is in proportion to anything.
const FEW_COLUMNS: usize = 1 << 14;

#[derive(Clone, Copy, Debug)]
struct Placed {
    polynomial: PolynomialId,
    lead: MonomialId,
    group: u32,
}

/// A matrix in the making.
#[derive(Debug)]
pub struct Builder<'s> {
    store: &'s Supports,
    table: MonomialTable,
    groups: Vec<GrowingGroup<'s>>,
    /// Groups with products still to be looked up.
    pending: Vec<u32>,
    multipliers: MonomialTable,
    /// The group of a batch with several members and a multiplier.
    shared: FxHashMap<(u32, MonomialId), u32>,
    rows: Vec<Placed>,
    reducers: Vec<Placed>,
    /// The products that have been looked up.
    products: u64,
    /// The bytes that it holds so far.
    bytes: u64,
    /// The bytes that the computation holds apart from this matrix.
    beside: u64,
}

impl<'s> Builder<'s> {
    /// A matrix with no rows.
    pub fn new<F: MatrixField>(store: &'s Store<F>) -> Self {
        let store = store.supports();
        let table = MonomialTable::new(&store.monoid);
        let (groups, pending, rows, reducers) = Default::default();
        Self {
            store,
            multipliers: table.clone(),
            table,
            groups,
            pending,
            shared: FxHashMap::default(),
            rows,
            reducers,
            products: 0,
            bytes: 0,
            beside: store.bytes,
        }
    }

    /// Says that the computation holds so many bytes apart from the store and this matrix.
    pub fn hold_beside(&mut self, bytes: u64) {
        self.beside = self.store.bytes + bytes;
    }

    /// Adds a row to be reduced: the multiple of `polynomial` with this leading monomial.
    pub fn add_row(&mut self, lead: &Monomial, polynomial: PolynomialId) {
        let lead = self.table.insert(lead);
        let row = self.place(lead, polynomial);
        self.rows.push(row);
    }

    /// Settles the reducer of a monomial, once at most.
    pub fn add_reducer(&mut self, lead: &Monomial, polynomial: PolynomialId) {
        let lead = self.table.insert(lead);
        let reducer = self.place(lead, polynomial);
        self.reducers.push(reducer);
    }

    fn place(&mut self, lead: MonomialId, polynomial: PolynomialId) -> Placed {
        let store = self.store;
        let multiplier = store.monoid.div(&self.table[lead], store.lead(polynomial));
        let (number, batch) = store.batch(polynomial);
        let fresh = self.groups.len() as u32;
        let index = match batch.members {
            1 => fresh,
            _ => *self.shared.entry((number, self.multipliers.insert(&multiplier))).or_insert(fresh),
        };
        if index == fresh {
            self.groups.push(GrowingGroup::new(store, polynomial, multiplier));
        }
        if self.groups[index as usize].admit(store, polynomial) {
            self.pending.push(index);
        }
        Placed { polynomial, lead, group: index }
    }

    /// The most columns that are in proportion to the store and the rows.
    ///
    /// A matrix holds every reducer at once, where term reduction holds one. That pays as far as rows share them.
    pub(crate) fn columns_in_proportion(&self) -> usize {
        let terms: usize = (0..self.store.leads().len()).map(|id| self.store.length(PolynomialId::new(id))).sum();
        FEW_COLUMNS + terms * self.rows.len().div_ceil(2).min(16)
    }

    /// Finishes the matrix. `choose` gives a polynomial whose leading monomial divides a monomial, if one is to be used.
    pub fn close(
        self,
        observer: &mut Observer<'_>,
        choose: impl Fn(&Monomial) -> Option<PolynomialId> + Sync,
    ) -> Result<Matrix, Interrupt> {
        Ok(self.close_within(usize::MAX, observer, &choose)?.expect("there is no limit"))
    }

    /// As [`Self::close`], unless the matrix gets more than `most_columns`. It is not generic, and so compiled once.
    pub(crate) fn close_within(
        mut self,
        most_columns: usize,
        observer: &mut Observer<'_>,
        choose: &(dyn Fn(&Monomial) -> Option<PolynomialId> + Sync),
    ) -> Result<Option<Matrix>, Interrupt> {
        let monoid = &self.store.monoid;
        let (search, multiple) = (work::search(monoid, self.store.leads().len()), work::multiple(monoid));
        observer.spend(work::MATRIX + multiple * (self.rows.len() + self.reducers.len()) as u64)?;
        let mut settled = vec![false; self.table.monomials().len()];
        self.reducers.iter().for_each(|reducer| settled[reducer.lead.index()] = true);
        let (mut seen, mut choices) = (0, Vec::new());
        loop {
            self.look_up_pending(most_columns, observer)?;
            let known = self.table.monomials().len();
            if known > most_columns {
                observer.hold(self.beside);
                return Ok(None);
            } else if seen == known {
                return self.sort_columns(observer).map(Some);
            }
            while seen < known {
                let new = seen..known.min(seen + 1 + (BETWEEN_CHECKS / search) as usize);
                let monomials = self.table.monomials();
                let choose = |i: usize| if settled.get(i) == Some(&true) { None } else { choose(&monomials[i]) };
                if new.len() < 2 * MONOMIALS_A_TASK || rayon::current_num_threads() == 1 {
                    choices.extend(new.clone().map(choose));
                } else {
                    choices.par_extend(new.clone().into_par_iter().with_min_len(MONOMIALS_A_TASK).map(choose));
                }
                let before = self.reducers.len();
                for (lead, choice) in self.table.ids(new.clone()).zip(choices.drain(..)) {
                    if let Some(polynomial) = choice {
                        let reducer = self.place(lead, polynomial);
                        self.reducers.push(reducer);
                    }
                }
                observer.spend(50 + search * new.len() as u64 + multiple * (self.reducers.len() - before) as u64)?;
                seen = new.end;
            }
        }
    }

    /// Enters the products that groups are missing. Most are known already, and threads find those; the new ones are
    /// then inserted in a fixed sequence. It ends early once there are more than `most_columns`.
    fn look_up_pending(&mut self, most_columns: usize, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        let monoid = &self.store.monoid;
        let groups = self.groups.len() as u64;
        self.pending.sort_unstable();
        let (mut rest, mut passed) = (self.groups.iter_mut(), 0);
        let mut pending = self.pending.drain(..).filter_map(|index| {
            let skipped = index as usize - passed;
            passed = index as usize + 1;
            rest.nth(skipped)
        });
        let (mut turn, mut scratch, product) = (Vec::new(), Scratch::default(), work::product(monoid));
        // A monomial has its slots and a link, and a group its multiplier.
        let (monomial_bytes, group_bytes) = (60 + 16 * monoid.words() as u64, 160 + 8 * monoid.words() as u64);
        loop {
            let mut products = 0;
            // The fuller the table, the fewer of the products are new, and the longer a turn can be.
            let longest =
                PRODUCTS_A_TURN.max(4 * self.table.monomials().len()).min(1 + (BETWEEN_CHECKS / product) as usize);
            while products < longest
                && let Some(group) = pending.next()
            {
                products += group.pending_lookups();
                turn.push(group);
            }
            if turn.is_empty() || self.table.monomials().len() > most_columns {
                return Ok(());
            } else if rayon::current_num_threads() > 1 && products >= PRODUCTS_A_TURN / 8 {
                turn.par_iter_mut()
                    .try_for_each_init(Scratch::default, |scratch, group| group.find(monoid, &self.table, scratch))?;
                turn.drain(..).try_for_each(|group| group.enter_new(monoid, &mut self.table, &mut scratch))?;
            } else {
                turn.drain(..).try_for_each(|group| group.enter(monoid, &mut self.table, &mut scratch))?;
            }
            self.products += products as u64;
            let monomials = self.table.monomials().len() as u64;
            let bytes = monomials * monomial_bytes + groups * group_bytes + 4 * self.products;
            observer.hold(self.beside + bytes);
            observer.spend(product * products as u64 + work::memory(bytes) - work::memory(self.bytes))?;
            self.bytes = bytes;
        }
    }

    fn sort_columns(self, observer: &mut Observer<'_>) -> Result<Matrix, Interrupt> {
        let Self { store, table, groups, rows, reducers, products, beside, .. } = self;
        let count = table.monomials().len();
        observer.spend(work::sorting(&store.monoid, count) + 2 * products)?;
        let (mut column_of, mut monomials) =
            (vec![Column::new(0); count], MonomialList::with_capacity(&store.monoid, count));
        let mut stop_check = StopCheck::new(observer);
        for (index, id) in descending(&table, observer)?.enumerate() {
            column_of[id.index()] = Column::new(index);
            monomials.push(&table[id]);
            stop_check.after(PARTS * work::product(&store.monoid))?;
        }
        drop(table);

        let start = || (StopCheck::new(observer), Scratch::default());
        let finish = |(stop_check, scratch): &mut (StopCheck<'_>, _), (group, end_offsets): (GrowingGroup<'_>, _)| {
            let group = group.finish(&column_of, end_offsets, scratch);
            stop_check.after(PARTS * (50 + group.columns.len() as u64)).map(|()| group)
        };
        let end_offsets = end_offsets(&groups);
        let mut groups: Vec<Group> = if products < PRODUCTS_A_TURN as u64 || rayon::current_num_threads() == 1 {
            let state = &mut start();
            groups.into_iter().zip(end_offsets).map(|group| finish(state, group)).collect::<Result<_, _>>()?
        } else {
            groups.into_par_iter().zip(end_offsets).map_init(start, finish).collect::<Result<_, _>>()?
        };
        let multiple = |&Placed { polynomial, lead, group }| {
            let (tail, end_offsets) = (store.tail_length(polynomial) as u32, &groups[group as usize].end_offsets);
            let length = match end_offsets.len() {
                0 => tail.min(groups[group as usize].columns.len() as u32),
                all => (all - end_offsets.partition_point(|&end_offset| end_offset > tail)) as u32,
            };
            Multiple { polynomial, lead: column_of[lead.index()], group, length }
        };

        let placed_rows = rows.iter().map(multiple).collect();
        let (mut links, mut reducible) = (vec![None; count], vec![0; count.div_ceil(64)]);
        for reducer in reducers.iter().map(multiple) {
            stop_check.after(20 * PARTS)?;
            links[reducer.lead.index()] = Some(Link { reducer, next: None });
            reducible[reducer.lead.index() / 64] |= 1 << (reducer.lead.index() % 64);
        }
        // Chains are linked from the back, so that the incomplete one is the first.
        let mut chains = vec![(None, 0); groups.len()];
        for link in links.iter_mut().rev().flatten() {
            let (later, length) = &mut chains[link.reducer.group as usize];
            link.next = later.filter(|_| *length % LONGEST_CHAIN != 0);
            *later = Some(link.reducer.lead);
            *length += 1;
        }

        groups.iter_mut().zip(chains).for_each(|(group, (_, length))| group.reducers = length as u32);

        let mut shape = MatrixShape::default();
        shape.rows = (rows.len() + reducers.len()) as u64;
        shape.columns = count as u64;
        shape.entries = rows.iter().chain(&reducers).map(|row| store.length(row.polynomial) as u64).sum();
        let (rows, words) = (placed_rows, store.monoid.words());
        let mut matrix = Matrix { rows, words, monomials, groups, links, reducible, shape, is_sparse: false };
        matrix.judge_sparsity();
        if cfg!(debug_assertions) {
            matrix.check_invariants();
        }
        observer.hold(beside + matrix.bytes());
        Ok(matrix)
    }
}
