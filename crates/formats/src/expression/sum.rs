//! Polynomials that a script is computing, and that are not yet in the program.

use num_bigint::BigInt;
use sigbasis_poly::Branch;

use super::exponent::{Exponent, exponent};
use super::program::{Group, Op, PolynomialId, Program};
use crate::error::Result;

/// Sums within sums, from which on the inner ones go into the program.
const DEEPEST: u8 = 32;

#[derive(Clone, Debug)]
pub(crate) struct Sum {
    pub(super) ops: Vec<Op>,
    is_term: bool,
    depth: u8,
}

impl Sum {
    pub(super) fn of(factor: Op) -> Self {
        Self::term([factor])
    }

    pub(crate) fn small(integer: u32) -> Self {
        Self::of(Op::Small(integer))
    }

    pub(crate) fn variable(variable: u16) -> Self {
        Self::of(Op::Power { variable, exponent: 1 })
    }

    /// The product of these factors, none of which opens a sum.
    pub(super) fn term(factors: impl IntoIterator<Item = Op>) -> Self {
        Self { ops: factors.into_iter().chain([Op::EndTerm]).collect(), is_term: true, depth: 0 }
    }

    pub(crate) fn earlier(id: PolynomialId) -> Self {
        Self::of(Op::Earlier(id))
    }

    /// The operations that it takes.
    pub(crate) fn length(&self) -> usize {
        self.ops.len()
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        self.with(other, false)
    }

    /// The operations of both, without the end of a term between them if this is a product.
    fn with(self, other: Self, is_term: bool) -> Self {
        let depth = self.depth.max(other.depth);
        // The longer one stays where it is, so that a polynomial that grows takes linear time.
        let (mut ops, more) =
            if other.ops.len() > 64 + self.ops.len() { (other.ops, self.ops) } else { (self.ops, other.ops) };
        ops.truncate(ops.len() - usize::from(is_term));
        ops.extend(more);
        Self { ops, is_term, depth }
    }
}

impl Program {
    /// The value of a sum that is written with numbers alone, and is an integer of moderate length.
    pub(crate) fn integer(&self, sum: &Sum) -> Option<BigInt> {
        self.integer_of(&sum.ops)
    }

    pub(crate) fn exponent(&self, sum: &Sum, odd_branch: Branch, at: usize) -> Result<Exponent> {
        match sum.ops[..] {
            [Op::Small(exponent), Op::EndTerm] => Ok(Exponent::whole(exponent.into())),
            _ => exponent(self, &sum.ops, odd_branch, at),
        }
    }

    /// Makes the sum a polynomial of the program, and leaves a reference to that in its place.
    pub(crate) fn settle(&mut self, sum: &mut Sum, at: usize) -> PolynomialId {
        if let [Op::Earlier(id), Op::EndTerm] = sum.ops[..] {
            return id;
        }
        let (start, constant) = (self.ops.len(), self.fraction_of(&sum.ops));
        self.ops.append(&mut sum.ops);
        let id = self.define(start, at);
        self.constants.extend(constant.map(|constant| (id, constant)));
        *sum = Sum::earlier(id);
        id
    }

    pub(crate) fn power(&mut self, mut base: Sum, exponent: u64, is_divisor: bool, at: usize) -> Sum {
        if let ([Op::Power { exponent: power @ 1, .. }, _], Ok(exponent), false) =
            (&mut base.ops[..], exponent.try_into(), is_divisor)
        {
            *power = exponent;
            return base;
        }
        if base.is_term && exponent == 1 && !is_divisor {
            return base;
        }
        self.grouped(base, Group { is_divisor, ..Group::power(exponent, at) })
    }

    /// A power whose exponent may be negative, or a fraction.
    pub(crate) fn raised(&mut self, base: Sum, exponent: Exponent, at: usize) -> Sum {
        match exponent.root {
            None => self.power(base, exponent.magnitude, exponent.is_negative, at),
            Some(_) => self.grouped(base, exponent.group(false, at)),
        }
    }

    pub(super) fn grouped(&mut self, mut base: Sum, group: Group) -> Sum {
        if base.depth == DEEPEST || base.ops.len() > 64 {
            self.settle(&mut base, group.at);
        }
        base.ops.insert(0, Op::Open);
        base.ops.extend([Op::Close(self.groups.len() as u32), Op::EndTerm]);
        self.groups.push(group);
        Sum { is_term: true, depth: base.depth + 1, ..base }
    }

    pub(crate) fn product(&mut self, a: Sum, b: Sum, at: usize) -> Sum {
        let [a, b] = [a, b].map(|factor| self.power(factor, 1, false, at));
        a.with(b, true)
    }

    pub(crate) fn quotient(&mut self, a: Sum, b: Sum, at: usize) -> Sum {
        let inverse = self.power(b, 1, true, at);
        self.product(a, inverse, at)
    }

    pub(crate) fn negative(&mut self, sum: Sum, at: usize) -> Sum {
        self.product(sum, Sum::of(Op::Negate), at)
    }
}
