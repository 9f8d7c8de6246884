//! The algorithm of Faugère, Gianni, Lazard and Mora (1993), for any zero-dimensional ideal and any order.
//!
//! Monomials are taken in ascending new order. One whose vector depends on the earlier ones leads a basis element.

use std::collections::BTreeMap;
use std::rc::Rc;

use sigbasis_arith::{Field, Meter};
use sigbasis_matrix::MatrixField;
use sigbasis_poly::{DivisorIndex, Interrupt, MonomialBuf, MonomialList, Observer, Polynomial, Ring};

use crate::echelon::Echelon;
use crate::multiplication::Multiplications;
use crate::tuning::MONOMIAL_WORK;
use crate::vector::Sparse;

/// Multiplication by the variables, in some vector space.
pub(crate) trait Maps<F: Field> {
    /// About how much memory they hold.
    fn bytes(&self) -> usize;

    /// The product, and the work that another like it would take.
    fn product(
        &mut self,
        variable: usize,
        vector: &Sparse<F>,
        observer: &mut Observer<'_>,
    ) -> Result<(Sparse<F>, u64), Interrupt>;
}

impl<F: MatrixField> Maps<F> for Multiplications<'_, F> {
    fn bytes(&self) -> usize {
        self.bytes()
    }

    fn product(
        &mut self,
        variable: usize,
        vector: &Sparse<F>,
        observer: &mut Observer<'_>,
    ) -> Result<(Sparse<F>, u64), Interrupt> {
        self.product(variable, vector, observer)
    }
}

/// A run, which can be left and taken up again.
pub(crate) struct GeneralFglm<'r, F: Field> {
    ring: &'r Ring<F>,
    /// The expected number of standard monomials.
    count: usize,
    basis: Vec<Polynomial<F>>,
    leads: DivisorIndex,
    standard: MonomialList,
    echelon: Echelon<F>,
    /// Each monomial waits with its last variable, and the vector of its quotient by that. So it is made only once,
    /// most products are with the last variable of all, and a vector is dropped soon.
    waiting: BTreeMap<MonomialBuf, (usize, Rc<Sparse<F>>)>,
    /// The work for a monomial, averaged over the last ones.
    recent_work: u64,
    work: u64,
}

impl<'r, F: MatrixField> GeneralFglm<'r, F> {
    /// A run for the ideal of the polynomials that annihilate `start`, which is to have `count` standard monomials.
    pub(crate) fn new(
        ring: &'r Ring<F>,
        dimension: usize,
        start: Sparse<F>,
        count: usize,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        observer.spend(10 * dimension as u64)?;
        let Ring { field, monoid } = ring;
        let mut run = Self {
            ring,
            count,
            basis: Vec::new(),
            leads: DivisorIndex::new(monoid),
            standard: MonomialList::new(monoid),
            echelon: Echelon::new(field, dimension),
            waiting: BTreeMap::new(),
            recent_work: MONOMIAL_WORK,
            work: 0,
        };
        run.classify(monoid.one().to_owned(), 0, start, observer)?;
        Ok(run)
    }

    pub(crate) fn standard_count(&self) -> usize {
        self.standard.len()
    }

    /// The work still to come, if the other standard monomials cost what the last ones did. Mostly they cost more.
    fn remaining_work(&self) -> u64 {
        self.recent_work
            .saturating_mul((self.count.saturating_sub(self.standard.len()) + self.waiting.len().min(16)) as u64)
    }

    /// The reduced basis, unless the whole run turns out to need more work than `allowance`.
    pub(crate) fn run(
        &mut self,
        maps: &mut dyn Maps<F>,
        allowance: u64,
        expect: &dyn Fn(u64, &Observer<'_>),
        observer: &mut Observer<'_>,
    ) -> Result<Option<Vec<Polynomial<F>>>, Interrupt> {
        let (monoid, mut expected) = (&self.ring.monoid, 0);
        loop {
            let total = self.work.saturating_add(self.remaining_work());
            if total > allowance {
                return Ok(None);
            }
            if self.standard.len().is_multiple_of(16) {
                observer.hold((maps.bytes() + self.echelon.bytes) as u64);
                observer.advance(self.standard.len(), Some(self.count));
            }
            if total.abs_diff(expected) > expected / 4 {
                expect(self.remaining_work(), observer);
                expected = total;
            }
            let Some((monomial, (variable, cofactor))) = self.waiting.pop_first() else {
                return Ok(Some(std::mem::take(&mut self.basis)));
            };
            observer.spend(100 + (2 * monoid.variables() + self.basis.len() / 32) as u64)?;
            if !self.leads.has_divisor(monoid, &monomial) {
                let (vector, product_work) = maps.product(variable, &cofactor, observer)?;
                let before = observer.work;
                self.classify(monomial, variable, vector, observer)?;
                let work = product_work + observer.work - before;
                (self.work, self.recent_work) =
                    (self.work + work, self.recent_work - self.recent_work / 16 + work / 16);
            }
        }
    }

    /// Finds `monomial`, whose last variable is `last`, to be standard or a leading monomial.
    fn classify(
        &mut self,
        monomial: MonomialBuf,
        last: usize,
        vector: Sparse<F>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let Ring { field, monoid } = self.ring;
        if let Some(combination) = self.echelon.express_or_insert(&vector, observer)? {
            observer.spend(MONOMIAL_WORK + 8 * combination.len() as u64)?;
            let monomials = [&*monomial].into_iter().chain(combination.entries().map(|(at, _)| &self.standard[at]));
            let coefficients = [field.one()].into_iter().chain(combination.values.iter().map(|c| field.neg(c)));
            self.basis.push(Polynomial::from_sorted(MonomialList::collect(monoid, monomials), coefficients.collect()));
            self.leads.push(monoid, &monomial);
        } else {
            observer.spend(MONOMIAL_WORK / 2 + 100 * (monoid.variables() - last) as u64)?;
            let vector = Rc::new(vector);
            for variable in last..monoid.variables() {
                let product = monoid.mul(&monomial, &monoid.from_powers([(variable, 1)])?)?;
                self.waiting.insert(product, (variable, Rc::clone(&vector)));
            }
            self.standard.push(&monomial);
        }
        Ok(())
    }
}
