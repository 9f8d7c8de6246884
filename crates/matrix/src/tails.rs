//! The coefficients of stored polynomials.

use std::ops::Index;

use sigbasis_arith::InstructionSet;

use crate::kernel::{Kernel, MatrixField, Value};

/// A polynomial's number in a store: they count from 0 in order of arrival.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PolynomialId(u32);

impl PolynomialId {
    /// The polynomial that arrived after `index` others.
    #[inline]
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The number, to index lists that run beside the store.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The coefficients of a store's polynomials, but for the leading 1, zeros among them. A tail of
/// length `n` belongs to the last `n` monomials of its batch's support.
///
/// They are all that changes when a computation is repeated modulo another prime.
#[derive(Clone, Debug)]
pub struct Tails<F: MatrixField>(pub(crate) Vec<Vec<Value<F>>>);

impl<F: MatrixField> Default for Tails<F> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<F: MatrixField> Tails<F> {
    /// Appends the tail of the monic multiple of the polynomial with these coefficients, the first of them nonzero.
    pub fn push(&mut self, field: &F, coefficients: &[F::Element]) {
        self.push_with(&F::Kernel::new(field, InstructionSet::Portable), coefficients);
    }

    pub(crate) fn push_with(&mut self, kernel: &F::Kernel, coefficients: &[F::Element]) {
        let (field, tail) = (kernel.field(), coefficients[1..].iter());
        if coefficients[0] == field.one() {
            self.0.push(tail.map(|c| kernel.value(c)).collect());
        } else {
            let inverse = field.inverse(&coefficients[0]);
            self.0.push(tail.map(|c| kernel.value(&field.mul(c, &inverse))).collect());
        }
    }
}

impl<F: MatrixField> Index<PolynomialId> for Tails<F> {
    type Output = [Value<F>];

    #[inline]
    fn index(&self, id: PolynomialId) -> &[Value<F>] {
        &self.0[id.index()]
    }
}
