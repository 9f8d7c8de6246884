//! The same for eight numbers at once, in AVX-512's products of 52 bits.

use std::arch::x86_64::*;
use std::array::from_fn;

use dashu_int::UBig;

use crate::instruction_set::Avx512;
use crate::long::{bits, from_words, words};
use crate::word_factors::inverse;

const LIMB_BITS: u64 = 52;
const MASK: u64 = (1 << LIMB_BITS) - 1;
const LANES: usize = 8;

/// See [`super::multiples_and_product`]. A column sums four halves of products for each limb of the modulus, and so under
/// 1024 limbs fit.
pub(super) fn multiples_and_product(_: Avx512, numbers: &[&[u64]], odd: &UBig) -> (Vec<bool>, UBig) {
    // SAFETY: the proof is at hand.
    unsafe { in_lanes(numbers, odd) }
}

fn limb(number: &[u64], position: usize) -> u64 {
    let (start, word) =
        (position as u64 * LIMB_BITS, |i: u64| u128::from(number.get(i as usize).copied().unwrap_or(0)));
    ((word(start / 64 + 1) << 64 | word(start / 64)) >> (start % 64)) as u64 & MASK
}

fn vector(lanes: [u64; LANES]) -> __m512i {
    // SAFETY: the sizes are equal, and any bits are a vector.
    unsafe { std::mem::transmute(lanes) }
}

fn lanes(vector: __m512i) -> [u64; LANES] {
    // SAFETY: likewise.
    unsafe { std::mem::transmute(vector) }
}

#[target_feature(enable = "avx512f,avx512ifma")]
fn in_lanes(numbers: &[&[u64]], odd: &UBig) -> (Vec<bool>, UBig) {
    let (own, zero) = (words(odd), _mm512_setzero_si512());
    // Numbers stay below twice the modulus, and a product is divided by at least twice that.
    let (size, inverse) = (bits(&own), vector([inverse(own[0]).wrapping_neg(); LANES]));
    let length = (size + 2).div_ceil(LIMB_BITS) as usize;
    let modulus = Vec::from_iter((0..length).map(|j| vector([limb(&own, j); LANES])));
    let one = Vec::from_iter((0..length).map(|j| vector([u64::from(j == 0); LANES])));
    let (mut product, mut next, mut sums, mut multiples) = (one.clone(), one.clone(), Vec::new(), Vec::new());
    for eight in numbers.chunks(LANES) {
        let all: [&[u64]; LANES] = from_fn(|lane| eight.get(lane).copied().unwrap_or(&[1]));
        let longest = all.iter().map(|n| bits(n)).max().unwrap_or(0);
        let excess = (longest + 1).saturating_sub(size).div_ceil(LIMB_BITS) as usize;
        sums.extend((0..excess + length).map(|j| vector(all.map(|n| limb(n, j)))));
        reduce::<false>(&mut sums, [&modulus; 2], (&modulus, inverse), excess, &mut next);
        let (mut is_zero, mut is_modulus) = (u8::MAX, u8::MAX);
        for (&limb, &own) in next.iter().zip(&modulus) {
            (is_zero, is_modulus) =
                (is_zero & _mm512_cmpeq_epi64_mask(limb, zero), is_modulus & _mm512_cmpeq_epi64_mask(limb, own));
        }
        multiples.extend((0..eight.len()).map(|lane| (is_zero | is_modulus) >> lane & 1 == 1));
        for (limb, &one) in next.iter_mut().zip(&one) {
            *limb = _mm512_mask_blend_epi64(is_zero | is_modulus, *limb, one);
        }
        sums.resize(2 * length, zero);
        let factor = product.clone();
        reduce::<true>(&mut sums, [&factor, &next], (&modulus, inverse), length, &mut product);
    }
    let number = |lane: usize| {
        let mut number = vec![0; length + 1];
        for (start, &limb) in (0..).step_by(LIMB_BITS as usize).zip(&product) {
            let shifted = u128::from(lanes(limb)[lane]) << (start % 64);
            number[start / 64] |= shifted as u64;
            number[start / 64 + 1] |= (shifted >> 64) as u64;
        }
        from_words(&number)
    };
    (multiples, (0..LANES.min(numbers.len())).fold(UBig::ONE, |all, lane| all * number(lane) % odd))
}

/// Adds the product of `factors` to `sums`, if it `MULTIPLIES`, and divides by so many `limbs` modulo the modulus, which
/// comes with its negated inverse. The result has to fit the limbs of the modulus. `sums` is left empty.
#[target_feature(enable = "avx512f,avx512ifma")]
fn reduce<const MULTIPLIES: bool>(
    sums: &mut Vec<__m512i>,
    [left, right]: [&[__m512i]; 2],
    (modulus, inverse): (&[__m512i], __m512i),
    limbs: usize,
    result: &mut [__m512i],
) {
    let (zero, length) = (_mm512_setzero_si512(), modulus.len());
    for i in 0..limbs {
        let (sums, own) = (&mut sums[i..=i + length], if MULTIPLIES { right[i] } else { zero });
        let quotient = _mm512_madd52lo_epu64(zero, _mm512_madd52lo_epu64(sums[0], own, left[0]), inverse);
        let mut high = zero;
        for ((sum, &left), &modulus) in sums.iter_mut().zip(left).zip(modulus) {
            let (mut low, mut next) =
                (_mm512_madd52lo_epu64(*sum, quotient, modulus), _mm512_madd52hi_epu64(zero, quotient, modulus));
            if MULTIPLIES {
                (low, next) = (_mm512_madd52lo_epu64(low, own, left), _mm512_madd52hi_epu64(next, own, left));
            }
            (*sum, high) = (_mm512_add_epi64(low, high), next);
        }
        sums[length] = _mm512_add_epi64(sums[length], high);
        sums[1] = _mm512_add_epi64(sums[1], _mm512_srli_epi64::<52>(sums[0]));
    }
    let mut carry = zero;
    for (limb, &sum) in result.iter_mut().zip(&sums[limbs..]) {
        let sum = _mm512_add_epi64(sum, carry);
        (*limb, carry) = (_mm512_and_si512(sum, vector([MASK; LANES])), _mm512_srli_epi64::<52>(sum));
    }
    sums.clear();
}
