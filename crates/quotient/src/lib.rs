//! Linear algebra in the quotient by a zero-dimensional ideal: multiplication maps, change of order, and solutions.
//! The ideal of some points of a hypersurface is one too, and gives its implicit equation.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod boxes;
mod change_order;
mod counting;
mod echelon;
mod enumeration;
mod exact;
mod forms;
mod general;
mod hermite;
mod implicit;
mod integral;
mod krylov;
mod minimal;
mod multiplication;
mod multiplicity;
mod points;
mod quotient;
mod radical;
mod representation;
mod rows;
mod sequences;
mod signs;
mod sparse;
mod splitting;
#[cfg(test)]
mod tests;
mod tuning;
mod vector;

pub use boxes::{Isolated, SolutionBox};
pub use change_order::{Fglm, change_order};
pub use counting::{Counts, Degree, Unlisted, degree, evident_degree};
pub use enumeration::{Domains, enumerate};
pub use forms::{Separated, forms, with_form};
pub use implicit::{SolvedForm, implicit_equation, implicit_equation_like, random_elements};
pub use integral::IntegralRepresentation;
pub use minimal::{Candidates, characteristic_polynomial};
pub use multiplicity::Eliminants;
pub use points::{points, points_with_orders};
pub use radical::{Eliminant, Radical, radical, with_nilpotents};
pub use representation::{Position, UnivariateRepresentation, distinct_roots, parametrise};
pub use sigbasis_univariate::{Enclosure, IntegerPolynomial, Root};
pub use signs::{Signs, Verdict};
pub use tuning::LARGEST_DIMENSION;
