//! The packing of exponents into words, and arithmetic on whole words.
//!
//! Exponents and block degrees are bit fields, laid out in the sequence in which the order compares them. Where the
//! order prefers a smaller exponent, the field is stored complemented. With `1` packed likewise, a product is
//! `a + b - 1` and a quotient is `a - b + 1`, word by word. The top bit of each field is a guard: the lowest field of
//! a word that leaves its range sets it, so no exponent can wrap unnoticed.

use std::ops::Range;

use super::{Monomial, MonomialBuf, Order, Overflow, Ratio, Words, copied};

const NARROWEST_BITS: u32 = 8;
const FIELDS_A_WORD: usize = 8;
/// Leaves room to add the degrees of two blocks, and then two such degrees, in a `u64`.
const WIDEST_BITS: u32 = 62;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Place {
    word: u32,
    shift: u32,
}

/// Variables whose degree has a field of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Block {
    variables: Range<usize>,
    degree: Place,
    /// For each word, the bits that hold these variables.
    mask: Vec<u64>,
}

/// The monomials in some number of variables, under one order, up to some degree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monoid {
    order: Order,
    bits: u32,
    places: Vec<Place>,
    /// For each byte of each word, the variable whose field starts in it.
    variable_at: Vec<Option<u32>>,
    blocks: Vec<Block>,
    one: MonomialBuf,
    /// The lowest bit of every field of a word.
    units: u64,
    /// The highest bit of every field of a word.
    guard: u64,
    top_shift: u32,
}

impl Monoid {
    /// The largest degree that any monoid holds.
    pub const MAX_DEGREE: u64 = (1 << (WIDEST_BITS - 1)) - 1;

    /// A monoid that holds degrees up to `degree` at least, or up to [`Self::MAX_DEGREE`] if that is less.
    pub fn new(variables: usize, order: Order, degree: u64) -> Self {
        let cut = match order {
            Order::Elimination(count) if (1..variables).contains(&count) => count,
            _ => variables,
        };
        Self::with_cut(variables, order, cut, degree)
    }

    /// A monoid whose first block of variables ends at `cut`.
    fn with_cut(variables: usize, order: Order, cut: usize, degree: u64) -> Self {
        let ranges: Vec<_> = std::iter::once(0..cut).chain((cut < variables).then_some(cut..variables)).collect();
        let fields = variables + ranges.len();
        let needed = (65 - degree.leading_zeros()).clamp(NARROWEST_BITS, WIDEST_BITS);
        let words = fields.div_ceil(64 / needed as usize);
        // Bits that the words have to spare go to the fields, which makes a restart less likely.
        let per_word = fields.div_ceil(words) as u32;
        let bits = (64 / per_word).min(WIDEST_BITS);
        let units = (0..per_word).map(|i| 1 << (i * bits)).sum::<u64>();
        let top_shift = (per_word - 1) * bits;

        let mut monoid = Self {
            order,
            bits,
            places: vec![Place::default(); variables],
            variable_at: vec![None; words * FIELDS_A_WORD],
            blocks: Vec::new(),
            one: MonomialBuf(Words::from_elem(0, words)),
            units,
            guard: units << (bits - 1),
            top_shift,
        };
        let place =
            |field: usize| Place { word: field as u32 / per_word, shift: top_shift - field as u32 % per_word * bits };
        for (index, range) in ranges.into_iter().enumerate() {
            let first = range.start + index;
            let degree = place(if order == Order::Lex { variables } else { first });
            let mut mask = vec![0; words];
            for (i, variable) in range.clone().enumerate() {
                let at = place(match order {
                    Order::Lex => i,
                    Order::Grlex => first + i + 1,
                    Order::Grevlex | Order::Elimination(_) => first + range.len() - i,
                });
                monoid.places[variable] = at;
                monoid.variable_at[at.word as usize * FIELDS_A_WORD + (at.shift / 8) as usize] = Some(variable as u32);
                mask[at.word as usize] |= monoid.max_degree() << at.shift;
            }
            if matches!(order, Order::Grevlex | Order::Elimination(_)) {
                monoid.one.0.iter_mut().zip(&mask).for_each(|(word, bits)| *word |= bits);
            }
            monoid.blocks.push(Block { variables: range, degree, mask });
        }
        monoid
    }

