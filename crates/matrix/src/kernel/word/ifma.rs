//! Products of whole words in 512-bit vectors: seven of AVX-512's products of 52 bits for each, on eight lanes.
//!
//! A word is `l + 2^52 h`. While rows are added, a sum is three limbs of the weights 1, 2^52 and 2^104. A row adds less than
//! 3 · 2^52 to each, so a limb holds far more than [`ROWS`] of them.

use std::arch::x86_64::*;

use sigbasis_arith::Avx512;

use super::products::{Products, Sum, WIDEST};

/// The most rows in a pass.
pub(super) const ROWS: usize = 32;
const OCTETS: usize = WIDEST / 8;
/// So many octets of sums are in registers together, which hides the latency of a product.
const PATCH: usize = 4;
/// How many columns ahead the sums are fetched.
const AHEAD: usize = 4;

/// Adds at most [`ROWS`] rows to at most [`WIDEST`] lanes.
pub(super) fn add(_: Avx512, products: Products<'_>) {
    // SAFETY: the proof is at hand.
    unsafe { add_rows(products) }
}

#[target_feature(enable = "avx512f,avx512ifma")]
fn add_rows(Products { sums, width, entries, rows, multipliers, .. }: Products<'_>) {
    let lanes = |octet: usize| 8 * octet..width.min(8 * octet + 8);
    // For each octet that has a use for the rows: its number, and each row's multipliers.
    let (mut octets, mut count) = ([0; OCTETS], 0);
    let mut lines = [const { std::mem::MaybeUninit::<[__m512i; 2]>::uninit() }; OCTETS * ROWS];
    for octet in 0..width.div_ceil(8) {
        let mut any = _mm512_setzero_si512();
        for (row, multipliers) in multipliers.chunks_exact(width).enumerate() {
            let [_, m, _] = load(&multipliers[lanes(octet)]);
            lines[count * ROWS + row].write([m, _mm512_srli_epi64::<52>(m)]);
            any = _mm512_or_si512(any, m);
        }
        octets[count] = octet;
        count += usize::from(_mm512_test_epi64_mask(any, any) != 0);
    }
    if count == 0 || entries.len() == 0 {
        return;
    }
    assert!(rows.len() <= ROWS && multipliers.len() == rows.len() * width);
    assert!(rows.iter().all(|row| row.len() >= entries.end_offset(0)));
    let (mut position, mut next) = (0, 0);
    while position < entries.len() {
        // The first sum, the number of lanes, the offset in the rows and the multipliers. The last is repeated as padding.
        let mut patch = [(0, 0, 0, 0); PATCH];
        for j in 0..PATCH {
            if position == entries.len() {
                patch[j] = patch[j - 1];
                continue;
            }
            let (own, first) = (lanes(octets[next]), |position: usize| entries.columns[position].index() * width);
            patch[j] = (first(position) + own.start, own.len(), entries.end_offset(position), next * ROWS);
            let ahead = sums.as_ptr().wrapping_add(first((position + AHEAD).min(entries.len() - 1)) + own.start);
            (0..3).for_each(|line| _mm_prefetch::<_MM_HINT_T0>(ahead.cast::<i8>().wrapping_add(64 * line)));
            (position, next) = if next + 1 == count { (position + 1, 0) } else { (position, next + 1) };
        }
        let mut limbs = [[_mm512_setzero_si512(); 3]; PATCH];
        for j in 0..PATCH {
            limbs[j] = split(load(&sums[patch[j].0..][..patch[j].1]));
        }
        for (i, row) in rows.iter().enumerate() {
            // The processor follows fewer streams than there are rows.
            _mm_prefetch::<_MM_HINT_T0>(row.as_ptr_range().end.wrapping_sub(patch[0].2).wrapping_add(16).cast());
            for j in 0..PATCH {
                let (.., end_offset, line) = patch[j];
                // SAFETY: offsets descend to 1, so the assertions cover each, and each row has had its multipliers written.
                let (value, [ml, mh]) = unsafe {
                    (*row.get_unchecked(row.len() - end_offset), lines.get_unchecked(line + i).assume_init())
                };
                let (l, [a, b, c]) = (_mm512_set1_epi64(value as i64), limbs[j]);
                let h = _mm512_srli_epi64::<52>(l);
                let b = _mm512_madd52lo_epu64(_mm512_madd52lo_epu64(_mm512_madd52hi_epu64(b, l, ml), l, mh), h, ml);
                let c = _mm512_madd52lo_epu64(_mm512_madd52hi_epu64(_mm512_madd52hi_epu64(c, l, mh), h, ml), h, mh);
                limbs[j] = [_mm512_madd52lo_epu64(a, l, ml), b, c];
            }
        }
        for j in 0..PATCH {
            store(&mut sums[patch[j].0..][..patch[j].1], joined(limbs[j]));
        }
    }
}

