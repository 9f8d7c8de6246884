//! Calls: what each [`Meaning`] makes of its arguments.

use std::rc::Rc;

use super::language::Operator::{Beside, Divide, Equal, Rule};
use super::language::{Binds, Collection, Meaning, Role, Type};
use super::state::{Script, WRITE_OUT};
use super::syntax::{Form, Link, Node, Span};
use super::value::{Kind, List, Operand, Polynomial, Value};
use super::variables::checked_name;
use crate::ReadError;
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Dialect, is_function, refuse_function};
use crate::read::list::{refuse_decimal_comma, refuse_shared_bound};

impl Script<'_> {
    /// The values of the items in a group, with each sequence spread out.
    pub(super) fn operands(&mut self, items: &[Node], may_be_options: bool) -> Result<Vec<Operand>> {
        let mut operands = Vec::with_capacity(items.len());
        for item in items {
            let (option, node) = self.option(item).filter(|_| may_be_options).unzip();
            let mut operand = Operand { option, ..self.value(node.unwrap_or(item))? };
            match operand.value {
                Value::List(list) if list.kind == Collection::Sequence && option.is_none() => {
                    operands.extend(self.entries(list)?.into_iter().map(|entry| entry.at(item.span)));
                    continue;
                }
                Value::Polynomial(ref mut it) => _ = self.parser.program.settle(&mut it.sum, item.span.at),
                _ => {}
            }
            operands.push(operand);
        }
        Ok(operands)
    }

    /// The name and the value of an item that is an option.
    fn option<'n>(&self, item: &'n Node) -> Option<(Span, &'n Node)> {
        let Form::Chain(name, links) = &item.form else { return None };
        let (Form::Name, [Link { operator, operand }]) = (&name.form, &links[..]) else { return None };
        let is_known = || self.language.option(self.text(name.span)).is_some() && !self.text(item.span).contains("==");
        (*operator == Rule || (*operator == Equal && is_known())).then_some((name.span, operand))
    }

    /// Where no language says what a comma is, it may be a decimal one, or part variables that share a bound.
    pub(super) fn check_commas(&self, items: &[Node]) -> Result<()> {
        let spans = items.iter().map(|item| item.span.at..item.span.end);
        let spans = Vec::from_iter(spans.filter(|_| self.language.names == Binds::Definitions));
        refuse_decimal_comma(self.code, &spans, false).and_then(|()| refuse_shared_bound(self.code, &spans))
    }

    /// The value of `f(a, b)` or `f a`.
    pub(super) fn applied(&mut self, function: Operand, operand: &Node) -> Result<Value> {
        let span = function.span.to(operand.span);
        let items =
            if matches!(operand.form, Form::Group('{', _)) { std::slice::from_ref(operand) } else { operand.items() };
        if self.functions.contains_key(self.text(function.span)) {
            return self.value_of_function(function, items, span);
        }
        // A function is refused by its name before its arguments can give a lesser cause.
        let is_unknown = matches!(function.value, Value::Symbol(_, None)) && self.language.indexing_call.is_empty();
        match (self.meaning(&function.value), items) {
            (None, _) if is_unknown => return Err(self.unknown_function(&function)),
            (Some(Meaning::Operation), _) => return Err(self.unknown_function(&function)),
            (Some(Meaning::Makes(Collection::Ideal)), _) => self.check_commas(items)?,
            (Some(Meaning::Assuming), [assumed, call]) => return self.assuming(assumed, call),
            // `Timing[basis = ...]`.
            (Some(Meaning::Shows), [item @ Node { form: Form::Assignment(..), .. }]) => {
                return self.statement(item).map(|()| self.unread(span, &[]));
            }
            _ => {}
        }
        let arguments = self.operands(items, true)?;
        self.call(function, arguments, span)
    }

    fn unknown_function(&self, Operand { value, span, .. }: &Operand) -> ReadError {
        let (name, meaning) = (self.word(value), self.meaning(value));
        match name.filter(|name| value.ring().is_none() && !self.symbols.contains_key(name)) {
            _ if meaning == Some(Meaning::Operation) => {
                let advice =
                    "write out the ideal that it gives, or see the commands `eliminate` and `saturate`, and --order";
                self.unsupported(*span, "the function", advice)
            }
            Some(name) if name.len() > 2 || meaning.is_some() => refuse_function(&name, span.at),
            _ => {
                let cause = format!("`{}` is called as a function", shortened(self.text(*span)));
                Ambiguous.at(span.at, format!("{cause}: for a product write `*` after it, and else {WRITE_OUT}"))
            }
        }
    }

    /// The value of `a.b` or `a.b(c)`. A method is a function whose first argument is the object.
    pub(super) fn member(&mut self, object: Operand, name: Span, call: Option<&Node>, span: Span) -> Result<Value> {
        let function = Value::Term(checked_name(self.text(name), name)?, List::default()).at(name);
        // SymPy's `S` is a function, and has constants too.
        match (self.meaning(&object.value), call) {
            (Some(Meaning::Module | Meaning::Same), None) => Ok(function.value),
            (Some(Meaning::Module), Some(call)) => self.applied(function, call),
            _ if self.meaning(&function.value).is_none() => Err(self.unknown_function(&function)),
            _ => {
                let mut arguments = self.operands(call.map_or(&[], Node::items), true)?;
                arguments.insert(0, object);
                self.call(function, arguments, span)
            }
        }
    }

    pub(super) fn call(&mut self, function: Operand, mut arguments: Vec<Operand>, span: Span) -> Result<Value> {
        let Some(meaning) = self.meaning(&function.value) else { return self.call_value(function, arguments, span) };
        let is_equation = |value: &Value| matches!(value, Value::Relation(..));
        match (meaning, &Vec::from_iter(arguments.iter().map(|argument| &argument.value))[..]) {
            (Meaning::Shows, _) => Ok(self.shown(arguments, span)),
            (Meaning::Basis(roles), _) => self.request(roles, true, arguments, span),
            (Meaning::Solve(roles), _) => self.request(roles, false, arguments, span),
            (Meaning::Ring(roles), _) => self.ring(roles, arguments, span),
            (Meaning::BooleanRing(roles), _) => self.boolean_ring(roles, arguments, span),
            (Meaning::ChangeRing, [Value::Ring(_), ..]) => self.ring(&[Role::Variables, Role::Field], arguments, span),
            (Meaning::Symbols | Meaning::Var, _) => self.declared_symbols(meaning == Meaning::Var, arguments),
            (Meaning::Modular, _) => self
                .modular(arguments.first().filter(|_| arguments.len() == 1).ok_or_else(|| self.unknown_field(span))?)
                .map(Value::Field),
            (Meaning::FiniteField, _) => self.finite_field(arguments, span),
            (Meaning::Fractions | Meaning::Extension | Meaning::QuadraticField, _) => {
                self.larger_field(meaning, arguments, span)
            }
            (Meaning::Use, [Value::Field(field), ..]) => {
                self.inject_adjoined(field, span).map(|()| self.unread(span, &[]))
            }
            (Meaning::Generator, [Value::Field(field)]) if let [name] = &self.adjoined_names(field, span)?[..] => {
                Ok(Value::Symbol(name.clone(), None))
            }
            (Meaning::Order, [Value::Ring(_)]) => {
                let variables = self.generators(arguments.remove(0))?.at(span);
                self.call(function, vec![variables], span)
            }
            (Meaning::Order | Meaning::Domain, _) => {
                let values = arguments.into_iter().map(|argument| argument.value).filter(|_| meaning == Meaning::Order);
                Ok(Value::Term(self.word(&function.value).unwrap_or_default(), self.list(Collection::List, values)?))
            }
            (Meaning::Use, &[&Value::Ring(ring), ..]) => self.use_ring(ring).map(|()| self.unread(span, &[])),
            (Meaning::Assumes, _) => self.assume_by_call(&function, arguments).map(|()| self.unread(span, &[])),
            (_, [Value::Unread(..), ..]) => self.derived(function, arguments),
            (Meaning::System, _) => self.with_variables(arguments, span),
            (Meaning::Poly, _) => self.with_own_variables(arguments, span),
            _ if arguments.iter().any(|argument| argument.option.is_some()) => self.derived(function, arguments),
            (Meaning::Makes(kind), _) => self.made(kind, arguments, span),
            (Meaning::Type(Type::Ideal), _) => self.ideal(Collection::Ideal, arguments),
            (Meaning::Simplify, [Value::Relation(..)]) => self.derived(function, arguments),
            (Meaning::Simplify, [Value::List(list)]) if list.entries.iter().any(is_equation) => {
                self.derived(function, arguments)
            }
            (Meaning::Same | Meaning::Simplify, [_]) => Ok(self.unquoted(arguments.remove(0))?.value),
            (Meaning::Numerator, [_]) if self.code[span.end..].starts_with('/') => Ok(arguments.remove(0).value),
            (Meaning::Integer, [value]) if self.integer(value).is_some() => Ok(arguments.remove(0).value),
            (Meaning::Integer, _) => Err(self.unsupported(span, "the rounding in", "write the integer meant")),
            (Meaning::Rationals, []) => Ok(Value::Field(Default::default())),
            (Meaning::Rational | Meaning::Rationals | Meaning::Type(Type::Polynomial), [_]) => {
                let number = self.unquoted(arguments.remove(0)).and_then(|number| self.polynomial(number))?;
                Ok(Value::Polynomial(Polynomial { kind: number.kind.max(Kind::Constant), ..number }))
            }
            (Meaning::Rational | Meaning::Rationals, [_, _]) => {
                self.binary(Divide, arguments.remove(0), arguments.remove(0))
            }
            (Meaning::Relation(operator), [_, _]) => self.binary(operator, arguments.remove(0), arguments.remove(0)),
            (Meaning::Element, [_, _]) => self.element(arguments.remove(0), &arguments[0]),
            (Meaning::Radical(Some(_), _), [Value::Polynomial(_) | Value::Symbol(..)])
            | (Meaning::Radical(None, _), [Value::Polynomial(_) | Value::Symbol(..), Value::Polynomial(_)]) => {
                self.radical(meaning, arguments, span)
            }
            (Meaning::Derivative, [of, _, ..]) if !of.is_of_answer() => self.derivative(arguments, span),
            (Meaning::Gradient, [of, _, ..]) if !of.is_of_answer() => self.gradient(arguments, span),
            (Meaning::Generators, [_]) => self.generators(arguments.remove(0)),
            (Meaning::Generator, [Value::Ring(ring), _]) => self.generator(*ring, &arguments[1]),
            (Meaning::Subscript, [Value::Symbol(stem, None), ..]) => {
                self.lookup(&self.indexed_name(stem, "_", &arguments[1..])?, span)
            }
            (Meaning::Map | Meaning::ChangeRing, &[_, &Value::Ring(ring)]) => self.mapped(arguments.remove(0), ring),
            (Meaning::Fetch, &[&Value::Ring(from), _]) => {
                let given = arguments.remove(1);
                let (_, own) = self.system(given.clone())?;
                self.common_ring(own, Some(from), span.at)?;
                self.mapped(given, self.current.unwrap_or(from))
            }
            (Meaning::Join, _) => self.concatenated(arguments),
            (Meaning::Append | Meaning::AppendTo | Meaning::Extend, [_, _]) => self.appended(meaning, arguments, span),
            _ => self.derived(function, arguments),
        }
    }

    /// The value of a call that gives other polynomials than we can follow.
    fn derived(&mut self, function: Operand, arguments: Vec<Operand>) -> Result<Value> {
        let meaning = self.meaning(&function.value);
        let cause = match (arguments.iter().find_map(|argument| argument.option), arguments.first()) {
            (_, Some(Operand { value: Value::Unread(cause, _), .. })) if meaning != Some(Meaning::Operation) => {
                cause.clone()
            }
            (Some(option), _) if meaning != Some(Meaning::Derives) => {
                self.unsupported(option, "the option", "leave it out")
            }
            _ => self.unknown_function(&function),
        };
        if !self.has_asked()
            || matches!(meaning, Some(Meaning::Operation | Meaning::Use | Meaning::Map | Meaning::ChangeRing))
        {
            return Err(cause);
        }
        Ok(Value::Unread(cause, arguments.iter().any(|argument| argument.value.is_of_answer())))
    }

    /// The value of a call that cannot matter. An ideal that it is asked about may still be the system.
    fn shown(&mut self, arguments: Vec<Operand>, span: Span) -> Value {
        let unread = self.unread(span, &arguments);
        for ideal in arguments.into_iter().filter(|argument| argument.value.kind() == Some(Collection::Ideal)) {
            self.keep_unnamed(ideal);
        }
        unread
    }

    /// The value of a call of what is no word of the language.
    fn call_value(&mut self, function: Operand, mut arguments: Vec<Operand>, span: Span) -> Result<Value> {
        let (open, are_integers) = (self.language.indexing_call, self.are_integers(&arguments));
        let is_stem = |name: &str| !is_function(name) && (name.len() < 4 || !name.starts_with(char::is_uppercase));
        let is_indexed =
            function.value.kind().is_some() || matches!(&function.value, Value::Symbol(name, None) if is_stem(name));
        match (&function.value, arguments.len()) {
            // Singular's `x(1..2)` and `x(1..2)(1..3)` are several names, and Mathematica's `x[1, 2]` is one.
            (_, count) if is_indexed && are_integers && !open.is_empty() => {
                let mut values = Vec::new();
                for stem in self.names(function)? {
                    self.spend(count)?;
                    for indices in arguments.chunks(if open == "(" { 1 } else { count }) {
                        values.push(self.lookup(&self.indexed_name(&stem, open, indices)?, span)?);
                    }
                }
                if values.len() == 1 {
                    Ok(values.remove(0))
                } else {
                    self.list(Collection::Sequence, values).map(Value::List)
                }
            }
            (Value::Ring(_) | Value::Field(_), 1) => self.converted(function, arguments.remove(0)),
            // Macaulay2 has no `2x`, but only a product can be meant.
            (Value::Polynomial(number), 1) if number.kind == Kind::Integer && !are_integers => {
                self.binary(Beside, function, arguments.remove(0))
            }
            (Value::Unread(..), _) => Ok(function.value),
            (Value::Polynomial(_), _) if self.has_asked() => Ok(self.unread(span, &[])),
            _ => Err(self.unknown_function(&function)),
        }
    }

    /// The list of this kind that these values are, or whose entries they are.
    pub(super) fn made(&mut self, kind: Collection, mut arguments: Vec<Operand>, span: Span) -> Result<Value> {
        match (kind, &Vec::from_iter(arguments.iter().map(|argument| &argument.value))[..]) {
            (Collection::Ideal, &[&Value::Text(mut part)]) if self.language.has_short_strings => {
                self.parser.dialect = Dialect::Short;
                for length in self.text(part).split(',').map(str::len) {
                    part.end = part.at + length;
                    arguments.push(self.unquoted(Value::Text(part).at(part))?);
                    part.at = part.end + 1;
                }
                self.parser.dialect = Dialect::Wrapped;
                arguments[0].value =
                    Value::Ring(self.current.ok_or_else(|| Invalid.at(span.at, "expected a ring first"))?);
                self.ideal(kind, arguments)
            }
            (Collection::Ideal | Collection::Generators | Collection::Set, _) => self.ideal(kind, arguments),
            (_, [ideal]) if ideal.is_ideal() => self.ideal(Collection::Generators, arguments),
            (_, [Value::List(list)]) => {
                // The entries of a set or a matrix have a sequence of the language's own.
                let kind = if list.kind > Collection::List { kind.max(Collection::Set) } else { kind };
                let list = list.clone();
                drop(arguments);
                Ok(Value::List(List { kind, ..self.joined(List::default(), list)? }))
            }
            _ => Err(self.unsupported(span, "the call", "write the list in brackets")),
        }
    }

    /// The polynomials in these values, in one list. The first value may be their ring.
    pub(super) fn ideal(&mut self, kind: Collection, mut parts: Vec<Operand>) -> Result<Value> {
        let ring = matches!(parts.first(), Some(Operand { value: Value::Ring(_), .. })).then(|| parts.remove(0));
        let (mut all, is_alone) = (List { kind, ..List::default() }, parts.len() == 1);
        for part in parts {
            let (keeps_answer, list) = (is_alone && part.value.is_ideal(), self.flat(part.value)?);
            match list.has_unread.then(|| list.entries.iter().find(|entry| entry.is_unread())).flatten() {
                Some(Value::Unread(cause, _)) if !self.has_asked() => return Err(cause.clone()),
                Some(unread) => return Ok(unread.clone()),
                None => {
                    all = List { kind, basis_of: list.basis_of.filter(|_| keeps_answer), ..self.joined(all, list)? }
                }
            }
        }
        match ring {
            Some(ring) => self.converted(ring.clone(), Value::List(all).at(ring.span)),
            None => Ok(Value::List(all)),
        }
    }

    pub(super) fn concatenated(&mut self, lists: Vec<Operand>) -> Result<Value> {
        let joined = |all, operand: Operand| match operand.value {
            Value::List(list) => self.joined(all, list),
            _ => Err(self.expected("a list", &operand)),
        };
        lists.into_iter().try_fold(List::default(), joined).map(Value::List)
    }

    /// The value of a call that makes a list longer. Magma does that in place if a `~` stands before the list.
    fn appended(&mut self, meaning: Meaning, mut arguments: Vec<Operand>, span: Span) -> Result<Value> {
        let (mut more, target) = (arguments.remove(1), arguments[0].span);
        if meaning != Meaning::Extend {
            more.value = Value::List(self.list(Collection::List, [more.value])?);
        }
        let name = self.text(target).trim_start_matches('~');
        if meaning == Meaning::Append && name == self.text(target) {
            return self.concatenated(vec![arguments.remove(0), more]);
        }
        drop(arguments);
        let longer = self.taken(name, target).and_then(|old| self.concatenated(vec![old, more]))?;
        self.bind(name.into(), longer.at(target), None).map(|()| self.unread(span, &[]))
    }

    /// Takes the value from a name, to change it in place.
    pub(super) fn taken(&mut self, name: &str, span: Span) -> Result<Operand> {
        let is_shared = |list: &List| self.language.names == Binds::References && Rc::strong_count(&list.entries) > 1;
        match self.bindings.remove(name).map(|binding| binding.value) {
            Some(Value::List(list)) if list.kind != Collection::Ideal && is_shared(&list) => {
                Err(self.unsupported(span, "a change of", "two names stand for this list, so write it out"))
            }
            Some(value) => Ok(value.at(span)),
            None => Err(self.unsupported(span, "a change of", "assign to a name first")),
        }
    }
}
