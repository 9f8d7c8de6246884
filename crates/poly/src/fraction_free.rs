//! Division over the rationals, in integers: with long fractions, nearly all the time is gcds.

use std::slice::from_ref;

use num_bigint::BigInt;
use num_traits::One;
use sigbasis_arith::{Field, Meter, Rational, Rationals, gcd};

use crate::accumulator::HIGH_POWER;
use crate::{Accumulator, DivisorIndex, Interrupt, Observer, Polynomial, Polynomials, Reducers, Ring, Tail};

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
        let divisors = Divisors::new(ring, divisors, dividends, observer)?;
        for (start, some) in (0..).step_by(DIVIDENDS_A_LOOK).zip(dividends.chunks(DIVIDENDS_A_LOOK)) {
            let leads = observer.map_in_waves(some, |f, observer| divisors.remainder(f, Tail::Keep, observer))?;
            if let Some(position) = leads.iter().position(|lead| !lead.is_zero()) {
                return Ok(Some(start + position));
            }
        }
        Ok(None)
    };
    observer.aside(|observer| divisors.joined(dividends)?.compute(observer, search))
}

/// The remainder of each of `dividends`. This pays if `divisors` have long denominators.
pub fn remainders(
    divisors: &Polynomials<Rationals>,
    dividends: &Polynomials<Rationals>,
    observer: &mut Observer<'_>,
) -> Result<Polynomials<Rationals>, Interrupt> {
    let divide = |Polynomials { ring, list }: &Polynomials<Rationals>, observer: &mut Observer<'_>| {
        let (divisors, dividends) = list.split_at(divisors.list.len());
        let divisors = Divisors::new(ring, divisors, dividends, observer)?;
        observer.map_in_waves(dividends, |f, observer| divisors.remainder(f, Tail::Reduce, observer))
    };
    observer.aside(|observer| divisors.joined(dividends)?.compute_polynomials(observer, divide))
}

/// The part of `a` that `b` lacks: `a / gcd(a, b)`.
fn without_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    a / BigInt::from(gcd(a.magnitude(), b.magnitude()))
}

fn common_denominator(all: &[Polynomial<Rationals>], observer: &mut Observer<'_>) -> Result<BigInt, Interrupt> {
    let mut common = BigInt::one();
    for c in all.iter().flat_map(Polynomial::coefficients) {
        observer.spend(Rationals.product_work(c, c, c) / 4)?;
        common *= without_gcd(c.to_big().denom(), &common);
    }
    Ok(common)
}

/// `all` times the least common multiple of all their denominators.
pub fn integral(
    all: &[Polynomial<Rationals>],
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<Rationals>>, Interrupt> {
    let common = common_denominator(all, observer)?;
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

struct Divisors<'a> {
    ring: &'a Ring<Rationals>,
    given: &'a [Polynomial<Rationals>],
    /// Without denominators.
    multiples: Vec<Polynomial<Rationals>>,
    leads: DivisorIndex,
}

impl<'a> Divisors<'a> {
    fn new(
        ring: &'a Ring<Rationals>,
        given: &'a [Polynomial<Rationals>],
        dividends: &[Polynomial<Rationals>],
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let highest = dividends.iter().filter(|f| !f.is_zero()).map(Polynomial::lead).max();
        let of_use: Vec<_> = given.iter().filter(|g| !g.is_zero() && Some(g.lead()) <= highest).collect();
        let multiples =
            observer.map_in_waves(&of_use, |g, observer| Ok(integral(from_ref(*g), observer)?.remove(0)))?;
        let leads = DivisorIndex::collect(&ring.monoid, multiples.iter().map(Polynomial::lead));
        Ok(Self { ring, given, multiples, leads })
    }

    /// With [`Tail::Keep`], it may end after its leading term.
    fn remainder(
        &self,
        f: &Polynomial<Rationals>,
        tail: Tail,
        observer: &mut Observer<'_>,
    ) -> Result<Polynomial<Rationals>, Interrupt> {
        let Self { ring, multiples, leads, .. } = self;
        let (monoid, mut sum, mut remainder) = (&ring.monoid, Accumulator::new(ring), Polynomial::zero(ring));
        let mut denominator = Rational::from(common_denominator(from_ref(f), observer)?);
        sum.add_reporting(&denominator, monoid.one(), f, 0, observer)?;
        while let Some((coefficient, monomial)) = sum.take_leading() {
            observer.spend(leads.search_work() + Rationals.product_work(&coefficient, &coefficient, &coefficient))?;
            let Some(i) = leads.best_divisor(monoid, &monomial, |i| multiples[i].len()) else {
                remainder.push(Rationals.mul(&coefficient, &Rationals.inverse(&denominator)), &monomial);
                if tail == Tail::Keep {
                    break;
                }
                continue;
            };
            let g = &multiples[i];
            if monoid.degree(g.lead()) > 0 && monoid.multiplicity(g.lead(), &monomial) >= HIGH_POWER {
                // Only fractions have repeated squaring.
                return Reducers::new(ring, self.given.iter().cloned()).remainder(f, observer);
            }
            let (coefficient, leading) = (coefficient.to_big(), g.coefficients()[0].to_big());
            let (c, leading) = (coefficient.numer(), leading.numer());
            // After a few steps the sum holds the factors that the leading coefficients ask for, and scaling is rare.
            let scale = without_gcd(leading, c);
            let factor = Rational::from(-(c * &scale / leading));
            if !scale.is_one() {
                let (rest, scale) = (sum.take_all(), scale.into());
                sum.add_reporting(&scale, monoid.one(), &rest, 0, observer)?;
                denominator = Rationals.mul(&denominator, &scale);
            }
            sum.add_reporting(&factor, &monoid.div(&monomial, g.lead()), g, 1, observer)?;
        }
        Ok(remainder)
    }
}
