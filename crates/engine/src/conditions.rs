//! Conditions `f != 0`. Each becomes the equation `t f = 1` in a new variable, at the front.

use sigbasis_planner::shares::{self, FEW_CONDITIONS};
use sigbasis_planner::{Run, Strategy, race};
use sigbasis_poly::{AnyPolynomials, Interrupt, System, over_any_field};

use crate::algorithms::Method;
use crate::elimination::eliminate;

/// A computation on equations, of which so many variables at the front are inverses.
type Finish<'a, T> = &'a dyn Fn(&AnyPolynomials, usize, &mut Run<'_>) -> Result<T, Interrupt>;

/// `finish` of equations that have the solutions of `system`.
pub(crate) fn under_conditions<T>(
    system: &System,
    method: Method<'_>,
    finish: Finish<'_, T>,
    run: &mut Run<'_>,
) -> Result<T, Interrupt> {
    let Some(nonzero) = &system.conditions else { return finish(&system.polynomials, 0, run) };
    let at_once = |run: &mut Run<'_>| {
        finish(&with_inverses(&system.polynomials, nonzero, 0..nonzero.len(), run)?, nonzero.len(), run)
    };
    if nonzero.len() <= FEW_CONDITIONS || !matches!(method, Method::Auto) {
        return at_once(run);
    }
    let few_at_a_time = |run: &mut Run<'_>| {
        run.record.note(Strategy::FewAtATime.name());
        let mut equations = with_inverses(&system.polynomials, nonzero, 0..FEW_CONDITIONS, run)?;
        let mut inverses = FEW_CONDITIONS;
        for start in (FEW_CONDITIONS..nonzero.len()).step_by(FEW_CONDITIONS) {
            let saturated = eliminate(&equations, inverses, method, run)?;
            inverses = FEW_CONDITIONS.min(nonzero.len() - start);
            equations = with_inverses(&saturated, nonzero, start..start + inverses, run)?;
        }
        finish(&equations, inverses, run)
    };
    let handicap = |strategy, _: &[_]| match strategy {
        Strategy::FewAtATime => shares::of_few_at_a_time(nonzero.len()),
        _ => 1.0,
    };
    race(&[(Strategy::AllConditions, &at_once), (Strategy::FewAtATime, &few_at_a_time)], &handicap, run)
}

fn with_inverses(
    equations: &AnyPolynomials,
    nonzero: &AnyPolynomials,
    positions: std::ops::Range<usize>,
    run: &mut Run<'_>,
) -> Result<AnyPolynomials, Interrupt> {
    over_any_field!(nonzero, |nonzero| {
        let chosen = nonzero.with(nonzero.list[positions].to_vec());
        Ok(equations.over().with_inverses(&chosen, &mut run.observer)?.into())
    })
}
