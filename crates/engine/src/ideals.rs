//! Ideals as elimination ideals (Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", chapters 3 and 4).
//!
//! The ideal of a system is that of its polynomials, saturated by its conditions. Each result is a reduced basis.

use sigbasis_planner::Run;
use sigbasis_poly::{AnyPolynomials, Order, Polynomial, System, over_any_field};

use crate::algorithms::{Method, Outcome};
use crate::conditions::under_conditions;
use crate::elimination::eliminate;
use crate::queries::interreduced;

/// The ideal itself.
pub fn basis(system: &System, method: Method<'_>, run: &mut Run<'_>) -> Outcome {
    match system.conditions {
        None => method.basis(&system.polynomials, run),
        Some(_) => without(system, &[], system.polynomials.monoid().order(), method, run),
    }
}

/// Those members that lack the `chosen` variables, in a ring without them that has this order.
pub fn without(system: &System, chosen: &[usize], order: Order, method: Method<'_>, run: &mut Run<'_>) -> Outcome {
    let finish = |all: &AnyPolynomials, inverses: usize, run: &mut Run<'_>| {
        let chosen: Vec<_> = (0..inverses).chain(chosen.iter().map(|variable| inverses + variable)).collect();
        let all = over_any_field!(all, |all| all.with_first(&chosen, &mut run.observer)?.into());
        eliminate(&all, chosen.len(), method, run)
    };
    in_order(under_conditions(system, method, &finish, run)?, order, method, run)
}

/// `I ∩ J`, in the order of `I`.
pub fn intersection(left: &System, right: &System, method: Method<'_>, run: &mut Run<'_>) -> Outcome {
    let basis = intersect(&generators(left, method, run)?, &generators(right, method, run)?, method, run)?;
    in_order(basis, left.polynomials.monoid().order(), method, run)
}

/// `I : J` is the intersection of `I : f` over the generators of `J`, and `I : f` is `I ∩ (f)` divided by `f`.
pub fn quotient(ideal: &System, by: &System, method: Method<'_>, run: &mut Run<'_>) -> Outcome {
    let (order, ideal) = (ideal.polynomials.monoid().order(), generators(ideal, method, run)?);
    let by = reordered(&generators(by, method, run)?, Order::Grevlex, run)?;
    let singles: Vec<AnyPolynomials> = over_any_field!(&by, |by| {
        by.list.iter().filter(|f| !f.is_zero()).map(|f| by.with(vec![f.clone()]).into()).collect()
    });
    let mut common = None;
    for f in &singles {
        let multiples = intersect(&ideal, f, method, run)?;
        let basis = over_any_field!(multiples, |multiples| multiples.divided_by(f.over(), &mut run.observer)?.into());
        common = Some(match common {
            None => interreduced(&basis, run)?,
            Some(common) => intersect(&common, &basis, method, run)?,
        });
    }
    let basis = common.unwrap_or_else(|| over_any_field!(by, |by| by.with(vec![Polynomial::one(&by.ring)]).into()));
    in_order(basis, order, method, run)
}

fn generators(system: &System, method: Method<'_>, run: &mut Run<'_>) -> Outcome {
    match system.conditions {
        None => Ok(system.polynomials.clone()),
        Some(_) => without(system, &[], Order::Grevlex, method, run),
    }
}

/// In grevlex.
fn intersect(left: &AnyPolynomials, right: &AnyPolynomials, method: Method<'_>, run: &mut Run<'_>) -> Outcome {
    let both = over_any_field!(left, |left| left.interpolated_with(right.over(), &mut run.observer)?.into());
    eliminate(&both, 1, method, run)
}

pub(crate) fn reordered(all: &AnyPolynomials, order: Order, run: &mut Run<'_>) -> Outcome {
    over_any_field!(all, |all| Ok(all.reordered_metered(order, &mut run.observer)?.into()))
}

/// From a reduced basis in grevlex to the one in `order`.
fn in_order(basis: AnyPolynomials, order: Order, method: Method<'_>, run: &mut Run<'_>) -> Outcome {
    if order == Order::Grevlex { Ok(basis) } else { method.basis(&reordered(&basis, order, run)?, run) }
}
