//! The radical, by Seidenberg's lemma: over a perfect field, an ideal that holds a squarefree polynomial in each
//! variable is radical. A variable that is a polynomial in the others needs none.

use sigbasis_arith::Field;
use sigbasis_matrix::{Division, MatrixField};
use sigbasis_poly::{Interrupt, Observer, Phase, Polynomial, Polynomials};
use sigbasis_univariate::UnivariateRing;

use crate::krylov::polynomial_vector;
use crate::multiplication::Multiplication;
use crate::quotient::Quotient;
use crate::sequences::Sequences;
use crate::vector::Sparse;

/// The radical of an ideal.
#[derive(Debug)]
pub struct Radical<F: Field> {
    /// The ideal's basis, and what the radical has besides.
    pub generators: Polynomials<F>,
    /// The number of distinct solutions, if it is known without a basis of these.
    pub degree: Option<usize>,
}

/// The radical, from a reduced basis. However unlucky the random forms, it is right.
pub fn radical<F: MatrixField>(
    basis: &Polynomials<F>,
    division: Division,
    observer: &mut Observer<'_>,
) -> Result<Radical<F>, Interrupt> {
    observer.enter(Phase::Radical);
    let (quotient, field) = (Quotient::of(basis, division, observer)?, &basis.ring.field);
    let (mut generators, ring) = (quotient.basis.clone().into_owned(), UnivariateRing::new(field.clone()));
    let (monoid, dimension) = (&quotient.basis.ring.monoid, quotient.dimension());
    for x in (0..monoid.variables()).rev() {
        if quotient.standard.find(&monoid.from_powers([(x, 1)])?).is_none() {
            continue;
        }
        let (mut times_x, mut sequences) =
            (Multiplication::new(&quotient, x, observer)?, Sequences::new(field, &ring, dimension));
        times_x.expand(&quotient, times_x.rows.work(times_x.rows.prices(field)), observer)?;
        sequences.vectors.push(Sparse::unit(field, 0));
        // In a tiny field one form often misses a factor of the minimal polynomial.
        let (part, nilpotent) = loop {
            sequences.complete(sequences.terms.len() + 1, &times_x, observer)?;
            let part = ring.squarefree_part(&sequences.recurrence, observer)?;
            let vector = polynomial_vector(field, &mut times_x, &part, observer)?;
            if vector.len() == 0
                || sequences.numerator_inverse.is_some()
                || polynomial_vector(field, &mut times_x, &sequences.recurrence, observer)?.len() == 0
            {
                break (part, vector);
            }
        };
        if nilpotent.len() > 0 {
            let mut g = Polynomial::zero(&generators.ring);
            nilpotent.entries().for_each(|(at, c)| g.push(c.clone(), &quotient.standard.monomials()[at]));
            generators.list.push(g);
        }
        if sequences.numerator_inverse.is_some() {
            // The variable generates the quotient.
            return Ok(Radical { generators, degree: Some(part.len() - 1) });
        }
    }
    let degree = (generators.list.len() == basis.list.len()).then_some(dimension);
    Ok(Radical { generators, degree })
}
