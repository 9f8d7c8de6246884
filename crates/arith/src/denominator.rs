//! One denominator for many fractions, and their lowest terms with no long gcd for each.
//!
//! The denominator is kept in the factors that it was found in, which need not be coprime: what cancels against `a b`
//! is what cancels against `a`, times what then cancels against `b`. A factor of one word takes a gcd of words. A long
//! one nearly always divides a numerator or is coprime to it, and one gcd with the product of them all shows that.

use std::ops::Range;

use crate::map_in_parallel;
use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};

use crate::euclid::{gcd_work, long_gcd, metered_gcd};
use crate::instruction_set::InstructionSet;
use crate::long::{division_work, from_words, signed, signed_words, words};
use crate::meter::{Meter, items_a_task, items_a_wave, map_metered};
use crate::rationals::Rational;
use crate::shared_factor;
use crate::word_factors::{divide_exactly, gcds_with, multiply, shift_right};

/// Factors below this are taken out of a long one, since they divide so many numerators.
const TRIED: u64 = 512;
/// But no more than so many: each takes a pass over the number.
const MOST_SMALL_FACTORS: usize = 1024;
/// One list of numerators may split long factors so many times, each at the cost of a pass over the list.
const MOST_SPLITS: usize = 6;
/// So many numerators go through the factors of one word together.
const BLOCK: usize = 16;

/// A positive integer, as a product.
#[derive(Clone, Debug, Default)]
pub(crate) struct Denominator {
    twos: usize,
    /// Odd, as the long factors are.
    short: Vec<u64>,
    long: Vec<UBig>,
}

/// A numerator, and the part of the long factors that has cancelled from it.
struct Cancelling {
    numerator: IBig,
    cancelled: UBig,
}

fn length(n: &UBig) -> u64 {
    words(n).len() as u64
}

impl Denominator {
    pub(crate) fn value(&self) -> UBig {
        (self.short.iter().fold(UBig::ONE, |product, &word| product * word) * self.long_part()) << self.twos
    }

    fn long_part(&self) -> UBig {
        self.long.iter().product()
    }

    /// Multiplies by a positive `factor`.
    pub(crate) fn multiply<M: Meter>(&mut self, factor: &UBig, meter: &mut M) -> Result<(), M::Stop> {
        let twos = factor.trailing_zeros().expect("the factor is not zero");
        let (mut rest, mut found) = (factor >> twos, 0);
        self.twos += twos;
        for q in (3..TRIED).step_by(2) {
            while length(&rest) > 1 && found < MOST_SMALL_FACTORS {
                meter.spend(20 + 3 * length(&rest))?;
                if &rest % q != 0 {
                    break;
                }
                (rest, found) = (rest / q, found + 1);
                self.push(q.into());
            }
        }
        self.push(rest);
        Ok(())
    }

    fn push(&mut self, odd: UBig) {
        match u64::try_from(&odd) {
            Ok(1) => {}
            Ok(word) => match self.short.iter_mut().find(|other| other.checked_mul(word).is_some()) {
                Some(other) => *other *= word,
                None => self.short.push(word),
            },
            Err(_) => self.long.push(odd),
        }
    }

    /// Each of `numerators` over this denominator. Its factors may be split on the way.
    pub(crate) fn lowest_terms<M: Meter>(
        &mut self,
        numerators: Vec<IBig>,
        meter: &mut M,
    ) -> Result<Vec<Rational>, M::Stop> {
        let size = numerators.iter().map(|n| signed_words(n).1.len()).max().unwrap_or(0) as u64;
        let mut fractions: Vec<_> =
            numerators.into_iter().map(|numerator| Cancelling { numerator, cancelled: UBig::ONE }).collect();
        let (mut waiting, mut splits) = (std::mem::take(&mut self.long), 0);
        while let Some(factor) = waiting.pop() {
            if length(&factor) == 1 {
                self.push(factor);
                continue;
            }
            let [done, rest @ ..] = cancel(factor, &mut fractions, size, splits < MOST_SPLITS, meter)?;
            splits += usize::from(done.is_one());
            if !done.is_one() {
                self.long.push(done);
            }
            waiting.extend(rest);
        }
        let long_part = self.long_part();
        let blocks: Vec<_> = fractions.chunks(BLOCK).collect();
        let work = BLOCK as u64 * (120 + 4 * size + self.short.len() as u64 * (50 + 6 * size));
        let reduced = map_metered(&blocks, work, meter, |block| self.cancel_short_factors(block, &long_part))?;
        Ok(reduced.into_iter().flatten().collect())
    }

