//! Which factors of `f(x, 0)` belong to one factor of `f(x, y)`, by linear algebra (Belabas, van Hoeij, Klüners and Steel,
//! "Factoring polynomials over global fields", 2009; Lecerf 2010).
//!
//! For a true factor `g`, the series `f g' / g` is a polynomial, of no higher degree in `y` than `f`. It is the sum of those
//! of the lifted factors in `g`. So its higher terms give linear equations, which each true factor solves with zeros and
//! ones. Two lifted factors that are equal in all solutions are thereby proved to lie in the same true factor.

use fastrand::Rng;
use sigbasis_arith::GaloisField;
use sigbasis_poly::Observer;
use sigbasis_univariate::Coefficients;

use super::grid::Matrix;
use super::hensel::{Hensel, shifted};
use super::linear::Echelon;
use crate::support::Outcome;

pub(super) enum Recombination<F: GaloisField> {
    /// Each factor has become a true one, in the shifted variable.
    Lifted(Vec<Matrix<F>>),
    /// For each factor, the first that is in the same true factor. Some are not their own.
    Merged(Vec<usize>),
    Unlucky,
}

impl<F: GaloisField> Hensel<'_, F> {
    /// Given the monic `factors` of `f` at `y = 1`. If they are `doubted`, a cheap test comes before the lifting.
    pub(super) fn recombine(
        &self,
        f: &Matrix<F>,
        factors: &[Coefficients<F>],
        doubted: bool,
        rng: &mut Rng,
        observer: &mut Observer<'_>,
    ) -> Outcome<Recombination<F>> {
        let (ring, field, f) = (self.ring, &self.ring.field, &f.clone().trimmed(self.ring));
        let (rows, count, mut equations) = (f.height(), factors.len(), Echelon(Vec::new()));
        let first_trace = self.trace_bound(f) + 1;
        let short = (doubted && first_trace + count + 1 < rows).then_some(first_trace + count + 1);
        for (round, height) in short.into_iter().chain((0..).map(|round| rows + (2 << (2 * round)))).enumerate() {
            let f = &shifted(ring, f, &field.one(), height, observer)?;
            let Some(series) = self.lift(f, factors, observer)? else { break };
            let leading = ring.trimmed(f.column(f.width - 1));
            if height > rows {
                if let Some(lifted) = self.true_factors(&series, &leading, rows, rng, observer)? {
                    return Ok(Recombination::Lifted(lifted));
                }
                // With a content, the degrees would never add up.
                let mixed = f.times(field, &ring.powers(&ring.unit(rng), f.width));
                if ring.gcd(&leading, &mixed, observer)?.len() > 1 {
                    break;
                }
            }
            let mut add = |columns: Vec<Coefficients<F>>, observer: &mut Observer<'_>| {
                let columns = Matrix::<F> { width: columns[0].len(), entries: columns.concat() };
                (0..columns.width).try_for_each(|k| {
                    equations.insert(ring, columns.column(k));
                    ring.spend(count * count, observer)
                })
            };
            let trace =
                |g: &Matrix<F>| ring.partial_product(&leading, &g.column(g.width - 2), first_trace..height, observer);
            add(series.iter().map(trace).collect::<Outcome<_>>()?, observer)?;
            for _ in 0..if height > rows { count / (height - rows) + 1 + round } else { 0 } {
                if let Some(columns) = self.logarithmic_derivatives(f, &series, rows, rng, observer)? {
                    add(columns, observer)?;
                }
            }
            let classes = equations.classes(field, count);
            if classes.iter().enumerate().any(|(i, &class)| class != i) {
                return Ok(Recombination::Merged(classes));
            } else if round >= 2 && height > 2 * rows * f.width {
                // At this precision the equations have no other solutions, so the points were bad.
                break;
            }
        }
        Ok(Recombination::Unlucky)
    }

    /// A bound on the degree of the leading coefficient times a sum of roots. Newton's polygon tells how fast roots grow.
    fn trace_bound(&self, f: &Matrix<F>) -> usize {
        let degree = |j| f.rows().rposition(|row| !self.ring.field.is_zero(&row[j])).unwrap_or(0);
        let leading = degree(f.width - 1);
        leading + (1..f.width).map(|i| degree(f.width - 1 - i).saturating_sub(leading) / i).max().unwrap_or(0)
    }

    /// The primitive polynomials of the `series`, if their degrees and their leading coefficients' add up to those of `f`.
    fn true_factors(
        &self,
        series: &[Matrix<F>],
        leading: &[F::Element],
        rows: usize,
        rng: &mut Rng,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Vec<Matrix<F>>>> {
        let (mut factors, mut degrees) = (Vec::new(), [0, 0]);
        for series in series {
            let g = self.primitive(series, leading, rng, observer)?;
            degrees =
                [degrees[0] + g.height() - 1, degrees[1] + self.ring.significant(&g.column(g.width - 1)).len() - 1];
            if degrees[0] >= rows {
                return Ok(None);
            }
            factors.push(g);
        }
        Ok((degrees == [rows - 1, leading.len() - 1]).then_some(factors))
    }

    /// For each `g`, the terms from `start` on of `f g' / g` at a random `x`, unless that is a root at `y = 0`.
    fn logarithmic_derivatives(
        &self,
        f: &Matrix<F>,
        series: &[Matrix<F>],
        start: usize,
        rng: &mut Rng,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Vec<Coefficients<F>>>> {
        let (ring, field, height) = (self.ring, &self.ring.field, f.height());
        let powers = ring.powers(&ring.unit(rng), f.width);
        // The slopes of the powers of `x`, from the first on.
        let (whole, slopes) = (f.times(field, &powers), ring.derivative(&[&[field.zero()], &powers[..]].concat()));
        if field.is_zero(&whole[0]) {
            return Ok(None);
        }
        let mut columns = Vec::new();
        for g in series {
            let cofactor = ring.series_quotient(&whole, &g.times(field, &powers), height, observer)?;
            let derivative: Vec<_> = g.rows().map(|row| field.dot(&row[1..], &slopes)).collect();
            columns.push(ring.partial_product(&cofactor, &derivative, start..height, observer)?);
        }
        Ok(Some(columns))
    }
}
