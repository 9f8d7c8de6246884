//! The routes over a finite field, where every algorithm runs directly.

pub(crate) mod cofactors;
pub(crate) mod fibre;
pub(crate) mod multiplicities;
pub(crate) mod solutions;
pub(crate) mod syzygies;

use sigbasis_arith::{BigPrime, FiniteField, PrimeField, SmallPrime, WidePrime, WordPrime};
use sigbasis_matrix::{Division, MatrixField};
use sigbasis_planner::{Outcome, Run, orders};
use sigbasis_poly::{Interrupt, Observer, Polynomials};
use sigbasis_quotient::{Counts, Signs, SolutionBox, SolvedForm, implicit_equation};

use crate::routes::{Quotient, Representation, Routes, Unsolved, Wanted, listed};

/// A finite field that is a domain of the engine. The compiler takes only a trait of this crate to rule out the rationals.
trait Finite: FiniteField + MatrixField + PrimeField {}

impl Finite for SmallPrime {}
impl Finite for WordPrime {}
impl Finite for WidePrime {}
impl Finite for BigPrime {}

impl<F: Finite> Routes for F {
    fn race_to_basis(system: &Polynomials<F>, _: usize, run: &mut Run<'_>) -> Outcome<F> {
        orders::basis(system, run)
    }

    fn first_outside(
        divisors: &Polynomials<F>,
        dividends: &Polynomials<F>,
        division: Division,
        observer: &mut Observer<'_>,
    ) -> Result<Option<usize>, Interrupt> {
        division.first_outside(divisors, dividends, observer)
    }

    fn cofactors(
        all: &Polynomials<Self>,
        generators: usize,
        run: &mut Run<'_>,
    ) -> Result<Result<Polynomials<Self>, usize>, Interrupt> {
        cofactors::cofactors(all, generators, run)
    }

    fn quotients(system: &Polynomials<Self>, observer: &mut Observer<'_>) -> Result<Vec<Quotient<Self>>, Interrupt> {
        syzygies::quotients(system, observer)
    }

    fn needed(all: &Polynomials<Self>, observer: &mut Observer<'_>) -> Result<Vec<usize>, Interrupt> {
        syzygies::needed(all, observer)
    }

    fn dimension_of_fibre(
        system: &Polynomials<F>,
        count: usize,
        run: &mut Run<'_>,
    ) -> Result<Option<usize>, Interrupt> {
        fibre::dimension(system, count, run)
    }

    fn implicit_equation(
        system: &Polynomials<F>,
        form: &SolvedForm,
        run: &mut Run<'_>,
    ) -> Result<Option<(Polynomials<F>, bool)>, Interrupt> {
        let candidate = implicit_equation(system, form, &mut run.observer)?;
        if candidate.is_some() {
            run.record.note("interpolation");
        }
        Ok(candidate.map(|candidate| (candidate, true)))
    }

    fn roots(
        system: &Polynomials<F>,
        hidden: usize,
        wanted: Wanted,
        _: &Signs,
        run: &mut Run<'_>,
    ) -> Result<(Vec<SolutionBox>, Counts), Unsolved> {
        let (points, counts) = solutions::points(system, run)?;
        Ok((
            listed(&system.ring.field, &points, hidden..system.ring.monoid.variables(), wanted, &mut run.observer)?,
            counts,
        ))
    }

    fn representation(
        system: &Polynomials<F>,
        hidden: usize,
        run: &mut Run<'_>,
    ) -> Result<Representation<Polynomials<F>>, Unsolved> {
        let (field, separated) = (&system.ring.field, solutions::separated(system, hidden, run)?);
        let polynomials = separated.polynomials(field, &field.one(), &mut run.observer)?;
        Ok(Representation { form: separated.form, polynomials, counts: separated.counts })
    }
}
