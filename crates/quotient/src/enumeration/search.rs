//! All the points of a product of finite sets at which some polynomials vanish.
//!
//! This is backtracking with forward checking (Haralick and Elliott 1980): a polynomial with one variable left removes the
//! values that are not its roots. The next variable is the one with the fewest values for the conflicts that it has been
//! in (Boussemart, Hemery, Lecoutre and Sais 2004).

use std::collections::HashMap;

use sigbasis_arith::{Field, Meter, Words};
use sigbasis_poly::{Interrupt, Monoid, MonomialList, Observer};

use super::domains::Domains;

/// For each variable, the position of its value in its domain.
pub(super) type Point = Box<[u8]>;

/// The linear algebra on more points than this would hold gigabytes.
const MOST_POINTS: f64 = 20_000.0;
const UNASSIGNED: u8 = u8::MAX;

struct Constraint {
    /// Each coefficient, with the end of its factors.
    terms: Vec<(u64, usize)>,
    /// Each variable, and where the powers of its values begin in [`Search::powers`].
    factors: Vec<(usize, usize)>,
    variables: Vec<usize>,
    unassigned: usize,
}

enum Change {
    Assigned(usize),
    /// A variable, and the values that it had.
    Narrowed(usize, u64),
}

/// A variable whose values are being tried in turn.
struct Branch {
    variable: usize,
    left: u64,
    /// The length of the trail before it.
    changes: usize,
    /// The part of the tree that each value stands for, if its siblings are as large.
    share: f64,
}

struct Search<'a> {
    domains: &'a Domains,
    constraints: Vec<Constraint>,
    powers: Vec<u64>,
    /// For each variable, the constraints in which it occurs.
    watching: Vec<Vec<usize>>,
    /// For each variable, the number of its constraints and of their conflicts.
    weights: Vec<u64>,
    /// For each variable, a bit for each value that is left.
    left: Vec<u64>,
    point: Vec<u8>,
    trail: Vec<Change>,
    /// Variables that have one value left.
    forced: Vec<usize>,
    work: u64,
}

/// The common zeros of `generators`. `expect` is told the work that they and their basis are expected to take.
pub(super) fn search(
    monoid: &Monoid,
    generators: &[(&MonomialList, Vec<u64>)],
    domains: &Domains,
    expect: &dyn Fn(u64),
    observer: &mut Observer<'_>,
) -> Result<Vec<Point>, Interrupt> {
    let mut search = Search::new(monoid, generators, domains, observer)?;
    let (mut points, mut branches, mut done) = (Vec::<Point>::new(), Vec::<Branch>::new(), 0.0);
    let mut is_consistent = (0..search.constraints.len()).all(|c| search.check(c)) && search.propagate();
    loop {
        let share = branches.last().map_or(1.0, |branch| branch.share);
        if let Some(variable) = is_consistent.then(|| search.next_variable()).flatten() {
            let left = search.left[variable];
            branches.push(Branch {
                variable,
                left,
                changes: search.trail.len(),
                share: share / f64::from(left.count_ones()),
            });
        } else {
            points.extend(is_consistent.then(|| search.point.clone().into()));
            done += share;
            expect(expected_work(observer.work, points.len(), monoid.variables(), done));
            observer.hold((points.len() * (32 + monoid.variables())) as u64);
        }
        observer.spend(40 + std::mem::take(&mut search.work))?;
        while branches.pop_if(|branch| branch.left == 0).is_some() {}
        let Some(branch) = branches.last_mut() else { return Ok(points) };
        search.undo(branch.changes);
        let value = branch.left & branch.left.wrapping_neg();
        branch.left ^= value;
        search.narrow(branch.variable, value);
        is_consistent = search.propagate();
    }
}

/// About what the basis of so many points takes.
pub(super) fn interpolation_work(points: f64, variables: usize) -> f64 {
    points * points * (points / 32.0 + variables as f64)
}

/// After so much `work` has found so many `points` in the part of the tree that is `done` (Knuth 1975).
fn expected_work(work: u64, points: usize, variables: usize, done: f64) -> u64 {
    // Solutions come in clusters, so the first ones say little of the rest of the tree.
    let all = points as f64 / done.sqrt().max(1.0 / points as f64);
    if points as f64 > MOST_POINTS {
        u64::MAX
    } else {
        (work as f64 / done + interpolation_work(all, variables)) as u64
    }
}

