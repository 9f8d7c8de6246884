//! Linear algebra in the quotient by a zero-dimensional ideal: multiplication maps, change of order, and solutions.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod boxes;
mod change_order;
mod echelon;
mod exact;
mod general;
mod hermite;
mod integral;
mod krylov;
mod multiplication;
mod parametrisation;
mod points;
mod quotient;
mod radical;
mod rows;
mod sequences;
mod sparse;
mod splitting;
#[cfg(test)]
mod tests;
mod tuning;
mod vector;

pub use boxes::SolutionBox;
pub use change_order::{Fglm, change_order};
pub use integral::IntegralParametrisation;
pub use parametrisation::{Parametrisation, Position, distinct_roots, parametrise};
pub use points::points;
pub use radical::{Eliminant, Radical, radical, with_nilpotents};
pub use sigbasis_univariate::Enclosure;
pub use tuning::LARGEST_DIMENSION;
