//! The ways to declare variables: names, ranges of them, and strings.

use std::ops::Range;

use super::phrase::Phrase;
use super::state::{Script, Value};
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Names, too_many_variables};
use crate::{ReadError, limits};

/// Bytes in the stem of a range, which every name in it repeats.
const LONGEST_STEM: usize = 256;

impl<'t> Script<'t> {
    /// The variables with these names, which have to be distinct.
    pub(super) fn declare(&mut self, names: &[String], at: usize) -> Result<Vec<u16>> {
        self.spend(names.len(), at)?;
        Names::from_list(names).map_err(|error| error.moved_to(Some(at)))?;
        let variables: Vec<_> = names.iter().map(|name| self.parser.names.index(name, at)).collect::<Result<_>>()?;
        self.symbols.extend(&variables);
        Ok(variables)
    }

    /// The names in Macaulay2's `x`, `a..d`, `x_1..x_n`, `x_(1,1)..x_(2,3)`, `vars(0..3)` or `gens R`.
    pub(super) fn macaulay2_names(&mut self, item: Phrase<'t>) -> Result<Vec<String>> {
        let item = match item.first_word() {
            ("symbol" | "local", rest) if !rest.is_empty() => rest,
            _ => item.group().filter(|group| group.1.split_once(",").is_none()).map_or(item, |group| group.1),
        };
        if let Some(("vars", range)) = item.call()
            && let Some((first, last)) = range.split_once("..")
        {
            let (first, last) = (self.count(first)?, self.count(last)?);
            let letters: Vec<_> = ('a'..='z').chain('A'..='Z').map(String::from).collect();
            return Ok(letters.get(first..=last).ok_or_else(|| unknown_range(item))?.to_vec());
        }
        if let Some((first, last)) = item.split_once("..") {
            return self.range(first, last)?.ok_or_else(|| unknown_range(item));
        }
        match item.name().filter(|_| !matches!(self.bound(item), Some(Ok(Value::List { .. })))) {
            Some(name) => Ok(vec![name.into_owned()]),
            None => {
                Ok(self.variables(item)?.iter().map(|&v| self.parser.names.variables[usize::from(v)].clone()).collect())
            }
        }
    }

    fn range(&mut self, first: Phrase<'t>, last: Phrase<'t>) -> Result<Option<Vec<String>>> {
        let (Some((stem, lows)), Some((other_stem, highs))) = (subscripted(first), subscripted(last)) else {
            let ends = [first, last].map(|end| split_index(end.text()));
            return Ok(match ends {
                [(stem, Some(low)), (other, Some(high))] if stem == other => {
                    Some(numbered(stem, low..high + 1, first.at)?)
                }
                _ => letters(first.text(), last.text()),
            });
        };
        if stem != other_stem || lows.len() != highs.len() {
            return Ok(None);
        }
        let mut names = vec![stem.to_owned()];
        for (low, high) in lows.into_iter().zip(highs) {
            let indices = self.count(low)?..self.count(high)? + 1;
            if indices.len().saturating_mul(names.len()) > limits::VARIABLES {
                return Err(too_many_variables(first.at));
            }
            let longer = names.iter().map(|name| numbered(&format!("{name}_"), indices.clone(), first.at));
            names = longer.collect::<Result<Vec<_>>>()?.concat();
        }
        Ok(Some(names))
    }

    /// The names in Sage's `'x,y'`, `['x', 'y']`, or, with a count, `'xy'` and `'x'`.
    pub(super) fn sage_names(&mut self, written: Phrase<'t>, count: Option<usize>) -> Result<Vec<String>> {
        let mut names = Vec::new();
        for item in self.resolved(written).listed() {
            match item.string() {
                Some(string) => names.extend(string.text().split(',').map(|name| name.trim().to_owned())),
                None => names
                    .extend(self.variables(item)?.iter().map(|&v| self.parser.names.variables[usize::from(v)].clone())),
            }
        }
        match (&names[..], count) {
            ([name], Some(count @ 2..)) if name.len() == count && name.bytes().all(|c| c.is_ascii_alphabetic()) => {
                Ok(name.chars().map(String::from).collect())
            }
            ([stem], Some(count @ 2..)) => numbered(stem, 0..count, written.at),
            _ => Ok(names),
        }
    }
}

/// The names in SymPy's `'x y'`, `'x, y'`, `'x1:4'` or `'a:d'`.
pub(super) fn sympy_names(string: Phrase) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for word in string.text().split([',', ' ']).filter(|word| !word.is_empty()) {
        match word.replace(['(', ')'], "").split_once(':') {
            None => names.push(word.to_owned()),
            Some((start, end)) => {
                let (stem, low) = split_index(start);
                names.extend(match end.parse::<u32>() {
                    Ok(end) => numbered(stem, low.unwrap_or(0)..end as usize, string.at)?,
                    Err(_) => {
                        letters(if start.is_empty() { "a" } else { start }, end).ok_or_else(|| unknown_range(string))?
                    }
                });
            }
        }
        if names.len() > limits::VARIABLES {
            return Err(too_many_variables(string.at));
        }
    }
    Ok(names)
}

/// `stem` with each of these numbers after it.
pub(super) fn numbered(stem: &str, indices: Range<usize>, at: usize) -> Result<Vec<String>> {
    if indices.len() > limits::VARIABLES {
        return Err(too_many_variables(at));
    }
    if stem.len() > LONGEST_STEM {
        return Err(
            Limit.at(at, format!("the name `{}` is past the limit of {LONGEST_STEM} characters", shortened(stem)))
        );
    }
    Ok(indices.map(|index| format!("{stem}{index}")).collect())
}

/// The letters from one to another.
fn letters(first: &str, last: &str) -> Option<Vec<String>> {
    let (&[first], &[last]) = (first.as_bytes(), last.as_bytes()) else { return None };
    let is_range = first <= last && (first..=last).all(|letter| letter.is_ascii_alphabetic());
    is_range.then(|| (first..=last).map(|letter| char::from(letter).into()).collect())
}

/// The stem of `x12`, and its number.
pub(super) fn split_index(name: &str) -> (&str, Option<usize>) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match name[stem.len()..].parse::<u32>() {
        Ok(index) => (stem, Some(index as usize)),
        Err(_) => (name, None),
    }
}

/// The stem and the indices of `x_1` or `x_{1,2}`.
fn subscripted(phrase: Phrase<'_>) -> Option<(&str, Vec<Phrase<'_>>)> {
    let (stem, _) = phrase.text().split_once('_')?;
    Some((stem, phrase.from(phrase.at + stem.len() + 1).listed()))
}

fn unknown_range(range: Phrase) -> ReadError {
    range.unsupported("the range", "name the variables one by one")
}
