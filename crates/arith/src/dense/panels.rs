//! A matrix times a vector modulo a prime below 2^31, with a row to each lane.
//!
//! Each entry of the vector is loaded once for 16 rows, and no sum has to be gathered from several lanes.

use crate::{Quad, Simd, SmallPrime, Vectorized};

/// The rows of a panel.
pub(super) const ROWS: usize = 16;
/// The products between two folds. Centred residues are below 2^30 in size, so a folded sum is below 2^61 + 2^31, and six
/// products, each below 2^60 - 2^30, leave it below 2^63.
const COLUMNS: usize = 6;

/// By pair of columns, and by row. The halves of a word hold the pair's centred entries.
type Tile = [[Quad; ROWS / 4]; COLUMNS / 2];

/// Up to [`ROWS`] rows.
#[derive(Debug)]
pub(super) struct Panel(Vec<Tile>);

/// A vector, ready for [`Panel::times`].
pub(super) fn centred(field: SmallPrime, vector: &[u32]) -> Vec<[i32; COLUMNS]> {
    let mut parts = vec![[0; COLUMNS]; vector.len().div_ceil(COLUMNS)];
    parts.as_flattened_mut().iter_mut().zip(vector).for_each(|(entry, &x)| *entry = field.centre(x));
    parts
}

impl Panel {
    pub(super) fn new(field: SmallPrime, rows: &[&[u32]]) -> Self {
        let longest = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        let mut tiles = vec![Tile::default(); longest.div_ceil(COLUMNS)];
        for (i, row) in rows.iter().enumerate() {
            for (quads, pair) in tiles.as_flattened_mut().iter_mut().zip(row.chunks(2)) {
                let [low, high] = [pair[0], pair.get(1).copied().unwrap_or(0)].map(|x| field.centre(x));
                quads[i / 4][i % 4] = i64::from(high) << 32 | i64::from(low as u32);
            }
        }
        Self(tiles)
    }

    /// The task of taking the dot product of each row with `vector`.
    pub(super) fn times<'a>(&'a self, field: SmallPrime, vector: &'a [[i32; COLUMNS]]) -> Product<'a> {
        Product { field, tiles: &self.0, vector }
    }
}

pub(super) struct Product<'a> {
    field: SmallPrime,
    tiles: &'a [Tile],
    vector: &'a [[i32; COLUMNS]],
}

impl Vectorized for Product<'_> {
    type Output = [u32; ROWS];

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> [u32; ROWS] {
        let Self { field, tiles, vector } = self;
        let (mut sums, carry) = ([simd.splat(0); ROWS / 4], simd.splat_factor(field.centre(field.reduce(1 << 32))));
        for (tile, factors) in tiles.iter().zip(vector) {
            for (quads, &[even, odd]) in tile.iter().zip(factors.as_chunks().0) {
                let (even, odd) = (simd.splat_factor(even), simd.splat_factor(odd));
                for (sum, quad) in sums.iter_mut().zip(quads) {
                    let entries = simd.load(quad);
                    *sum = simd.multiply_add(simd.multiply_add(*sum, simd.low(entries), even), simd.high(entries), odd);
                }
            }
            for sum in &mut sums {
                *sum = simd.fold(*sum, carry);
            }
        }
        let mut quads = [Quad::default(); ROWS / 4];
        for (quad, sum) in quads.iter_mut().zip(sums) {
            simd.store(quad, sum);
        }
        // A folded sum is above -2^31 p / 2, so this multiple of p makes it positive.
        let offset = i64::from(field.prime()) << 31;
        std::array::from_fn(|i| field.reduce((quads[i / 4][i % 4] + offset) as u64))
    }
}
