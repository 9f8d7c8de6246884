//! What the leading monomials of a basis say about the quotient ring.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::One;
use sigbasis_arith::{Field, Meter};

use crate::{
    DivisorIndex, Interrupt, Monoid, MonomialBuf, MonomialList, Observer, Order, Polynomial, Polynomials, Ring,
};

/// Up to this many monomials, a test against each one so far costs about what a search and an entry in an index do.
const FEW_MONOMIALS: usize = 128;

/// The dimension and degree of a proper monomial ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Size {
    /// Of the set of solutions.
    pub dimension: usize,
    /// In dimension 0, the number of standard monomials.
    pub degree: BigUint,
}

pub(crate) fn leads<F: Field>(basis: &Polynomials<F>) -> Vec<MonomialBuf> {
    basis.list.iter().map(|g| g.lead().to_owned()).collect()
}

/// The minimal generators of the ideal of the leading monomials, in a monoid whose degree is the total degree.
pub(crate) fn minimal_leads_by_total_degree<F: Field>(
    basis: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<(Monoid, Vec<MonomialBuf>), Interrupt> {
    let (mut monoid, mut leads) = (basis.ring.monoid.clone(), leads(basis));
    if monoid.is_weighted() {
        let plain = Monoid::new(monoid.variables(), Order::Grevlex, monoid.max_degree());
        for m in &mut leads {
            observer.spend(2 * unpacking_work(&monoid))?;
            *m = plain.from_powers(monoid.powers(m))?;
        }
        monoid = plain;
    }
    let generators = minimal(&monoid, leads, observer)?;
    Ok((monoid, generators))
}

/// The work of unpacking or packing a monomial.
fn unpacking_work(monoid: &Monoid) -> u64 {
    10 + 2 * monoid.variables() as u64
}

/// The work of a search in `index`.
fn search_work(monoid: &Monoid, index: &DivisorIndex) -> u64 {
    unpacking_work(monoid) * (2 + index.monomials().len() as u64 / 512)
}

/// The size of the ideal of the leading monomials, or `None` for the unit ideal.
pub fn size<F: Field>(basis: &Polynomials<F>, observer: &mut Observer<'_>) -> Result<Option<Size>, Interrupt> {
    let (monoid, generators) = minimal_leads_by_total_degree(basis, observer)?;
    size_of_ideal(&monoid, generators, observer)
}

/// The degrees of the parts of top dimension add up, and parts of lower dimension need not be looked into.
fn size_of_ideal(
    monoid: &Monoid,
    generators: Vec<MonomialBuf>,
    observer: &mut Observer<'_>,
) -> Result<Option<Size>, Interrupt> {
    let mut total: Option<Size> = None;
    split(monoid, generators, observer, |part, _| {
        let dimension = monoid.variables() - part.least_codimension;
        let matters = total.as_ref().is_none_or(|total| total.dimension <= dimension);
        if matters && let Some(degrees) = part.coprime_degrees {
            let degree = degrees.iter().fold(BigUint::one(), |product, &degree| product * degree);
            let so_far = total.take().filter(|total| total.dimension == dimension).map_or(BigUint::ZERO, |t| t.degree);
            total = Some(Size { dimension, degree: so_far + degree });
        }
        Ok(matters)
    })?;
    Ok(total)
}

/// The minimal generators of the ideal of `monomials`.
pub(crate) fn minimal(
    monoid: &Monoid,
    mut monomials: Vec<MonomialBuf>,
    observer: &mut Observer<'_>,
) -> Result<Vec<MonomialBuf>, Interrupt> {
    let (count, test_work) = (monomials.len() as u64, 1 + monoid.words() as u64);
    observer.spend(count * u64::from((count + 1).ilog2()) * 4)?;
    monomials.sort_unstable();
    let mut kept: Vec<MonomialBuf> = Vec::with_capacity(monomials.len());
    let mut index = (monomials.len() > FEW_MONOMIALS).then(|| DivisorIndex::new(monoid));
    for m in monomials {
        observer.spend(index.as_ref().map_or(kept.len() as u64 * test_work, |index| 2 * search_work(monoid, index)))?;
        let is_redundant = match &index {
            Some(index) => index.has_divisor(monoid, &m),
            None => kept.iter().any(|g| monoid.divides(g, &m)),
        };
        if !is_redundant {
            index.iter_mut().for_each(|index| index.push(monoid, &m));
            kept.push(m);
        }
    }
    Ok(kept)
}

/// A proper monomial ideal, whose Hilbert series counts with its degrees raised by `shift`.
pub(crate) struct Part<'a> {
    /// The degrees of the minimal generators, if those are pairwise coprime.
    pub(crate) coprime_degrees: Option<&'a [u64]>,
    /// The first variable of each generator that is coprime to all the others.
    pub(crate) first_variables: &'a [usize],
    pub(crate) shift: u64,
    /// So many of the generators are pairwise coprime, at least.
    pub(crate) least_codimension: usize,
}

