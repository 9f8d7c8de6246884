//! One polynomial, over a field that is chosen at run time. No other file of this crate knows of fields or packings.

use std::cell::OnceCell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;
use std::sync::LazyLock;

use num_bigint::{BigInt, BigUint};
use sigbasis_arith::{Field, Meter, PrimeField, SmallPrime};
use sigbasis_poly::{
    Accumulator, AnyPolynomials, Interrupt, Monoid, MonomialBuf, Observer, Order, Overflow, Polynomial, Polynomials,
    Ring, over_any_field, sort_by,
};

pub(crate) type Result<T> = std::result::Result<T, Interrupt>;

static PRIME: LazyLock<SmallPrime> = LazyLock::new(|| SmallPrime::new(2_147_483_629).expect("it is prime"));

/// A monomial, as its variables and their exponents.
pub(crate) type Powers = Vec<(usize, u64)>;

/// Changes a monomial, and may give a factor for its coefficient.
pub(crate) type TermMap<'a> = &'a dyn Fn(&mut Powers) -> Option<BigInt>;

/// A polynomial in grevlex, cheap to clone. Its ring grows by further variables at the end where they are needed.
#[derive(Clone, Debug)]
pub(crate) struct Poly(Rc<Parts>);

#[derive(Debug)]
struct Parts {
    alone: AnyPolynomials,
    /// The degree in each variable that occurs, by ascending variable.
    degrees: Powers,
    /// Empty for a constant.
    lead: Powers,
    terms: usize,
    image: OnceCell<Option<Poly>>,
}

fn ascending(powers: impl Iterator<Item = (usize, u64)>) -> Powers {
    let mut powers: Powers = powers.collect();
    powers.sort_unstable();
    powers
}

pub(crate) fn exponent(powers: &[(usize, u64)], variable: usize) -> u64 {
    powers.binary_search_by_key(&variable, |power| power.0).map_or(0, |at| powers[at].1)
}

pub(crate) fn divides(a: &[(usize, u64)], b: &[(usize, u64)]) -> bool {
    a.iter().all(|&(x, e)| e <= exponent(b, x))
}

fn with_monoid<F: Field>(like: &Ring<F>, monoid: Monoid) -> Ring<F> {
    Ring { field: like.field.clone(), monoid }
}

/// The image of `f` in `target`.
fn mapped<F: Field>(f: &Polynomial<F>, source: &Monoid, target: &Ring<F>, map: TermMap<'_>) -> Result<Polynomial<F>> {
    let (field, mut powers) = (&target.field, Powers::new());
    f.map_terms(target, |c, m| {
        powers.clear();
        powers.extend(source.powers(m));
        let c = map(&mut powers).map_or_else(|| c.clone(), |factor| field.mul(c, &field.integer(&factor)));
        Ok((c, target.monoid.from_powers(powers.iter().copied())?))
    })
}

impl Poly {
    fn new(alone: AnyPolynomials) -> Self {
        let (monomials, monoid) = (over_any_field!(&alone, |all| all.list[0].monomials()), alone.monoid());
        let mut degrees = vec![0; monoid.variables()];
        for (x, e) in monomials.iter().flat_map(|m| monoid.powers(m)) {
            degrees[x] = degrees[x].max(e);
        }
        let degrees = degrees.into_iter().enumerate().filter(|power| power.1 > 0).collect();
        let lead = ascending(monomials.iter().take(1).flat_map(|m| monoid.powers(m)));
        Self(Rc::new(Parts { degrees, lead, terms: monomials.len(), image: OnceCell::new(), alone }))
    }

