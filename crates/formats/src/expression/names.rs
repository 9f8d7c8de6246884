//! The names in a text: how they are spelt, and which variables they are.

use std::borrow::Cow;
use std::cmp::Ordering;

use foldhash::HashMap;

use super::functions::refuse_function;
use super::scanner::leading_digits;
use super::{Scanner, Token};
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::letters::{look_alike, plain_digit};
use crate::{ReadError, limits};

/// Bytes in the longest name that is tried as a product.
const LONGEST_PRODUCT: usize = 64;

/// The variables, in the sequence of their indices.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    pub(crate) variables: Vec<String>,
    /// Where each variable first stands.
    pub(crate) places: Vec<usize>,
    /// Whether an unknown name is a new variable.
    pub(crate) is_open: bool,
    indices: HashMap<String, u16>,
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
    pub(crate) fn from_list(variables: &[impl AsRef<str>]) -> Result<Self> {
        let mut names = Self::default();
        for name in variables.iter().map(AsRef::as_ref) {
            let mut scanner = Scanner::new(name, 0);
            if scanner.token != Token::Name || read_name(&mut scanner, true) != name {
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
        if self.indices.contains_key(name) {
            return Err(Invalid.at(at, format!("the variable `{}` is declared twice", shortened(name))));
        }
        self.variable_or_new(name, at)
    }

    pub(crate) fn variable_or_new(&mut self, name: &str, at: usize) -> Result<u16> {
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

    #[inline]
    pub(crate) fn variable(&self, name: &str) -> Option<u16> {
        self.indices.get(name).copied()
    }

    /// Each variable, with the place where it first stands.
    pub(crate) fn located(&self) -> impl Iterator<Item = (&str, usize)> {
        self.variables.iter().map(String::as_str).zip(self.places.iter().copied())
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
        let stem = name.split('(').next().filter(|stem| stem.len() > 2 && *stem != name);
        if let Some(function) = stem.filter(|stem| !self.variables.iter().any(|variable| variable.starts_with(stem))) {
            return refuse_function(function, at);
        }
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

/// The names from one to another: letters, or names that differ in their numbers, the last of which runs fastest.
pub(crate) fn names_between(first: &str, last: &str, at: usize) -> Result<Option<Vec<String>>> {
    if let (&[low], &[high]) = (first.as_bytes(), last.as_bytes()) {
        let is_range = low <= high && (low..=high).all(|letter| letter.is_ascii_alphabetic());
        return Ok(is_range.then(|| (low..=high).map(|letter| char::from(letter).into()).collect()));
    }
    let (mut names, mut parts) = (vec![String::new()], last.split_inclusive('_'));
    for part in first.split_inclusive('_') {
        let Some(other) = parts.next() else { return Ok(None) };
        let bar = if part.ends_with('_') { "_" } else { "" };
        let longer: Vec<_> = match [part, other].map(|part| split_index(part.trim_end_matches('_'))) {
            _ if part == other => vec![part.to_owned()],
            [(stem, Some(low)), (same, Some(high))] if stem == same && low < high => {
                if (high - low + 1).saturating_mul(names.len()) > limits::VARIABLES {
                    return Err(too_many_variables(at));
                }
                (low..=high).map(|index| format!("{stem}{index}{bar}")).collect()
            }
            _ => return Ok(None),
        };
        names = names.iter().flat_map(|name| longer.iter().map(move |part| format!("{name}{part}"))).collect();
    }
    Ok(parts.next().is_none().then_some(names))
}

/// The stem of `x12`, and its number.
pub(crate) fn split_index(name: &str) -> (&str, Option<usize>) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    name[stem.len()..].parse::<u32>().map_or((name, None), |index| (stem, Some(index as usize)))
}