    /// The same monoid with room for much higher degrees, unless this is the widest.
    pub fn widened(&self) -> Option<Self> {
        let (degree, cut) = (self.max_degree(), self.blocks[0].variables.end);
        (degree < Self::MAX_DEGREE)
            .then(|| Self::with_cut(self.variables(), self.order, cut, degree.saturating_mul(degree)))
    }

    /// A monoid with one more variable at the end, in which monomials of equal degree compare as they do here once
    /// that variable is set to 1.
    ///
    /// Every order but grlex extends to itself. Grlex needs a block for the new variable, which [`Self::order`] does
    /// not show.
    pub fn homogenized(&self, degree: u64) -> Self {
        match self.order {
            Order::Grlex => Self::with_cut(self.variables() + 1, self.order, self.blocks[0].variables.end, degree),
            order => Self::new(self.variables() + 1, order, degree),
        }
    }

    /// The number of variables.
    #[inline]
    pub fn variables(&self) -> usize {
        self.places.len()
    }

    /// The monomial order.
    pub fn order(&self) -> Order {
        self.order
    }

    /// Whether a higher degree always makes a larger monomial.
    pub fn is_graded(&self) -> bool {
        self.variables() <= 1 || (self.order != Order::Lex && self.blocks.len() == 1)
    }

    /// The largest degree that fits.
    #[inline]
    pub fn max_degree(&self) -> u64 {
        (1 << (self.bits - 1)) - 1
    }

    /// The number of 64-bit words in a monomial.
    #[inline]
    pub fn words(&self) -> usize {
        self.one.0.len()
    }

    #[inline]
    pub(super) fn guard(&self) -> u64 {
        self.guard
    }

    /// The monomial 1.
    #[inline]
    pub fn one(&self) -> &Monomial {
        &self.one
    }

    /// The product of the given powers `(variable, exponent)`. A variable may occur more than once.
    pub fn from_powers(&self, powers: impl IntoIterator<Item = (usize, u64)>) -> Result<MonomialBuf, Overflow> {
        let mut words = Words::from_elem(0, self.words());
        for (variable, exponent) in powers {
            let degree = self.blocks[usize::from(!self.blocks[0].variables.contains(&variable))].degree;
            if exponent > self.max_degree() - (words[degree.word as usize] >> degree.shift & self.max_degree()) {
                return Err(Overflow);
            }
            for place in [self.places[variable], degree] {
                words[place.word as usize] += exponent << place.shift;
            }
        }
        words.iter_mut().zip(&self.one.0).for_each(|(word, one)| *word ^= one);
        Ok(MonomialBuf(words))
    }

    /// The monomial with these exponents, one for each variable.
    pub fn from_exponents(&self, exponents: impl IntoIterator<Item = u64>) -> Result<MonomialBuf, Overflow> {
        self.from_powers(exponents.into_iter().enumerate())
    }

    #[inline]
    fn field(&self, m: &Monomial, place: Place) -> u64 {
        (m.0[place.word as usize] ^ self.one.0[place.word as usize]) >> place.shift & self.max_degree()
    }

    /// The exponent of one variable.
    #[inline]
    pub fn exponent(&self, m: &Monomial, variable: usize) -> u64 {
        self.field(m, self.places[variable])
    }

    /// The exponent of each variable in turn.
    #[inline]
    pub fn exponents<'a>(&'a self, m: &'a Monomial) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator + 'a {
        self.places.iter().map(move |&place| self.field(m, place))
    }

    /// The variables that occur, in no particular sequence, with their exponents. It skips a word of zeros at a step.
    #[inline]
    pub fn powers<'a>(&'a self, m: &'a Monomial) -> impl Iterator<Item = (usize, u64)> + 'a {
        let words = m.0.iter().zip(&self.one.0).map(|(word, one)| word ^ one).enumerate();
        words.filter(|&(_, word)| word != 0).flat_map(move |(position, word)| {
            let nonzero = (word + (self.guard - self.units)) & self.guard;
            let guards = std::iter::successors(Some(nonzero), |bits| Some(bits & (bits - 1)).filter(|&rest| rest != 0));
            guards.filter_map(move |bits| {
                let shift = bits.trailing_zeros() + 1 - self.bits;
                let variable = self.variable_at[position * FIELDS_A_WORD + (shift / 8) as usize]?;
                Some((variable as usize, word >> shift & self.max_degree()))
            })
        })
    }

