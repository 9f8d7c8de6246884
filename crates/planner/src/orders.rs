//! The race between the way through grevlex and the direct one, over a finite field.
//!
//! If the order is not graded, the way through grevlex is often the faster by far. But a sparse system can be easy in
//! its own order, and hard in grevlex or once homogenised.

use std::cell::Cell;

use sigbasis_arith::{Field, Meter};
use sigbasis_matrix::{Division, MatrixField};
use sigbasis_poly::{Interrupt, Monoid, Observer, Order, Polynomials, sort_by};
use sigbasis_quotient::{Domains, Fglm, enumerate};

use crate::run::{Outcome, Run};
use crate::scheduler::race;
use crate::shares::{self, Phase, Standing};
use crate::strategy::Strategy;
use crate::{algorithms, own_order};

/// The reduced basis.
pub fn basis<F: MatrixField>(system: &Polynomials<F>, run: &mut Run<'_>) -> Outcome<F> {
    basis_unless(system, &|_, _| Ok(false), run)
}

/// Whether there is no race of orders. Weights that do not make a system homogeneous can make it far harder than it is in
/// grevlex.
pub fn is_direct<F: Field>(system: &Polynomials<F>) -> bool {
    system.ring.monoid.is_graded() && (!system.ring.monoid.is_weighted() || system.is_homogeneous())
}

/// A question about a basis.
pub type Test<'t, F> = &'t dyn Fn(&Polynomials<F>, &mut Observer<'_>) -> Result<bool, Interrupt>;

/// The reduced basis; or that in grevlex, if it is found on the way and `is_enough`.
pub fn basis_unless<F: MatrixField>(system: &Polynomials<F>, is_enough: Test<'_, F>, run: &mut Run<'_>) -> Outcome<F> {
    let reduction = |run: &mut Run<'_>| by_reduction(system, is_enough, run);
    let domains = if F::HAS_FAST_KERNEL { Domains::of(system, &mut run.observer)? } else { None };
    let Some(domains) = domains else { return reduction(run) };
    let expected = Cell::new(0);
    let enumeration = |run: &mut Run<'_>| {
        run.record.note(Strategy::Enumeration.name());
        run.note_linear_algebra::<F>();
        enumerate(system, &domains, &|work| expected.set(work), &mut run.observer)
    };
    let handicap = |strategy, standings: &[Standing]| match strategy {
        Strategy::Enumeration => shares::of_enumeration(standings, expected.get()),
        _ => 1.0,
    };
    race(&[(Strategy::Enumeration, &enumeration), (Strategy::Reduction, &reduction)], &handicap, run)
}

fn by_reduction<F: MatrixField>(system: &Polynomials<F>, is_enough: Test<'_, F>, run: &mut Run<'_>) -> Outcome<F> {
    let directly = |run: &mut Run<'_>| own_order::basis(system, &|| None, run);
    if is_direct(system) {
        return directly(run);
    }
    let phase = Cell::new(Phase::Grevlex);
    let via_grevlex = |run: &mut Run<'_>| {
        let graded = own_order::basis(&system.reordered_metered(Order::Grevlex, &mut run.observer)?, &|| None, run)?;
        if is_enough(&graded, &mut run.observer)? {
            return Ok(graded);
        }
        change_order(graded, system.ring.monoid.order(), &phase, run)
    };
    let (features, is_easy) = (own_order::features(system, run), own_order::gains_by_preprocessing(system));
    let least = crate::binary::least_for_direct_way(system);
    let handicap = |strategy, standings: &[Standing]| match strategy {
        Strategy::Directly => shares::of_direct_way(standings, features, is_easy, phase.get()).max(least),
        _ => 1.0,
    };
    race(&[(Strategy::ViaGrevlex, &via_grevlex), (Strategy::Directly, &directly)], &handicap, run)
}

/// From the reduced basis in a graded order to the one in `order`.
pub fn change_order<F: MatrixField>(
    basis: Polynomials<F>,
    order: Order,
    phase: &Cell<Phase>,
    run: &mut Run<'_>,
) -> Outcome<F> {
    if basis.ring.monoid.order() == order {
        return Ok(basis);
    }
    if keeps_its_leads(&basis, order, &mut run.observer)? {
        // Both orders' standard monomials are a basis of the quotient, and one set lies in the other: they are equal.
        run.record.note("same leading monomials");
        let mut reordered = basis.reordered_metered(order, &mut run.observer)?;
        sort_by(&mut reordered.list, |f, g| f.lead().cmp(g.lead()));
        return Ok(reordered);
    }
    let (division, before) = (run.settings.division, run.observer.work);
    let expect = |work: u64| phase.set(Phase::Fglm(before.saturating_add(work)));
    if let Some((changed, fglm)) = sigbasis_quotient::change_order(&basis, order, division, &expect, &mut run.observer)?
    {
        run.record.note(if fglm == Fglm::Sparse { "sparse fglm" } else { "fglm" });
        return Ok(changed);
    }
    // A graded basis, homogenised, is a basis of the homogenised ideal, so its Hilbert function is known.
    phase.set(Phase::Homogenised);
    let generators = basis.reordered_metered(order, &mut run.observer)?;
    if generators.ring.monoid.is_graded() {
        // The Hilbert function by weighted degree is not known, and a graded order needs no homogenising.
        return own_order::basis(&generators, &|| None, run);
    }
    let generators = generators.homogenized(&mut run.observer)?;
    run.record.note("homogenisation");
    let homogeneous = if F::HAS_FAST_KERNEL && division == Division::ByMatrix {
        algorithms::hilbert_driven(&generators, &basis, run)?
    } else {
        own_order::basis(&generators, &|| Some(Strategy::F4), run)?
    };
    division.interreduce(&homogeneous.dehomogenized(order, &mut run.observer)?, &mut run.observer)
}

fn keeps_its_leads<F: Field>(
    basis: &Polynomials<F>,
    order: Order,
    observer: &mut Observer<'_>,
) -> Result<bool, Interrupt> {
    let source = &basis.ring.monoid;
    let target = Monoid::new(source.variables(), order, basis.degree());
    for g in &basis.list {
        observer.spend((g.len() * (30 + 5 * source.words())) as u64)?;
        let lead = target.from_powers(source.powers(g.lead()))?;
        for m in g.monomials().iter() {
            if target.from_powers(source.powers(m))? > lead {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
