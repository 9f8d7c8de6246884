//! The loops in 512-bit vectors. With 32 registers a patch is large enough to read its coefficients where they are.
#![expect(clippy::needless_range_loop, reason = "constant loops over registers read best with indices")]

use std::arch::x86_64::*;

use sigbasis_arith::Avx512;

use super::folding::{FOLD_EVERY, Folding};
use super::tile::{AHEAD, ROWS, Room, STRIDE, Tile};
use crate::column::Entries;

/// The lanes of a strip: four registers.
const STRIP: usize = 32;
/// So many rows make up for packing them in pairs.
const FEWEST_PACKED_ROWS: usize = 6;

/// The first `count` of eight lanes.
#[inline(always)]
fn first_lanes(count: usize) -> __mmask8 {
    (0xFFu32 >> 8usize.saturating_sub(count)) as u8
}

/// [`Kernel::add_entries`](crate::Kernel::add_entries), modulo `prime`.
#[inline]
pub(super) fn add_entries(
    _: Avx512,
    (prime, folding): (u32, Folding),
    sums: &mut [i64],
    width: usize,
    entries: Entries<'_>,
    rows: &[&[i32]],
    multipliers: &[i64],
) {
    let Some(last) = entries.columns.last() else { return };
    assert!((last.index() + 1) * width <= sums.len() && multipliers.len() == rows.len() * width);
    assert!(rows.iter().all(|row| row.len() >= entries.end_offset(0)));
    let fold = if let Folding::Wide(r) = folding { Some(r) } else { None };
    if prime < 1 << 16
        && fold.is_none()
        && (FEWEST_PACKED_ROWS..=ROWS).contains(&rows.len())
        && (8..=STRIP).contains(&width)
        && entries.len() >= 8
    {
        // SAFETY: the proof is at hand, and the bounds have been checked.
        return unsafe {
            if width <= 16 {
                add_pairs::<1, 8>(sums, width, entries, rows, multipliers)
            } else {
                add_pairs::<2, 4>(sums, width, entries, rows, multipliers)
            }
        };
    }
    for lane in (0..width).step_by(STRIP) {
        let lanes = STRIP.min(width - lane);
        let (sums, multipliers) = (sums[lane..].as_mut_ptr(), multipliers.as_ptr().wrapping_add(lane));
        let strip = Strip { sums, width, last: first_lanes((lanes - 1) % 8 + 1), entries, rows, multipliers, fold };
        // SAFETY: the proof is at hand. Columns ascend and offsets descend, so the checks above cover them all.
        unsafe {
            match lanes.div_ceil(8) {
                1 => strip.add::<1, 8>(),
                2 => strip.add::<2, 8>(),
                3 => strip.add::<3, 6>(),
                _ => strip.add::<4, 5>(),
            }
        }
    }
}

/// Up to [`STRIP`] lanes, in which `sums` and `multipliers` start.
#[derive(Clone, Copy)]
struct Strip<'a> {
    sums: *mut i64,
    width: usize,
    /// The lanes of the last register.
    last: __mmask8,
    entries: Entries<'a>,
    rows: &'a [&'a [i32]],
    multipliers: *const i64,
    /// The residue of 2^32, if sums have to be folded.
    fold: Option<i32>,
}

