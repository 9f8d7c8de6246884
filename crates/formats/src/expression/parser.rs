//! The grammar of a polynomial.
//!
//! ```text
//! equation = sum [ ("=" | "!=") sum ]
//! sum      = term { ("+" | "-") term }
//! term     = factor { [ "*" | "/" ] factor }
//! factor   = { "+" | "-" } ( number | name | "(" sum ")" ) [ exponent ]
//! ```

use std::collections::BTreeMap;

use super::exponent::{NOT_WHOLE, superscript, take_value, whole_number};
use super::names::{Meaning, read_name};
use super::number::Literal;
use super::program::{Definition, Group, Number, Op};
use super::scanner::leading_digits;
use super::{Names, PolynomialId, Program, Scanner, Token};
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::{ReadError, limits};

/// The few ways in which formats differ inside a polynomial.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// A polynomial may wrap anywhere between tokens.
    #[default]
    Wrapped,
    /// A line ends the polynomial, unless that is incomplete or the next line could not start one.
    Lines,
    /// As `Wrapped`, with short monomials: `3x2y` is `3*x^2*y`.
    Short,
}

/// Compiles the polynomials of one text into one program.
#[derive(Debug, Default)]
pub(crate) struct Parser {
    pub(crate) names: Names,
    pub(crate) program: Program,
    pub(crate) dialect: Dialect,
    /// The polynomials that were written with `!=`, ascending.
    pub(crate) conditions: Vec<PolynomialId>,
    depth: usize,
    /// In the polynomial under way: the first blank that multiplies, and whether some `+` or `-` has no blank before it.
    blank_product: Option<usize>,
    has_tight_sign: bool,
    /// For each name such as `e`, the first number such as `2e-3` that is ambiguous if that name is a variable.
    rival_names: BTreeMap<String, usize>,
}

impl Parser {
    pub(crate) fn new(names: Names, dialect: Dialect) -> Self {
        Self { names, dialect, ..Self::default() }
    }

    /// Reads a polynomial, or an equation or a condition as the difference of its sides.
    pub(crate) fn polynomial(&mut self, scanner: &mut Scanner) -> Result<PolynomialId> {
        let (start, at) = (self.program.ops.len(), scanner.at);
        (self.depth, self.blank_product, self.has_tight_sign) = (0, None, false);
        self.sum(scanner, false)?;
        let id = PolynomialId(self.program.polynomials.len() as u32);
        if let Some(sign) = not_equal(scanner) {
            if self.dialect == Dialect::Short {
                return Err(Unsupported.at(scanner.at, "this format has no `!=` conditions: a plain list has"));
            }
            scanner.take(sign.len());
            self.conditions.push(id);
            self.sum(scanner, true)?;
        } else if scanner.accept('=') {
            scanner.accept('=');
            self.sum(scanner, true)?;
        }
        match scanner.token {
            _ if not_equal(scanner).is_some() => {
                return Err(Invalid.at(scanner.at, "a condition has one `!=`, and no `=`: is a comma missing?"));
            }
            Token::Sign('=') => return Err(Invalid.at(scanner.at, "an equation has one `=`: is a comma missing?")),
            Token::Number if !scanner.starts_line => return Err(scanner.expected("an operator or a comma")),
            _ => {}
        }
        if let Some(at) = self.blank_product.filter(|_| self.has_tight_sign) {
            return Err(product_or_comma(at));
        }
        self.program.polynomials.push(Definition { ops: start..self.program.ops.len(), at });
        Ok(id)
    }

    /// Reads a polynomial that is all that is left of the text.
    pub(crate) fn sole_polynomial(&mut self, mut scanner: Scanner) -> Result<PolynomialId> {
        let polynomial = self.polynomial(&mut scanner)?;
        if scanner.token == Token::End { Ok(polynomial) } else { Err(scanner.expected("an operator")) }
    }

    /// Refuses a number such as `2e-3` beside a variable `e`. Call it once all the variables are known.
    pub(crate) fn check_numbers(&self) -> Result<()> {
        let Some((name, &at)) = self.rival_names.iter().find(|(name, _)| self.names.variable(name).is_some()) else {
            return Ok(());
        };
        let advice = "put `*` before the variable, or write the number without an exponent";
        Err(Ambiguous.at(at, format!("this number is ambiguous, since `{name}` is a variable: {advice}")))
    }

