//! PHCpack's format: the number of polynomials, perhaps that of the variables, and the polynomials, each up to a `;`.

use super::draft::Draft;
use crate::ReadOptions;
use crate::error::{ReadErrorKind::*, Result};
use crate::expression::{Dialect, Names, Parser, Scanner, Token};
use crate::ring::Declared;

/// Whether the first line holds just one or two numbers, and a polynomial follows that ends in a semicolon.
pub(super) fn has_header(mut scanner: Scanner) -> bool {
    if counts(&mut scanner).is_err() || !scanner.rest().contains(';') {
        return false;
    }
    while !matches!(scanner.token, Token::End | Token::Sign(',' | ';')) {
        scanner.skip();
    }
    scanner.token == Token::Sign(';')
}

fn counts(scanner: &mut Scanner) -> Result<(usize, Option<usize>)> {
    let polynomials = scanner.count("the number of polynomials")?;
    let variables = (!scanner.starts_line).then(|| scanner.count("the number of variables")).transpose()?;
    if scanner.starts_line {
        Ok((polynomials, variables))
    } else {
        Err(scanner.expected("a new line after the counts"))
    }
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft> {
    let mut scanner = Scanner::new(text, 0);
    let at = scanner.at;
    let (promised, variables) = counts(&mut scanner)?;
    let mut parser = Parser::new(Names::given(options.given_variables())?, Dialect::Wrapped);
    let miscounted =
        |found: &str| Invalid.at(at, format!("this PHCpack file promises {promised} polynomials, but has {found}"));
    for found in 0..promised {
        if scanner.token == Token::End {
            return Err(miscounted(&found.to_string()));
        }
        parser.polynomial(&mut scanner)?;
        scanner.expect(';')?;
    }
    // A title, solutions and remarks may follow. PHCpack would pass over a further polynomial too.
    let mut further = Parser::new(Names::open(), Dialect::Wrapped);
    if further.polynomial(&mut scanner).is_ok() && scanner.token == Token::Sign(';') {
        return Err(miscounted("more"));
    }
    let names = &parser.names;
    if let Some(unit) = ["i", "I"].iter().find_map(|name| names.variable(name)).filter(|_| names.is_open) {
        let advice = "write a new variable `r` for it, and add the polynomial `r^2 + 1`";
        let message = format!("to PHCpack this is the imaginary unit, but a coefficient has to be rational: {advice}");
        return Err(Unsupported.at(names.places[usize::from(unit)], message));
    }
    let (stated, found) = (variables.unwrap_or(promised), names.variables.len());
    if names.is_open && found > stated {
        let advice = "put a `*` in each product, or the number of variables after that of the polynomials";
        return Err(
            Ambiguous.at(at, format!("this PHCpack file promises {stated} variables, but has {found}: {advice}"))
        );
    }
    Ok(Draft::of_all(Declared::default(), parser))
}
