//! What symbolic preprocessing asks of monomials, and those of the polynomial ring.

use std::hash::Hash;

use sigbasis_poly::{Monoid, Monomial, MonomialBuf, MonomialId, MonomialList, MonomialTable, Overflow, Positions};

/// A representation of monomials. A *packed* monomial is one of the [`Monoid`].
pub trait Monomials: Sync {
    /// One monomial.
    type Owned: Clone + Eq + Hash + Sync;
    /// A sequence of them.
    type List: Sync;
    /// A set of them, which are the columns of a matrix, numbered in order of arrival.
    type Table: Sync;

    /// The monoid, which has the order.
    fn monoid(&self) -> &Monoid;
    /// The words of a monomial in a list.
    fn words(&self) -> usize;
    /// An empty list.
    fn list(&self) -> Self::List;
    /// An empty table.
    fn table(&self) -> Self::Table;
    /// The image of a packed monomial.
    fn image(&self, m: &Monomial) -> Self::Owned;
    /// Whether `m` is its own image.
    fn contains(&self, m: &Monomial) -> bool;
    /// The image of `a / b`, where `b` divides `a`.
    fn quotient(&self, table: &Self::Table, a: u32, list: &Self::List, b: usize) -> Self::Owned;
    /// Appends the image of a packed monomial.
    fn push(&self, list: &mut Self::List, m: &Monomial);
    /// Appends a column.
    fn push_column(&self, list: &mut Self::List, table: &Self::Table, column: u32);
    /// The column of the image of a packed monomial.
    fn insert(&self, table: &mut Self::Table, m: &Monomial) -> Result<u32, Overflow>;
    /// Appends to `columns` those of the multiples by `t` of the monomials at `offsets` from the end of `list`.
    fn insert_products(
        &self,
        table: &mut Self::Table,
        t: &Self::Owned,
        list: &Self::List,
        offsets: &[u32],
        columns: &mut Vec<u32>,
    ) -> Result<(), Overflow>;
    /// The columns, packed.
    fn packed<'a>(&self, table: &'a Self::Table) -> &'a MonomialList;
}

/// The columns of a finished matrix.
pub struct Columns<M: Monomials> {
    pub(crate) table: M::Table,
    /// Those that have no reducer, ascending.
    pub(crate) standard: Vec<u32>,
}

/// The monomials of the polynomial ring.
#[derive(Clone, Debug)]
pub struct Ordinary(pub Monoid);

impl Monomials for Ordinary {
    type Owned = MonomialBuf;
    type List = MonomialList;
    type Table = (MonomialTable, Vec<MonomialId>);

    fn monoid(&self) -> &Monoid {
        &self.0
    }

    fn words(&self) -> usize {
        self.0.words()
    }

    fn list(&self) -> MonomialList {
        MonomialList::new(&self.0)
    }

    fn table(&self) -> Self::Table {
        (MonomialTable::new(&self.0), Vec::new())
    }

    fn image(&self, m: &Monomial) -> MonomialBuf {
        m.to_owned()
    }

    fn contains(&self, _: &Monomial) -> bool {
        true
    }

    fn quotient(&self, table: &Self::Table, a: u32, list: &MonomialList, b: usize) -> MonomialBuf {
        self.0.div(&self.packed(table)[a as usize], &list[b])
    }

    fn push(&self, list: &mut MonomialList, m: &Monomial) {
        list.push(m);
    }

    fn push_column(&self, list: &mut MonomialList, table: &Self::Table, column: u32) {
        list.push(&self.packed(table)[column as usize]);
    }

    fn insert(&self, (table, _): &mut Self::Table, m: &Monomial) -> Result<u32, Overflow> {
        Ok(table.insert(m).index() as u32)
    }

    fn insert_products(
        &self,
        (table, ids): &mut Self::Table,
        t: &MonomialBuf,
        list: &MonomialList,
        offsets: &[u32],
        columns: &mut Vec<u32>,
    ) -> Result<(), Overflow> {
        ids.resize(offsets.len(), MonomialId::ABSENT);
        table.insert_products(&self.0, t, list, Positions::BeforeEnd(offsets), ids)?;
        columns.extend(ids.iter().map(|id| id.index() as u32));
        Ok(())
    }

    fn packed<'a>(&self, (table, _): &'a Self::Table) -> &'a MonomialList {
        table.monomials()
    }
}
