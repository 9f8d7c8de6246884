//! Extensions of an odd prime field whose coordinates fit into one word, side by side.

use super::interface::Arithmetic;
use super::residues::Residues;

pub(super) struct Digits {
    pub(super) residues: Residues,
    degree: usize,
    /// The bits for each coordinate.
    width: u32,
    /// How many elements can be added to one as plain words.
    pub(super) room: usize,
    /// How many products of elements as plain integers can be added up before one coefficient runs into the next.
    product_room: usize,
    /// The nonzero coordinates of `w^degree`, with their places.
    tail: Vec<(usize, u64)>,
}

impl Digits {
    pub(super) fn new(residues: Residues, modulus: &[u64]) -> Option<Self> {
        let degree = modulus.len() - 1;
        let width = (64 / degree) as u32;
        let room = (((1 << width) - 1) / (residues.p - 1)).checked_sub(1)? as usize;
        let tail = modulus[..degree].iter().map(|&c| residues.neg(c)).enumerate().filter(|&(_, c)| c != 0).collect();
        let product_room = (((1 << width) - 1) / (residues.p - 1).pow(2)) as usize / degree;
        Some(Self { residues, degree, width, room, product_room, tail })
    }

    #[inline(always)]
    fn digit(&self, a: u64, i: usize) -> u64 {
        a >> (i as u32 * self.width) & ((1 << self.width) - 1)
    }

    #[inline(always)]
    pub(super) fn coordinates(&self, a: u64) -> impl DoubleEndedIterator<Item = u64> {
        (0..self.degree).map(move |i| self.digit(a, i))
    }

    #[inline(always)]
    fn packed(&self, digit: impl Fn(usize) -> u64) -> u64 {
        (0..self.degree).fold(0, |a, i| a | digit(i) << (i as u32 * self.width))
    }

    /// The number that has the coordinates for its digits in base p.
    pub(super) fn rank(&self, a: u64) -> usize {
        self.coordinates(a).rfold(0, |rank, digit| rank * self.residues.p + digit) as usize
    }

    pub(super) fn with_rank(&self, rank: u64) -> u64 {
        self.packed(|i| rank / self.residues.p.pow(i as u32) % self.residues.p)
    }

    /// The element that a plain sum of elements stands for.
    pub(super) fn reduced(&self, sum: u64) -> u64 {
        self.packed(|i| self.residues.reduce(self.digit(sum, i)))
    }

    /// The value at `w` of a polynomial of less than twice the degree.
    pub(super) fn element(&self, coefficients: &[u64]) -> u64 {
        let mut sums = [0; 64];
        sums[..coefficients.len()].copy_from_slice(coefficients);
        self.fold(&mut sums[..coefficients.len().max(self.degree)], self.degree)
    }

    /// The same for coefficients that have room for `degree - 1` more products.
    #[inline(always)]
    fn fold(&self, sums: &mut [u64], degree: usize) -> u64 {
        for i in (degree..sums.len()).rev() {
            if sums[i] != 0 {
                let top = self.residues.reduce(sums[i]);
                self.tail.iter().for_each(|&(j, c)| sums[i - degree + j] += top * c);
            }
        }
        (0..degree).fold(0, |a, i| a | self.residues.reduce(sums[i]) << (i * (64 / degree)))
    }

    /// For a `degree` of at most `N / 2`, and fewer than 2^32 pairs.
    #[inline(always)]
    fn products<const N: usize>(&self, degree: usize, mut pairs: impl ExactSizeIterator<Item = (u64, u64)>) -> u64 {
        let (mut sums, width) = ([0; N], 64 / degree);
        let digit = |a: u128, i: usize| (a >> (i * width)) as u64 & ((1 << width) - 1);
        if self.product_room > 0 {
            while pairs.len() > 0 {
                let sum = pairs.by_ref().take(self.product_room).map(|(a, b)| u128::from(a) * u128::from(b)).sum();
                (0..2 * degree - 1).for_each(|i| sums[i] += digit(sum, i));
            }
        } else {
            let mut wide = [0; N];
            for (a, b) in pairs.map(|(a, b)| (a.into(), b.into())) {
                // The tables of a small field are made of products with a short generator.
                for i in (0..degree).take_while(|&i| N <= 6 || a >> (i * width) != 0) {
                    (0..degree).for_each(|j| wide[i + j] += u128::from(digit(a, i) * digit(b, j)));
                }
            }
            (0..2 * degree - 1).for_each(|i| sums[i] = self.residues.reduce_sum(wide[i]));
        }
        self.fold(&mut sums[..2 * degree - 1], degree)
    }
}

impl Arithmetic for Digits {
    fn add(&self, a: u64, b: u64) -> u64 {
        self.packed(|i| self.residues.add(self.digit(a, i), self.digit(b, i)))
    }

    fn neg(&self, a: u64) -> u64 {
        self.packed(|i| self.residues.neg(self.digit(a, i)))
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        self.sum_of_products([(a, b)].into_iter())
    }

    fn inverse(&self, a: u64) -> u64 {
        // Fermat's a^(q - 2).
        let exponent = self.residues.p.pow(self.degree as u32) - 2;
        (0..=exponent.ilog2()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    fn sum_of_products(&self, pairs: impl ExactSizeIterator<Item = (u64, u64)>) -> u64 {
        match self.degree {
            2 => self.products::<4>(2, pairs),
            3 => self.products::<6>(3, pairs),
            degree @ ..=12 => self.products::<24>(degree, pairs),
            degree => self.products::<64>(degree, pairs),
        }
    }

    fn combine(&self, s: u64, a: &mut [u64], t: u64, b: &[u64]) {
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.sum_of_products([(s, *a), (t, b)].into_iter()));
    }
}
