//! Elimination ideals, by the fastest route.
//!
//! The whole basis under the elimination order always gives the answer, but it can be a thousand times as large. Where
//! the answer may be zero or one implicit equation, a short cut races against it.

mod short_cuts;
#[cfg(test)]
mod tests;

use sigbasis_planner::{Outcome, Run, Strategy, race, shares};
use sigbasis_poly::{AnyPolynomials, Polynomials, over_any_field};
use sigbasis_quotient::SolvedForm;

use crate::algorithms::{self, Method};
use crate::routes::{self, Routes};

/// The reduced basis in grevlex of the ideal's members that lack the first `count` variables, in a ring without those.
/// The order of `system` eliminates them.
pub(crate) fn eliminate(
    system: &AnyPolynomials,
    count: usize,
    method: Method<'_>,
    run: &mut Run<'_>,
) -> algorithms::Outcome {
    let basis = match method {
        Method::Auto => return over_any_field!(system, |system| Ok(by_fastest_route(system, count, run)?.into())),
        Method::Named(algorithm) => algorithm(system, run)?,
        Method::Adjoined(basis) => basis(system, count, run)?,
    };
    over_any_field!(basis, |basis| Ok(basis.into_free_of(count, &mut run.observer)?.into()))
}

fn by_fastest_route<F: Routes>(system: &Polynomials<F>, count: usize, run: &mut Run<'_>) -> Outcome<F> {
    let system = &system.with(system.list.iter().filter(|f| !f.is_zero()).cloned().collect());
    let whole_basis = |run: &mut Run<'_>| routes::basis(system, count, run)?.into_free_of(count, &mut run.observer);
    // With more equations than this, an answer that is zero or principal would be a coincidence.
    if system.has_coprime_leads() || count == 0 || system.list.len() > count + 1 {
        return whole_basis(run);
    }
    let form = SolvedForm::find(system, count, &mut run.observer)?;
    if system.list.len() > count && form.is_none() {
        return whole_basis(run);
    }
    let short_cut = |run: &mut Run<'_>| {
        if short_cuts::shows_zero_ideal(system, count, run)? {
            return system.with(Vec::new()).into_free_of(count, &mut run.observer).map(Some);
        }
        form.as_ref().map_or(Ok(None), |form| short_cuts::implicit_equation(system, form, run))
    };
    let terms = system.list.iter().map(|f| f.len()).sum();
    let handicap = |strategy, _: &[_]| match strategy {
        Strategy::WholeBasis => shares::of_whole_basis(terms, system.list.len()),
        _ => 1.0,
    };
    run.note_linear_algebra::<F>();
    let before = (run.record.route.clone(), run.record.certified, run.observer.counters.clone());
    let whole_entry = |run: &mut Run<'_>| whole_basis(run).map(Some);
    if let Some(basis) =
        race(&[(Strategy::ShortCut, &short_cut), (Strategy::WholeBasis, &whole_entry)], &handicap, run)?
    {
        return Ok(basis);
    }
    (run.record.route, run.record.certified, run.observer.counters) = before;
    whole_basis(run)
}
