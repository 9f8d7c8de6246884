//! An ideal over K(u), the rational functions in all but some *main* variables.

use num_bigint::BigUint;
use sigbasis_engine::domain::Domain;
use sigbasis_engine::{Method, Outcome, Run, ideals};
use sigbasis_planner::{Strategy, race};
use sigbasis_poly::{AnyPolynomials, Order, System};

use crate::algebra::{Algebra, Ideal, Numbering, variables_of};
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
    /// A minimal basis over K(u), in grevlex on the `main` variables, which ascend. With it comes the contraction: the
    /// polynomials among the members over K(u). That is the intersection of those primary components of `ideal` on which
    /// the u are independent (Gianni, Trager and Zacharias 1988).
    pub(crate) fn over_functions(&mut self, ideal: &Ideal, main: &[usize]) -> Result<(Vec<Element>, Ideal)> {
        if ideal.variables() == main {
            return Ok((
                minimal(ideal.basis.iter().map(|g| (g.lead().clone(), g.clone())).collect(), main)?,
                ideal.clone(),
            ));
        }
        let numbering = Numbering::new(main, &[&ideal.basis]);
        let generators = self.numbered(&ideal.basis, &numbering, Order::Elimination(main.len()))?;
        let in_blocks = |method: Method<'_>, run: &mut Run<'_>| method.basis(&generators, run);
        let (basis, are_members) = self.with_parameters(&in_blocks, &ideal.basis, &numbering, (main.len(), 0))?;
        let leads = Poly::leads(&basis, &|x| numbering.variable(x));
        let basis = minimal(leads.into_iter().zip(self.unnumbered(&basis, &numbering)?).collect(), main)?;
        let nonzero = self.distinct_factors(&basis.iter().map(|g| g.initial.clone()).collect::<Vec<_>>())?;
        let contraction = match are_members {
            true if nonzero.is_empty() => ideal.clone(),
            true => self.saturated(&ideal.basis, &nonzero)?,
            false => self.saturated(&ideal.and(&polynomials(&basis)), &nonzero)?,
        };
        Ok((basis, contraction))
    }

    /// A generator over K(u) of the members that have no main variable but `y`, of an ideal that is its own contraction.
    pub(crate) fn eliminant(&mut self, generators: &[Poly], main: &[usize], y: usize) -> Result<Poly> {
        let mut first: Vec<_> = main.iter().copied().filter(|&x| x != y).collect();
        let others: Vec<_> = (0..first.len()).collect();
        if variables_of(generators).iter().all(|x| *x == y || main.contains(x)) {
            return Ok(self.eliminated(generators, &[], &first)?.basis[0].clone());
        }
        first.push(y);
        let numbering = Numbering::new(&first, &[generators]);
        let system = System::new(Vec::new(), self.numbered(generators, &numbering, Order::Grevlex)?);
        let in_blocks =
            |method: Method<'_>, run: &mut Run<'_>| ideals::without(&system, &others, Order::Grevlex, method, run);
        let (basis, _) = self.with_parameters(&in_blocks, generators, &numbering, (first.len(), others.len()))?;
        Ok(self.unnumbered(&basis, &numbering)?.swap_remove(0))
    }

    /// The result of `in_blocks`; or else, with `false`, the basis over K(u) for so many main variables at the front, of
    /// which so many are eliminated. That takes no account of the special values of the u, which can be far more work.
    fn with_parameters(
        &mut self,
        in_blocks: &dyn Fn(Method<'_>, &mut Run<'_>) -> Outcome,
        generators: &[Poly],
        numbering: &Numbering,
        (main, eliminated): (usize, usize),
    ) -> Result<(AnyPolynomials, bool)> {
        let order = if eliminated == 0 { Order::Grevlex } else { Order::Elimination(eliminated) };
        let mut system = System::new(Vec::new(), self.numbered(generators, numbering, order)?);
        system.adjoined.parameters = numbering.len() - main;
        self.engine(|method, run| {
            let directly = |run: &mut Run<'_>| Ok((in_blocks(method, run)?, true));
            let generically = |run: &mut Run<'_>| {
                let domain = Domain::of(&system);
                let generators = domain.sorted(system.polynomials.clone(), &mut run.observer)?;
                Ok((domain.basis(&generators, eliminated, None, run)?, false))
            };
            if !matches!(method, Method::Auto) {
                return directly(run);
            }
            race(&[(Strategy::BlockOrder, &directly), (Strategy::Images, &generically)], &|_, _| 1.0, run)
        })
    }

    /// The dimension over K(u) of the quotient, if that is finite.
    pub(crate) fn degree_over_functions(&mut self, basis: &[Element]) -> Result<BigUint> {
        let leads = basis.iter().map(|g| self.one.times_term(1, &g.lead)).collect::<Result<Vec<_>>>()?;
        Ok(self.of_basis(leads)?.degree)
    }
}
