//! Finite fields of any size.

use std::borrow::Cow;
use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::BitTest;
use num_bigint::{BigInt, BigUint, Sign};
use smallvec::SmallVec;

use super::interface::{GaloisField, inverse_modulo};
use super::long_binary::{LongBinary, from_bits};
use crate::long::{export, from_words, import, multiplication_work, words};
use crate::{DotProduct, Field, FiniteField, Words};

/// From so many words on, `dashu`'s products repay their allocation.
const LONG_WORDS: usize = 12;

/// GF(p^k) for any `p` and `k`. An element is its coordinates end to end, each in as many words as `p` has. So in a
/// prime field it is the residue in `0..p`. In characteristic 2 each coordinate is a bit.
#[derive(Clone, Debug)]
pub struct LongField {
    prime: UBig,
    divisor: Arc<ConstDivisor>,
    /// The words of the prime.
    width: usize,
    modulus: Vec<UBig>,
    binary: Option<Arc<LongBinary>>,
}

/// `sum += a * b`, which has room.
#[inline]
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let add_multiple = |sum: &mut [u64], word: u64, b: &[u64]| {
        let ((low, high), mut carry) = (sum.split_at_mut(b.len()), 0);
        low.iter_mut().zip(b).for_each(|(sum, b)| (*sum, carry) = b.carrying_mul_add(word, *sum, carry));
        let mut overflows;
        (high[0], overflows) = high[0].overflowing_add(carry);
        for sum in &mut high[1..] {
            if !overflows {
                break;
            }
            (*sum, overflows) = sum.overflowing_add(1);
        }
    };
    if a.len().min(b.len()) >= LONG_WORDS {
        return add_multiple(sum, 1, &words(&(from_words(a) * from_words(b))));
    }
    a.iter().enumerate().for_each(|(i, &word)| add_multiple(&mut sum[i..], word, b));
}

impl LongField {
    /// The field of `prime` elements. A power of a prime gives a ring in which only units may be inverted.
    pub fn new(prime: UBig) -> Self {
        let (width, divisor) = (words(&prime).len(), Arc::new(ConstDivisor::new(prime.clone())));
        Self { prime, divisor, width, modulus: Vec::new(), binary: None }
    }

    /// The characteristic.
    pub fn prime(&self) -> &UBig {
        &self.prime
    }

    fn reduce(&self, sum: &[u64]) -> UBig {
        from_words(sum) % &*self.divisor
    }

    fn coordinates(&self, a: &UBig) -> Vec<UBig> {
        let mut coordinates = Vec::new();
        self.append_coordinates(a, &mut coordinates);
        coordinates
    }

    fn packed(&self, coordinates: impl Iterator<Item = UBig>) -> UBig {
        if self.binary.is_some() {
            return from_bits(&Vec::from_iter(coordinates));
        }
        let mut all = SmallVec::<[u64; 32]>::new();
        for (i, c) in coordinates.enumerate() {
            all.resize(i * self.width, 0);
            all.extend_from_slice(&words(&c));
        }
        from_words(&all)
    }

    fn sum(&self, a: &UBig, b: &UBig) -> UBig {
        let sum = a + b;
        if sum < self.prime { sum } else { sum - &self.prime }
    }

    fn negative(&self, a: &UBig) -> UBig {
        if a.is_zero() { UBig::ZERO } else { &self.prime - a }
    }

    /// The value at `w` of the polynomial whose coefficients `fill` adds up, given the words that each has.
    fn folded(&self, fill: &mut dyn FnMut(&mut [u64], usize)) -> UBig {
        let (degree, size) = (self.extension_degree(), 2 * self.width + 1);
        let mut sums = SmallVec::<[u64; 32]>::from_elem(0, (2 * degree - 1) * size);
        fill(&mut sums, size);
        if degree == 1 {
            return self.reduce(&sums);
        }
        for i in (0..degree - 1).rev() {
            let top = self.negative(&self.reduce(&sums[(i + degree) * size..][..size]));
            let terms = sums[i * size..].chunks_mut(size).zip(&self.modulus[..degree]);
            terms.for_each(|(sum, c)| add_product(sum, &words(c), &words(&top)));
        }
        self.packed(sums.chunks(size).take(degree).map(|sum| self.reduce(sum)))
    }

    fn sum_of_products<'a>(&self, mut pairs: impl Iterator<Item = (&'a UBig, &'a UBig)>) -> UBig {
        if let Some(binary) = &self.binary {
            return binary.sum_of_products(pairs);
        }
        self.folded(&mut |sums, size| {
            pairs.by_ref().for_each(|(a, b)| self.add_products(sums, size, [words(a), words(b)]));
        })
    }

    fn add_products(&self, sums: &mut [u64], size: usize, [a, b]: [Cow<'_, [u64]>; 2]) {
        if self.modulus.is_empty() {
            return add_product(sums, &a, &b);
        }
        for (i, a) in a.chunks(self.width).enumerate().filter(|(_, a)| *a != [0]) {
            sums[i * size..].chunks_mut(size).zip(b.chunks(self.width)).for_each(|(sum, b)| add_product(sum, a, b));
        }
    }
}

impl PartialEq for LongField {
    fn eq(&self, other: &Self) -> bool {
        self.prime == other.prime && self.modulus == other.modulus
    }
}

impl Field for LongField {
    type Element = UBig;

    fn characteristic(&self) -> BigUint {
        export(&self.prime)
    }

    fn zero(&self) -> UBig {
        UBig::ZERO
    }

    fn one(&self) -> UBig {
        UBig::ONE
    }

