//! Integers to decimal text. A basis over the rationals has so many that the libraries' ways would be felt.
//!
//! Repeated division waits for each word's remainder. So a number is multiplied into a table instead, which holds the
//! powers of 2^64 in base 10^16. A longer one is halved first.

use std::sync::OnceLock;

use dashu_int::UBig;
use dashu_int::ops::DivRem;
use smallvec::SmallVec;

use crate::long::{from_words, words};

const DIGITS: usize = 16;
const BASE: u64 = 10u64.pow(DIGITS as u32);
/// The words that each table serves. The small one costs next to nothing to make.
const TABLE_WORDS: [usize; 2] = [24, 224];
/// The digits of the least power of ten that halves a number.
const SPLIT_DIGITS: usize = 2128;

/// Appends the digits of the number with these words, the last of which is not zero.
pub(crate) fn write(number: &[u64], text: &mut String) {
    match number {
        [] => text.push('0'),
        [word] => text.push_str(itoa::Buffer::new().format(*word)),
        _ => write_padded(number, 0, text),
    }
}

/// With leading zeros, up to `width` digits.
fn write_padded(number: &[u64], width: usize, text: &mut String) {
    static TABLES: [OnceLock<Table>; 2] = [const { OnceLock::new() }; 2];
    static POWERS: [OnceLock<UBig>; 40] = [const { OnceLock::new() }; 40];
    if let Some(size) = TABLE_WORDS.iter().position(|&most| number.len() <= most) {
        let digits = TABLES[size].get_or_init(|| Table::new(TABLE_WORDS[size])).digits(number);
        let digits = digits.as_flattened();
        let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
        text.extend(std::iter::repeat_n('0', width.saturating_sub(digits.len())));
        return text.push_str(str::from_utf8(digits).expect("digits are ASCII"));
    }
    // A word has over 19 digits, so the power has between a third and two thirds of them.
    let level = (number.len() * 19 * 2 / 3 / SPLIT_DIGITS).ilog2() as usize;
    let power = POWERS[level].get_or_init(|| UBig::from(10u8).pow(SPLIT_DIGITS << level));
    let (high, low) = from_words(number).div_rem(power);
    write_padded(&words(&high), width.saturating_sub(SPLIT_DIGITS << level), text);
    write_padded(&words(&low), SPLIT_DIGITS << level, text);
}

/// For each place in base 10^16: the first power of 2^64 that reaches it, and what that and the later ones have there.
struct Table(Vec<(usize, Vec<u64>)>);

impl Table {
    fn new(words: usize) -> Self {
        let (mut places, mut power) = (Vec::new(), vec![1]);
        for exponent in 0..words {
            places.resize(power.len(), (exponent, Vec::new()));
            let mut carry = 0;
            for (value, (_, row)) in power.iter_mut().zip(&mut places) {
                row.push(*value);
                (carry, *value) = divide((u128::from(*value) << 64) + carry);
            }
            while carry != 0 {
                let value;
                (carry, value) = divide(carry);
                power.push(value);
            }
        }
        Self(places)
    }

    /// The digits of a number, after some zeros.
    fn digits(&self, number: &[u64]) -> SmallVec<[[u8; DIGITS]; 32]> {
        // A word makes at most 1.25 places.
        let mut digits = SmallVec::<[_; 32]>::from_elem([b'0'; DIGITS], number.len() + number.len() / 4 + 1);
        let mut carry = 0;
        for (place, digits) in digits.iter_mut().rev().enumerate() {
            // At most 2^8 products below 2^118.
            let (first, row) = self.0.get(place).map_or((0, &[][..]), |(first, row)| (*first, row));
            let terms = number.get(first..).unwrap_or_default().iter().zip(row);
            let value;
            (carry, value) = divide(terms.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum::<u128>() + carry);
            digits[..8].copy_from_slice(&eight_digits(value / 100_000_000));
            digits[8..].copy_from_slice(&eight_digits(value % 100_000_000));
        }
        digits
    }
}

/// The quotient and remainder by [`BASE`], with multiplications by a reciprocal (Möller and Granlund, "Improved division
/// by invariant integers", algorithm 4).
#[inline]
fn divide(n: u128) -> (u128, u64) {
    const SHIFT: u32 = BASE.leading_zeros();
    const DIVISOR: u64 = BASE << SHIFT;
    const RECIPROCAL: u128 = u128::MAX / DIVISOR as u128 - (1 << 64);
    let (high, low) = ((n >> 64) as u64, n as u64);
    let rest = (u128::from(high % BASE) << 64 | u128::from(low)) << SHIFT;
    let estimate = RECIPROCAL * (rest >> 64) + rest;
    let quotient = ((estimate >> 64) as u64).wrapping_add(1);
    let remainder = (rest as u64).wrapping_sub(quotient.wrapping_mul(DIVISOR));
    let correction = u64::from(remainder > estimate as u64);
    let (quotient, remainder) = (quotient.wrapping_sub(correction), remainder.wrapping_add(correction * DIVISOR));
    let (quotient, remainder) =
        if remainder >= DIVISOR { (quotient + 1, remainder - DIVISOR) } else { (quotient, remainder) };
    (u128::from(high / BASE) << 64 | u128::from(quotient), remainder >> SHIFT)
}

/// The digits of a number below 10^8. It is cut into two, four and eight fields of one word, each time by a product
/// with a reciprocal that is exact in that range.
#[inline]
fn eight_digits(n: u64) -> [u8; 8] {
    let fours = (n / 10_000) | (n % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x7F_0000_007F;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000F_000F_000F_000F;
    (tens | (twos - 10 * tens) << 8 | u64::from_le_bytes([b'0'; 8])).to_le_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::long::export;
    use crate::long::testing::{noise, random};

    #[test]
    fn digits_agree_with_num_bigint() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in (1..270).chain([400, 777, 1500]) {
            let (tens, twos) = (UBig::from(10u8).pow(19 * length), UBig::ONE << (64 * length));
            for n in [noise(&mut rng, length), random(&mut rng, length), &tens - 1u8, &tens + 1u8, &twos - 1u8, twos] {
                let mut text = String::new();
                write(&words(&n), &mut text);
                assert_eq!(text, export(&n).to_string());
            }
        }
    }

    #[test]
    fn every_four_digits_are_spelt_in_both_halves() {
        for n in (0..10_000).map(|four| four * 10_000 + 9999 - four) {
            assert_eq!(eight_digits(n), format!("{n:08}").as_bytes());
        }
    }
}
