//! The dimension, the degree, and independent sets of variables (Kredel and Weispfenning 1988).

use num_bigint::BigUint;
use sigbasis_arith::{Field, Meter};

use super::generators::minimal_leads_by_total_degree;
use super::splitting::{Invariant, evaluate};
use crate::{Interrupt, Monoid, MonomialBuf, Observer, Polynomials};

/// The dimension and degree of a proper monomial ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Size {
    /// Of the set of solutions.
    pub dimension: usize,
    /// In dimension 0, the number of standard monomials.
    pub degree: BigUint,
}

/// The components of the highest dimension.
#[derive(Clone)]
struct TopComponents {
    /// The variables that vanish on one of them.
    vanishing: Vec<usize>,
    /// The sum of their degrees.
    degree: BigUint,
}

impl Invariant for TopComponents {
    fn of_coprime(monoid: &Monoid, generators: &[MonomialBuf], _: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let vanishing =
            generators.iter().filter_map(|m| monoid.powers(m).map(|(variable, _)| variable).min()).collect();
        Ok(Self { vanishing, degree: generators.iter().map(|m| BigUint::from(monoid.degree(m))).product() })
    }

    fn join(mut self, other: Self, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        observer.spend(50 + other.vanishing.len() as u64)?;
        self.vanishing.extend(other.vanishing);
        Ok(Self { degree: self.degree * other.degree, ..self })
    }

    /// Both ideals contain the one that was split, so their components lie in its zeros.
    fn unsplit(sum: Self, quotient: Self, _: u64, _: &mut Observer<'_>) -> Result<Self, Interrupt> {
        Ok(match sum.vanishing.len().cmp(&quotient.vanishing.len()) {
            std::cmp::Ordering::Less => sum,
            std::cmp::Ordering::Equal => Self { degree: sum.degree + quotient.degree, ..sum },
            std::cmp::Ordering::Greater => quotient,
        })
    }

    fn highest_codimension(&self) -> Option<usize> {
        Some(self.vanishing.len())
    }

    fn bytes(&self) -> usize {
        8 * self.vanishing.len() + self.degree.bits() as usize / 8
    }
}

fn top_components<F: Field>(
    basis: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Option<TopComponents>, Interrupt> {
    let (monoid, generators) = minimal_leads_by_total_degree(basis, observer)?;
    evaluate(&monoid, generators, observer)
}

/// The size of the ideal of the leading monomials, or `None` for the unit ideal.
pub fn size<F: Field>(basis: &Polynomials<F>, observer: &mut Observer<'_>) -> Result<Option<Size>, Interrupt> {
    let variables = basis.ring.monoid.variables();
    let size = |top: TopComponents| Size { dimension: variables - top.vanishing.len(), degree: top.degree };
    Ok(top_components(basis, observer)?.map(size))
}

/// A largest set of variables in which no leading monomial of `basis` lies, ascending; or `None` for the unit ideal.
///
/// No nonzero member of the ideal is a polynomial in these alone, and there are as many as the dimension.
pub fn independent_variables<F: Field>(
    basis: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Option<Vec<usize>>, Interrupt> {
    Ok(top_components(basis, observer)?.map(|TopComponents { mut vanishing, .. }| {
        vanishing.sort_unstable();
        (0..basis.ring.monoid.variables()).filter(|variable| vanishing.binary_search(variable).is_err()).collect()
    }))
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::SmallPrime;

    use super::*;
    use crate::Order;
    use crate::testing::{ORDERS, from_terms};

    /// The standard monomials in `0..side` for each variable outside `free`, the variables in `free` being set to 1.
    fn count_in_box(generators: &[Vec<u64>], free: u32, side: u64) -> Option<u64> {
        let bound: Vec<usize> = (0..4).filter(|v| free >> v & 1 == 0).collect();
        let points = (0..side.pow(bound.len() as u32))
            .map(|n| (0..bound.len() as u32).map(|i| n / side.pow(i) % side).collect::<Vec<_>>())
            .filter(|point| !generators.iter().any(|g| bound.iter().zip(point).all(|(&v, &e)| g[v] <= e)));
        Some(points.count() as u64).filter(|&count| count > 0)
    }

    #[test]
    fn the_degree_is_the_sum_of_the_lengths_at_the_components_of_top_dimension() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let generators: Vec<Vec<u64>> =
                (0..rng.usize(0..9)).map(|_| (0..4).map(|_| rng.u64(0..8).saturating_sub(3)).collect()).collect();
            let expected = (0..=4).rev().find_map(|dimension| {
                let sets = (0..16u32).filter(|free| free.count_ones() == dimension);
                let degree = sets.filter_map(|free| count_in_box(&generators, free, 5)).reduce(|a, b| a + b)?;
                Some(Size { dimension: dimension as usize, degree: degree.into() })
            });
            let terms: Vec<_> = generators.iter().map(|m| vec![(1, m.clone())]).collect();
            let basis = from_terms(SmallPrime::new(7).unwrap(), 4, Order::Grevlex, &terms);
            assert_eq!(size(&basis, &mut Observer::default()), Ok(expected), "{generators:?}");
        }
    }

    #[test]
    fn paths_cycles_and_ladders_take_little_work_however_they_are_numbered() {
        let path = |n: usize| (1..n).map(|i| [i - 1, i]).collect::<Vec<_>>();
        let cycle = [path(301), vec![[0, 300]]].concat();
        let ladder = (2..300).map(|i| [i - 2, i]).chain((0..150).map(|i| [2 * i, 2 * i + 1])).collect();
        // The largest independent sets of each graph, and their number.
        for (edges, n, dimension, degree) in
            [(path(300), 300, 150, 151u32), (cycle, 301, 150, 301), (ladder, 300, 150, 2)]
        {
            let mut names: Vec<_> = (0..n).collect();
            fastrand::Rng::with_seed(1).shuffle(&mut names);
            let edge = |ends: &[usize; 2]| vec![(1, names.iter().map(|v| u64::from(ends.contains(v))).collect())];
            let terms: Vec<_> = edges.iter().map(edge).collect();
            let basis = from_terms(SmallPrime::new(7).unwrap(), n, Order::Grevlex, &terms);
            let found = Observer::default().within(300_000_000, |observer| size(&basis, observer));
            assert_eq!(found, Ok(Some(Some(Size { dimension, degree: degree.into() }))));
        }
    }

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
