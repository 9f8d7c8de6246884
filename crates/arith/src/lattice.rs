//! One denominator from several residues at once.
//!
//! Euclid's algorithm finds `n / d` if the modulus `M` exceeds `n d`. For `k` fractions over one denominator, `n d^(1/k)`
//! is enough (Bright and Storjohann, "Vector rational number reconstruction", 2011): `(d, n_1, …, n_k)` is then a short
//! vector in the lattice of all those with `n_j = d x_j (mod M)`, if `d` has the right weight. So the weight falls step by
//! step, and each time the LLL algorithm reduces the basis again, from its leading bits alone.
//!
//! Two primes are kept out of the lattice, and a vector counts only if it fits them too. So no rounding error and no
//! relation among the fractions can do more than make the search fail. Only the operations that IEEE 754 fixes are used,
//! and so it fails on every machine or on none.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};

use crate::field::Field;
use crate::long::{bits, signed_words, words};
use crate::meter::Meter;
use crate::small_prime::SmallPrime;

/// The most residues that are worth taking. Six leave a sixth of the denominator to be paid for in primes.
pub(crate) const MOST_RESIDUES: usize = 6;
/// The bits by which the weight falls at a step. The rest of a double's 53 are left to round with.
const STEP: u64 = 36;
/// A vector whose square is so many times that of the shortest lies across a relation among the fractions.
const OUTLYING: f64 = (1u64 << 28) as f64;
/// A reduction that takes more exchanges than this has lost its precision.
const MOST_EXCHANGES: usize = 4000;

const WIDTH: usize = MOST_RESIDUES + 1;

/// `d`, and then the `n_j`.
type Vector = Vec<IBig>;

fn step_work(residues: usize, words: u64) -> u64 {
    (residues as u64 + 1).pow(3) * (130 + 2 * words)
}

/// About the most work that [`common_denominator`] takes.
pub(crate) fn search_work(residues: usize, modulus: &UBig) -> u64 {
    let modulus = words(modulus);
    (bits(&modulus) / STEP + 1) * step_work(residues, modulus.len() as u64)
}

/// A common denominator of the fractions with these residues, if the primes allow that. `modulus` is the product of the
/// `spare` primes and others. A wrong one has a chance of 2^-60 for each vector that is tried. The work comes off the `allowance`.
pub(crate) fn common_denominator<M: Meter>(
    residues: &[IBig],
    modulus: &UBig,
    spare: [SmallPrime; 2],
    allowance: &mut u64,
    meter: &mut M,
) -> Result<Option<UBig>, M::Stop> {
    let modulus = modulus / spare[0].prime() / spare[1].prime();
    let first = [IBig::ONE].into_iter().chain(residues.iter().map(|x| x % &modulus)).collect();
    let multiple = |j| (0..=residues.len()).map(|i| if i == j { modulus.clone().into() } else { IBig::ZERO }).collect();
    let mut basis: Vec<Vector> = [first].into_iter().chain((1..=residues.len()).map(multiple)).collect();
    let expected = spare.map(|field| residues.iter().map(|x| residue(&field, x)).collect::<Vec<_>>());
    let fits = |vector: &&Vector| {
        spare.iter().zip(&expected).all(|(field, expected)| {
            let d = residue(field, &vector[0]);
            d != 0 && vector[1..].iter().zip(expected).all(|(n, x)| residue(field, n) == field.mul(&d, x))
        })
    };
    // A denominator that is longer than the numerators gains little here. It counts 2^weight times.
    let room = bits(&words(&modulus));
    for weight in (0..=room / STEP).map(|step| room as i64 - ((step + 1) * STEP) as i64) {
        let work = step_work(residues.len(), room / 64);
        *allowance = allowance.saturating_sub(work);
        meter.spend(work)?;
        let mut leading = leading_bits(&basis, weight);
        let Some(rows) = reduce(&mut leading).filter(|rows| rows.len() > 1) else { return Ok(None) };
        let combination = |row: &[f64; WIDTH], j: usize| basis.iter().zip(row).map(|(b, &c)| &b[j] * c as i64).sum();
        basis = rows.iter().map(|row| (0..=residues.len()).map(|j| combination(row, j)).collect()).collect();
        if let Some(vector) = basis.iter().find(fits) {
            return Ok(Some((&vector[0]).unsigned_abs()));
        }
    }
    Ok(None)
}

fn residue(field: &SmallPrime, n: &IBig) -> u32 {
    let (is_negative, words) = signed_words(n);
    let size = field.residue(&words);
    if is_negative { field.neg(&size) } else { size }
}

