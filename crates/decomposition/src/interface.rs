//! The way in. The ideal of a system is that of its polynomials, saturated by its conditions. Each ideal that comes out is
//! a reduced basis in the order of the system.

use num_bigint::BigUint;
use sigbasis_engine::{Method, Outcome, Run};
use sigbasis_planner::repeat;
use sigbasis_poly::{AnyPolynomials, Interrupt, Order, System, orders};

use crate::algebra::{Algebra, Ideal};
use crate::polynomial::{Poly, Result};

/// A prime or primary ideal.
#[derive(Clone, Debug)]
pub struct Component {
    /// Its basis.
    pub basis: AnyPolynomials,
    /// That of its radical, unless it is prime.
    pub prime: Option<AnyPolynomials>,
    /// The dimension of its solutions.
    pub dimension: usize,
    /// The degree of its radical.
    pub degree: BigUint,
    /// Its own degree divided by that.
    pub multiplicity: BigUint,
    /// Whether its solutions lie among another component's.
    pub is_embedded: bool,
}

/// Some values of the parameters, and a Gröbner basis for each of them.
#[derive(Clone, Debug)]
pub struct Case {
    /// These vanish.
    pub zero: AnyPolynomials,
    /// One of these does not.
    pub not_all_zero: AnyPolynomials,
    /// No leading coefficient vanishes.
    pub basis: AnyPolynomials,
}

/// A system that is being worked on.
struct Problem<'r, 'a> {
    algebra: Algebra<'r, 'a>,
    equations: Vec<Poly>,
    nonzero: Vec<Poly>,
    order: Order,
}

impl<'r, 'a> Problem<'r, 'a> {
    fn new(system: &System, method: Method<'r>, run: &'r mut Run<'a>) -> Result<Self> {
        let algebra = Algebra::new(&system.polynomials, method, run);
        let mut equations = algebra.import(&system.polynomials)?;
        equations.retain(|f| !f.is_zero());
        let nonzero = system.conditions.as_ref().map_or(Ok(Vec::new()), |all| algebra.import(all))?;
        Ok(Self { algebra, equations, nonzero, order: system.polynomials.monoid().order() })
    }

    fn ideal(&mut self) -> Result<Ideal> {
        self.algebra.saturated(&self.equations, &self.nonzero)
    }

    fn primes(&mut self) -> Result<Vec<Ideal>> {
        self.algebra.minimal_primes(&self.equations, &self.nonzero)
    }

    fn export(&mut self, ideal: &Ideal) -> Outcome {
        self.algebra.export_basis(ideal, self.order)
    }

    fn component(&mut self, ideal: &Ideal, prime: &Ideal, is_embedded: bool) -> Result<Component> {
        Ok(Component {
            basis: self.export(ideal)?,
            prime: (ideal != prime).then(|| self.export(prime)).transpose()?,
            dimension: self.algebra.variables - prime.codimension,
            degree: prime.degree.clone(),
            multiplicity: &ideal.degree / &prime.degree,
            is_embedded,
        })
    }
}

/// The minimal primes, by descending dimension and then by descending degree.
pub fn components(system: &System, method: Method<'_>, run: &mut Run<'_>) -> Result<Vec<Component>> {
    let mut problem = Problem::new(system, method, run)?;
    problem.primes()?.iter().map(|prime| problem.component(prime, prime, false)).collect()
}

/// [`components`], unless they take more work than `limit`, or a degree grows too high.
pub fn components_within(
    limit: u64,
    system: &System,
    method: Method<'_>,
    run: &mut Run<'_>,
) -> Result<Option<Vec<Component>>> {
    let settings = run.settings;
    let found =
        run.observer.within(limit, |observer| repeat(settings, &[], observer, |run| components(system, method, run)));
    if matches!(found, Err(Interrupt::Overflow)) { Ok(None) } else { found }
}

/// An irredundant primary decomposition, by descending dimension.
pub fn primary_components(system: &System, method: Method<'_>, run: &mut Run<'_>) -> Result<Vec<Component>> {
    let mut problem = Problem::new(system, method, run)?;
    let ideal = problem.ideal()?;
    let all = problem.algebra.primary(&ideal, &problem.equations, &problem.nonzero)?;
    all.iter().map(|own| problem.component(&own.ideal, &own.prime, own.is_embedded)).collect()
}

/// The radical.
pub fn radical(system: &System, method: Method<'_>, run: &mut Run<'_>) -> Outcome {
    let mut problem = Problem::new(system, method, run)?;
    let ideal = problem.ideal()?;
    let radical = problem.algebra.radical(ideal, &problem.equations, &problem.nonzero)?;
    problem.export(&radical)
}

/// The ideal of the isolated solutions, with their multiplicities.
pub fn isolated_points(system: &System, method: Method<'_>, run: &mut Run<'_>) -> Outcome {
    let mut problem = Problem::new(system, method, run)?;
    let primes = problem.primes()?;
    let points = problem.algebra.isolated_points(&problem.equations, &problem.nonzero, &primes)?;
    problem.export(&points)
}

/// `I : J^∞`.
pub fn saturation(system: &System, by: &System, method: Method<'_>, run: &mut Run<'_>) -> Outcome {
    let mut other = Problem::new(by, method, run)?;
    let by = if other.nonzero.is_empty() { other.equations } else { other.ideal()?.basis.to_vec() };
    let mut problem = Problem::new(system, method, run)?;
    let ideal = problem.ideal()?;
    let saturated = problem.algebra.saturated_by_ideal(&ideal, &by)?;
    problem.export(&saturated)
}

/// An ideal of the points at which the quotient ring is not regular.
pub fn singular_locus(system: &System, method: Method<'_>, run: &mut Run<'_>) -> Outcome {
    let mut problem = Problem::new(system, method, run)?;
    let ideal = problem.ideal()?;
    let equations = if problem.nonzero.is_empty() { &problem.equations[..] } else { &ideal.basis };
    let locus = problem.algebra.singular_locus(&ideal, equations)?;
    problem.export(&locus)
}

/// A comprehensive Gröbner system, for so many `parameters` at the end of the variables. The others are in grevlex blocks
/// of these sizes. The polynomials that come out are in the order of the system.
pub fn cases(
    system: &System,
    parameters: usize,
    blocks: &[usize],
    method: Method<'_>,
    run: &mut Run<'_>,
) -> Result<Vec<Case>> {
    let Problem { mut algebra, mut equations, nonzero, order } = Problem::new(system, method, run)?;
    let inverses = algebra.variables..algebra.variables + nonzero.len();
    for (t, f) in inverses.clone().zip(&nonzero) {
        equations.push(f.times_term(1, &[(t, 1)])?.minus(&algebra.one)?);
    }
    let main: Vec<_> = inverses.chain(0..algebra.variables - parameters).collect();
    let sizes = [&[nonzero.len()], blocks, &[parameters]].concat();
    let sizes: Vec<_> = sizes.into_iter().filter(|&size| size > 0).map(|size| size as u32).collect();
    debug_assert_eq!(orders::check(Order::blocks(&sizes), main.len() + parameters), Ok(()));
    let all = algebra.cases(equations, &main, Order::blocks(&sizes))?;
    let case = |case: &crate::cases::Case| {
        Ok(Case {
            zero: algebra.export(&case.zero.basis, order)?,
            not_all_zero: algebra.export(&case.not_all_zero, order)?,
            basis: algebra.export(&case.basis, order)?,
        })
    };
    all.iter().map(case).collect()
}
