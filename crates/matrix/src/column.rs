//! Columns, and the columns of a row.

use std::ops::Range;

/// A column of a matrix. A later column has a smaller monomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Column(u32);

impl Column {
    /// The column after `index` others.
    #[inline]
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The number of columns before this one.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Ascending columns, each with the offset of its value from the end of a row's values: 1 is the last.
#[derive(Clone, Copy, Debug)]
pub struct Entries<'a> {
    pub(crate) columns: &'a [Column],
    /// Empty if the offsets count down from `first` with no gap.
    end_offsets: &'a [u32],
    first: usize,
}

impl<'a> Entries<'a> {
    /// A column for each of the last values.
    #[inline]
    pub(crate) fn dense(columns: &'a [Column]) -> Self {
        Self::with_gaps(columns, &[])
    }

    /// `end_offsets` runs beside `columns`, or is empty if there are no gaps after all.
    #[inline]
    pub(crate) fn with_gaps(columns: &'a [Column], end_offsets: &'a [u32]) -> Self {
        Self { columns, end_offsets, first: columns.len() }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.columns.len()
    }

    /// The offsets, if they have gaps.
    #[inline]
    pub(crate) fn gaps(&self) -> Option<&'a [u32]> {
        Some(self.end_offsets).filter(|end_offsets| !end_offsets.is_empty())
    }

    #[inline]
    pub(crate) fn end_offset(&self, position: usize) -> usize {
        self.end_offsets.get(position).map_or(self.first.wrapping_sub(position), |&end_offset| end_offset as usize)
    }

    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = (Column, usize)> {
        self.columns.iter().enumerate().map(move |(position, &column)| (column, self.end_offset(position)))
    }

    #[inline]
    pub(crate) fn slice(self, range: Range<usize>) -> Self {
        let (first, end_offsets) = (self.first - range.start, self.end_offsets.get(range.clone()).unwrap_or_default());
        Self { columns: &self.columns[range], end_offsets, first }
    }
}
