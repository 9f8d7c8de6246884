//! The polynomial with the least leading monomial that vanishes on a variety, from random points of it.
//!
//! Each monomial in turn gets a point, so that the square matrix of their values stays invertible. Its LU decomposition
//! grows by a row and a column, in dot products alone. The new pivot is the value, at the new point, of the polynomial
//! that leads with the new monomial and vanishes at all the earlier points. If that is zero at point after point, the
//! polynomial is the candidate. That none with a smaller leading monomial exists is certain.

use sigbasis_arith::map_in_parallel;
use sigbasis_arith::{DotProduct, FiniteField, Meter};
use sigbasis_poly::{Interrupt, MonomialBuf, Observer, Polynomial, Ring};
use sigbasis_univariate::Prices;

/// So many rows, or columns, share one pass over the decomposition, which is too large for the caches.
const LINES_A_PASS: usize = 8;
/// A wave has so many new rows, and as many columns.
const LINES_A_WAVE: usize = 3 * LINES_A_PASS;
/// A candidate has vanished at so many further points that there are 2 to this power of such choices.
const CHANCE_BITS: u64 = 90;

/// The source of points. It may run dry.
pub(super) type Points<'p, E> = &'p mut dyn FnMut(&mut Observer<'_>) -> Result<Option<Vec<E>>, Interrupt>;

/// A point's row.
struct Row<E> {
    /// For each coordinate, its powers from the first on.
    powers: Vec<Vec<E>>,
    /// Its entries of L, left of the diagonal.
    lower: Vec<E>,
}

/// A monomial's column.
struct Column<E> {
    monomial: MonomialBuf,
    powers: Vec<(usize, usize)>,
    /// Its entries of U, above the diagonal.
    upper: Vec<E>,
}

/// With the inverse of the pivot at which they meet.
type Step<E> = (Row<E>, Column<E>, E);

struct Decomposition<'r, F: DotProduct> {
    ring: &'r Ring<F>,
    prices: Prices,
    steps: Vec<Step<F::Element>>,
    /// The rows have their powers up to this one.
    degree: usize,
}

/// The monic candidate among the combinations of `monomials`, which ascend by degree. `None` if they or the points run
/// out.
pub(super) fn least_relation<F: DotProduct + FiniteField>(
    ring: &Ring<F>,
    mut monomials: impl Iterator<Item = MonomialBuf>,
    points: Points<'_, F::Element>,
    observer: &mut Observer<'_>,
) -> Result<Option<Polynomial<F>>, Interrupt> {
    let mut lu = Decomposition { ring, prices: Prices::of(&ring.field, &[]), steps: Vec::new(), degree: 1 };
    let tests = CHANCE_BITS.div_ceil(ring.field.order().bits()).max(2);
    loop {
        let mut columns: Vec<_> = monomials.by_ref().take(LINES_A_WAVE).map(|m| lu.column(m)).collect();
        let Some(last) = columns.last() else { return Ok(None) };
        lu.raise_to(ring.monoid.degree(&last.monomial) as usize, observer)?;
        let mut rows = Vec::new();
        for _ in &columns {
            rows.extend(points(observer)?.map(|point| lu.row(point)));
        }
        lu.extend_wave(&mut rows, &mut columns, observer)?;
        'columns: for mut column in columns {
            lu.extend_columns(std::slice::from_mut(&mut column), observer)?;
            for _ in 0..tests {
                let mut row = match rows.pop() {
                    Some(row) => row,
                    None => match points(observer)? {
                        Some(point) => lu.row(point),
                        None => return Ok(None),
                    },
                };
                observer.spend(2 * lu.work(row.lower.len()) + lu.prices.inversion())?;
                lu.extend_rows(std::slice::from_mut(&mut row), observer)?;
                let pivot = lu.entry(&row, &column);
                if !ring.field.is_zero(&pivot) {
                    lu.steps.push((row, column, ring.field.inverse(&pivot)));
                    continue 'columns;
                }
            }
            return lu.relation(column, observer).map(Some);
        }
    }
}

