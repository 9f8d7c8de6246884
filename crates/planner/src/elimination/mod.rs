//! Elimination ideals, by the fastest route.
//!
//! The whole basis under the elimination order always gives the answer, but it can be a thousand times as large. Where
//! the answer may be zero (`fibre.rs`) or one implicit equation (`implicit.rs`), a short cut races against it.

mod fibre;
mod implicit;
mod interpolation;
mod parametrisation;
mod random;
#[cfg(test)]
mod tests;

use sigbasis_poly::{AnyPolynomials, Interrupt, over_any_field};

use crate::easy::has_coprime_leads;
use crate::run::Run;
use crate::scheduler::race;
use crate::strategy::Strategy;
use crate::{plan, rationals, shares};
use parametrisation::Parametrisation;

/// The reduced basis in grevlex of the ideal's members that lack the first `count` variables, in a ring without those.
/// The order of `system` eliminates them.
pub fn eliminate(system: &AnyPolynomials, count: usize, run: &mut Run<'_>) -> Result<AnyPolynomials, Interrupt> {
    let mut system = system.clone();
    over_any_field!(&mut system, |system| system.list.retain(|f| !f.is_zero()));
    let system = &system;
    // As for a basis, no result counts as proved if random linear algebra is allowed.
    over_any_field!(system, |system| run.linear_algebra(system));
    let is_basis = over_any_field!(system, |system| has_coprime_leads(system));
    let whole_basis = |run: &mut Run<'_>| {
        let basis = match system {
            AnyPolynomials::Rationals(system) if !is_basis => rationals::basis_free_of(system, count, run)?.into(),
            _ => plan::basis(system, run)?,
        };
        over_any_field!(basis, |basis| Ok(basis.into_free_of(count, &mut run.observer)?.into()))
    };
    // With more equations than this, an answer that is zero or principal would be a coincidence.
    if is_basis || count == 0 || system.len() > count + 1 {
        return whole_basis(run);
    }
    let parametrisation = over_any_field!(system, |system| Parametrisation::find(system, count, &mut run.observer)?);
    if system.len() > count && parametrisation.is_none() {
        return whole_basis(run);
    }

    let short_cut = |run: &mut Run<'_>| {
        if fibre::shows_zero_ideal(system, count, run)? {
            return Ok(Some(over_any_field!(system, |system| {
                system.with(Vec::new()).into_free_of(count, &mut run.observer)?.into()
            })));
        }
        parametrisation.as_ref().map_or(Ok(None), |found| implicit::equation(system, found, run))
    };
    let terms = over_any_field!(system, |system| system.list.iter().map(|f| f.len()).sum::<usize>());
    let handicap = |strategy, _: &[_]| match strategy {
        Strategy::WholeBasis => shares::of_whole_basis(terms, system.len()),
        _ => 1.0,
    };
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
