//! What an assignment does to the names.

use super::language::Language::*;
use super::phrase::Phrase;
use super::rings::{Target, listed_names};
use super::source::is_output_name;
use super::state::{Binding, Claim, Script, Value};
use super::values::{IDEAL_FUNCTIONS, entries};
use super::variables::sympy_names;
use crate::error::{ReadErrorKind::*, Result};
use crate::expression::Names;
use crate::read::doubts::is_clear_label;

impl<'t> Script<'t> {
    /// Adds to the list or the ideal that `target` names, in place.
    pub(super) fn grow(
        &mut self,
        target: Phrase<'t>,
        more: Result<Value>,
        sign: &str,
        statement: Phrase<'t>,
    ) -> Result<()> {
        let name = target.name().map_or(target.first_word().0.to_owned(), |name| name.into_owned());
        if let (Some(&Ok(Value::Polynomial(a))), &Ok(Value::Polynomial(b)), "+" | "-") =
            (self.bound(target), &more, sign)
            && !self.equations.contains(&a)
            && !self.equations.contains(&b)
        {
            let sum = self.parser.program.define_sum(a, b, sign == "-");
            return self.assign_one(&name, Ok(Value::Polynomial(sum)), statement);
        }
        let Some(mut binding) = self.bindings.remove(&name) else {
            return self.lose(&name, statement, statement.unsupported("the statement", "assign to a name first"));
        };
        if binding.is_shared && self.language.is_python() {
            return Err(statement.unsupported("the statement", "two names stand for this list, so write it out"));
        }
        let earlier = binding.value.as_ref().ok().and_then(entries).map_or(0, <[_]>::len);
        let grown = binding
            .value
            .as_mut()
            .map_err(|error| error.clone())
            .and_then(|value| self.extend(value, more?, sign, statement));
        if let Ok(Value::List { entries, has_indices: true }) = &binding.value {
            entries
                .iter()
                .enumerate()
                .skip(earlier)
                .for_each(|(position, &entry)| self.define_entry(&name, position, entry));
        }
        let is_list = matches!(binding.value, Ok(Value::List { .. }));
        (binding.claim, binding.is_part) = (binding.claim.max(if is_list { Claim::List } else { Claim::None }), false);
        self.mark_parts(binding.claim);
        self.bindings.insert(name.clone(), binding);
        grown.or_else(|cause| self.lose(&name, statement, cause))
    }

    /// Binds the names on the left, or with none there keeps the value as that of a statement.
    pub(super) fn assign(&mut self, left: Phrase<'t>, right: Phrase<'t>, statement: Phrase<'t>) -> Result<()> {
        let (name, angled) = match left.text().split_once('<').filter(|_| left.text().ends_with('>')) {
            Some((head, _)) => {
                (head.trim_end_matches([' ', '.']), Some(left.between(left.at + head.len() + 1, left.end() - 1)))
            }
            None => (left.text(), None),
        };
        let is_tuple = angled.is_none() && (left.group().is_some() || left.split_once(",").is_some());
        let names: Vec<String> = match left.name() {
            Some(name) => vec![name.into_owned()],
            None if is_tuple => left
                .listed()
                .into_iter()
                .flat_map(Phrase::listed)
                .map(|item| item.name().map_or(item.text().into(), Into::into))
                .collect(),
            None if angled.is_some() => vec![name.to_owned()],
            None if left.is_empty() => Vec::new(),
            None => {
                return self.lose(
                    left.first_word().0,
                    statement,
                    left.unsupported("the definition of", "write out the polynomials"),
                );
            }
        };
        if self.language == Macaulay2 && is_output_name(name) {
            return self.lose(
                name,
                statement,
                right.unsupported("the output", "its exponents are lost, so paste the input"),
            );
        }
        let declaration = right.method().filter(|parts| parts.1 == "objgens").map_or(right, |parts| parts.0);
        if let Some(ring) = self.ring(&Target { name, variables: angled }, declaration) {
            let ring = self.add_ring(ring);
            if self.language != Sage || angled.is_some() || is_tuple || self.current().is_none() {
                self.use_ring(ring, right.at)?;
            }
            let Some((name, variables)) = names.split_first() else { return Ok(()) };
            self.bind(name, Binding::new(Ok(Value::Ring(ring)), right, Claim::None))?;
            let own = self.rings[ring].clone().map(|ring| self.list_of_variables(&ring.variables, right));
            return if variables.is_empty() { Ok(()) } else { self.unpack(variables, variables.len() > 1, own, right) };
        }
        if let Some((ring, "gens", _)) = right.method()
            && let Some(ring) = self.named_ring(ring).filter(|&ring| !names.is_empty() && Some(ring) != self.current())
        {
            self.uses.push((self.parser.program.next_id(), ring));
        }
        // Maple's `x := 'x'` takes a name's value away.
        if self.language == Maple && right.string().is_some_and(|string| string.text() == name) {
            self.unbind(name);
            return Ok(());
        }
        let value = match self.field(right) {
            Some(field) => field.map(Value::Field),
            None => self.declared_symbols(right, &names).unwrap_or_else(|| self.value(right)),
        };
        if let Err(error) = &value {
            if self.language == Common || error.kind() == Limit {
                return Err(error.clone());
            }
            self.first_failure.get_or_insert_with(|| error.clone());
        }
        // What `K.<a> = ...` generates is no variable, unless that made a polynomial ring.
        for generator in angled.map(listed_names).unwrap_or_default() {
            self.lose(
                &generator,
                statement,
                right.unsupported(
                    "the ring",
                    "take rational coefficients or a prime field, with no parameters or relations",
                ),
            )?;
        }
        self.unpack(&names, is_tuple, value, right)
    }

