//! Images of sparse polynomials in one or two variables.
//!
//! Each variable is first multiplied by its coordinate in a random point. Then 1 is a random value for every variable,
//! and to set a variable to 1 is only to add up terms.

use sigbasis_arith::GaloisField;
use sigbasis_poly::Observer;
use sigbasis_univariate::Coefficients;

use super::dense::Univariate;
use super::grid::Matrix;
use crate::support::{Outcome, Support, image_size};

/// The polynomials of a [`Support`], with their variables scaled.
pub(crate) struct Images<'a, F: GaloisField> {
    pub(crate) ring: &'a Univariate<F>,
    pub(crate) support: &'a Support,
    /// It has no zero.
    pub(super) point: Coefficients<F>,
    /// For each polynomial, the value of each term at the point.
    pub(super) values: Vec<Coefficients<F>>,
}

impl<'a, F: GaloisField> Images<'a, F> {
    /// Given the coefficients of each polynomial.
    pub(crate) fn new(
        ring: &'a Univariate<F>,
        support: &'a Support,
        mut values: Vec<Coefficients<F>>,
        point: Coefficients<F>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Self> {
        for (v, a) in point.iter().enumerate().filter(|(_, a)| **a != ring.field.one()) {
            ring.spend(8 * support.terms(), observer)?;
            let powers = ring.powers(a, image_size(support.highest(v), 0)?);
            for (i, values) in values.iter_mut().enumerate() {
                multiply_by_powers(&ring.field, values, &powers, support.column(i, v), 1);
            }
        }
        Ok(Self { ring, support, point, values })
    }

    /// Polynomial `i`, with all variables but `v` set to 1.
    pub(crate) fn univariate(&self, i: usize, v: usize) -> Outcome<Coefficients<F>> {
        let mut image = self.ring.zeros(image_size(self.support.degree(i, v), 0)?);
        for (value, &e) in self.values[i].iter().zip(self.support.column(i, v)) {
            image[e as usize] = self.ring.field.add(&image[e as usize], value);
        }
        Ok(self.ring.trimmed(image))
    }
}

/// Multiplies each of `values` by the power that every `stride`-th of `exponents` names.
pub(super) fn multiply_by_powers<F: GaloisField>(
    field: &F,
    values: &mut [F::Element],
    powers: &[F::Element],
    exponents: &[u64],
    stride: usize,
) {
    let is_word = size_of::<F::Element>() == 8;
    for (t, value) in values.iter_mut().enumerate() {
        // For words, a branch costs more than a product.
        if is_word || exponents[t * stride] > 0 {
            *value = field.mul(value, &powers[exponents[t * stride] as usize]);
        }
    }
}

/// The images of a polynomial at the powers of a point, in turn. From one to the next, each term is multiplied by a ratio.
/// With the first powers of the ratios at hand, an image takes only dot products.
pub(super) struct Progression<F: GaloisField> {
    values: Coefficients<F>,
    /// The ratios, their squares, and so on.
    powers: Vec<Coefficients<F>>,
    /// The power that the next image takes.
    next: usize,
    /// For each run of terms, the entry of the image that it adds up to, and its end.
    runs: Vec<(usize, usize)>,
    pub(super) image: Matrix<F>,
}

impl<F: GaloisField> Progression<F> {
    /// For about `count` images, the first of which has the `values` themselves. They go into a matrix of zeros.
    pub(super) fn new(
        field: &F,
        [values, ratios]: [Coefficients<F>; 2],
        runs: Vec<(usize, usize)>,
        image: Matrix<F>,
        count: usize,
    ) -> Self {
        let (mut powers, most) = (vec![ratios], if values.len() < 2 * runs.len() { 1 } else { count.isqrt().min(16) });
        while powers.len() < most {
            let mut power = powers[powers.len() - 1].clone();
            field.multiply_each(&mut power, &powers[0]);
            powers.push(power);
        }
        Self { values, powers, next: 0, runs, image }
    }

    /// Makes the next image.
    pub(super) fn advance(&mut self, ring: &Univariate<F>, observer: &mut Observer<'_>) -> Outcome<()> {
        let (field, mut start) = (&ring.field, 0);
        ring.spend(2 * self.values.len() + 20 * self.runs.len(), observer)?;
        if self.next > self.powers.len() || (self.next == 1 && self.powers.len() == 1) {
            field.multiply_each(&mut self.values, &self.powers[self.powers.len() - 1]);
            self.next -= self.powers.len();
        }
        for &(entry, end) in &self.runs {
            self.image.entries[entry] = match (self.next, &self.values[start..end]) {
                (0, values) => values[1..].iter().fold(values[0].clone(), |sum, value| field.add(&sum, value)),
                (power, values) => field.dot(values, &self.powers[power - 1][start..end]),
            };
            start = end;
        }
        self.next += 1;
        Ok(())
    }
}
