//! The field K(a, b, …)(w, …) in exact arithmetic, which the algorithms can run on directly.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use num_bigint::{BigInt, BigUint};
use sigbasis_arith::{Field, Meter, inverse_modulo};
use sigbasis_factor::{Factorable, Factoriser};
use sigbasis_poly::{Interrupt, Observer, Polynomial, Reducers, Ring};

/// What a gcd costs beside a product of the same polynomials, and however short they are.
const GCD_FACTOR: u64 = 12;
const GCD_WORK: u64 = 8000;

/// In lowest terms. The numerator is reduced by the minimal polynomials. The denominator is normalised, has parameters
/// alone, and is absent if it would be 1.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Fraction<K: Field> {
    pub numerator: Polynomial<K>,
    pub denominator: Option<Polynomial<K>>,
}

#[derive(Clone)]
pub(super) struct Fractions<K: Factorable>(Arc<Tower<K>>);

struct Tower<K: Factorable> {
    /// Its variables are the algebraic numbers, the latest first and in lex, and then the parameters.
    ring: Ring<K>,
    /// Beside those numbers. Each is monic in its own.
    minimal_polynomials: Vec<Polynomial<K>>,
    factoriser: Factoriser<K>,
    /// A field's operations cannot fail. So one whose degrees overflow says so here, and gives 1.
    has_overflowed: AtomicBool,
}

type Outcome<T> = Result<T, Interrupt>;

impl<K: Field> From<Polynomial<K>> for Fraction<K> {
    fn from(numerator: Polynomial<K>) -> Self {
        Self { numerator, denominator: None }
    }
}

impl<K: Factorable> Fractions<K> {
    pub(super) fn new(ring: Ring<K>, minimal_polynomials: Vec<Polynomial<K>>) -> Self {
        let factoriser = Factoriser::new(&ring.field);
        Self(Arc::new(Tower { ring, minimal_polynomials, factoriser, has_overflowed: false.into() }))
    }

    pub(super) fn ring(&self) -> &Ring<K> {
        &self.0.ring
    }

    pub(super) fn minimal_polynomials(&self) -> &[Polynomial<K>] {
        &self.0.minimal_polynomials
    }

    pub(super) fn factoriser(&self) -> &Factoriser<K> {
        &self.0.factoriser
    }

    /// Fails unless all the arithmetic so far has been right.
    pub(super) fn check(&self) -> Outcome<()> {
        if self.0.has_overflowed.load(Ordering::Relaxed) { Err(Interrupt::Overflow) } else { Ok(()) }
    }

    fn or_one(&self, result: Outcome<Fraction<K>>) -> Fraction<K> {
        result.unwrap_or_else(|_| {
            self.0.has_overflowed.store(true, Ordering::Relaxed);
            self.one()
        })
    }

    /// `f` modulo the minimal polynomials.
    pub(super) fn reduced(&self, f: Polynomial<K>, observer: &mut Observer<'_>) -> Outcome<Polynomial<K>> {
        let (ring, minimal) = (self.ring(), self.minimal_polynomials());
        if !minimal.iter().any(|g| f.monomials().iter().any(|m| ring.monoid.divides(g.lead(), m))) {
            return Ok(f);
        }
        Reducers::new(ring, minimal.iter().cloned()).remainder(&f, observer)
    }

    fn scaled(&self, f: &Polynomial<K>, c: &K::Element) -> Polynomial<K> {
        Polynomial::from_sorted(
            f.monomials().clone(),
            f.coefficients().iter().map(|a| self.ring().field.mul(a, c)).collect(),
        )
    }

    /// An absent factor is 1.
    fn times(&self, f: &Polynomial<K>, g: Option<&Polynomial<K>>) -> Outcome<Polynomial<K>> {
        match g {
            None => Ok(f.clone()),
            Some(g) if g.is_unit(self.ring()) => Ok(self.scaled(f, &g.coefficients()[0])),
            Some(g) if f.is_unit(self.ring()) => Ok(self.scaled(g, &f.coefficients()[0])),
            Some(g) => Ok(f.product(g, self.ring())?),
        }
    }

