//! The basis of a system whose variables range over a few values each, as in colouring, satisfiability and puzzles.
//!
//! If every variable has a univariate generator with no repeated root, the ideal is radical (Seidenberg 1974), and so it
//! is the ideal of its points. A search finds those, and Buchberger and Möller's algorithm (1982) gives the basis.

mod domains;
mod search;
#[cfg(test)]
mod tests;

use sigbasis_arith::{Field, Meter, WordField, Words};
use sigbasis_matrix::MatrixField;
use sigbasis_poly::{Interrupt, Observer, Polynomial, Polynomials};

pub use self::domains::Domains;
use self::domains::residue;
use self::search::{Point, interpolation_work, search};
use crate::general::{GeneralFglm, Maps};
use crate::vector::Sparse;

/// The reduced basis. `expect` is told now and then what work the whole call is expected to take.
pub fn enumerate<F: MatrixField>(
    system: &Polynomials<F>,
    domains: &Domains,
    expect: &dyn Fn(u64),
    observer: &mut Observer<'_>,
) -> Result<Polynomials<F>, Interrupt> {
    let field = &system.ring.field;
    let residues: Vec<Vec<_>> =
        system.list.iter().map(|f| f.coefficients().iter().map(|c| residue(field, c)).collect()).collect();
    let generators: Vec<_> = system.list.iter().map(Polynomial::monomials).zip(residues).collect();
    let mut points = search(&system.ring.monoid, &generators, domains, expect, observer)?;
    if points.is_empty() {
        return Ok(system.with(vec![Polynomial::one(&system.ring)]));
    }
    let count = points.len();
    points.retain(|point| domains.is_first_conjugate(point));
    let maps = &mut Evaluations::new(field, domains, &points, observer)?;
    let (degree, dimension) = (domains.field.extension_degree(), domains.field.extension_degree() * points.len());
    let mut one = Sparse::zero();
    (0..dimension).step_by(degree).rev().for_each(|position| one.push(position, field.one()));
    system.with(Vec::new()).compute_polynomials(observer, |Polynomials { ring, .. }, observer| {
        // The algorithm's own forecast is too low until the vectors have filled in.
        let least = observer.work + interpolation_work(count as f64, ring.monoid.variables()) as u64;
        let expect = |rest: u64, observer: &Observer<'_>| expect(observer.work.saturating_add(rest).max(least));
        let basis =
            GeneralFglm::new(ring, dimension, one.clone(), count, observer)?.run(maps, u64::MAX, &expect, observer)?;
        let is_occurring = |g: &Polynomial<F>| ring.monoid.powers(g.lead()).all(|(x, _)| domains.occurs[x]);
        Ok(basis.into_iter().flatten().filter(is_occurring).collect())
    })
}

/// Multiplication by the variables, on the values of a polynomial at some points. A value in an extension has several
/// coordinates, and stands for those at the conjugate points too.
struct Evaluations<'a, F: Field> {
    field: &'a F,
    degree: usize,
    domains: &'a Domains,
    points: &'a [Point],
    /// For each list of values and each of those, the matrix that multiplies by it, row after row.
    matrices: Vec<Vec<Vec<F::Element>>>,
}

impl<'a, F: Field> Evaluations<'a, F> {
    fn new(
        field: &'a F,
        domains: &'a Domains,
        points: &'a [Point],
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let (extension, degree): (&WordField, _) = (&domains.field, domains.field.extension_degree());
        let matrix = |value: &u64| {
            let mut columns = Vec::new();
            for power in 0..degree {
                let unit: Vec<_> = (0..degree).map(|i| u64::from(i == power)).collect();
                extension.append_coordinates(&extension.mul(value, &extension.element(&unit)), &mut columns);
            }
            (0..degree * degree).map(|i| field.integer(&columns[i % degree * degree + i / degree].into())).collect()
        };
        observer.spend(domains.values.iter().map(|values| 300 * values.len() as u64).sum())?;
        let matrices = domains.values.iter().map(|values| values.iter().map(matrix).collect()).collect();
        Ok(Self { field, degree, domains, points, matrices })
    }
}

impl<F: Field> Maps<F> for Evaluations<'_, F> {
    fn bytes(&self) -> usize {
        self.points.iter().take(1).map(|point| point.len() * self.points.len()).sum()
    }

    fn product(
        &mut self,
        variable: usize,
        vector: &Sparse<F>,
        observer: &mut Observer<'_>,
    ) -> Result<(Sparse<F>, u64), Interrupt> {
        let (field, degree, matrices) = (self.field, self.degree, &self.matrices[self.domains.lists[variable]]);
        let (mut product, mut values, mut work) = (Sparse::zero(), &vector.values[..], 50);
        for positions in vector.positions.chunk_by(|a, b| a / degree as u32 == b / degree as u32) {
            let (point, own);
            (point, (own, values)) = (positions[0] as usize / degree, values.split_at(positions.len()));
            for (i, row) in matrices[usize::from(self.points[point][variable])].chunks(degree).enumerate().rev() {
                let mut sum = field.zero();
                for (&position, value) in positions.iter().zip(own) {
                    field.add_product(&mut sum, &row[position as usize - point * degree], value);
                    work += 3 + field.product_work(value, value, value);
                }
                if !field.is_zero(&sum) {
                    product.push(point * degree + i, sum);
                }
            }
        }
        observer.spend(work)?;
        Ok((product, work))
    }
}
