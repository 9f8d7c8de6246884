//! Multiply and add: a patch of sums stays in registers while all the rows of a tile are added to it.

#![expect(clippy::needless_range_loop, reason = "constant loops over registers read best with indices")]

use std::mem::MaybeUninit;

use sigbasis_arith::{Quad, Simd, Vectorized};

use super::folding::Folding;
use super::precision::{Full, Precision, REGISTERS};
use super::tile::{AHEAD, ROWS, Room, STRIDE, Tile};
use crate::column::Entries;

/// Rows times their multipliers, to be added to sums with `quads` to a column.
pub(super) struct Products<'a> {
    pub folding: Folding,
    pub sums: &'a mut [Quad],
    pub quads: usize,
    pub entries: Entries<'a>,
    pub rows: &'a [&'a [i32]],
    pub multipliers: &'a [Quad],
}

impl Vectorized for Products<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        match (self.folding, self.rows) {
            (Folding::Wide(r), [row]) => self.add_row(Full::<S, true>(simd, r), row),
            (_, [row]) => self.add_row(Full::<S, false>(simd, 0), row),
            (Folding::Wide(r), _) => self.add_tiles(Full::<S, true>(simd, r)),
            _ => self.add_tiles(Full::<S, false>(simd, 0)),
        }
    }
}

/// Asks for the two cache lines of sums from `quad` on. The address need not be valid.
#[inline(always)]
fn prefetch(simd: impl Simd, quad: *const Quad) {
    simd.prefetch(quad);
    simd.prefetch(quad.wrapping_add(2));
}

impl Products<'_> {
    /// One row, as in sparse matrices, where a tile would have nothing to gain.
    #[inline(always)]
    fn add_row(self, precision: impl Precision, row: &[i32]) {
        let multipliers = &self.multipliers[..self.quads];
        // The narrowest and the widest block get a copy of their multipliers, of constant length, which stays in registers.
        if let Ok(narrowest) = <[Quad; 1]>::try_from(multipliers) {
            self.add_multiple(precision, row, narrowest);
        } else if let Ok(widest) = <[Quad; 2 * REGISTERS]>::try_from(multipliers) {
            self.add_multiple(precision, row, widest);
        } else {
            self.add_multiple(precision, row, multipliers);
        }
    }

    #[inline(always)]
    fn add_multiple(self, precision: impl Precision, row: &[i32], multipliers: impl AsRef<[Quad]>) {
        let (Self { sums, entries, .. }, multipliers) = (self, multipliers.as_ref());
        let quads = multipliers.len();
        for (position, (column, end_offset)) in entries.iter().enumerate() {
            if quads > 1
                && let Some(ahead) = entries.columns.get(position + 2 * AHEAD)
            {
                let ahead = sums.as_ptr().wrapping_add(ahead.index() * quads);
                prefetch(precision.simd(), ahead);
                prefetch(precision.simd(), ahead.wrapping_add(quads / 2));
            }
            let (sums, coefficient) = (&mut sums[column.index() * quads..][..quads], row[row.len() - end_offset]);
            for quad in 0..quads {
                let sum = precision.multiply_add(precision.begin(&sums[quad]), &multipliers[quad], coefficient);
                precision.end(sum, 0, &mut sums[quad]);
            }
        }
    }

    /// Several rows, tile by tile.
    #[inline(always)]
    pub(super) fn add_tiles<P: Precision>(self, precision: P) {
        precision.simd().run(Tiles(precision, self));
    }
}

struct Tiles<'a, P>(P, Products<'a>);

impl<P: Precision> Vectorized for Tiles<'_, P> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self(precision, Products { sums, quads, entries, rows, multipliers, .. }) = self;
        let (mut room, mut packed) = (Room::new(), [const { MaybeUninit::uninit() }; ROWS / 2 * REGISTERS]);
        let registers = quads.div_ceil(P::PACKING);
        assert!(P::PACKING == 1 || registers <= REGISTERS);
        for (first, rows) in (0..).step_by(ROWS).zip(rows.chunks(ROWS)) {
            let multipliers = precision.pack(&multipliers[first * quads..][..rows.len() * quads], quads, &mut packed);
            let (mut rest, lines) = (entries, rows.len().div_ceil(P::PACKING));
            while rest.len() > 0 {
                let tile = room.fill(P::PACKING, rest, rows, quads, sums.len());
                rest = rest.slice(tile.offsets.len()..rest.len());
                for register in (0..registers).step_by(REGISTERS) {
                    let (sums, tile) = (sums.as_mut_ptr(), &tile);
                    let strip = Strip { precision, sums, quads, tile, lines, multipliers, registers, register };
                    match registers - register {
                        1 if P::IS_DOUBLE => simd.run(Patches::<P, 4, 1>(&strip)),
                        2 if P::IS_DOUBLE => simd.run(Patches::<P, 2, 2>(&strip)),
                        3 if P::IS_DOUBLE => simd.run(Patches::<P, 1, 3>(&strip)),
                        _ if P::IS_DOUBLE => simd.run(Patches::<P, 1, 4>(&strip)),
                        1 => simd.run(Patches::<P, 8, 1>(&strip)),
                        2 => simd.run(Patches::<P, 4, 2>(&strip)),
                        3 => simd.run(Patches::<P, 2, 3>(&strip)),
                        _ => simd.run(Patches::<P, 2, 4>(&strip)),
                    }
                }
            }
        }
    }
}

