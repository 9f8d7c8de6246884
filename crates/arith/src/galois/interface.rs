//! What the fields GF(p^k) have in common.

use crate::{DotProduct, Field, FiniteField};

/// GF(p)\[w\] modulo an irreducible polynomial, or GF(p) itself. [`crate::Words`] gives the coordinates of its elements.
pub trait GaloisField: FiniteField + DotProduct {
    /// This prime field with a root of `modulus`, unless its elements do not fit the type. The coefficients ascend to 1.
    /// The caller has made sure that it is irreducible, and of degree 2 at least.
    fn extension(&self, modulus: &[Self::Element]) -> Option<Self>;

    /// The polynomial that [`Self::extension`] was given. A prime field has none.
    fn modulus(&self) -> &[Self::Element];

    /// A word that equal elements share, and others rarely.
    fn fingerprint(&self, a: &Self::Element) -> u64;

    /// What [`Field::inverse`] costs, in products.
    fn inversion_cost(&self) -> usize;

    /// `a[i] = s * a[i] + t * b[i]`, as far as both go.
    fn combine(&self, s: &Self::Element, a: &mut [Self::Element], t: &Self::Element, b: &[Self::Element]);

    /// `a[i] *= b[i]`, as far as both go.
    fn multiply_each(&self, a: &mut [Self::Element], b: &[Self::Element]);

    /// Sets `sums[j]` to the sum of `scalars[i] * rows[i * stride + j]`. Rows may overlap.
    fn combination(&self, sums: &mut [Self::Element], scalars: &[Self::Element], rows: &[Self::Element], stride: usize);

    /// The product of two long polynomials, lowest coefficient first, if this field has a better way than transforms.
    fn packed_product(&self, _: &[Self::Element], _: &[Self::Element]) -> Option<Vec<Self::Element>> {
        None
    }
}

/// The inverse of a nonzero `a` modulo an irreducible polynomial, by Euclid's algorithm.
pub fn inverse_modulo<F: Field>(field: &F, a: Vec<F::Element>, modulus: &[F::Element]) -> Vec<F::Element> {
    let trim = |f: &mut Vec<F::Element>| while f.pop_if(|c| field.is_zero(c)).is_some() {};
    // In both pairs, the first is the second times `a`.
    let (mut previous, mut current) = ([modulus.to_vec(), Vec::new()], [a, vec![field.one()]]);
    trim(&mut current[0]);
    loop {
        let scale = field.inverse(current[0].last().expect("the modulus is irreducible"));
        if current[0].len() == 1 {
            return current[1].iter().map(|c| field.mul(c, &scale)).collect();
        }
        while let Some(shift) = previous[0].len().checked_sub(current[0].len()) {
            let factor = field.neg(&field.mul(&previous[0][previous[0].len() - 1], &scale));
            for (sum, f) in previous.iter_mut().zip(&current) {
                sum.resize(sum.len().max(shift + f.len()), field.zero());
                sum[shift..].iter_mut().zip(f).for_each(|(sum, c)| field.add_product(sum, &factor, c));
                trim(sum);
            }
        }
        std::mem::swap(&mut previous, &mut current);
    }
}

/// The arithmetic of a field whose elements are words, with 0 for zero and 1 for one.
pub(super) trait Arithmetic {
    fn add(&self, a: u64, b: u64) -> u64;
    fn neg(&self, a: u64) -> u64;
    fn mul(&self, a: u64, b: u64) -> u64;
    fn inverse(&self, a: u64) -> u64;
    fn sum_of_products(&self, pairs: impl ExactSizeIterator<Item = (u64, u64)>) -> u64;

    fn combine(&self, s: u64, a: &mut [u64], t: u64, b: &[u64]) {
        for (a, &b) in a.iter_mut().zip(b) {
            *a = self.add(if s == 1 { *a } else { self.mul(s, *a) }, self.mul(t, b));
        }
    }
}
