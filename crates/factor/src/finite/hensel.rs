//! Hensel lifting in two variables, one power of `y` at a time, with the products taken at points in `x`. That is cubic in
//! the degrees (Monagan and Paluck, "Linear Hensel lifting for Z_p\[x,y\] for n factors with cubic cost", 2022).

use fastrand::Rng;
use sigbasis_arith::GaloisField;
use sigbasis_poly::Observer;
use sigbasis_univariate::Coefficients;

use super::dense::Univariate;
use super::grid::{Grid, Matrix};
use crate::support::Outcome;

/// Lifts the factors of polynomials of one degree in `x`.
pub(super) struct Hensel<'a, F: GaloisField> {
    pub(super) ring: &'a Univariate<F>,
    /// For one more point than the degree: a row for each power.
    powers: Matrix<F>,
    lagrange: Matrix<F>,
}

/// The first `height` rows of `f(x, y + by)`.
pub(super) fn shifted<F: GaloisField>(
    ring: &Univariate<F>,
    f: &Matrix<F>,
    by: &F::Element,
    height: usize,
    observer: &mut Observer<'_>,
) -> Outcome<Matrix<F>> {
    let (field, len) = (&ring.field, f.height());
    // For row `k`: the coefficients of `y^k` in the powers of `y + by` from the k-th on.
    let (mut shifted, mut binomials) = (Matrix::zero(ring, height, f.width), vec![field.one(); len]);
    let signs = (*by != field.one()).then(|| ring.powers(by, len));
    let mut scalars = Vec::new();
    for (k, row) in shifted.rows_mut().enumerate().take(len) {
        ring.spend((len - k) * (f.width + 4), observer)?;
        scalars.clone_from(&binomials);
        signs.iter().for_each(|signs| field.multiply_each(&mut scalars, signs));
        field.combination(row, &scalars, &f.entries[k * f.width..], f.width);
        binomials.pop();
        (1..binomials.len()).for_each(|i| binomials[i] = field.add(&binomials[i], &binomials[i - 1]));
    }
    Ok(shifted)
}

impl<'a, F: GaloisField> Hensel<'a, F> {
    pub(super) fn new(
        ring: &'a Univariate<F>,
        degree: usize,
        rng: &mut Rng,
        observer: &mut Observer<'_>,
    ) -> Outcome<Self> {
        let Grid { powers, lagrange } = Grid::new(ring, degree + 1, degree + 1, rng, observer)?;
        Ok(Self { ring, powers: powers.transposed(), lagrange })
    }