    fn is_zero(&self, a: &UBig) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &UBig, b: &UBig) -> UBig {
        if self.binary.is_some() {
            return a ^ b;
        }
        if self.modulus.is_empty() {
            return self.sum(a, b);
        }
        self.packed(self.coordinates(a).iter().zip(&self.coordinates(b)).map(|(a, b)| self.sum(a, b)))
    }

    fn neg(&self, a: &UBig) -> UBig {
        if self.binary.is_some() {
            return a.clone();
        }
        if self.modulus.is_empty() {
            return self.negative(a);
        }
        self.packed(self.coordinates(a).iter().map(|c| self.negative(c)))
    }

    fn mul(&self, a: &UBig, b: &UBig) -> UBig {
        self.dot(std::slice::from_ref(a), std::slice::from_ref(b))
    }

    fn add_product(&self, sum: &mut UBig, a: &UBig, b: &UBig) {
        self.combine(&UBig::ONE, std::slice::from_mut(sum), a, std::slice::from_ref(b));
    }

    fn inverse(&self, a: &UBig) -> UBig {
        if let Some(binary) = &self.binary {
            return binary.inverse(a);
        }
        if self.modulus.is_empty() {
            return self.divisor.reduce(a.clone()).inv().expect("it is a unit").residue();
        }
        self.packed(inverse_modulo(&self.prime_field(), self.coordinates(a), &self.modulus).into_iter())
    }

    fn integer(&self, n: &BigInt) -> UBig {
        let size = import(n.magnitude()) % &*self.divisor;
        if n.sign() == Sign::Minus { self.negative(&size) } else { size }
    }

    fn product_work(&self, _: &UBig, _: &UBig, _: &UBig) -> u64 {
        if self.binary.is_some() {
            return 150 + 50 * (self.extension_degree() as u64).div_ceil(64).pow(2);
        }
        let (degree, product) =
            (self.extension_degree() as u64, multiplication_work(self.width as u64, self.width as u64));
        degree * (40 + product) + degree * degree * (4 + product)
    }
}

impl FiniteField for LongField {
    fn order(&self) -> BigUint {
        export(&self.prime.pow(self.extension_degree()))
    }

    fn pth_root(&self, a: &UBig) -> UBig {
        let exponent = self.order() / self.characteristic();
        (0..exponent.bits()).rev().fold(UBig::ONE, |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    fn random(&self, random: &mut dyn FnMut() -> u64) -> UBig {
        self.packed((0..self.extension_degree()).map(|_| self.reduce(&[random()])))
    }
}

impl Words for LongField {
    fn words(&self, a: &UBig) -> impl Iterator<Item = u64> {
        let all = words(a);
        (0..all.len()).map(move |i| all[i])
    }

    fn word_dot(&self, factors: &[u64], elements: &[UBig]) -> UBig {
        let mut sum = SmallVec::<[u64; 32]>::from_elem(0, self.width + 2);
        factors.iter().zip(elements).for_each(|(&word, a)| add_product(&mut sum, &[word], &words(a)));
        self.reduce(&sum)
    }

    fn extension_degree(&self) -> usize {
        self.modulus.len().max(2) - 1
    }

    fn prime_field(&self) -> Self {
        Self {
            prime: self.prime.clone(),
            divisor: self.divisor.clone(),
            width: self.width,
            modulus: Vec::new(),
            binary: None,
        }
    }

    fn append_coordinates(&self, a: &UBig, coordinates: &mut Vec<UBig>) {
        if self.binary.is_some() {
            return coordinates.extend((0..self.extension_degree()).map(|i| UBig::from(a.bit(i))));
        }
        let end = coordinates.len() + self.extension_degree();
        coordinates.extend(words(a).chunks(self.width).map(from_words));
        coordinates.resize(end, UBig::ZERO);
    }

    fn element(&self, coefficients: &[UBig]) -> UBig {
        if let Some(binary) = &self.binary {
            return binary.reduce(from_bits(coefficients));
        }
        self.folded(&mut |sums, size| {
            sums.chunks_mut(size).zip(coefficients).for_each(|(sum, c)| add_product(sum, &[1], &words(c)));
        })
    }
}

impl DotProduct for LongField {
    const DOT_SPEEDUP: usize = 4;

    fn dot(&self, a: &[UBig], b: &[UBig]) -> UBig {
        self.sum_of_products(a.iter().zip(b))
    }
}

impl GaloisField for LongField {
    fn extension(&self, modulus: &[UBig]) -> Option<Self> {
        let binary = (self.prime == UBig::from(2u8)).then(|| Arc::new(LongBinary::new(modulus)));
        Some(Self { modulus: modulus.to_vec(), binary, ..self.prime_field() })
    }

    fn modulus(&self) -> &[UBig] {
        &self.modulus
    }

    fn fingerprint(&self, a: &UBig) -> u64 {
        words(a).iter().fold(0, |hash, word| (hash ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29))
    }

    fn inversion_cost(&self) -> usize {
        24
    }

    fn combine(&self, s: &UBig, a: &mut [UBig], t: &UBig, b: &[UBig]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.sum_of_products([(s, &*a), (t, b)].into_iter()));
    }

    fn multiply_each(&self, a: &mut [UBig], b: &[UBig]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.mul(a, b));
    }

    fn combination(&self, sums: &mut [UBig], scalars: &[UBig], rows: &[UBig], stride: usize) {
        for (j, sum) in sums.iter_mut().enumerate() {
            *sum = self.sum_of_products(scalars.iter().enumerate().map(|(i, scalar)| (scalar, &rows[i * stride + j])));
        }
    }
}
