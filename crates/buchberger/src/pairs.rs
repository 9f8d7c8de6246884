//! Critical pairs, pruned as in Gebauer and Möller, "On an installation of Buchberger's algorithm" (1988).
//!
//! An element's pairs are not made before one of them could be next. They are the same whenever they are made, and a
//! system with no solutions ends before most are due.

use std::collections::{BTreeMap, BTreeSet};

use sigbasis_arith::Meter;
use sigbasis_poly::{Counters, DivisorIndex, Interrupt, Monoid, Monomial, MonomialBuf, Multipliers, Observer};

/// Fewer new elements than this are not worth a thread.
const ELEMENTS_A_TASK: usize = 8;
/// Threads make the pairs of this many elements between two accounts of their work.
const ELEMENTS_A_WAVE: usize = 128;

/// Two elements of the basis, by position. Pairs are ordered as they are taken.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pair {
    /// The degree of `lcm`, plus the larger of the two elements' écarts.
    pub degree: u64,
    /// The least common multiple of the leading monomials.
    pub lcm: MonomialBuf,
    /// The later element.
    pub newer: usize,
    /// The earlier element.
    pub older: usize,
}

/// The leading monomials of a growing basis, and the pairs that are still to be reduced.
#[derive(Debug)]
pub(crate) struct Pairs<'m> {
    monoid: &'m Monoid,
    leads: DivisorIndex,
    /// For each element, its écart: by how much its sugar exceeds the degree of its leading monomial.
    ecart: Vec<u64>,
    /// For each element, the first later one whose leading monomial divides its own, or `usize::MAX`. It gets no pairs
    /// with elements after that one.
    superseded_by: Vec<usize>,
    /// How many have such a later one.
    superseded: usize,
    /// The highest degree of a leading monomial.
    degree: u64,
    waiting: BTreeSet<Pair>,
    /// The elements whose pairs are still to be made, by the least degree that those can have. Each comes with the
    /// number of its partners.
    deferred: BTreeMap<u64, Vec<(usize, u64)>>,
}

impl<'m> Pairs<'m> {
    /// No elements, and no pairs.
    pub(crate) fn new(monoid: &'m Monoid) -> Self {
        let (ecart, superseded_by, superseded, degree, waiting, deferred) = Default::default();
        Self { monoid, leads: DivisorIndex::new(monoid), ecart, superseded_by, superseded, degree, waiting, deferred }
    }

