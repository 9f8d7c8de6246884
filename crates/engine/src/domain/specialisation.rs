//! A system with parameters over one finite field: its basis at points, and the interpolation of that.

use sigbasis_arith::{Field, FiniteField, GaloisField, Meter, Rational, Rationals, SmallPrime, WordField, Words};
use sigbasis_factor::Factorable;
use sigbasis_modular::points::{self, Interpolant, Plan, Point, Powers};
use sigbasis_planner::Run;
use sigbasis_poly::{Interrupt, Monoid, Observer, Polynomial, Polynomials, Ring, sort_by};

use super::flat::Nested;
use super::replay::{Coefficients, Shape, Trace};

/// A replay in lanes costs about a tenth of the recorded run for each point, and a change of order all that it did.
const HANDICAP_OF_GREVLEX: f64 = 12.0;
/// A thread takes points whose recorded runs would be about this much work.
const WORK_A_TASK: u64 = 1 << 20;

pub(super) struct Specialisation {
    pub field: WordField,
    parameters: usize,
    /// The coefficients of each generator, and how many there are.
    generators: Vec<(Interpolant, usize)>,
}

impl Specialisation {
    /// `system` has no denominators, and `image` takes a number into `field`.
    pub(super) fn new<K: Factorable>(
        field: WordField,
        system: &Nested<K>,
        image: &dyn Fn(&K::Element) -> u64,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let (monoid, mut generators) = (&system.ring.field.ring().monoid, Vec::new());
        for f in &system.list {
            let mut all = Interpolant::default();
            for (position, coefficient) in f.coefficients().iter().enumerate() {
                observer.spend(((200 + f.len()) * coefficient.numerator.len()) as u64)?;
                for (c, m) in coefficient.numerator.terms() {
                    // Its powers would be tabulated, so the race is told what that costs.
                    observer.spend(monoid.degree(m).saturating_pow(2))?;
                    let exponents = monoid
                        .exponents(m)
                        .map(u32::try_from)
                        .collect::<Result<_, _>>()
                        .map_err(|_| Interrupt::Overflow)?;
                    all.0.entry(exponents).or_insert_with(|| vec![0; f.len()])[position] = image(c);
                }
            }
            generators.push((all, f.len()));
        }
        Ok(Self { field, parameters: monoid.variables(), generators })
    }

    /// The same over the rationals, modulo a prime that divides no denominator.
    pub(super) fn modulo(
        field: SmallPrime,
        system: &Nested<Rationals>,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let residue = |c: &Rational| {
            let [numerator, denominator] = c.residues(&field);
            u64::from(if denominator == 1 { numerator } else { field.mul(&numerator, &field.inverse(&denominator)) })
        };
        Self::new(WordField::new(field.prime().into()), system, &residue, observer)
    }

    pub(super) fn random_point(&self, random: &mut dyn FnMut() -> u64) -> Point {
        (0..self.parameters).map(|_| self.field.random(random)).collect()
    }

    /// The field, if it can be replayed in lanes.
    fn small_prime(&self) -> Option<SmallPrime> {
        u32::try_from(self.field.prime())
            .ok()
            .filter(|&p| p > 2 && self.field.extension_degree() == 1)
            .and_then(SmallPrime::new)
    }

    fn generators_at(&self, point: &[u64], observer: &mut Observer<'_>) -> Result<Coefficients<u64>, Interrupt> {
        observer.spend(self.generators.iter().map(|(f, _)| 100 + f.work()).sum())?;
        let powers = &mut Powers::new(&self.field, point);
        let values = |(f, length): &(Interpolant, usize)| {
            let mut values = vec![0; *length];
            f.add_values(1, powers, &mut values);
            values
        };
        Ok(self.generators.iter().map(values).collect())
    }

    /// A run at a random point, unless a coefficient of `system`, of which this is an image, vanishes there.
    pub(super) fn record<K: Factorable>(
        &self,
        system: &Nested<K>,
        eliminated: usize,
        random: &mut dyn FnMut() -> u64,
        run: &mut Run<'_>,
    ) -> Result<Option<Trace>, Interrupt> {
        let generators = self.generators_at(&self.random_point(random), &mut run.observer)?;
        if generators.iter().flatten().any(|&c| c == 0) {
            return Ok(None);
        }
        match self.small_prime() {
            Some(field) => Trace::record(
                &sigbasis_modular::with_coefficients(system, field, narrowed(generators)),
                HANDICAP_OF_GREVLEX,
                run,
            ),
            None => Trace::record(
                &sigbasis_modular::with_coefficients(system, self.field.clone(), generators),
                HANDICAP_OF_GREVLEX,
                run,
            ),
        }
        .map(|trace| Some(trace.free_of(eliminated)))
    }

    /// The coefficients of the basis, end to end, at each of some points. Those may be over several small prime fields.
    pub(super) fn bases_at(
        trace: &Trace,
        points: &[(&Self, &Point)],
        checks_zeros: bool,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Option<Vec<u64>>>, Interrupt> {
        let (mut bases, mut in_lanes) = (Vec::new(), Vec::new());
        for (own, point) in points {
            let generators = own.generators_at(point, observer)?;
            match own.small_prime() {
                Some(field) => in_lanes.push((field, narrowed(generators))),
                None => bases.push(
                    trace.replay_one(&own.field, generators, checks_zeros, observer)?.map(|basis| basis.concat()),
                ),
            }
        }
        let widened = |basis: Coefficients<u32>| basis.concat().into_iter().map(u64::from).collect();
        bases.extend(trace.replay(in_lanes, checks_zeros, observer)?.into_iter().map(|basis| basis.map(widened)));
        Ok(bases)
    }

    /// The basis with its denominators cleared, unless the random choices were unlucky.
    pub(super) fn interpolate(
        &self,
        trace: &Trace,
        plan: Option<&Plan>,
        seed: u64,
        observer: &mut Observer<'_>,
    ) -> Result<Option<(Vec<Interpolant>, Plan)>, Interrupt> {
        let black_box = |points: &[Point], observer: &mut Observer<'_>| {
            let some = |points: &[Point], observer: &mut Observer<'_>| {
                Self::bases_at(trace, &points.iter().map(|point| (self, point)).collect::<Vec<_>>(), false, observer)
            };
            let least = WORK_A_TASK.div_ceil(trace.work.max(1)) as usize;
            Ok(observer
                .batch(points.chunks(sigbasis_matrix::PRIME_LANES).collect(), least, some)?
                .into_iter()
                .flatten()
                .collect())
        };
        let lengths: Vec<_> = trace.basis.monomials.iter().map(|monomials| monomials.len()).collect();
        points::interpolate((&self.field, self.parameters, &lengths), &black_box, plan, seed, observer)
    }
}

