//! SimpleSignatureGroebner, from Vasily Galkin, "Simple signature-based Groebner basis algorithm" (Moscow State
//! University).
//!
//! | In the paper | Here | File |
//! |---|---|---|
//! | SimpleSignatureGroebner | `simple_signature_groebner` | `step.rs` |
//! | ReduceCheckingSignatures | `reduce_checking_signatures` | `by_terms.rs` |
//! | R | `basis`, a [`LabeledBasis`] | `basis.rs` |
//! | B | `candidates`, of type [`Candidates`] | `candidates.rs` |
//! | (σ, p') | `candidate`, a [`Candidate`] | `candidates.rs` |
//!
//! The criterion looks only at signatures and leading monomials, so R and B hold only those. The polynomials are kept
//! by a [`SafeReduction`]: [`ByTerms`] is the paper's, and [`ByMatrix`] reduces a whole degree at once.
//!
//! `driver.rs` runs the step over a system. `trace/` tells a run step by step, and `lemmas/` holds such runs against
//! the paper's lemmas. `quotients.rs` keeps what the reductions to zero show, for syzygies.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod basis;
mod by_matrix;
mod by_terms;
mod candidates;
mod driver;
#[cfg(test)]
mod lemmas;
mod listener;
mod options;
mod quotients;
mod reduction;
mod step;
pub mod trace;

pub use basis::{ElementId, LabeledBasis, Member};
pub use by_matrix::ByMatrix;
pub use by_terms::ByTerms;
pub use candidates::{Candidate, Candidates};
pub use driver::{extend, ssg_by_matrix, ssg_by_terms};
pub use listener::Listener;
pub use options::{ReducerChoice, TermOptions};
pub use quotients::quotients;
pub use reduction::SafeReduction;
