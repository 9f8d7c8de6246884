//! Calls that ask for a Gröbner basis, or for solutions.

use num_bigint::BigUint;
use sigbasis_poly::Order;

use super::language::Language::*;
use super::phrase::{Phrase, is_word_byte, string_length};
use super::state::{Binding, Claim, Ideal, Ring, Script, Value};
use crate::error::{ReadErrorKind::*, Result, shortened};

/// Calls in one statement. Each scans its arguments, which may hold the others.
const MOST_CALLS: usize = 16;

/// Options that choose how a basis is computed or shown, and not which.
#[rustfmt::skip]
const STRATEGIES: [&str; 16] = [
    "Strategy", "Algorithm", "ChangeMatrix", "Hilbert", "algorithm", "prot", "method", "Method", "field", "polys",
    "dict", "set", "explicit", "WorkingPrecision", "Cubics", "Quartics",
];

/// Functions that give another ideal, or a basis in another order.
#[rustfmt::skip]
const TRANSFORMATIONS: [&str; 22] = [
    "saturate", "saturation", "Saturation", "Saturate", "eliminate", "Eliminate", "elimination_ideal",
    "EliminationIdeal", "radical", "Radical", "intersect", "intersection", "Intersect", "quotient", "ColonIdeal",
    "homogenize", "fglm", "FGLM", "transformed_basis", "ChangeOrder", "Walk", "groebnerWalk",
];

/// A word in a statement.
#[derive(Clone, Copy)]
pub(super) struct Word<'t> {
    pub(super) text: &'t str,
    at: usize,
    /// Where `a.b(c).word` starts.
    operand: usize,
}

