//! Which field the coefficients are in, and the operations that depend on that.
//!
//! Outside this module all polynomials are over a prime field. Parameters and algebraic numbers are their last variables,
//! which [`sigbasis_poly::Adjoined`] marks.
//!
//! | Field | `auto` | In |
//! |---|---|---|
//! | Q, GF(p) | See `routes.rs` | |
//! | GF(p^k) | As over GF(p), with kernels of its own | `galois.rs` |
//! | Q(w) | Lifts from primes that split | `number_field.rs` |
//! | K(a, b, …) | Interpolates from points | `parameters.rs` |
//!
//! In `bases.rs` the last two race against exact arithmetic, which `fractions.rs` has.

mod bases;
mod cofactors;
mod field;
mod flat;
mod formulas;
mod fractions;
mod galois;
mod irreducibility;
mod number_field;
mod operations;
mod parameters;
mod prepared;
mod replay;
mod specialisation;

pub use cofactors::Identity;
pub use field::{Direct, Domain};
pub use formulas::Branch;
pub use prepared::Prepared;
