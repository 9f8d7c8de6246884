//! The way from generators to a basis, where variables are eliminated on it.

use sigbasis_planner::Run;
use sigbasis_poly::{self as poly, AnyPolynomials, Interrupt, over_any_field};

use crate::{Algorithm, Error, Options, Order, Result};

type Outcome = Result<AnyPolynomials, Interrupt>;

impl Options {
    /// The options for a computation on `system` that takes new variables, or loses some.
    pub(crate) fn for_elimination(&self, system: &poly::System) -> Result<Self> {
        if self.ssg.tracer.is_some() {
            return Err(Error::Unsupported("a trace cannot follow an elimination, or a `!=` condition".into()));
        }
        let options = self.implied(&system.variables)?;
        options.algorithm.check(options.reduction, &system.polynomials)?;
        Ok(options)
    }

    /// The options for [`Self::basis_of`].
    pub(crate) fn for_basis(&self, system: &poly::System) -> Result<Self> {
        if system.conditions.is_some() {
            return self.for_elimination(system);
        }
        let options = self.implied(&system.variables)?;
        options.algorithm.check(options.reduction, &system.polynomials)?;
        Ok(options)
    }

    /// The reduced basis of the system's ideal, saturated by its conditions.
    pub(crate) fn basis_of(&self, system: &poly::System, run: &mut Run<'_>) -> Outcome {
        match system.conditions {
            None => self.algorithm.basis(&system.polynomials, &self.ssg, run),
            Some(_) => self.in_order(self.without(system, &[], run)?, system.polynomials.monoid().order(), run),
        }
    }

    /// The reduced basis in grevlex of those members of that ideal that lack the `chosen` variables, in a ring without
    /// them.
    pub(crate) fn without(&self, system: &poly::System, chosen: &[usize], run: &mut Run<'_>) -> Outcome {
        let (all, inverses) = system.with_inverses(&mut run.observer)?;
        let chosen: Vec<_> = (0..inverses).chain(chosen.iter().map(|variable| inverses + variable)).collect();
        let all = over_any_field!(all, |all| all.with_first(&chosen, &mut run.observer)?.into());
        self.without_first(&all, chosen.len(), run)
    }

    /// See [`sigbasis_planner::eliminate`].
    pub(crate) fn without_first(&self, system: &AnyPolynomials, count: usize, run: &mut Run<'_>) -> Outcome {
        if self.algorithm == Algorithm::Auto {
            return sigbasis_planner::eliminate(system, count, run);
        }
        let basis = self.algorithm.basis(system, &self.ssg, run)?;
        over_any_field!(basis, |basis| Ok(basis.into_free_of(count, &mut run.observer)?.into()))
    }

    /// From a reduced basis in grevlex to the one in `order`.
    pub(crate) fn in_order(&self, basis: AnyPolynomials, order: Order, run: &mut Run<'_>) -> Outcome {
        if order == Order::Grevlex {
            return Ok(basis);
        }
        let generators = over_any_field!(basis, |basis| basis.reordered_metered(order, &mut run.observer)?.into());
        self.algorithm.basis(&generators, &self.ssg, run)
    }
}
