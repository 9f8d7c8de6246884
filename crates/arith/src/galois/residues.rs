//! Residues in `0..p`, for any prime below 2^64.

use super::interface::Arithmetic;
use crate::long::{from_words, words};

#[derive(Clone, Copy, Debug)]
pub(super) struct Residues {
    pub(super) p: u64,
    /// `floor((2^64 - 1) / p)`, for Barrett's reduction.
    reciprocal: u64,
    /// `floor((2^128 - 1) / d) - 2^64`, where `d` is `p` shifted to the top of a word.
    wide_reciprocal: u64,
}

impl Residues {
    pub(super) fn new(p: u64) -> Self {
        Self { p, reciprocal: u64::MAX / p, wide_reciprocal: (u128::MAX / u128::from(p << p.leading_zeros())) as u64 }
    }

    #[inline(always)]
    pub(super) fn reduce(&self, x: u64) -> u64 {
        // The estimated quotient is short by at most 1.
        let rest = x - ((u128::from(x) * u128::from(self.reciprocal)) >> 64) as u64 * self.p;
        rest.min(rest.wrapping_sub(self.p))
    }

    /// For `x` below `2^64 p`: Möller and Granlund, "Improved division by invariant integers" (2011), Algorithm 4.
    #[inline(always)]
    pub(super) fn reduce_wide(&self, x: u128) -> u64 {
        let shift = self.p.leading_zeros() % 64;
        let (x, d) = (x << shift, self.p << shift);
        let estimate = ((x >> 64) * u128::from(self.wide_reciprocal)).wrapping_add(x);
        let rest = (x as u64).wrapping_sub(((estimate >> 64) as u64).wrapping_add(1).wrapping_mul(d));
        let rest = std::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(d), rest);
        rest.min(rest.wrapping_sub(d)) >> shift
    }

    /// The residue of `2^64 high + low`, for a residue `high`.
    #[inline(always)]
    pub(super) fn append(&self, high: u64, low: u64) -> u64 {
        self.reduce_wide(u128::from(high) << 64 | u128::from(low))
    }

    /// The residue of a sum of words times residues, of which there are fewer than 2^64.
    #[inline(always)]
    pub(super) fn sum_of_words(&self, products: impl Iterator<Item = u128>) -> u64 {
        let (sum, carries) = products.fold((0u128, 0), |(sum, carries), product| {
            let (sum, carry) = sum.overflowing_add(product);
            (sum, carries + u64::from(carry))
        });
        let high = (sum >> 64) as u64;
        self.append(if carries == 0 && high < self.p { high } else { self.append(carries, high) }, sum as u64)
    }

    /// The residue of the number with these words, lowest first.
    #[inline]
    pub(super) fn of_words(&self, words: &[u64]) -> u64 {
        if words.len() < 8 || self.p >> 62 != 0 {
            return words.iter().rfold(0, |high, &word| self.append(high, word));
        }
        // Two words at a step, with no reduction: the sum stays below 3 * 2^126 + 2^64.
        let one = self.append(1, 0);
        let two = self.append(one, 0);
        let ([one, two, three], (rest, pairs)) = ([one, two, self.append(two, 0)].map(u128::from), words.as_rchunks());
        let step = |sum: u128, &[low, high]: &[u64; 2]| {
            (sum >> 64) * three + u128::from(sum as u64) * two + (u128::from(high) * one + u128::from(low))
        };
        let sum = pairs.iter().rfold(0, step);
        [(sum >> 64) as u64, sum as u64].iter().chain(rest).fold(0, |high, &word| self.append(high, word))
    }

    /// The product of two polynomials, unless `p` is too long for that to be quickest as one product of integers, with
    /// the coefficients packed end to end.
    pub(super) fn packed_product(&self, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        let len = a.len().min(b.len());
        let width = ((u128::from(self.p - 1).pow(2).checked_mul(len as u128)?.checked_ilog2()?) + 1) as usize;
        // Measured against transforms, whose time does not depend on the width.
        if width * width * len.isqrt() > 24_000 || width > 32 {
            return None;
        }
        let packed = |f: &[u64]| {
            let mut words = vec![0; f.len() * width / 64 + 2];
            for (at, &c) in (0..).step_by(width).zip(f) {
                words[at / 64] |= c << (at % 64);
                words[at / 64 + 1] |= c >> 1 >> (63 - at % 64);
            }
            from_words(&words)
        };
        let (mut product, len) = (words(&(packed(a) * packed(b))).into_owned(), a.len() + b.len() - 1);
        product.resize(len * width / 64 + 2, 0);
        let sum =
            |at: usize| ((u128::from(product[at / 64 + 1]) << 64 | u128::from(product[at / 64])) >> (at % 64)) as u64;
        Some((0..len).map(|i| self.reduce(sum(i * width) & ((1 << width) - 1))).collect())
    }

    /// For `x` below `2^64 p`.
    #[inline(always)]
    pub(super) fn reduce_sum(&self, x: u128) -> u64 {
        if self.p >> 27 == 0 && x >> 64 == 0 { self.reduce(x as u64) } else { self.reduce_wide(x) }
    }
}

impl Arithmetic for Residues {
    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(self.p - b);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.p), difference)
    }

    #[inline(always)]
    fn neg(&self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.p - a }
    }

    #[inline(always)]
    fn mul(&self, a: u64, b: u64) -> u64 {
        if self.p >> 32 == 0 { self.reduce(a * b) } else { self.reduce_wide(u128::from(a) * u128::from(b)) }
    }

    fn inverse(&self, a: u64) -> u64 {
        // Euclid's algorithm. The remainders are `a` times their cofactors, whose signs alternate.
        let (mut previous, mut current, mut is_negative) = ((self.p, 0), (a, 1), false);
        while current.0 > 1 {
            let next = (previous.0 % current.0, previous.1 + previous.0 / current.0 * current.1);
            (previous, current, is_negative) = (current, next, !is_negative);
        }
        debug_assert_eq!(current.0, 1, "{a} has no inverse modulo {}", self.p);
        if is_negative { self.p - current.1 } else { current.1 }
    }

    #[inline(always)]
    fn sum_of_products(&self, pairs: impl ExactSizeIterator<Item = (u64, u64)>) -> u64 {
        let products = pairs.map(|(a, b)| u128::from(a) * u128::from(b));
        if (products.len() as u64) < self.reciprocal {
            self.reduce_sum(products.sum())
        } else {
            self.sum_of_words(products)
        }
    }

    fn combine(&self, s: u64, a: &mut [u64], t: u64, b: &[u64]) {
        let (this, pairs) = (*self, a.iter_mut().zip(b));
        if self.p >> 63 != 0 {
            return pairs.for_each(|(a, &b)| *a = this.add(this.mul(s, *a), this.mul(t, b)));
        }
        // Shoup's product with a constant, which is below 2p.
        let times = |w: u64| {
            let scaled = (u128::from(w) << 64) / u128::from(this.p);
            move |x: u64| {
                let quotient = ((u128::from(x) * u128::from(scaled as u64)) >> 64) as u64;
                let rest = x.wrapping_mul(w).wrapping_sub(quotient.wrapping_mul(this.p));
                // Keeps the compiler from vectorising: without 64-bit products in lanes, that is slower.
                std::hint::black_box(());
                rest.min(rest.wrapping_sub(this.p))
            }
        };
        let times_t = times(t);
        if s == 1 {
            return pairs.for_each(|(a, &b)| *a = this.add(*a, times_t(b)));
        }
        let times_s = times(s);
        pairs.for_each(|(a, &b)| *a = this.add(times_s(*a), times_t(b)));
    }
}
