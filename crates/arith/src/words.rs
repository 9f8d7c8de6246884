//! Elements as machine words, for algorithms that multiply over the integers and reduce afterwards.

use num_bigint::BigUint;

use crate::long::number;
use crate::{BigPrime, Field, Montgomery, Rational, Rationals, SmallPrime};

/// A field whose elements can be read as integers. GF(p) stores `a` as `a R mod p`, for some fixed unit `R`.
pub trait Words: Field {
    /// The stored integer, lowest word first. In characteristic 0 there is none, and nothing is yielded.
    fn words(&self, a: &Self::Element) -> impl Iterator<Item = u64>;

    /// The sum of `words[i] * elements[i]`, times some fixed unit. There are fewer than 2^30, and words are below 2^63.
    fn word_dot(&self, words: &[u64], elements: &[Self::Element]) -> Self::Element;

    /// The `k` of GF(p^k). Above 1, the two methods before serve only in [`Self::prime_field`].
    #[inline]
    fn extension_degree(&self) -> usize {
        1
    }

    /// The field of the coordinates.
    fn prime_field(&self) -> Self {
        self.clone()
    }

    /// Appends the `k` coefficients of `a` as a polynomial in the generator `w`, lowest first.
    fn append_coordinates(&self, a: &Self::Element, coordinates: &mut Vec<Self::Element>) {
        coordinates.push(a.clone());
    }

    /// The value at `w` of a polynomial over the prime field, with from 1 to `2k - 1` coefficients.
    fn element(&self, coefficients: &[Self::Element]) -> Self::Element {
        coefficients[0].clone()
    }
}

impl Words for SmallPrime {
    #[inline]
    fn words(&self, a: &u32) -> impl Iterator<Item = u64> {
        std::iter::once(u64::from(*a))
    }

    #[inline]
    fn word_dot(&self, words: &[u64], elements: &[u32]) -> u32 {
        let sum: u128 = words.iter().zip(elements).map(|(&word, &a)| u128::from(word) * u128::from(a)).sum();
        let digits = [(sum >> 32) as u32, sum as u32];
        digits
            .iter()
            .fold(self.reduce((sum >> 64) as u64), |rest, &digit| self.reduce(u64::from(rest) << 32 | u64::from(digit)))
    }
}

impl<const N: usize> Words for Montgomery<N> {
    #[inline]
    fn words(&self, a: &[u64; N]) -> impl Iterator<Item = u64> {
        (*a).into_iter()
    }

    #[inline]
    fn word_dot(&self, words: &[u64], elements: &[[u64; N]]) -> [u64; N] {
        self.word_dot_over_two_words(words, elements)
    }
}

impl Words for BigPrime {
    fn words(&self, a: &BigUint) -> impl Iterator<Item = u64> {
        a.iter_u64_digits()
    }

    fn word_dot(&self, words: &[u64], elements: &[BigUint]) -> BigUint {
        let mut sum = vec![0; elements.iter().map(|a| a.iter_u64_digits().len()).max().unwrap_or(0) + 2];
        for (&word, a) in words.iter().zip(elements) {
            let (mut digits, mut carry) = (a.iter_u64_digits(), 0);
            sum.iter_mut().for_each(|s| (*s, carry) = digits.next().unwrap_or(0).carrying_mul_add(word, *s, carry));
        }
        self.integer(&number(&sum).into())
    }
}

impl Words for Rationals {
    fn words(&self, _: &Rational) -> impl Iterator<Item = u64> {
        std::iter::empty()
    }

    fn word_dot(&self, words: &[u64], elements: &[Rational]) -> Rational {
        let mut sum = self.zero();
        words.iter().zip(elements).for_each(|(&word, a)| self.add_product(&mut sum, a, &self.integer(&word.into())));
        sum
    }
}