    /// A key to sort by: monomials with different prefixes compare as those do.
    #[inline]
    pub(crate) fn prefix(&self, m: &Monomial) -> u128 {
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

    /// The total degree.
    #[inline]
    pub fn degree(&self, m: &Monomial) -> u64 {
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

    /// `a * b`.
    #[inline]
    pub fn mul(&self, a: &Monomial, b: &Monomial) -> Result<MonomialBuf, Overflow> {
        self.checked(self.combine(a, b, |a, b, one| a.wrapping_add(b).wrapping_sub(one)))
    }

    /// `a` to the `exponent`.
    pub fn pow(&self, a: &Monomial, exponent: u64) -> Result<MonomialBuf, Overflow> {
        self.from_exponents(self.exponents(a).map(|e| e.saturating_mul(exponent)))
    }

    /// The exponent of the highest power of `a` that divides `b`; 0 if `a` is 1.
    pub fn multiplicity(&self, a: &Monomial, b: &Monomial) -> u64 {
        self.exponents(a).zip(self.exponents(b)).filter_map(|(a, b)| b.checked_div(a)).min().unwrap_or(0)
    }

    /// Whether `a` divides `b`.
    #[inline]
    pub fn divides(&self, a: &Monomial, b: &Monomial) -> bool {
        let words = a.0.iter().zip(&b.0).zip(&self.one.0);
        words.fold(0, |bits, ((&a, &b), &one)| bits | b.wrapping_sub(a).wrapping_add(one)) & self.guard == 0
    }

    /// `a / b`, where `b` divides `a`.
    #[inline]
    pub fn div(&self, a: &Monomial, b: &Monomial) -> MonomialBuf {
        debug_assert!(self.divides(b, a));
        MonomialBuf(self.combine(a, b, |a, b, one| a.wrapping_sub(b).wrapping_add(one)))
    }

    /// `lcm(a, b) / b`: the least monomial that takes `b` to a multiple of `a`.
    #[inline]
    pub fn colon(&self, a: &Monomial, b: &Monomial) -> MonomialBuf {
        let mut words = self.combine(a, b, |a, b, one| self.saturating_difference(a ^ one, b ^ one));
        for block in &self.blocks {
            // Multiplying by `units` sums a word's fields in its top one. The sum is at most a's degree, so it fits.
            let sums = words.iter().zip(&block.mask).map(|(word, mask)| (word & mask).wrapping_mul(self.units));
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

    /// The least common multiple.
    #[inline]
    pub fn lcm(&self, a: &Monomial, b: &Monomial) -> Result<MonomialBuf, Overflow> {
        self.mul(&self.colon(a, b), b)
    }

    /// Whether `a` and `b` have no variable in common.
    #[inline]
    pub fn are_coprime(&self, a: &Monomial, b: &Monomial) -> bool {
        *self.colon(a, b) == *a
    }

    /// Words with every field at its largest. Every monomial divides them, and that is all that they are good for.
    pub(super) fn ceiling(&self) -> MonomialBuf {
        MonomialBuf(self.one.0.iter().map(|one| (self.guard - self.units) ^ one).collect())
    }

    /// Changes an exponent of a [`Self::ceiling`].
    pub(super) fn set_exponent(&self, ceiling: &mut MonomialBuf, variable: usize, exponent: u64) {
        let place = self.places[variable];
        ceiling.0[place.word as usize] ^= (self.field(ceiling, place) ^ exponent) << place.shift;
    }

    /// Bits for the variables that occur in `m`, some perhaps shared. A multiple of `m` has all of them.
    #[inline]
    pub(super) fn divisor_mask(&self, m: &Monomial) -> u64 {
        let nonzero =
            m.0.iter().zip(&self.one.0).map(|(word, one)| ((word ^ one) + (self.guard - self.units)) & self.guard);
        nonzero.fold(0, |mask: u64, bits| mask.rotate_right(1) | bits)
    }

    /// The variable of which `m` is a positive power, if there is one.
    pub fn only_variable(&self, m: &Monomial) -> Option<usize> {
        let (variable, exponent) = self.powers(m).next()?;
        (exponent == self.degree(m)).then_some(variable)
    }

    /// The formal quotient `a / b`, which never overflows.
    #[inline]
    pub fn ratio(&self, a: &Monomial, b: &Monomial) -> Ratio {
        Ratio(self.combine(a, b, |a, b, _| (a | self.guard) - b))
    }
}
