//! Inequalities, and what a script assumes of its variables.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::language::Operator::{self, Inequality};
use super::language::{Binds, Collection, Meaning, PICK};
use super::state::{Declaration, Request, Script, Settings};
use super::syntax::{Node, Span};
use super::value::{List, Operand, Value};
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Comparison, PolynomialId};

impl Script<'_> {
    /// A link of `0 < x <= 1`. `middle` is the right side of the link before, if that was an inequality.
    pub(super) fn chained(
        &mut self,
        comparison: Comparison,
        left: Operand,
        right: &Node,
        middle: &mut Option<Operand>,
    ) -> Result<Value> {
        let mut right = self.value(right)?;
        if let Value::Polynomial(polynomial) = &mut right.value {
            self.parser.program.settle(&mut polynomial.sum, right.span.at);
        }
        match middle.replace(right.clone()).filter(|middle| middle.span.end == left.span.end) {
            Some(middle) => {
                let more = self.binary(Inequality(comparison), middle, right)?.at(left.span);
                self.ideal(Collection::Set, vec![left, more])
            }
            None => self.binary(Inequality(comparison), left, right),
        }
    }

    /// Maple's `0..1`. An end that is infinite becomes an empty list.
    pub(super) fn interval(&mut self, low: Operand, high: Operand) -> Result<Value> {
        let ends = [(low, "-infinity"), (high, "infinity")];
        let ends =
            ends.map(|(end, open)| if self.text(end.span) == open { Value::List(List::default()) } else { end.value });
        Ok(Value::Term("..".into(), self.list(Collection::List, ends)?))
    }

    /// `x = 0..1`, as the variable and its bounds.
    pub(super) fn within(&mut self, variable: Operand, Operand { value, span, .. }: Operand) -> Result<Value> {
        let (Value::Term(_, ends), mut parts) = (value, vec![variable.value.clone()]) else {
            unreachable!("it is an interval")
        };
        for (end, comparison) in self.entries(ends)?.into_iter().zip([Comparison::AtLeast, Comparison::AtMost]) {
            if end.kind().is_none() {
                parts.push(self.binary(Inequality(comparison), variable.clone(), end.at(span))?);
            }
        }
        Ok(Value::Term("within".into(), self.list(Collection::List, parts)?))
    }

    /// Takes the bounds of each `x = 0..1` among these arguments as assumed, and gives the arguments with `x` alone.
    pub(super) fn without_bounds(&mut self, given: Operand, settings: &mut Settings) -> Result<Vec<Operand>> {
        let mut entries = self.flattened(given)?;
        for entry in &mut entries {
            if let Value::Term(name, parts) = entry.value.clone()
                && &*name == "within"
            {
                entry.value = parts.entries[0].clone();
                settings.assumptions.extend(parts.entries.iter().skip(1).map(|bound| bound.clone().at(entry.span)));
            }
        }
        Ok(entries)
    }

    /// The relations which say that these variables lie in a domain. The real numbers need none.
    pub(super) fn element(&mut self, variables: Operand, domain: &Operand) -> Result<Value> {
        let mut relations = Vec::new();
        match self.meaning(&domain.value) {
            Some(Meaning::Domain) => {}
            Some(Meaning::Signed(sign)) => {
                for variable in self.flattened(variables)? {
                    relations.push(self.binary(sign, variable, Value::integer(0).at(domain.span))?);
                }
            }
            _ => return Err(self.unsupported(domain.span, "the assumption", PICK)),
        }
        self.list(Collection::Set, relations).map(Value::List)
    }

    pub(super) fn declare(&mut self, name: &Rc<str>, declaration: Declaration) -> Result<()> {
        let signs = |it: &Declaration| (Vec::from_iter(it.signs.iter().map(|sign| sign.0)), it.restriction.is_some());
        let is_other = self.symbols.get(name).is_some_and(|earlier| signs(earlier) != signs(&declaration));
        if is_other && self.parser.names.variable(name).is_some() {
            let cause = format!("`{}` has been used with other assumptions", shortened(name));
            return Err(Ambiguous.at(self.at, format!("{cause}, so this may be a second symbol: declare it once")));
        }
        self.symbols.insert(Rc::clone(name), declaration);
        Ok(())
    }

    /// The inequalities and conditions among these values. A domain holds for the variables before it.
    fn relations_in(&mut self, arguments: Vec<Operand>) -> Result<Vec<PolynomialId>> {
        let (mut relations, mut variables) = (Vec::new(), Vec::new());
        for argument in arguments {
            for entry in self.flattened(argument)? {
                match entry.value {
                    Value::Relation(id, _) if self.parser.relations.contains_key(&id) => relations.push(id),
                    Value::Symbol(..) if self.meaning(&entry.value).is_none() => variables.push(entry),
                    _ if variables.is_empty() => return Err(self.unsupported(entry.span, "the assumption", PICK)),
                    _ => {
                        let all = self.list(Collection::List, variables.drain(..).map(|variable| variable.value))?;
                        let signs = self.element(Value::List(all).at(entry.span), &entry)?;
                        relations.extend(self.system(signs.at(entry.span))?.0);
                    }
                }
            }
        }
        variables.last().map_or(Ok(relations), |last| Err(self.unsupported(last.span, "the assumption", PICK)))
    }

    pub(super) fn assume(&mut self, arguments: Vec<Operand>) -> Result<()> {
        self.relations_in(arguments).map(|relations| self.assumptions.extend(relations))
    }

    /// `assume(x > 0)`. In Maple that takes the place of what was assumed of `x` before.
    pub(super) fn assume_by_call(&mut self, function: &Operand, arguments: Vec<Operand>) -> Result<()> {
        let relations = self.relations_in(arguments)?;
        if self.language.names == Binds::Late && self.text(function.span) == "assume" {
            let (variables, earlier) = (self.variables_of(&relations)?, self.assumptions.clone());
            if !self.variables_of(&earlier)?.is_disjoint(&variables) {
                return Err(self.unsupported(function.span, "a second", "say all of a variable in one call"));
            }
        }
        self.assumptions.extend(relations);
        Ok(())
    }

    /// `Assuming[x > 0, Solve[...]]`.
    pub(super) fn assuming(&mut self, assumed: &Node, call: &Node) -> Result<Value> {
        let before = self.assumptions.len();
        self.value(assumed).and_then(|assumed| self.assume(vec![assumed]))?;
        let value = self.value(call)?.value;
        self.assumptions.truncate(before);
        Ok(value)
    }

    /// `solve(...) assuming x > 0`, for the request of the statement under way.
    pub(super) fn assume_for_last(&mut self, assumed: Operand) -> Result<()> {
        let (span, mut settings) = (assumed.span, Settings::default());
        match self.meaning(&assumed.value) {
            Some(Meaning::Domain) => {}
            Some(Meaning::Signed(sign)) => settings.signs.push((sign, span)),
            _ => settings.assumptions.push(assumed),
        }
        let generators = self.requests.last().map(|request| request.generators.clone()).unwrap_or_default();
        let relations = self.assumed_in(&mut settings, &generators)?;
        let is_listed = self.code[span.end..].trim_start().starts_with(',');
        match self.requests.last_mut().filter(|request| request.at >= self.at && !is_listed) {
            Some(request) => request.assumptions = relations,
            None => return Err(self.unsupported(span, "here the assumption", "put it among the equations")),
        }
        Ok(())
    }

    /// What is assumed for a call with these settings, whose domain holds for the variables that it names, or for all.
    pub(super) fn assumed_in(
        &mut self,
        settings: &mut Settings,
        generators: &[PolynomialId],
    ) -> Result<Vec<PolynomialId>> {
        let mut relations = self.relations_in(std::mem::take(&mut settings.assumptions))?;
        for &(sign, span) in &settings.signs {
            let mut names = settings.names.clone();
            if names.is_empty() {
                let all = self.variables_of(generators)?.into_iter();
                names.extend(all.map(|index| Rc::from(&*self.parser.names.variables[usize::from(index)])));
            }
            for name in names {
                relations.push(self.signed(name, sign, span)?);
            }
        }
        self.spend(self.assumptions.len())?;
        Ok([&self.assumptions[..], &relations].concat())
    }

    fn signed(&mut self, name: Rc<str>, sign: Operator, span: Span) -> Result<PolynomialId> {
        let relation = self.binary(sign, Value::Symbol(name, None).at(span), Value::integer(0).at(span))?;
        Ok(self.system(relation.at(span))?.0[0])
    }

    pub(super) fn variables_of(&mut self, polynomials: &[PolynomialId]) -> Result<BTreeSet<u16>> {
        let parts = self.parser.program.under(polynomials);
        self.spend(parts.len())?;
        Ok(parts.into_iter().flat_map(|part| self.parser.program.variables_in(part)).collect())
    }

    /// Adds to the request what is assumed of its variables. A basis has no use for that, and gets a warning.
    pub(super) fn take_assumptions(&mut self, request: &mut Request) -> Result<()> {
        let mut assumed = match self.requests.iter().find(|request| !request.is_basis) {
            Some(solving) => solving.assumptions.clone(),
            None => self.assumptions.clone(),
        };
        let mut declarations = self.symbols.values();
        if assumed.is_empty() && declarations.all(|it| it.signs.is_empty() && it.restriction.is_none()) {
            return Ok(());
        }
        let (variables, mut restriction) = (self.variables_of(&request.generators)?, None);
        for &index in &variables {
            let name = Rc::from(&*self.parser.names.variables[usize::from(index)]);
            let declaration = self.symbols.get(&name).cloned().unwrap_or_default();
            restriction = restriction.or(declaration.restriction);
            for (sign, span) in declaration.signs {
                assumed.push(self.signed(Rc::clone(&name), sign, span)?);
            }
        }
        let mut relevant = Vec::new();
        for id in assumed {
            relevant.extend((!self.variables_of(&[id])?.is_disjoint(&variables)).then_some(id));
        }
        if self.has_asked() && self.requests.iter().all(|request| request.is_basis) {
            let place = restriction.map(|span| span.at).or(relevant.first().map(|&id| self.parser.program.place(id)));
            place.into_iter().for_each(|at| self.warn(at, "this assumption has no part in a basis, and is dropped"));
            return Ok(());
        }
        request.generators.extend(relevant);
        restriction.map_or(Ok(()), |span| Err(self.unsupported(span, "the assumption", PICK)))
    }
}
