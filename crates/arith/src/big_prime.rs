//! Prime fields of any size.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::{Field, FiniteField, PrimeField};

/// GF(p) for any prime. Elements are residues in `0..p`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BigPrime(BigUint);

impl BigPrime {
    /// The field of `prime` elements. The caller has made sure that it is prime.
    pub fn new(prime: BigUint) -> Self {
        Self(prime)
    }
}

impl Field for BigPrime {
    type Element = BigUint;

    fn characteristic(&self) -> BigUint {
        self.0.clone()
    }

    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }

    fn one(&self) -> BigUint {
        BigUint::one()
    }

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let sum = a + b;
        if sum < self.0 { sum } else { sum - &self.0 }
    }

    fn neg(&self, a: &BigUint) -> BigUint {
        if a.is_zero() { BigUint::ZERO } else { &self.0 - a }
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b % &self.0
    }

    fn add_product(&self, sum: &mut BigUint, a: &BigUint, b: &BigUint) {
        *sum = (a * b + &*sum) % &self.0;
    }

    fn product_work(&self, _: &BigUint, _: &BigUint, _: &BigUint) -> u64 {
        200 + 4 * self.0.bits().div_ceil(64).pow(2)
    }

    fn inverse(&self, a: &BigUint) -> BigUint {
        a.modinv(&self.0).expect("a nonzero residue modulo a prime has an inverse")
    }

    fn integer(&self, n: &BigInt) -> BigUint {
        n.mod_floor(&self.0.clone().into()).into_parts().1
    }
}

impl FiniteField for BigPrime {}

impl PrimeField for BigPrime {
    fn to_rational(&self, a: &BigUint) -> BigRational {
        BigRational::from_integer(a.clone().into())
    }
}
