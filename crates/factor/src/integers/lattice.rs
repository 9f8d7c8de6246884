//! Lattice reduction (Lenstra, Lenstra and Lovász 1982) that drops the vectors which no short vector needs.
//!
//! The basis is exact, in floats that hold integers. Its triangular form is rounded, and only guides the steps. A vector is
//! dropped on a proof that allows for all rounding.

use sigbasis_arith::{InstructionSet, Meter, Simd, Vectorized};
use sigbasis_poly::Observer;

use crate::support::Outcome;

/// Lovász's constant. A weak reduction is quicker, and the next bits make up for it.
const DELTA: f64 = 0.75;
/// Floats hold sums of integers below this exactly.
const EXACT: f64 = (1u64 << 52) as f64;

pub(super) struct Lattice {
    pub(super) vectors: Vec<Vec<f64>>,
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let len = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest), mut sums) = (a[..len].as_chunks::<8>(), b[..len].as_chunks::<8>(), [0.0; 8]);
    for (a, b) in a.iter().zip(b) {
        (0..8).for_each(|i| sums[i] += a[i] * b[i]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

#[inline(always)]
fn subtract(a: &mut [f64], factor: f64, b: &[f64]) {
    for (a, b) in a.iter_mut().zip(b) {
        *a -= factor * b;
    }
}

fn largest(a: &[f64]) -> f64 {
    a.iter().fold(0.0, |largest, entry| entry.abs().max(largest))
}

/// A reduction under way.
struct Reduction<'a> {
    vectors: &'a mut Vec<Vec<f64>>,
    /// Each vector in an orthonormal basis, of which it needs only as many as its own position.
    triangle: Vec<Vec<f64>>,
    /// For each vector, a bound on its entries.
    sizes: Vec<f64>,
    /// Those before this position are reduced.
    position: usize,
    is_exact: bool,
}

impl Reduction<'_> {
    /// Modified Gram–Schmidt.
    fn orthogonalise(&mut self) {
        let mut units: Vec<Vec<f64>> = Vec::new();
        self.triangle = vec![vec![0.0; self.vectors.len()]; self.vectors.len()];
        for (vector, row) in self.vectors.iter().zip(&mut self.triangle) {
            let mut rest = vector.clone();
            for (unit, coordinate) in units.iter().zip(&mut *row) {
                *coordinate = dot(&rest, unit);
                subtract(&mut rest, *coordinate, unit);
            }
            let length = dot(&rest, &rest).sqrt().max(f64::EPSILON);
            row[units.len()] = length;
            units.push(rest.iter().map(|entry| entry / length).collect());
        }
    }

    /// Takes the nearest multiple of vector `j` from the later `k`.
    #[inline(always)]
    fn shorten(&mut self, k: usize, j: usize) {
        if self.triangle[k][j].abs() <= 0.51 * self.triangle[j][j].abs() {
            return;
        }
        let factor = (self.triangle[k][j] / self.triangle[j][j]).round_ties_even();
        if self.sizes[k] + factor.abs() * self.sizes[j] >= EXACT {
            [j, k].into_iter().for_each(|i| self.sizes[i] = largest(&self.vectors[i]));
        }
        self.sizes[k] += factor.abs() * self.sizes[j];
        self.is_exact &= self.sizes[k] < EXACT;
        let ((vectors, vector), (rows, row)) = (self.vectors.split_at_mut(k), self.triangle.split_at_mut(k));
        subtract(&mut vector[0], factor, &vectors[j]);
        subtract(&mut row[0], factor, &rows[j][..=j]);
    }

    /// One step of the algorithm. An exchange is followed by a rotation, which makes the form triangular again.
    #[inline(always)]
    fn step(&mut self) {
        let k = self.position;
        self.shorten(k, k - 1);
        let (before, [a, b]) = (self.triangle[k - 1][k - 1], [self.triangle[k][k - 1], self.triangle[k][k]]);
        if a * a + b * b >= DELTA * before * before {
            for j in (0..k - 1).rev() {
                self.shorten(k, j);
            }
            return self.position += 1;
        }
        self.vectors.swap(k - 1, k);
        self.triangle.swap(k - 1, k);
        self.sizes.swap(k - 1, k);
        let length = (a * a + b * b).sqrt();
        let (cosine, sine) = (a / length, b / length);
        for row in &mut self.triangle[k - 1..] {
            (row[k - 1], row[k]) = (cosine * row[k - 1] + sine * row[k], cosine * row[k] - sine * row[k - 1]);
        }
        (self.triangle[k - 1][k], self.position) = (0.0, 1.max(k - 1));
    }

    /// Whether each diagonal entry is proved to be at most 1.02 times the distance of its vector from the span of those
    /// before it. Some triangular matrix, with the inverses of those entries on its diagonal, has to make the vectors nearly
    /// orthonormal. Then no singular value of the product is below 0.98, and so none of its distances.
    fn is_certain(&self) -> bool {
        let (count, mut inverse, mut units) = (self.vectors.len(), Vec::<Vec<f64>>::new(), Vec::<Vec<f64>>::new());
        let (mut inverse_square, mut square, mut error) = (0.0, 0.0, 0.0);
        for (i, (row, vector)) in self.triangle.iter().zip(&*self.vectors).enumerate() {
            let (mut weights, mut unit) = (vec![0.0; i + 1], vec![0.0; vector.len()]);
            inverse.iter().zip(row).for_each(|(earlier, entry)| subtract(&mut weights, entry / row[i], earlier));
            weights[i] = 1.0 / row[i];
            weights.iter().zip(&*self.vectors).for_each(|(weight, vector)| subtract(&mut unit, -weight, vector));
            error += (dot(&unit, &unit) - 1.0).powi(2)
                + units.iter().map(|other| 2.0 * dot(&unit, other).powi(2)).sum::<f64>();
            (inverse_square, square) = (inverse_square + dot(&weights, &weights), square + dot(vector, vector));
            inverse.push(weights);
            units.push(unit);
        }
        // The second bounds the rounding errors of the product (Higham, "Accuracy and stability", section 3.5).
        error.sqrt() < 0.01 && count as f64 * f64::EPSILON * (inverse_square * square).sqrt() < 0.01
    }
}

