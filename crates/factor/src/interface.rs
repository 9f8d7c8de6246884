//! The way in, for any field.

use std::fmt;

use sigbasis_arith::Field;
use sigbasis_poly::{Interrupt, Observer, Polynomial, Ring};

use crate::domain::scaled;
use crate::fields::Factorable;
use crate::operations::{Factorisation, Operations};
use crate::support::Outcome;

/// The greatest common divisor of two polynomials.
#[derive(Clone, Debug, PartialEq)]
pub struct Gcd<F: Field> {
    /// It is normalised, or zero if both are.
    pub gcd: Polynomial<F>,
    /// What it has to be multiplied by to give each.
    pub cofactors: [Polynomial<F>; 2],
}

/// Gcds and factors of polynomials over one field, in any of its rings. It keeps the primes and the extension fields that
/// it has needed, so keep it for many operations.
///
/// A *normalised* polynomial is monic, but over the rationals it has coprime integer coefficients, the first positive.
/// Every result is exact, and depends only on the input. [`Interrupt::Overflow`] says that a degree is too high for a
/// dense image in one or two variables.
pub struct Factoriser<F: Factorable> {
    working: F::Working,
    operations: Box<dyn Operations<F::Working>>,
}

impl<F: Factorable> fmt::Debug for Factoriser<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Factoriser").field(&self.working).finish()
    }
}

impl<F: Factorable> Factoriser<F> {
    /// This is cheap: tables are made when they are first needed.
    pub fn new(field: &F) -> Self {
        let (working, operations) = field.working();
        Self { working, operations }
    }

    fn ring(&self, ring: &Ring<F>) -> Ring<F::Working> {
        Ring { field: self.working.clone(), monoid: ring.monoid.clone() }
    }

    /// `f` as a constant times a normalised polynomial. Zero is zero times zero.
    pub fn normalise(&self, f: &Polynomial<F>, ring: &Ring<F>) -> (F::Element, Polynomial<F>) {
        if f.is_zero() {
            return (ring.field.zero(), f.clone());
        }
        let (unit, f) = self.operations.normalise(&self.ring(ring), &ring.field.import(f));
        (ring.field.export_element(unit), ring.field.export(f))
    }

    /// The greatest common divisor, with its cofactors.
    pub fn gcd(
        &self,
        a: &Polynomial<F>,
        b: &Polynomial<F>,
        ring: &Ring<F>,
        observer: &mut Observer<'_>,
    ) -> Result<Gcd<F>, Interrupt> {
        let field = &ring.field;
        if a.is_zero() || b.is_zero() {
            let (unit, gcd) = self.normalise(if a.is_zero() { b } else { a }, ring);
            let cofactor =
                |f: &Polynomial<F>| if f.is_zero() { f.clone() } else { scaled(field, &Polynomial::one(ring), &unit) };
            return Ok(Gcd { gcd, cofactors: [cofactor(a), cofactor(b)] });
        }
        let [gcd, a, b] = match self.operations.gcd(&self.ring(ring), [&field.import(a), &field.import(b)], observer)? {
            Some(all) => all.map(|f| field.export(f)),
            None => [Polynomial::one(ring), a.clone(), b.clone()],
        };
        Ok(Gcd { gcd, cofactors: [a, b] })
    }

    /// `a / b`, if `b` is not zero and divides `a`.
    pub fn quotient(
        &self,
        a: &Polynomial<F>,
        b: &Polynomial<F>,
        ring: &Ring<F>,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Polynomial<F>>, Interrupt> {
        if a.is_zero() || b.is_zero() {
            return Ok((!b.is_zero()).then(|| a.clone()));
        }
        let quotient =
            self.operations.quotient(&self.ring(ring), [&ring.field.import(a), &ring.field.import(b)], observer)?;
        Ok(quotient.map(|f| ring.field.export(f)))
    }

    /// The irreducible factors.
    pub fn factor(
        &self,
        f: &Polynomial<F>,
        ring: &Ring<F>,
        observer: &mut Observer<'_>,
    ) -> Result<Factorisation<F>, Interrupt> {
        self.split(f, ring, true, observer)
    }

    /// For each multiplicity, the product of the irreducible factors that have it.
    pub fn squarefree(
        &self,
        f: &Polynomial<F>,
        ring: &Ring<F>,
        observer: &mut Observer<'_>,
    ) -> Result<Factorisation<F>, Interrupt> {
        self.split(f, ring, false, observer)
    }

    fn split(
        &self,
        f: &Polynomial<F>,
        ring: &Ring<F>,
        irreducible: bool,
        observer: &mut Observer<'_>,
    ) -> Outcome<Factorisation<F>> {
        let field = &ring.field;
        if f.is_zero() {
            return Ok(Factorisation { unit: field.zero(), factors: Vec::new() });
        }
        let found = self.operations.factors(&self.ring(ring), &field.import(f), irreducible, observer)?;
        let factors = found.factors.into_iter().map(|(f, exponent)| (field.export(f), exponent)).collect();
        Ok(Factorisation { unit: field.export_element(found.unit), factors })
    }
}
