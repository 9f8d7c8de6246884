//! Lists of polynomials.

use std::collections::HashMap;
use std::sync::Arc;

use sigbasis_arith::Field;
use sigbasis_engine::domain::Domain;
use sigbasis_formats::Remarks;
use sigbasis_poly::{self as poly, AnyPolynomials, Polynomials, over_any_field};

use crate::adjoined;
use crate::ring::check_order;
use crate::run::run;
use crate::terms::{self, Terms};
use crate::{Coefficient, Error, Options, Order, Polynomial, Result, Ring};

/// Polynomials of one [`Ring`]: the generators of an ideal. It is immutable, and cheap to clone.
///
/// It may also have [conditions](Self::conditions) `f != 0`, and then stands for that ideal saturated by them.
///
/// ```
/// use sigbasis::{Order, System};
///
/// let system: System = "x^2 - y, x^3 - z".parse()?;
/// let basis = system.with_order(Order::Lex)?.basis()?;
/// assert_eq!(basis.polynomials().next(), Some(basis.ring().polynomial("y^3 - z^2")?));
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone)]
pub struct System(pub(crate) Arc<poly::System>, pub(crate) Option<Arc<Remarks>>);

impl System {
    /// The system of these polynomials, which move into `ring` as [`Self::in_ring`] says.
    pub fn new(ring: &Ring, polynomials: impl IntoIterator<Item = Polynomial>) -> Result<Self> {
        let moved = polynomials.into_iter().map(|p| Self::of(&p).terms_in(ring)).collect::<Result<Vec<_>>>()?;
        Self::from_terms(ring, moved.into_iter().flatten())
    }

