//! The kernel of primes of one word: sums of three words, with delayed reduction.
//!
//! `products.rs` multiplies whole words. Where there are enough to repay splitting them, `limbs.rs` does in SIMD lanes.
//! With AVX-512, `ifma.rs` does so for any block that is not narrow.

#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "SIMD")]
mod ifma;
mod limbs;
mod products;

use sigbasis_arith::{Field, InstructionSet, WordPrime};

use self::limbs::InLimbs;
use self::products::{Products, ROWS, Sum, WIDEST};
use super::interface::Kernel;
use crate::column::Entries;
use crate::work::Costs;

/// Values are the field's elements, which are in Montgomery's representation. A product of two has a further factor of
/// 2^64, so a reduced sum has its value in the middle word.
#[derive(Clone, Copy, Debug)]
pub struct WordKernel {
    field: WordPrime,
    /// Whether two words hold the products of a pass.
    has_spare_bits: bool,
    /// 2^32 in the field.
    half_word: [u64; 1],
    instructions: InstructionSet,
}

impl Kernel for WordKernel {
    type Field = WordPrime;
    type Value = u64;
    type Sum = Sum;

    const LANES: usize = 1;
    const WIDEST: usize = WIDEST;

    fn new(field: &WordPrime, instructions: InstructionSet) -> Self {
        let (has_spare_bits, half_word) = (field.characteristic().bits() <= 62, field.integer(&(1u64 << 32).into()));
        Self { field: *field, has_spare_bits, half_word, instructions }
    }

    #[inline]
    fn costs(&self) -> Costs {
        Costs { product: 125, access: 160, reduction: 1000, conversion: 400 }
    }

    #[inline]
    fn field(&self) -> &WordPrime {
        &self.field
    }

    #[inline]
    fn value(&self, element: &[u64; 1]) -> u64 {
        element[0]
    }

    #[inline]
    fn element(&self, value: &u64) -> [u64; 1] {
        [*value]
    }

    #[inline]
    fn widen(value: &u64) -> Sum {
        [0, *value, 0]
    }

    #[inline]
    fn narrow(sum: &Sum) -> u64 {
        sum[1]
    }

    #[inline]
    fn negated(&self, sum: &Sum) -> Sum {
        Self::widen(&self.field.neg(&[sum[1]])[0])
    }

    fn add_entries(&self, sums: &mut [Sum], width: usize, entries: Entries<'_>, rows: &[&[u64]], multipliers: &[Sum]) {
        let Self { field, has_spare_bits, half_word, instructions } = *self;
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = instructions.avx512().filter(|_| (5..=WIDEST).contains(&width)) {
            for (rows, multipliers) in rows.chunks(ifma::ROWS).zip(multipliers.chunks(ifma::ROWS * width)) {
                ifma::add(avx512, Products { has_spare_bits, sums, width, entries, rows, multipliers });
            }
            return;
        }
        // Splitting a multiplier costs as much as some 15 products, and joining the limbs of a sum as much as 2.
        let in_limbs = instructions != InstructionSet::Portable && rows.len() >= 5 && entries.len() >= 48 && width >= 4;
        let at_once = if in_limbs { limbs::ROWS } else { ROWS };
        for (rows, multipliers) in rows.chunks(at_once).zip(multipliers.chunks(at_once * width)) {
            let products = Products { has_spare_bits, sums, width, entries, rows, multipliers };
            if in_limbs { instructions.run(InLimbs { field, half_word, products }) } else { instructions.run(products) }
        }
    }

    fn reduce(&self, sums: &mut [Sum]) -> bool {
        let mut any = 0;
        for sum in sums.iter_mut().filter(|sum| sum[0] | sum[1] | sum[2] != 0) {
            *sum = Self::widen(&self.field.reduce_products([sum[0]], [sum[1]], sum[2])[0]);
            any |= sum[1];
        }
        any != 0
    }
}
