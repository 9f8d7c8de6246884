//! Primes by bases: split wherever an element of a basis has factors, and take what is left over K(u).

use crate::algebra::{Algebra, Ideal, Way};
use crate::cell::Cell;
use crate::polynomial::{Poly, Result};

/// Longer elements of a basis are not worth factoring.
const MOST_TERMS: usize = 200;

impl Algebra<'_, '_> {
    /// Primes that contain the equations, among which are all the cell's components. `on_first` is told of the first basis.
    pub(crate) fn primes_by_bases(&mut self, cell: Cell, on_first: &dyn Fn(&Ideal)) -> Result<Vec<Ideal>> {
        let (mut waiting, mut primes, mut is_first) = (vec![(cell, true)], Vec::new(), true);
        let is_short = |f: &Poly| f.terms() <= MOST_TERMS;
        // With each cell goes whether its equations come from the given ones. A basis has too many to split them all.
        while let Some((mut cell, is_given)) = waiting.pop() {
            self.step()?;
            cell.bound = cell.bound.min(cell.zero.len());
            // An equation that is a variable leaves shorter factors in the others.
            let has_variable = |cell: &Cell| {
                let mut variables = cell.zero.iter().filter(|f| f.terms() == 1 && f.degree() == 1);
                variables.any(|x| cell.zero.iter().filter(|f| f.degree_in(x.lead()[0].0) > 0).count() > 1)
            };
            if is_given
                && !has_variable(&cell)
                && let Some(factors) = self.factor_equations(&mut cell, &|_| true)?
            {
                is_first = false;
                waiting.extend(cell.split(&factors).into_iter().map(|cell| (cell, true)));
                continue;
            }
            let ideal = self.ideal(&cell.zero)?;
            if std::mem::take(&mut is_first) {
                on_first(&ideal);
            }
            if ideal.codimension > cell.bound
                || self.has_any(&ideal, &cell.nonzero)?
                || self.contains_any(&ideal, &primes)?
            {
                continue;
            }
            cell.zero = ideal.basis.to_vec();
            if let Some(factors) = self.factor_equations(&mut cell, &is_short)? {
                waiting.extend(cell.split(&factors).into_iter().map(|cell| (cell, false)));
                continue;
            } else if cell.zero.iter().any(|f| ideal.basis.iter().all(|g| g.lead() != f.lead())) {
                // A factor has taken the place of an element.
                waiting.push((cell, false));
                continue;
            }
            if !cell.nonzero.is_empty() && ideal.codimension < ideal.variables().len() {
                let saturated = self.saturated(&ideal.basis, &cell.nonzero)?;
                if saturated != ideal {
                    waiting.push((Cell { zero: saturated.basis.to_vec(), ..cell }, false));
                    continue;
                }
            }
            let (found, covered) = self.some_top_primes(&ideal)?;
            primes.extend(found);
            if ideal.codimension < cell.bound || covered.degree != ideal.degree {
                waiting.extend(self.outside(ideal, &covered, &cell)?.into_iter().map(|cell| (cell, false)));
            }
        }
        Ok(primes)
    }

    /// One or more of the primes of the highest dimension, and an ideal that has just their solutions and contains `ideal`.
    fn some_top_primes(&mut self, ideal: &Ideal) -> Result<(Vec<Ideal>, Ideal)> {
        let main = self.dependent_variables(ideal)?;
        if ideal.variables() == main {
            return self.primes_over_functions(ideal, &main);
        }
        let over_functions: Way<'_, _> = &|algebra| algebra.primes_over_functions(ideal, &main);
        // Multiplicities make the algebra over K(u) large, while a triangular set drops them at once.
        let by_sets: Way<'_, _> = &|algebra| {
            let cell = Cell { zero: ideal.basis.to_vec(), nonzero: Vec::new(), bound: ideal.codimension };
            match algebra.generic_primes(cell)? {
                found if found.is_empty() => over_functions(algebra),
                found => Ok((found.clone(), algebra.intersection_of(&found)?)),
            }
        };
        self.either([over_functions, by_sets], 1.0)
    }

    /// Cells for the solutions of `ideal` that are none of `covered`, which contains it.
    fn outside(&mut self, mut ideal: Ideal, covered: &Ideal, cell: &Cell) -> Result<Vec<Cell>> {
        let mut cells = Vec::new();
        for g in covered.basis.iter() {
            if ideal == *covered || ideal.codimension > cell.bound {
                break;
            } else if self.has(&ideal, g)? {
                continue;
            }
            let g = std::slice::from_ref(g);
            let outside = self.saturated(&ideal.basis, g)?;
            if outside.codimension <= cell.bound {
                cells.push(Cell { zero: outside.basis.to_vec(), ..cell.clone() });
            }
            ideal = self.ideal(&ideal.and(g))?;
        }
        Ok(cells)
    }
}
