//! Which of a script's values is the system, and in which ring.

use std::rc::Rc;

use sigbasis_poly::Order;

use super::language::{Binds, Meaning};
use super::state::{Binding, Request, Script, Settings};
use super::syntax::Span;
use super::value::{Kind, Value};
use crate::ReadOptions;
use crate::coefficients::Coefficients;
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Names, PolynomialId, natural_order, split_index};
use crate::read::draft::Draft;
use crate::read::names::{self, is_clear_label, is_label};
use crate::ring::Declared;

/// How good a claim a value has to be the system, if the script asks for no basis and no solutions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    None,
    Polynomial,
    List,
    Ideal,
}

/// The highest rank that a value of this kind can have. A ring is made from lists and numbers.
fn highest_rank(value: &Value) -> Rank {
    match value {
        _ if value.is_ideal() => Rank::Ideal,
        Value::List(_) | Value::Ring(_) | Value::Term(..) => Rank::List,
        Value::Unread(..) | Value::Text(_) => Rank::None,
        _ => Rank::Polynomial,
    }
}

/// Whether a value is more than numbers and variables.
fn is_compound(value: &Value) -> bool {
    match value {
        Value::Polynomial(polynomial) => polynomial.kind == Kind::General,
        Value::List(list) => value.is_ideal() || list.depth > 0 || list.entries.iter().any(is_compound),
        _ => matches!(value, Value::Relation(..) | Value::Text(_)),
    }
}

/// A number or a variable has a rank only under the name of a polynomial, or a variable under none.
fn rank(name: Option<&str>, value: &Value) -> Rank {
    match value {
        Value::Symbol(own, _) if name.is_none_or(|name| is_label(name) && name != &**own) => Rank::Polynomial,
        Value::Polynomial(_) if name.is_some_and(is_clear_label) => Rank::Polynomial,
        _ if is_compound(value) => highest_rank(value),
        _ => Rank::None,
    }
}

