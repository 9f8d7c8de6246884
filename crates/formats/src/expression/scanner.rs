//! Characters to tokens: blanks, comments, and the many ways to type a sign.

use super::functions::explain_sign;
use crate::ReadError;
use crate::error::{ReadErrorKind::*, Result, shortened};

/// What comes next. Numbers and names are told by their first character, and read by whoever wants them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Number,
    Name,
    Superscript,
    /// Any other character. A typographic sign is given as its ASCII twin, and `**` as `^`.
    Sign(char),
    End,
}

/// A position in a text, always at the start of a token.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scanner<'t> {
    pub(crate) text: &'t str,
    pub(crate) at: usize,
    pub(crate) token: Token,
    /// The offset just after the last token.
    pub(crate) previous_end: usize,
    /// Whether a line ends between the last token and this one.
    pub(crate) starts_line: bool,
    /// The bytes in a sign.
    width: usize,
    has_comments: bool,
    has_slash_comments: bool,
}

impl<'t> Scanner<'t> {
    pub(crate) fn new(text: &'t str, at: usize) -> Self {
        Self::start(text, at, true)
    }

    /// A scanner for one polynomial, in which `//` is more likely to divide than to start a comment.
    pub(crate) fn of_polynomial(text: &'t str, at: usize) -> Self {
        Self { has_slash_comments: false, ..Self::new(text, at) }
    }

    /// A scanner for a text whose own kind of comments has been taken out, so that `#` and `//` are signs.
    pub(crate) fn without_comments(text: &'t str, at: usize) -> Self {
        Self::start(text, at, false)
    }

    fn start(text: &'t str, at: usize, has_comments: bool) -> Self {
        let mut scanner = Self {
            text,
            at,
            token: Token::End,
            previous_end: at,
            starts_line: true,
            width: 0,
            has_comments,
            has_slash_comments: true,
        };
        scanner.skip_blanks();
        scanner
    }

