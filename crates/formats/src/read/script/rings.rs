//! Fields and polynomial rings.

use num_bigint::BigUint;
use sigbasis_poly::Order;

use super::language::Language::*;
use super::orders::unknown_order;
use super::phrase::Phrase;
use super::state::{Field, Ring, Script, Value};
use super::variables::{numbered, sympy_names};
use crate::error::{ReadErrorKind::*, Result};

const MODULAR: [&str; 9] =
    ["GF", "FF", "FiniteField", "GaloisField", "Zmod", "Integers", "IntegerRing", "IntegerModRing", "ResidueClassRing"];

/// What a declaration calls its ring, and the names between its angle brackets.
pub(super) struct Target<'a, 't> {
    pub(super) name: &'a str,
    pub(super) variables: Option<Phrase<'t>>,
}

impl<'t> Script<'t> {
    /// The field that this phrase is, if it is the rationals or the integers modulo some number.
    pub(super) fn field(&mut self, phrase: Phrase<'t>) -> Option<Result<Field>> {
        let mut phrase = phrase.string().unwrap_or(phrase);
        for _ in 0..3 {
            phrase = phrase.group().filter(|group| group.0 == '(').map_or(phrase, |group| group.1);
        }
        if let Some(value) = self.bound(phrase) {
            return if let Ok(Value::Field(field)) = value { Some(Ok(field.clone())) } else { None };
        }
        let (word, rest) = phrase.first_word();
        let modulus = match (word, rest.text()) {
            ("QQ", "") | ("Rationals" | "RationalField", "" | "()") => return Some(Ok((BigUint::ZERO, None))),
            // SymPy computes over the rationals, and clears the denominators afterwards.
            ("ZZ", "") if self.language == SymPy => return Some(Ok((BigUint::ZERO, None))),
            ("ZZ", quotient) if quotient.starts_with('/') => rest.from(rest.at + 1),
            ("GF", _) if self.language == Macaulay2 && rest.group().is_none() => rest,
            _ if MODULAR.contains(&word) => {
                let arguments = rest.group()?.1.items();
                let is_plain = |item: &Phrase| item.text() == "1" || item.string().is_some() || item.option().is_some();
                *arguments.first().filter(|_| arguments[1..].iter().all(is_plain))?
            }
            _ => return None,
        };
        if modulus.text().contains('[') {
            return None;
        }
        let modulus = self.integer(modulus).map(|value| (value, Some(modulus.at)));
        Some(modulus).filter(|modulus| !matches!(modulus, Ok((value, _)) if *value == BigUint::ZERO))
    }

    /// The field that the coefficients of a ring have to be.
    pub(super) fn coefficients(&mut self, phrase: Phrase<'t>) -> Result<Field> {
        self.field(phrase).unwrap_or_else(|| {
            let advice = "coefficients are the rationals or a prime field; make a variable of each parameter, and of \
                          each algebraic number, whose equation you add";
            Err(self.resolved(phrase).unsupported("the coefficient ring", advice))
        })
    }

    /// The ring that this phrase makes, if it makes one.
    pub(super) fn ring(&mut self, target: &Target<'_, 't>, phrase: Phrase<'t>) -> Option<Result<Ring>> {
        let (word, rest) = phrase.first_word();
        let is_from_ring = self.bindings.get(word).is_some_and(|binding| matches!(binding.value, Ok(Value::Ring(_))));
        let bracketed = phrase.last_group().filter(|(head, open, _)| *open == '[' && !head.is_empty());
        let other =
            || Err(phrase.unsupported("the ring", "declare a polynomial ring, and put any relations in the ideal"));
        match (self.language, phrase.call(), bracketed) {
            (Macaulay2, _, Some((field, _, inside))) => {
                Some(self.coefficients(field).and_then(|field| self.macaulay2_ring(field, Vec::new(), inside)))
            }
            (Macaulay2, Some(("newRing", arguments)), _) => Some(self.new_ring(arguments)),
            (Macaulay2, ..) => {
                let has_bracket = phrase.outer().any(|at| at > phrase.at && phrase.around(at).1.starts_with('['));
                let is_derived = is_from_ring && !target.name.is_empty() && rest.text().starts_with(['/', '*']);
                (has_bracket || is_derived || word == "frac" || phrase.text().contains("monoid")).then(other)
            }
            (Magma, Some(("PolynomialRing" | "PolynomialAlgebra", arguments)), _) => {
                Some(self.magma_ring(target, arguments))
            }
            (Magma, Some(("quo" | "ext", _)), _) => Some(other()),
            (Sage, Some(("PolynomialRing", arguments)), _) => Some(self.sage_ring(target, arguments)),
            (Magma | Sage, Some((function, _)), _)
                if function.ends_with("PolynomialRing") || function.ends_with("SeriesRing") =>
            {
                Some(other())
            }
            (Sage, _, Some((field, _, names)))
                if names.is_empty() || names.text().starts_with(['\'', '"']) || self.field(field).is_some() =>
            {
                Some(self.coefficients(field).and_then(|field| {
                    let names = match target.variables {
                        Some(names) => listed_names(names),
                        None => self.sage_names(names, None)?,
                    };
                    self.declared_ring(field, &names, Ok(Order::Grevlex), phrase.at)
                }))
            }
            (Sage, ..) if is_from_ring && rest.text().starts_with(".change_ring") => {
                Some(self.changed_ring(target, phrase))
            }
            (SymPy, Some(("ring" | "xring" | "PolyRing", arguments)), _) => Some(self.sympy_ring(arguments)),
            _ => None,
        }
    }

