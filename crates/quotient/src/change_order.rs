//! Change of order for a zero-dimensional ideal, by linear algebra in the quotient ring.

use sigbasis_matrix::{Division, MatrixField};
use sigbasis_poly::{Interrupt, Monoid, Observer, Order, Phase, Polynomial, Polynomials, Ring, Staircase, orders};
use sigbasis_univariate::{Prices, UnivariateRing};

use crate::general::GeneralFglm;
use crate::multiplication::Multiplications;
use crate::quotient::Quotient;
use crate::sparse::{SparseFglm, univariate_work};
use crate::tuning::{LARGEST_DIMENSION, MONOMIAL_WORK, allowance_of_general};
use crate::vector::Sparse;

/// The algorithm that changed an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fglm {
    /// By the sequences of a few linear forms, after Faugère and Mou.
    Sparse,
    /// Faugère, Gianni, Lazard and Mora's.
    General,
}

/// From the reduced basis of a proper ideal in a graded order to its reduced basis in `order`.
///
/// `None` if the dimension is positive, or if the quotient is too large to be listed, as for `x^(2^30)`.
///
/// `expect` is told the work that the whole call is expected to take, what is done included: first before the quotient
/// is listed, and then whenever more is known. It errs on the low side until the density of the vectors has shown.
pub fn change_order<F: MatrixField>(
    basis: &Polynomials<F>,
    order: Order,
    division: Division,
    expect: &dyn Fn(u64),
    observer: &mut Observer<'_>,
) -> Result<Option<(Polynomials<F>, Fglm)>, Interrupt> {
    let start = observer.work;
    let expect = |remaining: u64, observer: &Observer<'_>| expect(remaining.saturating_add(observer.work - start));
    let Some(staircase) = Staircase::new(basis, LARGEST_DIMENSION, observer)? else { return Ok(None) };
    observer.enter(Phase::ChangeOfOrder);
    let (dimension, variables) = (staircase.count, basis.ring.monoid.variables());
    let ring = Ring { field: basis.ring.field.clone(), monoid: Monoid::new(variables, order, dimension as u64 + 1) };
    // With a binomial basis each vector has one entry, and the general algorithm takes linear time.
    let is_binomial = basis.list.iter().all(|g| g.len() <= 2);
    let is_for_sparse = !is_binomial && orders::compares_last_variable_last(order, variables);

    let terms = basis.list.iter().map(Polynomial::len).sum();
    let products = Prices::of(&ring.field, &[]).dots(0, terms).saturating_mul(2 * dimension as u64);
    let arithmetic = if is_for_sparse { univariate_work(&ring, dimension) } else { 0 };
    expect((2 * MONOMIAL_WORK * dimension as u64).saturating_add(products).saturating_add(arithmetic), observer);

    let quotient = Quotient::new(basis, staircase, division, observer)?;
    let (list, fglm) = new_basis(&ring, &mut Multiplications::new(&quotient), is_for_sparse, &expect, observer)?;
    Ok(Some((Polynomials { ring, list }, fglm)))
}

/// Outside shape position, sparse FGLM needs as many linear forms as the quotient has generators over K[x], which is
/// not known beforehand. Nor is the density of general FGLM's vectors. So they take turns, by what each expects to need.
fn new_basis<F: MatrixField>(
    ring: &Ring<F>,
    maps: &mut Multiplications<'_, F>,
    is_for_sparse: bool,
    expect: &dyn Fn(u64, &Observer<'_>),
    observer: &mut Observer<'_>,
) -> Result<(Vec<Polynomial<F>>, Fglm), Interrupt> {
    let univariate = UnivariateRing::new(ring.field.clone());
    let mut sparse = is_for_sparse.then(|| SparseFglm::new(ring, &univariate, maps, expect, observer)).transpose()?;
    if let Some(sparse) = &sparse
        && let Some(basis) = sparse.shape(observer)?
    {
        return Ok((basis, Fglm::Sparse));
    }
    let dimension = maps.quotient.dimension();
    let mut general = GeneralFglm::new(ring, dimension, Sparse::unit(&ring.field, 0), dimension, observer)?;
    loop {
        let attempt = sparse.as_mut().and_then(|sparse| Some((sparse.attempt_work()?, sparse)));
        let allowance = attempt.as_ref().map_or(u64::MAX, |(work, sparse)| allowance_of_general(*work, sparse.forms()));
        if let Some(basis) = general.run(maps, allowance, expect, observer)? {
            return Ok((basis, Fglm::General));
        }
        let (work, sparse) = attempt.expect("general FGLM stops only for an attempt");
        expect(work, observer);
        if let Some(basis) = sparse.attempt(maps, observer)? {
            return Ok((basis, Fglm::Sparse));
        }
    }
}
