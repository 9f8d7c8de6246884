//! Gcds: everything that comes before interpolation.
//!
//! Where the image of one polynomial in a variable keeps its degree, the gcd of the images bounds the gcd's degree in that
//! variable. A common divisor that reaches all bounds is the greatest. Most pairs end with the bounds: all are 0, or they
//! are the degrees of one polynomial.

use sigbasis_arith::Meter;
use sigbasis_poly::{MonomialTable, Observer, Polynomial, Ring};

use crate::domain::{Domain, Gcd, Pair, Part, scaled};
use crate::substitution::{Substitution, shifted};
use crate::support::{Outcome, Support, ascending};

/// Below this degree, a substitution costs more than it saves.
pub(crate) const LOW_DEGREE: u64 = 12;

/// The algorithms on the polynomials of one ring.
pub(crate) struct Algorithms<'a, D: Domain> {
    pub(crate) domain: &'a D,
    pub(crate) ring: &'a Ring<D::Field>,
}

/// A polynomial over a domain.
pub(crate) type Over<D> = Polynomial<<D as Domain>::Field>;

impl<D: Domain> Algorithms<'_, D> {
    pub(crate) fn support(&self, polynomials: &[&Over<D>], observer: &mut Observer<'_>) -> Outcome<Support> {
        let lists = [polynomials[0].monomials(), polynomials[polynomials.len() - 1].monomials()];
        let support = Support::new(&self.ring.monoid, &lists[..polynomials.len()]);
        observer.spend(200 + 4 * (support.terms() * support.width()) as u64)?;
        Ok(support)
    }

    pub(crate) fn normalised(&self, f: Over<D>) -> Over<D> {
        self.domain.normalised(self.ring, f)
    }

    /// `a / b`, for a normalised `b` that is known to divide `a`.
    pub(crate) fn cofactor(&self, a: &Over<D>, b: &Over<D>, observer: &mut Observer<'_>) -> Outcome<Over<D>> {
        Ok(self.domain.quotient(self.ring, a, b, observer)?.expect("it is a divisor"))
    }

    /// The normalised gcd of nonzero polynomials and its cofactors, or `None` if that is 1.
    pub(crate) fn gcd(&self, a: &Over<D>, b: &Over<D>, observer: &mut Observer<'_>) -> Outcome<Option<Gcd<D::Field>>> {
        if a.is_unit(self.ring) || b.is_unit(self.ring) {
            return Ok(None);
        }
        let (monoid, support) = (&self.ring.monoid, &self.support(&[a, b], observer)?);
        if support.each().any(|v| support.lowest(0, v) > 0 || support.lowest(1, v) > 0) {
            return self.with_monomial_factors([a, b], support, observer);
        }
        let is_low = support.each().all(|v| support.highest(v) < LOW_DEGREE);
        if !is_low
            && let Some(substitution) = Substitution::deflation(monoid, support, &mut |stride| stride)
                .or_else(|| Substitution::dehomogenisation(monoid, support, &[a.monomials(), b.monomials()]))
        {
            return self.substituted([a, b], &substitution, observer);
        }
        let bounds = support.each().map(|v| support.degree(0, v).min(support.degree(1, v))).collect();
        let mut pair = Pair { ring: self.ring, polynomials: [a, b], support, bounds };
        let mut tried = None;
        for attempt in 0.. {
            // In one variable, the first image of the gcd gives the bound. For equal polynomials, none is needed.
            if pair.bounds.iter().any(|&bound| bound > 0) && support.width() > 1 && (attempt > 0 || a != b) {
                self.domain.lower_bounds(&mut pair, attempt, observer)?;
            }
            if pair.bounds.iter().all(|&bound| bound == 0) {
                break;
            }
            let reaches = |i: &usize| support.each().all(|v| pair.bounds[v] == support.degree(*i, v));
            if let Some(i) = (0..2).find(reaches).filter(|&i| tried != Some(i) && (support.width() > 1 || a == b)) {
                tried = Some(i);
                if let Some(gcd) =
                    self.domain.confirmed(&pair, Part::Cofactor(i), Polynomial::one(self.ring), observer)?
                {
                    return Ok(Some(gcd));
                }
            } else if pair.bounds.contains(&0) {
                return self.by_coefficients(&pair, observer);
            } else if let Some(gcd) = self.domain.gcd(&mut pair, attempt, observer)? {
                return Ok(Some(gcd));
            }
        }
        Ok(None)
    }

    fn with_monomial_factors(
        &self,
        [a, b]: [&Over<D>; 2],
        support: &Support,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Gcd<D::Field>>> {
        let (ring, monoid) = (self.ring, &self.ring.monoid);
        let content = |i| support.monomial(monoid, &support.each().map(|v| support.lowest(i, v)).collect::<Vec<_>>());
        let (s, t) = (content(0)?, content(1)?);
        let common = monoid.div(&s, &monoid.colon(&s, &t));
        let (a, b) = (shifted(ring, a, monoid.one(), &s)?, shifted(ring, b, monoid.one(), &t)?);
        let [gcd, a, b] = match self.gcd(&a, &b, observer)? {
            None if *common == *monoid.one() => return Ok(None),
            gcd => gcd.unwrap_or_else(|| [Polynomial::one(ring), a, b]),
        };
        let times = |f, m| shifted(ring, f, m, monoid.one());
        Ok(Some([times(&gcd, &common)?, times(&a, &monoid.div(&s, &common))?, times(&b, &monoid.div(&t, &common))?]))
    }

    fn substituted(
        &self,
        [a, b]: [&Over<D>; 2],
        substitution: &Substitution,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Gcd<D::Field>>> {
        let ring = self.ring;
        let Some(images) = self.gcd(&substitution.forward(ring, a)?, &substitution.forward(ring, b)?, observer)? else {
            return Ok(None);
        };
        let [gcd, a, b] = images.each_ref().map(|f| substitution.backward(ring, f));
        // Another term may lead now.
        let gcd = gcd?;
        let unit = self.domain.unit(&gcd);
        Ok(Some([self.normalised(gcd), scaled(&ring.field, &a?, &unit), scaled(&ring.field, &b?, &unit)]))
    }

    /// A gcd that is free of some variables divides all coefficients in them.
    fn by_coefficients(
        &self,
        pair: &Pair<'_, D::Field>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Gcd<D::Field>>> {
        let absent: Vec<_> =
            pair.support.each().filter(|&v| pair.bounds[v] == 0).map(|v| pair.support.variables[v]).collect();
        let [a, b] = pair.polynomials;
        let mut coefficients = self.coefficients(a, &absent)?;
        coefficients.append(&mut self.coefficients(b, &absent)?);
        let Some(gcd) = self.common_divisor(&coefficients, observer)? else { return Ok(None) };
        let (a, b) = (self.cofactor(a, &gcd, observer)?, self.cofactor(b, &gcd, observer)?);
        Ok(Some([gcd, a, b]))
    }

    /// The nonzero coefficients of `f` as a polynomial in some of the monoid's variables.
    fn coefficients(&self, f: &Over<D>, variables: &[usize]) -> Outcome<Vec<Over<D>>> {
        let (monoid, mut coefficients) = (&self.ring.monoid, Vec::new());
        let mut table = MonomialTable::new(monoid);
        for (c, m) in f.terms() {
            let part = monoid.from_powers(variables.iter().map(|&v| (v, monoid.exponent(m, v))))?;
            let position = table.insert(&part).index();
            if position == coefficients.len() {
                coefficients.push(Polynomial::zero(self.ring));
            }
            coefficients[position].push(c.clone(), &monoid.div(m, &part));
        }
        Ok(coefficients)
    }

    /// The normalised gcd of nonzero polynomials, unless it is 1.
    fn common_divisor(&self, list: &[Over<D>], observer: &mut Observer<'_>) -> Outcome<Option<Over<D>>> {
        let shortest_first = ascending(&list.iter().map(|f| f.len() as u64).collect::<Vec<_>>());
        let (mut gcd, mut is_settled) = (self.normalised(list[shortest_first[0]].clone()), false);
        for &i in &shortest_first[1..] {
            if !is_settled || self.domain.quotient(self.ring, &list[i], &gcd, observer)?.is_none() {
                let Some([smaller, ..]) = self.gcd(&gcd, &list[i], observer)? else { return Ok(None) };
                (gcd, is_settled) = (smaller, true);
            }
        }
        Ok(Some(gcd).filter(|gcd| !gcd.is_unit(self.ring)))
    }

    /// The content of `f` in the variable `v` and the primitive part, unless the content is 1. No variable divides `f`.
    pub(crate) fn content(
        &self,
        f: &Over<D>,
        support: &Support,
        v: usize,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<[Over<D>; 2]>> {
        if support.width() == 1 || support.has_monomial_coefficient(v) {
            return Ok(None);
        }
        observer.spend(50 * f.len() as u64)?;
        let coefficients = self.coefficients(f, &[support.variables[v]])?;
        let Some(content) = self.common_divisor(&coefficients, observer)? else { return Ok(None) };
        Ok(Some([self.cofactor(f, &content, observer)?, content]))
    }
}
