//! Polynomials, and the rings that they live in.

use sigbasis_arith::{Field, Meter, Unmetered, WORK_A_REPORT};

use crate::{Monoid, Monomial, MonomialBuf, MonomialList, Overflow, sort_by};

/// A polynomial ring.
#[derive(Clone, Debug, PartialEq)]
pub struct Ring<F> {
    /// The coefficients.
    pub field: F,
    /// The monomials and their order.
    pub monoid: Monoid,
}

/// Nonzero terms with distinct monomials, descending.
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial<F: Field> {
    monomials: MonomialList,
    coefficients: Vec<F::Element>,
}

impl<F: Field> Polynomial<F> {
    /// The zero polynomial.
    pub fn zero(ring: &Ring<F>) -> Self {
        Self { monomials: MonomialList::new(&ring.monoid), coefficients: Vec::new() }
    }

    /// The constant 1.
    pub fn one(ring: &Ring<F>) -> Self {
        Self::from_terms(ring, vec![(ring.field.one(), ring.monoid.one().to_owned())])
    }

    /// The sum of any terms, in any sequence.
    pub fn from_terms(ring: &Ring<F>, mut terms: Vec<(F::Element, MonomialBuf)>) -> Self {
        if !terms.is_sorted_by(|a, b| a.1 >= b.1) {
            sort_by(&mut terms, |a, b| b.1.cmp(&a.1));
        }
        terms.dedup_by(|next, kept| {
            next.1 == kept.1 && {
                kept.0 = ring.field.add(&kept.0, &next.0);
                true
            }
        });
        terms.retain(|(c, _)| !ring.field.is_zero(c));
        let monomials = MonomialList::collect(&ring.monoid, terms.iter().map(|(_, m)| &**m));
        Self { monomials, coefficients: terms.into_iter().map(|(c, _)| c).collect() }
    }

    /// The polynomial with these strictly descending monomials and these nonzero coefficients.
    pub fn from_sorted(monomials: MonomialList, coefficients: Vec<F::Element>) -> Self {
        debug_assert!(monomials.len() == coefficients.len() && monomials.iter().is_sorted_by(|a, b| a > b));
        Self { monomials, coefficients }
    }

    /// Appends a nonzero term that is below all the others.
    #[inline]
    pub fn push(&mut self, coefficient: F::Element, monomial: &Monomial) {
        debug_assert!(self.is_zero() || self.monomials[self.len() - 1] > *monomial);
        self.monomials.push(monomial);
        self.coefficients.push(coefficient);
    }

    /// The number of terms.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "a polynomial with no terms `is_zero`")]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether there are no terms.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is a nonzero constant.
    pub fn is_unit(&self, ring: &Ring<F>) -> bool {
        !self.is_zero() && self.lead() == ring.monoid.one()
    }

    /// The leading monomial of a nonzero polynomial.
    #[inline]
    pub fn lead(&self) -> &Monomial {
        &self.monomials[0]
    }

    /// The monomials, descending.
    #[inline]
    pub fn monomials(&self) -> &MonomialList {
        &self.monomials
    }

    /// The coefficients, beside the monomials.
    #[inline]
    pub fn coefficients(&self) -> &[F::Element] {
        &self.coefficients
    }

    /// The terms, descending.
    #[inline]
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&F::Element, &Monomial)> + DoubleEndedIterator {
        self.coefficients.iter().zip(self.monomials.iter())
    }

    /// The highest [`Monoid::degree`] of a term; 0 for the zero polynomial.
    pub fn degree(&self, ring: &Ring<F>) -> u64 {
        let candidates = if ring.monoid.is_graded() { 1 } else { self.len() };
        self.monomials.iter().take(candidates).map(|m| ring.monoid.degree(m)).max().unwrap_or(0)
    }

    /// The highest total degree of a term; 0 for the zero polynomial.
    pub fn total_degree(&self, ring: &Ring<F>) -> u64 {
        if !ring.monoid.is_weighted() {
            return self.degree(ring);
        }
        self.monomials.iter().map(|m| ring.monoid.total_degree(m)).max().unwrap_or(0)
    }

    /// Whether all terms have the same [`Monoid::degree`].
    pub fn is_homogeneous(&self, ring: &Ring<F>) -> bool {
        self.monomials.iter().all(|m| ring.monoid.degree(m) == ring.monoid.degree(self.lead()))
    }

    /// The powers `(variable, exponent)` that make up the greatest common divisor of the monomials.
    pub fn content(&self, monoid: &Monoid) -> Vec<(usize, u64)> {
        let mut monomials = self.monomials.iter().rev();
        let mut powers: Vec<_> = monomials.next().into_iter().flat_map(|least| monoid.powers(least)).collect();
        for m in monomials {
            powers.iter_mut().for_each(|(x, exponent)| *exponent = monoid.exponent(m, *x).min(*exponent));
            powers.retain(|&(_, exponent)| exponent > 0);
        }
        powers
    }

    /// The multiple with leading coefficient 1; zero stays zero.
    pub fn monic(self, ring: &Ring<F>) -> Self {
        let Ok(monic) = self.monic_metered(ring, &mut Unmetered);
        monic
    }

    /// [`Self::monic`], with `meter` told of the work as it is done.
    pub fn monic_metered<M: Meter>(mut self, ring: &Ring<F>, meter: &mut M) -> Result<Self, M::Stop> {
        scale_to_monic(&ring.field, &mut self.coefficients, meter)?;
        Ok(self)
    }

    /// The image in `target` under a map of terms.
    pub fn map_terms<G: Field, E>(
        &self,
        target: &Ring<G>,
        mut image: impl FnMut(&F::Element, &Monomial) -> Result<(G::Element, MonomialBuf), E>,
    ) -> Result<Polynomial<G>, E> {
        Ok(Polynomial::from_terms(target, self.terms().map(|(c, m)| image(c, m)).collect::<Result<_, E>>()?))
    }

    /// The same polynomial in a ring with another order or packing, and perhaps further variables at the end.
    pub fn repacked(&self, source: &Ring<F>, target: &Ring<F>) -> Result<Self, Overflow> {
        self.renumbered(source, target, &Some)
    }

    /// The image in `target`, where each variable that occurs has the number `new_index(variable)`, or the value 1.
    pub fn renumbered(
        &self,
        source: &Ring<F>,
        target: &Ring<F>,
        new_index: &dyn Fn(usize) -> Option<usize>,
    ) -> Result<Self, Overflow> {
        self.map_terms(target, |c, m| Ok((c.clone(), target.monoid.renumbered(&source.monoid, m, new_index)?)))
    }
}

/// Divides the coefficients by the first, which is not zero.
pub fn scale_to_monic<F: Field, M: Meter>(
    field: &F,
    coefficients: &mut [F::Element],
    meter: &mut M,
) -> Result<(), M::Stop> {
    let Some(leading) = coefficients.first().filter(|&c| *c != field.one()) else { return Ok(()) };
    let (inverse, zero, mut work) = (field.inverse(leading), field.zero(), 100);
    for c in coefficients {
        work += field.product_work(&zero, c, &inverse);
        if work > WORK_A_REPORT {
            meter.spend(std::mem::take(&mut work))?;
        }
        *c = field.mul(c, &inverse);
    }
    meter.spend(work)
}
