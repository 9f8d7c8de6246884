//! What a page puts around equations: a title, bullets, numbers, names, and a full stop.

use std::ops::Range;

use super::names::{is_label, is_word};
use crate::ReadWarning;
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Names, Scanner, Token};

/// Words that may stand before an equation, and say nothing of it.
const LEADING: &str =
    "solve let find given consider suppose where with the this these following system equation equations";
/// Further words of that kind, in a title or a sentence.
const HARMLESS: &str = "a an and be by is are of to we have has that such so then satisfy satisfying for all its compute \
    determine example exercise problem question input test polynomial polynomials nonlinear linear quadratic simultaneous \
    ideal generated generators basis groebner gröbner reduced solution solutions real complex numbers curves defined my";
/// How words start that say something of the ring or of the question.
const TELLING: &str = "mod over field ring char prime finite gf zz integ whole natural rational positiv negativ nonneg nonzero \
    distinct bool binary bit var unknown param constant order lex grev grlex elimin radical saturat maximi minimi deriv \
    answer not either ℤ ℕ 𝔽";
const ROMAN: [&str; 8] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii"];

fn is_among(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word.to_lowercase())
}

/// Checks words that are passed over. Tells whether each of them is known to say nothing.
pub(super) fn check_words(words: &str, at: usize) -> Result<bool> {
    let mut unknown = words.split(|c: char| !c.is_alphanumeric()).filter(|word| {
        let is_name = word.len() == 1 && !matches!(*word, "Z" | "F" | "N");
        !is_name && word.contains(char::is_alphabetic) && !is_among(word, LEADING) && !is_among(word, HARMLESS)
    });
    let is_telling = |word: &&str| {
        let is_field =
            word.strip_prefix(['Z', 'F', 'N']).is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()));
        let is_stem = |stem: &str| word.to_lowercase().starts_with(stem) && !word.to_lowercase().starts_with("model");
        is_field || TELLING.split_whitespace().any(is_stem)
    };
    match unknown.clone().find(is_telling) {
        None => Ok(unknown.next().is_none()),
        Some(word) => {
            let advice =
                "leave out this title, and give what it says with --characteristic, --order, --variables or a command";
            Err(Ambiguous.at(
                at,
                format!("the word `{}` may say something of the ring or the question: {advice}", shortened(word)),
            ))
        }
    }
}

/// The labels that have been passed over.
#[derive(Default)]
pub(super) struct Labels {
    /// Whether `f1 =` is known to be one.
    has_names: bool,
    /// The numbers that could also be factors, before generators and after them, each with its place.
    numbers: [Vec<(usize, usize)>; 2],
    /// Whether the first generator, or one that starts a line, has no bullet and no number.
    has_bare_line: bool,
    is_past_first: bool,
    /// Whether some number before a generator is followed by no sign, and so is no term.
    has_no_term: bool,
    /// The words that must not turn out to be variables.
    names: Vec<Range<usize>>,
    pub(super) warnings: Vec<ReadWarning>,
}

impl Labels {
    /// For a second reading, in which each `f1 =` is a label.
    pub(super) fn of_names(warnings: Vec<ReadWarning>) -> Self {
        Self { has_names: true, warnings, ..Self::default() }
    }

    /// Moves past the lines that are only words, and words up to a colon.
    pub(super) fn titles(&mut self, scanner: &mut Scanner, names: &Names) -> Result<()> {
        loop {
            let rest = scanner.rest();
            let words = &rest[..rest
                .find(|c: char| !c.is_alphanumeric() && !" \t.,'’()_-\u{fffd}".contains(c))
                .unwrap_or(rest.len())];
            let (after, mut parts) = (&rest[words.len()..], words.split(|c: char| !c.is_alphanumeric() && c != '_'));
            let (first, has_colon) = (scanner.word(), after.starts_with(':') && !after.starts_with(":="));
            let is_capitalised = first.starts_with(char::is_uppercase) && first.ends_with(char::is_lowercase);
            let is_line = after.starts_with(['\n', '#'])
                && Scanner::new(after, 0).token != Token::End
                && !words.contains([',', '-', '_'])
                && (is_capitalised || is_among(first, LEADING) || is_among(first, HARMLESS));
            if !(has_colon || is_line) || names.variable(first).is_some() || !parts.any(is_word) {
                return Ok(());
            }
            if !check_words(words, scanner.at)? {
                let message = format!("the words `{}` are passed over as a title", shortened(words.trim()));
                self.warnings.extend(self.warnings.is_empty().then(|| ReadWarning::at(scanner.at, message)));
            }
            self.names.extend((!has_colon).then_some(scanner.at..scanner.at + first.len()));
            scanner.take(words.len() + usize::from(has_colon));
        }
    }

