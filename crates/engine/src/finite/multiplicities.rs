//! The multiplicities of the solutions that lie in a finite field.

use sigbasis_arith::{Field, FiniteField};
use sigbasis_matrix::MatrixField;
use sigbasis_planner::{Run, orders};
use sigbasis_poly::{Interrupt, Monoid, Order, Polynomial, Polynomials};
use sigbasis_quotient::{Counts, degree, points_with_orders};

/// Points, each with its multiplicity.
pub(crate) type Points<F> = Vec<(Vec<<F as Field>::Element>, usize)>;

/// The `points` of a `lex` basis with their multiplicities, in the same sequence. `other` is its basis in any order.
pub(crate) fn counted<F: FiniteField + MatrixField>(
    points: Vec<Vec<F::Element>>,
    [lex, other]: [&Polynomials<F>; 2],
    counts: Counts,
    run: &mut Run<'_>,
) -> Result<Points<F>, Interrupt> {
    let mut excess = counts.degree - counts.distinct;
    if excess == 0 || counts.distinct == 1 || points.is_empty() {
        return Ok(points.into_iter().map(|point| (point, 1 + excess)).collect());
    }
    let (points, all_orders) = points_with_orders(lex, &mut run.observer)?;
    let (mut counted, before) = (Vec::new(), (run.observer.counters.clone(), run.record.route.clone()));
    for (point, orders) in points.into_iter().zip(all_orders) {
        let bound =
            orders.iter().fold(1usize, |product, &order| product.saturating_mul(order as usize)).min(1 + excess);
        let is_sharp = bound == 1 || lex.list.len() == point.len();
        let multiplicity = if is_sharp { bound } else { local_degree(other, &point, orders, bound, run)? };
        excess -= multiplicity - 1;
        counted.push((point, multiplicity));
    }
    (run.observer.counters, run.record.route) = before;
    Ok(counted)
}

/// Adds powers of each `x - value`, with `exponents` that double. Once that leaves the degree as it was, they are zero in
/// the local ring, by Nakayama's lemma.
fn local_degree<F: FiniteField + MatrixField>(
    basis: &Polynomials<F>,
    point: &[F::Element],
    mut exponents: Vec<u64>,
    bound: usize,
    run: &mut Run<'_>,
) -> Result<usize, Interrupt> {
    let mut last = 0;
    loop {
        let highest = exponents.iter().fold(basis.total_degree(), |highest, &exponent| highest.max(exponent));
        let mut all = basis.repacked(Monoid::new(point.len(), Order::Grevlex, highest))?;
        let ring = all.ring.clone();
        for (x, (value, exponent)) in point.iter().zip(&mut exponents).enumerate() {
            let terms = vec![
                (ring.field.one(), ring.monoid.from_powers([(x, 1)])?),
                (ring.field.neg(value), ring.monoid.one().to_owned()),
            ];
            all.list.push(Polynomial::from_terms(&ring, terms).power(*exponent, &ring)?);
            *exponent *= 2;
        }
        let found =
            degree(&orders::basis(&all, run)?, &mut run.observer)?.expect("a larger ideal has no more solutions");
        if found == bound || found == last {
            return Ok(found);
        }
        last = found;
    }
}
