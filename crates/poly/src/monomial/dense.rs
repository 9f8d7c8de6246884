//! The packing of exponents into words, and arithmetic on whole words.
//!
//! Exponents and block degrees are bit fields, laid out in the sequence in which the order compares them. Where the
//! order prefers a smaller exponent, the field is stored complemented. With `1` packed likewise, a product is
//! `a + b - 1` and a quotient is `a - b + 1`, word by word. The top bit of each field is a guard: the lowest field of
//! a word that leaves its range sets it, so no exponent can wrap unnoticed.
//!
//! Under weights, a field holds the exponent times the weight. A degree is then still a sum of fields, and only packing
//! and unpacking know of the weights.

use super::weight::Weight;
use super::{Monomial, MonomialBuf, Order, Overflow, Ratio, Words, copied};

const NARROWEST_BITS: u32 = 8;
/// Leaves room to add the degrees of two blocks, and then two such degrees, in a `u64`. More blocks get fewer bits.
pub(super) const WIDEST_BITS: u32 = 62;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Place {
    word: u32,
    shift: u32,
}

/// Variables whose degree has a field of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Block {
    degree: Place,
    first_word: usize,
    /// For each word from that one on, the bits that hold these variables.
    mask: Vec<u64>,
}

/// A field has at least eight bits, so the guards of eight words fit into one if each is shifted by its position.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Folded {
    /// The bits that stand for variables, and not for degrees.
    mask: u64,
    variables: [u32; 64],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Dense {
    bits: u32,
    places: Box<[Place]>,
    /// For each variable, the degree of its block.
    degree_places: Box<[Place]>,
    /// Empty if they are all equal.
    pub weights: Box<[Weight]>,
    /// For each eight words, where their variables are once the words' guards are folded into one.
    folded: Box<[Folded]>,
    blocks: Vec<Block>,
    one: MonomialBuf,
    /// The lowest bit of every field of a word.
    units: u64,
    /// The highest bit of every field of a word.
    guard: u64,
    top_shift: u32,
}

impl Dense {
    /// A packing for degrees up to `degree`, or as high as any packing of blocks that end at `ends` goes.
    pub(super) fn new(order: Order, ends: &[usize], weights: Vec<Weight>, degree: u64) -> Self {
        let variables = ends[ends.len() - 1];
        let fields = variables + ends.len();
        let widest = WIDEST_BITS + 1 - ends.len().max(2).next_power_of_two().ilog2();
        let needed = (65 - degree.leading_zeros()).clamp(NARROWEST_BITS, widest);
        let words = fields.div_ceil(64 / needed as usize);
        // Bits that the words have to spare go to the fields, which makes a restart less likely.
        let per_word = fields.div_ceil(words) as u32;
        let bits = (64 / per_word).min(widest);
        let units = (0..per_word).map(|i| 1 << (i * bits)).sum::<u64>();
        let top_shift = (per_word - 1) * bits;

        let mut dense = Self {
            bits,
            places: vec![Place::default(); variables].into(),
            degree_places: vec![Place::default(); variables].into(),
            weights: weights.into(),
            folded: vec![Folded { mask: 0, variables: [0; 64] }; words.div_ceil(8)].into(),
            blocks: Vec::new(),
            one: MonomialBuf(Words::from_elem(0, words)),
            units,
            guard: units << (bits - 1),
            top_shift,
        };
        let place =
            |field: usize| Place { word: field as u32 / per_word, shift: top_shift - field as u32 % per_word * bits };
        let mut start = 0;
        for (index, &end) in ends.iter().enumerate() {
            let first = start + index;
            let degree = place(if order == Order::Lex { variables } else { first });
            let first_word = place(first).word as usize;
            let mut mask = vec![0; place(end + index).word as usize + 1 - first_word];
            for (i, variable) in (start..end).enumerate() {
                let at = place(match order {
                    Order::Lex => i,
                    Order::Grlex => first + i + 1,
                    _ => end + index - i,
                });
                (dense.places[variable], dense.degree_places[variable]) = (at, degree);
                let (folded, bit) = (&mut dense.folded[at.word as usize / 8], at.shift + bits - 1 - at.word % 8);
                folded.mask |= 1 << bit;
                folded.variables[bit as usize] = variable as u32;
                mask[at.word as usize - first_word] |= dense.max_degree() << at.shift;
            }
            if !matches!(order, Order::Lex | Order::Grlex) {
                dense.one.0[first_word..].iter_mut().zip(&mask).for_each(|(word, bits)| *word |= bits);
            }
            dense.blocks.push(Block { degree, first_word, mask });
            start = end;
        }
        dense
    }

