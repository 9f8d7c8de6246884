//! Sets of solutions given by equations and inequations, and their splitting by factors.

use crate::algebra::{Algebra, include};
use crate::polynomial::{Poly, Result};

/// The points at which all of `zero` vanish, and none of `nonzero`.
#[derive(Clone)]
pub(crate) struct Cell {
    pub(crate) zero: Vec<Poly>,
    /// Irreducible.
    pub(crate) nonzero: Vec<Poly>,
    /// No component of a higher codimension is wanted. By Krull's theorem, that of a minimal prime is at most the number
    /// of the equations, so whatever splitting finds beyond it lies within another component.
    pub(crate) bound: usize,
}

impl Cell {
    /// Disjoint cells that cover this one's points at which one of `factors` vanishes. The first comes last.
    pub(crate) fn split(&self, factors: &[Poly]) -> Vec<Self> {
        let part = |at: usize| {
            let mut part = self.clone();
            include(&mut part.zero, &factors[at..=at]);
            include(&mut part.nonzero, &factors[..at]);
            part
        };
        (0..factors.len()).rev().map(part).collect()
    }
}

impl Algebra<'_, '_> {
    /// The irreducible factors of `f` that are not known to be nonzero, the simplest first.
    pub(crate) fn vanishing_factors(&mut self, f: &Poly, nonzero: &[Poly]) -> Result<Vec<Poly>> {
        Ok(self.factors(f)?.iter().map(|(g, _)| g).filter(|g| !nonzero.contains(g)).cloned().collect())
    }

    /// Makes those equations irreducible that `is_tried` picks and that can vanish in one way only. Of the others, it
    /// takes the simplest out and returns its factors, which are none if the cell is empty.
    pub(crate) fn factor_equations(
        &mut self,
        cell: &mut Cell,
        is_tried: &dyn Fn(&Poly) -> bool,
    ) -> Result<Option<Vec<Poly>>> {
        let mut reducible = Vec::new();
        let mut equations = std::mem::take(&mut cell.zero);
        equations.sort_by_key(Poly::terms);
        for f in equations.into_iter().filter(|f| !f.is_zero()) {
            let factors = if is_tried(&f) { self.vanishing_factors(&f, &cell.nonzero)? } else { vec![f.clone()] };
            match factors.len() {
                0 => return Ok(Some(factors)),
                1 => include(&mut cell.zero, &factors),
                _ => reducible.push((f, factors)),
            }
        }
        reducible.retain(|(_, factors)| !factors.iter().any(|g| cell.zero.contains(g)));
        let cost = |factors: &[Poly]| factors.iter().map(|g| g.degree() * g.terms() as u64).sum::<u64>();
        let simplest = (0..reducible.len()).min_by_key(|&at| cost(&reducible[at].1));
        let factors = simplest.map(|at| reducible.swap_remove(at).1);
        cell.zero.extend(reducible.into_iter().map(|(f, _)| f));
        Ok(factors)
    }
}
