//! What it will take to multiply a program out, from sizes alone.

use std::f64::consts::LOG2_10;
use std::ops::RangeInclusive;

use super::number::too_long;
use super::program::{Group, Op, degree_too_high};
use super::{PolynomialId, Program};
use crate::error::{ReadErrorKind::Limit, Result};
use crate::limits;

/// Upper estimates for one polynomial.
#[derive(Clone, Copy, Debug)]
struct Size {
    terms: f64,
    /// Bounds on the degrees of its terms. They saturate.
    lowest: u64,
    highest: u64,
    /// The bits of a coefficient over the rationals.
    bits: f64,
    /// Which of the first 128 variables occur, and how many times a later one does.
    early_variables: u128,
    late_variables: usize,
}

impl Size {
    const ONE: Self = Self { terms: 1.0, lowest: 0, highest: 0, bits: 0.0, early_variables: 0, late_variables: 0 };
    const ZERO: Self = Self { terms: 0.0, lowest: u64::MAX, ..Self::ONE };

    #[inline]
    fn include_variables(&mut self, other: &Self) {
        self.early_variables |= other.early_variables;
        self.late_variables = self.late_variables.saturating_add(other.late_variables);
    }

    #[inline]
    fn multiply(&mut self, other: &Self) {
        self.terms *= other.terms;
        self.lowest = self.lowest.saturating_add(other.lowest);
        self.highest = self.highest.saturating_add(other.highest);
        self.bits += other.bits;
        self.include_variables(other);
    }

    #[inline]
    fn add(&mut self, term: &Self) {
        self.terms += term.terms;
        self.lowest = self.lowest.min(term.lowest);
        self.highest = self.highest.max(term.highest);
        // Constants land on one coefficient, where their denominators multiply.
        self.bits = if self.highest == 0 { self.bits + term.bits } else { self.bits.max(term.bits) };
        self.include_variables(term);
    }
}

/// The binomial coefficient of `a + b` and `a`, or a number past every limit.
pub(crate) fn binomial(a: f64, b: f64) -> f64 {
    let (mut value, mut i) = (1.0, 1.0);
    while i <= a.min(b) && value < 1e30 {
        value *= (a.max(b) + i) / i;
        i += 1.0;
    }
    value
}

struct Estimator<'p> {
    program: &'p Program,
    earlier: Vec<Size>,
    variables: usize,
    /// 0 over the rationals.
    characteristic_bits: f64,
    degree: u64,
    bytes_left: f64,
    work_left: f64,
    work_limit: u64,
}

/// Checks a program of `text_length` bytes against the limits. Returns a bound on every degree that running it meets.
pub(crate) fn estimate(
    program: &Program,
    generators: &[PolynomialId],
    variables: usize,
    characteristic_bits: u64,
    text_length: usize,
) -> Result<u64> {
    let mut estimator = Estimator::new(program, variables, characteristic_bits, text_length);
    let mut copies = vec![0.0f64; program.polynomials.len()];
    generators.iter().for_each(|generator| copies[generator.0 as usize] += 1.0);
    for (definition, copies) in program.polynomials.iter().zip(copies) {
        let (size, _) = estimator.sum(&mut program.ops[definition.ops.clone()].iter(), definition.at)?;
        estimator.bytes_left -= estimator.bytes(&size) * copies.max(1.0);
        estimator.check(&Size::ZERO, definition.at)?;
        estimator.earlier.push(size);
    }
    Ok(estimator.degree)
}

/// A polynomial that is about to be multiplied.
pub struct Factor {
    /// The number of its terms.
    pub terms: usize,
    /// Those of its terms.
    pub degrees: RangeInclusive<u64>,
    /// Those of its longest coefficient.
    pub bits: u64,
    /// The power that is taken of it.
    pub exponent: u64,
}

