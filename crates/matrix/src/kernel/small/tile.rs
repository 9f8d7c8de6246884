//! A few columns of a few rows, copied side by side into the first-level cache.
//!
//! The rows lie far apart in memory. Copying waits for all their cache misses at once, where multiplying would wait for
//! one after another, and it leaves the multiplying with constant strides and no checks.

use std::mem::MaybeUninit;

use crate::column::Entries;

/// The most rows in a tile.
pub(super) const ROWS: usize = 32;
/// The most columns in a tile.
const COLUMNS: usize = 64;
/// The most values of a row that a tile's columns may span, gaps included.
const SPAN: usize = 128;
/// The distance between lines. It is no power of two, so that they fall into different sets of the cache.
pub(super) const STRIDE: usize = SPAN + 16;
/// How many columns ahead the sums are fetched.
pub(super) const AHEAD: usize = 6;

/// Room for a tile, which costs nothing to set up.
#[repr(align(64))]
pub(super) struct Room {
    lines: [MaybeUninit<i32>; ROWS * STRIDE],
    places: [MaybeUninit<usize>; COLUMNS + AHEAD],
    offsets: [MaybeUninit<u32>; COLUMNS],
}

/// Coefficients in lines. A line holds one row, or in 16 bits two, the first in the low half of each word.
#[derive(Clone, Copy)]
pub(super) struct Tile<'a> {
    /// The start of the first line. Each line is initialised at every one of `offsets`.
    pub lines: *const i32,
    /// For each column, its place in a line.
    pub offsets: &'a [u32],
    /// For each column, its first quad in the sums; all its quads lie within them. `AHEAD` more follow, to prefetch.
    pub places: &'a [usize],
    rows: &'a [&'a [i32]],
    /// The offset from their end at which the rows go on after this tile.
    next: usize,
}

impl Tile<'_> {
    /// Asks for a row's part of the next tile, so that it arrives while this one is being multiplied.
    #[inline(always)]
    pub(super) fn prefetch_next(&self, row: usize, prefetch: impl Fn(*const i32)) {
        if let Some(row) = self.rows.get(row) {
            let next = row.as_ptr_range().end.wrapping_sub(self.next);
            for line in 0..COLUMNS / 16 {
                prefetch(next.wrapping_add(16 * line + 15));
            }
        }
    }
}

impl Room {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            lines: [const { MaybeUninit::uninit() }; _],
            places: [const { MaybeUninit::uninit() }; _],
            offsets: [const { MaybeUninit::uninit() }; _],
        }
    }

    /// A tile of the first of `entries`, at least one, for sums of `total` quads with `quads` to a column. A line
    /// holds `packing` rows.
    #[inline(always)]
    pub(super) fn fill<'a>(
        &'a mut self,
        packing: usize,
        entries: Entries<'_>,
        rows: &'a [&'a [i32]],
        quads: usize,
        total: usize,
    ) -> Tile<'a> {
        let first = entries.end_offset(0);
        let mut count = entries.len().min(COLUMNS);
        while first - entries.end_offset(count - 1) >= SPAN {
            count = count * 3 / 4;
        }
        let span = first - entries.end_offset(count - 1) + 1;
        assert!(rows.len() <= ROWS && span <= SPAN);

        let ahead = &entries.columns[count..entries.len().min(count + AHEAD)];
        self.places[count..count + AHEAD].fill(MaybeUninit::new(0));
        self.places[count..].iter_mut().zip(ahead).for_each(|(place, column)| _ = place.write(column.index() * quads));
        let (mut last_column, mut last_offset) = (0, 0);
        for (place, &column) in self.places.iter_mut().zip(&entries.columns[..count]) {
            last_column = last_column.max(column.index() as u32);
            place.write(column.index() * (quads as u32 as usize));
        }
        match entries.gaps() {
            Some(end_offsets) => self.offsets.iter_mut().zip(&end_offsets[..count]).for_each(|(offset, end_offset)| {
                last_offset = last_offset.max(*offset.write((first as u32).wrapping_sub(*end_offset)));
            }),
            None => self.offsets[..count].iter_mut().zip(0..).for_each(|(offset, j)| _ = offset.write(j)),
        }
        assert!(
            (last_column as usize + 1).checked_mul(quads).is_some_and(|end| end <= total)
                && (last_offset as usize) < span
        );

        for (line, rows) in self.lines.as_chunks_mut::<STRIDE>().0.iter_mut().zip(rows.chunks(packing)) {
            // A last row with no partner stands in for it, and meets multipliers of zero there.
            let (low, high, line) = (rows[0], rows[rows.len() - 1], &mut line[..span]);
            let (low, high) = (&low[low.len() - first..][..span], &high[high.len() - first..][..span]);
            if let (Some(line), Some(low), Some(high)) = (line.last_chunk_mut(), low.last_chunk(), high.last_chunk()) {
                *line = join::<8>(packing, low, high);
            } else {
                line.iter_mut()
                    .zip(low)
                    .zip(high)
                    .for_each(|((line, &low), &high)| [*line] = join::<1>(packing, &[low], &[high]));
            }
            for ((line, low), high) in line.as_chunks_mut().0.iter_mut().zip(low.as_chunks().0).zip(high.as_chunks().0)
            {
                *line = join::<8>(packing, low, high);
            }
        }
        // SAFETY: these parts were written above.
        let (offsets, places) =
            unsafe { (self.offsets[..count].assume_init_ref(), self.places[..count + AHEAD].assume_init_ref()) };
        Tile { lines: self.lines.as_ptr().cast(), offsets, places, rows, next: first - span }
    }
}

/// A part of a line.
#[inline(always)]
fn join<const N: usize>(packing: usize, low: &[i32; N], high: &[i32; N]) -> [MaybeUninit<i32>; N] {
    std::array::from_fn(|i| MaybeUninit::new(if packing == 1 { low[i] } else { low[i] & 0xFFFF | high[i] << 16 }))
}
