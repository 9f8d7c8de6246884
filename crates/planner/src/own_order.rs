//! The race of the algorithms, in a system's own order and field.

use std::cell::Cell;

use sigbasis_matrix::{Division, MatrixField, Simplified, is_definition, put_monomials_first, simplify};
use sigbasis_poly::{Interrupt, Polynomials, sort_by_key};
use sigbasis_ssg::TermOptions;

use crate::algorithms::{self, in_sequence};
use crate::run::{Outcome, Run};
use crate::scheduler::{Entry, race};
use crate::shares::{self, MANY_DEFINITIONS, MANY_MONOMIALS, Standing, SystemFeatures};
use crate::strategy::Strategy;

/// Tells of an algorithm that has won on a like system, as soon as one has.
pub type Favourite<'a> = &'a dyn Fn() -> Option<Strategy>;

#[expect(clippy::large_enum_variant, reason = "there is one for each race")]
enum Found<F: MatrixField> {
    Basis(Polynomials<F>),
    /// So many of the rest, from the first on, are monomials of which none divides another.
    Simplified(Box<Simplified<F>>, usize),
}

/// The reduced basis.
///
/// Preprocessing can blow up where an algorithm would soon find the unit ideal, so it races too. If it finishes first,
/// the algorithms start again on what it leaves.
pub fn basis<F: MatrixField>(system: &Polynomials<F>, favourite: Favourite<'_>, run: &mut Run<'_>) -> Outcome<F> {
    let system = in_sequence(system, run);
    let (simplified, known) = match first_found(&system, 0, gains_by_preprocessing(&system), favourite, run)? {
        Found::Basis(basis) => return Ok(basis),
        Found::Simplified(simplified, known) => (*simplified, known),
    };
    run.record.note(Strategy::Preprocessing.name());
    let rest = &simplified.rest;
    let basis = if known == rest.list.len() || rest.has_coprime_leads() {
        algorithms::interreduce(rest, run)?
    } else {
        let Found::Basis(basis) = first_found(rest, known, false, favourite, run)? else {
            unreachable!("preprocessing did not race");
        };
        basis
    };
    simplified.complete(basis, run.settings.division, &mut run.observer)
}

/// Whether there is enough to do. Any algorithm takes a few definitions or monomials in its stride.
pub fn gains_by_preprocessing<F: MatrixField>(Polynomials { ring, list }: &Polynomials<F>) -> bool {
    let definitions = || list.iter().filter(|f| is_definition(&ring.monoid, f));
    definitions().count() >= MANY_DEFINITIONS
        || (2 * definitions().count() >= list.len() && definitions().any(|f| f.total_degree(ring) > 1))
        || list.iter().filter(|f| f.len() == 1).count() >= MANY_MONOMIALS
}

fn preprocess<F: MatrixField>(system: &Polynomials<F>, run: &mut Run<'_>) -> Result<Found<F>, Interrupt> {
    let mut simplified = simplify(system, run.settings.division, &mut run.observer)?;
    simplified.rest = in_sequence(&simplified.rest, run);
    let monomials = simplified.rest.list.iter().filter(|f| f.len() == 1).count();
    let has_many = monomials >= MANY_MONOMIALS || monomials == simplified.rest.list.len();
    let known = if has_many { put_monomials_first(&mut simplified.rest, &mut run.observer)? } else { 0 };
    Ok(Found::Simplified(Box::new(simplified), known))
}

pub(crate) fn features<F: MatrixField>(system: &Polynomials<F>, run: &Run<'_>) -> SystemFeatures {
    SystemFeatures {
        is_graded: system.ring.monoid.is_graded(),
        variables: system.ring.monoid.variables(),
        generators: system.list.iter().filter(|f| !f.is_zero()).count(),
        has_fast_kernel: run.settings.division.over::<F>() == Division::ByMatrix,
    }
}

fn first_found<F: MatrixField>(
    all: &Polynomials<F>,
    known: usize,
    tries_preprocessing: bool,
    favourite: Favourite<'_>,
    run: &mut Run<'_>,
) -> Result<Found<F>, Interrupt> {
    let of_ssg = Cell::default();
    let preprocessing = |run: &mut Run<'_>| preprocess(all, run);
    let ssg = |run: &mut Run<'_>| {
        algorithms::watched_ssg(all, known, TermOptions::default(), Some(&of_ssg), run).map(Found::Basis)
    };
    let f4 = |run: &mut Run<'_>| algorithms::f4(all, known, run).map(Found::Basis);
    let buchberger = |run: &mut Run<'_>| algorithms::buchberger(all, known, run).map(Found::Basis);
    let mut entries: Vec<Entry<'_, _>> = vec![
        (Strategy::Preprocessing, &preprocessing),
        (Strategy::Ssg, &ssg),
        (Strategy::F4, &f4),
        (Strategy::Buchberger, &buchberger),
    ];
    entries.retain(|(strategy, _)| match strategy {
        Strategy::Preprocessing => tries_preprocessing,
        Strategy::F4 => run.settings.division == Division::ByMatrix,
        _ => true,
    });
    let could_win = crate::binary::could_win(all, run.settings.division);
    entries.retain(|&(strategy, _)| could_win(strategy));
    sort_by_key(&mut entries, |&(strategy, _)| strategy != Strategy::Preprocessing && Some(strategy) != favourite());

    let features = features(all, run);
    race(
        &entries,
        &|strategy, standings: &[Standing]| {
            shares::in_own_order(strategy, standings, features, of_ssg.get(), favourite())
        },
        run,
    )
}