    fn declared_ring(&mut self, field: Field, names: &[String], order: Result<Order>, at: usize) -> Result<Ring> {
        if names.is_empty() {
            return Err(Invalid.at(at, "expected the names of the ring's variables"));
        }
        Ok(Ring { field: Some(field), variables: self.declare(names, at)?, order: order.map(Some), is_of_call: false })
    }

    /// The field and the names of the variables of the ring that this phrase names.
    fn parts_of_ring(&self, phrase: Phrase<'t>) -> Result<(Field, Vec<String>, Ring)> {
        let ring = self.rings[self.required_ring(phrase)?].clone()?;
        let names = ring.variables.iter().map(|&variable| self.parser.names.variables[usize::from(variable)].clone());
        Ok((ring.field.clone().unwrap_or_default(), names.collect(), ring))
    }

    /// What stands in the brackets of `QQ[x, y, MonomialOrder => Lex]`.
    fn macaulay2_ring(&mut self, field: Field, mut names: Vec<String>, inside: Phrase<'t>) -> Result<Ring> {
        let (mut order, mut degrees) = (None, None);
        for item in inside.items() {
            match item.option() {
                Some(("MonomialOrder", value)) => order = Some(value),
                Some(("Degrees", value)) => degrees = Some(value),
                Some(("Variables", count)) => names = numbered("p_", 0..self.count(count)?, item.at)?,
                Some(("MonomialSize" | "Heft", _)) => {}
                Some(_) => return Err(item.unsupported("the option", "declare a commutative polynomial ring")),
                None => {
                    let more = self.macaulay2_names(item)?;
                    self.spend(more.len(), item.at)?;
                    names.extend(more);
                }
            }
        }
        let order = self.macaulay2_order(order, degrees, names.len());
        self.declared_ring(field, &names, order, inside.at)
    }

    /// `newRing(R, MonomialOrder => Lex)`.
    fn new_ring(&mut self, arguments: Phrase<'t>) -> Result<Ring> {
        let unsupported = || arguments.unsupported("`newRing` of", "declare the ring in full");
        let (ring, options) = arguments.split_once(",").ok_or_else(unsupported)?;
        let (field, names, ring) = self.parts_of_ring(ring)?;
        // What the options leave out stays as it was, which only a plain ring lets us follow.
        if !matches!(ring.order, Ok(Some(Order::Grevlex))) || options.items().iter().any(|item| item.option().is_none())
        {
            return Err(unsupported());
        }
        self.macaulay2_ring(field, names, options)
    }