/// Holds a product, in which this many variables occur, to the limits on one in a text. It is allowed a hundred times
/// the work, since the caller can stop it.
pub fn check_product(factors: &[Factor], variables: usize, characteristic_bits: u64) -> Result<()> {
    let (program, mut product) = (Program::default(), Size::ONE);
    let mut estimator = Estimator::new(&program, variables, characteristic_bits, 0);
    estimator.work_limit *= 100;
    estimator.work_left *= 100.0;
    let checked = factors.iter().try_for_each(|&Factor { terms, ref degrees, bits, exponent }| {
        let (lowest, highest) = degrees.clone().into_inner();
        let base =
            Size { terms: terms as f64, lowest, highest, bits: bits as f64, late_variables: variables, ..Size::ONE };
        let power = estimator.power(base, Group::power(exponent, 0))?;
        estimator.multiply(&mut product, power, 0)
    });
    checked.map_err(|error| error.moved_to(None))
}

impl<'p> Estimator<'p> {
    fn new(program: &'p Program, variables: usize, characteristic_bits: u64, text_length: usize) -> Self {
        let allowed = |limit: u64| (limit + limits::EXPANSION_PER_BYTE * text_length as u64) as f64;
        let (bytes_left, work_left) = (allowed(limits::EXPANSION_BYTES), allowed(limits::EXPANSION_WORK));
        let characteristic_bits = characteristic_bits as f64;
        let (earlier, work_limit) = (Vec::new(), limits::EXPANSION_WORK);
        Self { program, earlier, variables, characteristic_bits, degree: 0, bytes_left, work_left, work_limit }
    }

    /// The size of a sum, raised to the power of the group that it ends, if any; and that group's place.
    fn sum(&mut self, ops: &mut std::slice::Iter<Op>, at: usize) -> Result<(Size, usize)> {
        let (mut sum, mut term, mut all_bits) = (Size::ZERO, Size::ONE, 0.0);
        while let Some(&op) = ops.next() {
            match op {
                Op::Small(n) => {
                    self.work_left -= self.coefficient_words(term.bits);
                    term.bits += f64::from(32 - n.saturating_sub(1).leading_zeros());
                }
                Op::Number(index) => {
                    let number = &self.program.numbers[index as usize];
                    let bits = (number.digits.len() as f64 + f64::from(number.scale.abs())) * LOG2_10;
                    self.work_left -= self.coefficient_work(term.bits, bits)
                        + self.squaring_work(f64::from(number.scale.abs()) * LOG2_10);
                    term.bits += bits;
                }
                Op::Power { variable, exponent } => {
                    let degree = u64::from(exponent);
                    (term.lowest, term.highest) =
                        (term.lowest.saturating_add(degree), term.highest.saturating_add(degree));
                    match 1u128.checked_shl(variable.into()) {
                        Some(bit) => term.early_variables |= bit,
                        None => term.late_variables = term.late_variables.saturating_add(1),
                    }
                }
                Op::Earlier(id) => self.multiply(&mut term, self.earlier[id.0 as usize], at)?,
                Op::Open => {
                    let (factor, at) = self.sum(ops, at)?;
                    self.multiply(&mut term, factor, at)?;
                }
                Op::Negate => {}
                Op::EndTerm => {
                    self.check_term(&term, at)?;
                    all_bits += term.terms * term.bits;
                    sum.add(&term);
                    term = Size::ONE;
                }
                Op::Close(index) => {
                    let group = self.program.groups[index as usize];
                    self.check(&sum, group.at)?;
                    return Ok((self.power(sum, group)?, group.at));
                }
            }
        }
        // One long coefficient among many short ones must not count for them all.
        sum.bits = all_bits / sum.terms;
        Ok((sum, at))
    }

    fn multiply(&mut self, term: &mut Size, factor: Size, at: usize) -> Result<()> {
        self.work_left -= term.terms * factor.terms * self.term_work(term.bits, factor.bits);
        term.bits += term.terms.min(factor.terms).log2();
        term.multiply(&factor);
        self.cap(term);
        self.check(term, at)
    }