    #[inline]
    pub(super) fn max_degree(&self) -> u64 {
        (1 << (self.bits - 1)) - 1
    }

    #[inline]
    pub(super) fn words(&self) -> usize {
        self.one.0.len()
    }

    #[inline]
    pub(super) fn guard(&self) -> u64 {
        self.guard
    }

    #[inline]
    pub(super) fn one(&self) -> &Monomial {
        &self.one
    }

    #[inline]
    pub(super) fn pack(&self, powers: impl IntoIterator<Item = (usize, u64)>) -> Result<MonomialBuf, Overflow> {
        let mut words = Words::from_elem(0, self.words());
        for (variable, exponent) in powers {
            let (degree, field) = (self.degree_places[variable], self.weighted(variable, exponent));
            if field > self.max_degree() - (words[degree.word as usize] >> degree.shift & self.max_degree()) {
                return Err(Overflow);
            }
            for place in [self.places[variable], degree] {
                words[place.word as usize] += field << place.shift;
            }
        }
        words.iter_mut().zip(&self.one.0).for_each(|(word, one)| *word ^= one);
        Ok(MonomialBuf(words))
    }

    #[inline]
    fn field(&self, m: &Monomial, place: Place) -> u64 {
        (m.0[place.word as usize] ^ self.one.0[place.word as usize]) >> place.shift & self.max_degree()
    }

    /// What the field of a variable holds for this exponent. It saturates.
    #[inline]
    fn weighted(&self, variable: usize, exponent: u64) -> u64 {
        self.weights.get(variable).map_or(exponent, |weight| exponent.saturating_mul(weight.value))
    }

    /// The exponent for which the field of a variable holds this.
    #[inline]
    pub(super) fn unweighted(&self, variable: usize, field: u64) -> u64 {
        self.weights.get(variable).map_or(field, |weight| weight.divide(field))
    }

