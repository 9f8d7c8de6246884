//! The minimal generators of a monomial ideal.

use sigbasis_arith::{Field, Meter};

use crate::{DivisorIndex, Interrupt, Monoid, MonomialBuf, Observer, Order, Polynomials};

/// Up to this many monomials, a test against each one so far costs about what a search and an entry in an index do.
const FEW_MONOMIALS: usize = 128;

pub(super) fn leads<F: Field>(basis: &Polynomials<F>) -> Vec<MonomialBuf> {
    basis.list.iter().map(|g| g.lead().to_owned()).collect()
}

/// The minimal generators of the ideal of the leading monomials, in a monoid whose degree is the total degree.
pub(super) fn minimal_leads_by_total_degree<F: Field>(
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
pub(super) fn unpacking_work(monoid: &Monoid) -> u64 {
    10 + 10 * monoid.words() as u64
}

/// The work of a search in `index`.
pub(super) fn search_work(monoid: &Monoid, index: &DivisorIndex) -> u64 {
    unpacking_work(monoid) * (2 + index.monomials().len() as u64 / 512)
}

/// The minimal generators of the ideal of `monomials`.
pub(super) fn minimal(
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
