//! The grammar of a polynomial.
//!
//! ```text
//! equation = sum [ ("=" | "!=") sum | { ("<" | "<=" | ">" | ">=") sum } ]
//! sum      = term { ("+" | "-") term }
//! term     = factor { [ "*" | "/" ] factor }
//! factor   = { "+" | "-" } ( number | name | "(" sum ")" | radical ) [ exponent ]
//! ```

use foldhash::HashMap;
use num_bigint::BigInt;

use super::exponent::{Exponent, not_rational, superscript, take_value, whole_number};
use super::functions::{radical_named, refuse_derivative};
use super::literals::Literals;
use super::number::hexadecimal;
use super::program::{Group, Op};
use super::scanner::leading_digits;
use super::{Comparison, Dialect, Names, PolynomialId, Program, Relation, Scanner, Sum, Token, operand};
use crate::error::{ReadErrorKind::*, Result};
use crate::{ReadError, limits};

/// Compiles the polynomials of one text into one program.
#[derive(Debug, Default)]
pub(crate) struct Parser {
    pub(crate) names: Names,
    pub(crate) program: Program,
    pub(crate) dialect: Dialect,
    /// Whether this is a list in Mathematica's braces, where only a comma parts two polynomials, and never a blank.
    pub(crate) is_braced: bool,
    /// Whether this is a list in angle brackets, which a `>` ends.
    pub(crate) is_angled: bool,
    /// The polynomials that were written with `!=`, or as inequalities.
    pub(crate) relations: HashMap<PolynomialId, Relation>,
    /// Whether `and`, `or` and a number such as `(2)` at the end of a line, end a polynomial.
    pub(crate) is_page: bool,
    depth: usize,
    /// In the polynomial under way: the first blank that multiplies, and whether some `+` or `-` has no blank before it.
    blank_product: Option<usize>,
    has_tight_sign: bool,
    literals: Literals,
}

impl Parser {
    pub(crate) fn new(names: Names, dialect: Dialect) -> Self {
        Self { names, dialect, ..Self::default() }
    }

    /// Reads a polynomial, or a relation as the difference of its sides. `0 < x < 1` makes two, and gives the last.
    pub(crate) fn polynomial(&mut self, scanner: &mut Scanner) -> Result<PolynomialId> {
        let (start, at) = (self.program.ops.len(), scanner.at);
        (self.depth, self.blank_product, self.has_tight_sign) = (0, None, false);
        self.sum(scanner, false)?;
        let (mut is_condition, mut inequality) = (false, None);
        if self.comparison(scanner).is_some() {
            inequality = self.inequalities(scanner, start, at)?;
        } else if let Some(sign) = not_equal(scanner) {
            if self.dialect == Dialect::Short {
                return Err(Unsupported.at(scanner.at, "this format has no `!=` conditions: a plain list has"));
            }
            scanner.take(sign.len());
            is_condition = true;
            self.sum(scanner, true)?;
        } else if scanner.accept('=') {
            scanner.accept('=');
            self.sum(scanner, true)?;
        }
        match scanner.token {
            _ if self.comparison(scanner).is_some() => {
                return Err(Invalid.at(scanner.at, "an inequality has no `=` or `!=` before it: is a comma missing?"));
            }
            _ if not_equal(scanner).is_some() => {
                return Err(Invalid.at(scanner.at, "a condition has one `!=`, and no `=`: is a comma missing?"));
            }
            Token::Sign('=') => return Err(Invalid.at(scanner.at, "an equation has one `=`: is a comma missing?")),
            Token::Number if follows_mod(scanner) => return Err(modulus(scanner)),
            Token::Number if !scanner.starts_line => return Err(scanner.expected("an operator or a comma")),
            _ => {}
        }
        if let Some(at) = self.blank_product.filter(|_| self.has_tight_sign && !self.is_braced) {
            return Err(product_or_comma(at));
        }
        let id = inequality.unwrap_or_else(|| self.program.define(start, at));
        self.relations.extend(is_condition.then_some((id, Relation::NonZero)));
        Ok(id)
    }

    fn comparison(&self, scanner: &Scanner) -> Option<(Comparison, usize)> {
        Comparison::starting(scanner).filter(|_| !self.is_angled && self.dialect != Dialect::Short)
    }

