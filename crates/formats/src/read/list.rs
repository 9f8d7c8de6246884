//! Generators with commas between them or else one a line, perhaps in brackets.

use std::ops::Range;

use super::labels::Labels;
use crate::error::{ReadErrorKind::*, Result};
use crate::expression::{Dialect, Parser, Scanner, Token, leading_digits};

/// Terminals and mail programs wrap a line at one of these lengths.
const WRAPPED_LENGTHS: Range<usize> = 66..81;

/// Reads generators to the end of the text, and gives their places. Only a page has `labels` around them.
pub(super) fn read(
    scanner: &mut Scanner,
    parser: &mut Parser,
    mut labels: Option<&mut Labels>,
) -> Result<Vec<Range<usize>>> {
    let (close, opened_at, mut spans) = (closing_bracket(*scanner), scanner.at, Vec::new());
    if close.is_some() {
        scanner.skip();
    }
    parser.is_angled = close == Some('>');
    let is_over = |scanner: &Scanner| scanner.token == Token::End || Some(scanner.token) == close.map(Token::Sign);
    let is_narrow =
        parser.dialect == Dialect::Lines && scanner.text.lines().all(|line| line.len() < WRAPPED_LENGTHS.end);
    while !is_over(scanner) {
        labels.iter_mut().try_for_each(|labels| labels.before(scanner, &parser.names))?;
        let start = *scanner;
        parser.polynomial(scanner)?;
        spans.push(start.at..scanner.previous_end);
        labels.iter_mut().for_each(|labels| labels.after(scanner));
        let has_comma = scanner.accept(',') || scanner.accept(';');
        labels.iter_mut().for_each(|labels| labels.after(scanner));
        let conjunction =
            ["and ", "and\n", "&&", "∧"].into_iter().find(|it| labels.is_some() && scanner.rest().starts_with(it));
        match (conjunction, scanner.token) {
            (Some(word), _) => scanner.take(word.trim_end().len()),
            _ if has_comma || is_over(scanner) || (labels.is_some() && Labels::is_at_marker(scanner)) => {}
            (_, Token::Sign(')')) => return Err(Invalid.at(scanner.at, "this parenthesis closes nothing")),
            _ if scanner.starts_line && parser.dialect == Dialect::Lines => {
                refuse_wrapped_line(&start, scanner, is_narrow)?
            }
            (_, Token::Name | Token::Number | Token::Sign('(')) if scanner.word() != "or" => {
                // A decimal comma is the likelier cause.
                refuse_decimal_comma(scanner.text, &spans, false)?;
                let message = "expected a comma between generators, or an operator if this one goes on";
                return Err(Invalid.at(scanner.previous_end, message));
            }
            _ => return Err(scanner.expected("an operator or a comma")),
        }
    }
    if let Some(close) = close {
        if !scanner.accept(close) {
            return Err(Invalid.at(opened_at, format!("this bracket is unclosed: expected `{close}` at the end")));
        }
        let _ = scanner.accept(';') || scanner.accept(':') || scanner.accept('.');
    }
    if scanner.token != Token::End {
        return Err(scanner.expected("nothing after the list"));
    }
    refuse_decimal_comma(scanner.text, &spans, labels.is_none())?;
    if !parser.relations.is_empty() {
        refuse_shared_bound(scanner.text, &spans)?;
    }
    Ok(spans)
}

/// Refuses `x, y > 0` and `0 < x, y < 1`, where a bound may hold for both variables.
pub(super) fn refuse_shared_bound(text: &str, spans: &[Range<usize>]) -> Result<()> {
    let is_variable = |side: &str| {
        let mut scanner = Scanner::new(side, 0);
        scanner.token == Token::Name && !scanner.name().is_empty() && scanner.token == Token::End
    };
    let sides = |span: &Range<usize>| {
        let whole = Some(&text[span.clone()]).filter(|it| !it.contains("<>"));
        let sides = whole.into_iter().flat_map(|it| it.split(['<', '>', '≤', '≥', '⩽', '⩾']));
        Vec::from_iter(sides.map(|side| is_variable(side.trim_start_matches('='))))
    };
    for pair in spans.windows(2).filter(|pair| text[pair[0].end..pair[1].start].trim_matches(' ') == ",") {
        if let ([true] | [false, true], [true, false]) | ([false, true], [true]) =
            (&sides(&pair[0])[..], &sides(&pair[1])[..])
        {
            let message = "a bound here could hold for the variables on both sides of this comma, or for one: write \
                           `x > 0, y > 0` for both, and else `x = 0`, or the variable first in each inequality";
            return Err(Ambiguous.at(pair[0].end, message));
        }
    }
    Ok(())
}