    /// The text from this token on.
    #[inline]
    pub(crate) fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    /// What stands between the last token and this one.
    #[inline]
    pub(crate) fn gap(&self) -> &'t str {
        &self.text[self.previous_end..self.at]
    }

    /// Moves past `length` bytes, to the next token.
    #[inline]
    pub(crate) fn take(&mut self, length: usize) {
        self.at += length;
        self.previous_end = self.at;
        self.starts_line = false;
        self.width = 1;
        self.token = match self.text.as_bytes()[self.at..] {
            [b'0'..=b'9', ..] => Token::Number,
            [b'a'..=b'z' | b'A'..=b'Z', ..] => Token::Name,
            [sign @ (b'+' | b'-' | b'*' | b'^'), b'0'..=b'9' | b'a'..=b'z', ..] => Token::Sign(sign.into()),
            _ => return self.skip_blanks(),
        };
    }

    /// Moves past this token, whatever it is.
    pub(crate) fn skip(&mut self) {
        self.take(match self.token {
            Token::Name => self.word().len(),
            Token::Number => self.digits().len().max(1),
            _ => self.width,
        });
    }

    /// Moves past `sign` if it comes next.
    #[inline]
    pub(crate) fn accept(&mut self, sign: char) -> bool {
        let is_next = self.token == Token::Sign(sign);
        if is_next {
            self.take(self.width);
        }
        is_next
    }

    pub(crate) fn expect(&mut self, sign: char) -> Result<()> {
        if self.accept(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    /// Moves past `word` if it comes next.
    pub(crate) fn accept_word(&mut self, word: &str) -> bool {
        let is_next = self.word() == word;
        if is_next {
            self.take(word.len());
        }
        is_next
    }

    /// The letters, digits and underscores that start here.
    #[inline]
    pub(crate) fn word(&self) -> &'t str {
        let rest = self.rest();
        let ascii = rest.bytes().position(|byte| !byte.is_ascii_alphanumeric() && byte != b'_').unwrap_or(rest.len());
        if rest.as_bytes().get(ascii).is_none_or(u8::is_ascii) {
            return &rest[..ascii];
        }
        rest.split(|c| !continues_name(c)).next().unwrap_or_default()
    }

    /// The digits that start here.
    #[inline]
    pub(crate) fn digits(&self) -> &'t str {
        leading_digits(self.rest())
    }

    /// Whether a number such as `(2.1)` comes next, which is set apart at the end of its line.
    pub(crate) fn is_at_tag(&self) -> bool {
        let Some(inside) = self.rest().strip_prefix('(').filter(|_| !self.starts_line && !self.gap().is_empty()) else {
            return false;
        };
        let after = inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let next =
            after.strip_prefix(')').filter(|_| after.len() < inside.len()).map(|it| it.trim_start_matches([' ', '\t']));
        next.is_some_and(|next| next.is_empty() || next.starts_with(['\n', '#', ',', ';', '.']))
    }

    /// Reads a whole number that is described as `what`.
    pub(crate) fn count(&mut self, what: &str) -> Result<usize> {
        let count = self.digits().parse().map_err(|_| self.expected(what))?;
        self.skip();
        Ok(count)
    }

    /// The error for finding this token in the place of `what`.
    #[cold]
    pub(crate) fn expected(&self, what: &str) -> ReadError {
        let (rest, at) = (self.rest(), self.at);
        let found = match self.token {
            Token::End => return Invalid.at(self.previous_end, format!("expected {what}, but nothing follows")),
            Token::Sign('#') if rest.starts_with("/*") => return Invalid.at(at, "this comment is never closed"),
            Token::Sign('#') if rest.starts_with("//") => {
                return Ambiguous.at(at, "`//` could be a division or a comment here: write `/` or `#`");
            }
            Token::Sign('#') if rest.starts_with("--") => {
                return Ambiguous.at(at, "`--` could be two signs or a comment here: write `+` or `#`");
            }
            Token::Sign(c) if !c.is_ascii_graphic() => {
                format!("the character `{}` (U+{:04X})", shortened(&c.to_string()), u32::from(c))
            }
            Token::Sign(_) | Token::Superscript => format!("`{}`", &rest[..self.width]),
            Token::Number => format!(
                "the number `{}`",
                shortened(rest.split(|c| !matches!(c, '0'..='9' | '.')).next().unwrap_or(rest))
            ),
            Token::Name => format!("`{}`", shortened(self.word())),
        };
        let cause = explain_sign(rest).map(|cause| format!(": {cause}")).unwrap_or_default();
        Invalid.at(at, format!("expected {what}, found {found}{cause}"))
    }

    /// Moves to the next token. What may or may not start a comment is left as the sign `#`, which nothing accepts.
    fn skip_blanks(&mut self) {
        loop {
            let rest = self.rest();
            let Some(c) = rest.chars().next() else {
                (self.token, self.width) = (Token::End, 0);
                return;
            };
            self.width = c.len_utf8();
            let after = &rest[self.width..];
            let line_length = || rest.find('\n').unwrap_or(rest.len());
            self.token = match c {
                '0'..='9' => Token::Number,
                '.' if !leading_digits(after).is_empty() => Token::Number,
                '*' if after.starts_with('*') => {
                    self.width = 2;
                    Token::Sign('^')
                }
                // MATLAB's `.*` and `.^`.
                '.' if after.starts_with(['*', '^']) => {
                    self.width = 2;
                    Token::Sign(after.as_bytes()[0].into())
                }
                '-' | '/' | '#' | '%' if !self.has_comments => Token::Sign(c),
                '-' if after.starts_with("- ") => Token::Sign('#'),
                '/' if after.starts_with('/') && self.may_be_division(&after[1..]) => Token::Sign('#'),
                '/' if after.starts_with('*') => match after[1..].find("*/") {
                    Some(length) => {
                        self.starts_line |= after[1..][..length].contains('\n');
                        self.at += length + 4;
                        continue;
                    }
                    None => {
                        self.width = rest.len();
                        Token::Sign('#')
                    }
                },
                _ if c == '#' || (c == '%' && self.starts_line) || (c == '/' && after.starts_with('/')) => {
                    self.at += line_length();
                    continue;
                }
                _ if is_blank(c) => {
                    self.starts_line |= c == '\n';
                    self.at += self.width;
                    continue;
                }
                _ if superscript_digit(c).is_some() || c == '⁻' => Token::Superscript,
                _ if (c.is_alphabetic() && c != 'ˆ') || (c == '_' && leading_digits(after).is_empty()) => Token::Name,
                _ => Token::Sign(ascii_twin(c)),
            };
            return;
        }
    }

    /// Whether `//` stands between two operands, as in Python's `x // 2 + y` and Julia's `1//(2^3)`, and not before words.
    fn may_be_division(&self, after: &str) -> bool {
        let follows_operand = self.text[..self.previous_end].ends_with(|c| continues_name(c) || c == ')');
        let (operand, is_apart) = (after.trim_start_matches(' '), self.at > self.previous_end);
        let words = operand.trim_start_matches(|c: char| c.is_ascii_digit() || "(). ".contains(c));
        let has_word = words.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2;
        let is_number = operand.starts_with(|c: char| c.is_ascii_digit() || c == '(');
        let is_tight = !is_apart && operand.len() == after.len() && !has_word;
        !self.has_slash_comments
            || (!self.starts_line && follows_operand && (is_tight || (is_number && !(is_apart && has_word))))
    }
}

#[inline]
pub(crate) fn leading_digits(text: &str) -> &str {
    &text[..text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len())]
}

pub(crate) fn superscript_digit(c: char) -> Option<u64> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c).map(|value| value as u64)
}

fn continues_name(c: char) -> bool {
    c.is_ascii_digit() || (c.is_alphabetic() && c != 'ˆ') || matches!(c, '_' | '₀'..='₉')
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

pub(crate) fn ascii_twin(c: char) -> char {
    match c {
        '−' | '\u{2010}'..='\u{2014}' | '﹣' => '-',
        '·' | '×' | '⋅' | '∙' | '∗' | '\u{2062}' => '*',
        'ˆ' => '^',
        '÷' | '∕' | '⁄' => '/',
        '⟨' | '〈' => '<',
        '⟩' | '〉' => '>',
        '（' | '）' | '＊' | '＋' | '，' | '－' | '／' | '；' | '＝' | '＾' => {
            char::from((u32::from(c) - 0xfee0) as u8)
        }
        _ => c,
    }
}
