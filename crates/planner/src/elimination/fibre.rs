//! A proof from one fibre that an elimination ideal is zero.
//!
//! Every component of the solutions of r equations in n variables has dimension n - r at least. Give values to all but
//! k variables. If the solutions that are left have dimension k - r, then a component through them has an image of
//! dimension n - k (Shafarevich, "Basic Algebraic Geometry 1", I.6.3), which is dense and so obeys no equation.
//!
//! The count holds over the integers localised at a prime too, with one dimension more. So one prime proves it over Q.

use sigbasis_arith::Meter;
use sigbasis_matrix::MatrixField;
use sigbasis_modular::{Primes, modulo};
use sigbasis_poly::{AnyPolynomials, Interrupt, Monoid, Order, Polynomials, Ring, size};

use super::random::Random;
use crate::own_order;
use crate::run::Run;

/// Whether a random fibre shows that eliminating the first `count` variables leaves zero. A `false` proves nothing.
pub(super) fn shows_zero_ideal(system: &AnyPolynomials, count: usize, run: &mut Run<'_>) -> Result<bool, Interrupt> {
    let Some(dimension) = count.checked_sub(system.len()) else { return Ok(false) };
    let found = match system {
        AnyPolynomials::Rationals(system) => {
            let field = Primes::for_system(system, 0).next(&mut run.observer)?;
            dimension_of_fibre(&modulo(field, system, &mut run.observer)?, count, run)
        }
        AnyPolynomials::SmallPrime(system) => dimension_of_fibre(system, count, run),
        AnyPolynomials::WordPrime(system) => dimension_of_fibre(system, count, run),
        AnyPolynomials::WidePrime(system) => dimension_of_fibre(system, count, run),
        AnyPolynomials::BigPrime(system) => dimension_of_fibre(system, count, run),
    }?;
    if found == Some(dimension) {
        run.record.note("dimension of a fibre");
    }
    Ok(found == Some(dimension))
}

fn dimension_of_fibre<F: MatrixField>(
    system: &Polynomials<F>,
    count: usize,
    run: &mut Run<'_>,
) -> Result<Option<usize>, Interrupt> {
    let Ring { field, monoid } = &system.ring;
    let values = Random::new().elements(field, monoid.variables() - count);
    let ring = Ring { field: field.clone(), monoid: Monoid::new(count, Order::Grevlex, system.degree()) };
    let mut list = Vec::new();
    for f in &system.list {
        run.observer.spend(f.len() as u64 * (200 + 10 * monoid.words() as u64))?;
        list.push(f.map_terms(&ring, |c, m| {
            let fixed = monoid.powers(m).filter(|&(variable, _)| variable >= count);
            let c = fixed.fold(c.clone(), |c, (variable, e)| field.mul(&c, &field.pow(&values[variable - count], e)));
            ring.monoid.from_powers(monoid.powers(m).filter(|&(variable, _)| variable < count)).map(|m| (c, m))
        })?);
    }
    let basis = own_order::basis(&Polynomials { ring, list }, &|| None, run)?;
    Ok(size(&basis, &mut run.observer)?.map(|size| size.dimension))
}
