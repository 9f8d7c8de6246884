//! Primes by triangular sets (Wang 1993), in a sequence of the variables that each branch chooses as it goes.
//!
//! An equation `a x + b` removes `x` from the others where `a` is not zero, and becomes `a = b = 0` elsewhere. An equation of
//! a higher degree divides the others. No basis is needed until a branch ends, and no polynomial is left unfactored.

use num_bigint::BigUint;
use sigbasis_arith::Meter;

use crate::algebra::{Algebra, Ideal, Way, include};
use crate::cell::Cell;
use crate::polynomial::{Poly, Result};

/// Of one saturation, against one for each variable. On SymbolicData's geometry it rarely wins, but then by 20 times.
const HANDICAP_AT_ONCE: f64 = 4.0;

#[derive(Clone)]
struct Branch {
    /// In the variables that are not defined.
    cell: Cell,
    /// Each is linear in a variable that no later one has.
    definitions: Vec<(usize, Poly)>,
    /// Further equations, each with a variable that neither a later one has, nor one of the cell. Its initial is not zero.
    tower: Vec<(usize, Poly)>,
    /// The variable that is being divided out. A change to another might undo the progress.
    variable: Option<usize>,
}

impl Algebra<'_, '_> {
    /// Primes that contain the equations, among which are all the cell's components. `on_ended` is called once
    /// only their bases remain to be found.
    pub(crate) fn primes_by_triangular_sets(&mut self, cell: Cell, on_ended: &dyn Fn()) -> Result<Vec<Ideal>> {
        let ends = self.ends(cell.clone(), true)?;
        on_ended();
        self.closures(&ends, &cell.zero)
    }

    /// Some of those primes: the ones on which no initial vanishes.
    pub(crate) fn generic_primes(&mut self, cell: Cell) -> Result<Vec<Ideal>> {
        let ends = self.ends(cell.clone(), false)?;
        self.closures(&ends, &cell.zero)
    }

    fn closures(&mut self, ends: &[Branch], equations: &[Poly]) -> Result<Vec<Ideal>> {
        let mut primes = Vec::new();
        for branch in ends {
            self.step()?;
            self.close(branch, equations, &mut primes)?;
        }
        Ok(primes)
    }

    fn ends(&mut self, cell: Cell, are_all_wanted: bool) -> Result<Vec<Branch>> {
        let (definitions, tower, mut ends): (_, _, Vec<_>) = Default::default();
        let mut waiting = vec![Branch { cell, definitions, tower, variable: None }];
        while let Some(mut branch) = waiting.pop() {
            self.step()?;
            let (used, cell) = (branch.definitions.len() + branch.tower.len(), &mut branch.cell);
            cell.zero.retain(|f| !f.is_zero());
            cell.bound = cell.bound.min(used + cell.zero.len());
            if used + cell.zero.len().min(1) > cell.bound {
                continue;
            }
            // A variable that is zero is put in before anything is factored.
            let is_variable = |f: &Poly| f.terms() == 1 && f.degree() == 1;
            if let Some(x) = cell.zero.iter().position(is_variable) {
                let variable = cell.zero[x].lead()[0].0;
                waiting.extend(self.divide(branch, x, variable)?);
            } else if let Some(factors) = self.factor_equations(cell, &|_| true)? {
                waiting.extend(cell.split(&factors).into_iter().map(|cell| Branch { cell, ..branch.clone() }));
            } else if cell.zero.is_empty() {
                ends.push(branch);
            } else if used + cell.zero.len().min(2) <= cell.bound {
                let (at, x) = self.pivot(&branch)?;
                let (initial, tail) = branch.cell.zero[at].initial_and_tail(x)?;
                let factors = self.vanishing_factors(&initial, &branch.cell.nonzero)?;
                let mut degenerate = branch.cell.clone();
                degenerate.zero[at] = tail;
                let degenerate = if are_all_wanted { degenerate.split(&factors) } else { Vec::new() };
                waiting.extend(degenerate.into_iter().map(|cell| Branch { cell, ..branch.clone() }));
                branch.cell.nonzero.extend(factors);
                waiting.extend(self.divide(branch, at, x)?);
            }
        }
        Ok(ends)
    }

    /// The position of an equation and one of its variables, to divide the others by.
    fn pivot(&mut self, branch: &Branch) -> Result<(usize, usize)> {
        let (equations, mut best) = (&branch.cell.zero, None);
        let is_shared = |&x: &usize| equations.iter().filter(|f| f.degree_in(x) > 0).count() > 1;
        let chosen = branch.variable.filter(is_shared);
        for (at, f) in equations.iter().enumerate() {
            for &(x, degree) in f.degrees() {
                let others = equations.iter().enumerate().filter(|&(other, g)| other != at && g.degree_in(x) > 0);
                if (degree > 1 && chosen.is_some_and(|y| x != y))
                    || others.clone().any(|(_, g)| g.degree_in(x) < degree)
                {
                    continue;
                }
                let length =
                    |g: &Poly| g.terms() as f64 * (f.terms() as f64).powf((1 + g.degree_in(x) - degree) as f64);
                let growth = 1.0 + others.map(|(_, g)| length(g)).sum::<f64>();
                if best.is_some_and(|(least, _, _)| least <= (degree > 1, growth)) {
                    continue;
                }
                self.observer().spend(2000 + 100 * f.terms() as u64)?;
                let initial = f.coefficients(&|y| y == x)?.swap_remove(0).1;
                let weight = 1.0 + (initial.degree() * initial.terms() as u64) as f64;
                let cost = (degree > 1, growth * weight * weight * degree as f64);
                if best.is_none_or(|(least, _, _)| cost < least) {
                    best = Some((cost, at, x));
                }
            }
        }
        let (_, at, x) = best.expect("some equation has the least degree in a variable");
        Ok((at, x))
    }

