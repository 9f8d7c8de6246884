//! Radicals of rational numbers, written by as few others as they can be.
//!
//! With `sqrt(6)` apart from `sqrt(2) sqrt(3)`, their equations would also allow a choice of signs that makes no sense,
//! and a system may well have infinitely many solutions for that choice.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::program::{Group, Number, Op, Program};
use super::sum::Sum;

/// So many products of earlier radicals are tried.
const PRODUCTS: usize = 1 << 10;

fn exact_root(number: &BigRational, degree: u16) -> Option<BigRational> {
    let root = |n: &BigInt| Some(n.nth_root(degree.into())).filter(|root| root.pow(degree.into()) == *n);
    Some(BigRational::new_raw(root(number.numer())?, root(number.denom())?))
}

/// The radicand and the degree of the same positive root, with the degree as low as it can be.
pub(super) fn lowest_degree(mut radicand: BigRational, mut degree: u16) -> (BigRational, u16) {
    let highest = degree;
    for divisor in 2..=highest {
        while degree.is_multiple_of(divisor)
            && let Some(root) = exact_root(&radicand, divisor)
        {
            (radicand, degree) = (root, degree / divisor);
        }
    }
    (radicand, degree)
}

/// A rational factor, and an exponent for the root of each of `others`, whose product is the root of `radicand`.
pub(super) fn as_product(
    radicand: &BigRational,
    degree: u16,
    others: &[&BigRational],
) -> Option<(BigRational, Vec<u16>)> {
    let mut exponents = vec![0; others.len()];
    for _ in 0..PRODUCTS {
        let powers = others.iter().zip(&exponents).filter(|it| *it.1 > 0).map(|(other, &e)| other.pow(i32::from(e)));
        if let Some(factor) = exact_root(&powers.fold(radicand.clone(), |rest, power| rest / power), degree) {
            return Some((factor, exponents));
        }
        let next = exponents.iter().position(|&exponent| exponent + 1 < degree)?;
        exponents[..next].fill(0);
        exponents[next] += 1;
    }
    None
}

impl Program {
    /// The sum that has this value.
    pub(super) fn constant(&mut self, value: &BigRational, at: usize) -> Sum {
        let [numerator, denominator] = [value.numer(), value.denom()].map(|n| {
            let start = self.digits.len();
            self.digits.extend(n.magnitude().to_radix_be(10));
            self.numbers.push(Number { digits: start..self.digits.len(), scale: 0, at });
            Sum::term(
                [Op::Number(self.numbers.len() as u32 - 1)].into_iter().chain(n.is_negative().then_some(Op::Negate)),
            )
        });
        if value.denom().is_one() {
            return numerator;
        }
        let inverse = self.grouped(denominator, Group { is_divisor: true, ..Group::power(1, at) });
        self.product(numerator, inverse, at)
    }
}
