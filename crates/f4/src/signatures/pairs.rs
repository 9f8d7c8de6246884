//! The pairs of a signature basis. Each is kept as its side of larger signature: a multiple of the lower element.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use sigbasis_arith::Meter;
use sigbasis_poly::{Interrupt, MonomialBuf, Multipliers, Observer, Overflow};

use super::basis::{Criterion, Signature, SignatureBasis};

/// Fewer elements or signatures than this are not worth a thread.
const ITEMS_A_TASK: usize = 16;
/// Threads take so many between two accounts of their work.
const ITEMS_A_WAVE: usize = 1024;

/// `multiplier` times an element.
#[derive(Debug)]
pub(super) struct Pair {
    pub signature: Signature,
    pub element: usize,
    pub multiplier: MonomialBuf,
}

#[derive(Debug, Default)]
pub(super) struct SignaturePairs {
    /// For each element, the multipliers that it has had. Their multiples would be rewritten.
    multipliers: Vec<Multipliers>,
    /// By the degree of the signature.
    waiting: BTreeMap<u64, Vec<(usize, MonomialBuf)>>,
}

impl SignaturePairs {
    pub(super) fn next_degree(&self) -> Option<u64> {
        self.waiting.keys().next().copied()
    }

    pub(super) fn len(&self) -> usize {
        self.waiting.values().map(Vec::len).sum()
    }

    /// Makes the pairs of the elements that are new since the last call, and whose signatures have this `degree`. Those
    /// of the same degree are left out: their matrix has reduced them.
    pub(super) fn update(
        &mut self,
        basis: &SignatureBasis<'_>,
        degree: u64,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let (monoid, known) = (basis.monoid, self.multipliers.len());
        let mut new: Vec<_> = (known..basis.len()).collect();
        new.sort_by_key(|&element| Reverse(basis.height(element)));
        self.multipliers.resize(basis.len(), Multipliers::new(monoid));
        let highest = new.first().map_or(0, |&element| basis.height(element));
        let mut concerned =
            self.multipliers.iter_mut().enumerate().filter(|&(own, _)| own >= known || basis.height(own) < highest);
        loop {
            let wave: Vec<_> = concerned.by_ref().take(ITEMS_A_WAVE).collect();
            if wave.is_empty() {
                return Ok(());
            }
            let made = observer.batch(wave, ITEMS_A_TASK, |(element, multipliers), own| {
                let (lead, is_above) = (&basis.leads[element], |other| basis.height(other) > basis.height(element));
                let found = if element < known {
                    let above = new.iter().take_while(|&&other| is_above(other));
                    above.filter_map(|&other| multipliers.offer(monoid, lead, &basis.leads[other])).collect()
                } else {
                    multipliers.offer_all(monoid, lead, (&basis.leads, basis.len()), is_above, || own.check())?;
                    multipliers.generators(monoid, lead)
                };
                own.spend(2 * multipliers.take_work())?;
                Ok((element, found))
            })?;
            for (element, found) in made {
                let own = basis.degree_at(element, &basis.leads[element]);
                for t in found.into_iter().filter(|t| own + monoid.degree(t) > degree) {
                    observer.counters.pairs_made += 1;
                    self.waiting.entry(own + monoid.degree(&t)).or_default().push((element, t));
                }
            }
        }
    }

    /// The pairs of this degree that no criterion rules out, by ascending signature.
    pub(super) fn take(
        &mut self,
        basis: &SignatureBasis<'_>,
        degree: u64,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Pair>, Interrupt> {
        let due = self.waiting.remove(&degree).unwrap_or_default();
        let (count, search) = (due.len(), basis.leads.search_work());
        observer.spend(150 * count as u64)?;
        let pair = |(element, multiplier): (usize, MonomialBuf)| {
            Ok(Pair { signature: basis.signature(&multiplier, element)?, element, multiplier })
        };
        let mut pairs = due.into_iter().map(pair).collect::<Result<Vec<_>, Overflow>>()?;
        let key = |pair: &Pair| (basis.height(pair.element), Reverse(pair.element));
        pairs.sort_unstable_by(|a, b| a.signature.cmp(&b.signature).then_with(|| key(a).cmp(&key(b))));
        pairs.dedup_by(|a, b| a.signature == b.signature);
        observer.counters.pairs_duplicate += (count - pairs.len()) as u64;
        let mut criteria = Vec::new();
        for wave in pairs.chunks(ITEMS_A_WAVE) {
            criteria.extend(observer.batch(wave.iter().collect(), ITEMS_A_TASK, |pair, own| {
                let criterion = basis.criterion(pair.element, &pair.signature);
                own.spend(if criterion.is_some() { 2 * search } else { 12 * search })?;
                Ok(criterion.or_else(|| basis.is_koszul(&pair.signature).then_some(Criterion::Koszul)))
            })?);
        }
        criteria.iter().flatten().for_each(|criterion| *criterion.counter(&mut observer.counters) += 1);
        let kept: Vec<_> =
            pairs.into_iter().zip(criteria).filter(|(_, it)| it.is_none()).map(|(pair, _)| pair).collect();
        observer.counters.pairs_reduced += kept.len() as u64;
        Ok(kept)
    }
}
