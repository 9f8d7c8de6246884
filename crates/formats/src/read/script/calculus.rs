//! Radicals and derivatives.

use super::language::{Collection, Meaning};
use super::state::Script;
use super::syntax::Span;
use super::value::{Kind, List, Operand, Polynomial, Value};
use crate::error::Result;
use crate::expression::Exponent;

impl Script<'_> {
    /// `sqrt(f)` or `root(f, 3)`.
    pub(super) fn radical(&mut self, meaning: Meaning, mut arguments: Vec<Operand>, span: Span) -> Result<Value> {
        let Meaning::Radical(degree, branch) = meaning else { unreachable!("the caller has matched it") };
        let degree = degree.map_or_else(|| self.count(&arguments[1]), |degree| Ok(degree.into()))?;
        let (place, radicand) = (arguments[0].span, self.polynomial(arguments.remove(0))?);
        self.check_not_in_ring(&radicand, place)?;
        let sum = self.parser.program.raised(radicand.sum, Exponent::root(&degree.into(), branch, span.at)?, span.at);
        Ok(Value::Polynomial(Polynomial { sum, kind: radicand.kind.max(Kind::Constant), ..radicand }))
    }

    /// `diff(f, x, y)`, `diff(f, x, 2)`, `D[f, {x, 2}]` or `D[f, {{x, y}}]`.
    pub(super) fn derivative(&mut self, mut arguments: Vec<Operand>, span: Span) -> Result<Value> {
        // Macaulay2 has the variable first.
        if self.language.differentiates_last {
            arguments.reverse();
        }
        let (mut value, mut steps) = (arguments.remove(0), Vec::new());
        for argument in arguments {
            match argument.value {
                Value::List(ref list) if list.depth == 1 && list.entries.len() == 1 && !self.language.has_rings() => {
                    value.value = self.gradient(vec![value.clone(), argument], span)?;
                }
                Value::List(List { depth: 0, ref entries, .. })
                    if entries.len() == 2 && self.integer(&entries[1]).is_some() =>
                {
                    steps.extend(self.flattened(argument)?)
                }
                _ => steps.push(argument),
            }
        }
        let mut steps = steps.into_iter().peekable();
        while let Some(variable) = steps.next() {
            let count = steps.next_if(|next| self.integer(&next.value).is_some());
            for _ in 0..count.map_or(Ok(1), |count| self.count(&count))? {
                value.value = self.differentiated(value.clone(), &variable, span)?;
            }
        }
        Ok(value.value)
    }

    /// `Grad[f, {x, y}]`.
    pub(super) fn gradient(&mut self, mut arguments: Vec<Operand>, span: Span) -> Result<Value> {
        let (of, mut derivatives) = (arguments.remove(0), Vec::new());
        for variables in arguments {
            for variable in self.flattened(variables)? {
                derivatives.push(self.differentiated(of.clone(), &variable, span)?);
            }
        }
        self.list(Collection::List, derivatives).map(Value::List)
    }

    fn differentiated(&mut self, of: Operand, variable: &Operand, span: Span) -> Result<Value> {
        let Value::Symbol(name, ring) = &variable.value else { return Err(self.expected("a variable", variable)) };
        self.spend(1)?;
        if let Value::List(list @ List { kind: Collection::List, .. }) = of.value {
            let each =
                self.entries(list)?.into_iter().map(|entry| self.differentiated(entry.at(of.span), variable, span));
            return each.collect::<Result<Vec<_>>>().and_then(|all| self.list(Collection::List, all)).map(Value::List);
        }
        let mut polynomial = self.unquoted(of).and_then(|of| self.polynomial(of))?;
        let ring = self.common_ring(polynomial.ring, *ring, variable.span.at)?;
        if self.is_boolean(ring) {
            return Err(self.unsupported(span, "in a Boolean ring, the derivative", "write it out"));
        }
        let index = self.parser.names.variable_or_new(name, variable.span.at)?;
        let (id, mut left) = (self.parser.program.settle(&mut polynomial.sum, span.at), self.entries_left());
        let spend = &mut |operations: usize| left.checked_sub(operations).inspect(|&rest| left = rest).is_some();
        let sum = self.parser.program.derivative(id, index, spend, span.at)?;
        self.spend(self.entries_left() - left)?;
        Ok(Value::Polynomial(Polynomial { sum, ring, kind: Kind::General }))
    }
}
