//! The polynomial under reduction: a sum of multiples that gives up its terms from the top.

use std::ops::Range;

use sigbasis_arith::{Field, Meter, WORK_A_REPORT};

use crate::{
    Interrupt, Monomial, MonomialBuf, MonomialId, MonomialTable, Observer, Overflow, Polynomial, Positions, Ring,
};

/// How far a reduction goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tail {
    /// Until no term has a reducer.
    #[default]
    Reduce,
    /// Until the leading term has no reducer.
    Keep,
}

/// Terms already taken stay in the table until they outnumber the others by this many.
const SPENT_TERMS: usize = 1 << 16;

/// From this power of a reducer's leading monomial on, repeated squaring is tried. It takes some 20 products.
pub(crate) const HIGH_POWER: u64 = 256;

/// Gives a term's reducer: see [`Accumulator::reduce`].
pub type FindReducer<'a, 'p, F> = dyn FnMut(&<F as Field>::Element, &Monomial, bool) -> Option<&'p Polynomial<F>> + 'a;

/// Whether a reduction may leave out steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Powers {
    /// Every term is cancelled by the reducer that was given for it.
    Stepwise,
    /// A high power of a leading monomial may be reduced by repeated squaring. The reducer of a monomial must then
    /// serve wherever that monomial turns up.
    Squaring,
}

/// A term in the heap.
#[derive(Clone, Copy, Debug)]
struct Entry {
    /// The start of the monomial, which settles most comparisons with no look into the table.
    prefix: u128,
    id: MonomialId,
}

/// A polynomial as a hash table, which merges like terms, and a heap, which finds the largest.
///
/// Once a term has been taken, only smaller terms may be added, until the accumulator is empty again.
#[derive(Clone, Debug)]
pub struct Accumulator<'r, F: Field> {
    ring: &'r Ring<F>,
    table: MonomialTable,
    /// Beside the table.
    coefficients: Vec<F::Element>,
    /// A binary max-heap of the terms not yet taken.
    heap: Vec<Entry>,
    products: Vec<MonomialId>,
    /// Multiply-adds that no observer has been told of.
    operations: u64,
    /// Likewise, in the unit of a [`Meter`].
    work: u64,
    /// The part of that work which is in the field.
    arithmetic: u64,
    /// What it costs to look for a term's reducer.
    search_work: u64,
}

impl<'r, F: Field> Accumulator<'r, F> {
    /// The zero polynomial. One accumulator serves any number of reductions.
    pub fn new(ring: &'r Ring<F>) -> Self {
        let table = MonomialTable::new(&ring.monoid);
        let (coefficients, heap, products, operations, work, arithmetic) = Default::default();
        let search_work = 30 + 2 * ring.monoid.variables() as u64;
        Self { ring, table, coefficients, heap, products, operations, work, arithmetic, search_work }
    }

    /// Says what a search for a reducer costs from now on.
    pub fn set_search_work(&mut self, work: u64) {
        self.search_work = work;
    }

    /// Tells `observer` of the work and the field operations so far.
    #[inline]
    pub fn report(&mut self, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        observer.counters.field_operations += std::mem::take(&mut self.operations);
        observer.arithmetic += std::mem::take(&mut self.arithmetic);
        observer.spend(std::mem::take(&mut self.work))
    }

    /// Adds `c * t * p`.
    pub fn add(&mut self, c: &F::Element, t: &Monomial, p: &Polynomial<F>) -> Result<(), Overflow> {
        self.add_terms(c, t, p, 0..p.len())
    }

    /// Adds `c * t * p` without its leading term.
    pub fn add_tail(&mut self, c: &F::Element, t: &Monomial, p: &Polynomial<F>) -> Result<(), Overflow> {
        self.add_terms(c, t, p, 1..p.len())
    }

