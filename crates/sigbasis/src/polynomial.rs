//! A single polynomial.

use std::sync::Arc;

use sigbasis_arith::PrimeField;
use sigbasis_poly::{self as poly, Polynomials, over_any_field};

use crate::{Coefficient, Result, Ring, terms};

/// A polynomial in a [`Ring`]. It shares the memory of the system that it came from, so it is cheap to clone.
///
/// ```
/// use sigbasis::{Order, Polynomial, Ring};
///
/// let ring = Ring::new(["x", "y"], 7, Order::Grevlex)?;
/// let f = Polynomial::from_terms(&ring, [(-1, [0, 1]), (3, [2, 0])])?;
/// assert_eq!(f.terms().collect::<Vec<_>>(), [(3.into(), vec![2, 0]), (6.into(), vec![0, 1])]);
/// assert_eq!(f.degree(), Some(2));
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone)]
pub struct Polynomial {
    pub(crate) system: Arc<poly::System>,
    pub(crate) index: usize,
}

impl Polynomial {
    /// The sum of terms `(coefficient, exponents)`, in any sequence, with an exponent for each variable.
    pub fn from_terms(
        ring: &Ring,
        terms: impl IntoIterator<Item = (impl Into<Coefficient>, impl AsRef<[u64]>)>,
    ) -> Result<Self> {
        Ok(Self { system: terms::system(ring, [terms])?, index: 0 })
    }

    /// The ring.
    pub fn ring(&self) -> Ring {
        Ring::of(&self.system)
    }

    /// The nonzero terms `(coefficient, exponents)`, descending in the ring's order. There is an exponent for each of
    /// [`Ring::names`].
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (Coefficient, Vec<u64>)> + DoubleEndedIterator {
        let polynomials = &self.system.polynomials;
        (0..over_any_field!(polynomials, |all| all.list[self.index].len())).map(move |i| {
            over_any_field!(polynomials, |Polynomials { ring, list }| {
                let p = &list[self.index];
                let coefficient = Coefficient(ring.field.to_rational(&p.coefficients()[i]));
                (coefficient, ring.monoid.exponents(&p.monomials()[i]).collect())
            })
        })
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.terms().len() == 0
    }

    /// The highest total degree of a term in the variables, unless there are none.
    pub fn degree(&self) -> Option<u64> {
        if self.system.adjoined.names() > 0 {
            return self.terms().map(|(_, exponents)| exponents[..self.system.unknowns().len()].iter().sum()).max();
        }
        let degree = over_any_field!(&self.system.polynomials, |all| all.list[self.index].total_degree(&all.ring));
        (!self.is_zero()).then_some(degree)
    }
}

/// Polynomials are equal if their rings and their terms are.
impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.terms().eq(other.terms()) && self.ring() == other.ring()
    }
}

impl Eq for Polynomial {}

impl std::fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, f)
    }
}
