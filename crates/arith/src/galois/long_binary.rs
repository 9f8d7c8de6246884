//! GF(2^k) for any k, with a bit for each coordinate.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use smallvec::SmallVec;

use super::binary::carryless_product;
use crate::long::{from_words, words};

#[derive(Clone, Debug)]
pub(super) struct LongBinary {
    degree: usize,
    modulus: UBig,
    /// `w^(2 degree)` divided by the modulus, for Barrett's reduction, which is exact for polynomials.
    reciprocal: UBig,
}

/// The sum of products of polynomials over GF(2).
fn products<'a>(pairs: impl Iterator<Item = (&'a UBig, &'a UBig)>) -> UBig {
    let mut sum = SmallVec::<[u64; 16]>::new();
    for (a, b) in pairs.map(|(a, b)| (words(a), words(b))) {
        sum.resize(sum.len().max(a.len() + b.len()), 0);
        for (i, &a) in a.iter().enumerate() {
            for (j, &b) in b.iter().enumerate() {
                let product = if a.min(b) <= 1 { (a * b).into() } else { carryless_product(a, b) };
                sum[i + j] ^= product as u64;
                sum[i + j + 1] ^= (product >> 64) as u64;
            }
        }
    }
    from_words(&sum)
}

/// The polynomial with these coefficients, which ascend.
pub(super) fn from_bits(coefficients: &[UBig]) -> UBig {
    from_words(&Vec::from_iter(
        coefficients.chunks(64).map(|some| some.iter().rfold(0, |word, c| word << 1 | u64::from(c.is_one()))),
    ))
}

impl LongBinary {
    pub(super) fn new(coefficients: &[UBig]) -> Self {
        let (degree, modulus) = (coefficients.len() - 1, from_bits(coefficients));
        let (mut rest, mut reciprocal) = (UBig::ONE << (2 * degree), UBig::ZERO);
        while let Some(shift) = rest.bit_len().checked_sub(degree + 1) {
            rest ^= &modulus << shift;
            reciprocal.set_bit(shift);
        }
        Self { degree, modulus, reciprocal }
    }

    /// The value at `w` of a polynomial of less than twice the degree.
    pub(super) fn reduce(&self, bits: UBig) -> UBig {
        let quotient = products([(&(&bits >> self.degree), &self.reciprocal)].into_iter()) >> self.degree;
        bits ^ products([(&quotient, &self.modulus)].into_iter())
    }

    pub(super) fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a UBig, &'a UBig)>) -> UBig {
        self.reduce(products(pairs))
    }

    /// By Euclid's algorithm. In both pairs, the first is the second times `a`.
    pub(super) fn inverse(&self, a: &UBig) -> UBig {
        let (mut larger, mut smaller) = ((self.modulus.clone(), UBig::ZERO), (a.clone(), UBig::ONE));
        while smaller.0 > UBig::ONE {
            let shift = larger.0.bit_len() - smaller.0.bit_len();
            larger = (larger.0 ^ &smaller.0 << shift, larger.1 ^ &smaller.1 << shift);
            if larger.0 < smaller.0 {
                std::mem::swap(&mut larger, &mut smaller);
            }
        }
        smaller.1
    }
}
