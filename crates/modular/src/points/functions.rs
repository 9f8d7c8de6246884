//! The functions along lines through the base.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use sigbasis_arith::{DotProduct, Field, FiniteField, GaloisField, Meter, WordField};
use sigbasis_poly::{Interrupt, Observer};

use super::interpolant::{BATCH, BlackBox, Point};
use super::univariate::{Newton, inverses, vanishing, weights};

/// In a smaller field than this, one value in so many vanishes by chance, which is too often to trust a single one.
const LARGE_FIELD: u64 = 1 << 24;

/// `None` stands for bad luck.
pub(super) type Found<T> = Result<Option<T>, Interrupt>;

/// The degrees of one list, once its denominator is cleared.
#[derive(Clone, Debug, Default)]
pub(super) struct ListDegrees {
    pub total: usize,
    /// In each variable.
    pub partial: Vec<usize>,
    /// The total degree of the denominator.
    pub denominator: usize,
    /// Of the lists with the same denominator, one that shows it from the fewest points.
    pub representative: usize,
}

pub(super) type Degrees = Vec<ListDegrees>;

/// The values at `base + node * direction`, for some nodes of which the first is 0.
pub(super) struct Line {
    direction: Point,
    pub nodes: Vec<u64>,
    /// For each node in turn, those of all the functions.
    pub values: Vec<u64>,
}

pub(super) struct Functions<'a> {
    pub field: &'a WordField,
    pub order: u64,
    pub lists: Vec<Range<usize>>,
    pub base: Point,
    at_base: Vec<u64>,
    /// A random combination of a list has its denominator, and its degrees.
    pub multipliers: Vec<u64>,
    black_box: BlackBox<'a>,
    rng: RefCell<fastrand::Rng>,
    points: Cell<usize>,
    /// In one variable, the line that has shown the degrees serves again.
    only_line: RefCell<Option<Line>>,
}

impl<'a> Functions<'a> {
    pub(super) fn new(
        field: &'a WordField,
        variables: usize,
        lengths: &[usize],
        black_box: BlackBox<'a>,
        seed: u64,
        observer: &mut Observer<'_>,
    ) -> Found<Self> {
        let mut end = 0;
        let next = |length| {
            end += length;
            end - length..end
        };
        let lists = lengths.iter().map(next).collect();
        let (base, at_base, multipliers, points, only_line) = Default::default();
        let (order, rng) = (u64::try_from(field.order()).unwrap_or(u64::MAX), fastrand::Rng::with_seed(seed).into());
        let mut own = Self { field, order, lists, base, at_base, multipliers, black_box, rng, points, only_line };
        own.multipliers = own.units(end);
        let candidates: Vec<_> = (0..BATCH).map(|_| own.units(variables)).collect();
        let found = own
            .at(&candidates, observer)?
            .into_iter()
            .zip(candidates)
            .find_map(|(values, point)| Some((point, values?)));
        Ok(found.map(|(base, at_base)| Self { base, at_base, ..own }))
    }

    /// So many random elements, none of them zero.
    pub(super) fn units(&self, count: usize) -> Vec<u64> {
        let rng = &mut self.rng.borrow_mut();
        std::iter::repeat_with(|| self.field.random(&mut || rng.u64(..))).filter(|&a| a != 0).take(count).collect()
    }

    /// So many random units that differ from each other and from `taken`, unless the field is too small.
    pub(super) fn nodes(&self, count: usize, taken: &[u64]) -> Option<Vec<u64>> {
        let mut nodes = Vec::with_capacity(count);
        while nodes.len() < count && 2 * (count + taken.len()) as u64 <= self.order {
            let mut new = self.units(count - nodes.len());
            new.retain(|node| !taken.contains(node));
            nodes.extend(new);
            nodes.sort_unstable();
            nodes.dedup();
        }
        (nodes.len() == count).then_some(nodes)
    }

    /// How many values beyond the necessary ones have to agree with a guess.
    pub(super) fn margin(&self) -> usize {
        if self.order < LARGE_FIELD { 4 } else { 2 }
    }

    /// The number of points so far.
    pub(super) fn points(&self) -> usize {
        self.points.get()
    }

