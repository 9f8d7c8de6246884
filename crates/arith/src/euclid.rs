//! Euclid's algorithm on long integers. Steps that leave the leading part of a pair large enough are steps of the whole
//! pair, so many are found from that part, and then applied at once. With two words for the part this is Lehmer's
//! method. With half of the words it is subquadratic (Möller, "On Schönhage's algorithm and subquadratic integer gcd
//! computation", 2008).
//!
//! A step takes a multiple of the smaller number from the larger, and swaps nothing.

use dashu_int::UBig;
use dashu_int::ops::{DivRem, Gcd};
use num_bigint::{BigInt, BigUint};

use crate::long::{bits, division_work, export, export_signed, from_words, import, multiplication_work, signed, words};
use crate::meter::{Meter, Unmetered};

/// A shorter leading part gets no recursion. From 1000 to 16,000 words, the time then grows with an exponent of 1.6.
const HALVING_WORDS: u64 = if cfg!(test) { 6 } else { 128 };
/// On a Zen 3, `dashu`'s quadratic gcd is as fast up to 2000 words, and half as fast at 16,000.
const LONG_GCD_WORDS: usize = if cfg!(test) { 12 } else { 1000 };

/// The greatest common divisor.
pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    export(&long_gcd(&import(a), &import(b)))
}

pub(crate) fn long_gcd(a: &UBig, b: &UBig) -> UBig {
    let Ok(gcd) = metered_gcd(a, b, &mut Unmetered);
    gcd
}

pub(crate) fn metered_gcd<M: Meter>(a: &UBig, b: &UBig, meter: &mut M) -> Result<UBig, M::Stop> {
    let lengths = [a, b].map(|n| words(n).len());
    if lengths[0].min(lengths[1]) <= LONG_GCD_WORDS {
        meter.spend(gcd_work(lengths[0] as u64, lengths[1] as u64))?;
        return Ok(if a.is_zero() { b.clone() } else { a.gcd(b) });
    }
    let mut pair = [a, b].map(|n| words(n).into_owned());
    while pair.iter().all(|n| n.len() > LONG_GCD_WORDS) {
        descend(&mut pair, 48 * LONG_GCD_WORDS as u64, &mut [], meter)?;
        divide(&mut pair, &mut [], meter)?;
    }
    metered_gcd(&from_words(&pair[0]), &from_words(&pair[1]), meter)
}

/// The work of a gcd of numbers of so many words: one division, and then Euclid's algorithm.
pub(crate) fn gcd_work(a: u64, b: u64) -> u64 {
    let short = a.min(b);
    division_work(a.max(b), short) + short * (200 + 2 * short.min((1200 * short).isqrt()))
}

/// A denominator `d` for which `n = d * residue (mod modulus)` has `|n| * d` below about `modulus / 2^margin`.
///
/// Such a fraction shows as a large quotient (Monagan, "Maximal quotient rational reconstruction", 2004), so it needs
/// no balance between `n` and `d`. The margin is at least 36, and a random residue passes with a chance of about
/// `log(modulus) / 2^margin`. If the residue is wrong modulo a factor of the modulus, `n` and `d` both have that factor.
pub(crate) fn denominator_of<M: Meter>(
    residue: &UBig,
    modulus: &UBig,
    margin: u64,
    meter: &mut M,
) -> Result<Option<UBig>, M::Stop> {
    debug_assert!(margin >= 36 && residue < modulus);
    // Each remainder is the residue times its cofactor, but for the sign.
    let mut pair = [modulus, residue].map(|n| words(n).into_owned());
    let (room, mut cofactors) = (bits(&pair[0]), [[vec![], vec![1]]]);
    loop {
        descend(&mut pair, 0, &mut cofactors, meter)?;
        let smaller = smaller(&pair);
        let (n, d) = (&pair[smaller], &cofactors[0][smaller]);
        if bits(n).max(1) + bits(d) + margin <= room {
            return Ok(Some(from_words(d)));
        } else if n.is_empty() {
            return Ok(None);
        }
        divide(&mut pair, &mut cofactors, meter)?;
    }
}

