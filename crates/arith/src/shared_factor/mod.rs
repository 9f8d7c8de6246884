//! What an odd number has in common with many others, from their product modulo it.
//!
//! Four numbers go through Montgomery's multiplication at once, one to a SIMD lane. Its powers of two change no gcd.

#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "SIMD")]
mod ifma;

use std::array::from_fn;

use dashu_int::UBig;

use crate::instruction_set::InstructionSet;
use crate::long::{bits, division_work, from_words, multiplication_work, words};
use crate::simd::{Quad, Simd, Vectorized};
use crate::word_factors::inverse;

const LIMB_BITS: u64 = 26;
const MASK: i64 = (1 << LIMB_BITS) - 1;
/// A column sums two products below 2^52 for each limb of the modulus, so under 1024 limbs fit.
pub(crate) const MOST_WORDS: usize = 400;
/// So many limbs of a factor are taken in one pass over the columns.
const BLOCK: usize = 4;

/// Which of `numbers` are multiples of `odd`; and the product of the others, modulo that. It has a power
/// of two for a further factor, unless `odd` has over [`MOST_WORDS`].
pub(crate) fn multiples_and_product(numbers: &[&[u64]], odd: &UBig, set: InstructionSet) -> (Vec<bool>, UBig) {
    let modulus = words(odd);
    if modulus.len() > MOST_WORDS {
        return plain(numbers, odd);
    }
    #[cfg(target_arch = "x86_64")]
    if let Some(avx512) = set.avx512() {
        return ifma::multiples_and_product(avx512, numbers, odd);
    }
    set.run(InLanes { numbers, modulus: &modulus })
}

/// The work of that for each number of `size` words, if the modulus has `own`.
pub(crate) fn work(size: u64, own: u64) -> u64 {
    match own as usize {
        ..=MOST_WORDS => 60 + 8 * (size + 2 * own) + (size.saturating_sub(own) + 2 * own + 2) * own * 2 / 5,
        _ => division_work(size, own) + multiplication_work(own, own) + division_work(2 * own, own),
    }
}

fn plain(numbers: &[&[u64]], odd: &UBig) -> (Vec<bool>, UBig) {
    let remainders: Vec<_> = numbers.iter().map(|n| from_words(n) % odd).collect();
    let product = remainders.iter().filter(|r| !r.is_zero()).fold(UBig::ONE, |product, r| product * r % odd);
    (remainders.iter().map(UBig::is_zero).collect(), product)
}

#[inline(always)]
fn limb(number: &[u64], position: usize) -> i64 {
    crate::table::limb::<LIMB_BITS>(number, position).into()
}

struct InLanes<'a> {
    numbers: &'a [&'a [u64]],
    modulus: &'a [u64],
}

/// Montgomery's reduction in columns. Every list of limbs here has `BLOCK` zeros at each end.
struct Columns {
    modulus: Vec<Quad>,
    /// `-1 / modulus`, modulo a limb.
    inverse: i32,
    sums: Vec<Quad>,
}

impl Columns {
    /// Adds `factor` times the `limbs` of another, if there are any, and divides by so many `blocks` of limbs modulo the
    /// modulus. The result has to fit the limbs of the modulus.
    #[inline(always)]
    fn reduce<S: Simd, const MULTIPLIES: bool>(
        &mut self,
        simd: S,
        blocks: usize,
        [factor, limbs]: [&[Quad]; 2],
        result: &mut [Quad],
    ) {
        let (length, zero) = (self.modulus.len() - 2 * BLOCK, simd.splat(0));
        self.sums.resize(self.sums.len().max(BLOCK * (blocks + 1) + length), Quad::default());
        let (modulus, mut carry) = (&self.modulus[..], Quad::default());
        let factor = if MULTIPLIES { &factor[..modulus.len()] } else { modulus };
        for block in 0..blocks {
            let sums = &mut self.sums[BLOCK * block..][..length + BLOCK];
            let (mut own, mut quotient) = ([simd.low(zero); BLOCK], [simd.low(zero); BLOCK]);
            for k in 0..BLOCK * usize::from(MULTIPLIES) {
                own[k] = simd.low(simd.load(&limbs[BLOCK * (block + 1) + k]));
            }
            for j in 0..BLOCK {
                let sum = simd.add(simd.load(&sums[j]), simd.load(&carry));
                let sum = column::<S, MULTIPLIES>(simd, sum, [&factor[j + 1..], &modulus[j + 1..]], &own, &quotient);
                simd.store(&mut carry, simd.multiply_add(zero, simd.low(sum), simd.splat_factor(self.inverse)));
                quotient[j] = simd.low(simd.load(&from_fn(|lane| carry[lane] & MASK)));
                simd.store(&mut carry, simd.multiply_add(sum, quotient[j], simd.low(simd.load(&modulus[BLOCK]))));
                carry = from_fn(|lane| (carry[lane] as u64 >> LIMB_BITS) as i64);
            }
            let windows = factor[BLOCK + 1..].windows(BLOCK).zip(modulus[BLOCK + 1..].windows(BLOCK));
            for (sum, (factor, modulus)) in sums[BLOCK..].iter_mut().zip(windows) {
                simd.store(sum, column::<S, MULTIPLIES>(simd, simd.load(sum), [factor, modulus], &own, &quotient));
            }
        }
        for (limb, sum) in result[BLOCK..][..length].iter_mut().zip(&self.sums[BLOCK * blocks..]) {
            let sum: Quad = from_fn(|lane| sum[lane] + carry[lane]);
            (*limb, carry) = (from_fn(|lane| sum[lane] & MASK), from_fn(|lane| (sum[lane] as u64 >> LIMB_BITS) as i64));
        }
        debug_assert_eq!(carry, Quad::default());
        self.sums.clear();
    }
}

