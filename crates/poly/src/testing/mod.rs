//! Inputs and right answers for the tests of every algorithm.

mod random;
mod textbook;

pub use random::{ORDERS, fitted, from_terms, larger_systems, random_system, random_systems};
pub use textbook::{compare, passes_buchbergers_criterion, textbook_basis};
