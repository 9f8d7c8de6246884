//! Finding which of many monomials divide a given one.

use std::ops::Index;

use super::exponent_sets::{ExponentSets, Search};
use super::members::{BLOCK, Places};
use super::{Monoid, Monomial, MonomialList};

/// A list of monomials that finds all the divisors of a monomial among them, hundreds of entries at a step.
#[derive(Clone, Debug)]
pub struct DivisorIndex {
    monomials: MonomialList,
    /// Where these are not exact, hits are checked one by one.
    pub(super) sets: ExponentSets,
}

/// The positions of the divisors of a monomial, ascending.
struct Divisors<'a> {
    index: &'a DivisorIndex,
    monoid: &'a Monoid,
    m: &'a Monomial,
    search: Search,
    /// The block after that of the hits.
    next: usize,
    hits: Places,
}

impl Divisors<'_> {
    #[inline(never)]
    fn refill(&mut self) -> Option<()> {
        if self.next == 0 && !self.index.monomials.is_empty() {
            self.index.sets.prepare(self.monoid, self.m, &mut self.search);
        }
        self.next = 1 + self.index.sets.next_hits(self.next, &self.search, &mut self.hits)?;
        Some(())
    }

    /// The next divisor that `accept` accepts. That is asked first, since it tends to be cheaper than a test of a hit.
    #[inline(always)]
    fn next(&mut self, mut accept: impl FnMut(usize) -> bool) -> Option<usize> {
        loop {
            match self.hits.next().map(|place| (self.next - 1) * BLOCK + place) {
                Some(hit) if accept(hit) && (self.index.sets.finds_only_divisors || self.divides(hit)) => {
                    return Some(hit);
                }
                Some(_) => {}
                None => self.refill()?,
            }
        }
    }

    #[inline(never)]
    fn divides(&self, position: usize) -> bool {
        self.monoid.divides(&self.index.monomials[position], self.m)
    }
}

impl DivisorIndex {
    /// An empty index.
    pub fn new(monoid: &Monoid) -> Self {
        Self { monomials: MonomialList::new(monoid), sets: ExponentSets::new(monoid) }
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
        (self.sets.search_work() + self.monomials.len() / 64) as u64
    }

    /// Appends an entry.
    pub fn push(&mut self, monoid: &Monoid, m: &Monomial) {
        self.monomials.push(m);
        self.sets.push(monoid, m);
    }

    /// Keeps an entry from being found. It keeps its position.
    pub fn remove(&mut self, position: usize) {
        self.sets.remove(position);
    }

    /// The positions of all the divisors of `m`, ascending. It is not to be asked again after the last.
    #[inline]
    pub fn divisors<'a>(&'a self, monoid: &'a Monoid, m: &'a Monomial) -> impl Iterator<Item = usize> {
        self.divisors_among(monoid, m, |_| true)
    }

    /// Those of the divisors that `accept` accepts. It may be asked about other entries too.
    #[inline]
    pub fn divisors_among<'a>(
        &'a self,
        monoid: &'a Monoid,
        m: &'a Monomial,
        mut accept: impl FnMut(usize) -> bool,
    ) -> impl Iterator<Item = usize> {
        let mut divisors = self.search(monoid, m);
        std::iter::from_fn(move || divisors.next(&mut accept))
    }

    #[inline(always)]
    fn search<'a>(&'a self, monoid: &'a Monoid, m: &'a Monomial) -> Divisors<'a> {
        Divisors { index: self, monoid, m, search: Search::default(), next: 0, hits: Places::default() }
    }

    /// The first of [`Self::divisors_among`].
    #[inline]
    pub fn find_divisor(&self, monoid: &Monoid, m: &Monomial, accept: impl FnMut(usize) -> bool) -> Option<usize> {
        self.search(monoid, m).next(accept)
    }

    /// The divisor of `m` with the least `key`; the first of them if several tie. Other entries may be asked for theirs.
    #[inline]
    pub fn best_divisor<K: Ord>(
        &self,
        monoid: &Monoid,
        m: &Monomial,
        mut key: impl FnMut(usize) -> K,
    ) -> Option<usize> {
        let mut divisors = self.search(monoid, m);
        let mut best = divisors.next(|_| true)?;
        let mut least = key(best);
        while let Some(better) = divisors.next(|position| key(position) < least) {
            (best, least) = (better, key(better));
        }
        Some(best)
    }

    /// For entries that ascend in a graded order, the last divisor of `m` among those of the least degree.
    ///
    /// That has a short tail, and takes the smallest multiplier, which leaves most of the tail's monomials standard. With
    /// the first divisor instead, `ssg` does 10% more work on cyclic-8, and with the very last 80% more.
    pub fn last_divisor_of_least_degree(&self, monoid: &Monoid, m: &Monomial) -> Option<usize> {
        let (mut divisors, degree) =
            (self.divisors(monoid, m), |position: usize| monoid.degree(&self.monomials[position]));
        let first = divisors.next()?;
        let least = degree(first);
        Some(divisors.take_while(|&position| degree(position) <= least).last().unwrap_or(first))
    }

    /// Visits the positions of all the multiples of `m`.
    pub fn for_each_multiple(&self, monoid: &Monoid, m: &Monomial, mut visit: impl FnMut(usize)) {
        let sets: Vec<_> = monoid.powers(m).filter_map(|(x, exponent)| self.sets.exceeding(x, exponent - 1)).collect();
        for block in 0..self.sets.blocks() {
            let positions = self.sets.intersection(block, &sets).places().map(|place| block * BLOCK + place);
            positions.filter(|&position| monoid.divides(m, &self.monomials[position])).for_each(&mut visit);
        }
    }

    /// Whether some entry divides `m`.
    pub fn has_divisor(&self, monoid: &Monoid, m: &Monomial) -> bool {
        self.divisors(monoid, m).next().is_some()
    }
}

impl Index<usize> for DivisorIndex {
    type Output = Monomial;

    #[inline]
    fn index(&self, position: usize) -> &Monomial {
        &self.monomials[position]
    }
}
