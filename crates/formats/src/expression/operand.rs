//! A name as a factor: a variable, an earlier polynomial, or several variables run together.

use std::borrow::Cow;

use super::exponent::whole_number;
use super::functions::{is_function, refuse_function};
use super::names::{Meaning, read_name};
use super::program::{Group, Op};
use super::scanner::leading_digits;
use super::{Dialect, Names, Program, Scanner, Token};
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::letters::{greek_letter, upright};

/// Compiles the name that starts here. Tells how many of its operations lie before the part that an exponent raises.
#[inline(always)]
pub(super) fn compile(
    scanner: &mut Scanner,
    names: &mut Names,
    program: &mut Program,
    dialect: Dialect,
) -> Result<usize> {
    let start = *scanner;
    let name = read_name(scanner, !dialect.is_script());
    let meaning = names.meaning(&name);
    if let Some(Meaning::Variable(variable)) = meaning
        && scanner.token != Token::Sign('(')
        && !(dialect == Dialect::Short && has_coefficient(&start))
    {
        program.ops.push(Op::Power { variable, exponent: 1 });
        return Ok(0);
    }
    Operand { names, program, dialect, start }.compile(scanner, name, meaning)
}

/// Whether a digit stands right before this name.
#[inline]
fn has_coefficient(name: &Scanner) -> bool {
    name.text.as_bytes()[..name.at].last().is_some_and(u8::is_ascii_digit)
}

/// A name that is more than a known variable.
struct Operand<'a, 't> {
    names: &'a mut Names,
    program: &'a mut Program,
    dialect: Dialect,
    start: Scanner<'t>,
}

