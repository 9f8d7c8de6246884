//! From lists of terms to packed polynomials.

use std::sync::Arc;

use sigbasis_arith::Field;
use sigbasis_poly::{self as poly, Monoid, Polynomials, over_any_field};

use crate::adjoined;
use crate::{Coefficient, Error, Result, Ring};

pub(crate) type Terms = Vec<(Coefficient, Vec<u64>)>;

/// The polynomials that are these sums of terms `(coefficient, exponents)`.
pub(crate) fn system(
    ring: &Ring,
    polynomials: impl IntoIterator<Item = impl IntoIterator<Item = (impl Into<Coefficient>, impl AsRef<[u64]>)>>,
) -> Result<Arc<poly::System>> {
    let polynomials: Vec<Terms> = polynomials
        .into_iter()
        .map(|terms| terms.into_iter().map(|(c, exponents)| (c.into(), exponents.as_ref().to_vec())).collect())
        .collect();
    from_lists(ring, &polynomials)
}

pub(crate) fn from_lists(ring: &Ring, polynomials: &[Terms]) -> Result<Arc<poly::System>> {
    let degrees = polynomials.iter().flatten().map(|(_, e)| e.iter().copied().fold(0, u64::saturating_add));
    let monoid = Monoid::with_adjoined(
        ring.variables().len(),
        ring.0.adjoined.names(),
        ring.order(),
        degrees.max().unwrap_or(0),
    );
    let polynomials =
        over_any_field!(&ring.0.polynomials, |empty| pack(&empty.ring.field, monoid, polynomials)?.into());
    adjoined::canonical(ring.0.with(polynomials)).map(Arc::new)
}

fn pack<F: Field>(field: &F, monoid: Monoid, polynomials: &[Terms]) -> Result<Polynomials<F>> {
    let ring = poly::Ring { field: field.clone(), monoid };
    let mut list = Vec::new();
    for (terms, number) in polynomials.iter().zip(1..) {
        let invalid = |cause: String| Error::InvalidTerm(format!("in polynomial {number}, {cause}"));
        let term = |(c, exponents): &(Coefficient, Vec<u64>)| {
            let (given, needed) = (exponents.len(), ring.monoid.variables());
            if given != needed {
                return Err(invalid(format!("a term has {given} exponents for {needed} variables")));
            }
            let vanishes = || invalid(format!("the denominator of {c} is zero modulo {}", field.characteristic()));
            let monomial = ring.monoid.from_exponents(exponents.iter().copied()).map_err(Error::overflow)?;
            Ok((field.fraction(&c.0).ok_or_else(vanishes)?, monomial))
        };
        list.push(poly::Polynomial::from_terms(&ring, terms.iter().map(term).collect::<Result<_>>()?));
    }
    Ok(Polynomials { ring, list })
}
