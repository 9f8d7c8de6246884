//! The kernel of primes below 2^31: lanes of 64-bit sums, with delayed reduction.

#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "SIMD")]
mod avx2;
#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "SIMD")]
mod avx512;
mod folding;
mod portable;
mod precision;
#[expect(unsafe_code, reason = "the inner loop has no room for checks")]
mod products;
mod residues;
#[expect(unsafe_code, reason = "a tile is not cleared")]
mod tile;

use sigbasis_arith::{InstructionSet, SmallPrime};

use self::folding::{Folding, QUAD};
use self::products::Products;
use super::interface::{Kernel, take_multipliers};
use crate::column::{Column, Entries};
use crate::work::Costs;

/// Arithmetic on centred residues.
#[derive(Clone, Copy, Debug)]
pub struct SmallKernel {
    field: SmallPrime,
    reciprocal: f64,
    folding: Folding,
    instructions: InstructionSet,
}

impl SmallKernel {
    /// [`Kernel::add_entries`] for whole rows, with a value for each of `columns`.
    pub fn add_products(
        &self,
        sums: &mut [i64],
        width: usize,
        columns: &[Column],
        rows: &[&[i32]],
        multipliers: &[i64],
    ) {
        assert!(columns.is_sorted() && rows.iter().all(|row| row.len() == columns.len()));
        self.add_entries(sums, width, Entries::dense(columns), rows, multipliers);
    }
}

impl Kernel for SmallKernel {
    type Field = SmallPrime;
    type Value = i32;
    type Sum = i64;

    const LANES: usize = QUAD;
    const ALIGNED_LANES: usize = 8;
    const WIDEST: usize = 32;

    fn new(field: &SmallPrime, instructions: InstructionSet) -> Self {
        let reciprocal = 1.0 / f64::from(field.prime());
        Self { field: *field, reciprocal, folding: Folding::new(*field, u32::MAX as usize), instructions }
    }

    fn for_sums_of(&self, products: usize) -> Self {
        Self { folding: Folding::new(self.field, products), ..*self }
    }

    #[inline]
    fn costs(&self) -> Costs {
        let (product, access) = match self.folding {
            Folding::Narrow(_) => (14, 56),
            Folding::None if self.field.prime() < 1 << 16 => (16, 56),
            Folding::None => (20, 56),
            Folding::Wide(_) => (24, 64),
        };
        Costs { product, access, reduction: 192, conversion: 256 }
    }

    #[inline]
    fn field(&self) -> &SmallPrime {
        &self.field
    }

    #[inline]
    fn value(&self, element: &u32) -> i32 {
        self.field.centre(*element)
    }

    #[inline]
    fn element(&self, value: &i32) -> u32 {
        (value + (value >> 31 & self.field.prime() as i32)) as u32
    }

    #[inline]
    fn widen(value: &i32) -> i64 {
        (*value).into()
    }

    #[inline]
    fn narrow(sum: &i64) -> i32 {
        *sum as i32
    }

    #[inline]
    fn negated(&self, sum: &i64) -> i64 {
        -sum
    }

    #[inline]
    fn multiplier(&self, n: u32) -> i64 {
        self.field.centre(n).into()
    }

    #[inline]
    fn add_entries(&self, sums: &mut [i64], width: usize, entries: Entries<'_>, rows: &[&[i32]], multipliers: &[i64]) {
        assert!(width.is_multiple_of(QUAD) && multipliers.len() == rows.len() * width);
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = self.instructions.avx512().filter(|_| width > QUAD) {
            return avx512::add_entries(
                avx512,
                (self.field.prime(), self.folding),
                sums,
                width,
                entries,
                rows,
                multipliers,
            );
        }
        if self.instructions == InstructionSet::Portable && rows.len() > 1 {
            return portable::add_rows(self.folding, sums, width, entries, rows, multipliers);
        }
        let (sums, multipliers) = (sums.as_chunks_mut().0, multipliers.as_chunks().0);
        let products = Products { folding: self.folding, sums, quads: width / QUAD, entries, rows, multipliers };
        // 16-bit products pay for their packing from eight columns on, and from three rows, or six if they wrap.
        #[cfg(target_arch = "x86_64")]
        if let InstructionSet::Avx2(avx2) = self.instructions
            && entries.len() >= 8
            && width <= Self::WIDEST
        {
            match (self.folding, rows.len()) {
                (Folding::Narrow(r), 3..) => return products.add_tiles(avx2::Half(avx2, r)),
                (Folding::None, 6..) if self.field.prime() < 1 << 16 && width > QUAD => {
                    return products.add_tiles(avx2::Wrapping(avx2));
                }
                _ => {}
            }
        }
        self.instructions.run(products);
    }

