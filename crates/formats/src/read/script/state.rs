//! What a script has defined so far.

use std::cell::Cell;
use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use num_bigint::BigUint;
use sigbasis_poly::Order;

use super::language::Language;
use super::phrase::Phrase;
use crate::ReadError;
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Dialect, Meaning, Names, Parser, PolynomialId};

/// Entries that the lists, ideals and rings of a script may hold in all, beyond one for each byte.
const SPARE_ENTRIES: usize = 1 << 20;

/// A characteristic, with its place.
pub(super) type Field = (BigUint, Option<usize>);

#[derive(Clone, Debug)]
pub(super) struct Ring {
    /// Nothing where a call leaves it open.
    pub(super) field: Option<Field>,
    /// Empty where a call leaves them to the program.
    pub(super) variables: Vec<u16>,
    /// An order that we lack is no fault if the caller asks for another.
    pub(super) order: Result<Option<Order>>,
    /// Whether a call named these variables, so that any other is a parameter.
    pub(super) is_of_call: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ideal {
    pub(super) generators: Vec<PolynomialId>,
    /// An index of [`Script::rings`].
    pub(super) ring: Option<usize>,
    /// Whether the script takes the generators into this ring by the names of their variables.
    pub(super) is_mapped: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Value {
    /// Also a number, a variable or an equation.
    Polynomial(PolynomialId),
    /// Lists within lists are flattened. Only if none was, nor a set, do the entries have their indices.
    List {
        entries: Vec<PolynomialId>,
        has_indices: bool,
    },
    Ideal(Ideal),
    Field(Field),
    Ring(usize),
}

/// How good a claim a value has to be the system, if the script asks for no basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    None,
    Polynomial,
    List,
    Ideal,
    /// The argument of a function that solves equations.
    Solved,
}

pub(super) struct Binding<'t> {
    pub(super) value: Result<Value>,
    /// What was assigned. An order or a name in a string has no other value.
    pub(super) phrase: Phrase<'t>,
    pub(super) claim: Claim,
    /// Whether a later value with as good a claim is built from this one.
    pub(super) is_part: bool,
    /// Whether another name may stand for the same list, and would change with it.
    pub(super) is_shared: bool,
}

pub(super) struct Script<'t> {
    pub(super) language: Language,
    pub(super) parser: Parser,
    pub(super) bindings: HashMap<String, Binding<'t>>,
    /// The values of statements that assign nothing.
    pub(super) unnamed: Vec<Binding<'t>>,
    /// The names that the statement under way has looked up.
    pub(super) looked_up: Vec<String>,
    /// The ideal of each call for a basis, by the call's end and start.
    pub(super) bases: BTreeMap<(usize, usize), Ideal>,
    pub(super) rings: Vec<Result<Ring>>,
    /// Each ring that came into use, after the first polynomial that was read in it.
    pub(super) uses: Vec<(PolynomialId, usize)>,
    /// The variables that the script declares as such.
    pub(super) symbols: HashSet<u16>,
    /// The variables that SymPy's last `Poly` named.
    pub(super) poly_variables: Vec<u16>,
    /// The variables that were given a value after they were used, and where.
    pub(super) assigned_variables: Vec<(u16, usize)>,
    /// Whether Mathematica has a definition that it evaluates anew at each use.
    pub(super) has_delayed_definition: bool,
    pub(super) equations: HashSet<PolynomialId>,
    /// Doubts that count only if the system needs their polynomial: the place, and the message.
    pub(super) polynomial_doubts: Vec<(PolynomialId, usize, &'static str)>,
    pub(super) doubts: Vec<ReadError>,
    /// Why the first statement that was passed over could not be read.
    pub(super) first_failure: Option<ReadError>,
    pub(super) depth: usize,
    pub(super) is_in_string: bool,
    entries_left: Cell<usize>,
}

impl<'t> Script<'t> {
    pub(super) fn new(language: Language, length: usize) -> Self {
        let dialect = if language == Language::Mathematica { Dialect::Mathematica } else { Dialect::Script };
        Self {
            language,
            parser: Parser::new(Names::open(), dialect),
            bindings: HashMap::default(),
            unnamed: Vec::new(),
            looked_up: Vec::new(),
            bases: BTreeMap::new(),
            rings: Vec::new(),
            uses: Vec::new(),
            symbols: HashSet::default(),
            poly_variables: Vec::new(),
            assigned_variables: Vec::new(),
            has_delayed_definition: false,
            equations: HashSet::default(),
            polynomial_doubts: Vec::new(),
            doubts: Vec::new(),
            first_failure: None,
            depth: 0,
            is_in_string: false,
            entries_left: Cell::new(SPARE_ENTRIES + length),
        }
    }

    /// Accounts for copies, so that a script which doubles a list again and again stops early.
    pub(super) fn spend(&self, entries: usize, at: usize) -> Result<()> {
        let left = self.entries_left.get().checked_sub(entries);
        self.entries_left.set(left.unwrap_or(0));
        left.map(drop).ok_or_else(|| Limit.at(at, "copies of lists and ideals are past the expansion limit"))
    }

    /// The ring in use.
    pub(super) fn current(&self) -> Option<usize> {
        self.uses.last().map(|&(_, ring)| ring)
    }

    pub(super) fn add_ring(&mut self, ring: Result<Ring>) -> usize {
        self.rings.push(ring);
        self.rings.len() - 1
    }

    /// Makes the names of a ring's variables stand for them.
    pub(super) fn use_ring(&mut self, ring: usize, at: usize) -> Result<()> {
        self.uses.push((self.parser.program.next_id(), ring));
        let variables = self.rings[ring].as_ref().map(|ring| ring.variables.clone()).unwrap_or_default();
        self.spend(variables.len(), at)?;
        variables.into_iter().for_each(|variable| self.inject(variable));
        Ok(())
    }

