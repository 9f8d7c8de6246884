//! Generators with commas between them or else one a line, perhaps in brackets.

use std::ops::Range;

use crate::ReadError;
use crate::error::{ReadErrorKind::*, Result};
use crate::expression::{Dialect, Parser, Scanner, Token};

/// Where the parts of a list stand.
#[derive(Default)]
pub(super) struct List {
    pub(super) generators: Vec<Range<usize>>,
    /// Whether some separator could not be a decimal comma, and ends no line either.
    has_clear_separator: bool,
    /// The generators that a comma between two digits follows.
    before_digit_comma: Vec<usize>,
}

impl List {
    /// Reads generators to the end of the text, and gives their places and what is in doubt.
    pub(super) fn read(scanner: &mut Scanner, parser: &mut Parser) -> Result<(Self, Vec<ReadError>)> {
        let mut list = Self::default();
        let result = list.read_generators(scanner, parser);
        // Where the rest makes no sense, a decimal comma is the likelier cause than a missing separator.
        list.has_clear_separator |= result.as_ref().is_err_and(|error| error.message().starts_with(NO_COMMA));
        let doubt = list.decimal_comma(scanner.text);
        match result {
            Ok(()) => Ok((list, Vec::from_iter(doubt))),
            Err(error) if error.message().starts_with(NO_COMMA) => Err(doubt.unwrap_or(error)),
            Err(error) => Err(error),
        }
    }

    fn read_generators(&mut self, scanner: &mut Scanner, parser: &mut Parser) -> Result<()> {
        let (close, opened_at) = (closing_bracket(*scanner), scanner.at);
        if close.is_some() {
            scanner.skip();
        }
        let is_over = |scanner: &Scanner| scanner.token == Token::End || Some(scanner.token) == close.map(Token::Sign);
        while !is_over(scanner) {
            let start = *scanner;
            parser.polynomial(scanner)?;
            self.generators.push(start.at..scanner.previous_end);
            refuse_comma_in_number(scanner)?;
            let is_in_number = could_be_decimal_comma(scanner);
            self.before_digit_comma.extend(is_in_number.then(|| self.generators.len() - 1));
            let is_semicolon = scanner.accept(';');
            if is_semicolon || scanner.accept(',') {
                let is_spaced = !scanner.starts_line && !scanner.gap().is_empty();
                self.has_clear_separator |= (is_semicolon || is_spaced) && !is_over(scanner);
                continue;
            }
            match scanner.token {
                _ if is_over(scanner) => {}
                Token::Sign(')') => return Err(Invalid.at(scanner.at, "this parenthesis closes nothing")),
                _ if scanner.starts_line && parser.dialect == Dialect::Lines => refuse_wrapped_line(&start, scanner)?,
                Token::Name | Token::Number | Token::Sign('(') => {
                    let message = format!("{NO_COMMA}, or an operator if this one goes on");
                    return Err(Invalid.at(scanner.previous_end, message));
                }
                _ => return Err(scanner.expected("an operator or a comma")),
            }
        }
        if let Some(close) = close {
            if !scanner.accept(close) {
                return Err(Invalid.at(opened_at, format!("this bracket is unclosed: expected `{close}` at the end")));
            }
            let _ = scanner.accept(';') || scanner.accept(':');
        }
        if scanner.token == Token::End { Ok(()) } else { Err(scanner.expected("nothing after the list")) }
    }

    /// Doubts the comma of `x + 1,5*y`. In `x-1,2*y-3` it is set as tightly as all else, and so is in no doubt.
    fn decimal_comma(&self, text: &str) -> Option<ReadError> {
        self.before_digit_comma.iter().find_map(|&index| {
            let [before, after] = [index, index + 1].map(|i| self.generators.get(i).map(|span| &text[span.clone()]));
            let (before, after) = (before?, after?);
            let is_doubtful = self.has_clear_separator
                || [before, after].iter().any(|generator| generator.contains(" + ") || generator.contains(" - "))
                || before.contains('=') != after.contains('=')
                || [before, after].iter().any(|generator| !generator.contains(char::is_alphabetic));
            let message = "this comma is read as parting two generators: for a decimal comma write a point, as in 1.5, \
                           and else put a blank after it";
            (is_doubtful && [before, after] != ["0"; 2]).then(|| Ambiguous.at(self.generators[index].end, message))
        })
    }
}

