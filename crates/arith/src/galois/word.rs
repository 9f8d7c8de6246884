//! The finite fields whose elements fit into a word.

use std::fmt;
use std::sync::Arc;

use dashu_int::IBig;
use num_bigint::{BigInt, BigUint};

use super::binary::Binary;
use super::digits::Digits;
use super::interface::{Arithmetic, GaloisField};
use super::logarithms::{LARGEST_ORDER, Logarithms};
use super::residues::Residues;
use super::vectors::{Combination, Combine, Dot};
use crate::long::{import_signed, signed_words};
use crate::{DotProduct, Field, FiniteField, InstructionSet, Words};

/// A shorter dot product does not repay the call of a vectorised loop.
const FEW_PRODUCTS: usize = 16;

/// GF(p) for a prime below 2^64, whose elements are the residues in `0..p`. Or GF(p^k), if `k` times the length of
/// `p - 1` is at most 64. In characteristic 2, the bits of an element are its coordinates.
#[derive(Clone)]
pub struct WordField {
    residues: Residues,
    /// Whether this is a prime field below 2^31.
    is_narrow: bool,
    extension: Option<Arc<Extension>>,
}

struct Extension {
    modulus: Vec<u64>,
    kind: Kind,
}

enum Kind {
    Binary(Binary),
    Logarithms(Logarithms),
    Digits(Digits),
}

/// Evaluates an expression with a name bound to the field's [`Arithmetic`].
macro_rules! with_arithmetic {
    ($field:ident, |$name:ident| $body:expr) => {
        match ($field.kind(), &$field.residues) {
            (None, $name) => $body,
            (Some(Kind::Binary($name)), _) => $body,
            (Some(Kind::Logarithms($name)), _) => $body,
            (Some(Kind::Digits($name)), _) => $body,
        }
    };
}

impl WordField {
    /// The field of `prime` elements. The caller has made sure that it is prime.
    pub fn new(prime: u64) -> Self {
        Self { residues: Residues::new(prime), is_narrow: prime >> 31 == 0, extension: None }
    }

    /// The characteristic.
    #[inline]
    pub fn prime(&self) -> u64 {
        self.residues.p
    }

    /// The residue of `n` in `0..p`.
    pub fn residue(&self, n: &IBig) -> u64 {
        let (is_negative, words) = signed_words(n);
        let size = self.residues.of_words(&words);
        if is_negative { self.residues.neg(size) } else { size }
    }

    #[inline]
    fn kind(&self) -> Option<&Kind> {
        self.extension.as_ref().map(|extension| &extension.kind)
    }

    #[inline(never)]
    fn any_sum(&self, a: u64, b: u64) -> u64 {
        with_arithmetic!(self, |field| field.add(a, b))
    }

    #[inline(never)]
    fn any_product(&self, a: u64, b: u64) -> u64 {
        with_arithmetic!(self, |field| field.mul(a, b))
    }
}

impl PartialEq for WordField {
    fn eq(&self, other: &Self) -> bool {
        self.prime() == other.prime() && self.modulus() == other.modulus()
    }
}

impl fmt::Debug for WordField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("WordField").field(&self.prime()).field(&self.modulus()).finish()
    }
}

impl Field for WordField {
    type Element = u64;

    fn characteristic(&self) -> BigUint {
        self.prime().into()
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, &a: &u64, &b: &u64) -> u64 {
        if self.extension.is_none() { self.residues.add(a, b) } else { self.any_sum(a, b) }
    }

    fn neg(&self, &a: &u64) -> u64 {
        with_arithmetic!(self, |field| field.neg(a))
    }

    #[inline]
    fn mul(&self, &a: &u64, &b: &u64) -> u64 {
        if self.is_narrow { self.residues.reduce(a * b) } else { self.any_product(a, b) }
    }

    fn inverse(&self, &a: &u64) -> u64 {
        with_arithmetic!(self, |field| field.inverse(a))
    }

    fn integer(&self, n: &BigInt) -> u64 {
        self.element(&[self.residue(&import_signed(n))])
    }

    #[inline]
    fn product_work(&self, _: &u64, _: &u64, _: &u64) -> u64 {
        match self.kind() {
            None if self.is_narrow => 1,
            Some(Kind::Digits(_)) => 8 + self.extension_degree().pow(2) as u64,
            Some(Kind::Binary(binary)) if !binary.has_tables() => 30,
            _ => 4,
        }
    }
}

impl FiniteField for WordField {
    fn order(&self) -> BigUint {
        u128::from(self.prime()).pow(self.extension_degree() as u32).into()
    }

    fn pth_root(&self, a: &u64) -> u64 {
        self.pow(a, self.prime().pow(self.extension_degree() as u32 - 1))
    }

