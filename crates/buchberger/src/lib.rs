//! Buchberger's algorithm, his criterion, and cofactors.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod buchberger;
mod cofactors;
mod criterion;
mod pairs;
mod reduction;
mod zeros;

pub use buchberger::{buchberger, buchberger_from};
pub use cofactors::{Cofactors, cofactors};
pub use criterion::{FailingPair, failing_pair};
