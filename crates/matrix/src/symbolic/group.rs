//! The multiples of one batch by one monomial, while a matrix is being built.
//!
//! A product is looked up once for the whole group, and only if a member has a term there: a monomial that stood only
//! under stored zeros would bring in a reducer that nothing needs, and that one others.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use sigbasis_poly::{Monoid, Monomial, MonomialBuf, MonomialId, MonomialList, MonomialTable, Overflow};

use crate::column::Column;
use crate::matrix::Group;
use crate::pattern::Pattern;
use crate::supports::Supports;
use crate::tails::PolynomialId;

/// What a group of a batch with several members has to remember.
#[derive(Debug, Default)]
struct Shared {
    /// The offsets from the end at which some member has a term.
    known: Pattern,
    /// Those that are to be looked up next.
    pending: Pattern,
    /// Those that have been, in the sequence of the products.
    looked_up: Vec<Pattern>,
}

#[derive(Debug)]
pub(crate) struct GrowingGroup<'s> {
    multiplier: MonomialBuf,
    support: &'s MonomialList,
    products: Vec<MonomialId>,
    /// What [`Self::find`] has left for [`Self::enter_new`]: positions in `products`, and in the support.
    new: Vec<(u32, u32)>,
    shared: Option<Box<Shared>>,
}

impl<'s> GrowingGroup<'s> {
    pub(crate) fn new(store: &'s Supports, member: PolynomialId, multiplier: MonomialBuf) -> Self {
        let batch = store.batch(member).1;
        let shared = (batch.members > 1).then(Box::default);
        Self { multiplier, support: &batch.support, products: Vec::new(), new: Vec::new(), shared }
    }

    /// Takes in a member. Returns whether that has given the group pending look-ups, when it had none.
    pub(crate) fn admit(&mut self, store: &Supports, member: PolynomialId) -> bool {
        let Some(shared) = &mut self.shared else { return true };
        let had_none = shared.pending.is_unused();
        shared.known.add_noting(store.pattern(member), &mut shared.pending) && had_none
    }

    /// The number of products that are still to be looked up.
    pub(crate) fn pending_lookups(&self) -> usize {
        self.shared.as_ref().map_or(self.support.len(), |shared| shared.pending.len())
    }

    /// Looks up the pending products. Those that are not in the table are left for [`Self::enter_new`].
    pub(crate) fn find(
        &mut self,
        monoid: &Monoid,
        table: &MonomialTable,
        scratch: &mut Scratch,
    ) -> Result<(), Overflow> {
        let start = self.products.len();
        self.look_up(monoid, Access::Find(table), scratch)?;
        for (i, _) in self.products[start..].iter().enumerate().filter(|&(_, &id)| id == MonomialId::ABSENT) {
            let position = if self.shared.is_some() { self.support.len() - scratch.end_offsets[i] as usize } else { i };
            self.new.push(((start + i) as u32, position as u32));
        }
        Ok(())
    }

    /// Inserts the products that [`Self::find`] did not find.
    pub(crate) fn enter_new(
        &mut self,
        monoid: &Monoid,
        table: &mut MonomialTable,
        scratch: &mut Scratch,
    ) -> Result<(), Overflow> {
        let new = std::mem::take(&mut self.new);
        if !new.is_empty() {
            let positions = new.iter().map(|&(_, position)| position as usize);
            table.insert_products(monoid, &self.multiplier, self.support, positions, &mut scratch.ids)?;
            new.iter().zip(scratch.ids.drain(..)).for_each(|(&(i, _), id)| self.products[i as usize] = id);
        }
        Ok(())
    }

    /// [`Self::find`] and [`Self::enter_new`] in one pass.
    pub(crate) fn enter(
        &mut self,
        monoid: &Monoid,
        table: &mut MonomialTable,
        scratch: &mut Scratch,
    ) -> Result<(), Overflow> {
        self.look_up(monoid, Access::Insert(table), scratch)
    }

    /// Appends the pending products: all of the support, or of a shared one what the new members need.
    fn look_up(&mut self, monoid: &Monoid, table: Access<'_>, scratch: &mut Scratch) -> Result<(), Overflow> {
        let Self { multiplier, support, products, shared, .. } = self;
        let Some(shared) = shared else {
            return table.look_up(monoid, multiplier, support, 0..support.len(), products);
        };
        scratch.end_offsets.clear();
        shared.pending.append_end_offsets(&mut scratch.end_offsets);
        shared.looked_up.push(std::mem::take(&mut shared.pending));
        products.reserve_exact(scratch.end_offsets.len());
        let positions = scratch.end_offsets.iter().map(|&offset| support.len() - offset as usize);
        table.look_up(monoid, multiplier, support, positions, products)
    }

    /// Where the members have terms, if there are gaps between those.
    fn gaps(&self) -> Option<&Pattern> {
        self.shared.as_ref().map(|shared| &shared.known).filter(|known| known.highest() > self.products.len())
    }

    /// The finished group, given the column of each monomial and its part of [`end_offsets`].
    pub(crate) fn finish(self, column_of: &[Column], end_offsets: Arc<[u32]>, scratch: &mut Scratch) -> Group {
        let mut columns: Box<[Column]> = self.products.into_iter().map(|id| column_of[id.index()]).collect();
        if let Some(shared) = self.shared.filter(|shared| shared.looked_up.len() > 1) {
            let Scratch { end_offsets: unsorted, by_offset, .. } = scratch;
            unsorted.clear();
            shared.looked_up.iter().for_each(|pattern| pattern.append_end_offsets(unsorted));
            by_offset.resize(by_offset.len().max(self.support.len() + 1), Column::new(0));
            unsorted.iter().zip(&columns).for_each(|(&end_offset, &column)| by_offset[end_offset as usize] = column);
            if end_offsets.is_empty() {
                columns.iter_mut().rev().zip(&by_offset[1..]).for_each(|(column, &sorted)| *column = sorted);
            } else {
                columns
                    .iter_mut()
                    .zip(&*end_offsets)
                    .for_each(|(column, &offset)| *column = by_offset[offset as usize]);
            }
        }
        Group { columns, end_offsets, reducers: 0 }
    }
}

/// [`Group::end_offsets`] for each group. Many have the same members, and share one list.
pub(crate) fn end_offsets(groups: &[GrowingGroup<'_>]) -> Vec<Arc<[u32]>> {
    let (mut lists, mut list) = (FxHashMap::<&Pattern, Arc<[u32]>>::default(), Vec::new());
    let mut shared = |pattern| {
        let new = || {
            list.clear();
            Pattern::append_end_offsets(pattern, &mut list);
            list[..].into()
        };
        lists.entry(pattern).or_insert_with(new).clone()
    };
    groups.iter().map(|group| group.gaps().map(&mut shared).unwrap_or_default()).collect()
}

/// Memory that one group after another uses.
#[derive(Default)]
pub(crate) struct Scratch {
    end_offsets: Vec<u32>,
    by_offset: Vec<Column>,
    ids: Vec<MonomialId>,
}

/// A table that threads share, or one that takes new monomials.
enum Access<'t> {
    Find(&'t MonomialTable),
    Insert(&'t mut MonomialTable),
}

impl Access<'_> {
    fn look_up(
        self,
        monoid: &Monoid,
        multiplier: &Monomial,
        support: &MonomialList,
        positions: impl ExactSizeIterator<Item = usize>,
        products: &mut Vec<MonomialId>,
    ) -> Result<(), Overflow> {
        match self {
            Self::Find(table) => table.find_products(monoid, multiplier, support, positions, products),
            Self::Insert(table) => table.insert_products(monoid, multiplier, support, positions, products),
        }
    }
}
