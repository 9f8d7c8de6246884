//! Integers and fields. Long integers are `dashu`'s in the algebra, and `num-bigint`'s on the way to the user.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod big_prime;
mod crt;
mod decimal;
mod denominator;
mod dense;
mod euclid;
mod field;
mod galois;
mod instruction_set;
mod lattice;
#[cfg(test)]
mod laws;
mod long;
mod long_fractions;
mod meter;
mod montgomery;
mod parallel;
mod primality;
mod rationals;
mod reconstruction;
mod residue_field;
mod residue_system;
mod shared_factor;
mod simd;
mod small_prime;
mod table;
mod word_factors;
mod words;

pub use big_prime::BigPrime;
pub use crt::Moduli;
pub use dense::DotProduct;
pub use euclid::{gcd, reconstruct_fraction};
pub use field::{Field, FiniteField, PrimeField};
pub use galois::{ByteField, GaloisField, LongField, WordField, inverse_modulo};
pub use instruction_set::InstructionSet;
#[cfg(target_arch = "aarch64")]
pub use instruction_set::Neon;
#[cfg(target_arch = "x86_64")]
pub use instruction_set::{Avx2, Avx512};
pub use meter::{Meter, Unmetered, WORK_A_REPORT};
pub use montgomery::{Montgomery, WidePrime, WordPrime};
pub use parallel::map_in_parallel;
pub use primality::is_prime;
pub use rationals::{Rational, Rationals};
pub use reconstruction::Reconstruction;
pub use residue_field::ResidueField;
pub use residue_system::{PRODUCTS_A_FOLD, ResidueSystem};
pub use simd::{Quad, Simd, Vectorized};
pub use small_prime::SmallPrime;
pub use words::Words;
