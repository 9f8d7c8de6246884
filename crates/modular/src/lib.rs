//! An answer from its images: rational numbers from their residues, and rational functions from their values.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod images;
mod lift;
pub mod points;
mod primes;
mod queue;
mod repetition;
mod residues;

pub use images::{Images, Rigour};
pub use lift::{Liftable, Numbers, Way, lift};
pub use primes::{Primes, enough_to_agree};
pub use repetition::Repetition;
pub use residues::{
    Image, coefficients, image_like, is_small_fraction, modulo, residues, shortest_fraction, with_coefficients,
};
