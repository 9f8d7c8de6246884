//! What a script has defined so far, and how a value is taken for a polynomial, a number or a list.

use std::collections::VecDeque;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use num_bigint::{BigInt, BigUint};
use sigbasis_poly::Order;

use super::language::{Collection, Meaning, Operator, Role, Type, Vocabulary};
use super::syntax::Span;
use super::value::{Field, Kind, List, Operand, Polynomial, RingId, Value};
use crate::ReadError;
use crate::error::{ReadErrorKind::*, ReadWarning, Result, shortened};
use crate::expression::{Parser, PolynomialId, Scanner, Sum};

/// Entries that a script may copy or go through in all, beyond four for each byte.
const SPARE_ENTRIES: usize = 1 << 20;
/// Lists within lists.
const DEEPEST: usize = 32;
/// The way out of most refusals.
pub(super) const WRITE_OUT: &str = "write out the polynomials meant";

/// What the arguments of a call have said.
#[derive(Clone, Default)]
pub(super) struct Settings {
    pub(super) system: Option<Operand>,
    pub(super) field: Option<Field>,
    /// Whether `x^2 = x` for every variable.
    pub(super) is_boolean: bool,
    pub(super) names: Vec<Rc<str>>,
    pub(super) count: Option<usize>,
    pub(super) order: Vec<Operand>,
    pub(super) degrees: Option<Operand>,
    /// Where the solutions are asked for, or which of them are.
    pub(super) restriction: Option<Span>,
    /// How each variable compares with 0.
    pub(super) signs: Vec<(Operator, Span)>,
    pub(super) assumptions: Vec<Operand>,
    /// The arguments that ask for an operation on the ideal.
    pub(super) operands: Vec<(Role, Operand)>,
}

pub(super) struct Ring {
    /// It has no names where a call leaves them to the program.
    pub(super) settings: Settings,
    /// An order that we lack is no fault if the caller asks for another.
    pub(super) order: Result<Option<Order>>,
    /// Whether a call named these variables, so that any other is a parameter.
    pub(super) is_of_call: bool,
}

/// A system whose basis or solutions the script asks for.
#[derive(Clone, Default)]
pub(super) struct Request {
    pub(super) generators: Vec<PolynomialId>,
    pub(super) ring: Option<RingId>,
    pub(super) at: usize,
    pub(super) is_basis: bool,
    /// Whether its basis is only the way to one in another order.
    pub(super) is_step: bool,
    /// The inequalities and conditions that are assumed for it.
    pub(super) assumptions: Vec<PolynomialId>,
    pub(super) operation: Option<Asked>,
}

/// An operation on an ideal.
#[derive(Clone)]
pub(super) enum Asked {
    Elimination(Vec<Rc<str>>),
    /// Of all variables but these.
    Projection(Vec<Rc<str>>),
    /// By this condition.
    Saturation(PolynomialId),
    /// One that needs nothing but the ideal.
    Unary(crate::Operation),
}

/// What is assumed of a symbol.
#[derive(Clone, Default)]
pub(super) struct Declaration {
    /// How it compares with 0.
    pub(super) signs: Vec<(Operator, Span)>,
    /// What we cannot follow, such as that it is an integer.
    pub(super) restriction: Option<Span>,
    /// The number of symbols that were declared before it.
    pub(super) position: usize,
}

pub(super) struct Binding {
    pub(super) value: Value,
    pub(super) at: usize,
    pub(super) declared: Option<Type>,
    /// Whether a later value of as high a rank is built from this one.
    pub(super) is_part: bool,
}

