//! The solutions in a prime field, by substitution into the lex basis, from the last variable to the first.
//!
//! Take the basis elements whose first variable is `x`, ascending, and put values for the later variables into them. The
//! first whose leading coefficient does not vanish divides all the others (Gianni 1987; Kalkbrener 1987).

use sigbasis_arith::{DotProduct, FiniteField, Meter};
use sigbasis_poly::{Interrupt, Observer, Phase, Polynomial, Polynomials};
use sigbasis_univariate::{Coefficients, Prices, UnivariateRing};

/// All the solutions of a reduced lex basis that has finitely many, with coordinates in its own field.
pub fn points<F: DotProduct + FiniteField>(
    basis: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Vec<F::Element>>, Interrupt> {
    observer.enter(Phase::RootFinding);
    let (field, monoid) = (&basis.ring.field, &basis.ring.monoid);
    let (count, ring, prices) = (monoid.variables(), UnivariateRing::new(field.clone()), Prices::of(field, &[]));
    // For each variable: the elements that start with it, and its highest power in those that start before it.
    let (mut levels, mut heights) = (vec![Vec::new(); count], vec![1; count]);
    for g in &basis.list {
        observer.spend(20 * g.len() as u64)?;
        let first = monoid.powers(g.lead()).map(|(x, _)| x).min().expect("the ideal is proper");
        levels[first].push(g);
        let later = g.monomials().iter().flat_map(|m| monoid.powers(m)).filter(|&(x, _)| x > first);
        later.for_each(|(x, exponent)| heights[x] = heights[x].max(exponent as usize));
    }
    // The powers of the values chosen so far, and the values that wait for their turn.
    let (mut powers, mut found) = (vec![Vec::new(); count], Vec::new());
    let mut waiting = vec![(count, field.zero())];
    while let Some((x, value)) = waiting.pop() {
        if x < count {
            observer.spend(100 + prices.products(heights[x]))?;
            let all = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &value)));
            powers[x] = all.take(heights[x] + 1).collect();
        }
        let Some(next) = x.checked_sub(1) else {
            found.push(powers.iter().map(|powers| powers[1].clone()).collect());
            observer.advance(found.len(), None);
            continue;
        };
        for g in &levels[next] {
            observer.spend(200 + g.len() as u64 * (10 + prices.products(2)))?;
            if let Some(f) = substituted(basis, g, next, &powers) {
                waiting.extend(ring.roots(&f, observer)?.into_iter().map(|root| (next, root)));
                break;
            }
        }
    }
    Ok(found)
}

/// `g` as a monic polynomial in `x`, unless its leading coefficient vanishes.
fn substituted<F: DotProduct>(
    basis: &Polynomials<F>,
    g: &Polynomial<F>,
    x: usize,
    powers: &[Vec<F::Element>],
) -> Option<Coefficients<F>> {
    let (field, monoid) = (&basis.ring.field, &basis.ring.monoid);
    let degree = monoid.exponent(g.lead(), x) as usize;
    let mut f = vec![field.zero(); degree + 1];
    for (c, m) in g.terms() {
        let exponent = monoid.exponent(m, x) as usize;
        if exponent < degree && field.is_zero(&f[degree]) {
            return None;
        }
        let later = monoid.powers(m).filter(|&(y, _)| y > x);
        let value = later.fold(c.clone(), |value, (y, exponent)| field.mul(&value, &powers[y][exponent as usize]));
        f[exponent] = field.add(&f[exponent], &value);
    }
    if f[degree] == field.one() {
        return Some(f);
    }
    let inverse = field.inverse(Some(&f[degree]).filter(|c| !field.is_zero(c))?);
    Some(f.iter().map(|c| field.mul(c, &inverse)).collect())
}
