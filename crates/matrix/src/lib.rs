//! Symbolic preprocessing and block elimination.
//!
//! Polynomials live in a [`Store`]. A [`Builder`] turns multiples of them into a [`Matrix`], with a reducer for every
//! column that has one. An [`Engine`] eliminates in it, and the resulting [`Rows`] go back into the store.
//!
//! The speed comes from sharing. Up to 32 rows are reduced together, one to a SIMD lane, so that a reducer's entry is
//! loaded once for all of them. Polynomials that are born together share one list of monomials, so that their
//! multiples share one list of columns, and up to 32 of them are added in one pass over it.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod column;
mod derivation;
mod division;
mod eliminate;
mod interreduce;
mod kernel;
mod layout;
mod linear;
mod matrix;
mod pattern;
mod preprocessing;
mod remainders;
mod replay;
mod rows;
mod store;
mod supports;
mod symbolic;
mod tails;
#[cfg(test)]
mod tests;
mod work;

pub use column::Column;
pub use derivation::Derivation;
pub use division::Division;
pub use eliminate::combinations::Randomness;
pub use eliminate::echelon::Echelon;
pub use eliminate::engine::Engine;
pub use interreduce::StoredBasis;
pub use kernel::{Kernel, MatrixField, SmallKernel};
pub use layout::Layout;
pub use linear::{echelon, independent, stored_echelon};
pub use matrix::{Matrix, Multiple};
pub use preprocessing::{Simplified, is_definition, put_monomials_first, simplify};
pub use remainders::remainders;
pub use replay::octet::PRIME_LANES;
pub use replay::recorded::RecordedRound;
pub use replay::rounds::{NeededRows, RecordedRun};
pub use rows::Rows;
pub use store::Store;
pub use symbolic::builder::{Builder, ChooseReducer};
pub use symbolic::sort::descending;
pub use tails::{PolynomialId, Tails};
