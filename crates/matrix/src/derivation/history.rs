//! The results of one matrix as combinations of its rows and reducers.

use std::collections::{BTreeSet, HashMap};

use sigbasis_arith::{Field, Meter};
use sigbasis_poly::{Interrupt, Observer};

use super::vectors::{Vector, combine};
use crate::column::Column;
use crate::eliminate::engine::Engine;
use crate::kernel::{Kernel, MatrixField, Value};
use crate::layout::Layout;
use crate::matrix::{Matrix, Multiple};
use crate::tails::Tails;

pub(super) struct History<'m, F: MatrixField> {
    pub matrix: &'m Matrix,
    rows: &'m [Multiple],
    /// For each result that is needed, its factor for each [source](Self::source).
    pub results: Vec<Vector<Value<F>>>,
}

impl<'m, F: MatrixField> History<'m, F> {
    /// The reducers are numbered as their columns are, and the rows come after them.
    pub(super) fn source(&self, number: u32) -> Multiple {
        match (number as usize).checked_sub(self.matrix.columns()) {
            Some(row) => self.rows[row],
            None => self.matrix.reducer(Column::new(number as usize)).expect("it has a quotient"),
        }
    }

    /// The results are `rows` themselves, unless one does not reduce to zero.
    pub(super) fn of_zeros(
        engine: &Engine<F>,
        matrix: &'m Matrix,
        tails: &Tails<F>,
        rows: &'m [Multiple],
        observer: &mut Observer<'_>,
    ) -> Result<Option<Self>, Interrupt> {
        let quotient = |(column, value): (Column, &Value<F>)| {
            matrix.reducer(column).map(|_| (column.index() as u32, value.clone()))
        };
        let divided = engine.divided(matrix, tails, rows, observer)?;
        let results: Option<_> = divided.iter().map(|row| row.terms().map(quotient).collect()).collect();
        Ok(results.map(|results| Self { matrix, rows, results }))
    }

    /// The results are the reduced echelon form of `rows`, which are independent.
    pub(super) fn of_results(
        engine: &Engine<F>,
        matrix: &'m Matrix,
        tails: &Tails<F>,
        rows: &'m [Multiple],
        layout: &Layout,
        needed: &BTreeSet<usize>,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let kernel = engine.job(matrix).kernel;
        let (field, columns) = (kernel.field(), matrix.columns());
        let places: HashMap<_, _> =
            layout.rows.iter().zip(0..).map(|((lead, _), place)| (lead.index(), place)).collect();
        // A remainder is its row less the multiples of reducers. It is also each result times its entry in that one's
        // leading column, so inverting those entries gives the results by the remainders.
        let (mut remainders, mut entries) = (Vec::new(), Vec::new());
        for (i, row) in engine.divided(matrix, tails, rows, observer)?.into_iter().enumerate() {
            let (quotients, rest): (Vec<_>, Vec<_>) =
                row.terms().partition(|(column, _)| matrix.reducer(*column).is_some());
            let negated = |(column, value): (Column, _)| {
                (column.index() as u32, kernel.value(&field.neg(&kernel.element(value))))
            };
            let own = ((columns + i) as u32, kernel.value(&field.one()));
            remainders.push(quotients.into_iter().map(negated).chain([own]).collect());
            let entry = |(column, value): (Column, _)| Some((*places.get(&column.index())?, kernel.element(value)));
            entries.push(rest.into_iter().filter_map(entry).collect());
        }
        let stored = |row: Vector<F::Element>| Vec::from_iter(row.iter().map(|(i, c)| (*i, kernel.value(c))));
        let factors = Vec::from_iter(rows_of_inverse(field, entries, needed, observer)?.into_iter().map(stored));
        let (needed, mut results) = (Vec::from_iter(needed), vec![Vec::new(); rows.len()]);
        let mut keep = |i: usize, result: &Vector<_>, _: &mut Observer<'_>| {
            results[*needed[i]] = result.clone();
            Ok(())
        };
        combine(&kernel, remainders, columns + rows.len(), &factors, &mut keep, observer)?;
        Ok(Self { matrix, rows, results })
    }
}

/// The `wanted` rows of the inverse of a square matrix, by elimination with the identity beside it.
fn rows_of_inverse<F: Field>(
    field: &F,
    rows: Vec<Vector<F::Element>>,
    wanted: &BTreeSet<usize>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Vector<F::Element>>, Interrupt> {
    let (size, minus_one) = (rows.len(), field.neg(&field.one()));
    let (mut dense, product) =
        (vec![field.zero(); 2 * size], 2 + field.product_work(&minus_one, &minus_one, &minus_one));
    // By leading column: the tail of the monic row.
    let mut pivots: Vec<Option<Vector<F::Element>>> = vec![None; size];
    let mut remainder = |row: Vector<F::Element>, pivots: &[Option<Vector<F::Element>>]| {
        row.into_iter().for_each(|(column, c)| dense[column as usize] = c);
        let (mut rest, mut work) = (Vec::new(), 2 * size as u64);
        for column in 0..2 * size {
            if field.is_zero(&dense[column]) {
                continue;
            }
            let c = std::mem::replace(&mut dense[column], field.zero());
            let Some(Some(tail)) = pivots.get(column) else {
                rest.push((column as u32, c));
                continue;
            };
            let factor = field.neg(&c);
            tail.iter().for_each(|(column, c)| field.add_product(&mut dense[*column as usize], &factor, c));
            work += product * tail.len() as u64;
        }
        observer.spend(work).map(|()| rest)
    };
    for (i, mut row) in rows.into_iter().enumerate() {
        row.push(((size + i) as u32, field.one()));
        let row = remainder(row, &pivots)?;
        let inverse = field.inverse(&row[0].1);
        pivots[row[0].0 as usize] =
            Some(row[1..].iter().map(|(column, c)| (*column, field.mul(c, &inverse))).collect());
    }
    let shifted = |row: Vector<F::Element>| row.into_iter().map(|(column, c)| (column - size as u32, c)).collect();
    wanted.iter().map(|&j| remainder(vec![(j as u32, minus_one.clone())], &pivots).map(shifted)).collect()
}
