//! The race over the rationals: lifting from primes, against exact arithmetic.
//!
//! While its numbers are small, exact arithmetic costs hardly more than one prime of the several that lifting needs. Once
//! they grow, it soon costs far more than all of them.

use std::cell::Cell;

use sigbasis_arith::Rationals;
use sigbasis_matrix::Division;
use sigbasis_modular::Primes;
use sigbasis_planner::shares::{self, Standing};
use sigbasis_planner::{Entry, Outcome, Run, Strategy, own_order, race};
use sigbasis_poly::{Interrupt, Order, Polynomial, Polynomials};

use super::certify::{is_basis_around, is_basis_beside};
use super::cofactors;
use super::images::FirstBasis;

/// The reduced basis, which is proved if the settings ask for that.
pub(crate) fn basis(system: &Polynomials<Rationals>, run: &mut Run<'_>) -> Outcome<Rationals> {
    basis_free_of(system, 0, run)
}

/// [`basis`], or perhaps only its elements that lack the first `count` variables, which the order eliminates.
pub(crate) fn basis_free_of(system: &Polynomials<Rationals>, count: usize, run: &mut Run<'_>) -> Outcome<Rationals> {
    let (certify, features) = (run.settings.certify, Cell::new(None));
    let lifting = |run: &mut Run<'_>| {
        let primes = &mut Primes::for_system(system, 0);
        let mut first = FirstBasis::new(system, primes.next(&mut run.observer)?, run)?;
        features.set(Some(first.features));
        run.record.certified = certify;
        if !certify {
            first.eliminated = count;
            return lifted(system, &first, primes, run, |_, _| Ok(true));
        }
        let cofactors = |run: &mut Run<'_>| {
            let mut primes = Primes::for_system(system, 1);
            let one = system.with(vec![Polynomial::one(&system.ring)]);
            let all = system.joined(&one)?.reordered(Order::Grevlex)?;
            while cofactors::lifted(&all, system.list.len(), &mut primes, run)?.is_none() {}
            run.record.note(Strategy::Cofactors.name());
            Ok(one)
        };
        let checks = |run: &mut Run<'_>| proved(system, &first, &mut primes.clone(), run);
        let is_unit = first.basis.has_unit();
        let entries: [Entry<'_, _>; 2] = [(Strategy::Certification, &checks), (Strategy::Cofactors, &cofactors)];
        race(&entries[..1 + usize::from(is_unit)], &|_, _| 1.0, run)
    };
    let exact = |run: &mut Run<'_>| {
        let basis = own_order::basis(system, &|| features.get().and_then(|features| features.favourite), run)?;
        run.record.note(Strategy::Exact.name());
        Ok(basis)
    };
    let is_easy = own_order::gains_by_preprocessing(system);
    let handicap = |strategy, standings: &[Standing]| match strategy {
        Strategy::Exact => shares::of_exact_arithmetic(standings, features.get(), is_easy, certify),
        _ => 1.0,
    };
    race(&[(Strategy::Lifting, &lifting), (Strategy::Exact, &exact)], &handicap, run)
}

