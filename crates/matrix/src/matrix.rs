//! The shape of a matrix: its columns, and which multiple of which polynomial lies where. It holds no coefficients.

use std::ops::Index;
use std::sync::Arc;

use sigbasis_poly::{MatrixShape, Monomial, MonomialList};

use crate::column::{Column, Entries};
use crate::kernel::{MatrixField, Value};
use crate::rows::Row;
use crate::tails::{PolynomialId, Tails};
use crate::work::QUARTET;

/// A monomial times a stored polynomial, placed in a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Multiple {
    /// The polynomial.
    pub polynomial: PolynomialId,
    /// The column of the multiple's leading monomial.
    pub lead: Column,
    /// Multiples of one batch by one monomial are a group, and share their columns.
    pub(crate) group: u32,
    /// How many of the group's last columns lie after `lead`.
    pub(crate) length: u32,
}

/// The columns in which some multiple of a group has a term.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub columns: Box<[Column]>,
    /// See [`Entries::with_gaps`].
    pub end_offsets: Arc<[u32]>,
    /// How many reducers it has.
    pub reducers: u32,
}

/// A matrix is sparse if its rows fill less than one column in this many.
const SPARSE: u64 = 300;
/// But if rows average so many entries, and four of them reach a third of the reducers', it is not. In large matrices of
/// noon-9 they reach 3 to 6%, and in those of the filter design system f966 half and more.
const LONG_ROW: u64 = 16;

/// Reducers of one group, up to this many, form a chain, and are added in one pass.
pub(crate) const LONGEST_CHAIN: usize = 32;

/// A column's reducer, and its place in a chain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub reducer: Multiple,
    /// The leading column of the chain's next reducer.
    pub next: Option<Column>,
}

/// The result of symbolic preprocessing.
#[derive(Clone, Debug)]
pub struct Matrix {
    pub(crate) monomials: MonomialList,
    /// The words of a monomial.
    pub(crate) words: usize,
    pub(crate) groups: Vec<Group>,
    /// One for each column.
    pub(crate) links: Vec<Option<Link>>,
    /// A bit for each column that has a reducer.
    pub(crate) reducible: Vec<u64>,
    pub(crate) rows: Vec<Multiple>,
    pub(crate) shape: MatrixShape,
    pub(crate) is_sparse: bool,
}

impl Matrix {
    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.links.len()
    }

    /// The size.
    pub fn shape(&self) -> MatrixShape {
        self.shape
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> u64 {
        let column = size_of::<Option<Link>>() + 8 * self.words;
        let groups = self.groups.iter().map(|group| {
            60 + 4 * (group.columns.len() + group.end_offsets.len() / Arc::strong_count(&group.end_offsets).max(1))
        });
        (self.columns() * column + groups.sum::<usize>()) as u64
    }

    /// Whether the rows of a block are likely to have few reducers in common.
    pub(crate) fn is_sparse(&self) -> bool {
        self.is_sparse
    }

    /// What [`Self::is_sparse`] is to say. In a very large matrix, long rows fill few columns and yet need most reducers.
    pub(crate) fn judge_sparsity(&mut self) {
        let MatrixShape { rows, columns, entries, .. } = self.shape;
        self.is_sparse = entries * SPARSE < rows * columns;
        if self.is_sparse && self.rows.len() > QUARTET && entries >= LONG_ROW * rows {
            let all: u64 = self.reducers().map(|reducer| u64::from(reducer.length)).sum();
            self.is_sparse =
                3 * self.entries_reached(&self.rows[(self.rows.len() - QUARTET) * 3 / 4..][..QUARTET]) < all;
        }
    }

    /// The entries of the reducers that `rows` may need.
    fn entries_reached(&self, rows: &[Multiple]) -> u64 {
        let (mut is_reached, mut is_open) = (vec![false; self.columns()], vec![false; self.groups.len()]);
        let reach = |is_reached: &mut [bool], multiple: Multiple| {
            let columns = &self.groups[multiple.group as usize].columns;
            is_reached[multiple.lead.index()] = true;
            columns[columns.len() - multiple.length as usize..].iter().for_each(|c| is_reached[c.index()] = true);
        };
        rows.iter().for_each(|&row| reach(&mut is_reached, row));
        let mut entries = 0;
        for reducer in self.reducers() {
            if is_reached[reducer.lead.index()] {
                entries += u64::from(reducer.length);
                if !is_open[reducer.group as usize] {
                    is_open[reducer.group as usize] = true;
                    reach(&mut is_reached, reducer);
                }
            }
        }
        entries
    }

    /// The rows to be reduced, in the sequence in which they were given.
    pub fn rows(&self) -> &[Multiple] {
        &self.rows
    }

    /// The reducer of a column.
    #[inline]
    pub fn reducer(&self, column: Column) -> Option<Multiple> {
        self.links[column.index()].map(|link| link.reducer)
    }

    /// All the reducers, by leading column.
    pub fn reducers(&self) -> impl Iterator<Item = Multiple> {
        self.links.iter().flatten().map(|link| link.reducer)
    }

    /// Panics unless the matrix is what elimination takes it for.
    pub(crate) fn check_invariants(&self) {
        assert!(self.monomials.len() == self.columns() && self.monomials.iter().is_sorted_by(|a, b| a > b));
        for Group { columns, end_offsets, .. } in &self.groups {
            assert!(
                columns.is_sorted_by(|a, b| a < b) && columns.last().is_none_or(|last| last.index() < self.columns())
            );
            assert!(
                end_offsets.is_empty()
                    || (end_offsets.len() == columns.len() && end_offsets.is_sorted_by(|a, b| a > b))
            );
        }
        for Multiple { lead, group, length, .. } in self.reducers().chain(self.rows.iter().copied()) {
            let columns = &self.groups[group as usize].columns;
            assert_eq!(columns.len() - columns.partition_point(|&column| column <= lead), length as usize);
        }
        for (index, link) in self.links.iter().enumerate() {
            assert_eq!(self.reducible[index / 64] >> (index % 64) & 1 == 1, link.is_some());
            let Some(Link { reducer, next }) = link else { continue };
            assert_eq!(reducer.lead.index(), index);
            let follows = |next: Multiple| next.lead > reducer.lead && next.group == reducer.group;
            assert!(next.is_none_or(|next| self.reducer(next).is_some_and(follows)));
        }
    }

    /// A multiple with its coefficients.
    #[inline]
    pub(crate) fn row<'a, F: MatrixField>(&'a self, tails: &'a Tails<F>, multiple: Multiple) -> Row<'a, Value<F>> {
        let Group { columns, end_offsets, .. } = &self.groups[multiple.group as usize];
        let entries =
            Entries::with_gaps(columns, end_offsets).slice(columns.len() - multiple.length as usize..columns.len());
        Row { lead: Some(multiple.lead), entries, values: &tails[multiple.polynomial] }
    }
}

impl Index<Column> for Matrix {
    type Output = Monomial;

    #[inline]
    fn index(&self, column: Column) -> &Monomial {
        &self.monomials[column.index()]
    }
}
