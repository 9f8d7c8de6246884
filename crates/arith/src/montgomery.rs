//! Prime fields of a fixed number of words, in Montgomery's representation (1985).

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;

use crate::long::number;
use crate::{Field, FiniteField, PrimeField};

/// GF(p) for an odd prime below 2^64.
pub type WordPrime = Montgomery<1>;
/// GF(p) for an odd prime below 2^256.
pub type WidePrime = Montgomery<4>;

/// GF(p) for an odd prime below `R = 2^(64 N)`. An element `a` is stored as `a R mod p`, lowest word first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Montgomery<const N: usize> {
    prime: [u64; N],
    /// `-1/p mod 2^64`.
    negated_inverse: u64,
    one: [u64; N],
    r_squared: [u64; N],
}

fn words<const N: usize>(n: &BigUint) -> [u64; N] {
    let mut digits = n.iter_u64_digits();
    [(); N].map(|()| digits.next().unwrap_or(0))
}

/// `a - b mod R`, and whether `a < b`.
#[inline(always)]
fn difference<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let (mut result, mut borrow) = ([0; N], false);
    (0..N).for_each(|i| (result[i], borrow) = a[i].borrowing_sub(b[i], borrow));
    (result, borrow)
}

impl<const N: usize> Montgomery<N> {
    /// The field of `prime` elements, unless that is even or too large. The caller has made sure that it is prime.
    pub fn new(prime: &BigUint) -> Option<Self> {
        if prime.is_even() || prime.bits() > 64 * N as u64 {
            return None;
        }
        let lowest = words::<1>(prime)[0];
        // Each of Newton's steps doubles the number of right bits.
        let inverse = (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(lowest.wrapping_mul(x))));
        let [one, r_squared] = [64 * N, 128 * N].map(|bits| words(&((BigUint::from(1u8) << bits) % prime)));
        Some(Self { prime: words(prime), negated_inverse: inverse.wrapping_neg(), one, r_squared })
    }

    /// The sum of `words[i] * elements[i] / 2^128`, for words that add up to less than 2^127.
    #[inline]
    pub(crate) fn word_dot_over_two_words(&self, words: &[u64], elements: &[[u64; N]]) -> [u64; N] {
        let add_multiple = |(mut low, high): ([u64; N], u128), word: u64, a: &[u64; N]| {
            let mut carry = 0;
            (0..N).for_each(|i| (low[i], carry) = a[i].carrying_mul_add(word, low[i], carry));
            (low, high + u128::from(carry))
        };
        let mut sum = words.iter().zip(elements).fold(([0; N], 0), |sum, (&word, a)| add_multiple(sum, word, a));
        // The sum is below 2^128 p, so it is below 2p once two words have been cleared and dropped.
        for _ in 0..2 {
            let (low, high) = add_multiple(sum, sum.0[0].wrapping_mul(self.negated_inverse), &self.prime);
            sum = (std::array::from_fn(|i| if i + 1 < N { low[i + 1] } else { high as u64 }), high >> 64);
        }
        self.subtract_prime_once(sum.0, sum.1 != 0)
    }

    /// `x + carry * R`, which is below 2p, modulo p.
    #[inline(always)]
    fn subtract_prime_once(&self, x: [u64; N], carry: bool) -> [u64; N] {
        let (reduced, borrow) = difference(&x, &self.prime);
        // Word by word, since a choice between whole arrays would go through memory.
        std::array::from_fn(|i| std::hint::select_unpredictable(borrow & !carry, x[i], reduced[i]))
    }

    /// The element that a sum of unreduced products of elements stands for, given as `low + middle R + high R^2`.
    #[inline(always)]
    pub fn reduce_products(&self, low: [u64; N], middle: [u64; N], high: u64) -> [u64; N] {
        // A product needs only its first factor to be reduced.
        let word = |word| std::array::from_fn(|i| if i == 0 { word } else { 0 });
        let sum = self.add(&self.mul(&word(1), &low), &self.mul(&self.one, &middle));
        self.add(&sum, &self.mul(&self.r_squared, &word(high)))
    }

    /// The sum of the products of `pairs`, with one reduction.
    #[inline(always)]
    pub(crate) fn sum_of_products<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a [u64; N], &'a [u64; N])> + Clone,
    ) -> [u64; N] {
        // One word of the result at a time, so that what is being added up stays in three registers.
        let (mut words, mut sum) = ([[0; N]; 2], 0u128);
        for (place, word) in words.as_flattened_mut().iter_mut().enumerate() {
            let (factors, mut carries) = ((place + 1).saturating_sub(N)..N.min(place + 1), 0u64);
            for i in factors {
                for (a, b) in pairs.clone() {
                    let carry;
                    (sum, carry) = sum.overflowing_add(u128::from(a[i]) * u128::from(b[place - i]));
                    carries += u64::from(carry);
                }
            }
            (*word, sum) = (sum as u64, sum >> 64 | u128::from(carries) << 64);
        }
        self.reduce_products(words[0], words[1], sum as u64)
    }

    fn residue(&self, a: &[u64; N]) -> BigUint {
        number(&self.mul(a, &std::array::from_fn(|i| u64::from(i == 0))))
    }
}

impl<const N: usize> Field for Montgomery<N> {
    type Element = [u64; N];

    fn characteristic(&self) -> BigUint {
        number(&self.prime)
    }

    #[inline(always)]
    fn zero(&self) -> [u64; N] {
        [0; N]
    }

    #[inline(always)]
    fn one(&self) -> [u64; N] {
        self.one
    }

    #[inline(always)]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut sum, mut carry) = ([0; N], false);
        (0..N).for_each(|i| (sum[i], carry) = a[i].carrying_add(b[i], carry));
        self.subtract_prime_once(sum, carry)
    }

    #[inline(always)]
    fn neg(&self, a: &[u64; N]) -> [u64; N] {
        if self.is_zero(a) { *a } else { difference(&self.prime, a).0 }
    }

    #[inline(always)]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        // For each word of b: add a times it, add the multiple of p that clears the lowest word, and drop that word.
        // The sum stays below 2p, so one bit beyond the N words holds it.
        let (mut sum, mut top) = ([0; N], false);
        for &word in b {
            let (lowest, mut product_carry) = a[0].carrying_mul(word, sum[0]);
            let factor = lowest.wrapping_mul(self.negated_inverse);
            let (_, mut prime_carry) = self.prime[0].carrying_mul(factor, lowest);
            for i in 1..N {
                let partial;
                (partial, product_carry) = a[i].carrying_mul_add(word, sum[i], product_carry);
                (sum[i - 1], prime_carry) = self.prime[i].carrying_mul_add(factor, partial, prime_carry);
            }
            (sum[N - 1], top) = product_carry.carrying_add(prime_carry, top);
        }
        self.subtract_prime_once(sum, top)
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut [u64; N], a: &[u64; N], b: &[u64; N]) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    fn inverse(&self, a: &[u64; N]) -> [u64; N] {
        // Fermat: a^(p - 2).
        let exponent = self.characteristic() - 2u8;
        (0..exponent.bits()).rev().fold(self.one, |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    fn integer(&self, n: &BigInt) -> [u64; N] {
        self.mul(&words(n.mod_floor(&self.characteristic().into()).magnitude()), &self.r_squared)
    }
}

impl<const N: usize> FiniteField for Montgomery<N> {}

impl<const N: usize> PrimeField for Montgomery<N> {
    fn to_rational(&self, a: &[u64; N]) -> BigRational {
        BigRational::from_integer(self.residue(a).into())
    }
}
