//! Loops over residues modulo a prime below 2^31, each in a word. They are plain, and the compiler vectorises them for
//! each instruction set.

use super::residues::Residues;
use crate::{Simd, Vectorized};

#[inline(always)]
fn product(a: u64, b: u64) -> u64 {
    u64::from(a as u32) * u64::from(b as u32)
}

/// Whether so many products add up within a word.
#[inline(always)]
fn fits(residues: &Residues, count: usize) -> bool {
    (residues.p * residues.p).checked_mul(count as u64).is_some()
}

/// The residue of a sum of fewer than 2^32 words, from that sum modulo 2^64 and the sum of their upper halves.
#[inline(always)]
fn reduce_halves(residues: &Residues, wrapped: u64, upper: u64) -> u64 {
    residues.reduce((residues.reduce(upper) << 32) + wrapped.wrapping_sub(upper << 32))
}

/// The dot product of two slices.
pub(super) struct Dot<'a>(pub &'a Residues, pub &'a [u64], pub &'a [u64]);

impl Vectorized for Dot<'_> {
    type Output = u64;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> u64 {
        let Self(residues, a, b) = self;
        let (mut sum, mut upper) = (0u64, 0);
        if fits(residues, a.len().min(b.len())) {
            for (&a, &b) in a.iter().zip(b) {
                sum += product(a, b);
            }
            return residues.reduce(sum);
        }
        for (&a, &b) in a.iter().zip(b) {
            (sum, upper) = (sum.wrapping_add(product(a, b)), upper + (product(a, b) >> 32));
        }
        reduce_halves(residues, sum, upper)
    }
}

/// [`crate::GaloisField::combine`], modulo the first field.
pub(super) struct Combine<'a>(pub u64, pub u64, pub &'a mut [u64], pub u64, pub &'a [u64]);

impl Vectorized for Combine<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Self(p, s, a, t, b) = self;
        // As in Shoup's product, the quotient is short by less than 1 + (a + b) / 2^32, so the rest is below 2p.
        let (scaled_s, scaled_t) = ((s << 32) / p, (t << 32) / p);
        for (a, &b) in a.iter_mut().zip(b) {
            let quotient = (product(scaled_s, *a) + product(scaled_t, b)) >> 32;
            let rest = product(s, *a) + product(t, b) - product(quotient, p);
            *a = if (rest.wrapping_sub(p) as i64) < 0 { rest } else { rest.wrapping_sub(p) };
        }
    }
}

/// [`crate::GaloisField::combination`], for at least four sums.
pub(super) struct Combination<'a> {
    pub residues: &'a Residues,
    pub sums: &'a mut [u64],
    pub scalars: &'a [u64],
    pub rows: &'a [u64],
    pub stride: usize,
}

impl Combination<'_> {
    /// `N` sums at a time, which stay in registers. The last block overlaps the one before it.
    #[inline(always)]
    fn in_blocks<const N: usize, const FITS: bool>(self) {
        let (len, residues) = (self.sums.len(), *self.residues);
        for block in 0..len.div_ceil(N) {
            let start = (block * N).min(len - N);
            let (mut sums, mut uppers) = ([0u64; N], [0; N]);
            for (i, &scalar) in self.scalars.iter().enumerate() {
                let row = &self.rows[i * self.stride + start..][..N];
                for j in 0..N {
                    sums[j] = sums[j].wrapping_add(product(scalar, row[j]));
                    uppers[j] += if FITS { 0 } else { product(scalar, row[j]) >> 32 };
                }
            }
            // Stored whole, since sums that are used one by one would not be vectorised.
            let (sums, uppers) = (std::hint::black_box(sums), if FITS { uppers } else { std::hint::black_box(uppers) });
            for (j, sum) in self.sums[start..][..N].iter_mut().enumerate() {
                *sum = if FITS { residues.reduce(sums[j]) } else { reduce_halves(&residues, sums[j], uppers[j]) };
            }
        }
    }
}

impl Vectorized for Combination<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        match (self.sums.len(), fits(self.residues, self.scalars.len())) {
            (16 | 28.., true) => self.in_blocks::<16, true>(),
            (16 | 28.., false) => self.in_blocks::<16, false>(),
            (_, true) => self.in_blocks::<4, true>(),
            (_, false) => self.in_blocks::<4, false>(),
        }
    }
}
