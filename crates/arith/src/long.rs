//! Long integers: `dashu`'s inside this crate, `num-bigint`'s outside it, and plain words in the inner loops.
//!
//! On a Zen 3, `dashu` multiplies 1.3 to 1.6 times as fast from 8 words on, and keeps two words without an allocation.

use std::borrow::Cow;

use dashu_int::{IBig, Sign, UBig};
use num_bigint::{BigInt, BigUint};
use smallvec::SmallVec;

/// The words of the size of `n`, lowest first, with no leading zero.
#[inline]
pub(crate) fn words(n: &UBig) -> Cow<'_, [u64]> {
    widened(n.as_words())
}

/// [`words`], and whether `n` is negative.
#[inline]
pub(crate) fn signed_words(n: &IBig) -> (bool, Cow<'_, [u64]>) {
    let (sign, words) = n.as_sign_words();
    (sign == Sign::Negative, widened(words))
}

/// The number with these words.
#[inline]
pub(crate) fn from_words(words: &[u64]) -> UBig {
    cfg_select! {
        target_pointer_width = "64" => UBig::from_words(words),
        _ => UBig::from_words(&halves(words)),
    }
}

#[inline]
fn widened(words: &[dashu_int::Word]) -> Cow<'_, [u64]> {
    cfg_select! {
        target_pointer_width = "64" => Cow::Borrowed(words),
        _ => words.chunks(2).map(|pair| pair.iter().rev().fold(0, |high, &low| high << 32 | u64::from(low))).collect(),
    }
}

fn halves(words: &[u64]) -> SmallVec<[u32; 32]> {
    let mut halves = SmallVec::from_elem(0, 2 * words.len());
    halves.as_chunks_mut().0.iter_mut().zip(words).for_each(|(pair, &w)| *pair = [w as u32, (w >> 32) as u32]);
    halves
}

#[inline]
pub(crate) fn signed(is_negative: bool, size: UBig) -> IBig {
    IBig::from_parts(if is_negative { Sign::Negative } else { Sign::Positive }, size)
}

/// The `num-bigint` number with these words.
pub(crate) fn number(words: &[u64]) -> BigUint {
    BigUint::from_slice(&halves(words))
}

pub(crate) fn import(n: &BigUint) -> UBig {
    from_words(&n.iter_u64_digits().collect::<SmallVec<[u64; 16]>>())
}

pub(crate) fn import_signed(n: &BigInt) -> IBig {
    signed(n.sign() == num_bigint::Sign::Minus, import(n.magnitude()))
}

pub(crate) fn export(n: &UBig) -> BigUint {
    number(&words(n))
}

pub(crate) fn export_signed(n: &IBig) -> BigInt {
    let (is_negative, words) = signed_words(n);
    BigInt::from_biguint(if is_negative { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus }, number(&words))
}

/// The bits of a number whose words have no leading zero.
#[inline]
pub(crate) fn bits(words: &[u64]) -> u64 {
    words.last().map_or(0, |top| 64 * words.len() as u64 - u64::from(top.leading_zeros()))
}

/// The work of multiplying numbers of so many words: quadratic, and from 32 words on with an exponent of 1.5.
pub(crate) fn multiplication_work(a: u64, b: u64) -> u64 {
    let short = a.min(b);
    a.max(b) * short.min((36 * short).isqrt()) * 5 / 4
}

/// The work of dividing a number of `a` words by one of `b`.
pub(crate) fn division_work(a: u64, b: u64) -> u64 {
    let quotient = a.saturating_sub(b) + 1;
    40 + 12 * quotient + 2 * multiplication_work(quotient, b)
}

#[cfg(test)]
pub(crate) mod testing {
    use super::*;
    use crate::{SmallPrime, is_prime};

    /// Up to `words` words, often with runs of zeros or ones.
    pub(crate) fn random(rng: &mut fastrand::Rng, words: usize) -> UBig {
        let words: Vec<_> =
            (0..rng.usize(1..=words)).map(|_| [0, !0, rng.u64(..), rng.u64(..)][rng.usize(..4)]).collect();
        from_words(&words) >> rng.usize(..64)
    }

    /// Exactly `words` words, with no pattern.
    pub(crate) fn noise(rng: &mut fastrand::Rng, words: usize) -> UBig {
        from_words(&(0..words).map(|_| rng.u64(1..)).collect::<Vec<_>>())
    }

    /// The largest small primes.
    pub(crate) fn fields(count: usize) -> Vec<SmallPrime> {
        (0..1u32 << 31).rev().filter(|&n| is_prime(&n.into())).filter_map(SmallPrime::new).take(count).collect()
    }
}
