//! The solutions over the rationals, proved if the settings ask for that.
//!
//! Substitution shows that a parametrisation's points are solutions, and they are distinct, since their values of `t`
//! are. It remains to show that there are no more. No prime tells that, since a solution can go to infinity modulo one. A
//! proved basis does.

use sigbasis_arith::Rationals;
use sigbasis_modular::Primes;
use sigbasis_planner::{Run, Settings, Strategy, own_order, repeat};
use sigbasis_poly::{Interrupt, Observer, Order, Phase, Polynomials};
use sigbasis_quotient::{Counts, IntegralRepresentation, Separated, Unlisted, degree, evident_degree, with_form};

use super::basis::basis as proved_basis;
use super::images::FirstBasis;
use super::{nilpotents, representation, short_points};
use crate::finite::multiplicities::Points;
use crate::routes::Unsolved;

/// From so many variables on, exact arithmetic may spend so much for each term on a basis to start from. That is
/// what a few primes would take.
const MANY_VARIABLES: usize = 256;
const WORK_A_TERM: u64 = 4000;

/// All solutions, in one of two forms.
#[derive(Debug)]
pub(super) enum Solved {
    /// They are all rational, in no particular sequence, and have the hidden coordinates too.
    Points(Points<Rationals>, Counts),
    /// Any solutions.
    Separated(Separated<Rationals>),
}

/// All solutions, in whichever form is found first.
pub(super) fn solve(system: &Polynomials<Rationals>, hidden: usize, run: &mut Run<'_>) -> Result<Solved, Unsolved> {
    let system = &in_grevlex(system, run)?;
    let primes = &mut Primes::for_system(system, 0);
    let first = FirstBasis::new(system, primes.next(&mut run.observer)?, run)?;
    let (counters, route) = (run.observer.counters.clone(), run.record.route.clone());
    if let Some((points, counts)) = short_points::points(system, &first.basis, run)?
        && has_no_more(system, &first, counts, primes, run)?
    {
        (run.observer.counters, run.record.certified) = (counters, run.settings.certify);
        return Ok(Solved::Points(points, counts));
    }
    (run.observer.counters, run.record.route) = (counters, route);
    separate(system, hidden, first, primes, run).map(Solved::Separated)
}

/// A representation of all solutions.
pub(super) fn separated(
    system: &Polynomials<Rationals>,
    hidden: usize,
    run: &mut Run<'_>,
) -> Result<Separated<Rationals>, Unsolved> {
    let system = &in_grevlex(system, run)?;
    let primes = &mut Primes::for_system(system, 0);
    separate(system, hidden, FirstBasis::new(system, primes.next(&mut run.observer)?, run)?, primes, run)
}

/// It fails if the system plainly has too many solutions.
fn in_grevlex(system: &Polynomials<Rationals>, run: &mut Run<'_>) -> Result<Polynomials<Rationals>, Unsolved> {
    evident_degree(system, &mut run.observer)?.transpose()?;
    let system = system.reordered_metered(Order::Grevlex, &mut run.observer)?;
    if system.ring.monoid.variables() < MANY_VARIABLES || !own_order::gains_by_preprocessing(&system) {
        return Ok(system);
    }
    // Substitution is linear in the length of a chain of linear equations, and each prime's F4 is quadratic in it.
    let (settings, terms) =
        (Settings { probabilistic: false, ..run.settings }, system.list.iter().map(|f| f.len() as u64).sum::<u64>());
    let exact =
        |observer: &mut Observer<'_>| repeat(settings, &[], observer, |run| own_order::basis(&system, &|| None, run));
    Ok(run.observer.within(WORK_A_TERM * terms, exact)?.unwrap_or(system))
}

/// Whether `system` has no more solutions than its basis modulo the `first` prime, which has these `counts`.
fn has_no_more(
    system: &Polynomials<Rationals>,
    first: &FirstBasis<'_>,
    counts: Counts,
    primes: &mut Primes<'_>,
    run: &mut Run<'_>,
) -> Result<bool, Interrupt> {
    if !run.settings.certify {
        let distinct = (counts.distinct < counts.degree).then_some(counts.distinct);
        return representation::do_primes_agree(first, distinct, primes, run);
    }
    run.observer.enter(Phase::Certification);
    let is_proved = counts.meets_bezouts_bound(system) || has_counts(&proved_basis(system, run)?, &counts, run)?;
    run.record.note(Strategy::Certification.name());
    Ok(is_proved)
}

/// After a failure, all starts again from a new first basis.
fn separate<'s>(
    system: &'s Polynomials<Rationals>,
    hidden: usize,
    mut first: FirstBasis<'s>,
    primes: &mut Primes<'_>,
    run: &mut Run<'_>,
) -> Result<Separated<Rationals>, Unsolved> {
    let (certify, mut proved) = (run.settings.certify, None);
    let skipped = if certify { 0 } else { hidden };
    loop {
        if let Some(found) = representation::attempt(system, &first, [hidden, skipped], primes, run)? {
            let counters = run.observer.counters.clone();
            if !certify || is_proved(system, &found, &mut proved, run)? {
                (run.observer.counters, run.record.certified) = (counters, certify);
                if certify {
                    run.record.note(Strategy::Certification.name());
                }
                let mut separated = found?;
                if separated.counts.degree > 0 {
                    separated.points.numerators.drain(..hidden - skipped);
                }
                return Ok(separated);
            }
        }
        run.observer.counters = Default::default();
        first = FirstBasis::new(system, primes.next(&mut run.observer)?, run)?;
    }
}

