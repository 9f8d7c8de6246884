//! Monomials of low degree in very many variables, as lists of the variables that occur.
//!
//! A variable's *rank* is its place in the sequence in which the order compares exponents. A monomial lists the rank of
//! each of its factors, ascending, in 16 bits each, and a block's degree goes before its ranks. Where the order prefers
//! a larger exponent the ranks are complemented. So comparing the words compares the monomials, as in `dense.rs`.
//!
//! ```text
//! x1 x3^2 in grevlex on x1 … x900:     3 │ 897  897  899 │ 0 …
//! ```

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::{INLINE_WORDS, Monomial, MonomialBuf, Order, Overflow, Ratio, Words};

/// With fewer variables, a pass over all their fields takes about as long as a merge of two lists.
const FEWEST_VARIABLES: usize = 512;
/// It is above every rank, and below their complements.
const MIDDLE: u16 = 1 << 15;

type Ranks = SmallVec<[u16; 32]>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Sparse {
    order: Order,
    /// Where each block of variables ends, and its ranks too.
    ends: Box<[usize]>,
    words: usize,
}

fn packed(entries: &[u16], words: usize) -> Words {
    let mut packed = Words::from_elem(0, words);
    entries.iter().enumerate().for_each(|(i, &entry)| packed[i / 4] |= u64::from(entry) << (48 - i % 4 * 16));
    packed
}

/// The ranks of either list, ascending, each with where it is: `Less` for `a` alone, and `Greater` for `b` alone.
fn merged<'a>(mut a: &'a [u16], mut b: &'a [u16]) -> impl Iterator<Item = (u16, Ordering)> {
    std::iter::from_fn(move || {
        let [x, y] = [a, b].map(|ranks| ranks.first().copied().unwrap_or(MIDDLE));
        (a, b) = (a.get(usize::from(x <= y)..)?, b.get(usize::from(y <= x)..)?);
        Some((x.min(y), x.cmp(&y)))
    })
}

impl Sparse {
    /// A packing for total degrees up to `degree`, if it takes at most a quarter of the words that bit fields would.
    pub(super) fn new(order: Order, ends: &[usize], degree: u64) -> Option<Self> {
        let variables = ends[ends.len() - 1];
        let words = usize::try_from(degree).ok()?.saturating_add(ends.len()).div_ceil(4).max(INLINE_WORDS);
        let gains = (FEWEST_VARIABLES..MIDDLE.into()).contains(&variables) && words <= variables / 32;
        gains.then(|| Self { order, ends: ends.into(), words })
    }

    pub(super) fn max_degree(&self) -> u64 {
        (4 * self.words - self.ends.len()) as u64
    }

    fn is_reversed(&self) -> bool {
        !matches!(self.order, Order::Lex | Order::Grlex)
    }

    /// The rank of a variable, or the variable of a rank.
    fn rank(&self, index: usize) -> usize {
        let block = self.ends.partition_point(|&end| end <= index);
        let start = block.checked_sub(1).map_or(0, |before| self.ends[before]);
        if self.is_reversed() { start + self.ends[block] - 1 - index } else { index }
    }

    /// A rank as it is stored, or the other way round.
    fn entry(&self, rank: u16) -> u16 {
        if self.is_reversed() { rank } else { !rank }
    }

    fn ranks(&self, m: &Monomial) -> Ranks {
        let mut entries = m.0.iter().flat_map(|word| [48, 32, 16, 0].map(|shift| (word >> shift) as u16));
        if self.order == Order::Lex {
            return entries.take_while(|&entry| entry != 0).map(|entry| self.entry(entry)).collect();
        }
        let mut ranks = Ranks::new();
        for _ in &self.ends {
            let degree = entries.next().unwrap_or(0);
            ranks.extend(entries.by_ref().take(degree.into()).map(|entry| self.entry(entry)));
        }
        ranks
    }

