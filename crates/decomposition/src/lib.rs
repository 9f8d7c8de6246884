//! Radicals, prime and primary components, and the cases of a system with parameters. `docs/components.md` has the methods.
//!
//! All of it is made of the engine's bases and factors, and nothing here has a type parameter for the field.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod algebra;
mod cases;
mod cell;
mod function_field;
mod interface;
mod loci;
mod maximal;
mod polynomial;
mod primary;
mod primes;
mod problem;
mod splitting;
#[cfg(test)]
mod tests;
mod triangular;

pub use interface::{
    Case, Component, cases, components, components_within, isolated_points, primary_components, radical, saturation,
    singular_locus,
};