    /// Adds `c * t * p` without its first `skip` terms, and reports as it goes, however long the numbers are.
    #[inline]
    pub fn add_reporting(
        &mut self,
        c: &F::Element,
        t: &Monomial,
        p: &Polynomial<F>,
        mut skip: usize,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        while let Some(next) = p.coefficients().get(skip) {
            let count = WORK_A_REPORT / self.ring.field.product_work(c, c, next);
            let end = p.len().min(skip + 1 + count as usize);
            self.add_terms(c, t, p, skip..end)?;
            self.report(observer)?;
            skip = end;
        }
        Ok(())
    }

    fn add_terms(
        &mut self,
        c: &F::Element,
        t: &Monomial,
        p: &Polynomial<F>,
        terms: Range<usize>,
    ) -> Result<(), Overflow> {
        if self.heap.is_empty() || self.coefficients.len() > 2 * self.heap.len() + SPENT_TERMS {
            self.forget_spent_terms();
        }
        let ring = self.ring;
        let (known, factors) = (self.coefficients.len(), &p.coefficients()[terms.clone()]);
        self.products.resize(self.products.len().max(terms.len()), MonomialId::ABSENT);
        self.table.insert_products(
            &ring.monoid,
            t,
            p.monomials(),
            Positions::From(terms.start),
            &mut self.products[..terms.len()],
        )?;
        // With the new terms in place as zeros, the loop that does the arithmetic has no branch to mispredict.
        self.coefficients.resize(self.table.monomials().len(), ring.field.zero());
        let (sums, c) = (&mut self.coefficients[..], c.clone());
        let mut arithmetic = 0;
        for (id, factor) in self.products.iter().zip(factors) {
            arithmetic += ring.field.product_work(&sums[id.index()], &c, factor);
            ring.field.add_product(&mut sums[id.index()], &c, factor);
        }
        for id in self.table.ids(known..self.coefficients.len()) {
            self.heap.push(Entry { prefix: ring.monoid.prefix(&self.table[id]), id });
            self.sift_up(self.heap.len() - 1);
        }
        self.operations += factors.len() as u64;
        // A new monomial goes into the table, and through the heap.
        let (words, new) = (ring.monoid.words(), self.coefficients.len() - known);
        self.arithmetic += arithmetic;
        self.work += arithmetic + (60 + factors.len() * (3 + 2 * words) + new * (70 + 8 * words)) as u64;
        Ok(())
    }

    fn forget_spent_terms(&mut self) {
        let term = |&Entry { id, .. }: &Entry| (self.table[id].to_owned(), self.coefficients[id.index()].clone());
        let waiting: Vec<_> = self.heap.iter().map(term).collect();
        self.table.clear();
        self.coefficients.clear();
        for (entry, (monomial, coefficient)) in self.heap.iter_mut().zip(waiting) {
            entry.id = self.table.insert(&monomial);
            self.coefficients.push(coefficient);
        }
    }

    #[inline]
    fn is_below(&self, a: Entry, b: Entry) -> bool {
        if a.prefix == b.prefix { self.table[a.id] < self.table[b.id] } else { a.prefix < b.prefix }
    }

    #[inline]
    fn sift_up(&mut self, mut at: usize) {
        let entry = self.heap[at];
        while at > 0 && self.is_below(self.heap[(at - 1) / 2], entry) {
            self.heap[at] = self.heap[(at - 1) / 2];
            at = (at - 1) / 2;
        }
        self.heap[at] = entry;
    }

    fn pop_heap(&mut self) -> Option<MonomialId> {
        let last = self.heap.pop()?;
        let Some(&top) = self.heap.first() else { return Some(last.id) };
        // The last entry belongs near the bottom, so move the hole all the way down before placing it.
        let mut hole = 0;
        while let Some(&[left, right]) = self.heap.get(2 * hole + 1..2 * hole + 3) {
            let child = 2 * hole + 1 + usize::from(self.is_below(left, right));
            self.heap[hole] = self.heap[child];
            hole = child;
        }
        if let Some(&only_child) = self.heap.get(2 * hole + 1) {
            self.heap[hole] = only_child;
            hole = 2 * hole + 1;
        }
        self.heap[hole] = last;
        self.sift_up(hole);
        Some(top.id)
    }

