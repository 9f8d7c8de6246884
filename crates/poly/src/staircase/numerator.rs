//! The numerator of a monomial ideal's Hilbert series, over `(1 - t)^n` for n variables.

use num_traits::Signed;
use sigbasis_arith::Meter;

use super::splitting::Invariant;
use crate::{Interrupt, Monoid, MonomialBuf, Observer};

/// The work of adding to a coefficient.
pub(super) const TERM_WORK: u64 = 30;

/// Degrees, ascending, with nonzero coefficients.
type Terms<C> = Vec<(u64, C)>;

/// `terms` times `(1 - t)^linear`. Variables among the generators give that factor, and there may be thousands.
#[derive(Clone)]
pub(super) struct Numerator<C> {
    pub terms: Terms<C>,
    pub linear: usize,
}

/// `a + c t^shift b`.
fn add_multiple<C: Signed + Clone>(
    a: Terms<C>,
    (shift, c): (u64, &C),
    b: &[(u64, C)],
    observer: &mut Observer<'_>,
) -> Result<Terms<C>, Interrupt> {
    observer.spend(20 + (a.len() + 2 * b.len()) as u64 * TERM_WORK * size_of::<C>() as u64 / 32)?;
    let (mut sum, mut a) = (Vec::with_capacity(a.len() + b.len()), a.into_iter().peekable());
    for (degree, own) in b {
        let (degree, product) = (degree.saturating_add(shift), c.clone() * own.clone());
        sum.extend(std::iter::from_fn(|| a.next_if(|term| term.0 < degree)));
        let total = a.next_if(|term| term.0 == degree).map_or_else(C::zero, |term| term.1) + product;
        sum.extend((!total.is_zero()).then_some((degree, total)));
    }
    sum.extend(a);
    Ok(sum)
}

/// `terms` times `1 - t^degree`.
fn times_binomial<C: Signed + Clone>(
    terms: Terms<C>,
    degree: u64,
    observer: &mut Observer<'_>,
) -> Result<Terms<C>, Interrupt> {
    add_multiple(terms.clone(), (degree, &-C::one()), &terms, observer)
}

impl<C: Signed + Clone> Numerator<C> {
    /// The terms, times all but `kept` of the linear factors.
    pub(super) fn expanded(self, kept: usize, observer: &mut Observer<'_>) -> Result<Terms<C>, Interrupt> {
        (kept..self.linear).try_fold(self.terms, |terms, _| times_binomial(terms, 1, observer))
    }
}

impl<C: Signed + Clone> Invariant for Numerator<C> {
    fn of_coprime(monoid: &Monoid, generators: &[MonomialBuf], observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let mut product = Self { terms: vec![(0, C::one())], linear: 0 };
        for m in generators {
            match monoid.degree(m) {
                1 => product.linear += 1,
                degree => product.terms = times_binomial(product.terms, degree, observer)?,
            }
        }
        Ok(product)
    }

    fn join(self, other: Self, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let (short, long) = if self.terms.len() < other.terms.len() { (&self, &other) } else { (&other, &self) };
        let add = |sum, (degree, c): &(u64, C)| add_multiple(sum, (*degree, c), &long.terms, observer);
        Ok(Self { terms: short.terms.iter().try_fold(Vec::new(), add)?, linear: self.linear + other.linear })
    }

    fn unsplit(sum: Self, quotient: Self, degree: u64, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let linear = sum.linear.min(quotient.linear);
        let (sum, quotient) = (sum.expanded(linear, observer)?, quotient.expanded(linear, observer)?);
        Ok(Self { terms: add_multiple(sum, (degree, &C::one()), &quotient, observer)?, linear })
    }

    fn bytes(&self) -> usize {
        2 * size_of_val(&self.terms[..])
    }
}
