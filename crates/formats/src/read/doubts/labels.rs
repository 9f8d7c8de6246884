//! What may number or name a generator, and be no part of it.

use std::ops::Range;

use crate::ReadError;
use crate::error::{ReadErrorKind::Ambiguous, shortened};
use crate::expression::{Parser, Scanner, Token, leading_digits};

/// Whether polynomials and equations usually have such a name, and variables seldom do.
pub(crate) fn is_label(name: &str) -> bool {
    const STEMS: [&str; 15] =
        ["f", "g", "h", "p", "q", "e", "eq", "eqn", "equ", "equation", "equations", "system", "pol", "poly", "expr"];
    STEMS.iter().any(|label| label.eq_ignore_ascii_case(stem(name)))
}

/// Whether this is a label that hardly any variable shares its name with.
pub(crate) fn is_clear_label(name: &str) -> bool {
    is_label(name) && (stem(name).len() > 1 || name.starts_with(['f', 'g', 'F', 'G']))
}

fn stem(name: &str) -> &str {
    name.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default()
}

/// Doubts `g1 = x + y`, where `g1` occurs nowhere else.
pub(crate) fn named(text: &str, spans: &[Range<usize>], parser: &Parser) -> Option<ReadError> {
    let left_side = |span: &Range<usize>| {
        let mut scanner = Scanner::new(&text[..span.end], span.start);
        let name = (scanner.token == Token::Name).then(|| scanner.name())?;
        let is_defined = scanner.accept('=') && scanner.token != Token::Sign('=');
        let is_polynomial = is_defined && scanner.rest().contains(char::is_alphabetic);
        Some((parser.names.variable(&name).filter(|_| is_defined)?, span.start, is_polynomial))
    };
    let mut sides: Vec<_> = spans.iter().filter_map(left_side).collect();
    if sides.is_empty() {
        return None;
    }
    let mut counts = vec![0usize; parser.names.variables.len()];
    let occurrences = parser.program.all().into_iter().flat_map(|id| parser.program.variables_in(id));
    occurrences.for_each(|variable| counts[usize::from(variable)] += 1);

    let name = |side: &(u16, usize, bool)| parser.names.variables[usize::from(side.0)].as_str();
    // `f1` is a label even if it is used again.
    let is_numbered_label = |name: &str| is_clear_label(name) && stem(name) != name;
    sides.retain(|side| counts[usize::from(side.0)] == 1 || (side.2 && is_numbered_label(name(side))));
    // Coordinates and results, as in `x = t^2` or `y1 = a*b`, are what a parametrisation has on its left.
    let is_coordinate = |name: &str| ["x", "y", "z", "u", "v", "w"].iter().any(|x| x.eq_ignore_ascii_case(stem(name)));
    let is_series = sides.len() == spans.len()
        && sides.len() > 1
        && sides.iter().all(|side| stem(name(side)) == stem(name(&sides[0])) && !is_coordinate(name(side)));
    let are_all_labels = sides.iter().all(|side| is_label(name(side)));

    let side = sides.iter().find(|side| (side.2 && (is_series || are_all_labels)) || is_clear_label(name(side)))?;
    let shown = shortened(name(side));
    let advice = "if it only names a polynomial, leave out this label, and else declare the variables with --variables";
    Some(Ambiguous.at(side.1, format!("`{shown} =` is read as an equation in a variable `{shown}`: {advice}")))
}

/// Doubts `1. x + y`, `(1) x + y` and `x + y = 3 (1)`.
pub(super) fn numbered(text: &str, spans: &[Range<usize>]) -> Option<ReadError> {
    let generator = |index: usize| spans.get(index).map_or("", |span| &text[span.clone()]);
    let is_counted = |index: usize, labels: [&str; 2]| {
        generator(index).starts_with(labels[0]) && generator(index + 1).starts_with(labels[1])
    };
    let series = [["1 ", "2 "], ["(a) ", "(b) "], ["(A) ", "(B) "], ["(i) ", "(ii) "], ["(I) ", "(II) "]];
    spans.iter().enumerate().find_map(|(index, span)| {
        let generator = generator(index);
        if !matches!(generator.as_bytes(), [b'(' | b'0'..=b'9', ..] | [.., b')']) {
            return None;
        }
        let is_bare = |rest: &str| !rest.trim_start().starts_with(['+', '-', '*', '/', '=', '^']);
        let has_series =
            series.iter().any(|&labels| is_counted(index, labels) && is_bare(&generator[labels[0].len()..]));
        let at = if has_series || has_leading_number(generator) {
            span.start
        } else {
            span.start + trailing_number(generator)?
        };
        let advice = "if the lines are numbered, leave out each such label, and else put `*` between the factors";
        Some(Ambiguous.at(at, format!("this is read as a part of the polynomial: {advice}")))
    })
}

fn has_leading_number(generator: &str) -> bool {
    let starts_operand = |rest: &str| rest.starts_with(|c: char| c.is_alphabetic() || c == '(');
    if let Some(inside) = generator.strip_prefix('(') {
        let rest = inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let after = rest.strip_prefix(')').filter(|_| rest.len() < inside.len());
        return after.is_some_and(|after| starts_operand(after.trim_start()) || after.starts_with(" -"));
    }
    let after = generator[leading_digits(generator).len()..].strip_prefix('.');
    let is_exponent = |rest: &str| matches!(rest.as_bytes(), [b'e' | b'E', b'+' | b'-' | b'0'..=b'9', ..]);
    after.is_some_and(|after| (starts_operand(after.trim_start()) && !is_exponent(after)) || after.starts_with(" -"))
}

/// Where the `(1)` of `x + y = 3 (1)` starts.
fn trailing_number(generator: &str) -> Option<usize> {
    let inside = generator.strip_suffix(')')?;
    let before = inside.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.').strip_suffix(" (")?;
    before.ends_with(|c: char| c.is_alphanumeric() || c == ')').then_some(before.len() + 1)
}
