//! Polynomials, lists and ideals.

use num_bigint::BigUint;

use super::language::Language::*;
use super::phrase::Phrase;
use super::state::{Ideal, Script, Value};
use crate::error::{ReadErrorKind::*, Result};
use crate::expression::{Dialect, PolynomialId, Token, refuse_function};

/// Below this many brackets and calls there can only be a polynomial. Each level scans what it holds again.
const DEEPEST: usize = 16;

pub(super) const IDEAL_FUNCTIONS: [&str; 4] = ["ideal", "Ideal", "monomialIdeal", "PolynomialIdeal"];
/// Functions that give the entries of their arguments as a list.
#[rustfmt::skip]
const LIST_FUNCTIONS: [&str; 14] = [
    "list", "tuple", "Sequence", "Matrix", "vector", "matrix", "toList", "toSequence", "flatten", "entries", "join",
    "Join", "Flatten", "op",
];
/// Functions and methods that give generators of the same ideal.
const GENERATOR_FUNCTIONS: [&str; 7] = ["gens", "generators", "mingens", "trim", "Basis", "Generators", "vars"];

impl<'t> Script<'t> {
    pub(super) fn value(&mut self, phrase: Phrase<'t>) -> Result<Value> {
        if self.depth == DEEPEST {
            return self.polynomial(phrase).map(Value::Polynomial);
        }
        self.depth += 1;
        let value = self.evaluate(phrase);
        self.depth -= 1;
        value
    }

    fn evaluate(&mut self, phrase: Phrase<'t>) -> Result<Value> {
        if let Some(name) = phrase.name()
            && let Some(binding) = self.bindings.get(&*name)
        {
            let value = binding.value.clone()?;
            self.spend(entries(&value).map_or(0, <[_]>::len), phrase.at)?;
            self.looked_up.push(name.into_owned());
            return Ok(value);
        }
        if let Some(ideal) = self.bases.get(&(phrase.end(), phrase.at)) {
            return Ok(Value::Ideal(ideal.clone()));
        }
        if phrase.split_once(",").is_some() {
            return self.list(&phrase.items(), true);
        }
        if matches!(self.language, Mathematica | Common) && phrase.split_once("&&").is_some() {
            return self.list(&phrase.split("&&"), false);
        }
        if let Some(string) = phrase.string() {
            self.is_in_string = true;
            let value = self.value(string);
            self.is_in_string = false;
            return value;
        }
        match phrase.group() {
            Some(('(', inside)) if !inside.is_empty() => return self.value(inside),
            Some(('<', inside)) => return self.ideal(inside),
            Some((open, inside)) => {
                // Magma may name the ring of the entries before a bar.
                let universe = inside.split_once("|").filter(|_| self.language == Magma);
                let is_set = open == '{' && !matches!(self.language, Macaulay2 | Mathematica);
                return self.list(&universe.map_or(inside, |parts| parts.1).items(), !is_set);
            }
            None => {}
        }
        match self.operation(phrase) {
            Some(value) => value,
            None => self.polynomial(phrase).map(Value::Polynomial),
        }
    }

