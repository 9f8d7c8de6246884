//! The way in. The ideal of a system is that of its polynomials, saturated by its conditions. Each ideal that comes out is
//! a reduced basis in the order of the system.

use std::cmp::Reverse;

use num_bigint::BigUint;
use sigbasis_engine::{Method, Outcome, Run};
use sigbasis_planner::repeat;
use sigbasis_poly::{AnyPolynomials, Interrupt, Order, Size, System, orders};

use crate::polynomial::Result;
use crate::primary::Primary;
use crate::problem::Problem;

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
    /// The same in factors: none of the first vanishes, and if there are any of the second, not all of them do.
    pub factors: [AnyPolynomials; 2],
    /// No leading coefficient vanishes.
    pub basis: AnyPolynomials,
}

impl Problem<'_, '_> {
    fn components(&mut self, all: &[Primary]) -> Result<Vec<Component>> {
        let mut components = Vec::new();
        for Primary { ideal, prime, is_embedded } in all {
            let Some(Size { dimension, degree }) = self.size(prime)? else { continue };
            let own = if ideal == prime { None } else { self.size(ideal)? };
            components.push(Component {
                basis: self.export(ideal)?,
                prime: own.as_ref().map(|_| self.export(prime)).transpose()?,
                multiplicity: own.map_or(1u8.into(), |own| own.degree / &degree),
                dimension,
                degree,
                is_embedded: *is_embedded,
            });
        }
        components.sort_by_key(|own| (Reverse(own.dimension), own.is_embedded, Reverse(own.degree.clone())));
        Ok(components)
    }
}

/// The minimal primes, by descending dimension and then by descending degree.
pub fn components(system: &System, method: Method<'_>, run: &mut Run<'_>) -> Result<Vec<Component>> {
    let mut problem = Problem::new(system, method, run)?;
    let primes = problem.primes()?.into_iter().map(|prime| Primary { ideal: prime.clone(), prime, is_embedded: false });
    problem.components(&primes.collect::<Vec<_>>())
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
    problem.components(&all)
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
    let (mut points, mut others) = (Vec::new(), Vec::new());
    for prime in problem.primes()? {
        match problem.size(&prime)? {
            Some(Size { dimension: 0, .. }) => points.push(prime),
            Some(_) => others.push(prime),
            None => {}
        }
    }
    let points = problem.algebra.without_others(&problem.equations, &problem.nonzero, &points, &others)?;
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

/// An ideal of the points at which the quotient ring is not regular. The field is prime.
pub fn singular_locus(system: &System, method: Method<'_>, run: &mut Run<'_>) -> Outcome {
    let mut problem = Problem::new(system, method, run)?;
    let ideal = problem.ideal()?;
    let equations = if problem.nonzero.is_empty() { &problem.equations[..] } else { &ideal.basis };
    let locus = problem.algebra.singular_locus(&ideal, equations)?;
    problem.export(&locus)
}

/// A comprehensive Gröbner system. The order is lex, or has blocks of grevlex.
pub fn cases(system: &System, method: Method<'_>, run: &mut Run<'_>) -> Result<Vec<Case>> {
    let (mut problem, unknowns) = (Problem::new(system, method, run)?, system.unknowns().len());
    let Problem { algebra, equations, nonzero, order, .. } = &mut problem;
    let minimal = equations.split_off(equations.len() - system.adjoined.numbers());
    let inverses = algebra.variables..algebra.variables + nonzero.len();
    for (t, f) in inverses.clone().zip(&*nonzero) {
        equations.push(f.times_term(1, &[(t, 1)])?.minus(&algebra.one)?);
    }
    let own = if *order == Order::Lex {
        vec![1; unknowns]
    } else {
        orders::block_sizes(&orders::block_ends(*order, unknowns))
    };
    let mut sizes = [vec![nonzero.len() as u32], own, vec![system.adjoined.names() as u32]].concat();
    sizes.retain(|&size| size > 0);
    let main: Vec<_> = inverses.chain(0..unknowns).collect();
    let mut cases = Vec::new();
    for case in algebra.cases(std::mem::take(equations), minimal, &main, Order::blocks(&sizes))? {
        let (algebra, mut not_all_zero) = (&mut problem.algebra, Vec::new());
        let product = algebra.product(&case.nonzero)?;
        for g in &case.outside {
            not_all_zero.push(g.times(&product, algebra.observer())?);
        }
        not_all_zero.extend(case.outside.is_empty().then_some(product));
        cases.push(Case {
            zero: problem.export_list(&case.zero.basis)?,
            not_all_zero: problem.export_list(&not_all_zero)?,
            factors: [problem.export_list(&case.nonzero)?, problem.export_list(&case.outside)?],
            basis: problem.export_list(&case.basis)?,
        });
    }
    Ok(cases)
}
