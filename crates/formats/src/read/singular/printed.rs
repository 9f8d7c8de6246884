//! An ideal as Singular prints it: a line such as `_[1]=x2-y` for each generator.

use crate::ReadOptions;
use crate::error::{ReadErrorKind::*, Result};
use crate::expression::{Dialect, Names, Parser, Scanner, Token};
use crate::read::draft::Draft;
use crate::ring::Declared;

/// Whether the text starts with the first entry of an ideal that has no name.
pub(in crate::read) fn is_printed(start: &Scanner) -> bool {
    start.rest().strip_prefix("_[1]").is_some_and(|rest| rest.trim_start_matches(' ').starts_with('='))
}

pub(in crate::read) fn read(text: &str, options: &ReadOptions) -> Result<Draft> {
    let mut scanner = Scanner::new(text, 0);
    let body = scanner.rest();
    // Singular prints `x2y` if each name is one letter, and else `x^2*y`. Only `x2+y2` could be either.
    let is_short = !body.contains(['*', '^']);
    let is_certain =
        !is_short || body.as_bytes().windows(2).any(|pair| pair[0].is_ascii_digit() && pair[1].is_ascii_alphabetic());
    let mut parser =
        Parser::new(Names::given(options.given_variables())?, if is_short { Dialect::Short } else { Dialect::Wrapped });
    let mut doubt = None;
    while scanner.token != Token::End {
        if scanner.word() != "_" {
            return Err(scanner.expected("an entry such as `_[2]=`"));
        }
        scanner.name();
        scanner.expect('=')?;
        let start = scanner.at;
        parser.polynomial(&mut scanner)?;
        let long_name = text.as_bytes()[start..scanner.previous_end]
            .windows(2)
            .position(|pair| pair[0].is_ascii_alphabetic() && pair[1].is_ascii_alphanumeric());
        doubt = doubt.or(long_name.filter(|_| !is_certain && parser.names.is_open).map(|index| start + index));
    }
    let message = "this is read as Singular's short form of a product or a power, where `x2y` is `x^2*y`: declare the \
                   variables with --variables to be sure";
    Ok(Draft {
        doubts: Vec::from_iter(doubt.map(|at| Ambiguous.at(at, message))),
        ..Draft::of_all(Declared::default(), parser)
    })
}