    fn sum(&mut self, scanner: &mut Scanner, is_negated: bool) -> Result<()> {
        loop {
            self.term(scanner)?;
            if is_negated {
                self.program.ops.push(Op::Negate);
            }
            self.program.ops.push(Op::EndTerm);
            let ends_here = scanner.starts_line && self.dialect == Dialect::Lines && self.depth == 0;
            if ends_here || !matches!(scanner.token, Token::Sign('+' | '-')) {
                return Ok(());
            }
            self.has_tight_sign |= self.depth == 0 && scanner.previous_end == scanner.at;
        }
    }

    fn term(&mut self, scanner: &mut Scanner) -> Result<()> {
        let (mut is_divisor, mut follows_number) = (false, false);
        loop {
            while let Token::Sign(sign @ ('+' | '-')) = scanner.token {
                scanner.accept(sign);
                self.program.ops.extend((sign == '-').then_some(Op::Negate));
            }
            let (is_number, at) = (scanner.token == Token::Number, scanner.at);
            let is_fraction = is_divisor && is_number && follows_number;
            follows_number = is_number && !is_divisor;
            if self.factor(scanner, is_divisor)? && is_fraction && self.dialect == Dialect::Short {
                return Err(Ambiguous.at(at, "Singular reads a/b^n as (a/b)^n: write (a/b)^n or a/(b^n)"));
            }
            if matches!(scanner.token, Token::Name | Token::Sign('(')) && !scanner.starts_line {
                if is_divisor && !is_fraction {
                    return Err(Ambiguous.at(
                        scanner.at,
                        "this factor may or may not be part of the divisor: put `*` before it, or use parentheses",
                    ));
                }
                self.note_blank(scanner, is_number)?;
                is_divisor = false;
            } else if scanner.accept('*') {
                is_divisor = false;
            } else if scanner.accept('/') {
                is_divisor = true;
            } else {
                return Ok(());
            }
        }
    }

    /// A blank between factors could also part two generators, as in `x+y y-1`. It multiplies if it is a single one,
    /// and follows a number or stands in a polynomial whose terms are set apart at least as widely.
    fn note_blank(&mut self, scanner: &Scanner, follows_number: bool) -> Result<()> {
        match scanner.gap() {
            _ if self.depth > 0 => {}
            gap if gap == "\t" || gap.chars().nth(1).is_some() => return Err(product_or_comma(scanner.at)),
            gap if !gap.is_empty() && !follows_number => _ = self.blank_product.get_or_insert(scanner.at),
            _ => {}
        }
        Ok(())
    }

    /// Reads a factor after its signs, and tells whether it has an exponent.
    fn factor(&mut self, scanner: &mut Scanner, is_divisor: bool) -> Result<bool> {
        let (start, at) = (self.program.ops.len(), scanner.at);
        let is_sum = scanner.token == Token::Sign('(');
        match scanner.token {
            Token::Name => self.name(scanner)?,
            Token::Number => self.number(scanner)?,
            Token::Sign('(') => {
                self.program.ops.push(Op::Open);
                self.enclosed(scanner, ')')?;
            }
            _ => return Err(scanner.expected("a number, a variable or `(`")),
        }
        let written = self.exponent(scanner)?;
        let exponent = written.unwrap_or(1);
        let ops = &mut self.program.ops;
        if !is_sum {
            match (&mut ops[start..], u32::try_from(exponent)) {
                (_, Ok(1)) if !is_divisor => return Ok(written.is_some()),
                ([Op::Power { exponent: power @ 1, .. }], Ok(exponent)) if !is_divisor => {
                    *power = exponent;
                    return Ok(true);
                }
                _ => {
                    ops.insert(start, Op::Open);
                    ops.push(Op::EndTerm);
                }
            }
        }
        self.close(Group { exponent, is_divisor, at });
        Ok(written.is_some())
    }