fn narrowed(all: Coefficients<u64>) -> Coefficients<u32> {
    all.iter().map(|f| f.iter().map(|&c| c as u32).collect()).collect()
}

/// The terms of one element of an interpolated basis.
pub(super) struct Support {
    /// In the parameters, descending in grevlex.
    monomials: Vec<Vec<u32>>,
    /// For each, the position of its monomial in the variables, and of that in the parameters. They descend.
    terms: Vec<(u32, u32)>,
}

impl Support {
    pub(super) fn of(element: &Interpolant) -> Self {
        let mut rows: Vec<_> = element.0.iter().map(|(m, row)| (m.iter().sum::<u32>(), m, row)).collect();
        sort_by(&mut rows, |a, b| b.0.cmp(&a.0).then_with(|| a.1.iter().rev().cmp(b.1.iter().rev())));
        let (rows, length) = (&rows, rows.first().map_or(0, |row| row.2.len()));
        let terms = (0..length)
            .flat_map(|j| (0..rows.len()).filter(move |&i| rows[i].2[j] != 0).map(move |i| (j as u32, i as u32)));
        Self { terms: terms.collect(), monomials: rows.iter().map(|row| row.1.clone()).collect() }
    }

    pub(super) fn degree(&self) -> u64 {
        self.monomials.first().map_or(0, |m| m.iter().map(|&e| u64::from(e)).sum())
    }

    /// The coefficients of `element`, divided by the first, unless that is zero or there are further terms.
    pub(super) fn coefficients(&self, field: &WordField, element: &Interpolant) -> Option<Vec<u64>> {
        let rows: Vec<_> = self.monomials.iter().map(|m| element.0.get(m)).collect();
        let mut all: Vec<_> =
            self.terms.iter().map(|&(j, i)| rows[i as usize].map_or(0, |row| row[j as usize])).collect();
        let is_whole =
            all.iter().filter(|&&c| c != 0).count() == element.0.values().flatten().filter(|&&c| c != 0).count();
        let scale = field.inverse(all.first().filter(|&&c| c != 0 && is_whole && self.terms[0].0 == 0)?);
        let copy = all.clone();
        field.combine(&scale, &mut all, &0, &copy);
        Some(all)
    }

    /// Whether the element with these coefficients is, at `point`, a nonzero multiple of one that has `values`.
    pub(super) fn agrees(
        &self,
        field: &WordField,
        coefficients: &[u64],
        point: &[u64],
        values: &[u64],
    ) -> Option<bool> {
        let (mut powers, mut sums) = (Powers::new(field, point), vec![0; values.len()]);
        let monomials: Vec<_> = self.monomials.iter().map(|m| powers.times(1, m)).collect();
        for (&(j, i), c) in self.terms.iter().zip(coefficients) {
            field.add_product(&mut sums[j as usize], c, &monomials[i as usize]);
        }
        (sums[0] != 0).then(|| sums.iter().zip(values).all(|(sum, value)| *sum == field.mul(&sums[0], value)))
    }
}

/// The flat polynomials with these terms and coefficients.
pub(super) fn assembled<K: Field>(
    field: &K,
    shape: &Shape,
    parameters: usize,
    supports: &[Support],
    coefficients: Coefficients<K::Element>,
    observer: &mut Observer<'_>,
) -> Result<Polynomials<K>, Interrupt> {
    let (outer, count) = (&shape.monoid, shape.monoid.variables());
    let highest = shape.monomials.iter().flat_map(|list| list.iter()).map(|m| outer.total_degree(m)).max().unwrap_or(0);
    let degree = highest + supports.iter().map(Support::degree).max().unwrap_or(0);
    let ring = Ring { field: field.clone(), monoid: Monoid::with_adjoined(count, parameters, outer.order(), degree) };
    let element = |(i, coefficients): (usize, Vec<K::Element>), observer: &mut Observer<'_>| {
        let (monoid, Support { monomials, terms }) = (&ring.monoid, &supports[i]);
        observer.spend(60 * terms.len() as u64)?;
        let left: Vec<_> =
            shape.monomials[i].iter().map(|m| monoid.from_powers(outer.powers(m))).collect::<Result<_, _>>()?;
        let right: Vec<_> = monomials
            .iter()
            .map(|m| monoid.from_powers((count..).zip(m.iter().map(|&e| e.into()))))
            .collect::<Result<_, _>>()?;
        let term = |(&(j, i), c): (&(u32, u32), _)| Ok((c, monoid.mul(&left[j as usize], &right[i as usize])?));
        Ok(Polynomial::from_terms(&ring, terms.iter().zip(coefficients).map(term).collect::<Result<_, Interrupt>>()?))
    };
    Ok(Polynomials { list: observer.batch(coefficients.into_iter().enumerate().collect(), 1, element)?, ring })
}
