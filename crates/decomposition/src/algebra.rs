//! The engine's bases and factors, for [`Poly`]s.

use std::collections::BTreeSet;
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use sigbasis_arith::Meter;
use sigbasis_engine::{Method, Run, factors, ideals, queries};
use sigbasis_planner::{Strategy, race};
use sigbasis_poly::{AnyPolynomials, Observer, Order, Phase, System};

use crate::polynomial::{Poly, Powers, Result, divides};

/// An ideal, as its reduced basis in grevlex.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ideal {
    pub(crate) basis: Rc<[Poly]>,
    /// The unit ideal has the largest, and the degree 0.
    pub(crate) codimension: usize,
    pub(crate) degree: BigUint,
}

impl Ideal {
    pub(crate) fn is_unit(&self) -> bool {
        self.codimension == usize::MAX
    }

    /// Its basis, and then `others`.
    pub(crate) fn and(&self, others: &[Poly]) -> Vec<Poly> {
        [&self.basis, others].concat()
    }

    /// The image of an ideal over the rationals, unless the prime divides a denominator.
    pub(crate) fn modulo_a_prime(&self) -> Option<Self> {
        Some(Self { basis: modulo_a_prime(&self.basis)?.into(), ..self.clone() })
    }

    /// The variables that its basis has.
    pub(crate) fn variables(&self) -> Vec<usize> {
        variables_of(&self.basis)
    }
}

fn modulo_a_prime(all: &[Poly]) -> Option<Vec<Poly>> {
    all.iter().map(Poly::modulo_a_prime).collect()
}

pub(crate) fn variables_of(all: &[Poly]) -> Vec<usize> {
    all.iter().flat_map(Poly::variables).collect::<BTreeSet<_>>().into_iter().collect()
}

/// Adds those of `new` that are not there yet.
pub(crate) fn include(all: &mut Vec<Poly>, new: &[Poly]) {
    for f in new {
        if !all.contains(f) {
            all.push(f.clone());
        }
    }
}

/// The variables of one computation, in its sequence. Those that do not occur are left out, so that a basis with
/// finitely many solutions in the others is known for that.
pub(crate) struct Numbering {
    sequence: Vec<usize>,
    places: FxHashMap<usize, usize>,
}

impl Numbering {
    /// The variables `first`, and then those of `all`: one at least.
    pub(crate) fn new(first: &[usize], all: &[&[Poly]]) -> Self {
        let mut sequence = first.to_vec();
        sequence.extend(variables_of(&all.concat()).into_iter().filter(|x| !first.contains(x)));
        if sequence.len() == first.len() {
            sequence.push((0..).find(|x| !first.contains(x)).expect("the list is finite"));
        }
        Self { places: sequence.iter().copied().zip(0..).collect(), sequence }
    }

    pub(crate) fn len(&self) -> usize {
        self.sequence.len()
    }

    pub(crate) fn variable(&self, place: usize) -> usize {
        self.sequence[place]
    }
}

/// Irreducible polynomials and their exponents.
pub(crate) type Factors = Rc<[(Poly, u64)]>;

/// One way to a result.
pub(crate) type Way<'w, T> = &'w dyn Fn(&mut Algebra<'_, '_>) -> Result<T>;

/// One computation in one ring.
pub(crate) struct Algebra<'r, 'a> {
    pub(crate) run: &'r mut Run<'a>,
    pub(crate) method: Method<'r>,
    pub(crate) one: Poly,
    /// How many the ring has. Those from this number on are free for a step to use.
    pub(crate) variables: usize,
    pub(crate) random: fastrand::Rng,
    known_factors: FxHashMap<Poly, Factors>,
    steps: usize,
}

/// Past this many, the factors that are known are forgotten.
const MOST_KNOWN_FACTORS: usize = 1 << 14;

impl<'r, 'a> Algebra<'r, 'a> {
    pub(crate) fn new(like: &AnyPolynomials, method: Method<'r>, run: &'r mut Run<'a>) -> Self {
        run.observer.enter(Phase::Decomposition);
        Self {
            run,
            method,
            one: Poly::one(like),
            variables: like.monoid().variables(),
            random: fastrand::Rng::with_seed(1),
            known_factors: FxHashMap::default(),
            steps: 0,
        }
    }

