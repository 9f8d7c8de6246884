//! Lists of polynomials together with their ring, over a field known at compile time or at run time.

use num_bigint::BigUint;

use sigbasis_arith::{BigPrime, Field, Meter, Rationals, SmallPrime, WidePrime, WordPrime, is_prime};

use crate::{Interrupt, Monoid, Observer, Order, Overflow, Polynomial, Ring};

/// Takes a polynomial into a ring.
type Image<'a, F> = &'a dyn Fn(&Polynomial<F>, &Ring<F>) -> Result<Polynomial<F>, Overflow>;

/// Polynomials of one ring.
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomials<F: Field> {
    /// The ring.
    pub ring: Ring<F>,
    /// The polynomials. Zero may be among them.
    pub list: Vec<Polynomial<F>>,
}

impl<F: Field> Polynomials<F> {
    /// The highest [`Monoid::degree`] of a term.
    pub fn degree(&self) -> u64 {
        self.list.iter().map(|p| p.degree(&self.ring)).max().unwrap_or(0)
    }

    /// The highest total degree of a term.
    pub fn total_degree(&self) -> u64 {
        self.list.iter().map(|p| p.total_degree(&self.ring)).max().unwrap_or(0)
    }

    /// The degree and the position of each nonzero polynomial, ascending.
    pub fn by_degree(&self) -> Vec<(u64, usize)> {
        let nonzero = self.list.iter().enumerate().filter(|(_, f)| !f.is_zero());
        let mut degrees: Vec<_> = nonzero.map(|(position, f)| (f.degree(&self.ring), position)).collect();
        degrees.sort_unstable();
        degrees
    }

    /// Whether every polynomial is homogeneous.
    pub fn is_homogeneous(&self) -> bool {
        self.list.iter().all(|p| p.is_homogeneous(&self.ring))
    }

    /// Buchberger's first criterion: whether the polynomials are a Gröbner basis for that reason alone.
    pub fn has_coprime_leads(&self) -> bool {
        let mut is_taken = vec![false; self.ring.monoid.variables()];
        for f in self.list.iter().filter(|f| !f.is_zero()) {
            for (variable, _) in self.ring.monoid.powers(f.lead()) {
                if is_taken[variable] {
                    return false;
                }
                is_taken[variable] = true;
            }
        }
        true
    }

    /// Whether a nonzero constant is among them.
    pub fn has_unit(&self) -> bool {
        self.list.iter().any(|f| f.is_unit(&self.ring))
    }

    /// The same polynomials in another monoid, which has at least as many variables.
    pub fn repacked(&self, monoid: Monoid) -> Result<Self, Overflow> {
        if monoid == self.ring.monoid {
            return Ok(self.clone());
        }
        let ring = Ring { field: self.ring.field.clone(), monoid };
        let list = self.list.iter().map(|p| p.repacked(&self.ring, &ring)).collect::<Result<_, _>>()?;
        Ok(Self { ring, list })
    }

    /// [`Self::repacked`], with no copy if the monoid is the same.
    pub fn into_repacked(self, monoid: Monoid) -> Result<Self, Overflow> {
        if monoid == self.ring.monoid { Ok(self) } else { self.repacked(monoid) }
    }

    /// The same polynomials under another order.
    pub fn reordered(&self, order: Order) -> Result<Self, Overflow> {
        self.repacked(Monoid::new(self.ring.monoid.variables(), order, self.total_degree()))
    }

    /// [`Self::reordered`], with `observer` told of the work.
    pub fn reordered_metered(&self, order: Order, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let monoid = Monoid::new(self.ring.monoid.variables(), order, self.total_degree());
        self.map_into(monoid, observer, &|p, target| p.repacked(&self.ring, target))
    }

    /// The `image` of each polynomial in a ring with another monoid.
    pub(crate) fn map_into(
        &self,
        monoid: Monoid,
        observer: &mut Observer<'_>,
        image: Image<'_, F>,
    ) -> Result<Self, Interrupt> {
        let ring = Ring { field: self.ring.field.clone(), monoid };
        let mut list = Vec::with_capacity(self.list.len());
        for p in &self.list {
            observer.spend((100 + p.len() * (100 + 10 * ring.monoid.words())) as u64)?;
            list.push(image(p, &ring)?);
        }
        Ok(Self { ring, list })
    }

    /// These polynomials and then those of `other`, under this order.
    pub fn joined(&self, other: &Self) -> Result<Self, Overflow> {
        let monoid = &self.ring.monoid;
        let degree = if other.ring.monoid.order() == monoid.order() {
            other.degree()
        } else {
            Monoid::new(monoid.variables(), monoid.order(), other.total_degree()).max_degree()
        };
        let monoid = monoid.holding(monoid.max_degree().max(degree));
        let mut all = self.repacked(monoid.clone())?;
        all.list.append(&mut other.repacked(monoid)?.list);
        Ok(all)
    }

