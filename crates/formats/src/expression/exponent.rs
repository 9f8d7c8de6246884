//! The values of exponents and other integers, which are whole numbers whatever the field.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::functions::ADJOIN;
use super::number::integer;
use super::program::{Op, Program, degree_too_high};
use super::scanner::{Scanner, superscript_digit};
use super::sum::Sum;
use crate::error::{ReadErrorKind::*, Result};
use crate::{ReadError, limits};

pub(super) const NOT_WHOLE: &str = "an exponent must be a whole number, 0 or more";
/// Enough to compute any characteristic that is within its limit.
const INTEGER_BITS: u64 = 2 * limits::CHARACTERISTIC_BITS;

/// The error for an exponent such as `1/2`.
pub(super) fn fractional(at: usize) -> ReadError {
    Invalid.at(at, format!("{NOT_WHOLE}, or it gives no polynomial: {ADJOIN} `r^2 = x`"))
}

#[inline]
pub(super) fn whole_number(digits: &str, at: usize) -> Result<u64> {
    digits.parse().ok().filter(|&value| value <= limits::DEGREE).ok_or_else(|| degree_too_high(at))
}

pub(super) fn superscript(scanner: &mut Scanner) -> Result<u64> {
    let at = scanner.at;
    let run = scanner.rest().split(|c| superscript_digit(c).is_none()).next().unwrap_or_default();
    if run.is_empty() {
        return Err(Invalid.at(at, NOT_WHOLE));
    }
    scanner.take(run.len());
    whole_number(&run.chars().filter_map(superscript_digit).map(|digit| digit.to_string()).collect::<String>(), at)
}

/// Takes the operations from `start` on out of the program, and gives the exponent that they compute.
pub(super) fn take_value(program: &mut Program, start: usize, at: usize) -> Result<u64> {
    let value = exponent(program, &program.ops[start..], at);
    program.ops.truncate(start);
    value
}

fn exponent(program: &Program, ops: &[Op], at: usize) -> Result<u64> {
    let value = fold(program, &mut ops.iter(), at)?.0;
    if value.is_negative() {
        return Err(Invalid.at(at, NOT_WHOLE));
    }
    u64::try_from(value).ok().filter(|&value| value <= limits::DEGREE).ok_or_else(|| degree_too_high(at))
}

impl Program {
    /// The value of a sum that is written with integers alone, and is one of moderate length.
    pub(crate) fn integer(&self, sum: &Sum) -> Option<BigInt> {
        self.integer_of(&sum.ops)
    }

    pub(super) fn integer_of(&self, ops: &[Op]) -> Option<BigInt> {
        Some(fold(self, &mut ops.iter(), 0).ok()?.0)
    }

    pub(crate) fn exponent(&self, sum: &Sum, at: usize) -> Result<u64> {
        match sum.ops[..] {
            [Op::Small(exponent), Op::EndTerm] => Ok(exponent.into()),
            _ => exponent(self, &sum.ops, at),
        }
    }
}

/// The value of a sum of integers, and the index of the group that it ends, if any.
fn fold(program: &Program, ops: &mut std::slice::Iter<Op>, at: usize) -> Result<(BigInt, usize)> {
    let fits = |bits: u64| if bits <= INTEGER_BITS { Ok(()) } else { Err(degree_too_high(at)) };
    let (mut sum, mut term) = (BigInt::ZERO, BigInt::from(1));
    while let Some(&op) = ops.next() {
        match op {
            Op::Small(n) => term *= n,
            Op::Negate => term = -term,
            Op::Number(index) => {
                let number = &program.numbers[index as usize];
                let scale = u32::try_from(number.scale).map_err(|_| fractional(at))?;
                fits(3 * (number.digits.len() as u64 + u64::from(scale)))?;
                term *= BigInt::from(integer(&program.digits[number.digits.clone()])) * BigInt::from(10).pow(scale);
            }
            Op::Open => {
                let (base, group) = fold(program, ops, at)?;
                let group = program.groups[group];
                let exponent = u32::try_from(group.exponent).map_err(|_| degree_too_high(at))?;
                fits(base.bits().saturating_sub(1) * group.exponent)?;
                let power = base.pow(exponent);
                if !group.is_divisor {
                    term *= power;
                } else if !power.is_zero() && (&term % &power).is_zero() {
                    term /= power;
                } else {
                    return Err(fractional(at));
                }
            }
            Op::Close(group) => return Ok((sum, group as usize)),
            Op::EndTerm => sum += std::mem::replace(&mut term, BigInt::from(1)),
            Op::Earlier(id) => term *= program.integers.get(&id).ok_or_else(|| Invalid.at(at, NOT_WHOLE))?,
            Op::Power { .. } => return Err(Invalid.at(at, NOT_WHOLE)),
        }
        fits(term.bits())?;
    }
    Ok((sum, 0))
}
