//! msolve's input format: the variables, the characteristic, and generators with commas between them.

use super::draft::Draft;
use super::list;
use crate::error::Result;
use crate::expression::{Dialect, Names, Parser, Scanner, Token};
use crate::ring::Declared;

pub(super) fn read(text: &str) -> Result<Draft> {
    let mut scanner = Scanner::new(text, 0);
    let names = Names::read_list(&mut scanner)?;
    let declared = Declared { characteristic: Some(scanner.characteristic()?), ..Declared::default() };
    let has_comma = !scanner.starts_line && scanner.accept(',');
    // Whatever follows on the line could be the rest of the number, as in `32,003` or `2^31-1`.
    if !scanner.starts_line && scanner.token != Token::End && !(has_comma && scanner.token == Token::Name) {
        return Err(scanner.expected("the characteristic to be one number on a line of its own"));
    }
    let mut parser = Parser::new(names, Dialect::Wrapped);
    list::read(&mut scanner, &mut parser, None)?;
    Ok(Draft::of_all(declared, parser))
}