    /// The map from an error `e` to the corrections of the `factors`, end to end: the numerators of the partial fractions of
    /// `e / product`. There is none unless the factors are coprime.
    fn corrections(
        &self,
        product: &[F::Element],
        factors: &[Coefficients<F>],
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Matrix<F>>> {
        let (ring, field, degree) = (self.ring, &self.ring.field, product.len() - 1);
        let (mut matrix, mut start) = (Matrix::zero(ring, degree, degree), 0);
        for factor in factors {
            let (cofactor, len) = (ring.quotient(product, factor, observer)?, factor.len() - 1);
            let Some(inverse) = ring.inverse_modulo(&cofactor, factor, observer)? else { return Ok(None) };
            // A window moves down this, and so multiplies by `x`.
            let mut window = ring.zeros(degree + len);
            window[degree..][..inverse.len()].clone_from_slice(&inverse);
            for (row, at) in matrix.rows_mut().zip((0..degree).rev()) {
                row[start..][..len].clone_from_slice(&window[at + 1..][..len]);
                let top = field.neg(&window[at + len]);
                field.combine(&field.one(), &mut window[at..at + len], &top, factor);
            }
            start += len;
        }
        Ok(Some(matrix))
    }

    /// The monic factors of `f` as series in `y`, with as many rows as `f` has, given the monic `factors` at `y = 0`.
    pub(super) fn lift(
        &self,
        f: &Matrix<F>,
        factors: &[Coefficients<F>],
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Vec<Matrix<F>>>> {
        let (ring, field, (points, height)) = (self.ring, &self.ring.field, (f.width, f.height()));
        let Some(corrections) = self.corrections(f.row(0), factors, observer)? else { return Ok(None) };
        let leading = ring.trimmed(f.column(points - 1));
        let mut series: Vec<_> = factors.iter().map(|factor| Matrix::zero(ring, height, factor.len())).collect();
        // A row for each point. It holds the series of a factor there, backwards, or of the leading coefficient times the
        // factors up to that one. `starts` has the first terms of both, at all points.
        let mut values = vec![Matrix::zero(ring, points, height); factors.len()];
        let (mut products, mut starts) = (values[1..].to_vec(), Vec::new());
        let (mut sums, mut change, mut value) = (ring.zeros(points), ring.zeros(points), ring.zeros(points));
        let (mut error, mut correction, minus_one) =
            (ring.zeros(points - 1), ring.zeros(points - 1), field.neg(&field.one()));
        sums.fill(leading[0].clone());
        for (i, factor) in factors.iter().enumerate() {
            series[i].entries[..factor.len()].clone_from_slice(factor);
            self.powers.combine_rows(field, &mut value, factor);
            values[i].rows_mut().zip(&value).for_each(|(row, c)| row[height - 1] = c.clone());
            starts.push([sums.clone(), value.clone()]);
            field.multiply_each(&mut sums, &value);
        }
        for k in 1..height {
            ring.spend(points * (3 * points + factors.len() * (k + 40)), observer)?;
            // Term `k` of the products, while that of each factor is still zero.
            for (point, sum) in sums.iter_mut().enumerate() {
                for i in 0..factors.len() {
                    let before = if i == 0 { &leading[1..] } else { &products[i - 1].row(point)[1..] };
                    *sum = field.dot(before, &values[i].row(point)[height - k..]);
                    products
                        .get_mut(i)
                        .into_iter()
                        .for_each(|product| product.entries[point * height + k] = sum.clone());
                }
            }
            self.lagrange.combine_rows(field, &mut error, &sums);
            field.combine(&minus_one, &mut error, &field.one(), f.row(k));
            corrections.combine_rows(field, &mut correction, &error);
            change.fill(field.zero());
            let mut rest = &correction[..];
            for (i, (factor, [product_start, own_start])) in series.iter_mut().zip(&starts).enumerate() {
                let own;
                (own, rest) = rest.split_at(factor.width - 1);
                factor.entries[k * factor.width..][..own.len()].clone_from_slice(own);
                self.powers.combine_rows(field, &mut value, own);
                values[i].rows_mut().zip(&value).for_each(|(row, c)| row[height - 1 - k] = c.clone());
                let Some(product) = products.get_mut(i) else { break };
                if i > 0 {
                    field.multiply_each(&mut change, own_start);
                }
                field.multiply_each(&mut value, product_start);
                field.combine(&field.one(), &mut change, &field.one(), &value);
                product.rows_mut().zip(&change).for_each(|(row, c)| row[k] = field.add(&row[k], c));
            }
        }
        Ok(Some(series))
    }

    /// The polynomial with no content that a monic `series` is a multiple of, given a multiple of its `leading`
    /// coefficient. The series has more rows than the product of the two.
    pub(super) fn primitive(
        &self,
        series: &Matrix<F>,
        leading: &[F::Element],
        rng: &mut Rng,
        observer: &mut Observer<'_>,
    ) -> Outcome<Matrix<F>> {
        let (ring, field, height) = (self.ring, &self.ring.field, series.height());
        if leading.len() == 1 {
            return Ok(series.clone().trimmed(ring));
        }
        let mixed = series.times(field, &ring.powers(&ring.unit(rng), series.width));
        let content = ring.gcd(leading, &ring.partial_product(leading, &mixed, 0..height, observer)?, observer)?;
        let mut own = ring.quotient(leading, &content, observer)?;
        own.reverse();
        let mut product = series.clone();
        for (k, row) in product.rows_mut().enumerate() {
            ring.spend(own.len() * series.width, observer)?;
            let (scalars, first) = (&own[own.len().saturating_sub(k + 1)..], (k + 1).saturating_sub(own.len()));
            field.combination(row, scalars, &series.entries[first * series.width..], series.width);
        }
        Ok(product.trimmed(ring))
    }
}