    /// Reads a chain of inequalities, whose first side has the operations from `start` on.
    fn inequalities(&mut self, scanner: &mut Scanner, start: usize, at: usize) -> Result<Option<PolynomialId>> {
        let (mut left, mut last) = (self.program.ops.split_off(start), None);
        while let Some((comparison, length)) = self.comparison(scanner) {
            scanner.take(length);
            let start = self.program.ops.len();
            self.sum(scanner, false)?;
            let right = self.program.ops.split_off(start);
            let [larger, smaller] = if comparison.ascends() { [&right, &left] } else { [&left, &right] };
            self.program.ops.extend(larger.iter().chain(&[Op::Negate, Op::Open]).chain(smaller));
            self.program.close(Group::power(1, at));
            self.program.ops.push(Op::EndTerm);
            self.relations.insert(*last.insert(self.program.define(start, at)), comparison.relation());
            left = right;
        }
        Ok(last)
    }

    /// Reads a number that is all that is left of the text. In most languages `0x1f` could be no product.
    pub(crate) fn literal(&mut self, mut scanner: Scanner, may_be_product: bool) -> Result<Sum> {
        self.number(&mut scanner)?;
        if !may_be_product {
            self.literals.hexadecimal_names.clear();
        }
        Ok(Sum::of(self.program.ops.pop().expect("a number is one operation")))
    }

    /// Reads a polynomial that is all that is left of the text.
    pub(crate) fn sole_polynomial(&mut self, mut scanner: Scanner) -> Result<PolynomialId> {
        let polynomial = self.polynomial(&mut scanner)?;
        if scanner.token == Token::End { Ok(polynomial) } else { Err(scanner.expected("an operator")) }
    }

    /// The value of a text that is an expression in integers, unless it is none, or very long.
    pub(crate) fn integer(text: &str) -> Result<Option<BigInt>> {
        let (mut parser, mut scanner) =
            (Self::new(Names::open(), Dialect::Wrapped), Scanner::without_comments(text, 0));
        parser.sum(&mut scanner, false)?;
        Ok(parser.program.integer_of(&parser.program.ops).filter(|_| scanner.token == Token::End))
    }

