//! Arithmetic modulo eight odd primes below 2^31.
//!
//! A residue `a` is stored as `a 2^64`, centred. Sums of products are folded as `kernel/small/folding.rs` says, and two
//! of Montgomery's steps reduce them.

use std::array::from_fn;

use sigbasis_arith::{Field, Quad, Simd, SmallPrime};

/// The primes of one replay.
pub const PRIME_LANES: usize = 8;

/// A bit for each prime.
pub(super) type LaneSet = u8;

/// A number for each prime: the even lanes in the low halves of the words, and the odd ones in the high halves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(32))]
pub(super) struct Octet(Quad);

/// The sums of the even lanes, and those of the odd ones.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct OctetSum(pub [Quad; 2]);

impl Octet {
    #[inline(always)]
    pub(super) fn from_fn(mut lane: impl FnMut(usize) -> i32) -> Self {
        Self(from_fn(|i| i64::from(lane(2 * i) as u32) | i64::from(lane(2 * i + 1)) << 32))
    }

    #[inline(always)]
    pub(super) fn lane(&self, lane: usize) -> i32 {
        (self.0[lane / 2] >> (lane % 2 * 32)) as i32
    }

    #[inline(always)]
    pub(super) fn is_zero(&self) -> bool {
        self.0[0] | self.0[1] | self.0[2] | self.0[3] == 0
    }

    pub(super) fn nonzero_lanes(&self) -> LaneSet {
        (0..PRIME_LANES).map(|lane| LaneSet::from(self.lane(lane) != 0) << lane).sum()
    }

    /// The even lanes and the odd ones.
    #[inline(always)]
    pub(super) fn factors<S: Simd>(&self, simd: S) -> [S::Factors; 2] {
        let words = simd.load(&self.0);
        [simd.low(words), simd.high(words)]
    }
}

/// The primes, and what their arithmetic needs.
#[derive(Clone, Debug)]
pub(super) struct OctetField {
    pub fields: [SmallPrime; PRIME_LANES],
    primes: Octet,
    /// `-1 / p` and `1 / p`, modulo 2^32.
    inverses: [Octet; 2],
    /// The centred residues of 2^32.
    pub folds: Octet,
    pub one: Octet,
    /// For each bit of `p - 2`, all ones in the lanes that have it.
    exponents: [Octet; 31],
}

impl OctetField {
    pub(super) fn new(fields: [SmallPrime; PRIME_LANES]) -> Self {
        let each = |lane: &dyn Fn(&SmallPrime) -> i32| Octet::from_fn(|i| lane(&fields[i]));
        // The odd numbers modulo 2^32 are a group of order 2^31.
        let inverse = |field: &SmallPrime| field.prime().wrapping_pow((1 << 31) - 1) as i32;
        Self {
            fields,
            primes: each(&|field| field.prime() as i32),
            inverses: [each(&|field| inverse(field).wrapping_neg()), each(&inverse)],
            folds: each(&|field| field.centre(field.reduce(1 << 32))),
            one: each(&|field| field.centre(field.pow(&field.reduce(1 << 32), 2))),
            exponents: from_fn(|bit| each(&|field| -(((field.prime() - 2) >> bit & 1) as i32))),
        }
    }

    /// The sums over 2^64, centred; and negated, if `NEGATES`.
    ///
    /// A folded sum is at most `2^30 p + 2^32` in size, so the first step leaves `3 p / 4 + 1`, and the second less than
    /// `(p + 1) / 2`.
    #[inline(always)]
    pub(super) fn reduce<S: Simd, const NEGATES: bool>(&self, simd: S, sums: [S::Sums; 2]) -> Octet {
        let (primes, folds, zero) = (self.primes.factors(simd), self.folds.factors(simd), simd.splat(0));
        let (first, second) = (self.inverses[0].factors(simd), self.inverses[usize::from(NEGATES)].factors(simd));
        let mut results = sums;
        for half in 0..2 {
            let sum = simd.fold(sums[half], folds[half]);
            let multiple = simd.low(simd.multiply_add(zero, simd.low(sum), first[half]));
            let rest = simd.high(simd.multiply_add(sum, multiple, primes[half]));
            let multiple = simd.low(simd.multiply_add(zero, rest, second[half]));
            let rest = simd.multiply_add(zero, rest, simd.splat_factor(if NEGATES { -1 } else { 1 }));
            results[half] = simd.multiply_add(rest, multiple, primes[half]);
        }
        // Each result lies in the high half of its word, over zeros.
        let even = simd.low_unsigned(simd.multiply_add(zero, simd.high(results[0]), simd.splat_factor(1)));
        let mut octet = Octet::default();
        simd.store(&mut octet.0, simd.or(even, results[1]));
        octet
    }

    #[inline(always)]
    pub(super) fn mul<S: Simd>(&self, simd: S, a: &Octet, b: &Octet) -> Octet {
        let (a, b, zero) = (a.factors(simd), b.factors(simd), simd.splat(0));
        self.reduce::<S, false>(simd, [simd.multiply_add(zero, a[0], b[0]), simd.multiply_add(zero, a[1], b[1])])
    }

    /// `a^(p - 2)`.
    #[inline(always)]
    pub(super) fn inverse<S: Simd>(&self, simd: S, a: &Octet) -> Octet {
        let (mut square, mut power) = (*a, self.one);
        for mask in &self.exponents {
            let factor = Octet(from_fn(|i| square.0[i] & mask.0[i] | self.one.0[i] & !mask.0[i]));
            (square, power) = (self.mul(simd, &square, &square), self.mul(simd, &power, &factor));
        }
        power
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::{InstructionSet, Vectorized};

    use super::*;

    struct Operations<'a>(&'a OctetField, OctetSum);

    impl Vectorized for Operations<'_> {
        type Output = [Octet; 3];

        #[inline(always)]
        fn run<S: Simd>(self, simd: S) -> [Octet; 3] {
            let (field, sums) = (self.0, [simd.load(&self.1.0[0]), simd.load(&self.1.0[1])]);
            let residue = field.reduce::<S, false>(simd, sums);
            [residue, field.reduce::<S, true>(simd, sums), field.mul(simd, &residue, &field.inverse(simd, &residue))]
        }
    }

    #[test]
    fn every_lane_agrees_with_its_own_field_at_the_largest_sums_too() {
        let primes = [3, 5, 65_521, 1_073_741_827, 1_610_612_741, 1_717_986_953, 2_147_483_629, 2_147_483_647];
        let (field, mut rng) =
            (OctetField::new(primes.map(|p| SmallPrime::new(p).unwrap())), fastrand::Rng::with_seed(1));
        for set in InstructionSet::available().repeat(500) {
            let sums =
                OctetSum(from_fn(|_| from_fn(|_| [i64::MAX, i64::MIN, 0, rng.i64(..), rng.i64(..)][rng.usize(..5)])));
            let [residue, negated, one] = set.run(Operations(&field, sums));
            for (lane, own) in field.fields.iter().enumerate() {
                let unit = own.inverse(&own.integer(&(1i128 << 64).into()));
                let expected = own.centre(own.mul(&own.integer(&sums.0[lane % 2][lane / 2].into()), &unit));
                assert_eq!([residue.lane(lane), -negated.lane(lane)], [expected; 2]);
                assert_eq!(one.lane(lane), if expected == 0 { 0 } else { field.one.lane(lane) });
            }
        }
    }
}
