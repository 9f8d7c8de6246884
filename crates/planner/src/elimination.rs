//! Elimination ideals, by the fastest route.

use sigbasis_poly::{AnyPolynomials, Interrupt, over_any_field};

use crate::plan;
use crate::run::Run;

/// The reduced basis in grevlex of the ideal's members that lack the first `count` variables, in a ring without those.
/// The order of `system` eliminates them.
pub fn eliminate(system: &AnyPolynomials, count: usize, run: &mut Run<'_>) -> Result<AnyPolynomials, Interrupt> {
    over_any_field!(plan::basis(system, run)?, |basis| Ok(basis.into_free_of(count, &mut run.observer)?.into()))
}
