//! From all solutions over the rationals to those that are listed, with their multiplicities and minimal polynomials.

use num_bigint::BigInt;
use sigbasis_arith::{Field, Rational, Rationals};
use sigbasis_factor::Factoriser;
use sigbasis_modular::{Primes, Repetition, enough_to_agree, lift, modulo};
use sigbasis_planner::{Run, orders};
use sigbasis_poly::{Interrupt, Monoid, Observer, Order, Polynomial, Polynomials, Ring};
use sigbasis_quotient::{
    Candidates, Counts, Eliminants, IntegerPolynomial, IntegralRepresentation, Isolated, Root, Separated, Signs,
    SolutionBox, Verdict, characteristic_polynomial, degree, with_form,
};

use super::solutions::{Solved, solve};
use crate::routes::{Unsolved, Wanted, listed};

pub(super) fn roots(
    system: &Polynomials<Rationals>,
    hidden: usize,
    wanted: Wanted,
    signs: &Signs,
    run: &mut Run<'_>,
) -> Result<(Vec<SolutionBox>, Counts), Unsolved> {
    let separated = match solve(system, hidden, run)? {
        Solved::Separated(separated) => separated,
        Solved::Points(all, counts) => {
            let mut kept = Vec::new();
            for point in all {
                match signs.verdict_at(&point.0[hidden..], &mut run.observer)? {
                    Verdict::Kept => kept.push(point),
                    Verdict::Doubtful => return Err(Unsolved::DoubtfulRoot),
                    Verdict::Dropped => {}
                }
            }
            return Ok((
                listed(&Rationals, &kept, hidden..hidden + signs.unknowns, wanted, &mut run.observer)?,
                counts,
            ));
        }
    };
    let points = IntegralRepresentation::new(&separated.points, &mut run.observer)?;
    let mut isolated = points.isolated(wanted.complex, &mut run.observer)?;
    let linear = isolated.roots.iter().filter_map(linear_factor).collect();
    if points.keep_admitted(&mut isolated, signs, &mut run.observer)? {
        return Err(Unsolved::DoubtfulRoot);
    }
    let (multiplicities, certify) =
        (multiplicities(system, &separated, linear, &mut isolated, run)?, run.settings.certify);
    let candidates: Candidates<'_> =
        &mut |x, observer| factors(&eliminant(&separated, x, certify, observer)?, observer);
    let shown = (signs.unknowns, wanted.precision);
    let boxes =
        points.boxes(isolated, &multiplicities, shown, wanted.exact.then_some(candidates), &mut run.observer)?;
    run.record.note("isolation");
    Ok((boxes, separated.counts))
}

fn linear_factor(root: &Root) -> Option<IntegerPolynomial> {
    let Root::Rational(root) = root else { return None };
    Some(IntegerPolynomial::new(&[-root.numer(), root.denom().clone()]))
}

/// The multiplicity of each isolated root. `linear` has the factors of all rational roots.
///
/// Modulo a prime that keeps the solutions apart, none has a lower multiplicity. So if those there add up to the degree,
/// they are the true ones.
fn multiplicities(
    system: &Polynomials<Rationals>,
    Separated { form, counts, .. }: &Separated<Rationals>,
    linear: Vec<IntegerPolynomial>,
    Isolated { roots, irrational }: &mut Isolated,
    run: &mut Run<'_>,
) -> Result<Vec<usize>, Interrupt> {
    if counts.degree == counts.distinct || counts.distinct == 1 || roots.is_empty() {
        return Ok(vec![1 + counts.degree - counts.distinct; roots.len()]);
    }
    let extended = with_form(system, form, Order::Lex, &mut run.observer)?;
    let (mut primes, before) =
        (Primes::for_system(system, 0), (run.observer.counters.clone(), run.record.route.clone()));
    // Most often the irrational solutions are all alike, and their polynomial need not be factored.
    let (mut others, mut is_factored) = (Vec::from_iter((irrational.degree() > 0).then(|| irrational.clone())), false);
    let found = 'primes: loop {
        let lex = orders::basis(&modulo(primes.next(&mut run.observer)?, &extended, &mut run.observer)?, run)?;
        let eliminants = (degree(&lex, &mut run.observer)? == Ok(counts.degree)).then(|| Eliminants::of(&lex));
        while let Some(eliminants) = &eliminants {
            let all = linear.iter().chain(&others);
            let found = all.clone().map(|factor| eliminants.multiplicity(factor, &mut run.observer));
            let found = found.collect::<Result<Vec<_>, _>>()?;
            let total: usize = all.zip(&found).map(|(factor, multiplicity)| factor.degree() * multiplicity).sum();
            if total == counts.degree && !found.contains(&0) {
                break 'primes found;
            } else if is_factored || others.is_empty() {
                break;
            }
            let coefficients = Vec::from_iter(irrational.to_big().iter().map(|c| Rationals.integer(c)));
            (others, is_factored) = (factors(&coefficients, &mut run.observer)?, true);
        }
    };
    (run.observer.counters, run.record.route) = before;
    let position = |root: &mut Root| match linear_factor(root) {
        Some(own) => Ok(linear.iter().position(|factor| *factor == own).expect("it is among all")),
        None => Ok(linear.len() + root.factor(irrational, &others, &mut run.observer)?),
    };
    roots.iter_mut().map(position).map(|position| position.map(|position| found[position])).collect()
}