    /// Divides by an equation whose initial is not zero. The result is `None` if that leaves no point.
    fn divide(&mut self, mut branch: Branch, at: usize, x: usize) -> Result<Option<Branch>> {
        let (f, cell) = (branch.cell.zero.remove(at), &mut branch.cell);
        if f.degree_in(x) > 1 {
            if cell.zero.iter().all(|g| g.degree_in(x) == 0) {
                branch.tower.push((x, f));
                return Ok(Some(branch));
            }
            for g in &mut cell.zero {
                *g = g.pseudo_remainder(&f, x, self.observer())?;
            }
            cell.zero.push(f);
            return Ok(Some(Branch { variable: Some(x), ..branch }));
        }
        let (initial, tail) = f.initial_and_tail(x)?;
        let value = tail.times_term(-1, &[])?;
        let (changed, kept) = cell.nonzero.drain(..).partition::<Vec<_>, _>(|h| h.degree_in(x) > 0);
        cell.nonzero = kept;
        for h in changed {
            let h = h.substituted(x, &value, &initial, self.observer())?;
            if h.is_zero() {
                return Ok(None);
            }
            include(&mut cell.nonzero, &self.distinct_factors(&[h])?);
        }
        cell.zero.extend(branch.tower.drain(..).map(|(_, g)| g));
        for g in &mut cell.zero {
            *g = g.substituted(x, &value, &initial, self.observer())?;
        }
        branch.definitions.push((x, f));
        Ok(Some(Branch { variable: None, ..branch }))
    }

    /// Adds the components of the closure of a branch that has ended.
    fn close(&mut self, branch: &Branch, equations: &[Poly], primes: &mut Vec<Ideal>) -> Result<()> {
        let (mut main, tower): (Vec<_>, Vec<_>) = branch.tower.iter().cloned().unzip();
        main.sort_unstable();
        let mut parts = vec![tower.clone()];
        if tower.len() > 1 {
            let initials =
                branch.tower.iter().map(|(x, f)| Ok(f.initial_and_tail(*x)?.0)).collect::<Result<Vec<_>>>()?;
            let initials = self.distinct_factors(&initials)?;
            let degree: BigUint = branch.tower.iter().map(|(x, f)| f.degree_in(*x)).product();
            let core = self.saturated(&tower, &initials)?;
            let found = match self.is_field_somewhere(&tower, &main, &degree)? {
                _ if core.is_unit() => Vec::new(),
                true => vec![core],
                false => self.primes_over_functions(&core, &main)?.0,
            };
            parts.clear();
            for prime in found {
                if !self.has_any(&prime, &branch.cell.nonzero)? {
                    parts.push(prime.basis.to_vec());
                }
            }
        }
        let (mut definitions, mut denominators) = (Vec::new(), Vec::new());
        for (x, f) in branch.definitions.iter().rev() {
            definitions.push(f.clone());
            denominators.push(self.distinct_factors(&[f.initial_and_tail(*x)?.0])?);
        }
        for part in parts {
            // Each step gives the prime of a projection.
            let in_steps: Way<'_, _> = &|algebra| {
                let (mut generators, mut known) = (part.clone(), None);
                for (f, nonzero) in definitions.iter().zip(&denominators) {
                    generators.push(f.clone());
                    let is_prime = nonzero.is_empty() || generators.len() == 1;
                    known = (!is_prime).then(|| algebra.saturated(&generators, nonzero)).transpose()?;
                    if let Some(prime) = &known {
                        generators = prime.basis.to_vec();
                    }
                }
                known.map_or_else(|| algebra.ideal(&generators), Ok)
            };
            // This is mostly far slower. But a projection can be much harder than the prime, which has the first equations.
            let at_once: Way<'_, _> = &|algebra| {
                let mut nonzero = algebra.distinct_factors(&denominators.concat())?;
                nonzero.sort_by_key(|h| (h.degree(), h.terms()));
                algebra.saturated(&[equations, &definitions, &part].concat(), &nonzero)
            };
            let is_graph = denominators.iter().all(Vec::is_empty);
            let prime = if is_graph { in_steps(self) } else { self.either([in_steps, at_once], HANDICAP_AT_ONCE) }?;
            debug_assert_eq!(prime.codimension, definitions.len() + tower.len());
            primes.push(prime);
        }
        Ok(())
    }
}