/// The weighted vectors, all scaled by one power of two.
fn leading_bits(basis: &[Vector], weight: i64) -> Vec<[f64; WIDTH]> {
    // Each entry is a number below 2^128, times 2^64 to some power.
    let split = |j: usize, n: &IBig| {
        let (is_negative, words) = signed_words(n);
        let top = words.iter().rev().take(2).fold(0, |high, &low| high << 64 | u128::from(low)) as f64;
        (
            if is_negative { -top } else { top },
            64 * words.len().saturating_sub(2) as i64 + if j == 0 { weight } else { 0 },
        )
    };
    let exponents = basis.iter().flat_map(|vector| vector.iter().enumerate().map(|(j, n)| split(j, n).1));
    let highest = exponents.max().unwrap_or(0);
    let scaled =
        |(top, exponent): (f64, i64)| top * f64::from_bits(((1023 + (exponent - highest).max(-400)) as u64) << 52);
    basis.iter().map(|vector| std::array::from_fn(|j| vector.get(j).map_or(0.0, |n| scaled(split(j, n))))).collect()
}

fn dot(a: &[f64; WIDTH], b: &[f64; WIDTH]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn subtract(a: &mut [f64; WIDTH], factor: f64, b: [f64; WIDTH]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a -= factor * b);
}

/// The LLL algorithm. Returns the vectors of the reduced basis, but for outlying ones, as whole multiples of those given.
fn reduce(basis: &mut [[f64; WIDTH]]) -> Option<Vec<[f64; WIDTH]>> {
    let mut rows: Vec<_> = (0..basis.len()).map(|i| std::array::from_fn(|j| f64::from(i == j))).collect();
    // The orthogonalised vectors before the current one, with their squares.
    let (mut orthogonal, mut exchanges) = (Vec::<([f64; WIDTH], f64)>::with_capacity(WIDTH), 0);
    while orthogonal.len() < basis.len() {
        let (i, mut overlap) = (orthogonal.len(), 0.0);
        for (j, (other, square)) in orthogonal.iter().enumerate().rev() {
            let ratio = dot(&basis[i], other) / square;
            let factor = (ratio + 0.5f64.copysign(ratio)) as i64 as f64;
            let (vector, row) = (basis[j], rows[j]);
            subtract(&mut basis[i], factor, vector);
            subtract(&mut rows[i], factor, row);
            overlap = if j + 1 == i { ratio - factor } else { overlap };
            // Doubles hold such whole numbers exactly.
            if dot(&rows[i], &rows[i]) > (1u128 << 102) as f64 {
                return None;
            }
        }
        let mut own = basis[i];
        for &(other, square) in &orthogonal {
            let ratio = dot(&own, &other) / square;
            subtract(&mut own, ratio, other);
        }
        let square = dot(&own, &own);
        if orthogonal.pop_if(|&mut (_, before)| square < (0.9 - overlap * overlap) * before).is_some() {
            basis.swap(i - 1, i);
            rows.swap(i - 1, i);
            exchanges += 1;
        } else {
            orthogonal.push((own, square));
        }
        if exchanges > MOST_EXCHANGES || !square.is_normal() {
            return None;
        }
    }
    // The first vector alone may stand out because it is the one that is sought.
    let least = orthogonal.get(1)?.1;
    rows.truncate(orthogonal.iter().rposition(|&(_, square)| square < OUTLYING * least)? + 1);
    Some(rows)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::euclid::long_gcd;
    use crate::long::testing::{fields, noise};
    use crate::long::{export, import, signed};
    use crate::meter::Unmetered;

    fn found(numerators: &[IBig], d: &UBig, primes: usize) -> Option<UBig> {
        let fields = fields(primes);
        let modulus: UBig = fields.iter().map(|field| UBig::from(field.prime())).product();
        let inverse = import(&export(d).modinv(&export(&modulus)).unwrap());
        let residues: Vec<_> = numerators.iter().map(|n| n * &inverse % &modulus).collect();
        common_denominator(&residues, &modulus, [fields[0], fields[1]], &mut 0, &mut Unmetered).unwrap()
    }

    #[test]
    fn each_independent_fraction_saves_primes_and_dependent_ones_do_no_harm() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..60 {
            let (words, rank) = (2 + round / 2, 2 + round % 5);
            let d = noise(&mut rng, words * (1 + round % 2) / 2);
            let mut numerators: Vec<_> = (0..rank).map(|_| signed(rng.bool(), noise(&mut rng, words))).collect();
            let common = numerators.iter().fold(d.clone(), |common, n| long_gcd(&common, &n.unsigned_abs()));
            if round % 3 == 0 {
                let dependent =
                    [numerators[0].clone(), IBig::ZERO, &numerators[1] * 3 - &numerators[0], -IBig::from(d.clone())];
                numerators.extend(dependent.into_iter().take(MOST_RESIDUES - rank));
            }
            let least = (64 * words + bits(&crate::long::words(&d)) as usize / rank) / 31 + 2;
            assert_eq!(found(&numerators, &d, least + 2), Some(&d / common), "{round}");
            assert_eq!(found(&numerators, &d, least - 3), None, "{round}");
        }
    }
}
