//! Polynomials or equations with no header, perhaps in brackets, with commas between them or else one a line.

use std::ops::Range;

use sigbasis_poly::Order;

use super::draft::Draft;
use super::labels::Labels;
use super::list::{self, closing_bracket, has_separators};
use super::names::{self, is_clear_label, is_label, is_word, label_or_variable, stem};
use crate::ReadOptions;
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Dialect, Names, Parser, Relation, Scanner, Sum, Token, leading_digits};
use crate::ring::Declared;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft> {
    let (declared, names) = msolve_comments(&text[..Scanner::new(text, 0).at])?;
    let (draft, spans) = read_list(text, declared, names.map_or_else(|| Names::given(options.given_variables()), Ok)?)?;
    if draft.is_inferred {
        refuse_words(text, &spans, &draft.parser)?;
        names::refuse_doubtful(text, &draft.parser.names)?;
    }
    if draft.parser.dialect == Dialect::Lines {
        refuse_layout(text, &spans)?;
    }
    Ok(draft)
}

/// Reads the list and its labels, with no look at its other names or at its layout. Gives the generators' places too.
pub(super) fn read_list(text: &str, declared: Declared, names: Names) -> Result<(Draft, Vec<Range<usize>>)> {
    let (mut scanner, mut labels, mut names) = (Scanner::new(text, 0), Labels::default(), names);
    labels.titles(&mut scanner, &names)?;
    let (mut symbols, mut positive) = (Names::default(), Vec::new());
    while scanner.word() == "syms" && names.variable("syms").is_none() {
        let first = symbols.variables.len();
        if read_symbols(&mut scanner, &mut symbols)? {
            positive.extend(symbols.located().skip(first).map(|(name, at)| (name.to_owned(), at)));
        }
    }
    if names.is_open && !symbols.variables.is_empty() {
        names = symbols;
    }
    skip_assignment(&mut scanner);
    let dialect = if has_separators(scanner) { Dialect::Wrapped } else { Dialect::Lines };
    let read = |labels: &mut Labels| {
        let mut parser = Parser::new(names.clone(), dialect);
        (parser.is_page, parser.is_braced) = (true, scanner.token == Token::Sign('{') && dialect == Dialect::Wrapped);
        let spans = list::read(&mut { scanner }, &mut parser, Some(labels))?;
        labels.check(text, &parser.names).map(|()| (parser, spans))
    };
    let (mut parser, mut spans) = read(&mut labels)?;
    if names.is_open && are_named(text, &spans, &parser)? {
        labels = Labels::of_names(labels.warnings);
        (parser, spans) = read(&mut labels)?;
    }
    for (name, at) in positive {
        let variable = parser.names.variable(&name).ok_or_else(|| parser.names.unknown(&name, at))?;
        let id = parser.program.settle(&mut Sum::variable(variable), at);
        parser.relations.insert(id, Relation::Positive);
    }
    Ok((Draft { warnings: labels.warnings, ..Draft::of_all(declared, parser) }, spans))
}

/// Reads MATLAB's `syms x y`, and tells whether it says that they are positive.
fn read_symbols(scanner: &mut Scanner, names: &mut Names) -> Result<bool> {
    let mut are_positive = false;
    scanner.skip();
    while scanner.token == Token::Name && !scanner.starts_line {
        match (scanner.at, scanner.name()) {
            (at, word) if matches!(&*word, "integer" | "rational" | "matrix") => {
                return Err(Unsupported.at(at, format!("MATLAB's assumption `{word}` is not supported: leave it out")));
            }
            (_, word) if word == "real" || word == "positive" => are_positive |= word == "positive",
            (at, name) => _ = names.declare(&name, at)?,
        }
    }
    if scanner.accept(';') || scanner.starts_line {
        Ok(are_positive)
    } else {
        Err(scanner.expected("a variable in MATLAB's declaration"))
    }
}