    fn list_of_variables(&mut self, variables: &[u16], phrase: Phrase) -> Value {
        let entries = variables.iter().map(|&variable| self.parser.program.define_variable(variable, phrase.at));
        Value::List { entries: entries.collect(), has_indices: true }
    }

    /// The value of `symbols('x y')`, `Symbol('x')` or `var('x y')`. A name that we cannot spell gives way to Python's.
    fn declared_symbols(&mut self, phrase: Phrase<'t>, targets: &[String]) -> Option<Result<Value>> {
        let is_call =
            |call: &(&str, Phrase)| matches!(call.0, "symbols" | "Symbol" | "var") && self.language.is_python();
        let (function, arguments) = phrase.call().filter(is_call)?;
        let mut declare = || {
            let mut names = Vec::new();
            for item in arguments.items().into_iter().flat_map(Phrase::listed) {
                match (item.option(), self.resolved(item).string()) {
                    (Some((name, _)), _) if !matches!(name, "cls" | "commutative") => {}
                    (None, Some(string)) => names.extend(sympy_names(string)?),
                    _ => return Err(item.unsupported("the argument", "name the variables in one string")),
                }
                self.spend(names.len(), item.at)?;
            }
            for (name, target) in names.iter_mut().zip(targets) {
                if Names::from_list(std::slice::from_ref(name)).is_err() {
                    name.clone_from(target);
                }
            }
            let variables = self.declare(&names, arguments.at)?;
            variables.iter().filter(|_| function == "var").for_each(|&variable| self.inject(variable));
            Ok(match variables[..] {
                [variable] if !arguments.text().contains(':') => {
                    Value::Polynomial(self.parser.program.define_variable(variable, phrase.at))
                }
                _ => self.list_of_variables(&variables, phrase),
            })
        };
        Some(declare())
    }

    /// Binds one name to a value, or several to its entries.
    fn unpack(&mut self, names: &[String], is_tuple: bool, value: Result<Value>, right: Phrase<'t>) -> Result<()> {
        let parts = match (&value, names) {
            (_, []) => {
                let claim = self.claim(&value, right, true);
                self.mark_parts(claim);
                self.unnamed.push(Binding::new(value, right, claim));
                return Ok(());
            }
            (_, [name]) if !is_tuple => return self.assign_one(name, value, right),
            (Ok(Value::List { entries, has_indices: true }), _) if entries.len() == names.len() => Ok(entries.clone()),
            (Err(error), _) => Err(error.clone()),
            _ => Err(Invalid.at(right.at, format!("expected {} values, one for each name", names.len()))),
        };
        let phrases = right.listed();
        names.iter().enumerate().try_for_each(|(index, name)| {
            let part = parts.as_ref().map(|entries| Value::Polynomial(entries[index])).map_err(Clone::clone);
            self.assign_one(name, part, phrases.get(index).copied().unwrap_or(right))
        })
    }

