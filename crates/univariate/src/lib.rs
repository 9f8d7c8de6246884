//! Dense polynomials in one variable, as slices with the lowest coefficient first.
//!
//! Arguments may end in zeros. A polynomial that is returned does not, so zero is the empty vector. Over a finite field
//! of any size, products and divisions of degree n take time n log n, and recurrences and gcds n log^2 n. Over the
//! rationals all are quadratic. Every operation pays a [`sigbasis_arith::Meter`] as it goes.
//!
//! Polynomials over the integers have a type of their own, whose real and complex roots can be isolated.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod convolution;
mod division;
mod factors;
mod integers;
mod product;
mod recurrence;
mod roots;
#[cfg(test)]
mod tests;
mod transform;
mod tuning;

pub use division::Modulus;
pub use integers::IntegerPolynomial;
pub use product::{Coefficients, UnivariateRing};
pub use recurrence::{BerlekampMassey, LowestTerms, Recurrence};
pub use roots::{Enclosure, Fibre, Point, RationalFunctions, Root, Term, isolate};
pub use transform::fourier_prime_below;
pub use tuning::Prices;
