//! GF(2^k) for k up to 64, with a bit for each coordinate.

use super::interface::Arithmetic;
use super::logarithms::{LARGEST_ORDER, powers_of_generator};

pub(super) struct Binary {
    degree: u32,
    modulus: u128,
    /// For each byte above the degree in turn, the element that each of its values stands for.
    overflows: Vec<[u64; 256]>,
    /// In a small field: the logarithm of each element. That of zero is beyond all sums of two others.
    logarithms: Vec<u32>,
    /// The powers of the generator, twice over, and then zero.
    powers: Vec<u32>,
}

/// The product of two polynomials over GF(2). With four zeros between the bits, no carry reaches the next one.
#[inline]
pub(super) fn carryless_product(a: u64, b: u64) -> u128 {
    const SPACED: u128 = ((u128::MAX >> 3) / 31) << 5 | 1;
    let part = |x: u64, i: usize| u128::from(x & (SPACED << i) as u64);
    let class = |i: usize| (0..5).fold(0, |sum, j| sum ^ (part(a, j) * part(b, (5 + i - j) % 5))) & SPACED << i;
    (0..5).fold(0, |sum, i| sum | class(i))
}

impl Binary {
    pub(super) fn new(modulus: &[u64]) -> Option<Self> {
        let degree = u32::try_from(modulus.len() - 1).ok().filter(|&degree| degree <= 64)?;
        let modulus = modulus.iter().rfold(0, |bits, &c| bits << 1 | u128::from(c));
        let mut field = Self { degree, modulus, overflows: Vec::new(), logarithms: Vec::new(), powers: Vec::new() };
        let mut power = 1 << (degree - 1);
        for _ in 0..degree.div_ceil(8) {
            let mut table = [0; 256];
            for bit in (0..8).map(|i| 1 << i) {
                power = field.doubled(power);
                (0..bit).for_each(|low| table[bit + low] = table[low] ^ power);
            }
            field.overflows.push(table);
        }
        if degree <= LARGEST_ORDER.ilog2() {
            let units = (1 << degree) - 1;
            let times = |a, b: u64| (0..=b.ilog2()).rfold(0, |sum, bit| field.doubled(sum) ^ (a * (b >> bit & 1)));
            let powers = powers_of_generator(units, &mut (2..), times);
            field.logarithms = vec![2 * units as u32; units + 1];
            powers.iter().zip(0..).for_each(|(&a, logarithm)| field.logarithms[a as usize] = logarithm);
            field.powers = powers.iter().chain(&powers).map(|&a| a as u32).chain([0]).collect();
        }
        Some(field)
    }

    pub(super) fn has_tables(&self) -> bool {
        !self.powers.is_empty()
    }

    /// `a * w`.
    #[inline]
    fn doubled(&self, a: u64) -> u64 {
        a << 1 ^ (self.modulus as u64 * (a >> (self.degree - 1)))
    }

    /// The value at `w` of a polynomial of less than twice the degree.
    pub(super) fn reduce(&self, bits: u128) -> u64 {
        let (low, high) = (bits as u64 & u64::MAX >> (64 - self.degree), (bits >> self.degree) as u64);
        self.overflows.iter().zip(high.to_le_bytes()).fold(low, |sum, (table, byte)| sum ^ table[usize::from(byte)])
    }

    #[inline(always)]
    fn by_tables(&self, a: u64, b: u64) -> u64 {
        let logarithm = self.logarithms[a as usize] + self.logarithms[b as usize];
        self.powers[(logarithm as usize).min(self.powers.len() - 1)].into()
    }
}

impl Arithmetic for Binary {
    fn add(&self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    fn neg(&self, a: u64) -> u64 {
        a
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        if self.has_tables() { self.by_tables(a, b) } else { self.reduce(carryless_product(a, b)) }
    }

    fn inverse(&self, a: u64) -> u64 {
        if self.has_tables() {
            return self.powers[self.logarithms.len() - 1 - self.logarithms[a as usize] as usize].into();
        }
        // Euclid's algorithm. In both pairs, the first is the second times `a`.
        let (mut larger, mut smaller) = ((self.modulus, 0u64), (u128::from(a), 1));
        while smaller.0 > 1 {
            let shift = larger.0.ilog2() - smaller.0.ilog2();
            let next = (larger.0 ^ smaller.0 << shift, larger.1 ^ smaller.1 << shift);
            (larger, smaller) = (next.max(smaller), next.min(smaller));
        }
        smaller.1
    }

    fn sum_of_products(&self, pairs: impl ExactSizeIterator<Item = (u64, u64)>) -> u64 {
        if self.has_tables() {
            return pairs.fold(0, |sum, (a, b)| sum ^ self.by_tables(a, b));
        }
        self.reduce(pairs.fold(0, |sum, (a, b)| sum ^ carryless_product(a, b)))
    }
}
