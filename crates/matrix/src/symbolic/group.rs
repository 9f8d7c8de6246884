//! The multiples of one batch by one monomial, while a matrix is being built.
//!
//! A product is looked up once for the whole group, and only if a member has a term there: a monomial that stood only
//! under stored zeros would bring in a reducer that nothing needs, and that one others.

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
    /// The offsets from the end of the products, in the sequence in which they were looked up.
    end_offsets: Vec<u32>,
}

#[derive(Debug)]
pub(crate) struct GrowingGroup<'s> {
    multiplier: MonomialBuf,
    support: &'s MonomialList,
    products: Vec<MonomialId>,
    /// The products before this position are complete.
    entered: usize,
    /// Whether [`Self::find`] has left any for [`Self::enter_new`].
    has_new: bool,
    shared: Option<Box<Shared>>,
}

impl<'s> GrowingGroup<'s> {
    pub(crate) fn new(store: &'s Supports, member: PolynomialId, multiplier: MonomialBuf) -> Self {
        let batch = store.batch(member).1;
        let shared = (batch.members > 1).then(Box::default);
        Self { multiplier, support: &batch.support, products: Vec::new(), entered: 0, has_new: false, shared }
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
    pub(crate) fn find(&mut self, monoid: &Monoid, table: &MonomialTable) -> Result<(), Overflow> {
        self.look_up(monoid, Access::Find(table))?;
        self.has_new = self.products[self.entered..].iter().fold(false, |any, &id| any | (id == MonomialId::ABSENT));
        Ok(())
    }

    /// Inserts the products that [`Self::find`] did not find.
    pub(crate) fn enter_new(&mut self, monoid: &Monoid, table: &mut MonomialTable) -> Result<(), Overflow> {
        if self.has_new {
            for i in self.entered..self.products.len() {
                if self.products[i] == MonomialId::ABSENT {
                    let position =
                        self.shared.as_ref().map_or(i, |shared| self.support.len() - shared.end_offsets[i] as usize);
                    self.products[i] = table.insert(&monoid.mul(&self.multiplier, &self.support[position])?);
                }
            }
        }
        self.entered = self.products.len();
        Ok(())
    }

    /// [`Self::find`] and [`Self::enter_new`] in one pass.
    pub(crate) fn enter(&mut self, monoid: &Monoid, table: &mut MonomialTable) -> Result<(), Overflow> {
        self.look_up(monoid, Access::Insert(table))?;
        self.entered = self.products.len();
        Ok(())
    }

    /// Appends the pending products: all of the support, or of a shared one what the new members need.
    fn look_up(&mut self, monoid: &Monoid, table: Access<'_>) -> Result<(), Overflow> {
        let Self { multiplier, support, products, entered, shared, .. } = self;
        let Some(shared) = shared else {
            return table.look_up(monoid, multiplier, support, 0..support.len(), products);
        };
        std::mem::take(&mut shared.pending).append_end_offsets(&mut shared.end_offsets);
        let positions = shared.end_offsets[*entered..].iter().map(|&offset| support.len() - offset as usize);
        table.look_up(monoid, multiplier, support, positions, products)
    }

    /// The finished group, given the column of each monomial.
    pub(crate) fn finish(self, column_of: &[Column]) -> Group {
        let columns = self.products.into_iter().map(|id| column_of[id.index()]);
        let Some(Shared { known, mut end_offsets, .. }) = self.shared.map(|shared| *shared) else {
            return Group { columns: columns.collect(), end_offsets: Box::default(), reducers: 0 };
        };
        let columns = if end_offsets.is_sorted_by(|a, b| a > b) {
            columns.collect()
        } else {
            let mut by_offset = vec![Column::new(0); self.support.len() + 1];
            end_offsets.iter().zip(columns).for_each(|(&end_offset, column)| by_offset[end_offset as usize] = column);
            end_offsets.clear();
            known.append_end_offsets(&mut end_offsets);
            end_offsets.iter().map(|&end_offset| by_offset[end_offset as usize]).collect()
        };
        let has_gaps = end_offsets.first().is_some_and(|&first| first as usize > end_offsets.len());
        Group { columns, end_offsets: if has_gaps { end_offsets.into() } else { Box::default() }, reducers: 0 }
    }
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
