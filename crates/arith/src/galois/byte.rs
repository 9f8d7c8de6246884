//! GF(2^k) for k up to 8, in bytes, so that a vector register holds 32 elements.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::WordField;
use crate::{DotProduct, Field, FiniteField, Words};

/// A [`WordField`] of characteristic 2 with at most 256 elements, which are the same numbers here.
#[derive(Clone, Debug)]
pub struct ByteField {
    wide: WordField,
    products: Arc<[[u8; 256]]>,
}

impl ByteField {
    /// `None` unless `field` is such a one, and larger than GF(2).
    pub fn new(field: &WordField) -> Option<Self> {
        (field.prime() == 2 && (2..=8).contains(&field.extension_degree())).then(|| Self::with_table(field))
    }

    fn with_table(field: &WordField) -> Self {
        let degree = field.extension_degree();
        let multiples = |a: u64| {
            let mut row = [0; 256];
            for bit in (0..degree).map(|i| 1 << i) {
                let multiple = field.mul(&a, &(bit as u64)) as u8;
                (0..bit).for_each(|low| row[bit + low] = row[low] ^ multiple);
            }
            row
        };
        Self { wide: field.clone(), products: (0..1 << degree).map(multiples).collect() }
    }

    /// The product of `a` with each element.
    #[inline]
    pub fn multiples(&self, a: u8) -> &[u8; 256] {
        &self.products[usize::from(a)]
    }
}

impl PartialEq for ByteField {
    fn eq(&self, other: &Self) -> bool {
        self.wide == other.wide
    }
}

impl Field for ByteField {
    type Element = u8;

    fn characteristic(&self) -> BigUint {
        self.wide.characteristic()
    }

    #[inline]
    fn zero(&self) -> u8 {
        0
    }

    #[inline]
    fn one(&self) -> u8 {
        1
    }

    #[inline]
    fn add(&self, a: &u8, b: &u8) -> u8 {
        a ^ b
    }

    #[inline]
    fn neg(&self, a: &u8) -> u8 {
        *a
    }

    #[inline]
    fn mul(&self, &a: &u8, &b: &u8) -> u8 {
        self.multiples(a)[usize::from(b)]
    }

    fn inverse(&self, &a: &u8) -> u8 {
        self.wide.inverse(&a.into()) as u8
    }

    fn integer(&self, n: &BigInt) -> u8 {
        n.bit(0).into()
    }
}

impl FiniteField for ByteField {
    fn order(&self) -> BigUint {
        self.wide.order()
    }

    fn pth_root(&self, &a: &u8) -> u8 {
        self.wide.pth_root(&a.into()) as u8
    }

    fn random(&self, random: &mut dyn FnMut() -> u64) -> u8 {
        self.wide.random(random) as u8
    }
}

impl Words for ByteField {
    fn words(&self, &a: &u8) -> impl Iterator<Item = u64> {
        std::iter::once(a.into())
    }

    fn word_dot(&self, words: &[u64], elements: &[u8]) -> u8 {
        words.iter().zip(elements).fold(0, |sum, (word, a)| sum ^ ((word & 1) as u8 * a))
    }

    fn extension_degree(&self) -> usize {
        self.wide.extension_degree()
    }

    fn prime_field(&self) -> Self {
        Self::with_table(&self.wide.prime_field())
    }

    fn append_coordinates(&self, a: &u8, coordinates: &mut Vec<u8>) {
        coordinates.extend((0..self.extension_degree()).map(|i| a >> i & 1));
    }

    fn element(&self, coefficients: &[u8]) -> u8 {
        coefficients.iter().rfold(0, |sum, c| self.mul(&sum, &2) ^ c)
    }
}

impl DotProduct for ByteField {}
