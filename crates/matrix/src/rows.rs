//! Rows of coefficients: what goes into an elimination, and what comes out.

use std::sync::Arc;

use crate::column::{Column, Entries};
use crate::kernel::{MatrixField, Value, Zero};

/// A borrowed row: 1 at `lead`, if there is one, and then those of `values` that `entries` names. Some may be zero.
#[derive(Debug)]
pub(crate) struct Row<'a, V> {
    pub lead: Option<Column>,
    pub entries: Entries<'a>,
    pub values: &'a [V],
}

impl<V> Row<'_, V> {
    pub(crate) fn empty() -> Self {
        Self { lead: None, entries: Entries::dense(&[]), values: &[] }
    }
}

impl<V> Clone for Row<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Row<'_, V> {}

/// A row that an elimination has made. Rows that were made together share `support`.
#[derive(Clone, Debug)]
pub(crate) struct OwnedRow<V> {
    /// The position, in the elimination's input, of the row that this one came from.
    pub origin: usize,
    pub lead: Option<Column>,
    pub support: Arc<[Column]>,
    pub values: Vec<V>,
    /// How many of the values are nonzero.
    pub nonzero: usize,
}

impl<V: Zero> OwnedRow<V> {
    pub(crate) fn new(origin: usize, lead: Option<Column>, support: Arc<[Column]>, values: Vec<V>) -> Self {
        // Counting in 32 bits is vectorised.
        let nonzero = values.iter().map(|value| u32::from(!value.is_zero())).sum::<u32>() as usize;
        Self { origin, lead, support, values, nonzero }
    }

    /// The same row, given that its first value is 1, with that as its leading term.
    pub(crate) fn into_monic(mut self) -> Self {
        let lead = Some(self.columns()[0]);
        self.values.remove(0);
        Self { lead, nonzero: self.nonzero - 1, ..self }
    }

    /// The columns of the values: the last of the support.
    pub(crate) fn columns(&self) -> &[Column] {
        &self.support[self.support.len() - self.values.len()..]
    }

    /// The nonzero values, with their columns.
    pub(crate) fn terms(&self) -> impl Iterator<Item = (Column, &V)> {
        self.columns().iter().copied().zip(&self.values).filter(|(_, value)| !value.is_zero())
    }

    pub(crate) fn borrow(&self) -> Row<'_, V> {
        Row { lead: self.lead, entries: Entries::dense(self.columns()), values: &self.values }
    }

    pub(crate) fn pivot(&self) -> Column {
        self.lead.expect("the row has been made monic")
    }
}

/// Monic rows with distinct leading columns.
#[derive(Clone, Debug)]
pub struct Rows<F: MatrixField>(pub(crate) Vec<OwnedRow<Value<F>>>);

impl<F: MatrixField> Rows<F> {
    /// For each row, the position of the input row that it came from, and its leading column.
    pub fn pivots(&self) -> impl ExactSizeIterator<Item = (usize, Column)> {
        self.0.iter().map(|row| (row.origin, row.pivot()))
    }
}
