//! The race of the algorithms, in a system's own order and field.

use sigbasis_f4::{HandOver, LinearAlgebra};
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
        is_probabilistic: run.linear_algebra::<F>() == LinearAlgebra::Probabilistic,
        has_fractions: system.ring.field.characteristic().bits() == 0,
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
    let (features, hand_over) = (features(all, run), HandOver::default());
    let could_win = crate::binary::could_win(all, run.settings.division);
    // The constant keeps the code for matrices from being compiled for other fields.
    let has_signatures = F::HAS_FAST_KERNEL
        && features.has_fast_kernel
        && features.is_graded
        && known == 0
        && could_win(Strategy::Signatures);
    let basis = |strategy, run: &mut Run<'_>| match strategy {
        Strategy::Signatures if F::HAS_FAST_KERNEL => algorithms::signatures(all, &hand_over, run),
        Strategy::F4 if F::HAS_FAST_KERNEL && has_signatures => algorithms::f4_after(all, &hand_over, run),
        Strategy::F4 => algorithms::f4(all, known, run),
        Strategy::Ssg => algorithms::ssg(all, known, TermOptions::default(), run),
        _ => algorithms::buchberger(all, known, run),
    };
    let works = [
        (Strategy::Preprocessing, tries_preprocessing),
        (if has_signatures { Strategy::Signatures } else { Strategy::Ssg }, true),
        (Strategy::F4, run.settings.division == Division::ByMatrix),
        (Strategy::Buchberger, true),
    ]
    .map(|(strategy, takes_part)| {
        let work = move |run: &mut Run<'_>| match strategy {
            Strategy::Preprocessing => preprocess(all, run),
            _ => basis(strategy, run).map(Found::Basis),
        };
        takes_part.then_some((strategy, work))
    });
    let mut entries: Vec<Entry<'_, _>> =
        works.iter().flatten().map(|(strategy, work)| (*strategy, work as _)).collect();
    entries.retain(|&(strategy, _)| could_win(strategy));
    sort_by_key(&mut entries, |&(strategy, _)| strategy != Strategy::Preprocessing && Some(strategy) != favourite());
    race(
        &entries,
        &|strategy, standings: &[Standing]| shares::in_own_order(strategy, standings, features, favourite()),
        run,
    )
}