/// Refuses a comma between two digits, unless it is as tight as all else, as in `x-1,2*y-3`.
///
/// `is_tight` says that the text has some comma with no blank after it which is no decimal one.
pub(super) fn refuse_decimal_comma(text: &str, spans: &[Range<usize>], is_tight: bool) -> Result<()> {
    let pairs = || {
        spans.windows(2).map(|pair| {
            (&text[pair[0].clone()], &text[pair[0].end..pair[1].start], &text[pair[1].clone()], pair[0].end)
        })
    };
    let is_in_number = |&(before, gap, after, _): &(&str, &str, &str, usize)| {
        let stem = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_index = stem.ends_with(|c: char| c.is_alphabetic() || matches!(c, '^' | '_')) || stem.ends_with("**");
        gap == ","
            && !leading_digits(after).is_empty()
            && stem.len() < before.len()
            && !is_index
            && [before, after] != ["0"; 2]
    };
    if !pairs().any(|pair| is_in_number(&pair)) {
        return Ok(());
    }
    let is_tight = is_tight || pairs().any(|pair| pair.1 == "," && !is_in_number(&pair));
    let has_wider_gap = pairs().any(|(_, gap, ..)| gap.contains([';', ' ']) && !gap.contains('\n'));
    for (before, _, after, at) in pairs().filter(is_in_number) {
        let rest = &after[leading_digits(after).len()..];
        let is_doubtful = before.contains('=') != after.contains('=')
            || has_wider_gap
            || [before, after]
                .iter()
                .any(|it| it.contains(" + ") || it.contains(" - ") || !it.contains(char::is_alphabetic))
            || !rest.starts_with(['*', '/', '+', '-'])
            || !(is_tight || rest.contains(['+', '-']))
            || after.starts_with('0')
            || before.trim_end_matches('0').ends_with(['+', '-', '*', '/']);
        // As one number, it would join two equations.
        if is_doubtful && !(before.contains('=') && after.contains('=')) {
            let message = "this could be a decimal comma, or part two generators: write a number as 1.5 or 1500, and \
                           put a blank after a comma between generators";
            return Err(Ambiguous.at(at, message));
        }
    }
    Ok(())
}

/// The partner of the bracket that opens the list, if one does.
pub(super) fn closing_bracket(scanner: Scanner) -> Option<char> {
    match scanner.token {
        Token::Sign('[') if !Labels::is_at_marker(&scanner) => Some(']'),
        Token::Sign('{') => Some('}'),
        Token::Sign('<') => Some('>'),
        Token::Sign('(') => separators(scanner).next().filter(|&(_, depth)| depth == 1).map(|_| ')'),
        _ => None,
    }
}

/// Whether a comma or a semicolon stands before some polynomial.
pub(super) fn has_separators(scanner: Scanner) -> bool {
    [',', ';', '，', '；'].iter().any(|&sign| scanner.rest().contains(sign))
        && separators(scanner).any(|(after, _)| after.token != Token::End && !after.is_at_tag())
}

/// What follows each comma and semicolon, and the parentheses around it. Those in `x[1,2]` and `f(x, y)` do not count.
fn separators(mut scanner: Scanner<'_>) -> impl Iterator<Item = (Scanner<'_>, usize)> {
    let (mut depth, mut call_depth) = (0usize, usize::MAX);
    std::iter::from_fn(move || {
        loop {
            match scanner.token {
                Token::End => return None,
                Token::Name => {
                    scanner.name();
                    call_depth = if scanner.token == Token::Sign('(') && !scanner.starts_line {
                        call_depth.min(depth)
                    } else {
                        call_depth
                    };
                    continue;
                }
                Token::Sign('(') => depth += 1,
                Token::Sign(')') => {
                    depth = depth.saturating_sub(1);
                    call_depth = if depth <= call_depth { usize::MAX } else { call_depth };
                }
                Token::Sign(',' | ';') if depth <= call_depth => {
                    scanner.skip();
                    return Some((scanner, depth));
                }
                _ => {}
            }
            scanner.skip();
        }
    })
}

/// Refuses a line that starts with a sign if it may well be the rest of the polynomial before it.
fn refuse_wrapped_line(previous: &Scanner, next: &Scanner, is_narrow: bool) -> Result<()> {
    if !matches!(next.token, Token::Sign('+' | '-')) {
        return Ok(());
    }
    let indent = |scanner: &Scanner| scanner.text[..scanner.at].chars().rev().take_while(|&c| c != '\n').count();
    let (before, mut line, mut signs, mut is_equation) =
        (&previous.text[previous.at..next.previous_end], *next, 0, false);
    while line.token != Token::End && (line.at == next.at || !line.starts_line) {
        signs += usize::from(matches!(line.token, Token::Sign('+' | '-')));
        is_equation |= matches!(line.token, Token::Sign('=' | '≠' | '>' | '<' | '≤' | '≥'));
        line.skip();
    }
    let looks_wrapped = match (before.contains(['=', '＝', '≠', '>', '<', '≤', '≥']), is_equation) {
        (true, true) => false,
        (false, false) => {
            let is_spaced = next.rest().chars().nth(1).is_some_and(char::is_whitespace);
            let is_full = is_narrow && WRAPPED_LENGTHS.contains(&before.len());
            next.token == Token::Sign('+') || signs == 1 || is_spaced || is_full || indent(next) > indent(previous)
        }
        _ => true,
    };
    let message = "this line could be a new generator, or wrap from the line before: put commas between generators, or \
                   the sign at the end of the line before";
    if looks_wrapped { Err(Ambiguous.at(next.at, message)) } else { Ok(()) }
}
