//! Independent sets of variables (Kredel and Weispfenning 1988).

use sigbasis_arith::Field;

use crate::staircase::{minimal_leads_by_total_degree, split};
use crate::{Interrupt, Observer, Polynomials};

/// A largest set of variables in which no leading monomial of `basis` lies, ascending; or `None` for the unit ideal.
///
/// No nonzero member of the ideal is a polynomial in these alone, and there are as many as the dimension.
pub fn independent_variables<F: Field>(
    basis: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Option<Vec<usize>>, Interrupt> {
    let (monoid, generators) = minimal_leads_by_total_degree(basis, observer)?;
    // Every part contains the ideal, so variables that meet all of a part's generators meet all of the ideal's.
    let mut fewest: Option<Vec<usize>> = None;
    split(&monoid, generators, observer, |part, _| {
        let matters = fewest.as_ref().is_none_or(|fewest| part.least_codimension < fewest.len());
        if matters && part.coprime_degrees.is_some() {
            fewest = Some(part.first_variables.to_vec());
        }
        Ok(matters)
    })?;
    Ok(fewest.map(|mut bound| {
        bound.sort_unstable();
        (0..monoid.variables()).filter(|variable| bound.binary_search(variable).is_err()).collect()
    }))
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::SmallPrime;

    use super::*;
    use crate::testing::{ORDERS, from_terms};

    #[test]
    fn the_set_is_independent_and_no_larger_one_is() {
        let mut rng = fastrand::Rng::with_seed(1);
        for order in ORDERS.into_iter().cycle().take(400) {
            let leads: Vec<Vec<u64>> =
                (0..rng.usize(..10)).map(|_| (0..7).map(|_| rng.u64(..8).saturating_sub(4)).collect()).collect();
            let is_independent = |set: &u32| leads.iter().all(|m| (0..7).any(|v| m[v] > 0 && set >> v & 1 == 0));
            let terms: Vec<_> = leads.iter().map(|m| vec![(1, m.clone())]).collect();
            let basis = from_terms(SmallPrime::new(7).unwrap(), 7, order, &terms);
            let found = independent_variables(&basis, &mut Observer::default()).unwrap();
            let found = found.map(|variables| variables.iter().map(|v| 1 << v).sum::<u32>());
            assert!(found.iter().all(is_independent));
            assert_eq!(found.map(u32::count_ones), (0..128).filter(is_independent).map(u32::count_ones).max());
        }
    }
}
