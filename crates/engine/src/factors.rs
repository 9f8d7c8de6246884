//! Factors and gcds of polynomials.

use num_rational::BigRational;
use sigbasis_arith::PrimeField;
use sigbasis_factor::Factoriser;
use sigbasis_planner::Run;
use sigbasis_poly::{AnyPolynomials, Interrupt, Phase, Polynomials, over_any_field};

use crate::Outcome;

/// The irreducible factors of some polynomials.
#[derive(Debug)]
pub struct Factors {
    /// Those of each polynomial in turn.
    pub factors: AnyPolynomials,
    /// For each polynomial, its constant factor and the exponents of the others.
    pub shapes: Vec<(BigRational, Vec<u64>)>,
}

/// See [`Factoriser::factor`].
pub fn factors(all: &AnyPolynomials, run: &mut Run<'_>) -> Result<Factors, Interrupt> {
    let (observer, mut shapes) = (&mut run.observer, Vec::new());
    observer.enter(Phase::Factoring);
    let factors = over_any_field!(all, |all @ Polynomials { ring, list }| {
        let (factoriser, mut factors) = (Factoriser::new(&ring.field), Vec::new());
        for f in list {
            let found = factoriser.factor(f, ring, observer)?;
            shapes.push((ring.field.to_rational(&found.unit), found.factors.iter().map(|power| power.1).collect()));
            factors.extend(found.factors.into_iter().map(|power| power.0));
            observer.advance(shapes.len(), Some(list.len()));
        }
        all.with(factors).into()
    });
    Ok(Factors { factors, shapes })
}

/// The gcd of the only polynomials of two lists, which have the same variables, field and order.
pub fn gcd(a: &AnyPolynomials, b: &AnyPolynomials, run: &mut Run<'_>) -> Outcome {
    over_any_field!(a, |a| {
        let both @ Polynomials { ring, list } = &a.joined(b.over())?;
        let found = Factoriser::new(&ring.field).gcd(&list[0], &list[1], ring, &mut run.observer)?;
        Ok(both.with(vec![found.gcd]).into())
    })
}
