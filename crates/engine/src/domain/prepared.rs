//! A system over Q(a, b, …) that is solved once for generic values, and then quickly for each particular one.
//!
//! The generic solutions are `x_i = N_i(t) / F'(t)` at the roots of `F`, with coefficients in Z\[a, b, …\]. At a value where
//! `F` keeps its degree and stays squarefree, they are as many distinct solutions. And there are no more if the recorded
//! run of F4 takes its generic course there, which one prime shows: a pivot that is not zero modulo it is not zero.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use sigbasis_arith::{Field, Meter, Rationals, SmallPrime};
use sigbasis_modular::Primes;
use sigbasis_planner::Run;
use sigbasis_poly::{
    Accumulator, AnyPolynomials, Interrupt, MonomialList, Observer, Order, Polynomial, Polynomials, Ring, System,
};
use sigbasis_quotient::{Counts, IntegralRepresentation, SolutionBox};
use sigbasis_univariate::UnivariateRing;

use super::field::Domain;
use super::flat::{Nested, flattened, nested, opened, remainders};
use super::formulas::{basis_by, in_shape, univariate};
use super::replay::Trace;
use super::specialisation::Specialisation;
use crate::algorithms::Method;
use crate::routes::Wanted;

/// The terms of a polynomial in `t`: the exponent, the position of a monomial in the parameters, and the coefficient.
type Terms = Vec<(usize, usize, BigInt)>;

/// The generic solutions, and what tells whether they hold at a value.
pub struct Prepared {
    /// `F`, and then `N_i` for each unknown.
    polynomials: Vec<Terms>,
    /// Their exponents, and last what makes them all of one degree.
    monomials: Vec<Vec<u64>>,
    counts: Counts,
    trace: Trace,
    /// Two primes take the lanes of a replay, which is faster than one alone.
    images: [(SmallPrime, Specialisation); 2],
}

impl Prepared {
    /// `None` unless `system` has parameters over the rationals, and for generic values some solutions, all of them simple.
    pub fn new(system: &System, method: Method<'_>, run: &mut Run<'_>) -> Result<Option<Self>, Interrupt> {
        let (AnyPolynomials::Rationals(given), 0) = (&system.polynomials, system.adjoined.numbers()) else {
            return Ok(None);
        };
        let (mut flat, hidden) = match &system.conditions {
            Some(nonzero) => (given.with_inverses(nonzero.over(), &mut run.observer)?, nonzero.len()),
            None => (given.clone(), 0),
        };
        flat = flat.reordered_metered(Order::Lex, &mut run.observer)?;
        flat.list.retain(|f| !f.is_zero());
        let (generators, basis_of) = (opened(&system.adjoined, &flat, &mut run.observer)?, basis_by(&flat, method));
        let (field, basis) = (&generators.ring.field, basis_of(&generators, run)?);
        let leads = Domain::of(system).leading_monomials(&flattened(&basis, &mut run.observer)?.into())?;
        let Ok(degree @ 1..) = sigbasis_quotient::degree(leads.over::<Rationals>(), &mut run.observer)? else {
            return Ok(None);
        };
        let counts = Counts { degree, distinct: degree, basis_size: basis.list.len() };
        let Some(shape) = in_shape(basis, &basis_of, run)? else { return Ok(None) };
        let (eliminant, values) = univariate(&shape, hidden..generators.ring.monoid.variables())?;
        if eliminant.degree() != degree as u64 {
            return Ok(None);
        }
        let (polynomials, monomials) =
            in_integers(&with_numerators(&eliminant, &values, &mut run.observer)?, &mut run.observer)?;

        let (graded, mut primes) =
            (nested(field, &flat, Order::Grevlex, &mut run.observer)?, Primes::for_system(&flat, 0));
        let mut image = || {
            let prime = primes.next(&mut run.observer)?;
            Ok::<_, Interrupt>((prime, Specialisation::modulo(prime, &graded, &mut run.observer)?))
        };
        let (images, mut rng) = ([image()?, image()?], fastrand::Rng::with_seed(1));
        let Some(trace) = images[0].1.record(&graded, 0, &mut || rng.u64(..), run)? else { return Ok(None) };
        let one = |list: &MonomialList| Polynomial::from_sorted(list.clone(), vec![1; list.len()]);
        let ring = Ring { field: images[0].0, monoid: trace.basis.monoid.clone() };
        let recorded = Polynomials { ring, list: trace.basis.monomials.iter().map(one).collect() };
        let own = Self { polynomials, monomials, counts, trace, images };
        // This first replay also shows which rows the later ones need.
        let point = own.images[1].1.random_point(&mut || rng.u64(..));
        let is_generic = sigbasis_quotient::degree(&recorded, &mut run.observer)? == Ok(degree)
            && Specialisation::bases_at(&own.trace, &[(&own.images[1].1, &point); 2], true, &mut run.observer)?[0]
                .is_some();
        Ok(is_generic.then_some(own))
    }

