//! Differences, and exact division.

use std::collections::BinaryHeap;

use sigbasis_arith::{Field, Meter};
use smallvec::SmallVec;

use crate::monomial::{Monoid, MonomialBuf, MonomialId, MonomialList, MonomialTable, Positions};
use crate::observer::{Interrupt, Observer};
use crate::polynomial::{Polynomial, Ring};

/// The monomials of a remainder, descending. Those of the dividend are sorted already, and in an exact division nearly
/// every product is among them. So only the others pass through a heap.
struct Remainder<'a> {
    monoid: &'a Monoid,
    divisor: &'a MonomialList,
    table: MonomialTable,
    /// The dividend's monomials that are still to come.
    waiting: std::ops::Range<usize>,
    /// The first word of each, which settles most comparisons, its other words, and its position.
    others: BinaryHeap<(u64, SmallVec<[u64; 2]>, usize)>,
    /// The last monomial of the quotient, if there is a quotient.
    least: MonomialBuf,
    products: Vec<MonomialId>,
}

impl<'a> Remainder<'a> {
    fn new(monoid: &'a Monoid, dividend: &MonomialList, divisor: &'a MonomialList) -> Option<Self> {
        let [last, divisor_last] = [dividend, divisor].map(|list| &list[list.len() - 1]);
        let least = monoid.divides(divisor_last, last).then(|| monoid.div(last, divisor_last))?;
        let mut table = MonomialTable::new(monoid);
        dividend.iter().for_each(|m| _ = table.insert(m));
        let (others, products) = (BinaryHeap::new(), vec![MonomialId::ABSENT; divisor.len() - 1]);
        Some(Self { monoid, divisor, table, waiting: 0..dividend.len(), others, least, products })
    }

    /// The position in the table of the next monomial.
    fn next(&mut self) -> Option<usize> {
        let all = self.table.monomials();
        match self.others.peek() {
            Some(&(_, _, i)) if self.waiting.is_empty() || all[i] > all[self.waiting.start] => {
                self.others.pop().map(|_| i)
            }
            _ => self.waiting.next(),
        }
    }

    /// The monomial of the quotient that cancels the one at `position`. Its products with the tail are looked up.
    fn cancel(&mut self, position: usize) -> Option<MonomialBuf> {
        let (monoid, m, known) = (self.monoid, &self.table.monomials()[position], self.table.monomials().len());
        let t = monoid
            .divides(&self.divisor[0], m)
            .then(|| monoid.div(m, &self.divisor[0]))
            .filter(|t| *t >= self.least)?;
        // No product in an exact division has a higher degree than the dividend.
        self.table.insert_products(monoid, &t, self.divisor, Positions::From(1), &mut self.products).ok()?;
        let all = self.table.monomials();
        for i in known..all.len() {
            self.others.push((all[i].word(0), (1..monoid.words()).map(|j| all[i].word(j)).collect(), i));
        }
        Some(t)
    }
}

impl<F: Field> Polynomial<F> {
    /// `self - other`.
    pub fn difference(&self, other: &Self, ring: &Ring<F>) -> Self {
        let (field, mut difference, mut others) = (&ring.field, Self::zero(ring), other.terms().peekable());
        for (c, m) in self.terms() {
            while let Some((d, above)) = others.next_if(|(_, other)| *other > m) {
                difference.push(field.neg(d), above);
            }
            let c = others.next_if(|(_, other)| *other == m).map_or_else(|| c.clone(), |(d, _)| field.sub(c, d));
            if !field.is_zero(&c) {
                difference.push(c, m);
            }
        }
        others.for_each(|(d, m)| difference.push(field.neg(d), m));
        difference
    }

    /// `self / divisor`, if the nonzero divisor leaves no remainder, and `over_leading` gives each coefficient of the
    /// quotient. That divides by the divisor's leading coefficient, and may refuse a result that cannot be right.
    pub fn exact_quotient(
        &self,
        divisor: &Self,
        ring: &Ring<F>,
        over_leading: &dyn Fn(&F::Element) -> Option<F::Element>,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Self>, Interrupt> {
        let (field, mut quotient) = (&ring.field, Self::zero(ring));
        if self.is_zero() {
            return Ok(Some(quotient));
        }
        let Some(mut rest) = Remainder::new(&ring.monoid, self.monomials(), divisor.monomials()) else {
            return Ok(None);
        };
        let (mut sums, tail) = (self.coefficients().to_vec(), &divisor.coefficients()[1..]);
        observer.spend(30 * self.len() as u64)?;
        while let Some(position) = rest.next() {
            if field.is_zero(&sums[position]) {
                continue;
            }
            let Some((c, t)) = over_leading(&sums[position]).zip(rest.cancel(position)) else { return Ok(None) };
            observer.spend(50 + tail.len() as u64 * (4 + field.product_work(&c, &c, &divisor.coefficients()[0])))?;
            sums.resize(rest.table.monomials().len(), field.zero());
            let factor = field.neg(&c);
            rest.products.iter().zip(tail).for_each(|(id, d)| field.add_product(&mut sums[id.index()], &factor, d));
            quotient.push(c, &t);
        }
        Ok(Some(quotient))
    }
}
