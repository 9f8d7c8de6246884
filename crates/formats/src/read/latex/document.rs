//! What stands around the formulas, and what they say of the ring.

use super::cells::{Break, is_name};
use super::cursor::{Cursor, outer};
use super::translator::{DISPLAYS, Translator, is_among, refuse_words};
use crate::error::{ReadErrorKind::*, ReadWarning, Result};
use crate::expression::{Scanner, Token, names_between};
use crate::limits;
use crate::read::labels::check_words;

/// Commands around the formulas whose argument is not a part of the text.
const STRUCTURE: &str = "begin end documentclass usepackage label section subsection title newcommand";

impl Translator<'_> {
    /// Reads all the formulas, and the words around them.
    pub(super) fn document(&mut self) -> Result<()> {
        let text = self.cursor.text;
        // The ring of our own output stands in its first line.
        if let Some((_, order)) =
            text.strip_prefix("% In $").and_then(|it| it.lines().next()?.split_once("$, ordered by "))
        {
            self.ring("% In $".len())?;
            (self.declared.order, self.cursor.at) = (order.parse().ok(), 0);
        }
        let mut code = text.lines().filter(|line| !line.trim_start().starts_with('%'));
        let is_delimited =
            text.split("\\begin{").skip(1).any(|it| is_among(it.split(['}', '*']).next().unwrap_or(it), DISPLAYS))
                || code
                    .any(|line| line.contains('$') || line.contains("\\(") || line.replace("\\\\", "").contains("\\["));
        let (has_plain_lines, mut has_prose) = (!is_delimited && !text.contains("\\\\"), false);
        while !self.cursor.rest().is_empty() && (!is_delimited || self.prose(&mut has_prose)?) {
            let start = self.cells.list.len();
            self.formula(has_plain_lines)?;
            // `$x$` and `$x, y$` are a part of a sentence.
            if has_prose && self.cells.list.iter().skip(start).all(|cell| is_name(&cell.plain.text)) {
                self.cells.list.truncate(start);
            }
        }
        Ok(())
    }

    /// Moves past words, and tells whether a formula starts after them.
    fn prose(&mut self, has_prose: &mut bool) -> Result<bool> {
        while !self.cursor.skip_blanks().is_empty() {
            let (at, word) = (self.cursor.at, self.cursor.take_while(char::is_alphanumeric));
            let is_before_field = self.cursor.rest().trim_start_matches([' ', '$', '\\', '(']).starts_with("mathbb");
            *has_prose |= word != "and" && word.contains(char::is_alphabetic);
            // Before the first formula an unknown word is a part of a title. After one, it may say what that is for.
            match (is_before_field && matches!(word, "over" | "in")) || check_words(word, at)? {
                true => {}
                false if !self.cells.list.is_empty() => return Err(refuse_words(word, at)),
                false => {
                    self.warnings = vec![ReadWarning::at(at, "the words before the first formula are passed over")]
                }
            }
            if self.cursor.accept(&["$$", "$", "\\[", "\\("]) {
                return Ok(true);
            }
            let start = self.cursor;
            if word.is_empty() && !self.cursor.accept(&["{"]) && is_among(self.cursor.raw(), STRUCTURE) {
                self.cursor.skip_option();
                if is_among(self.cursor.raw().trim_end_matches('*'), DISPLAYS) && start.rest().starts_with("\\begin") {
                    self.cursor = start;
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    pub(super) fn set_characteristic(&mut self, digits: &str, at: usize) -> Result<()> {
        let mut scanner = Scanner::new(digits, 0);
        let Some((new, _)) = scanner.characteristic().ok().filter(|_| scanner.token == Token::End) else {
            return Err(
                Unsupported.at(at, "these coefficients are not supported: expected the rationals or a prime field")
            );
        };
        match self.declared.characteristic.replace((new.clone(), None)) {
            Some((old, _)) if old != new => Err(Unsupported.at(at, "a second field or modulus is not supported")),
            _ => Ok(()),
        }
    }

    /// Reads the ring of the polynomials before, or the field of the variables before, as in `x, y \in \mathbb{R}`.
    pub(super) fn membership(&mut self, at: usize) -> Result<()> {
        if self.ring(self.cursor.at)? {
            return Ok(());
        }
        let is_tuple = |text: &str| text.starts_with('(') && text.trim_matches(['(', ')']).split(", ").all(is_name);
        let mut before = self.cells.pop_if(|text| is_name(text) || is_tuple(text));
        let power = if self.cursor.accept(&["^"]) { self.cursor.raw() } else { "1" };
        if before.is_none() || self.cursor.text[at..self.cursor.at].contains('Q') || power.parse::<usize>().is_err() {
            let message =
                "this membership is not supported: only variables may be said to lie in R, C or a prime field";
            return Err(Unsupported.at(at, message));
        }
        while before == Some(Break::Comma) {
            before = self.cells.pop_if(is_name);
        }
        Ok(())
    }

    /// Reads the field that starts at `at`, and its variables if they follow in brackets. Tells whether they do.
    pub(super) fn ring(&mut self, at: usize) -> Result<bool> {
        self.cursor.at = at;
        let name = Some(self.cursor.raw())
            .filter(|name| !matches!(*name, "mathbb" | "Bbb"))
            .unwrap_or_else(|| self.cursor.raw());
        match (name, self.cursor.accept(&["_"]).then(|| self.cursor.raw())) {
            ("K" | "k" | "Bbbk", None) => {}
            ("Q" | "R" | "C" | "QQ" | "RR" | "CC", None) => self.set_characteristic("0", at)?,
            ("F" | "Z" | "FF" | "ZZ", Some(prime)) => self.set_characteristic(prime, at)?,
            _ => self.set_characteristic("", at)?,
        }
        self.drop_definition(Break::Comma, at);
        let (Cursor { text, at: start }, rest) = (self.cursor, self.cursor.rest());
        if !rest.starts_with('[') {
            return Ok(false);
        }
        let length = outer(rest, '[', ']').next().filter(|_| !self.is_in_ring);
        let end = start + length.ok_or_else(|| Invalid.at(at, "expected the variables of the ring"))?.0;
        let cursor = Cursor { text: &text[..end], at: start + 1 };
        let mut list = Translator { cursor, given: self.given, is_in_ring: true, ..Translator::default() };
        list.formula(false)?;
        let (written, mut names) = (Vec::from_iter(list.cells.list.iter().map(|cell| &*cell.plain.text)), Vec::new());
        for (index, &name) in written.iter().enumerate() {
            let ends = written.get(index.wrapping_sub(1)).zip(written.get(index + 1)).filter(|_| name == "…");
            match ends.map(|(first, last)| names_between(first, last, at)).transpose()?.flatten().as_deref() {
                Some([_, between @ .., _]) if names.len() < limits::VARIABLES => names.extend_from_slice(between),
                _ if name == "…" => return Err(Unsupported.at(at, "write out the variables that the dots stand for")),
                _ => names.push(name.to_owned()),
            }
        }
        self.cursor.at = end + 1;
        match self.declared.variables.replace(names.clone()) {
            Some(earlier) if earlier != names => Err(Unsupported.at(at, "a second ring is not supported")),
            _ => Ok(true),
        }
    }
}