    fn random(&self, random: &mut dyn FnMut() -> u64) -> u64 {
        match self.kind() {
            None => self.residues.reduce(random()),
            Some(Kind::Binary(_)) => random() >> (64 - self.extension_degree()),
            Some(Kind::Logarithms(logarithms)) => random() % logarithms.powers.len() as u64,
            Some(Kind::Digits(digits)) => digits.with_rank(random()),
        }
    }
}

impl Words for WordField {
    #[inline]
    fn words(&self, a: &u64) -> impl Iterator<Item = u64> {
        std::iter::once(*a)
    }

    #[inline]
    fn word_dot(&self, words: &[u64], elements: &[u64]) -> u64 {
        self.residues.sum_of_words(words.iter().zip(elements).map(|(&word, &a)| u128::from(word) * u128::from(a)))
    }

    #[inline]
    fn extension_degree(&self) -> usize {
        self.extension.as_ref().map_or(1, |extension| extension.modulus.len() - 1)
    }

    fn prime_field(&self) -> Self {
        Self::new(self.prime())
    }

    fn append_coordinates(&self, &a: &u64, coordinates: &mut Vec<u64>) {
        match self.kind() {
            None => coordinates.push(a),
            Some(Kind::Binary(_)) => coordinates.extend((0..self.extension_degree()).map(|i| a >> i & 1)),
            Some(Kind::Logarithms(field)) => coordinates.extend(field.digits.coordinates(field.powers[a as usize])),
            Some(Kind::Digits(digits)) => coordinates.extend(digits.coordinates(a)),
        }
    }

    fn element(&self, coefficients: &[u64]) -> u64 {
        match self.kind() {
            None => coefficients[0],
            Some(Kind::Binary(field)) => {
                field.reduce(coefficients.iter().rfold(0, |bits, &c| bits << 1 | u128::from(c)))
            }
            Some(Kind::Logarithms(field)) => field.with_digits(field.digits.element(coefficients)),
            Some(Kind::Digits(digits)) => digits.element(coefficients),
        }
    }
}

impl DotProduct for WordField {
    const DOT_SPEEDUP: usize = 8;

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        if self.is_narrow && a.len().min(b.len()) >= FEW_PRODUCTS {
            return InstructionSet::selected().run_widest(Dot(&self.residues, a, b));
        }
        with_arithmetic!(self, |field| field.sum_of_products(a.iter().zip(b).map(|(&a, &b)| (a, b))))
    }
}

impl GaloisField for WordField {
    fn extension(&self, modulus: &[u64]) -> Option<Self> {
        let kind = if self.prime() == 2 {
            Kind::Binary(Binary::new(modulus)?)
        } else {
            let digits = Digits::new(self.residues, modulus)?;
            match self.prime().pow(modulus.len() as u32 - 1) {
                // In low degrees the products are quick anyway, and large tables would not repay their making.
                order if order <= LARGEST_ORDER.min(1 << (2 * modulus.len() + 8).min(63)) => {
                    Kind::Logarithms(Logarithms::new(digits, order))
                }
                _ => Kind::Digits(digits),
            }
        };
        let extension = Some(Arc::new(Extension { modulus: modulus.to_vec(), kind }));
        Some(Self { residues: self.residues, is_narrow: false, extension })
    }

    fn modulus(&self) -> &[u64] {
        self.extension.as_ref().map_or(&[], |extension| &extension.modulus)
    }

    #[inline]
    fn fingerprint(&self, a: &u64) -> u64 {
        *a
    }

    fn inversion_cost(&self) -> usize {
        match self.kind() {
            Some(Kind::Binary(binary)) if binary.has_tables() => 1,
            Some(Kind::Logarithms(_)) => 1,
            None if self.is_narrow => 8 * self.prime().ilog2() as usize,
            _ => 64,
        }
    }

    fn combine(&self, &s: &u64, a: &mut [u64], &t: &u64, b: &[u64]) {
        if self.is_narrow {
            return InstructionSet::selected().run_widest(Combine(self.prime(), s, a, t, b));
        }
        with_arithmetic!(self, |field| field.combine(s, a, t, b));
    }

    fn multiply_each(&self, a: &mut [u64], b: &[u64]) {
        with_arithmetic!(self, |field| a.iter_mut().zip(b).for_each(|(a, &b)| *a = field.mul(*a, b)));
    }

    fn packed_product(&self, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        if self.is_narrow { self.residues.packed_product(a, b) } else { None }
    }

    fn combination(&self, sums: &mut [u64], scalars: &[u64], rows: &[u64], stride: usize) {
        if self.is_narrow && sums.len() >= 4 {
            return InstructionSet::selected().run_widest(Combination {
                residues: &self.residues,
                sums,
                scalars,
                rows,
                stride,
            });
        }
        for (j, sum) in sums.iter_mut().enumerate() {
            let pairs = scalars.iter().enumerate().map(|(i, &scalar)| (scalar, rows[i * stride + j]));
            *sum = with_arithmetic!(self, |field| field.sum_of_products(pairs));
        }
    }
}
