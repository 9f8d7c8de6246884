//! The names in a text: how they are spelt, and what they stand for.

use std::borrow::Cow;
use std::cmp::Ordering;

use foldhash::HashMap;

use super::scanner::leading_digits;
use super::{PolynomialId, Scanner, Token};
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::letters::{look_alike, plain_digit};
use crate::{ReadError, limits};

/// Bytes in the longest name that is tried as a product.
const LONGEST_PRODUCT: usize = 64;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Variable(u16),
    Polynomial(PolynomialId),
    /// Something else in a script, with the index of the error for using it in a polynomial.
    Other(u32),
}

/// The variables, in the sequence of their indices, and the named polynomials.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    pub(crate) variables: Vec<String>,
    /// Where each variable first stands.
    pub(crate) places: Vec<usize>,
    /// Whether an unknown name is a new variable.
    pub(crate) is_open: bool,
    meanings: HashMap<String, Meaning>,
    /// The variables by name, whatever a script has made of their names since.
    indices: HashMap<String, u16>,
    refusals: Vec<ReadError>,
}

impl Names {
    /// No names yet: each that occurs becomes a variable.
    pub(crate) fn open() -> Self {
        Self { is_open: true, ..Self::default() }
    }

    /// The names that a caller gives, or else none yet.
    pub(crate) fn given(variables: Option<&[String]>) -> Result<Self> {
        variables.map_or_else(|| Ok(Self::open()), Self::from_list)
    }

    /// Names that a caller gives, each of which must read back as itself.
    pub(crate) fn from_list(variables: &[String]) -> Result<Self> {
        let mut names = Self::default();
        for name in variables {
            let mut scanner = Scanner::new(name, 0);
            if scanner.token != Token::Name || read_name(&mut scanner, true) != name.as_str() {
                let rule = "a name is a letter, then letters, digits and `_`, then indices such as `[1]` or `(1)`";
                return Err(Invalid.because(format!("`{}` cannot name a variable: {rule}", shortened(name))));
            }
            names.declare(name, 0).map_err(|error| error.moved_to(None))?;
        }
        Ok(names)
    }

    /// Reads names with commas between them, and perhaps one after the last.
    pub(crate) fn read_list(scanner: &mut Scanner) -> Result<Self> {
        let mut names = Self::default();
        while scanner.token == Token::Name {
            let at = scanner.at;
            names.declare(&read_name(scanner, true), at)?;
            if !scanner.accept(',') {
                if scanner.token == Token::Name && !scanner.starts_line {
                    return Err(scanner.expected("a comma between the variables"));
                }
                break;
            }
        }
        if names.variables.is_empty() { Err(scanner.expected("the names of the variables")) } else { Ok(names) }
    }

    pub(crate) fn declare(&mut self, name: &str, at: usize) -> Result<u16> {
        let index = self.index(name, at)?;
        if self.meanings.insert(name.to_owned(), Meaning::Variable(index)).is_some() {
            return Err(Invalid.at(at, format!("the variable `{}` is declared twice", shortened(name))));
        }
        Ok(index)
    }

    /// The index of the variable that is called `name`, which may be a new one. The name keeps its meaning.
    pub(crate) fn index(&mut self, name: &str, at: usize) -> Result<u16> {
        if let Some(&index) = self.indices.get(name) {
            return Ok(index);
        }
        if self.variables.len() == limits::VARIABLES {
            return Err(too_many_variables(at));
        }
        let index = self.variables.len() as u16;
        self.indices.insert(name.to_owned(), index);
        self.variables.push(name.to_owned());
        self.places.push(at);
        Ok(index)
    }

    pub(crate) fn define(&mut self, name: &str, meaning: Meaning) {
        self.meanings.insert(name.to_owned(), meaning);
    }

    /// Makes it this error to use the name in a polynomial. An error with no place gets that of the use.
    pub(crate) fn forbid(&mut self, name: &str, refusal: ReadError) {
        self.define(name, Meaning::Other(self.refusals.len() as u32));
        self.refusals.push(refusal);
    }

    /// The error for a use of [`Meaning::Other`] at `at`.
    pub(crate) fn refusal(&self, index: u32, at: usize) -> ReadError {
        let refusal = &self.refusals[index as usize];
        refusal.clone().moved_to(refusal.offset().or(Some(at)))
    }

    pub(crate) fn undefine(&mut self, name: &str) {
        self.meanings.remove(name);
    }

    #[inline]
    pub(crate) fn meaning(&self, name: &str) -> Option<Meaning> {
        self.meanings.get(name).copied()
    }

    pub(crate) fn variable(&self, name: &str) -> Option<u16> {
        match self.meaning(name) {
            Some(Meaning::Variable(index)) => Some(index),
            _ => None,
        }
    }

    pub(crate) fn is_polynomial(&self, name: &str) -> bool {
        matches!(self.meaning(name), Some(Meaning::Polynomial(_)))
    }