#[derive(Default)]
pub(super) struct Script<'t> {
    pub(super) language: Vocabulary,
    pub(super) code: &'t str,
    pub(super) parser: Parser,
    pub(super) bindings: HashMap<Rc<str>, Binding>,
    /// The values of statements that assign nothing.
    pub(super) unnamed: Vec<Binding>,
    pub(super) rings: Vec<Ring>,
    pub(super) current: Option<RingId>,
    pub(super) requests: Vec<Request>,
    /// The names that the script declares as symbols.
    pub(super) symbols: HashMap<Rc<str>, Declaration>,
    /// The parameters and algebraic numbers of its fields, which count as constants.
    pub(super) coefficient_names: HashSet<Rc<str>>,
    /// The inequalities and conditions that it has assumed so far.
    pub(super) assumptions: Vec<PolynomialId>,
    /// The functions that it defines, each with its variables. The name of one has its value at those.
    pub(super) functions: HashMap<Rc<str>, Vec<Rc<str>>>,
    /// The names that have stood for themselves, and where each of them got a value afterwards.
    pub(super) free_names: HashSet<Rc<str>>,
    pub(super) late_values: Vec<(Rc<str>, usize)>,
    pub(super) has_delayed_definition: bool,
    /// Where the value stands that was last assigned to an entry.
    pub(super) last_entry_at: usize,
    /// The polynomials that were made with variables of their own.
    pub(super) own_variables: Vec<(PolynomialId, Vec<Rc<str>>)>,
    pub(super) warnings: Vec<ReadWarning>,
    pub(super) copied_entries: usize,
    /// Of the statement under way: where it starts, and the names with a value that it has looked up.
    pub(super) at: usize,
    pub(super) looked_up: Vec<Rc<str>>,
    /// The name that it assigns to, if it uses the old value just once, and so need not copy that.
    pub(super) moved: Option<Rc<str>>,
    /// The names in angle brackets that it gives to the variables of a ring.
    /// They belong to the call that ends where its value does, and not to one within that.
    pub(super) generator_names: Option<Span>,
    pub(super) value_end: usize,
}