    /// Those of a list in any order, in a ring of so many `variables`, where each has the number `new_index(variable)`.
    pub(crate) fn each(
        all: &AnyPolynomials,
        variables: usize,
        new_index: &dyn Fn(usize) -> usize,
    ) -> Result<Vec<Self>> {
        let map = |powers: &mut Powers| {
            powers.iter_mut().for_each(|power| power.0 = new_index(power.0));
            None
        };
        over_any_field!(all, |all| {
            let monoid = Monoid::new(variables, Order::Grevlex, all.total_degree());
            let ring = with_monoid(&all.ring, monoid);
            let alone =
                |f| Ok(Polynomials { list: vec![mapped(f, &all.ring.monoid, &ring, &map)?], ring: ring.clone() });
            all.list.iter().map(|f| alone(f).map(|alone| Self::new(alone.into()))).collect()
        })
    }

    /// The leading monomial of each nonzero member of a list, in its own order.
    pub(crate) fn leads(all: &AnyPolynomials, new_index: &dyn Fn(usize) -> usize) -> Vec<Powers> {
        let leads: Vec<_> = over_any_field!(all, |all| all.list.iter().map(|f| f.lead()).collect());
        leads.into_iter().map(|m| ascending(all.monoid().powers(m).map(|(x, e)| (new_index(x), e)))).collect()
    }

    /// The constant 1 in the ring of `like`.
    pub(crate) fn one(like: &AnyPolynomials) -> Self {
        let monoid = Monoid::new(like.monoid().variables(), Order::Grevlex, 1);
        Self::new(over_any_field!(like, |like| {
            let ring = with_monoid(&like.ring, monoid);
            Polynomials { list: vec![Polynomial::one(&ring)], ring }.into()
        }))
    }

    /// Undoes [`Self::each`], for polynomials over the field of this one.
    pub(crate) fn list(
        &self,
        members: &[Self],
        (variables, order): (usize, Order),
        new_index: &dyn Fn(usize) -> usize,
    ) -> Result<AnyPolynomials> {
        let monoid = Monoid::new(variables, order, members.iter().map(Self::degree).max().unwrap_or(0));
        let map = |powers: &mut Powers| {
            powers.iter_mut().for_each(|power| power.0 = new_index(power.0));
            None
        };
        Ok(over_any_field!(&self.0.alone, |like| {
            let ring = with_monoid(&like.ring, monoid);
            let image = |f: &Self| mapped(&f.0.alone.over().list[0], f.monoid(), &ring, &map);
            Polynomials { list: members.iter().map(image).collect::<Result<_>>()?, ring }.into()
        }))
    }

    pub(crate) fn alone(&self) -> &AnyPolynomials {
        &self.0.alone
    }

    fn monoid(&self) -> &Monoid {
        self.0.alone.monoid()
    }

    pub(crate) fn characteristic(&self) -> BigUint {
        self.0.alone.characteristic()
    }

    pub(crate) fn terms(&self) -> usize {
        self.0.terms
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.terms == 0
    }

    /// Zero is a constant too.
    pub(crate) fn is_constant(&self) -> bool {
        self.0.degrees.is_empty()
    }

    pub(crate) fn lead(&self) -> &Powers {
        &self.0.lead
    }

    pub(crate) fn degree(&self) -> u64 {
        self.0.lead.iter().map(|power| power.1).sum()
    }

    /// The degree in each variable that occurs, by ascending variable.
    pub(crate) fn degrees(&self) -> &Powers {
        &self.0.degrees
    }

    pub(crate) fn degree_in(&self, variable: usize) -> u64 {
        exponent(&self.0.degrees, variable)
    }

    pub(crate) fn variables(&self) -> impl Iterator<Item = usize> {
        self.0.degrees.iter().map(|power| power.0)
    }

    /// The image under a map of terms, which gives no variable past `variables` and no degree past `degree`, unless
    /// this polynomial has one.
    pub(crate) fn map(&self, variables: usize, degree: u64, map: TermMap<'_>) -> Result<Self> {
        let monoid = self.monoid_for(variables, degree);
        Ok(Self::new(over_any_field!(&self.0.alone, |all| {
            let ring = with_monoid(&all.ring, monoid);
            Polynomials { list: vec![mapped(&all.list[0], self.monoid(), &ring, map)?], ring }.into()
        })))
    }

