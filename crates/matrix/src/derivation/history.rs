//! The results of one matrix as combinations of its rows and reducers.

use std::collections::{BTreeSet, HashMap};

use sigbasis_arith::{Field, Meter};
use sigbasis_poly::{Interrupt, Observer};

use super::vectors::{Vector, combine};
use crate::column::Column;
use crate::eliminate::engine::Engine;
use crate::kernel::{Kernel, MatrixField, Value};
use crate::matrix::{Matrix, Multiple};
use crate::rows::{OwnedRow, Rows};
use crate::tails::Tails;

pub(super) struct History<'m, F: MatrixField> {
    pub matrix: &'m Matrix,
    rows: Vec<Multiple>,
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
        rows: &[Multiple],
        observer: &mut Observer<'_>,
    ) -> Result<Option<Self>, Interrupt> {
        let quotient = |(column, value): (Column, &Value<F>)| {
            matrix.reducer(column).map(|_| (column.index() as u32, value.clone()))
        };
        let divided = engine.divided(matrix, tails, rows, observer)?;
        let results: Option<_> = divided.iter().map(|row| row.terms().map(quotient).collect()).collect();
        Ok(results.map(|results| Self { matrix, rows: rows.to_vec(), results }))
    }

    /// `span` is the reduced echelon form of the independent `rows`, modulo the reducers. The results are its rows, unless
    /// `others` are given that the rows and the reducers span.
    pub(super) fn of_results(
        engine: &Engine<F>,
        matrix: &'m Matrix,
        tails: &Tails<F>,
        (rows, span): (Vec<Multiple>, &Rows<F>),
        others: Option<&Rows<F>>,
        needed: &BTreeSet<usize>,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let kernel = engine.job(matrix).kernel;
        let (field, columns) = (kernel.field(), matrix.columns());
        let places: HashMap<_, _> = span.pivots().zip(0..).map(|((_, lead), place)| (lead.index(), place)).collect();
        // The quotients of a row that has been divided, and the entries of its remainder that determine it.
        let parts = |row: &OwnedRow<Value<F>>| -> (Vector<Value<F>>, Vector<F::Element>) {
            let quotients = row.terms().filter(|(column, _)| matrix.reducer(*column).is_some());
            let entry = |(column, value): (Column, _)| Some((*places.get(&column.index())?, kernel.element(value)));
            (
                quotients.map(|(column, c)| (column.index() as u32, c.clone())).collect(),
                row.terms().filter_map(entry).collect(),
            )
        };
        // A row's remainder is the row less the multiples of reducers. A result is a combination of those, and its own multiples.
        let (mut vectors, mut entries, one) = (Vec::new(), Vec::new(), kernel.value(&field.one()));
        for (i, (quotients, own)) in engine.divided(matrix, tails, &rows, observer)?.iter().map(parts).enumerate() {
            let negated = quotients.iter().map(|(column, c)| (*column, kernel.value(&field.neg(&kernel.element(c)))));
            vectors.push(negated.chain([((columns + i) as u32, one.clone())]).collect());
            entries.push(own);
        }
        let (quotients, wanted): (Vec<_>, _) = match others {
            None => (Vec::new(), needed.iter().map(|&j| vec![(j as u32, field.one())]).collect()),
            Some(results) => {
                let results = Vec::from_iter(needed.iter().map(|&j| results.0[j].borrow()));
                engine.divided_rows(matrix, tails, &results, observer)?.iter().map(parts).unzip()
            }
        };
        let stored = |row: Vector<F::Element>| Vec::from_iter(row.iter().map(|(i, c)| (*i, kernel.value(c))));
        let mut factors = Vec::from_iter(combinations(field, entries, wanted, observer)?.into_iter().map(stored));
        for (factors, quotients) in factors.iter_mut().zip(quotients) {
            factors.push((vectors.len() as u32, one.clone()));
            vectors.push(quotients);
        }
        let (needed, mut results) = (Vec::from_iter(needed), vec![Vec::new(); others.unwrap_or(span).0.len()]);
        let mut keep = |i: usize, result: &Vector<_>, _: &mut Observer<'_>| {
            results[*needed[i]] = result.clone();
            Ok(())
        };
        combine(&kernel, vectors, columns + rows.len(), &factors, &mut keep, observer)?;
        Ok(Self { matrix, rows, results })
    }
}

/// The `wanted` vectors as combinations of the rows of an invertible matrix, by elimination with the identity beside it.
fn combinations<F: Field>(
    field: &F,
    rows: Vec<Vector<F::Element>>,
    wanted: Vec<Vector<F::Element>>,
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
    let shifted =
        |row: Vector<F::Element>| row.into_iter().map(|(column, c)| (column - size as u32, field.neg(&c))).collect();
    wanted.into_iter().map(|row| remainder(row, &pivots).map(shifted)).collect()
}
