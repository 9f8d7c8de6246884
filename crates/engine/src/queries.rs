//! What a basis, or any list of polynomials, answers without a further basis.

use num_bigint::BigInt;
use sigbasis_planner::Run;
use sigbasis_poly::{self as poly, AnyPolynomials, Interrupt, Size, over_any_field};

use crate::algorithms::Outcome;
use crate::routes::Routes;

/// The remainder of each of `dividends`, which are in the ring of `divisors`.
pub fn remainders(divisors: &AnyPolynomials, dividends: &AnyPolynomials, run: &mut Run<'_>) -> Outcome {
    let (division, observer) = (run.settings.division, &mut run.observer);
    over_any_field!(divisors, |divisors| Ok(Routes::remainders(divisors, dividends.over(), division, observer)?.into()))
}

/// See [`sigbasis_matrix::Division::interreduce_any`].
pub fn interreduced(all: &AnyPolynomials, run: &mut Run<'_>) -> Outcome {
    over_any_field!(all, |all| Ok(run.settings.division.interreduce_any(all, &mut run.observer)?.into()))
}

/// See [`poly::size`].
pub fn size(basis: &AnyPolynomials, run: &mut Run<'_>) -> Result<Option<Size>, Interrupt> {
    over_any_field!(basis, |basis| poly::size(basis, &mut run.observer))
}

/// See [`poly::independent_variables`].
pub fn independent_variables(basis: &AnyPolynomials, run: &mut Run<'_>) -> Result<Option<Vec<usize>>, Interrupt> {
    over_any_field!(basis, |basis| poly::independent_variables(basis, &mut run.observer))
}

/// See [`poly::standard_monomials`].
pub fn standard_monomials(
    basis: &AnyPolynomials,
    limit: usize,
    run: &mut Run<'_>,
) -> Result<Option<AnyPolynomials>, Interrupt> {
    over_any_field!(basis, |basis| Ok(poly::standard_monomials(basis, limit, &mut run.observer)?.map(Into::into)))
}

/// See [`poly::hilbert_series`].
pub fn hilbert_series(
    basis: &AnyPolynomials,
    limit: u64,
    run: &mut Run<'_>,
) -> Result<Option<(Vec<BigInt>, usize)>, Interrupt> {
    over_any_field!(basis, |basis| poly::hilbert_series(basis, limit, &mut run.observer))
}
