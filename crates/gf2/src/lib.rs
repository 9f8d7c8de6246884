//! Symbolic preprocessing and elimination over GF(2), with a bit to each coefficient.
//!
//! Polynomials live in a [`Store`], and a [`Builder`] turns multiples of them into a [`Matrix`]. Both are generic in the
//! [`Monomials`]: those of the polynomial ring, or the bit sets of the Boolean ring, in which `x^2 = x`.
//!
//! | File | Its job |
//! |---|---|
//! | `bits.rs`, `simd/` | Vectors of 512 bits, and their transposition |
//! | `product.rs`, `tiles.rs` | Products of dense matrices, by the Method of Four Russians or by GFNI |
//! | `matrix.rs` | Rows modulo the reducers |
//! | `echelon.rs` | Gauss–Jordan elimination of what is left |
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod bits;
mod boolean;
mod builder;
mod echelon;
mod matrix;
mod monomials;
mod product;
mod simd;
mod store;
#[cfg(test)]
mod tests;
mod tiles;

pub use boolean::Boolean;
pub use builder::Builder;
pub use echelon::Dense;
pub use matrix::Matrix;
pub use monomials::{Columns, Monomials, Ordinary};
pub use store::{PolynomialId, Store};
