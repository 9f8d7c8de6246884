//! Fields with parameters or algebraic numbers.

use std::rc::Rc;

use num_bigint::BigUint;
use sigbasis_arith::Rationals;
use sigbasis_poly::{Monoid, Order, Polynomials, Ring};

use super::language::{Meaning, Role};
use super::state::Script;
use super::syntax::Span;
use super::value::{Field, Operand, RingId, Value};
use crate::coefficients::Coefficients;
use crate::error::ReadErrorKind::Invalid;
use crate::error::{ReadWarning, Result};
use crate::expression::{estimate, evaluate};
use crate::limits;
use crate::printer::texts_of;

/// The prime and the exponent of `order`, if it is a higher power of one below 2^64.
fn prime_power(order: &BigUint) -> Option<(u64, usize)> {
    let root = |k: u32| u64::try_from(order.nth_root(k)).ok().filter(|&p| BigUint::from(p).pow(k) == *order);
    let found = (2..=order.bits().min(limits::FIELD_DEGREE) as u32).rev().find_map(|k| Some((root(k)?, k as usize)));
    found.filter(|&(p, _)| sigbasis_arith::is_prime(&p.into()))
}

impl Script<'_> {
    /// `base` with these parameters.
    pub(super) fn with_parameters(&mut self, base: Field, names: &[Rc<str>]) -> Field {
        let mut coefficients = Coefficients::clone(&base.coefficients);
        coefficients.parameters.extend(names.iter().map(|name| name.to_string()));
        self.coefficient_names.extend(names.iter().cloned());
        Field { coefficients: coefficients.into(), ..base }
    }

    /// `base` with a root of this polynomial, which is in the `name` of that.
    fn with_root(&mut self, base: Field, name: Rc<str>, polynomial: String) -> Field {
        let mut coefficients = Coefficients::clone(&base.coefficients);
        coefficients.parameters.retain(|parameter| **parameter != *name);
        coefficients.minimal_polynomials.push(polynomial);
        self.coefficient_names.insert(name);
        Field { coefficients: coefficients.into(), ..base }
    }

    /// The names that a field adjoins.
    pub(super) fn adjoined_names(&self, field: &Field, span: Span) -> Result<Vec<Rc<str>>> {
        Ok(field
            .coefficients
            .names()
            .map_err(|error| error.moved_to(Some(span.at)))?
            .into_iter()
            .map(Rc::from)
            .collect())
    }

    /// The field as a value. Its names stand for themselves, if the language or the statement says so.
    fn made_field(&mut self, field: Field, span: Span) -> Result<Value> {
        let is_angled = self.angled(span).is_some();
        if self.generator_names.take_if(|_| is_angled).is_some() || self.language.uses_new_ring {
            self.inject_adjoined(&field, span)?;
        }
        Ok(Value::Field(field))
    }

    pub(super) fn inject_adjoined(&mut self, field: &Field, span: Span) -> Result<()> {
        for name in self.adjoined_names(field, span)? {
            self.symbols.entry(Rc::clone(&name)).or_default();
            self.bind(Rc::clone(&name), Value::Symbol(name, None).at(span), None)?;
        }
        Ok(())
    }

    /// A polynomial multiplied out, with `name` for its one variable that `base` does not adjoin.
    fn minimal_polynomial(
        &mut self,
        given: Operand,
        base: &Field,
        name: Option<&Rc<str>>,
    ) -> Result<(Rc<str>, String)> {
        let (span, (generators, _)) = (given.span, self.system(given)?);
        self.spend(self.code.len() / 16)?;
        let (mut program, mut names) = (self.parser.program.clone(), self.parser.names.variables.clone());
        let (needed, known) = (program.keep_needed(&generators), self.adjoined_names(base, span)?);
        let mut own: Vec<_> = needed.iter().flat_map(|&id| program.variables_in(id)).map(usize::from).collect();
        own.sort_unstable();
        own.dedup();
        if own.len() > 1 || name.is_some() {
            own.retain(|&x| !known.contains(&names[x].as_str().into()));
        }
        let (&[variable], [_], true) = (&own[..], &generators[..], crate::expression::has_only_polynomials(&program))
        else {
            return Err(Invalid.at(span.at, "expected a minimal polynomial, in one variable"));
        };
        names[variable] = name.map_or(names[variable].clone(), |name| name.to_string());
        let degree = estimate(&program, &generators, names.len(), 0, self.code.len())?;
        let ring = Ring { field: Rationals, monoid: Monoid::new(names.len(), Order::Grevlex, degree) };
        let all = Polynomials { list: evaluate(&program, &generators, &ring)?, ring };
        Ok((names[variable].as_str().into(), texts_of(&all.into(), &names, 0).remove(0)))
    }

    /// Takes the name for a root out of these arguments, unless the statement gives it in angle brackets.
    fn root_name(&mut self, arguments: &mut Vec<Operand>, default: &str, span: Span) -> Rc<str> {
        let is_name = |it: &Operand| {
            matches!(it.value, Value::Text(_) | Value::Symbol(..))
                && it.option.is_none_or(|name| self.text(name) != "modulus")
        };
        let given =
            arguments.iter().position(is_name).and_then(|position| self.word(&arguments.remove(position).value));
        self.angled(span).map(|name| name.trim().into()).or(given).unwrap_or(default.into())
    }

    /// `GF(7)`, `GF(2^8, 'w', modulus=f)` or `GF(2, 8)`.
    pub(super) fn finite_field(&mut self, mut arguments: Vec<Operand>, span: Span) -> Result<Value> {
        if arguments.is_empty() {
            return Err(self.unknown_field(span));
        }
        let order = arguments.remove(0);
        let mut field = self.modular(&order)?;
        if let Some(exponent) = arguments.first().filter(|it| it.option.is_none() && self.integer(&it.value).is_some())
        {
            let exponent = self.count(exponent)?.min(limits::FIELD_DEGREE as usize + 1);
            field.characteristic = field.characteristic.pow(exponent as u32);
            arguments.remove(0);
        }
        let power = prime_power(&field.characteristic);
        // Macaulay2 calls the root `a`, and Sage `z8`.
        let default =
            if self.language.uses_new_ring { "a".to_owned() } else { format!("z{}", power.map_or(1, |it| it.1)) };
        let name = self.root_name(&mut arguments, &default, span);
        let field = match (power, &arguments[..]) {
            (None, []) => return Ok(Value::Field(field)),
            (Some((prime, degree)), []) => self.default_galois_field(prime, degree, name, order.span),
            (Some((prime, degree)), [modulus]) if modulus.option.is_some_and(|name| self.text(name) == "modulus") => {
                let base = Field { characteristic: prime.into(), ..field };
                let (name, polynomial) = self.minimal_polynomial(modulus.clone(), &base, Some(&name))?;
                if polynomial
                    .trim_start_matches(|c: char| c.is_ascii_digit() || c == '*')
                    .strip_prefix(&format!("{name}^{degree}"))
                    .is_none_or(|rest| rest.starts_with(char::is_numeric))
                {
                    return Err(Invalid.at(modulus.span.at, format!("expected a modulus of degree {degree}")));
                }
                self.with_root(base, name, polynomial)
            }
            _ => return Err(self.unknown_field(span)),
        };
        self.made_field(field, span)
    }

    fn default_galois_field(&mut self, prime: u64, degree: usize, name: Rc<str>, span: Span) -> Field {
        let (modulus, is_conway) = sigbasis_factor::default_modulus(prime, degree);
        let term = |(e, c): (usize, &u64)| match (e, *c) {
            (0, c) => c.to_string(),
            (e, 1) => format!("{name}^{e}"),
            (e, c) => format!("{c}*{name}^{e}"),
        };
        let polynomial = Vec::from_iter(modulus.iter().enumerate().rev().filter(|it| *it.1 != 0).map(term)).join("+");
        if !is_conway {
            let message = format!(
                "`{name}` is taken for a root of {polynomial}, which other programs may not choose: give a modulus"
            );
            self.warnings.push(ReadWarning::at(span.at, &message));
        }
        self.with_root(Field { characteristic: prime.into(), at: Some(span.at), ..Field::default() }, name, polynomial)
    }

    /// Singular's `(0, a, b)`, `(7, a)` or `(2^8, w)`.
    pub(super) fn listed_field(&mut self, order: &Value, names: &[Value], span: Span) -> Result<Field> {
        let names: Option<Vec<_>> = names.iter().map(|name| self.word(name)).collect();
        let (Some(names), Some(number)) = (names, self.integer(order).and_then(|it| it.to_biguint())) else {
            return Err(self.unknown_field(span));
        };
        Ok(match (prime_power(&number), &names[..]) {
            (Some((prime, degree)), [name]) => self.default_galois_field(prime, degree, Rc::clone(name), span),
            _ => self.with_parameters(Field { characteristic: number, at: Some(span.at), ..Field::default() }, &names),
        })
    }

    /// Singular's `minpoly = w^2 + 1`.
    pub(super) fn set_minimal_polynomial(&mut self, given: Operand) -> Result<()> {
        let field = self.current.and_then(|ring| self.rings[ring.0].settings.field.clone());
        let (Some(ring), Some(field)) = (self.current, field.filter(|field| field.coefficients.parameters.len() == 1))
        else {
            return Err(Invalid.at(given.span.at, "a minimal polynomial needs a ring with one parameter"));
        };
        let (name, polynomial) = self.minimal_polynomial(given, &field, None)?;
        self.rings[ring.0].settings.field = Some(self.with_root(field, name, polynomial));
        Ok(())
    }

    /// SymPy's domain in a string, such as `QQ(a,b)`, `GF(7)[a]` or `QQ<sqrt(2)>`.
    pub(super) fn named_domain(&mut self, string: Span) -> Result<Option<Field>> {
        let text = self.text(string);
        // Algebraic numbers are adjoined as they occur.
        if ["QQ_I", "ZZ_I", "EX"].contains(&text) || text.starts_with("QQ<") {
            return Ok(Some(Field::default()));
        }
        let Some(open) = text.rfind(['(', '[']).filter(|&open| text[open + 1..].starts_with(char::is_alphabetic))
        else {
            return Ok(None);
        };
        let part = |start, end| Value::Text(Span { at: string.at + start, end: string.at + end }).at(string);
        let (base, names) = (self.field(&part(0, open))?, self.names(part(open + 1, text.len() - 1))?);
        Ok(Some(self.with_parameters(base, &names)))
    }

    /// The field of fractions of a ring of polynomials.
    pub(super) fn fractions_of(&mut self, ring: RingId) -> Result<Field> {
        let (base, names) = (self.field_of(Some(ring)), self.names_in(Some(ring))?);
        Ok(self.with_parameters(base, &names))
    }

    /// The value of a call that makes a field beyond the prime ones.
    pub(super) fn larger_field(&mut self, meaning: Meaning, mut arguments: Vec<Operand>, span: Span) -> Result<Value> {
        let angled = self.angled(span).map(|names| Vec::from_iter(names.split(',').map(|name| Rc::from(name.trim()))));
        let field = match (meaning, arguments.first().map(|it| it.value.clone())) {
            (Meaning::Fractions, Some(Value::Ring(ring))) if arguments.len() == 1 && angled.is_none() => {
                self.fractions_of(ring)?
            }
            (Meaning::Fractions, Some(Value::Ring(ring))) if arguments.len() == 1 => {
                let base = self.field_of(Some(ring));
                self.with_parameters(base, &angled.unwrap_or_default())
            }
            (Meaning::Fractions, Some(_)) => {
                let settings = self.settings(&[Role::Field, Role::VariablesOrCount], arguments)?;
                let names = angled.unwrap_or(settings.names);
                match settings.field.filter(|_| settings.count.is_none_or(|count| count == names.len())) {
                    Some(base) => self.with_parameters(base, &names),
                    None => return Err(self.unknown_field(span)),
                }
            }
            // Macaulay2's `toField(QQ[w] / (w^2 + 1))`.
            (_, Some(Value::Term(sign, parts)))
                if let (&[Value::Ring(ring), ref relation], "/") =
                    (&Vec::from(parts.entries.as_ref().clone())[..], &*sign) =>
            {
                let base = self.field_of(Some(ring));
                let (name, polynomial) = self.minimal_polynomial(relation.clone().at(span), &base, None)?;
                self.with_root(base, name, polynomial)
            }
            (_, Some(first)) => {
                // Magma's `ext<K | f>` and Sage's `K.extension(f, 'w')` name the smaller field first.
                let has_base = arguments.len() > 1
                    && (matches!(first, Value::Field(_)) || self.meaning(&first) == Some(Meaning::Rationals));
                let base = if has_base { self.field(&arguments.remove(0))? } else { self.field_of(first.ring()) };
                let (given, name) = (arguments.remove(0), self.root_name(&mut arguments, "a", span));
                let polynomial = match (meaning, self.integer(&given.value), &arguments[..]) {
                    (Meaning::QuadraticField, Some(radicand), []) => format!("{name}^2-({radicand})"),
                    (Meaning::Extension, None, []) => self.minimal_polynomial(given, &base, Some(&name))?.1,
                    _ => return Err(self.unknown_field(span)),
                };
                self.with_root(base, name, polynomial)
            }
            _ => return Err(self.unknown_field(span)),
        };
        self.made_field(field, span)
    }

    /// That of a ring's coefficients; with none, the rationals.
    pub(super) fn field_of(&self, ring: Option<RingId>) -> Field {
        ring.and_then(|ring| self.rings[ring.0].settings.field.clone()).unwrap_or_default()
    }
}
