//! Checking that polynomials are a Gröbner basis of exactly a given ideal.

use sigbasis_buchberger::failing_pair;
use sigbasis_planner::Run;
use sigbasis_poly::{AnyPolynomials, Interrupt, Observer, Polynomials, over_any_field};

use crate::algorithms::Method;
use crate::routes::Routes;

/// Why a candidate is not a Gröbner basis of an ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Defect {
    /// The S-polynomial of the elements at these positions has a remainder.
    UnreducedPair(usize, usize),
    /// The generator at this position has one.
    MissingGenerator(usize),
    /// The element at this position is outside the ideal.
    ForeignElement(usize),
}

/// The first defect of `candidate`, which is in the ring of `system`, with the remainder that shows it. `method` computes
/// a proved basis of the system, if it comes to that.
pub fn find_defect(
    system: &AnyPolynomials,
    candidate: &AnyPolynomials,
    method: Method<'_>,
    run: &mut Run<'_>,
) -> Result<Option<(Defect, AnyPolynomials)>, Interrupt> {
    over_any_field!(system, |own| defect_over(own, candidate.over(), &|run| method.basis(system, run), run))
}

fn defect_over<F: Routes>(
    system: &Polynomials<F>,
    candidate: &Polynomials<F>,
    basis: &dyn Fn(&mut Run<'_>) -> Result<AnyPolynomials, Interrupt>,
    run: &mut Run<'_>,
) -> Result<Option<(Defect, AnyPolynomials)>, Interrupt>
where
    AnyPolynomials: From<Polynomials<F>>,
{
    let division = run.settings.division;
    let first_outside = |divisors: &_, dividends: &_, observer: &mut Observer<'_>| {
        F::first_outside(divisors, dividends, division, observer)
    };
    let found = |defect, divisors: &Polynomials<F>, among: &Polynomials<F>, position: usize, run: &mut Run<'_>| {
        let single = among.with(vec![among.list[position].clone()]);
        Ok(Some((defect, division.remainders(divisors, &single, &mut run.observer)?.into())))
    };
    if let Some(((i, j), s_polynomial)) = failing_pair(candidate, first_outside, &mut run.observer)? {
        return found(Defect::UnreducedPair(i, j), candidate, &s_polynomial, 0, run);
    }
    if let Some(generator) = first_outside(candidate, system, &mut run.observer)? {
        return found(Defect::MissingGenerator(generator), candidate, system, generator, run);
    }
    let basis = basis(run)?;
    let Some(element) = first_outside(basis.over(), candidate, &mut run.observer)? else { return Ok(None) };
    found(Defect::ForeignElement(element), basis.over(), candidate, element, run)
}
