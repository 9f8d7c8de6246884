//! Symbolic preprocessing: from multiples of stored polynomials to a matrix.

pub(crate) mod builder;
mod groups;
pub(crate) mod sort;
