//! Doubts about where a generator of a plain list starts and ends.

use std::ops::Range;

use super::labels;
use crate::ReadError;
use crate::error::{ReadErrorKind::Ambiguous, shortened};
use crate::expression::{Dialect, Parser, Scanner, Token};
use crate::letters::greek_letter;

/// Terminals and mail programs wrap a line at one of these lengths.
const WRAPPED_LENGTHS: Range<usize> = 66..81;

/// The doubts about a list whose generators stand at `spans`.
pub(crate) fn of_layout(text: &str, spans: &[Range<usize>], parser: &Parser) -> Vec<ReadError> {
    let (is_open, is_by_lines) = (parser.names.is_open, parser.dialect == Dialect::Lines);
    let has_equations = is_open && (text.contains('=') || text.contains('＝'));
    let doubts = [
        labels::numbered(text, spans),
        has_equations.then(|| labels::named(text, spans, parser)).flatten(),
        is_open.then(|| prose(text, spans)).flatten().or_else(|| has_equations.then(|| remark(text, spans))?),
        is_by_lines.then(|| bullets(text, spans).or_else(|| wrapped(text, spans))).flatten(),
        is_by_lines.then(|| header(text, spans)).flatten(),
        of_comments(text, spans),
    ];
    doubts.into_iter().flatten().collect()
}

/// Doubts a generator that is only words, or starts with a word and a blank: a title, or `Solve x^2 = 2`.
fn prose(text: &str, spans: &[Range<usize>]) -> Option<ReadError> {
    // An operator among the first three bytes leaves no room for a word.
    let has_room = |span: &&Range<usize>| {
        !text[span.start..span.end].bytes().take(3).any(|byte| matches!(byte, b'+' | b'-' | b'*' | b'^'))
    };
    spans.iter().filter(has_room).find_map(|span| {
        let mut scanner = Scanner::new(&text[..span.end], span.start);
        let first = scanner.word();
        let is_word = |word: &str| {
            word.chars().count() > 2 && word.chars().all(char::is_alphabetic) && greek_letter(word).is_none()
        };
        let (mut names, mut has_word) = (0, false);
        while scanner.token == Token::Name {
            (names, has_word) = (names + 1, has_word || is_word(scanner.word()));
            scanner.skip();
        }
        let is_capitalised = first.starts_with(char::is_uppercase) && first.ends_with(char::is_lowercase);
        // `cyclic-4` is a variable less a number.
        let is_family = is_word(first) && scanner.rest().len() == 2 && scanner.gap().is_empty() && spans.len() > 1;
        let is_title = scanner.token == Token::End || (is_family && first.len() > 4 && *span == spans[0]);
        let is_prose = (has_word && is_title) || (names > 1 && is_word(first) && is_capitalised);
        let shown = shortened(&text[span.start..if is_title { span.end } else { span.start + first.len() }]);
        let advice = "if it is a title or other words, put it on a line that starts with `#`, and else declare the \
                      variables with --variables";
        // MATLAB's declaration has a message of its own.
        (is_prose && first != "syms")
            .then(|| Ambiguous.at(span.start, format!("`{shown}` is read as variables: {advice}")))
    })
}

/// Doubts a line that holds just a number, and a first line that holds just names with blanks between them.
fn header(text: &str, spans: &[Range<usize>]) -> Option<ReadError> {
    let [first, _, ..] = spans else { return None };
    let names: Vec<_> = text[first.clone()].split(' ').take(100).collect();
    if names.len() > 1
        && names[0] != "syms"
        && names.iter().all(|name| name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric))
    {
        let advice = "if it is a list of the variables, give that with --variables, and else put `*` between them";
        return Some(Ambiguous.at(first.start, format!("this line is read as a product: {advice}")));
    }
    let is_number = |span: &&Range<usize>| {
        text[(*span).clone()].bytes().all(|byte| byte.is_ascii_digit()) && &text[(*span).clone()] != "0"
    };
    let advice = "leave it out if it is a count or a label, and write `^` before it if it is an exponent";
    let message = format!("this number alone on its line is read as a generator: {advice}");
    spans.iter().find(is_number).map(|span| Ambiguous.at(span.start, message))
}

