//! Finding which of many monomials divide a given one.

use std::ops::{ControlFlow, Index};

use smallvec::SmallVec;

use super::exponent_sets::{BLOCK, ExponentSets, SetIds};
use super::{Monoid, Monomial, MonomialList};

/// From this many variables on, reading all the exponents takes longer than going through a few short lists.
const MANY_VARIABLES: usize = 64;

/// A list of monomials that finds all the divisors of a monomial among them, hundreds of entries at a step.
#[derive(Clone, Debug)]
pub struct DivisorIndex {
    monomials: MonomialList,
    /// Where these are not exact, hits are checked one by one.
    pub(super) sets: ExponentSets,
    /// With many variables, each entry is also listed under one that occurs in it, with its divisor mask. Few occur in
    /// a monomial, so its divisors are in few lists. The last list is for the entries that are 1.
    lists: Vec<Vec<(u64, u32)>>,
}

impl DivisorIndex {
    /// An empty index.
    pub fn new(monoid: &Monoid) -> Self {
        Self { monomials: MonomialList::new(monoid), sets: ExponentSets::new(monoid), lists: Vec::new() }
    }

    /// An index of the given monomials.
    pub fn collect<'a>(monoid: &Monoid, monomials: impl IntoIterator<Item = &'a Monomial>) -> Self {
        let mut index = Self::new(monoid);
        monomials.into_iter().for_each(|m| index.push(monoid, m));
        index
    }

    /// Every entry, by position.
    #[inline]
    pub fn monomials(&self) -> &MonomialList {
        &self.monomials
    }

    /// About what one search costs, in the unit of a [`sigbasis_arith::Meter`]. A few entries in a hundred are hits.
    pub fn search_work(&self) -> u64 {
        let by_sets = self.sets.search_work() + self.monomials.len() / 64;
        let by_lists = (12 * self.monomials.len())
            .checked_div(self.lists.len())
            .map(|masks| 80 + 6 * self.monomials.stride + masks);
        by_lists.map_or(by_sets, |by_lists| by_lists.min(by_sets)) as u64
    }

    /// Appends an entry.
    pub fn push(&mut self, monoid: &Monoid, m: &Monomial) {
        let position = self.monomials.len();
        self.monomials.push(m);
        if monoid.variables() >= MANY_VARIABLES {
            self.lists.resize(monoid.variables() + 1, Vec::new());
            let shortest = monoid.powers(m).map(|(variable, _)| variable).min_by_key(|&v| self.lists[v].len());
            self.lists[shortest.unwrap_or(monoid.variables())].push((monoid.divisor_mask(m), position as u32));
        }
        self.sets.push(monoid, m);
    }

    /// The positions of the divisors of `m`, ascending, unless the lists are too long to gain on the bit sets.
    fn divisors_in_lists(&self, monoid: &Monoid, m: &Monomial) -> Option<SmallVec<[u32; 32]>> {
        let mut lists = SmallVec::<[&[(u64, u32)]; 24]>::new();
        monoid.powers(m).for_each(|(variable, _)| lists.push(&self.lists[variable]));
        lists.push(&self.lists[monoid.variables()]);
        if self.sets.is_exact && lists.iter().map(|list| list.len()).sum::<usize>() > 2 * self.sets.search_work() {
            return None;
        }
        let (absent, mut positions) = (!monoid.divisor_mask(m), SmallVec::<[u32; 32]>::new());
        for &list in &lists {
            for &(mask, position) in list {
                if mask & absent == 0 && monoid.divides(&self.monomials[position as usize], m) {
                    positions.push(position);
                }
            }
        }
        positions.sort_unstable();
        Some(positions)
    }

    /// Visits the positions of the divisors of `m`, ascending, until `visit` breaks.
    #[inline]
    fn try_for_each_divisor<T>(
        &self,
        monoid: &Monoid,
        m: &Monomial,
        mut visit: impl FnMut(usize) -> ControlFlow<T>,
    ) -> Option<T> {
        if !self.lists.is_empty()
            && let Some(positions) = self.divisors_in_lists(monoid, m)
        {
            return positions.into_iter().try_for_each(|position| visit(position as usize)).break_value();
        }
        let mut sets = SetIds::new();
        self.sets.exceeding_any(monoid, m, &mut sets);
        let (degree, mut first) = (monoid.degree(m), 0);
        while let Some((number, hits)) = self.sets.next_outside(first, &sets, degree) {
            first = number + 1;
            for (word, mut bits) in hits.0.iter().copied().enumerate() {
                while bits != 0 {
                    let position = number * BLOCK + word * 64 + bits.trailing_zeros() as usize;
                    bits &= bits - 1;
                    if (self.sets.is_exact || monoid.divides(&self.monomials[position], m))
                        && let ControlFlow::Break(value) = visit(position)
                    {
                        return Some(value);
                    }
                }
            }
        }
        None
    }

    /// Visits the positions of all the divisors of `m`, ascending.
    #[inline]
    pub fn for_each_divisor(&self, monoid: &Monoid, m: &Monomial, mut visit: impl FnMut(usize)) {
        self.try_for_each_divisor::<()>(monoid, m, |position| {
            visit(position);
            ControlFlow::Continue(())
        });
    }

    /// The first divisor of `m` that `accept` accepts.
    #[inline]
    pub fn find_divisor(&self, monoid: &Monoid, m: &Monomial, mut accept: impl FnMut(usize) -> bool) -> Option<usize> {
        self.try_for_each_divisor(
            monoid,
            m,
            |i| if accept(i) { ControlFlow::Break(i) } else { ControlFlow::Continue(()) },
        )
    }

    /// The divisor of `m` with the least `key`; the first of them if several tie.
    #[inline]
    pub fn best_divisor<K: Ord>(
        &self,
        monoid: &Monoid,
        m: &Monomial,
        mut key: impl FnMut(usize) -> K,
    ) -> Option<usize> {
        let mut best: Option<(K, usize)> = None;
        self.for_each_divisor(monoid, m, |position| {
            let key = key(position);
            if best.as_ref().is_none_or(|(least, _)| key < *least) {
                best = Some((key, position));
            }
        });
        best.map(|(_, position)| position)
    }

    /// For entries that ascend in a graded order, the last divisor of `m` among those of the least degree.
    ///
    /// That has a short tail, and takes the smallest multiplier, which leaves most of the tail's monomials standard. With
    /// the first divisor instead, `ssg` does 10% more work on cyclic-8, and with the very last 80% more.
    #[inline]
    pub fn last_divisor_of_least_degree(&self, monoid: &Monoid, m: &Monomial) -> Option<usize> {
        let mut last = None;
        self.try_for_each_divisor(monoid, m, |position| {
            let degree = monoid.degree(&self.monomials[position]);
            if last.is_some_and(|(_, least)| degree > least) {
                return ControlFlow::Break(());
            }
            last = Some((position, degree));
            ControlFlow::Continue(())
        });
        last.map(|(position, _)| position)
    }

    /// Visits the positions of all the multiples of `m`.
    pub fn for_each_multiple(&self, monoid: &Monoid, m: &Monomial, mut visit: impl FnMut(usize)) {
        let sets: Vec<_> = monoid.powers(m).filter_map(|(x, exponent)| self.sets.exceeding(x, exponent - 1)).collect();
        for block in 0..self.sets.blocks() {
            let mut hits = self.sets.intersection(block, &sets);
            let positions = std::iter::from_fn(|| hits.pop()).map(|place| block * BLOCK + place);
            positions.filter(|&position| monoid.divides(m, &self.monomials[position])).for_each(&mut visit);
        }
    }

    /// Whether some entry divides `m`.
    #[inline]
    pub fn has_divisor(&self, monoid: &Monoid, m: &Monomial) -> bool {
        self.find_divisor(monoid, m, |_| true).is_some()
    }
}

impl Index<usize> for DivisorIndex {
    type Output = Monomial;

    #[inline]
    fn index(&self, position: usize) -> &Monomial {
        &self.monomials[position]
    }
}
