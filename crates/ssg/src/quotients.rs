//! The step that adds `f` to an ideal `I` also finds `I : f`.
//!
//! A labeled polynomial `(σ, p)` stands for some `u` with `HM(u) = σ` and `u f = p` modulo `I`. Here it is stored as
//! `t p + u`, with a new variable `t` that the order eliminates, so that each reduction of `p` is done to `u` too. When `p`
//! reduces to zero, `u` is left. `docs/algorithms.md` shows that these and `I` are a Gröbner basis of `I : f`.

use sigbasis_matrix::{Division, MatrixField};
use sigbasis_poly::{
    DivisorIndex, Interrupt, Monoid, Monomial, MonomialBuf, Observer, Order, Overflow, Polynomial, Polynomials,
};

use crate::basis::{LabeledBasis, Member};
use crate::by_matrix::ByMatrix;
use crate::candidates::{Candidate, Candidates};
use crate::reduction::SafeReduction;
use crate::step::simple_signature_groebner;

/// For each polynomial `f` of `system`, and the ideal `I` of those before it: the elements of the reduced basis of `I : f`
/// whose leading monomials are not `I`'s, ascending; or 1, if `I` is the whole ring. The order is grevlex, and no `f` is zero.
///
/// Those whose product with `f` has a degree above `most` are left out. That is right only for a homogeneous system.
pub fn quotients<F: MatrixField>(
    system: &Polynomials<F>,
    most: u64,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomials<F>>, Interrupt> {
    let (mut basis, mut quotients) = (system.with(Vec::new()), Vec::new());
    for (position, f) in system.list.iter().enumerate() {
        observer.round.step = Some(position + 1);
        if basis.has_unit() {
            quotients.push(basis.clone());
            continue;
        }
        let [elements, mut found] = step(&basis.joined(&system.with(vec![f.clone()]))?, most, observer)?;
        if !found.list.is_empty() {
            found = Division::ByMatrix.interreduce(&basis.joined(&found)?, observer)?;
            let (monoid, known) = (&found.ring.monoid, basis.repacked(found.ring.monoid.clone())?);
            let leads = DivisorIndex::collect(monoid, known.list.iter().map(Polynomial::lead));
            found.list.retain(|u| !leads.has_divisor(monoid, u.lead()));
        }
        quotients.push(found);
        if !elements.list.is_empty() && position + 1 < system.list.len() {
            basis = Division::ByMatrix.interreduce(&basis.joined(&elements)?, observer)?;
        }
    }
    observer.round.step = None;
    Ok(quotients)
}

/// The `p` of each new element of R, and the `u` of each reduction to zero. `all` is a Gröbner basis, and then `f`.
fn step<F: MatrixField>(
    all: &Polynomials<F>,
    most: u64,
    observer: &mut Observer<'_>,
) -> Result<[Polynomials<F>; 2], Interrupt> {
    let (variables, known) = (all.ring.monoid.variables(), all.list.len() - 1);
    let most = most.saturating_sub(all.list[known].degree(&all.ring));
    let with_t =
        all.renumbered(Monoid::new(variables + 1, Order::Elimination(1), all.degree() + 1), |x| x + 1, observer)?;
    with_t.compute(observer, |all @ Polynomials { ring, list }, observer| {
        let (monoid, t) = (&ring.monoid, ring.monoid.from_powers([(0, 1)])?);
        let mut f = list[known].map_terms(ring, |c, m| Ok::<_, Overflow>((c.clone(), monoid.mul(m, &t)?)))?;
        f.push(ring.field.one(), monoid.one());
        let mut labeled =
            WithMultipliers { polynomials: ByMatrix::starting(ring, &list[..known]), most, found: Vec::new() };
        simple_signature_groebner(monoid, &mut labeled, &f, &mut (), observer)?;
        let found = all.with(std::mem::take(&mut labeled.found));
        let without_u = |g: Polynomial<F>| {
            let mut p = Polynomial::zero(ring);
            g.terms()
                .take_while(|(_, m)| monoid.divides(&t, m))
                .for_each(|(c, m)| p.push(c.clone(), &monoid.div(m, &t)));
            p
        };
        let elements = all.with(labeled.into_polynomials().into_iter().skip(known).map(without_u).collect());
        Ok([elements.into_free_of(1, observer)?, found.into_free_of(1, observer)?])
    })
}

/// Reduces `t p + u`, and tells the loop only of `p`.
struct WithMultipliers<F: MatrixField> {
    polynomials: ByMatrix<F>,
    /// A signature of higher degree is taken to reduce to zero, and its `u` is not kept.
    most: u64,
    found: Vec<Polynomial<F>>,
}

impl<F: MatrixField> SafeReduction<F> for WithMultipliers<F> {
    fn previous(&self) -> &DivisorIndex {
        self.polynomials.previous()
    }

    fn reduce_checking_signatures(
        &mut self,
        candidate: &Candidate,
        basis: &LabeledBasis<'_>,
        f: &Polynomial<F>,
        candidates: &Candidates,
        observer: &mut Observer<'_>,
        on_cancel: &mut dyn FnMut(&Monomial, bool, Member),
    ) -> Result<Option<MonomialBuf>, Interrupt> {
        if basis.monoid().degree(&candidate.signature) > self.most {
            return Ok(None);
        }
        let lead = self.polynomials.reduce_checking_signatures(candidate, basis, f, candidates, observer, on_cancel)?;
        if lead.as_ref().is_some_and(|lead| basis.monoid().exponent(lead, 0) == 0) {
            self.found.extend(self.polynomials.pop());
            return Ok(None);
        }
        Ok(lead)
    }

    fn end_step(&mut self, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        self.polynomials.end_step(observer)
    }

    fn into_polynomials(self) -> Vec<Polynomial<F>> {
        self.polynomials.into_polynomials()
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_poly::testing::{random_systems, textbook_basis};

    use super::*;

    #[test]
    fn the_reductions_to_zero_and_the_ideal_are_a_basis_of_the_quotient() {
        let (observer, mut found) = (&mut Observer::default(), 0);
        for system in random_systems(300).filter(|system| system.ring.monoid.order() == Order::Grevlex) {
            let system = system.with(system.list.iter().filter(|f| !f.is_zero()).cloned().collect());
            for (step, new) in quotients(&system, u64::MAX, observer).unwrap().into_iter().enumerate() {
                let [ideal, f] = [0..step, step..step + 1].map(|part| system.with(system.list[part].to_vec()));
                let both = ideal.interpolated_with(&f, observer).unwrap();
                let both = both.repacked(both.ring.monoid.holding(1000)).unwrap();
                let multiples = both.with(textbook_basis(&both)).into_free_of(1, observer).unwrap();
                let bases =
                    [multiples.divided_by(&f, observer), Ok(new.joined(&ideal.with(textbook_basis(&ideal))).unwrap())];
                let [expected, own] = bases.map(|basis| {
                    let reduced = Division::ByTerms.interreduce(&basis.unwrap(), observer).unwrap();
                    reduced.repacked(system.ring.monoid.holding(1000))
                });
                assert_eq!(own, expected);
                found += new.list.len();
            }
        }
        assert!(found > 50, "{found}");
    }
}
