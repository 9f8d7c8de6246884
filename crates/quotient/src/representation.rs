//! The rational univariate representation (Rouillier 1999) by the last variable `t`.
//!
//! A linear form `u` on the quotient takes a polynomial `p` to the series `sum u(p t^k) / T^(k + 1)`. That is a fraction
//! `n_p / m`, over the minimal polynomial `m` of `t`. If `t` generates the quotient, then `x = n_x(t) / n_1(t)`.
//!
//! Otherwise, at a root of `m`, the numerator `n_p` is `u(p w)`, where `w` is the last nonzero power of `t - root` in the
//! local rings there. If `x w` is a multiple of `w`, the factor is the value of `x`, and the same quotient gives it
//! (Bostan, Salvy and Schost 2003). That is so for a generic `t`, and shows in `n_1 n_xx = n_x^2`. But a multiple
//! solution can hide a simpler one that has the same `t`, so then the caller has to count the solutions.

use sigbasis_arith::{DotProduct, Field, FiniteField};
use sigbasis_matrix::{Division, MatrixField};
use sigbasis_poly::{Interrupt, Monoid, Monomial, Observer, Polynomial, Polynomials};
use sigbasis_univariate::{Coefficients, UnivariateRing};

use crate::multiplication::Multiplications;
use crate::quotient::Quotient;
use crate::sequences::Sequences;
use crate::vector::Sparse;

/// The points `x_i = numerators[i](t) / f'(t)`, one for each root `t` of `f`.
#[derive(Clone, Debug, PartialEq)]
pub struct UnivariateRepresentation<F: Field> {
    /// `f`, which is monic and squarefree.
    pub polynomial: Coefficients<F>,
    /// Of lower degree, for each variable before `t`.
    pub numerators: Vec<Coefficients<F>>,
}

/// What the last variable does for the quotient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// It generates it, and every solution is simple.
    Radical,
    /// It generates it, and some solution is multiple.
    Shape,
    /// It does not generate it. The parametrisation may lack solutions.
    Degenerate,
}

impl<F: DotProduct> UnivariateRepresentation<F> {
    /// The number of points.
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// `f'`.
    pub fn denominator(&self, field: &F) -> Coefficients<F> {
        UnivariateRing::new(field.clone()).derivative(&self.polynomial)
    }

    /// The numerator of `t` itself: `t f' - degree * f`.
    pub fn last_numerator(&self, field: &F) -> Coefficients<F> {
        let factor = |k: usize| field.integer(&(k as i64 - self.degree() as i64).into());
        self.polynomial[..self.degree()].iter().enumerate().map(|(k, c)| field.mul(c, &factor(k))).collect()
    }

