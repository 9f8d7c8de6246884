//! Solutions that are all short fractions, as a puzzle's are.
//!
//! A form that separates D of them makes a parametrisation of D^2 log D bits for each variable. One prime shows the
//! points themselves, and substitution proves them.

use std::cell::Cell;

use sigbasis_arith::{Field, Meter, Rational, Rationals, SmallPrime};
use sigbasis_modular::{is_small_fraction, shortest_fraction};
use sigbasis_planner::shares::{MANY_SOLUTIONS, Phase};
use sigbasis_planner::{Run, orders};
use sigbasis_poly::{Interrupt, Observer, Order, Polynomials};
use sigbasis_quotient::Counts;

use crate::finite::multiplicities::{Points, counted};
use crate::finite::solutions::distinct_by_lex;

/// Solutions of `system` that are all those of `basis`, its basis modulo a prime; if they are many, and short.
pub(super) fn points(
    system: &Polynomials<Rationals>,
    basis: &Polynomials<SmallPrime>,
    run: &mut Run<'_>,
) -> Result<Option<(Points<Rationals>, Counts)>, Interrupt> {
    let Ok(degree @ MANY_SOLUTIONS..) = sigbasis_quotient::degree(basis, &mut run.observer)? else { return Ok(None) };
    let lex = orders::change_order(basis.clone(), Order::Lex, &Cell::new(Phase::Grevlex), run)?;
    let (field, residues) = (basis.ring.field, sigbasis_quotient::points(&lex, &mut run.observer)?);
    let mut points = Vec::new();
    for point in &residues {
        run.observer.spend(200 * point.len() as u64)?;
        if !point.iter().all(|&c| c == 0 || is_small_fraction(field, c)) {
            return Ok(None);
        }
        points.push(point.iter().map(|&c| fraction(shortest_fraction(field, c))).collect::<Vec<_>>());
    }
    if points.is_empty() || (points.len() < degree && points.len() < distinct_by_lex(&lex, basis, run)?) {
        return Ok(None);
    }
    for point in &points {
        if !is_solution(system, point, &mut run.observer)? {
            return Ok(None);
        }
    }
    run.record.note("root finding");
    let counts = Counts { degree, distinct: points.len(), basis_size: basis.list.len() };
    let multiplicities = counted(residues, [&lex, basis], counts, run)?.into_iter().map(|point| point.1);
    Ok(Some((points.into_iter().zip(multiplicities).collect(), counts)))
}

fn fraction(parts: [i64; 2]) -> Rational {
    let [numerator, denominator] = parts.map(|part| Rationals.integer(&part.into()));
    Rationals.mul(&numerator, &Rationals.inverse(&denominator))
}

/// `false` also if a power is too long to be worth multiplying out.
fn is_solution(
    system: &Polynomials<Rationals>,
    point: &[Rational],
    observer: &mut Observer<'_>,
) -> Result<bool, Interrupt> {
    const MOST_BITS: u64 = 1 << 16;
    let growth = |x: usize| point[x].bits().iter().map(|bits| bits.saturating_sub(1)).sum::<u64>();
    for f in &system.list {
        let mut powers = f.monomials().iter().flat_map(|m| system.ring.monoid.powers(m));
        if powers.any(|(x, exponent)| growth(x).saturating_mul(exponent) > MOST_BITS)
            || !Rationals.is_zero(&f.value(point, &system.ring, observer)?)
        {
            return Ok(false);
        }
    }
    Ok(true)
}
