//! Squarefree and irreducible factors: everything that comes before lifting.

use sigbasis_poly::{Monoid, MonomialList, Observer, Polynomial};

use crate::domain::{Attempt, Domain, Primitive};
use crate::gcd::{Algorithms, LOW_DEGREE, Over};
use crate::substitution::{Substitution, shifted};
use crate::support::{Outcome, Support, gcd, image_size};

/// Polynomials with their multiplicities.
pub(crate) type Powers<D> = Vec<(Over<D>, u64)>;

/// How far a polynomial is to be split.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Into squarefree factors with none in common.
    Squarefree,
    Irreducible,
    /// The same, where deflation has been tried.
    Inflated,
}

/// The main variable has the highest degree up to this, which leaves the fewest terms in its coefficients. Beyond, the
/// images cost too much.
const MAIN_DEGREE: u64 = 24;

/// Whether these are the monomials of `c m x + g`, where `g` is free of `x` and has no factor in common with `m`.
fn is_plainly_irreducible(monoid: &Monoid, list: &MonomialList) -> bool {
    // For each variable, the terms that have it, and the sum of its exponents.
    let mut counts = vec![(0, 0u64); monoid.variables()];
    list.iter()
        .flat_map(|m| monoid.powers(m))
        .for_each(|(v, e)| counts[v] = (counts[v].0 + 1, counts[v].1.saturating_add(e)));
    counts.contains(&(1, 1)) && counts.iter().all(|&(terms, _)| terms < list.len())
}

/// A variable in which the derivative is not zero, if there is one.
fn main_variable(support: &Support, characteristic: Option<u64>) -> Option<usize> {
    let is_separable = |&v: &usize| characteristic.is_none_or(|p| support.column(0, v).iter().any(|e| e % p != 0));
    support.each().filter(is_separable).min_by_key(|&v| match support.degree(0, v) {
        1 => 0,
        degree @ ..=MAIN_DEGREE => 1 + MAIN_DEGREE - degree,
        degree => degree,
    })
}