/// The coefficients of the monic polynomial that has the value of the variable `x` at each solution as a root.
fn eliminant(
    separated: &Separated<Rationals>,
    x: usize,
    certify: bool,
    observer: &mut Observer<'_>,
) -> Result<Vec<Rational>, Interrupt> {
    let Some(numerator) = separated.points.numerators.get(x) else { return Ok(separated.points.polynomial.clone()) };
    let ring = line(separated.counts.distinct);
    let list = vec![sparse(&separated.points.polynomial, &ring)?, sparse(numerator, &ring)?];
    let (both, mut agreeing_primes) = (Polynomials { ring, list }, 0);
    if certify {
        // It is a multiple of the resultant of f and X f' - g, which Hadamard's inequality bounds. A candidate that agrees
        // with it modulo a number past the product of that bound and its own is equal to it.
        let (f, leading) = IntegerPolynomial::clearing_denominators(&separated.points.polynomial, &1.into(), observer)?;
        let (g, divisor) = IntegerPolynomial::clearing_denominators(numerator, &leading, observer)?;
        let row =
            2 * f.bits() as usize + g.bits() as usize + divisor.bits() as usize + 2 * f.degree().ilog2() as usize + 8;
        agreeing_primes = (2 * f.degree() * row).div_ceil(27);
    }
    let mut primes = Primes::for_system(&both, 0);
    let image = &|field, observer: &mut Observer<'_>| {
        Ok(characteristic_polynomial(&modulo(field, &both, observer)?, observer)?.map(|mut image| {
            image.reverse();
            vec![image]
        }))
    };
    loop {
        let field = primes.next(observer)?;
        let Some(control) = image(field, observer)? else { continue };
        let agreeing_primes = agreeing_primes.max(enough_to_agree(&both));
        if let (Some(mut lists), _) =
            lift(&Repetition { control: (field, control), agreeing_primes, image }, &mut primes, observer)?
        {
            lists[0].reverse();
            return Ok(lists.remove(0));
        }
    }
}

fn line(degree: usize) -> Ring<Rationals> {
    Ring { field: Rationals, monoid: Monoid::new(1, Order::Grevlex, degree as u64) }
}

fn sparse(coefficients: &[Rational], ring: &Ring<Rationals>) -> Result<Polynomial<Rationals>, Interrupt> {
    let term = |(exponent, c): (u64, &Rational)| Ok((c.clone(), ring.monoid.from_exponents([exponent])?));
    Ok(Polynomial::from_terms(ring, (0..).zip(coefficients).map(term).collect::<Result<_, Interrupt>>()?))
}

/// The distinct irreducible factors of the polynomial with these coefficients.
fn factors(coefficients: &[Rational], observer: &mut Observer<'_>) -> Result<Vec<IntegerPolynomial>, Interrupt> {
    let ring = line(coefficients.len());
    let dense = |(factor, _): (Polynomial<Rationals>, u64)| {
        let mut coefficients = vec![BigInt::ZERO; factor.degree(&ring) as usize + 1];
        factor.terms().for_each(|(c, m)| coefficients[ring.monoid.degree(m) as usize] = c.to_big().numer().clone());
        IntegerPolynomial::new(&coefficients)
    };
    Ok(Factoriser::new(&Rationals)
        .factor(&sparse(coefficients, &ring)?, &ring, observer)?
        .factors
        .into_iter()
        .map(dense)
        .collect())
}
