//! A sequence of monomials in one allocation.

use std::ops::{Index, Range};

use ref_cast::RefCast;

use super::{Monoid, Monomial};

/// Monomials of one monoid, stored end to end.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MonomialList {
    pub(super) words: Vec<u64>,
    pub(super) stride: usize,
    len: usize,
}

impl MonomialList {
    /// An empty list.
    pub fn new(monoid: &Monoid) -> Self {
        Self::with_capacity(monoid, 0)
    }

    /// An empty list with room for `capacity` monomials.
    pub fn with_capacity(monoid: &Monoid, capacity: usize) -> Self {
        Self { words: Vec::with_capacity(capacity * monoid.words()), stride: monoid.words(), len: 0 }
    }

    /// A list of the given monomials.
    pub fn collect<'a>(monoid: &Monoid, monomials: impl IntoIterator<Item = &'a Monomial>) -> Self {
        let monomials = monomials.into_iter();
        let mut list = Self::with_capacity(monoid, monomials.size_hint().0);
        monomials.for_each(|m| list.push(m));
        list
    }

    /// The number of monomials.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Appends a monomial.
    #[inline]
    pub fn push(&mut self, m: &Monomial) {
        debug_assert_eq!(m.0.len(), self.stride);
        // A call to `memcpy` would cost more than the two or three words that it copies.
        match m.0 {
            [a] => self.words.push(a),
            [a, b] => self.words.extend([a, b]),
            [a, b, c] => self.words.extend([a, b, c]),
            ref words => self.words.extend_from_slice(words),
        }
        self.len += 1;
    }

    /// [`Self::push`], where the number of words is a constant.
    #[inline(always)]
    pub(super) fn push_words(&mut self, words: &[u64]) {
        self.words.extend_from_slice(words);
        self.len += 1;
    }

    /// Appends `a / b`, where `b` divides `a`.
    #[inline]
    pub fn push_quotient(&mut self, monoid: &Monoid, a: &Monomial, b: &Monomial) {
        if monoid.dense().is_none() {
            return self.push(&monoid.div(a, b));
        }
        let words = a.0.iter().zip(&b.0).zip(&monoid.one().0);
        self.words.extend(words.map(|((a, b), one)| a.wrapping_sub(*b).wrapping_add(*one)));
        self.len += 1;
    }

    /// Removes the last monomial.
    #[inline]
    pub fn pop(&mut self) {
        self.len -= 1;
        self.words.truncate(self.len * self.stride);
    }

    /// Frees the memory that is not in use.
    pub fn shrink_to_fit(&mut self) {
        self.words.shrink_to_fit();
    }

    /// Appends `other[range]`.
    #[inline]
    pub fn extend_from(&mut self, other: &Self, range: Range<usize>) {
        self.words.extend_from_slice(&other.words[range.start * self.stride..range.end * self.stride]);
        self.len += range.len();
    }

    /// Removes a monomial, and moves the last one to its place.
    pub(super) fn swap_remove(&mut self, i: usize) {
        self.len -= 1;
        self.words.copy_within(self.len * self.stride.., i * self.stride);
        self.words.truncate(self.len * self.stride);
    }

    /// Removes every monomial.
    pub fn clear(&mut self) {
        self.words.clear();
        self.len = 0;
    }

    /// The monomials in turn.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Monomial> + DoubleEndedIterator + Clone {
        self.words.chunks_exact(self.stride).map(Monomial::ref_cast)
    }
}

impl Index<usize> for MonomialList {
    type Output = Monomial;

    #[inline]
    fn index(&self, i: usize) -> &Monomial {
        Monomial::ref_cast(&self.words[i * self.stride..][..self.stride])
    }
}