impl<F: DotProduct> Decomposition<'_, F> {
    fn column(&self, monomial: MonomialBuf) -> Column<F::Element> {
        let powers = self.ring.monoid.powers(&monomial).map(|(v, exponent)| (v, exponent as usize)).collect();
        Column { monomial, powers, upper: Vec::new() }
    }

    fn row(&self, point: Vec<F::Element>) -> Row<F::Element> {
        let mut row = Row { powers: point.into_iter().map(|x| vec![x]).collect(), lower: Vec::new() };
        Self::raise(&self.ring.field, &mut row, self.degree);
        row
    }

    fn raise(field: &F, row: &mut Row<F::Element>, degree: usize) {
        for powers in &mut row.powers {
            (powers.len()..degree).for_each(|known| powers.push(field.mul(&powers[known - 1], &powers[0])));
        }
    }

    fn raise_to(&mut self, degree: usize, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        let products = degree.saturating_sub(self.degree) * self.ring.monoid.variables();
        self.degree = self.degree.max(degree);
        for (row, ..) in &mut self.steps {
            observer.spend(self.prices.products(2 * products))?;
            Self::raise(&self.ring.field, row, degree);
        }
        Ok(())
    }

    /// The monomial's value at the point, less what the known entries of L and U account for.
    #[inline]
    fn entry(&self, row: &Row<F::Element>, column: &Column<F::Element>) -> F::Element {
        let field = &self.ring.field;
        let mut factors = column.powers.iter().map(|&(v, exponent)| &row.powers[v][exponent - 1]);
        let first = factors.next().map_or_else(|| field.one(), Clone::clone);
        let value = factors.fold(first, |product, factor| field.mul(&product, factor));
        field.sub(&value, &field.dot(&row.lower, &column.upper))
    }

    /// The work of extending a row or a column that has so many entries.
    fn work(&self, known: usize) -> u64 {
        let count = self.steps.len() - known;
        self.prices.dots(count, count * (known + self.steps.len()) / 2) + self.prices.products(5 * count)
    }

    /// Rows that have equally many entries get one for each step.
    fn extend_rows(&self, rows: &mut [Row<F::Element>], observer: &Observer<'_>) -> Result<(), Interrupt> {
        let known = rows[0].lower.len();
        rows.iter_mut().for_each(|row| row.lower.reserve_exact(self.steps.len() - known));
        for (_, column, inverse) in &self.steps[known..] {
            observer.check()?;
            rows.iter_mut().for_each(|row| row.lower.push(self.ring.field.mul(&self.entry(row, column), inverse)));
        }
        Ok(())
    }

    /// Likewise for columns.
    fn extend_columns(&self, columns: &mut [Column<F::Element>], observer: &Observer<'_>) -> Result<(), Interrupt> {
        let known = columns[0].upper.len();
        columns.iter_mut().for_each(|column| column.upper.reserve_exact(self.steps.len() - known));
        for (row, ..) in &self.steps[known..] {
            observer.check()?;
            columns.iter_mut().for_each(|column| column.upper.push(self.entry(row, column)));
        }
        Ok(())
    }

    fn extend_wave(
        &self,
        rows: &mut [Row<F::Element>],
        columns: &mut [Column<F::Element>],
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        observer.hold((self.steps.len().pow(2) * size_of::<F::Element>()) as u64);
        let powers = self.prices.products(self.degree * self.ring.monoid.variables());
        observer.spend((rows.len() + columns.len()) as u64 * (self.work(0) + powers))?;
        let observer = &*observer;
        map_in_parallel(rows.chunks_mut(LINES_A_PASS), 1, |rows| self.extend_rows(rows, observer))
            .into_iter()
            .collect::<Result<(), _>>()?;
        map_in_parallel(columns.chunks_mut(LINES_A_PASS), 1, |columns| self.extend_columns(columns, observer))
            .into_iter()
            .collect()
    }

    /// The monomial of a column with a zero pivot, less the combination of the others that has its values.
    fn relation(
        &self,
        Column { monomial, mut upper, .. }: Column<F::Element>,
        observer: &mut Observer<'_>,
    ) -> Result<Polynomial<F>, Interrupt> {
        let (field, mut relation) = (&self.ring.field, Polynomial::zero(self.ring));
        relation.push(field.one(), &monomial);
        for (step, (_, column, inverse)) in self.steps.iter().enumerate().rev() {
            let c = field.neg(&field.mul(&upper[step], inverse));
            if !field.is_zero(&c) {
                observer.spend(20 + self.prices.products(step))?;
                upper.iter_mut().zip(&column.upper).for_each(|(entry, above)| field.add_product(entry, &c, above));
                relation.push(c, &column.monomial);
            }
        }
        Ok(relation)
    }
}
