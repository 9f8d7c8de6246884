//! Symbolic preprocessing. The multiples of a batch by one monomial form a *group*, whose products are looked up once.

use std::ops::Range;

use rustc_hash::FxHashMap;
use sigbasis_arith::Meter;
use sigbasis_poly::{Interrupt, Monomial, Observer};

use crate::bits::{Bits, LANES};
use crate::matrix::{Group, Matrix, Multiples};
use crate::monomials::{Columns, Monomials};
use crate::product::ABSENT;
use crate::store::{DenseTail, PolynomialId, Store};

/// Rows times rank times columns, for a unit of work in elimination.
const BITS_A_UNIT: usize = 40_000;
/// So many rows are never too many. With half as many, MQ, HFE and cipher systems take some 10% longer.
const FEW_ROWS: usize = 2048;

/// A matrix in the making. Every call is to be handed the same store.
pub struct Builder<M: Monomials> {
    table: M::Table,
    multiples: Multiples,
    /// By multiplier and support.
    group_numbers: FxHashMap<(M::Owned, usize), usize>,
    /// For each group, the positions whose products have been looked up.
    known: Vec<Vec<Bits>>,
    has_reducer: Vec<bool>,
    /// The columns for which a reducer has been sought.
    searched: usize,
    offsets: Vec<u32>,
    products: Vec<u32>,
    /// Work that the observer has not been told of.
    work: usize,
    reported: usize,
    positions: usize,
}

/// What a multiple is for.
#[derive(Clone, Copy)]
enum Role {
    Row,
    /// A row that lacks the leading term.
    Tail,
    Reducer(u32),
}

impl<M: Monomials> Builder<M> {
    /// A matrix with no rows.
    pub fn new(store: &Store<M>) -> Self {
        let (multiples, group_numbers, known, has_reducer, searched, offsets, products, positions) = Default::default();
        let table = store.monomials.table();
        Self {
            table,
            multiples,
            group_numbers,
            known,
            has_reducer,
            searched,
            offsets,
            products,
            work: 5000,
            reported: 0,
            positions,
        }
    }

    /// Adds a polynomial as a row.
    pub fn add_row(&mut self, store: &Store<M>, id: PolynomialId) -> Result<(), Interrupt> {
        self.add(store, store.monomials.image(store.monomials.monoid().one()), id, Role::Row)
    }

    /// Adds a polynomial's tail as a row.
    pub fn add_tail(&mut self, store: &Store<M>, id: PolynomialId) -> Result<(), Interrupt> {
        self.add(store, store.monomials.image(store.monomials.monoid().one()), id, Role::Tail)
    }

    /// Adds the multiples of `ids` that lead with `lcm` in the polynomial ring. The first becomes its reducer, if it needs one.
    ///
    /// If `lcm` has a square, that is cancelled by a field equation, which is zero in the Boolean ring.
    pub fn add_pairs(
        &mut self,
        store: &Store<M>,
        lcm: &Monomial,
        ids: impl Iterator<Item = PolynomialId>,
    ) -> Result<(), Interrupt> {
        let monomials = &store.monomials;
        let column = monomials.contains(lcm).then(|| monomials.insert(&mut self.table, lcm)).transpose()?;
        for id in ids {
            let lead = &store.leads[id.0 as usize];
            let role = match column {
                Some(column) if self.has_reducer.get(column as usize) != Some(&true) => Role::Reducer(column),
                None if !monomials.contains(lead) => continue,
                _ => Role::Row,
            };
            self.work += 60 + 6 * monomials.monoid().words();
            self.add(store, monomials.image(&monomials.monoid().div(lcm, lead)), id, role)?;
        }
        Ok(())
    }

    fn add(&mut self, store: &Store<M>, t: M::Owned, id: PolynomialId, role: Role) -> Result<(), Interrupt> {
        let stored = &store.polynomials[id.0 as usize];
        let listed = stored.listed.start + usize::from(!matches!(role, Role::Row))..stored.listed.end;
        let first = self.multiples.entries.len();
        if !listed.is_empty() {
            self.offsets.clear();
            self.offsets.extend(offsets(store, listed));
            let entries = &mut self.multiples.entries;
            store.monomials.insert_products(&mut self.table, &t, &store.list, &self.offsets, entries)?;
            self.work += self.offsets.len() * product_work(store);
        }
        self.work += 50;
        let entries = first..self.multiples.entries.len();
        let group = stored.dense.as_ref().map(|tail| self.join_group(store, t, tail)).transpose()?;
        let (all, number) = match role {
            Role::Reducer(column) => {
                self.has_reducer.resize(self.has_reducer.len().max(column as usize + 1), false);
                self.has_reducer[column as usize] = true;
                (&mut self.multiples.reducers, column)
            }
            _ => {
                let number = self.multiples.rows.len() as u32;
                (&mut self.multiples.rows, number)
            }
        };
        all.push((number, entries));
        if let Some(group) = group.map(|group| &mut self.multiples.groups[group]) {
            if matches!(role, Role::Reducer(_)) { &mut group.reducers } else { &mut group.rows }.push((number, id));
        }
        Ok(())
    }

