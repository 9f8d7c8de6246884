//! Horner's rule at a positive point, in fixed point and in place.
//!
//! At a few hundred bits, integers of their own would cost more to allocate than to multiply.

use dashu_int::{DoubleWord, IBig, Sign, Word};

/// An integer in two's complement, which the caller keeps within its length.
pub(super) struct Accumulator {
    words: Vec<Word>,
    product: Vec<Word>,
}

/// The word that starts at this bit of a number, which goes on with `fill` above and with zeros below.
#[inline]
fn window(words: &[Word], bit: i64, fill: Word) -> Word {
    let word = |index: i64| usize::try_from(index).map_or(0, |index| words.get(index).copied().unwrap_or(fill));
    let (index, offset) = (bit.div_euclid(Word::BITS.into()), bit.rem_euclid(Word::BITS.into()));
    ((DoubleWord::from(word(index + 1)) << Word::BITS | DoubleWord::from(word(index))) >> offset) as Word
}

fn sign_extension(words: &[Word]) -> Word {
    (words[words.len() - 1] >> (Word::BITS - 1)).wrapping_neg()
}

impl Accumulator {
    /// Zero, with room for magnitudes below `2^bits`.
    pub(super) fn new(bits: usize) -> Self {
        Self { words: vec![0; bits / Word::BITS as usize + 1], product: Vec::new() }
    }

    /// Multiplies by `factor / 2^places`, and rounds down.
    pub(super) fn multiply(&mut self, factor: &[Word], places: i64) {
        let (length, fill) = (self.words.len(), sign_extension(&self.words));
        self.product.clear();
        self.product.resize(length + factor.len(), 0);
        for (position, &digit) in factor.iter().enumerate() {
            let mut carry = 0;
            for (sum, word) in self.product[position..].iter_mut().zip(&self.words) {
                (*sum, carry) = word.carrying_mul_add(digit, carry, *sum);
            }
            self.product[position + length] = carry;
        }
        // A negative number has been taken for itself plus 2 to its length.
        let mut borrow = false;
        for (sum, digit) in self.product[length..].iter_mut().zip(factor) {
            (*sum, borrow) = sum.borrowing_sub(digit & fill, borrow);
        }
        let fill = sign_extension(&self.product);
        for (bit, word) in (places..).step_by(Word::BITS as usize).zip(&mut self.words) {
            *word = window(&self.product, bit, fill);
        }
    }

    /// Adds the number with this sign and magnitude, times `2^places` and rounded towards zero.
    pub(super) fn add(&mut self, sign: Sign, magnitude: &[Word], places: i64) {
        let (mask, mut carry) = if sign == Sign::Negative { (Word::MAX, true) } else { (0, false) };
        for (bit, word) in (-places..).step_by(Word::BITS as usize).zip(&mut self.words) {
            (*word, carry) = word.carrying_add(window(magnitude, bit, 0) ^ mask, carry);
        }
    }

    pub(super) fn value(&self) -> IBig {
        IBig::from_le_bytes(&Vec::from_iter(self.words.iter().flat_map(|word| word.to_le_bytes())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integers::shifted;

    #[test]
    fn it_agrees_with_integers_of_any_length() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut accumulator, mut plain) = (Accumulator::new(400), IBig::ZERO);
        for _ in 0..2000 {
            let [factor, term] = [(); 2].map(|()| (IBig::from(rng.u128(..)).pow(2) >> rng.usize(..256)) + 1u8);
            let places = crate::integers::bits(&factor) + rng.i64(0..70);
            let (sign, shift) = (Sign::from(rng.bool()), rng.i64(-300..130));
            accumulator.multiply(factor.as_sign_words().1, places);
            accumulator.add(sign, term.as_sign_words().1, shift);
            plain = shifted(&(plain * factor), -places) + shifted(&term, shift) * sign;
            assert_eq!(accumulator.value(), plain);
        }
    }
}
