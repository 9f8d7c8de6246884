//! The Baillie–PSW test. It is proved below 2^64, and no composite at all is known to pass it.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::{Field, SmallPrime};

/// Whether `n` is prime.
pub fn is_prime(n: &BigUint) -> bool {
    const TRIED: u32 = 256;
    if let Ok(n @ ..0x8000_0000) = u32::try_from(n) {
        // Small primes are asked about often. Three bases decide every n below 4,759,123,141 (Jaeschke 1993).
        let has_factor = (2..=n.isqrt().min(TRIED)).any(|d| n.is_multiple_of(d));
        return n > 1 && !has_factor && (n < TRIED * TRIED || [2, 7, 61].iter().all(|&b| passes_small_miller(n, b)));
    }
    (2..TRIED).all(|d| !(n % d).is_zero()) && passes_miller(n, 2) && passes_lucas(n)
}

/// The strong probable-prime test, for an odd `n` above `base`.
fn passes_miller(n: &BigUint, base: u32) -> bool {
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let start = BigUint::from(base).modpow(&(&minus_one >> twos), n);
    start.is_one()
        || std::iter::successors(Some(start), |x| Some(x * x % n)).take(twos as usize).any(|x| x == minus_one)
}

/// The same below 2^31. The arithmetic of a [`SmallPrime`] needs no prime, but for its inverses.
fn passes_small_miller(n: u32, base: u32) -> bool {
    let (ring, twos) = (SmallPrime::new(n).expect("it is small"), (n - 1).trailing_zeros());
    let start = ring.pow(&base, ((n - 1) >> twos).into());
    start == 1 || std::iter::successors(Some(start), |x| Some(ring.mul(x, x))).take(twos as usize).any(|x| x == n - 1)
}

/// The extra strong Lucas test (Grantham 2001), with Q = 1 and the least P for which P^2 - 4 is no square modulo `n`.
fn passes_lucas(n: &BigUint) -> bool {
    // For a square there is no such P.
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let mut candidates = (3u64..).map(|p| (p, jacobi((p * p - 4).into(), n.clone())));
    let Some((p, -1)) = candidates.find(|&(_, symbol)| symbol != 1) else { return false };

    let twos = (n + 1u8).trailing_zeros().unwrap_or(0);
    let odd = (n + 1u8) >> twos;
    let doubled = |v: &BigUint| (v * v + n - 2u8) % n;
    // V(k) and V(k + 1), as k goes through the prefixes of the bits of `odd`.
    let (v, next) = (0..odd.bits()).rev().fold((BigUint::from(2u8), BigUint::from(p)), |(v, next), bit| {
        let between = (&v * &next + n - p) % n;
        if odd.bit(bit) { (between, doubled(&next)) } else { (doubled(&v), between) }
    });
    let u_vanishes = (&v * p) % n == (next * 2u8) % n;
    (u_vanishes && (v == 2u8.into() || v == n - 2u8))
        || std::iter::successors(Some(v), |v| Some(doubled(v))).take(twos as usize - 1).any(|v| v.is_zero())
}

/// The Jacobi symbol `(a / n)`, for an odd `n`.
fn jacobi(mut a: BigUint, mut n: BigUint) -> i8 {
    let low = |x: &BigUint| x.iter_u32_digits().next().unwrap_or(0);
    let mut symbol = 1;
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        if (twos.is_odd() && matches!(low(&n) % 8, 3 | 5)) != (low(&a) % 4 == 3 && low(&n) % 4 == 3) {
            symbol = -symbol;
        }
        (a, n) = (n % &a, a);
    }
    if n.is_one() { symbol } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_trial_division_at_each_change_of_method() {
        for n in [0u64..300, 65_000..70_000, (1 << 31) - 1500..(1 << 31) + 1500].into_iter().flatten() {
            assert_eq!(is_prime(&n.into()), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
        }
    }

    #[test]
    fn only_lucas_exposes_a_composite_mersenne_number() {
        for exponent in [31u32, 41, 59, 61, 67, 89, 101, 107, 127, 257, 521, 523, 607] {
            let n = (BigUint::one() << exponent) - 1u8;
            assert!(passes_miller(&n, 2));
            assert_eq!(is_prime(&n), [31, 61, 89, 107, 127, 521, 607].contains(&exponent), "2^{exponent} - 1");
        }
    }

    #[test]
    fn strong_pseudoprimes_to_many_bases_and_squares_are_composite() {
        let square = u128::from(u64::MAX - 58).pow(2);
        for n in [3_215_031_751, 3_825_123_056_546_413_051, 3_317_044_064_679_887_385_961_981, square] {
            assert!(!is_prime(&n.into()), "{n}");
        }
        assert!(!passes_lucas(&square.into()));
    }
}