/// The words of a statement, outside its strings.
pub(super) fn words(statement: Phrase<'_>) -> impl Iterator<Item = Word<'_>> {
    let (text, mut index, mut operands) = (statement.text(), 0, vec![0]);
    std::iter::from_fn(move || {
        loop {
            let start = index;
            index += 1;
            match *text.as_bytes().get(start)? {
                b'(' | b'[' | b'{' => operands.push(index),
                b')' | b']' | b'}' if operands.len() > 1 => _ = operands.pop(),
                b'"' | b'\'' => index = start + string_length(text, start).unwrap_or(1),
                byte if is_word_byte(byte) => {
                    index += text[index..].bytes().take_while(|&byte| is_word_byte(byte)).count();
                    let (at, operand) = (statement.at + start, statement.at + operands.last()?);
                    if byte.is_ascii_alphabetic() {
                        return Some(Word { text: &text[start..index], at, operand });
                    }
                }
                byte if byte == b'.' || !byte.is_ascii() => {}
                _ => *operands.last_mut()? = index,
            }
        }
    })
}

impl<'t> Script<'t> {
    /// Reads every call for a basis or for solutions in a statement, the innermost first.
    pub(super) fn read_calls(&mut self, statement: Phrase<'t>) -> Result<()> {
        let (bases, solving) = (self.language.basis_functions(), self.language.solving_functions());
        let is_known = |word: &Word| {
            word.text.len() > 1 && [bases, solving, &TRANSFORMATIONS].iter().any(|list| list.contains(&word.text))
        };
        let calls: Vec<_> = words(statement).filter(is_known).take(MOST_CALLS + 1).collect();
        if calls.len() > MOST_CALLS {
            return Err(
                Limit.at(statement.at, format!("the calls in this statement are past the limit of {MOST_CALLS}"))
            );
        }
        for word in calls.into_iter().rev() {
            let Some((call, arguments)) = self.extent(statement, word) else { continue };
            if bases.contains(&word.text) {
                let ideal = self.basis(word, call, arguments)?;
                self.bases.insert((call.end(), call.at), ideal);
                let after = statement.from(call.end());
                if self.language == Maple && after.first_word().0 == "mod" && self.doubts.is_empty() {
                    let advice = "for a basis modulo a prime, give `characteristic =` to the call";
                    self.doubts.push(Ambiguous.at(after.at, format!("`mod` is passed over: {advice}")));
                }
            } else if solving.contains(&word.text) {
                let ideal = self.system_and_ring(arguments, None).map(Value::Ideal);
                self.unnamed.push(Binding::new(ideal, call, Claim::Solved));
            } else if self.doubts.is_empty() {
                let advice = "see the commands `eliminate` and `saturate`, and --order";
                let message =
                    format!("`{}` is passed over, and the system is read as it was before: {advice}", word.text);
                self.doubts.push(Ambiguous.at(word.at, message));
            }
        }
        Ok(())
    }

    /// The whole call that a word names, and its arguments, if the word is called.
    fn extent(&self, statement: Phrase<'t>, word: Word<'t>) -> Option<(Phrase<'t>, Phrase<'t>)> {
        let rest = statement.from(word.at + word.text.len());
        let open = if self.language == Mathematica { '[' } else { '(' };
        if self.bindings.contains_key(word.text) {
            return None;
        }
        if rest.text().starts_with(open) {
            let end = rest.after(rest.at)?;
            return Some((statement.between(word.operand, end), rest.between(rest.at + 1, end - 1)));
        }
        if self.language != Macaulay2 || !rest.text().starts_with(|c: char| c.is_alphabetic() || c == '{') {
            return None;
        }
        // With no parentheses, the argument goes as far as an operand can.
        let end = rest
            .outer()
            .find(|&at| rest.around(at).1.starts_with([',', ';', ')', ']', '}', '=', '%', '<']))
            .unwrap_or(rest.end());
        Some((statement.between(word.at, end), rest.between(rest.at, end)))
    }

    fn basis(&mut self, word: Word<'t>, call: Phrase<'t>, arguments: Phrase<'t>) -> Result<Ideal> {
        let (ideal, options) = match self.language {
            Sage => {
                let object =
                    call.method().ok_or_else(|| Invalid.at(word.at, "expected an ideal and a point before this"))?.0;
                (object, arguments.items().into_iter().filter(|item| item.string().is_none()).collect())
            }
            Macaulay2 | Magma => {
                // What follows a colon in Magma only chooses a strategy.
                let positional =
                    arguments.split_once(":").filter(|_| self.language == Magma).map_or(arguments, |parts| parts.0);
                let mut items = positional.split(",");
                (items.remove(0), items)
            }
            _ => return self.system_and_ring(arguments, Some(Order::Lex)),
        };
        if let Some(item) =
            options.iter().find(|item| !item.option().is_some_and(|(name, _)| STRATEGIES.contains(&name)))
        {
            return Err(item.unsupported("the argument", "only the whole basis is computed, so leave it out"));
        }
        self.system(ideal)
    }

    /// The ideal of a call's first argument. A name that has no value is no system, though it reads as a variable.
    fn system(&mut self, argument: Phrase<'t>) -> Result<Ideal> {
        if let Some(name) = argument.name().filter(|_| self.bound(argument).is_none()) {
            return Err(Invalid.at(argument.at, format!("`{}` is not defined: expected polynomials", shortened(&name))));
        }
        if argument.is_empty() {
            return Err(Invalid.at(argument.at, "expected polynomials"));
        }
        self.as_ideal(argument)
    }

    /// The arguments of a call that names its own variables. With no order, the call asks for solutions.
    fn system_and_ring(&mut self, arguments: Phrase<'t>, order: Option<Order>) -> Result<Ideal> {
        let mut items = arguments.split(",");
        let ideal = self.system(items.remove(0))?;
        let (is_basis, mut positional) = (order.is_some(), Vec::new());
        let mut ring = Ring { field: None, variables: Vec::new(), order: Ok(order), is_of_call: true };
        for item in items.into_iter().filter(|item| !item.is_empty()) {
            match item.option() {
                Some(option) => self.option(option, item, &mut ring)?,
                None => positional.push(item),
            }
        }
        match (self.language, &positional[..]) {
            (SymPy, &[name]) if self.named_ring(name).is_some() => {
                return Ok(Ideal { ring: self.named_ring(name), ..ideal });
            }
            (Maple, &[variables, order]) if is_basis => {
                (ring.variables, ring.order) = (self.variables(variables)?, self.named_order(order).map(Some));
            }
            (Maple, &[order]) if is_basis => {
                let (variables, order) = self.maple_order(order)?;
                (ring.variables, ring.order) = (variables, order.map(Some));
            }
            (Maple, _) if is_basis => {
                return Err(Invalid.at(arguments.end(), "expected one order, such as `tdeg(x, y)`"));
            }
            (Mathematica, &[_, eliminated, ..]) if is_basis => {
                let advice = "leave it out, and name those variables to the command `eliminate`";
                return Err(eliminated.unsupported("the list of variables to eliminate", advice));
            }
            (Mathematica, &[variables, domain]) if matches!(domain.text(), "Reals" | "Complexes") => {
                ring.variables = self.variables(variables)?;
            }
            (Mathematica, &[_, domain, ..]) => return Err(domain.unsupported("the argument", "leave it out")),
            _ => {
                for item in positional {
                    ring.variables.extend(self.variables(item)?);
                }
            }
        }
        if ring.variables.is_empty() {
            ring.variables = self.poly_variables.clone();
        }
        self.spend(ring.variables.len(), arguments.at)?;
        self.symbols.extend(&ring.variables);
        // Polynomials that lie in a ring keep its field.
        let own_field = ideal.ring.and_then(|own| self.rings[own].as_ref().ok()).filter(|own| !own.is_of_call);
        ring.field = ring.field.or_else(|| own_field?.field.clone());
        Ok(Ideal { ring: Some(self.add_ring(Ok(ring))), is_mapped: true, ..ideal })
    }

    fn option(&mut self, (name, value): (&str, Phrase<'t>), item: Phrase<'t>, ring: &mut Ring) -> Result<()> {
        let is_set = |ring: &Ring| ring.field.as_ref().is_some_and(|field| field.0 != BigUint::ZERO);
        match (name, value.text()) {
            ("order" | "MonomialOrder", _) if self.language != Maple => ring.order = self.named_order(value).map(Some),
            ("modulus", "None") | ("Sort", "False") | ("CoefficientDomain", "Rationals") => {}
            ("modulus" | "Modulus" | "characteristic", _) => ring.field = Some((self.integer(value)?, Some(value.at))),
            ("domain", _) if !is_set(ring) => ring.field = Some(self.coefficients(self.word(value))?),
            ("gens", _) => ring.variables = self.variables(value)?,
            ("CoefficientDomain", _) => {
                return Err(value.unsupported(
                    "the coefficient ring",
                    "coefficients are the rationals or a prime field, with no parameters",
                ));
            }
            _ if STRATEGIES.contains(&name) || name == "solution_dict" => {}
            _ => return Err(item.unsupported("the option", "leave it out")),
        }
        Ok(())
    }
}
