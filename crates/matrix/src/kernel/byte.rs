//! The kernel of GF(2^k) for k up to 8. A column's 32 sums are one vector of bytes.
//!
//! A coefficient is the sum of its two halves of four bits. So with the 16 multiples of the multipliers for each half in
//! a table, a product in all lanes is two loads.

use std::array::from_fn;

use sigbasis_arith::{ByteField, Field, InstructionSet, Simd, Vectorized, Words};

use super::Kernel;
use crate::column::Entries;
use crate::work::Costs;

const WIDEST: usize = 32;
/// Fewer products than this for each row do not repay its tables.
const FEW_PRODUCTS: usize = 48;

type Vector = [u8; WIDEST];

/// Every sum is reduced.
#[derive(Clone, Debug)]
pub struct ByteKernel {
    field: ByteField,
    instructions: InstructionSet,
}

impl Kernel for ByteKernel {
    type Field = ByteField;
    type Value = u8;
    type Sum = u8;
    const LANES: usize = 4;
    const WIDEST: usize = WIDEST;

    fn new(field: &ByteField, instructions: InstructionSet) -> Self {
        Self { field: field.clone(), instructions }
    }

    fn costs(&self) -> Costs {
        Costs { product: 6, access: 12, reduction: 20, conversion: 64 }
    }

    fn field(&self) -> &ByteField {
        &self.field
    }

    #[inline]
    fn value(&self, element: &u8) -> u8 {
        *element
    }

    #[inline]
    fn element(&self, value: &u8) -> u8 {
        *value
    }

    #[inline]
    fn widen(value: &u8) -> u8 {
        *value
    }

    #[inline]
    fn narrow(sum: &u8) -> u8 {
        *sum
    }

    #[inline]
    fn negated(&self, sum: &u8) -> u8 {
        *sum
    }

    fn add_entries(&self, sums: &mut [u8], width: usize, entries: Entries<'_>, rows: &[&[u8]], multipliers: &[u8]) {
        if width <= WIDEST && entries.len() * width >= FEW_PRODUCTS {
            return self.instructions.run(ByTables { field: &self.field, sums, width, entries, rows, multipliers });
        }
        for (column, end_offset) in entries.iter() {
            let sums = &mut sums[column.index() * width..][..width];
            for (row, multipliers) in rows.iter().zip(multipliers.chunks_exact(width)) {
                let multiples = self.field.multiples(row[row.len() - end_offset]);
                sums.iter_mut().zip(multipliers).for_each(|(sum, &m)| *sum ^= multiples[usize::from(m)]);
            }
        }
    }

    #[inline]
    fn reduce(&self, sums: &mut [u8]) -> bool {
        sums.iter().fold(0, |any, sum| any | sum) != 0
    }
}

/// The arguments of [`Kernel::add_entries`].
struct ByTables<'a> {
    field: &'a ByteField,
    sums: &'a mut [u8],
    width: usize,
    entries: Entries<'a>,
    rows: &'a [&'a [u8]],
    multipliers: &'a [u8],
}

#[inline(always)]
fn xor(a: &Vector, b: &Vector) -> Vector {
    let mut sum = *a;
    sum.iter_mut().zip(b).for_each(|(a, b)| *a ^= b);
    sum
}

impl ByTables<'_> {
    /// Adds `N` rows, from the one at `first` on.
    #[inline(always)]
    fn add<const N: usize>(&mut self, first: usize) {
        let (width, top) = (self.width, 1 << (self.field.extension_degree() - 1));
        let (overflow, mut tables) = (self.field.mul(&top, &2), [[[[0; WIDEST]; 16]; 2]; N]);
        for (halves, multipliers) in tables.iter_mut().zip(self.multipliers[first * width..].chunks_exact(width)) {
            let mut power = [0; WIDEST];
            match multipliers.try_into() {
                Ok(all) => power = all,
                Err(_) => power[..width].copy_from_slice(multipliers),
            }
            for table in halves {
                for bit in [1, 2, 4, 8] {
                    (0..bit).for_each(|low| table[bit + low] = xor(&table[low], &power));
                    power.iter_mut().for_each(|m| *m = (*m & !top) << 1 ^ if *m & top == 0 { 0 } else { overflow });
                }
            }
        }
        let rows: [_; N] = from_fn(|i| self.rows[first + i]);
        for (position, column) in self.entries.columns.iter().enumerate() {
            let (end_offset, mut sum) = (self.entries.end_offset(position), [0; WIDEST]);
            for (row, [low, high]) in rows.iter().zip(&tables) {
                let c = usize::from(row[row.len() - end_offset]);
                sum = xor(&sum, &xor(&low[c & 15], &high[c >> 4]));
            }
            let sums = &mut self.sums[column.index() * width..][..width];
            match <&mut Vector>::try_from(&mut *sums) {
                Ok(all) => *all = xor(all, &sum),
                Err(_) => (sums.as_chunks_mut::<4>().0.iter_mut().zip(sum.as_chunks::<4>().0))
                    .for_each(|(a, b)| *a = (u32::from_ne_bytes(*a) ^ u32::from_ne_bytes(*b)).to_ne_bytes()),
            }
        }
    }
}

impl Vectorized for ByTables<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(mut self, _: S) {
        let whole = self.rows.len() / 4 * 4;
        for first in (0..whole).step_by(4) {
            self.add::<4>(first);
        }
        for row in whole..self.rows.len() {
            self.add::<1>(row);
        }
    }
}