    /// The arguments of `R<x, y> := PolynomialRing(K, 2, "grevlex")`. With no names, the variables are `R[1]` and so on.
    fn magma_ring(&mut self, target: &Target<'_, 't>, arguments: Phrase<'t>) -> Result<Ring> {
        let items = arguments.split_once(":").map_or(arguments, |parts| parts.0).items();
        let field = self.coefficients(*items.first().unwrap_or(&arguments))?;
        let (count, order) = match items.get(1..).unwrap_or_default() {
            [] => (1, Ok(Order::Lex)),
            &[degrees] if self.resolved(degrees).group().is_some() => {
                let weights = self.weights(degrees).ok_or_else(|| unknown_order(degrees))?;
                (weights.len(), Ok(Order::weights(&weights)))
            }
            [count, order @ ..] => {
                let count = self.count(*count)?;
                (count, self.magma_order(order, count))
            }
        };
        let stem = target.variables.map_or(Some(target.name), |names| Some(names.group()?.1.text()));
        let names = match (stem, target.variables) {
            (None, Some(names)) => listed_names(names),
            _ => numbered(&format!("{}[", stem.unwrap_or("R")), 1..count + 1, arguments.at)?
                .into_iter()
                .map(|name| name + "]")
                .collect(),
        };
        check_count(&names, Some(count), arguments)?;
        self.declared_ring(field, &names, order, arguments.at)
    }

    /// The arguments of `PolynomialRing(K, 2, 'xy', order='lex')`, in any of their sequences.
    fn sage_ring(&mut self, target: &Target<'_, 't>, arguments: Phrase<'t>) -> Result<Ring> {
        let items = arguments.items();
        let field = self.coefficients(*items.first().unwrap_or(&arguments))?;
        let (mut count, mut names, mut order) = (None, None, None);
        for &item in items.iter().skip(1) {
            match item.option() {
                Some(("order", value)) => order = Some(value),
                Some(("names" | "name", value)) => names = Some(value),
                Some(("n", value)) => count = Some(self.count(value)?),
                Some(("sparse" | "implementation", _)) => {}
                None if self.resolved(item).string().is_none() && count.is_none() && self.count(item).is_ok() => {
                    count = Some(self.count(item)?)
                }
                None if names.is_none() => names = Some(item),
                _ => return Err(item.unsupported("the argument", "give a field, names and `order=`")),
            }
        }
        let names = match (target.variables, names) {
            (Some(names), _) => listed_names(names),
            (None, Some(names)) => self.sage_names(names, count)?,
            (None, None) => Vec::new(),
        };
        check_count(&names, count, arguments)?;
        let order = order.map_or(Ok(Order::Grevlex), |order| self.sage_order(order, names.len()));
        self.declared_ring(field, &names, order, arguments.at)
    }

    /// `R.change_ring(GF(7), order='lex')`.
    fn changed_ring(&mut self, target: &Target<'_, 't>, phrase: Phrase<'t>) -> Result<Ring> {
        let unsupported = || phrase.unsupported("the ring", "declare it in full");
        let (ring, _, arguments) = phrase.method().ok_or_else(unsupported)?;
        let (mut field, names, ring) = self.parts_of_ring(ring)?;
        let mut order = ring.order.map(Option::unwrap_or_default);
        for item in arguments.items() {
            match item.option() {
                Some(("order", value)) => order = self.sage_order(value, names.len()),
                Some(("base_ring", value)) => field = self.coefficients(value)?,
                Some(_) => return Err(unsupported()),
                None => field = self.coefficients(item)?,
            }
        }
        if target.variables.is_some_and(|own| listed_names(own) != names) {
            return Err(unsupported());
        }
        self.declared_ring(field, &names, order, phrase.at)
    }

    /// The arguments of `ring("x,y", QQ, lex)`.
    fn sympy_ring(&mut self, arguments: Phrase<'t>) -> Result<Ring> {
        let value = |item: Phrase<'t>| item.option().map_or(item, |option| option.1);
        let items: Vec<_> = arguments.items().into_iter().map(value).collect();
        let [names, field, ref order @ ..] = items[..] else {
            return Err(Invalid.at(arguments.at, "expected the variables and the domain of the ring"));
        };
        let field = self.coefficients(field)?;
        let names = match self.resolved(names).string() {
            Some(string) => sympy_names(string)?,
            None => self.sage_names(names, None)?,
        };
        let order = order.first().map_or(Ok(Order::Lex), |&order| self.named_order(order));
        self.declared_ring(field, &names, order, arguments.at)
    }
}

pub(super) fn listed_names(names: Phrase) -> Vec<String> {
    names.items().into_iter().map(|name| name.text().to_owned()).collect()
}

fn check_count(names: &[String], count: Option<usize>, arguments: Phrase) -> Result<()> {
    match count {
        Some(count) if count != names.len() => {
            Err(Invalid.at(arguments.at, format!("this ring has {count} variables, but {} names", names.len())))
        }
        _ => Ok(()),
    }
}
