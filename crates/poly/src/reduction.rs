//! Ordinary reduction by a set of polynomials, and the reduced basis.

use sigbasis_arith::{Field, Meter};

use crate::{
    Accumulator, DivisorIndex, Interrupt, Monoid, Monomial, Observer, Polynomial, Polynomials, Powers, Ring, Tail,
    sort_by,
};

/// Monic polynomials, indexed by leading monomial.
#[derive(Clone, Debug)]
pub struct Reducers<'r, F: Field> {
    ring: &'r Ring<F>,
    polynomials: Vec<Polynomial<F>>,
    leads: DivisorIndex,
}

impl<'r, F: Field> Reducers<'r, F> {
    /// The nonzero ones among `polynomials`, made monic.
    pub fn new(ring: &'r Ring<F>, polynomials: impl IntoIterator<Item = Polynomial<F>>) -> Self {
        let mut reducers = Self { ring, polynomials: Vec::new(), leads: DivisorIndex::new(&ring.monoid) };
        polynomials.into_iter().filter(|p| !p.is_zero()).for_each(|p| reducers.push(p));
        reducers
    }

    /// Adds a nonzero polynomial, made monic.
    pub fn push(&mut self, p: Polynomial<F>) {
        self.leads.push(&self.ring.monoid, p.lead());
        self.polynomials.push(p.monic(self.ring));
    }

    /// The polynomials, in order of arrival.
    pub fn polynomials(&self) -> &[Polynomial<F>] {
        &self.polynomials
    }

    /// Gives the polynomials back.
    pub fn into_polynomials(self) -> Vec<Polynomial<F>> {
        self.polynomials
    }

    /// The leading monomials, beside the polynomials.
    pub fn leads(&self) -> &DivisorIndex {
        &self.leads
    }

    /// The shortest polynomial whose leading monomial divides `m`.
    pub fn find(&self, m: &Monomial) -> Option<&Polynomial<F>> {
        self.leads.best_divisor(&self.ring.monoid, m, |i| self.polynomials[i].len()).map(|i| &self.polynomials[i])
    }

    /// The remainder of `p`: its normal form, if the polynomials are a Gröbner basis.
    pub fn remainder(&self, p: &Polynomial<F>, observer: &mut Observer<'_>) -> Result<Polynomial<F>, Interrupt> {
        let mut sum = Accumulator::new(self.ring);
        sum.set_search_work(self.leads.search_work());
        sum.add_reporting(&self.ring.field.one(), self.ring.monoid.one(), p, 0, observer)?;
        sum.reduce_terms(Tail::Reduce, Powers::Squaring, observer, &mut |_, m, _| self.find(m))
    }
}

/// The positions of the minimal generators of the ideal of `leads`, by ascending monomial. Of equal ones, the first.
pub fn minimal_leads<'a>(
    monoid: &Monoid,
    leads: impl IntoIterator<Item = &'a Monomial>,
    observer: &mut Observer<'_>,
) -> Result<Vec<usize>, Interrupt> {
    let mut ascending: Vec<_> = leads.into_iter().zip(0..).collect();
    ascending.sort_unstable();
    let (mut kept, mut positions) = (DivisorIndex::new(monoid), Vec::new());
    for (lead, position) in ascending {
        observer.spend(50 + kept.search_work())?;
        if !kept.has_divisor(monoid, lead) {
            kept.push(monoid, lead);
            positions.push(position);
        }
    }
    Ok(positions)
}

/// Polynomials, in any representation, that can reduce each other's tails.
pub trait TailReduction<F: Field> {
    /// Monic polynomials with reduced tails.
    type Reduced;

    /// The leading monomials of the nonzero polynomials.
    fn leads(&self) -> impl Iterator<Item = &Monomial>;

    /// The polynomials whose leading monomials are at these positions, each with its tail reduced by them all. The
    /// monomials ascend, and none divides another.
    fn reduce_tails(
        self,
        ring: &Ring<F>,
        minimal: &[usize],
        observer: &mut Observer<'_>,
    ) -> Result<Self::Reduced, Interrupt>;
}

