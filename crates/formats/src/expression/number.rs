//! Integers and exact decimals.

use num_bigint::BigUint;
use num_traits::Pow;

use super::Scanner;
use super::scanner::leading_digits;
use crate::error::{ReadErrorKind::*, Result};
use crate::{ReadError, error, limits};

/// The parts of a number such as `12.5e-3`.
pub(super) struct Literal<'t> {
    pub(super) whole: &'t str,
    pub(super) fraction: &'t str,
    /// Such as `e-3`, or nothing.
    pub(super) suffix: &'t str,
    pub(super) length: usize,
}

impl<'t> Literal<'t> {
    pub(super) fn starting(text: &'t str) -> Self {
        let whole = leading_digits(text);
        let fraction = text[whole.len()..].strip_prefix('.').map(leading_digits);
        let length = whole.len() + fraction.map_or(0, |digits| 1 + digits.len());
        let suffix_length = text[length..].strip_prefix(['e', 'E']).map_or(0, |signed| {
            let unsigned = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
            let digits = leading_digits(unsigned).len();
            if digits == 0 { 0 } else { 1 + signed.len() - unsigned.len() + digits }
        });
        let suffix = &text[length..length + suffix_length];
        Self { whole, fraction: fraction.unwrap_or_default(), suffix, length: length + suffix_length }
    }

    /// The name that the suffix would start if it were no suffix: `e` in `2e-3`, and `e3` in `2e3`.
    pub(super) fn rival_name(&self) -> &'t str {
        self.suffix.split(['+', '-', '−']).next().unwrap_or_default()
    }

    /// The power of ten by which all the digits, read as an integer, are multiplied.
    pub(super) fn scale(&self, at: usize) -> Result<i32> {
        let magnitude = self.suffix.trim_start_matches(|c: char| !c.is_ascii_digit());
        let magnitude: i32 = if magnitude.is_empty() { 0 } else { magnitude.parse().map_err(|_| too_long(at))? };
        if self.whole.len() + self.fraction.len() + magnitude as usize > limits::DIGITS {
            return Err(too_long(at));
        }
        Ok(if self.suffix.contains(['-', '−']) { -magnitude } else { magnitude } - self.fraction.len() as i32)
    }
}

/// The length of the number that starts `text`, with its suffix such as `e-3` if the language has those.
pub(crate) fn literal_length(text: &str, may_have_suffix: bool) -> usize {
    let literal = Literal::starting(text);
    literal.length - if may_have_suffix { 0 } else { literal.suffix.len() }
}

/// The digits of a number such as `0x1f` that starts `text`, unless the word goes on past them.
pub(crate) fn hexadecimal(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('0')?.strip_prefix(['x', 'X'])?;
    let (digits, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_hexdigit).count());
    (!digits.is_empty() && !after.starts_with(|c: char| c.is_alphanumeric() || c == '_')).then_some(digits)
}

/// The decimal digits of the number with these hexadecimal ones.
pub(super) fn in_decimal(digits: &str, at: usize) -> Result<Vec<u8>> {
    if digits.len() > limits::HEXADECIMAL_DIGITS {
        return Err(
            Limit.at(at, format!("this number is past the limit of {} hexadecimal digits", limits::HEXADECIMAL_DIGITS))
        );
    }
    Ok(BigUint::parse_bytes(digits.as_bytes(), 16).expect("the digits are hexadecimal").to_radix_be(10))
}

/// Refuses `0o17`, `0b11`, and a `0x1f` that is not read as a number.
pub(crate) fn refuse_other_base(text: &str, at: usize) -> Result<()> {
    let [b'0', b'x' | b'o' | b'b' | b'X' | b'O' | b'B', digit, ..] = text.as_bytes() else { return Ok(()) };
    let message = "this could be a number in another base, or a product: write a number in decimal, and else `0*`";
    if digit.is_ascii_hexdigit() { Err(Ambiguous.at(at, message)) } else { Ok(()) }
}

pub(super) fn too_long(at: usize) -> ReadError {
    Limit.at(at, format!("this number is past the limit of {} digits", limits::DIGITS))
}

/// The integer with these decimal digits. Halving keeps long numbers from taking quadratic time.
pub(super) fn integer(digits: &[u8]) -> BigUint {
    if digits.len() <= 10_000 {
        return BigUint::from_radix_be(digits, 10).expect("the digits are below 10");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    ((integer(high) * Pow::pow(BigUint::from(5u8), low.len())) << low.len()) + integer(low)
}

impl Scanner<'_> {
    /// Reads a characteristic, and gives it with its place.
    pub(crate) fn characteristic(&mut self) -> Result<(BigUint, Option<usize>)> {
        let (digits, at) = (self.digits(), Some(self.at));
        if digits.len() as u64 > crate::limits::CHARACTERISTIC_BITS {
            return Err(error::characteristic_too_large().moved_to(at));
        }
        let value = digits.parse().ok().filter(|_| !self.rest()[digits.len()..].starts_with('.'));
        let value = value.ok_or_else(|| self.expected("the characteristic, 0 or a prime"))?;
        self.skip();
        Ok((value, at))
    }
}
