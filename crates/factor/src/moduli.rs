//! Irreducible polynomials to make GF(p^k) with.

use sigbasis_arith::{Field, GaloisField, Meter, WordField};
use sigbasis_poly::{Interrupt, Observer};
use sigbasis_univariate::UnivariateRing;

use crate::finite::irreducible;

/// The search for a Conway polynomial takes a good part of a second at this order.
const LARGEST_CONWAY_ORDER: u64 = 1 << 24;

/// A field of this `degree` over the prime field `base`, if its elements fit into a word.
pub fn extension_of_degree(
    base: &WordField,
    degree: usize,
    observer: &mut Observer<'_>,
) -> Result<Option<WordField>, Interrupt> {
    if degree == 1 {
        return Ok(Some(base.clone()));
    }
    // A small field makes tables.
    observer.spend(40 * degree as u64 * base.prime().saturating_pow(degree as u32).min(1 << 16))?;
    Ok(base.extension(&irreducible(base, degree, observer)?))
}

/// A monic irreducible polynomial of this `degree` modulo `prime`, ascending, and whether it is the Conway polynomial,
/// which other programs take too.
pub fn default_modulus(prime: u64, degree: usize) -> (Vec<u64>, bool) {
    let (field, observer) = (WordField::new(prime), &mut Observer::default());
    let is_small = prime.saturating_pow(degree as u32) <= LARGEST_CONWAY_ORDER;
    let found = if is_small { conway(&field, degree, observer) } else { irreducible(&field, degree, observer) };
    (found.expect("nothing cancels it"), is_small)
}

/// The first primitive polynomial whose root has, for a norm in each subfield, a root of that field's Conway polynomial.
/// The sequence is that of the coefficients from the top, with alternating signs (Heath and Loehr 2004).
fn conway(field: &WordField, degree: usize, observer: &mut Observer<'_>) -> Result<Vec<u64>, Interrupt> {
    let (ring, p) = (UnivariateRing::new(field.clone()), field.prime());
    let units = p.pow(degree as u32) - 1;
    let divisors = (1..=units.isqrt()).filter(|&d| units.is_multiple_of(d)).flat_map(|d| [d, units / d]);
    let primes: Vec<_> = divisors.filter(|&d| sigbasis_arith::is_prime(&d.into())).collect();
    let mut subfields = Vec::new();
    for part in (1..degree).filter(|&part| degree.is_multiple_of(part)) {
        subfields.push((units / (p.pow(part as u32) - 1), conway(field, part, observer)?));
    }
    // The constant term is the norm to the prime field, up to its sign.
    let (first, step) = subfields.first().map_or((1, 1), |(_, linear)| (field.neg(&linear[0]), p));
    'candidates: for rank in (first..).step_by(step as usize) {
        let digit = |i: usize| rank / p.pow(i as u32) % p;
        let f: Vec<_> = (0..degree)
            .map(|i| if (degree - i) % 2 == 1 { field.neg(&digit(i)) } else { digit(i) })
            .chain([1])
            .collect();
        let modulus = ring.modulus(f.clone(), observer)?;
        let power = |exponent: u64, observer: &mut Observer<'_>| {
            (0..=exponent.ilog2()).rev().try_fold(vec![1], |power, bit| {
                let shifted = [&vec![0; (exponent >> bit & 1) as usize][..], &power].concat();
                ring.product_modulo(&power, &shifted, &modulus, observer)
            })
        };
        for (exponent, minimal) in subfields.iter().rev() {
            let (norm, mut value) = (power(*exponent, observer)?, Vec::new());
            for c in minimal.iter().rev() {
                value = ring.difference(ring.product_modulo(&value, &norm, &modulus, observer)?, &[field.neg(c)]);
            }
            if !value.is_empty() {
                continue 'candidates;
            }
        }
        let orders = std::iter::once(&1).chain(&primes).map(|l| Ok((power(units / l, observer)? == [1]) == (*l == 1)));
        if orders.collect::<Result<Vec<_>, Interrupt>>()?.into_iter().all(|holds| holds) {
            return Ok(f);
        }
    }
    unreachable!("every finite field has a Conway polynomial")
}

#[cfg(test)]
mod tests {
    use super::default_modulus;

    /// From Lübeck's tables.
    #[test]
    fn small_fields_get_their_conway_polynomials() {
        let known: [(u64, &[u64]); 7] = [
            (2, &[1, 1, 1]),
            (2, &[1, 1, 0, 1, 1, 0, 1]),
            (2, &[1, 0, 1, 1, 1, 0, 0, 0, 1]),
            (2, &[1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]),
            (3, &[2, 2, 1]),
            (3, &[1, 2, 0, 1]),
            (7, &[3, 6, 1]),
        ];
        for (prime, modulus) in known {
            assert_eq!(default_modulus(prime, modulus.len() - 1), (modulus.to_vec(), true));
        }
        assert!(!default_modulus(2, 64).1);
    }
}
