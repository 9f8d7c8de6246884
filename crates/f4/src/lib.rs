//! Faugère's F4: "A new efficient algorithm for computing Gröbner bases (F4)", 1999.
//!
//! `f4.rs` is the loop, and `selection.rs` chooses a round's pairs. The matrices are `blocked.rs`'s, on the kernel, or
//! those of its plain twin, `plain.rs`. `linear_algebra.rs` says when rows are combined at random.
//! `recording.rs` repeats a run modulo other primes. `signatures/` is a run with signatures, which F4 can take over.
//! `membership.rs` is a run for the cofactors of `members.rs`, and `signatures/` has another.
//!
//! Over GF(2) the matrices are those of `binary/`, with a bit to each coefficient.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod binary;
mod blocked;
mod early_stop;
mod elimination;
mod f4;
mod linear_algebra;
mod members;
mod membership;
mod pairs;
mod plain;
mod recording;
mod selection;
mod signatures;

pub use binary::{field_equations, over_gf2};
pub use f4::{f4, f4_after, f4_from, f4_guided, f4_plain, f4_recorded, f4_up_to};
pub use linear_algebra::{LinearAlgebra, digest};
pub use members::Derived;
pub use membership::derive;
pub use recording::Recording;
pub use signatures::{HandOver, derive_by_signatures, signature_f4};
