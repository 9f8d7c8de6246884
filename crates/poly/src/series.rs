//! The Hilbert series of the ideal of some leading monomials, exactly and in lowest terms.
//!
//! A part with `c` coprime generators of degrees `d` has the series `t^shift Π [d] / (1 - t)^(n - c)`, where `[d]` is
//! `1 + t + ... + t^(d - 1)`. No numerator is negative at 1, so nothing cancels once they have the highest denominator.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use sigbasis_arith::{Field, Meter};

use crate::staircase::{minimal_leads_by_total_degree, split};
use crate::{Interrupt, Observer, Polynomials};

/// The work of adding to a coefficient.
const TERM_WORK: u64 = 30;

/// The numerator's coefficients, ascending, and the exponent of `1 - t` in the denominator. The grading is by total
/// degree. `None` if that takes more work than `limit`.
pub fn hilbert_series<F: Field>(
    basis: &Polynomials<F>,
    limit: u64,
    observer: &mut Observer<'_>,
) -> Result<Option<(Vec<BigInt>, usize)>, Interrupt> {
    let (monoid, generators) = minimal_leads_by_total_degree(basis, observer)?;
    let end = observer.work.saturating_add(limit);
    // By dimension and by the degrees above 1, how many parts have each shift.
    let mut parts = BTreeMap::<(usize, Vec<u64>), BTreeMap<u64, u64>>::new();
    split(&monoid, generators, observer, |part, observer| {
        if let Some(degrees) = part.coprime_degrees {
            observer.spend(200 + 2 * degrees.len() as u64)?;
            let mut higher: Vec<_> = degrees.iter().copied().filter(|&degree| degree > 1).collect();
            higher.sort_unstable();
            *parts.entry((monoid.variables() - degrees.len(), higher)).or_default().entry(part.shift).or_default() += 1;
        }
        Ok(observer.work <= end)
    })?;

    let (mut numerator, mut exponent) = (Vec::new(), parts.keys().next().map_or(0, |&(dimension, _)| dimension));
    for ((dimension, degrees), shifts) in parts {
        let top = shifts.keys().last().copied().unwrap_or(0);
        let length = degrees.iter().fold(top.saturating_add(1), |length, degree| length.saturating_add(degree - 1));
        let passes = (2 + degrees.len() + dimension - exponent) as u64;
        let work = length.max(numerator.len() as u64).saturating_mul(passes * TERM_WORK);
        if observer.work.saturating_add(work) > end || length > isize::MAX as u64 / 64 {
            return Ok(None);
        }
        for _ in exponent..dimension {
            multiply_by_binomial(&mut numerator, 1, observer)?;
        }
        exponent = dimension;
        let mut summand = vec![BigInt::ZERO; top as usize + 1];
        shifts.into_iter().for_each(|(shift, count)| summand[shift as usize] = count.into());
        for degree in degrees {
            multiply_by_binomial(&mut summand, degree as usize, observer)?;
            divide_by_one_less_t(&mut summand, observer)?;
        }
        numerator.resize(numerator.len().max(summand.len()), BigInt::ZERO);
        for (sum, c) in numerator.iter_mut().zip(summand) {
            observer.spend(TERM_WORK)?;
            *sum += c;
        }
    }
    while numerator.pop_if(|c| *c == BigInt::ZERO).is_some() {}
    Ok((observer.work <= end).then_some((numerator, exponent)))
}

/// By `1 - t^degree`.
fn multiply_by_binomial(series: &mut Vec<BigInt>, degree: usize, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
    let length = series.len();
    series.resize(length + degree, BigInt::ZERO);
    for i in (0..length).rev() {
        observer.spend(TERM_WORK / 2)?;
        let (lower, upper) = series.split_at_mut(i + degree);
        upper[0] -= &lower[i];
    }
    Ok(())
}

/// Of a multiple of `1 - t`.
fn divide_by_one_less_t(series: &mut Vec<BigInt>, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
    series.pop();
    for i in 1..series.len() {
        observer.spend(TERM_WORK / 2)?;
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
