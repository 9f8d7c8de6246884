//! The value of a tree: names, numbers, lists, and what each operator makes of its operands.

use std::rc::Rc;

use super::language::Operator::{self, *};
use super::language::{Binds, Collection, Meaning, Numbers};
use super::state::{Script, WRITE_OUT};
use super::syntax::{Form, Link, Node, Span, Syntax};
use super::value::{Kind, List, Operand, Polynomial, Value};
use super::variables::checked_name;
use crate::error::{ReadErrorKind::*, ReadWarning, Result};
use crate::expression::{Relation, Scanner, Sum, hexadecimal};

impl Script<'_> {
    pub(super) fn value(&mut self, node: &Node) -> Result<Operand> {
        let span = node.span;
        let value = match &node.form {
            Form::Name | Form::Monomial if self.language.numbers == Numbers::Monomials => self.monomial(span, false)?,
            Form::Name | Form::Monomial => self.lookup(self.text(span), span)?,
            Form::Number => self.number(span)?,
            Form::Text => self.string(span)?,
            Form::Parenthesis(inside) => self.value(inside)?.value,
            Form::Group(bracket, items) => self.group(*bracket, items, span)?,
            Form::Prefix(Quote, name) if matches!(name.form, Form::Name) => Value::Text(name.span),
            Form::Prefix(Quote, _) => return Err(self.unsupported(span, "the quotation", WRITE_OUT)),
            Form::Prefix(operator, operand) => self.value(operand).and_then(|it| self.prefixed(*operator, it, span))?,
            Form::Chain(first, links) => return self.chain(first, links),
            Form::Terms if let Some(polynomial) = self.terms(span)? => Value::Polynomial(polynomial),
            Form::Deferred | Form::Terms => return self.value(&Syntax::deferred(&self.language, self.code, span)?),
            Form::Assignment(..) | Form::Keyword(..) | Form::Words(_) => {
                let advice = "give it a statement of its own, or write `==` for an equation";
                return Err(self.unsupported(span, "the assignment", advice));
            }
        };
        Ok(value.at(span))
    }

    /// The value of a name. One that has none stands for itself.
    pub(super) fn lookup(&mut self, name: &str, span: Span) -> Result<Value> {
        if let Some(binding) = self.moved.take_if(|moved| **moved == *name).and_then(|it| self.bindings.remove(&it)) {
            return Ok(binding.value);
        }
        if let Some(binding) = self.bindings.get_mut(name) {
            match &mut binding.value {
                Value::Symbol(own, _) if **own == *name => return Ok(binding.value.clone()),
                Value::Polynomial(polynomial) => _ = self.parser.program.settle(&mut polynomial.sum, binding.at),
                _ => {}
            }
            self.looked_up.push(name.into());
            return Ok(binding.value.clone());
        }
        if self.language.meaning(name) == Some(Meaning::Result) || self.language.is_output_name(name) {
            return Ok(Value::Unread(self.unsupported(span, "the program's own value", WRITE_OUT), self.has_asked()));
        }
        let name = checked_name(name, span)?;
        self.free_names.extend((self.language.names == Binds::Late).then(|| Rc::clone(&name)));
        Ok(Value::Symbol(name, None))
    }

    pub(super) fn number(&mut self, span: Span) -> Result<Value> {
        let sum = self
            .parser
            .literal(Scanner::without_comments(&self.code[..span.end], span.at), self.language.name.is_empty())?;
        let kind =
            if self.text(span).bytes().all(|byte| byte.is_ascii_digit()) || hexadecimal(self.text(span)).is_some() {
                Kind::Integer
            } else {
                Kind::Constant
            };
        Ok(Value::Polynomial(Polynomial { sum, ring: None, kind }))
    }

    /// A long sum is read as in a plain list, which is faster, if each name in it is a variable of the ring in use.
    fn terms(&mut self, span: Span) -> Result<Option<Polynomial>> {
        let words = self.text(span).split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let mut names = words.filter(|word| word.starts_with(|c: char| c.is_ascii_alphabetic())).peekable();
        let is_variable = |name: &str| {
            let value = self.bindings.get(name).map(|binding| &binding.value);
            matches!(value, Some(Value::Symbol(own, ring @ Some(_))) if **own == *name && *ring == self.current)
        };
        if self.language.has(Caret) || names.peek().is_none() || !names.all(is_variable) {
            return Ok(None);
        }
        let id = self.parser.sole_polynomial(Scanner::without_comments(&self.code[..span.end], span.at))?;
        Ok(Some(Polynomial { sum: Sum::earlier(id), ring: self.current, kind: Kind::General }))
    }

    fn string(&mut self, span: Span) -> Result<Value> {
        let text = self.text(span);
        let inside = Span { at: span.at + if text.starts_with(['f', 'r']) { 2 } else { 1 }, end: span.end - 1 };
        if !text.starts_with('f') {
            return Ok(Value::Text(inside));
        }
        // What stands in the braces of Python's f"..." is code.
        for at in self.text(inside).match_indices('{').map(|(index, _)| inside.at + index + 1) {
            let end = self.code[at..inside.end].find(['{', '}']).map_or(inside.end, |length| at + length);
            self.check_only_shows(Span { at, end })?;
        }
        Ok(self.unread(span, &[]))
    }

    fn group(&mut self, bracket: char, items: &[Node], span: Span) -> Result<Value> {
        let kind = self.language.collection(if bracket == ',' { '(' } else { bracket });
        let kind = kind.ok_or_else(|| self.unsupported(span, "the list", "write it in the language's own brackets"))?;
        self.check_commas(items)?;
        if let Collection::Ideal | Collection::Generators = kind {
            return self.operands(items, false).and_then(|parts| self.ideal(kind, parts));
        }
        // Magma may name the ring of the entries before a bar.
        let has_bar = items.first().is_some_and(|first| self.code[first.span.end..].trim_start().starts_with('|'));
        let mut all = List { kind, ..List::default() };
        for item in &items[usize::from(has_bar)..] {
            let more = match self.value(item)?.value {
                Value::List(list) if list.kind == Collection::Sequence => list,
                entry => self.list(kind, [entry])?,
            };
            all = self.joined(all, more)?;
        }
        let ring = has_bar.then(|| self.value(&items[0])).transpose()?;
        if let Some(ring) = ring { self.converted(ring, Value::List(all).at(span)) } else { Ok(Value::List(all)) }
    }

    fn prefixed(&mut self, operator: Operator, operand: Operand, span: Span) -> Result<Value> {
        Ok(match (operator, operand.value) {
            (Inspect, value) => self.unread(span, &[value.at(span)]),
            (Spread, Value::List(list @ List { kind: Collection::List, .. })) => {
                Value::List(List { kind: Collection::Sequence, ..list })
            }
            (Plus | Spread, value) | (_, value @ Value::Unread(..)) => value,
            (_, value) => {
                let polynomial = self.polynomial(value.at(operand.span))?;
                Value::Polynomial(Polynomial {
                    sum: self.parser.program.negative(polynomial.sum, span.at),
                    ..polynomial
                })
            }
        })
    }

    fn chain(&mut self, first: &Node, links: &[Link]) -> Result<Operand> {
        let mut left = match (&first.form, links[0].operator) {
            (Form::Name, Call(_)) => self.lookup(self.text(first.span), first.span)?.at(first.span),
            (Form::Name | Form::Monomial, Power) if self.language.numbers == Numbers::Monomials => {
                self.monomial(first.span, true)?.at(first.span)
            }
            _ => self.value(first)?,
        };
        let (mut links, mut compared) = (links.iter().peekable(), None);
        while let Some(Link { operator, operand }) = links.next() {
            let mut span = left.span.to(operand.span);
            let value = match (operator, &operand.form) {
                (Member, Form::Name) => {
                    let call = links.next_if(|link| link.operator == Call('(')).map(|link| &link.operand);
                    span = span.to(call.unwrap_or(operand).span);
                    self.member(left, operand.span, call, span)?
                }
                (&Inequality(comparison), _) => self.chained(comparison, left, operand, &mut compared)?,
                (Assuming, _) => {
                    self.value(operand).and_then(|more| self.assume_for_last(more)).map(|()| left.value)?
                }
                (Call(_) | Angle | Apply, _) => self.applied(left, operand)?,
                (Index(_) | Adjoin | Subscript | Member, _) => self.indexed(left, *operator, operand)?,
                _ => self.value(operand).and_then(|right| self.binary(*operator, left, right))?,
            };
            left = value.at(span);
        }
        Ok(left)
    }

    pub(super) fn binary(&mut self, operator: Operator, a: Operand, b: Operand) -> Result<Value> {
        let (span, adds) = (a.span.to(b.span), matches!(operator, Plus | PlusOrConcatenate));
        let is_shown = |operand: &Operand| matches!(operand.value, Value::Unread(..) | Value::Text(_));
        match (operator, &a.value, &b.value) {
            (Postfix, ..) => self.call(b, vec![a], span),
            (Rule, Value::Symbol(name, _), _) => {
                Ok(Value::Term(Rc::clone(name), self.list(Collection::List, [b.value])?))
            }
            // Julia's `:x => 1:3`.
            (Rule, &Value::Text(stem), Value::List(_)) => {
                let names = self.indexed_names(self.text(stem), b)?.into_iter().map(|name| Value::Symbol(name, None));
                self.list(Collection::List, names).map(Value::List)
            }
            (Coerce, ..) => self.converted(a, b),
            (Inspect, ..) if self.has_asked() || b.value.is_ideal() || is_shown(&a) => Ok(self.unread(span, &[a, b])),
            (Inspect, ..) => Err(self.unsupported(span, "the operation", WRITE_OUT)),
            (Compare(_), x, y) if x.is_ideal() || y.is_ideal() => Ok(self.unread(span, &[a, b])),
            _ if is_shown(&a) || is_shown(&b) => {
                // Before the system is known, a polynomial that is built on what was passed over may be a part of it.
                let (shown, other) = if a.value.is_unread() || !is_shown(&b) { (a, b) } else { (b, a) };
                match shown.value {
                    _ if !self.has_asked() && !is_shown(&other) && self.integer(&other.value).is_none() => {
                        Err(self.expected("a polynomial", &shown))
                    }
                    Value::Unread(cause, is_of_answer) => {
                        Ok(Value::Unread(cause, is_of_answer || other.value.is_of_answer()))
                    }
                    _ => Ok(self.unread(span, &[other])),
                }
            }
            // `{f, g} == 0` says it of each entry.
            (Equal, Value::List(_), zero) if self.integer(zero) == Some(0.into()) => Ok(a.value),
            (Equal, Value::List(x), Value::List(y))
                if x.entries.len() == y.entries.len()
                    && x.kind.max(y.kind) == Collection::List
                    && !self.language.has_rings() =>
            {
                let pairs = self.entries(x.clone())?.into_iter().zip(self.entries(y.clone())?);
                let each = pairs.map(|(x, y)| self.binary(Equal, x.at(a.span), y.at(b.span)));
                each.collect::<Result<Vec<_>>>().and_then(|all| self.list(Collection::Set, all)).map(Value::List)
            }
            (Interval, ..) => self.interval(a, b),
            (Equal, Value::Symbol(..), Value::Term(sign, _)) if &**sign == ".." => self.within(a, b),
            (Inequality(_), Value::List(_), _) => {
                let each = self.flattened(a)?.into_iter().map(|entry| self.binary(operator, entry, b.clone()));
                each.collect::<Result<Vec<_>>>().and_then(|all| self.list(Collection::Set, all)).map(Value::List)
            }
            (Equal | NotEqual | Inequality(_) | Compare(_), ..) => self.relation(operator, a, b),
            (Element, ..) => self.element(a, &b),
            (Range(kind), ..) => self.range(kind, a, b),
            (And, ..) => self.ideal(Collection::Set, vec![a, b]),
            (Divide, integers @ Value::Symbol(..), _) if self.meaning(integers) == Some(Meaning::Integers) => {
                self.modular(&b).map(Value::Field)
            }
            (_, Value::Polynomial(_) | Value::Symbol(..), Value::Polynomial(_) | Value::Symbol(..))
                if operator.precedence() >= Plus.precedence() =>
            {
                self.arithmetic(operator, a, b).map(Value::Polynomial)
            }
            // Singular adds a number to the first generator.
            (_, x, Value::Polynomial(Polynomial { kind: Kind::Constant, .. })) if adds && x.is_ideal() => {
                Err(self.unsupported(span, "the sum of an ideal and a number", "write out the generators meant"))
            }
            (_, x, y) if adds && x.kind() == Some(Collection::Ideal) && y.kind() < Some(Collection::Matrix) => {
                self.ideal(Collection::Ideal, vec![a, b])
            }
            (Concatenate | PlusOrConcatenate, Value::List(x), Value::List(y))
                if x.kind.max(y.kind) < Collection::Matrix =>
            {
                self.concatenated(vec![a, b])
            }
            // Sage's sum of orders, Oscar's product of them, and Sage's `(f, g)*R`.
            (PlusOrConcatenate | Times, Value::Term(..), Value::Term(..)) => {
                Ok(Value::Term("prod".into(), self.list(Collection::List, [a.value, b.value])?))
            }
            (Times, Value::Ring(_), Value::List(_)) => self.ideal(Collection::Ideal, vec![a, b]),
            (Times, Value::List(_), Value::Ring(_)) => self.ideal(Collection::Ideal, vec![b, a]),
            (Divide, Value::Ring(_), _) => {
                Ok(Value::Term("/".into(), self.list(Collection::List, [a.value, b.value])?))
            }
            (_, x, y) => {
                let what = format!("this operation on {} and {},", x.noun(), y.noun());
                let advice = if x.is_ideal() { "of operations on ideals only a sum is read" } else { WRITE_OUT };
                Err(self.unsupported(span, &what, advice))
            }
        }
    }

    fn arithmetic(&mut self, operator: Operator, left: Operand, right: Operand) -> Result<Polynomial> {
        let (Span { at: start, end: at }, Span { at: place, end }) = (left.span, right.span);
        let (a, b) = (self.polynomial(left)?, self.polynomial(right)?);
        let (ring, mut kind) = (self.common_ring(a.ring, b.ring, place)?, a.kind.max(b.kind));
        if operator == Caret && kind == Kind::Integer {
            return Err(Ambiguous.at(at, "`^` is an exclusive or to Python: write `**` for a power, or else the value"));
        } else if operator == Caret {
            self.warn(at, "`^` is an exclusive or to Python, and is read as the power `**`");
        }
        let exponent = matches!(operator, Power | Caret)
            .then(|| self.parser.program.exponent(&b.sum, self.language.odd_roots, place));
        let exponent = exponent.transpose()?;
        if exponent.is_some_and(|it| !it.is_natural()) {
            self.check_not_in_ring(&a, Span { at: start, end: at })?;
            kind = kind.max(Kind::Constant);
        } else if operator == Divide && b.kind == Kind::General {
            self.check_not_in_ring(&b, Span { at: place, end })?;
        }
        let program = &mut self.parser.program;
        let sum = match operator {
            Plus | PlusOrConcatenate => a.sum.plus(b.sum),
            Minus => a.sum.plus(program.negative(b.sum, at)),
            _ if let Some(exponent) = exponent => program.raised(a.sum, exponent, start),
            Divide => program.quotient(a.sum, b.sum, place),
            _ => program.product(a.sum, b.sum, at),
        };
        if operator == Divide && kind == Kind::Integer && self.language.numbers == Numbers::Monomials {
            self.spend(sum.length())?;
            let message = "Singular rounds this quotient of two integers: write a fraction such as `7/2`, with no blank \
                           or parenthesis, or else the rounded value";
            self.parser.program.integer(&sum).ok_or_else(|| Ambiguous.at(at, message))?;
        } else if operator == Divide {
            kind = kind.max(Kind::Constant);
        }
        Ok(Polynomial { sum, ring, kind })
    }

    /// Refuses a denominator or a radical in a ring of polynomials, where the language has its own meaning for one.
    pub(super) fn check_not_in_ring(&self, polynomial: &Polynomial, span: Span) -> Result<()> {
        if (polynomial.ring.is_some() && polynomial.kind == Kind::General)
            || self.language.numbers == Numbers::Monomials
        {
            let advice = "a ring has only polynomials, so give the equations as a plain list";
            return Err(self.unsupported(span, "a division by, or a root of,", advice));
        }
        Ok(())
    }

    fn relation(&mut self, operator: Operator, a: Operand, b: Operand) -> Result<Value> {
        if matches!(operator, Compare(_)) && !self.has_asked() {
            self.warn(a.span.end, "the language would decide this comparison at once, and it is read as an equation");
        }
        let (at, is_reversed) = (a.span.at, matches!(operator, Inequality(comparison) if comparison.ascends()));
        let mut difference = if is_reversed { self.arithmetic(Minus, b, a) } else { self.arithmetic(Minus, a, b) }?;
        let id = self.parser.program.settle(&mut difference.sum, at);
        self.parser.relations.extend(match operator {
            NotEqual | Compare(NotEqual) => Some((id, Relation::NonZero)),
            Inequality(comparison) => Some((id, comparison.relation())),
            _ => None,
        });
        Ok(Value::Relation(id, difference.ring))
    }

    /// Gives each warning once.
    pub(super) fn warn(&mut self, at: usize, message: &str) {
        if self.warnings.iter().all(|earlier| earlier.message() != message) {
            self.warnings.push(ReadWarning::at(at, message));
        }
    }
}