    /// The solutions at these values of the parameters, unless those may be special. Minimal polynomials are not given.
    pub fn roots(
        &self,
        values: &[BigRational],
        wanted: Wanted,
        observer: &mut Observer<'_>,
    ) -> Result<Option<(Vec<SolutionBox>, Counts)>, Interrupt> {
        let residues = |field: &SmallPrime| {
            values.iter().map(|value| field.fraction(value).map(u64::from)).collect::<Option<Vec<_>>>()
        };
        let [Some(first), Some(second)] = self.images.each_ref().map(|(field, _)| residues(field)) else {
            return Ok(None);
        };
        let places = [(&self.images[0].1, &first), (&self.images[1].1, &second)];
        if Specialisation::bases_at(&self.trace, &places, false, observer)?.iter().all(Option::is_none) {
            return Ok(None);
        }
        let (mut all, field) = (self.at(values, observer)?, self.images[0].0);
        let (polynomial, ring) = (all.remove(0), UnivariateRing::new(field));
        let image: Vec<_> = polynomial.iter().map(|c| field.integer(c)).collect();
        let Some(scale) = image.last().filter(|&&c| c != 0).map(|c| field.inverse(c)) else { return Ok(None) };
        if ring.squarefree_part(&Vec::from_iter(image.iter().map(|c| field.mul(c, &scale))), observer)?.len()
            < image.len()
        {
            return Ok(None);
        }
        let points = IntegralRepresentation::of_integers(&polynomial, &all);
        let isolated = points.isolated(wanted.complex, observer)?;
        let multiplicities = vec![1; isolated.roots.len()];
        Ok(Some((points.boxes(isolated, &multiplicities, (all.len(), wanted.precision), None, observer)?, self.counts)))
    }

    /// The coefficients of the polynomials at these values, all times one integer.
    fn at(&self, values: &[BigRational], observer: &mut Observer<'_>) -> Result<Vec<Vec<BigInt>>, Interrupt> {
        let common = values.iter().fold(BigInt::from(1), |common, value| common.lcm(value.denom()));
        let bases = values.iter().map(|value| &common / value.denom() * value.numer()).chain([common.clone()]);
        let (mut powers, mut monomials): (Vec<_>, _) = (bases.map(|base| vec![1.into(), base]).collect(), Vec::new());
        for exponents in &self.monomials {
            let mut product = BigInt::from(1);
            for (table, &e) in powers.iter_mut().zip(exponents).filter(|&(_, &e)| e > 0) {
                while table.len() as u64 <= e {
                    observer.spend(table[table.len() - 1].bits())?;
                    table.push(&table[table.len() - 1] * &table[1]);
                }
                product *= &table[e as usize];
            }
            observer.spend(200 + product.bits())?;
            monomials.push(product);
        }
        let coefficients = |(terms, i): (&Terms, usize)| {
            let mut sums = vec![BigInt::ZERO; self.counts.degree + usize::from(i == 0)];
            terms.iter().for_each(|(e, monomial, c)| sums[*e] += c * &monomials[*monomial]);
            sums
        };
        Ok(self.polynomials.iter().zip(0..).map(coefficients).collect())
    }
}

/// The monic eliminant, and then each of `values` times its derivative, reduced.
fn with_numerators(
    eliminant: &Nested<Rationals>,
    values: &Nested<Rationals>,
    observer: &mut Observer<'_>,
) -> Result<Nested<Rationals>, Interrupt> {
    let roomy = values.repacked(values.ring.monoid.holding(2 * eliminant.degree()))?;
    let f = eliminant.repacked(roomy.ring.monoid.clone())?.list.remove(0).monic_metered(&roomy.ring, observer)?;
    let (derivative, mut products) = (f.derivative(0, &roomy.ring)?, Vec::new());
    for value in &roomy.list {
        let mut sum = Accumulator::new(&roomy.ring);
        derivative.terms().try_for_each(|(c, m)| sum.add_reporting(c, m, value, 0, observer))?;
        products.push(sum.take_all());
    }
    let modulus = roomy.with(vec![f]);
    Ok(modulus.joined(&remainders(&modulus, &roomy.with(products), observer)?)?)
}

/// Polynomials in `t`, all times one denominator.
fn in_integers(all: &Nested<Rationals>, observer: &mut Observer<'_>) -> Result<(Vec<Terms>, Vec<Vec<u64>>), Interrupt> {
    let (field, coefficients) =
        (&all.ring.field, Vec::from_iter(all.list.iter().flat_map(Polynomial::coefficients).cloned()));
    let (inner, (_, cleared)) = (field.ring(), field.cleared(&coefficients, observer)?);
    field.check()?;
    let numbers = cleared.iter().flat_map(Polynomial::coefficients).map(|c| c.to_big().denom().clone());
    let (common, degree) = (
        numbers.fold(BigInt::from(1), |common, own| common.lcm(&own)),
        cleared.iter().map(|c| c.degree(inner)).max().unwrap_or(0),
    );
    let (mut cleared, mut positions, mut polynomials) = (cleared.iter(), BTreeMap::new(), Vec::new());
    for f in &all.list {
        let mut terms = Vec::new();
        for (power, coefficient) in f.monomials().iter().zip(&mut cleared) {
            for (c, m) in coefficient.terms() {
                let (exponents, next) = (
                    Vec::from_iter(inner.monoid.exponents(m).chain([degree - inner.monoid.degree(m)])),
                    positions.len(),
                );
                terms.push((
                    all.ring.monoid.degree(power) as usize,
                    *positions.entry(exponents).or_insert(next),
                    &common / c.to_big().denom() * c.to_big().numer(),
                ));
            }
        }
        polynomials.push(terms);
    }
    let mut monomials = vec![Vec::new(); positions.len()];
    positions.into_iter().for_each(|(exponents, position)| monomials[position] = exponents);
    Ok((polynomials, monomials))
}