/// Some lanes of a tile: those from `register` on, of the `registers` that a line's multipliers fill.
///
/// The tile has `lines` lines and was made for `sums` and `quads`, and there are `registers` multipliers for each line.
/// If registers are packed, `register` is 0.
struct Strip<'a, P> {
    precision: P,
    sums: *mut Quad,
    quads: usize,
    tile: &'a Tile<'a>,
    lines: usize,
    multipliers: &'a [Quad],
    registers: usize,
    register: usize,
}

/// A strip that has `WIDTH` registers left, or at least `WIDTH` if they are not packed, `COLUMNS` at a time.
struct Patches<'a, P, const COLUMNS: usize, const WIDTH: usize>(&'a Strip<'a, P>);

impl<P: Precision, const COLUMNS: usize, const WIDTH: usize> Vectorized for Patches<'_, P, COLUMNS, WIDTH> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        // A copy, which stores to the sums cannot be taken to change.
        let (tile, mut position) = (*self.0.tile, 0);
        let (strip, count) = (Strip { tile: &tile, ..*self.0 }, tile.offsets.len());
        // SAFETY: `Tiles` makes strips and patches as their comments say, and the columns are checked by the loops.
        unsafe {
            while position + COLUMNS <= count {
                if strip.register == 0 {
                    for row in position / 2..(position + COLUMNS) / 2 {
                        tile.prefetch_next(row, |address| simd.prefetch(address));
                    }
                }
                strip.add_patch::<COLUMNS, WIDTH>(position);
                position += COLUMNS;
            }
            for position in position..count {
                strip.add_patch::<1, WIDTH>(position);
            }
        }
    }
}

impl<P: Precision> Strip<'_, P> {
    /// # Safety
    /// `WIDTH` is as [`Patches`] says, and the tile has `COLUMNS` columns from `position` on.
    #[inline(always)]
    unsafe fn add_patch<const COLUMNS: usize, const WIDTH: usize>(&self, position: usize) {
        let (precision, simd) = (self.precision, self.precision.simd());
        let mut patch = [[precision.begin(&Quad::default()); WIDTH]; COLUMNS];
        let (mut sums, mut coefficients) = ([self.sums; COLUMNS], [self.tile.lines; COLUMNS]);
        // SAFETY: the tile vouches for `quads` sums at each of its places, of which only those are touched, and for a
        // coefficient at each of its offsets in each line. Multipliers are read for each line within `registers`.
        unsafe {
            for c in 0..COLUMNS {
                sums[c] = sums[c].add(self.tile.places.get_unchecked(position + c) + self.register);
                coefficients[c] = coefficients[c].add(*self.tile.offsets.get_unchecked(position + c) as usize);
                let ahead =
                    self.sums.wrapping_add(self.tile.places.get_unchecked(position + c + AHEAD) + self.register);
                for part in 0..P::PACKING {
                    prefetch(simd, ahead.wrapping_add(part * WIDTH));
                }
                for w in 0..WIDTH {
                    patch[c][w] = precision.begin(&*sums[c].add(P::PACKING * w));
                }
            }

            let mut multipliers = self.multipliers.as_ptr().add(self.register);
            let mut left = self.lines;
            loop {
                let now = left.min(P::FOLD_EVERY.unwrap_or(usize::MAX));
                for line in 0..now {
                    for c in 0..COLUMNS {
                        let coefficient = *coefficients[c].add(line * STRIDE);
                        for w in 0..WIDTH {
                            patch[c][w] = precision.multiply_add(patch[c][w], &*multipliers.add(w), coefficient);
                        }
                    }
                    multipliers = multipliers.wrapping_add(self.registers);
                }
                left -= now;
                let Some(done) = P::FOLD_EVERY.filter(|_| left > 0) else { break };
                for c in 0..COLUMNS {
                    for w in 0..WIDTH {
                        patch[c][w] = precision.fold(patch[c][w]);
                    }
                    coefficients[c] = coefficients[c].wrapping_add(done * STRIDE);
                }
            }

            for c in 0..COLUMNS {
                for w in 0..WIDTH {
                    for part in 0..P::PACKING {
                        // Only the last part of the last register may be missing.
                        let quad = P::PACKING * w + part;
                        if part == 0 || w + 1 < WIDTH || quad < self.quads {
                            precision.end(patch[c][w], part, &mut *sums[c].add(quad));
                        }
                    }
                }
            }
        }
    }
}
