//! Symbolic preprocessing (Faugère 1999, section 2.3): find a reducer for every monomial that can turn up.

use sigbasis_arith::{Meter, map_in_parallel};
use sigbasis_poly::{Interrupt, MatrixShape, Monomial, MonomialId, MonomialTable, Observer};

use super::groups::Groups;
use super::sort::descending;
use crate::column::Column;
use crate::kernel::MatrixField;
use crate::matrix::{Group, LONGEST_CHAIN, Link, Matrix, Multiple};
use crate::store::Store;
use crate::supports::Supports;
use crate::tails::PolynomialId;
use crate::work::{self, BETWEEN_CHECKS};

/// Threads look up at least this many products between two turns at inserting the new ones.
const PRODUCTS_A_TURN: usize = 1 << 15;
/// Fewer monomials than this are not worth a thread.
const MONOMIALS_A_TASK: usize = 128;
/// A matrix of so many columns takes a few milliseconds and megabytes, and is in proportion to anything.
const FEW_COLUMNS: usize = 1 << 14;

/// Gives a polynomial whose leading monomial divides a monomial, if one is to be used.
pub type ChooseReducer<'a> = &'a (dyn Fn(&Monomial) -> Option<PolynomialId> + Sync);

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
    groups: Groups<'s>,
    rows: Vec<Placed>,
    reducers: Vec<Placed>,
    /// The monomials that have been given their reducers, and after those, which of them were given one by name.
    seen: usize,
    settled: Vec<bool>,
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
        let table = MonomialTable::with_capacity(&store.monoid, store.recent_columns);
        let (rows, reducers, seen, settled) = Default::default();
        Self {
            store,
            table,
            groups: Groups::new(store),
            rows,
            reducers,
            seen,
            settled,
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
        self.rows.push(Placed {
            polynomial,
            lead: self.table.insert(lead),
            group: self.groups.admit(lead, polynomial),
        });
    }

    /// Settles the reducer of a monomial, once at most, and before it has been searched for.
    pub fn add_reducer(&mut self, lead: &Monomial, polynomial: PolynomialId) {
        let (group, lead) = (self.groups.admit(lead, polynomial), self.table.insert(lead));
        self.reducers.push(Placed { polynomial, lead, group });
        self.settled.resize(self.table.monomials().len() - self.seen, false);
        self.settled[lead.index() - self.seen] = true;
    }

    /// The most columns that are in proportion to the store and the rows.
    ///
    /// A matrix holds every reducer at once, where term reduction holds one. That pays as far as rows share them.
    pub(crate) fn columns_in_proportion(&self) -> usize {
        let terms: usize = (0..self.store.leads().len()).map(|id| self.store.length(PolynomialId::new(id))).sum();
        FEW_COLUMNS + terms * self.rows.len().div_ceil(2).min(16)
    }

    /// Finishes the matrix.
    pub fn close(mut self, observer: &mut Observer<'_>, choose: ChooseReducer<'_>) -> Result<Matrix, Interrupt> {
        self.find_reducers(usize::MAX, observer, choose)?;
        self.finish(observer)
    }

    /// As [`Self::close`], unless the matrix gets more than `most_columns`.
    pub(crate) fn close_within(
        mut self,
        most_columns: usize,
        observer: &mut Observer<'_>,
        choose: ChooseReducer<'_>,
    ) -> Result<Option<Matrix>, Interrupt> {
        if self.find_reducers(most_columns, observer, choose)? > most_columns {
            observer.hold(self.beside);
            return Ok(None);
        }
        self.finish(observer).map(Some)
    }

    /// Finds the reducers for the rows so far, and returns the number of columns. It ends early above `most_columns`.
    pub fn find_reducers(
        &mut self,
        most_columns: usize,
        observer: &mut Observer<'_>,
        choose: ChooseReducer<'_>,
    ) -> Result<usize, Interrupt> {
        let monoid = &self.store.monoid;
        let (search, multiple) = (work::search(monoid, self.store.leads().len()), work::multiple(monoid));
        let (first, settled) = (self.seen, std::mem::take(&mut self.settled));
        loop {
            self.look_up_pending(most_columns, observer)?;
            let (known, mut seen) = (self.table.monomials().len(), self.seen);
            if known > most_columns || seen == known {
                return Ok(known);
            }
            self.seen = known;
            while seen < known {
                let new = seen..known.min(seen + 1 + (BETWEEN_CHECKS / search) as usize);
                let (monomials, before) = (self.table.monomials(), self.reducers.len());
                let choose =
                    |i: usize| if settled.get(i - first) == Some(&true) { None } else { choose(&monomials[i]) };
                for (lead, choice) in
                    self.table.ids(new.clone()).zip(map_in_parallel(new.clone(), MONOMIALS_A_TASK, choose))
                {
                    if let Some(polynomial) = choice {
                        self.reducers.push(Placed {
                            polynomial,
                            lead,
                            group: self.groups.admit(&self.table[lead], polynomial),
                        });
                    }
                }
                observer.spend(50 + search * new.len() as u64 + multiple * (self.reducers.len() - before) as u64)?;
                seen = new.end;
            }
        }
    }

    /// Enters the products that groups are missing. It ends early once there are more than `most_columns`.
    fn look_up_pending(&mut self, most_columns: usize, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        let monoid = &self.store.monoid;
        // A monomial has its words, its slots and a link.
        let (product, monomial_bytes) = (work::product(monoid), 50 + 8 * monoid.words() as u64);
        while self.table.monomials().len() <= most_columns {
            // The fuller the table, the fewer of the products are new, and the longer a turn can be.
            let longest =
                PRODUCTS_A_TURN.max(4 * self.table.monomials().len()).min(1 + (BETWEEN_CHECKS / product) as usize);
            let products = self.groups.look_up(&mut self.table, longest)? as u64;
            if products == 0 {
                break;
            }
            let bytes = self.table.monomials().len() as u64 * monomial_bytes + self.groups.bytes();
            observer.hold(self.beside + bytes);
            observer.spend(product * products + work::memory(bytes) - work::memory(self.bytes))?;
            (self.products, self.bytes) = (self.products + products, bytes);
        }
        Ok(())
    }

    /// The matrix, once its reducers have been found.
    pub fn finish(self, observer: &mut Observer<'_>) -> Result<Matrix, Interrupt> {
        let Self { store, table, groups, rows, reducers, products, beside, .. } = self;
        let (ids, monomials) = (table.ids(0..table.monomials().len()), table.into_monomials());
        let count = monomials.len();
        observer.spend(
            work::MATRIX + work::multiple(&store.monoid) * rows.len() as u64 + work::sorting(&store.monoid, count),
        )?;
        let (sorted, mut column_of) = (descending(&monomials, ids, observer)?, vec![Column::new(0); count]);
        sorted.iter().enumerate().for_each(|(index, id)| column_of[id.index()] = Column::new(index));
        observer.spend(products)?;
        let (mut groups, columns, end_offsets) = groups.finish(&column_of);
        observer.spend(20 * reducers.len() as u64)?;

        let multiple = |&Placed { polynomial, lead, group }| {
            let (tail, Group { length, gaps, .. }) = (store.tail_length(polynomial) as u32, groups[group as usize]);
            let before =
                |start: u32| end_offsets[start as usize..][..length as usize].partition_point(|&offset| offset > tail);
            let length = gaps.map_or(tail.min(length), |start| length - before(start) as u32);
            Multiple { polynomial, lead: column_of[lead.index()], group, length }
        };
        let placed_rows = rows.iter().map(multiple).collect();
        let (mut links, mut reducible) = (vec![Link::UNUSED; count], vec![0u64; count.div_ceil(64)]);
        for reducer in reducers.iter().map(multiple) {
            links[reducer.lead.index()] = Link::new(reducer, None);
            reducible[reducer.lead.index() / 64] |= 1 << (reducer.lead.index() % 64);
        }
        // Chains are linked from the back, so that the incomplete one is the first.
        let mut later = vec![Column::new(0); groups.len()];
        for (word, mut bits) in reducible.iter().copied().enumerate().rev() {
            while let Some(bit) = bits.checked_ilog2() {
                bits ^= 1 << bit;
                let link = &mut links[64 * word + bit as usize];
                let (group, later) =
                    (&mut groups[link.reducer.group as usize], &mut later[link.reducer.group as usize]);
                *link = Link::new(
                    link.reducer,
                    (!(group.reducers as usize).is_multiple_of(LONGEST_CHAIN)).then_some(*later),
                );
                (*later, group.reducers) = (link.reducer.lead, group.reducers + 1);
            }
        }

        let mut shape = MatrixShape::default();
        shape.rows = (rows.len() + reducers.len()) as u64;
        shape.columns = count as u64;
        shape.entries = rows.iter().chain(&reducers).map(|row| store.length(row.polynomial) as u64).sum();
        let (rows, words) = (placed_rows, store.monoid.words());
        let mut matrix = Matrix {
            rows,
            words,
            monomials,
            sorted,
            groups,
            columns,
            end_offsets,
            links,
            reducible,
            shape,
            is_sparse: false,
        };
        matrix.judge_sparsity();
        if cfg!(debug_assertions) {
            matrix.check_invariants();
        }
        observer.hold(beside + matrix.bytes());
        Ok(matrix)
    }
}
