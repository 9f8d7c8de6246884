//! What races over GF(2), where F4 alone has matrices of bits.

use sigbasis_f4::{field_equations, over_gf2};
use sigbasis_matrix::{Division, MatrixField};
use sigbasis_poly::Polynomials;

use crate::strategy::Strategy;

/// Tells of a strategy in the system's own order whether it could win.
pub(crate) fn could_win<F: MatrixField>(system: &Polynomials<F>, division: Division) -> impl Fn(Strategy) -> bool {
    let binary = over_gf2(system).filter(|_| division == Division::ByMatrix);
    let (has_bits, is_boolean) = (binary.is_some(), binary.and_then(field_equations).is_some());
    let is_graded = system.ring.monoid.is_graded();
    move |strategy| match strategy {
        Strategy::F4 => true,
        // In a graded order every definition is linear, and F4 takes those and monomials in its stride.
        Strategy::Preprocessing | Strategy::Buchberger => !(is_boolean && is_graded),
        // Signatures spare some rows, but each costs many times as much. And in the Boolean ring degrees fall.
        _ => !(is_boolean || has_bits && is_graded),
    }
}

/// The least handicap of the direct way against that through grevlex. With as many Boolean equations as variables, few
/// solutions are likely. Substituting a cipher's definitions then mostly blows up, and took 20 times as long as grevlex.
pub(crate) fn least_for_direct_way<F: MatrixField>(system: &Polynomials<F>) -> f64 {
    let variables = over_gf2(system).and_then(field_equations).map(|equations| equations.len());
    if variables.is_some_and(|variables| system.list.len() >= 2 * variables) { 2.0 } else { 0.0 }
}
