//! Conditions `f != 0`. Each becomes the equation `t f = 1` in a new variable, at the front.

use sigbasis_planner::shares::{self, FEW_CONDITIONS};
use sigbasis_planner::{Run, Strategy, race};
use sigbasis_poly::{AnyPolynomials, Interrupt, Order, System, over_any_field};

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
    let equations = &system.polynomials;
    let saturating = |run: &mut Run<'_>| with_all(equations, nonzero, method, finish, run);
    // Fewer equations than variables nearly always have a solution in common with one more.
    if equations.len() < equations.monoid().variables()
        || nonzero.len() > FEW_CONDITIONS
        || !matches!(method, Method::Auto)
    {
        return saturating(run);
    }
    let before = (run.record.route.clone(), run.record.certified, run.observer.counters.clone());
    let short_cut = |run: &mut Run<'_>| hold_everywhere(equations, nonzero, run).map(Err);
    let whole = |run: &mut Run<'_>| saturating(run).map(Ok);
    let are_needless =
        match race(&[(Strategy::ShortCut, &short_cut), (Strategy::WholeBasis, &whole)], &|_, _| 1.0, run)? {
            Ok(found) => return Ok(found),
            Err(are_needless) => are_needless,
        };
    let is_proved = run.record.certified;
    (run.record.route, run.record.certified, run.observer.counters) = before;
    if !are_needless {
        return saturating(run);
    }
    run.record.note("needless conditions");
    let found = finish(equations, 0, run)?;
    run.record.certified &= is_proved;
    Ok(found)
}

/// Whether no condition vanishes at any solution. Each is then a unit modulo the ideal, which so is saturated already.
fn hold_everywhere(equations: &AnyPolynomials, nonzero: &AnyPolynomials, run: &mut Run<'_>) -> Result<bool, Interrupt> {
    let (equations, mut is_proved): (AnyPolynomials, _) =
        (over_any_field!(equations, |all| all.reordered_metered(Order::Grevlex, &mut run.observer)?.into()), true);
    for position in 0..nonzero.len() {
        let both = over_any_field!(nonzero, |all| equations
            .over()
            .joined(&all.with(vec![all.list[position].clone()]))?
            .into());
        if !over_any_field!(Method::Auto.basis(&both, run)?, |basis| basis.has_unit()) {
            return Ok(false);
        }
        is_proved &= run.record.certified;
    }
    run.record.certified = is_proved;
    Ok(true)
}

/// `finish` of the equations with an inverse for each condition.
fn with_all<T>(
    equations: &AnyPolynomials,
    nonzero: &AnyPolynomials,
    method: Method<'_>,
    finish: Finish<'_, T>,
    run: &mut Run<'_>,
) -> Result<T, Interrupt> {
    let at_once =
        |run: &mut Run<'_>| finish(&with_inverses(equations, nonzero, 0..nonzero.len(), run)?, nonzero.len(), run);
    if nonzero.len() <= FEW_CONDITIONS || !matches!(method, Method::Auto) {
        return at_once(run);
    }
    let few_at_a_time = |run: &mut Run<'_>| {
        run.record.note(Strategy::FewAtATime.name());
        let mut equations = with_inverses(equations, nonzero, 0..FEW_CONDITIONS, run)?;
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
