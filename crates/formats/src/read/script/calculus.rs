//! Radicals, derivatives, and the functions that a script defines in order to take them.

use std::rc::Rc;

use super::language::Operator::Call;
use super::language::{Binds, Collection, Meaning};
use super::state::{Script, WRITE_OUT};
use super::syntax::{Form, Link, Node, Span};
use super::value::{Kind, List, Operand, Polynomial, Value};
use crate::error::Result;
use crate::expression::{Exponent, refuse_derivative};

impl Script<'_> {
    /// The variables of `f(x, y)` or `f[x_, y_]`, if to assign to that is to define a function.
    pub(super) fn variables_of_function(&self, stem: &Node, links: &[Link]) -> Option<Vec<Rc<str>>> {
        let (Form::Name, [Link { operator: Call(_), operand }]) = (&stem.form, links) else { return None };
        let mark = self.language.argument_mark?;
        let name = |item: &Node| self.text(item.span).strip_suffix(mark).filter(|_| matches!(item.form, Form::Name));
        operand.items().iter().map(|item| name(item).map(Rc::from)).collect()
    }

    /// Refuses a function with a variable whose name has a value outside it.
    pub(super) fn check_free(&self, variables: &[Rc<str>], span: Span) -> Result<()> {
        let is_free = |name: &Rc<str>| {
            self.bindings.get(name).is_none_or(|it| matches!(&it.value, Value::Symbol(own, None) if own == name))
        };
        if variables.iter().all(is_free) { Ok(()) } else { Err(self.unsupported(span, "the definition of", WRITE_OUT)) }
    }

    /// That of a function of the script, which is known only at the variables of its definition.
    pub(super) fn value_of_function(&mut self, function: Operand, items: &[Node], span: Span) -> Result<Value> {
        let arguments = self.operands(items, true)?;
        let given = arguments.iter().map(|it| self.word(&it.value).filter(|_| it.option.is_none()));
        if given.eq(self.functions[self.text(function.span)].iter().cloned().map(Some)) {
            Ok(function.value)
        } else if self.has_asked() {
            Ok(self.unread(span, &arguments))
        } else {
            Err(self.unsupported(span, "the call", "a function is read only at the variables of its definition"))
        }
    }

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
        if let [variable @ Operand { value: Value::Symbol(..), .. }] = &arguments[..] {
            return self.differentiated(of, variable, span);
        }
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
        if self.language.names == Binds::Definitions && matches!(of.value, Value::Symbol(..)) {
            return Err(refuse_derivative(span.at));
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
