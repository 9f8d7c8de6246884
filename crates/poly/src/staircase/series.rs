//! The Hilbert series of the ideal of some leading monomials, exactly and in lowest terms.

use num_bigint::BigInt;
use sigbasis_arith::{Field, Meter};

use super::generators::minimal_leads_by_total_degree;
use super::numerator::{Numerator, TERM_WORK};
use super::splitting::evaluate;
use crate::{Interrupt, Observer, Polynomials};

/// The numerator's coefficients, ascending, and the exponent of `1 - t` in the denominator. The grading is by total
/// degree. `None` if that takes more work than `limit`.
pub fn hilbert_series<F: Field>(
    basis: &Polynomials<F>,
    limit: u64,
    observer: &mut Observer<'_>,
) -> Result<Option<(Vec<BigInt>, usize)>, Interrupt> {
    let (monoid, generators) = minimal_leads_by_total_degree(basis, observer)?;
    let series = observer.within(limit, |observer| {
        let Some(Numerator::<BigInt> { terms, linear }) = evaluate(&monoid, generators, observer)? else {
            return Ok(Some((Vec::new(), 0)));
        };
        let length = terms.last().map_or(0, |&(degree, _)| degree.saturating_add(1));
        observer.spend(length.saturating_mul(TERM_WORK))?;
        if length > isize::MAX as u64 / 64 {
            return Ok(None);
        }
        let (mut numerator, mut exponent) = (vec![BigInt::ZERO; length as usize], monoid.variables() - linear);
        terms.into_iter().for_each(|(degree, c)| numerator[degree as usize] = c);
        while numerator.iter().sum::<BigInt>() == BigInt::ZERO {
            divide_by_one_less_t(&mut numerator, observer)?;
            exponent -= 1;
        }
        Ok(Some((numerator, exponent)))
    })?;
    Ok(series.flatten())
}

/// Of a multiple of `1 - t`.
fn divide_by_one_less_t(series: &mut Vec<BigInt>, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
    series.pop();
    for i in 1..series.len() {
        observer.spend(TERM_WORK)?;
        let (lower, upper) = series.split_at_mut(i);
        upper[0] += &lower[i - 1];
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::SmallPrime;

    use super::*;
    use crate::testing::{ORDERS, from_terms};
    use crate::{Order, size};

    fn monomials(order: Order, leads: &[Vec<u64>]) -> Polynomials<SmallPrime> {
        let terms: Vec<_> = leads.iter().map(|m| vec![(1, m.clone())]).collect();
        from_terms(SmallPrime::new(7).unwrap(), leads[0].len(), order, &terms)
    }

    #[test]
    fn the_series_is_in_lowest_terms_and_counts_the_standard_monomials_of_each_degree() {
        let (mut rng, observer) = (fastrand::Rng::with_seed(1), &mut Observer::default());
        for order in ORDERS.into_iter().cycle().take(240) {
            let leads: Vec<Vec<u64>> =
                (0..rng.usize(1..8)).map(|_| (0..4).map(|_| rng.u64(..6).saturating_sub(2)).collect()).collect();
            let basis = monomials(order, &leads);
            let (mut series, exponent) = hilbert_series(&basis, u64::MAX, observer).unwrap().unwrap();
            let size = size(&basis, observer).unwrap().map(|size| (size.dimension, size.degree.into()));
            assert_eq!((exponent, series.iter().sum()), size.unwrap_or((0, BigInt::ZERO)));

            series.resize(10, BigInt::ZERO);
            (0..exponent).for_each(|_| (1..10).for_each(|i| series[i] = &series[i] + &series[i - 1]));
            let mut counts = vec![BigInt::ZERO; 40];
            for m in (0..10_000).map(|n| [n / 1000, n / 100 % 10, n / 10 % 10, n % 10]) {
                if !leads.iter().any(|lead| lead.iter().zip(&m).all(|(a, b)| a <= b)) {
                    counts[m.iter().sum::<u64>() as usize] += 1;
                }
            }
            assert_eq!(series, counts[..10], "{leads:?}");
        }
    }

    #[test]
    fn coefficients_outgrow_a_word_and_the_limit_holds() {
        let squares: Vec<Vec<u64>> = (0..100).map(|i| (0..100).map(|j| 2 * u64::from(i == j)).collect()).collect();
        let (basis, observer) = (monomials(Order::Grevlex, &squares), &mut Observer::default());
        let (series, _) = hilbert_series(&basis, u64::MAX, observer).unwrap().unwrap();
        assert_eq!(series[50].to_string(), "100891344545564193334812497256");
        assert_eq!(hilbert_series(&basis, 1000, observer), Ok(None));
    }
}
