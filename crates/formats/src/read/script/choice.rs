//! Which of a script's values is the system, and in which ring.

use foldhash::HashSet;
use num_bigint::BigUint;
use sigbasis_poly::Order;

use super::language::Language::*;
use super::state::{Binding, Claim, Ideal, Ring, Script, Value};
use super::values::entries;
use super::variables::split_index;
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Names, PolynomialId, natural_order};
use crate::read::doubts;
use crate::read::draft::Draft;
use crate::ring::Declared;
use crate::{ReadError, ReadOptions};

impl Script<'_> {
    pub(super) fn into_draft(mut self, code: &str, options: &ReadOptions) -> Result<Draft> {
        let (ideal, at) = match self.asked_ideal(options)? {
            Some(asked) => asked,
            None => (self.best_claim(code.len())?, code.len()),
        };
        let ring = ideal.ring.map(|ring| self.rings[ring].clone()).transpose()?;
        // What was passed over may have been the ring.
        if let Some(failure) = self.first_failure.take().filter(|_| ring.is_none()) {
            return Err(failure);
        }
        let needed = self.parser.program.keep_needed(&ideal.generators);
        let used = self.used_variables(&needed, &ideal, at)?;
        let mut doubts = std::mem::take(&mut self.doubts);
        let doubt = self.polynomial_doubts.iter().find(|doubt| needed.binary_search(&doubt.0).is_ok());
        doubts.extend(doubt.map(|&(_, at, message)| Ambiguous.at(at, message)));

        let listed = ring.as_ref().map_or(&[][..], |ring| &ring.variables);
        let given = if listed.is_empty() { options.given_variables() } else { options.variables.as_deref() };
        let is_inferred = listed.is_empty() && given.is_none();
        let names = match given {
            Some(given) => Names::from_list(given)?,
            None => self.names_of(&self.ring_variables(ring.as_ref(), used.clone(), &mut doubts)?)?,
        };
        if is_inferred {
            let undeclared: Vec<_> = used.iter().copied().filter(|variable| !self.symbols.contains(variable)).collect();
            doubts.extend(self.undefined_polynomial(&ideal));
            doubts.extend(doubts::of_names(code, &self.names_of(&undeclared)?)?);
        }
        let new_index = self.indices_among(&names, &used)?;
        self.parser.program.renumber(&new_index);
        self.parser.names = names;
        let order = ring.as_ref().filter(|_| options.order.is_none()).map_or(Ok(None), |ring| ring.order.clone())?;
        let declared = Declared { characteristic: ring.and_then(|ring| ring.field), order, variables: None };
        Ok(Draft { doubts, is_inferred, ..Draft::new(declared, self.parser, ideal.generators) })
    }

    /// Doubts the `f1` of `ideal(f1, f2)`, where the definitions were left behind.
    fn undefined_polynomial(&self, ideal: &Ideal) -> Option<ReadError> {
        let (names, program) = (&self.parser.names, &self.parser.program);
        ideal.generators.iter().find_map(|&id| {
            let variable = program.as_variable(id).filter(|variable| !self.symbols.contains(variable))?;
            let name = Some(&names.variables[usize::from(variable)]).filter(|name| doubts::is_clear_label(name))?;
            let advice = "if it names a polynomial, define that first, and else declare the variables with --variables";
            Some(Ambiguous.at(program.place(id), format!("`{}` is read as a variable: {advice}", shortened(name))))
        })
    }

    /// The ideal whose basis the script asks for last, and where, if it asks for any.
    fn asked_ideal(&mut self, options: &ReadOptions) -> Result<Option<(Ideal, usize)>> {
        let Some((&(_, at), last)) = self.bases.last_key_value() else { return Ok(None) };
        let first = self.bases.values().next().unwrap_or(last);
        if let Some((&(_, at), _)) =
            self.bases.iter().find(|(_, ideal)| !self.are_written_alike(&ideal.generators, &first.generators))
        {
            return Err(Ambiguous.at(at, "this asks for the basis of a second ideal: keep one of the calls"));
        }
        if self.bases.values().any(|ideal| !self.is_same_ring(ideal.ring, last.ring, options.order.is_none())) {
            let message =
                "the basis is asked for in several rings or orders, and this last call is read: keep one of them";
            self.doubts.push(Ambiguous.at(at, message));
        }
        Ok(Some((last.clone(), at)))
    }

    fn are_written_alike(&self, these: &[PolynomialId], those: &[PolynomialId]) -> bool {
        these.len() == those.len()
            && these.iter().zip(those).all(|(&a, &b)| self.parser.program.are_written_alike(a, b))
    }

    fn is_same_ring(&self, a: Option<usize>, b: Option<usize>, minds_order: bool) -> bool {
        match [a, b].map(|ring| ring.map(|ring| &self.rings[ring])) {
            [Some(Ok(one)), Some(Ok(other))] if a != b => {
                characteristic(one) == characteristic(other)
                    && one.variables == other.variables
                    && (!minds_order || one.order == other.order)
            }
            _ => a == b,
        }
    }

    /// The one ideal or list that is no part of another, or else all such polynomials.
    fn best_claim(&self, end: usize) -> Result<Ideal> {
        let mut named: Vec<_> = self.bindings.iter().collect();
        named.sort_by_key(|&(name, binding)| (binding.phrase.at, name));
        let mut all: Vec<_> = named.iter().map(|&(_, binding)| binding).chain(&self.unnamed).collect();
        all.sort_by_key(|binding| binding.phrase.at);
        let program = &self.parser.program;
        let parts: HashSet<_> = program.all().into_iter().flat_map(|id| program.parts_of(id)).collect();
        let is_part = |binding: &Binding| {
            binding.is_part || matches!(binding.value, Ok(Value::Polynomial(id)) if parts.contains(&id))
        };
        all.retain(|binding| !is_part(binding));
        let best = all.iter().map(|binding| binding.claim).max().unwrap_or(Claim::None);
        if let Some(failure) = self.first_failure.as_ref().filter(|_| best <= Claim::Polynomial) {
            return Err(failure.clone());
        }
        if best == Claim::None && self.language != Common {
            return Err(Invalid.at(end, "expected an ideal, a list of polynomials, or a call for a basis"));
        }
        let is_left_over =
            |binding: &&&Binding| binding.claim < best && !(best == Claim::Solved && binding.claim == Claim::None);
        if let Some(binding) = all.iter().find(is_left_over).filter(|_| self.language == Common) {
            return Err(Ambiguous.at(
                binding.phrase.at,
                "this is no part of the system: put all generators in one list, and leave out the rest",
            ));
        }
        // A list that is no ideal may well be the argument of the function that was to make one.
        let failure = named.iter().find_map(|(_, binding)| binding.value.as_ref().err());
        if let Some(error) = failure.filter(|_| best == Claim::List) {
            return Err(error.clone());
        }
        let mut chosen: Option<Ideal> = None;
        for binding in all.into_iter().filter(|binding| binding.claim == best) {
            let ideal = match binding.value.clone()? {
                Value::Ideal(ideal) => ideal,
                value => Ideal {
                    generators: entries(&value).unwrap_or_default().to_vec(),
                    ring: self.current(),
                    is_mapped: false,
                },
            };
            match &mut chosen {
                Some(earlier) if best == Claim::Polynomial => earlier.generators.extend(ideal.generators),
                Some(earlier)
                    if !self.are_written_alike(&earlier.generators, &ideal.generators)
                        || !self.is_same_ring(earlier.ring, ideal.ring, true) =>
                {
                    return Err(Ambiguous
                        .at(binding.phrase.at, "this is a second ideal: keep one, or ask for the basis of just one"));
                }
                _ => chosen = Some(ideal),
            }
        }
        chosen.ok_or_else(|| Invalid.at(end, "expected polynomials"))
    }

    /// The variables in the needed polynomials, each of which has to mean in the ideal's ring what it meant in its own.
    fn used_variables(&self, needed: &[PolynomialId], ideal: &Ideal, at: usize) -> Result<Vec<u16>> {
        let program = &self.parser.program;
        let (mut is_used, mut checked) = (vec![false; self.parser.names.variables.len()], HashSet::default());
        for &id in needed.iter().filter(|&&id| program.variables_in(id).next().is_some()) {
            program.variables_in(id).for_each(|variable| is_used[usize::from(variable)] = true);
            let earlier = &self.uses[..self.uses.partition_point(|&(first, _)| first <= id)];
            let Some(&(_, own)) = earlier.last().filter(|&&(_, own)| checked.insert(own)) else { continue };
            let from = characteristic(self.rings[own].as_ref().map_err(Clone::clone)?);
            let to = ideal.ring.and_then(|ring| self.rings[ring].as_ref().ok()).map(characteristic);
            let is_mapped = ideal.is_mapped && (from == BigUint::ZERO || Some(from) == to);
            if !is_mapped && !self.is_same_ring(Some(own), ideal.ring, true) {
                let message =
                    "this polynomial lies in another ring than the ideal: write it out after the ideal's ring";
                return Err(Unsupported.at(program.place(id), message));
            }
        }
        if let Some(&(variable, place)) =
            self.assigned_variables.iter().find(|&&(variable, place)| is_used[usize::from(variable)] && place < at)
        {
            let name = shortened(&self.parser.names.variables[usize::from(variable)]);
            return Err(Unsupported.at(place, format!("`{name}` gets a value after its use: assign to it first")));
        }
        Ok((0..).zip(is_used).filter_map(|(variable, is_used)| is_used.then_some(variable)).collect())
    }

    /// The variables of the ring, largest first, which have to include those that are used.
    fn ring_variables(
        &self,
        ring: Option<&Ring>,
        mut others: Vec<u16>,
        doubts: &mut Vec<ReadError>,
    ) -> Result<Vec<u16>> {
        let names = &self.parser.names;
        let (name, place) = (|v: u16| names.variables[usize::from(v)].as_str(), |v: u16| names.places[usize::from(v)]);
        let listed = ring.map_or(&[][..], |ring| &ring.variables);
        let is_listed: HashSet<_> = listed.iter().collect();
        others.retain(|variable| !is_listed.contains(variable));
        let constants = self.language.constants();
        if let Some(&constant) = others.iter().find(|&&v| constants.contains(&name(v)) && !self.symbols.contains(&v)) {
            let advice = match name(constant) == constants[0] || name(constant) == "i" {
                true => "for the imaginary unit write a new variable `r`, and add the polynomial `r^2 + 1`",
                false => "write a new variable in its place",
            };
            let message = format!(
                "`{}` is a number that is not rational, as a polynomial's coefficients are: {advice}",
                name(constant)
            );
            return Err(Unsupported.at(place(constant), message));
        }
        others.sort_by(|&a, &b| natural_order(name(a), name(b)));
        let is_basis_call = ring.is_some_and(|ring| ring.is_of_call && ring.order != Ok(None));
        if listed.is_empty() && self.language == SymPy && is_basis_call {
            others.sort_by_key(|&variable| sympy_rank(name(variable)));
        }
        let Some(&other) = others.first().filter(|_| !listed.is_empty()) else { return Ok([listed, &others].concat()) };
        let (shown, declared) = (shortened(name(other)), self.names_of(listed)?);
        let advice = "list it with the variables, or name them all with --variables";
        match ring {
            _ if declared.as_product(name(other)).is_some() => Err(declared.unknown(name(other), place(other))),
            Some(Ring { is_of_call: false, .. }) => Err(declared.unknown(name(other), place(other))),
            // Mathematica too takes parameters for the last variables, in a sequence of its own choice.
            Some(Ring { order: Ok(Some(Order::Lex)), .. }) if self.language == Mathematica => {
                let message = format!("the parameter `{shown}` is read as a variable below the others: {advice}");
                doubts.push(Ambiguous.at(place(other), message));
                Ok([listed, &others].concat())
            }
            _ => Err(Unsupported.at(
                place(other),
                format!("`{shown}` would be a parameter in the coefficients, which is not supported: {advice}"),
            )),
        }
    }

    /// These variables as a ring's, each with the place where it first stands.
    fn names_of(&self, variables: &[u16]) -> Result<Names> {
        let (all, mut names) = (&self.parser.names, Names::default());
        for &variable in variables {
            names.declare(&all.variables[usize::from(variable)], all.places[usize::from(variable)])?;
        }
        Ok(names)
    }

    /// For each of the script's variables that is used, its index in the ring.
    fn indices_among(&self, ring: &Names, used: &[u16]) -> Result<Vec<u16>> {
        let all = &self.parser.names;
        let mut indices = vec![0; all.variables.len()];
        for variable in used.iter().copied().map(usize::from) {
            let name = &all.variables[variable];
            indices[variable] = ring.variable(name).ok_or_else(|| ring.unknown(name, all.places[variable]))?;
        }
        Ok(indices)
    }
}

fn characteristic(ring: &Ring) -> BigUint {
    ring.field.as_ref().map(|field| field.0.clone()).unwrap_or_default()
}

/// SymPy takes `x` to `z` first, then `p` to `w`, then `a` to `o`, then longer stems; and last the index.
fn sympy_rank(name: &str) -> (usize, &str, usize) {
    let (stem, index) = split_index(name);
    let rank = "xyzpqrstuvwabcdefghijklmno".find(stem).filter(|_| stem.len() == 1);
    (rank.unwrap_or(usize::MAX), stem, index.unwrap_or(0))
}