    /// That of a reduced lex basis, if it is in shape position.
    pub fn of_shape(basis: &Polynomials<F>, observer: &mut Observer<'_>) -> Result<Option<Self>, Interrupt>
    where
        F: FiniteField,
    {
        let (ring, monoid) = (UnivariateRing::new(basis.ring.field.clone()), &basis.ring.monoid);
        let Some(polynomial) = distinct_roots(basis, observer)? else { return Ok(None) };
        let (f, mut numerators) = (ring.modulus(polynomial, observer)?, Vec::new());
        let factor = ring.negated(&ring.derivative(f.polynomial()));
        for g in basis.list[1..].iter().rev() {
            let tail = in_one_variable(&basis.ring.field, g.terms().skip(1), monoid);
            numerators.push(ring.product_modulo(&tail, &factor, &f, observer)?);
        }
        Ok(Some(Self { polynomial: f.polynomial().to_vec(), numerators }))
    }
}

/// The polynomial whose simple roots are the solutions, if a reduced lex basis is in shape position.
pub fn distinct_roots<F: DotProduct + FiniteField>(
    basis: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Option<Coefficients<F>>, Interrupt> {
    let (field, monoid) = (&basis.ring.field, &basis.ring.monoid);
    if basis.list[1..].iter().any(|g| monoid.degree(g.lead()) > 1) {
        return Ok(None);
    }
    let eliminant = in_one_variable(field, basis.list[0].terms(), monoid);
    UnivariateRing::new(field.clone()).squarefree_part(&eliminant, observer).map(Some)
}

/// The coefficients of terms that have one variable among them.
pub(crate) fn in_one_variable<'a, F: Field>(
    field: &F,
    terms: impl Iterator<Item = (&'a F::Element, &'a Monomial)>,
    monoid: &Monoid,
) -> Coefficients<F> {
    let mut coefficients = Vec::new();
    for (c, m) in terms {
        let exponent = monoid.total_degree(m) as usize;
        coefficients.resize(coefficients.len().max(exponent + 1), field.zero());
        coefficients[exponent] = c.clone();
    }
    coefficients
}

/// The parametrisation from a reduced graded basis over a large field, unless the last variable does not serve, or the
/// random form was unlucky.
///
/// `expected` is the position modulo another prime, which saves work. If it is radical, that is not checked.
pub fn parametrise<F: MatrixField + FiniteField>(
    basis: &Polynomials<F>,
    expected: Option<Position>,
    division: Division,
    observer: &mut Observer<'_>,
) -> Result<Option<(UnivariateRepresentation<F>, Position)>, Interrupt> {
    let (quotient, field) = (Quotient::of(basis, division, observer)?, &basis.ring.field);
    let (t, ring) = (basis.ring.monoid.variables() - 1, UnivariateRing::new(field.clone()));
    let (mut maps, mut sequences) =
        (Multiplications::new(&quotient), Sequences::new(field, &ring, quotient.dimension()));
    let times_t = maps.by(t, observer)?;
    times_t.expand(&quotient, times_t.rows.work(times_t.rows.prices(field)), observer)?;
    sequences.vectors.push(Sparse::unit(field, 0));
    for x in 0..t {
        sequences.vectors.push(quotient.variable(x, observer)?);
    }
    if expected != Some(Position::Degenerate) {
        sequences.complete(1, times_t, observer)?;
    }
    if sequences.numerator_inverse.is_none() {
        sequences.vectors.extend(squares(&quotient, t, observer)?);
        sequences.complete(1, times_t, observer)?;
    }

    let f = match expected {
        Some(Position::Radical) => sequences.recurrence.clone(),
        _ => ring.squarefree_part(&sequences.recurrence, observer)?,
    };
    let f = ring.modulus(f, observer)?;
    let mut numerators = Vec::new();
    for vector in 0..sequences.vectors.len() {
        numerators.push(ring.divide(sequences.numerator(0, vector, observer)?, &f, observer)?.1);
    }
    let (position, inverse) = match sequences.numerator_inverse {
        Some(inverse) if f.degree() == quotient.dimension() => (Position::Radical, inverse),
        Some(inverse) => (Position::Shape, inverse),
        None if numerators[0].is_empty() => return Ok(None),
        None => {
            for (x, square) in numerators[1..=t].iter().zip(&numerators[t + 1..]) {
                if ring.product_modulo(x, x, &f, observer)?
                    != ring.product_modulo(square, &numerators[0], &f, observer)?
                {
                    return Ok(None);
                }
            }
            let reduced = ring.lowest_terms(&numerators[0], f.polynomial(), observer)?;
            if reduced.denominator != f.polynomial() {
                return Ok(None);
            }
            (Position::Degenerate, reduced.numerator_inverse)
        }
    };
    let factor = ring.product_modulo(&inverse, &ring.derivative(f.polynomial()), &f, observer)?;
    let numerators = numerators[1..=t].iter().map(|n| ring.product_modulo(n, &factor, &f, observer));
    let numerators = numerators.collect::<Result<_, _>>()?;
    Ok(Some((UnivariateRepresentation { polynomial: f.polynomial().to_vec(), numerators }, position)))
}

/// The vectors of the squares of the first variables.
fn squares<F: MatrixField>(
    quotient: &Quotient<'_, F>,
    count: usize,
    observer: &mut Observer<'_>,
) -> Result<Vec<Sparse<F>>, Interrupt> {
    let (basis, ring) = (&*quotient.basis, &quotient.basis.ring);
    let square = |x| Ok(Polynomial::from_terms(ring, vec![(ring.field.one(), ring.monoid.from_powers([(x, 2)])?)]));
    let squares = basis.with((0..count).map(square).collect::<Result<_, Interrupt>>()?);
    let forms = observer.aside(|observer| Division::ByTerms.remainders(basis, &squares, observer))?;
    let forms = forms.into_repacked(ring.monoid.clone())?;
    Ok(forms.list.iter().map(|form| quotient.vector(form.terms().map(|(c, m)| (c.clone(), m)))).collect())
}
