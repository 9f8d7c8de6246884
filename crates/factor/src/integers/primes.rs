//! Primes, and integers from their residues.

use std::sync::{Mutex, PoisonError};

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use sigbasis_arith::{Field, Meter, WordField, is_prime};
use sigbasis_poly::Observer;
use sigbasis_univariate::fourier_prime_below;

use crate::support::Outcome;

pub(super) fn is_small_prime(n: u64) -> bool {
    is_prime(&n.into())
}

/// The first prime below 2^31 that is used, and the first of those with transforms of their own.
const FIRST: [u64; 2] = [(1 << 31) - 19, 0x3FFF_FFEE_0000_0001];

/// The primes below 2^31, whose loops are vectorised, and those below 2^62, as far as they have been needed.
#[derive(Default)]
pub(super) struct Primes(Mutex<[Vec<u64>; 2]>);

impl Primes {
    pub(super) fn get(&self, is_wide: bool, index: usize) -> WordField {
        let first = FIRST[usize::from(is_wide)];
        if index == 0 {
            return WordField::new(first);
        }
        let primes = &mut self.0.lock().unwrap_or_else(PoisonError::into_inner)[usize::from(is_wide)];
        while primes.len() < index {
            let last = *primes.last().unwrap_or(&first);
            primes.extend(if is_wide {
                Some(fourier_prime_below(last))
            } else {
                (2..last).rfind(|&n| is_small_prime(n))
            });
        }
        WordField::new(primes[index - 1])
    }

    /// The primes of an attempt. Most answers need only the first.
    pub(super) fn for_attempt(&self, attempt: u32) -> impl Iterator<Item = WordField> {
        let start = attempt as usize;
        std::iter::once(self.get(false, start)).chain((start..).map(|index| self.get(true, index)))
    }
}

/// The integers of least size with the residues so far, by Garner's method.
pub(super) struct Remainders {
    pub(super) integers: Vec<IBig>,
    modulus: IBig,
}

impl Remainders {
    pub(super) fn new(len: usize) -> Self {
        Self { integers: vec![IBig::ZERO; len], modulus: IBig::ONE }
    }

    pub(super) fn add(&mut self, field: &WordField, residues: &[u64], observer: &mut Observer<'_>) -> Outcome<()> {
        let (p, inverse) = (field.prime(), field.inverse(&field.residue(&self.modulus)));
        observer.spend(residues.len() as u64 * (30 + self.room() as u64 / 16))?;
        for (n, residue) in self.integers.iter_mut().zip(residues) {
            let digit = field.mul(&field.sub(residue, &field.residue(n)), &inverse);
            *n += &self.modulus * (digit as i64 - if digit > p / 2 { p as i64 } else { 0 });
        }
        self.modulus *= p;
        Ok(())
    }

    /// Integers of so many bits are told apart.
    pub(super) fn room(&self) -> usize {
        self.modulus.bit_len().saturating_sub(2)
    }

    /// The length of the longest.
    pub(super) fn bits(&self) -> usize {
        self.integers.iter().map(bits).max().unwrap_or(0)
    }
}

/// The length of `|n|`, or one more.
pub(super) fn bits(n: &IBig) -> usize {
    n.bit_len() + usize::from(*n < IBig::ZERO)
}