    fn power(&mut self, mut base: Size, Group { exponent, at, .. }: Group) -> Result<Size> {
        let bits = base.bits + base.terms.log2();
        self.cap(&mut base);
        if exponent <= 1 {
            return Ok(if exponent == 0 { Size::ONE } else { base });
        }
        let times = exponent as f64;
        let mut power = Size {
            terms: binomial(times, base.terms - 1.0),
            lowest: base.lowest.saturating_mul(exponent),
            highest: base.highest.saturating_mul(exponent),
            bits: bits * times,
            ..base
        };
        self.cap(&mut power);
        self.work_left -= if base.terms <= 1.0 {
            self.squaring_work(power.bits)
        } else {
            // The base is multiplied in once for each lower power, and those have half as many terms on average.
            times * power.terms / 2.0 * base.terms * self.term_work(power.bits, base.bits)
        };
        self.check(&power, at)?;
        Ok(power)
    }

    /// Lowers the count of terms to that of the monomials with these degrees and variables.
    fn cap(&self, size: &mut Size) {
        if size.terms > 1.0 {
            let variables = size.late_variables.saturating_add(size.early_variables.count_ones() as usize);
            let variables = variables.min(self.variables) as f64;
            let degrees = (size.highest - size.lowest) as f64 + 1.0;
            let up_to_highest = binomial(size.highest as f64, variables);
            size.terms = size.terms.min(up_to_highest).min(degrees * binomial(size.highest as f64, variables - 1.0));
        }
    }

    fn coefficient_words(&self, bits: f64) -> f64 {
        1.0 + if self.characteristic_bits == 0.0 { bits } else { self.characteristic_bits } / 64.0
    }

    fn monomial_words(&self) -> f64 {
        let bits = (65 - self.degree.leading_zeros()).clamp(8, 64);
        (self.variables + 2).div_ceil(64 / bits as usize) as f64
    }

    fn bytes(&self, size: &Size) -> f64 {
        let fraction = if self.characteristic_bits == 0.0 { 12.0 } else { 0.0 };
        8.0 * size.terms * (self.monomial_words() + self.coefficient_words(size.bits) + fraction)
    }

    /// Schoolbook multiplication for short numbers, and Karatsuba's for long ones.
    fn coefficient_work(&self, a: f64, b: f64) -> f64 {
        let (a, b) = (self.coefficient_words(a), self.coefficient_words(b));
        a.max(b) * if a.min(b) <= 32.0 { a.min(b) } else { 4.2 * a.min(b).powf(0.585) }
    }

    fn squaring_work(&self, bits: f64) -> f64 {
        if self.characteristic_bits == 0.0 { self.coefficient_work(bits / 2.0, bits / 2.0) } else { 0.0 }
    }

    fn term_work(&self, a: f64, b: f64) -> f64 {
        let allocation = if self.characteristic_bits == 0.0 { 8.0 } else { 0.0 };
        self.monomial_words() + self.coefficient_work(a, b) + allocation
    }

    #[inline]
    fn check_term(&mut self, size: &Size, at: usize) -> Result<()> {
        self.degree = self.degree.max(size.highest);
        if self.degree > limits::DEGREE {
            return Err(degree_too_high(at));
        }
        // A fraction has two numbers, and a sum of fractions may be estimated generously.
        if self.characteristic_bits == 0.0 && size.bits > 2.0 * limits::DIGITS as f64 * LOG2_10 {
            return Err(too_long(at));
        }
        Ok(())
    }

    fn check(&mut self, size: &Size, at: usize) -> Result<()> {
        self.check_term(size, at)?;
        let excess = if self.bytes(size) > self.bytes_left {
            format!("{} MiB", limits::EXPANSION_BYTES >> 20)
        } else if self.work_left < 0.0 {
            format!("{} million operations", self.work_limit / 1_000_000)
        } else {
            return Ok(());
        };
        Err(Limit.at(at, format!("multiplying this out would go past the expansion limit of {excess}")))
    }
}
