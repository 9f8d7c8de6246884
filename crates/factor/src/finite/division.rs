//! Exact division of dense polynomials, by Kronecker's substitution of powers of one variable.

use sigbasis_arith::GaloisField;
use sigbasis_poly::{Monoid, MonomialList, Observer};

use super::dense::Univariate;
use crate::support::{Outcome, Support, Terms};

/// The place value of each variable, and the number of places.
fn strides(support: &Support) -> Option<Vec<usize>> {
    let mut strides = vec![1usize];
    for v in support.each() {
        strides.push(strides[v].checked_mul(usize::try_from(support.degree(0, v) + 1).ok()?)?);
    }
    Some(strides)
}

/// The support of a dividend and a divisor, if they are better divided densely.
pub(crate) fn dense_support(monoid: &Monoid, lists: [&MonomialList; 2]) -> Option<Support> {
    let support = (lists[1].len() > 16).then(|| Support::new(monoid, &lists))?;
    let share = |v| (1.0 - support.degree(1, v) as f64 / (support.degree(0, v) as f64 + 1.0)).max(0.0);
    let products = support.each().map(share).product::<f64>() * lists[0].len() as f64 * lists[1].len() as f64;
    let places = strides(&support)?[support.width()] as f64;
    // A place costs about as much as 60 products of terms, or 4 where no place is wasted on a higher degree.
    (products > places * if support.width() == 1 { 4.0 } else { 60.0 }).then_some(support)
}

/// The first polynomial over the second, if there is no remainder.
pub(crate) fn quotient<F: GaloisField>(
    ring: &Univariate<F>,
    support: &Support,
    coefficients: [&[F::Element]; 2],
    observer: &mut Observer<'_>,
) -> Outcome<Option<Terms<F::Element>>> {
    let strides = strides(support).expect("they are dense");
    let [a, b] = [0, 1].map(|i| {
        let mut places = vec![0; coefficients[i].len()];
        support.each().for_each(|v| {
            places.iter_mut().zip(support.column(i, v)).for_each(|(place, &e)| *place += e as usize * strides[v])
        });
        let mut dense = ring.zeros(places.iter().max().map_or(0, |top| top + 1));
        places.iter().zip(coefficients[i]).for_each(|(&place, c)| dense[place] = c.clone());
        ring.trimmed(dense)
    });
    let quotient = ring.quotient(&a, &b, observer)?;
    if !ring.rest(&a, &quotient, &b, observer)?.is_empty() {
        return Ok(None);
    }
    let mut terms = Terms { exponents: Vec::new(), coefficients: Vec::new() };
    for (place, c) in quotient.into_iter().enumerate().filter(|(_, c)| !ring.field.is_zero(c)) {
        for v in support.each() {
            let exponent = (place % strides[v + 1] / strides[v]) as u64;
            // Or the product would carry into another variable.
            if exponent + support.degree(1, v) > support.degree(0, v) {
                return Ok(None);
            }
            terms.exponents.push(exponent);
        }
        terms.coefficients.push(c);
    }
    Ok(Some(terms))
}
