//! The radical, by Seidenberg's lemma: over a perfect field, an ideal that holds a squarefree polynomial in each
//! variable is radical. A variable that is a polynomial in the others needs none.

use sigbasis_arith::Field;
use sigbasis_matrix::{Division, MatrixField};
use sigbasis_poly::{Interrupt, Observer, Phase, Polynomial, Polynomials};
use sigbasis_univariate::{Coefficients, UnivariateRing};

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
    /// Those whose squarefree parts were added.
    pub eliminants: Vec<Eliminant<F>>,
}

/// A member of an ideal that has only one variable.
#[derive(Debug)]
pub struct Eliminant<F: Field> {
    /// The variable.
    pub variable: usize,
    /// Monic.
    pub polynomial: Coefficients<F>,
    /// Of lower degree.
    pub squarefree_part: Coefficients<F>,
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
    let mut eliminants = Vec::new();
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
            generators.list.push(polynomial(&quotient, &nilpotent));
            eliminants.push(Eliminant { variable: x, polynomial: sequences.recurrence, squarefree_part: part.clone() });
        }
        if sequences.numerator_inverse.is_some() {
            // The variable generates the quotient.
            return Ok(Radical { generators, degree: Some(part.len() - 1), eliminants });
        }
    }
    let degree = (generators.list.len() == basis.list.len()).then_some(dimension);
    Ok(Radical { generators, degree, eliminants })
}

/// A reduced basis in characteristic 0 with the squarefree parts of `eliminants` added, if those are nilpotent indeed.
pub fn with_nilpotents<F: MatrixField>(
    basis: &Polynomials<F>,
    eliminants: &[Eliminant<F>],
    division: Division,
    observer: &mut Observer<'_>,
) -> Result<Option<Polynomials<F>>, Interrupt> {
    observer.enter(Phase::Radical);
    let (quotient, field) = (Quotient::of(basis, division, observer)?, &basis.ring.field);
    let (mut generators, ring) = (quotient.basis.clone().into_owned(), UnivariateRing::new(field.clone()));
    for Eliminant { variable, polynomial: f, squarefree_part } in eliminants {
        // f' / f has a pole at each root of f, so a factor that clears them all vanishes at each.
        let cleared = ring.product(squarefree_part, &ring.derivative(f), observer)?;
        let mut times_x = Multiplication::new(&quotient, *variable, observer)?;
        if !ring.divide_once(&cleared, f, observer)?.1.is_empty()
            || polynomial_vector(field, &mut times_x, f, observer)?.len() > 0
        {
            return Ok(None);
        }
        generators
            .list
            .push(polynomial(&quotient, &polynomial_vector(field, &mut times_x, squarefree_part, observer)?));
    }
    Ok(Some(generators))
}

fn polynomial<F: Field>(quotient: &Quotient<'_, F>, vector: &Sparse<F>) -> Polynomial<F> {
    let mut g = Polynomial::zero(&quotient.basis.ring);
    vector.entries().for_each(|(at, c)| g.push(c.clone(), &quotient.standard.monomials()[at]));
    g
}
