//! msolve's input format: the variables, the characteristic, and generators with commas between them.

use super::draft::Draft;
use super::list;
use crate::coefficients::Coefficients;
use crate::error::Result;
use crate::expression::{Dialect, Names, Parser, Scanner, Token};
use crate::ring::Declared;
use crate::ring::ReadOptions;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft> {
    let mut scanner = Scanner::new(text, 0);
    let mut names = Names::read_list(&mut scanner)?;
    let mut declared = Declared { characteristic: Some(scanner.characteristic()?), ..Declared::default() };
    let has_comma = !scanner.starts_line && scanner.accept(',');
    // Whatever follows on the line could be the rest of the number, as in `32,003` or `2^31-1`.
    if !scanner.starts_line && scanner.token != Token::End && !(has_comma && scanner.token == Token::Name) {
        return Err(scanner.expected("the characteristic to be one number on a line of its own"));
    }
    // The lines that we write for a field that msolve lacks.
    while let Some((word @ ("parameters" | "extension"), rest)) =
        scanner.rest().lines().next().and_then(|line| line.split_once(':'))
    {
        let Coefficients { parameters, minimal_polynomials } = &mut declared.coefficients;
        let list = if word == "parameters" { parameters } else { minimal_polynomials };
        list.extend(rest.split(',').map(|item| item.trim().to_owned()));
        declared.coefficients.names().map_err(|error| error.moved_to(Some(scanner.at)))?;
        scanner.take(word.len() + 1 + rest.len());
    }
    declared.coefficients(options).names()?.iter().try_for_each(|name| names.variable_or_new(name, 0).map(drop))?;
    let mut parser = Parser::new(names, Dialect::Wrapped);
    list::read(&mut scanner, &mut parser, None)?;
    Ok(Draft::of_all(declared, parser))
}