    fn monoid_for(&self, variables: usize, degree: u64) -> Monoid {
        let own = self.monoid();
        if variables <= own.variables() && degree <= own.max_degree() {
            return own.clone();
        }
        Monoid::new(variables.max(own.variables()), Order::Grevlex, degree.max(own.max_degree()))
    }

    /// Both in one monoid, which holds `degree`.
    pub(crate) fn aligned(&self, other: &Self, degree: u64) -> Result<[Self; 2]> {
        let (a, b) = (self.monoid(), other.monoid());
        if a.variables() == b.variables() && a.max_degree() == b.max_degree() && degree <= a.max_degree() {
            return Ok([self.clone(), other.clone()]);
        }
        let shape = Monoid::new(
            a.variables().max(b.variables()),
            Order::Grevlex,
            degree.max(self.degree()).max(other.degree()),
        );
        let moved = |f: &Self| {
            Ok::<_, Overflow>(Self::new(over_any_field!(&f.0.alone, |all| all.repacked(shape.clone())?.into())))
        };
        Ok([moved(self)?, moved(other)?])
    }

    /// The product with `factor` and a monomial.
    pub(crate) fn times_term(&self, factor: i64, monomial: &[(usize, u64)]) -> Result<Self> {
        let variables = monomial.iter().map(|power| power.0 + 1).max().unwrap_or(0);
        let degree = monomial.iter().fold(self.degree(), |degree, power| degree.saturating_add(power.1));
        self.map(variables, degree, &|powers| {
            powers.extend(monomial);
            (factor != 1).then(|| factor.into())
        })
    }

    pub(crate) fn derivative(&self, variable: usize) -> Result<Self> {
        self.map(0, 0, &|powers| {
            let Some(power) = powers.iter_mut().find(|power| power.0 == variable) else { return Some(BigInt::ZERO) };
            power.1 -= 1;
            Some((power.1 + 1).into())
        })
    }

    pub(crate) fn minus(&self, other: &Self) -> Result<Self> {
        let [a, b] = self.aligned(other, 0)?;
        Ok(Self::new(over_any_field!(&a.0.alone, |a| {
            a.with(vec![a.list[0].difference(&b.0.alone.over().list[0], &a.ring)]).into()
        })))
    }

    pub(crate) fn plus(&self, other: &Self) -> Result<Self> {
        self.minus(&other.times_term(-1, &[])?)
    }

    pub(crate) fn times(&self, other: &Self, observer: &mut Observer<'_>) -> Result<Self> {
        let (short, long) = if self.terms() <= other.terms() { (self, other) } else { (other, self) };
        let [short, long] = short.aligned(long, self.degree().saturating_add(other.degree()))?;
        observer.spend(1000 + 50 * (short.terms() * long.terms()) as u64)?;
        Ok(Self::new(over_any_field!(&short.0.alone, |short| {
            let mut product = Accumulator::new(&short.ring);
            for (c, m) in short.list[0].terms() {
                observer.check()?;
                product.add(c, m, &long.0.alone.over().list[0])?;
            }
            short.with(vec![product.take_all()]).into()
        })))
    }

    /// The monomials in the `chosen` variables, descending in grevlex, with their coefficients in the others.
    pub(crate) fn coefficients(&self, is_chosen: &dyn Fn(usize) -> bool) -> Result<Vec<(Powers, Self)>> {
        let (monomials, monoid) = (over_any_field!(&self.0.alone, |all| all.list[0].monomials()), self.monoid());
        let part = |m| monoid.from_powers(monoid.powers(m).filter(|power| is_chosen(power.0)));
        let mut parts: Vec<(MonomialBuf, usize)> =
            monomials.iter().zip(0..).map(|(m, at)| Ok((part(m)?, at))).collect::<Result<_>>()?;
        sort_by(&mut parts, |a, b| b.0.cmp(&a.0));
        let coefficient = |terms: &[(MonomialBuf, usize)]| {
            over_any_field!(&self.0.alone, |all| {
                let (f, mut coefficient) = (&all.list[0], Polynomial::zero(&all.ring));
                for (part, at) in terms {
                    coefficient.push(Clone::clone(&f.coefficients()[*at]), &monoid.div(&monomials[*at], part));
                }
                all.with(vec![coefficient]).into()
            })
        };
        let pair = |terms: &[(MonomialBuf, _)]| (ascending(monoid.powers(&terms[0].0)), Self::new(coefficient(terms)));
        Ok(parts.chunk_by(|a, b| a.0 == b.0).map(pair).collect())
    }