impl<'t> Script<'t> {
    pub(super) fn text(&self, span: Span) -> &'t str {
        &self.code[span.at..span.end]
    }

    /// The names in angle brackets, if they are for what the code at `span` makes.
    pub(super) fn angled(&self, span: Span) -> Option<&'t str> {
        self.generator_names.filter(|_| span.end == self.value_end).map(|names| self.text(names))
    }

    /// The error that this `what` is not supported, with what to do.
    pub(super) fn unsupported(&self, span: Span, what: &str, advice: &str) -> ReadError {
        let shown = shortened(self.text(span).lines().next().unwrap_or_default());
        Unsupported.at(span.at, format!("{what} `{shown}` is not supported: {advice}"))
    }

    /// The error for finding this operand in the place of `what`.
    pub(super) fn expected(&self, what: &str, Operand { value, span, .. }: &Operand) -> ReadError {
        let shown = shortened(self.text(*span));
        match value {
            Value::Unread(cause, _) => cause.clone(),
            _ => Invalid.at(span.at, format!("expected {what}, but `{shown}` is {}", value.noun())),
        }
    }

    /// The value of the code at `span`, which is passed over and was given these operands.
    pub(super) fn unread(&self, span: Span, given: &[Operand]) -> Value {
        let is_of_answer = given.iter().any(|operand| operand.value.is_of_answer());
        Value::Unread(self.unsupported(span, "as a part of the system,", WRITE_OUT), is_of_answer)
    }

    /// Whether the script has asked for a basis or for solutions, which nothing after that can change.
    pub(super) fn has_asked(&self) -> bool {
        !self.requests.is_empty()
    }

    /// Accounts for copies, so that a script which doubles a list again and again stops early.
    pub(super) fn spend(&mut self, entries: usize) -> Result<()> {
        self.copied_entries += entries;
        if self.entries_left() == 0 {
            return Err(Limit.at(self.at, "copies of lists and ideals are past the expansion limit"));
        }
        Ok(())
    }

    pub(super) fn entries_left(&self) -> usize {
        (SPARE_ENTRIES + 4 * self.code.len() + 1).saturating_sub(self.copied_entries)
    }

    /// The word that a value is, with or without quotes.
    pub(super) fn word(&self, value: &Value) -> Option<Rc<str>> {
        match value {
            Value::Symbol(name, _) => Some(Rc::clone(name)),
            Value::Term(name, arguments) if arguments.entries.is_empty() => Some(Rc::clone(name)),
            Value::Text(span) => Some(self.text(*span).into()),
            _ => None,
        }
    }

    /// What the table says of a value that is a word, unless the script has made a variable of that.
    pub(super) fn meaning(&self, value: &Value) -> Option<Meaning> {
        let is_variable = |word: &str| value.ring().is_some() || self.symbols.contains_key(word);
        self.language.meaning(&self.word(value).filter(|word| !is_variable(word))?)
    }

    pub(super) fn polynomial(&mut self, operand: Operand) -> Result<Polynomial> {
        match operand.value {
            Value::Polynomial(polynomial) => Ok(polynomial),
            Value::Symbol(name, ring) => {
                let variable = self.parser.names.variable_or_new(&name, operand.span.at)?;
                let is_own =
                    |ring: RingId| Some(ring) == self.current && self.rings[ring.0].settings.names.contains(&name);
                Ok(if self.coefficient_names.contains(&name) && !ring.is_some_and(is_own) {
                    Polynomial { sum: Sum::variable(variable), ring: None, kind: Kind::Constant }
                } else {
                    Polynomial { sum: Sum::variable(variable), ring, kind: Kind::General }
                })
            }
            _ => Err(self.expected("a polynomial", &operand)),
        }
    }

    /// The polynomial in a string, where a name is a variable whatever has been assigned to it; or else the operand.
    pub(super) fn unquoted(&mut self, operand: Operand) -> Result<Operand> {
        let Value::Text(span) = operand.value else { return Ok(operand) };
        self.spend(span.end - span.at)?;
        let before = self.parser.relations.len();
        let id = self.parser.sole_polynomial(Scanner::without_comments(&self.code[..span.end], span.at))?;
        if self.parser.relations.len() > before + 1 {
            return Err(self.unsupported(span, "the chain", "give each inequality a string of its own"));
        }
        let kind = self.parser.program.variables_in(id).next().map_or(Kind::Constant, |_| Kind::General);
        let polynomial = Value::Polynomial(Polynomial { sum: Sum::earlier(id), ring: None, kind });
        Ok(if self.text(span).contains(['=', '>', '<', '≤', '≥']) { Value::Relation(id, None) } else { polynomial }
            .at(span))
    }

    pub(super) fn integer(&self, value: &Value) -> Option<BigInt> {
        if let Value::Polynomial(polynomial) = value { self.parser.program.integer(&polynomial.sum) } else { None }
    }

    /// A whole number that counts, weighs or indexes variables.
    pub(super) fn count(&self, operand: &Operand) -> Result<usize> {
        let count = self.integer(&operand.value).and_then(|n| usize::try_from(i32::try_from(n).ok()?).ok());
        count.ok_or_else(|| self.expected("a whole number from 0 to 2^31 - 1", operand))
    }

    /// The list of these values. Its polynomials go into the program, so that a copy of one is only a reference.
    pub(super) fn list(&mut self, kind: Collection, values: impl IntoIterator<Item = Value>) -> Result<List> {
        let (mut entries, mut depth) = (VecDeque::from_iter(values), 0);
        for entry in &mut entries {
            match entry {
                Value::Polynomial(polynomial) => _ = self.parser.program.settle(&mut polynomial.sum, self.at),
                Value::List(list) | Value::Term(_, list) => depth = depth.max(list.depth + 1),
                _ => {}
            }
        }
        if depth > DEEPEST {
            return Err(Limit.at(self.at, format!("lists are nested past the depth limit of {DEEPEST}")));
        }
        let has_unread = entries.iter().any(Value::is_unread);
        Ok(List { kind, entries: Rc::new(entries), depth, has_unread, ring: None, basis_of: None })
    }

    /// The entries of a list, to be gone through one by one.
    pub(super) fn entries(&mut self, list: List) -> Result<VecDeque<Value>> {
        self.spend(list.entries.len()).map(|()| Rc::unwrap_or_clone(list.entries))
    }

    /// One list after another. The shorter is moved, so a list that grows at either end takes linear time.
    pub(super) fn joined(&mut self, first: List, second: List) -> Result<List> {
        let (kind, depth) = (first.kind.max(second.kind), first.depth.max(second.depth));
        let has_unread = first.has_unread || second.has_unread;
        let (short, long) =
            if first.entries.len() < second.entries.len() { (&first, &second) } else { (&second, &first) };
        let ring = long.ring.filter(|&ring| short.entries.iter().all(|entry| entry.ring() == Some(ring)));
        self.spend(short.entries.len() + if Rc::strong_count(&long.entries) > 1 { long.entries.len() } else { 0 })?;
        let (mut front, mut back) = (Rc::unwrap_or_clone(first.entries), Rc::unwrap_or_clone(second.entries));
        if front.len() < back.len() {
            front.drain(..).rev().for_each(|entry| back.push_front(entry));
            front = back;
        } else {
            front.append(&mut back);
        }
        Ok(List { kind, entries: Rc::new(front), depth, has_unread, ring, basis_of: None })
    }

    /// The list of the values in a list, and in the lists within it; or of the value alone.
    pub(super) fn flat(&mut self, value: Value) -> Result<List> {
        match value {
            Value::List(list) if list.depth == 0 => Ok(list),
            Value::List(list) => (self.entries(list)?.into_iter())
                .try_fold(List::default(), |all, entry| self.flat(entry).and_then(|more| self.joined(all, more))),
            _ => self.list(Collection::List, [value]),
        }
    }

    pub(super) fn flattened(&mut self, Operand { value, span, .. }: Operand) -> Result<Vec<Operand>> {
        Ok(self.flat(value).and_then(|list| self.entries(list))?.into_iter().map(|entry| entry.at(span)).collect())
    }

    /// The ring of a value that is made from values of these two.
    pub(super) fn common_ring(&self, a: Option<RingId>, b: Option<RingId>, at: usize) -> Result<Option<RingId>> {
        if a.is_some() && b.is_some() && !self.is_same_ring(a, b, true) {
            return Err(Unsupported.at(at, "this lies in another ring than the rest: write it out in theirs"));
        }
        Ok(a.or(b))
    }

    pub(super) fn is_same_ring(&self, a: Option<RingId>, b: Option<RingId>, minds_order: bool) -> bool {
        let (Some(RingId(i)), Some(RingId(j)), false) = (a, b, a == b) else { return a == b };
        self.characteristic(a) == self.characteristic(b)
            && self.is_boolean(a) == self.is_boolean(b)
            && self.field_of(a).coefficients == self.field_of(b).coefficients
            && self.rings[i].settings.names == self.rings[j].settings.names
            && (!minds_order || self.rings[i].order == self.rings[j].order)
    }

    pub(super) fn is_boolean(&self, ring: Option<RingId>) -> bool {
        ring.is_some_and(|ring| self.rings[ring.0].settings.is_boolean)
    }

    /// Nothing for the rationals.
    pub(super) fn characteristic(&self, ring: Option<RingId>) -> Option<&BigUint> {
        Some(&self.rings[ring?.0].settings.field.as_ref()?.characteristic).filter(|p| p.bits() > 0)
    }

    /// The names of a ring's variables, if there is a ring.
    pub(super) fn names_in(&mut self, ring: Option<RingId>) -> Result<Vec<Rc<str>>> {
        let names = ring.map(|ring| self.rings[ring.0].settings.names.clone()).unwrap_or_default();
        self.spend(names.len()).map(|()| names)
    }
}
