//! An ideal as Singular prints it: a line such as `_[1]=x2-y` for each generator.

use super::draft::Draft;
use crate::ReadOptions;
use crate::error::{ReadErrorKind::*, Result};
use crate::expression::{Dialect, Names, Parser, Scanner, Token};
use crate::ring::Declared;

/// Whether the text starts with the first entry of an ideal that has no name, or a usual one.
pub(super) fn is_printed(start: &Scanner) -> bool {
    start
        .rest()
        .strip_prefix(['_', 'I', 'J', 'G', 'i', 'j', 'g'])
        .is_some_and(|rest| rest.starts_with("[1]=") || start.rest().starts_with("_[1] ="))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft> {
    let (mut scanner, names) = (Scanner::new(text, 0), Names::given(options.given_variables())?);
    let (ideal, body) = (scanner.word(), scanner.rest());
    // Singular prints `x2y` if each name is one letter, and else `x^2*y`. Only `x2+y2` could be either.
    let is_short = !body.contains(['*', '^']) && names.variables.iter().all(|name| name.len() == 1);
    let place = |is_first: fn(&u8) -> bool, is_second: fn(&u8) -> bool| {
        body.as_bytes().windows(2).position(|it| is_first(&it[0]) && is_second(&it[1]))
    };
    if is_short
        && names.is_open
        && place(u8::is_ascii_digit, u8::is_ascii_alphabetic).is_none()
        && let Some(index) = place(u8::is_ascii_alphabetic, u8::is_ascii_alphanumeric)
    {
        let message = "this could be one variable, or Singular's short form of a product or a power, in which `x2` is \
                       `x^2`: declare the variables with --variables";
        return Err(Ambiguous.at(scanner.at + index, message));
    }
    let mut parser = Parser::new(names, if is_short { Dialect::Short } else { Dialect::Wrapped });
    while scanner.token != Token::End {
        if scanner.word() != ideal {
            return Err(scanner.expected(&format!("an entry such as `{ideal}[2]=`")));
        }
        scanner.name();
        scanner.expect('=')?;
        parser.polynomial(&mut scanner)?;
    }
    Ok(Draft::of_all(Declared::default(), parser))
}