/// Splits a monomial ideal into parts with coprime generators, whose Hilbert series add up to its own: for any monomial
/// `p`, the series of `I` is that of `I + p` plus a shift of that of `I : p` (Bigatti 1997).
///
/// `generators` are minimal. `visit` sees every part on the way, and says whether to split it further.
pub(crate) fn split<'o>(
    monoid: &Monoid,
    generators: Vec<MonomialBuf>,
    observer: &mut Observer<'o>,
    mut visit: impl FnMut(&Part<'_>, &mut Observer<'o>) -> Result<bool, Interrupt>,
) -> Result<(), Interrupt> {
    // A generator that is coprime to all others stays so in every further part. Only its degree and its first
    // variable are kept, on stacks.
    let (mut parts, mut supports) = (vec![(generators, 0u64, 0)], Supports::default());
    let (mut degrees, mut first_variables) = (Vec::new(), Vec::new());
    while let Some((generators, shift, inherited)) = parts.pop() {
        if generators.first().is_some_and(|m| **m == *monoid.one()) {
            continue;
        }
        supports.read(monoid, &generators, observer)?;
        degrees.truncate(inherited);
        first_variables.truncate(inherited);
        let mut entangled = Vec::with_capacity(generators.len() + 1);
        for (m, support) in generators.into_iter().zip(&supports.ranges) {
            if supports.variables[support.clone()].iter().all(|&v| supports.counts[v] == 1) {
                degrees.push(monoid.degree(&m));
                first_variables.push(supports.variables[support.start]);
            } else {
                entangled.push(m);
            }
        }
        let coprime_degrees = entangled.is_empty().then_some(&degrees[..]);
        let least_codimension = inherited + supports.count_disjoint();
        let part = Part { coprime_degrees, first_variables: &first_variables, shift, least_codimension };
        if visit(&part, observer)? && !entangled.is_empty() {
            let pivot = monoid.from_powers([pivot(monoid, &entangled, &supports.counts)])?;
            let quotient = minimal(monoid, entangled.iter().map(|m| monoid.colon(m, &pivot)).collect(), observer)?;
            parts.push((quotient, shift.saturating_add(monoid.degree(&pivot)), degrees.len()));
            entangled.retain(|m| !monoid.divides(&pivot, m));
            entangled.push(pivot);
            parts.push((entangled, shift, degrees.len()));
        }
    }
    Ok(())
}

/// The variables that occur in each of some monomials.
#[derive(Default)]
struct Supports {
    variables: Vec<usize>,
    /// For each monomial, its part of `variables`.
    ranges: Vec<Range<usize>>,
    /// For each variable, how many of the monomials it occurs in.
    counts: Vec<usize>,
}

impl Supports {
    fn read(
        &mut self,
        monoid: &Monoid,
        monomials: &[MonomialBuf],
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        observer.spend(100 + unpacking_work(monoid))?;
        self.variables.clear();
        self.ranges.clear();
        for m in monomials {
            observer.spend(30 + 2 * unpacking_work(monoid))?;
            let start = self.variables.len();
            self.variables.extend(monoid.exponents(m).enumerate().filter(|&(_, e)| e > 0).map(|(v, _)| v));
            self.ranges.push(start..self.variables.len());
        }
        self.counts.clear();
        self.counts.resize(monoid.variables(), 0);
        self.variables.iter().for_each(|&v| self.counts[v] += 1);
        Ok(())
    }

