//! Fields, rings and symbols, and the calls that ask for a basis or for solutions.

use std::rc::Rc;

use foldhash::HashSet;

use super::language::Operator::Interval;
use super::language::{Binds, Collection, Meaning, Role};
use super::state::{Declaration, Request, Ring, Script, Settings};
use super::syntax::{Span, Syntax};
use super::value::{Field, Kind, List, Operand, Polynomial, RingId, Value};
use super::variables::checked_name;
use crate::ReadError;
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Names, PolynomialId, Sum};

impl Script<'_> {
    /// What these arguments say. One that is no option has the role of its position.
    pub(super) fn settings(&mut self, mut roles: &[Role], arguments: Vec<Operand>) -> Result<Settings> {
        let mut settings = Settings::default();
        for given in arguments {
            let (span, mut role) = (given.option.unwrap_or(given.span).to(given.span), roles[0]);
            if let Some(name) = given.option {
                let with_value = format!("{}={}", self.text(name), self.text(given.span).replace('"', "'"));
                let known = self.language.option(&with_value).or(self.language.option(self.text(name)));
                role = known.ok_or_else(|| self.unsupported(span, "the option", "leave it out"))?;
            } else if roles.len() > 1 {
                roles = &roles[1..];
            }
            let is_domain = self.meaning(&given.value) == Some(Meaning::Domain) && settings.system.is_some();
            match (role, &given.value) {
                (Role::System, _) => settings.system = Some(given),
                (Role::Restriction, _) => settings.restriction = Some(span),
                (Role::Signed(sign), _) => settings.signs.push((sign, span)),
                (Role::Assumptions, _) => settings.assumptions.push(given),
                (Role::Variables | Role::Domain, domain)
                    if let (Some(Meaning::Signed(sign)), Some(_)) = (self.meaning(domain), &settings.system) =>
                {
                    settings.signs.push((sign, span))
                }
                (Role::Variables | Role::Field | Role::Domain, _) if is_domain => settings.restriction = Some(span),
                // SymPy's `modulus` wins over a `domain` of integers.
                (Role::Field, _) if given.option.is_some() && settings.system.is_some() && settings.field.is_some() => {
                }
                // In a call for a basis, a ring of coefficients stands for its fractions.
                (Role::Field, &Value::Ring(ring)) if settings.system.is_some() => {
                    settings.field = Some(self.fractions_of(ring)?)
                }
                (Role::Field, _) => settings.field = Some(self.field(&given)?),
                (Role::Modulus, zero) if self.integer(zero) == Some(0.into()) => {}
                (Role::Modulus, _) => settings.field = Some(self.modular(&given)?),
                (Role::Variables, &Value::Ring(ring)) => {
                    let names = self.names_in(Some(ring))?;
                    settings = Settings { system: settings.system, names, ..self.rings[ring.0].settings.clone() };
                }
                // Magma's weights take the place of the count.
                (Role::Count, Value::List(weights)) => {
                    settings.count = Some(weights.entries.len());
                    settings.order = vec![Value::Term("grevlexw".into(), weights.clone()).at(span)];
                }
                (Role::Count, _) | (Role::VariablesOrCount, Value::Polynomial(_)) => {
                    settings.count = Some(self.count(&given)?)
                }
                (Role::Variables | Role::Domain, _)
                    if self.language.has(Interval) && self.text(span).contains("..") =>
                {
                    for variable in self.without_bounds(given, &mut settings)? {
                        let names = self.names(variable)?;
                        settings.names.extend(names.into_iter().filter(|_| role == Role::Variables));
                    }
                }
                (Role::Variables | Role::VariablesOrCount, _) => settings.names.extend(self.names(given)?),
                (Role::Order, _) if given.option.is_some() => settings.order = vec![given],
                (Role::Order, _) => settings.order.push(given),
                (Role::Eliminated | Role::Kept | Role::Saturating, _) => settings.operands.push((role, given)),
                (Role::Degrees, _) => settings.degrees = Some(given),
                (Role::Domain, _) => return Err(self.unknown_domain(span)),
                (Role::Strategy | Role::Asks(_), _) => {}
                (Role::Refused(advice), _) => return Err(self.unsupported(span, "the argument", advice)),
            }
        }
        Ok(settings)
    }

    fn unknown_domain(&self, span: Span) -> ReadError {
        self.unsupported(span, "the domain", "solutions are real or complex, or else lie in the ring's prime field")
    }

    pub(super) fn unknown_field(&self, span: Span) -> ReadError {
        let advice = "coefficients are the rationals or a finite field, perhaps with parameters and algebraic numbers";
        self.unsupported(span, "the coefficient ring", advice)
    }

    pub(super) fn field(&mut self, given: &Operand) -> Result<Field> {
        match &given.value {
            Value::Field(field) => Ok(field.clone()),
            word if self.meaning(word) == Some(Meaning::Rationals) => Ok(Field::default()),
            // Mathematica's `RationalFunctions`, in whatever names are no variables.
            word if self.meaning(word) == Some(Meaning::Fractions) => {
                Ok(Field { takes_parameters: true, ..Field::default() })
            }
            &Value::Text(string) if let Some(field) = self.named_domain(string)? => Ok(field),
            // SymPy's `'GF(7)'`.
            &Value::Text(string) if self.text(string).ends_with(')') && !self.text(string).contains(['\'', '"']) => {
                self.spend(string.end - string.at)?;
                match Syntax::deferred(&self.language, self.code, string).and_then(|node| self.value(&node)) {
                    Ok(Operand { value: Value::Field(field), .. }) => Ok(field),
                    _ => Err(self.unknown_field(given.span)),
                }
            }
            // Singular's `0`, `7` and `(integer, 7)`.
            zero if self.integer(zero) == Some(0.into()) => Ok(Field::default()),
            Value::List(List { entries, .. })
                if entries.len() == 2 && self.meaning(&entries[0]) == Some(Meaning::Integers) =>
            {
                self.modular(&entries[1].clone().at(given.span))
            }
            Value::List(List { entries, .. }) if let [order, names @ ..] = &Vec::from(entries.as_ref().clone())[..] => {
                self.listed_field(order, names, given.span)
            }
            _ => self.modular(given),
        }
    }

    /// The integers modulo a number, which is later checked to be a prime.
    pub(super) fn modular(&self, modulus: &Operand) -> Result<Field> {
        let number = self.integer(&modulus.value).and_then(|number| number.to_biguint()).filter(|it| it.bits() > 0);
        Ok(Field {
            characteristic: number.ok_or_else(|| self.unknown_field(modulus.span))?,
            at: Some(modulus.span.at),
            ..Field::default()
        })
    }

    pub(super) fn ring(&mut self, roles: &[Role], arguments: Vec<Operand>, span: Span) -> Result<Value> {
        let settings = self.settings(roles, arguments)?;
        if settings.is_boolean && settings.field.as_ref().is_some_and(|field| field.at.is_some()) {
            return Err(self.unsupported(span, "the field in", "a Boolean ring is over GF(2), so leave it out"));
        }
        self.ring_of(settings, span)
    }

    /// `BooleanPolynomialRing(3, 'x')`. Sage's and Magma's are in lex, unless they name an order.
    pub(super) fn boolean_ring(&mut self, roles: &[Role], arguments: Vec<Operand>, span: Span) -> Result<Value> {
        let mut settings = self.settings(roles, arguments)?;
        if settings.order.is_empty() {
            settings.order.push(Value::Term("lex".into(), List::default()).at(span));
        }
        self.ring_of(
            Settings {
                field: Some(Field { characteristic: 2u8.into(), ..Field::default() }),
                is_boolean: true,
                ..settings
            },
            span,
        )
    }

    fn ring_of(&mut self, mut settings: Settings, span: Span) -> Result<Value> {
        let (angled, count) = (self.angled(span), settings.count);
        self.generator_names.take_if(|_| angled.is_some());
        let (first, stem) = (self.language.first_index, angled.and_then(|it| it.strip_prefix('[')?.strip_suffix(']')));
        settings.names = match (angled, &settings.names[..], count) {
            (Some(names), ..) if stem.is_none() => names.split(',').map(|name| name.trim().into()).collect(),
            (_, [], Some(count)) if !self.language.stem.is_empty() => {
                self.numbered(self.language.stem, 1, count + 1, span)?
            }
            // Magma's `R<[x]>`, and its variables with no names.
            (_, [], Some(count)) if first == 1 => {
                let names =
                    self.numbered(&checked_name(&format!("{}[", stem.unwrap_or("R")), span)?, 1, count + 1, span)?;
                names.iter().map(|name| format!("{name}]").into()).collect()
            }
            (_, [], Some(count)) => self.numbered("p_", 0, count, span)?,
            (_, [letters], Some(count @ 2..))
                if first == 0 && letters.len() == count && letters.chars().all(char::is_alphabetic) =>
            {
                letters.chars().map(|letter| letter.to_string().into()).collect()
            }
            (_, [stem], Some(count @ 2..)) if !stem.ends_with(char::is_numeric) => {
                self.numbered(stem, first, first + count, span)?
            }
            _ => settings.names,
        };
        let (count, names) = (count.unwrap_or(settings.names.len().max(1)), settings.names.len());
        if count != names || settings.field.is_none() {
            return Err(Invalid.at(span.at, format!("expected a field and {count} variables, but found {names} names")));
        }
        let ring = self.add_ring(settings, true, false, span)?;
        if self.language.uses_new_ring || angled.is_some() {
            self.use_ring(ring)?;
        }
        self.current = self.current.or(Some(ring));
        Ok(Value::Ring(ring))
    }

    fn add_ring(&mut self, mut settings: Settings, has_order: bool, is_of_call: bool, span: Span) -> Result<RingId> {
        let order = has_order.then(|| self.order(&mut settings)).transpose();
        Names::from_list(&settings.names).map_err(|error| error.moved_to(Some(span.at)))?;
        let adjoined =
            settings.field.as_ref().map(|field| self.adjoined_names(field, span)).transpose()?.unwrap_or_default();
        if let Some(name) = adjoined.iter().find(|name| settings.names.contains(name)) {
            return Err(Invalid.at(span.at, format!("`{}` names a variable, and a coefficient too", shortened(name))));
        }
        self.rings.push(Ring { settings, order, is_of_call });
        Ok(RingId(self.rings.len() - 1))
    }

    /// Makes the names of a ring's variables stand for them.
    pub(super) fn use_ring(&mut self, ring: RingId) -> Result<()> {
        self.current = Some(ring);
        if self.language.names == Binds::Types {
            self.inject_adjoined(&self.field_of(Some(ring)), Span { at: self.at, end: self.at })?;
        }
        self.names_in(Some(ring))?.into_iter().try_for_each(|name| self.inject(name, Some(ring)))
    }

    fn inject(&mut self, name: Rc<str>, ring: Option<RingId>) -> Result<()> {
        self.bind(Rc::clone(&name), Value::Symbol(name, ring).at(Span { at: self.at, end: self.at }), None)
    }

    /// The variables of a ring, or the generators of an ideal.
    pub(super) fn generators(&mut self, of: Operand) -> Result<Value> {
        if let Value::Field(field) = &of.value {
            let names = self.adjoined_names(field, of.span)?.into_iter().map(|name| Value::Symbol(name, None));
            return self.list(Collection::List, names).map(Value::List);
        }
        let Value::Ring(ring) = of.value else { return self.ideal(Collection::Generators, vec![of]) };
        let variables = self.names_in(Some(ring))?.into_iter().map(|name| Value::Symbol(name, Some(ring)));
        self.list(Collection::List, variables).map(Value::List)
    }

    pub(super) fn generator(&self, ring: RingId, index: &Operand) -> Result<Value> {
        let names = &self.rings[ring.0].settings.names;
        let variable =
            names.get(self.position(index, names.len())?).map(|name| Value::Symbol(Rc::clone(name), Some(ring)));
        variable.ok_or_else(|| Invalid.at(index.span.at, "the ring has no such variable"))
    }

    /// `symbols('x y')` or `var('x y')`.
    pub(super) fn declared_symbols(&mut self, injects: bool, arguments: Vec<Operand>) -> Result<Value> {
        let is_single =
            arguments.first().and_then(|it| self.word(&it.value)).is_some_and(|it| !it.contains([',', ':']));
        let Settings { names, restriction, signs, .. } = self.settings(&[Role::Variables], arguments)?;
        for name in &names {
            self.declare(name, Declaration { signs: signs.clone(), restriction, position: self.symbols.len() })?;
            injects.then(|| self.inject(Rc::clone(name), None)).transpose()?;
        }
        let list = self.list(Collection::List, names.into_iter().map(|name| Value::Symbol(name, None)))?;
        Ok(if is_single && list.entries.len() == 1 { list.entries[0].clone() } else { Value::List(list) })
    }

    /// HomotopyContinuation's `System(F; variables = [x, y])`. Only their sequence could matter, and to no basis.
    pub(super) fn with_variables(&mut self, arguments: Vec<Operand>, span: Span) -> Result<Value> {
        let roles = [Role::System, Role::Variables, Role::Refused("write numbers for the parameters")];
        let system =
            self.settings(&roles, arguments)?.system.ok_or_else(|| Invalid.at(span.at, "expected polynomials"))?;
        Ok(system.value)
    }

    /// `Poly(f, x, y)`.
    pub(super) fn with_own_variables(&mut self, arguments: Vec<Operand>, span: Span) -> Result<Value> {
        let Settings { system, names, field, .. } = self.settings(&[Role::System, Role::Variables], arguments)?;
        let Some(given) = system.filter(|_| field.is_none_or(|field| field.characteristic.bits() == 0)) else {
            return Err(self.unsupported(span, "the option in", "give it to `groebner`, or use --characteristic"));
        };
        let polynomial = self.unquoted(given).and_then(|given| self.polynomial(given))?;
        // With one more term it is a polynomial of its own, even if it had a name.
        let mut sum = polynomial.sum.plus(Sum::small(0));
        let id = self.parser.program.settle(&mut sum, span.at);
        self.own_variables.extend((!names.is_empty()).then_some((id, names)));
        Ok(Value::Polynomial(Polynomial { sum, ..polynomial }))
    }

    /// `R(f)`, `R!f` or `K!2`.
    pub(super) fn converted(&mut self, target: Operand, given: Operand) -> Result<Value> {
        match (&target.value, self.current) {
            (&Value::Ring(ring), _) => self.mapped(given, ring),
            (Value::Field(Field { characteristic: p, .. }), Some(ring))
                if self.characteristic(Some(ring)).map_or(p.bits() == 0, |own| own == p) =>
            {
                self.mapped(given, ring)
            }
            _ => Err(self.expected("the ring of the polynomials", &target)),
        }
    }

    /// The polynomials of a value in another ring, which has their variables, and their field or one of its images.
    pub(super) fn mapped(&mut self, given: Operand, ring: RingId) -> Result<Value> {
        let (given, to) = (self.unquoted(given)?, Some(ring));
        if let from @ Some(own) = given.value.ring().filter(|&own| own != ring) {
            let [these, those] = [own, ring].map(|ring| &self.rings[ring.0].settings.names);
            let is_subset = || HashSet::from_iter(these).is_subset(&HashSet::from_iter(those));
            let (has_variables, cost) =
                (these == those || (self.language.maps_by_name && is_subset()), those.len() / 16);
            let leaves_boolean_ring = self.is_boolean(from) && !self.is_boolean(to);
            if !has_variables
                || leaves_boolean_ring
                || !(self.field_of(from).coefficients.is_empty()
                    || self.field_of(from).coefficients == self.field_of(to).coefficients)
                || self.characteristic(from).is_some_and(|p| Some(p) != self.characteristic(to))
            {
                return Err(self.unsupported(given.span, "the move to another ring in", "write it out in that ring"));
            }
            self.spend(cost)?;
        }
        Ok(match given.value {
            Value::Symbol(name, _) => Value::Symbol(name, to),
            Value::Relation(id, _) => Value::Relation(id, to),
            Value::Polynomial(it) => {
                Value::Polynomial(Polynomial { ring: to, kind: it.kind.max(Kind::Constant), ..it })
            }
            Value::List(list @ List { kind, basis_of, .. }) if list.ring != to => {
                let entries = self.entries(list)?.into_iter().map(|entry| self.mapped(entry.at(given.span), ring));
                let entries: Vec<_> = entries.collect::<Result<_>>()?;
                Value::List(List { basis_of, ring: to, ..self.list(kind, entries)? })
            }
            other => other,
        })
    }

    /// The generators in a value, and their ring.
    pub(super) fn system(&mut self, given: Operand) -> Result<(Vec<PolynomialId>, Option<RingId>)> {
        let (mut generators, mut ring) = (Vec::new(), None);
        for entry in self.flattened(given)? {
            let (at, entry) = (entry.span.at, self.unquoted(entry)?);
            ring = self.common_ring(ring, entry.value.ring(), at)?;
            generators.push(match entry.value {
                Value::Relation(id, _) => id,
                _ => self.polynomial(entry).map(|mut it| self.parser.program.settle(&mut it.sum, at))?,
            });
        }
        Ok((generators, ring))
    }

    /// Notes a call for a basis or for solutions, and gives its value.
    pub(super) fn request(
        &mut self,
        roles: &[Role],
        is_basis: bool,
        arguments: Vec<Operand>,
        span: Span,
    ) -> Result<Value> {
        // Solving for one variable from an element of the basis asks about no other system.
        if !is_basis && arguments.first().is_some_and(|it| it.value.is_of_answer() && !it.value.is_ideal()) {
            return Ok(self.unread(span, &arguments));
        }
        let is_operation = matches!(roles, [_, Role::Eliminated | Role::Kept | Role::Saturating]);
        if is_operation && arguments.iter().filter(|argument| argument.option.is_none()).count() != 2 {
            return Err(self.unsupported(span, "the call", "give the operation one argument beside the ideal"));
        }
        let is_ranked = is_basis && !is_operation;
        if let Some(set) = arguments.iter().skip(1).find(|it| is_ranked && it.value.kind() == Some(Collection::Set)) {
            return Err(self.unsupported(set.span, "the set", "the sequence of the variables matters, so give a list"));
        }
        let mut settings = self.settings(roles, arguments)?;
        let mut given = settings.system.take().ok_or_else(|| Invalid.at(span.at, "expected polynomials"))?;
        let unary = if let [_, Role::Asks(operation)] = *roles { Some(operation) } else { None };
        if self.is_of_operation(&given.value)
            && is_basis
            && unary.is_none()
            && settings.operands.is_empty()
            && settings.field.is_none()
        {
            return Ok(given.value);
        }
        let operation = match unary {
            Some(operation) => Some(self.unary_operation(operation, span)?),
            None => self.operation(&mut settings, &mut given)?,
        };
        let earlier = match &given.value {
            Value::Symbol(name, None) if !self.symbols.contains_key(name) => {
                return Err(
                    Invalid.at(given.span.at, format!("`{}` is not defined: expected polynomials", shortened(name)))
                );
            }
            Value::List(list) if list.kind == Collection::Module && list.entries.len() > 1 => {
                return Err(self.unsupported(given.span, "the module", "for the ideal of its entries, write `ideal`"));
            }
            value => {
                if let Value::List(list) = value {
                    list.basis_of
                } else {
                    None
                }
            }
        };
        let ((generators, own), restriction) = (self.system(given.clone())?, settings.restriction);
        let assumptions = self.assumed_in(&mut settings, &generators)?;
        let names_ring = !settings.names.is_empty() || !settings.order.is_empty() || settings.field.is_some();
        // An order that lists no variables is one on those of the ring.
        let is_bare = |order: &Operand| self.word(&order.value).is_some();
        if names_ring
            && settings.names.is_empty()
            && self.language.ranks_as_declared
            && settings.order.iter().all(is_bare)
        {
            settings.names = self.names_in(own)?;
        }
        settings.is_boolean |= self.is_boolean(own);
        settings.field = settings.field.or_else(|| self.rings[own?.0].settings.field.clone());
        let ring = match own.or(self.current.filter(|_| !roles.contains(&Role::Variables))) {
            Some(ring) if !names_ring => Some(ring),
            _ => Some(self.add_ring(settings, is_basis, true, span)?),
        };
        if let Some(domain) = restriction.filter(|_| self.characteristic(ring).is_some()) {
            return Err(self.unknown_domain(domain));
        }
        if let Some(earlier) = earlier.filter(|_| is_basis) {
            self.requests[earlier].is_step |= self.characteristic(self.requests[earlier].ring)
                == self.characteristic(ring)
                && self.is_boolean(self.requests[earlier].ring) == self.is_boolean(ring);
        }
        self.requests.push(Request { generators, ring, at: span.at, is_basis, is_step: false, assumptions, operation });
        // Singular's basis is an ideal again.
        let kind = if self.language.names == Binds::Types { Collection::Ideal } else { Collection::Generators };
        if self.requests.last().is_some_and(|request| request.operation.is_some()) {
            given.value = self.result_of_operation();
        }
        let entries = self.flattened(given)?.into_iter().map(|entry| entry.value);
        let basis = Value::List(List { basis_of: Some(self.requests.len() - 1), ..self.list(kind, entries)? });
        let is_list = matches!(unary, Some(crate::Operation::Components | crate::Operation::PrimaryComponents));
        Ok(if is_basis && !is_list { basis } else { self.unread(span, &[basis.at(span)]) })
    }
}
