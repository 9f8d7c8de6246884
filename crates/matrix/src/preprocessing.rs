//! Preprocessing: linear generators, variables that a generator defines, and monomials.
//!
//! A generator *defines* a variable if that is its leading monomial. With the variable substituted in the other
//! generators, their basis and the definition have coprime leading monomials, so together they are a Gröbner basis.

use sigbasis_arith::{Field, Meter};
use sigbasis_poly::{Interrupt, Monoid, Observer, Polynomial, Polynomials, minimal_leads};

use crate::division::are_many_and_short;
use crate::{Division, MatrixField, echelon};

/// Very sparse linear equations are solved by substitution for so many rounds. Each takes about half of them.
const SPARSE_ROUNDS: usize = 32;

/// Generators of the same ideal.
pub struct Simplified<F: Field> {
    /// Each leads with a variable of its own.
    definitions: Polynomials<F>,
    /// None has such a variable.
    pub rest: Polynomials<F>,
}

/// Whether `f` leads with a variable.
pub fn is_definition<F: Field>(monoid: &Monoid, f: &Polynomial<F>) -> bool {
    !f.is_zero() && monoid.total_degree(f.lead()) == 1
}

/// Substitutes until no generator is left that defines a variable.
pub fn simplify<F: MatrixField>(
    system: &Polynomials<F>,
    division: Division,
    observer: &mut Observer<'_>,
) -> Result<Simplified<F>, Interrupt> {
    let (mut definitions, mut rest) = (system.with(Vec::new()), system.clone());
    for round in 0.. {
        rest.list.retain(|f| !f.is_zero());
        observer.spend(rest.list.len() as u64 * (100 + 10 * rest.ring.monoid.words() as u64))?;
        let linear: Vec<_> = rest.list.extract_if(.., |f| f.total_degree(&rest.ring) <= 1).collect();
        let is_worth_a_matrix = linear.len() > 1
            && division == Division::ByMatrix
            && !(round < SPARSE_ROUNDS && are_many_and_short(&linear));
        rest.list.splice(..0, if is_worth_a_matrix { echelon(&rest.ring, &linear, observer)? } else { linear });
        if rest.has_unit() {
            let one = rest.with(vec![Polynomial::one(&rest.ring)]);
            return Ok(Simplified { definitions: rest.with(Vec::new()), rest: one });
        }
        if !rest.list.iter().any(|f| is_definition(&rest.ring.monoid, f)) {
            break;
        }
        // A power such as x^2 - x keeps what is substituted small, so the definitions are reduced by those first.
        let mut triangular = take_triangular(&mut rest);
        triangular = suited(division, &triangular).interreduce(&triangular, observer)?;
        let substituted = suited(division, &triangular).remainders(&triangular, &rest, observer)?;
        let (new, powers) = triangular.list.into_iter().partition(|f| is_definition(&triangular.ring.monoid, f));
        let [new, powers] = [new, powers].map(|list| Polynomials { ring: triangular.ring.clone(), list });
        rest = powers.joined(&substituted)?;
        definitions = definitions.joined(&new)?;
    }

    Ok(Simplified { definitions, rest })
}

/// Puts the minimal generators of the ideal of the monomials first, and drops the other monomials. Returns their number.
pub fn put_monomials_first<F: Field>(
    all: &mut Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<usize, Interrupt> {
    let monomials: Vec<_> = all.list.extract_if(.., |f| f.len() == 1).collect();
    let minimal = minimal_leads(&all.ring.monoid, monomials.iter().map(Polynomial::lead), observer)?;
    all.list.splice(..0, minimal.iter().map(|&i| monomials[i].clone().monic(&all.ring)));
    Ok(minimal.len())
}

/// Substitution in an order that is not graded meets few monomials twice, so a matrix would only hold them all at once.
fn suited<F: Field>(division: Division, system: &Polynomials<F>) -> Division {
    if system.ring.monoid.is_graded() { division } else { Division::ByTerms }
}

/// Takes out, for each variable, the generator that leads with its lowest power; of several, the shortest, and then
/// the one whose tail starts lowest, which leaves the others their own next variables to define.
fn take_triangular<F: Field>(system: &mut Polynomials<F>) -> Polynomials<F> {
    let monoid = &system.ring.monoid;
    let mut best = vec![None; monoid.variables()];
    for (position, f) in system.list.iter().enumerate() {
        if let Some(variable) = monoid.only_variable(f.lead()) {
            let own = (monoid.degree(f.lead()), f.len(), f.monomials().iter().nth(1), position);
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
    pub fn complete(
        self,
        mut basis: Polynomials<F>,
        division: Division,
        observer: &mut Observer<'_>,
    ) -> Result<Polynomials<F>, Interrupt> {
        if self.definitions.list.is_empty() || basis.has_unit() {
            return Ok(basis);
        }
        let definitions = basis.with(Vec::new()).joined(&self.definitions)?;
        basis = basis.into_repacked(definitions.ring.monoid.clone())?;
        // Only elements below a definition can reduce its tail.
        let highest = definitions.list.iter().map(Polynomial::lead).max();
        let above = basis.list.split_off(basis.list.partition_point(|g| Some(g.lead()) < highest));
        let mut all = suited(division, &basis).interreduce(&basis.joined(&definitions)?, observer)?;
        all.list.append(&mut basis.with(above).into_repacked(all.ring.monoid.clone())?.list);
        Ok(all)
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::SmallPrime;
    use sigbasis_poly::Order;
    use sigbasis_poly::testing::{from_terms, random_systems, textbook_basis};

    use super::*;

    #[test]
    fn the_definitions_and_the_basis_of_the_rest_give_the_textbook_basis() {
        let (mut rng, mut substituted) = (fastrand::Rng::with_seed(1), 0);
        for mut system in random_systems(600) {
            // One generator becomes a variable plus whatever part of it is smaller than that.
            let ring = &system.ring;
            let x = ring.monoid.from_powers([(rng.usize(..ring.monoid.variables()), 1)]).unwrap();
            let smaller = system.list[0].terms().filter(|(_, m)| **m < *x).map(|(&c, m)| (c, m.to_owned()));
            system.list[0] = Polynomial::from_terms(ring, smaller.chain([(1, x.clone())]).collect());

            let simplified = simplify(&system, Division::ByMatrix, &mut Observer::default()).unwrap();
            assert!(!simplified.rest.list.iter().any(|f| is_definition(&simplified.rest.ring.monoid, f)));
            substituted += simplified.definitions.list.len();
            let basis = simplified.rest.with(textbook_basis(&simplified.rest));
            let basis = simplified.complete(basis, Division::ByMatrix, &mut Observer::default()).unwrap();
            assert_eq!(basis.repacked(system.ring.monoid.clone()).unwrap().list, textbook_basis(&system));
        }
        assert!(substituted > 600);
    }

    #[test]
    fn many_monomials_become_a_known_basis() {
        let mut terms: Vec<_> = (0..40).map(|i| vec![(3, vec![i, 40 - i / 2 * 2, 1])]).collect();
        terms.push(vec![(1, vec![0, 0, 2]), (1, vec![1, 0, 0])]);
        let mut system = from_terms(SmallPrime::new(7).unwrap(), 3, Order::Grevlex, &terms);
        assert_eq!((put_monomials_first(&mut system, &mut Observer::default()), system.list.len()), (Ok(20), 21));
    }
}