    pub(super) fn is_at_marker(scanner: &Scanner) -> bool {
        scanner.starts_line && marker(scanner).is_some()
    }

    /// Moves past what stands before a generator.
    pub(super) fn before(&mut self, scanner: &mut Scanner, names: &Names) -> Result<()> {
        if let Some((length, number)) = marker(scanner) {
            self.numbers[0].extend(number.map(|number| (number, scanner.at)));
            scanner.take(length);
            self.has_no_term |= !matches!(scanner.token, Token::Sign('+' | '-'));
        } else {
            self.has_bare_line |= scanner.starts_line || !self.is_past_first;
        }
        self.is_past_first = true;
        while scanner.token == Token::Name {
            let (word, mut ahead) = (scanner.word(), *scanner);
            ahead.take(word.len());
            let is_followed = matches!(ahead.token, Token::Name | Token::Number | Token::Sign('(' | ':' | '=' | '['));
            if !is_followed || ahead.starts_line || (!names.is_open && names.variable(word).is_some()) {
                break;
            }
            let start = scanner.at;
            match Some(*scanner).filter(|_| is_label(word)).and_then(|start| self.after_name(start, names)) {
                Some(after) => *scanner = after,
                None if is_among(word, LEADING) && ahead.gap() == " " && ahead.token != Token::Sign('=') => {
                    *scanner = ahead
                }
                None => break,
            }
            self.names.push(start..start + word.len());
        }
        Ok(())
    }

    /// The place after `f1:`, `Equation 1:`, `f(x, y) =`, or an `f1 =` that is known to be a name.
    fn after_name<'t>(&self, mut scanner: Scanner<'t>, names: &Names) -> Option<Scanner<'t>> {
        let is_undeclared = !names.is_open && {
            let name = { scanner }.name();
            names.variable(&name).is_none() && names.as_product(&name).is_none()
        };
        scanner.name();
        let has_arguments = scanner.accept('(');
        while has_arguments && !scanner.accept(')') {
            (scanner.token == Token::Name).then(|| scanner.name())?;
            scanner.accept(',');
        }
        let has_number = scanner.token == Token::Number;
        if has_number {
            scanner.skip();
        }
        if scanner.accept(':') {
            return Some(scanner).filter(|_| scanner.token != Token::Sign('='));
        }
        let right =
            (!has_number && scanner.accept('=') && scanner.token != Token::Sign('=')).then(|| scanner.rest())?;
        let (right, end) = right.split_at(right.find([',', ';', '\n', '&', '∧', '#', '=']).unwrap_or(right.len()));
        let is_equation = end.starts_with('=') && ![" and ", " or ", "//"].iter().any(|sign| right.contains(sign));
        let is_named = has_arguments || self.has_names || is_undeclared;
        (is_equation || (is_named && right.contains(char::is_alphabetic))).then_some(scanner)
    }

    /// Moves past a full stop and a number such as `(2.1)` at the end of a line.
    pub(super) fn after(&mut self, scanner: &mut Scanner) {
        if scanner.token == Token::Sign('.') && scanner.rest()[1..].chars().next().is_none_or(char::is_whitespace) {
            scanner.skip();
        }
        if scanner.is_at_tag() {
            let (inside, _) = scanner.rest()[1..].split_once(')').unwrap_or_default();
            self.numbers[1].extend((scanner.gap() == " ").then(|| (last_number(inside), scanner.at)));
            scanner.take(inside.len() + 2);
        }
    }

    /// Refuses numbers that do not count the generators, and labels that are variables too.
    pub(super) fn check(&self, text: &str, names: &Names) -> Result<()> {
        for (numbers, are_placed) in self.numbers.iter().zip([self.has_no_term && !self.has_bare_line, true]) {
            let is_counted = are_placed && numbers.windows(2).all(|pair| pair[0].0.checked_add(1) == Some(pair[1].0));
            if let Some(&(first, at)) = numbers.first()
                && !(is_counted && (numbers.len() > 1 || first == 1))
            {
                let advice = "if the lines are numbered, leave out each label, and else put `*` between the factors, and no parentheses around a number";
                return Err(Ambiguous.at(at, format!("this could be a label or a factor: {advice}")));
            }
        }
        let variable = self.names.iter().find(|span| names.variable(&text[(*span).clone()]).is_some());
        variable.map_or(Ok(()), |span| Err(super::names::label_or_variable(&text[span.clone()], span.start)))
    }
}

