//! The kernel of primes of one word: sums of three words, with delayed reduction.
//!
//! It multiplies whole words, or where there are enough of them to repay the splitting, `limbs.rs` does in SIMD lanes.

mod limbs;

use sigbasis_arith::{Field, InstructionSet, Simd, Vectorized, WordPrime};

use self::limbs::InLimbs;
use super::interface::Kernel;
use crate::column::Entries;
use crate::work::Costs;

/// The rows that are added in one pass. Two words hold so many products of 62 bits by 62.
const ROWS: usize = 16;
const WIDEST: usize = 32;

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

/// Fewer than 2^64 products of two words, lowest word first.
type Sum = [u64; 3];

#[inline(always)]
fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

#[inline(always)]
fn add([low, middle, high]: Sum, term: u128) -> Sum {
    let (sum, carry) = (u128::from(middle) << 64 | u128::from(low)).overflowing_add(term);
    [sum as u64, (sum >> 64) as u64, high + u64::from(carry)]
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

/// The rows of one pass times their multipliers, to be added to sums with `width` to a column.
struct Products<'a> {
    has_spare_bits: bool,
    sums: &'a mut [Sum],
    width: usize,
    entries: Entries<'a>,
    rows: &'a [&'a [u64]],
    multipliers: &'a [Sum],
}

impl Vectorized for Products<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) {
        if let ([row], ..=4) = (self.rows, self.width) {
            // In a sparse matrix most lanes have no use for a reducer.
            for (lane, multiplier) in self.multipliers.iter().enumerate().filter(|(_, multiplier)| multiplier[1] != 0) {
                for (column, end_offset) in self.entries.iter() {
                    let sum = &mut self.sums[column.index() * self.width + lane];
                    *sum = add(*sum, product(multiplier[1], row[row.len() - end_offset]));
                }
            }
            return;
        }
        for first in (0..self.width).step_by(WIDEST) {
            // A constant number of rows unrolls the inner loop.
            match self.rows.len() {
                1 => self.add_lanes::<1>(simd, first),
                2 => self.add_lanes::<2>(simd, first),
                3 => self.add_lanes::<3>(simd, first),
                4 => self.add_lanes::<4>(simd, first),
                5..=6 => self.add_lanes::<6>(simd, first),
                7..=8 => self.add_lanes::<8>(simd, first),
                9..=10 => self.add_lanes::<10>(simd, first),
                11..=13 => self.add_lanes::<13>(simd, first),
                _ => self.add_lanes::<ROWS>(simd, first),
            }
        }
    }
}

impl Products<'_> {
    /// Adds at most `N` rows, to the lanes from `first` on.
    #[inline(always)]
    fn add_lanes<const N: usize>(&mut self, simd: impl Simd, first: usize) {
        // The lanes that have a use for the rows, and their multipliers.
        let (mut lanes, mut count) = ([(0, [0; N]); WIDEST], 0);
        for lane in first..self.width.min(first + WIDEST) {
            let mut any = 0;
            for (row, multiplier) in lanes[count].1[..self.rows.len()].iter_mut().enumerate() {
                *multiplier = self.multipliers[row * self.width + lane][1];
                any |= *multiplier;
            }
            lanes[count].0 = lane;
            count += usize::from(any != 0);
        }
        let mut values = [0; N];
        for (position, (column, end_offset)) in self.entries.iter().enumerate() {
            for (value, row) in values.iter_mut().zip(self.rows) {
                *value = row[row.len() - end_offset];
                simd.prefetch(row.as_ptr().wrapping_add(row.len() - end_offset + 16));
            }
            let next = self.entries.columns.get(position + 1).unwrap_or(&column);
            let next = self.sums.as_ptr().wrapping_add(next.index() * self.width);
            let sums = &mut self.sums[column.index() * self.width..][..self.width];
            for (lane, multipliers) in &lanes[..count] {
                simd.prefetch(next.wrapping_add(*lane));
                let mut sum = sums[*lane];
                if self.has_spare_bits {
                    sum = add(sum, (0..N).map(|i| product(values[i], multipliers[i])).sum());
                } else {
                    (0..N).for_each(|i| sum = add(sum, product(values[i], multipliers[i])));
                }
                sums[*lane] = sum;
            }
        }
    }
}