const NO_COMMA: &str = "expected a comma between generators";

/// Whether a comma comes next that has a digit after it, and before it a whole number that is no exponent or index.
fn could_be_decimal_comma(scanner: &Scanner) -> bool {
    let before = &scanner.text[..scanner.at];
    let stem = before.trim_end_matches(|c: char| c.is_ascii_digit());
    matches!(scanner.rest().as_bytes(), [b',', b'0'..=b'9', ..])
        && stem.len() < before.len()
        && !stem.ends_with(|c: char| c.is_alphabetic() || matches!(c, '^' | '_'))
        && !stem.ends_with("**")
}

/// The partner of the bracket that opens the list, if one does.
pub(super) fn closing_bracket(scanner: Scanner) -> Option<char> {
    match scanner.token {
        Token::Sign('[') => Some(']'),
        Token::Sign('{') => Some('}'),
        Token::Sign('<') => Some('>'),
        _ => parenthesis_holds_list(scanner, Token::End).then_some(')'),
    }
}

/// Whether a parenthesis comes next that holds a comma, and closes before `end`.
pub(super) fn parenthesis_holds_list(mut scanner: Scanner, end: Token) -> bool {
    if !scanner.accept('(') {
        return false;
    }
    let (mut depth, mut has_comma) = (1usize, false);
    while depth > 0 {
        match scanner.token {
            Token::Sign('(') => depth += 1,
            Token::Sign(')') => depth -= 1,
            Token::Sign(',') => has_comma |= depth == 1,
            token if token == end || token == Token::End => return false,
            _ => {}
        }
        skip_token(&mut scanner);
    }
    has_comma
}

/// Whether a comma or a semicolon stands before some polynomial.
pub(super) fn has_separators(mut scanner: Scanner) -> bool {
    if ![',', ';', '，', '；'].iter().any(|&sign| scanner.rest().contains(sign)) {
        return false;
    }
    while scanner.token != Token::End {
        if !scanner.accept(',') && !scanner.accept(';') {
            skip_token(&mut scanner);
        } else if scanner.token != Token::End {
            return true;
        }
    }
    false
}

/// Moves past a token, and past the commas in a name such as `x[1,2]`.
fn skip_token(scanner: &mut Scanner) {
    if scanner.token == Token::Name {
        scanner.name();
    } else {
        scanner.skip();
    }
}

/// Refuses a line that starts with a sign if it may well be the rest of the polynomial before it.
fn refuse_wrapped_line(previous: &Scanner, next: &Scanner) -> Result<()> {
    if !matches!(next.token, Token::Sign('+' | '-')) {
        return Ok(());
    }
    let indent = |scanner: &Scanner| scanner.text[..scanner.at].chars().rev().take_while(|&c| c != '\n').count();
    let was_equation = previous.text[previous.at..next.previous_end].contains('=');
    let is_equation = next.rest().lines().next().is_some_and(|line| line.contains('='));
    let is_spaced = next.rest().chars().nth(1).is_some_and(char::is_whitespace);
    let looks_wrapped = next.token == Token::Sign('+') || is_spaced || indent(next) > indent(previous);
    if looks_wrapped && !(was_equation && is_equation) {
        let message = "this line could be a new generator or the rest of the last one: put commas between generators, \
                       or the sign at the end of the line before";
        return Err(Ambiguous.at(next.at, message));
    }
    Ok(())
}

/// Refuses `x-0,5` and `1,000*x`, where one side of the comma would be no way to write a generator.
fn refuse_comma_in_number(scanner: &Scanner) -> Result<()> {
    let (before, after) = scanner.text.as_bytes().split_at(scanner.at);
    if let ([.., b'+' | b'-' | b'*' | b'/', b'0'] | [.., b'+' | b'-', b' ', b'0'], [b',', b'0'..=b'9', ..])
    | ([.., b'0'..=b'9'], [b',', b'0', b'0'..=b'9', ..]) = (before, after)
    {
        return Err(Ambiguous.at(
            scanner.at,
            "this comma could be part of a number: write the decimal 0.5 for a half, and 1000 for a thousand",
        ));
    }
    Ok(())
}