/// `proved` keeps the system's basis from one call to the next.
fn is_proved(
    system: &Polynomials<Rationals>,
    found: &Result<Separated<Rationals>, Unlisted>,
    proved: &mut Option<Polynomials<Rationals>>,
    run: &mut Run<'_>,
) -> Result<bool, Interrupt> {
    run.observer.enter(Phase::Certification);
    if let Ok(Separated { form, points, counts: counts @ Counts { degree: 1.., .. } }) = found {
        // A power far above the number of solutions would be too long to multiply out, and a basis has none.
        let generators =
            if system.degree() > 2 * counts.degree as u64 + 16 { basis(system, proved, run)? } else { system };
        let extended = with_form(generators, form, Order::Grevlex, &mut run.observer)?;
        if !IntegralRepresentation::new(points, &mut run.observer)?.solves(&extended, &mut run.observer)? {
            return Ok(false);
        }
        if counts.meets_bezouts_bound(system) {
            return Ok(true);
        }
    }
    let basis = basis(system, proved, run)?;
    match found {
        Ok(Separated { counts, .. }) => has_counts(basis, counts, run),
        Err(found) => Ok(degree(basis, &mut run.observer)?.is_err_and(|truth| truth == *found)),
    }
}

/// Whether a proved basis, which has so many distinct solutions at least, has exactly these `counts`.
fn has_counts(basis: &Polynomials<Rationals>, counts: &Counts, run: &mut Run<'_>) -> Result<bool, Interrupt> {
    Ok(degree(basis, &mut run.observer)? == Ok(counts.degree)
        && (counts.distinct == counts.degree || counts.distinct == nilpotents::bound(basis, run)?))
}

fn basis<'p>(
    system: &Polynomials<Rationals>,
    proved: &'p mut Option<Polynomials<Rationals>>,
    run: &mut Run<'_>,
) -> Result<&'p Polynomials<Rationals>, Interrupt> {
    Ok(match proved {
        Some(basis) => basis,
        None => proved.insert(proved_basis(system, run)?),
    })
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::{Field, SmallPrime};
    use sigbasis_poly::testing::from_terms;

    use super::*;

    const P: i64 = 2_147_483_647;

    /// Each with its number of solutions, which is lower modulo `P`: one goes to infinity, or two meet.
    fn traps() -> [(Polynomials<Rationals>, usize); 3] {
        let (x, y, one) = (|c, e| (c, vec![e, 0]), |c, e| (c, vec![0, e]), |c| (c, vec![0, 0]));
        [
            (vec![vec![x(1, 1), y(1, 2), y(1, 1)], vec![x(1, 1), y(1 + P, 2), one(1)]], 2),
            (vec![vec![x(1, 2), x(-2, 1), one(1 - P)], vec![y(1, 1), one(1)]], 2),
            (vec![vec![x(1, 1), y(1, 1), one(1)], vec![x(1, 1), y(1 + P, 1), one(2)]], 1),
        ]
        .map(|(terms, count)| (from_terms(Rationals, 2, Order::Grevlex, &terms), count))
    }

    #[test]
    fn an_unlucky_prime_is_survived_wherever_it_comes() {
        for ((system, count), position) in traps().iter().flat_map(|trap| (0..6).map(move |position| (trap, position)))
        {
            let run =
                &mut Run::new(Settings { certify: position % 2 == 1, ..Settings::default() }, Observer::default());
            let mut others = Primes::for_system(system, 7);
            let mut planted: Vec<_> = (0..position).map(|_| others.next(&mut run.observer).unwrap()).collect();
            planted.push(SmallPrime::new(P as u32).unwrap());
            let primes = &mut Primes::for_system(system, 0).starting_with(&planted);
            let first = FirstBasis::new(system, primes.next(&mut run.observer).unwrap(), run).unwrap();
            let found = separate(system, 0, first, primes, run);
            assert_eq!(found.unwrap().counts.distinct, *count, "{position}");
        }
    }

    #[test]
    fn multiple_solutions_are_proved_to_be_no_more_than_they_are() {
        // 2x^2 = x, xy = 0 and y^3 = 0: a triple solution at the origin, and (1/2, 0).
        let terms = [vec![(2, vec![2, 0]), (-1, vec![1, 0])], vec![(1, vec![1, 1])], vec![(1, vec![0, 3])]];
        let system = from_terms(Rationals, 2, Order::Grevlex, &terms);
        let run = &mut Run::new(Settings { certify: true, ..Settings::default() }, Observer::default());
        let Counts { degree, distinct, .. } = separated(&system, 0, run).unwrap().counts;
        assert_eq!((degree, distinct), (4, 2));
    }

    #[test]
    fn the_proof_refuses_a_wrong_point_and_a_missing_one() {
        // The solutions are (1, 1) and (-1, -1).
        let terms = [vec![(1, vec![1, 0]), (-1, vec![0, 1])], vec![(1, vec![0, 2]), (-1, vec![0, 0])]];
        let system = from_terms(Rationals, 2, Order::Grevlex, &terms);
        let run = &mut Run::new(Settings { certify: true, ..Settings::default() }, Observer::default());
        let right = separated(&system, 0, run).unwrap();
        let (mut wrong, mut short, one) = (right.clone(), right.clone(), Rationals.one());
        wrong.points.numerators[0][1] = one.clone();
        (short.points.polynomial, short.points.numerators) = (vec![Rationals.neg(&one), one.clone()], vec![vec![one]]);
        short.counts.distinct = 1;
        let candidates =
            [Ok(right), Ok(wrong), Ok(short), Ok(Separated::empty(&Rationals, 2)), Err(Unlisted::Infinite(vec![1]))];
        let verdicts = candidates.map(|found| is_proved(&system, &found, &mut None, run).unwrap());
        assert_eq!(verdicts, [true, false, false, false, false]);
    }
}