impl<'t> Operand<'_, 't> {
    #[inline(never)]
    fn compile(
        mut self,
        after: &mut Scanner<'t>,
        mut name: Cow<'t, str>,
        mut meaning: Option<Meaning>,
    ) -> Result<usize> {
        let (at, is_short) = (self.start.at, self.dialect == Dialect::Short);
        if meaning.is_none() && name.contains('(') {
            *after = self.start;
            name = read_name(after, false);
            meaning = self.names.meaning(&name).filter(|_| !is_short);
        }
        if meaning.is_none() && !name.is_ascii() && !is_short {
            name = upright(&name).into_owned().into();
            meaning = self.names.meaning(&name);
        }
        if meaning.is_none() && self.dialect.is_script() {
            // An index past the end of a list names no new variable.
            let stem = name.split_once('[').and_then(|(stem, _)| self.names.meaning(stem));
            meaning = stem.filter(|meaning| matches!(meaning, Meaning::Other(_)));
        }
        if meaning.is_none()
            && !(self.names.is_open || is_short)
            && let Some(factors) = self.names.factors(&name)
            && (name.len() < 3 || !(is_function(&name) || greek_letter(&name).is_some()))
        {
            self.program.ops.extend(factors.iter().map(|&variable| Op::Power { variable, exponent: 1 }));
            return Ok(factors.len() - 1);
        }
        self.refuse_call(&name, meaning, after)?;
        let op = match meaning {
            Some(Meaning::Variable(variable)) => Op::Power { variable, exponent: 1 },
            Some(Meaning::Polynomial(earlier)) => Op::Earlier(earlier),
            Some(Meaning::Other(refusal)) => return Err(self.names.refusal(refusal, at)),
            None if is_short => return self.short_monomial(&name, after).map(|()| 0),
            None if self.names.is_open => Op::Power { variable: self.names.declare(&name, at)?, exponent: 1 },
            None => return Err(self.names.unknown(&name, at)),
        };
        self.program.ops.push(op);
        if is_short { self.check_short_power(after, 1).map(|()| 0) } else { Ok(0) }
    }

    /// Refuses a name that is applied to what follows, and not multiplied by it.
    fn refuse_call(&self, name: &str, meaning: Option<Meaning>, after: &Scanner) -> Result<()> {
        let next = if after.starts_line { Token::End } else { after.token };
        let is_applied = matches!(next, Token::Name | Token::Number | Token::Sign('(' | '['));
        // `Sqrt[2]` is spelt as a variable with an index is.
        let is_indexed = name.ends_with(']') && name.starts_with(char::is_uppercase);
        if !is_applied && !is_indexed {
            return Ok(());
        }
        let (word, at) = (self.start.word(), self.start.at);
        let function = || refuse_function(word, &self.start.rest()[word.len()..], at);
        if meaning.is_none() && is_function(word) {
            return Err(function());
        }
        let is_mathematica = self.dialect == Dialect::Mathematica;
        let is_call = match next {
            Token::Sign('[') => meaning.is_none() && (is_mathematica || word.len() > 2) && word == name,
            Token::Sign('(') if is_mathematica => false,
            Token::Sign('(') if self.dialect == Dialect::Script => !matches!(meaning, Some(Meaning::Variable(_))),
            Token::Sign('(') => self.names.is_open || meaning.is_none(),
            _ => false,
        };
        if !is_call {
            return Ok(());
        }
        let is_brief = word.chars().filter(|c| c.is_alphabetic()).count() <= 2 || greek_letter(word).is_some();
        let shown = shortened(name);
        Err(match meaning {
            Some(Meaning::Other(refusal)) => self.names.refusal(refusal, at),
            Some(Meaning::Polynomial(_)) => {
                Unsupported.at(at, format!("`{shown}` is called as a function: write out the polynomial meant"))
            }
            _ if self.names.is_open && is_brief && next == Token::Sign('(') => {
                let advice = format!("for a product write `{shown}*(`, or declare the variables with --variables");
                Ambiguous.at(at, format!("`{shown}(` reads as a function, which no polynomial has: {advice}"))
            }
            _ if !self.names.is_open && self.has_namesake(word) => self.names.unknown(&{ self.start }.name(), at),
            _ => function(),
        })
    }

    /// Whether `word` is the stem of a variable with an index, or a short product of variables.
    fn has_namesake(&self, word: &str) -> bool {
        let has_stem = |name: &String| name.split(['(', '[']).next() == Some(word);
        self.names.variables.iter().any(has_stem) || (word.len() <= 3 && self.names.as_product(word).is_some())
    }

    /// Compiles `x2y`, which the scanner has passed.
    fn short_monomial(&mut self, name: &str, after: &Scanner) -> Result<()> {
        let (mut rest, mut factors, at) = (name, 0, self.start.at);
        while let Some(first) = rest.chars().next() {
            let (letter, later) = rest.split_at(first.len_utf8());
            let variable = match self.names.variable(letter) {
                Some(variable) => variable,
                None if self.names.is_open && first.is_ascii_alphabetic() => self.names.declare(letter, at)?,
                None => return Err(self.names.unknown(name, at)),
            };
            let digits = leading_digits(later);
            let exponent = if digits.is_empty() { 1 } else { whole_number(digits, at)? };
            if let Ok(exponent) = u32::try_from(exponent) {
                self.program.ops.push(Op::Power { variable, exponent });
            } else {
                self.program.ops.extend([Op::Open, Op::Power { variable, exponent: 1 }, Op::EndTerm]);
                self.program.close(Group { exponent, is_divisor: false, at });
            }
            (rest, factors) = (&later[digits.len()..], factors + 1);
        }
        self.check_short_power(after, factors)
    }

    /// Refuses `2x^2` and `xy^2` among short monomials, where Singular and a human reader disagree.
    fn check_short_power(&self, after: &Scanner, factors: usize) -> Result<()> {
        if matches!(after.token, Token::Sign('^') | Token::Superscript) && (factors > 1 || has_coefficient(&self.start))
        {
            let message = "this power is ambiguous, since Singular reads 2xy^2 as (2*x*y)^2: write 2*x*y^2 or (2xy)^2";
            return Err(Ambiguous.at(after.at, message));
        }
        Ok(())
    }
}