    /// The system whose polynomials are sums of terms `(coefficient, exponents)`, with an exponent for each variable.
    ///
    /// ```
    /// use sigbasis::{Order, Ring, System};
    ///
    /// let ring = Ring::new(["x", "y"], 101, Order::Grevlex)?;
    /// // x^2 - y and x*y - 1
    /// let system = System::from_terms(&ring, [[(1, [2, 0]), (-1, [0, 1])], [(1, [1, 1]), (-1, [0, 0])]])?;
    /// assert_eq!(system.basis()?.len(), 3);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn from_terms(
        ring: &Ring,
        polynomials: impl IntoIterator<Item = impl IntoIterator<Item = (impl Into<Coefficient>, impl AsRef<[u64]>)>>,
    ) -> Result<Self> {
        terms::system(ring, polynomials).map(Self::holding)
    }

    /// The ring.
    pub fn ring(&self) -> Ring {
        if self.0.radicals.is_empty() {
            return Ring::of(&self.0);
        }
        let (unknowns, order) = (self.0.unknowns(), self.0.polynomials.monoid().order());
        Ring::new(unknowns, 0, order).expect("the system was read in this ring")
    }

    /// The polynomials that must not vanish: `a - b` for each `a != b` of a text, and each denominator. They are not among
    /// [`Self::polynomials`].
    ///
    /// The system's ideal is that of its polynomials, saturated by each of these. Its solutions are those that meet the
    /// conditions, and the limits of such.
    ///
    /// ```
    /// use sigbasis::System;
    ///
    /// let system = System::parse("x*y = x, x != 0")?;
    /// assert_eq!(system.conditions(), system.ring().system(["x"])?);
    /// assert_eq!(*system.basis()?, system.ring().system(["y - 1"])?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn conditions(&self) -> Self {
        self.with(self.0.conditions.clone().unwrap_or_else(|| Ring::of(&self.0).0.polynomials))
    }

    /// The system with the further conditions `f != 0`. Each `f` moves into its ring as [`Self::in_ring`] says.
    pub fn with_conditions(&self, nonzero: impl IntoIterator<Item = Polynomial>) -> Result<Self> {
        Ok(self.under(&Self::new(&Ring::of(&self.0), self.conditions().polynomials().chain(nonzero))?))
    }

    /// The system over GF(2), followed by `x^2 + x` for each variable that lacks it, so that each is 0 or 1. It has to be
    /// over GF(2) or the rationals.
    ///
    /// ```
    /// use sigbasis::System;
    ///
    /// let system = System::parse("a*b + a = 1")?.boolean()?;
    /// assert_eq!(system.to_string(), "a,b\n2\na*b+a+1,\na^2+a,\nb^2+b\n");
    /// assert_eq!(*system.basis()?, system.ring().system(["b", "a + 1"])?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn boolean(&self) -> Result<Self> {
        adjoined::refuse(&self.0)?;
        let ring = self.ring();
        let mut system = Arc::unwrap_or_clone(self.in_ring(&Ring::new(ring.variables(), 2, ring.order())?)?.0);
        system.polynomials = system.polynomials.over().with_field_equations().map_err(Error::overflow)?.into();
        Ok(Self::holding(Arc::new(system)))
    }

    /// The number of polynomials, zeros included.
    pub fn len(&self) -> usize {
        self.0.polynomials.len()
    }

    /// Whether there are no polynomials.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The polynomials in turn.
    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = Polynomial> + DoubleEndedIterator {
        (0..self.len()).map(|index| self.polynomial(index))
    }

    /// Whether every polynomial is homogeneous: under [`Order::Weights`], for those weights.
    pub fn is_homogeneous(&self) -> bool {
        if self.0.adjoined.names() > 0 {
            let (count, order) = (self.0.unknowns().len(), self.ring().order());
            let weight = |x: usize| if let Order::Weights(weights) = order { weights[x].into() } else { 1 };
            let degree =
                |(_, exponents): (_, Vec<u64>)| (0..count).map(|x| u128::from(exponents[x]) * weight(x)).sum::<u128>();
            return self.polynomials().all(|f| f.terms().map(degree).min() == f.terms().map(degree).max());
        }
        over_any_field!(&self.0.polynomials, |all| all.is_homogeneous())
    }

    /// The leading monomial of each nonzero polynomial.
    pub fn leading_monomials(&self) -> Self {
        if self.0.adjoined.names() > 0 {
            return self
                .staircase()
                .and_then(|leads| self.with_names(leads.into_owned()))
                .expect("they divide its monomials");
        }
        self.with(over_any_field!(&self.0.polynomials, |Polynomials { ring, list }| {
            let leads = list.iter().filter(|p| !p.is_zero()).map(|p| vec![(ring.field.one(), p.lead().to_owned())]);
            let list = leads.map(|lead| poly::Polynomial::from_terms(ring, lead)).collect();
            Polynomials { ring: ring.clone(), list }.into()
        }))
    }

    /// The same polynomials under another monomial order.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        check_order(order, self.0.unknowns().len())?;
        if self.has_signs() {
            return self.in_ring(&Ring::new(self.0.unknowns(), 0, order)?);
        }
        let reordered = |list: &AnyPolynomials| {
            over_any_field!(list, |list| list.reordered(order).map(Into::into).map_err(Error::overflow))
        };
        let conditions = self.0.conditions.as_ref().map(reordered).transpose()?;
        let polynomials = reordered(&self.0.polynomials)?;
        Ok(Self::holding(Arc::new(adjoined::canonical(poly::System { conditions, ..self.0.with(polynomials) })?)))
    }

    /// The same polynomials in another ring. Variables are matched by name, and `ring` needs those that occur. The
    /// characteristic has to stay, except that a system over the rationals can be taken modulo a prime.
    ///
    /// ```
    /// use sigbasis::{Order, Ring, System};
    ///
    /// let ring = Ring::new(["z", "y", "x"], 7, Order::Lex)?;
    /// assert_eq!(System::parse("x/2 + y")?.in_ring(&ring)?, ring.system(["y + 4*x"])?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn in_ring(&self, ring: &Ring) -> Result<Self> {
        if self.ring() == *ring {
            return Ok(self.clone());
        } else if self.has_signs() {
            return ring.system(self.relations());
        }
        let moved = |system: &Self| terms::from_lists(ring, &system.terms_in(ring)?).map(Self::holding);
        Ok(moved(self)?.under(&moved(&self.conditions())?))
    }

    /// The polynomials made monic and reduced by each other, by ascending leading monomial, with no completion.
    ///
    /// A Gröbner basis becomes the reduced one. Anything else stays no Gröbner basis: neither the ideal nor that of
    /// the leading monomials changes, so a polynomial with a redundant leading monomial goes only if it reduces to zero.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// let padded = System::parse("2*x + 2*y, y - 1, x*y - x")?;
    /// assert_eq!(padded.interreduced(&Options::new())?, System::parse("y - 1, x + 1")?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn interreduced(&self, options: &Options) -> Result<Self> {
        crate::signs::refuse(&self.0)?;
        let polynomials = run(options, |run| Domain::of(&self.0).interreduced(&self.0.polynomials, run))?;
        Ok(self.with(polynomials).under(&self.conditions()))
    }

    /// The same polynomials, with those of `nonzero`, which is in the same ring, as their only conditions.
    fn under(&self, nonzero: &Self) -> Self {
        if nonzero.is_empty() && self.0.conditions.is_none() {
            return self.clone();
        }
        let conditions = (!nonzero.is_empty()).then(|| nonzero.0.polynomials.clone());
        Self::holding(Arc::new(poly::System { conditions, ..(*self.0).clone() }))
    }

    /// Fails if there are conditions, which mean nothing for `what`.
    pub(crate) fn refuse_conditions(&self, what: &str) -> Result<&Self> {
        crate::signs::refuse(&self.0)?;
        match self.0.conditions {
            Some(_) => {
                Err(Error::Unsupported(format!("{what} cannot have a `!=` condition, or a variable in a denominator")))
            }
            None => Ok(self),
        }
    }

    fn terms_in(&self, ring: &Ring) -> Result<Vec<Terms>> {
        let (from, to) = (self.0.polynomials.characteristic(), ring.characteristic());
        if from != to && from.bits() > 0 {
            return Err(Error::RingMismatch(format!("the characteristics differ: {from} and {to}")));
        }
        let places: HashMap<_, _> = ring.names().iter().zip(0..).collect();
        let own = Ring::of(&self.0);
        let is_kept = |name| {
            from != to
                || own.minimal_polynomials().iter().all(|f| ring.minimal_polynomials().contains(f))
                || !own.algebraic_numbers().contains(name)
        };
        if let Some(name) = ring.algebraic_numbers().iter().find(|name| !is_kept(name)) {
            return Err(Error::RingMismatch(format!("the minimal polynomials of `{name}` differ")));
        }
        let moved = |(c, exponents): (Coefficient, Vec<u64>)| {
            let mut image = vec![0; places.len()];
            for (name, exponent) in self.0.variables.iter().zip(exponents).filter(|&(_, exponent)| exponent > 0) {
                let missing = || Error::RingMismatch(format!("the variable `{name}` is not in the ring"));
                image[*places.get(name).ok_or_else(missing)?] = exponent;
            }
            Ok((c, image))
        };
        self.polynomials().map(|p| p.terms().map(moved).collect()).collect()
    }

    /// A system that was not read from a text.
    pub(crate) fn holding(system: Arc<poly::System>) -> Self {
        Self(system, None)
    }

    pub(crate) fn polynomial(&self, index: usize) -> Polynomial {
        Polynomial { system: Arc::clone(&self.0), index }
    }

    /// Other polynomials in the same variables, with no conditions.
    pub(crate) fn with(&self, polynomials: AnyPolynomials) -> Self {
        Self::holding(Arc::new(self.0.with(polynomials)))
    }

    /// The system of this polynomial alone.
    pub(crate) fn of(Polynomial { system, index }: &Polynomial) -> Self {
        let alone = over_any_field!(&system.polynomials, |all| all.with(vec![all.list[*index].clone()]).into());
        Self::holding(Arc::clone(system)).with(alone)
    }
}

/// Systems are equal if they have the same ring, and the same polynomials and conditions in the same sequence.
impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        if self.has_signs() || other.has_signs() {
            return self.ring() == other.ring() && self.relations() == other.relations();
        }
        self.ring() == other.ring()
            && self.len() == other.len()
            && self.polynomials().zip(other.polynomials()).all(|(f, g)| f.terms().eq(g.terms()))
            && self.0.conditions.is_some() == other.0.conditions.is_some()
            && (self.0.conditions.is_none() || self.conditions() == other.conditions())
    }
}

impl Eq for System {}

impl std::fmt::Debug for System {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut list = f.debug_list();
        self.relations().iter().for_each(|relation| _ = list.entry(&format_args!("{relation}")));
        list.finish()
    }
}
