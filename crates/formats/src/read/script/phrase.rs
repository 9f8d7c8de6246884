//! A stretch of code, and how it comes apart at its brackets and operators.

use std::borrow::Cow;

use crate::ReadError;
use crate::error::{ReadErrorKind::Unsupported, shortened};
use crate::expression::{Scanner, Token};

/// Code with no blank at either end. Offsets count in the whole code.
#[derive(Clone, Copy, Debug)]
pub(super) struct Phrase<'t> {
    /// The code up to the end of the phrase.
    code: &'t str,
    pub(super) at: usize,
    has_angle_brackets: bool,
}

/// The length of the string that starts at `at`, if one does. It ends on its line.
pub(super) fn string_length(text: &str, at: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let quote = *bytes.get(at).filter(|&&byte| byte == b'"' || byte == b'\'')?;
    if quote == b'\'' && at > 0 && (bytes[at - 1].is_ascii_alphanumeric() || bytes[at - 1] == b'\'') {
        return None;
    }
    let length = bytes[at + 1..].iter().position(|&byte| byte == quote || byte == b'\n')?;
    (bytes[at + 1 + length] == quote).then_some(length + 2)
}

pub(super) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl<'t> Phrase<'t> {
    pub(super) fn whole(code: &'t str, has_angle_brackets: bool) -> Self {
        Self { code, at: 0, has_angle_brackets }.between(0, code.len())
    }

    pub(super) fn between(self, start: usize, end: usize) -> Self {
        let text = self.code[start..end].trim_start();
        let at = end - text.len();
        Self { code: &self.code[..at + text.trim_end().len()], at, ..self }
    }

    pub(super) fn from(self, start: usize) -> Self {
        self.between(start, self.end())
    }

    pub(super) fn end(self) -> usize {
        self.code.len()
    }

    pub(super) fn text(self) -> &'t str {
        &self.code[self.at..]
    }

    /// The phrase up to an offset, and from there on.
    pub(super) fn around(self, offset: usize) -> (&'t str, &'t str) {
        (&self.code[self.at..offset], &self.code[offset..])
    }

    pub(super) fn is_empty(self) -> bool {
        self.at == self.end()
    }

    pub(super) fn scanner(self) -> Scanner<'t> {
        Scanner::without_comments(self.code, self.at)
    }

    /// The word that the phrase starts with, and the rest.
    pub(super) fn first_word(self) -> (&'t str, Self) {
        let length = self.text().find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(self.text().len());
        (&self.text()[..length], self.from(self.at + length))
    }

    /// The name that the phrase is, with its indices.
    pub(super) fn name(self) -> Option<Cow<'t, str>> {
        let mut scanner = self.scanner();
        (scanner.token == Token::Name).then(|| scanner.script_name()).filter(|_| scanner.token == Token::End)
    }

    /// What stands between the quotes, if the phrase is a string.
    pub(super) fn string(self) -> Option<Self> {
        let is_string = string_length(self.code, self.at) == Some(self.text().len());
        is_string.then(|| self.between(self.at + 1, self.end() - 1))
    }

    fn opens(self, at: usize) -> bool {
        match self.code.as_bytes()[at..] {
            [b'(' | b'[' | b'{', ..] => true,
            [b'<', b'=' | b'>', ..] => false,
            [b'<', ..] if self.has_angle_brackets => {
                let before = self.code[..at].trim_end_matches(' ');
                let follows_operand = before.ends_with(|c: char| c.is_alphanumeric() || c == ')' || c == ']');
                // Magma's `R<x, y>` and `ideal<R | f>` have a name before the bracket, and a comparison has no partner.
                !follows_operand || before.ends_with("ideal") || self.has_closing_angle(at)
            }
            _ => false,
        }
    }

    fn has_closing_angle(self, at: usize) -> bool {
        self.code[at + 1..].bytes().find(|byte| b"<>;=".contains(byte)) == Some(b'>')
    }

    /// The offset after the character, string or bracketed group at `at`; nothing if a bracket stays open.
    pub(super) fn after(self, mut at: usize) -> Option<usize> {
        let (bytes, mut open) = (self.code.as_bytes(), Vec::new());
        loop {
            match *bytes.get(at)? {
                b'"' | b'\'' => at += string_length(self.code, at).unwrap_or(1) - 1,
                b')' | b']' | b'}' => while open.pop() == Some(b'<') {},
                b'>' if open.last() == Some(&b'<') && bytes[at - 1] != b'-' => _ = open.pop(),
                byte @ (b'(' | b'[' | b'{' | b'<') if self.opens(at) => open.push(byte),
                _ => {}
            }
            at += 1;
            if open.is_empty() {
                return Some(self.code.ceil_char_boundary(at));
            }
        }
    }

    /// The offset of each character, string and group that lies in no brackets.
    pub(super) fn outer(self) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(self.at), move |&at| self.after(at)).take_while(move |&at| at < self.end())
    }

    /// The offset of each character and string, in brackets or not.
    pub(super) fn unquoted(self) -> impl Iterator<Item = usize> {
        let after = move |&at: &usize| {
            Some(at + string_length(self.code, at).unwrap_or(self.code[at..].chars().next()?.len_utf8()))
        };
        std::iter::successors(Some(self.at), after).take_while(move |&at| at < self.end())
    }

    /// The first bracket that stays open.
    pub(super) fn unclosed(self) -> Option<usize> {
        self.outer().last().filter(|&at| self.after(at).is_none())
    }

    /// Where `sign` stands outside all brackets. A word counts only as a whole.
    fn places(self, sign: &str) -> impl Iterator<Item = usize> {
        let is_word = move |at: Option<usize>| {
            at.and_then(|at| self.code.as_bytes().get(at)).is_some_and(|&byte| is_word_byte(byte))
        };
        let is_whole =
            move |at: usize| !is_word(Some(at)) || !(is_word(at.checked_sub(1)) || is_word(Some(at + sign.len())));
        let mut free = 0;
        self.outer().filter(move |&at| {
            let is_sign = at >= free && self.code[at..].starts_with(sign) && is_whole(at);
            free = if is_sign { at + sign.len() } else { free };
            is_sign
        })
    }

    pub(super) fn split_once(self, sign: &str) -> Option<(Self, Self)> {
        self.places(sign).next().map(|at| (self.between(self.at, at), self.from(at + sign.len())))
    }

    /// The parts between the signs: one at least.
    pub(super) fn split(self, sign: &str) -> Vec<Self> {
        let mut start = self.at;
        let part = |at: usize| self.between(std::mem::replace(&mut start, at + sign.len()), at);
        self.places(sign).chain([self.end()]).map(part).collect()
    }

    /// The parts between commas. A comma may follow the last.
    pub(super) fn items(self) -> Vec<Self> {
        let mut items = self.split(",");
        items.pop_if(|last| last.is_empty());
        items
    }

    /// What stands before the group that ends the phrase, the group's opening bracket, and what it holds.
    pub(super) fn last_group(self) -> Option<(Self, char, Self)> {
        if !self.text().ends_with([')', ']', '}', '>']) {
            return None;
        }
        let at = self.outer().last().filter(|&at| self.opens(at) && self.after(at).is_some())?;
        Some((self.between(self.at, at), self.code.as_bytes()[at].into(), self.between(at + 1, self.end() - 1)))
    }

    /// The opening bracket and what it holds, if the phrase is one group.
    pub(super) fn group(self) -> Option<(char, Self)> {
        let is_group = !self.is_empty() && self.opens(self.at) && self.after(self.at) == Some(self.end());
        is_group.then(|| (self.code.as_bytes()[self.at].into(), self.between(self.at + 1, self.end() - 1)))
    }

    /// The items of a list in any brackets, or else the phrase itself.
    pub(super) fn listed(self) -> Vec<Self> {
        self.group().map_or(self, |group| group.1).items()
    }

    /// The function and its arguments, if the phrase is a word and a group.
    pub(super) fn call(self) -> Option<(&'t str, Self)> {
        let (word, rest) = self.first_word();
        Some((word, rest.group().filter(|_| word.starts_with(char::is_alphabetic))?.1))
    }

    /// The object, the method and the arguments of `a.b(c)`.
    pub(super) fn method(self) -> Option<(Self, &'t str, Self)> {
        let (head, _, arguments) = self.last_group().filter(|group| group.1 == '(')?;
        let object = head.text().trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
        let method = Some(&head.text()[object.len()..]).filter(|method| method.starts_with(char::is_alphabetic))?;
        Some((self.between(self.at, self.at + object.strip_suffix('.')?.len()), method, arguments))
    }

    /// The name and the value of `name = value`, `name => value` or `name -> value`.
    pub(super) fn option(self) -> Option<(&'t str, Self)> {
        let (name, rest) = self.first_word();
        let sign = ["=>", "->", ":=", "="].into_iter().find(|sign| rest.text().starts_with(sign))?;
        (!name.is_empty() && !rest.text().starts_with("==")).then(|| (name, rest.from(rest.at + sign.len())))
    }

    /// The error that this `what` is not supported, with what to do.
    pub(super) fn unsupported(self, what: &str, advice: &str) -> ReadError {
        let shown = shortened(self.text().lines().next().unwrap_or_default());
        Unsupported.at(self.at, format!("{what} `{shown}` is not supported: {advice}"))
    }
}
