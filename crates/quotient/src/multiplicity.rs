//! Multiplicities, from a lex basis whose last variable `t` separates the solutions.
//!
//! Over the polynomials in `t`, each element has a leading monomial `u` and a leading coefficient `c(t)`. Near a root of
//! order `e`, that is a unit times `(t - root)^e`. So the multiplicity is the number of monomials that no `u t^e` divides.

use sigbasis_arith::SmallPrime;
use sigbasis_poly::{Interrupt, Observer, Polynomial, Polynomials};
use sigbasis_univariate::{IntegerPolynomial, UnivariateRing};

use crate::counting::degree;

/// The leading coefficients of such a basis.
#[derive(Debug)]
pub struct Eliminants<'b> {
    basis: &'b Polynomials<SmallPrime>,
    coefficients: Vec<Vec<u32>>,
}

impl<'b> Eliminants<'b> {
    /// For a reduced lex basis.
    pub fn of(basis: &'b Polynomials<SmallPrime>) -> Self {
        let (monoid, t) = (&basis.ring.monoid, basis.ring.monoid.variables() - 1);
        let leading = |g: &Polynomial<SmallPrime>| {
            let others = |m| monoid.powers(m).filter(move |power| power.0 != t);
            let mut coefficients = vec![0; monoid.exponent(g.lead(), t) as usize + 1];
            for (&c, m) in g.terms().take_while(|(_, m)| others(m).eq(others(g.lead()))) {
                coefficients[monoid.exponent(m, t) as usize] = c;
            }
            coefficients
        };
        Self { basis, coefficients: basis.list.iter().map(leading).collect() }
    }

    /// A number that the multiplicity at no root of `factor` is below, and that they all have if `factor` is irreducible
    /// and the prime is lucky. It is 0 if the prime is plainly not.
    pub fn multiplicity(&self, factor: &IntegerPolynomial, observer: &mut Observer<'_>) -> Result<usize, Interrupt> {
        let (ring, t) = (&self.basis.ring, self.basis.ring.monoid.variables() - 1);
        let Some(factor) = factor.monic_modulo(ring.field) else { return Ok(0) };
        let (line, mut leads) = (UnivariateRing::new(ring.field), Vec::new());
        for (g, coefficient) in self.basis.list.iter().zip(&self.coefficients) {
            let order = (t, line.order(coefficient, &factor, observer)?);
            let lead =
                ring.monoid.from_powers(ring.monoid.powers(g.lead()).filter(|power| power.0 != t).chain([order]))?;
            leads.push(Polynomial::from_terms(ring, vec![(1, lead)]));
        }
        Ok(degree(&self.basis.with(leads), observer)?.unwrap_or(0))
    }
}
