//! A hash table that numbers monomials. Looking up products in it is the inner loop of both kinds of reduction.

use std::ops::{Deref, Index, Range};

use ref_cast::RefCast;
use smallvec::SmallVec;

use super::{Monoid, Monomial, MonomialList, Overflow};

/// A monomial's number in a [`MonomialTable`]: they count from 0 in order of arrival.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MonomialId(u32);

impl MonomialId {
    /// Stands for a monomial that is not in the table.
    pub const ABSENT: Self = Self(u32::MAX);

    /// The number, to index lists that run beside the table.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl MonomialList {
    /// The numbers that a table would give the monomials, which are distinct.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = MonomialId> + use<> {
        (0..self.len()).map(|position| MonomialId(position as u32))
    }
}

/// A set of monomials, each with a [`MonomialId`].
#[derive(Clone, Debug)]
pub struct MonomialTable {
    monomials: MonomialList,
    /// Open addressing with linear probing. The length is a power of two, and at most a quarter is taken.
    slots: Vec<MonomialId>,
}

const FEWEST_SLOTS: usize = 64;
/// So many products are looked up together.
const PRODUCTS_AT_ONCE: usize = 64;
/// Fewer than this do not repay clearing the room for that.
const FEW_PRODUCTS: usize = 32;

/// The slot, of `slots` in all, from which the search for a monomial starts: the top bits of a multiplicative hash.
#[inline(always)]
fn home(words: &[u64], slots: usize) -> usize {
    let hash = words.iter().fold(0u64, |hash, word| (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    (hash >> (64 - slots.trailing_zeros())) as usize
}

impl MonomialTable {
    /// An empty table.
    pub fn new(monoid: &Monoid) -> Self {
        Self { monomials: MonomialList::new(monoid), slots: vec![MonomialId::ABSENT; FEWEST_SLOTS] }
    }

    /// An empty table that takes so many monomials before it grows.
    pub fn with_capacity(monoid: &Monoid, count: usize) -> Self {
        let slots = vec![MonomialId::ABSENT; (4 * count).next_power_of_two().max(FEWEST_SLOTS)];
        Self { monomials: MonomialList::with_capacity(monoid, count), slots }
    }

    /// Gives up all but [`Self::monomials`].
    pub fn into_monomials(self) -> MonomialList {
        self.monomials
    }

    /// The monomials, in order of arrival.
    #[inline]
    pub fn monomials(&self) -> &MonomialList {
        &self.monomials
    }

    /// The numbers of the monomials at these positions.
    pub fn ids(&self, positions: Range<usize>) -> impl ExactSizeIterator<Item = MonomialId> + use<> {
        assert!(positions.end <= self.monomials.len());
        positions.map(|position| MonomialId(position as u32))
    }

    /// Empties the table, in time proportional to what it held.
    pub fn clear(&mut self) {
        let slots = (4 * self.monomials.len()).next_power_of_two().clamp(FEWEST_SLOTS, self.slots.len());
        self.slots.truncate(slots);
        self.slots.fill(MonomialId::ABSENT);
        self.monomials.clear();
    }

    /// The slot that holds `words`, or the free one where they belong.
    #[inline(always)]
    fn probe(&self, words: &[u64]) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = home(words, self.slots.len());
        loop {
            let id = self.slots[slot];
            if id == MonomialId::ABSENT {
                return slot;
            }
            let held = &self.monomials.words[id.index() * words.len()..][..words.len()];
            if held.iter().zip(words).fold(0, |bits, (a, b)| bits | (a ^ b)) == 0 {
                return slot;
            }
            slot = (slot + 1) & mask;
        }
    }

    /// The number of `m`, if it has one.
    #[inline]
    pub fn find(&self, m: &Monomial) -> Option<MonomialId> {
        Some(self.slots[self.probe(&m.0)]).filter(|&id| id != MonomialId::ABSENT)
    }

    /// The number of `m`, which is added if it is new.
    pub fn insert(&mut self, m: &Monomial) -> MonomialId {
        self.insert_inline(m)
    }

    #[inline(always)]
    fn insert_inline(&mut self, m: &Monomial) -> MonomialId {
        let slot = self.probe(&m.0);
        match self.slots[slot] {
            MonomialId::ABSENT => self.occupy(slot, m),
            id => id,
        }
    }

    #[inline(always)]
    fn occupy(&mut self, slot: usize, m: &Monomial) -> MonomialId {
        assert!(self.monomials.len() < MonomialId::ABSENT.index(), "memory runs out long before 2^32 monomials");
        let id = MonomialId(self.monomials.len() as u32);
        self.slots[slot] = id;
        self.monomials.push_words(&m.0);
        if 4 * self.monomials.len() > self.slots.len() {
            self.grow();
        }
        id
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        let count = 2 * self.slots.len();
        self.slots = Vec::new();
        self.slots = vec![MonomialId::ABSENT; count];
        for (m, id) in self.monomials.iter().zip(0..) {
            let mut slot = home(&m.0, count);
            while self.slots[slot] != MonomialId::ABSENT {
                slot = (slot + 1) & (count - 1);
            }
            self.slots[slot] = MonomialId(id);
        }
    }

    /// Inserts `t * m` for each `m` at `positions` in `list`, and leaves the products' numbers in `ids`.
    pub fn insert_products(
        &mut self,
        monoid: &Monoid,
        t: &Monomial,
        list: &MonomialList,
        positions: Positions<'_>,
        ids: &mut [MonomialId],
    ) -> Result<(), Overflow> {
        Products { monoid, t, list, positions }.look_up(self, ids)
    }

    /// As [`Self::insert_products`], but a product that is new gives [`MonomialId::ABSENT`].
    pub fn find_products(
        &self,
        monoid: &Monoid,
        t: &Monomial,
        list: &MonomialList,
        positions: Positions<'_>,
        ids: &mut [MonomialId],
    ) -> Result<(), Overflow> {
        Products { monoid, t, list, positions }.look_up(self, ids)
    }
}

/// Places in a list.
#[derive(Clone, Copy, Debug)]
pub enum Positions<'a> {
    /// One after another, from this one on.
    From(usize),
    /// By their offsets from the end, where 1 is the last.
    BeforeEnd(&'a [u32]),
}

/// A table that is only read, or one that takes the monomials that it lacks.
trait Numbering: Deref<Target = MonomialTable> {
    fn number(&mut self, words: &[u64]) -> MonomialId;
}

impl Numbering for &MonomialTable {
    #[inline(always)]
    fn number(&mut self, words: &[u64]) -> MonomialId {
        self.slots[self.probe(words)]
    }
}

impl Numbering for &mut MonomialTable {
    #[inline(always)]
    fn number(&mut self, words: &[u64]) -> MonomialId {
        self.insert_inline(Monomial::ref_cast(words))
    }
}

/// The multiples of a list's monomials by `t`.
struct Products<'a> {
    monoid: &'a Monoid,
    t: &'a Monomial,
    list: &'a MonomialList,
    positions: Positions<'a>,
}