    /// The size of a greedy choice of disjoint supports, the smallest first. It leaves `ranges` in that sequence.
    fn count_disjoint(&mut self) -> usize {
        self.ranges.sort_by_key(Range::len);
        let (mut is_taken, mut count) = (vec![false; self.counts.len()], 0);
        for support in self.ranges.iter().map(|range| &self.variables[range.clone()]) {
            if support.iter().all(|&v| !is_taken[v]) {
                support.iter().for_each(|&v| is_taken[v] = true);
                count += 1;
            }
        }
        count
    }
}

/// The most frequent variable, with its median exponent in mixed generators. That power is not in the ideal.
fn pivot(monoid: &Monoid, generators: &[MonomialBuf], counts: &[usize]) -> (usize, u64) {
    let variable = (0..counts.len()).max_by_key(|&v| counts[v]).expect("a ring has a variable");
    let mixed = generators
        .iter()
        .map(|m| (monoid.exponent(m, variable), m))
        .filter(|&(e, m)| 0 < e && e < monoid.total_degree(m));
    let mut exponents: Vec<_> = mixed.map(|(e, _)| e).collect();
    let middle = exponents.len() / 2;
    (variable, *exponents.select_nth_unstable(middle).1)
}

/// Finitely many standard monomials, counted but not yet listed.
#[derive(Clone, Debug)]
pub struct Staircase {
    /// Their number.
    pub count: usize,
    /// A monoid of the basis's order, which holds the basis and their products with a variable.
    pub monoid: Monoid,
    /// The leading monomials, in that monoid.
    pub leads: DivisorIndex,
}

