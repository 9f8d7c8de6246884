//! The solutions in a prime field, by substitution into the lex basis, from the last variable to the first.
//!
//! Take the basis elements whose first variable is `x`, ascending, and put values for the later variables into them. The
//! first whose leading coefficient does not vanish divides all the others (Gianni 1987; Kalkbrener 1987).

use sigbasis_arith::{DotProduct, Field, FiniteField, Meter};
use sigbasis_poly::{Interrupt, Observer, Phase, Polynomial, Polynomials};
use sigbasis_univariate::{Coefficients, Prices, UnivariateRing};

/// All the solutions of a reduced lex basis that has finitely many, with coordinates in its own field.
pub fn points<F: DotProduct + FiniteField>(
    basis: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Vec<F::Element>>, Interrupt> {
    Ok(search(basis, false, observer)?.0)
}

/// Points, and for each the order of each coordinate as a root of the polynomial that gave it.
type WithOrders<F> = (Vec<Vec<<F as Field>::Element>>, Vec<Vec<u64>>);

/// [`points`], with their orders. The product of those bounds the multiplicity, and is that if the basis is triangular.
pub fn points_with_orders<F: DotProduct + FiniteField>(
    basis: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<WithOrders<F>, Interrupt> {
    search(basis, true, observer)
}

fn search<F: DotProduct + FiniteField>(
    basis: &Polynomials<F>,
    with_orders: bool,
    observer: &mut Observer<'_>,
) -> Result<WithOrders<F>, Interrupt> {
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
    let (mut waiting, mut orders, mut all_orders) = (vec![(count, field.zero(), 1)], vec![1; count], Vec::new());
    while let Some((x, value, order)) = waiting.pop() {
        if x < count {
            orders[x] = order;
            observer.spend(100 + prices.products(heights[x]))?;
            let all = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &value)));
            powers[x] = all.take(heights[x] + 1).collect();
        }
        let Some(next) = x.checked_sub(1) else {
            found.push(powers.iter().map(|powers| powers[1].clone()).collect());
            all_orders.extend(with_orders.then(|| orders.clone()));
            observer.advance(found.len(), None);
            continue;
        };
        for g in &levels[next] {
            observer.spend(200 + g.len() as u64 * (10 + prices.products(2)))?;
            if let Some(f) = substituted(basis, g, next, &powers) {
                let roots = ring.roots(&f, observer)?;
                // A multiple root is one of the derivative too.
                let may_repeat = with_orders && roots.len() + 1 < f.len();
                let repeated =
                    if may_repeat { ring.split(&f, &ring.derivative(&f), observer)?[0].clone() } else { Vec::new() };
                for root in roots {
                    let factor = [field.neg(&root), field.one()];
                    let is_multiple = may_repeat && ring.divide_once(&repeated, &factor, observer)?.1.is_empty();
                    waiting.push((next, root, if is_multiple { ring.order(&f, &factor, observer)? } else { 1 }));
                }
                break;
            }
        }
    }
    Ok((found, all_orders))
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