    fn cancel_short_factors(&self, block: &[Cancelling], long_part: &UBig) -> Vec<Rational> {
        // The sizes of the numerators, end to end.
        let (mut sizes, mut places) = (Vec::new(), Vec::<Range<usize>>::with_capacity(BLOCK));
        for Cancelling { numerator, .. } in block {
            let start = sizes.len();
            sizes.extend_from_slice(&signed_words(numerator).1);
            places.push(start..sizes.len());
        }
        let mut kept = Vec::with_capacity(self.short.len());
        for &factor in &self.short {
            let gcds: [u64; BLOCK] = gcds_with(factor, places.iter().map(|place| &sizes[place.clone()]));
            for (place, &gcd) in places.iter().zip(&gcds).filter(|&(_, &gcd)| gcd != 1) {
                divide_exactly(&mut sizes[place.clone()], gcd);
            }
            kept.push(gcds.map(|gcd| factor / gcd));
        }
        let (mut denominator, mut quotients) = (Vec::new(), Vec::<(UBig, UBig)>::new());
        let fraction = |(i, (Cancelling { numerator, cancelled }, place)): (usize, (&Cancelling, Range<usize>))| {
            let size = &mut sizes[place];
            let twos = shift_right(size, self.twos);
            denominator.clear();
            denominator.resize((self.twos - twos) / 64, 0);
            let start = denominator.len();
            if cancelled.is_one() {
                denominator.extend_from_slice(&words(long_part));
            } else {
                let known = quotients.iter().position(|(divisor, _)| divisor == cancelled).unwrap_or_else(|| {
                    quotients.push((cancelled.clone(), long_part / cancelled));
                    quotients.len() - 1
                });
                denominator.extend_from_slice(&words(&quotients[known].1));
            }
            let factors = kept.iter().map(|kept| kept[i]).chain([1 << ((self.twos - twos) % 64)]);
            factors.filter(|&factor| factor != 1).for_each(|factor| multiply(&mut denominator, start, factor));
            Rational::from_long_parts(signed(*numerator < IBig::ZERO, from_words(size)), from_words(&denominator))
        };
        block.iter().zip(places).enumerate().map(fraction).collect()
    }
}

/// Cancels a part of a long `factor` from numerators of up to `size` words. Returns that part, which is 1 only if it
/// `may_split`, and then the two factors of the rest.
fn cancel<M: Meter>(
    factor: UBig,
    fractions: &mut [Cancelling],
    size: u64,
    may_split: bool,
    meter: &mut M,
) -> Result<[UBig; 3], M::Stop> {
    let own = length(&factor);
    let (multiples, product) = multiples_and_product(fractions, size, &factor, meter)?;
    let shared = if own <= shared_factor::MOST_WORDS as u64 {
        // The product's power of two depends on the threads, and so its length must not enter the work.
        meter.spend(gcd_work(own, own))?;
        long_gcd(&product, &factor)
    } else {
        metered_gcd(&product, &factor, meter)?
    };
    let (done, mut divisors) = (&factor / &shared, Vec::with_capacity(fractions.len()));
    let size_of = |fraction: &Cancelling| (&fraction.numerator).unsigned_abs();
    if !done.is_one() {
        // A numerator is a multiple of the factor, or has in common with it only what it has with `shared`.
        divisors.extend(multiples.iter().map(|&is_multiple| if is_multiple { done.clone() } else { UBig::ONE }));
    } else if may_split {
        for fraction in &*fractions {
            divisors.push(metered_gcd(&size_of(fraction), &factor, meter)?);
            if let Some(gcd) = divisors.pop_if(|gcd| length(gcd) > 1 && *gcd != factor) {
                return Ok([UBig::ONE, factor / &gcd, gcd]);
            }
        }
    } else {
        divisors = map_metered(fractions, gcd_work(size, own), meter, |it| long_gcd(&size_of(it), &factor))?;
    }
    for (fraction, divisor) in fractions.iter_mut().zip(divisors).filter(|(_, divisor)| !divisor.is_one()) {
        meter.spend(division_work(size, length(&divisor)))?;
        fraction.numerator /= &divisor;
        fraction.cancelled *= divisor;
    }
    Ok(if done.is_one() { [factor, UBig::ONE, UBig::ONE] } else { [done, shared, UBig::ONE] })
}