    /// `work` in products, in the unit of a meter.
    pub(super) fn spend(&self, work: usize, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        observer.spend(work as u64 * self.field.product_work(&0, &0, &0))
    }

    pub(super) fn at(&self, points: &[Point], observer: &mut Observer<'_>) -> Result<Vec<Option<Vec<u64>>>, Interrupt> {
        self.points.set(self.points() + points.len());
        observer.advance(self.points(), None);
        (self.black_box)(points, observer)
    }

    /// The line in this direction, with values at the base alone.
    pub(super) fn line(&self, direction: Point) -> Line {
        let kept = self.only_line.take().filter(|line| line.direction == direction);
        kept.unwrap_or_else(|| Line { direction, nodes: vec![0], values: self.at_base.clone() })
    }

    /// Finds values of `black_box` along a line from `start`, until there are `count`. It fails where most points do.
    fn walk(
        &self,
        black_box: BlackBox<'_>,
        start: &[u64],
        line: &mut Line,
        count: usize,
        observer: &mut Observer<'_>,
    ) -> Found<()> {
        let mut failures = 0;
        while line.nodes.len() < count {
            let nodes = self.nodes((count - line.nodes.len()).next_multiple_of(BATCH), &line.nodes);
            let Some(nodes) = nodes.filter(|_| failures < BATCH + line.nodes.len()) else { return Ok(None) };
            let point = |node| {
                start.iter().zip(&line.direction).map(|(x, z)| self.field.add(x, &self.field.mul(node, z))).collect()
            };
            for (node, values) in nodes.iter().zip(black_box(&nodes.iter().map(point).collect::<Vec<_>>(), observer)?) {
                failures += usize::from(values.is_none());
                line.nodes.extend(values.as_ref().map(|_| node));
                line.values.extend(values.unwrap_or_default());
            }
        }
        Ok(Some(()))
    }

    pub(super) fn extend(&self, line: &mut Line, count: usize, observer: &mut Observer<'_>) -> Found<()> {
        self.walk(&|points, observer| self.at(points, observer), &self.base, line, count, observer)
    }

    /// The values at each point of polynomials up to this `degree`. Where `black_box` fails, they are interpolated along a
    /// random line through the point.
    pub(super) fn completed(
        &self,
        black_box: BlackBox<'_>,
        points: &[Point],
        degree: usize,
        observer: &mut Observer<'_>,
    ) -> Found<Vec<Vec<u64>>> {
        let (field, mut all) = (self.field, Vec::with_capacity(points.len()));
        for (point, values) in points.iter().zip(black_box(points, observer)?) {
            if let Some(values) = values {
                all.push(values);
                continue;
            }
            let mut line = Line { direction: self.units(point.len()), nodes: Vec::new(), values: Vec::new() };
            let Some(()) = self.walk(black_box, point, &mut line, degree + 1, observer)? else { return Ok(None) };
            let (vanishing, length) = (vanishing(field, &line.nodes), line.values.len() / line.nodes.len());
            let mut scalars = weights(field, &vanishing, &line.nodes);
            field.multiply_each(&mut scalars, &inverses(field, &line.nodes));
            field.multiply_each(&mut scalars, &vec![field.neg(&vanishing[0]); line.nodes.len()]);
            let mut values = vec![0; length];
            field.combination(&mut values, &scalars, &line.values, length);
            all.push(values);
        }
        Ok(Some(all))
    }

    /// Gives `newton`, which interpolates a combination of each of `lists`, the line's nodes up to `count`.
    fn take_nodes(
        &self,
        newton: &mut Newton,
        line: &Line,
        count: usize,
        (lists, multipliers): (&[usize], &[u64]),
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        for j in newton.nodes()..count {
            self.spend(200 + 4 * j + lists.len() * (50 + j / 2) + multipliers.len() / 4, observer)?;
            let values = &line.values[j * multipliers.len()..];
            let combined =
                |&i: &usize| self.field.dot(&multipliers[self.lists[i].clone()], &values[self.lists[i].start..]);
            newton.add(self.field, line.nodes[j], lists.iter().map(combined));
        }
        Ok(())
    }

