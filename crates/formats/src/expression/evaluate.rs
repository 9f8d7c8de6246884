//! Runs a program in a ring.

use num_bigint::{BigInt, BigUint};
use sigbasis_arith::Field;
use sigbasis_poly::{MonomialBuf, Overflow, Polynomial, Ring};

use super::number::integer;
use super::program::{Group, Number, Op, degree_too_high};
use super::{PolynomialId, Program};
use crate::ReadError;
use crate::error::{ReadErrorKind::Invalid, Result};

/// The chosen polynomials of a cleared program. The ring has room for the degree that [`super::estimate`] gave.
pub(crate) fn evaluate<F: Field>(
    program: &Program,
    generators: &[PolynomialId],
    ring: &Ring<F>,
) -> Result<Vec<Polynomial<F>>> {
    let mut evaluator = Evaluator { program, ring, earlier: Vec::new(), powers: Vec::new(), at: 0 };
    for definition in &program.polynomials {
        evaluator.at = definition.at;
        let polynomial = evaluator.sum(&mut program.ops[definition.ops.clone()].iter())?;
        evaluator.earlier.push(polynomial);
    }
    if generators == program.all() {
        return Ok(evaluator.earlier);
    }
    Ok(generators.iter().map(|id| evaluator.earlier[id.0 as usize].clone()).collect())
}

struct Evaluator<'a, F: Field> {
    program: &'a Program,
    ring: &'a Ring<F>,
    earlier: Vec<Polynomial<F>>,
    /// The powers of variables in the terms under way, the innermost last.
    powers: Vec<(usize, u64)>,
    at: usize,
}

/// The factors of a term so far, its powers of variables aside. `None` stands for 1.
struct Factors<F: Field> {
    is_negative: bool,
    constant: Option<F::Element>,
    polynomial: Option<Polynomial<F>>,
}

impl<F: Field> Factors<F> {
    const ONE: Self = Self { is_negative: false, constant: None, polynomial: None };

    fn scale(&mut self, field: &F, factor: F::Element) {
        self.constant = Some(self.constant.take().map(|constant| field.mul(&constant, &factor)).unwrap_or(factor));
    }
}

impl<F: Field> Evaluator<'_, F> {
    /// A sum, after whatever the group that it ends does to it.
    fn sum(&mut self, ops: &mut std::slice::Iter<Op>) -> Result<Polynomial<F>> {
        let (field, first_power) = (&self.ring.field, self.powers.len());
        let (mut terms, mut factors) = (Vec::new(), Factors::ONE);
        while let Some(&op) = ops.next() {
            match op {
                Op::Power { variable, exponent } => self.powers.push((variable.into(), exponent.into())),
                Op::Small(n) => factors.scale(field, field.integer(&n.into())),
                Op::Number(index) => factors.scale(field, self.number(&self.program.numbers[index as usize])?),
                Op::Negate => factors.is_negative ^= true,
                Op::Earlier(id) => self.include(&mut factors, self.earlier[id.0 as usize].clone())?,
                Op::Open => {
                    let factor = self.sum(ops)?;
                    self.include(&mut factors, factor)?;
                }
                Op::EndTerm => self.end_term(std::mem::replace(&mut factors, Factors::ONE), first_power, &mut terms)?,
                Op::Close(index) => {
                    return self.apply(self.program.groups[index as usize], Polynomial::from_terms(self.ring, terms));
                }
            }
        }
        Ok(Polynomial::from_terms(self.ring, terms))
    }

    fn include(&self, factors: &mut Factors<F>, factor: Polynomial<F>) -> Result<()> {
        if factor.is_unit(self.ring) {
            factors.scale(&self.ring.field, factor.coefficients()[0].clone());
        } else {
            let product = factors.polynomial.as_ref().map(|earlier| earlier.product(&factor, self.ring));
            factors.polynomial = Some(product.unwrap_or(Ok(factor)).map_err(self.overflow())?);
        }
        Ok(())
    }

    fn end_term(
        &mut self,
        factors: Factors<F>,
        first_power: usize,
        terms: &mut Vec<(F::Element, MonomialBuf)>,
    ) -> Result<()> {
        let Ring { field, monoid } = self.ring;
        let monomial = monoid.from_powers(self.powers.drain(first_power..)).map_err(self.overflow())?;
        let constant = factors.constant.unwrap_or_else(|| field.one());
        let constant = if factors.is_negative { field.neg(&constant) } else { constant };
        match factors.polynomial {
            None => terms.push((constant, monomial)),
            Some(polynomial) => {
                for (c, m) in polynomial.terms() {
                    terms.push((field.mul(c, &constant), monoid.mul(m, &monomial).map_err(self.overflow())?));
                }
            }
        }
        Ok(())
    }

    fn apply(&self, group: Group, mut base: Polynomial<F>) -> Result<Polynomial<F>> {
        let Ring { field, monoid } = self.ring;
        if group.is_divisor && group.exponent > 0 {
            if base.is_zero() {
                return Err(self.division_by_zero(group.at));
            }
            debug_assert!(base.is_unit(self.ring), "other denominators have been cleared");
            let inverse = field.inverse(&base.coefficients()[0]);
            base = Polynomial::from_terms(self.ring, vec![(inverse, monoid.one().to_owned())]);
        }
        base.power(group.exponent, self.ring).map_err(self.overflow())
    }

    fn number(&self, number: &Number) -> Result<F::Element> {
        let field = &self.ring.field;
        let mut value = integer(&self.program.digits[number.digits.clone()]);
        if number.scale == 0 || value == BigUint::ZERO {
            return Ok(field.integer(&value.into()));
        }
        // Powers of ten are taken in the field. Only in characteristic 2 or 5 must they first be cancelled.
        let mut scaling = field.one();
        for prime in [2u8, 5] {
            let (mut base, mut count) = (field.integer(&BigInt::from(prime)), u64::from(number.scale.unsigned_abs()));
            if number.scale < 0 && field.is_zero(&base) {
                let divisor = num_traits::Pow::pow(BigUint::from(prime), count);
                if &value % &divisor != BigUint::ZERO {
                    return Err(self.division_by_zero(number.at));
                }
                (value, count) = (value / divisor, 0);
            } else if number.scale < 0 {
                base = field.inverse(&base);
            }
            scaling = field.mul(&scaling, &field.pow(&base, count));
        }
        Ok(field.mul(&field.integer(&value.into()), &scaling))
    }

    fn division_by_zero(&self, at: usize) -> ReadError {
        match self.ring.field.characteristic() {
            p if p == BigUint::ZERO => Invalid.at(at, "division by zero"),
            p => Invalid.at(at, format!("division by zero: this denominator is not invertible modulo {p}")),
        }
    }

    fn overflow(&self) -> impl Fn(Overflow) -> ReadError + use<F> {
        let at = self.at;
        move |_| degree_too_high(at)
    }
}