/// [`shared_factor::multiples_and_product`] of the numerators, on all threads.
fn multiples_and_product<M: Meter>(
    fractions: &[Cancelling],
    size: u64,
    odd: &UBig,
    meter: &mut M,
) -> Result<(Vec<bool>, UBig), M::Stop> {
    let (work, set) = (shared_factor::work(size, length(odd)), InstructionSet::selected());
    let numerators: Vec<_> = fractions.iter().map(|fraction| signed_words(&fraction.numerator).1).collect();
    let numerators: Vec<_> = numerators.iter().map(|words| &words[..]).collect();
    let (mut multiples, mut product) = (Vec::with_capacity(fractions.len()), UBig::ONE);
    for wave in numerators.chunks(items_a_wave(work)) {
        meter.spend(work * (wave.len() as u64 + 8))?;
        let share = wave.len().div_ceil(rayon::current_num_threads()).max(items_a_task(work)).next_multiple_of(4);
        let parts: Vec<_> =
            map_in_parallel(wave.chunks(share), 1, |part| shared_factor::multiples_and_product(part, odd, set));
        for (more, factor) in parts {
            multiples.extend(more);
            product = product * factor % odd;
        }
    }
    Ok((multiples, product))
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;
    use crate::long::testing::{noise, random};
    use crate::long::{export, export_signed};
    use crate::meter::Unmetered;

    struct Work(u64);

    impl Meter for Work {
        type Stop = ();

        fn spend(&mut self, work: u64) -> Result<(), ()> {
            self.0 += work;
            Ok(())
        }
    }

    #[test]
    fn threads_change_neither_the_fractions_nor_the_work() {
        let pools = [1, 3].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..20 {
            // Modulo a factor whose top word is 1, many a product is a word shorter.
            let factor = (UBig::ONE << (64 * 40)) | noise(&mut rng, 40) | UBig::ONE;
            let numerators: Vec<_> = (0..40).map(|_| IBig::from(noise(&mut rng, 41))).collect();
            let [one, three] = pools.each_ref().map(|pool| {
                let (mut denominator, mut work) =
                    (Denominator { long: vec![factor.clone()], ..Default::default() }, Work(0));
                (pool.install(|| denominator.lowest_terms(numerators.clone(), &mut work)), work.0)
            });
            assert_eq!(one, three);
        }
    }

    #[test]
    fn lowest_terms_agree_with_num_rational_however_the_factors_overlap() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..60 {
            let mut atoms: Vec<_> = (0..rng.usize(1..12)).map(|i| noise(&mut rng, 1 + i % 3)).collect();
            atoms.extend([2u32, 3, 3, 521, 65_537].map(|q| UBig::from(q).pow(rng.usize(..70))));
            let product = |rng: &mut fastrand::Rng, one_in: usize| {
                atoms.iter().filter(|_| rng.usize(..one_in) == 0).product::<UBig>()
            };
            let (mut denominator, mut value) = (Denominator::default(), UBig::ONE);
            for _ in 0..3 {
                let (factor, one_in) = (product(&mut rng, 2), rng.usize(2..40));
                let Ok(()) = denominator.multiply(&factor, &mut Unmetered);
                value *= factor;
                let numerators: Vec<_> = (0..rng.usize(..40))
                    .map(|_| signed(rng.bool(), product(&mut rng, one_in) * random(&mut rng, 3)))
                    .collect();
                let plain = |n| Rational::from(BigRational::new(export_signed(n), export(&value).into()));
                let expected: Vec<_> = numerators.iter().map(plain).collect();
                assert_eq!(denominator.lowest_terms(numerators, &mut Unmetered), Ok(expected));
                assert_eq!(denominator.value(), value);
            }
        }
    }
}