impl<'a> Search<'a> {
    fn new(
        monoid: &Monoid,
        generators: &[(&MonomialList, Vec<u64>)],
        domains: &'a Domains,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let (field, mut starts, mut powers) = (&domains.field, HashMap::new(), Vec::new());
        let (mut constraints, mut watching) = (Vec::new(), vec![Vec::new(); monoid.variables()]);
        for (monomials, coefficients) in generators {
            let (mut terms, mut factors, known) = (Vec::new(), Vec::new(), powers.len());
            for (m, &c) in monomials.iter().zip(coefficients) {
                for (x, exponent) in monoid.powers(m) {
                    let start = *starts.entry((domains.lists[x], exponent)).or_insert(powers.len());
                    if start == powers.len() {
                        powers.extend(domains.values[domains.lists[x]].iter().map(|value| field.pow(value, exponent)));
                    }
                    factors.push((x, start));
                }
                terms.push((field.element(&[c]), factors.len()));
            }
            observer.spend(100 * (terms.len() + powers.len() - known) as u64 + 40 * factors.len() as u64)?;
            let mut variables: Vec<_> = factors.iter().map(|&(x, _)| x).collect();
            variables.sort_unstable();
            variables.dedup();
            variables.iter().for_each(|&x| watching[x].push(constraints.len()));
            constraints.push(Constraint { terms, factors, unassigned: variables.len(), variables });
        }
        let left: Vec<_> = domains.lists.iter().map(|&list| u64::MAX >> (64 - domains.values[list].len())).collect();
        Ok(Self {
            domains,
            constraints,
            powers,
            weights: watching.iter().map(|own| own.len() as u64).collect(),
            watching,
            point: vec![UNASSIGNED; left.len()],
            trail: Vec::new(),
            forced: (0..left.len()).filter(|&x| left[x] == 1).collect(),
            left,
            work: 0,
        })
    }

    fn next_variable(&mut self) -> Option<usize> {
        self.work += 2 * self.point.len() as u64;
        let count = |x: usize| u64::from(self.left[x].count_ones());
        let unassigned = (0..self.point.len()).filter(|&x| self.point[x] == UNASSIGNED);
        unassigned.min_by(|&x, &y| (count(x) * self.weights[y]).cmp(&(count(y) * self.weights[x])))
    }

    fn narrow(&mut self, variable: usize, left: u64) {
        self.trail.push(Change::Narrowed(variable, std::mem::replace(&mut self.left[variable], left)));
        self.forced.extend(left.is_power_of_two().then_some(variable));
    }

    /// Assigns the variables that have one value left, unless that leaves another none.
    fn propagate(&mut self) -> bool {
        while let Some(x) = self.forced.pop() {
            self.point[x] = self.left[x].trailing_zeros() as u8;
            self.trail.push(Change::Assigned(x));
            self.watching[x].iter().for_each(|&c| self.constraints[c].unassigned -= 1);
            self.work += 20 + 6 * self.watching[x].len() as u64;
            for i in 0..self.watching[x].len() {
                let c = self.watching[x][i];
                if self.constraints[c].unassigned == 1 && !self.check(c) {
                    self.constraints[c].variables.iter().for_each(|&y| self.weights[y] += 1);
                    return false;
                }
            }
        }
        true
    }

    /// Whether a constraint can still hold, if it has one variable left or none. That loses the values which break it.
    fn check(&mut self, c: usize) -> bool {
        let Constraint { variables, unassigned: 0..=1, .. } = &self.constraints[c] else { return true };
        let Some(&x) = variables.iter().find(|&&x| self.point[x] == UNASSIGNED) else { return self.vanishes(c) };
        let (mut kept, mut untried) = (0, self.left[x]);
        while untried != 0 {
            self.point[x] = untried.trailing_zeros() as u8;
            kept |= u64::from(self.vanishes(c)) << self.point[x];
            untried &= untried - 1;
        }
        self.point[x] = UNASSIGNED;
        if kept != self.left[x] {
            self.narrow(x, kept);
        }
        kept != 0
    }

    fn vanishes(&mut self, c: usize) -> bool {
        let (field, Constraint { terms, factors, .. }) = (&self.domains.field, &self.constraints[c]);
        let (mut sum, mut start) = (0, 0);
        for &(coefficient, end) in terms {
            let mut values =
                factors[start..end].iter().map(|&(x, first)| self.powers[first + usize::from(self.point[x])]);
            let product = values.try_fold(coefficient, |product, value| match value {
                0 => None,
                1 => Some(product),
                _ => Some(field.mul(&product, &value)),
            });
            (sum, start) = (product.map_or(sum, |product| field.add(&sum, &product)), end);
        }
        self.work += 10 + 2 * terms.len() as u64 + factors.len() as u64 * (1 + field.product_work(&1, &1, &1));
        sum == 0
    }

    fn undo(&mut self, changes: usize) {
        self.forced.clear();
        for change in self.trail.drain(changes..).rev() {
            match change {
                Change::Narrowed(x, left) => self.left[x] = left,
                Change::Assigned(x) => {
                    self.point[x] = UNASSIGNED;
                    self.watching[x].iter().for_each(|&c| self.constraints[c].unassigned += 1);
                }
            }
        }
    }
}
