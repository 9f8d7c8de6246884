//! How many solutions there are.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use sigbasis_arith::Field;
use sigbasis_poly::{Interrupt, Observer, Order, Polynomials, Size, independent_variables, size};

use crate::tuning::{BEZOUT_TERMS, LARGEST_DIMENSION};

/// Why the solutions cannot be listed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unlisted {
    /// They are infinitely many, and these variables are a largest independent set.
    Infinite(Vec<usize>),
    /// They are so many, with their multiplicities, that the quotient would not fit into memory.
    TooMany(BigUint),
}

/// What is known of the solutions in the algebraic closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts {
    /// Their number with multiplicities.
    pub degree: usize,
    /// Their number without.
    pub distinct: usize,
    /// The size of the basis that they were found from.
    pub basis_size: usize,
}

/// The number of solutions with multiplicities, or why they cannot be listed.
pub type Degree = Result<usize, Unlisted>;

/// That of a Gröbner basis.
pub fn degree<F: Field>(basis: &Polynomials<F>, observer: &mut Observer<'_>) -> Result<Degree, Interrupt> {
    Ok(match size(basis, observer)? {
        None => Ok(0),
        Some(Size { dimension: 0, degree }) if degree > LARGEST_DIMENSION.into() => Err(Unlisted::TooMany(degree)),
        Some(Size { dimension: 0, degree }) => Ok(degree.try_into().expect("it is small")),
        Some(_) => Err(Unlisted::Infinite(independent_variables(basis, observer)?.expect("the ideal is proper"))),
    })
}

/// That of generators that are a basis in lex already. A circuit is like this, and can be very hard in grevlex.
pub fn evident_degree<F: Field>(
    system: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Option<Degree>, Interrupt> {
    let mut lex = system.reordered_metered(Order::Lex, observer)?;
    lex.list.retain(|f| !f.is_zero());
    lex.has_coprime_leads().then(|| degree(&lex, observer)).transpose()
}

impl Counts {
    /// Whether a square system has as many solutions as Bézout's bound, for its degrees or for those in groups of its
    /// variables. If they are simple modulo a prime, they are isolated, and then there are no others, on a curve or not.
    ///
    /// For suppose one more. Add a small multiple of a general system of those degrees that has it as a solution. It stays
    /// one and becomes isolated, the simple ones only move, and so the bound is passed.
    pub fn meets_bezouts_bound<F: Field>(&self, system: &Polynomials<F>) -> bool {
        let monoid = &system.ring.monoid;
        if system.list.len() != monoid.variables() || self.degree != self.distinct || self.degree == 0 {
            return false;
        }
        let bound = system.list.iter().try_fold(1u64, |product, f| product.checked_mul(f.degree(&system.ring)));
        let monomials =
            || system.list.iter().map(|f| f.monomials().iter().map(|m| monoid.powers(m).collect()).collect());
        [bound]
            .into_iter()
            .chain(std::iter::once_with(|| multihomogeneous_bound(&Vec::from_iter(monomials()))))
            .any(|bound| bound == Some(self.distinct as u64))
    }
}

/// The bound for as many variables as polynomials, which are given by the powers in their monomials. Variables that have
/// the same degree in each polynomial make a group, as the strategies of one player do.
///
/// It is the coefficient of the product of each `z` to the size of its group, in that of `sum degree z` for each polynomial.
fn multihomogeneous_bound(system: &[Vec<Vec<(usize, u64)>>]) -> Option<u64> {
    let mut patterns = vec![BTreeMap::new(); system.len()];
    for (position, f) in system.iter().enumerate() {
        for &(x, exponent) in f.iter().flatten() {
            patterns[x]
                .entry(position)
                .and_modify(|degree: &mut u64| *degree = exponent.max(*degree))
                .or_insert(exponent);
        }
    }
    let (mut groups, mut sizes) = (BTreeMap::new(), Vec::new());
    for pattern in &patterns {
        let group = *groups.entry(pattern).or_insert(sizes.len());
        sizes.resize(groups.len(), 0usize);
        sizes[group] += 1;
    }
    sizes.iter().try_fold(1usize, |count, size| count.checked_mul(size + 1)).filter(|&count| count <= BEZOUT_TERMS)?;
    let group_of = Vec::from_iter(patterns.iter().map(|pattern| groups[pattern]));
    // Each term is given by the exponents that it still lacks.
    let mut terms = BTreeMap::from([(sizes.clone(), 1u64)]);
    for f in system {
        let degree = |group| {
            f.iter()
                .map(|m| m.iter().filter(|power| group_of[power.0] == group).map(|power| power.1).sum::<u64>())
                .max()
        };
        let degrees = Vec::from_iter((0..sizes.len()).map(|group| degree(group).unwrap_or(0)));
        for (lacking, c) in std::mem::take(&mut terms) {
            for (group, &degree) in
                degrees.iter().enumerate().filter(|&(group, &degree)| degree > 0 && lacking[group] > 0)
            {
                let mut next = lacking.clone();
                next[group] -= 1;
                let sum = terms.entry(next).or_default();
                *sum = sum.saturating_add(c.saturating_mul(degree));
            }
        }
    }
    terms.into_values().next()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_is_that_of_a_game_and_of_an_eigenproblem() {
        // Three players with three free probabilities each have the Franel number of equilibria.
        let bilinear = |player: usize| {
            let others = |step: usize| (0..3).map(move |k| (player + step) % 3 * 3 + k);
            Vec::from_iter(others(1).flat_map(|x| others(2).map(move |y| vec![(x, 1), (y, 1)])))
        };
        assert_eq!(multihomogeneous_bound(&Vec::from_iter((0..9).map(|k| bilinear(k / 3)))), Some(56));
        let row = |x: usize| Vec::from_iter((0..4).map(|y| vec![(y, 1)]).chain([vec![(x, 1), (4, 1)]]));
        let norm = Vec::from_iter((0..4).map(|x| vec![(x, 2)]));
        assert_eq!(multihomogeneous_bound(&[row(0), row(1), row(2), row(3), norm]), Some(8));
    }
}
