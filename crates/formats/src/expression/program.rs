//! Expressions in a compact form that is independent of the ring.

use std::collections::BTreeSet;
use std::ops::Range;

use foldhash::HashMap;
use num_rational::BigRational;
use sigbasis_poly::Branch;

use crate::ReadError;
use crate::error::ReadErrorKind::Limit;

/// One step. A sum is a sequence of terms, and a term is a sequence of factors closed by [`Op::EndTerm`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Op {
    /// A factor that is a small integer.
    Small(u32),
    /// A factor that is the entry of [`Program::numbers`] with this index.
    Number(u32),
    /// A factor that is a power of a variable.
    Power { variable: u16, exponent: u32 },
    /// A factor that is an earlier polynomial.
    Earlier(PolynomialId),
    /// The factor -1.
    Negate,
    /// Starts a sum that is a factor.
    Open,
    /// Ends that sum, with the index of its entry of [`Program::groups`].
    Close(u32),
    /// Adds the product of the factors to the sum.
    EndTerm,
}

/// The index of a polynomial in its program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PolynomialId(pub(super) u32);

/// The number `digits * 10^scale`.
#[derive(Clone, Debug)]
pub(super) struct Number {
    /// A range of [`Program::digits`].
    pub(super) digits: Range<usize>,
    pub(super) scale: i32,
    pub(super) at: usize,
}

/// What is done to an inner sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Group {
    pub(super) exponent: u64,
    pub(super) is_divisor: bool,
    /// The root that is taken first.
    pub(super) root: Option<Root>,
    pub(super) at: usize,
}

/// A degree from 2 on, and which root of that degree.
pub(super) type Root = (u16, Branch);

impl Group {
    pub(super) fn power(exponent: u64, at: usize) -> Self {
        Self { exponent, is_divisor: false, root: None, at }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Definition {
    pub(super) ops: Range<usize>,
    pub(super) at: usize,
}

/// The polynomials of one text. Every `at` is a byte offset into that text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub(super) ops: Vec<Op>,
    /// Values from 0 to 9.
    pub(super) digits: Vec<u8>,
    pub(super) numbers: Vec<Number>,
    pub(super) groups: Vec<Group>,
    pub(super) polynomials: Vec<Definition>,
    /// The polynomials of a script that are rational numbers, and so may stand in an exponent.
    pub(super) constants: HashMap<PolynomialId, BigRational>,
    /// Whether some number is written with a decimal point or a negative power of ten.
    pub(crate) has_decimals: bool,
}

impl Program {
    /// Every polynomial, in the sequence of the text.
    pub(crate) fn all(&self) -> Vec<PolynomialId> {
        (0..self.polynomials.len() as u32).map(PolynomialId).collect()
    }

    /// Where a polynomial starts in the text.
    pub(crate) fn place(&self, id: PolynomialId) -> usize {
        self.polynomials[id.0 as usize].at
    }

    pub(super) fn ops_of(&self, id: PolynomialId) -> &[Op] {
        &self.ops[self.polynomials[id.0 as usize].ops.clone()]
    }

    /// Ends the innermost sum that is open.
    pub(super) fn close(&mut self, group: Group) {
        self.ops.push(Op::Close(self.groups.len() as u32));
        self.groups.push(group);
    }

    /// Makes a polynomial of the operations from `start` on.
    pub(super) fn define(&mut self, start: usize, at: usize) -> PolynomialId {
        let id = PolynomialId(self.polynomials.len() as u32);
        self.polynomials.push(Definition { ops: start..self.ops.len(), at });
        id
    }

    /// The variable that this polynomial is, if it is written as just that.
    pub(crate) fn as_variable(&self, id: PolynomialId) -> Option<u16> {
        match *self.ops_of(id) {
            [Op::Power { variable, exponent: 1 }, Op::EndTerm] => Some(variable),
            _ => None,
        }
    }

    /// Whether two polynomials are one, or were written in the same way.
    pub(crate) fn are_written_alike(&self, a: PolynomialId, b: PolynomialId) -> bool {
        let number = |index: u32| {
            let number = &self.numbers[index as usize];
            (&self.digits[number.digits.clone()], number.scale)
        };
        let group = |index: u32| Group { at: 0, ..self.groups[index as usize] };
        let are_alike = |pair: (&Op, &Op)| match pair {
            (&Op::Number(a), &Op::Number(b)) => number(a) == number(b),
            (&Op::Close(a), &Op::Close(b)) => group(a) == group(b),
            (&Op::Earlier(a), &Op::Earlier(b)) => {
                a == b || (self.parts_of(a).next().is_none() && self.are_written_alike(a, b))
            }
            (a, b) => a == b,
        };
        a == b
            || (self.ops_of(a).len() == self.ops_of(b).len()
                && self.ops_of(a).iter().zip(self.ops_of(b)).all(are_alike))
    }

    /// Each occurrence of a variable in the polynomial as it is written.
    pub(crate) fn variables_in(&self, id: PolynomialId) -> impl Iterator<Item = u16> {
        self.ops_of(id).iter().filter_map(|op| if let Op::Power { variable, .. } = *op { Some(variable) } else { None })
    }

    /// The earlier polynomials that this one names.
    fn parts_of(&self, id: PolynomialId) -> impl Iterator<Item = PolynomialId> {
        self.ops_of(id).iter().filter_map(|op| if let Op::Earlier(part) = *op { Some(part) } else { None })
    }

    /// These polynomials, their parts, and theirs.
    pub(crate) fn under(&self, polynomials: &[PolynomialId]) -> BTreeSet<PolynomialId> {
        let (mut found, mut waiting) = (BTreeSet::new(), polynomials.to_vec());
        while let Some(id) = waiting.pop() {
            if found.insert(id) {
                waiting.extend(self.parts_of(id));
            }
        }
        found
    }

    /// Makes zero of every polynomial that the generators do not depend on. Gives the others, ascending.
    pub(crate) fn keep_needed(&mut self, generators: &[PolynomialId]) -> Vec<PolynomialId> {
        let mut is_needed = vec![false; self.polynomials.len()];
        generators.iter().for_each(|id| is_needed[id.0 as usize] = true);
        for id in self.all().into_iter().rev() {
            if is_needed[id.0 as usize] {
                self.parts_of(id).for_each(|part| is_needed[part.0 as usize] = true);
            } else {
                self.polynomials[id.0 as usize].ops = 0..0;
            }
        }
        self.all().into_iter().filter(|id| is_needed[id.0 as usize]).collect()
    }

    /// Gives variable `i` the index `new_index[i]`.
    pub(crate) fn renumber(&mut self, new_index: &[u16]) {
        for op in &mut self.ops {
            if let Op::Power { variable, .. } = op {
                *variable = new_index[usize::from(*variable)];
            }
        }
    }
}

pub(super) fn degree_too_high(at: usize) -> ReadError {
    Limit.at(at, "this exponent, or the degree that it gives, is past the limit of 2^61 - 1")
}
