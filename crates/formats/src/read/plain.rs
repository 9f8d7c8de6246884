//! Polynomials or equations with no header, perhaps in brackets, with commas between them or else one a line.

use sigbasis_poly::Order;

use super::doubts;
use super::draft::Draft;
use super::list::{List, closing_bracket, has_separators};
use crate::ReadOptions;
use crate::error::Result;
use crate::expression::{Dialect, Names, Parser, Scanner, Token};
use crate::ring::Declared;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft> {
    let (declared, names) = msolve_comments(&text[..Scanner::new(text, 0).at])?;
    let (mut draft, list) =
        read_list(text, declared, names.map_or_else(|| Names::given(options.given_variables()), Ok)?)?;

    draft.doubts.extend(doubts::of_layout(text, &list.generators, &draft.parser));
    if draft.is_inferred {
        draft.doubts.extend(doubts::of_names(text, &draft.parser.names)?);
    }

    Ok(draft)
}

/// Reads the list, with no look at its names or its layout.
pub(super) fn read_list(text: &str, declared: Declared, names: Names) -> Result<(Draft, List)> {
    let mut scanner = Scanner::new(text, 0);
    skip_assignment(&mut scanner);
    let mut parser = Parser::new(names, if has_separators(scanner) { Dialect::Wrapped } else { Dialect::Lines });
    parser.is_braced = scanner.token == Token::Sign('{') && parser.dialect == Dialect::Wrapped;
    let (list, doubts) = List::read(&mut scanner, &mut parser)?;
    Ok((Draft { doubts, ..Draft::of_all(declared, parser) }, list))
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
    let declared = Declared { characteristic: Some(characteristic.characteristic()?), order, variables: None };
    Ok((declared, Some(Names::read_list(&mut variables)?)))
}