/// The fraction `n/d = residue (mod modulus)` whose `|n| * d` is below about `modulus / 2^margin`, in lowest terms. The
/// margin is at least 36.
pub fn reconstruct_fraction<M: Meter>(
    residue: &BigUint,
    modulus: &BigUint,
    margin: u64,
    meter: &mut M,
) -> Result<Option<(BigInt, BigUint)>, M::Stop> {
    let (residue, modulus) = (import(residue), import(modulus));
    let Some(d) = denominator_of(&residue, &modulus, margin, meter)? else { return Ok(None) };
    meter.spend(3 * multiplication_work(words(&d).len() as u64, words(&modulus).len() as u64))?;
    let n = residue * &d % &modulus;
    let (is_negative, n) = if &n << 1 > modulus { (true, modulus - n) } else { (false, n) };
    let wrong = metered_gcd(&n, &d, meter)?;
    Ok(Some((export_signed(&signed(is_negative, n / &wrong)), export(&(d / wrong)))))
}

/// Two numbers as words, least significant first, with no leading zeros.
type Pair = [Vec<u64>; 2];

fn smaller([a, b]: &Pair) -> usize {
    usize::from(a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev())).is_ge())
}

fn store(n: &UBig, place: &mut Vec<u64>) {
    place.clear();
    place.extend_from_slice(&words(n));
}

/// One plain step, which also adds that multiple of one of each pair of `cofactors` to the other.
fn divide<M: Meter>(pair: &mut Pair, cofactors: &mut [Pair], meter: &mut M) -> Result<(), M::Stop> {
    let small = smaller(pair);
    meter.spend(200 + 2 * division_work(pair[1 - small].len() as u64, pair[small].len() as u64))?;
    let (quotient, remainder) = from_words(&pair[1 - small]).div_rem(from_words(&pair[small]));
    store(&remainder, &mut pair[1 - small]);
    for pair in cofactors {
        store(&(from_words(&pair[1 - small]) + &quotient * from_words(&pair[small])), &mut pair[1 - small]);
    }
    Ok(())
}

/// Takes steps that leave both numbers at least `2^floor`, until it nears that or meets a quotient of about 2^31 or more.
/// Returns whether it took any.
fn descend<M: Meter>(pair: &mut Pair, floor: u64, cofactors: &mut [Pair], meter: &mut M) -> Result<bool, M::Stop> {
    let mut has_moved = false;
    while let Some(steps) = Steps::from_leading_words(pair, floor) {
        let (length, least) = (pair[0].len().max(pair[1].len()) as u64, floor / 64);
        let part = (2 * (length - least)).min(least.max(length / 2));
        if part < HALVING_WORDS || !by_leading_part(pair, (length - part) as usize, floor, cofactors, meter)? {
            meter.spend(300 + 3 * (length + cofactors.iter().map(|pair| pair[1].len() as u64).sum::<u64>()))?;
            steps.apply_to_remainders(pair);
            cofactors.iter_mut().for_each(|pair| steps.apply_to_cofactors(pair));
        }
        has_moved = true;
    }
    Ok(has_moved)
}