    /// Other polynomials of the same ring.
    pub fn with(&self, list: Vec<Polynomial<F>>) -> Self {
        Self { ring: self.ring.clone(), list }
    }

    /// [`Self::compute`], for an algorithm that gives polynomials.
    pub fn compute_polynomials<'o>(
        &self,
        observer: &mut Observer<'o>,
        mut algorithm: impl FnMut(&Self, &mut Observer<'o>) -> Result<Vec<Polynomial<F>>, Interrupt>,
    ) -> Result<Self, Interrupt> {
        self.compute(observer, |system, observer| Ok(system.with(algorithm(system, observer)?)))
    }

    /// Runs `algorithm`, and runs it again in a wider monoid, with the counters set back, whenever it overflows.
    pub fn compute<'o, T>(
        &self,
        observer: &mut Observer<'o>,
        mut algorithm: impl FnMut(&Self, &mut Observer<'o>) -> Result<T, Interrupt>,
    ) -> Result<T, Interrupt> {
        let mut found = None;
        self.until_it_fits(observer, &mut |input, observer| {
            found = Some(algorithm(input, observer)?);
            Ok(())
        })?;
        Ok(found.expect("the last run has succeeded"))
    }

    fn until_it_fits<'o>(
        &self,
        observer: &mut Observer<'o>,
        attempt: &mut dyn FnMut(&Self, &mut Observer<'o>) -> Result<(), Interrupt>,
    ) -> Result<(), Interrupt> {
        let start = (observer.counters.clone(), observer.round.clone());
        let mut input: std::borrow::Cow<'_, Self> = std::borrow::Cow::Borrowed(self);
        loop {
            match attempt(&input, observer) {
                Err(Interrupt::Overflow) => {
                    let wider = input.ring.monoid.widened().ok_or(Overflow)?;
                    input = std::borrow::Cow::Owned(
                        self.map_into(wider, observer, &|p, ring| p.repacked(&self.ring, ring))?,
                    );
                    (observer.counters, observer.round) = start.clone();
                }
                result => return result,
            }
        }
    }
}

/// [`Polynomials`] over a field that is chosen at run time. [`crate::over_any_field!`] opens it.
#[derive(Clone, Debug, PartialEq)]
pub enum AnyPolynomials {
    /// Over a prime below 2^31.
    SmallPrime(Polynomials<SmallPrime>),
    /// Over a larger prime below 2^64.
    WordPrime(Polynomials<WordPrime>),
    /// Over a larger prime below 2^256.
    WidePrime(Polynomials<WidePrime>),
    /// Over a still larger prime.
    BigPrime(Polynomials<BigPrime>),
    /// Over the rationals.
    Rationals(Polynomials<Rationals>),
}

/// Evaluates an expression that is generic in the field, with a name bound to the [`Polynomials`] inside an
/// [`AnyPolynomials`], or inside a reference to one.
#[macro_export]
macro_rules! over_any_field {
    ($any:expr, |$polynomials:pat_param| $body:expr) => {
        match $any {
            $crate::AnyPolynomials::SmallPrime($polynomials) => $body,
            $crate::AnyPolynomials::WordPrime($polynomials) => $body,
            $crate::AnyPolynomials::WidePrime($polynomials) => $body,
            $crate::AnyPolynomials::BigPrime($polynomials) => $body,
            $crate::AnyPolynomials::Rationals($polynomials) => $body,
        }
    };
}

macro_rules! from_each_field {
    ($($field:ident),+) => {$(
        impl From<Polynomials<$field>> for AnyPolynomials {
            fn from(polynomials: Polynomials<$field>) -> Self {
                Self::$field(polynomials)
            }
        }
    )+};
}

from_each_field!(SmallPrime, WordPrime, WidePrime, BigPrime, Rationals);

impl AnyPolynomials {
    /// An empty list over the field of this characteristic, or `None` if there is no such field.
    pub fn empty(characteristic: &BigUint, monoid: Monoid) -> Option<Self> {
        fn over<F: Field>(field: F, monoid: Monoid) -> Polynomials<F> {
            Polynomials { ring: Ring { field, monoid }, list: Vec::new() }
        }
        Some(if *characteristic == BigUint::ZERO {
            over(Rationals, monoid).into()
        } else if !is_prime(characteristic) {
            return None;
        } else if let Some(field) = u32::try_from(characteristic).ok().and_then(SmallPrime::new) {
            over(field, monoid).into()
        } else if let Some(field) = WordPrime::new(characteristic) {
            over(field, monoid).into()
        } else if let Some(field) = WidePrime::new(characteristic) {
            over(field, monoid).into()
        } else {
            over(BigPrime::new(characteristic.clone()), monoid).into()
        })
    }

