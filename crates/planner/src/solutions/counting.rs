//! How many solutions there are.

use num_bigint::BigUint;
use sigbasis_arith::Field;
use sigbasis_matrix::MatrixField;
use sigbasis_poly::{Interrupt, Observer, Order, Polynomials, Size, independent_variables, size};
use sigbasis_quotient::{LARGEST_DIMENSION, Radical, radical};

use crate::easy::has_coprime_leads;
use crate::orders;
use crate::run::Run;

/// Why the solutions cannot be listed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unlisted {
    /// They are infinitely many, and these variables are a largest independent set.
    Infinite(Vec<usize>),
    /// They are so many, with their multiplicities, that the quotient would not fit into memory.
    TooMany(BigUint),
}

/// What is known of the solutions in the algebraic closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts {
    /// Their number with multiplicities.
    pub degree: usize,
    /// Their number without.
    pub distinct: usize,
    /// The size of the basis that they were found from.
    pub basis_size: usize,
}

/// The number of solutions with multiplicities.
pub(super) fn degree<F: Field>(
    basis: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Result<usize, Unlisted>, Interrupt> {
    Ok(match size(basis, observer)? {
        None => Ok(0),
        Some(Size { dimension: 0, degree }) if degree > LARGEST_DIMENSION.into() => Err(Unlisted::TooMany(degree)),
        Some(Size { dimension: 0, degree }) => Ok(degree.try_into().expect("it is small")),
        Some(_) => Err(Unlisted::Infinite(independent_variables(basis, observer)?.expect("the ideal is proper"))),
    })
}

/// Why the solutions cannot be listed, if the generators are a basis in lex already, and show that. A circuit is like
/// this, and can be very hard in grevlex.
pub(super) fn evidently_unlisted<F: Field>(
    system: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Option<Unlisted>, Interrupt> {
    let mut lex = system.reordered_metered(Order::Lex, observer)?;
    lex.list.retain(|f| !f.is_zero());
    Ok(if has_coprime_leads(&lex) { degree(&lex, observer)?.err() } else { None })
}

/// The radical of the ideal of a reduced basis that has a positive [`degree`].
pub(super) fn radical_of<F: MatrixField>(basis: &Polynomials<F>, run: &mut Run<'_>) -> Result<Radical<F>, Interrupt> {
    let division = run.settings.division;
    basis.compute(&mut run.observer, |basis, observer| radical(basis, division, observer))
}

/// The number of distinct solutions of such a basis, modulo a prime.
pub(super) fn distinct<F: MatrixField>(basis: &Polynomials<F>, run: &mut Run<'_>) -> Result<usize, Interrupt> {
    let radical = radical_of(basis, run)?;
    if let Some(degree) = radical.degree {
        return Ok(degree);
    }
    let (counters, route) = (run.observer.counters.clone(), run.record.route.clone());
    let basis = orders::basis(&radical.generators.reordered_metered(Order::Grevlex, &mut run.observer)?, run)?;
    (run.observer.counters, run.record.route) = (counters, route);
    run.record.note("radical");
    Ok(degree(&basis, &mut run.observer)?.expect("the radical has no more solutions"))
}
