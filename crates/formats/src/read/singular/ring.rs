//! A ring declaration: `r = 32003, (x, y, z), dp` or `r = QQ[x, y, z]`.

use num_bigint::BigUint;
use sigbasis_poly::Order;

use crate::error::{ReadErrorKind::*, Result};
use crate::expression::{Names, Scanner, Token, too_many_variables};
use crate::limits;
use crate::ring::Declared;

/// Reads what follows the word `ring`.
pub(super) fn read(scanner: &mut Scanner) -> Result<(Declared, Names)> {
    if scanner.token != Token::Name {
        return Err(scanner.expected("the name of the ring"));
    }
    scanner.name();
    if !scanner.accept('=') {
        // Singular's default ring.
        let declared =
            Declared { characteristic: Some((32003u16.into(), None)), order: Some(Order::Grevlex), variables: None };
        return Ok((declared, Names::from_list(&["x", "y", "z"].map(String::from))?));
    }
    let characteristic = Some(coefficients(scanner)?);
    let (names, order) = if scanner.accept('[') {
        (variable_list(scanner, ']')?, Order::Grevlex)
    } else {
        scanner.expect(',')?;
        let mut names = Names::default();
        if scanner.accept('(') {
            names = variable_list(scanner, ')')?;
        } else {
            variables(scanner, &mut names)?;
        }
        scanner.expect(',')?;
        let order = super::order::read(scanner, names.variables.len())?;
        (names, order)
    };
    Ok((Declared { characteristic, order: Some(order), variables: None }, names))
}

fn coefficients(scanner: &mut Scanner) -> Result<(BigUint, Option<usize>)> {
    let at = scanner.at;
    let unsupported =
        || Unsupported.at(at, "these coefficients are not supported: expected 0 or a prime, and no parameters");
    let is_enclosed = scanner.accept('(');
    let characteristic = if scanner.accept_word("QQ") {
        (BigUint::ZERO, None)
    } else if scanner.token == Token::Name {
        let is_quotient = (is_enclosed && scanner.accept_word("integer") && scanner.accept(','))
            || (scanner.accept_word("ZZ") && scanner.accept('/'));
        // The integers modulo 0 are the integers, not the rationals.
        let modulus = if is_quotient { Some(scanner.characteristic()?) } else { None };
        modulus.filter(|(p, _)| *p != BigUint::ZERO).ok_or_else(unsupported)?
    } else {
        scanner.characteristic()?
    };
    if is_enclosed && !scanner.accept(')') { Err(unsupported()) } else { Ok(characteristic) }
}

fn variable_list(scanner: &mut Scanner, close: char) -> Result<Names> {
    let mut names = Names::default();
    variables(scanner, &mut names)?;
    while scanner.accept(',') {
        variables(scanner, &mut names)?;
    }
    scanner.expect(close)?;
    Ok(names)
}

/// Reads `x`, `x(3)`, `x(1..4)` or `x(1..2)(1..3)`.
fn variables(scanner: &mut Scanner, names: &mut Names) -> Result<()> {
    if scanner.token != Token::Name {
        return Err(scanner.expected("the name of a variable"));
    }
    let at = scanner.at;
    let mut spelt = vec![scanner.word().to_owned()];
    scanner.skip();
    while scanner.accept('(') {
        let first = scanner.count("an index, as a number")?;
        let mut last = first;
        if scanner.rest().starts_with("..") {
            scanner.take(2);
            last = scanner.count("the last index, as a number")?;
        }
        scanner.expect(')')?;
        let count = first.abs_diff(last).saturating_add(1);
        if count.saturating_mul(spelt.len()) > limits::VARIABLES {
            return Err(too_many_variables(at));
        }
        if spelt[0].len() > 256 {
            return Err(Limit.at(at, "a name with indices is past the limit of 256 characters"));
        }
        let indices = || (0..count).map(|step| if first <= last { first + step } else { first - step });
        spelt = spelt.iter().flat_map(|stem| indices().map(move |index| format!("{stem}({index})"))).collect();
    }
    spelt.iter().try_for_each(|name| names.declare(name, at).map(drop))
}
