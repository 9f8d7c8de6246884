//! The race of the algorithms, in a system's own order and field.

use std::cell::Cell;

use sigbasis_matrix::{Division, MatrixField};
use sigbasis_poly::{Interrupt, Polynomials};
use sigbasis_ssg::TermOptions;

use crate::algorithms::{self, in_sequence};
use crate::easy::{self, Simplified};
use crate::run::{Outcome, Run};
use crate::scheduler::{Entry, race};
use crate::shares::{self, Features, Standing};
use crate::strategy::Strategy;

/// Tells of an algorithm that has won on a like system, as soon as one has.
pub(crate) type Favourite<'a> = &'a dyn Fn() -> Option<Strategy>;

#[expect(clippy::large_enum_variant, reason = "there is one for each race")]
enum Found<F: MatrixField> {
    Basis(Polynomials<F>),
    Simplified(Box<Simplified<F>>),
}

/// The reduced basis.
///
/// Easy algebra can blow up where an algorithm would soon find the unit ideal, so it races too. If it finishes first,
/// the algorithms start again on what it leaves.
pub(crate) fn basis<F: MatrixField>(
    system: &Polynomials<F>,
    favourite: Favourite<'_>,
    run: &mut Run<'_>,
) -> Outcome<F> {
    let system = in_sequence(system, run);
    let simplified = match first_found(&system, 0, easy::applies(&system), favourite, run)? {
        Found::Basis(basis) => return Ok(basis),
        Found::Simplified(simplified) => *simplified,
    };
    run.record.note(Strategy::EasyAlgebra.name());
    let Simplified { rest, known, .. } = &simplified;
    let basis = if *known == rest.list.len() || easy::has_coprime_leads(rest) {
        algorithms::interreduce(rest, run)?
    } else {
        let Found::Basis(basis) = first_found(rest, *known, false, favourite, run)? else {
            unreachable!("easy algebra did not race");
        };
        basis
    };
    simplified.complete(basis, run)
}

pub(crate) fn features<F: MatrixField>(system: &Polynomials<F>, run: &Run<'_>) -> Features {
    Features {
        is_graded: system.ring.monoid.is_graded(),
        variables: system.ring.monoid.variables(),
        generators: system.list.iter().filter(|f| !f.is_zero()).count(),
        has_fast_kernel: run.settings.division.over::<F>() == Division::ByMatrix,
    }
}

fn first_found<F: MatrixField>(
    all: &Polynomials<F>,
    known: usize,
    tries_easy_algebra: bool,
    favourite: Favourite<'_>,
    run: &mut Run<'_>,
) -> Result<Found<F>, Interrupt> {
    let signs = Cell::default();
    let easy = |run: &mut Run<'_>| easy::simplify(all, run).map(Box::new).map(Found::Simplified);
    let ssg =
        |run: &mut Run<'_>| algorithms::ssg(all, known, TermOptions::default(), Some(&signs), run).map(Found::Basis);
    let f4 = |run: &mut Run<'_>| algorithms::f4(all, known, run).map(Found::Basis);
    let buchberger = |run: &mut Run<'_>| algorithms::buchberger(all, known, run).map(Found::Basis);
    let mut entries: Vec<Entry<'_, _>> = vec![
        (Strategy::EasyAlgebra, &easy),
        (Strategy::Ssg, &ssg),
        (Strategy::F4, &f4),
        (Strategy::Buchberger, &buchberger),
    ];
    entries.retain(|(strategy, _)| match strategy {
        Strategy::EasyAlgebra => tries_easy_algebra,
        Strategy::F4 => run.settings.division == Division::ByMatrix,
        _ => true,
    });
    entries.sort_by_key(|&(strategy, _)| strategy != Strategy::EasyAlgebra && Some(strategy) != favourite());

    let features = features(all, run);
    race(
        &entries,
        &|strategy, standings: &[Standing]| {
            shares::in_own_order(strategy, standings, features, signs.get(), favourite())
        },
        run,
    )
}
