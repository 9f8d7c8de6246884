//! Bernstein coefficients in fixed point, and de Casteljau's subdivision.
//!
//! The coefficients are kept in signed digits of 31 bits, in a *plane* for each place. A step of the subdivision
//! averages neighbours. Without the halving, 31 steps fit into a word, so a plane takes them by itself, in vectors and
//! with no carries. Then the lowest plane is dropped, which halves 31 times.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, Sign, UBig};
use sigbasis_arith::{InstructionSet, Meter, Simd, Vectorized};

use crate::integers::{bits, shifted};
use crate::tuning::integer_product_work;

const DIGIT_BITS: usize = 31;

/// Dropping a plane costs at most one unit, and averaging enlarges no error. So the error stays below 2^60 units, and a
/// digit above these planes decides a sign.
const NOISY_PLANES: usize = 2;

/// The coefficients of a polynomial on an interval, up to a positive factor and a small error.
#[derive(Debug)]
pub(super) struct Bernstein {
    len: usize,
    /// Plane by plane, the lowest first. Each digit is at most about 2^30 in size.
    digits: Vec<i64>,
}

impl Bernstein {
    /// Those of `sum_k a[k] 2^(k scale) y^k (1 - y)^(degree - k)` on [0, 1], with `precision` bits below both ends.
    pub(super) fn new<M: Meter>(a: &[IBig], scale: i64, precision: usize, meter: &mut M) -> Result<Self, M::Stop> {
        let (len, degree) = (a.len(), a.len() - 1);
        let smaller_end = bits(&a[0]).min(bits(&a[degree]) + degree as i64 * scale);
        let unit = smaller_end - (precision + (NOISY_PLANES + 1) * DIGIT_BITS) as i64;
        let (mut binomial, mut digits) = (IBig::ONE, Vec::new());
        for (k, c) in a.iter().enumerate() {
            let c = shifted(c, k as i64 * scale - unit);
            meter.spend(500 + bits(&c) as u64 + 2 * integer_product_work(bits(&c), bits(&binomial)))?;
            let (c, sign) = (&c / &binomial, if c.sign() == Sign::Negative { -1 } else { 1 });
            let chunks = c.unsigned_abs().to_chunks(DIGIT_BITS);
            digits.resize(digits.len().max((chunks.len() + 1) * len), 0);
            let digit = |chunk: &UBig| sign * i64::try_from(chunk).expect("it has 31 bits");
            chunks.iter().zip(digits[k..].iter_mut().step_by(len)).for_each(|(chunk, place)| *place = digit(chunk));
            binomial = binomial * (degree - k) / (k + 1);
        }
        digits.splice(..0, std::iter::repeat_n(0, len));
        digits.extend(std::iter::repeat_n(0, len));
        carry(&mut digits, len, 0..len);
        Ok(Self { len, digits }.trimmed(usize::MAX))
    }

    /// The plane of a coefficient's leading digit.
    fn height(&self, k: usize) -> usize {
        (0..self.digits.len() / self.len).rfind(|plane| self.digits[plane * self.len + k] != 0).unwrap_or(0)
    }

    /// Whether a coefficient is positive, if that is certain.
    pub(super) fn is_positive(&self, k: usize) -> Option<bool> {
        Some(self.height(k)).filter(|&plane| plane >= NOISY_PLANES).map(|plane| self.digits[plane * self.len + k] > 0)
    }

    /// The number of changes of sign, if all signs are certain.
    pub(super) fn variations(&self) -> Option<usize> {
        let signs: Vec<_> = (0..self.len).map(|k| self.is_positive(k)).collect::<Option<_>>()?;
        Some(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
    }

    /// Without the empty planes at the top, and those that lie more than `precision` bits below every coefficient.
    fn trimmed(mut self, precision: usize) -> Self {
        let heights: Vec<_> = (0..self.len).map(|k| self.height(k)).collect();
        let (lowest, highest) = heights.iter().fold((usize::MAX, 0), |(low, high), &h| (low.min(h), high.max(h)));
        self.digits.truncate((highest + 1) * self.len);
        self.digits.drain(..lowest.saturating_sub(precision / DIGIT_BITS + NOISY_PLANES + 1) * self.len);
        self
    }

    /// The coefficients on both halves of the interval, kept to `precision` bits.
    pub(super) fn halves<M: Meter>(self, precision: usize, meter: &mut M) -> Result<[Self; 2], M::Stop> {
        let Self { len, digits: mut right } = self;
        let mut left = right.clone();
        // The right half's coefficients are left behind at the end of the shrinking row.
        for done in (0..len - 1).step_by(DIGIT_BITS) {
            let (row, steps) = (len - done, DIGIT_BITS.min(len - 1 - done));
            meter.spend((right.len() / len * (200 + 8 * row)) as u64)?;
            InstructionSet::selected().run(Steps { left: &mut left, right: &mut right, len, row, steps });
        }
        Ok([left, right].map(|digits| Self { len, digits }.trimmed(precision)))
    }
}

/// Up to 31 steps on the first `row` coefficients of `right`.
struct Steps<'a> {
    left: &'a mut [i64],
    right: &'a mut [i64],
    len: usize,
    row: usize,
    steps: usize,
}

impl Vectorized for Steps<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Self { left, right, len, row, steps } = self;
        let (done, mut spare) = (len - row, vec![0; row]);
        for (left, right) in left.chunks_exact_mut(len).zip(right.chunks_exact_mut(len)) {
            let last = right[row - 1];
            let mut ends = [0; DIGIT_BITS];
            let (mut from, mut to) = (&mut right[..row], &mut spare[..]);
            for step in 1..=steps {
                let count = row - step;
                to[..count].iter_mut().zip(from.iter().zip(&from[1..])).for_each(|(sum, (a, b))| *sum = a + b);
                // Each result gets the doublings that it has missed, so that all are halved alike.
                left[done + step] = to[0] << (DIGIT_BITS - step);
                ends[step - 1] = to[count - 1] << (DIGIT_BITS - step);
                (from, to) = (to, from);
            }
            if steps % 2 == 1 {
                right[..row].copy_from_slice(&spare);
            }
            right[..row - 1].iter_mut().rev().zip(&ends[..steps]).for_each(|(place, &end)| *place = end);
            right[row - 1] = last;
        }
        carry(left, len, done + 1..done + 1 + steps);
        carry(right, len, 0..row - 1);
    }
}

/// Divides these coefficients by 2^31, rounding, and brings their digits back to size.
#[inline(always)]
fn carry(digits: &mut [i64], len: usize, coefficients: std::ops::Range<usize>) {
    let rounded = |x: i64| (x + (1 << (DIGIT_BITS - 1))) >> DIGIT_BITS;
    let mut planes = digits.chunks_exact_mut(len).map(|plane| &mut plane[coefficients.clone()]);
    let mut lower = planes.next().expect("there is a plane");
    lower.iter_mut().for_each(|digit| *digit = rounded(*digit));
    for upper in planes {
        for (low, high) in lower.iter_mut().zip(upper.iter_mut()) {
            let sum = *low + *high;
            *high = rounded(sum);
            *low = sum - (*high << DIGIT_BITS);
        }
        lower = upper;
    }
}
