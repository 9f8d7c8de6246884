//! GF(p^k), for any prime and any irreducible modulus. Two types hold them all, the prime fields included, so that code
//! which is generic in a finite field needs to be compiled only twice.

mod binary;
mod byte;
mod digits;
mod interface;
mod logarithms;
mod long;
mod long_binary;
mod residues;
#[cfg(test)]
mod tests;
mod vectors;
mod word;

pub use byte::ByteField;
pub use interface::{GaloisField, inverse_modulo};
pub use long::LongField;
pub use word::WordField;