    /// Each exponent times its weight.
    #[inline]
    pub(super) fn fields<'a>(
        &'a self,
        m: &'a Monomial,
    ) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator + 'a {
        self.places.iter().map(move |&place| self.field(m, place))
    }

    #[inline]
    pub(super) fn exponent(&self, m: &Monomial, variable: usize) -> u64 {
        self.unweighted(variable, self.field(m, self.places[variable]))
    }

    #[inline]
    pub(super) fn powers<'a>(&'a self, m: &'a Monomial) -> impl Iterator<Item = (usize, u64)> + 'a {
        Powers { dense: self, m, next: 0, guards: 0 }
    }

    /// The guards of the variables that occur in the eight words from `8 * eight` on, folded into one.
    #[inline(always)]
    fn occurring(&self, m: &Monomial, eight: usize) -> u64 {
        let words = m.0[8 * eight..].iter().zip(&self.one.0[8 * eight..]).take(8);
        let nonzero = words.map(|(word, one)| ((word ^ one) + (self.guard - self.units)) & self.guard);
        nonzero.zip(0..).fold(0, |all, (own, shift)| all | own >> shift) & self.folded[eight].mask
    }

    #[inline]
    pub(super) fn prefix(&self, m: &Monomial) -> u128 {
        let second = match m.0[..] {
            [_] => 0,
            [_, second] | [_, second, _] => second,
            // Most words are those of 1. So take the first other one, behind a byte that orders its position.
            _ => match (1..m.0.len().min(127)).find(|&i| m.0[i] != self.one.0[i]) {
                Some(i) if m.0[i] > self.one.0[i] => (255 - i as u64) << 56 | m.0[i] >> 8,
                Some(i) => (i as u64) << 56 | m.0[i] >> 8,
                None => 127 << 56,
            },
        };
        u128::from(m.0[0]) << 64 | u128::from(second)
    }

    #[inline]
    pub(super) fn degree(&self, m: &Monomial) -> u64 {
        self.blocks.iter().map(|block| self.field(m, block.degree)).sum()
    }

    #[inline]
    fn combine(&self, a: &Monomial, b: &Monomial, word: impl Fn(u64, u64, u64) -> u64) -> Words {
        let mut words = copied(&a.0);
        words.iter_mut().zip(&b.0).zip(&self.one.0).for_each(|((a, &b), &one)| *a = word(*a, b, one));
        words
    }

    #[inline]
    fn checked(&self, words: Words) -> Result<MonomialBuf, Overflow> {
        if words.iter().all(|word| word & self.guard == 0) { Ok(MonomialBuf(words)) } else { Err(Overflow) }
    }

    #[inline]
    pub(super) fn mul(&self, a: &Monomial, b: &Monomial) -> Result<MonomialBuf, Overflow> {
        self.checked(self.combine(a, b, |a, b, one| a.wrapping_add(b).wrapping_sub(one)))
    }

    #[inline]
    pub(super) fn divides(&self, a: &Monomial, b: &Monomial) -> bool {
        let words = a.0.iter().zip(&b.0).zip(&self.one.0);
        words.fold(0, |bits, ((&a, &b), &one)| bits | b.wrapping_sub(a).wrapping_add(one)) & self.guard == 0
    }

    #[inline]
    pub(super) fn div(&self, a: &Monomial, b: &Monomial) -> MonomialBuf {
        debug_assert!(self.divides(b, a));
        MonomialBuf(self.combine(a, b, |a, b, one| a.wrapping_sub(b).wrapping_add(one)))
    }

    #[inline]
    pub(super) fn colon(&self, a: &Monomial, b: &Monomial) -> MonomialBuf {
        let mut words = self.combine(a, b, |a, b, one| self.saturating_difference(a ^ one, b ^ one));
        for block in &self.blocks {
            // Multiplying by `units` sums a word's fields in its top one. The sum is at most a's degree, so it fits.
            let sums = words[block.first_word..]
                .iter()
                .zip(&block.mask)
                .map(|(word, mask)| (word & mask).wrapping_mul(self.units));
            let degree = sums.fold(0, u64::wrapping_add) >> self.top_shift & self.max_degree();
            let word = &mut words[block.degree.word as usize];
            *word = *word & !(self.max_degree() << block.degree.shift) | degree << block.degree.shift;
        }
        words.iter_mut().zip(&self.one.0).for_each(|(word, one)| *word ^= one);
        MonomialBuf(words)
    }

    /// `max(a - b, 0)` in each field of two words that are not complemented.
    #[inline]
    fn saturating_difference(&self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guard) - b;
        let not_negative = difference & self.guard;
        difference & (not_negative - (not_negative >> (self.bits - 1)))
    }

    /// Words with every field at its largest. Every monomial divides them, and that is all that they are good for.
    pub(super) fn ceiling(&self) -> MonomialBuf {
        MonomialBuf(self.one.0.iter().map(|one| (self.guard - self.units) ^ one).collect())
    }

    /// Changes an exponent of a [`Self::ceiling`].
    pub(super) fn set_exponent(&self, ceiling: &mut MonomialBuf, variable: usize, exponent: u64) {
        let (place, field) = (self.places[variable], self.weighted(variable, exponent));
        ceiling.0[place.word as usize] ^= (self.field(ceiling, place) ^ field) << place.shift;
    }

    #[inline]
    pub(super) fn divisor_mask(&self, m: &Monomial) -> u64 {
        let nonzero =
            m.0.iter().zip(&self.one.0).map(|(word, one)| ((word ^ one) + (self.guard - self.units)) & self.guard);
        nonzero.fold(0, |mask: u64, bits| mask.rotate_right(1) | bits)
    }

    #[inline]
    pub(super) fn ratio(&self, a: &Monomial, b: &Monomial) -> Ratio {
        Ratio(self.combine(a, b, |a, b, _| (a | self.guard) - b))
    }
}

/// See [`Dense::powers`].
struct Powers<'a> {
    dense: &'a Dense,
    m: &'a Monomial,
    /// The eight words after the current ones.
    next: usize,
    /// Those of the current words' variables that are still to come.
    guards: u64,
}

impl Iterator for Powers<'_> {
    type Item = (usize, u64);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, u64)> {
        while self.guards == 0 {
            self.dense.folded.get(self.next)?;
            (self.guards, self.next) = (self.dense.occurring(self.m, self.next), self.next + 1);
        }
        let variable = self.dense.folded[self.next - 1].variables[self.guards.trailing_zeros() as usize % 64] as usize;
        self.guards &= self.guards - 1;
        Some((variable, self.dense.exponent(self.m, variable)))
    }
}
