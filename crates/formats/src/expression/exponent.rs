//! The values of exponents and other constants, which are rational numbers whatever the field.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use sigbasis_poly::Branch;

use super::number::integer;
use super::program::{Group, Op, Program, Root, degree_too_high};
use super::scanner::{Scanner, superscript_digit};
use crate::error::{ReadErrorKind::*, Result};
use crate::{ReadError, limits};

/// Enough to compute any characteristic that is within its limit.
const INTEGER_BITS: u64 = 2 * limits::CHARACTERISTIC_BITS;

/// A rational exponent, in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Exponent {
    pub(super) magnitude: u64,
    pub(super) is_negative: bool,
    pub(super) root: Option<Root>,
}

impl Exponent {
    pub(super) fn whole(magnitude: u64) -> Self {
        Self { magnitude, is_negative: false, root: None }
    }

    /// That of a root. If the degree is even, there is no choice of a branch.
    pub(crate) fn root(degree: &BigInt, odd_branch: Branch, at: usize) -> Result<Self> {
        let Some(degree) = u16::try_from(degree).ok().filter(|it| (1..=limits::ROOT_DEGREE).contains(it)) else {
            let cause = format!("the degree of a root has to be from 1 to the limit of {}", limits::ROOT_DEGREE);
            return Err(Limit.at(at, format!("{cause}: write a fraction such as (1/3) in place of a rounded exponent")));
        };
        let branch = if degree % 2 == 0 { Branch::NonNegative } else { odd_branch };
        Ok(Self { root: (degree > 1).then_some((degree, branch)), ..Self::whole(1) })
    }

    /// Whether it is 0, 1, 2, ...
    pub(crate) fn is_natural(self) -> bool {
        !self.is_negative && self.root.is_none()
    }

    pub(super) fn group(self, is_divisor: bool, at: usize) -> Group {
        Group { exponent: self.magnitude, is_divisor: is_divisor != self.is_negative, root: self.root, at }
    }
}

pub(super) fn not_rational(at: usize) -> ReadError {
    Invalid.at(at, "an exponent must be a whole number or a fraction")
}

#[inline]
pub(super) fn whole_number(digits: &str, at: usize) -> Result<u64> {
    digits.parse().ok().filter(|&value| value <= limits::DEGREE).ok_or_else(|| degree_too_high(at))
}

pub(super) fn superscript(scanner: &mut Scanner) -> Result<Exponent> {
    let (at, rest) = (scanner.at, scanner.rest());
    let unsigned = rest.strip_prefix('⁻').unwrap_or(rest);
    let run = unsigned.split(|c| superscript_digit(c).is_none()).next().unwrap_or_default();
    if run.is_empty() {
        return Err(not_rational(at));
    }
    scanner.take(rest.len() - unsigned.len() + run.len());
    let digits: String = run.chars().filter_map(superscript_digit).map(|digit| digit.to_string()).collect();
    Ok(Exponent { is_negative: unsigned.len() < rest.len(), ..Exponent::whole(whole_number(&digits, at)?) })
}

/// Takes the operations from `start` on out of the program, and gives the exponent that they compute.
pub(super) fn take_value(program: &mut Program, start: usize, at: usize) -> Result<Exponent> {
    let value = exponent(program, &program.ops[start..], Branch::Unstated, at);
    program.ops.truncate(start);
    value
}

pub(super) fn exponent(program: &Program, ops: &[Op], odd_branch: Branch, at: usize) -> Result<Exponent> {
    let value = fold(program, &mut ops.iter(), at)?.0;
    let root = Exponent::root(value.denom(), odd_branch, at)?.root;
    let magnitude = u64::try_from(value.numer().magnitude()).ok().filter(|&value| value <= limits::DEGREE);
    Ok(Exponent { magnitude: magnitude.ok_or_else(|| degree_too_high(at))?, is_negative: value.is_negative(), root })
}

impl Program {
    pub(super) fn integer_of(&self, ops: &[Op]) -> Option<BigInt> {
        Some(self.fraction_of(ops).filter(BigRational::is_integer)?.into_raw().0)
    }

    pub(super) fn fraction_of(&self, ops: &[Op]) -> Option<BigRational> {
        Some(fold(self, &mut ops.iter(), 0).ok()?.0)
    }
}

/// The value of a sum of numbers, and the index of the group that it ends, if any.
fn fold(program: &Program, ops: &mut std::slice::Iter<Op>, at: usize) -> Result<(BigRational, usize)> {
    let fits = |bits: u64| if bits <= INTEGER_BITS { Ok(()) } else { Err(degree_too_high(at)) };
    // Integers need no gcd, which would cost far more than the rest.
    let reduced = |[numerator, denominator]: [BigInt; 2]| match denominator.is_one() {
        true => BigRational::from(numerator),
        false => BigRational::new(numerator, denominator),
    };
    let one = || [BigInt::one(), BigInt::one()];
    let (mut sum, mut term) = ([BigInt::ZERO, BigInt::one()], one());
    while let Some(&op) = ops.next() {
        match op {
            Op::Small(n) => term[0] *= n,
            Op::Negate => term[0] *= -1,
            Op::Number(index) => {
                let number = &program.numbers[index as usize];
                fits(3 * (number.digits.len() as u64 + u64::from(number.scale.unsigned_abs())))?;
                term[0] *= BigInt::from(integer(&program.digits[number.digits.clone()]));
                term[usize::from(number.scale < 0)] *= BigInt::from(10).pow(number.scale.unsigned_abs());
            }
            Op::Open => {
                let (base, group) = fold(program, ops, at)?;
                let group = program.groups[group];
                if group.root.is_some() || (group.is_divisor && base.is_zero()) {
                    return Err(not_rational(at));
                }
                let exponent = u32::try_from(group.exponent).map_err(|_| degree_too_high(at))?;
                fits(base.numer().bits().max(base.denom().bits()).saturating_sub(1) * group.exponent)?;
                term[usize::from(group.is_divisor)] *= base.numer().pow(exponent);
                term[usize::from(!group.is_divisor)] *= base.denom().pow(exponent);
            }
            Op::Close(group) => return Ok((reduced(sum), group as usize)),
            Op::EndTerm => {
                sum = [&sum[0] * &term[1] + &term[0] * &sum[1], &sum[1] * &term[1]];
                term = one();
            }
            Op::Earlier(id) => {
                let constant = program.constants.get(&id).ok_or_else(|| not_rational(at))?;
                term = [&term[0] * constant.numer(), &term[1] * constant.denom()];
            }
            Op::Power { .. } => return Err(not_rational(at)),
        }
        fits(term[0].bits().max(term[1].bits()).max(sum[1].bits()))?;
    }
    Ok((reduced(sum), 0))
}
