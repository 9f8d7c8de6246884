//! What every system with parameters or algebraic numbers goes through.

use sigbasis_engine::domain::Domain;
use sigbasis_engine::{Outcome, Run};
use sigbasis_poly::{self as poly, AnyPolynomials, Observer};

use crate::error::{Error, Result};

/// `system`, reduced by its minimal polynomials, and with its terms in the sequence in which they are shown.
pub(crate) fn canonical(mut system: poly::System) -> Result<poly::System> {
    if Domain::of(&system).is_prime() {
        return Ok(system);
    }
    let like = system.adjoined.clone();
    let canonical = |all| Domain::new(&like).canonical(all, &mut Observer::default()).map_err(Error::interrupt);
    system.polynomials = canonical(system.polynomials)?;
    system.conditions = system.conditions.map(canonical).transpose()?;
    Ok(system)
}

/// Polynomials over the field of `like` with their terms in that sequence, which an elimination does not keep.
pub(crate) fn sorted(like: &poly::System, all: AnyPolynomials, run: &mut Run<'_>) -> Outcome {
    Domain::of(like).sorted(all, &mut run.observer)
}

/// Fails unless the field of `system` is a prime field.
pub(crate) fn refuse(system: &poly::System) -> Result<()> {
    if Domain::of(system).is_prime() {
        return Ok(());
    }
    let cause =
        "this needs the rationals or GF(p) for its field: make variables of the parameters and algebraic numbers";
    Err(Error::Unsupported(format!("{cause}, and add the minimal polynomials to the system")))
}