    /// Refuses numbers that could be products. Call it once all the variables are known.
    pub(crate) fn check_numbers(&self) -> Result<()> {
        self.literals.check(&self.names)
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
            let is_number = scanner.token == Token::Number;
            let is_fraction = is_divisor && is_number && follows_number;
            follows_number = is_number && !is_divisor;
            let (start, has_exponent) = (scanner.at, self.factor(scanner, is_divisor)?);
            if matches!(scanner.token, Token::Name | Token::Sign('(' | '√' | '∛' | '∜')) && !scanner.starts_line {
                if self.is_page && self.depth == 0 && (matches!(scanner.word(), "and" | "or") || scanner.is_at_tag()) {
                    return Ok(());
                }
                if is_divisor && !is_fraction {
                    return Err(doubtful_divisor(scanner.at));
                }
                self.note_blank(scanner, is_number)?;
                is_divisor = false;
            } else if scanner.accept('*') {
                is_divisor = false;
            } else if scanner.accept('/') {
                let is_differential =
                    |word: &str| word.starts_with('d') && word.chars().nth(1).is_some_and(char::is_alphabetic);
                if self.names.is_open
                    && scanner.text[start..].starts_with('d')
                    && scanner.word().len() == 2
                    && is_differential(scanner.word())
                {
                    return Err(refuse_derivative(start));
                }
                let is_first_power = |before: &str| ["^1/", "^-1/", "**1/"].iter().any(|end| before.ends_with(end));
                if has_exponent
                    && self.names.is_open
                    && scanner.token == Token::Number
                    && is_first_power(&scanner.text[..scanner.at])
                {
                    return Err(
                        Ambiguous.at(scanner.at, "this could divide the exponent or the power: write x^(1/2) or x/2")
                    );
                }
                is_divisor = true;
            } else if follows_number && !has_exponent && is_julia_fraction(scanner) && self.dialect != Dialect::Short {
                scanner.take(2);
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
        let (mut start, at) = (self.program.ops.len(), scanner.at);
        let may_be_radical = matches!(scanner.token, Token::Name | Token::Sign('√' | '∛' | '∜'));
        let is_radical = may_be_radical && self.dialect != Dialect::Short && self.radical(scanner)?;
        let is_sum = is_radical || scanner.token == Token::Sign('(');
        match scanner.token {
            _ if is_radical => {}
            Token::Name if self.dialect == Dialect::Short => {
                operand::compile_short(scanner, &mut self.names, &mut self.program)?
            }
            Token::Name => {
                let earlier_factors = operand::compile(scanner, &mut self.names, &mut self.program)?;
                if is_divisor && earlier_factors > 0 {
                    return Err(doubtful_divisor(at + 1));
                }
                start += earlier_factors;
            }
            Token::Number => self.number(scanner)?,
            Token::Sign('(') => {
                self.program.ops.push(Op::Open);
                self.enclosed(scanner, ')')?;
            }
            _ => return Err(scanner.expected("a number, a variable or `(`")),
        }
        let written = self.exponent(scanner)?;
        let group = written.unwrap_or(Exponent::whole(1)).group(is_divisor, at);
        let is_plain = !group.is_divisor && group.root.is_none();
        let ops = &mut self.program.ops;
        if !is_sum {
            match (&mut ops[start..], u32::try_from(group.exponent)) {
                (_, Ok(1)) if is_plain => return Ok(written.is_some()),
                ([Op::Power { exponent: power @ 1, .. }], Ok(exponent)) if is_plain => {
                    *power = exponent;
                    return Ok(true);
                }
                _ => {
                    ops.insert(start, Op::Open);
                    ops.push(Op::EndTerm);
                }
            }
        }
        self.program.close(group);
        Ok(written.is_some())
    }

    /// Reads `sqrt(f)`, `root(f, 3)`, `√2` or the like, if one comes next, as a sum that is still open.
    #[inline]
    fn radical(&mut self, scanner: &mut Scanner) -> Result<bool> {
        // Each has a name of four letters at least, and most variables do not.
        let is_short =
            scanner.rest().as_bytes().get(1).is_none_or(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
        if is_short { Ok(false) } else { self.named_radical(scanner) }
    }

    #[inline(never)]
    fn named_radical(&mut self, scanner: &mut Scanner) -> Result<bool> {
        let (at, is_sign, mut inside) = (scanner.at, scanner.token != Token::Name, *scanner);
        inside.skip();
        let name = &scanner.text[at..inside.previous_end];
        let Some((degree, branch)) = radical_named(name).filter(|_| self.names.variable(name).is_none()) else {
            return Ok(false);
        };
        let close = match inside.token {
            Token::Sign('(') => Some(')'),
            Token::Sign('[') if !is_sign => Some(']'),
            _ if is_sign => None,
            _ => return Ok(false),
        };
        *scanner = inside;
        self.program.ops.extend([Op::Open, Op::Open]);
        let degree = match (close, degree) {
            (Some(close), Some(degree)) => self.enclosed(scanner, close).map(|()| degree)?,
            (Some(close), None) => {
                self.enclosed(scanner, ',')?;
                let degree = scanner.count("the degree of the root")?;
                scanner.expect(close).map(|()| degree)?
            }
            (None, degree) => self.bare_radicand(scanner).map(|()| degree.unwrap_or(2))?,
        };
        self.program.close(Exponent::root(&degree.into(), branch, at)?.group(false, at));
        self.program.ops.push(Op::EndTerm);
        Ok(true)
    }

    /// Reads the number or the variable after a root sign, which has no bar to show where it ends.
    fn bare_radicand(&mut self, scanner: &mut Scanner) -> Result<()> {
        let (at, mut earlier_factors) = (scanner.at, 0);
        match scanner.token {
            Token::Number => self.number(scanner)?,
            Token::Name => earlier_factors = operand::compile(scanner, &mut self.names, &mut self.program)?,
            _ => return Err(scanner.expected("a number, a variable or `(` after the root sign")),
        }
        self.program.ops.push(Op::EndTerm);
        let goes_on = matches!(scanner.token, Token::Name | Token::Superscript | Token::Sign('(' | '^'));
        if earlier_factors > 0 || (goes_on && !scanner.starts_line && !matches!(scanner.word(), "and" | "or")) {
            return Err(Ambiguous.at(at, "the root could end here, or go on: write √(2)*x or √(2*x)"));
        }
        Ok(())
    }

    /// Reads `^3`, `**3`, `^(2*5)`, `^{3}`, `^-1`, `^0.5` or `³`, if one comes next.
    #[inline]
    fn exponent(&mut self, scanner: &mut Scanner) -> Result<Option<Exponent>> {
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

    fn raised(&mut self, scanner: &mut Scanner) -> Result<Exponent> {
        let is_negative = !scanner.accept('+') && scanner.accept('-');
        let exponent = self.unsigned_exponent(scanner)?;
        Ok(Exponent { is_negative: is_negative != exponent.is_negative, ..exponent })
    }

    fn unsigned_exponent(&mut self, scanner: &mut Scanner) -> Result<Exponent> {
        let at = scanner.at;
        let is_decimal = || {
            scanner.rest()[scanner.digits().len()..].strip_prefix('.').is_some_and(|it| !leading_digits(it).is_empty())
        };
        match scanner.token {
            Token::Number
                if self.dialect != Dialect::Short && (hexadecimal(scanner.rest()).is_some() || is_decimal()) =>
            {
                let (start, has_decimals) = (self.program.ops.len(), self.program.has_decimals);
                self.number(scanner)?;
                self.program.ops.push(Op::EndTerm);
                self.program.has_decimals = has_decimals;
                take_value(&mut self.program, start, at)
            }
            Token::Number if is_decimal() => Err(scanner.expected("a whole number")),
            Token::Number => {
                let (rest, digits) = (scanner.rest(), scanner.digits());
                let length = digits.len() + usize::from(rest[digits.len()..].starts_with('.'));
                if let [b'e' | b'E', b'0'..=b'9', ..] = rest.as_bytes()[length..]
                    && self.names.is_open
                {
                    return Err(Ambiguous.at(at, "write this exponent out in digits, or put `*` before the variable"));
                }
                scanner.take(length);
                whole_number(digits, at).map(Exponent::whole)
            }
            Token::Sign(open @ ('(' | '{')) => {
                let start = self.program.ops.len();
                self.enclosed(scanner, if open == '(' { ')' } else { '}' })?;
                take_value(&mut self.program, start, at)
            }
            Token::Name => Err(not_rational(at)),
            _ => Err(scanner.expected("an exponent")),
        }
    }

    /// Reads an opening bracket, a sum, and `close`.
    fn enclosed(&mut self, scanner: &mut Scanner, close: char) -> Result<()> {
        let at = scanner.at;
        if self.depth >= limits::NESTING {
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
            Token::Number if follows_mod(scanner) => Err(modulus(scanner)),
            _ => Err(scanner.expected("an operator or a closing parenthesis")),
        }
    }

    fn number(&mut self, scanner: &mut Scanner) -> Result<()> {
        self.literals.read(scanner, &mut self.program, &self.names, self.dialect)
    }
}

/// The sign for "is not equal to", if one comes next.
fn not_equal(scanner: &Scanner) -> Option<&'static str> {
    ["!=", "<>", "≠"].into_iter().find(|sign| scanner.rest().starts_with(sign))
}

/// Whether the bar of `1//2` comes next.
fn is_julia_fraction(scanner: &Scanner) -> bool {
    scanner.token == Token::Sign('#') && scanner.rest().starts_with("//") && scanner.gap().is_empty()
}

fn follows_mod(scanner: &Scanner) -> bool {
    !scanner.starts_line && scanner.text[..scanner.previous_end].ends_with("mod")
}

fn modulus(number: &Scanner) -> ReadError {
    Unsupported.at(number.at, "`mod` is no part of a polynomial: give the prime with --characteristic")
}

fn doubtful_divisor(at: usize) -> ReadError {
    Ambiguous.at(at, "this factor may or may not be part of the divisor: put `*` before it, or use parentheses")
}

fn product_or_comma(at: usize) -> ReadError {
    Ambiguous.at(at, "expected `*` or a comma: this could be a factor or the next generator")
}

fn unclosed(at: usize) -> ReadError {
    Invalid.at(at, "this parenthesis is unclosed")
}
