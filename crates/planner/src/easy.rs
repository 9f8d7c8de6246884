//! Easy algebra: linear generators, variables that a generator defines, and monomials.
//!
//! A generator *defines* a variable if that is its leading monomial. With the variable substituted in the other
//! generators, their basis and the definition have coprime leading monomials, so together they are a Gröbner basis.

use sigbasis_arith::{Field, Meter};
use sigbasis_matrix::{Division, MatrixField, echelon};
use sigbasis_poly::{Interrupt, Monoid, Polynomial, Polynomials, minimal_leads};

use crate::algorithms::in_sequence;
use crate::run::{Outcome, Run};
use crate::shares::{MANY_DEFINITIONS, MANY_MONOMIALS};

/// Generators of the same ideal.
pub(crate) struct Simplified<F: Field> {
    /// Each leads with a variable of its own.
    definitions: Polynomials<F>,
    /// None has such a variable.
    pub rest: Polynomials<F>,
    /// So many of the rest, from the first on, are monomials of which none divides another.
    pub known: usize,
}

fn is_definition<F: Field>(monoid: &Monoid, f: &Polynomial<F>) -> bool {
    !f.is_zero() && monoid.total_degree(f.lead()) == 1
}

/// Whether there is enough to do. Any algorithm takes a few definitions or monomials in its stride.
pub(crate) fn applies<F: Field>(Polynomials { ring, list }: &Polynomials<F>) -> bool {
    let definitions = || list.iter().filter(|f| is_definition(&ring.monoid, f));
    definitions().count() >= MANY_DEFINITIONS
        || (2 * definitions().count() >= list.len() && definitions().any(|f| f.total_degree(ring) > 1))
        || list.iter().filter(|f| f.len() == 1).count() >= MANY_MONOMIALS
}

/// Buchberger's first criterion: whether the polynomials are a Gröbner basis for that reason alone.
pub(crate) fn has_coprime_leads<F: Field>(Polynomials { ring, list }: &Polynomials<F>) -> bool {
    let mut is_taken = vec![false; ring.monoid.variables()];
    for f in list.iter().filter(|f| !f.is_zero()) {
        for (variable, _) in ring.monoid.powers(f.lead()) {
            if is_taken[variable] {
                return false;
            }
            is_taken[variable] = true;
        }
    }
    true
}

/// Substitutes until no generator is left that defines a variable.
pub(crate) fn simplify<F: MatrixField>(system: &Polynomials<F>, run: &mut Run<'_>) -> Result<Simplified<F>, Interrupt> {
    let (mut definitions, mut rest) = (system.with(Vec::new()), system.clone());
    loop {
        rest.list.retain(|f| !f.is_zero());
        run.observer.spend(rest.list.len() as u64 * (100 + 10 * rest.ring.monoid.words() as u64))?;
        let linear: Vec<_> = rest.list.extract_if(.., |f| f.total_degree(&rest.ring) <= 1).collect();
        let is_worth_a_matrix = linear.len() > 1 && run.settings.division == Division::ByMatrix;
        rest.list
            .splice(..0, if is_worth_a_matrix { echelon(&rest.ring, &linear, &mut run.observer)? } else { linear });
        if rest.list.iter().any(|f| f.is_unit(&rest.ring)) {
            let one = rest.with(vec![Polynomial::one(&rest.ring)]);
            return Ok(Simplified { definitions: rest.with(Vec::new()), rest: one, known: 1 });
        }
        if !rest.list.iter().any(|f| is_definition(&rest.ring.monoid, f)) {
            break;
        }
        // A power such as x^2 - x keeps what is substituted small, so the definitions are reduced by those first.
        let mut triangular = take_triangular(&mut rest);
        triangular = division(&triangular, run).interreduce(&triangular, &mut run.observer)?;
        let substituted = division(&triangular, run).remainders(&triangular, &rest, &mut run.observer)?;
        let (new, powers) = triangular.list.into_iter().partition(|f| is_definition(&triangular.ring.monoid, f));
        let [new, powers] = [new, powers].map(|list| Polynomials { ring: triangular.ring.clone(), list });
        rest = powers.joined(&substituted)?;
        definitions = definitions.joined(&new)?;
    }

    let mut rest = in_sequence(&rest, run);
    let mut known = 0;
    let count = rest.list.iter().filter(|f| f.len() == 1).count();
    if count >= MANY_MONOMIALS || count == rest.list.len() {
        let monomials: Vec<_> = rest.list.extract_if(.., |f| f.len() == 1).collect();
        let minimal = minimal_leads(&rest.ring.monoid, monomials.iter().map(Polynomial::lead), &mut run.observer)?;
        known = minimal.len();
        rest.list.splice(..0, minimal.into_iter().map(|i| monomials[i].clone().monic(&rest.ring)));
    }
    Ok(Simplified { definitions, rest, known })
}

