//! Hilbert series of monomial ideals.
//!
//! A homogeneous ideal has the same Hilbert function under every order, so a basis in one order tells how many elements
//! each degree of another one needs (Traverso 1996).

use std::collections::BTreeMap;
use std::num::Wrapping;

use sigbasis_arith::{Field, Meter};

use super::generators::{leads, minimal};
use super::numerator::Numerator;
use super::splitting::evaluate;
use crate::{DivisorIndex, Interrupt, Monoid, MonomialBuf, Multipliers, Observer, Polynomials};

/// Coefficients by degree, modulo 2^64. Only small differences of them are used.
type Coefficients = BTreeMap<u64, Wrapping<i64>>;

/// Subtracts `t^shift` times the numerator of the ideal with these minimal generators.
fn subtract_numerator(
    total: &mut Coefficients,
    shift: u64,
    monoid: &Monoid,
    generators: Vec<MonomialBuf>,
    observer: &mut Observer<'_>,
) -> Result<(), Interrupt> {
    if let Some(numerator) = evaluate::<Numerator<Wrapping<i64>>>(monoid, generators, observer)? {
        for (degree, c) in numerator.expanded(0, observer)? {
            *total.entry(degree.saturating_add(shift)).or_default() -= c;
        }
    }
    Ok(())
}

/// The Hilbert function of a known basis, which a growing list of leading monomials is held against.
#[derive(Clone, Debug)]
pub struct HilbertFunction {
    /// The numerator of the list, less that of the basis.
    difference: Coefficients,
    counted: usize,
}

impl HilbertFunction {
    /// That of the ideal that `known`, a basis in a graded order, generates when homogenised.
    pub fn new<F: Field>(known: &Polynomials<F>, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let (monoid, mut difference) = (&known.ring.monoid, Coefficients::from([(0, Wrapping(1))]));
        subtract_numerator(&mut difference, 0, monoid, minimal(monoid, leads(known), observer)?, observer)?;
        Ok(Self { difference, counted: 0 })
    }

    /// How many leading monomials of this degree `leads` lacks, given that it lacks none of lower degree.
    pub fn missing(
        &mut self,
        monoid: &Monoid,
        degree: u64,
        leads: &DivisorIndex,
        observer: &mut Observer<'_>,
    ) -> Result<usize, Interrupt> {
        for (count, m) in leads.monomials().iter().enumerate().skip(self.counted) {
            let mut multipliers = Multipliers::new(monoid);
            multipliers.offer_all(monoid, m, (leads, count), |_| true, || observer.check())?;
            observer.spend(200 + multipliers.take_work())?;
            let quotient = multipliers.generators(monoid, m);
            subtract_numerator(&mut self.difference, monoid.degree(m), monoid, quotient, observer)?;
            self.counted += 1;
        }
        // The series agree below `degree`, so there their difference is that of their numerators.
        Ok(self.difference.get(&degree).map_or(0, |count| count.0 as usize))
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::SmallPrime;

    use super::*;
    use crate::Order;
    use crate::testing::{from_terms, random_system, textbook_basis};

    fn numerator(monoid: &Monoid, ideal: Vec<MonomialBuf>) -> BTreeMap<u64, i64> {
        let (mut negated, observer) = (Coefficients::new(), &mut Observer::default());
        subtract_numerator(&mut negated, 0, monoid, minimal(monoid, ideal, observer).unwrap(), observer).unwrap();
        negated.into_iter().map(|(degree, c)| (degree, -c.0)).collect()
    }

    #[test]
    fn the_series_counts_the_standard_monomials_of_each_degree() {
        let (mut rng, monoid) = (fastrand::Rng::with_seed(1), Monoid::new(3, Order::Grevlex, 100));
        for _ in 0..200 {
            let ideal: Vec<_> =
                (0..rng.usize(..7)).map(|_| monoid.from_exponents([(); 3].map(|()| rng.u64(..4))).unwrap()).collect();
            let numerator = numerator(&monoid, ideal.clone());
            for degree in 0..12 {
                let all = (0..=degree).flat_map(|x| (0..=degree - x).map(move |y| [x, y, degree - x - y]));
                let all = all.map(|exponents| monoid.from_exponents(exponents).unwrap());
                let standard = all.filter(|m| !ideal.iter().any(|g| monoid.divides(g, m))).count();
                // The coefficient of t^k in 1 / (1 - t)^3 is (k + 1)(k + 2) / 2.
                let term = |(shift, c): (&u64, &i64)| c * ((degree - shift + 1) * (degree - shift + 2) / 2) as i64;
                assert_eq!(numerator.range(..=degree).map(term).sum::<i64>(), standard as i64);
            }
        }
    }

    #[test]
    fn the_twisted_cubic_has_its_known_series() {
        let monomials = [[0, 2, 0, 0], [0, 1, 1, 0], [0, 0, 2, 0]].map(|exponents| vec![(1, exponents.to_vec())]);
        let basis = from_terms(SmallPrime::new(7).unwrap(), 4, Order::Grevlex, &monomials);
        let mut numerator = numerator(&basis.ring.monoid, leads(&basis));
        numerator.retain(|_, c| *c != 0);
        assert_eq!(numerator, BTreeMap::from([(0, 1), (2, -3), (3, 2)]));
    }

    #[test]
    fn a_graded_basis_foretells_how_many_elements_each_degree_of_a_lex_basis_has() {
        for seed in 0..60 {
            let mut graded =
                random_system(SmallPrime::new(101).unwrap(), Order::Lex, seed).reordered(Order::Grevlex).unwrap();
            graded.list = textbook_basis(&graded);
            let lex = graded.reordered(Order::Lex).unwrap().homogenized(&mut Observer::default()).unwrap();
            let (monoid, basis) = (&lex.ring.monoid, textbook_basis(&lex));
            let mut function = HilbertFunction::new(&graded, &mut Observer::default()).unwrap();
            let mut found = DivisorIndex::new(monoid);
            for degree in 0..=basis.iter().map(|g| monoid.degree(g.lead())).max().unwrap_or(0) + 1 {
                let new: Vec<_> = basis.iter().filter(|g| monoid.degree(g.lead()) == degree).collect();
                assert_eq!(function.missing(monoid, degree, &found, &mut Observer::default()), Ok(new.len()));
                new.iter().for_each(|g| found.push(monoid, g.lead()));
            }
        }
    }
}
