//! Cofactors over Q and GF(p): matrices race against reduction by terms.

use sigbasis_arith::Field;
use sigbasis_planner::{Entry, Run, Strategy, race};
use sigbasis_poly::{AnyPolynomials, Interrupt, Observer, Order, Polynomials, over_any_field};

use crate::finite::cofactors::is_identity;
use crate::routes::Routes;

/// For each member, a cofactor for each generator, in some order; or the position of the first that is not in the ideal.
type Found<P> = Result<Result<Vec<P>, usize>, Interrupt>;

/// Buchberger's algorithm gets one part of the work in so many. It wins where a matrix would hold many terms that cancel.
const HANDICAP: f64 = 16.0;

pub(crate) fn cofactors(
    generators: &AnyPolynomials,
    members: &AnyPolynomials,
    run: &mut Run<'_>,
) -> Found<AnyPolynomials> {
    over_any_field!(generators, |generators| {
        Ok(over(generators, members.over(), run)?.map(|rows| rows.into_iter().map(Into::into).collect()))
    })
}

/// An identity holds in any order, so it is found in the cheapest.
pub(crate) fn over<F: Routes>(
    generators: &Polynomials<F>,
    members: &Polynomials<F>,
    run: &mut Run<'_>,
) -> Found<Polynomials<F>> {
    let count = generators.list.len();
    let matrices = |run: &mut Run<'_>| {
        Ok(F::cofactors(&generators.joined(members)?.reordered(Order::Grevlex)?, count, run)?.map(|mut found| {
            let mut list = std::mem::take(&mut found.list).into_iter();
            members.list.iter().map(|_| found.with(list.by_ref().take(count).collect())).collect()
        }))
    };
    let terms = |run: &mut Run<'_>| by_terms(generators, members, &mut run.observer);
    let handicap = |strategy, _: &_| if strategy == Strategy::Buchberger { HANDICAP } else { 1.0 };
    let entries: [Entry<'_, _>; 2] = [(Strategy::F4, &matrices), (Strategy::Buchberger, &terms)];
    race(&entries, &handicap, run)
}

fn by_terms<F: Field>(
    generators: &Polynomials<F>,
    members: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Found<Polynomials<F>> {
    let mut rows = Vec::new();
    for (row, member) in sigbasis_buchberger::cofactors(generators, members, observer)?.into_iter().zip(&members.list) {
        let Some(row) = row else { return Ok(Err(rows.len())) };
        let holds = is_identity(&row.joined(&members.with(vec![member.clone()]))?, generators, observer)?;
        assert!(holds, "the cofactors do not multiply out");
        rows.push(row);
    }
    Ok(Ok(rows))
}
