//! The solutions of a system that has finitely many.

use sigbasis_arith::Rationals;
use sigbasis_planner::Run;
use sigbasis_poly::{AnyPolynomials, Interrupt, Order, System, over_any_field};
use sigbasis_quotient::{Counts, Signs, SolutionBox, Unlisted};

use crate::algorithms::Method;
use crate::conditions::under_conditions;
pub use crate::routes::{Representation, Wanted};
use crate::routes::{Routes, Unsolved};
use crate::{ideals, queries};

/// A box around each solution that is wanted, or the solutions in a finite field.
pub fn roots(
    system: &System,
    wanted: Wanted,
    method: Method<'_>,
    run: &mut Run<'_>,
) -> Result<(Vec<SolutionBox>, Counts), Unsolved> {
    let signs = Signs::of(system)?;
    let solve: Solve<'_, _> = &|equations, hidden, run| {
        over_any_field!(equations, |equations| Routes::roots(equations, hidden, wanted, &signs, run))
    };
    match (solved(system, method, run, solve), &system.positive) {
        // The curves may all lie where a polynomial vanishes that has to be positive, as the steady states of a network
        // do in which some species are absent.
        (Err(Unsolved::Unlisted(_)), Some(positive)) => {
            let positive = positive.over::<Rationals>();
            let all = system.conditions.as_ref().map_or(Ok(positive.clone()), |others| positive.joined(others.over()));
            let conditions = Some(all.map_err(Interrupt::from)?.into());
            solved(&System { conditions, ..system.clone() }, method, run, solve)
        }
        (verdict, _) => verdict,
    }
}

/// All solutions in the algebraic closure.
pub fn representation(
    system: &System,
    method: Method<'_>,
    run: &mut Run<'_>,
) -> Result<Representation<AnyPolynomials>, Unsolved> {
    solved(system, method, run, &|equations, hidden, run| {
        over_any_field!(equations, |equations| {
            let Representation { form, polynomials, counts } = Routes::representation(equations, hidden, run)?;
            Ok(Representation { form, polynomials: polynomials.into(), counts })
        })
    })
}

/// Solves equations, of which so many variables at the front stand for conditions.
type Solve<'a, T> = &'a dyn Fn(&AnyPolynomials, usize, &mut Run<'_>) -> Result<T, Unsolved>;

fn solved<T>(system: &System, method: Method<'_>, run: &mut Run<'_>, solve: Solve<'_, T>) -> Result<T, Unsolved> {
    // To find that there is no list is to win a race too.
    let finish = |equations: &AnyPolynomials, hidden: usize, run: &mut Run<'_>| {
        let verdict = match method {
            Method::Auto => solve(equations, hidden, run),
            _ => solve(&method.basis(&ideals::reordered(equations, Order::Grevlex, run)?, run)?, hidden, run),
        };
        if let Err(Unsolved::Interrupted(interrupt)) = verdict { Err(interrupt) } else { Ok((verdict, hidden)) }
    };
    match under_conditions(system, method, &finish, run)? {
        (Err(Unsolved::Unlisted(Unlisted::Infinite(variables))), hidden) => {
            let unknowns = system.unknowns().len();
            let visible = match variables.iter().map(|x| x.checked_sub(hidden).filter(|&x| x < unknowns)).collect() {
                Some(visible) => visible,
                None => {
                    let radicals = Vec::from_iter(unknowns..system.variables.len());
                    let saturated = ideals::without(system, &radicals, Order::Grevlex, method, run)?;
                    queries::independent_variables(&saturated, run)?.unwrap_or_default()
                }
            };
            Err(Unlisted::Infinite(visible).into())
        }
        (verdict, _) => verdict,
    }
}
