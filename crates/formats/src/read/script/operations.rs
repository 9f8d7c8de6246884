//! Operations on the ideal. A script that asks for one is read for the command that does it, and for no other.

use std::rc::Rc;

use super::language::Operator::NotEqual;
use super::language::Role;
use super::state::{Asked, Request, Script, Settings};
use super::syntax::Span;
use super::value::{List, Operand, Value};
use crate::error::{ReadErrorKind::*, Result};
use crate::{Operation, ReadOptions};

/// Stands for the generators of an operation's result. No script can spell it.
const RESULT: &str = "the result of an operation";

impl Script<'_> {
    pub(super) fn result_of_operation(&self) -> Value {
        Value::Term(RESULT.into(), List::default())
    }

    /// Whether a value is the ideal that an operation has given, as it is.
    pub(super) fn is_of_operation(&self, value: &Value) -> bool {
        let Value::List(List { entries, .. }) = value else { return false };
        entries.len() == 1 && matches!(&entries[0], Value::Term(name, _) if &**name == RESULT)
    }

    /// What a call asks to have done to the `ideal`.
    pub(super) fn operation(&mut self, settings: &mut Settings, ideal: &mut Operand) -> Result<Option<Asked>> {
        let Some((role, mut operand)) = settings.operands.pop() else { return Ok(None) };
        let advice = "ask for one operation, with one argument beside the ideal";
        if !settings.operands.is_empty() || self.requests.iter().any(|request| request.operation.is_some()) {
            return Err(self.unsupported(operand.span, "here the argument", advice));
        }
        // Macaulay2 takes them in either sequence.
        if role == Role::Eliminated && operand.value.is_ideal() && !ideal.value.is_ideal() {
            std::mem::swap(ideal, &mut operand);
        }
        let (span, ring) = (operand.span, self.system(ideal.clone())?.1);
        Ok(Some(match role {
            Role::Saturating => {
                let [f] = &self.flattened(operand)?[..] else {
                    return Err(self.unsupported(span, "the saturation by", "saturate by one polynomial"));
                };
                self.common_ring(ring, f.value.ring(), span.at)?;
                let condition = self.binary(NotEqual, f.clone(), Value::integer(0).at(span))?;
                Asked::Saturation(self.system(condition.at(span))?.0[0])
            }
            Role::Kept if self.integer(&operand.value).is_some() => {
                Asked::Elimination(self.names_in(ring)?.into_iter().take(self.count(&operand)?).collect())
            }
            Role::Kept => Asked::Projection(self.names(operand)?),
            _ => {
                let names = self.factors(operand)?;
                if !settings.names.is_empty() {
                    settings.names.splice(..0, names.iter().cloned());
                }
                Asked::Elimination(names)
            }
        }))
    }

    pub(super) fn unary_operation(&self, operation: Operation, span: Span) -> Result<Asked> {
        if self.requests.iter().any(|request| request.operation.is_some()) {
            return Err(self.unsupported(span, "here the call", "ask for one operation"));
        }
        Ok(Asked::Unary(operation))
    }

    /// The variables in a list, or in a product as Singular has them.
    fn factors(&mut self, operand: Operand) -> Result<Vec<Rc<str>>> {
        let is_product = !self.text(operand.span).contains(['+', '-', '/']) && self.language.indexing_call == "(";
        match operand.value {
            Value::Polynomial(mut product) if is_product && self.integer(&operand.value).is_none() => {
                let id = self.parser.program.settle(&mut product.sum, operand.span.at);
                let names =
                    self.variables_of(&[id])?.into_iter().map(|it| &*self.parser.names.variables[usize::from(it)]);
                Ok(names.map(Rc::from).collect())
            }
            _ => self.names(operand),
        }
    }

    /// Refuses an operation that the caller will not do, and adds the condition of a saturation to the request.
    pub(super) fn take_operation(&self, request: &mut Request, options: &ReadOptions) -> Result<()> {
        let (operation, noun, command) = match request.operation {
            None => return Ok(()),
            Some(Asked::Saturation(condition)) => {
                request.generators.push(condition);
                (Operation::Saturate, "a saturation", "saturate")
            }
            Some(Asked::Unary(Operation::Radical)) => (Operation::Radical, "a radical", "radical"),
            Some(Asked::Unary(Operation::SingularLocus)) => {
                (Operation::SingularLocus, "a singular locus", "singular-locus")
            }
            Some(Asked::Unary(asked)) if options.operation == Some(asked) => return Ok(()),
            Some(Asked::Unary(_)) => (Operation::Components, "components", "components"),
            Some(_) => (Operation::Eliminate, "an elimination", "eliminate"),
        };
        let message = format!("this asks for {noun}, which only `{command}` does: give the script to that");
        if options.operation == Some(operation) { Ok(()) } else { Err(Unsupported.at(request.at, message)) }
    }
}

impl Request {
    pub(super) fn is_for_primary_components(&self) -> bool {
        matches!(self.operation, Some(Asked::Unary(Operation::PrimaryComponents)))
    }

    /// Those of the ring's `variables` that it eliminates.
    pub(super) fn eliminated(&self, variables: &[String]) -> Vec<String> {
        match &self.operation {
            Some(Asked::Elimination(names)) => names.iter().map(|name| name.to_string()).collect(),
            Some(Asked::Projection(kept)) => {
                variables.iter().filter(|name| !kept.iter().any(|it| **it == ***name)).cloned().collect()
            }
            _ => Vec::new(),
        }
    }
}
