//! Gaussian elimination on polynomials.

use sigbasis_arith::Meter;
use sigbasis_poly::{Interrupt, Observer, Polynomial, Ring};

use crate::eliminate::engine::Engine;
use crate::kernel::MatrixField;
use crate::store::Store;
use crate::symbolic::builder::Builder;
use crate::tails::PolynomialId;

/// The reduced echelon basis of the space that the nonzero `polynomials` span, by descending leading monomial.
pub fn echelon<F: MatrixField>(
    ring: &Ring<F>,
    polynomials: &[Polynomial<F>],
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    let mut store = Store::new(ring);
    let ids: Vec<_> = polynomials.iter().map(|f| store.push(f)).collect();
    observer.spend(store.conversion_work())?;
    let mut builder = Builder::new(&store);
    ids.iter().for_each(|&f| builder.add_row(store.lead(f), f));
    let matrix = builder.close(observer, &|_| None)?;
    let engine = Engine::new(ring.field.clone());
    let rows = engine.reduced_echelon(&matrix, store.tails(), matrix.rows(), |_| false, observer)?;
    let mut reduced = Store::new(ring);
    reduced.append(&matrix, rows);
    observer.spend(reduced.conversion_work())?;
    Ok(reduced.polynomials(&(0..reduced.leads().len()).map(PolynomialId::new).collect::<Vec<_>>()))
}
