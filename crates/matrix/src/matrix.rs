//! The shape of a matrix: its columns, and which multiple of which polynomial lies where. It holds no coefficients.

use std::ops::Index;

use sigbasis_poly::{MatrixShape, Monomial, MonomialId, MonomialList};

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
#[derive(Clone, Copy, Debug)]
pub(crate) struct Group {
    /// Its part of the matrix's `columns`.
    pub start: usize,
    pub length: u32,
    /// Where its offsets start in the matrix's `end_offsets`, if it has gaps. See [`Entries::with_gaps`].
    pub gaps: Option<u32>,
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
    /// The first column, which follows none, stands for `None`.
    next: Column,
}

impl Link {
    /// For a column that has no reducer.
    pub(crate) const UNUSED: Self =
        Self::new(Multiple { polynomial: PolynomialId::new(0), lead: Column::new(0), group: 0, length: 0 }, None);

    #[inline]
    pub(crate) const fn new(reducer: Multiple, next: Option<Column>) -> Self {
        Self { reducer, next: if let Some(next) = next { next } else { Column::new(0) } }
    }

    /// The leading column of the chain's next reducer.
    #[inline]
    pub(crate) fn next(&self) -> Option<Column> {
        Some(self.next).filter(|next| next.index() > 0)
    }
}

/// The result of symbolic preprocessing.
#[derive(Clone, Debug)]
pub struct Matrix {
    /// In no particular sequence.
    pub(crate) monomials: MonomialList,
    /// For each column, which of them it has.
    pub(crate) sorted: Vec<MonomialId>,
    /// The words of a monomial.
    pub(crate) words: usize,
    pub(crate) groups: Vec<Group>,
    /// The groups' columns, with unused ones between them.
    pub(crate) columns: Vec<Column>,
    pub(crate) end_offsets: Vec<u32>,
    /// One for each column.
    pub(crate) links: Vec<Link>,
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
        let lists = 4 * (self.sorted.len() + self.columns.len() + self.end_offsets.len())
            + 8 * self.words * self.monomials.len();
        (lists + size_of_val(&self.links[..]) + size_of_val(&self.groups[..])) as u64
    }

    /// Frees all that an elimination does not read: the monomials, and the unused columns.
    pub(crate) fn shrink(&mut self) {
        let mut columns = Vec::with_capacity(self.groups.iter().map(|group| group.length as usize).sum());
        for Group { start, length, .. } in &mut self.groups {
            columns.extend_from_slice(&self.columns[*start..][..*length as usize]);
            *start = columns.len() - *length as usize;
        }
        (self.columns, self.sorted) = (columns, Vec::new());
        self.monomials.clear();
        self.monomials.shrink_to_fit();
    }

    /// The entries of a multiple.
    #[inline(always)]
    pub(crate) fn entries(&self, multiple: Multiple) -> Entries<'_> {
        let Group { start, length, gaps, .. } = self.groups[multiple.group as usize];
        let own = (length - multiple.length) as usize..length as usize;
        let end_offsets = gaps.map_or(&[][..], |start| &self.end_offsets[start as usize..][own.clone()]);
        Entries::with_gaps(&self.columns[start..][own], end_offsets)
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
            is_reached[multiple.lead.index()] = true;
            self.entries(multiple).columns.iter().for_each(|c| is_reached[c.index()] = true);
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
        (self.reducible[column.index() / 64] >> (column.index() % 64) & 1 == 1)
            .then(|| self.links[column.index()].reducer)
    }

    /// All the reducers, by leading column.
    pub fn reducers(&self) -> impl Iterator<Item = Multiple> {
        (0..self.columns()).filter_map(|index| self.reducer(Column::new(index)))
    }

    /// Panics unless the matrix is what elimination takes it for.
    pub(crate) fn check_invariants(&self) {
        assert!(
            self.sorted.len() == self.columns()
                && self.sorted.iter().map(|id| &self.monomials[id.index()]).is_sorted_by(|a, b| a > b)
        );
        for multiple in self.reducers().chain(self.rows.iter().copied()) {
            let all = self.entries(Multiple { length: self.groups[multiple.group as usize].length, ..multiple });
            assert!(
                all.columns.is_sorted_by(|a, b| a < b)
                    && all.columns.last().is_none_or(|last| last.index() < self.columns())
            );
            assert!(all.gaps().is_none_or(|end_offsets| end_offsets.is_sorted_by(|a, b| a > b)));
            assert_eq!(
                all.len() - all.columns.partition_point(|&column| column <= multiple.lead),
                multiple.length as usize
            );
        }
        for reducer in self.reducers() {
            let link = self.links[reducer.lead.index()];
            let follows = |next: Multiple| next.lead > reducer.lead && next.group == reducer.group;
            assert!(link.reducer == reducer && link.next().is_none_or(|next| self.reducer(next).is_some_and(follows)));
        }
    }

    /// A multiple with its coefficients.
    #[inline]
    pub(crate) fn row<'a, F: MatrixField>(&'a self, tails: &'a Tails<F>, multiple: Multiple) -> Row<'a, Value<F>> {
        Row { lead: Some(multiple.lead), entries: self.entries(multiple), values: &tails[multiple.polynomial] }
    }
}

impl Index<Column> for Matrix {
    type Output = Monomial;

    #[inline]
    fn index(&self, column: Column) -> &Monomial {
        &self.monomials[self.sorted[column.index()].index()]
    }
}