/// Takes the steps that the words from `cut` on reveal. Returns whether there were any.
fn by_leading_part<M: Meter>(
    pair: &mut Pair,
    cut: usize,
    floor: u64,
    cofactors: &mut [Pair],
    meter: &mut M,
) -> Result<bool, M::Stop> {
    let mut part = pair.each_ref().map(|n| n.get(cut..).unwrap_or_default().to_vec());
    // The matrix then stays below half of what is left of the part, so the words below the cut take less than that half.
    let own_floor = (bits(&part[0]).max(bits(&part[1])) / 2 + 2).max((floor + 1).saturating_sub(64 * cut as u64));
    let mut columns = [[vec![1], vec![]], [vec![], vec![1]]];
    if !descend(&mut part, own_floor, &mut columns, meter)? {
        return Ok(false);
    }
    let size = columns.as_flattened().iter().map(Vec::len).max().unwrap_or(0) as u64;
    let rows = [0, 1].map(|i| columns.each_ref().map(|column| from_words(&column[i])));
    let low = pair.each_ref().map(|n| from_words(&n[..cut]));
    for (i, row) in rows.iter().enumerate() {
        meter.spend(2 * multiplication_work(size, cut as u64))?;
        let sum = (from_words(&part[i]) << (64 * cut)) + &row[i] * &low[i];
        store(&(sum - &row[1 - i] * &low[1 - i]), &mut pair[i]);
    }
    for pair in cofactors {
        let old = pair.each_ref().map(|n| from_words(n));
        for (row, new) in rows.iter().zip(pair) {
            meter.spend(2 * multiplication_work(size, new.len() as u64))?;
            store(&(&row[0] * &old[0] + &row[1] * &old[1]), new);
        }
    }
    Ok(true)
}

/// The product of some steps' matrices, without the minus signs of its antidiagonal. Every entry is below 2^63.
#[derive(Clone, Copy, PartialEq)]
struct Steps([[u64; 2]; 2]);

impl Steps {
    const NONE: Self = Self([[1, 0], [0, 1]]);

    /// The steps that the leading 128 bits reveal, of those that leave both numbers at least `2^floor`.
    fn from_leading_words(pair: &Pair, floor: u64) -> Option<Self> {
        let top = pair[0].len().max(pair[1].len()).checked_sub(1)?;
        let word = |n: &[u64], below: usize| n.get(top.wrapping_sub(below)).copied().unwrap_or(0);
        let shift = (word(&pair[0], 0) | word(&pair[1], 0)).leading_zeros();
        let [x, y] = pair.each_ref().map(|n| {
            (u128::from(word(n, 0)) << 64 | u128::from(word(n, 1))) << shift | u128::from(word(n, 2)) << shift >> 64
        });
        // In the scale of x and y, and doubled to allow for the bits that are left out.
        let floor = floor as i64 + 1 + i64::from(shift) - 64 * (top as i64 - 1);
        let first = Self::from_one_word([x, y], floor);
        if first == Self::NONE {
            return None;
        }
        let [[a, b], [c, d]] = first.0;
        let difference =
            |a: u64, x: u128, b: u64, y: u128| x.wrapping_mul(a.into()).wrapping_sub(y.wrapping_mul(b.into()));
        let second = Self::from_one_word([difference(a, x, b, y), difference(d, y, c, x)], floor);
        Some(Self(second.0.map(|[s, t]| [s * a + t * c, s * b + t * d])))
    }

    /// The same for the leading 64 bits. They stay at least 2^33, so the entries are below 2^31, and what is left out
    /// changes a result by less than 2^32.
    #[inline]
    fn from_one_word(pair: [u128; 2], floor: i64) -> Self {
        let dropped = 64u32.saturating_sub((pair[0] | pair[1]).leading_zeros());
        let ([mut x, mut y], [mut upper, mut lower]) = (pair.map(|n| (n >> dropped) as u64), Self::NONE.0);
        let least = 1u64.checked_shl((floor - i64::from(dropped)).clamp(33, 64) as u32).unwrap_or(u64::MAX);
        if x.min(y) < least {
            return Self::NONE;
        }
        let step = |large: &mut u64, small: u64, row: &mut [u64; 2], other: [u64; 2]| {
            let (quotient, remainder) = (*large / small, *large % small);
            if remainder >= least {
                (*large, *row) = (remainder, [row[0] + quotient * other[0], row[1] + quotient * other[1]]);
            }
            remainder >= least
        };
        while step(&mut x, y, &mut upper, lower) && step(&mut y, x, &mut lower, upper) {}
        Self([upper, lower])
    }