/// A lifted basis that `accepts` accepts. After a failure, all starts again from a new first basis.
fn lifted(
    system: &Polynomials<Rationals>,
    first: &FirstBasis<'_>,
    primes: &mut Primes<'_>,
    run: &mut Run<'_>,
    accepts: impl Fn(&Polynomials<Rationals>, &mut Run<'_>) -> Result<bool, Interrupt>,
) -> Outcome<Rationals> {
    let mut later;
    let mut first = first;
    loop {
        if let Some(candidate) = first.lift(primes, run)?
            && accepts(&candidate, run)?
        {
            return Ok(candidate);
        }
        run.observer.counters = Default::default();
        let eliminated = first.eliminated;
        later = FirstBasis::new(system, primes.next(&mut run.observer)?, run)?;
        later.eliminated = eliminated;
        first = &later;
    }
}

/// The reduced basis, by lifting and the checks of `certify.rs`.
fn proved(
    system: &Polynomials<Rationals>,
    first: &FirstBasis<'_>,
    primes: &mut Primes<'_>,
    run: &mut Run<'_>,
) -> Outcome<Rationals> {
    let counters = run.observer.counters.clone();
    let proved = if system.is_homogeneous() {
        lifted(system, first, primes, run, |candidate, run| is_basis_around(candidate, system, &mut run.observer))?
    } else if system.ring.monoid.order() == Order::Grevlex {
        run.record.note("homogenisation");
        let homogeneous = basis(&system.homogenized(&mut run.observer)?, run)?;
        Division::ByTerms
            .interreduce(&homogeneous.dehomogenized(Order::Grevlex, &mut run.observer)?, &mut run.observer)?
    } else {
        // With a proved basis in one order, membership is decided, and so both inclusions can be checked in another.
        let graded = basis(&system.reordered_metered(Order::Grevlex, &mut run.observer)?, run)?;
        lifted(system, first, primes, run, |candidate, run| {
            is_basis_beside(candidate, system, &graded, &mut run.observer)
        })?
    };
    run.observer.counters = counters;
    run.record.note(Strategy::Certification.name());
    Ok(proved)
}

/// Lifting with primes that are chosen to be unlucky.
#[cfg(test)]
mod tests {
    use sigbasis_arith::SmallPrime;
    use sigbasis_poly::Observer;
    use sigbasis_poly::testing::{from_terms, textbook_basis};

    use super::*;
    use sigbasis_planner::Settings;

    const P: i64 = 2_147_483_647;
    const Q: i64 = 2_147_483_629;

    /// Whether lifting gives the true basis when the primes at these positions in its sequence are `P` and `Q`.
    fn is_right(system: &Polynomials<Rationals>, positions: [usize; 2], certify: bool) -> bool {
        let (mut others, mut run) =
            (Primes::for_system(system, 7), Run::new(Settings { certify, ..Settings::default() }, Observer::default()));
        let planted = |i| match positions.iter().position(|&at| at == i) {
            Some(which) => SmallPrime::new([P, Q][which] as u32).unwrap(),
            None => others.next(&mut Observer::default()).unwrap(),
        };
        let mut primes = Primes::for_system(system, 0).starting_with(&(0..20).map(planted).collect::<Vec<_>>());
        let first = FirstBasis::new(system, primes.next(&mut run.observer).unwrap(), &mut run).unwrap();
        let basis = match certify {
            true => proved(system, &first, &mut primes, &mut run),
            false => lifted(system, &first, &mut primes, &mut run, |_, _| Ok(true)),
        };
        basis.unwrap().repacked(system.ring.monoid.clone()).unwrap().list == textbook_basis(system)
    }

    /// Systems that take another course modulo `P` and modulo `Q`, though neither divides a coefficient.
    fn traps(order: Order) -> [Polynomials<Rationals>; 3] {
        let linear = |c: [i64; 4]| {
            c.into_iter().zip([[1, 0, 0], [0, 1, 0], [0, 0, 1], [0; 3]].map(Vec::from)).collect::<Vec<_>>()
        };
        let quadric = vec![(1, vec![0, 2, 0]), (3, vec![0, 0, 2]), (5, vec![0, 0, 1])];
        [
            // Another leading monomial, a generator that turns redundant, and a proper ideal that turns into the unit ideal.
            vec![linear([1, 1, 1, 0]), linear([1, 1 + P * Q, 2, 0]), quadric.clone()],
            vec![linear([1, 1, 1, 0]), linear([1, 1 + P * Q, 1, 0]), quadric],
            vec![linear([1, 1, 0, 1]), linear([1, 1 + P * Q, 0, 2])],
        ]
        .map(|terms| from_terms(Rationals, 3, order, &terms))
    }

    #[test]
    fn two_unlucky_primes_are_survived_wherever_they_come_the_first_two_included() {
        for system in [Order::Grevlex, Order::Lex].into_iter().flat_map(traps) {
            for positions in [[0, 99], [1, 99], [2, 99], [0, 1], [0, 2], [1, 2], [1, 3], [2, 3], [4, 5]] {
                assert!(is_right(&system, positions, false) && is_right(&system, positions, true), "{positions:?}");
            }
        }
    }

    #[test]
    fn certification_refuses_the_basis_of_a_smaller_ideal_and_of_a_larger_one() {
        let (system, observer) = (&traps(Order::Lex)[1], &mut Observer::default());
        let graded = system.reordered(Order::Grevlex).unwrap();
        let graded = graded.with(textbook_basis(&graded));
        let right = system.with(textbook_basis(system));
        let smaller = system.with(textbook_basis(&system.with(system.list[1..].to_vec())));
        let larger = system.with(vec![Polynomial::one(&system.ring)]);
        let verdicts =
            [&right, &smaller, &larger].map(|candidate| is_basis_beside(candidate, system, &graded, observer));
        assert_eq!(verdicts, [Ok(true), Ok(false), Ok(false)]);
        assert_eq!(is_basis_around(&smaller, system, observer), Ok(false));
    }
}