    /// The denominator of each of `lists` along `line`, in the variable of its nodes.
    pub(super) fn denominators(
        &self,
        line: &mut Line,
        lists: &[usize],
        degrees: &Degrees,
        observer: &mut Observer<'_>,
    ) -> Found<Vec<Vec<u64>>> {
        let count = lists.iter().map(|&i| degrees[i].total + degrees[i].denominator + 1).max().unwrap_or(0);
        let Some(()) = self.extend(line, count, observer)? else { return Ok(None) };
        let (mut newton, mut denominators) = (Newton::new(lists.len()), Vec::new());
        self.take_nodes(&mut newton, line, count, (lists, &self.multipliers), observer)?;
        for (function, &i) in lists.iter().enumerate() {
            // With a lower degree, a factor may have cancelled on this line.
            match newton.fraction(self.field, function, &|numerator, _| numerator <= degrees[i].total + 1, observer)? {
                Some((_, denominator)) if denominator.len() == degrees[i].denominator + 1 => {
                    denominators.push(denominator)
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(denominators))
    }

    /// For each list, its degree and its denominator in one direction.
    fn probe(&self, direction: Point, observer: &mut Observer<'_>) -> Found<Vec<(usize, Vec<u64>)>> {
        let (lists, multipliers): (Vec<_>, _) = ((0..self.lists.len()).collect(), self.units(self.multipliers.len()));
        let (mut line, mut newton, mut found) = (self.line(direction), Newton::new(lists.len()), Vec::new());
        while found.len() < lists.len() {
            let count = (line.nodes.len() + 1).max(newton.nodes() + newton.nodes() / 8);
            if newton.nodes() == line.nodes.len() && self.extend(&mut line, count, observer)?.is_none() {
                return Ok(None);
            }
            self.take_nodes(&mut newton, &line, line.nodes.len(), (&lists, &multipliers), observer)?;
            let fits = |numerator, denominator| numerator + denominator + self.margin() <= newton.nodes() + 1;
            while found.len() < lists.len()
                && let Some(fraction) = newton.fraction(self.field, found.len(), &fits, observer)?
            {
                found.push(fraction);
            }
        }
        self.only_line.replace(Some(line).filter(|_| self.base.len() == 1));
        Ok(Some(found))
    }

    /// The degrees, along a random line and along each axis.
    pub(super) fn degrees(&self, observer: &mut Observer<'_>) -> Found<Degrees> {
        let variables = self.base.len();
        let mut degrees = vec![ListDegrees { partial: vec![0; variables], ..ListDegrees::default() }; self.lists.len()];
        let mut denominators = vec![Vec::new(); degrees.len()];
        for _ in 0..if self.order < LARGE_FIELD { 2 } else { 1 } {
            for axis in (0..variables).map(Some).chain([None]) {
                let direction = match axis {
                    None if variables > 1 => self.units(variables),
                    _ => (0..variables).map(|x| u64::from(x == axis.unwrap_or(0))).collect(),
                };
                let Some(found) = self.probe(direction, observer)? else { return Ok(None) };
                for ((own, all), (degree, denominator)) in degrees.iter_mut().zip(&mut denominators).zip(found) {
                    (own.total, own.denominator) = (own.total.max(degree), own.denominator.max(denominator.len() - 1));
                    axis.into_iter().for_each(|x| own.partial[x] = own.partial[x].max(degree));
                    all.push(denominator);
                }
            }
        }
        let mut representatives = std::collections::HashMap::new();
        for (i, denominators) in denominators.iter().enumerate() {
            let best = representatives.entry(denominators).or_insert(i);
            *best = std::cmp::min_by_key(*best, i, |&j| degrees[j].total);
        }
        degrees.iter_mut().zip(&denominators).for_each(|(own, all)| own.representative = representatives[all]);
        Ok(Some(degrees))
    }
}

/// The distinct representatives of those of `lists` that have a denominator, ascending.
pub(super) fn representatives(degrees: &Degrees, lists: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut all: Vec<_> = lists.filter(|&i| degrees[i].denominator > 0).map(|i| degrees[i].representative).collect();
    all.sort_unstable();
    all.dedup();
    all
}
