//! A name as a factor: a variable, or several that are run together.

use std::borrow::Cow;

use super::functions::{is_function, refuse_function};
use super::names::read_name;
use super::program::{Group, Op};
use super::scanner::leading_digits;
use super::{Names, Program, Scanner, Token};
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::letters::{greek_letter, upright};
use crate::limits;

/// Compiles the name that starts here. Tells how many of its operations lie before the part that an exponent raises.
#[inline(always)]
pub(super) fn compile(scanner: &mut Scanner, names: &mut Names, program: &mut Program) -> Result<usize> {
    let start = *scanner;
    let name = read_name(scanner, true);
    if let Some(variable) = names.variable(&name)
        && scanner.token != Token::Sign('(')
    {
        program.ops.push(Op::Power { variable, exponent: 1 });
        return Ok(0);
    }
    let variables = variables(name, start, scanner, names)?;
    program.ops.extend(variables.iter().map(|&variable| Op::Power { variable, exponent: 1 }));
    Ok(variables.len() - 1)
}

/// The factors of a name that is more than a known variable.
#[inline(never)]
fn variables<'t>(
    mut name: Cow<'t, str>,
    start: Scanner<'t>,
    after: &mut Scanner<'t>,
    names: &mut Names,
) -> Result<Vec<u16>> {
    if names.variable(&name).is_none() {
        *after = start;
        name = upright(&read_name(after, false)).into_owned().into();
    }
    let (variable, word, at) = (names.variable(&name), start.word(), start.at);
    if variable.is_none()
        && !names.is_open
        && let Some(factors) = names.factors(&name)
        && (name.len() < 3 || !(is_function(&name) || greek_letter(&name).is_some()))
    {
        return Ok(factors);
    }
    let next = if after.starts_line { Token::End } else { after.token };
    // `Sqrt[2]` is spelt as a variable with an index is.
    let is_applied = matches!(next, Token::Name | Token::Number | Token::Sign('(' | '['))
        || (name.ends_with(']') && name.starts_with(char::is_uppercase));
    let is_call = match next {
        Token::Sign('[') => variable.is_none() && word.len() > 2 && word == name,
        Token::Sign('(') => (names.is_open || variable.is_none()) && !after.is_at_tag(),
        _ => false,
    };
    let is_brief = word.chars().filter(|c| c.is_alphabetic()).count() <= 2 || greek_letter(word).is_some();
    let has_stem = |name: &String| name.split(['(', '[']).next() == Some(word);
    let has_namesake = || names.variables.iter().any(has_stem) || (word.len() <= 3 && names.as_product(word).is_some());
    let is_builtin = names.is_open && word.len() > 4 && word.starts_with(char::is_uppercase) && word != name;
    let is_known_function = is_applied && variable.is_none() && (is_function(word) || is_builtin);
    match variable {
        _ if is_call && !is_known_function && names.is_open && is_brief => {
            let shown = shortened(&name);
            let advice = format!("for a product write `{shown}*(`, or declare the variables with --variables");
            Err(Ambiguous.at(at, format!("`{shown}(` reads as a function, which no polynomial has: {advice}")))
        }
        _ if is_call && !is_known_function && !names.is_open && has_namesake() => {
            Err(names.unknown(&{ start }.name(), at))
        }
        _ if is_call || is_known_function => Err(refuse_function(word, at)),
        Some(variable) => Ok(vec![variable]),
        None if names.is_open => Ok(vec![names.declare(&name, at)?]),
        None => Err(names.unknown(&name, at)),
    }
}

/// The letters and the exponents in a short monomial such as `x2y`, if the name is one.
pub(crate) fn short_factors(mut name: &str) -> Option<Vec<(&str, u64)>> {
    let mut factors = Vec::new();
    while !name.is_empty() {
        let (letter, later) =
            name.split_at_checked(1).filter(|_| name.starts_with(|c: char| c.is_ascii_alphabetic()))?;
        let digits = leading_digits(later);
        factors.push((
            letter,
            if digits.is_empty() { 1 } else { digits.parse().ok().filter(|&it| it <= limits::DEGREE)? },
        ));
        name = &later[digits.len()..];
    }
    Some(factors)
}

/// Compiles the short monomial that starts here.
pub(super) fn compile_short(scanner: &mut Scanner, names: &mut Names, program: &mut Program) -> Result<()> {
    let (name, at) = (scanner.word(), scanner.at);
    for (letter, exponent) in short_factors(name).ok_or_else(|| scanner.expected("letters, each with its exponent"))? {
        if !names.is_open && names.variable(letter).is_none() {
            return Err(names.unknown(name, at));
        }
        let variable = names.variable_or_new(letter, at)?;
        if let Ok(exponent) = u32::try_from(exponent) {
            program.ops.push(Op::Power { variable, exponent });
        } else {
            program.ops.extend([Op::Open, Op::Power { variable, exponent: 1 }, Op::EndTerm]);
            program.close(Group::power(exponent, at));
        }
    }
    scanner.take(name.len());
    if matches!(scanner.token, Token::Sign('^') | Token::Superscript) {
        return Err(Ambiguous.at(scanner.at, "this power is ambiguous among short monomials: write x2y for x^2*y"));
    }
    Ok(())
}