impl Products<'_> {
    #[inline(always)]
    fn position(&self, i: usize) -> usize {
        match self.positions {
            Positions::From(first) => first + i,
            Positions::BeforeEnd(offsets) => self.list.len() - offsets[i] as usize,
        }
    }

    #[inline]
    fn look_up(self, mut table: impl Numbering, ids: &mut [MonomialId]) -> Result<(), Overflow> {
        let Some(dense) = self.monoid.dense() else {
            for (i, id) in ids.iter_mut().enumerate() {
                *id = table.number(&self.monoid.mul(self.t, &self.list[self.position(i)])?.0);
            }
            return Ok(());
        };
        let bits = match (self.list.stride, ids.len() >= FEW_PRODUCTS) {
            (1, true) => self.together::<1>(table, ids),
            (2, true) => self.together::<2>(table, ids),
            (3, true) => self.together::<3>(table, ids),
            (4, true) => self.together::<4>(table, ids),
            (5, true) => self.together::<5>(table, ids),
            (1, _) => self.in_words::<1>(table, ids),
            (2, _) => self.in_words::<2>(table, ids),
            (3, _) => self.in_words::<3>(table, ids),
            (4, _) => self.in_words::<4>(table, ids),
            (5, _) => self.in_words::<5>(table, ids),
            (6, _) => self.in_words::<6>(table, ids),
            (7, _) => self.in_words::<7>(table, ids),
            (8, _) => self.in_words::<8>(table, ids),
            (9, _) => self.in_words::<9>(table, ids),
            (10, _) => self.in_words::<10>(table, ids),
            (words, _) => self.one_by_one(&mut SmallVec::<[u64; 32]>::from_elem(0, words), table, ids),
        };
        if bits & dense.guard() == 0 { Ok(()) } else { Err(Overflow) }
    }

    /// With a constant number of words, the loops over them unroll.
    #[inline(never)]
    fn in_words<const WORDS: usize>(&self, table: impl Numbering, ids: &mut [MonomialId]) -> u64 {
        self.one_by_one(&mut [0; WORDS], table, ids)
    }

    /// Returns the bits that are set in some word of a product. `product` is room for one.
    #[inline(always)]
    fn one_by_one(&self, product: &mut [u64], mut table: impl Numbering, ids: &mut [MonomialId]) -> u64 {
        let (words, mut bits) = (product.len(), 0);
        let (t, one) = (&self.t.0[..words], &self.monoid.one().0[..words]);
        for (i, id) in ids.iter_mut().enumerate() {
            let factor = &self.list.words[self.position(i) * words..][..words];
            for (word, ((m, t), one)) in product.iter_mut().zip(factor.iter().zip(t).zip(one)) {
                *word = m.wrapping_add(*t).wrapping_sub(*one);
                bits |= *word;
            }
            *id = table.number(product);
        }
        bits
    }

    /// [`Self::one_by_one`] for monomials of `WORDS` words. Most products are in their home slots. Short loops with no
    /// branch find those, so that their cache misses overlap.
    #[inline(never)]
    fn together<const WORDS: usize>(&self, mut table: impl Numbering, ids: &mut [MonomialId]) -> u64 {
        let offset: [u64; WORDS] = std::array::from_fn(|i| self.t.0[i].wrapping_sub(self.monoid.one().0[i]));
        let (factors, mut bits) = (self.list.words.as_chunks::<WORDS>().0, 0);
        let (mut products, mut others) = ([[0; WORDS]; PRODUCTS_AT_ONCE], [[0; WORDS]; PRODUCTS_AT_ONCE]);
        let mut homes = [0; PRODUCTS_AT_ONCE];
        for (first, ids) in (0..).step_by(PRODUCTS_AT_ONCE).zip(ids.chunks_mut(PRODUCTS_AT_ONCE)) {
            let (slots, held) = (&table.slots[..], table.monomials.words.as_chunks::<WORDS>().0);
            for ((slot, product), number) in homes[..ids.len()].iter_mut().zip(&mut products).zip(first..) {
                let position = self.position(number);
                *product = std::array::from_fn(|i| factors[position][i].wrapping_add(offset[i]));
                bits = product.iter().fold(bits, |bits, word| bits | word);
                *slot = home(product, slots.len());
            }
            ids.iter_mut().zip(&homes).for_each(|(id, &slot)| *id = slots[slot]);
            // An empty slot stands for the last monomial, whose home is not empty. With none, for what has overflowed.
            let held = if held.is_empty() { &[[u64::MAX; WORDS]] } else { held };
            others.iter_mut().zip(&*ids).for_each(|(other, id)| *other = held[id.index().min(held.len() - 1)]);
            let mut missed = products[..ids.len()].iter().zip(&others).rfold(0u64, |missed, (product, other)| {
                2 * missed + u64::from(other.iter().zip(product).fold(0, |bits, (a, b)| bits | (a ^ b)) != 0)
            });
            while missed != 0 {
                let i = missed.trailing_zeros() as usize;
                ids[i] = table.number(&products[i]);
                missed &= missed - 1;
            }
        }
        bits
    }
}

impl Index<MonomialId> for MonomialTable {
    type Output = Monomial;

    #[inline]
    fn index(&self, id: MonomialId) -> &Monomial {
        &self.monomials[id.index()]
    }
}
