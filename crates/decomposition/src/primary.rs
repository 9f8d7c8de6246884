//! Primary decomposition, from the minimal primes (Shimoyama and Yokoyama 1996; Kawazoe and Noro 2011).
//!
//! Let C be the intersection of the components so far. The minimal primes of I : C are associated primes of I that have
//! no component yet. So nothing redundant is ever computed.

use crate::algebra::{Algebra, Ideal};
use crate::polynomial::{Poly, Result};
use crate::primes::{is_reduced_at_the_top, is_unmixed};

pub(crate) struct Primary {
    pub(crate) ideal: Ideal,
    pub(crate) prime: Ideal,
    pub(crate) is_embedded: bool,
}

impl Algebra<'_, '_> {
    /// An irredundant decomposition of `ideal`, which is the saturation of the `equations` by `nonzero`.
    pub(crate) fn primary(&mut self, ideal: &Ideal, equations: &[Poly], nonzero: &[Poly]) -> Result<Vec<Primary>> {
        let (primes, mut components) = (self.minimal_primes(equations, nonzero)?, Vec::new());
        self.isolate(ideal, &primes, &mut components)?;
        components.sort_by_key(|own| primes.iter().position(|prime| *prime == own.prime));
        if ideal.is_unit() || is_unmixed(ideal, equations) {
            return Ok(components);
        }
        let mut covered = self.intersection_of(&components.iter().map(|own| own.ideal.clone()).collect::<Vec<_>>())?;
        let mut rest = self.annihilator(&covered, ideal)?;
        while !rest.is_unit() {
            let primes = self.minimal_primes(&rest.basis, &[])?;
            for prime in primes {
                // For a high enough power this is a component, by the Artin–Rees lemma.
                for exponent in std::iter::successors(Some(2), |&e: &u64| Some(e + e.div_ceil(2))) {
                    self.step()?;
                    let own = self.around(ideal, &prime, exponent)?;
                    let smaller = self.intersection(&covered, &own)?;
                    if smaller == covered {
                        continue;
                    }
                    let left = self.annihilator(&smaller, ideal)?;
                    if !self.contains(&prime, &left)? {
                        (covered, rest) = (smaller, left);
                        components.push(Primary { ideal: own, prime, is_embedded: true });
                        break;
                    }
                }
            }
        }
        Ok(components)
    }

    /// `ideal : larger`.
    fn annihilator(&mut self, larger: &Ideal, ideal: &Ideal) -> Result<Ideal> {
        let (mut generators, mut sum) = (Vec::new(), ideal.clone());
        for g in larger.basis.iter() {
            if sum != *larger && !self.has(&sum, g)? {
                generators.push(g.clone());
                sum = self.ideal(&sum.and(std::slice::from_ref(g)))?;
            }
        }
        self.quotient(ideal, &generators)
    }

    /// Adds the components that are missing for the minimal `primes` of `ideal`. Saturation by a member of one prime leaves
    /// the components of the primes that lack it, so in the end one prime is left alone.
    fn isolate(&mut self, ideal: &Ideal, primes: &[Ideal], components: &mut Vec<Primary>) -> Result<()> {
        let is_reduced = is_reduced_at_the_top(ideal, primes);
        for prime in primes {
            if components.iter().any(|own| own.prime == *prime) {
                continue;
            }
            self.step()?;
            let own = if is_reduced && prime.codimension == ideal.codimension {
                prime.clone()
            } else if primes.len() == 1 {
                self.without_embedded(ideal, prime)?
            } else {
                let mut members: Vec<_> = primes.iter().flat_map(|other| other.basis.iter()).collect();
                members.sort_by_key(|g| std::cmp::Reverse((g.degree(), g.terms())));
                let mut next = || members.pop().expect("no minimal prime contains another");
                let mut separator = next();
                while self.has(prime, separator)? {
                    separator = next();
                }
                let mut left = Vec::new();
                for other in primes {
                    left.extend((!self.has(other, separator)?).then(|| other.clone()));
                }
                let saturated = self.saturated(&ideal.basis, std::slice::from_ref(separator))?;
                self.isolate(&saturated, &left, components)?;
                continue;
            };
            components.push(Primary { ideal: own, prime: prime.clone(), is_embedded: false });
        }
        Ok(())
    }

    /// The primary ideal of `ideal` with a power of each generator of `prime`.
    fn around(&mut self, ideal: &Ideal, prime: &Ideal, exponent: u64) -> Result<Ideal> {
        let mut powers = prime.basis.to_vec();
        for _ in 1..exponent {
            for (power, g) in powers.iter_mut().zip(prime.basis.iter()) {
                *power = power.times(g, self.observer())?;
            }
            powers = self.normal_forms(ideal, &powers)?;
        }
        let sum = self.ideal(&ideal.and(&powers))?;
        self.without_embedded(&sum, prime)
    }

    /// For an ideal whose radical is `prime`.
    fn without_embedded(&mut self, ideal: &Ideal, prime: &Ideal) -> Result<Ideal> {
        if ideal.degree == prime.degree {
            return Ok(prime.clone());
        }
        let main = self.dependent_variables(prime)?;
        Ok(self.over_functions(ideal, &main)?.1)
    }
}