    /// The value of a phrase that applies an operator or a function to lists or ideals, if it does.
    fn operation(&mut self, phrase: Phrase<'t>) -> Option<Result<Value>> {
        if self.language.is_python() && phrase.text().starts_with('*') {
            return Some(self.value(phrase.from(phrase.at + 1)));
        }
        if self.language == Maple && phrase.text().ends_with("[]") {
            return Some(self.value(phrase.between(phrase.at, phrase.end() - 2)));
        }
        if self.language == Mathematica
            && let Some((argument, function)) = phrase.split_once("//")
        {
            let is_harmless = matches!(function.text(), "Expand" | "Factor" | "Simplify" | "Flatten");
            let word = function.first_word().0;
            return Some(if is_harmless { self.value(argument) } else { Err(refuse_function(word, "", function.at)) });
        }
        if self.language == Mathematica && phrase.split_once("/.").is_some() {
            return Some(Err(phrase.unsupported("the substitution in", "write out the polynomials that it gives")));
        }
        if self.starts_collection(phrase) {
            for sign in ["+"].into_iter().chain(self.language.concatenation()) {
                if phrase.split_once(sign).is_some() {
                    return Some(self.sum(&phrase.split(sign), sign));
                }
            }
        }
        if self.language == Sage
            && let Some(ideal) = self.product_with_ring(phrase)
        {
            return Some(ideal);
        }
        if let Some((object, method, arguments)) = phrase.method().filter(|_| self.language.is_python()) {
            return Some(self.method(object, method, arguments));
        }
        let (word, rest) = phrase.first_word();
        let is_juxtaposed =
            self.language == Macaulay2 && rest.text().starts_with(|c: char| c.is_alphanumeric() || c == '"');
        match phrase.call().or(is_juxtaposed.then_some((word, rest))) {
            Some((function, arguments)) => self.function(function, arguments).or_else(|| {
                let is_unknown = is_juxtaposed && function.len() > 2 && self.parser.names.meaning(function).is_none();
                (is_unknown && function.starts_with(char::is_alphabetic))
                    .then(|| Err(refuse_function(function, "", phrase.at)))
            }),
            None if IDEAL_FUNCTIONS.contains(&word) && rest.text().starts_with(['(', '<']) => {
                let after = phrase.from(rest.after(rest.at)?);
                Some(Err(after.unsupported("after an ideal,", "of operations on ideals only a sum is read")))
            }
            None => None,
        }
    }

    /// Whether the first operand of a phrase is a list or an ideal.
    pub(super) fn starts_collection(&self, phrase: Phrase<'t>) -> bool {
        let (word, rest) = phrase.first_word();
        match self.bindings.get(word).map(|binding| &binding.value) {
            Some(Ok(Value::List { .. } | Value::Ideal(_))) => !rest.text().starts_with('['),
            Some(Ok(Value::Ring(_))) => rest.text().starts_with(".ideal"),
            Some(_) => false,
            None => IDEAL_FUNCTIONS.contains(&word) || phrase.text().starts_with(['[', '{']),
        }
    }