fn last_number(dotted: &str) -> usize {
    dotted.trim_end_matches('.').rsplit('.').next().and_then(|last| last.parse().ok()).unwrap_or(usize::MAX)
}

/// The length of the bullet or the number that comes next: `•`, `1.`, `1)`, `1:`, `(1)`, `[1]`, `a)` or `(ii)`. If that
/// could also be a factor, also its place in a count, in which letters start from 1001.
fn marker(scanner: &Scanner) -> Option<(usize, Option<usize>)> {
    let rest = scanner.rest();
    if let Token::Sign(bullet @ ('•' | '◦' | '▪' | '‣' | '●' | '\u{f0b7}')) = scanner.token {
        return Some((bullet.len_utf8(), None));
    }
    let inside = rest.strip_prefix(['(', '[']).unwrap_or(rest);
    let (label, after) =
        inside.split_at(inside.bytes().take(8).position(|byte| !byte.is_ascii_alphanumeric() && byte != b'.')?);
    let digits = label.len() - label.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.').len();
    let (is_open, is_closed) =
        (inside.len() < rest.len(), after.starts_with([')', ']']) || (digits > 0 && after.starts_with(':')));
    let (length, number) = match label.as_bytes() {
        [b'0'..=b'9', ..] if is_closed && digits == label.len() => (label.len() + 1, last_number(label)),
        // `1.e3` is a number.
        [b'0'..=b'9', ..] if !is_open && label[..digits].ends_with('.') && !label[digits..].starts_with(['e', 'E']) => {
            (digits, last_number(&label[..digits]))
        }
        _ if !is_closed => return None,
        [letter @ b'a'..=b'h'] => (2, 1001 + usize::from(letter - b'a')),
        _ => (label.len() + 1, 1001 + ROMAN.iter().position(|roman| roman.eq_ignore_ascii_case(label))?),
    };
    let (marker, after) = rest.split_at(usize::from(is_open) + length);
    let line = after.split([',', ';', '\n']).next()?;
    let starts_operand = line.trim_start().starts_with(|c: char| c.is_alphanumeric() || "(+-−".contains(c));
    // In `1. x + 2. y` and `(3)x + (2)y`, every coefficient is written so.
    let is_habit = line.split(['+', '-']).skip(1).map(str::trim_start).any(|term| {
        let number = term.strip_prefix(if is_open { "(" } else { "" }).unwrap_or_default();
        let after = number.trim_start_matches(|c: char| c.is_ascii_digit());
        after.len() < number.len()
            && after
                .strip_prefix(if is_open { ')' } else { '.' })
                .is_some_and(|it| it.trim_start().starts_with(|c: char| c.is_alphabetic() || c == '*'))
    });
    let may_be_factor = marker.starts_with('(') || marker.ends_with('.');
    let is_product = may_be_factor && (is_habit || (number > 1000 && !after.starts_with([' ', '\t'])));
    (starts_operand && !is_product).then_some((marker.len(), may_be_factor.then_some(number)))
}
