//! The numbers of a text, and those among them that a variable's name would make products.

use std::collections::BTreeMap;

use super::number::{Literal, hexadecimal, in_decimal, refuse_other_base};
use super::program::{Number, Op};
use super::scanner::leading_digits;
use super::{Dialect, Names, Program, Scanner};
use crate::error::{ReadErrorKind::Ambiguous, Result, shortened};

#[derive(Debug, Default)]
pub(super) struct Literals {
    /// For each name such as `e`, the first number such as `2e-3` that is ambiguous if that name is a variable.
    rival_names: BTreeMap<String, usize>,
    /// Likewise for each name such as `x1f`, the first number `0x1f`.
    pub(super) hexadecimal_names: BTreeMap<String, usize>,
    /// Whether a decimal number stands right before an `x`, as in `2x1`.
    has_coefficient_of_x: bool,
}

impl Literals {
    /// Compiles the number that comes next.
    pub(super) fn read(
        &mut self,
        scanner: &mut Scanner,
        program: &mut Program,
        names: &Names,
        dialect: Dialect,
    ) -> Result<()> {
        let (rest, at) = (scanner.rest(), scanner.at);
        let digits = leading_digits(rest);
        if digits == "0" {
            if let Some(digits) = hexadecimal(rest).filter(|_| dialect != Dialect::Short) {
                push_number(program, in_decimal(digits, at)?.into_iter(), 0, at);
                self.hexadecimal_names.entry(rest[1..2 + digits.len()].to_owned()).or_insert(at);
                scanner.take(2 + digits.len());
                return Ok(());
            } else if names.is_open {
                refuse_other_base(rest, at)?;
            }
        }
        self.has_coefficient_of_x |= matches!(rest.as_bytes().get(digits.len()), Some(b'x' | b'X'));
        let is_integer = match rest.as_bytes().get(digits.len()) {
            Some(b'e' | b'E') => dialect == Dialect::Short,
            next => next != Some(&b'.'),
        };
        if is_integer && let Ok(small) = digits.parse() {
            program.ops.push(Op::Small(small));
            scanner.take(digits.len());
            return Ok(());
        }
        let literal = Literal::starting(if is_integer { digits } else { rest });
        if let [b'd' | b'D', b'+' | b'-', b'0', b'0'..=b'9', ..] = rest.as_bytes()[literal.length..] {
            return Err(
                Ambiguous.at(at, "this could be Fortran's exponent, or a product: write `e` for `D`, or `*` before it")
            );
        }
        if !literal.suffix.is_empty() {
            // In `2e1x` the name would go on past the suffix.
            let word = Scanner::new(rest, literal.length - literal.suffix.len()).word();
            for name in [literal.rival_name(), word] {
                if !self.rival_names.contains_key(name) {
                    self.rival_names.insert(name.to_owned(), at);
                }
            }
        }
        push_number(
            program,
            literal.whole.bytes().chain(literal.fraction.bytes()).map(|digit| digit - b'0'),
            literal.scale(at)?,
            at,
        );
        scanner.take(literal.length);
        Ok(())
    }

    /// Refuses `2e-3` beside a variable `e`, and `0x1` beside `x1` or `2x2`.
    pub(super) fn check(&self, names: &Names) -> Result<()> {
        let is_product = |name: &str| match names.is_open {
            true => {
                names.variable(name).is_some() || self.has_coefficient_of_x && name[1..] == *leading_digits(&name[1..])
            }
            false => names.variable(name).is_some() || names.factors(name).is_some(),
        };
        if let Some((name, &at)) =
            self.hexadecimal_names.iter().filter(|(name, _)| is_product(name)).min_by_key(|it| it.1)
        {
            let name = shortened(name);
            let advice = format!("write the number in decimal, or the product as `0*{name}`");
            return Err(
                Ambiguous.at(at, format!("`0{name}` could be a hexadecimal number, or 0 times `{name}`: {advice}"))
            );
        }
        let Some((name, &at)) = self.rival_names.iter().find(|(name, _)| names.variable(name).is_some()) else {
            return Ok(());
        };
        let advice = "put `*` before the variable, or write the number without an exponent";
        Err(Ambiguous.at(at, format!("this number is ambiguous, since `{name}` is a variable: {advice}")))
    }
}

fn push_number(program: &mut Program, digits: impl Iterator<Item = u8>, scale: i32, at: usize) {
    let start = program.digits.len();
    program.digits.extend(digits);
    program.has_decimals |= scale < 0;
    program.ops.push(Op::Number(program.numbers.len() as u32));
    program.numbers.push(Number { digits: start..program.digits.len(), scale, at });
}
