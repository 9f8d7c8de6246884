//! Many sums of small multiples of the same long numbers, as in the Chinese remainder theorem and in a change of base.
//!
//! The numbers are cut into limbs so short that no carry arises before the end, and 16 places are summed at a time.

#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "SIMD")]
mod avx512;

use std::array::from_fn;

use crate::instruction_set::InstructionSet;
use crate::simd::{Quad, Simd, Vectorized};

/// The places of a block.
pub(crate) const BLOCK: usize = 16;

/// The limbs of some numbers.
#[derive(Debug)]
pub(crate) struct Table {
    /// For each block of places: the first number that reaches it, and the limbs there of that and the later ones. Limb
    /// `i` of each eight lies in the low half of word `i`, or in the high half of word `i - 4`.
    blocks: Vec<(usize, Vec<[Quad; 2]>)>,
    numbers: usize,
}

impl Table {
    pub(crate) fn new() -> Self {
        Self { blocks: Vec::new(), numbers: 0 }
    }

    /// Adds a number with these limbs, lowest first.
    pub(crate) fn push(&mut self, limbs: &[u32]) {
        self.blocks.resize(self.blocks.len().max(limbs.len().div_ceil(BLOCK)), (self.numbers, Vec::new()));
        for (block, (_, rows)) in self.blocks.iter_mut().enumerate() {
            let limb = |place: usize| i64::from(limbs.get(BLOCK * block + place).copied().unwrap_or(0));
            rows.push(from_fn(|half| from_fn(|i| limb(8 * half + i) | limb(8 * half + 4 + i) << 32)));
        }
        self.numbers += 1;
    }

    pub(crate) fn blocks(&self) -> usize {
        self.blocks.len()
    }

    /// Sets each of `sums` to that of the first numbers' limbs there, times their `factors`. The caller sees to it that
    /// 63 bits are enough.
    pub(crate) fn combine(&self, factors: &[i32], sums: &mut [[Quad; 4]], set: InstructionSet) {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = set.avx512() {
            for ((first, rows), sums) in self.blocks.iter().zip(sums) {
                *sums = avx512::combine(avx512, rows, factors.get(*first..).unwrap_or_default());
            }
            return;
        }
        set.run(Combination { table: self, factors, sums });
    }
}

struct Combination<'a> {
    table: &'a Table,
    factors: &'a [i32],
    sums: &'a mut [[Quad; 4]],
}

impl Vectorized for Combination<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        for ((first, rows), quads) in self.table.blocks.iter().zip(self.sums) {
            let mut sums = [simd.splat(0); 4];
            for (row, &factor) in rows.iter().zip(self.factors.get(*first..).unwrap_or_default()) {
                for half in 0..2 {
                    let (limbs, factor) = (simd.load(&row[half]), simd.splat_factor(factor));
                    sums[2 * half] = simd.multiply_add(sums[2 * half], simd.low(limbs), factor);
                    sums[2 * half + 1] = simd.multiply_add(sums[2 * half + 1], simd.high(limbs), factor);
                }
            }
            for i in 0..4 {
                simd.store(&mut quads[i], sums[i]);
            }
        }
    }
}

/// Limb `position` of the number with these words, if limbs have `BITS` bits.
#[inline(always)]
pub(crate) fn limb<const BITS: u64>(number: &[u64], position: usize) -> u32 {
    let (start, word) = (position as u64 * BITS, |i: u64| u128::from(number.get(i as usize).copied().unwrap_or(0)));
    ((word(start / 64 + 1) << 64 | word(start / 64)) >> (start % 64)) as u32 & ((1 << BITS) - 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_instruction_set_gives_the_plain_sums() {
        let (mut rng, mut table) = (fastrand::Rng::with_seed(1), Table::new());
        let numbers: Vec<Vec<_>> =
            (0..40).map(|i| (0..rng.usize(..=i)).map(|_| rng.u32(..1 << 25)).collect()).collect();
        numbers.iter().for_each(|limbs| table.push(limbs));
        let factors: Vec<_> = (0..37).map(|_| rng.i32(..) / 2).collect();
        for set in InstructionSet::available() {
            let mut sums = vec![[Quad::default(); 4]; table.blocks()];
            table.combine(&factors, &mut sums, set);
            for (place, &sum) in sums.as_flattened().as_flattened().iter().enumerate() {
                let term =
                    |(limbs, &factor): (&Vec<u32>, _)| i64::from(*limbs.get(place).unwrap_or(&0)) * i64::from(factor);
                assert_eq!(sum, numbers.iter().zip(&factors).map(term).sum::<i64>());
            }
        }
    }
}
