//! Gaussian elimination on polynomials.

use sigbasis_arith::Meter;
use sigbasis_poly::{Interrupt, Observer, Polynomial, Ring};

use crate::eliminate::engine::Engine;
use crate::kernel::MatrixField;
use crate::matrix::Matrix;
use crate::rows::Rows;
use crate::store::Store;
use crate::symbolic::builder::Builder;

/// The reduced echelon basis of the space that the nonzero `polynomials` span, by descending leading monomial.
pub fn echelon<F: MatrixField>(
    ring: &Ring<F>,
    polynomials: &[Polynomial<F>],
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    let reduced = stored_echelon(ring, polynomials.iter(), observer)?;
    observer.spend(reduced.conversion_work())?;
    Ok(reduced.into_all_polynomials())
}

/// [`echelon`], in a store.
pub fn stored_echelon<'a, F: MatrixField>(
    ring: &Ring<F>,
    polynomials: impl Iterator<Item = &'a Polynomial<F>>,
    observer: &mut Observer<'_>,
) -> Result<Store<F>, Interrupt> {
    let (store, matrix, rows) = eliminated(ring, polynomials, observer)?;
    let mut reduced = store.emptied();
    reduced.append(&matrix, rows);
    Ok(reduced)
}

/// The ascending positions of those of `polynomials` that are no linear combinations of earlier ones.
pub fn independent<F: MatrixField>(
    ring: &Ring<F>,
    polynomials: &[Polynomial<F>],
    observer: &mut Observer<'_>,
) -> Result<Vec<usize>, Interrupt> {
    let nonzero = Vec::from_iter((0..polynomials.len()).filter(|&i| !polynomials[i].is_zero()));
    let (.., rows) = eliminated(ring, nonzero.iter().map(|&i| &polynomials[i]), observer)?;
    let mut positions = Vec::from_iter(rows.pivots().map(|(origin, _)| nonzero[origin]));
    positions.sort_unstable();
    Ok(positions)
}

fn eliminated<'a, F: MatrixField>(
    ring: &Ring<F>,
    polynomials: impl Iterator<Item = &'a Polynomial<F>>,
    observer: &mut Observer<'_>,
) -> Result<(Store<F>, Matrix, Rows<F>), Interrupt> {
    let mut store = Store::new(ring);
    let ids: Vec<_> = polynomials.map(|f| store.push(f)).collect();
    observer.spend(store.conversion_work())?;
    let mut builder = Builder::new(&store);
    ids.iter().for_each(|&f| builder.add_row(store.lead(f), f));
    let matrix = builder.close(observer, &|_| None)?;
    let engine = Engine::new(ring.field.clone());
    let rows = engine.reduced_echelon(&matrix, store.tails(), matrix.rows(), |_| false, observer)?;
    Ok((store, matrix, rows))
}
