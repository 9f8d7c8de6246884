//! Integers to decimal text. A basis over the rationals has so many that the libraries' ways would be felt.
//!
//! Repeated division waits for each word's remainder. So a number is multiplied into a table instead, which holds the
//! powers of 2^27 in base 10^8. A longer one is halved first.

use std::sync::OnceLock;

use dashu_int::UBig;
use dashu_int::ops::DivRem;
use smallvec::SmallVec;

use crate::instruction_set::InstructionSet;
use crate::long::{bits, from_words, words};
use crate::simd::Quad;
use crate::table::{BLOCK, Table, limb};

const BASE: u64 = 100_000_000;
/// The 531 limbs of the larger table, each times a place's value, stay below 2^63.
const LIMB_BITS: u64 = 27;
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
        let digits = digits(TABLES[size].get_or_init(|| powers(TABLE_WORDS[size])), number);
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

/// The powers that the limbs of so many words stand for.
fn powers(words: usize) -> Table {
    let (mut table, mut power) = (Table::new(), vec![1u32]);
    for _ in 0..(64 * words).div_ceil(LIMB_BITS as usize) {
        table.push(&power);
        let mut carry = 0;
        for value in &mut power {
            let sum = (u64::from(*value) << LIMB_BITS) + carry;
            (carry, *value) = (sum / BASE, (sum % BASE) as u32);
        }
        while carry != 0 {
            power.push((carry % BASE) as u32);
            carry /= BASE;
        }
    }
    table
}

/// The digits of a number, after some zeros.
fn digits(powers: &Table, number: &[u64]) -> SmallVec<[[u8; 8]; 64]> {
    // A place holds over 26.5 bits.
    let (count, places) = (bits(number).div_ceil(LIMB_BITS) as usize, (2 * bits(number)).div_ceil(53) as usize);
    let mut limbs = SmallVec::<[i32; 64]>::from_elem(0, count);
    limbs.iter_mut().enumerate().for_each(|(position, own)| *own = limb::<LIMB_BITS>(number, position) as i32);
    let mut sums = SmallVec::<[_; 4]>::from_elem([Quad::default(); 4], places.div_ceil(BLOCK));
    powers.combine(&limbs, &mut sums, InstructionSet::selected());
    let (mut digits, mut carry) = (SmallVec::<[_; 64]>::from_elem([0; 8], places), 0);
    for (digits, &sum) in digits.iter_mut().rev().zip(sums.as_flattened().as_flattened()) {
        let sum = sum as u64 + carry;
        (carry, *digits) = (sum / BASE, eight_digits(sum % BASE));
    }
    digits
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
