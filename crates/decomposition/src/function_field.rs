//! An ideal over K(u), the rational functions in all but some *main* variables.

use num_bigint::BigUint;
use sigbasis_poly::Order;

use crate::algebra::{Algebra, Ideal, Numbering};
use crate::polynomial::{Poly, Powers, Result, divides};

/// An element of a basis over K(u), with its denominators cleared.
#[derive(Clone)]
pub(crate) struct Element {
    pub(crate) polynomial: Poly,
    /// In the main variables.
    pub(crate) lead: Powers,
    /// The coefficient of that.
    pub(crate) initial: Poly,
}

impl Element {
    /// `lead` may have other variables too.
    pub(crate) fn new(mut lead: Powers, polynomial: Poly, main: &[usize]) -> Result<Self> {
        lead.retain(|power| main.contains(&power.0));
        let coefficients = polynomial.coefficients(&|x| main.contains(&x))?;
        let (_, initial) = coefficients.into_iter().find(|term| term.0 == lead).expect("the lead is among the terms");
        Ok(Self { polynomial, lead, initial })
    }
}

pub(crate) fn polynomials(basis: &[Element]) -> Vec<Poly> {
    basis.iter().map(|g| g.polynomial.clone()).collect()
}

/// Of an ascending basis under a block order, those whose leading monomials in the main variables are minimal.
pub(crate) fn minimal(basis: Vec<(Powers, Poly)>, main: &[usize]) -> Result<Vec<Element>> {
    let mut kept: Vec<Element> = Vec::new();
    for (lead, polynomial) in basis {
        if !kept.iter().any(|g| divides(&g.lead, &lead)) {
            kept.push(Element::new(lead, polynomial, main)?);
        }
    }
    Ok(kept)
}

impl Algebra<'_, '_> {
    /// A minimal basis over K(u), in grevlex on the `main` variables, which ascend.
    pub(crate) fn basis_over_functions(&mut self, ideal: &Ideal, main: &[usize]) -> Result<Vec<Element>> {
        let mut basis: Vec<_> = ideal.basis.iter().map(|g| (g.lead().clone(), g.clone())).collect();
        if ideal.variables() != main {
            let numbering = Numbering::new(main, &[&ideal.basis]);
            basis = self.basis_under(&ideal.basis, &numbering, Order::Elimination(main.len()))?;
        }
        minimal(basis, main)
    }

    /// The dimension over K(u) of the quotient, if that is finite.
    pub(crate) fn degree_over_functions(&mut self, basis: &[Element]) -> Result<BigUint> {
        let leads = basis.iter().map(|g| self.one.times_term(1, &g.lead)).collect::<Result<Vec<_>>>()?;
        Ok(self.of_basis(leads)?.degree)
    }

    /// The polynomials among the members over K(u): the intersection of those primary components of `ideal` on which
    /// the u are independent (Gianni, Trager and Zacharias 1988, proposition 3.7).
    pub(crate) fn contraction(&mut self, ideal: &Ideal, basis: &[Element]) -> Result<Ideal> {
        let initials: Vec<_> = basis.iter().map(|g| g.initial.clone()).collect();
        let nonzero = self.distinct_factors(&initials)?;
        if nonzero.is_empty() { Ok(ideal.clone()) } else { self.saturated(&ideal.basis, &nonzero) }
    }
}
