//! Dot products modulo a prime below 2^31, with delayed reduction. Entries are residues in `0..p`.

use rayon::prelude::*;

use super::panels::{self, Panel};
use crate::{InstructionSet, SmallPrime};

/// Below this prime, a matrix is stored in 16 bits an entry.
const NARROW_PRIMES: u32 = 1 << 15;
/// Centred residues below 2^14 in size, as many as are summed before the sum is widened.
type Block = [i16; 64];
/// A share of a product has at least so many entries, since waking a thread takes microseconds.
const SHARE: usize = 1 << 19;

/// The sum of `a[i] * b[i]`, as far as both go.
pub(super) fn dot(field: SmallPrime, a: &[u32], b: &[u32]) -> u32 {
    let len = a.len().min(b.len());
    let sum = wide_sum(&a[..len], &b[..len]);
    field.reduce(u64::from(field.reduce((sum >> 32) as u64)) << 32 | u64::from(sum as u32))
}

/// The exact sum. With fewer than 2^32 entries it is below 2^94.
fn wide_sum(a: &[u32], b: &[u32]) -> u128 {
    #[cfg(target_arch = "x86_64")]
    if let InstructionSet::Avx2(avx2) = InstructionSet::selected() {
        let ((a, a_rest), (b, b_rest)) = (a.as_chunks(), b.as_chunks());
        return avx2.wide_sum(a, b) + portable_wide_sum(a_rest, b_rest);
    }
    portable_wide_sum(a, b)
}

/// The halves of the products are summed apart, in words, so that the compiler vectorises the loop.
fn portable_wide_sum(a: &[u32], b: &[u32]) -> u128 {
    let products = a.iter().zip(b).map(|(&a, &b)| u64::from(a) * u64::from(b));
    let (lower, upper) = products.fold((0, 0), |(lower, upper), x| (lower + (x & 0xFFFF_FFFF), upper + (x >> 32)));
    u128::from(lower) + (u128::from(upper) << 32)
}

fn narrow_sum(a: &[Block], b: &[Block]) -> i64 {
    #[cfg(target_arch = "x86_64")]
    if let InstructionSet::Avx2(avx2) = InstructionSet::selected() {
        return avx2.narrow_sum(a, b);
    }
    portable_narrow_sum(a, b)
}

fn portable_narrow_sum(a: &[Block], b: &[Block]) -> i64 {
    a.as_flattened().iter().zip(b.as_flattened()).map(|(&a, &b)| i64::from(i32::from(a) * i32::from(b))).sum()
}

fn narrowed(field: SmallPrime, residues: &[u32]) -> Vec<Block> {
    let mut blocks = vec![[0; 64]; residues.len().div_ceil(64)];
    blocks.as_flattened_mut().iter_mut().zip(residues).for_each(|(entry, &x)| *entry = field.centre(x) as i16);
    blocks
}

/// A matrix that multiplies many vectors. A row may leave out its trailing zeros.
#[derive(Debug)]
pub(super) struct DenseMatrix<'a> {
    field: SmallPrime,
    rows: Vec<&'a [u32]>,
    narrow: Option<Vec<Vec<Block>>>,
    /// None unless they serve. Plain arrays in place of vectors would be slower than a row at a time.
    panels: Vec<Panel>,
}

impl<'a> DenseMatrix<'a> {
    /// The matrix with these rows.
    pub(super) fn new(field: SmallPrime, rows: Vec<&'a [u32]>) -> Self {
        let narrow = (field.prime() < NARROW_PRIMES).then(|| rows.iter().map(|row| narrowed(field, row)).collect());
        let has_panels = field.prime() >= NARROW_PRIMES
            && rows.len() >= panels::ROWS / 2
            && !matches!(InstructionSet::selected(), InstructionSet::Portable);
        let panels = rows.chunks(panels::ROWS).filter(|_| has_panels).map(|rows| Panel::new(field, rows)).collect();
        Self { field, rows, narrow, panels }
    }

    /// The dot product of each row with `vector`.
    pub(super) fn times(&self, vector: &[u32]) -> Vec<u32> {
        let (field, share) = (self.field, SHARE.div_ceil(vector.len().max(1)));
        if !self.panels.is_empty() {
            let (vector, instructions) = (panels::centred(field, vector), InstructionSet::selected());
            let parts = self.panels.par_iter().with_min_len(share.div_ceil(panels::ROWS));
            let parts: Vec<_> = parts.map(|panel| instructions.run(panel.times(field, &vector))).collect();
            let mut product = parts.into_flattened();
            product.truncate(self.rows.len());
            return product;
        }
        let Some(rows) = &self.narrow else {
            return self.rows.par_iter().with_min_len(share).map(|row| dot(field, row, vector)).collect();
        };
        let vector = narrowed(field, vector);
        // A multiple of p that makes any sum of up to 2^32 products positive.
        let offset = i64::from(field.prime()).pow(2) << 30;
        rows.par_iter()
            .with_min_len(share)
            .map(|row| field.reduce((narrow_sum(row, &vector) + offset) as u64))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// On random residues, and on the extreme ones that the bounds are about.
    #[test]
    fn simd_and_portable_products_are_exact() {
        let mut rng = fastrand::Rng::with_seed(5);
        for p in [2, 3, 32003, 32749, 32771, 65537, 2_147_483_647] {
            let field = SmallPrime::new(p).unwrap();
            let lengths = [0, 1, 15, 16, 17, 64, 200, 1000].into_iter().chain((p == 32749).then_some(2_200_000));
            let fillings = [[None; 2], [Some(p - 1); 2], [Some(p / 2); 2], [Some(p / 2), Some(p - p / 2)]];
            for (len, fillings) in lengths.flat_map(|len| fillings.map(|fillings| (len, fillings))) {
                let [a, b] = fillings.map(|x| (0..len).map(|_| x.unwrap_or_else(|| rng.u32(..p))).collect::<Vec<_>>());
                let rows: Vec<_> =
                    (1..if len % 2 == 0 && len < 500 { 22 } else { 3 }).map(|part| &a[..len / part]).collect();
                let exact = |row: &&[u32]| {
                    row.iter()
                        .zip(&b)
                        .fold(0, |sum, (&x, &y)| field.reduce(u64::from(sum) + u64::from(x) * u64::from(y)))
                };
                let expected: Vec<_> = rows.iter().map(exact).collect();
                assert_eq!(dot(field, &b, rows[1]), expected[1]);
                assert_eq!(DenseMatrix::new(field, rows).times(&b), expected);
                assert_eq!(wide_sum(&a, &b), portable_wide_sum(&a, &b));
                if p < NARROW_PRIMES {
                    let [a, b] = [&a, &b].map(|x| narrowed(field, x));
                    assert_eq!(narrow_sum(&a, &b), portable_narrow_sum(&a, &b));
                }
            }
        }
    }
}