    /// The gcd of `f` and a denominator, `f` without it, and the denominator without it.
    fn cancelled(
        &self,
        f: &Polynomial<K>,
        denominator: Option<&Polynomial<K>>,
    ) -> Outcome<(Option<Polynomial<K>>, Fraction<K>)> {
        let Some(g) = denominator.filter(|_| !f.is_zero() && !f.is_unit(self.ring())) else {
            return Ok((
                None,
                Fraction { numerator: f.clone(), denominator: denominator.filter(|_| !f.is_zero()).cloned() },
            ));
        };
        let found = self.factoriser().gcd(f, g, self.ring(), &mut Observer::default())?;
        let ([numerator, rest], unless_one) =
            (found.cofactors, |g: Polynomial<K>| Some(g).filter(|g| !g.is_unit(self.ring())));
        Ok((unless_one(found.gcd), Fraction { numerator, denominator: unless_one(rest) }))
    }

    fn denominators_product(
        &self,
        a: Option<&Polynomial<K>>,
        b: Option<&Polynomial<K>>,
    ) -> Outcome<Option<Polynomial<K>>> {
        a.map_or(Ok(b.cloned()), |a| self.times(a, b).map(Some))
    }

    /// As Henrici has it (1956), only the gcd of the denominators can cancel.
    fn difference(&self, a: &Fraction<K>, b: &Fraction<K>) -> Outcome<Fraction<K>> {
        let (shared, left, right) = match (&a.denominator, b.denominator.as_ref()) {
            (left, right) if left.as_ref() == right => (left.clone(), None, None),
            (None, right) => (None, None, right.cloned()),
            (Some(left), right) => {
                let (shared, rest) = self.cancelled(left, right)?;
                (shared, Some(rest.numerator).filter(|f| !f.is_unit(self.ring())), rest.denominator)
            }
        };
        let numerator = self
            .times(&a.numerator, right.as_ref())?
            .difference(&self.times(&b.numerator, left.as_ref())?, self.ring());
        let (_, Fraction { numerator, denominator }) = self.cancelled(&numerator, shared.as_ref())?;
        let denominator = self.denominators_product(denominator.as_ref(), left.as_ref())?;
        Ok(Fraction { numerator, denominator: self.denominators_product(denominator.as_ref(), right.as_ref())? })
    }

    fn product(&self, a: &Fraction<K>, b: &Fraction<K>) -> Outcome<Fraction<K>> {
        if self.is_zero(a) || self.is_zero(b) {
            return Ok(self.zero());
        }
        let (_, left) = self.cancelled(&a.numerator, b.denominator.as_ref())?;
        let (_, right) = self.cancelled(&b.numerator, a.denominator.as_ref())?;
        let numerator = self.times(&left.numerator, Some(&right.numerator))?;
        let denominator = self.denominators_product(left.denominator.as_ref(), right.denominator.as_ref())?;
        if self.minimal_polynomials().is_empty() {
            return Ok(Fraction { numerator, denominator });
        }
        Ok(self.cancelled(&self.reduced(numerator, &mut Observer::default())?, denominator.as_ref())?.1)
    }

    /// The coefficients of `f` in one algebraic number, ascending.
    fn coefficients_in(&self, f: &Polynomial<K>, number: usize) -> Outcome<Vec<Fraction<K>>> {
        let monoid = &self.ring().monoid;
        let mut all = vec![self.zero(); monoid.exponent(f.lead(), number) as usize + 1];
        for (c, m) in f.terms() {
            let rest = monoid.from_powers(monoid.powers(m).filter(|&(x, _)| x != number))?;
            all[monoid.exponent(m, number) as usize].numerator.push(c.clone(), &rest);
        }
        Ok(all)
    }

    fn reciprocal(&self, a: &Fraction<K>) -> Outcome<Fraction<K>> {
        let (ring, minimal) = (self.ring(), self.minimal_polynomials());
        let top = a.denominator.clone().unwrap_or_else(|| Polynomial::one(ring));
        let Some(number) = (0..minimal.len()).find(|&x| ring.monoid.exponent(a.numerator.lead(), x) > 0) else {
            let (unit, bottom) = self.factoriser().normalise(&a.numerator, ring);
            let numerator = self.scaled(&top, &ring.field.inverse(&unit));
            return Ok(Fraction { numerator, denominator: Some(bottom).filter(|f| !f.is_unit(ring)) });
        };
        let inverse = inverse_modulo(
            self,
            self.coefficients_in(&a.numerator, number)?,
            &self.coefficients_in(&minimal[number], number)?,
        );
        let w = Polynomial::from_terms(ring, vec![(ring.field.one(), ring.monoid.from_powers([(number, 1)])?)]).into();
        self.product(&inverse.iter().rfold(self.zero(), |sum, c| self.add(&self.mul(&sum, &w), c)), &top.into())
    }

