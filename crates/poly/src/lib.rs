//! Monomials, polynomials and term-by-term reduction: the arithmetic that every algorithm shares.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod accumulator;
mod counters;
mod division;
mod elimination;
mod evaluation;
mod evidence;
mod field_equations;
pub mod fraction_free;
mod homogenization;
mod monomial;
mod observer;
mod phase;
mod polynomial;
mod product;
mod reduction;
mod sorting;
mod staircase;
mod system;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
mod waves;

pub use accumulator::{Accumulator, FindReducer, Powers, Tail};
pub use counters::Counters;
pub use evidence::Evidence;
pub use monomial::{
    DivisorIndex, Monoid, Monomial, MonomialBuf, MonomialId, MonomialList, MonomialTable, Multipliers, Order,
    OrderError, Overflow, Partners, Positions, Ratio, orders,
};
pub use observer::{Interrupt, MatrixShape, Observer, Progress, Scheduler, Turn};
pub use phase::{Phase, PhaseProgress};
pub use polynomial::{Polynomial, Ring, scale_to_monic};
pub use reduction::{Reducers, TailReduction, interreduce, interreduce_any, minimal_leads};
pub use sorting::{sort_by, sort_by_key};
pub use staircase::{
    HilbertFunction, Size, Staircase, hilbert_series, independent_variables, size, standard_monomials,
};
pub use system::{Adjoined, AnyPolynomials, Branch, Polynomials, Radical, System};
