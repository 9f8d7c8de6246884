//! The algorithms behind a trait object, so that they are compiled in this crate and in no other.

use std::cmp::Ordering;

use sigbasis_arith::Field;
use sigbasis_poly::{Observer, Polynomial, Ring, sort_by};

use crate::domain::{Domain, scaled};
use crate::factors::Goal;
use crate::gcd::Algorithms;
use crate::support::Outcome;

/// A polynomial as a constant times powers of others.
#[derive(Clone, Debug, PartialEq)]
pub struct Factorisation<F: Field> {
    /// The constant. It is zero for the zero polynomial, which has no factors.
    pub unit: F::Element,
    /// Distinct normalised polynomials and their exponents, by ascending degree.
    pub factors: Vec<(Polynomial<F>, u64)>,
}

/// The algorithms over one of the fields that they are compiled for.
pub trait Operations<F: Field>: Send + Sync {
    /// `f` as a constant times a normalised polynomial.
    fn normalise(&self, ring: &Ring<F>, f: &Polynomial<F>) -> (F::Element, Polynomial<F>);
    /// The gcd of nonzero polynomials and its cofactors, unless it is 1.
    fn gcd(
        &self,
        ring: &Ring<F>,
        pair: [&Polynomial<F>; 2],
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<[Polynomial<F>; 3]>>;
    /// The exact quotient by a nonzero polynomial.
    fn quotient(
        &self,
        ring: &Ring<F>,
        pair: [&Polynomial<F>; 2],
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Polynomial<F>>>;
    /// The irreducible factors of a nonzero polynomial, or one squarefree factor for each exponent.
    fn factors(
        &self,
        ring: &Ring<F>,
        f: &Polynomial<F>,
        irreducible: bool,
        observer: &mut Observer<'_>,
    ) -> Outcome<Factorisation<F>>;
}

pub(crate) struct Compiled<D>(pub(crate) D);

impl<F: Field, D: Domain<Field = F> + Send + Sync> Operations<F> for Compiled<D> {
    fn normalise(&self, ring: &Ring<F>, f: &Polynomial<F>) -> (F::Element, Polynomial<F>) {
        (self.0.unit(f), self.0.normalised(ring, f.clone()))
    }

    fn gcd(
        &self,
        ring: &Ring<F>,
        pair: [&Polynomial<F>; 2],
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<[Polynomial<F>; 3]>> {
        let [(s, a), (t, b)] = pair.map(|f| self.0.integral(ring, f));
        let gcd = Algorithms { domain: &self.0, ring }.gcd(&a, &b, observer)?;
        let times = |f, c: Option<_>| if let Some(c) = c { scaled(&ring.field, &f, &c) } else { f };
        Ok(gcd.map(|[gcd, a, b]| [gcd, times(a, s), times(b, t)]))
    }

    fn quotient(
        &self,
        ring: &Ring<F>,
        [a, b]: [&Polynomial<F>; 2],
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Polynomial<F>>> {
        let (field, (s, a), (t, b)) = (&ring.field, self.0.integral(ring, a), self.normalise(ring, b));
        let scale = field.mul(&s.unwrap_or_else(|| field.one()), &field.inverse(&t));
        Ok(self.0.quotient(ring, &a, &b, observer)?.map(|quotient| scaled(field, &quotient, &scale)))
    }

    fn factors(
        &self,
        ring: &Ring<F>,
        f: &Polynomial<F>,
        irreducible: bool,
        observer: &mut Observer<'_>,
    ) -> Outcome<Factorisation<F>> {
        let (goal, (unit, f)) =
            (if irreducible { Goal::Irreducible } else { Goal::Squarefree }, self.normalise(ring, f));
        let mut factors: Vec<(Polynomial<F>, u64)> = Vec::new();
        for (factor, exponent) in (Algorithms { domain: &self.0, ring }).factors(&f, goal, observer)? {
            match factors.iter_mut().find(|other| !irreducible && other.1 == exponent) {
                Some((other, _)) => *other = other.product(&factor, ring)?,
                None => factors.push((factor, exponent)),
            }
        }
        let degree = |f: &Polynomial<F>| (f.total_degree(ring), f.len());
        sort_by(&mut factors, |(a, _), (b, _)| {
            let by_monomials = || b.monomials().iter().cmp(a.monomials().iter());
            let mut by_coefficients = a.coefficients().iter().zip(b.coefficients()).map(|(a, b)| self.0.compare(a, b));
            degree(a)
                .cmp(&degree(b))
                .then_with(by_monomials)
                .then_with(|| by_coefficients.find(|o| o.is_ne()).unwrap_or(Ordering::Equal))
        });
        Ok(Factorisation { unit, factors })
    }
}
