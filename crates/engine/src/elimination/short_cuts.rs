//! Short cuts to an elimination ideal that is zero or principal.

use sigbasis_planner::Run;
use sigbasis_poly::{Interrupt, Monoid, Order, Polynomials};
use sigbasis_quotient::SolvedForm;

use crate::routes::{self, Routes};

/// Whether a random fibre shows that eliminating the first `count` variables leaves zero. A `false` proves nothing.
///
/// Every component of the solutions of r equations in n variables has dimension n - r at least. Give values to all but
/// k variables. If the solutions that are left have dimension k - r, then a component through them has an image of
/// dimension n - k (Shafarevich, "Basic Algebraic Geometry 1", I.6.3), which is dense and so obeys no equation.
///
/// The count holds over the integers localised at a prime too, with one dimension more. So one prime proves it over Q.
pub(super) fn shows_zero_ideal<F: Routes>(
    system: &Polynomials<F>,
    count: usize,
    run: &mut Run<'_>,
) -> Result<bool, Interrupt> {
    let Some(dimension) = count.checked_sub(system.list.len()) else { return Ok(false) };
    let is_shown = F::dimension_of_fibre(system, count, run)? == Some(dimension);
    if is_shown {
        run.record.note("dimension of a fibre");
    }
    Ok(is_shown)
}

/// The basis of the elimination ideal, unless the system is not what interpolation needs, or luck fails.
pub(super) fn implicit_equation<F: Routes>(
    system: &Polynomials<F>,
    form: &SolvedForm,
    run: &mut Run<'_>,
) -> Result<Option<Polynomials<F>>, Interrupt> {
    let graded = system.reordered_metered(Order::Grevlex, &mut run.observer)?;
    for a in form.denominators(&graded, &mut run.observer)? {
        if !routes::basis(&graded.with([&[a], &graded.list[..]].concat()), 0, run)?.has_unit() {
            return Ok(None);
        }
    }
    let Some((candidate, needs_proof)) = F::implicit_equation(system, form, run)? else { return Ok(None) };
    if needs_proof {
        let basis = routes::basis(&graded, 0, run)?;
        let monoid = Monoid::new(graded.ring.monoid.variables(), Order::Grevlex, candidate.degree());
        let member = candidate.renumbered(monoid, |variable| form.count + variable, &mut run.observer)?;
        if F::first_outside(&basis, &member, run.settings.division, &mut run.observer)?.is_some() {
            return Ok(None);
        }
    }
    Ok(Some(candidate))
}
