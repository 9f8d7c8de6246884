//! Substitutions of monomials that lower the degrees or the number of variables, for polynomials that no variable divides.

use sigbasis_arith::Field;
use sigbasis_poly::{Monoid, Monomial, MonomialList, Overflow, Polynomial, Ring};

use crate::support::{Support, descending, gcd};

/// Variables have the monoid's numbers here.
pub(crate) enum Substitution {
    /// Divides the exponents of each variable. It keeps gcds, but an irreducible polynomial may come back reducible.
    Deflation(Vec<u64>),
    /// Sets a variable of homogeneous polynomials to 1.
    Dehomogenisation(usize),
    /// For exponents on a line, which has this primitive direction: the steps along it, as powers of its first variable.
    Line(Vec<(usize, i64)>),
}

impl Substitution {
    /// Divides the exponents of each variable by what `divisor` takes from their gcd, if that changes any.
    pub(crate) fn deflation(monoid: &Monoid, support: &Support, divisor: &mut dyn FnMut(u64) -> u64) -> Option<Self> {
        let mut divisors = vec![1; monoid.variables()];
        support.each().for_each(|v| divisors[support.variables[v]] = divisor(support.stride(v)));
        divisors.iter().any(|&divisor| divisor > 1).then_some(Self::Deflation(divisors))
    }

    pub(crate) fn dehomogenisation(monoid: &Monoid, support: &Support, lists: &[&MonomialList]) -> Option<Self> {
        let is_homogeneous =
            |list: &&MonomialList| list.iter().all(|m| monoid.total_degree(m) == monoid.total_degree(&list[0]));
        let v = support.each().max_by_key(|&v| support.highest(v))?;
        lists.iter().all(is_homogeneous).then_some(Self::Dehomogenisation(support.variables[v]))
    }

    /// For one polynomial in several variables.
    pub(crate) fn line(support: &Support) -> Option<Self> {
        let offset = |v, term: usize| i128::from(support.column(0, v)[term]) - i128::from(support.column(0, v)[0]);
        let is_on_line =
            |term| support.each().all(|v| offset(v, term) * offset(0, 1) == offset(0, term) * offset(v, 1));
        (support.width() > 1 && offset(0, 1) != 0 && (2..support.terms()).all(is_on_line)).then(|| {
            let step = offset(0, 1).signum() as i64
                * support.each().fold(0, |g, v| gcd(g, offset(v, 1).unsigned_abs() as u64)) as i64;
            Self::Line(support.each().map(|v| (support.variables[v], offset(v, 1) as i64 / step)).collect())
        })
    }

    pub(crate) fn forward<F: Field>(&self, ring: &Ring<F>, f: &Polynomial<F>) -> Result<Polynomial<F>, Overflow> {
        Ok(with_monomials(ring, f, &self.images(&ring.monoid, f.monomials())?))
    }

    /// Takes back a factor of what [`Self::forward`] gave.
    pub(crate) fn backward<F: Field>(&self, ring: &Ring<F>, f: &Polynomial<F>) -> Result<Polynomial<F>, Overflow> {
        Ok(with_monomials(ring, f, &self.originals(&ring.monoid, f.monomials())?))
    }

    fn images(&self, monoid: &Monoid, list: &MonomialList) -> Result<MonomialList, Overflow> {
        mapped(monoid, list, &|m| match self {
            Self::Deflation(divisors) => monoid.powers(m).map(|(v, e)| (v, e / divisors[v])).collect(),
            Self::Dehomogenisation(gone) => monoid.powers(m).filter(|(v, _)| v != gone).collect(),
            Self::Line(direction) => vec![(direction[0].0, monoid.exponent(m, direction[0].0) / direction[0].1 as u64)],
        })
    }

    fn originals(&self, monoid: &Monoid, list: &MonomialList) -> Result<MonomialList, Overflow> {
        let degree = list.iter().map(|m| monoid.total_degree(m)).max().unwrap_or(0);
        mapped(monoid, list, &|m| match (self, monoid.total_degree(m)) {
            (Self::Deflation(divisors), _) => monoid.powers(m).map(|(v, e)| (v, e * divisors[v])).collect(),
            (Self::Dehomogenisation(gone), own) => monoid.powers(m).chain([(*gone, degree - own)]).collect(),
            (Self::Line(direction), own) => direction
                .iter()
                .map(|&(v, step)| (v, step.unsigned_abs() * if step > 0 { own } else { degree - own }))
                .collect(),
        })
    }
}

fn mapped(
    monoid: &Monoid,
    list: &MonomialList,
    powers: &dyn Fn(&Monomial) -> Vec<(usize, u64)>,
) -> Result<MonomialList, Overflow> {
    let mut images = MonomialList::with_capacity(monoid, list.len());
    list.iter().try_for_each(|m| monoid.from_powers(powers(m)).map(|image| images.push(&image)))?;
    Ok(images)
}

/// `f` with other monomials, which are distinct.
fn with_monomials<F: Field>(ring: &Ring<F>, f: &Polynomial<F>, list: &MonomialList) -> Polynomial<F> {
    let (monomials, positions) = descending(&ring.monoid, list);
    Polynomial::from_sorted(monomials, positions.into_iter().map(|t| f.coefficients()[t].clone()).collect())
}

/// `f * times / over`, where `over` divides `f`.
pub(crate) fn shifted<F: Field>(
    ring: &Ring<F>,
    f: &Polynomial<F>,
    times: &Monomial,
    over: &Monomial,
) -> Result<Polynomial<F>, Overflow> {
    Ok(Polynomial::from_sorted(shifted_list(&ring.monoid, f.monomials(), times, over)?, f.coefficients().to_vec()))
}

fn shifted_list(
    monoid: &Monoid,
    list: &MonomialList,
    times: &Monomial,
    over: &Monomial,
) -> Result<MonomialList, Overflow> {
    let mut shifted = MonomialList::with_capacity(monoid, list.len());
    list.iter().try_for_each(|m| monoid.mul(&monoid.div(m, over), times).map(|m| shifted.push(&m)))?;
    Ok(shifted)
}