    pub(crate) fn observer(&mut self) -> &mut Observer<'a> {
        &mut self.run.observer
    }

    /// Reports that one more piece is being looked at.
    pub(crate) fn step(&mut self) -> Result<()> {
        self.steps += 1;
        self.run.observer.advance(self.steps, None);
        self.run.observer.spend(5000)
    }

    /// One of thousands of calls, whose rounds, phases and races would tell nobody anything.
    pub(crate) fn engine<T>(&mut self, call: impl FnOnce(Method<'_>, &mut Run<'_>) -> Result<T>) -> Result<T> {
        let Run { observer, record, .. } = &mut *self.run;
        let kept = (observer.on_progress.take(), observer.on_phase.take(), observer.phase);
        let (shares, winners, primes) = (record.shares.len(), record.winners.len(), std::mem::take(&mut record.primes));
        let result = call(self.method, self.run);
        let Run { observer, record, .. } = &mut *self.run;
        (observer.on_progress, observer.on_phase, observer.phase) = kept;
        record.shares.truncate(shares);
        record.winners.truncate(winners);
        record.primes = record.primes.max(primes);
        result
    }

    /// The result of the first of two ways to finish. The first has a head start, and the second this handicap.
    pub(crate) fn either<T>(&mut self, ways: [Way<'_, T>; 2], handicap: f64) -> Result<T> {
        let one = self.one.clone();
        self.engine(|method, run| {
            let [first, second] = ways.map(|way| {
                let one = &one;
                move |run: &mut Run<'_>| way(&mut Algebra::new(one.alone(), method, run))
            });
            let handicap = |strategy, _: &[_]| if strategy == Strategy::Splitting { 1.0 } else { handicap };
            race(&[(Strategy::Splitting, &first), (Strategy::TriangularSets, &second)], &handicap, run)
        })
    }

    pub(crate) fn import(&self, all: &AnyPolynomials) -> Result<Vec<Poly>> {
        Poly::each(all, self.variables, &|x| x)
    }

    pub(crate) fn export(&self, all: &[Poly], order: Order) -> Result<AnyPolynomials> {
        self.one.list(all, (self.variables, order), &|x| x)
    }

    pub(crate) fn numbered(&mut self, all: &[Poly], numbering: &Numbering, order: Order) -> Result<AnyPolynomials> {
        self.run.observer.spend(all.iter().map(|f| 1000 + 200 * f.terms() as u64).sum())?;
        self.one.list(all, (numbering.len(), order), &|x| numbering.places[&x])
    }

    /// Undoes [`Self::numbered`], for a ring that lacks the first variables.
    pub(crate) fn unnumbered(&self, all: &AnyPolynomials, numbering: &Numbering) -> Result<Vec<Poly>> {
        let kept = &numbering.sequence[numbering.len() - all.monoid().variables()..];
        Poly::each(all, kept.iter().fold(self.variables, |count, x| count.max(x + 1)), &|x| kept[x])
    }

    fn with_basis(&mut self, basis: &AnyPolynomials, numbering: &Numbering) -> Result<Ideal> {
        let (codimension, degree) = match queries::size(basis, self.run)? {
            Some(size) => (basis.monoid().variables() - size.dimension, size.degree),
            None => (usize::MAX, BigUint::ZERO),
        };
        Ok(Ideal { basis: self.unnumbered(basis, numbering)?.into(), codimension, degree })
    }

    /// The ideal of a reduced basis, which is known to be one.
    pub(crate) fn of_basis(&mut self, basis: Vec<Poly>) -> Result<Ideal> {
        let numbering = Numbering::new(&[], &[&basis]);
        let basis = self.numbered(&basis, &numbering, Order::Grevlex)?;
        self.with_basis(&basis, &numbering)
    }

    pub(crate) fn ideal(&mut self, generators: &[Poly]) -> Result<Ideal> {
        self.eliminated(generators, &[], &[])
    }

    /// The saturation by the product of `nonzero`.
    pub(crate) fn saturated(&mut self, generators: &[Poly], nonzero: &[Poly]) -> Result<Ideal> {
        self.eliminated(generators, nonzero, &[])
    }

    /// The members of that saturation that lack the `chosen` variables.
    pub(crate) fn eliminated(&mut self, generators: &[Poly], nonzero: &[Poly], chosen: &[usize]) -> Result<Ideal> {
        let numbering = Numbering::new(chosen, &[generators, nonzero]);
        let mut system = System::new(Vec::new(), self.numbered(generators, &numbering, Order::Grevlex)?);
        if !nonzero.is_empty() {
            system.conditions = Some(self.numbered(nonzero, &numbering, Order::Grevlex)?);
        }
        let first: Vec<_> = (0..chosen.len()).collect();
        let basis = self.engine(|method, run| match chosen {
            [] => ideals::basis(&system, method, run),
            _ => ideals::without(&system, &first, Order::Grevlex, method, run),
        })?;
        self.with_basis(&basis, &numbering)
    }

    /// The reduced basis under an order on the variables of `numbering`, each element with its leading monomial.
    pub(crate) fn basis_under(
        &mut self,
        generators: &[Poly],
        numbering: &Numbering,
        order: Order,
    ) -> Result<Vec<(Powers, Poly)>> {
        let generators = self.numbered(generators, numbering, order)?;
        let basis = self.engine(|method, run| method.basis(&generators, run))?;
        let leads = Poly::leads(&basis, &|x| numbering.variable(x));
        Ok(leads.into_iter().zip(self.unnumbered(&basis, numbering)?).collect())
    }

    pub(crate) fn intersection(&mut self, left: &Ideal, right: &Ideal) -> Result<Ideal> {
        if self.contains(left, right)? {
            return Ok(right.clone());
        } else if self.contains(right, left)? {
            return Ok(left.clone());
        }
        self.combined(&left.basis, &right.basis, ideals::intersection)
    }

    /// In pairs of like size, so that few of the bases are large.
    pub(crate) fn intersection_of(&mut self, all: &[Ideal]) -> Result<Ideal> {
        match all {
            [] => self.ideal(std::slice::from_ref(&self.one.clone())),
            [only] => Ok(only.clone()),
            _ => {
                let (left, right) = all.split_at(all.len() / 2);
                let (left, right) = (self.intersection_of(left)?, self.intersection_of(right)?);
                self.step()?;
                self.intersection(&left, &right)
            }
        }
    }

    pub(crate) fn quotient(&mut self, ideal: &Ideal, by: &[Poly]) -> Result<Ideal> {
        self.combined(&ideal.basis, by, ideals::quotient)
    }

    fn combined(
        &mut self,
        left: &[Poly],
        right: &[Poly],
        operation: fn(&System, &System, Method<'_>, &mut Run<'_>) -> Result<AnyPolynomials>,
    ) -> Result<Ideal> {
        let numbering = Numbering::new(&[], &[left, right]);
        let left = System::new(Vec::new(), self.numbered(left, &numbering, Order::Grevlex)?);
        let right = System::new(Vec::new(), self.numbered(right, &numbering, Order::Grevlex)?);
        let basis = self.engine(|method, run| operation(&left, &right, method, run))?;
        self.with_basis(&basis, &numbering)
    }

    pub(crate) fn normal_forms(&mut self, ideal: &Ideal, all: &[Poly]) -> Result<Vec<Poly>> {
        let highest = all.iter().map(Poly::degree).max().unwrap_or(0);
        let divisors = &ideal.basis[..ideal.basis.partition_point(|g| g.degree() <= highest)];
        let numbering = Numbering::new(&[], &[divisors, all]);
        let divisors = self.numbered(divisors, &numbering, Order::Grevlex)?;
        let dividends = self.numbered(all, &numbering, Order::Grevlex)?;
        let remainders = self.engine(|_, run| queries::remainders(&divisors, &dividends, run))?;
        self.unnumbered(&remainders, &numbering)
    }

    /// Whether each of `all` is a member.
    pub(crate) fn has_all(&mut self, ideal: &Ideal, all: &[Poly]) -> Result<bool> {
        self.run.observer.spend(100 + 10 * (ideal.basis.len() + all.len()) as u64)?;
        if !all.iter().all(|f| f.is_zero() || ideal.basis.iter().any(|g| divides(g.lead(), f.lead()))) {
            return Ok(false);
        }
        // A monic basis stays one modulo a prime, where a remainder is far cheaper.
        if let Some(image) = ideal.modulo_a_prime()
            && let Some(images) = modulo_a_prime(all)
            && let Some(first) = images.first()
        {
            let one = std::mem::replace(&mut self.one, Poly::one(first.alone()));
            let has_images = self.has_all(&image, &images);
            self.one = one;
            if !has_images? {
                return Ok(false);
            }
        }
        Ok(all.is_empty() || self.normal_forms(ideal, all)?.iter().all(Poly::is_zero))
    }

    pub(crate) fn has(&mut self, ideal: &Ideal, f: &Poly) -> Result<bool> {
        self.has_all(ideal, std::slice::from_ref(f))
    }

    pub(crate) fn has_any(&mut self, ideal: &Ideal, all: &[Poly]) -> Result<bool> {
        for f in all {
            if self.has(ideal, f)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(crate) fn contains(&mut self, ideal: &Ideal, part: &Ideal) -> Result<bool> {
        Ok(ideal.codimension >= part.codimension && self.has_all(ideal, &part.basis)?)
    }

    pub(crate) fn contains_any(&mut self, ideal: &Ideal, parts: &[Ideal]) -> Result<bool> {
        for part in parts {
            if self.contains(ideal, part)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The variables of a proper ideal's basis that are left when a largest independent set is taken out.
    pub(crate) fn dependent_variables(&mut self, ideal: &Ideal) -> Result<Vec<usize>> {
        let numbering = Numbering::new(&[], &[&ideal.basis]);
        let leads = ideal.basis.iter().map(|g| self.one.times_term(1, g.lead())).collect::<Result<Vec<_>>>()?;
        let leads = self.numbered(&leads, &numbering, Order::Grevlex)?;
        let free = queries::independent_variables(&leads, self.run)?.unwrap_or_default();
        Ok((0..numbering.len()).filter(|x| !free.contains(x)).map(|x| numbering.variable(x)).collect())
    }

    /// Those of a constant are none. Factors that differ by a constant are equal.
    pub(crate) fn factors(&mut self, f: &Poly) -> Result<Factors> {
        if f.is_constant() {
            return Ok(Rc::new([]));
        } else if let Some(known) = self.known_factors.get(f) {
            return Ok(known.clone());
        }
        self.run.observer.spend(5000 + 300 * f.terms() as u64)?;
        let mut found = self.engine(|_, run| factors::factors(f.alone(), run))?;
        let all = Poly::each(&found.factors, f.alone().monoid().variables(), &|x| x)?;
        let all: Factors = all.into_iter().zip(found.shapes.swap_remove(0).1).collect();
        if self.known_factors.len() > MOST_KNOWN_FACTORS {
            self.known_factors.clear();
        }
        self.known_factors.extend(all.iter().map(|(g, _)| (g.clone(), Rc::from([(g.clone(), 1)]))));
        self.known_factors.insert(f.clone(), all.clone());
        Ok(all)
    }

    /// The irreducible factors of all of these, each once.
    pub(crate) fn distinct_factors(&mut self, all: &[Poly]) -> Result<Vec<Poly>> {
        let mut distinct = Vec::new();
        for f in all {
            self.factors(f)?.iter().for_each(|(g, _)| include(&mut distinct, std::slice::from_ref(g)));
        }
        Ok(distinct)
    }

    pub(crate) fn product(&mut self, all: &[Poly]) -> Result<Poly> {
        all.iter().try_fold(self.one.clone(), |product, f| product.times(f, &mut self.run.observer))
    }

    pub(crate) fn variable(&self, x: usize) -> Result<Poly> {
        self.one.times_term(1, &[(x, 1)])
    }
}
