//! From generators to the reduced basis, by the fastest route.

use sigbasis_poly::{AnyPolynomials, Interrupt, over_any_field};

use crate::easy::has_coprime_leads;
use crate::run::Run;
use crate::{algorithms, orders, rationals};

/// The reduced basis.
pub fn basis(system: &AnyPolynomials, run: &mut Run<'_>) -> Result<AnyPolynomials, Interrupt> {
    // With random linear algebra allowed, no result counts as proved, whichever strategy wins.
    over_any_field!(system, |system| run.linear_algebra(system));
    Ok(match system {
        // Triangular systems are like this in lex, and can be very hard in grevlex.
        _ if over_any_field!(system, |system| has_coprime_leads(system)) => {
            over_any_field!(system, |system| algorithms::interreduce(system, run)?.into())
        }
        AnyPolynomials::Rationals(system) => rationals::basis(system, run)?.into(),
        AnyPolynomials::SmallPrime(system) => orders::basis(system, run)?.into(),
        AnyPolynomials::WordPrime(system) => orders::basis(system, run)?.into(),
        AnyPolynomials::WidePrime(system) => orders::basis(system, run)?.into(),
        AnyPolynomials::BigPrime(system) => orders::basis(system, run)?.into(),
    })
}
