//! From the residues of a list of fractions, such as a polynomial's coefficients, to the fractions.
//!
//! They share most of their denominator, and so do neighbouring lists. Times the denominator so far, nearly every one is
//! an integer. That takes no Euclid's algorithm to find, and only half as many primes.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use rayon::prelude::*;

use crate::crt::Moduli;
use crate::denominator::Denominator;
use crate::euclid::denominator_of;
use crate::long::{bits, multiplication_work, signed_words, words};
use crate::meter::{Meter, items_a_task, items_a_wave};
use crate::rationals::Rational;

/// The bits of the modulus that a number has to leave unused to be believed.
const MARGIN: u64 = 40;

/// The fractions whose residues are `residues[prime][position]`, unless that takes more primes.
///
/// `denominator` comes in as a guess at a common denominator, and is one on success.
pub fn reconstruct<M: Meter>(
    moduli: &Moduli<'_>,
    residues: &[Vec<u32>],
    denominator: &mut Denominator,
    meter: &mut M,
) -> Result<Option<Vec<Rational>>, M::Stop> {
    // Factors of the guess that these fractions lack only make the numerators longer.
    let guesses = [denominator.clone(), Denominator::default()];
    for mut common in guesses.into_iter().take(if denominator.is_one() { 1 } else { 2 }) {
        if let Some((numerators, factors)) = numerators(moduli, residues, &common.value(), meter)? {
            factors.iter().try_for_each(|factor| common.multiply(factor, meter))?;
            *denominator = common;
            return denominator.lowest_terms(numerators, meter).map(Some);
        }
    }
    Ok(None)
}

/// Numerators, and the factors that their denominator has beyond a guess.
type Found = (Vec<IBig>, Vec<UBig>);

fn numerators<M: Meter>(
    moduli: &Moduli<'_>,
    residues: &[Vec<u32>],
    guess: &UBig,
    meter: &mut M,
) -> Result<Option<Found>, M::Stop> {
    let (mut weights, count) = (moduli.weights(), residues[0].len());
    moduli.scale(&mut weights, guess, meter)?;
    // Each factor comes with the number of numerators that were found without it.
    let (mut numerators, mut factors) = (Vec::with_capacity(count), Vec::new());
    while let Some(stuck) = append_integers(moduli, &weights, residues, &mut numerators, meter)? {
        let Some(factor) = denominator_of(&stuck.unsigned_abs(), moduli.product(), MARGIN, meter)? else {
            return Ok(None);
        };
        moduli.scale(&mut weights, &factor, meter)?;
        factors.push((numerators.len(), factor));
        numerators.push(moduli.combine(&weights, residues, numerators.len()));
        meter.spend(moduli.combination_work())?;
    }
    let mut missing = UBig::ONE;
    for (i, (end, factor)) in factors.iter().enumerate().rev() {
        missing *= factor;
        for numerator in &mut numerators[i.checked_sub(1).map_or(0, |before| factors[before].0)..*end] {
            meter.spend(
                30 + multiplication_work(signed_words(numerator).1.len() as u64, words(&missing).len() as u64),
            )?;
            *numerator *= &missing;
        }
    }
    Ok(Some((numerators, factors.into_iter().map(|(_, factor)| factor).collect())))
}

/// Appends the next numbers for as long as they are small enough to be integers. Returns the first that is not.
fn append_integers<M: Meter>(
    moduli: &Moduli<'_>,
    weights: &[u32],
    residues: &[Vec<u32>],
    integers: &mut Vec<IBig>,
    meter: &mut M,
) -> Result<Option<IBig>, M::Stop> {
    let (start, count, work) = (integers.len(), residues[0].len(), moduli.combination_work());
    let (room, value) = (bits(&words(moduli.product())), |position| moduli.combine(weights, residues, position));
    while integers.len() < count {
        // Chunks grow, so that threads waste little on the numbers after one that is no integer.
        let next = integers.len();
        let chunk = next..count.min(next + (next - start + 4).min(items_a_wave(work)));
        let mut take = |n: IBig| {
            if bits(&signed_words(&n).1) + MARGIN >= room {
                return Some(n);
            }
            integers.push(n);
            None
        };
        let stuck = if chunk.len() >= 2 * items_a_task(work) && rayon::current_num_threads() > 1 {
            chunk.into_par_iter().map(value).collect::<Vec<_>>().into_iter().find_map(&mut take)
        } else {
            chunk.map(value).find_map(&mut take)
        };
        meter.spend((integers.len() - next + usize::from(stuck.is_some())) as u64 * work)?;
        if stuck.is_some() {
            return Ok(stuck);
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::long::testing::{fields, noise};
    use crate::long::{export, export_signed, signed};
    use crate::meter::Unmetered;
    use crate::{Field, SmallPrime};

    fn residues(fields: &[SmallPrime], fractions: &[Rational]) -> Vec<Vec<u32>> {
        fields.iter().map(|field| fractions.iter().map(|q| field.fraction(&q.to_big()).unwrap()).collect()).collect()
    }

    fn fractions(rng: &mut fastrand::Rng, words: usize, denominator: &UBig) -> Vec<Rational> {
        let mut fraction = |_| {
            let (n, d) = (signed(rng.bool(), noise(rng, words) * rng.u8(..9)), denominator * rng.u8(1..12));
            num_rational::BigRational::new(export_signed(&n), export(&d).into()).into()
        };
        (0..30).map(&mut fraction).collect()
    }

    #[test]
    fn a_known_denominator_halves_the_primes_and_a_wrong_guess_does_no_harm() {
        let (mut rng, fields, mut common) = (fastrand::Rng::with_seed(1), fields(250), Denominator::default());
        let [long, other] = [(); 2].map(|()| noise(&mut rng, 50));
        for (denominator, primes, is_found) in
            [(&long, 100, false), (&long, 212, true), (&long, 108, true), (&other, 212, true), (&other, 100, false)]
        {
            let (fields, expected) = (&fields[..primes], fractions(&mut rng, 50, denominator));
            let Ok(moduli) = Moduli::new(fields, &mut Unmetered);
            let Ok(found) = reconstruct(&moduli, &residues(fields, &expected), &mut common, &mut Unmetered);
            assert_eq!(found, is_found.then_some(expected));
        }
    }

    #[test]
    fn fractions_come_back_in_spite_of_one_wrong_prime() {
        let (mut rng, fields) = (fastrand::Rng::with_seed(2), fields(20));
        let expected = fractions(&mut rng, 3, &UBig::from(1001u32));
        let mut residues = residues(&fields, &expected);
        residues[7].iter_mut().skip(3).for_each(|residue| *residue /= 2);
        let Ok(moduli) = Moduli::new(&fields, &mut Unmetered);
        assert_eq!(reconstruct(&moduli, &residues, &mut Denominator::default(), &mut Unmetered), Ok(Some(expected)));
    }
}