impl Script<'_> {
    /// Marks what the statement has looked up as a part of this value.
    pub(super) fn mark_parts(&mut self, whole: &Value) {
        for name in self.looked_up.drain(..) {
            self.bindings
                .entry(name)
                .and_modify(|part| part.is_part |= highest_rank(&part.value) <= highest_rank(whole));
        }
    }

    pub(super) fn into_draft(mut self, options: &ReadOptions) -> Result<Draft> {
        let mut request = if self.has_asked() { self.sole_request(options)? } else { self.best_claim()? };
        self.take_operation(&mut request, options)?;
        self.take_assumptions(&mut request)?;
        let needed = self.parser.program.keep_needed(&request.generators);
        let (all, mut used) = (&self.parser.names, Names::default());
        let mut is_used = vec![false; all.variables.len()];
        needed
            .iter()
            .flat_map(|&id| self.parser.program.variables_in(id))
            .for_each(|it| is_used[usize::from(it)] = true);
        for ((name, &at), _) in all.variables.iter().zip(&all.places).zip(is_used).filter(|it| it.1) {
            used.declare(name, at)?;
        }
        self.check_variables(&request, &used)?;

        let listed = self.names_in(request.ring)?;
        let given = if listed.is_empty() { options.given_variables() } else { options.variables.as_deref() };
        let is_inferred = listed.is_empty() && given.is_none();
        let mut declared = Declared {
            coefficients: Coefficients::clone(&self.field_of(request.ring).coefficients),
            ..Declared::default()
        };
        let is_unit =
            |name| self.language.meaning(name) == Some(Meaning::ImaginaryUnit) && !self.symbols.contains_key(name);
        let is_variable = |name: &str| {
            listed.iter().any(|it| **it == *name) || given.is_some_and(|given| given.iter().any(|it| it == name))
        };
        let unit = used.located().find(|&(name, _)| is_unit(name) && !is_variable(name));
        declared.coefficients.minimal_polynomials.extend(unit.map(|(name, _)| format!("{name}^2+1")));
        let (adjoined, mut unknowns) = (declared.coefficients(options).names()?, Names::default());
        for (name, at) in used.located().filter(|(name, _)| !adjoined.iter().any(|it| it == name)) {
            unknowns.declare(name, at)?;
        }
        let mut names = match given {
            Some(given) => Names::from_list(given)?,
            None => {
                let (variables, parameters) = self.ring_variables(&request, listed, &needed, &unknowns)?;
                declared
                    .coefficients
                    .parameters
                    .extend(variables[variables.len() - parameters..].iter().map(|name| name.to_string()));
                Names::from_list(&variables)?
            }
        };
        adjoined.iter().try_for_each(|name| names.variable_or_new(name, 0).map(drop))?;
        if let Some((name, at)) = used.located().find(|(name, _)| names.variable(name).is_none()) {
            return Err(names.unknown(name, at));
        }
        if is_inferred {
            self.check_undeclared(&request, &unknowns)?;
        }
        let indices = self.parser.names.variables.iter().map(|name| names.variable(name).unwrap_or(0));
        self.parser.program.renumber(&Vec::from_iter(indices));
        let (eliminated, asks_for_primary_components) =
            (request.eliminated(&names.variables), request.is_for_primary_components());
        self.parser.names = names;
        let ring = request.ring.map(|ring| self.rings.swap_remove(ring.0));
        let order = ring.as_ref().filter(|_| options.order.is_none()).map_or(Ok(None), |ring| ring.order.clone())?;
        let Settings { field, is_boolean, .. } = ring.map(|ring| ring.settings).unwrap_or_default();
        let declared = Declared {
            characteristic: field.map(|field| (field.characteristic, field.at)),
            order,
            is_boolean,
            ..declared
        };
        Ok(Draft {
            warnings: self.warnings,
            is_inferred,
            eliminated,
            asks_for_primary_components,
            ..Draft::new(declared, self.parser, request.generators)
        })
    }

    fn are_written_alike(&self, a: &Request, b: &Request) -> bool {
        a.generators.len() == b.generators.len()
            && a.generators.iter().zip(&b.generators).all(|(&a, &b)| {
                self.parser.program.are_written_alike(a, b)
                    && self.parser.relations.get(&a) == self.parser.relations.get(&b)
            })
    }

    /// The call for a basis, or else for solutions. Every other call has to ask about the same system.
    fn sole_request(&self, options: &ReadOptions) -> Result<Request> {
        let mut requests = self.requests.iter().filter(|request| !request.is_step);
        let operation = self.requests.iter().find(|request| request.operation.is_some());
        let chosen = operation.or(requests.clone().find(|request| request.is_basis)).unwrap_or(&self.requests[0]);
        let is_other = |other: &&Request| {
            !self.are_written_alike(chosen, other)
                || (!chosen.is_basis && chosen.assumptions.len() != other.assumptions.len())
                || self.characteristic(chosen.ring) != self.characteristic(other.ring)
                || self.is_boolean(chosen.ring) != self.is_boolean(other.ring)
                || (other.is_basis && !self.is_same_ring(chosen.ring, other.ring, options.order.is_none()))
        };
        let message =
            "this asks about a second ideal, ring or order: keep one of the calls, or choose an order with --order";
        requests.find(is_other).map_or(Ok(chosen.clone()), |other| Err(Ambiguous.at(other.at.max(chosen.at), message)))
    }

    /// The one ideal or list that is no part of another, or else all such polynomials.
    fn best_claim(&mut self) -> Result<Request> {
        let named = self.bindings.drain().map(|(name, binding)| (Some(name), binding));
        let mut all: Vec<_> =
            named.chain(self.unnamed.drain(..).map(|it| (None, it))).filter(|it| !it.1.is_part).collect();
        all.sort_by(|a, b| (a.1.at, &a.0).cmp(&(b.1.at, &b.0)));
        let best = all.iter().map(|(name, it)| rank(name.as_deref(), &it.value)).fold(Rank::Polynomial, Rank::max);
        let (mut chosen, is_plain) = (None::<Request>, self.language.names == Binds::Definitions);
        for (name, Binding { value, at, .. }) in all {
            let is_equation = self.code[..at].trim_end().strip_suffix('=').is_some_and(|before| !before.ends_with(':'));
            match (rank(name.as_deref(), &value) == best, name) {
                (false, _) if is_plain => {
                    return Err(Ambiguous.at(at, "this is no part of the system: put all generators in one list"));
                }
                (false, _) => continue,
                (_, Some(name))
                    if is_plain && is_equation && matches!(value, Value::Polynomial(_)) && !is_clear_label(&name) =>
                {
                    return Err(names::label_or_variable(&name, at));
                }
                _ => {}
            }
            let (generators, ring) = self.system(value.at(Span { at, end: at }))?;
            let claim = Request { generators, ring, at: self.code.len(), ..Request::default() };
            match &mut chosen {
                Some(earlier) if best == Rank::Polynomial => {
                    earlier.ring = self.common_ring(earlier.ring, claim.ring, at)?;
                    earlier.generators.extend(claim.generators);
                }
                Some(earlier)
                    if !self.are_written_alike(earlier, &claim) || !self.is_same_ring(earlier.ring, ring, true) =>
                {
                    return Err(Ambiguous.at(at, "this is a second ideal: keep one, or ask for the basis of just one"));
                }
                _ => chosen = Some(claim),
            }
        }
        let message = "expected an ideal, a list of polynomials, or a call for a basis";
        let chosen = chosen.ok_or_else(|| Invalid.at(self.code.trim_end().len(), message))?;
        Ok(Request { ring: chosen.ring.or(self.current), ..chosen })
    }

    /// Refuses a variable that the language would not take for one.
    fn check_variables(&self, request: &Request, used: &Names) -> Result<()> {
        if let Some((name, at)) =
            self.late_values.iter().find(|(name, at)| *at < request.at && used.variable(name).is_some())
        {
            let message = format!("`{}` gets a value after its use: assign to it first", shortened(name));
            return Err(Unsupported.at(*at, message));
        }
        Ok(())
    }

    /// Refuses a name that nothing declares and that may be no variable, such as the `f1` of `ideal(f1, f2)`.
    fn check_undeclared(&self, request: &Request, used: &Names) -> Result<()> {
        let mut undeclared = Names::default();
        for (name, at) in used.located().filter(|(name, _)| !self.symbols.contains_key(*name)) {
            undeclared.declare(name, at)?;
        }
        let variables =
            request.generators.iter().filter_map(|&id| self.parser.program.as_variable(id)).map(usize::from);
        let mut located = variables.map(|it| (&self.parser.names.variables[it], self.parser.names.places[it]));
        match located.find(|(name, _)| is_clear_label(name) && undeclared.variable(name).is_some()) {
            Some((name, at)) => Err(names::label_or_variable(name, at).after("nothing defines it, so ")),
            None => names::refuse_doubtful(self.code, &undeclared),
        }
    }

    /// The variables of the ring, largest first: those that are `listed`, and the others that are `used`. So many at the
    /// end are parameters.
    fn ring_variables(
        &self,
        request: &Request,
        mut listed: Vec<Rc<str>>,
        needed: &[PolynomialId],
        used: &Names,
    ) -> Result<(Vec<Rc<str>>, usize)> {
        let is_own =
            |(id, _): &&(PolynomialId, _)| request.is_basis && listed.is_empty() && needed.binary_search(id).is_ok();
        let own: Vec<_> = self.own_variables.iter().filter(is_own).collect();
        // SymPy keeps the variables of its `Poly`s only if there are just two.
        if matches!(own[..], [(a, these), (b, those)] if these == those && request.generators == [*a, *b]) {
            listed.clone_from(&own[0].1);
        }
        let declared = Names::from_list(&listed)?;
        let mut others: Vec<_> = used.located().filter(|(name, _)| declared.variable(name).is_none()).collect();
        let is_constant =
            |name| self.language.meaning(name) == Some(Meaning::Constant) && !self.symbols.contains_key(name);
        if let Some((name, at)) = others.iter().find(|(name, _)| is_constant(name)) {
            let advice = "write a parameter for it, or a fraction that is close to it";
            return Err(
                Unsupported.at(*at, format!("`{name}` is not algebraic, as a polynomial's coefficients are: {advice}"))
            );
        }
        others.sort_by(|a, b| natural_order(a.0, b.0));
        if request.is_basis && !self.language.ranking.is_empty() {
            others.sort_by_key(|&(name, _)| ranked(self.language.ranking, name));
        }
        if self.language.ranks_as_declared {
            others.sort_by_key(|&(name, _)| self.symbols.get(name).map_or(usize::MAX, |symbol| symbol.position));
        }
        let all: Vec<_> = listed.iter().cloned().chain(others.iter().map(|&(name, _)| name.into())).collect();
        let ring = request.ring.map(|ring| &self.rings[ring.0]);
        match (others.first().filter(|_| !listed.is_empty()), own.iter().find(|(_, names)| *names != all)) {
            (None, Some((id, _))) => {
                let message =
                    "SymPy may or may not keep the variables of this `Poly`: name them in the call for the basis";
                Err(Ambiguous.at(self.parser.program.place(*id), message))
            }
            (None, None) => Ok((all, 0)),
            (Some(&(name, at)), _)
                if declared.as_product(name).is_some() || ring.is_some_and(|ring| !ring.is_of_call) =>
            {
                Err(declared.unknown(name, at))
            }
            _ if !(self.language.appends_parameter && request.is_basis)
                || self.field_of(request.ring).takes_parameters =>
            {
                Ok((all, others.len()))
            }
            // Mathematica takes parameters for the last variables, but several in a sequence of its own choice.
            _ if others.len() == 1 && ring.is_some_and(|it| it.order == Ok(Some(Order::Lex))) => Ok((all, 0)),
            (Some(&(name, at)), _) => {
                let cause =
                    format!("Mathematica would take `{}` for a variable, in a sequence of its own", shortened(name));
                Err(Ambiguous.at(at, format!("{cause}: list it, or add `CoefficientDomain -> RationalFunctions`")))
            }
        }
    }
}

/// The letters of `ranking` come first, then longer stems; and last the index.
fn ranked<'n>(ranking: &str, name: &'n str) -> (usize, &'n str, usize) {
    let (stem, index) = split_index(name);
    (ranking.find(stem).filter(|_| stem.len() == 1).unwrap_or(usize::MAX), stem, index.unwrap_or(0))
}
