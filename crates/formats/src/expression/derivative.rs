//! Derivatives of what a script has computed, by the rules for sums, products and powers.

use foldhash::HashMap;
use num_rational::BigRational;

use super::program::{Group, Op, PolynomialId, Program};
use super::sum::Sum;
use crate::error::{ReadErrorKind::Limit, Result};

struct Differentiator<'p> {
    program: &'p mut Program,
    variable: u16,
    /// Of each polynomial so far, unless that is zero.
    derivatives: HashMap<PolynomialId, PolynomialId>,
    at: usize,
}

impl Program {
    /// The derivative of a polynomial. `spend` hears of the operations that it goes through, and may refuse them.
    pub(crate) fn derivative(
        &mut self,
        id: PolynomialId,
        variable: u16,
        spend: &mut dyn FnMut(usize) -> bool,
        at: usize,
    ) -> Result<Sum> {
        let parts = self.under(&[id]);
        let mut differentiator = Differentiator { program: self, variable, derivatives: HashMap::default(), at };
        for part in parts {
            let (ops, before) = (differentiator.program.ops_of(part).to_vec(), differentiator.program.ops.len());
            if let (_, Some(mut derivative)) = differentiator.sum(&mut ops.iter()) {
                let derivative = differentiator.program.settle(&mut derivative, at);
                differentiator.derivatives.insert(part, derivative);
            }
            if !spend(ops.len() + differentiator.program.ops.len() - before) {
                return Err(Limit.at(at, "derivatives are past the expansion limit"));
            }
        }
        Ok(differentiator.derivatives.get(&id).map_or(Sum::small(0), |&derivative| Sum::earlier(derivative)))
    }
}

/// A value, and its derivative unless that is zero.
type Pair = (Sum, Option<Sum>);

fn plus(a: Option<Sum>, b: Option<Sum>) -> Option<Sum> {
    a.into_iter().chain(b).reduce(Sum::plus)
}

impl Differentiator<'_> {
    /// A sum, after whatever the group that it ends does to it.
    fn sum(&mut self, ops: &mut std::slice::Iter<Op>) -> Pair {
        let (mut sum, mut term) = ((Sum::small(0), None), (Sum::small(1), None));
        while let Some(&op) = ops.next() {
            let factor = match op {
                Op::Power { variable, exponent: exponent @ 1.. } if variable == self.variable => {
                    let lower = (exponent > 1).then_some(Op::Power { variable, exponent: exponent - 1 });
                    (Sum::of(op), Some(Sum::term([Op::Small(exponent)].into_iter().chain(lower))))
                }
                Op::Earlier(id) => (Sum::of(op), self.derivatives.get(&id).map(|&derivative| Sum::earlier(derivative))),
                Op::Small(_) | Op::Number(_) | Op::Negate | Op::Power { .. } => (Sum::of(op), None),
                Op::Open => self.sum(ops),
                Op::EndTerm => {
                    let (value, derivative) = std::mem::replace(&mut term, (Sum::small(1), None));
                    sum = (sum.0.plus(value), plus(sum.1, derivative));
                    continue;
                }
                Op::Close(index) => return self.apply(self.program.groups[index as usize], sum),
            };
            term = self.product(term, factor);
        }
        sum
    }

    /// A copy that is short, so that the length of a derivative stays linear in that of the sum.
    fn shared(&mut self, sum: &mut Sum) -> Sum {
        if sum.length() > 16 {
            self.program.settle(sum, self.at);
        }
        sum.clone()
    }

    fn product(&mut self, (mut a, da): Pair, (mut b, db): Pair) -> Pair {
        let mut times = |derivative: Option<Sum>, other: &mut Sum| {
            let (derivative, other) = (derivative?, self.shared(other));
            Some(self.program.product(derivative, other, self.at))
        };
        let derivative = plus(times(da, &mut b), times(db, &mut a));
        (self.program.product(a, b, self.at), derivative)
    }

    fn apply(&mut self, group: Group, (mut base, derivative): Pair) -> Pair {
        let degree = group.root.map_or(1, |root| i128::from(root.0));
        let numerator = i128::from(group.exponent) * if group.is_divisor { -1 } else { 1 };
        let derivative = derivative.filter(|_| numerator != 0).map(|inner| {
            let (lower, base) = (numerator - degree, self.shared(&mut base));
            let lower = Group { exponent: lower.unsigned_abs() as u64, is_divisor: lower < 0, ..group };
            let power = if lower.exponent == 0 { Sum::small(1) } else { self.program.grouped(base, lower) };
            let exponent = self.program.constant(&BigRational::new(numerator.into(), degree.into()), group.at);
            let outer = self.program.product(exponent, power, self.at);
            self.program.product(outer, inner, self.at)
        });
        (self.program.grouped(base, group), derivative)
    }
}
