//! Checking that polynomials are a Gröbner basis of exactly a given ideal.

use sigbasis_planner::Run;
use sigbasis_poly::{AnyPolynomials, Interrupt, Observer, over_any_field};

use crate::algorithms::Method;
use crate::defects::{Defect, defect_over};
use crate::routes::Routes;

/// The first defect of `candidate`, which is in the ring of `system`, with the remainder that shows it. `method` computes
/// a proved basis of the system, if it comes to that.
pub fn find_defect(
    system: &AnyPolynomials,
    candidate: &AnyPolynomials,
    method: Method<'_>,
    run: &mut Run<'_>,
) -> Result<Option<(Defect, AnyPolynomials)>, Interrupt> {
    let division = run.settings.division;
    over_any_field!(system, |own| {
        let first_outside = |divisors: &_, dividends: &_, observer: &mut Observer<'_>| {
            Routes::first_outside(divisors, dividends, division, observer)
        };
        let remainders = |divisors: &_, dividends: &_, observer: &mut Observer<'_>| {
            Routes::remainders(divisors, dividends, division, observer)
        };
        let basis = |run: &mut Run<'_>| Ok(method.basis(system, run)?.over_like(own).clone());
        let found = defect_over([own, candidate.over()], &first_outside, &remainders, &basis, run)?;
        Ok(found.map(|(defect, remainder)| (defect, remainder.into())))
    })
}