    /// The leading coefficient in a variable that occurs, and the other terms.
    pub(crate) fn initial_and_tail(&self, variable: usize) -> Result<(Self, Self)> {
        let (power, initial) = self.coefficients(&|x| x == variable)?.swap_remove(0);
        let tail = self.minus(&initial.times_term(1, &power)?)?;
        Ok((initial, tail))
    }

    /// The numerator of the result of putting `value / denominator` for a variable.
    pub(crate) fn substituted(
        &self,
        variable: usize,
        value: &Self,
        denominator: &Self,
        observer: &mut Observer<'_>,
    ) -> Result<Self> {
        if self.degree_in(variable) == 0 {
            return Ok(self.clone());
        }
        let mut terms = self.coefficients(&|x| x == variable)?.into_iter().peekable();
        let (mut sum, mut scale) = (terms.next().expect("it is not zero").1, None::<Self>);
        for e in (0..self.degree_in(variable)).rev() {
            sum = sum.times(value, observer)?;
            let power = scale.map_or(Ok(denominator.clone()), |scale| scale.times(denominator, observer))?;
            if let Some((_, c)) = terms.next_if(|(powers, _)| exponent(powers, variable) == e) {
                sum = sum.plus(&c.times(&power, observer)?)?;
            }
            scale = Some(power);
        }
        Ok(sum)
    }

    /// The remainder of a power of the initial of `divisor` times this polynomial, on division in one variable.
    pub(crate) fn pseudo_remainder(
        &self,
        divisor: &Self,
        variable: usize,
        observer: &mut Observer<'_>,
    ) -> Result<Self> {
        let ((initial, tail), mut rest) = (divisor.initial_and_tail(variable)?, self.clone());
        while let Some(shift) = rest.degree_in(variable).checked_sub(divisor.degree_in(variable)) {
            let (c, lower) = rest.initial_and_tail(variable)?;
            let multiple = c.times_term(1, &[(variable, shift)])?.times(&tail, observer)?;
            rest = lower.times(&initial, observer)?.minus(&multiple)?;
        }
        Ok(rest)
    }

    /// The image modulo a prime of a polynomial over the rationals, unless that divides a denominator.
    pub(crate) fn modulo_a_prime(&self) -> Option<Self> {
        self.0.image.get_or_init(|| self.modulo(*PRIME)).clone()
    }

    fn modulo(&self, field: SmallPrime) -> Option<Self> {
        let AnyPolynomials::Rationals(Polynomials { ring, list }) = &self.0.alone else { return None };
        let target = Ring { field, monoid: ring.monoid.clone() };
        let image = |c, m: &sigbasis_poly::Monomial| Some((field.fraction(&ring.field.to_rational(c))?, m.to_owned()));
        let terms = list[0].terms().map(|(c, m)| image(c, m)).collect::<Option<_>>()?;
        Some(Self::new(Polynomials { list: vec![Polynomial::from_terms(&target, terms)], ring: target }.into()))
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&*self.0, &*other.0);
        Rc::ptr_eq(&self.0, &other.0)
            || ((a.terms, &a.lead, &a.degrees) == (b.terms, &b.lead, &b.degrees)
                && self.aligned(other, 0).is_ok_and(|[a, b]| a.0.alone == b.0.alone))
    }
}

impl Eq for Poly {}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0.terms, &self.0.lead, &self.0.degrees).hash(state);
    }
}