impl Staircase {
    /// That of `basis`, or `None` if it has more than `limit` monomials.
    pub fn new<F: Field>(
        basis: &Polynomials<F>,
        limit: usize,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Self>, Interrupt> {
        let source = &basis.ring.monoid;
        let mut heights = vec![None; source.variables()];
        for g in &basis.list {
            observer.spend(unpacking_work(source))?;
            let degree = source.total_degree(g.lead());
            source.exponents(g.lead()).zip(&mut heights).filter(|&(e, _)| e == degree).for_each(|(e, h)| *h = Some(e));
        }
        let Some(top) = heights.into_iter().try_fold(0u64, |sum, height| Some(sum.saturating_add(height?))) else {
            return Ok(None);
        };
        let count = size(basis, observer)?.map_or(Ok(0), |size| usize::try_from(size.degree));
        let Some(count) = count.ok().filter(|&count| count <= limit) else { return Ok(None) };
        // A standard monomial of degree d has d proper divisors at least.
        let roomy = Monoid::new(source.variables(), source.order(), top.min(count as u64));
        let monoid = source.holding(roomy.max_degree().max(source.max_degree()));
        let mut leads = DivisorIndex::new(&monoid);
        for g in &basis.list {
            observer.spend(4 * unpacking_work(source))?;
            leads.push(&monoid, &monoid.from_exponents(source.exponents(g.lead()))?);
        }
        Ok(Some(Self { count, monoid, leads }))
    }

    /// The standard monomials, ascending.
    pub fn list(&self, observer: &mut Observer<'_>) -> Result<MonomialList, Interrupt> {
        let Self { monoid, leads, .. } = self;
        let mut found = MonomialList::collect(monoid, (self.count > 0).then_some(monoid.one()));
        // Each variable in turn: the monomials so far are merged with their multiples, which arrive in ascending order.
        for variable in (0..monoid.variables()).rev() {
            let (x, earlier) = (monoid.from_powers([(variable, 1)])?, found);
            let (mut copied, mut multiplied) = (0, 0);
            found = MonomialList::new(monoid);
            while copied < earlier.len() || multiplied < found.len() {
                observer.spend(20 + search_work(monoid, leads) / 2)?;
                let product = (multiplied < found.len()).then(|| monoid.mul(&found[multiplied], &x)).transpose()?;
                if let Some(product) = product.filter(|product| copied == earlier.len() || **product < earlier[copied])
                {
                    if !leads.has_divisor(monoid, &product) {
                        found.push(&product);
                    }
                    multiplied += 1;
                } else {
                    found.push(&earlier[copied]);
                    copied += 1;
                }
            }
        }
        Ok(found)
    }
}

/// The standard monomials, ascending; or `None` if there are more than `limit`.
pub fn standard_monomials<F: Field>(
    basis: &Polynomials<F>,
    limit: usize,
    observer: &mut Observer<'_>,
) -> Result<Option<Polynomials<F>>, Interrupt> {
    let Some(staircase) = Staircase::new(basis, limit, observer)? else { return Ok(None) };
    let (monomials, mut list) = (staircase.list(observer)?, Vec::new());
    let ring = Ring { field: basis.ring.field.clone(), monoid: staircase.monoid };
    for m in monomials.iter() {
        observer.spend(100)?;
        list.push(Polynomial::from_sorted(MonomialList::collect(&ring.monoid, [m]), vec![ring.field.one()]));
    }
    Ok(Some(Polynomials { ring, list }))
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::SmallPrime;

    use super::*;
    use crate::testing::{ORDERS, compare, from_terms};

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
        let monoid = Monoid::new(4, Order::Grevlex, 100);
        for _ in 0..300 {
            let generators: Vec<Vec<u64>> =
                (0..rng.usize(0..9)).map(|_| (0..4).map(|_| rng.u64(0..8).saturating_sub(3)).collect()).collect();
            let expected = (0..=4).rev().find_map(|dimension| {
                let sets = (0..16u32).filter(|free| free.count_ones() == dimension);
                let degree = sets.filter_map(|free| count_in_box(&generators, free, 5)).reduce(|a, b| a + b)?;
                Some(Size { dimension: dimension as usize, degree: degree.into() })
            });
            let ideal = generators.iter().map(|g| monoid.from_exponents(g.iter().copied()).unwrap()).collect();
            let observer = &mut Observer::default();
            let ideal = minimal(&monoid, ideal, observer).unwrap();
            assert_eq!(size_of_ideal(&monoid, ideal, observer), Ok(expected), "{generators:?}");
        }
    }

    #[test]
    fn the_staircase_is_what_no_lead_divides_in_ascending_order() {
        let mut rng = fastrand::Rng::with_seed(2);
        for order in ORDERS.into_iter().cycle().take(40) {
            // Hundreds of monomials of nearly one degree, so that many are minimal.
            let mut leads = vec![vec![20, 0, 0], vec![0, 20, 0], vec![0, 0, 20]];
            let random = (0..rng.usize(..400)).map(|_| [rng.u64(..14), rng.u64(..14), rng.u64(..2)]);
            leads.extend(random.map(|[x, y, more]| vec![x, y, 26 - x - y + more]));
            let terms: Vec<_> = leads.iter().map(|lead| vec![(1, lead.clone())]).collect();
            let basis = from_terms(SmallPrime::new(7).unwrap(), 3, order, &terms);
            let mut expected: Vec<_> = (0..8000).map(|n| vec![n / 400, n / 20 % 20, n % 20]).collect();
            expected.retain(|m| !leads.iter().any(|lead| lead.iter().zip(m).all(|(a, b)| a <= b)));
            expected.sort_by(|a, b| compare(order, a, b));
            let observer = &mut Observer::default();
            assert!(Staircase::new(&basis, expected.len() - 1, observer).unwrap().is_none());
            let staircase = Staircase::new(&basis, expected.len(), observer).unwrap().unwrap();
            let list = staircase.list(observer).unwrap();
            assert!(list.iter().map(|m| staircase.monoid.exponents(m).collect::<Vec<_>>()).eq(expected));
        }
    }
}