/// Moves past `F =` or `F :=` before a bracket.
fn skip_assignment(scanner: &mut Scanner) {
    let mut ahead = *scanner;
    if ahead.token == Token::Name {
        ahead.skip();
        ahead.accept(':');
        if ahead.accept('=') && closing_bracket(ahead).is_some() {
            *scanner = ahead;
        }
    }
}

/// How often each variable occurs.
fn occurrences(parser: &Parser) -> Vec<usize> {
    let mut counts = vec![0; parser.names.variables.len()];
    parser
        .program
        .all()
        .into_iter()
        .flat_map(|id| parser.program.variables_in(id))
        .for_each(|it| counts[usize::from(it)] += 1);
    counts
}

/// Whether each generator is a name and a polynomial, as in `g1 = x + y`. Refuses a name that may be a variable too.
fn are_named(text: &str, spans: &[Range<usize>], parser: &Parser) -> Result<bool> {
    let left_side = |span: &Range<usize>| {
        let mut scanner = Scanner::new(&text[..span.end], span.start);
        let variable = parser.names.variable(&(scanner.token == Token::Name).then(|| scanner.name())?)?;
        let is_defined =
            scanner.accept('=') && scanner.token != Token::Sign('=') && scanner.rest().contains(char::is_alphabetic);
        is_defined
            .then(|| (parser.names.variables[usize::from(variable)].as_str(), variable, span.start, scanner.rest()))
    };
    let has_no_operator = |span: &&Range<usize>| {
        !matches!(text[(*span).clone()].bytes().find(|byte| b"=+*^".contains(byte)), Some(b'+' | b'*' | b'^'))
    };
    let sides: Vec<_> = spans.iter().filter(has_no_operator).filter_map(left_side).collect();
    let Some(&(first, ..)) = sides.first() else { return Ok(false) };
    let (counts, are_all) = (occurrences(parser), sides.len() == spans.len());
    let is_once = |side: &(&str, u16, usize, &str)| counts[usize::from(side.1)] == 1;
    // `F = m*a` is a law, and `h` follows `f` and `g`.
    let is_name = |side: &(&str, u16, usize, &str)| {
        (is_clear_label(side.0) || (side.0 == "h" && first == "f"))
            && (!side.0.starts_with(['F', 'G']) || side.3.contains(['+', '-']))
    };
    if are_all && sides.iter().all(|side| is_once(side) && is_name(side)) {
        return Ok(true);
    }
    // Coordinates, as in `x = t^2` or `y1 = a*b`, are what a parametrisation has on its left.
    let is_coordinate = stem(first).len() == 1 && "xyzuvwXYZUVW".contains(stem(first));
    let is_series = sides.len() > 1 && !is_coordinate && sides.iter().all(|side| stem(side.0) == stem(first));
    let look_alike = are_all && sides.iter().all(is_once) && (is_series || sides.iter().all(|side| is_label(side.0)));
    let has_equation = spans.iter().filter(|span| text[(*span).clone()].contains('=')).count() > sides.len();
    let is_doubtful =
        |side: &&(&str, u16, usize, &str)| look_alike || (is_name(side) && (is_once(side) || !has_equation));
    sides.iter().find(is_doubtful).map_or(Ok(false), |side| Err(label_or_variable(side.0, side.2)))
}

