//! Deciding over the rationals whether a remainder is zero, in integers: with fractions, nearly all the time is gcds.

use std::slice::from_ref;

use num_bigint::BigInt;
use num_traits::One;
use sigbasis_arith::{Field, Meter, Rational, Rationals, gcd};

use crate::{Accumulator, DivisorIndex, Interrupt, Observer, Polynomial, Polynomials, Ring};

/// So many remainders are computed before any is looked at.
const DIVIDENDS_A_LOOK: usize = 256;

/// The position of the first of `dividends` whose remainder is not zero.
pub fn first_outside(
    divisors: &Polynomials<Rationals>,
    dividends: &Polynomials<Rationals>,
    observer: &mut Observer<'_>,
) -> Result<Option<usize>, Interrupt> {
    let search = |Polynomials { ring, list }: &Polynomials<Rationals>, observer: &mut Observer<'_>| {
        let (divisors, dividends) = list.split_at(divisors.list.len());
        let nonzero: Vec<_> = divisors.iter().filter(|g| !g.is_zero()).collect();
        let divisors =
            observer.map_in_waves(&nonzero, |g, observer| Ok(integral(from_ref(*g), observer)?.remove(0)))?;
        let leads = DivisorIndex::collect(&ring.monoid, divisors.iter().map(Polynomial::lead));
        for (start, some) in (0..).step_by(DIVIDENDS_A_LOOK).zip(dividends.chunks(DIVIDENDS_A_LOOK)) {
            let are_zero =
                observer.map_in_waves(some, |f, observer| reduces_to_zero(ring, &divisors, &leads, f, observer))?;
            if let Some(position) = are_zero.iter().position(|is_zero| !is_zero) {
                return Ok(Some(start + position));
            }
        }
        Ok(None)
    };
    observer.aside(|observer| divisors.joined(dividends)?.compute(observer, search))
}

/// The part of `a` that `b` lacks: `a / gcd(a, b)`.
fn without_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    a / BigInt::from(gcd(a.magnitude(), b.magnitude()))
}

/// `all` times the least common multiple of all their denominators.
pub fn integral(
    all: &[Polynomial<Rationals>],
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<Rationals>>, Interrupt> {
    let mut common = BigInt::one();
    for c in all.iter().flat_map(Polynomial::coefficients) {
        observer.spend(Rationals.product_work(c, c, c) / 4)?;
        common *= without_gcd(c.to_big().denom(), &common);
    }
    let scaled = |c: &Rational| {
        let c = c.to_big();
        observer.check().map(|()| (&common / c.denom() * c.numer()).into())
    };
    let multiple = |f: &Polynomial<Rationals>| {
        Ok(Polynomial::from_sorted(
            f.monomials().clone(),
            f.coefficients().iter().map(scaled).collect::<Result<_, Interrupt>>()?,
        ))
    };
    all.iter().map(multiple).collect()
}

fn reduces_to_zero(
    ring: &Ring<Rationals>,
    divisors: &[Polynomial<Rationals>],
    leads: &DivisorIndex,
    f: &Polynomial<Rationals>,
    observer: &mut Observer<'_>,
) -> Result<bool, Interrupt> {
    let (monoid, mut sum) = (&ring.monoid, Accumulator::new(ring));
    let f = integral(from_ref(f), observer)?.remove(0);
    sum.add_reporting(&Rationals.one(), monoid.one(), &f, 0, observer)?;
    while let Some((coefficient, monomial)) = sum.take_leading() {
        observer.spend(leads.search_work() + Rationals.product_work(&coefficient, &coefficient, &coefficient))?;
        let Some(i) = leads.best_divisor(monoid, &monomial, |i| divisors[i].len()) else { return Ok(false) };
        let g = &divisors[i];
        let (coefficient, leading) = (coefficient.to_big(), g.coefficients()[0].to_big());
        let (c, leading) = (coefficient.numer(), leading.numer());
        // After a few steps the sum holds the factors that the leading coefficients ask for, and scaling is rare.
        let scale = without_gcd(leading, c);
        let factor = Rational::from(-(c * &scale / leading));
        if !scale.is_one() {
            let rest = sum.take_all();
            sum.add_reporting(&scale.into(), monoid.one(), &rest, 0, observer)?;
        }
        sum.add_reporting(&factor, &monoid.div(&monomial, g.lead()), g, 1, observer)?;
    }
    Ok(true)
}
