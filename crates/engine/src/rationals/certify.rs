//! Proving a lifted basis.
//!
//! Let I be homogeneous, and let G be a Gröbner basis over Q whose ideal contains I, with the leading monomials of I's
//! basis modulo some prime. Then G's ideal is I (Arnold 2003): in each degree, I is no smaller over Q than modulo the
//! prime, where it is as large as G's ideal. For inhomogeneous input that argument fails, so it is homogenised first.

use sigbasis_arith::Rationals;
use sigbasis_buchberger::failing_pair;
use sigbasis_poly::fraction_free::first_outside;
use sigbasis_poly::{Interrupt, Observer, Phase, Polynomials, size};

/// Whether `candidate` is a Gröbner basis whose ideal contains `system`.
pub(crate) fn is_basis_around(
    candidate: &Polynomials<Rationals>,
    system: &Polynomials<Rationals>,
    observer: &mut Observer<'_>,
) -> Result<bool, Interrupt> {
    observer.enter(Phase::Certification);
    Ok(first_outside(candidate, system, observer)?.is_none()
        && observer.aside(|observer| failing_pair(candidate, first_outside, observer))?.is_none())
}

/// Whether `candidate` is a Gröbner basis of the ideal of `system`, which has the basis `proved` in another order.
pub(crate) fn is_basis_beside(
    candidate: &Polynomials<Rationals>,
    system: &Polynomials<Rationals>,
    proved: &Polynomials<Rationals>,
    observer: &mut Observer<'_>,
) -> Result<bool, Interrupt> {
    observer.enter(Phase::Certification);
    let known = size(proved, observer)?;
    // Members of the ideal that leave as many standard monomials as it does, finitely many, are a basis of it.
    let is_full = known.as_ref().is_none_or(|size| size.dimension == 0) && size(candidate, observer)? == known;
    Ok(first_outside(proved, candidate, observer)?.is_none()
        && (is_full || is_basis_around(candidate, system, observer)?))
}
