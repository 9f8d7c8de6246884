//! Gcds and factors over the integers.

mod knapsack;
mod lattice;
mod modular;
mod padic;
mod primes;
mod univariate;

pub(crate) use modular::Integers;