    /// Adds the first elements, which are a Gröbner basis already, and so need no pairs among themselves.
    pub(crate) fn insert_basis<'a>(
        &mut self,
        leads: impl Iterator<Item = &'a Monomial>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        for lead in leads {
            self.push(lead, 0, observer)?;
        }
        Ok(())
    }

    /// Adds elements of the same sugar, one after another, with the pairs that the criteria leave.
    pub(crate) fn insert(
        &mut self,
        leads: &[MonomialBuf],
        sugar: u64,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        for (lead, newer) in leads.iter().zip(self.ecart.len()..) {
            let (degree, partners) = (self.monoid.degree(lead), (newer - self.superseded) as u64);
            observer.spend(self.leads.search_work())?;
            // A least common multiple is of higher degree, unless the partner divides this leading monomial.
            let is_minimal = self.leads.find_divisor(self.monoid, lead, |_| true).is_none();
            let least = degree.max(sugar).saturating_add(u64::from(is_minimal));
            self.deferred.entry(least).or_default().push((newer, partners));
            if degree < self.degree {
                observer.spend(self.leads.search_work())?;
                self.leads.for_each_multiple(self.monoid, lead, |older| {
                    if self.superseded_by[older] == usize::MAX {
                        self.superseded_by[older] = newer;
                        self.superseded += 1;
                    }
                });
            }
            self.push(lead, sugar, observer)?;
        }
        Ok(())
    }

    fn make_pairs(&mut self, elements: &[(usize, u64)], observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        for wave in elements.chunks(ELEMENTS_A_WAVE) {
            let new = observer.batch(wave.to_vec(), ELEMENTS_A_TASK, |(newer, _), own| self.pairs_of(newer, own))?;
            for (minimal, &(_, made)) in new.into_iter().zip(wave) {
                let counters = &mut observer.counters;
                counters.pairs_made += made;
                counters.pairs_chain += made - minimal.len() as u64;
                counters.pairs_coprime += minimal.iter().filter(|pair| pair.is_none()).count() as u64;
                self.waiting.extend(minimal.into_iter().flatten());
            }
        }
        Ok(())
    }

    fn push(&mut self, lead: &Monomial, sugar: u64, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        let degree = self.monoid.degree(lead);
        self.degree = self.degree.max(degree);
        self.leads.push(self.monoid, lead);
        self.ecart.push(sugar.saturating_sub(degree));
        self.superseded_by.push(usize::MAX);
        observer.spend(100 + 4 * self.monoid.variables() as u64)
    }

    /// A pair with an older element for each minimal least common multiple: criteria M and F. It is `None` if any pair
    /// with its multiple meets Buchberger's first criterion.
    fn pairs_of(&self, newer: usize, observer: &mut Observer<'_>) -> Result<Vec<Option<Pair>>, Interrupt> {
        let (monoid, leads, lead) = (self.monoid, &self.leads, &self.leads[newer]);
        let is_partner = |older: usize| older < newer && self.superseded_by[older] >= newer;
        let mut multipliers = Multipliers::new(monoid);
        multipliers.offer_all(monoid, lead, (leads, newer), is_partner, || observer.check())?;
        let pair = |t: MonomialBuf| {
            observer.check()?;
            let lcm = monoid.mul(&t, lead)?;
            let older =
                leads.best_divisor(monoid, &lcm, |older| (!is_partner(older), leads[older] != *t, self.ecart[older]));
            Ok(older.filter(|&older| leads[older] != *t).map(|older| {
                let degree = monoid.degree(&lcm).saturating_add(self.ecart[older].max(self.ecart[newer]));
                Pair { degree, lcm, newer, older }
            }))
        };
        let minimal: Vec<_> =
            multipliers.generators(monoid, lead).into_iter().map(pair).collect::<Result<_, Interrupt>>()?;
        observer.spend(multipliers.take_work() + minimal.len() as u64 * self.pair_work())?;
        Ok(minimal)
    }

    /// A search among the leading monomials, and a step through the tree of waiting pairs.
    pub(crate) fn pair_work(&self) -> u64 {
        150 + 20 * self.monoid.words() as u64 + self.leads.search_work()
    }

    /// Criterion B: a later element splits the pair into two with smaller least common multiples. It depends on
    /// nothing else, so asking once, when the pair comes up, equals asking at each insertion.
    pub(crate) fn is_chained(&self, pair: &Pair) -> bool {
        let (monoid, leads) = (self.monoid, &self.leads);
        let sides = [pair.older, pair.newer].map(|side| (&leads[side], monoid.div(&pair.lcm, &leads[side])));
        let splits = |k: usize| k > pair.newer && sides.iter().all(|(lead, t)| monoid.colon(&leads[k], lead) != *t);
        leads.find_divisor(monoid, &pair.lcm, splits).is_some()
    }

    /// The pair that is next, unless its degree is above `most`.
    pub(crate) fn peek(&mut self, most: u64, observer: &mut Observer<'_>) -> Result<Option<&Pair>, Interrupt> {
        loop {
            let first = self.waiting.first().filter(|pair| pair.degree <= most);
            let due = first.map_or(most, |pair| pair.degree);
            if let Some(elements) = self.deferred.first_entry().filter(|elements| *elements.key() <= due) {
                let elements = elements.remove();
                self.make_pairs(&elements, observer)?;
                continue;
            }
            let Some(first) = first else { return Ok(None) };
            observer.spend(self.pair_work())?;
            if !self.is_chained(first) {
                return Ok(self.waiting.first());
            }
            self.waiting.pop_first();
            observer.counters.pairs_chain += 1;
        }
    }

    /// Takes the pair that [`Self::peek`] shows.
    pub(crate) fn pop(&mut self, most: u64, observer: &mut Observer<'_>) -> Result<Option<Pair>, Interrupt> {
        if self.peek(most, observer)?.is_none() {
            return Ok(None);
        }
        observer.counters.pairs_reduced += 1;
        Ok(self.waiting.pop_first())
    }

    /// Takes up to `count` of the next pairs, of one degree up to `most`. Only the first has passed [`Self::is_chained`].
    pub(crate) fn take_untested(
        &mut self,
        count: usize,
        most: u64,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Pair>, Interrupt> {
        let Some(&Pair { degree, .. }) = self.peek(most, observer)? else { return Ok(Vec::new()) };
        let next =
            || self.waiting.first().is_some_and(|pair| pair.degree == degree).then(|| self.waiting.pop_first())?;
        Ok(std::iter::from_fn(next).take(count).collect())
    }

    pub(crate) fn put_back(&mut self, untested: impl Iterator<Item = Pair>) {
        self.waiting.extend(untested);
    }

    /// Gives up the pairs that are left.
    pub(crate) fn abandon(&mut self, counters: &mut Counters) {
        let unmade: u64 = std::mem::take(&mut self.deferred).values().flatten().map(|&(_, partners)| partners).sum();
        counters.pairs_made += unmade;
        counters.pairs_abandoned += unmade + std::mem::take(&mut self.waiting).len() as u64;
    }

    /// The leading monomials of all the elements.
    pub(crate) fn leads(&self) -> &DivisorIndex {
        &self.leads
    }

    /// An element's écart: by how much its sugar exceeds the degree of its leading monomial.
    pub(crate) fn ecart(&self, element: usize) -> u64 {
        self.ecart[element]
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::SmallPrime;
    use sigbasis_poly::Order;
    use sigbasis_poly::testing::from_terms;

    use super::*;

    #[test]
    fn pairs_are_made_when_they_are_due_and_no_sooner() {
        let powers = [[3, 1, 0], [0, 2, 2], [1, 1, 0], [1, 0, 1], [1, 2, 1]].map(|powers| vec![(1, powers.to_vec())]);
        let system = from_terms(SmallPrime::new(7).unwrap(), 3, Order::Grevlex, &powers);
        let leads: Vec<_> = system.list.iter().map(|f| f.lead().to_owned()).collect();
        let (mut pairs, observer) = (Pairs::new(&system.ring.monoid), &mut Observer::default());
        pairs.insert(&leads, 0, observer).unwrap();
        assert_eq!((pairs.pop(2, observer), observer.counters.pairs_made), (Ok(None), 0));

        // The last leading monomial is a multiple of others, so it has a pair of its own degree.
        let taken = std::iter::from_fn(|| pairs.pop(4, observer).unwrap());
        let mut taken: Vec<_> = taken.map(|pair| (pair.degree, pair.newer)).collect();
        taken.sort_unstable();
        assert_eq!(taken, [(3, 3), (4, 2), (4, 4)]);
        pairs.abandon(&mut observer.counters);
        assert_eq!(observer.counters.pairs_made, observer.counters.pairs_settled());
    }
}