    /// Makes a variable's name stand for it.
    pub(super) fn inject(&mut self, variable: u16) {
        let name = self.parser.names.variables[usize::from(variable)].clone();
        self.unbind(&name);
        self.parser.names.define(&name, Meaning::Variable(variable));
    }

    /// The value of the name that this phrase is.
    pub(super) fn bound(&self, phrase: Phrase) -> Option<&Result<Value>> {
        Some(&self.bindings.get(&*phrase.name()?)?.value)
    }

    /// As [`Self::assigned`], for a phrase that will be read again. Past the limit on that, a name stays a name.
    pub(super) fn resolved(&self, phrase: Phrase<'t>) -> Phrase<'t> {
        let assigned = self.assigned(phrase);
        if assigned.at == phrase.at || self.spend(assigned.text().len(), phrase.at).is_ok() { assigned } else { phrase }
    }

    /// The phrase that was assigned to this one, if it is a name; else itself.
    pub(super) fn assigned(&self, phrase: Phrase<'t>) -> Phrase<'t> {
        phrase.name().and_then(|name| self.bindings.get(&*name)).map_or(phrase, |binding| binding.phrase)
    }

    /// The word that this phrase is or stands for, with or without quotes.
    pub(super) fn word(&self, phrase: Phrase<'t>) -> Phrase<'t> {
        let phrase = self.resolved(phrase);
        phrase.string().unwrap_or(phrase)
    }

    /// Binds a name, and tells the parser what it and its entries stand for in a polynomial.
    pub(super) fn bind(&mut self, name: &str, binding: Binding<'t>) -> Result<()> {
        self.unbind(name);
        let misused = |what: &str| Unsupported.because(format!("`{}` is {what}", shortened(name)));
        let refusal = match &binding.value {
            Ok(Value::Polynomial(polynomial)) => {
                self.define(name, *polynomial);
                None
            }
            Ok(Value::List { entries, has_indices }) => {
                for (position, &entry) in entries.iter().enumerate().filter(|_| *has_indices) {
                    self.define_entry(name, position, entry);
                }
                Some(misused("a list, which cannot be used like this: write out the polynomials meant"))
            }
            Ok(Value::Ring(ring)) => {
                let variables = self.rings[*ring].as_ref().map(|ring| ring.variables.clone()).unwrap_or_default();
                self.spend(variables.len(), binding.phrase.at)?;
                for (position, variable) in variables.into_iter().enumerate() {
                    let Some(entry) = self.language.entry(name, position) else { break };
                    self.parser.names.define(&entry, Meaning::Variable(variable));
                }
                Some(misused("a ring, which cannot be used like this: write out the polynomials meant"))
            }
            Ok(Value::Ideal(_)) => Some(misused("an ideal, and of operations on ideals only a sum is supported")),
            Ok(Value::Field(_)) => Some(misused("a field, which cannot be used like this: write a number alone")),
            Err(error) => Some(error.clone()),
        };
        if let Some(refusal) = refusal {
            self.parser.names.forbid(name, refusal);
        }
        self.bindings.insert(name.to_owned(), binding);
        Ok(())
    }

    pub(super) fn define_entry(&mut self, list: &str, position: usize, polynomial: PolynomialId) {
        if let Some(entry) = self.language.entry(list, position) {
            self.define(&entry, polynomial);
        }
    }

    fn define(&mut self, name: &str, polynomial: PolynomialId) {
        if self.equations.contains(&polynomial) {
            let message = format!("`{}` is an equation, which cannot be a part of another", shortened(name));
            self.parser.names.forbid(name, Unsupported.because(message));
        } else if let Some(variable) = self.parser.program.as_variable(polynomial) {
            self.parser.names.define(name, Meaning::Variable(variable));
        } else {
            self.parser.define(name, polynomial);
        }
    }

    pub(super) fn unbind(&mut self, name: &str) {
        self.parser.names.undefine(name);
        let entries = match self.bindings.remove(name).map(|binding| binding.value) {
            Some(Ok(Value::List { entries, has_indices: true })) => entries.len(),
            Some(Ok(Value::Ring(ring))) => self.rings[ring].as_ref().map_or(0, |ring| ring.variables.len()),
            _ => 0,
        };
        let language = self.language;
        (0..entries)
            .filter_map(|position| language.entry(name, position))
            .for_each(|entry| self.parser.names.undefine(&entry));
    }

    /// Binds a name to the error that its value is no longer known. It keeps its claim.
    pub(super) fn lose(&mut self, name: &str, statement: Phrase<'t>, cause: ReadError) -> Result<()> {
        let claim = self.bindings.get(name).map_or(Claim::None, |binding| binding.claim);
        self.note_assignment(name, statement.at);
        self.first_failure.get_or_insert_with(|| cause.clone());
        self.bind(name, Binding::new(Err(cause), statement, claim))
    }

    /// Notes that a name gets a value which the language also puts in where the name has stood for a variable.
    pub(super) fn note_assignment(&mut self, name: &str, at: usize) {
        if self.language.substitutes_late() && !self.bindings.contains_key(name) {
            self.assigned_variables.extend(self.parser.names.variable(name).map(|variable| (variable, at)));
        }
    }
}

impl<'t> Binding<'t> {
    pub(super) fn new(value: Result<Value>, phrase: Phrase<'t>, claim: Claim) -> Self {
        Self { value, phrase, claim, is_part: false, is_shared: false }
    }
}
