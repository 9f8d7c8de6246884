//! The standard monomials: those that no leading monomial divides.

use sigbasis_arith::{Field, Meter};

use super::generators::{search_work, unpacking_work};
use super::size::size;
use crate::{DivisorIndex, Interrupt, Monoid, MonomialList, Observer, Polynomial, Polynomials, Ring};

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
            if g.is_unit(&basis.ring) {
                heights.fill(Some(0));
            } else if let Some(variable) = source.only_variable(g.lead()) {
                heights[variable] = Some(source.total_degree(g.lead()));
            }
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
            leads.push(&monoid, &monoid.from_powers(source.powers(g.lead()))?);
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