    /// `name` as a product of two or more variables, if it spells one. `x2y` spells `x^2*y`.
    pub(crate) fn as_product(&self, name: &str) -> Option<String> {
        let mut factors = Vec::new();
        let mut rest = Some(name).filter(|name| name.len() <= LONGEST_PRODUCT)?;
        while !rest.is_empty() {
            let is_factor = |part: &&str| part.len() < name.len() && self.variable(part).is_some();
            let variable = (1..=rest.len()).rev().filter_map(|length| rest.get(..length)).find(is_factor)?;
            let exponent = leading_digits(&rest[variable.len()..]);
            factors.push(if exponent.is_empty() { variable.to_owned() } else { format!("{variable}^{exponent}") });
            rest = &rest[variable.len() + exponent.len()..];
        }
        (factors.len() > 1).then(|| factors.join("*"))
    }

    /// The variables whose names, side by side, make up `name`, if just one sequence of them does.
    pub(super) fn factors(&self, name: &str) -> Option<Vec<u16>> {
        if name.len() > LONGEST_PRODUCT {
            return None;
        }
        // For each place: the ways to spell the rest, up to 2, and the first variable of one, with its end.
        let mut ways = vec![(0u8, 0, 0); name.len() + 1];
        ways[name.len()].0 = 1;
        for start in (0..name.len()).rev() {
            for end in start + 1..=name.len() {
                if ways[end].0 > 0
                    && let Some(variable) = name.get(start..end).and_then(|part| self.variable(part))
                {
                    ways[start] = ((ways[start].0 + ways[end].0).min(2), variable, end);
                }
            }
        }
        let steps = std::iter::successors(Some(ways[0]), |way| (way.2 < name.len()).then(|| ways[way.2]));
        (ways[0].0 == 1).then(|| steps.map(|way| way.1).collect())
    }

    #[cold]
    pub(crate) fn unknown(&self, name: &str, at: usize) -> ReadError {
        let twin: String = name.chars().map(look_alike).collect();
        let advice = match self.as_product(name) {
            _ if self.variable(&twin).is_some() => {
                format!("it only looks like `{}`, so type it again", shortened(&twin))
            }
            Some(product) => format!("for a product, write `{product}`"),
            None => format!("the variables are {}", shortened(&self.variables.join(", "))),
        };
        Invalid.at(at, format!("`{}` is not a declared variable: {advice}", shortened(name)))
    }
}

pub(crate) fn too_many_variables(at: usize) -> ReadError {
    Limit.at(at, format!("the number of variables is past the limit of {}", limits::VARIABLES))
}

impl<'t> Scanner<'t> {
    /// Reads the name that starts here, with all its indices.
    pub(crate) fn name(&mut self) -> Cow<'t, str> {
        read_name(self, true)
    }

    /// As [`Self::name`], where a parenthesis starts a call and is no index.
    pub(crate) fn script_name(&mut self) -> Cow<'t, str> {
        read_name(self, false)
    }
}

/// Reads a word and its indices: `x[1]`, `x[1,2]` as `x[1][2]`, `x_{1}` as `x_1`, and perhaps `x(1)`.
#[inline]
pub(super) fn read_name<'t>(scanner: &mut Scanner<'t>, with_parentheses: bool) -> Cow<'t, str> {
    let (rest, mut name) = (scanner.rest(), Cow::Borrowed(scanner.word()));
    let mut length = name.len();
    loop {
        let (open, close) = match rest.as_bytes().get(length) {
            Some(b'[') => ("[", "]"),
            Some(b'(') if with_parentheses => ("(", ")"),
            Some(b'{') if name.ends_with('_') && name != "_" => ("", "}"),
            _ => break,
        };
        let inside = rest[length + 1..].split(|c| !matches!(c, '0'..='9' | ',' | ' ')).next().unwrap_or_default();
        let indices = || inside.split(',').map(str::trim);
        let is_number = |index: &str| !index.is_empty() && !index.contains(' ');
        if !rest[length + 1 + inside.len()..].starts_with(close) || !indices().all(is_number) {
            break;
        }
        length += inside.len() + 2;
        if open.is_empty() {
            name.to_mut().push_str(&indices().collect::<Vec<_>>().join("_"));
            break;
        }
        name.to_mut().extend(indices().flat_map(|index| [open, index, close]));
    }
    scanner.take(length);
    name
}

/// Compares names as people sort them: runs of digits by their value, so that `x2` comes before `x10`.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    /// Each run of digits as its length and its digits, without leading zeros; each other character by itself.
    fn key(name: &str) -> Vec<(char, usize, String)> {
        let characters: Vec<char> = name.chars().map(plain_digit).collect();
        let part = |run: &[char]| {
            let digits: String = run.iter().skip_while(|&&c| c == '0').collect();
            if run[0].is_ascii_digit() { ('0', digits.len(), digits) } else { (run[0], 0, String::new()) }
        };
        characters.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(part).collect()
    }
    key(a).cmp(&key(b)).then_with(|| a.cmp(b))
}
