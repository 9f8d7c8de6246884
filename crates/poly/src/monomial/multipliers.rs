//! The multipliers with which one element takes part in pairs.

use sigbasis_arith::WORK_A_REPORT;
use smallvec::SmallVec;

use super::dense::Dense;
use super::exponent_sets::{ExponentSets, SetId};
use super::members::{BLOCK, Counts, Members};
use super::{DivisorIndex, Monoid, Monomial, MonomialBuf, MonomialList};

/// The monomial ideal that the multipliers `lcm(lead, other) / lead` generate, for one `lead` and a growing set of others.
///
/// Nearly all multipliers are multiples of a few powers of variables, and one test of divisibility rules those out.
#[derive(Clone, Debug)]
pub struct Multipliers {
    /// An `other` that does not divide this has a multiplier that is divisible by a known power of a variable.
    /// Only bit fields can hold it.
    ceiling: Option<MonomialBuf>,
    /// The other generators.
    mixed: MonomialList,
    /// Their [`Monoid::divisor_mask`]s.
    masks: Vec<u64>,
    work: u64,
}

impl Multipliers {
    /// The zero ideal.
    pub fn new(monoid: &Monoid) -> Self {
        Self {
            ceiling: monoid.dense().map(Dense::ceiling),
            mixed: MonomialList::new(monoid),
            masks: Vec::new(),
            work: 0,
        }
    }

    /// The work of the offers since the last call, in the unit of a [`sigbasis_arith::Meter`].
    #[inline]
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    /// Offers those of the first `count` of `others` that `accept` accepts, and calls `check` now and then.
    ///
    /// They go by ascending degree of the multiplier, so that few are displaced later. Each new multiplier rules out, in
    /// the index's bit sets, all the others whose multipliers it divides.
    pub fn offer_all<E>(
        &mut self,
        monoid: &Monoid,
        lead: &Monomial,
        (others, count): (&DivisorIndex, usize),
        mut accept: impl FnMut(usize) -> bool,
        check: impl Fn() -> Result<(), E>,
    ) -> Result<(), E> {
        let (sets, blocks, mut checked_at) = (&others.sets, count.div_ceil(BLOCK), self.work);
        let mut left = sets.present(count);
        if self.ceiling != monoid.dense().map(Dense::ceiling) || !self.masks.is_empty() {
            self.generators(monoid, lead).iter().for_each(|t| self.work += rule_out(monoid, lead, t, sets, &mut left));
        }
        let degrees = sets.excesses(monoid, lead, blocks);
        self.work += 150 + 3 * sets.search_work() as u64;
        for (degree, block) in (0..=Counts::MOST).flat_map(|degree| (0..blocks).map(move |block| (degree, block))) {
            while let Some(place) = (degrees[block].0.those_with(degree) & left[block]).last() {
                left[block].remove(place);
                self.work += 10;
                if accept(block * BLOCK + place)
                    && let Some(t) = self.offer(monoid, lead, &others[block * BLOCK + place])
                {
                    self.work += rule_out(monoid, lead, &t, sets, &mut left);
                }
                if self.work - checked_at > WORK_A_REPORT {
                    check()?;
                    checked_at = self.work;
                }
            }
        }
        Ok(())
    }

    /// Adds the multiplier for `other`, and returns it, unless it is in the ideal already.
    #[inline]
    pub fn offer(&mut self, monoid: &Monoid, lead: &Monomial, other: &Monomial) -> Option<MonomialBuf> {
        self.work += 3 + monoid.words() as u64;
        let is_below = self.ceiling.as_ref().is_none_or(|ceiling| monoid.divides(other, ceiling));
        if is_below { self.offer_below_ceiling(monoid, lead, other) } else { None }
    }

    fn offer_below_ceiling(&mut self, monoid: &Monoid, lead: &Monomial, other: &Monomial) -> Option<MonomialBuf> {
        self.work += (25 + 8 * monoid.words() + self.masks.len()) as u64;
        let t = monoid.colon(other, lead);
        let mask = monoid.divisor_mask(&t);
        let mut known = self.masks.iter().enumerate();
        if known.any(|(i, u)| u & !mask == 0 && monoid.divides(&self.mixed[i], &t)) {
            return None;
        }
        self.work += (40 + self.masks.len()) as u64;
        for i in (0..self.masks.len()).rev() {
            if mask & !self.masks[i] == 0 && monoid.divides(&t, &self.mixed[i]) {
                self.masks.swap_remove(i);
                self.mixed.swap_remove(i);
            }
        }
        match monoid.only_variable(&t).zip(monoid.dense().zip(self.ceiling.as_mut())) {
            Some((x, (dense, ceiling))) => dense.set_exponent(ceiling, x, dense.exponent(other, x) - 1),
            None => {
                self.masks.push(mask);
                self.mixed.push(&t);
            }
        }
        Some(t)
    }

    /// The minimal generators.
    pub fn generators(&self, monoid: &Monoid, lead: &Monomial) -> Vec<MonomialBuf> {
        let mut generators: Vec<_> = self.mixed.iter().map(Monomial::to_owned).collect();
        if let Some((dense, ceiling)) = monoid.dense().zip(self.ceiling.as_ref())
            && generators.first().is_none_or(|t| **t != *monoid.one())
        {
            let bounded = dense.fields(ceiling).enumerate().filter(|&(_, field)| field < monoid.max_degree());
            let bounded = bounded.map(|(variable, field)| (variable, dense.unweighted(variable, field)));
            let power =
                |(variable, bound)| monoid.from_powers([(variable, bound + 1 - monoid.exponent(lead, variable))]);
            generators.extend(bounded.map(power).map(|t| t.expect("it has been a multiplier")));
        }
        generators
    }
}

/// Takes out of each block's members in `left` those whose multipliers for `lead` are multiples of `t`, if the sets can
/// tell. Returns the work.
fn rule_out(monoid: &Monoid, lead: &Monomial, t: &Monomial, sets: &ExponentSets, left: &mut [Members]) -> u64 {
    let (mut ids, mut is_known) = (SmallVec::<[SetId; 16]>::new(), true);
    monoid.powers(t).for_each(|(x, exponent)| match sets.exceeding(x, monoid.exponent(lead, x) + exponent - 1) {
        Some(id) => ids.push(id),
        None => is_known = false,
    });
    if is_known {
        left.iter_mut().enumerate().for_each(|(block, left)| *left = *left & !sets.intersection(block, &ids));
    }
    (30 + left.len() * (2 + 2 * ids.len())) as u64
}
