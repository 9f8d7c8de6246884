//! A random fibre of the projection to the last variables.

use sigbasis_arith::FiniteField;
use sigbasis_matrix::MatrixField;
use sigbasis_planner::{Run, own_order};
use sigbasis_poly::{Interrupt, Polynomials, size};
use sigbasis_quotient::random_elements;

/// The dimension of the solutions once all but the first `count` variables have random values, if there are any.
pub(crate) fn dimension<F: FiniteField + MatrixField>(
    system: &Polynomials<F>,
    count: usize,
    run: &mut Run<'_>,
) -> Result<Option<usize>, Interrupt> {
    let values =
        random_elements(&system.ring.field, &mut fastrand::Rng::with_seed(1), system.ring.monoid.variables() - count);
    let basis = own_order::basis(&system.with_last_values(&values, &mut run.observer)?, &|| None, run)?;
    Ok(size(&basis, &mut run.observer)?.map(|size| size.dimension))
}
