//! Many rows on many columns, in SIMD lanes: six products of half words for each product of words.
//!
//! A value is `l + 2^32 h`, and its product with a multiplier `m` is `l m + h m'`, where `m'` is `2^32 m` modulo the prime.
//! So each row makes two *lines* of 32-bit values. Their multipliers are cut into three limbs of 22 bits, and each limb has
//! a sum of its own, which stays below 2^60 for 64 lines.
//!
//! Products are signed, so a line holds each half less 2^31, and the sums start from what that leaves out.

#![expect(clippy::needless_range_loop, reason = "constant loops over registers read best with indices")]

use sigbasis_arith::{Field, Quad, Simd, Vectorized, WordPrime};

use super::products::{Products, add};

/// The most rows in a pass.
pub(super) const ROWS: usize = 32;
const LIMBS: usize = 3;
const LIMB_BITS: usize = 22;
/// The columns whose sums are in registers together.
const PATCH: usize = 3;
/// The columns whose values are copied together. With one quad's multipliers, they fit the first-level cache.
const TILE: usize = 12 * PATCH;

pub(super) struct InLimbs<'a> {
    pub field: WordPrime,
    /// 2^32 in the field.
    pub half_word: [u64; 1],
    pub products: Products<'a>,
}

/// The multipliers of four lanes.
struct Multipliers {
    first_lane: usize,
    lines: Vec<[Quad; LIMBS]>,
    start: [Quad; LIMBS],
}

impl InLimbs<'_> {
    /// Those of the lanes from `first_lane` on, unless they have no use for the rows.
    #[inline(always)]
    fn multipliers(&self, first_lane: usize) -> Option<Multipliers> {
        let Products { width, rows, multipliers, .. } = self.products;
        let (mut lines, mut start) = (vec![[Quad::default(); LIMBS]; 2 * rows.len()], [Quad::default(); LIMBS]);
        for (pair, multipliers) in lines.chunks_exact_mut(2).zip(multipliers.chunks_exact(width)) {
            for (lane, &[_, multiplier, _]) in multipliers[first_lane..].iter().take(4).enumerate() {
                for (line, m) in pair.iter_mut().zip([multiplier, self.field.mul(&[multiplier], &self.half_word)[0]]) {
                    for k in 0..LIMBS {
                        line[k][lane] = (m >> (LIMB_BITS * k) & ((1 << LIMB_BITS) - 1)) as i64;
                        start[k][lane] += line[k][lane] << 31;
                    }
                }
            }
        }
        (start != [Quad::default(); LIMBS]).then_some(Multipliers { first_lane, lines, start })
    }
}

impl Vectorized for InLimbs<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let quads: Vec<_> = (0..self.products.width).step_by(4).filter_map(|lane| self.multipliers(lane)).collect();
        let Products { sums, width, entries, rows, .. } = self.products;
        let mut tile = [[0; TILE]; 2 * ROWS];
        for first in (0..entries.len()).step_by(TILE) {
            let entries = entries.slice(first..entries.len().min(first + TILE));
            let end_offsets: [_; TILE] = std::array::from_fn(|j| entries.end_offset(j.min(entries.len() - 1)));
            for ([low, high], row) in tile.as_chunks_mut().0.iter_mut().zip(rows) {
                for j in 0..TILE {
                    let value = row[row.len() - end_offsets[j]] ^ (1 << 63 | 1 << 31);
                    (low[j], high[j]) = (value as i32, (value >> 32) as i32);
                }
            }
            for quad in &quads {
                for (patch, columns) in entries.columns.chunks(PATCH).enumerate() {
                    for column in columns {
                        let place = sums.as_ptr().wrapping_add(column.index() * width + quad.first_lane);
                        simd.prefetch(place);
                        simd.prefetch(place.wrapping_add(3));
                    }
                    let products = multiply(simd, quad, &tile, PATCH * patch);
                    for (column, limbs) in columns.iter().zip(&products) {
                        let sums = &mut sums[column.index() * width..][quad.first_lane..width];
                        for (lane, sum) in sums.iter_mut().take(4).enumerate() {
                            let limb = |k: usize| u128::from(limbs[k][lane] as u64) << (LIMB_BITS * k);
                            *sum = add(*sum, limb(0) + limb(1) + limb(2));
                        }
                    }
                }
            }
        }
    }
}

/// The sums of the limbs, for the columns of `tile` from `first` on.
#[inline(always)]
fn multiply<S: Simd>(simd: S, quad: &Multipliers, tile: &[[i32; TILE]], first: usize) -> [[Quad; LIMBS]; PATCH] {
    let mut registers = [[simd.splat(0); LIMBS]; PATCH];
    for k in 0..LIMBS {
        for j in 0..PATCH {
            registers[j][k] = simd.load(&quad.start[k]);
        }
    }
    for (limbs, values) in quad.lines.iter().zip(tile) {
        for j in 0..PATCH {
            let value = simd.splat_factor(values[first..first + PATCH][j]);
            for k in 0..LIMBS {
                registers[j][k] = simd.multiply_add(registers[j][k], simd.low(simd.load(&limbs[k])), value);
            }
        }
    }
    let mut sums = [[Quad::default(); LIMBS]; PATCH];
    for j in 0..PATCH {
        for k in 0..LIMBS {
            simd.store(&mut sums[j][k], registers[j][k]);
        }
    }
    sums
}
