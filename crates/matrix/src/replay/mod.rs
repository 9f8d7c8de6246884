//! Repeating recorded eliminations modulo eight primes at once, one to a SIMD lane.
//!
//! The primes share every index, every branch and every visit to a column. So a matrix with one row, or with rows that
//! have no reducer in common, fills the lanes as well as any other.

mod accumulator;
#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "SIMD")]
mod avx512;
mod echelon;
pub(crate) mod needs;
pub(crate) mod octet;
pub(crate) mod recorded;
pub(crate) mod rounds;