    fn assign_one(&mut self, name: &str, value: Result<Value>, right: Phrase<'t>) -> Result<()> {
        if let Some((list, _)) = name.split_once('[').filter(|(list, _)| self.bindings.contains_key(*list)) {
            return self.assign_entry(list, name, value, right);
        }
        let earlier = self.bindings.get(name).map(|binding| binding.claim);
        if earlier.is_some() && self.has_delayed_definition && self.bases.is_empty() {
            let advice = "it could change what `:=` has defined, so use `=` there";
            return Err(right.unsupported("the second value", advice));
        }
        // What could not be read is taken for what its name stood for, or usually does.
        let usual = earlier.max(matches!(name, "I" | "J").then_some(Claim::Ideal));
        let claim = self
            .claim(&value, right, is_clear_label(name))
            .max(usual.filter(|_| value.is_err()).unwrap_or(Claim::None));
        self.mark_parts(claim);
        self.note_assignment(name, right.at);
        let mut binding = Binding::new(value, self.assigned(right), claim);
        if let Some(other) = right.name().and_then(|other| self.bindings.get_mut(&*other)) {
            (other.is_shared, binding.is_shared) = (true, true);
        }
        self.bind(name, binding)
    }

    /// `F[3] := f`, which is followed if it makes the list longer.
    fn assign_entry(&mut self, list: &str, entry: &str, value: Result<Value>, right: Phrase<'t>) -> Result<()> {
        let Some(binding) = self.bindings.get_mut(list) else { return Ok(()) };
        match (&mut binding.value, value) {
            (Ok(Value::List { entries, has_indices: true }), Ok(Value::Polynomial(polynomial)))
                if self.language == Magma
                    && self.language.entry(list, entries.len()).is_some_and(|next| next == entry) =>
            {
                entries.push(polynomial);
                let position = entries.len() - 1;
                binding.claim = Claim::List;
                self.define_entry(list, position, polynomial);
                Ok(())
            }
            _ => self.lose(list, right, Unsupported.at(right.at, "only a whole list can be assigned to: write it out")),
        }
    }

    /// The claim of a value. That of one which could not be read is told by how it starts.
    ///
    /// A number or a variable has one only under the name of a polynomial, or under none.
    fn claim(&self, value: &Result<Value>, phrase: Phrase<'t>, is_labelled: bool) -> Claim {
        let program = &self.parser.program;
        let is_trivial = |&id: &_| program.as_variable(id).is_some() || program.integer(id).is_some();
        let (word, rest) = phrase.first_word();
        let is_ideal =
            |binding: &Binding| binding.claim == Claim::Ideal && rest.text().starts_with(['+', '*', '^', ':']);
        match value {
            Ok(Value::Ideal(_)) => Claim::Ideal,
            Ok(Value::List { entries, .. }) if !entries.iter().all(is_trivial) => Claim::List,
            Ok(Value::Polynomial(polynomial)) if !is_trivial(polynomial) => Claim::Polynomial,
            Ok(Value::Polynomial(_)) if is_labelled && phrase.call().is_none() => Claim::Polynomial,
            Ok(_) => Claim::None,
            Err(_) if IDEAL_FUNCTIONS.contains(&word) || rest.text().starts_with(".ideal(") => Claim::Ideal,
            Err(_) if self.bindings.get(word).is_some_and(is_ideal) => Claim::Ideal,
            Err(_) if phrase.text().starts_with(['[', '{']) => Claim::List,
            Err(_) => Claim::None,
        }
    }

    /// Marks what the statement has looked up as a part of a value with this claim.
    fn mark_parts(&mut self, claim: Claim) {
        for name in self.looked_up.drain(..) {
            if let Some(binding) = self.bindings.get_mut(&name) {
                binding.is_part |= binding.claim <= claim;
            }
        }
    }
}
