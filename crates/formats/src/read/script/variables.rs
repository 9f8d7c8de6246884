//! The ways to name variables and entries: indices, ranges, strings, and Singular's short monomials.

use std::rc::Rc;

use super::language::Operator::{self, *};
use super::language::{Collection, Meaning, Role};
use super::state::{Declaration, Script, WRITE_OUT};
use super::syntax::{Node, Span, Syntax};
use super::value::{Kind, Operand, Polynomial, Value};
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{
    Scanner, Token, leading_digits, names_between, short_factors, split_index, too_many_variables,
};
use crate::limits;

/// Bytes in a name. A range repeats its stem, and a list its entries.
const LONGEST_NAME: usize = 256;

pub(super) fn checked_name(name: &str, span: Span) -> Result<Rc<str>> {
    let message = || format!("the name `{}` is past the limit of {LONGEST_NAME} bytes", shortened(name));
    if name.len() > LONGEST_NAME { Err(Limit.at(span.at, message())) } else { Ok(name.into()) }
}

impl Script<'_> {
    /// The value of `a[b]`, `a_b` or `a.1`.
    pub(super) fn indexed(&mut self, object: Operand, operator: Operator, index: &Node) -> Result<Value> {
        let span = object.span.to(index.span);
        if self.text(index.span) == "*" {
            return self.generators(object);
        }
        let indices = self.operands(index.items(), true)?;
        match (&object.value, &indices[..]) {
            (Value::Unread(..), _) => Ok(object.value),
            // A saturation may come in a list, before its exponent.
            (ideal, [index])
                if self.is_of_operation(ideal)
                    && self.text(object.span).contains("sat")
                    && self.position(index, 2) == Ok(0) =>
            {
                Ok(object.value)
            }
            (_, [ring @ Operand { value: Value::Ring(_), .. }]) if operator == Subscript => {
                self.converted(ring.clone(), object)
            }
            (Value::List(_), []) => self.made(Collection::Sequence, vec![object], span),
            (Value::List(list), [index]) if list.kind <= Collection::List && self.are_integers(&indices) => {
                let entry = list.entries.get(self.position(index, list.entries.len())?);
                entry.cloned().ok_or_else(|| Invalid.at(index.span.at, "the list has no such entry"))
            }
            (Value::List(_), _) if self.has_asked() => Ok(self.unread(span, &[object])),
            (Value::List(_), _) => Err(self.unsupported(span, "the entry", WRITE_OUT)),
            (Value::Ring(ring), [index]) if self.are_integers(&indices) => self.generator(*ring, index),
            (module, [member]) if self.meaning(module) == Some(Meaning::Module) => Ok(member.value.clone()),
            (Value::Symbol(stem, None), _) if self.are_integers(&indices) || operator == Subscript => {
                self.lookup(&self.indexed_name(stem, if operator == Subscript { "_" } else { "[" }, &indices)?, span)
            }
            _ if operator != Subscript && self.language.has_rings() => {
                self.ring(&[Role::Field, Role::Variables], [vec![object], indices].concat(), span)
            }
            _ => Err(self.unsupported(span, "the index in", "write a whole number")),
        }
    }

    pub(super) fn are_integers(&self, indices: &[Operand]) -> bool {
        !indices.is_empty() && indices.iter().all(|index| self.integer(&index.value).is_some())
    }

    /// The position, counted from 0, that an index means in a list of this length. A negative one counts from the end.
    pub(super) fn position(&self, index: &Operand, length: usize) -> Result<usize> {
        let position = match self.integer(&index.value).and_then(|number| isize::try_from(number).ok()) {
            Some(number @ 0..) => number.unsigned_abs().checked_sub(self.language.first_index),
            number => number.and_then(|number| length.checked_add_signed(number)),
        };
        position.ok_or_else(|| self.expected("the index of an entry", index))
    }

    /// `stem` with each index after `_`, or in the brackets that `open`. A subscript may be a word, as in `k_on`.
    pub(super) fn indexed_name(&self, stem: &str, open: &str, indices: &[Operand]) -> Result<String> {
        indices.iter().try_fold(stem.to_owned(), |name, index| match (open, &index.value) {
            ("_", Value::Symbol(word, _)) => Ok(name + "_" + word),
            ("_", _) => Ok(format!("{name}_{}", self.count(index)?)),
            _ => Ok(format!("{name}{open}{}{}", self.count(index)?, if open == "(" { ')' } else { ']' })),
        })
    }

    fn names_between(&mut self, first: &str, last: &str, span: Span) -> Result<Vec<Rc<str>>> {
        let names = names_between(first, last, span.at)?;
        let names = names.ok_or_else(|| self.unsupported(span, "the range", "name the variables one by one"))?;
        self.spend(names.len()).map(|()| names.into_iter().map(Rc::from).collect())
    }

    /// `stem` with each number from `first` up to `end`, which is left out.
    pub(super) fn numbered(&mut self, stem: &str, first: usize, end: usize, span: Span) -> Result<Vec<Rc<str>>> {
        let last = end.checked_sub(1).map_or(String::new(), |last| format!("{stem}{last}"));
        self.names_between(&format!("{stem}{first}"), &last, span)
    }

    /// `1..4`, `a..d`, `x1..x4` or `x_(1,1)..x_(2,3)`.
    pub(super) fn range(&mut self, kind: Collection, first: Operand, last: Operand) -> Result<Value> {
        let span = first.span.to(last.span);
        let values = if let (Value::Symbol(low, _), Value::Symbol(high, _)) = (&first.value, &last.value) {
            self.names_between(low, high, span)?.iter().map(|name| self.lookup(name, span)).collect::<Result<_>>()?
        } else {
            let (low, high) = (self.count(&first)?, self.count(&last)?);
            if low.abs_diff(high) >= limits::VARIABLES {
                return Err(too_many_variables(span.at));
            }
            self.spend(low.abs_diff(high))?;
            let down = (high..=low).rev().filter(|_| low > high && self.language.counts_down);
            Vec::from_iter((low..=high).chain(down).map(|n| Value::integer(n as u32)))
        };
        self.list(kind, values).map(Value::List)
    }

    /// The names `x[1]`, `x[2]`, ... for these indices.
    pub(super) fn indexed_names(&mut self, stem: &str, indices: Operand) -> Result<Vec<Rc<str>>> {
        let indices = self.flattened(indices)?;
        indices.chunks(1).map(|index| checked_name(&self.indexed_name(stem, "[", index)?, index[0].span)).collect()
    }

    /// Julia's `@var x y z[1:3]`.
    pub(super) fn declare_words(&mut self, statement: Span) -> Result<()> {
        let (language, code) = (self.language.clone(), &self.code[..statement.end]);
        let mut scanner = Scanner::without_comments(code, statement.at);
        scanner.skip();
        while scanner.token != Token::End {
            let (word, span) = (scanner.word(), Span { at: scanner.at, end: scanner.at + scanner.word().len() });
            if scanner.token != Token::Name {
                return Err(scanner.expected("a variable"));
            }
            scanner.skip();
            let (stem, is_list) = (checked_name(word, span)?, scanner.accept('['));
            let mut names = vec![Rc::clone(&stem)];
            if is_list {
                let mut syntax = Syntax::new(&language, code, scanner.at);
                names = syntax
                    .expression(1)
                    .and_then(|node| self.value(&node))
                    .and_then(|it| self.indexed_names(word, it))?;
                scanner = syntax.scanner;
                scanner.expect(']')?;
            }
            scanner.accept(',');
            for name in &names {
                self.declare(name, Declaration { position: self.symbols.len(), ..Declaration::default() })?;
            }
            let list = self.list(Collection::List, names.into_iter().map(|name| Value::Symbol(name, None)))?;
            self.bind(stem, if is_list { Value::List(list) } else { list.entries[0].clone() }.at(span), None)?;
        }
        Ok(())
    }

    /// The names that a value lists: as symbols, or in strings such as `'x y'`, `'x, y'`, `'x1:4'` and `'a:d'`.
    pub(super) fn names(&mut self, listed: Operand) -> Result<Vec<Rc<str>>> {
        let mut names = Vec::new();
        for entry in self.flattened(listed)? {
            let string = self.word(&entry.value).ok_or_else(|| self.expected("variables", &entry))?;
            self.spend(string.len())?;
            for word in string.split([',', ' ', '\n']).filter(|word| !word.is_empty()) {
                let name = checked_name(word, entry.span)?;
                let range = word.replace(['(', ')'], "");
                names.extend(match range.split_once(':').map(|(start, end)| (split_index(start), end.parse(), end)) {
                    None => vec![name],
                    Some(((stem, first), Ok(end), _)) => self.numbered(stem, first.unwrap_or(0), end, entry.span)?,
                    Some(((first, _), _, last)) => self.names_between(first.max("a"), last, entry.span)?,
                });
            }
        }
        Ok(names)
    }

    /// The value of `2/3x2y`, or of a name, which may spell such a monomial in the variables of one letter.
    pub(super) fn monomial(&mut self, span: Span, is_raised: bool) -> Result<Value> {
        let digits = |at: usize| Span { at, end: at + leading_digits(&self.code[at..]).len() };
        let top = digits(span.at);
        let bottom = self.code[top.end..span.end].starts_with('/').then(|| digits(top.end + 1));
        let letters = Span { at: bottom.unwrap_or(top).end, ..span };
        let (name, has_number) = (self.text(letters), top.end > top.at);
        let is_variable = |name: &str| self.bindings.get(name).is_some_and(|it| matches!(it.value, Value::Symbol(..)));
        let is_word = self.bindings.contains_key(name) || self.language.meaning(name).is_some();
        let factors = short_factors(name).filter(|factors| factors.iter().all(|factor| is_variable(factor.0)));
        let message = match factors.as_deref() {
            Some(_) if has_number && is_word && name.len() > 1 => {
                "after a number, Singular reads this name as powers of letters: write `*` before it, or `*` and `^`"
            }
            spelt if is_raised && (has_number || (!is_word && spelt.is_some_and(|it| it.len() > 1))) => {
                "this power is ambiguous, since Singular reads 2xy^2 as (2*x*y)^2, and a/b^n as (a/b)^n: write `*` or \
                 parentheses"
            }
            _ if !has_number && (is_word || factors.is_none()) => return self.lookup(name, span),
            _ => "",
        };
        if !message.is_empty() {
            return Err(Ambiguous.at(span.at, message));
        }
        let number = if has_number { self.number(top)? } else { Value::integer(1) };
        let mut product = Polynomial { kind: Kind::Constant, ..self.polynomial(number.at(top))? };
        if let Some(bottom) = bottom {
            let divisor = self.number(bottom).and_then(|number| self.polynomial(number.at(bottom)))?;
            product.sum = self.parser.program.quotient(product.sum, divisor.sum, bottom.at);
        }
        for (name, exponent) in factors.unwrap_or(vec![(name, 1)]) {
            let factor = self.lookup(name, letters).and_then(|value| self.polynomial(value.at(letters)))?;
            let power = self.parser.program.power(factor.sum, exponent, false, span.at);
            product = Polynomial { sum: self.parser.program.product(product.sum, power, span.at), ..factor };
        }
        Ok(Value::Polynomial(product))
    }
}
