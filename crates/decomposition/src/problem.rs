//! A system that is being worked on, and the way back to its ring.
//!
//! Algebraic numbers are taken for variables, with their minimal polynomials among the equations. So are parameters: the
//! components over their rational functions are those on which they obey no equation.

use sigbasis_engine::domain::Domain;
use sigbasis_engine::{Method, Outcome, Run, queries};
use sigbasis_poly::{Order, Size, System};

use crate::algebra::{Algebra, Ideal};
use crate::polynomial::{Poly, Result};

pub(crate) struct Problem<'r, 'a> {
    pub(crate) algebra: Algebra<'r, 'a>,
    pub(crate) equations: Vec<Poly>,
    pub(crate) nonzero: Vec<Poly>,
    pub(crate) order: Order,
    domain: Domain<'r>,
}

impl<'r, 'a> Problem<'r, 'a> {
    /// `method` is one for the prime field.
    pub(crate) fn new(system: &'r System, method: Method<'r>, run: &'r mut Run<'a>) -> Result<Self> {
        let algebra = Algebra::new(&system.polynomials, method, run);
        let mut equations = algebra.import(&system.polynomials)?;
        equations.retain(|f| !f.is_zero());
        if let Some(minimal) = &system.adjoined.minimal_polynomials {
            equations.extend(Poly::each(minimal, algebra.variables, &|name| system.unknowns().len() + name)?);
        }
        let nonzero = system.conditions.as_ref().map_or(Ok(Vec::new()), |all| algebra.import(all))?;
        Ok(Self { algebra, equations, nonzero, order: system.polynomials.monoid().order(), domain: Domain::of(system) })
    }

    pub(crate) fn ideal(&mut self) -> Result<Ideal> {
        self.algebra.saturated(&self.equations, &self.nonzero)
    }

    pub(crate) fn primes(&mut self) -> Result<Vec<Ideal>> {
        self.algebra.minimal_primes(&self.equations, &self.nonzero)
    }

    /// Those that are not zero over the system's field, as its polynomials are.
    pub(crate) fn export_list(&mut self, all: &[Poly]) -> Outcome {
        let (domain, order, mut kept) = (self.domain, self.order, Vec::new());
        for f in all {
            let image =
                domain.canonical(self.algebra.export(std::slice::from_ref(f), order)?, self.algebra.observer())?;
            kept.extend(self.algebra.import(&image)?.into_iter().filter(|f| !f.is_zero()));
        }
        domain.sorted(self.algebra.export(&kept, order)?, self.algebra.observer())
    }

    /// The reduced basis over the system's field.
    pub(crate) fn export(&mut self, ideal: &Ideal) -> Outcome {
        self.basis(ideal, self.order)
    }

    fn basis(&mut self, ideal: &Ideal, order: Order) -> Outcome {
        let (all, domain) = (self.algebra.export(&ideal.basis, order)?, self.domain);
        self.algebra.engine(|method, run| match order {
            _ if !domain.is_prime() => domain.basis(&domain.sorted(all, &mut run.observer)?, 0, None, run),
            Order::Grevlex => Ok(all),
            _ => method.basis(&all, run),
        })
    }

    /// That of a proper ideal over the system's field, unless it is the unit ideal there.
    pub(crate) fn size(&mut self, ideal: &Ideal) -> Result<Option<Size>> {
        if self.domain.is_prime() {
            return Ok(Some(Size {
                dimension: self.algebra.variables - ideal.codimension,
                degree: ideal.degree.clone(),
            }));
        }
        let basis = self.basis(ideal, Order::Grevlex)?;
        queries::size(&self.domain.leading_monomials(&basis)?, self.algebra.run)
    }
}