    /// Removes and returns the leading term, unless the polynomial is zero.
    pub fn take_leading(&mut self) -> Option<(F::Element, MonomialBuf)> {
        loop {
            let id = self.pop_heap()?;
            let coefficient = std::mem::replace(&mut self.coefficients[id.index()], self.ring.field.zero());
            if !self.ring.field.is_zero(&coefficient) {
                return Some((coefficient, self.table[id].to_owned()));
            }
        }
    }

    /// Removes and returns all that is left.
    pub fn take_all(&mut self) -> Polynomial<F> {
        let mut rest = Polynomial::zero(self.ring);
        while let Some((coefficient, monomial)) = self.take_leading() {
            rest.push(coefficient, &monomial);
        }
        rest
    }

    /// Reduces the polynomial, and returns the remainder, which is not made monic. The accumulator ends empty.
    ///
    /// `reducer(m, is_leading)` gives a monic polynomial whose leading monomial divides `m`, or `None` to keep the
    /// term. `is_leading` is true until a term has been kept. Steps and field operations go to `observer`.
    pub fn reduce<'p>(
        &mut self,
        tail: Tail,
        observer: &mut Observer<'_>,
        mut reducer: impl FnMut(&Monomial, bool) -> Option<&'p Polynomial<F>>,
    ) -> Result<Polynomial<F>, Interrupt> {
        self.reduce_terms(tail, Powers::Stepwise, observer, &mut |_, m, is_leading| reducer(m, is_leading))
    }

    /// [`Self::reduce`], where `reducer` is told the term's coefficient too.
    ///
    /// The loop is compiled once for each field, not once for each caller. A call costs little beside the search in it.
    pub fn reduce_terms(
        &mut self,
        tail: Tail,
        powers: Powers,
        observer: &mut Observer<'_>,
        reducer: &mut FindReducer<'_, '_, F>,
    ) -> Result<Polynomial<F>, Interrupt> {
        let Ring { field, monoid } = self.ring;
        let mut remainder = Polynomial::zero(self.ring);
        // The work from which squaring may be tried again.
        let mut next_try = if powers == Powers::Squaring && monoid.max_degree() >= HIGH_POWER { 0 } else { u64::MAX };
        while let Some((coefficient, monomial)) = self.take_leading() {
            let is_leading = remainder.is_zero();
            let mut found = None;
            if is_leading || tail == Tail::Reduce {
                self.work += self.search_work;
                found = reducer(&coefficient, &monomial, is_leading);
            }
            let Some(g) = found else {
                remainder.push(coefficient, &monomial);
                if self.work > WORK_A_REPORT {
                    self.report(observer)?;
                }
                continue;
            };
            debug_assert!(g.coefficients()[0] == field.one(), "reducers are monic");
            observer.counters.reduction_steps += 1;
            if observer.work >= next_try
                && g.len() > 1
                && monoid.degree(&monomial) >= HIGH_POWER
                && let exponent @ HIGH_POWER.. = monoid.multiplicity(g.lead(), &monomial)
            {
                // Step by step, the waiting terms might all share one chain, so each may spend only its part.
                let allowed = exponent.saturating_mul(100 + 10 * g.len() as u64) / (1 + self.heap.len() as u64);
                let start = observer.work;
                if let Some(power) = self.power(g, exponent, start.saturating_add(allowed), observer, reducer)? {
                    let rest = monoid.div(&monomial, &monoid.pow(g.lead(), exponent)?);
                    self.add_reporting(&coefficient, &rest, &power, 0, observer)?;
                    continue;
                }
                next_try = observer.work.saturating_add(4 * (observer.work - start));
            }
            self.add_reporting(&field.neg(&coefficient), &monoid.div(&monomial, g.lead()), g, 1, observer)?;
        }
        self.report(observer)?;
        Ok(remainder)
    }

    /// A remainder of `g`'s leading monomial to the `exponent`, unless the observer's work would pass `limit`.
    fn power(
        &self,
        g: &Polynomial<F>,
        exponent: u64,
        limit: u64,
        observer: &mut Observer<'_>,
        reducer: &mut FindReducer<'_, '_, F>,
    ) -> Result<Option<Polynomial<F>>, Interrupt> {
        let (ring @ Ring { field, .. }, mut sum) = (self.ring, Self::new(self.ring));
        let base = Polynomial::from_terms(ring, g.terms().skip(1).map(|(c, m)| (field.neg(c), m.to_owned())).collect());
        let mut power = Polynomial::one(ring);
        for bit in (0..=exponent.ilog2()).rev() {
            for is_square in [true, false].into_iter().take(1 + (exponent >> bit & 1) as usize) {
                let factor = if is_square { &power } else { &base };
                if observer.work.saturating_add(10 * (factor.len() * power.len()) as u64) > limit {
                    return Ok(None);
                }
                factor.terms().try_for_each(|(c, t)| sum.add_reporting(c, t, &power, 0, observer))?;
                power = sum.reduce_terms(Tail::Reduce, Powers::Squaring, observer, reducer)?;
            }
        }
        Ok(Some(power))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{ORDERS, from_terms};
    use sigbasis_arith::SmallPrime;

    use crate::{Monoid, Order};

    #[test]
    fn a_long_division_forgets_spent_terms_and_keeps_waiting_ones() {
        let ring = Ring { field: SmallPrime::new(101).unwrap(), monoid: Monoid::new(2, Order::Lex, 1 << 20) };
        let term = |c, x, y| (c, ring.monoid.from_exponents([x, y]).unwrap());
        let divisor = Polynomial::from_terms(&ring, vec![term(1, 1, 0), term(100, 0, 1)]);
        let mut sum = Accumulator::new(&ring);
        sum.add(&1, ring.monoid.one(), &Polynomial::from_terms(&ring, vec![term(1, 200_000, 0), term(7, 0, 1)]))
            .unwrap();
        let divides = |m: &Monomial, _| ring.monoid.divides(divisor.lead(), m).then_some(&divisor);
        let remainder = sum.reduce(Tail::Reduce, &mut Observer::default(), divides).unwrap();
        assert_eq!(remainder, Polynomial::from_terms(&ring, vec![term(1, 0, 200_000), term(7, 0, 1)]));
        assert!(sum.coefficients.len() < 2 * SPENT_TERMS);
    }

    #[test]
    fn squaring_gives_the_remainder_of_single_steps_in_far_fewer() {
        let field = SmallPrime::new(101).unwrap();
        for order in ORDERS {
            let divisors = [
                vec![(1, vec![2, 0]), (-1, vec![0, 1]), (3, vec![0, 0])],
                vec![(1, vec![0, 3]), (5, vec![0, 1]), (2, vec![0, 0])],
            ];
            let dividend = vec![(1, vec![16_001, 12_000]), (2, vec![900, 1]), (3, vec![1, 777])];
            let all = from_terms(field, 2, order, &[divisors[0].clone(), divisors[1].clone(), dividend]);
            let [stepwise, squaring] = [Powers::Stepwise, Powers::Squaring].map(|powers| {
                let (mut sum, mut observer) = (Accumulator::new(&all.ring), Observer::default());
                sum.add(&1, all.ring.monoid.one(), &all.list[2]).unwrap();
                let mut reducer =
                    |_: &_, m: &Monomial, _| all.list[..2].iter().rfind(|g| all.ring.monoid.divides(g.lead(), m));
                (sum.reduce_terms(Tail::Reduce, powers, &mut observer, &mut reducer), observer.counters.reduction_steps)
            });
            assert_eq!(squaring.0, stepwise.0);
            assert!(10 * squaring.1 < stepwise.1, "{} and {} steps", squaring.1, stepwise.1);
        }
    }
}
