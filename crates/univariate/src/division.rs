//! Division, by Newton's iteration for the inverse of a series.

use sigbasis_arith::{DotProduct, Field, Meter};

use crate::product::{Coefficients, UnivariateRing, reversed};
use crate::tuning::QUOTIENT_BLOCK;

/// A monic polynomial, prepared for many divisions.
#[derive(Clone, Debug)]
pub struct Modulus<F: Field> {
    polynomial: Coefficients<F>,
    /// The first terms of the inverse of its reversal. A division finds so many coefficients at a time.
    reciprocal: Coefficients<F>,
}

impl<F: Field> Modulus<F> {
    /// The coefficients.
    pub fn polynomial(&self) -> &[F::Element] {
        &self.polynomial
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }
}

impl<F: DotProduct> UnivariateRing<F> {
    /// The first `len` terms of `1 / a`, and at least one. The constant term of `a` is 1.
    pub fn inverse_series<M: Meter>(
        &self,
        a: &[F::Element],
        len: usize,
        meter: &mut M,
    ) -> Result<Coefficients<F>, M::Stop> {
        debug_assert!(a[0] == self.field.one());
        if len <= 1 {
            return Ok(vec![self.field.one()]);
        }
        let mut inverse = self.inverse_series(a, len.div_ceil(2), meter)?;
        let error = self.partial_product(a, &inverse, inverse.len()..len, meter)?;
        let correction = self.partial_product(&inverse, &error, 0..error.len(), meter)?;
        inverse.extend(correction.iter().map(|c| self.field.neg(c)));
        Ok(inverse)
    }

    /// Prepares a monic `f`, which does not end in zeros.
    pub fn modulus<M: Meter>(&self, f: Coefficients<F>, meter: &mut M) -> Result<Modulus<F>, M::Stop> {
        let block = if f.len() == 1 { 1 } else { (f.len() - 1).max(QUOTIENT_BLOCK) };
        // Over the rationals, terms that no quotient needs would still be long.
        let block = if self.bits == 0 { block.min(f.len()) } else { block };
        Ok(Modulus { reciprocal: self.inverse_series(&reversed(&f), block, meter)?, polynomial: f })
    }

    /// The quotient and the remainder of `a`.
    pub fn divide<M: Meter>(
        &self,
        a: Coefficients<F>,
        modulus: &Modulus<F>,
        meter: &mut M,
    ) -> Result<(Coefficients<F>, Coefficients<F>), M::Stop> {
        let (mut rest, degree) = (self.trimmed(a), modulus.degree());
        if degree == 0 {
            return Ok((rest, Vec::new()));
        }
        let mut quotient = Vec::new();
        while rest.len() > degree {
            let count = (rest.len() - degree).min(modulus.reciprocal.len());
            let top = reversed(&rest.split_off(rest.len() - count));
            let block = self.partial_product(&top, &modulus.reciprocal, 0..count, meter)?;
            let lower = self.partial_product(&reversed(&block), &modulus.polynomial, 0..degree, meter)?;
            rest.iter_mut().rev().zip(lower.iter().rev()).for_each(|(r, c)| *r = self.field.sub(r, c));
            quotient.extend(block);
        }
        quotient.reverse();
        Ok((quotient, self.trimmed(rest)))
    }

    /// `a * b`, reduced.
    pub fn product_modulo<M: Meter>(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        modulus: &Modulus<F>,
        meter: &mut M,
    ) -> Result<Coefficients<F>, M::Stop> {
        Ok(self.divide(self.product(a, b, meter)?, modulus, meter)?.1)
    }
}