    /// Reads `^3`, `**3`, `^(2*5)`, `^{3}` or `³`, if one comes next.
    #[inline]
    fn exponent(&mut self, scanner: &mut Scanner) -> Result<Option<u64>> {
        let exponent = if scanner.accept('^') {
            self.raised(scanner)?
        } else if scanner.token == Token::Superscript {
            superscript(scanner)?
        } else {
            return Ok(None);
        };
        if matches!(scanner.token, Token::Sign('^') | Token::Superscript) {
            return Err(Ambiguous.at(scanner.at, "a second exponent is ambiguous: write (a^b)^c or a^(b^c)"));
        }
        Ok(Some(exponent))
    }

    fn raised(&mut self, scanner: &mut Scanner) -> Result<u64> {
        scanner.accept('+');
        let at = scanner.at;
        match scanner.token {
            Token::Number => {
                let (rest, digits) = (scanner.rest(), scanner.digits());
                let decimals = rest[digits.len()..].strip_prefix('.').map(leading_digits);
                if decimals.is_some_and(|decimals| digits.is_empty() || decimals.bytes().any(|digit| digit != b'0')) {
                    return Err(Invalid.at(at, NOT_WHOLE));
                }
                let length = digits.len() + decimals.map_or(0, |zeros| 1 + zeros.len());
                if let [b'e' | b'E', b'0'..=b'9', ..] = rest.as_bytes()[length..]
                    && self.names.is_open
                {
                    return Err(Ambiguous.at(at, "write this exponent out in digits, or put `*` before the variable"));
                }
                scanner.take(length);
                whole_number(digits, at)
            }
            Token::Sign(open @ ('(' | '{')) => {
                let start = self.program.ops.len();
                self.enclosed(scanner, if open == '(' { ')' } else { '}' })?;
                take_value(&mut self.program, start, at)
            }
            Token::Sign('-') | Token::Name => Err(Invalid.at(at, NOT_WHOLE)),
            _ => Err(scanner.expected("an exponent")),
        }
    }

    fn close(&mut self, group: Group) {
        self.program.ops.push(Op::Close(self.program.groups.len() as u32));
        self.program.groups.push(group);
    }

    /// Reads an opening bracket, a sum, and `close`.
    fn enclosed(&mut self, scanner: &mut Scanner, close: char) -> Result<()> {
        let at = scanner.at;
        if self.depth == limits::NESTING {
            return Err(Limit.at(at, format!("parentheses are nested past the depth limit of {}", limits::NESTING)));
        }
        scanner.skip();
        self.depth += 1;
        self.sum(scanner, false)?;
        self.depth -= 1;
        if scanner.accept(close) {
            return Ok(());
        }
        match scanner.token {
            Token::End | Token::Sign(',' | ';' | '=' | ']') => Err(unclosed(at)),
            Token::Name | Token::Number if scanner.starts_line => Err(unclosed(at)),
            _ => Err(scanner.expected("an operator or a closing parenthesis")),
        }
    }

    fn number(&mut self, scanner: &mut Scanner) -> Result<()> {
        let (rest, at) = (scanner.rest(), scanner.at);
        let digits = leading_digits(rest);
        if self.names.is_open
            && rest.strip_prefix("0x").is_some_and(|hex| hex.starts_with(|c: char| c.is_ascii_hexdigit()))
        {
            return Err(Ambiguous
                .at(at, "this could be a hexadecimal number: write numbers in decimal, and a product as `0*x`"));
        }
        let is_integer = match rest.as_bytes().get(digits.len()) {
            Some(b'e' | b'E') => self.dialect == Dialect::Short,
            next => next != Some(&b'.'),
        };
        if is_integer && let Ok(small) = digits.parse() {
            self.program.ops.push(Op::Small(small));
            scanner.take(digits.len());
            return Ok(());
        }
        let literal = Literal::starting(if is_integer { digits } else { rest });
        if !literal.suffix.is_empty() {
            // In `2e1x` the name would go on past the suffix.
            let word = Scanner::new(rest, literal.length - literal.suffix.len()).word();
            for name in [literal.rival_name(), word] {
                if !self.rival_names.contains_key(name) {
                    self.rival_names.insert(name.to_owned(), at);
                }
            }
        }
        let (scale, start) = (literal.scale(at)?, self.program.digits.len());
        self.program.digits.extend(literal.whole.bytes().chain(literal.fraction.bytes()).map(|digit| digit - b'0'));
        self.program.ops.push(Op::Number(self.program.numbers.len() as u32));
        self.program.numbers.push(Number { digits: start..self.program.digits.len(), scale, at });
        scanner.take(literal.length);
        Ok(())
    }

