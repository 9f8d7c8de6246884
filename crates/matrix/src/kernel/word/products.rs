//! Products of whole words, one lane at a time.

use sigbasis_arith::{Simd, Vectorized};

use crate::column::Entries;

/// The rows that are added in one pass. Two words hold so many products of 62 bits by 62.
pub(super) const ROWS: usize = 16;
pub(super) const WIDEST: usize = 32;

/// Fewer than 2^64 products of two words, lowest word first.
pub(super) type Sum = [u64; 3];

#[inline(always)]
fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

#[inline(always)]
pub(super) fn add([low, middle, high]: Sum, term: u128) -> Sum {
    let (sum, carry) = (u128::from(middle) << 64 | u128::from(low)).overflowing_add(term);
    [sum as u64, (sum >> 64) as u64, high + u64::from(carry)]
}

/// The rows of one pass times their multipliers, to be added to sums with `width` to a column.
pub(super) struct Products<'a> {
    pub has_spare_bits: bool,
    pub sums: &'a mut [Sum],
    pub width: usize,
    pub entries: Entries<'a>,
    pub rows: &'a [&'a [u64]],
    pub multipliers: &'a [Sum],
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
