//! Parts of a set of solutions: those outside another, the isolated ones, and the singular ones.

use std::collections::BTreeMap;

use crate::algebra::{Algebra, Ideal, include, variables_of};
use crate::polynomial::{Poly, Result};
use crate::primes::is_unmixed;

impl Algebra<'_, '_> {
    /// `I : J^∞` is the intersection of the saturations by the generators of `J`.
    pub(crate) fn saturated_by_ideal(&mut self, ideal: &Ideal, by: &[Poly]) -> Result<Ideal> {
        let mut common = self.intersection_of(&[])?;
        for g in by {
            if common == *ideal {
                break;
            } else if !self.has(ideal, g)? {
                self.step()?;
                let part = self.saturated(&ideal.basis, std::slice::from_ref(g))?;
                common = self.intersection(&common, &part)?;
            }
        }
        Ok(common)
    }

    /// The ideal without what lies on the `others` among its minimal primes, which leaves the components of the `points`.
    pub(crate) fn without_others(
        &mut self,
        equations: &[Poly],
        nonzero: &[Poly],
        points: &[Ideal],
        others: &[Ideal],
    ) -> Result<Ideal> {
        if points.is_empty() {
            return self.intersection_of(&[]);
        }
        let (mut separators, mut left) = (nonzero.to_vec(), Vec::new());
        // Mostly one equation of a component vanishes at none of the points, and it is enough to invert that.
        'components: for other in others {
            for g in other.basis.iter() {
                let mut is_separator = true;
                for point in points {
                    is_separator = is_separator && !self.has(point, g)?;
                }
                if is_separator {
                    include(&mut separators, std::slice::from_ref(g));
                    continue 'components;
                }
            }
            left.push(other);
        }
        let ideal = self.saturated(equations, &separators)?;
        left.into_iter().try_fold(ideal, |ideal, other| self.saturated_by_ideal(&ideal, &other.basis))
    }

    /// An ideal of the points at which the tangent space is larger than a component through them. There the Jacobian
    /// matrix has a rank below that component's codimension. The fields are perfect, so those are the singular points.
    pub(crate) fn singular_locus(&mut self, ideal: &Ideal, equations: &[Poly]) -> Result<Ideal> {
        if ideal.is_unit() {
            return Ok(ideal.clone());
        }
        let equations = if equations.len() < ideal.basis.len() { equations } else { &ideal.basis };
        let primes = if is_unmixed(ideal, equations) { Vec::new() } else { self.minimal_primes(equations, &[])? };
        if primes.iter().all(|prime| prime.codimension == ideal.codimension) {
            return self.with_minors(ideal, equations, ideal.codimension);
        }
        let mut parts = Vec::new();
        for level in primes.chunk_by(|a, b| a.codimension == b.codimension) {
            let union = self.intersection_of(level)?;
            parts.push(self.with_minors(&union, equations, union.codimension)?);
        }
        self.intersection_of(&parts)
    }

    /// `ideal` with the minors of one size of the Jacobian matrix. Each is expanded along its last row, modulo the ideal.
    fn with_minors(&mut self, ideal: &Ideal, equations: &[Poly], size: usize) -> Result<Ideal> {
        let variables = variables_of(equations);
        let row = |f: &Poly| variables.iter().map(|&x| f.derivative(x)).collect::<Result<Vec<_>>>();
        let rows = equations.iter().map(row).collect::<Result<Vec<_>>>()?;
        // The next row that may be taken, how many have been, and their minors that are not zero, by their columns.
        let mut waiting = vec![(0, 0, BTreeMap::from([(Vec::new(), self.one.clone())]))];
        let mut sum = ideal.clone();
        while let Some((next, taken, minors)) = waiting.pop() {
            self.step()?;
            if taken == size {
                sum = self.ideal(&sum.and(&minors.into_values().collect::<Vec<_>>()))?;
                continue;
            } else if minors.is_empty() || sum.is_unit() || next + size - taken > rows.len() {
                continue;
            }
            let mut larger: BTreeMap<Vec<usize>, Poly> = BTreeMap::new();
            for (columns, minor) in &minors {
                for (column, entry) in rows[next].iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
                    let Err(place) = columns.binary_search(&column) else { continue };
                    let key = [&columns[..place], &[column], &columns[place..]].concat();
                    let term =
                        minor.times(entry, self.observer())?.times_term(if place % 2 == 0 { 1 } else { -1 }, &[])?;
                    let total = larger.get(&key).map_or(Ok(term.clone()), |total| total.plus(&term))?;
                    larger.insert(key, total);
                }
            }
            let reduced = self.normal_forms(&sum, &larger.values().cloned().collect::<Vec<_>>())?;
            let larger = larger.into_keys().zip(reduced).filter(|(_, minor)| !minor.is_zero()).collect();
            waiting.extend([(next + 1, taken, minors), (next + 1, taken + 1, larger)]);
        }
        Ok(sum)
    }
}