/// Doubts a word that follows the last number of an equation after a blank, as in `x^2 + y^2 = 1 circle`.
fn remark(text: &str, spans: &[Range<usize>]) -> Option<ReadError> {
    spans.iter().find_map(|span| {
        let generator = text[span.clone()].trim_end_matches(')');
        let before = generator.trim_end_matches(char::is_alphabetic);
        let (word, number) = (&generator[before.len()..], before.trim_end_matches('(').strip_suffix(' ')?);
        let side = number.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_remark = word.len() > 3
            && greek_letter(word).is_none()
            && side.len() < number.len()
            && side.trim_end().ends_with('=');
        let advice = "if it is one of the words around the equation, put `#` before it, and else `*`";
        is_remark.then(|| {
            Ambiguous.at(span.start + before.len(), format!("`{}` is read as a factor: {advice}", shortened(word)))
        })
    })
}

/// Doubts a list in which every line starts with a dash and a blank.
fn bullets(text: &str, spans: &[Range<usize>]) -> Option<ReadError> {
    let has_bullet =
        |span: &Range<usize>| ["- ", "– ", "— ", "+ "].iter().any(|dash| text[span.start..].starts_with(dash));
    let message = "the dash that starts each line is read as a sign: leave it out if it is the bullet of a list, and \
                   else write it next to its term";
    (spans.len() > 1 && spans.iter().all(has_bullet) && !text[spans[0].start..].starts_with('+'))
        .then(|| Ambiguous.at(spans[0].start, message))
}

/// Doubts a line that starts with a sign, if it makes one equation with the line before, or that line is a full one.
fn wrapped(text: &str, spans: &[Range<usize>]) -> Option<ReadError> {
    let is_narrow = || text.lines().all(|line| line.len() < WRAPPED_LENGTHS.end);
    let mut is_known_narrow = None;
    spans.windows(2).find_map(|pair| {
        let [before, line] = [0, 1].map(|i| &text[pair[i].clone()]);
        if !line.starts_with(['-', '−', '–', '—', '‐', '‑', '‒', '﹣', '－']) {
            return None;
        }
        let is_wrapped = match [before, line].map(|generator| generator.contains('=')) {
            [true, true] => false,
            [false, false] => WRAPPED_LENGTHS.contains(&before.len()) && *is_known_narrow.get_or_insert_with(is_narrow),
            _ => true,
        };
        let message = "this line is read as a new generator: if it wraps from the line before, move its sign to the \
                       end of that line, or put commas between the generators";
        is_wrapped.then(|| Ambiguous.at(pair[1].start, message))
    })
}

/// Doubts `1//(2^3)` and `1//2x`, which are read as 1 and a comment.
pub(crate) fn of_comments(text: &str, spans: &[Range<usize>]) -> Option<ReadError> {
    let within = spans.first()?.start..text.len();
    if !text[within.clone()].contains("//") {
        return None;
    }
    let mut scanner = Scanner::new(text, within.start);
    while scanner.token != Token::End {
        let follows_operand = matches!(scanner.token, Token::Number | Token::Name | Token::Sign(')'));
        scanner.skip();
        let gap = scanner.gap().trim_start_matches(' ');
        let Some(comment) = gap.strip_prefix("//").filter(|_| follows_operand) else { continue };
        let comment = comment.lines().next().unwrap_or_default();
        let is_tight = gap.len() == scanner.gap().len() && !comment.starts_with(' ');
        let has_word = comment.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 1);
        let is_sum = !has_word && comment.contains(['^', '*', '+', '-']) && !comment.contains('=');
        if comment.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '(') && (is_tight || is_sum) {
            let message = "`//` is read as the start of a comment: for a fraction write `/`, and else write `#`";
            return Some(Ambiguous.at(scanner.at - gap.len(), message));
        }
    }
    None
}
