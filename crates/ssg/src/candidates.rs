//! The paper's set B.

use std::collections::BTreeMap;

use sigbasis_arith::Meter;
use sigbasis_poly::{Interrupt, Monomial, MonomialBuf, Multipliers, Observer};

use crate::basis::{Discard, ElementId, LabeledBasis};

/// What it costs to put a signature into B, or to take one out.
const TREE_WORK: u64 = 200;

/// The paper's (σ, p'), a labeled polynomial that is to be reduced: `(1, f)`, or a multiple of an element of R.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    /// Its signature.
    pub signature: MonomialBuf,
    /// The element of which it is a multiple; `None` for `(1, f)`.
    pub element: Option<ElementId>,
}

/// Multiples of elements of R, by signature.
///
/// If `u` divides `t`, then `t r` need not be stored beside `u r`: whether `u r` is reduced or discarded, R ends up
/// with an element below `r` whose signature divides that of `t r`, and so step 4(d) would discard `t r`.
#[derive(Clone, Debug, Default)]
pub struct Candidates {
    by_signature: BTreeMap<MonomialBuf, Vec<ElementId>>,
    /// For each element, the multipliers with which it has entered.
    multipliers: Vec<Multipliers>,
}

impl Candidates {
    /// Adds `LCM(HM(r), other) / HM(r) · r`.
    #[inline]
    pub fn insert(
        &mut self,
        basis: &LabeledBasis<'_>,
        r: ElementId,
        other: &Monomial,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let multipliers = self.multipliers(basis, r);
        let offered = multipliers.offer(basis.monoid(), basis.lead(r), other);
        // The caller goes through all of R, and asks the observer afterwards.
        observer.work += 4 + multipliers.take_work();
        self.enter(basis, r, 1, offered.as_slice(), observer)
    }

    /// Adds `LCM(HM(r), HM(other)) / HM(r) · r` for each `other >_H r` in R, where `r` has no multiples in B yet.
    pub fn insert_for_all_above(
        &mut self,
        basis: &LabeledBasis<'_>,
        r: ElementId,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let (monoid, lead, check) = (basis.monoid(), basis.lead(r), || observer.check());
        let [found, previous] = [basis.leads(), basis.previous()].map(|leads| (leads, leads.monomials().len()));
        let pairs = (previous.1 + basis.elements().filter(|&other| basis.is_above(other, r)).count()) as u64;
        let mut multipliers = Multipliers::new(monoid);
        multipliers.offer_all(monoid, lead, previous, |_| true, check)?;
        multipliers.offer_all(monoid, lead, found, |other| basis.is_above(ElementId::new(other), r), check)?;
        observer.spend(multipliers.take_work() + 6 * basis.elements().len() as u64)?;
        let minimal = multipliers.generators(basis.monoid(), basis.lead(r));
        *self.multipliers(basis, r) = multipliers;
        self.enter(basis, r, pairs, &minimal, observer)
    }

    #[inline]
    fn multipliers(&mut self, basis: &LabeledBasis<'_>, r: ElementId) -> &mut Multipliers {
        if self.multipliers.len() <= r.index() {
            self.multipliers.resize(r.index() + 1, Multipliers::new(basis.monoid()));
        }
        &mut self.multipliers[r.index()]
    }

    /// Stores the multiples of `r` that stand for a number of pairs.
    #[inline]
    fn enter(
        &mut self,
        basis: &LabeledBasis<'_>,
        r: ElementId,
        pairs: u64,
        multipliers: &[MonomialBuf],
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        observer.counters.pairs_made += pairs;
        observer.counters.pairs_duplicate += pairs - multipliers.len() as u64;
        for t in multipliers {
            self.by_signature.entry(basis.monoid().mul(t, basis.signature(r))?).or_default().push(r);
            observer.spend(TREE_WORK)?;
        }
        Ok(())
    }