/// Refuses a word that occurs once, and alone or with a blank for its only sign, as in `x^2 + y^2 = 1 circle`.
fn refuse_words(text: &str, spans: &[Range<usize>], parser: &Parser) -> Result<()> {
    let (names, mut counts) = (&parser.names, None);
    for (index, (name, &at)) in names.variables.iter().zip(&names.places).enumerate() {
        let is_particle = ["if", "is", "of", "in", "to", "for", "mod"].contains(&&**name);
        if !(is_word(name) || is_particle) || !text[at..].starts_with(&**name) {
            continue;
        }
        let span = &spans[spans.partition_point(|span| span.end <= at)];
        let (before, after) =
            (text[span.start..at].trim_end_matches('('), text[at + name.len()..span.end].trim_start_matches(')'));
        let follows =
            before.strip_suffix(' ').is_some_and(|it| it.ends_with(|c: char| c.is_alphanumeric() || c == ')'));
        let precedes = after.strip_prefix(' ').is_some_and(|it| it.starts_with(char::is_alphanumeric));
        // `cyclic-4` is a title as well as a variable less a number.
        let is_alone = before.is_empty()
            && spans.len() > 1
            && (after.is_empty() || (after.len() == 2 && span == &spans[0] && name.len() > 4));
        let is_once = counts.get_or_insert_with(|| occurrences(parser))[index] == 1;
        // In `3 apples + 2 pears = 5`, a sign or `=` comes after the word.
        let is_remark =
            (follows && (after.is_empty() || precedes)) || (precedes && before.is_empty() && !parser.is_braced);
        if ((is_alone || is_remark) && is_once && !parser.is_braced) || (is_particle && (follows || precedes)) {
            let advice = "put a title or a remark after `#`, and else declare the variables with --variables";
            return Err(Ambiguous.at(at, format!("`{}` could be a word or a variable: {advice}", shortened(name))));
        }
    }
    Ok(())
}

/// Refuses what may be a header, a count, bullets or line numbers, in a list with a generator on each line.
fn refuse_layout(text: &str, spans: &[Range<usize>]) -> Result<()> {
    let [first, second, ..] = spans else { return Ok(()) };
    let generator = |span: &Range<usize>| &text[span.clone()];
    let is_number =
        |span: &&Range<usize>| generator(span) != "0" && leading_digits(generator(span)).len() == span.len();
    let has_dash = |span: &Range<usize>| ["- ", "– ", "— "].iter().any(|dash| generator(span).starts_with(dash));
    // In `1 x + 2 y`, every coefficient is written so.
    let is_numbered = |span: &Range<usize>, number: &str| {
        let has_spaced_number = |rest: &str| {
            rest.as_bytes().windows(3).any(|it| it[0].is_ascii_digit() && it[1] == b' ' && it[2].is_ascii_alphabetic())
        };
        generator(span)
            .strip_prefix(number)
            .is_some_and(|rest| !rest.starts_with(['+', '*', '/', '=', '^']) && !has_spaced_number(rest))
    };
    let is_name =
        |word: &str| word.starts_with(char::is_alphabetic) && word.chars().all(|c| c.is_alphanumeric() || c == '_');
    let (at, message) = if let Some(number) = spans.iter().find(is_number) {
        (
            number.start,
            "a number alone on its line could be a generator, a count or an exponent: put commas between generators, or `^` before an exponent",
        )
    } else if spans.iter().all(has_dash) {
        (
            first.start,
            "the dash that starts each line could be a bullet or a sign: leave out a bullet, and write a sign next to its term",
        )
    } else if is_numbered(first, "1 ") && is_numbered(second, "2 ") {
        (
            first.start,
            "this could be a label or a factor: if the lines are numbered, leave out each label, and else write `*`",
        )
    } else if generator(first).contains(' ') && generator(first).split(' ').all(is_name) {
        (
            first.start,
            "this line could be a product or a list of the variables: put `*` between factors, and give variables with --variables",
        )
    } else {
        return Ok(());
    };
    Err(Ambiguous.at(at, message))
}

/// The ring that msolve names in comments above a basis that it prints.
fn msolve_comments(comments: &str) -> Result<(Declared, Option<Names>)> {
    let value = |key: &str| {
        let start = comments.find(key)? + key.len();
        let length = comments[start..].find('\n').unwrap_or(comments.len() - start);
        Some(Scanner::new(&comments[..start + length], start))
    };
    let (Some(mut characteristic), Some(mut variables)) = (value("#field characteristic:"), value("#variable order:"))
    else {
        return Ok((Declared::default(), None));
    };
    let order = value("#monomial order: ").and_then(|mut words| {
        words.accept_word("eliminating").then(|| {
            words.accept_word("first");
            Order::Elimination(words.digits().parse().unwrap_or(1).max(1))
        })
    });
    let declared = Declared { characteristic: Some(characteristic.characteristic()?), order, ..Declared::default() };
    Ok((declared, Some(Names::read_list(&mut variables)?)))
}