    /// The least common denominator of `all`, and each times that.
    pub(super) fn cleared(
        &self,
        all: &[Fraction<K>],
        observer: &mut Observer<'_>,
    ) -> Outcome<(Polynomial<K>, Vec<Polynomial<K>>)> {
        let (ring, mut common) = (self.ring(), Polynomial::one(self.ring()));
        for denominator in all.iter().filter_map(|c| c.denominator.as_ref()) {
            common =
                self.times(&common, Some(&self.factoriser().gcd(&common, denominator, ring, observer)?.cofactors[1]))?;
        }
        let mut multiples = Vec::with_capacity(all.len());
        for Fraction { numerator, denominator } in all {
            observer.spend(30 * (numerator.len() * common.len()) as u64)?;
            let factor =
                denominator.as_ref().map(|own| self.factoriser().quotient(&common, own, ring, observer)).transpose()?;
            multiples.push(self.times(numerator, Some(factor.flatten().as_ref().unwrap_or(&common)))?);
        }
        Ok((common, multiples))
    }
}

impl<K: Factorable> fmt::Debug for Fractions<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Fractions").field(self.ring()).field(&self.minimal_polynomials()).finish()
    }
}

impl<K: Factorable> PartialEq for Fractions<K> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<K: Factorable> Field for Fractions<K> {
    type Element = Fraction<K>;

    fn characteristic(&self) -> BigUint {
        self.ring().field.characteristic()
    }

    fn zero(&self) -> Fraction<K> {
        Polynomial::zero(self.ring()).into()
    }

    fn one(&self) -> Fraction<K> {
        Polynomial::one(self.ring()).into()
    }

    fn is_zero(&self, a: &Fraction<K>) -> bool {
        a.numerator.is_zero()
    }

    fn add(&self, a: &Fraction<K>, b: &Fraction<K>) -> Fraction<K> {
        if self.is_zero(a) { b.clone() } else { self.sub(a, &self.neg(b)) }
    }

    fn sub(&self, a: &Fraction<K>, b: &Fraction<K>) -> Fraction<K> {
        self.or_one(self.difference(a, b))
    }

    fn neg(&self, a: &Fraction<K>) -> Fraction<K> {
        Fraction {
            numerator: Polynomial::zero(self.ring()).difference(&a.numerator, self.ring()),
            denominator: a.denominator.clone(),
        }
    }

    fn mul(&self, a: &Fraction<K>, b: &Fraction<K>) -> Fraction<K> {
        self.or_one(self.product(a, b))
    }

    fn inverse(&self, a: &Fraction<K>) -> Fraction<K> {
        self.or_one(self.reciprocal(a))
    }

    fn integer(&self, n: &BigInt) -> Fraction<K> {
        let Ring { field, monoid } = self.ring();
        Polynomial::from_terms(self.ring(), vec![(field.integer(n), monoid.one().to_owned())]).into()
    }

    fn product_work(&self, sum: &Fraction<K>, a: &Fraction<K>, b: &Fraction<K>) -> u64 {
        let field = &self.ring().field;
        let terms = |c: &Fraction<K>| (c.numerator.len() + c.denominator.as_ref().map_or(0, Polynomial::len)) as u64;
        let [s, x, y] =
            [sum, a, b].map(|c| c.numerator.coefficients().first().cloned().unwrap_or_else(|| field.zero()));
        let (each, products) = (25 + field.product_work(&s, &x, &y), terms(a) * terms(b));
        if [sum, a, b].iter().all(|c| c.denominator.is_none()) {
            return 600 + each * (terms(sum) + products * (1 + 2 * self.minimal_polynomials().len() as u64));
        }
        GCD_WORK + GCD_FACTOR * each * (products + terms(sum) * (terms(a) + terms(b)))
    }
}
