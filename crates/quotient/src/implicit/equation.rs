//! The implicit equation of a parametrised hypersurface.
//!
//! A parametrisation's ideal is prime, and so is what elimination leaves of it. If that has codimension 1 at most, its
//! member with the least leading monomial generates it. Interpolation gives a candidate below which there is no member,
//! so a candidate that lies in the ideal is the answer.

use std::collections::BTreeMap;

use sigbasis_arith::{DotProduct, FiniteField};
use sigbasis_poly::{Interrupt, Monoid, MonomialBuf, Observer, Order, Polynomials, Ring};

use super::interpolation::least_relation;
use super::solved_form::SolvedForm;

/// Interpolation needs more points than the degree, and memory for the square of their number.
const HIGHEST_DEGREE: u64 = 1 << 20;

type Found<T> = Result<Option<T>, Interrupt>;

/// The least relation among all monomials, if the image is seen to have codimension 1 at most.
pub fn implicit_equation<F: DotProduct + FiniteField>(
    system: &Polynomials<F>,
    form: &SolvedForm,
    observer: &mut Observer<'_>,
) -> Found<Polynomials<F>> {
    let Some(point) = form.point(system, &mut fastrand::Rng::with_seed(1), observer)? else { return Ok(None) };
    if form.codimension_bound(system, &point, observer)? != 1 {
        return Ok(None);
    }
    let monoid = Monoid::new(point.len() - form.count, Order::Grevlex, HIGHEST_DEGREE);
    interpolated(system, form, &monoid, &mut all_monomials(&monoid), observer)
}

/// The least relation among the monomials of `like`, which is the equation modulo another prime. That has shown that no
/// relation over the rationals leads with a smaller monomial; and if it lacks one that it should have, there is none here.
pub fn implicit_equation_like<F: DotProduct + FiniteField>(
    system: &Polynomials<F>,
    form: &SolvedForm,
    like: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Found<Polynomials<F>> {
    let mut monomials = like.list[0].monomials().iter().rev().map(ToOwned::to_owned);
    interpolated(system, form, &like.ring.monoid, &mut monomials, observer)
}

fn interpolated<F: DotProduct + FiniteField>(
    system: &Polynomials<F>,
    form: &SolvedForm,
    monoid: &Monoid,
    monomials: &mut dyn Iterator<Item = MonomialBuf>,
    observer: &mut Observer<'_>,
) -> Found<Polynomials<F>> {
    let (ring, mut random) =
        (Ring { field: system.ring.field.clone(), monoid: monoid.clone() }, fastrand::Rng::with_seed(1));
    let mut points = |observer: &mut Observer<'_>| {
        Ok(form.point(system, &mut random, observer)?.map(|mut point| point.split_off(form.count)))
    };
    let relation = least_relation(&ring, monomials, &mut points, observer)?;
    Ok(relation.map(|relation| Polynomials { ring, list: vec![relation] }))
}

/// Ascending. Each is made once: from its quotient by its first variable.
fn all_monomials(monoid: &Monoid) -> impl Iterator<Item = MonomialBuf> {
    let last = monoid.variables() - 1;
    let mut waiting = BTreeMap::from([(monoid.one().to_owned(), last)]);
    std::iter::from_fn(move || {
        let (m, first) = waiting.pop_first()?;
        for variable in 0..=first {
            waiting.insert(monoid.mul(&m, &monoid.from_powers([(variable, 1)]).ok()?).ok()?, variable);
        }
        Some(m)
    })
}
