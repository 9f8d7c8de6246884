//! The eliminations that the algorithms ask for.

use std::sync::Mutex;

use sigbasis_arith::{InstructionSet, Meter};
use sigbasis_poly::{Interrupt, Observer};

use crate::column::Column;
use crate::eliminate::echelon::Echelon;
use crate::eliminate::job::Job;
use crate::eliminate::lanes::{ALL_LANES, Scratch};
use crate::eliminate::sweep::Sweep;
use crate::kernel::{Kernel, MatrixField, Sum, Value};
use crate::matrix::{Matrix, Multiple};
use crate::rows::{OwnedRow, Row, Rows};
use crate::tails::Tails;

/// The field, and memory that is reused from one matrix to the next.
#[derive(Debug)]
pub struct Engine<F: MatrixField> {
    kernel: F::Kernel,
    scratch: Mutex<Vec<Scratch<Sum<F>>>>,
}

impl<F: MatrixField> Engine<F> {
    /// An engine for matrices over `field`.
    pub fn new(field: F) -> Self {
        Self { kernel: F::Kernel::new(&field, InstructionSet::selected()), scratch: Mutex::default() }
    }

    pub(crate) fn job<'a>(&'a self, matrix: &'a Matrix) -> Job<'a, F::Kernel> {
        // A sum takes one product at most from each reducer, of which a column has one at most, and from each row.
        let kernel = self.kernel.for_sums_of(matrix.columns() + matrix.rows().len());
        Job { kernel, matrix, scratch: &self.scratch }
    }

    /// An echelon form in `matrix` that has no rows yet.
    pub fn echelon<'a>(&'a self, matrix: &'a Matrix, tails: &'a Tails<F>) -> Echelon<'a, F> {
        Echelon { job: self.job(matrix), tails, panels: Default::default() }
    }

    /// F4's elimination: the reduced echelon form of `rows` modulo the matrix's reducers, by ascending leading column.
    /// The origins of the results are the first rows that are independent.
    ///
    /// `is_enough` is told, row by row, of each row's new leading column, if it has one. Once it returns true, the
    /// remaining rows are left out.
    pub fn reduced_echelon(
        &self,
        matrix: &Matrix,
        tails: &Tails<F>,
        rows: &[Multiple],
        mut is_enough: impl FnMut(Option<Column>) -> bool + Send,
        observer: &mut Observer<'_>,
    ) -> Result<Rows<F>, Interrupt> {
        let mut echelon = self.echelon(matrix, tails);
        echelon.add_rows(rows, &mut is_enough, observer)?;
        echelon.reduced(observer)
    }

    /// [`Self::reduced_echelon`] of all of `rows`, and of one more: the sum of these multiples times their factors.
    pub fn reduced_echelon_with_sum(
        &self,
        matrix: &Matrix,
        tails: &Tails<F>,
        rows: &[Multiple],
        summands: impl Iterator<Item = (F::Element, Multiple)>,
        observer: &mut Observer<'_>,
    ) -> Result<Rows<F>, Interrupt> {
        let field = self.kernel.field();
        let mut sum = vec![field.zero(); matrix.columns()];
        for (factor, multiple) in summands {
            let row = matrix.row(tails, multiple);
            observer.spend(row.entries.len() as u64 * (1 + field.product_work(&factor, &factor, &factor)))?;
            field.add_product(&mut sum[multiple.lead.index()], &factor, &field.one());
            for (column, end_offset) in row.entries.iter() {
                let element = self.kernel.element(&row.values[row.values.len() - end_offset]);
                field.add_product(&mut sum[column.index()], &factor, &element);
            }
        }
        let terms = sum.iter().enumerate().filter(|(_, c)| !field.is_zero(c));
        let (columns, values): (Vec<_>, _) = terms.map(|(i, c)| (Column::new(i), self.kernel.value(c))).unzip();
        let sum = OwnedRow::new(0, None, columns.into(), values);
        let rows: Vec<_> = rows.iter().map(|&row| matrix.row(tails, row)).chain([sum.borrow()]).collect();
        let mut echelon = self.echelon(matrix, tails);
        echelon.sweep(&rows, &mut |_| false, observer)?;
        echelon.reduced(observer)
    }

    /// The leading column of the remainder of each of the matrix's rows, unless that is zero.
    pub fn leading_remainders(
        &self,
        matrix: &Matrix,
        tails: &Tails<F>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Option<Column>>, Interrupt> {
        let lead =
            |row: &OwnedRow<_>| row.terms().map(|(column, _)| column).find(|&column| matrix.reducer(column).is_none());
        Ok(self.divided(matrix, tails, matrix.rows(), observer)?.iter().map(lead).collect())
    }

    /// For each of `rows`: its quotients in the columns that have reducers, and its remainder in the others.
    pub(crate) fn divided(
        &self,
        matrix: &Matrix,
        tails: &Tails<F>,
        rows: &[Multiple],
        observer: &mut Observer<'_>,
    ) -> Result<Vec<OwnedRow<Value<F>>>, Interrupt> {
        self.divided_rows(matrix, tails, &Vec::from_iter(rows.iter().map(|&row| matrix.row(tails, row))), observer)
    }

    /// [`Self::divided`] for any rows.
    pub(crate) fn divided_rows(
        &self,
        matrix: &Matrix,
        tails: &Tails<F>,
        rows: &[Row<'_, Value<F>>],
        observer: &mut Observer<'_>,
    ) -> Result<Vec<OwnedRow<Value<F>>>, Interrupt> {
        self.job(matrix).reduce_each(rows, &|lanes, _| Sweep::divide(lanes, tails), observer)
    }

    /// The matrix's rows, with their tails reduced.
    pub fn reduced_tails(
        &self,
        matrix: &Matrix,
        tails: &Tails<F>,
        observer: &mut Observer<'_>,
    ) -> Result<Rows<F>, Interrupt> {
        let rows: Vec<_> = matrix.rows().iter().map(|&row| matrix.row(tails, row)).collect();
        self.job(matrix).reduce_tails(&rows, &|lanes, _| Sweep::run(lanes, tails, |_| ALL_LANES), observer).map(Rows)
    }
}
