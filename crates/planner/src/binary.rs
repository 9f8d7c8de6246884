//! Which algorithms race over GF(2), where F4 alone has matrices of bits.

use sigbasis_matrix::{Division, MatrixField};
use sigbasis_poly::Polynomials;

use crate::strategy::Strategy;

/// Tells of a strategy whether it could win on `system`.
pub(crate) fn could_win<F: MatrixField>(system: &Polynomials<F>, division: Division) -> impl Fn(Strategy) -> bool {
    let binary = sigbasis_f4::over_gf2(system).filter(|_| division == Division::ByMatrix);
    let (has_bits, is_boolean) = (binary.is_some(), binary.is_some_and(sigbasis_f4::is_boolean));
    let is_graded = system.ring.monoid.is_graded();
    move |strategy| match strategy {
        Strategy::Preprocessing | Strategy::F4 => true,
        Strategy::Buchberger => !(is_boolean && is_graded),
        // Signatures spare F4 half of its rows, each of which costs ten times as much or more. Degrees fall in the Boolean ring.
        _ => !(is_boolean || has_bits && is_graded),
    }
}
