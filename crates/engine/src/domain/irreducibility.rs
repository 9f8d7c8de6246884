//! Whether minimal polynomials define a field.
//!
//! Each has to be irreducible over the field of those before it. That is so if a random combination of the numbers has an
//! irreducible minimal polynomial of the full degree (Trager 1976).

use sigbasis_arith::Field;
use sigbasis_planner::Run;
use sigbasis_poly::{AnyPolynomials, Interrupt, Monoid, Order, Polynomial, Polynomials, Ring, over_any_field};

use super::field::Domain;
use crate::{algorithms, factors};

/// A combination fails to separate the roots only by a rare accident. If so many do, some root is repeated.
const ATTEMPTS: u64 = 4;

/// The first `count` minimal polynomials and `t` minus a combination, in lex on their numbers, the latest first, and `t`.
/// The parameters follow.
fn with_combination<F: Field>(all: &Polynomials<F>, count: usize, attempt: u64) -> Result<Polynomials<F>, Interrupt> {
    let (field, later) = (&all.ring.field, all.list.len() - count);
    let ring = Ring {
        field: field.clone(),
        monoid: Monoid::new(all.ring.monoid.variables() - later + 1, Order::Lex, all.total_degree()),
    };
    let index = |x: usize| Some(if x < count { count - 1 - x } else { x - later + 1 });
    let mut list =
        all.list[..count].iter().map(|f| f.renumbered(&all.ring, &ring, &index)).collect::<Result<Vec<_>, _>>()?;
    let base = field.integer(&(2 + 1009 * attempt * attempt).into());
    let term = |x: usize| Ok((field.pow(&base, x as u64), ring.monoid.from_powers([(x, 1)])?));
    list.push(Polynomial::from_terms(&ring, (0..=count).map(term).collect::<Result<_, Interrupt>>()?));
    Ok(Polynomials { ring, list })
}

fn picked(all: &AnyPolynomials, position: usize) -> AnyPolynomials {
    over_any_field!(all, |all| all.with(vec![all.list[position].clone()]).into())
}

fn degree_in(all: &AnyPolynomials, position: usize, variable: usize) -> u64 {
    over_any_field!(all, |Polynomials { ring, list }| list[position]
        .monomials()
        .iter()
        .map(|m| ring.monoid.exponent(m, variable))
        .max()
        .unwrap_or(0))
}

/// A factor of the only polynomial of `all`, unless that is irreducible.
fn proper_factor(all: &AnyPolynomials, run: &mut Run<'_>) -> Result<Option<AnyPolynomials>, Interrupt> {
    let found = factors::factors(all, run)?;
    Ok((found.shapes[0].1 != [1]).then(|| picked(&found.factors, 0)))
}

impl Domain<'_> {
    /// The position of the first minimal polynomial that is reducible, and a factor of it in the same ring.
    pub fn find_factor(self, run: &mut Run<'_>) -> Result<Option<(usize, AnyPolynomials)>, Interrupt> {
        let Some(all) = &self.0.minimal_polynomials else { return Ok(None) };
        if let Some(factor) = proper_factor(&picked(all, 0), run)? {
            return Ok(Some((0, factor)));
        }
        'numbers: for count in 2..=all.len() {
            let degree = (0..count).map(|i| degree_in(all, i, i)).fold(1, u64::saturating_mul);
            for attempt in 0.. {
                let system: AnyPolynomials = over_any_field!(all, |all| with_combination(all, count, attempt)?.into());
                let eliminant = picked(&algorithms::auto(&system, run)?, 0);
                let further = match proper_factor(&eliminant, run)? {
                    Some(factor) => factor,
                    None if degree_in(&eliminant, 0, count) == degree => continue 'numbers,
                    None if attempt + 1 < ATTEMPTS => continue,
                    None => over_any_field!(&system, |own| own
                        .with(vec![own.list[count - 1].derivative(0, &own.ring)?])
                        .into()),
                };
                return Ok(Some((count - 1, common_factor(all, count, &system, &further, run)?)));
            }
        }
        Ok(None)
    }
}

/// The gcd of the last of `count` minimal polynomials with `further`, which is in the ring of their `system`.
fn common_factor(
    all: &AnyPolynomials,
    count: usize,
    system: &AnyPolynomials,
    further: &AnyPolynomials,
    run: &mut Run<'_>,
) -> Result<AnyPolynomials, Interrupt> {
    over_any_field!(system, |system| {
        let both = system.joined(further.over())?;
        let monoid = Monoid::new(both.ring.monoid.variables(), Order::Lex, both.degree());
        let t_first = |x: usize| if x == count { 0 } else { x + usize::from(x < count) };
        let basis = algorithms::auto(&both.renumbered(monoid, t_first, &mut run.observer)?.into(), run)?;
        let position =
            (0..basis.len()).find(|&i| degree_in(&basis, i, 1) > 0).expect("the ideal has the minimal polynomial");
        let monoid = all.monoid().holding(basis.monoid().max_degree());
        let back = |x: usize| if x <= count { count - x } else { x - 1 + all.len() - count };
        Ok(picked(&basis, position).over_like(system).renumbered(monoid, back, &mut run.observer)?.into())
    })
}