/// Substitution in an order that is not graded meets few monomials twice, so a matrix would only hold them all at once.
fn division<F: Field>(system: &Polynomials<F>, run: &Run<'_>) -> Division {
    if system.ring.monoid.is_graded() { run.settings.division } else { Division::ByTerms }
}

/// Takes out, for each variable, the generator that leads with its lowest power; the shortest of several.
fn take_triangular<F: Field>(system: &mut Polynomials<F>) -> Polynomials<F> {
    let monoid = &system.ring.monoid;
    let mut best = vec![None; monoid.variables()];
    for (position, f) in system.list.iter().enumerate() {
        if let Some(variable) = monoid.only_variable(f.lead()) {
            let own = (monoid.degree(f.lead()), f.len(), position);
            best[variable] = Some(best[variable].map_or(own, |other| own.min(other)));
        }
    }
    let mut is_taken = vec![false; system.list.len()];
    best.into_iter().flatten().for_each(|(.., position)| is_taken[position] = true);
    let mut is_taken = is_taken.into_iter();
    let taken = system.list.extract_if(.., |_| is_taken.next() == Some(true)).collect();
    system.with(taken)
}

impl<F: MatrixField> Simplified<F> {
    /// The reduced basis of the whole ideal, given that of the rest.
    pub(crate) fn complete(self, mut basis: Polynomials<F>, run: &mut Run<'_>) -> Outcome<F> {
        if self.definitions.list.is_empty() || basis.list.iter().any(|g| g.is_unit(&basis.ring)) {
            return Ok(basis);
        }
        let definitions = basis.with(Vec::new()).joined(&self.definitions)?;
        basis = basis.into_repacked(definitions.ring.monoid.clone())?;
        // Only elements below a definition can reduce its tail.
        let highest = definitions.list.iter().map(Polynomial::lead).max();
        let above = basis.list.split_off(basis.list.partition_point(|g| Some(g.lead()) < highest));
        let mut all = division(&basis, run).interreduce(&basis.joined(&definitions)?, &mut run.observer)?;
        all.list.append(&mut basis.with(above).into_repacked(all.ring.monoid.clone())?.list);
        Ok(all)
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::SmallPrime;
    use sigbasis_poly::testing::{from_terms, random_systems, textbook_basis};
    use sigbasis_poly::{Observer, Order};

    use super::*;
    use crate::run::Settings;

    fn new_run<'a>() -> Run<'a> {
        Run::new(Settings::default(), Observer::default())
    }

    #[test]
    fn the_definitions_and_the_basis_of_the_rest_give_the_textbook_basis() {
        let (mut rng, mut substituted) = (fastrand::Rng::with_seed(1), 0);
        for mut system in random_systems(600) {
            // One generator becomes a variable plus whatever part of it is smaller than that.
            let ring = &system.ring;
            let x = ring.monoid.from_powers([(rng.usize(..ring.monoid.variables()), 1)]).unwrap();
            let smaller = system.list[0].terms().filter(|(_, m)| **m < *x).map(|(&c, m)| (c, m.to_owned()));
            system.list[0] = Polynomial::from_terms(ring, smaller.chain([(1, x.clone())]).collect());

            let simplified = simplify(&system, &mut new_run()).unwrap();
            assert!(!simplified.rest.list.iter().any(|f| is_definition(&simplified.rest.ring.monoid, f)));
            substituted += simplified.definitions.list.len();
            let basis = simplified.rest.with(textbook_basis(&simplified.rest));
            let basis = simplified.complete(basis, &mut new_run()).unwrap();
            assert_eq!(basis.repacked(system.ring.monoid.clone()).unwrap().list, textbook_basis(&system));
        }
        assert!(substituted > 600);
    }

    #[test]
    fn many_monomials_become_a_known_basis() {
        let mut terms: Vec<_> = (0..40).map(|i| vec![(3, vec![i, 40 - i / 2 * 2, 1])]).collect();
        terms.push(vec![(1, vec![0, 0, 2]), (1, vec![1, 0, 0])]);
        let system = from_terms(SmallPrime::new(7).unwrap(), 3, Order::Grevlex, &terms);
        let simplified = simplify(&system, &mut new_run()).unwrap();
        assert!(applies(&system));
        assert_eq!((simplified.known, simplified.rest.list.len()), (20, 21));
    }
}