    fn list(&mut self, items: &[Phrase<'t>], mut has_indices: bool) -> Result<Value> {
        let mut all = Vec::new();
        for &item in items {
            if item.split_once("for").is_some() || (self.language == Magma && item.split_once("in").is_some()) {
                return Err(item.unsupported("the loop in", "a script is not run, so write out the polynomials"));
            }
            let value = self.value(item)?;
            has_indices &= matches!(value, Value::Polynomial(_));
            all.extend(entries(&value).ok_or_else(|| Invalid.at(item.at, "expected a polynomial"))?);
        }
        Ok(Value::List { entries: all, has_indices })
    }

    /// The entries of a list, the generators of an ideal, or one polynomial.
    pub(super) fn entries(&mut self, phrase: Phrase<'t>) -> Result<Vec<PolynomialId>> {
        let value = self.value(phrase)?;
        Ok(entries(&value).ok_or_else(|| Invalid.at(phrase.at, "expected polynomials"))?.to_vec())
    }

    /// A sum of ideals, or lists joined.
    fn sum(&mut self, operands: &[Phrase<'t>], sign: &str) -> Result<Value> {
        let mut sum = self.value(operands[0])?;
        for &operand in &operands[1..] {
            let value = self.value(operand)?;
            self.extend(&mut sum, value, sign, operand)?;
        }
        Ok(sum)
    }

    /// Adds to a list or an ideal what `sign` adds to it in this language.
    pub(super) fn extend(&self, sum: &mut Value, value: Value, sign: &str, operand: Phrase) -> Result<()> {
        match (sum, value) {
            (Value::Ideal(sum), Value::Ideal(other)) if sign == "+" && sum.ring == other.ring => {
                sum.generators.extend(other.generators);
                sum.is_mapped |= other.is_mapped;
            }
            (Value::Ideal(sum), Value::Polynomial(polynomial)) if sign == "+" => sum.generators.push(polynomial),
            (Value::Ideal(sum), Value::List { entries, .. }) if sign == "+" => sum.generators.extend(entries),
            (Value::List { entries, has_indices }, Value::List { entries: more, has_indices: has_more })
                if Some(sign) == self.language.concatenation() =>
            {
                entries.extend(more);
                *has_indices &= has_more;
            }
            _ => return Err(operand.unsupported(&format!("`{sign}` before"), "write out the polynomials meant")),
        }
        Ok(())
    }

    /// The ring that this phrase names, if it names one.
    pub(super) fn named_ring(&self, phrase: Phrase<'t>) -> Option<usize> {
        if let Ok(Value::Ring(ring)) = self.bound(phrase)? { Some(*ring) } else { None }
    }

    /// The ring that this phrase has to name.
    pub(super) fn required_ring(&self, phrase: Phrase<'t>) -> Result<usize> {
        self.named_ring(phrase).ok_or_else(|| match self.bound(phrase) {
            Some(Err(error)) => error.clone(),
            _ => Invalid.at(phrase.at, "expected the name of a polynomial ring that is declared before"),
        })
    }

    /// The ideal that a phrase is, or that its entries generate in the ring in use.
    pub(super) fn as_ideal(&mut self, phrase: Phrase<'t>) -> Result<Ideal> {
        let generators = match phrase.is_empty() {
            true => Vec::new(),
            false => match self.value(phrase)? {
                Value::Ideal(ideal) => return Ok(ideal),
                value => entries(&value).ok_or_else(|| Invalid.at(phrase.at, "expected polynomials"))?.to_vec(),
            },
        };
        Ok(Ideal { generators, ring: self.current(), is_mapped: false })
    }

    /// `ideal(f, g)`, `ideal<R | f, g>`, `Ideal(R, [f, g])`, or Macaulay2's `ideal"x2y-z"`.
    fn ideal(&mut self, arguments: Phrase<'t>) -> Result<Value> {
        if let Some((ring, generators)) = arguments.split_once("|").filter(|_| self.language == Magma) {
            let ring = Some(self.required_ring(ring)?);
            // Magma takes a polynomial of another ring by the positions of its variables, and not by their names.
            return Ok(Value::Ideal(Ideal { ring, is_mapped: false, ..self.as_ideal(generators)? }));
        }
        if let Some((ring, generators)) = arguments.split_once(",")
            && let Some(ring) = self.named_ring(ring)
        {
            return self.mapped(generators, ring);
        }
        let Some(string) = arguments.string().filter(|_| self.language == Macaulay2) else {
            if self.language == Maple
                && let Some(option) =
                    arguments.items().into_iter().find(|item| item.option().is_some_and(|(name, _)| name.len() > 5))
            {
                return Err(option.unsupported("the option", "give it to `Basis`"));
            }
            return self.as_ideal(arguments).map(Value::Ideal);
        };
        self.parser.dialect = Dialect::Short;
        let generators: Result<_> = string.items().into_iter().map(|item| self.polynomial(item)).collect();
        self.parser.dialect = Dialect::Script;
        Ok(Value::Ideal(Ideal { generators: generators?, ring: self.current(), is_mapped: false }))
    }

    fn mapped(&mut self, generators: Phrase<'t>, ring: usize) -> Result<Value> {
        Ok(Value::Ideal(Ideal { ring: Some(ring), is_mapped: true, ..self.as_ideal(generators)? }))
    }

    /// Sage's `(f, g)*R` and `R*(f, g)`.
    fn product_with_ring(&mut self, phrase: Phrase<'t>) -> Option<Result<Value>> {
        let (left, right) = phrase.split_once("*")?;
        let (ring, generators) =
            self.named_ring(left).map(|ring| (ring, right)).or(self.named_ring(right).map(|ring| (ring, left)))?;
        generators.group().map(|_| self.mapped(generators, ring))
    }

    fn function(&mut self, function: &str, arguments: Phrase<'t>) -> Option<Result<Value>> {
        if let Some(binding) = self.bindings.get(function) {
            // Sage's `R(f)` only says where `f` lies.
            let is_conversion =
                self.language == Sage && matches!(binding.value, Ok(Value::Ring(ring)) if Some(ring) == self.current());
            return is_conversion.then(|| self.value(arguments));
        }
        Some(match function {
            _ if IDEAL_FUNCTIONS.contains(&function) => self.ideal(arguments),
            _ if GENERATOR_FUNCTIONS.contains(&function) && self.parser.names.meaning(function).is_none() => {
                self.generators(arguments)
            }
            "op" | "Flatten" | "list" | "Sequence" | "Expand" | "expand" if arguments.split_once(",").is_some() => {
                return None;
            }
            _ if LIST_FUNCTIONS.contains(&function) => self.list(&arguments.items(), false),
            "Expand" | "expand" => self.value(arguments),
            "append" | "Append" if !arguments.text().starts_with('~') => self.list(&arguments.items(), false),
            "Eq" => self.equation(arguments),
            "Poly" | "poly" if self.language != Macaulay2 => self.poly(arguments),
            "sympify" | "parse_expr" if arguments.string().is_some() => self.value(arguments),
            "sub" | "substitute" | "promote" if self.language == Macaulay2 => {
                let (generators, ring) = arguments.split_once(",")?;
                let ring = self.named_ring(ring)?;
                self.mapped(generators, ring)
            }
            _ => return None,
        })
    }

    fn method(&mut self, object: Phrase<'t>, method: &str, arguments: Phrase<'t>) -> Result<Value> {
        match method {
            "ideal" => self.required_ring(object).and_then(|ring| self.mapped(arguments, ring)),
            "gens" if arguments.is_empty() => self.generators(object),
            "gen" if self.named_ring(object).is_some() => {
                let position = if arguments.is_empty() { 0 } else { self.count(arguments)? };
                let variable = self.entries_of_ring(object)?.get(position).copied();
                variable.map(Value::Polynomial).ok_or_else(|| Invalid.at(arguments.at, "the ring has no such variable"))
            }
            "change_ring" if self.named_ring(arguments).is_some() && self.named_ring(object).is_none() => {
                self.required_ring(arguments).and_then(|ring| self.mapped(object, ring))
            }
            "expand" | "as_expr" if arguments.is_empty() => self.value(object),
            _ => Err(refuse_function(method, "", object.end() + 1)),
        }
    }

    /// The variables of a ring, or an ideal as it is.
    fn generators(&mut self, phrase: Phrase<'t>) -> Result<Value> {
        match self.named_ring(phrase) {
            Some(_) => Ok(Value::List { entries: self.entries_of_ring(phrase)?, has_indices: true }),
            None => self.as_ideal(phrase).map(Value::Ideal),
        }
    }

    fn entries_of_ring(&mut self, ring: Phrase<'t>) -> Result<Vec<PolynomialId>> {
        let variables = self.rings[self.required_ring(ring)?].clone()?.variables;
        self.spend(variables.len(), ring.at)?;
        Ok(variables.into_iter().map(|variable| self.parser.program.define_variable(variable, ring.at)).collect())
    }

    /// SymPy's `Eq(a, b)`.
    fn equation(&mut self, arguments: Phrase<'t>) -> Result<Value> {
        let sides: Result<Vec<_>> = arguments.items().into_iter().map(|side| self.value(side)).collect();
        match sides?[..] {
            [Value::Polynomial(a), Value::Polynomial(b)]
                if ![a, b].iter().any(|side| self.equations.contains(side)) =>
            {
                let difference = self.parser.program.define_sum(a, b, true);
                self.equations.insert(difference);
                Ok(Value::Polynomial(difference))
            }
            _ => Err(Invalid.at(arguments.at, "expected the two sides of an equation")),
        }
    }

    /// SymPy's `Poly(f, x, y, domain='QQ')`.
    fn poly(&mut self, arguments: Phrase<'t>) -> Result<Value> {
        let (polynomial, rest) = arguments.split_once(",").unwrap_or((arguments, arguments.from(arguments.end())));
        let mut variables = Vec::new();
        for item in rest.items() {
            match item.option() {
                Some(("domain", domain)) if matches!(self.word(domain).text(), "QQ" | "ZZ") => {}
                Some(_) => return Err(item.unsupported("the option", "give it to `groebner`, or use --characteristic")),
                None => variables.extend(self.variables(item)?),
            }
        }
        if !variables.is_empty() {
            self.poly_variables = variables;
        }
        match self.value(polynomial)? {
            value @ Value::Polynomial(_) => Ok(value),
            _ => Err(Invalid.at(polynomial.at, "expected a polynomial, written with its variables")),
        }
    }

    /// The variables that a phrase lists.
    pub(super) fn variables(&mut self, phrase: Phrase<'t>) -> Result<Vec<u16>> {
        let entries = self.entries(phrase)?;
        let variables: Option<_> = entries.into_iter().map(|entry| self.parser.program.as_variable(entry)).collect();
        variables.ok_or_else(|| Invalid.at(phrase.at, "expected variables, but one of these has a value or is no name"))
    }

    /// A whole number, which may be computed from others.
    pub(super) fn integer(&mut self, phrase: Phrase<'t>) -> Result<BigUint> {
        let value = match self.value(phrase)? {
            Value::Polynomial(polynomial) => self.parser.program.integer(polynomial).and_then(|n| n.to_biguint()),
            _ => None,
        };
        value.ok_or_else(|| Invalid.at(phrase.at, "expected a whole number, 0 or more"))
    }

    /// A whole number that counts or weighs variables.
    pub(super) fn count(&mut self, phrase: Phrase<'t>) -> Result<usize> {
        let count = i32::try_from(self.integer(phrase)?)
            .map_err(|_| Limit.at(phrase.at, "this number is past the limit of 2^31 - 1"))?;
        Ok(count as usize)
    }

    fn polynomial(&mut self, phrase: Phrase<'t>) -> Result<PolynomialId> {
        let mut scanner = phrase.scanner();
        let polynomial = self.parser.polynomial(&mut scanner)?;
        if scanner.token != Token::End {
            return Err(scanner.expected("an operator or a comma"));
        }
        if self.parser.was_equation {
            self.equations.insert(polynomial);
        }
        let place = |sign: &str| phrase.text().find(sign).map(|index| phrase.at + index);
        let doubt = match self.language {
            Macaulay2 => place("**")
                .map(|at| (at, "`**` is read as a power, but to Macaulay2 it is a tensor product: write `^`")),
            SymPy if !self.is_in_string => {
                place("^").map(|at| (at, "`^` is read as a power, but to Python it is an exclusive or: write `**`"))
            }
            Maple | Sage => self.parser.bare_parenthesis.map(|at| {
                (at, "this parenthesis is read as a factor, but the language takes it for a call: put `*` before it")
            }),
            _ => None,
        };
        self.polynomial_doubts.extend(doubt.map(|(at, message)| (polynomial, at, message)));
        Ok(polynomial)
    }
}

pub(super) fn entries(value: &Value) -> Option<&[PolynomialId]> {
    match value {
        Value::Polynomial(polynomial) => Some(std::slice::from_ref(polynomial)),
        Value::List { entries, .. } => Some(entries),
        Value::Ideal(ideal) => Some(&ideal.generators),
        Value::Field(_) | Value::Ring(_) => None,
    }
}
