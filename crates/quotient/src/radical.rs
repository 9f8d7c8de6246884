//! The radical, by Seidenberg's lemma: over a perfect field, an ideal that holds a squarefree polynomial in each
//! variable is radical. A variable that is a polynomial in the others needs none.

use sigbasis_arith::{Field, FiniteField, Meter};
use sigbasis_matrix::{Division, MatrixField};
use sigbasis_poly::{Interrupt, Observer, Phase, Polynomial, Polynomials};
use sigbasis_univariate::{Coefficients, UnivariateRing};

use crate::krylov::polynomial_vector;
use crate::multiplication::Multiplication;
use crate::quotient::Quotient;
use crate::representation::in_one_variable;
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
pub fn radical<F: MatrixField + FiniteField>(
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
        let (eliminant, nilpotent) = match from_basis(&quotient, x, &ring, observer)? {
            Some(found) => found,
            None => from_sequences(&quotient, x, &ring, observer)?,
        };
        let (degree, distinct) = (eliminant.polynomial.len() - 1, eliminant.squarefree_part.len() - 1);
        if !nilpotent.is_zero() {
            generators.list.push(nilpotent);
            eliminants.push(eliminant);
        }
        if degree == dimension {
            // The variable generates the quotient.
            return Ok(Radical { generators, degree: Some(distinct), eliminants });
        }
    }
    let degree = (generators.list.len() == basis.list.len()).then_some(dimension);
    Ok(Radical { generators, degree, eliminants })
}

/// A variable's eliminant, and the normal form of its squarefree part.
type WithNilpotent<F> = (Eliminant<F>, Polynomial<F>);

/// An element of a reduced basis that has no other variable than `x` is its minimal polynomial.
fn from_basis<F: MatrixField + FiniteField>(
    quotient: &Quotient<'_, F>,
    x: usize,
    ring: &UnivariateRing<F>,
    observer: &mut Observer<'_>,
) -> Result<Option<WithNilpotent<F>>, Interrupt> {
    let (basis, monoid) = (&quotient.basis, &quotient.basis.ring.monoid);
    observer.spend(((basis.list.len() + quotient.dimension()) * (10 + monoid.variables())) as u64)?;
    let is_univariate = |g: &&Polynomial<F>| g.monomials().iter().all(|m| monoid.powers(m).all(|(y, _)| y == x));
    let Some(g) = basis.list.iter().find(is_univariate) else { return Ok(None) };
    let polynomial = in_one_variable(quotient.field(), g.terms(), monoid);
    let (squarefree_part, mut nilpotent) =
        (ring.squarefree_part(&polynomial, observer)?, Polynomial::zero(&basis.ring));
    if squarefree_part.len() < polynomial.len() {
        for (exponent, c) in squarefree_part.iter().enumerate().rev().filter(|(_, c)| !basis.ring.field.is_zero(c)) {
            nilpotent.push(c.clone(), &monoid.from_powers([(x, exponent as u64)])?);
        }
    }
    Ok(Some((Eliminant { variable: x, polynomial, squarefree_part }, nilpotent)))
}

fn from_sequences<F: MatrixField + FiniteField>(
    quotient: &Quotient<'_, F>,
    x: usize,
    ring: &UnivariateRing<F>,
    observer: &mut Observer<'_>,
) -> Result<WithNilpotent<F>, Interrupt> {
    let (field, mut times_x) = (quotient.field(), Multiplication::new(quotient, x, observer)?);
    let mut sequences = Sequences::new(field, ring, quotient.dimension());
    times_x.expand(quotient, times_x.rows.work(times_x.rows.prices(field)), observer)?;
    sequences.vectors.push(Sparse::unit(field, 0));
    // In a tiny field one form often misses a factor of the minimal polynomial.
    loop {
        sequences.complete(sequences.terms.len() + 1, &times_x, observer)?;
        let squarefree_part = ring.squarefree_part(&sequences.recurrence, observer)?;
        let vector = polynomial_vector(field, &mut times_x, &squarefree_part, observer)?;
        if vector.len() == 0
            || sequences.numerator_inverse.is_some()
            || polynomial_vector(field, &mut times_x, &sequences.recurrence, observer)?.len() == 0
        {
            let eliminant = Eliminant { variable: x, polynomial: sequences.recurrence, squarefree_part };
            return Ok((eliminant, polynomial(quotient, &vector)));
        }
    }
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