type Reduced<F> = Result<Polynomials<F>, Interrupt>;
type Remainders<'a, F> = &'a dyn Fn(&Polynomials<F>, &Polynomials<F>, &mut Observer<'_>) -> Reduced<F>;

/// [`interreduce`] for polynomials that need not be a Gröbner basis: one whose leading monomial is redundant stays, made
/// monic, unless it reduces to zero. `remainders` takes the divisors first.
pub fn interreduce_any<F: Field>(
    all: &Polynomials<F>,
    remainders: Remainders<'_, F>,
    interreduce: &dyn Fn(&Polynomials<F>, &mut Observer<'_>) -> Reduced<F>,
    observer: &mut Observer<'_>,
) -> Reduced<F> {
    let mut nonzero: Vec<_> =
        all.list.iter().filter(|f| !f.is_zero()).map(|f| Some(f.clone().monic(&all.ring))).collect();
    let positions = minimal_leads(&all.ring.monoid, nonzero.iter().flatten().map(Polynomial::lead), observer)?;
    let minimal = all.with(positions.into_iter().filter_map(|i| nonzero[i].take()).collect());
    let redundant = all.with(nonzero.into_iter().flatten().collect());
    let remainders = remainders(&minimal, &redundant, observer)?.list;
    let kept = redundant.list.into_iter().zip(remainders).filter(|(_, remainder)| !remainder.is_zero());
    let mut result = interreduce(&minimal, observer)?.joined(&all.with(kept.map(|(f, _)| f).collect()))?;
    sort_by(&mut result.list, |f, g| f.lead().cmp(g.lead()));
    Ok(result)
}

/// The reduced Gröbner basis, by ascending leading monomial, of the ideal of which `basis` is a Gröbner basis.
pub fn interreduce<F: Field, B: TailReduction<F>>(
    ring: &Ring<F>,
    basis: B,
    observer: &mut Observer<'_>,
) -> Result<B::Reduced, Interrupt> {
    let minimal = minimal_leads(&ring.monoid, basis.leads(), observer)?;
    basis.reduce_tails(ring, &minimal, observer)
}

impl<F: Field> TailReduction<F> for Vec<Polynomial<F>> {
    type Reduced = Self;

    fn leads(&self) -> impl Iterator<Item = &Monomial> {
        self.iter().filter(|g| !g.is_zero()).map(Polynomial::lead)
    }

    fn reduce_tails(
        mut self,
        ring: &Ring<F>,
        minimal: &[usize],
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        self.retain(|g| !g.is_zero());
        // A tail is below its leading monomial, so only the elements before it, which are finished, can reduce it.
        let mut reduced = Reducers::new(ring, []);
        for &position in minimal {
            let g = std::mem::replace(&mut self[position], Polynomial::zero(ring));
            observer.spend(g.len() as u64 * reduced.leads.search_work())?;
            let is_reduced = g.monomials().iter().all(|m| !reduced.leads.has_divisor(&ring.monoid, m));
            reduced.push(if is_reduced { g } else { reduced.remainder(&g, observer)? });
        }
        Ok(reduced.into_polynomials())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random_systems, textbook_basis};

    #[test]
    fn interreduction_undoes_adding_smaller_elements_and_redundant_ones() {
        for system in random_systems(60) {
            let (ring, reduced) = (&system.ring, textbook_basis(&system));
            let x = ring.monoid.from_powers([(0, 1)]).unwrap();
            let mut padded = vec![Polynomial::zero(ring)];
            for t in [&*x, ring.monoid.one()] {
                for (i, g) in reduced.iter().enumerate().rev() {
                    let mut sum = Accumulator::new(ring);
                    reduced[..i].iter().for_each(|h| sum.add(&1, ring.monoid.one(), h).unwrap());
                    sum.add(&ring.field.neg(&1), t, g).unwrap();
                    padded.push(sum.take_all());
                }
            }
            assert_eq!(interreduce(ring, padded, &mut Observer::default()), Ok(reduced));
        }
    }
}