    /// Steps 4(d) and 4(e): removes the element of least signature among those that 4(d) does not discard.
    ///
    /// R only grows, so asking when an element comes up gives the same verdict as asking after every insertion.
    pub fn take_least(
        &mut self,
        basis: &LabeledBasis<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Candidate>, Interrupt> {
        while let Some((signature, elements)) = self.by_signature.pop_first() {
            observer.spend(TREE_WORK + basis.search_work())?;
            // If the <_H-least of one signature is discarded, so are the others; if it is reduced, its result discards them.
            let b = basis.least(&elements);
            observer.counters.pairs_duplicate += elements.len() as u64 - 1;
            match basis.discards(b, &signature) {
                Some(Discard::Syzygy) => observer.counters.pairs_syzygy += 1,
                Some(Discard::Rewritten) => observer.counters.pairs_rewritten += 1,
                None => {
                    observer.counters.pairs_reduced += 1;
                    return Ok(Some(Candidate { signature, element: Some(b) }));
                }
            }
        }
        Ok(None)
    }

    /// What [`Self::take_least`] would give in turn if R stayed as it is, up to signatures of this degree.
    pub(crate) fn up_to_degree(&self, degree: u64, basis: &LabeledBasis<'_>) -> impl Iterator<Item = Candidate> {
        let next =
            self.by_signature.iter().take_while(move |(signature, _)| basis.monoid().degree(signature) <= degree);
        next.map(|(signature, elements)| (signature, basis.least(elements)))
            .filter(|&(signature, b)| basis.discards(b, signature).is_none())
            .map(|(signature, b)| Candidate { signature: signature.clone(), element: Some(b) })
    }

    /// The number of multiples that are stored.
    pub(crate) fn count(&self) -> u64 {
        self.by_signature.values().map(|elements| elements.len() as u64).sum()
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_poly::{DivisorIndex, Monoid, Order};

    use super::*;

    #[test]
    fn only_minimal_multiples_are_stored_and_the_least_that_survives_is_taken() {
        let monoid = Monoid::new(3, Order::Grevlex, 20);
        let m = |exponents: [u64; 3]| monoid.from_exponents(exponents).unwrap();
        let (mut candidates, mut observer) = (Candidates::default(), Observer::default());
        // The multipliers are x, x^2, y and z^2; then y z, a multiple of y.
        let others = [[2, 0, 0], [3, 1, 0], [0, 2, 0], [0, 1, 2]].map(m);
        let mut basis =
            LabeledBasis::new(&monoid, &DivisorIndex::collect(&monoid, others.iter().map(|other| &**other)));
        let r = basis.insert(monoid.one(), &m([1, 1, 0]));
        candidates.insert_for_all_above(&basis, r, &mut observer).unwrap();
        candidates.insert(&basis, r, &m([0, 2, 1]), &mut observer).unwrap();
        assert_eq!((candidates.count(), observer.counters.pairs_made, observer.counters.pairs_duplicate), (3, 5, 2));

        basis.insert_syzygy(&m([0, 1, 0]));
        let [x, z_squared] = [[1, 0, 0], [0, 0, 2]].map(|t| Candidate { signature: m(t), element: Some(r) });
        assert!(candidates.up_to_degree(1, &basis).eq([x.clone()]));
        assert!(std::iter::from_fn(|| candidates.take_least(&basis, &mut observer).unwrap()).eq([x, z_squared]));
        assert_eq!(
            (observer.counters.pairs_syzygy, observer.counters.pairs_reduced, observer.counters.pairs_settled()),
            (1, 2, 5)
        );
    }

    #[test]
    fn of_one_signature_the_lowest_multiple_is_taken() {
        let monoid = Monoid::new(2, Order::Grevlex, 20);
        let m = |exponents: [u64; 2]| monoid.from_exponents(exponents).unwrap();
        let mut basis = LabeledBasis::new(&monoid, &DivisorIndex::new(&monoid));
        let (low, high) = (basis.insert(&m([1, 0]), &m([0, 2])), basis.insert(&m([0, 1]), &m([2, 0])));
        let (mut candidates, mut observer) = (Candidates::default(), Observer::default());
        candidates.insert(&basis, high, &m([3, 0]), &mut observer).unwrap();
        candidates.insert(&basis, low, &m([0, 3]), &mut observer).unwrap();
        let taken = candidates.take_least(&basis, &mut observer).unwrap();
        assert_eq!(taken, Some(Candidate { signature: m([1, 1]), element: Some(low) }));
        assert_eq!((candidates.count(), observer.counters.pairs_duplicate), (0, 1));
    }
}