    #[inline]
    fn take_multipliers(&self, sums: &mut [i64], multipliers: &mut Vec<i64>) -> u32 {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = self.instructions.avx512().filter(|_| sums.len() > QUAD) {
            return avx512::take_multipliers(avx512, self.field.prime(), self.reciprocal, sums, multipliers);
        }
        take_multipliers(self, sums, multipliers)
    }

    #[inline]
    fn reduce(&self, sums: &mut [i64]) -> bool {
        debug_assert!(sums.len().is_multiple_of(QUAD));
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = self.instructions.avx512().filter(|_| sums.len() > QUAD) {
            return avx512::reduce(avx512, self.field.prime(), self.reciprocal, sums);
        }
        #[cfg(target_arch = "x86_64")]
        if let InstructionSet::Avx2(avx2) = self.instructions {
            return avx2::reduce(avx2, self.field.prime(), self.reciprocal, sums.as_chunks_mut().0);
        }
        residues::reduce(self.field.prime(), self.reciprocal, sums)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Both paths against 128-bit arithmetic, on random residues and on the extreme ones that the bounds are about.
    #[test]
    fn simd_and_portable_sums_are_exact() {
        let mut rng = fastrand::Rng::with_seed(3);
        let primes = [2, 3, 32003, 32749, 65521, 65537, 268_435_459, 1_073_741_827, 1_717_986_917, 2_147_483_647];
        for (p, round) in primes.into_iter().flat_map(|p| (0..24).map(move |round| (p, round))) {
            let field = SmallPrime::new(p).unwrap();
            let (width, count, len) = (
                4 * rng.usize(1..=9),
                rng.usize(1..=if round < 20 { 32 } else { 70 }).saturating_sub(4).max(1),
                rng.usize(1..90),
            );
            let mut residue = |sign: i32| match round % 3 {
                0 => field.centre(rng.u32(..p)),
                1 => (p / 2) as i32,
                _ => sign * (p / 2) as i32,
            };
            let rows: Vec<Vec<i32>> = (0..count).map(|_| (0..len).map(|_| residue(1)).collect()).collect();
            let rows: Vec<&[i32]> = rows.iter().map(Vec::as_slice).collect();
            let multipliers: Vec<i64> = (0..count * width).map(|_| residue(-1).into()).collect();
            let columns: Vec<_> = (0..len).map(|j| Column::new(2 * j + 1)).collect();

            let mut expected = vec![0; 2 * len * width];
            for (j, lane) in (0..len).flat_map(|j| (0..width).map(move |lane| (j, lane))) {
                let sum: i128 =
                    (0..count).map(|i| i128::from(multipliers[i * width + lane]) * i128::from(rows[i][j])).sum();
                expected[(2 * j + 1) * width + lane] = field.centre((5 * sum).rem_euclid(p.into()) as u32).into();
            }
            for instructions in InstructionSet::available() {
                let kernel = SmallKernel::new(&field, instructions).for_sums_of(5 * count);
                let mut sums = vec![0; expected.len()];
                (0..5).for_each(|_| kernel.add_products(&mut sums, width, &columns, &rows, &multipliers));
                assert_eq!(kernel.reduce(&mut sums), expected.iter().any(|&x| x != 0));
                assert_eq!(sums, expected, "{kernel:?}");
            }
        }
    }
}
