//! Sparse interpolation (Ben-Or and Tiwari 1988): first the denominators, with a line for each point, and then the lists.
//!
//! At points in geometric progression, the values of a polynomial follow a linear recurrence, whose roots are the values
//! of its monomials at the ratio. Scaling some variables multiplies each coefficient by a power that gives their exponents
//! away, so no discrete logarithm is needed beyond a small table. Monomials that share a root are left to a further round,
//! which goes after what the earlier ones have missed.

use std::ops::Range;

use rustc_hash::FxHashMap;
use sigbasis_arith::{DotProduct, Field, GaloisField, WordField};
use sigbasis_poly::{Interrupt, Observer};
use sigbasis_univariate::{BerlekampMassey, UnivariateRing};

use super::functions::{Degrees, Found, Functions, representatives};
use super::interpolant::{BATCH, BlackBox, Interpolant, Point, Powers};
use super::univariate::{lagrange_rows, weights};

/// A round leaves a small part of the terms at most, so one more than this is a sign of a wrong degree.
const MOST_ROUNDS: usize = 12;
/// So many rows of an inverse Vandermonde matrix are held at a time.
const ROOTS_A_BLOCK: usize = 64;
/// Variables are scaled together while their exponents have no more combinations than this.
const LARGEST_TABLE: usize = 1 << 14;

pub(super) fn interpolate(
    functions: &Functions<'_>,
    degrees: &Degrees,
    goes_on: &dyn Fn() -> bool,
    observer: &mut Observer<'_>,
) -> Found<Vec<Interpolant>> {
    let (field, representatives) = (functions.field, representatives(degrees, 0..degrees.len()));
    let bounds: Vec<_> =
        (0..functions.base.len()).map(|x| degrees.iter().map(|list| list.partial[x]).max().unwrap_or(0)).collect();
    let degree = degrees.iter().map(|list| list.total).max().unwrap_or(0);
    let at_point = |point: &Point, observer: &mut Observer<'_>| {
        let mut line = functions.line(point.iter().zip(&functions.base).map(|(x, base)| field.sub(x, base)).collect());
        let along = functions.denominators(&mut line, &representatives, degrees, observer)?;
        Ok(along.map(|all| all.iter().map(|f| f.iter().fold(0, |sum, c| field.add(&sum, c))).collect()))
    };
    let black_box =
        |points: &[Point], observer: &mut Observer<'_>| points.iter().map(|point| at_point(point, observer)).collect();
    let lists: Vec<_> = (0..representatives.len()).map(|i| i..i + 1).collect();
    let task = Task { functions, black_box: &black_box, lists: &lists, bounds: &bounds, degree, goes_on };
    let Some(denominators) = task.polynomials(observer)? else { return Ok(None) };

    let cleared = |points: &[Point], observer: &mut Observer<'_>| {
        let mut all = functions.at(points, observer)?;
        for (point, values) in points.iter().zip(&mut all).filter_map(|(point, values)| Some((point, values.as_mut()?)))
        {
            functions
                .spend(denominators.iter().map(Interpolant::work).sum::<u64>() as usize + 2 * values.len(), observer)?;
            let (powers, mut factors) = (&mut Powers::new(field, point), vec![0; denominators.len()]);
            denominators.iter().zip(factors.chunks_mut(1)).for_each(|(f, value)| f.add_values(1, powers, value));
            for (list, own) in functions.lists.iter().zip(degrees) {
                if let Ok(j) = representatives.binary_search(&own.representative) {
                    values[list.clone()].iter_mut().for_each(|value| *value = field.mul(value, &factors[j]));
                }
            }
        }
        Ok(all)
    };
    Task { black_box: &cleared, lists: &functions.lists, ..task }.polynomials(observer)
}

/// Lists of polynomials that are to be found.
struct Task<'a> {
    functions: &'a Functions<'a>,
    black_box: BlackBox<'a>,
    lists: &'a [Range<usize>],
    /// On the degree in each variable, and in all.
    bounds: &'a [usize],
    degree: usize,
    goes_on: &'a dyn Fn() -> bool,
}

/// Variables that are scaled together, and for each factor that a monomial can gain by that, its exponents as digits.
struct Scaling {
    variables: Range<usize>,
    factors: Point,
    digits: FxHashMap<u64, usize>,
}

/// One list in one round.
struct Sequence {
    list: usize,
    /// Its values, less those of what is known, at one point after another.
    rows: Vec<Vec<u64>>,
    recurrence: Vec<u64>,
}