    fn monomial(&self, mut ranks: &[u16]) -> Result<MonomialBuf, Overflow> {
        if ranks.len() as u64 > self.max_degree() {
            return Err(Overflow);
        }
        let mut entries = Ranks::new();
        for &end in &self.ends {
            let own;
            (own, ranks) = ranks.split_at(ranks.partition_point(|&rank| usize::from(rank) < end));
            entries.extend((self.order != Order::Lex).then_some(own.len() as u16));
            entries.extend(own.iter().map(|&rank| self.entry(rank)));
        }
        Ok(MonomialBuf(packed(&entries, self.words)))
    }

    #[inline(never)]
    pub(super) fn pack(&self, powers: &mut dyn Iterator<Item = (usize, u64)>) -> Result<MonomialBuf, Overflow> {
        let mut ranks = Ranks::new();
        for (variable, exponent) in powers.filter(|&(_, exponent)| exponent > 0) {
            if exponent > self.max_degree() - ranks.len() as u64 {
                return Err(Overflow);
            }
            ranks.resize(ranks.len() + exponent as usize, self.rank(variable) as u16);
        }
        ranks.sort_unstable();
        self.monomial(&ranks)
    }

    #[inline(never)]
    pub(super) fn powers(&self, m: &Monomial) -> SmallVec<[(usize, u64); 4]> {
        self.ranks(m).chunk_by(u16::eq).map(|same| (self.rank(same[0].into()), same.len() as u64)).collect()
    }

    #[inline(never)]
    pub(super) fn degree(&self, m: &Monomial) -> u64 {
        self.ranks(m).len() as u64
    }

    #[inline(never)]
    pub(super) fn exponent(&self, m: &Monomial, variable: usize) -> u64 {
        let own = self.rank(variable) as u16;
        self.ranks(m).iter().filter(|&&rank| rank == own).count() as u64
    }

    #[inline(never)]
    pub(super) fn mul(&self, a: &Monomial, b: &Monomial) -> Result<MonomialBuf, Overflow> {
        let mut ranks = self.ranks(a);
        ranks.extend_from_slice(&self.ranks(b));
        ranks.sort_unstable();
        self.monomial(&ranks)
    }

    #[inline(never)]
    pub(super) fn divides(&self, a: &Monomial, b: &Monomial) -> bool {
        merged(&self.ranks(a), &self.ranks(b)).all(|(_, side)| side.is_ge())
    }

    #[inline(never)]
    pub(super) fn colon(&self, a: &Monomial, b: &Monomial) -> MonomialBuf {
        let (a, b) = (self.ranks(a), self.ranks(b));
        let ranks: Ranks = merged(&a, &b).filter(|(_, side)| side.is_lt()).map(|(rank, _)| rank).collect();
        self.monomial(&ranks).expect("it divides a monomial that fits")
    }

    #[inline(never)]
    pub(super) fn divisor_mask(&self, m: &Monomial) -> u64 {
        self.ranks(m).iter().fold(0, |mask, rank| mask | 1 << (rank % 64))
    }

    /// As a monomial is listed, with the ranks of the denominator complemented, and each block's end in between.
    #[inline(never)]
    pub(super) fn ratio(&self, a: &Monomial, b: &Monomial) -> Ratio {
        let (a, b, mut entries) = (self.ranks(a), self.ranks(b), Ranks::new());
        let mut factors = merged(&a, &b).filter(|(_, side)| side.is_ne()).peekable();
        for &end in &self.ends {
            let place = entries.len();
            entries.push(MIDDLE);
            while let Some((rank, side)) = factors.next_if(|&(rank, _)| usize::from(rank) < end) {
                entries.push(self.entry(if side.is_lt() { rank } else { !rank }));
                if self.order != Order::Lex {
                    entries[place] = entries[place].wrapping_add_signed(-(side as i16));
                }
            }
            entries.push(MIDDLE);
        }
        Ratio(packed(&entries, 2 * self.words))
    }
}