impl Strip<'_> {
    /// # Safety
    /// The processor has AVX-512. The strip has `WIDTH` registers, and each column, offset and multiplier is in bounds.
    #[target_feature(enable = "avx512f")]
    unsafe fn add<const WIDTH: usize, const COLUMNS: usize>(self) {
        let (count, mut position) = (self.entries.len(), 0);
        // SAFETY: the caller's promise, and the loops check the positions.
        unsafe {
            while self.rows.len() > 1 && position + COLUMNS <= count {
                self.add_patch::<WIDTH, COLUMNS>(position);
                position += COLUMNS;
            }
            if let [row] = self.rows {
                return self.add_row::<WIDTH>(row);
            }
            for position in position..count {
                self.add_patch::<WIDTH, 1>(position);
            }
        }
    }

    #[inline(always)]
    unsafe fn load<const WIDTH: usize>(&self, lanes: *const i64, register: usize) -> __m512i {
        // SAFETY: as in `add`. Lanes outside the mask are not read.
        unsafe {
            _mm512_maskz_loadu_epi64(if register + 1 < WIDTH { 0xFF } else { self.last }, lanes.add(8 * register))
        }
    }

    #[inline(always)]
    unsafe fn store<const WIDTH: usize>(&self, lanes: *mut i64, register: usize, sum: __m512i) {
        // SAFETY: as in `load`.
        unsafe {
            if register + 1 < WIDTH || self.last == 0xFF {
                _mm512_storeu_si512(lanes.add(8 * register).cast(), sum);
            } else {
                _mm512_mask_storeu_epi64(lanes.add(8 * register), self.last, sum);
            }
        }
    }

    /// The sums of the column at `position`, after asking for those of a later one.
    #[inline(always)]
    unsafe fn column<const WIDTH: usize>(&self, position: usize) -> *mut i64 {
        // SAFETY: as in `add`. A prefetch needs no valid address.
        unsafe {
            let ahead = self.entries.columns.get_unchecked((position + 2 * AHEAD).min(self.entries.len() - 1));
            for register in 0..WIDTH {
                _mm_prefetch::<_MM_HINT_T0>(self.sums.wrapping_add(ahead.index() * self.width + 8 * register).cast());
            }
            self.sums.add(self.entries.columns.get_unchecked(position).index() * self.width)
        }
    }

    #[inline(always)]
    unsafe fn add_row<const WIDTH: usize>(&self, row: &[i32]) {
        // SAFETY: as in `add`.
        unsafe {
            let mut multipliers = [_mm512_setzero_si512(); WIDTH];
            for w in 0..WIDTH {
                multipliers[w] = self.load::<WIDTH>(self.multipliers, w);
            }
            for position in 0..self.entries.len() {
                let sums = self.column::<WIDTH>(position);
                let coefficient = _mm512_set1_epi32(*row.as_ptr_range().end.sub(self.entries.end_offset(position)));
                for w in 0..WIDTH {
                    let sum =
                        _mm512_add_epi64(self.load::<WIDTH>(sums, w), _mm512_mul_epi32(multipliers[w], coefficient));
                    self.store::<WIDTH>(sums, w, if let Some(r) = self.fold { folded(sum, r) } else { sum });
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn add_patch<const WIDTH: usize, const COLUMNS: usize>(&self, position: usize) {
        // SAFETY: as in `add`.
        unsafe {
            let mut patch = [[_mm512_setzero_si512(); WIDTH]; COLUMNS];
            let (mut sums, mut offsets) = ([self.sums; COLUMNS], [0; COLUMNS]);
            for c in 0..COLUMNS {
                (sums[c], offsets[c]) = (self.column::<WIDTH>(position + c), self.entries.end_offset(position + c));
                for w in 0..WIDTH {
                    patch[c][w] = self.load::<WIDTH>(sums[c], w);
                }
            }
            let mut multipliers = self.multipliers;
            for rows in self.rows.chunks(if self.fold.is_some() { FOLD_EVERY } else { usize::MAX }) {
                for row in rows {
                    let (end, mut factors) = (row.as_ptr_range().end, [_mm512_setzero_si512(); WIDTH]);
                    _mm_prefetch::<_MM_HINT_T0>(end.wrapping_sub(offsets[0]).wrapping_add(32).cast());
                    for w in 0..WIDTH {
                        factors[w] = self.load::<WIDTH>(multipliers, w);
                    }
                    for c in 0..COLUMNS {
                        let coefficient = _mm512_set1_epi32(*end.sub(offsets[c]));
                        for w in 0..WIDTH {
                            patch[c][w] = _mm512_add_epi64(patch[c][w], _mm512_mul_epi32(factors[w], coefficient));
                        }
                    }
                    multipliers = multipliers.wrapping_add(self.width);
                }
                if let Some(r) = self.fold {
                    for c in 0..COLUMNS {
                        for w in 0..WIDTH {
                            patch[c][w] = folded(patch[c][w], r);
                        }
                    }
                }
            }
            for c in 0..COLUMNS {
                for w in 0..WIDTH {
                    self.store::<WIDTH>(sums[c], w, patch[c][w]);
                }
            }
        }
    }
}

/// See `folding.rs`.
#[inline(always)]
unsafe fn folded(sum: __m512i, r: i32) -> __m512i {
    // SAFETY: the caller has AVX-512.
    unsafe {
        let high = _mm512_mul_epi32(_mm512_srli_epi64::<32>(sum), _mm512_set1_epi32(r));
        _mm512_add_epi64(_mm512_maskz_mov_epi32(0x5555, sum), high)
    }
}

/// For primes below 2^16, two rows at a time. A register has 16 lanes of 32 bits, the first eight in the even words.
///
/// One register takes the products modulo 2^32, and one those with the multipliers' high bytes. For 32 rows the second
/// stays within 2^27, and so the first less 2^8 times the second within 2^28: the two tell the true sum.
///
/// # Safety
/// The processor has AVX-512. There are at most [`ROWS`] rows, each with `width` multipliers, and `width` is from
/// `16 WIDTH - 15` to `16 WIDTH`.
#[target_feature(enable = "avx512f,avx512bw,avx512vnni")]
unsafe fn add_pairs<const WIDTH: usize, const COLUMNS: usize>(
    sums: &mut [i64],
    width: usize,
    mut entries: Entries<'_>,
    rows: &[&[i32]],
    multipliers: &[i64],
) {
    let mut packed = [[[_mm512_setzero_si512(); 2]; WIDTH]; ROWS / 2];
    for (line, pair) in packed.iter_mut().zip(multipliers.chunks(2 * width)) {
        for w in 0..WIDTH {
            let mut words = [_mm512_setzero_si512(); 2];
            for (words, row) in words.iter_mut().zip(pair.chunks(width)) {
                let eight = |lane: usize| (first_lanes(width.saturating_sub(lane)), row.as_ptr().wrapping_add(lane));
                let ((low, even), (high, odd)) = (eight(16 * w), eight(16 * w + 8));
                // SAFETY: the masks leave out the lanes beyond the row.
                let (even, odd) = unsafe { (_mm512_maskz_loadu_epi64(low, even), _mm512_maskz_loadu_epi64(high, odd)) };
                *words = _mm512_mask_blend_epi32(0xAAAA, even, _mm512_slli_epi64::<32>(odd));
            }
            let halves = _mm512_mask_blend_epi16(0xAAAA_AAAA, words[0], _mm512_slli_epi32::<16>(words[1]));
            line[w] = [halves, _mm512_srai_epi16::<8>(halves)];
        }
    }
    let (mut room, lines) = (Room::new(), &packed[..rows.len().div_ceil(2)]);
    while entries.len() > 0 {
        let tile = room.fill(2, entries, rows, width, sums.len());
        let (count, mut position) = (tile.offsets.len(), 0);
        entries = entries.slice(count..entries.len());
        // SAFETY: the tile was made for these sums and lines, and the loops check the positions.
        unsafe {
            while position + COLUMNS <= count {
                for row in position / 2..(position + COLUMNS) / 2 {
                    tile.prefetch_next(row, |address| _mm_prefetch::<_MM_HINT_T0>(address.cast()));
                }
                add_paired_patch::<WIDTH, COLUMNS>(sums.as_mut_ptr(), width, &tile, lines, position);
                position += COLUMNS;
            }
            for position in position..count {
                add_paired_patch::<WIDTH, 1>(sums.as_mut_ptr(), width, &tile, lines, position);
            }
        }
    }
}

#[inline(always)]
unsafe fn add_paired_patch<const WIDTH: usize, const COLUMNS: usize>(
    sums: *mut i64,
    width: usize,
    tile: &Tile<'_>,
    lines: &[[[__m512i; 2]; WIDTH]],
    position: usize,
) {
    // SAFETY: the tile vouches for `width` sums at each of its places, and for a coefficient at each offset of each line.
    unsafe {
        let (mut patch, mut coefficients) = ([[[_mm512_setzero_si512(); 2]; WIDTH]; COLUMNS], [tile.lines; COLUMNS]);
        for c in 0..COLUMNS {
            coefficients[c] = tile.lines.add(*tile.offsets.get_unchecked(position + c) as usize);
            for register in 0..2 * WIDTH {
                _mm_prefetch::<_MM_HINT_T0>(
                    sums.wrapping_add(tile.places.get_unchecked(position + c + AHEAD) + 8 * register).cast(),
                );
            }
        }
        for (line, multipliers) in lines.iter().enumerate() {
            for c in 0..COLUMNS {
                let coefficient = _mm512_set1_epi32(*coefficients[c].add(line * STRIDE));
                for w in 0..WIDTH {
                    for part in 0..2 {
                        patch[c][w][part] = _mm512_dpwssd_epi32(patch[c][w][part], multipliers[w][part], coefficient);
                    }
                }
            }
        }
        for c in 0..COLUMNS {
            for w in 0..WIDTH {
                let [wrapped, high] = patch[c][w];
                let low = _mm512_sub_epi32(wrapped, _mm512_slli_epi32::<8>(high));
                let (one, byte) = (_mm512_set1_epi32(1), _mm512_set1_epi32(1 << 8));
                let even = _mm512_add_epi64(_mm512_mul_epi32(low, one), _mm512_mul_epi32(high, byte));
                let odd = _mm512_add_epi64(
                    _mm512_srai_epi64::<32>(low),
                    _mm512_slli_epi64::<8>(_mm512_srai_epi64::<32>(high)),
                );
                for (lane, sum) in [(16 * w, even), (16 * w + 8, odd)] {
                    let sums = sums.wrapping_add(tile.places.get_unchecked(position + c) + lane);
                    if lane + 8 <= width {
                        _mm512_storeu_si512(sums.cast(), _mm512_add_epi64(_mm512_loadu_si512(sums.cast()), sum));
                    } else if lane < width {
                        let mask = first_lanes(width - lane);
                        _mm512_mask_storeu_epi64(
                            sums,
                            mask,
                            _mm512_add_epi64(_mm512_maskz_loadu_epi64(mask, sums), sum),
                        );
                    }
                }
            }
        }
    }
}

/// The centred residues of eight sums, as [`super::residues::reduce`] finds them.
#[inline(always)]
unsafe fn residues(sums: __m512i, prime: u32, reciprocal: f64) -> __m512i {
    // SAFETY: the caller has AVX-512.
    unsafe {
        let (p, highest, lowest) = (i64::from(prime), i64::from(prime / 2), -i64::from((prime - 1) / 2));
        let quotient = _mm512_cvtpd_epi64(_mm512_mul_pd(_mm512_cvtepi64_pd(sums), _mm512_set1_pd(reciprocal)));
        let (p, mut rest) = (_mm512_set1_epi64(p), sums);
        rest = _mm512_sub_epi64(rest, _mm512_mullo_epi64(quotient, p));
        rest = _mm512_mask_sub_epi64(rest, _mm512_cmpgt_epi64_mask(rest, _mm512_set1_epi64(highest)), rest, p);
        _mm512_mask_add_epi64(rest, _mm512_cmplt_epi64_mask(rest, _mm512_set1_epi64(lowest)), rest, p)
    }
}

/// As [`super::residues::reduce`].
#[inline]
pub(super) fn reduce(_: Avx512, prime: u32, reciprocal: f64, sums: &mut [i64]) -> bool {
    #[target_feature(enable = "avx512f,avx512dq")]
    fn reduce(prime: u32, reciprocal: f64, sums: &mut [i64]) -> bool {
        let mut any = 0;
        for sums in sums.chunks_mut(8) {
            let lanes = first_lanes(sums.len());
            // SAFETY: the mask leaves out the lanes beyond `sums`.
            unsafe {
                let rest = residues(_mm512_maskz_loadu_epi64(lanes, sums.as_ptr()), prime, reciprocal);
                _mm512_mask_storeu_epi64(sums.as_mut_ptr(), lanes, rest);
                any |= _mm512_test_epi64_mask(rest, rest);
            }
        }
        any != 0
    }
    // SAFETY: the proof is at hand.
    unsafe { reduce(prime, reciprocal, sums) }
}

/// [`Kernel::take_multipliers`](crate::Kernel::take_multipliers).
#[inline]
pub(super) fn take_multipliers(
    _: Avx512,
    prime: u32,
    reciprocal: f64,
    sums: &mut [i64],
    multipliers: &mut Vec<i64>,
) -> u32 {
    #[target_feature(enable = "avx512f,avx512dq")]
    fn take(prime: u32, reciprocal: f64, sums: &mut [i64], multipliers: &mut Vec<i64>) -> u32 {
        assert!(sums.len() <= STRIP);
        multipliers.reserve(STRIP);
        let (start, mut nonzero) = (multipliers.len(), 0);
        for (lane, sums) in (0..).step_by(8).zip(sums.chunks_mut(8)) {
            let lanes = first_lanes(sums.len());
            // SAFETY: the mask leaves out the lanes beyond `sums`, and there is room for whole registers of multipliers.
            unsafe {
                let own = _mm512_maskz_loadu_epi64(lanes, sums.as_ptr());
                let rest = residues(own, prime, reciprocal);
                _mm512_mask_storeu_epi64(sums.as_mut_ptr(), lanes, _mm512_setzero_si512());
                _mm512_storeu_si512(
                    multipliers.as_mut_ptr().add(start + lane).cast(),
                    _mm512_sub_epi64(_mm512_setzero_si512(), rest),
                );
                nonzero |= u32::from(_mm512_test_epi64_mask(rest, rest)) << lane;
            }
        }
        // SAFETY: they have been written.
        unsafe { multipliers.set_len(start + if nonzero == 0 { 0 } else { sums.len() }) };
        nonzero
    }
    // SAFETY: the proof is at hand.
    unsafe { take(prime, reciprocal, sums, multipliers) }
}
