//! Operations on ideals, over a field that is chosen at run time.
//!
//! The crates below are generic in the field, and this is the one place where they are instantiated. Nothing that it
//! exports has a type parameter for the field. What differs between the kinds of field is behind the trait in
//! `routes.rs`: see `finite/` and `rationals/`.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

pub mod algorithms;
mod cofactors;
mod conditions;
mod defects;
pub mod domain;
mod elimination;
pub mod factors;
mod finite;
pub mod ideals;
pub mod queries;
mod rationals;
mod routes;
pub mod solutions;
#[cfg(test)]
mod stops;
mod syzygies;
mod trace;
mod verify;

pub use algorithms::{Method, Outcome};
pub use defects::Defect;
pub use routes::Unsolved;
pub use sigbasis_matrix::Division;
pub use sigbasis_planner::{Run, Settings};
pub use sigbasis_quotient::{Counts, Enclosure, LARGEST_DIMENSION, SolutionBox, Unlisted};
pub use sigbasis_ssg::{ReducerChoice, TermOptions};
pub use syzygies::syzygies;
pub use trace::TraceEvent;
pub use verify::find_defect;