/// Words to limbs. The highest word counts carries, and stays far below 2^39.
#[inline]
#[target_feature(enable = "avx512f")]
fn split([low, middle, high]: [__m512i; 3]) -> [__m512i; 3] {
    let limb = |x| _mm512_and_si512(x, _mm512_set1_epi64((1 << 52) - 1));
    [
        limb(low),
        limb(_mm512_or_si512(_mm512_srli_epi64::<52>(low), _mm512_slli_epi64::<12>(middle))),
        _mm512_or_si512(_mm512_srli_epi64::<40>(middle), _mm512_slli_epi64::<24>(high)),
    ]
}

#[inline]
#[target_feature(enable = "avx512f")]
fn joined([a, b, c]: [__m512i; 3]) -> [__m512i; 3] {
    let limb = |x| _mm512_and_si512(x, _mm512_set1_epi64((1 << 52) - 1));
    let b = _mm512_add_epi64(b, _mm512_srli_epi64::<52>(a));
    let c = _mm512_add_epi64(c, _mm512_srli_epi64::<52>(b));
    [
        _mm512_or_si512(limb(a), _mm512_slli_epi64::<52>(b)),
        _mm512_or_si512(_mm512_srli_epi64::<12>(limb(b)), _mm512_slli_epi64::<40>(c)),
        _mm512_srli_epi64::<24>(c),
    ]
}

/// The words of the `k`-th vector in memory that belong to so many sums.
#[inline(always)]
fn words(sums: usize, k: usize) -> __mmask8 {
    (((1u32 << (3 * sums.min(8))) - 1) >> (8 * k)) as u8
}

/// For each of three vectors, where its words lie among the 24 of three others: as indices for the first two of those, and
/// then for that result and the third.
const fn shuffles(is_to_memory: bool) -> [[__m512i; 2]; 3] {
    let (mut indices, mut word) = ([[[0u64; 8]; 2]; 3], 0);
    while word < 24 {
        let (k, i) = (word / 8, word % 8);
        let source = (if is_to_memory { 8 * (word % 3) + word / 3 } else { 3 * i + k }) as u64;
        (indices[k][0][i], indices[k][1][i]) = if source < 16 { (source, i as u64) } else { (0, source - 8) };
        word += 1;
    }
    // SAFETY: the sizes are equal, and any bits are a vector.
    unsafe { std::mem::transmute(indices) }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn shuffled([x, y, z]: [__m512i; 3], indices: [[__m512i; 2]; 3]) -> [__m512i; 3] {
    let one = |k: usize| _mm512_permutex2var_epi64(_mm512_permutex2var_epi64(x, indices[k][0], y), indices[k][1], z);
    [one(0), one(1), one(2)]
}

/// The lowest, middle and highest words of up to eight sums.
#[inline]
#[target_feature(enable = "avx512f")]
fn load(sums: &[Sum]) -> [__m512i; 3] {
    // SAFETY: the mask has only words of the slice.
    let one =
        |k| unsafe { _mm512_maskz_loadu_epi64(words(sums.len(), k), sums.as_ptr().cast::<i64>().wrapping_add(8 * k)) };
    shuffled([one(0), one(1), one(2)], const { shuffles(false) })
}

#[inline]
#[target_feature(enable = "avx512f")]
fn store(sums: &mut [Sum], vectors: [__m512i; 3]) {
    for (k, vector) in shuffled(vectors, const { shuffles(true) }).into_iter().enumerate() {
        // SAFETY: the mask has only words of the slice.
        unsafe {
            _mm512_mask_storeu_epi64(sums.as_mut_ptr().cast::<i64>().wrapping_add(8 * k), words(sums.len(), k), vector)
        }
    }
}
