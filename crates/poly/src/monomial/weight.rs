//! The weight of a variable, and exact division by it.

use num_integer::Integer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Weight {
    pub(super) value: u64,
    /// That of its odd part, modulo 2^64.
    inverse: u64,
}

impl Weight {
    pub(super) fn new(value: u64) -> Self {
        // An odd number is its own inverse modulo 8, and each of Newton's steps doubles the bits that are right.
        let odd = value >> value.trailing_zeros();
        let inverse = (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))));
        Self { value, inverse }
    }

    /// For each variable, in lowest terms, which give the same order. None if they are all equal.
    pub(super) fn of_each(weights: &[u32], variables: usize) -> Vec<Self> {
        let values = (0..variables).map(|variable| weights.get(variable).map_or(1, |&weight| u64::from(weight).max(1)));
        let common = values.clone().fold(0, |common, value| value.gcd(&common));
        if values.clone().all(|value| value == common) {
            return Vec::new();
        }
        values.map(|value| Self::new(value / common)).collect()
    }

    /// The quotient of a multiple of the weight.
    #[inline]
    pub(super) fn divide(self, multiple: u64) -> u64 {
        (multiple >> self.value.trailing_zeros()).wrapping_mul(self.inverse)
    }
}