/// Adds to one column what a block contributes. The limbs that it meets there begin both `windows`.
#[inline(always)]
fn column<S: Simd, const MULTIPLIES: bool>(
    simd: S,
    mut sum: S::Sums,
    windows: [&[Quad]; 2],
    own: &[S::Factors; BLOCK],
    quotient: &[S::Factors; BLOCK],
) -> S::Sums {
    for k in 0..BLOCK {
        if MULTIPLIES {
            sum = simd.multiply_add(sum, own[k], simd.low(simd.load(&windows[0][BLOCK - 1 - k])));
        }
        sum = simd.multiply_add(sum, quotient[k], simd.low(simd.load(&windows[1][BLOCK - 1 - k])));
    }
    sum
}

impl Vectorized for InLanes<'_> {
    type Output = (Vec<bool>, UBig);

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        // Numbers stay below twice the modulus, and a product is divided by at least twice that.
        let size = bits(self.modulus);
        let blocks = (size + 2).div_ceil(LIMB_BITS * BLOCK as u64) as usize;
        let zeros = vec![Quad::default(); BLOCK * (blocks + 2)];
        let (mut modulus, mut product, mut next, mut spare) = (zeros.clone(), zeros.clone(), zeros.clone(), zeros);
        (0..BLOCK * blocks).for_each(|j| modulus[BLOCK + j] = [limb(self.modulus, j); 4]);
        let mut columns =
            Columns { modulus, inverse: inverse(self.modulus[0]).wrapping_neg() as i32, sums: Vec::new() };
        let mut multiples = Vec::with_capacity(self.numbers.len());
        product[BLOCK] = [1; 4];
        // The last two rounds multiply the lanes with each other.
        let rounds = self.numbers.len().div_ceil(4);
        for round in 0..rounds + 2 {
            if let Some(rest) = self.numbers.get(4 * round..).filter(|rest| !rest.is_empty()) {
                let four: [&[u64]; 4] = from_fn(|lane| rest.get(lane).copied().unwrap_or(&[1]));
                let longest = four.iter().map(|n| bits(n)).max().unwrap_or(0);
                for j in 0..longest.div_ceil(LIMB_BITS) as usize {
                    columns.sums.push(from_fn(|lane| limb(four[lane], j)));
                }
                let excess = (longest + 1).saturating_sub(size).div_ceil(LIMB_BITS * BLOCK as u64);
                columns.reduce::<S, false>(simd, excess as usize, [&[], &[]], &mut next);
                for lane in 0..rest.len().min(4) {
                    let is_multiple = next.iter().all(|limb| limb[lane] == 0)
                        || next.iter().zip(&columns.modulus).all(|(limb, own)| limb[lane] == own[lane]);
                    if is_multiple {
                        next.iter_mut().enumerate().for_each(|(j, limb)| limb[lane] = i64::from(j == BLOCK));
                    }
                    multiples.push(is_multiple);
                }
            } else {
                next.iter_mut()
                    .zip(&product)
                    .for_each(|(limb, own)| *limb = from_fn(|lane| own[lane ^ (round - rounds + 1)]));
            }
            columns.reduce::<S, true>(simd, blocks, [&product, &next], &mut spare);
            std::mem::swap(&mut product, &mut spare);
        }
        let mut number = vec![0; product.len() * LIMB_BITS as usize / 64 + 2];
        for (start, limb) in (0..).step_by(LIMB_BITS as usize).zip(&product[BLOCK..]) {
            let shifted = (limb[0] as u128) << (start % 64);
            number[start / 64] |= shifted as u64;
            number[start / 64 + 1] |= (shifted >> 64) as u64;
        }
        (multiples, from_words(&number))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::euclid::long_gcd;
    use crate::long::testing::{noise, random};

    #[test]
    fn lanes_and_plain_division_find_the_same_multiples_and_the_same_gcd() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in (1..40).chain([MOST_WORDS - 1]) {
            let part = noise(&mut rng, 1) | UBig::ONE;
            for odd in [(random(&mut rng, length) | UBig::ONE) * &part, UBig::ones(64 * length + 64)] {
                let factors = [UBig::ONE, UBig::ONE, UBig::ONE, UBig::ONE, odd.clone(), &odd - 1u8, part.clone()];
                let numbers: Vec<_> =
                    (0..length % 11).map(|_| random(&mut rng, 2 * length) * &factors[rng.usize(..7)]).collect();
                let numbers: Vec<_> = numbers.iter().map(|n| words(n)).collect();
                let numbers: Vec<_> = numbers.iter().map(|n| &n[..]).collect();
                let with_gcd = |(multiples, product)| (multiples, long_gcd(&product, &odd));
                for set in InstructionSet::available() {
                    assert_eq!(with_gcd(multiples_and_product(&numbers, &odd, set)), with_gcd(plain(&numbers, &odd)));
                }
            }
        }
    }
}
