//! Gaussian elimination on a few short rows.

use sigbasis_arith::GaloisField;
use sigbasis_univariate::Coefficients;

use super::dense::Univariate;

/// Rows in reduced echelon form, each with the place of its first nonzero entry, which is 1.
pub(super) struct Echelon<F: GaloisField>(pub(super) Vec<(usize, Coefficients<F>)>);

impl<F: GaloisField> Echelon<F> {
    pub(super) fn insert(&mut self, ring: &Univariate<F>, mut row: Coefficients<F>) {
        let field = &ring.field;
        let eliminate = |row: &mut Coefficients<F>, pivot: usize, other: &[F::Element]| {
            if !field.is_zero(&row[pivot]) {
                let factor = field.neg(&row[pivot]);
                ring.add_multiple(row, &factor, other);
            }
        };
        self.0.iter().for_each(|(pivot, other)| eliminate(&mut row, *pivot, other));
        let Some(pivot) = row.iter().position(|c| !field.is_zero(c)) else { return };
        let inverse = field.inverse(&row[pivot]);
        ring.scale(&mut row, &inverse);
        self.0.iter_mut().for_each(|(_, other)| eliminate(other, pivot, &row));
        self.0.push((pivot, row));
    }

    /// For each unknown, the first one that has the same value in every solution.
    pub(super) fn classes(&self, field: &F, unknowns: usize) -> Vec<usize> {
        // Each unknown as minus a combination of the free ones.
        let free = |i| (0..unknowns).map(|j| if i == j { field.neg(&field.one()) } else { field.zero() }).collect();
        let mut combinations: Vec<Coefficients<F>> = (0..unknowns).map(free).collect();
        for (pivot, row) in &self.0 {
            combinations[*pivot].clone_from(row);
            combinations[*pivot][*pivot] = field.zero();
        }
        (0..unknowns).map(|i| (0..i).find(|&j| combinations[i] == combinations[j]).unwrap_or(i)).collect()
    }
}
