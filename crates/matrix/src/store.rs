//! Monic polynomials in the form that matrices are built from.

use sigbasis_arith::InstructionSet;
use sigbasis_arith::map_in_parallel;
use sigbasis_poly::{Monomial, MonomialList, Polynomial, Ring};

use crate::kernel::{Kernel, MatrixField, Value, Zero};
use crate::layout::Layout;
use crate::matrix::Matrix;
use crate::pattern::Pattern;
use crate::rows::Rows;
use crate::supports::Supports;
use crate::tails::{PolynomialId, Tails};
use crate::work::PARTS;

/// Monic polynomials in batches. The tails of a batch share one descending list of monomials, its support.
#[derive(Clone, Debug)]
pub struct Store<F: MatrixField> {
    ring: Ring<F>,
    kernel: F::Kernel,
    supports: Supports,
    tails: Tails<F>,
}

impl<F: MatrixField> Store<F> {
    /// An empty store.
    pub fn new(ring: &Ring<F>) -> Self {
        Self::with_kernel(ring, F::Kernel::new(&ring.field, InstructionSet::selected()))
    }

    /// An empty store for the same ring. It shares the kernel's tables.
    pub(crate) fn emptied(&self) -> Self {
        Self::with_kernel(&self.ring, self.kernel.clone())
    }

    fn with_kernel(ring: &Ring<F>, kernel: F::Kernel) -> Self {
        Self {
            ring: ring.clone(),
            supports: Supports::new(&ring.monoid, kernel.value_bytes()),
            kernel,
            tails: Tails::default(),
        }
    }

    /// The ring of the polynomials.
    pub fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    /// The leading monomials, one for each polynomial.
    pub fn leads(&self) -> &MonomialList {
        self.supports.leads()
    }

    /// The leading monomial of one polynomial.
    #[inline]
    pub fn lead(&self, id: PolynomialId) -> &Monomial {
        self.supports.lead(id)
    }

    /// The coefficients.
    #[inline]
    pub fn tails(&self) -> &Tails<F> {
        &self.tails
    }

    #[inline]
    pub(crate) fn supports(&self) -> &Supports {
        &self.supports
    }

    /// Adds the monic multiple of a nonzero polynomial, in a batch of its own.
    pub fn push(&mut self, p: &Polynomial<F>) -> PolynomialId {
        self.tails.push_with(&self.kernel, p.coefficients());
        let id = self.supports.push(p.monomials());
        self.check_invariants(id.index());
        id
    }

    /// Adds monic rows of `matrix`, in their sequence, and returns how they were laid out.
    pub fn append(&mut self, matrix: &Matrix, rows: Rows<F>) -> Layout {
        let (first, (layout, tails)) = (self.leads().len(), Layout::new(rows, matrix.columns()));
        self.supports.append(matrix, &layout);
        self.tails.0.extend(tails);
        self.check_invariants(first);
        layout
    }

    /// In debug builds, checks the polynomials from `first` on.
    fn check_invariants(&self, first: usize) {
        if !cfg!(debug_assertions) {
            return;
        }
        self.supports.check_invariants(first);
        assert_eq!(self.tails.0.len(), self.leads().len());
        for id in (first..self.leads().len()).map(PolynomialId::new) {
            let (tail, nonzero) = (&self.tails[id], Pattern::of(&self.tails[id]));
            assert_eq!((tail.len(), 1 + nonzero.len()), (self.supports.tail_length(id), self.supports.length(id)));
            assert!(self.supports.batch(id).1.members == 1 || self.supports.pattern(id).covers(&nonzero));
        }
    }

    /// The work of converting all the polynomials from the ordinary form, or to it.
    pub fn conversion_work(&self) -> u64 {
        let term = self.kernel.costs().conversion / PARTS + 2 * self.ring.monoid.words() as u64;
        (0..self.leads().len()).map(|id| 200 + term * self.supports.length(PolynomialId::new(id)) as u64).sum()
    }

    pub(crate) fn kernel(&self) -> &F::Kernel {
        &self.kernel
    }

    /// One polynomial in the ordinary form.
    fn polynomial(&self, id: PolynomialId, tail: &[Value<F>]) -> Polynomial<F> {
        let (field, support) = (&self.ring.field, &self.supports.batch(id).1.support);
        let terms = self.supports.length(id);
        let mut monomials = MonomialList::with_capacity(&self.ring.monoid, terms);
        let mut coefficients = Vec::with_capacity(terms);
        monomials.push(self.lead(id));
        coefficients.push(field.one());
        let mut position = support.len() - tail.len();
        for run in tail.split(Zero::is_zero) {
            monomials.extend_from(support, position..position + run.len());
            coefficients.extend(run.iter().map(|c| self.kernel.element(c)));
            position += run.len() + 1;
        }
        Polynomial::from_sorted(monomials, coefficients)
    }

    /// These polynomials in the ordinary form.
    pub fn polynomials(&self, ids: &[PolynomialId]) -> Vec<Polynomial<F>> {
        map_in_parallel(ids, 1, |&id| self.polynomial(id, &self.tails[id]))
    }

    /// [`Self::into_polynomials`] for all of them.
    pub fn into_all_polynomials(self) -> Vec<Polynomial<F>> {
        let ids: Vec<_> = (0..self.leads().len()).map(PolynomialId::new).collect();
        self.into_polynomials(&ids)
    }

    /// [`Self::polynomials`] for distinct `ids`. Each frees its tail, which makes room for the next ones.
    pub fn into_polynomials(mut self, ids: &[PolynomialId]) -> Vec<Polynomial<F>> {
        let tails: Vec<_> = ids.iter().map(|&id| (id, std::mem::take(&mut self.tails.0[id.index()]))).collect();
        map_in_parallel(tails, 1, |(id, tail)| self.polynomial(id, &tail))
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_poly::testing::random_systems;

    use super::*;

    #[test]
    #[cfg(debug_assertions)]
    #[should_panic(expected = "assertion")]
    fn a_tail_that_disagrees_with_its_support_is_noticed() {
        let system = random_systems(20).find(|system| system.list.first().is_some_and(|f| f.len() > 1)).unwrap();
        let mut store = Store::new(&system.ring);
        store.push(&system.list[0]);
        store.tails.0[0][0] = 0;
        store.check_invariants(0);
    }
}
