//! Gcds, squarefree parts and irreducible factors of polynomials in any number of variables, over the rationals and over
//! every finite field. [`Factoriser`] is the way in, and `docs/factoring.md` has the method.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod domain;
mod factors;
mod fields;
mod finite;
mod gcd;
mod integers;
mod interface;
mod moduli;
mod operations;
mod substitution;
mod support;
#[cfg(test)]
mod tests;

pub use fields::Factorable;
pub use interface::{Factoriser, Gcd};
pub use moduli::{default_modulus, extension_of_degree};
pub use operations::Factorisation;
