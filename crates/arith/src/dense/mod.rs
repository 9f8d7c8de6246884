//! Dot products of dense vectors, and a dense matrix times a vector.

#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "SIMD")]
mod avx2;
mod panels;
mod residues;
mod small;

use crate::map_in_parallel;
use num_bigint::BigUint;

use self::residues::ResidueMatrix;
use crate::{BigPrime, Field, InstructionSet, Montgomery, Rationals, SmallPrime, Words};

/// Reducing a sum of unreduced products costs as much as three reduced ones.
const FEW_PRODUCTS: usize = 5;
/// Turning a vector into residues costs as much as multiplying it with about so many rows.
const FEW_ROWS: usize = 12;
/// The products of words in a part of a long dot product, which stays in the first-level cache.
const PART: usize = 1 << 12;

/// A field with its fastest way to sum products.
pub trait DotProduct: Words {
    /// How many entries [`Self::dot`] takes in the time of one [`Field::add_product`].
    const DOT_SPEEDUP: usize = 1;

    /// The sum of `a[i] * b[i]`, as far as both go.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        plain_dot(self, a.iter().zip(b))
    }

    /// The sum of `values[i] * vector[positions[i]]`, as far as both go.
    #[inline]
    fn sparse_dot(&self, values: &[Self::Element], positions: &[u32], vector: &[Self::Element]) -> Self::Element {
        plain_dot(self, values.iter().zip(positions.iter().map(|&at| &vector[at as usize])))
    }

    /// The map from a vector to its dot product with each row. A row may leave out its trailing zeros.
    fn matrix(&self, rows: Vec<&[Self::Element]>) -> impl Fn(&[Self::Element]) -> Vec<Self::Element> {
        move |vector| row_by_row(self, &rows, vector)
    }
}

#[inline(always)]
fn plain_dot<'a, F: Field>(field: &F, pairs: impl Iterator<Item = (&'a F::Element, &'a F::Element)>) -> F::Element {
    let mut sum = field.zero();
    pairs.for_each(|(a, b)| field.add_product(&mut sum, a, b));
    sum
}

fn row_by_row<F: DotProduct>(field: &F, rows: &[&[F::Element]], vector: &[F::Element]) -> Vec<F::Element> {
    map_in_parallel(rows, 16, |row| field.dot(row, vector))
}

impl DotProduct for SmallPrime {
    const DOT_SPEEDUP: usize = 16;

    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        small::dot(*self, a, b)
    }

    #[inline]
    fn sparse_dot(&self, values: &[u32], positions: &[u32], vector: &[u32]) -> u32 {
        let products = values.iter().zip(positions).map(|(&a, &at)| u64::from(a) * u64::from(vector[at as usize]));
        // Fewer than 2^32 products below 2^62: the upper word is below 2^30.
        let sum: u128 = products.map(u128::from).sum();
        if self.prime() <= 1 << 16 {
            return self.reduce(sum as u64);
        }
        self.reduce(u64::from(self.reduce((sum >> 32) as u64)) << 32 | u64::from(sum as u32))
    }

    fn matrix(&self, rows: Vec<&[u32]>) -> impl Fn(&[u32]) -> Vec<u32> {
        let matrix = small::DenseMatrix::new(*self, rows);
        move |vector| matrix.times(vector)
    }
}

impl<const N: usize> DotProduct for Montgomery<N> {
    const DOT_SPEEDUP: usize = 3;

    fn dot(&self, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        if a.len().min(b.len()) < FEW_PRODUCTS {
            return plain_dot(self, a.iter().zip(b));
        }
        let parts = a.chunks(PART / N / N).zip(b.chunks(PART / N / N));
        parts.fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.sum_of_products(a.iter().zip(b))))
    }

    #[inline]
    fn sparse_dot(&self, values: &[[u64; N]], positions: &[u32], vector: &[[u64; N]]) -> [u64; N] {
        let pairs = values.iter().zip(positions.iter().map(|&at| &vector[at as usize]));
        if pairs.len() < FEW_PRODUCTS { plain_dot(self, pairs) } else { self.sum_of_products(pairs) }
    }

    fn matrix(&self, rows: Vec<&[[u64; N]]>) -> impl Fn(&[[u64; N]]) -> Vec<[u64; N]> {
        let residues =
            (N > 1 && rows.len() >= FEW_ROWS).then(|| ResidueMatrix::new(self, &rows, InstructionSet::selected()));
        move |vector| residues.as_ref().map_or_else(|| row_by_row(self, &rows, vector), |matrix| matrix.times(vector))
    }
}

impl DotProduct for BigPrime {
    const DOT_SPEEDUP: usize = 3;

    fn dot(&self, a: &[BigUint], b: &[BigUint]) -> BigUint {
        self.integer(&a.iter().zip(b).map(|(a, b)| a * b).sum::<BigUint>().into())
    }

    fn matrix(&self, rows: Vec<&[BigUint]>) -> impl Fn(&[BigUint]) -> Vec<BigUint> {
        let residues = (rows.len() >= FEW_ROWS).then(|| ResidueMatrix::new(self, &rows, InstructionSet::selected()));
        move |vector| residues.as_ref().map_or_else(|| row_by_row(self, &rows, vector), |matrix| matrix.times(vector))
    }
}

impl DotProduct for Rationals {}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    /// On random elements, and on the largest.
    fn products_are_the_plain_ones<F: DotProduct>(field: &F) {
        let mut rng = fastrand::Rng::with_seed(1);
        let words = field.characteristic().bits() / 64 + 2;
        for (len, is_extreme) in [(0, false), (4, false), (70, false), (300, true)] {
            let mut random = || field.integer(&(0..words).fold(BigInt::ZERO, |n, _| (n << 64) + rng.u64(..)));
            let [a, b] = [(); 2].map(|()| -> Vec<_> {
                (0..len).map(|_| if is_extreme { field.neg(&field.one()) } else { random() }).collect()
            });
            let rows: Vec<_> = (1..=FEW_ROWS).map(|part| &a[..len / part]).collect();
            let expected: Vec<_> = rows.iter().map(|row| plain_dot(field, row.iter().zip(&b))).collect();
            assert_eq!(row_by_row(field, &rows, &b), expected);
            assert_eq!(field.sparse_dot(&a, &(0..len as u32).collect::<Vec<_>>(), &b), expected[0]);
            assert_eq!(ResidueMatrix::new(field, &rows, InstructionSet::Portable).times(&b), expected);
            assert_eq!(field.matrix(rows)(&b), expected);
        }
    }

    #[test]
    fn long_primes_at_the_edge_of_each_width_give_the_plain_products() {
        for (bits, offset) in [(31, 11), (64, -59), (64, 13), (127, -1), (256, -189), (256, 297), (1279, -1)] {
            let p = BigUint::try_from((BigInt::from(1) << bits) + offset).unwrap();
            Montgomery::<1>::new(&p).iter().for_each(products_are_the_plain_ones);
            Montgomery::<4>::new(&p).iter().for_each(products_are_the_plain_ones);
            products_are_the_plain_ones(&BigPrime::new(p));
        }
    }
}