    /// The polynomials, which the caller knows to be over `F`.
    pub fn over<F: Field>(&self) -> &Polynomials<F> {
        let any = over_any_field!(self, |polynomials| polynomials as &dyn std::any::Any);
        any.downcast_ref().expect("the characteristics are equal")
    }

    /// [`Self::over`] the field of `like`.
    pub fn over_like<F: Field>(&self, _like: &Polynomials<F>) -> &Polynomials<F> {
        self.over()
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> BigUint {
        over_any_field!(self, |polynomials| polynomials.ring.field.characteristic())
    }

    /// The monomials and their order.
    pub fn monoid(&self) -> &Monoid {
        over_any_field!(self, |polynomials| &polynomials.ring.monoid)
    }

    /// The number of polynomials.
    pub fn len(&self) -> usize {
        over_any_field!(self, |polynomials| polynomials.list.len())
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

/// What is adjoined to the prime field to make the field of the coefficients. Its names are the last variables of a
/// system: first the algebraic numbers, and then the parameters.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Adjoined {
    /// One for each algebraic number, if there are any, in a ring of the adjoined names alone. Each has a constant for its
    /// leading coefficient in its own number, and no later number.
    pub minimal_polynomials: Option<AnyPolynomials>,
    /// How many parameters there are.
    pub parameters: usize,
}

impl Adjoined {
    /// How many algebraic numbers there are.
    pub fn numbers(&self) -> usize {
        self.minimal_polynomials.as_ref().map_or(0, AnyPolynomials::len)
    }

    /// How many names there are in all.
    pub fn names(&self) -> usize {
        self.numbers() + self.parameters
    }
}

/// Polynomials in named variables: what is read from a file, and what is written to one.
#[derive(Clone, Debug, PartialEq)]
pub struct System {
    /// The names of the variables, largest first.
    pub variables: Vec<String>,
    /// The polynomials.
    pub polynomials: AnyPolynomials,
    /// Polynomials that must not vanish, if there are any, over the same field and under the same order.
    pub conditions: Option<AnyPolynomials>,
    /// Which of the variables belong to the coefficients. If any do, there are no inequalities and no radicals.
    pub adjoined: Adjoined,
    /// Likewise those that must be positive. They are over the rationals.
    pub positive: Option<AnyPolynomials>,
    /// Likewise those that must be positive or zero.
    pub nonnegative: Option<AnyPolynomials>,
    /// The last variables stand for these, and the last polynomials define them, both in this sequence.
    pub radicals: Vec<Radical>,
}

/// A variable `r` for a real root of `n / d`, which is defined by `d r^degree - n`. Only earlier radicals occur in those.
///
/// No radical of a rational number is a rational multiple of a product of others of its degree, nor has it a lower degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Radical {
    /// 2 for a square root.
    pub degree: u16,
    /// Which of the roots it is.
    pub branch: Branch,
    /// Whether it depends on no unknown, as with `sqrt(1 + sqrt(2))`.
    pub is_constant: bool,
}

/// Which root a [`Radical`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Branch {
    /// The one that is positive or zero. A negative number has none.
    NonNegative,
    /// The real one, where the degree is odd.
    Real,
    /// Either of those two, since the text does not say. They differ only at a negative number.
    Unstated,
    /// That of a negative rational number, where the degree is even. It is not real.
    Imaginary,
}

impl System {
    /// A system of equations alone.
    pub fn new(variables: Vec<String>, polynomials: AnyPolynomials) -> Self {
        Self {
            variables,
            polynomials,
            conditions: None,
            positive: None,
            nonnegative: None,
            radicals: Vec::new(),
            adjoined: Adjoined::default(),
        }
    }

    /// The names of the variables that stand for no radical, and do not belong to the coefficients.
    pub fn unknowns(&self) -> &[String] {
        &self.variables[..self.variables.len() - self.radicals.len() - self.adjoined.names()]
    }

    /// The names that belong to the coefficients.
    pub fn adjoined_names(&self) -> &[String] {
        &self.variables[self.unknowns().len()..][..self.adjoined.names()]
    }

    /// Other equations in the same names, over the same field.
    pub fn with(&self, polynomials: AnyPolynomials) -> Self {
        Self { adjoined: self.adjoined.clone(), ..Self::new(self.variables.clone(), polynomials) }
    }

    /// Whether some polynomial must be positive, or must not be negative.
    pub fn has_inequalities(&self) -> bool {
        self.positive.is_some() || self.nonnegative.is_some()
    }

    /// Whether it has inequalities or radicals, and so says more than an ideal can.
    pub fn has_signs(&self) -> bool {
        self.has_inequalities() || !self.radicals.is_empty()
    }
}
