//! A signature run that ends as soon as some polynomials reduce to zero, and keeps what their cofactors come from.
//!
//! It uses no multiple of a higher signature than it must. So the cofactors have a low degree, and few of their terms are
//! signatures of syzygies.

use std::cmp::Reverse;

use sigbasis_matrix::{Builder, Engine, MatrixField, PolynomialId, Store};
use sigbasis_poly::{Interrupt, Monomial, Observer, Polynomials};

use super::round::Round;
use super::run::{SignatureRun, Truncated};
use crate::members::{Derived, Members};

/// Derives the polynomials of `all` after so many `generators`, in a graded order.
pub fn derive_by_signatures<F: MatrixField>(
    all: &Polynomials<F>,
    generators: usize,
    observer: &mut Observer<'_>,
) -> Result<Derived, Interrupt> {
    let (monoid, engine, mut store) = (&all.ring.monoid, Engine::new(all.ring.field.clone()), Store::new(&all.ring));
    let ids = Vec::from_iter(all.list.iter().map(|f| (!f.is_zero()).then(|| store.push(f))));
    let mut given = Vec::from_iter(ids[..generators].iter().flatten().copied());
    given.sort_by_key(|&id| Reverse(store.lead(id)));
    let (mut run, mut members) = (SignatureRun::new(&store, monoid, given), Members::new(&store, &ids[generators..]));
    let (mut truncated, mut is_unit) = (Truncated::default(), false);
    loop {
        // The basis is complete below the next degree.
        let next = run.next_degree().filter(|_| !is_unit);
        let choose = |m: &Monomial| {
            let element = run.basis.reducer(m)?;
            next.is_none_or(|next| run.basis.degree_at(element, m) < next)
                .then(|| PolynomialId::new(run.first + element))
        };
        members.reduce(&engine, &store, &choose, observer)?;
        let Some(degree) = next.filter(|_| !members.are_derived()) else { return Ok(members.finish()) };
        let (before, rows) = (observer.work, run.rows(degree, store.leads(), observer)?);
        if rows.is_empty() {
            continue;
        }
        let round = Round::new(Builder::new(&store), run.first, &run.basis, rows, observer)?;
        let results = round.eliminate(&engine, &store, observer)?;
        is_unit = run.insert(&round, &Vec::from_iter(results.pivots()), &mut truncated, before, observer).is_break();
        let Round { matrix, ranks_of_rows, ranks_of_reducers, .. } = round;
        let layout = store.append(&matrix, results);
        members.derivation.push_ranked(&store, matrix, [ranks_of_rows, ranks_of_reducers], layout);
        run.basis.sort();
        if !is_unit {
            run.pairs.update(&run.basis, degree, observer)?;
        }
    }
}
