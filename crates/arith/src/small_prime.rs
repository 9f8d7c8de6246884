//! Prime fields below 2^31, whose residues fit 32 bits.

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

use crate::{Field, FiniteField, PrimeField};

/// GF(p) for a prime below 2^31. Elements are residues in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SmallPrime {
    prime: u32,
    /// `floor((2^64 - 1) / p)`, for Barrett's reduction.
    reciprocal: u64,
}

impl SmallPrime {
    /// The field of `prime` elements, or `None` outside `2..2^31`. The caller has made sure that it is prime.
    pub fn new(prime: u32) -> Option<Self> {
        (2..1 << 31).contains(&prime).then(|| Self { prime, reciprocal: u64::MAX / u64::from(prime) })
    }

    /// The characteristic.
    #[inline]
    pub fn prime(&self) -> u32 {
        self.prime
    }

    /// `x mod p`.
    #[inline]
    pub fn reduce(&self, x: u64) -> u32 {
        // The estimated quotient is short by at most 1, so the remainder is below 2p < 2^32.
        let quotient = ((u128::from(x) * u128::from(self.reciprocal)) >> 64) as u64;
        self.subtract_prime_once((x - quotient * u64::from(self.prime)) as u32)
    }

    /// The residue of the number with these words, lowest first.
    #[inline]
    pub(crate) fn residue(&self, words: &[u64]) -> u32 {
        self.residue_from_top(words.iter().rev().copied())
    }

    #[inline]
    fn residue_from_top(&self, words: impl Iterator<Item = u64>) -> u32 {
        // These are 2^64 and 2^128 modulo p, and at most p. So the sum stays below 2^96, and is reduced only at the end.
        let one_word = self.reciprocal.wrapping_mul(self.prime.into()).wrapping_neg();
        let two_words = u64::from(self.reduce(one_word * one_word));
        let sum = words.fold(0u128, |sum, word| {
            u128::from(sum as u64) * u128::from(one_word)
                + (u128::from((sum >> 64) as u64 * two_words) + u128::from(word))
        });
        self.reduce((sum >> 64) as u64 * one_word + u64::from(self.reduce(sum as u64)))
    }

    /// `residue / p` to 64 binary places, of which the first 32 are right.
    #[inline]
    pub(crate) fn fraction_of_prime(&self, residue: u32) -> u64 {
        u64::from(residue) * self.reciprocal
    }

    /// From a residue in `0..p` to the centred one, in `-(p-1)/2 ..= p/2`.
    #[inline]
    pub fn centre(&self, residue: u32) -> i32 {
        residue as i32 - if residue > self.prime / 2 { self.prime as i32 } else { 0 }
    }

    #[inline]
    fn subtract_prime_once(&self, x: u32) -> u32 {
        x.min(x.wrapping_sub(self.prime))
    }
}

impl Field for SmallPrime {
    type Element = u32;

    fn characteristic(&self) -> BigUint {
        self.prime.into()
    }

    #[inline]
    fn zero(&self) -> u32 {
        0
    }

    #[inline]
    fn one(&self) -> u32 {
        1
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        self.subtract_prime_once(a + b)
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.subtract_prime_once(self.prime - a)
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }

    #[inline]
    fn add_product(&self, sum: &mut u32, a: &u32, b: &u32) {
        *sum = self.reduce(u64::from(*sum) + u64::from(*a) * u64::from(*b));
    }

    fn inverse(&self, a: &u32) -> u32 {
        // Euclid's algorithm, keeping remainder = factor * a (mod p) in both pairs.
        let (mut previous, mut current) = ((self.prime, 0i64), (*a, 1i64));
        while current.0 != 0 {
            let quotient = previous.0 / current.0;
            (previous, current) = (current, (previous.0 % current.0, previous.1 - i64::from(quotient) * current.1));
        }
        debug_assert_eq!(previous.0, 1, "{a} has no inverse modulo {}", self.prime);
        (if previous.1 < 0 { previous.1 + i64::from(self.prime) } else { previous.1 }) as u32
    }

    fn integer(&self, n: &BigInt) -> u32 {
        let residue = self.residue_from_top(n.iter_u64_digits().rev());
        if n.sign() == Sign::Minus { self.neg(&residue) } else { residue }
    }
}

impl FiniteField for SmallPrime {}

impl PrimeField for SmallPrime {
    fn to_rational(&self, a: &u32) -> BigRational {
        BigRational::from_integer((*a).into())
    }

    fn write(&self, a: &u32, text: &mut String) {
        text.push_str(itoa::Buffer::new().format(*a));
    }
}
