//! Dense polynomials in two variables, and the matrices that evaluate and interpolate at fixed points.

use fastrand::Rng;
use sigbasis_arith::GaloisField;
use sigbasis_poly::Observer;
use sigbasis_univariate::Coefficients;

use super::dense::Univariate;
use crate::support::{Outcome, image_size};

/// Entries row by row. As a polynomial, it has a row for each power of `y`, and in that an entry for each power of `x`.
#[derive(Clone)]
pub(super) struct Matrix<F: GaloisField> {
    pub(super) width: usize,
    pub(super) entries: Coefficients<F>,
}

impl<F: GaloisField> Matrix<F> {
    pub(super) fn zero(ring: &Univariate<F>, height: usize, width: usize) -> Self {
        Self { width, entries: ring.zeros(height * width) }
    }

    pub(super) fn height(&self) -> usize {
        self.entries.len() / self.width
    }

    pub(super) fn row(&self, i: usize) -> &[F::Element] {
        &self.entries[i * self.width..][..self.width]
    }

    pub(super) fn rows(&self) -> std::slice::Chunks<'_, F::Element> {
        self.entries.chunks(self.width)
    }

    pub(super) fn rows_mut(&mut self) -> std::slice::ChunksMut<'_, F::Element> {
        self.entries.chunks_mut(self.width)
    }

    pub(super) fn column(&self, j: usize) -> Coefficients<F> {
        self.entries[j..].iter().step_by(self.width).cloned().collect()
    }

    pub(super) fn transposed(&self) -> Self {
        let mut entries = Vec::with_capacity(self.entries.len());
        (0..self.width).for_each(|j| entries.extend(self.rows().map(|row| row[j].clone())));
        Self { width: self.height(), entries }
    }

    /// Sets `sums` to the combination of the rows, as far as they and the `scalars` go.
    pub(super) fn combine_rows(&self, field: &F, sums: &mut [F::Element], scalars: &[F::Element]) {
        let len = if scalars.len() * self.width > self.entries.len() { self.height() } else { scalars.len() };
        field.combination(sums, &scalars[..len], &self.entries, self.width);
    }

    /// The dot product of each row with `vector`.
    pub(super) fn times(&self, field: &F, vector: &[F::Element]) -> Coefficients<F> {
        self.rows().map(|row| field.dot(row, vector)).collect()
    }

    /// Without the zero rows at the end.
    pub(super) fn trimmed(mut self, ring: &Univariate<F>) -> Self {
        self.entries.truncate(ring.significant(&self.entries).len().next_multiple_of(self.width));
        self
    }
}

/// Distinct points, with a row for each.
pub(super) struct Grid<F: GaloisField> {
    /// Its first powers.
    pub(super) powers: Matrix<F>,
    /// Lagrange's polynomial, which is 1 there and 0 at the others.
    pub(super) lagrange: Matrix<F>,
}

impl<F: GaloisField> Grid<F> {
    /// `count` random points, of which the field has more, with at least as many powers.
    pub(super) fn new(
        ring: &Univariate<F>,
        count: usize,
        powers: usize,
        rng: &mut Rng,
        observer: &mut Observer<'_>,
    ) -> Outcome<Self> {
        let field = &ring.field;
        ring.spend(24 * image_size(count as u64, powers as u64)?, observer)?;
        loop {
            let mut points = ring.powers(&ring.unit(rng), count);
            ring.scale(&mut points, &ring.unit(rng));
            let powers =
                Matrix { width: powers, entries: points.iter().flat_map(|point| ring.powers(point, powers)).collect() };
            let all = ring.with_roots(&points);
            let Some(scales) = ring.inverses(&powers.times(field, &ring.derivative(&all))) else { continue };
            // Divides by each `x - point`, all at once.
            let (mut quotients, mut current) = (Matrix::zero(ring, count, count), ring.zeros(count));
            for (row, c) in quotients.rows_mut().zip(&all[1..]).rev() {
                field.multiply_each(&mut current, &points);
                field.combine(&field.one(), &mut current, c, &scales);
                row.clone_from_slice(&current);
            }
            return Ok(Self { powers, lagrange: quotients.transposed() });
        }
    }
}
