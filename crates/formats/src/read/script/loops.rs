//! Loops, conditions and functions. None is run, so each has to be one that only shows what there is.

use super::language::Meaning;
use super::language::Operator::*;
use super::source::string_length;
use super::state::Script;
use super::syntax::{Span, Syntax};
use super::variables::checked_name;
use crate::error::Result;
use crate::expression::{Scanner, Token};
use crate::read::rewritten::lines;

impl Script<'_> {
    /// Passes over an indented loop that comes before the question and assigns nothing, and tells where it ends.
    pub(super) fn pass_loop(&mut self, control: Scanner) -> Result<Option<usize>> {
        let header = control.rest().lines().next().unwrap_or_default();
        let Some((targets, _)) = header.strip_prefix("for ").and_then(|rest| rest.split_once(" in ")) else {
            return Ok(None);
        };
        let indent = |line: &str| line.len() - line.trim_start().len();
        let own = self.code[..control.at].rsplit('\n').next().map_or(0, str::len);
        let after = lines(control.rest()).skip(1).find(|(_, line)| !line.trim().is_empty() && indent(line) <= own);
        let Some((length, line)) =
            after.filter(|_| self.language.indents && control.at == self.at && !self.has_asked())
        else {
            return Ok(None);
        };
        let span =
            Span { at: control.at, end: control.at + length + if line.trim() == "end" { line.len() } else { 0 } };
        // Within parentheses, `=` gives an option.
        let mut depth = 0;
        for c in self.text(span).replace("==", "").chars() {
            depth += i32::from(c == '(') - i32::from(c == ')');
            if c == '=' && depth <= 0 {
                return Ok(None);
            }
        }
        if self.check_only_shows(span).is_err()
            || self.text(span).matches("for ").count() > 1
            || self.text(span).contains(":=")
        {
            return Ok(None);
        }
        for name in targets.split([',', ' ', '(', ')']).filter(|name| !name.is_empty()) {
            self.bind(checked_name(name, span)?, self.unread(span, &[]).at(span), None)?;
        }
        Ok(Some(span.end))
    }

    /// Passes over the rest of the script, whose first statement has a loop or the like, if it only shows what there is.
    pub(super) fn pass_control(&mut self, control: Scanner) -> Result<()> {
        let (line, language) = (control.rest().lines().next().unwrap_or_default(), self.language.clone());
        let mut rest = Span { at: self.at, end: self.code.len() };
        // What a loop runs through is evaluated once, and may be the basis.
        if let Some(end) = line.find(" in ").filter(|_| control.word() == "for").map(|index| control.at + index) {
            let mut syntax = Syntax::new(&language, self.code, end + " in ".len());
            if syntax.expression(1).and_then(|list| self.value(&list)).is_ok() {
                self.check_only_shows(Span { end, ..rest })?;
                rest.at = syntax.scanner.at;
            }
        }
        let has_ideal = self.bindings.values().chain(&self.unnamed).any(|binding| binding.value.is_ideal());
        if !self.has_asked() && (!has_ideal || self.text(rest).replace("==", "").contains(['=', '~'])) {
            let advice = "a script is not run, so write out the polynomials";
            return Err(self.unsupported(Span { at: control.at, ..rest }, "the loop, condition or function", advice));
        }
        self.check_only_shows(rest)
    }

    /// Refuses code that is not evaluated, unless each function in it is one that cannot matter.
    pub(super) fn check_only_shows(&self, span: Span) -> Result<()> {
        let (mut scanner, language) = (Scanner::without_comments(&self.code[..span.end], span.at), &self.language);
        while scanner.token != Token::End {
            let (at, word) = (scanner.at, language.name_at(&scanner));
            match string_length(language, scanner.rest()) {
                Some(length) if !self.code[..at].ends_with('f') => scanner.take(length),
                _ if word.is_empty() => scanner.take(scanner.rest().chars().next().map_or(1, char::len_utf8)),
                _ => scanner.take(word.len()),
            }
            let is_called = match scanner.token {
                _ if word.is_empty() || scanner.starts_line || self.bindings.contains_key(word) => false,
                Token::Sign(bracket @ ('(' | '[')) => language.has(Call(bracket)) || language.juxtaposition == Apply,
                Token::Name => {
                    language.juxtaposition == Apply && language.meaning(scanner.word()) != Some(Meaning::Control)
                }
                _ => false,
            };
            let matters = match language.meaning(word) {
                Some(Meaning::Operation) => true,
                Some(Meaning::Basis(_) | Meaning::Solve(_)) | None => is_called,
                Some(Meaning::Shows | Meaning::Control | Meaning::Generators | Meaning::Same) => false,
                Some(_) => is_called && !self.has_asked(),
            };
            if matters {
                let advice = "a script is not run, so take it out of the loop, condition, function or string";
                return Err(self.unsupported(Span { at, end: at + word.len() }, "here the function", advice));
            }
        }
        Ok(())
    }
}