    fn name(&mut self, scanner: &mut Scanner) -> Result<()> {
        let start = *scanner;
        let mut name = read_name(scanner, true);
        let mut meaning = self.names.meaning(&name);
        if meaning.is_none() && name.contains('(') {
            *scanner = start;
            name = read_name(scanner, false);
            meaning = self.names.meaning(&name).filter(|_| self.dialect != Dialect::Short);
        }
        if scanner.token == Token::Sign('(') && !scanner.starts_line && (self.names.is_open || meaning.is_none()) {
            return Err(self.call(&name, start));
        }
        let op = match meaning {
            Some(Meaning::Variable(variable)) => Op::Power { variable, exponent: 1 },
            Some(Meaning::Polynomial(earlier)) => Op::Earlier(earlier),
            None if self.names.is_open => Op::Power { variable: self.names.declare(&name, start.at)?, exponent: 1 },
            None if self.dialect == Dialect::Short => return self.short_monomial(&name, &start, scanner),
            None => return Err(self.names.unknown(&name, start.at)),
        };
        self.program.ops.push(op);
        if self.dialect == Dialect::Short { check_short_power(&start, scanner, 1) } else { Ok(()) }
    }

    /// The error for a name before a parenthesis, when the name is not known to be a variable.
    #[cold]
    fn call(&self, name: &str, mut start: Scanner) -> ReadError {
        let (at, shown) = (start.at, shortened(name));
        if self.names.is_open {
            let advice = format!("for a product write `{shown}*(`, or declare the variables with --variables");
            return Ambiguous.at(at, format!("`{shown}(` reads as a function, which no polynomial has: {advice}"));
        }
        self.names.unknown(&start.name(), at)
    }

    /// Compiles `x2y`, which the scanner has passed.
    fn short_monomial(&mut self, name: &str, start: &Scanner, scanner: &Scanner) -> Result<()> {
        let (mut rest, mut factors) = (name, 0);
        while let Some(letter) = rest.chars().next() {
            let (letter, after) = rest.split_at(letter.len_utf8());
            let variable = self.names.variable(letter).ok_or_else(|| self.names.unknown(name, start.at))?;
            let digits = leading_digits(after);
            let exponent = if digits.is_empty() { 1 } else { whole_number(digits, start.at)? };
            if let Ok(exponent) = u32::try_from(exponent) {
                self.program.ops.push(Op::Power { variable, exponent });
            } else {
                self.program.ops.extend([Op::Open, Op::Power { variable, exponent: 1 }, Op::EndTerm]);
                self.close(Group { exponent, is_divisor: false, at: start.at });
            }
            (rest, factors) = (&after[digits.len()..], factors + 1);
        }
        check_short_power(start, scanner, factors)
    }
}

/// The sign for "is not equal to", if one comes next.
fn not_equal(scanner: &Scanner) -> Option<&'static str> {
    ["!=", "<>", "≠"].into_iter().find(|sign| scanner.rest().starts_with(sign))
}

/// Refuses `2x^2` and `xy^2` among short monomials, where Singular and a human reader disagree.
fn check_short_power(start: &Scanner, after: &Scanner, factors: usize) -> Result<()> {
    let has_coefficient = start.text[..start.at].ends_with(|c: char| c.is_ascii_digit());
    if matches!(after.token, Token::Sign('^') | Token::Superscript) && (factors > 1 || has_coefficient) {
        let message = "this power is ambiguous, since Singular reads 2xy^2 as (2*x*y)^2: write 2*x*y^2 or (2xy)^2";
        return Err(Ambiguous.at(after.at, message));
    }
    Ok(())
}

fn product_or_comma(at: usize) -> ReadError {
    Ambiguous.at(at, "expected `*` or a comma: this could be a factor or the next generator")
}

fn unclosed(at: usize) -> ReadError {
    Invalid.at(at, "this parenthesis is unclosed")
}
