//! Polynomial expressions, in four passes that every format shares.
//!
//! The [`Parser`] checks the syntax and compiles the text to a [`Program`], which [`clear`] rids of denominators
//! and radicals. [`estimate`] runs the program on sizes alone,
//! so that an expansion past the limits is refused before it starts. [`evaluate`] runs it in the ring.

mod clearing;
mod cost;
mod derivative;
mod dialect;
mod evaluate;
mod exponent;
mod functions;
mod literals;
mod names;
mod number;
mod operand;
mod parser;
mod program;
mod radicals;
mod relation;
mod scanner;
mod sum;

pub(crate) use clearing::{Cleared, clear, has_only_polynomials};
pub use cost::{Factor, check_product};
pub(crate) use cost::{binomial, estimate};
pub(crate) use dialect::Dialect;
pub(crate) use evaluate::evaluate;
pub(crate) use exponent::Exponent;
pub(crate) use functions::{is_function, refuse_derivative, refuse_function};
pub(crate) use names::{Names, names_between, natural_order, split_index, too_many_variables};
pub(crate) use number::{hexadecimal, literal_length, refuse_other_base};
pub(crate) use operand::short_factors;
pub(crate) use parser::Parser;
pub(crate) use program::{PolynomialId, Program};
pub(crate) use relation::{Comparison, Relation};
pub(crate) use scanner::{Scanner, Token, ascii_twin, leading_digits, superscript_digit};
pub(crate) use sum::Sum;