    fn apply_to_remainders(self, pair: &mut Pair) {
        let ([[a, b], [c, d]], mut carries) = (self.0, [0i128; 2]);
        transform(pair, 0, |x, y| {
            let sums = [
                carries[0] + product(a, x) as i128 - product(b, y) as i128,
                carries[1] + product(d, y) as i128 - product(c, x) as i128,
            ];
            carries = sums.map(|sum| sum >> 64);
            sums.map(|sum| sum as u64)
        });
        debug_assert_eq!(carries, [0, 0]);
    }

    fn apply_to_cofactors(self, pair: &mut Pair) {
        let ([[a, b], [c, d]], mut carries) = (self.0, [0u128; 2]);
        transform(pair, 1, |x, y| {
            let sums = [carries[0] + product(a, x) + product(b, y), carries[1] + product(c, x) + product(d, y)];
            carries = sums.map(|sum| sum >> 64);
            sums.map(|sum| sum as u64)
        });
    }
}

#[inline]
fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// Replaces the words of both numbers, from the lowest on, and `growth` more.
#[inline]
fn transform(pair: &mut Pair, growth: usize, mut next: impl FnMut(u64, u64) -> [u64; 2]) {
    let length = pair[0].len().max(pair[1].len()) + growth;
    pair.iter_mut().for_each(|words| words.resize(length, 0));
    let [first, second] = &mut *pair;
    first.iter_mut().zip(second).for_each(|(x, y)| [*x, *y] = next(*x, *y));
    pair.iter_mut().for_each(|words| while words.pop_if(|word| *word == 0).is_some() {});
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;
    use crate::long::testing::{noise, random};

    fn denominator_of(residue: &UBig, modulus: &UBig) -> Option<UBig> {
        super::denominator_of(residue, modulus, 40, &mut Unmetered).unwrap()
    }

    fn residue(n: &UBig, d: &UBig, modulus: &UBig) -> UBig {
        import(&export(d).modinv(&export(modulus)).unwrap()) * n % modulus
    }

    #[test]
    fn the_gcd_is_the_binary_one_with_and_without_halving() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..3000 {
            let (draw, length) = ([random, noise][round % 2], if round % 5 == 0 { 120 } else { 8 });
            let [a, b, common] = [length, length, 1 + round % 20].map(|words| export(&draw(&mut rng, words)));
            let (a, b) = (a * &common, b * &common);
            assert_eq!(gcd(&a, &b), a.gcd(&b), "{a} {b}");
        }
    }

    #[test]
    fn one_wrong_prime_turns_up_in_the_denominator() {
        let lucky = UBig::ones(127);
        let residue = residue(&22u8.into(), &7u8.into(), &lucky);
        let modulus = lucky * 65_537u32;
        assert_eq!(denominator_of(&residue, &modulus), Some((7 * 65_537u32).into()));
        let negated = reconstruct_fraction(&export(&(&modulus - residue)), &export(&modulus), 40, &mut Unmetered);
        assert_eq!(negated, Ok(Some(((-22).into(), 7u8.into()))));
    }

    #[test]
    fn a_fraction_of_any_balance_comes_back_and_a_random_residue_does_not() {
        let mut rng = fastrand::Rng::with_seed(2);
        // A prime with no pattern in its bits would take long to find, so the modulus only lacks the factors of d.
        for round in 0..300 {
            let (length, draw) = (3 + round % 70, [random, noise][round % 2]);
            let (modulus, split) = (noise(&mut rng, length + 1), rng.usize(1..length));
            let (n, mut d) = (draw(&mut rng, split) + 1u8, draw(&mut rng, length - split) + 1u8);
            while !long_gcd(&d, &(&n * &modulus)).is_one() {
                d += 1u8;
            }
            let residue = residue(&n, &d, &modulus);
            assert_eq!(denominator_of(&(&modulus - &residue), &modulus), Some(d.clone()));
            assert_eq!(denominator_of(&residue, &modulus), Some(d));
            assert_eq!(denominator_of(&(noise(&mut rng, length + 2) % &modulus), &modulus), None);
        }
    }
}
