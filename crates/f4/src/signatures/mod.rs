//! F4 with signatures, which spare it most of its reductions to zero.
//!
//! The module order is Schreyer's, and the criteria are those of Roune and Stillman's SB (2012). All the signatures of one
//! degree share a matrix. So the run goes up by degree as F4's does, and F4 can take over from it. That pays once degrees
//! fall, since F4 uses a fall at once, or once the signatures force many redundant elements into the basis.

mod basis;
mod membership;
mod pairs;
mod round;
mod run;
#[cfg(test)]
mod tests;

use std::cell::RefCell;

use sigbasis_arith::Meter;
use sigbasis_matrix::{Builder, Engine, MatrixField, PolynomialId, Store, StoredBasis, stored_echelon};
use sigbasis_poly::{Interrupt, Observer, Polynomial, Polynomials, interreduce};

pub use self::membership::derive_by_signatures;
use self::round::Round;
use self::run::SignatureRun;
pub(crate) use self::run::Truncated;

/// Where a signature run keeps what F4 can start from, even while the run is paused in the middle of a matrix.
#[derive(Clone, Debug)]
pub struct HandOver<F: MatrixField>(pub(crate) RefCell<Option<Stored<F>>>);

impl<F: MatrixField> Default for HandOver<F> {
    fn default() -> Self {
        Self(RefCell::new(None))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Stored<F: MatrixField> {
    /// The generators, and then the elements.
    pub store: Store<F>,
    pub truncated: Truncated,
}

/// The reduced basis, in a graded order.
pub fn signature_f4<F: MatrixField>(
    system: &Polynomials<F>,
    hand_over: &HandOver<F>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    let (monoid, engine) = (&system.ring.monoid, Engine::new(system.ring.field.clone()));
    assert!(monoid.is_graded());
    // With distinct leading monomials, fewer of the generators' syzygies have to be found by reduction.
    let store = stored_echelon(&system.ring, system.list.iter().filter(|f| !f.is_zero()), observer)?;
    let generators = Vec::from_iter((0..store.leads().len()).map(PolynomialId::new));
    let mut run = SignatureRun::new(&store, monoid, generators.clone());
    let truncated = Truncated { generators, ..Truncated::default() };
    hand_over.0.replace(Some(Stored { store, truncated }));
    while let Some(degree) = run.next_degree() {
        let (before, held) = (observer.work, hand_over.0.borrow());
        let store = &held.as_ref().expect("it has been stored").store;
        let rows = run.rows(degree, store.leads(), observer)?;
        if rows.is_empty() {
            continue;
        }
        let round = Round::new(Builder::new(store), run.first, &run.basis, rows, observer)?;
        let results = round.eliminate(&engine, store, observer)?;
        drop(held);

        let mut held = hand_over.0.borrow_mut();
        let Stored { store, truncated } = held.as_mut().expect("it has been stored");
        let flow = run.insert(&round, &results.pivots().collect::<Vec<_>>(), truncated, before, observer);
        store.append(&round.matrix, results);
        drop((held, round));
        if flow.is_break() {
            break;
        }
        run.basis.sort();
        observer.spend(30 * run.basis.len() as u64)?;
        run.pairs.update(&run.basis, degree, observer)?;
    }
    observer.counters.pairs_abandoned += run.pairs.len() as u64;
    observer.evidence.is_complete = true;
    let elements: Vec<_> = (run.first..).take(run.basis.len()).map(PolynomialId::new).collect();
    drop(run);
    let held = hand_over.0.borrow();
    let store = &held.as_ref().expect("it has been stored").store;
    let (reduced, ..) =
        interreduce(&system.ring, StoredBasis { engine: &engine, store, elements: &elements }, observer)?;
    observer.spend(reduced.conversion_work())?;
    drop((held, engine));
    hand_over.0.take();
    Ok(reduced.into_all_polynomials())
}