/// So many steps, or as many as are left.
struct Steps<'a, 'b>(&'a mut Reduction<'b>, usize);

impl Vectorized for Steps<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Self(reduction, count) = self;
        for _ in 0..count {
            if reduction.position >= reduction.vectors.len() {
                break;
            }
            reduction.step();
        }
    }
}

impl Lattice {
    pub(super) fn diagonal(count: usize, entry: f64) -> Self {
        Self { vectors: (0..count).map(|i| (0..count).map(|j| if i == j { entry } else { 0.0 }).collect()).collect() }
    }

    /// Appends a zero to each vector, and tells its position.
    pub(super) fn add_coordinate(&mut self) -> usize {
        self.vectors.iter_mut().for_each(|vector| vector.push(0.0));
        self.vectors[0].len() - 1
    }

    /// Reduces the basis, and keeps a sublattice with all vectors whose square is at most `longest_square`. If an entry has
    /// outgrown the floats, the basis is lost, and the answer is `false`.
    pub(super) fn reduce(&mut self, longest_square: f64, observer: &mut Observer<'_>) -> Outcome<bool> {
        let sizes: Vec<_> = self.vectors.iter().map(|vector| largest(vector)).collect();
        let (count, is_exact) = (sizes.len(), largest(&sizes) < EXACT);
        let mut reduction =
            Reduction { vectors: &mut self.vectors, triangle: Vec::new(), sizes, position: 1, is_exact };
        // If the first pass has lost too much precision, the second starts from short vectors.
        for _ in 0..2 {
            observer.spend((count * count * reduction.vectors[0].len()) as u64 / 2)?;
            reduction.orthogonalise();
            reduction.position = 1;
            while reduction.position < count && reduction.is_exact {
                observer.spend(2 * (count * count) as u64)?;
                InstructionSet::selected().run(Steps(&mut reduction, count));
            }
            let is_needed = |&i: &usize| reduction.triangle[i][i].powi(2) <= 1.05 * longest_square;
            let needed = (0..count).rfind(is_needed).map_or(1, |last| last + 1);
            if needed == count || !reduction.is_exact || reduction.is_certain() {
                reduction.vectors.truncate(needed);
                break;
            }
        }
        Ok(reduction.is_exact)
    }
}