    /// Looks up the products of `tail` that its group lacks, and returns the group.
    fn join_group(&mut self, store: &Store<M>, t: M::Owned, tail: &DenseTail) -> Result<usize, Interrupt> {
        let (key, groups) = ((t, tail.support), &mut self.multiples.groups);
        let number = self.group_numbers.get(&key).copied().unwrap_or(groups.len());
        if number == groups.len() {
            self.group_numbers.insert(key.clone(), number);
            groups.push(Group::default());
            self.known.push(Vec::new());
            self.work += 300;
        }
        let (columns, known) = (&mut groups[number].columns, &mut self.known[number]);
        if columns.len() < tail.below {
            self.positions += tail.below - columns.len();
            columns.resize(tail.below, ABSENT);
            known.resize(tail.bits.len(), Bits::ZERO);
        }
        let first = store.listed - tail.support;
        self.offsets.clear();
        for (strip, (known, &bits)) in known.iter_mut().zip(&tail.bits).enumerate() {
            let new = bits & !*known;
            if !new.is_zero() {
                *known ^= new;
                new.for_each(|lane| self.offsets.push((first - strip * LANES - lane) as u32));
            }
        }
        if !self.offsets.is_empty() {
            self.products.clear();
            store.monomials.insert_products(&mut self.table, &key.0, &store.list, &self.offsets, &mut self.products)?;
            self.offsets
                .iter()
                .zip(&self.products)
                .for_each(|(&offset, &column)| columns[first - offset as usize] = column);
        }
        self.work += 20 + 3 * tail.bits.len() + self.offsets.len() * (2 + product_work(store));
        Ok(number)
    }

    fn bytes(&self, store: &Store<M>) -> u64 {
        let column = 100 + 8 * (store.monomials.words() + store.monomials.monoid().words());
        store.bytes() + (self.searched * column + 4 * (self.multiples.entries.len() + self.positions)) as u64
    }

    /// Tells the observer of the work so far.
    pub fn report(&mut self, store: &Store<M>, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        observer.hold(self.bytes(store));
        self.reported += self.work;
        observer.spend(std::mem::take(&mut self.work) as u64)
    }

    /// The rows with which elimination would cost about as much as setting up another matrix. Unless most are expected
    /// to vanish, there are no more than could all give something new: what those give may make the others needless.
    pub fn most_rows(&self, expects_zeros: bool) -> usize {
        let standard = (self.searched - self.multiples.reducers.len()).max(LANES);
        let area = self.reported * BITS_A_UNIT / standard;
        let balanced = area.isqrt().max(area / standard);
        if expects_zeros { balanced } else { balanced.min(standard) }.max(FEW_ROWS).next_multiple_of(LANES)
    }

    /// Gives each column the multiple of the polynomial that `choose` names for it, if any, at `search_work` a choice.
    /// Returns the number of columns.
    pub fn find_reducers(
        &mut self,
        store: &Store<M>,
        choose: &dyn Fn(&Monomial) -> Option<PolynomialId>,
        search_work: u64,
        observer: &mut Observer<'_>,
    ) -> Result<usize, Interrupt> {
        let monomials = &store.monomials;
        while self.searched < monomials.packed(&self.table).len() {
            let column = self.searched as u32;
            self.searched += 1;
            self.work += search_work as usize + 40 + 6 * monomials.monoid().words();
            if self.has_reducer.get(column as usize) != Some(&true)
                && let Some(id) = choose(&monomials.packed(&self.table)[column as usize])
            {
                let t =
                    monomials.quotient(&self.table, column, &store.list, store.polynomials[id.0 as usize].listed.start);
                self.add(store, t, id, Role::Reducer(column))?;
            }
            if self.work as u64 > sigbasis_arith::WORK_A_REPORT {
                self.report(store, observer)?;
            }
        }
        self.report(store, observer)?;
        Ok(self.searched)
    }

    /// The matrix, once [`Self::find_reducers`] has seen every column.
    pub fn finish<'s>(
        mut self,
        store: &'s Store<M>,
        observer: &mut Observer<'_>,
    ) -> Result<(Matrix<'s>, Columns<M>), Interrupt> {
        observer.spend((self.searched * (4 * self.searched.max(1).ilog2() as usize + 20)) as u64)?;
        let packed = store.monomials.packed(&self.table);
        let descending = sigbasis_matrix::descending(packed, packed.ids(), observer)?;
        let ascending: Vec<_> = descending.into_iter().rev().map(|id| id.index() as u32).collect();
        self.has_reducer.resize(ascending.len(), false);
        let standard: Vec<_> = ascending.iter().copied().filter(|&column| !self.has_reducer[column as usize]).collect();
        let matrix =
            Matrix::new(self.multiples, &store.polynomials, &ascending, &standard, store.instructions, observer)?;
        Ok((matrix, Columns { table: self.table, standard }))
    }
}

/// The offsets of `positions` from the end of the store's list.
fn offsets<M: Monomials>(store: &Store<M>, positions: Range<usize>) -> impl Iterator<Item = u32> {
    assert!(u32::try_from(store.listed).is_ok(), "memory runs out long before 2^32 monomials");
    positions.map(|position| (store.listed - position) as u32)
}

fn product_work<M: Monomials>(store: &Store<M>) -> usize {
    3 + 2 * store.monomials.words()
}
