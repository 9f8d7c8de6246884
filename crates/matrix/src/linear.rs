//! Gaussian elimination on polynomials.

use sigbasis_arith::Meter;
use sigbasis_poly::{Interrupt, Observer, Polynomial, Ring};

use crate::eliminate::engine::Engine;
use crate::kernel::MatrixField;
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
    let mut store = Store::new(ring);
    let ids: Vec<_> = polynomials.map(|f| store.push(f)).collect();
    observer.spend(store.conversion_work())?;
    let mut builder = Builder::new(&store);
    ids.iter().for_each(|&f| builder.add_row(store.lead(f), f));
    let matrix = builder.close(observer, &|_| None)?;
    let engine = Engine::new(ring.field.clone());
    let rows = engine.reduced_echelon(&matrix, store.tails(), matrix.rows(), |_| false, observer)?;
    let mut reduced = store.emptied();
    reduced.append(&matrix, rows);
    Ok(reduced)
}
