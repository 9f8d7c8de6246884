//! What keeps polynomials from being a Gröbner basis of a given ideal, over any field.

use sigbasis_arith::Field;
use sigbasis_buchberger::failing_pair;
use sigbasis_planner::Run;
use sigbasis_poly::{Interrupt, Observer, Polynomials};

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

/// Divides the second list by the first.
type Divide<'a, F, T> = &'a dyn Fn(&Polynomials<F>, &Polynomials<F>, &mut Observer<'_>) -> Result<T, Interrupt>;

pub(crate) fn defect_over<F: Field>(
    [system, candidate]: [&Polynomials<F>; 2],
    first_outside: Divide<'_, F, Option<usize>>,
    remainders: Divide<'_, F, Polynomials<F>>,
    basis: &dyn Fn(&mut Run<'_>) -> Result<Polynomials<F>, Interrupt>,
    run: &mut Run<'_>,
) -> Result<Option<(Defect, Polynomials<F>)>, Interrupt> {
    let found = |defect, divisors: &Polynomials<F>, among: &Polynomials<F>, position: usize, run: &mut Run<'_>| {
        let single = among.with(vec![among.list[position].clone()]);
        Ok(Some((defect, remainders(divisors, &single, &mut run.observer)?)))
    };
    if let Some(((i, j), s_polynomial)) = failing_pair(candidate, first_outside, &mut run.observer)? {
        return found(Defect::UnreducedPair(i, j), candidate, &s_polynomial, 0, run);
    }
    if let Some(generator) = first_outside(candidate, system, &mut run.observer)? {
        return found(Defect::MissingGenerator(generator), candidate, system, generator, run);
    }
    let basis = basis(run)?;
    let Some(element) = first_outside(&basis, candidate, &mut run.observer)? else { return Ok(None) };
    found(Defect::ForeignElement(element), &basis, candidate, element, run)
}