impl Task<'_> {
    fn polynomials(&self, observer: &mut Observer<'_>) -> Found<Vec<Interpolant>> {
        let (field, mut known) = (self.functions.field, vec![Interpolant::default(); self.lists.len()]);
        let (ring, mut pending): (_, Vec<_>) = (UnivariateRing::new(field.clone()), (0..known.len()).collect());
        for _ in 0..MOST_ROUNDS {
            let [start, ratio] = [(); 2].map(|()| self.functions.units(self.bounds.len()));
            let Some(mut sequences) = self.sequences(&ring, &known, &pending, [&start, &ratio], observer)? else {
                return Ok(None);
            };
            sequences.retain(|sequence| sequence.recurrence.len() > 1);
            pending = sequences.iter().map(|sequence| sequence.list).collect();
            let Some(terms) = sequences.iter().map(|sequence| sequence.rows.len()).max() else {
                return Ok(Some(known));
            };
            let Some(scalings) = self.scalings(terms) else { return Ok(None) };
            for scaling in &scalings {
                let mut point = start.clone();
                field.multiply_each(&mut point, &scaling.factors);
                for first in (0..terms).step_by(8 * BATCH) {
                    let count = (terms - first).min(8 * BATCH).next_multiple_of(BATCH);
                    let Some(values) = self.progression(&known, &pending, &mut point, &ratio, count, observer)? else {
                        return Ok(None);
                    };
                    for Sequence { list, rows, .. } in &mut sequences {
                        let combined = values.iter().map(|values| self.combined(&values[self.lists[*list].clone()]));
                        rows.iter_mut().skip(first).zip(combined).for_each(|(row, value)| row.push(value));
                    }
                }
            }
            for sequence in sequences {
                self.add_terms(&mut known[sequence.list], &ring, sequence, &scalings, [&start, &ratio], observer)?;
            }
        }
        Ok(None)
    }

    fn combined(&self, values: &[u64]) -> u64 {
        self.functions.field.dot(&self.functions.multipliers, values)
    }

    /// What is not yet `known` of the `pending` lists, at so many points from `point` on, which then is the next.
    fn progression(
        &self,
        known: &[Interpolant],
        pending: &[usize],
        point: &mut Point,
        ratio: &[u64],
        count: usize,
        observer: &mut Observer<'_>,
    ) -> Found<Vec<Vec<u64>>> {
        let (field, mut points) = (self.functions.field, Vec::new());
        for _ in 0..count {
            points.push(point.clone());
            field.multiply_each(point, ratio);
        }
        let values = if (self.goes_on)() {
            self.functions.completed(self.black_box, &points, self.degree, observer)?
        } else {
            None
        };
        let Some(mut values) = values else { return Ok(None) };
        for (point, values) in points.iter().zip(&mut values) {
            let powers = &mut Powers::new(field, point);
            for &i in pending {
                self.functions.spend(known[i].work() as usize, observer)?;
                known[i].add_values(field.neg(&1), powers, &mut values[self.lists[i].clone()]);
            }
        }
        Ok(Some(values))
    }

    /// Each of the `pending` lists with its recurrence, and with as many rows as the degree of that.
    fn sequences(
        &self,
        ring: &UnivariateRing<WordField>,
        known: &[Interpolant],
        pending: &[usize],
        [start, ratio]: [&Point; 2],
        observer: &mut Observer<'_>,
    ) -> Found<Vec<Sequence>> {
        let begun = |&list| {
            (Sequence { list, rows: Vec::new(), recurrence: Vec::new() }, Vec::new(), BerlekampMassey::new(ring))
        };
        let (mut open, mut closed): (Vec<_>, _) = (pending.iter().map(begun).collect(), Vec::new());
        let (mut point, mut taken) = (start.clone(), 0usize);
        while !open.is_empty() {
            let count = (taken / 8).next_multiple_of(BATCH).max(BATCH);
            taken += count;
            // Beyond this, most monomials would share a root.
            if taken as u64 > self.functions.order / 4 {
                return Ok(None);
            }
            let lists: Vec<_> = open.iter().map(|(sequence, ..)| sequence.list).collect();
            let Some(values) = self.progression(known, &lists, &mut point, ratio, count, observer)? else {
                return Ok(None);
            };
            for (mut sequence, mut scalars, mut algorithm) in std::mem::take(&mut open) {
                for row in values.iter().map(|values| &values[self.lists[sequence.list].clone()]) {
                    scalars.push(self.combined(row));
                    sequence.rows.push(row.to_vec());
                }
                algorithm.extend(&scalars, observer)?;
                if 2 * algorithm.degree() + self.functions.margin() > taken {
                    open.push((sequence, scalars, algorithm));
                    continue;
                }
                sequence.rows.truncate(algorithm.degree());
                sequence.recurrence =
                    if algorithm.degree() > 0 { algorithm.recurrence(&scalars, observer)?.polynomial } else { vec![1] };
                closed.push(sequence);
            }
        }
        Ok(Some(closed))
    }

    /// Scalings that cover the variables, with tables in proportion to so many terms.
    fn scalings(&self, terms: usize) -> Option<Vec<Scaling>> {
        let (field, mut scalings) = (self.functions.field, Vec::<Scaling>::new());
        let largest = LARGEST_TABLE.min(64 * terms.max(BATCH)).min((self.functions.order / 16) as usize);
        while let Some(first) =
            Some(scalings.last().map_or(0, |last| last.variables.end)).filter(|&x| x < self.bounds.len())
        {
            let mut sizes = vec![1, self.bounds[first] + 1];
            for bound in &self.bounds[first + 1..] {
                let Some(size) = Some(sizes[sizes.len() - 1] * (bound + 1)).filter(|&size| size <= largest) else {
                    break;
                };
                sizes.push(size);
            }
            let (size, variables) = (sizes.pop()?, first..first + sizes.len());
            let with_table = |unit: u64| {
                let digits: FxHashMap<_, _> =
                    std::iter::successors(Some(1), |a| Some(field.mul(a, &unit))).zip(0..size).collect();
                (digits.len() == size).then_some((unit, digits))
            };
            let (unit, digits) = self.functions.units(8).into_iter().find_map(with_table)?;
            let mut factors = vec![1; self.bounds.len()];
            variables.clone().zip(sizes).for_each(|(x, size)| factors[x] = field.pow(&unit, size as u64));
            scalings.push(Scaling { variables, factors, digits });
        }
        Some(scalings)
    }

    /// Adds the terms that have a root to themselves. Each row of `sequence` ends in a value for each scaling.
    fn add_terms(
        &self,
        known: &mut Interpolant,
        ring: &UnivariateRing<WordField>,
        sequence: Sequence,
        scalings: &[Scaling],
        [start, ratio]: [&Point; 2],
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let (field, Sequence { list, rows, recurrence }) = (self.functions.field, sequence);
        let (roots, terms, length) = (ring.roots(&recurrence, observer)?, rows.len(), self.lists[list].len());
        if roots.len() < terms {
            return Ok(());
        }
        let (rows, width) = (rows.concat(), length + scalings.len());
        let [mut at_start, mut at_ratio] = [start, ratio].map(|point| Powers::new(field, point));
        for roots in roots.chunks(ROOTS_A_BLOCK) {
            self.functions.spend(roots.len() * (400 + terms * (24 + width) / 4), observer)?;
            let mut inverse = vec![vec![0; terms]; roots.len()];
            lagrange_rows(field, &recurrence, roots, &weights(field, &recurrence, roots), &mut |e, row| {
                inverse.iter_mut().zip(row).for_each(|(scalars, &c)| scalars[e] = c);
                Ok(())
            })?;
            for (&root, scalars) in roots.iter().zip(inverse) {
                let mut coefficients = vec![0; width];
                field.combination(&mut coefficients, &scalars, &rows, width);
                let scaled = coefficients.split_off(length);
                let exponents = self.exponents(self.combined(&coefficients), &scaled, scalings);
                if let Some(exponents) = exponents.filter(|exponents| at_ratio.times(1, exponents) == root) {
                    let factor = field.inverse(&at_start.times(1, &exponents));
                    known.add(field, exponents, coefficients.iter().map(|c| field.mul(c, &factor)).collect());
                }
            }
        }
        Ok(())
    }

    /// Those of a term, from its coefficient and what each scaling makes of that.
    fn exponents(&self, coefficient: u64, scaled: &[u64], scalings: &[Scaling]) -> Option<Vec<u32>> {
        let (field, mut exponents) = (self.functions.field, Vec::with_capacity(self.bounds.len()));
        let inverse = (coefficient != 0).then(|| field.inverse(&coefficient))?;
        for (scaled, scaling) in scaled.iter().zip(scalings) {
            let mut digits = *scaling.digits.get(&field.mul(scaled, &inverse))?;
            for bound in &self.bounds[scaling.variables.clone()] {
                exponents.push((digits % (bound + 1)) as u32);
                digits /= bound + 1;
            }
        }
        Some(exponents)
    }
}