impl<D: Domain> Algorithms<'_, D> {
    /// The normalised factors of a nonzero `f`. They are distinct.
    pub(crate) fn factors(&self, f: &Over<D>, goal: Goal, observer: &mut Observer<'_>) -> Outcome<Powers<D>> {
        let (ring, monoid) = (self.ring, &self.ring.monoid);
        if f.is_unit(ring) {
            return Ok(Vec::new());
        } else if is_plainly_irreducible(monoid, f.monomials()) {
            return Ok(vec![(self.normalised(f.clone()), 1)]);
        }
        let support = &self.support(&[f], observer)?;
        let lowest: Vec<_> = support.each().map(|v| support.lowest(0, v)).collect();
        if lowest.iter().any(|&e| e > 0) {
            let rest = shifted(ring, f, monoid.one(), &support.monomial(monoid, &lowest)?)?;
            let mut factors = self.factors(&rest, goal, observer)?;
            for (&v, &e) in support.variables.iter().zip(&lowest).filter(|(_, e)| **e > 0) {
                factors.push((shifted(ring, &Polynomial::one(ring), &monoid.from_powers([(v, 1)])?, monoid.one())?, e));
            }
            return Ok(factors);
        } else if let Some(line) = Substitution::line(support) {
            return self.factors_by(&line, f, goal, observer);
        }
        let Some(main) = main_variable(support, self.domain.small_characteristic()) else {
            return self.factors_of_power(f, support, goal, observer);
        };
        if let Some(parts) = self.content(f, support, main, observer)? {
            return self.factors_of_each(&parts.map(|part| (part, 1)), goal, observer);
        } else if support.degree(0, main) == 1 {
            return Ok(vec![(self.normalised(f.clone()), 1)]);
        } else if let Some(substitution) = Substitution::dehomogenisation(monoid, support, &[f.monomials()]) {
            return self.factors_by(&substitution, f, goal, observer);
        }
        let f = Primitive { ring, polynomial: f, support, main };
        if goal != Goal::Squarefree {
            return self.irreducible_factors(&f, goal, observer);
        }
        let (mut parts, inseparable) = self.squarefree_parts(&f, observer)?;
        parts.append(&mut self.factors(&inseparable, goal, observer)?);
        Ok(parts)
    }

    /// The factors of polynomials that have none in common.
    fn factors_of_each(&self, parts: &[(Over<D>, u64)], goal: Goal, observer: &mut Observer<'_>) -> Outcome<Powers<D>> {
        let mut all = Vec::new();
        for (part, multiplicity) in parts {
            all.extend(self.factors(part, goal, observer)?.into_iter().map(|(f, e)| (f, e * multiplicity)));
        }
        Ok(all)
    }

    /// The factors of the image of `f`, taken back.
    fn factors_by(
        &self,
        substitution: &Substitution,
        f: &Over<D>,
        goal: Goal,
        observer: &mut Observer<'_>,
    ) -> Outcome<Powers<D>> {
        let mut factors = self.factors(&substitution.forward(self.ring, f)?, goal, observer)?;
        for (factor, _) in &mut factors {
            *factor = self.normalised(substitution.backward(self.ring, factor)?);
        }
        Ok(factors)
    }

    /// Where all derivatives vanish, `f` is a p-th power.
    fn factors_of_power(
        &self,
        f: &Over<D>,
        support: &Support,
        goal: Goal,
        observer: &mut Observer<'_>,
    ) -> Outcome<Powers<D>> {
        let p = self.domain.small_characteristic().expect("in other fields some derivative is not zero");
        let deflation = Substitution::deflation(&self.ring.monoid, support, &mut |_| p).expect("there is a variable");
        let roots = Polynomial::from_sorted(
            f.monomials().clone(),
            f.coefficients().iter().map(|c| self.domain.pth_root(c)).collect(),
        );
        self.factors_of_each(&[(deflation.forward(self.ring, &roots)?, p)], goal, observer)
    }

    /// With p-th powers for some of its variables, an irreducible polynomial stays so, or becomes the p-th power of one.
    fn inseparable_factors(
        &self,
        deflation: &Substitution,
        f: &Over<D>,
        goal: Goal,
        observer: &mut Observer<'_>,
    ) -> Outcome<Powers<D>> {
        let mut factors = Vec::new();
        for (factor, exponent) in self.factors_by(deflation, f, goal, observer)? {
            if main_variable(&self.support(&[&factor], observer)?, self.domain.small_characteristic()).is_some() {
                factors.push((factor, exponent));
            } else {
                factors.append(&mut self.factors_of_each(&[(factor, exponent)], goal, observer)?);
            }
        }
        Ok(factors)
    }

    fn irreducible_factors(
        &self,
        f: &Primitive<'_, D::Field>,
        goal: Goal,
        observer: &mut Observer<'_>,
    ) -> Outcome<Powers<D>> {
        let highest = f.support.each().map(|v| f.support.degree(0, v)).max().unwrap_or(0);
        if let Some(p) = self.domain.small_characteristic()
            && let Some(deflation) = Substitution::deflation(&self.ring.monoid, f.support, &mut |stride| gcd(stride, p))
        {
            return self.inseparable_factors(&deflation, f.polynomial, goal, observer);
        }
        image_size(highest, 0)?;
        // One prime at a time, so that x^n - 1 comes apart in many small steps.
        let mut least_prime = |stride: u64| (2..=stride.isqrt()).find(|&d| stride.is_multiple_of(d)).unwrap_or(stride);
        if goal == Goal::Irreducible
            && highest >= LOW_DEGREE
            && let Some(deflation) = Substitution::deflation(&self.ring.monoid, f.support, &mut least_prime)
        {
            return self.factors_of_each(
                &self.factors_by(&deflation, f.polynomial, goal, observer)?,
                Goal::Inflated,
                observer,
            );
        }
        let (mut attempt, mut is_squarefree) = (0, false);
        loop {
            match self.domain.factors(f, attempt, observer)? {
                Attempt::Irreducible => return Ok(vec![(self.normalised(f.polynomial.clone()), 1)]),
                Attempt::Factors(factors) => return Ok(factors.into_iter().map(|f| (f, 1)).collect()),
                Attempt::Repeated if !is_squarefree => {
                    let (mut parts, inseparable) = self.squarefree_parts(f, observer)?;
                    parts.extend((!inseparable.is_unit(self.ring)).then_some((inseparable, 1)));
                    if !matches!(parts[..], [(_, 1)]) {
                        return self.factors_of_each(&parts, goal, observer);
                    }
                    is_squarefree = true;
                }
                Attempt::Repeated | Attempt::Unlucky => {}
            }
            attempt += 1;
        }
    }

    /// The products of the factors of each multiplicity that the derivative in the main variable shows, and the rest of
    /// `f`, whose derivative is zero.
    ///
    /// This is Yun's algorithm (1976). It sees multiplicities only modulo the characteristic, so where that is not above
    /// the degree it is Musser's (1971).
    fn squarefree_parts(
        &self,
        f: &Primitive<'_, D::Field>,
        observer: &mut Observer<'_>,
    ) -> Outcome<(Powers<D>, Over<D>)> {
        let (ring, x) = (self.ring, f.support.variables[f.main]);
        let is_yun = self.domain.small_characteristic().is_none_or(|p| p > f.support.degree(0, f.main));
        let Some([repeated, mut distinct, cofactor]) =
            self.gcd(f.polynomial, &f.polynomial.derivative(x, ring)?, observer)?
        else {
            return Ok((vec![(self.normalised(f.polynomial.clone()), 1)], Polynomial::one(ring)));
        };
        // The `distinct` factors that are left divide `other` if they have the current multiplicity (Yun), or a higher one.
        let (mut parts, mut other) = (Vec::new(), if is_yun { cofactor } else { repeated });
        for multiplicity in 1.. {
            if is_yun {
                other = other.difference(&distinct.derivative(x, ring)?, ring);
            }
            let found = if other.is_zero() { None } else { self.gcd(&distinct, &other, observer)? };
            let part = match found {
                None if is_yun && !other.is_zero() => continue,
                None => {
                    parts.push((self.normalised(distinct), multiplicity));
                    break;
                }
                Some([gcd, own, rest]) => {
                    let part;
                    (part, distinct, other) = if is_yun { (gcd, own, rest) } else { (own, gcd, rest) };
                    part
                }
            };
            parts.extend((!part.is_unit(ring)).then(|| (self.normalised(part), multiplicity)));
        }
        Ok((parts, if is_yun { Polynomial::one(ring) } else { other }))
    }
}
