//! The minimal primes, and the radical.

use std::cmp::Reverse;

use num_bigint::BigUint;
use sigbasis_planner::{Entry, Run, Strategy, race};

use crate::algebra::{Algebra, Ideal, variables_of};
use crate::cell::Cell;
use crate::polynomial::{Poly, Result};

/// Those of triangular sets: once the solutions are known to be finitely many; if they probably are; and otherwise once
/// all branches have ended. On SymbolicData's ideals they nearly always lose in the first two cases, and win in the last.
const HANDICAPS: [f64; 3] = [64.0, 8.0, 0.125];

impl Algebra<'_, '_> {
    /// The minimal primes that hold none of `nonzero`: by descending dimension, and then by descending degree.
    pub(crate) fn minimal_primes(&mut self, equations: &[Poly], nonzero: &[Poly]) -> Result<Vec<Ideal>> {
        if nonzero.iter().any(Poly::is_zero) {
            return Ok(Vec::new());
        }
        let cell = Cell { zero: equations.to_vec(), nonzero: self.distinct_factors(nonzero)?, bound: equations.len() };
        let (like, method) = (self.one.clone(), self.method);
        let is_square = equations.len() >= variables_of(equations).len();
        let [is_finite, has_ended] = [false; 2].map(std::cell::Cell::new);
        let on_first = |ideal: &Ideal| is_finite.set(ideal.codimension >= ideal.variables().len());
        let by_bases = |run: &mut Run<'_>| {
            run.record.note(Strategy::Splitting.name());
            Algebra::new(like.alone(), method, run).primes_by_bases(cell.clone(), &on_first)
        };
        let by_sets = |run: &mut Run<'_>| {
            run.record.note(Strategy::TriangularSets.name());
            Algebra::new(like.alone(), method, run).primes_by_triangular_sets(cell.clone(), &|| has_ended.set(true))
        };
        let handicap = |strategy, _: &[_]| match strategy {
            Strategy::Splitting => 1.0,
            _ if is_finite.get() => HANDICAPS[0],
            _ if is_square => HANDICAPS[1],
            _ if has_ended.get() => HANDICAPS[2],
            _ => 1.0,
        };
        let entries: [Entry<'_, _>; 2] = [(Strategy::Splitting, &by_bases), (Strategy::TriangularSets, &by_sets)];
        let found = race(&entries, &handicap, self.run)?;
        self.minimal_among(found, nonzero)
    }

    pub(crate) fn minimal_among(&mut self, mut found: Vec<Ideal>, nonzero: &[Poly]) -> Result<Vec<Ideal>> {
        found.sort_by_cached_key(|prime| {
            let shape: Vec<_> = prime.basis.iter().map(|g| (g.degree(), g.lead().clone(), g.terms())).collect();
            (prime.codimension, Reverse(prime.degree.clone()), shape)
        });
        let mut primes: Vec<Ideal> = Vec::new();
        for prime in found {
            let larger = &primes[..primes.partition_point(|other| other.codimension < prime.codimension)];
            if !primes[larger.len()..].contains(&prime)
                && !self.has_any(&prime, nonzero)?
                && !self.contains_any(&prime, larger)?
            {
                primes.push(prime);
            }
        }
        Ok(primes)
    }

    /// The radical of `ideal`, which is the saturation of the `equations` by `nonzero`.
    pub(crate) fn radical(&mut self, ideal: Ideal, equations: &[Poly], nonzero: &[Poly]) -> Result<Ideal> {
        if ideal.is_unit() || ideal.basis.iter().all(|g| g.lead().iter().all(|power| power.1 == 1)) {
            // A power of a normal form would have a power of a standard monomial for its lead.
            return Ok(ideal);
        } else if ideal.codimension == ideal.variables().len() {
            return self.radical_of_points(ideal);
        }
        let primes = self.minimal_primes(equations, nonzero)?;
        if is_unmixed(&ideal, equations) && is_reduced_at_the_top(&ideal, &primes) {
            return Ok(ideal);
        }
        self.intersection_of(&primes)
    }

    /// Seidenberg's lemma: over a perfect field, an ideal that holds a squarefree polynomial in each variable is radical.
    fn radical_of_points(&mut self, mut ideal: Ideal) -> Result<Ideal> {
        if self.is_reduced_modulo_a_prime(&ideal)? {
            return Ok(ideal);
        }
        let main = ideal.variables();
        for &x in main.iter().rev() {
            if ideal.basis.iter().any(|g| g.lead()[..] == [(x, 1)]) {
                continue;
            }
            self.step()?;
            let minimal = self.minimal_polynomial(&ideal, &main, &self.variable(x)?)?;
            let is_primitive = ideal.degree == minimal.degree().into();
            if minimal.factors.iter().any(|factor| factor.1 > 1) {
                let squarefree =
                    self.product(&minimal.factors.iter().map(|factor| factor.0.clone()).collect::<Vec<_>>())?;
                ideal = self.with_root(&ideal, &main, &minimal, &squarefree)?;
            }
            if is_primitive {
                break;
            }
        }
        Ok(ideal)
    }

    /// A monic basis stays one modulo a prime, and a discriminant that is not zero there is not zero.
    fn is_reduced_modulo_a_prime(&mut self, ideal: &Ideal) -> Result<bool> {
        let Some(image) = ideal.modulo_a_prime() else { return Ok(false) };
        let (mut modular, main) = (Algebra::new(image.basis[0].alone(), self.method, self.run), ideal.variables());
        let form = modular.linear_form(&main, 1 << 29)?;
        let minimal = modular.minimal_polynomial(&image, &main, &form)?;
        Ok(ideal.degree == minimal.degree().into() && minimal.factors.iter().all(|factor| factor.1 == 1))
    }
}

/// Whether all the associated primes evidently have one dimension: they are points, or Macaulay's theorem says so.
pub(crate) fn is_unmixed(ideal: &Ideal, equations: &[Poly]) -> bool {
    [equations.len(), ideal.basis.len(), ideal.variables().len()].contains(&ideal.codimension)
}

/// Whether each component of the highest dimension has the multiplicity 1.
pub(crate) fn is_reduced_at_the_top(ideal: &Ideal, primes: &[Ideal]) -> bool {
    let top = primes.iter().filter(|prime| prime.codimension == ideal.codimension);
    top.map(|prime| &prime.degree).sum::<BigUint>() == ideal.degree
}
