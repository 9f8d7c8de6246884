//! Generators of the syzygies of `f1, …, fm`. `docs/algorithms.md` has the argument.
//!
//! The last nonzero entry of a syzygy, at `fk`, lies in `(f1, …, fk-1) : fk`. So one syzygy for each generator of each
//! such quotient will do: Koszul's for an earlier `fi`, and for a `u` from a reduction to zero, the cofactors of `u fk`.

use sigbasis_arith::{Field, Meter};
use sigbasis_planner::Run;
use sigbasis_poly::{
    AnyPolynomials, Interrupt, Monoid, Observer, Order, Overflow, Polynomial, Polynomials, fraction_free,
    over_any_field,
};

use crate::routes::Routes;
use crate::{cofactors, ideals};

/// Vectors with an entry for each of `system`, in its order. They are a minimal set if it is homogeneous.
pub fn syzygies(system: &AnyPolynomials, run: &mut Run<'_>) -> Result<Vec<AnyPolynomials>, Interrupt> {
    let all: Vec<AnyPolynomials> = over_any_field!(system, |system| {
        in_grevlex(&system.reordered_metered(Order::Grevlex, &mut run.observer)?, run)?
            .into_iter()
            .map(Into::into)
            .collect()
    });
    let finished = |mut vector: AnyPolynomials| {
        if let AnyPolynomials::Rationals(vector) = &mut vector {
            vector.list = fraction_free::integral(&vector.list, &mut run.observer)?;
        }
        let order = system.monoid().order();
        if order == Order::Grevlex { Ok(vector) } else { ideals::reordered(&vector, order, run) }
    };
    all.into_iter().map(finished).collect()
}

fn in_grevlex<F: Routes>(given: &Polynomials<F>, run: &mut Run<'_>) -> Result<Vec<Polynomials<F>>, Interrupt> {
    let positions = Vec::from_iter(given.by_degree().into_iter().map(|(_, position)| position));
    let system = given.with(positions.iter().map(|&position| given.list[position].clone()).collect());
    let mut all = Vec::new();
    for (position, _) in given.list.iter().enumerate().filter(|(_, f)| f.is_zero()) {
        all.push(placed(given.with(vec![Polynomial::one(&given.ring)]), &[position], given.list.len()));
    }
    for vector in of_nonzero(&system, run)? {
        run.observer.work += 50 * given.list.len() as u64;
        all.push(placed(vector, &positions, given.list.len()));
    }
    Ok(all)
}

/// The vector of this length that has `entries` at these positions.
fn placed<F: Field>(entries: Polynomials<F>, positions: &[usize], length: usize) -> Polynomials<F> {
    let mut vector = entries.with(vec![Polynomial::zero(&entries.ring); length]);
    entries.list.into_iter().zip(positions).for_each(|(entry, &position)| vector.list[position] = entry);
    vector
}

/// For generators by ascending degree. A vector may lack its last entries, which are zero.
fn of_nonzero<F: Routes>(system: &Polynomials<F>, run: &mut Run<'_>) -> Result<Vec<Polynomials<F>>, Interrupt> {
    let (count, mut all) = (system.list.len(), Vec::new());
    if are_all_koszul(system, run)? {
        let pairs = (0..count).flat_map(|k| (0..k).map(move |i| (i, k)));
        return pairs.map(|(i, k)| koszul(system, i, k, &mut run.observer)).collect();
    }
    for (k, quotient) in F::quotients(system, &mut run.observer)?.into_iter().enumerate() {
        for i in quotient.earlier {
            all.push(koszul(system, i, k, &mut run.observer)?);
        }
        if !quotient.new.list.is_empty() {
            all.extend(completed(system, k, &quotient.new, run)?);
        }
    }
    if !system.is_homogeneous() || all.is_empty() {
        return Ok(all);
    }
    let needed = F::needed(&as_polynomials(system, &all, &mut run.observer)?, &mut run.observer)?;
    Ok(all.into_iter().enumerate().filter(|(i, _)| needed.binary_search(i).is_ok()).map(|(_, vector)| vector).collect())
}

/// Whether the generators are a regular sequence at each solution, so that their Koszul complex is exact. A constant
/// among homogeneous ones does not count, since fewer syzygies will then do.
fn are_all_koszul<F: Routes>(system: &Polynomials<F>, run: &mut Run<'_>) -> Result<bool, Interrupt> {
    let (count, variables) = (system.list.len(), system.ring.monoid.variables());
    if system.has_unit() || (count > variables && system.is_homogeneous()) {
        return Ok(false);
    }
    Ok(F::dimension_of_fibre(system, variables, run)?.is_none_or(|dimension| dimension + count == variables))
}

/// `fi ek - fk ei`.
fn koszul<F: Field>(
    system: &Polynomials<F>,
    i: usize,
    k: usize,
    observer: &mut Observer<'_>,
) -> Result<Polynomials<F>, Interrupt> {
    let [earlier, later] = [i, k].map(|position| system.list[position].clone());
    observer.spend(50 * (k + earlier.len() + later.len()) as u64)?;
    Ok(placed(system.with(vec![negated(&later, system), earlier]), &[i, k], k + 1))
}

fn negated<F: Field>(f: &Polynomial<F>, like: &Polynomials<F>) -> Polynomial<F> {
    Polynomial::from_sorted(f.monomials().clone(), f.coefficients().iter().map(|c| like.ring.field.neg(c)).collect())
}

/// For each of `multipliers`, a syzygy that ends with it at generator `k`. Each has been multiplied out.
fn completed<F: Routes>(
    system: &Polynomials<F>,
    k: usize,
    multipliers: &Polynomials<F>,
    run: &mut Run<'_>,
) -> Result<Vec<Polynomials<F>>, Interrupt> {
    let all = system.with(vec![negated(&system.list[k], system)]).joined(multipliers)?;
    let members = all.compute_polynomials(&mut run.observer, |Polynomials { ring, list }, observer| {
        let product = |u: &Polynomial<F>| {
            observer.spend(30 * (u.len() * list[0].len()) as u64)?;
            Ok(u.product(&list[0], ring)?)
        };
        list[1..].iter().map(product).collect()
    })?;
    let rows = cofactors::over(&system.with(system.list[..k].to_vec()), &members, run)?;
    let rows = rows.expect("a multiplier of a reduction to zero is in the quotient").into_iter().zip(&multipliers.list);
    rows.map(|(row, u)| Ok(row.reordered(Order::Grevlex)?.joined(&multipliers.with(vec![u.clone()]))?)).collect()
}

/// Homogeneous syzygies as polynomials, whose ideal is their module up to their highest degree.
///
/// There is a new variable `s`, and two for each binary digit of a position. The unit vector `ei` is `s^(deg fi)` times the
/// `K`-th power of one of each two, as the digits of `i` say, where `K` exceeds that degree. So none divides another, and a
/// pair of elements that lead in different entries has a degree that is never reached.
fn as_polynomials<F: Field>(
    system: &Polynomials<F>,
    vectors: &[Polynomials<F>],
    observer: &mut Observer<'_>,
) -> Result<Polynomials<F>, Interrupt> {
    let (digits, s) = (1 + system.list.len().ilog2() as usize, system.ring.monoid.variables());
    let shift = |i: usize| system.list[i].degree(&system.ring);
    let degree = |vector: &Polynomials<F>| {
        let last = vector.list.len() - 1;
        vector.list[last].degree(&vector.ring) + shift(last)
    };
    let power = 1 + vectors.iter().map(degree).fold(system.degree(), u64::max);
    let mut all = system.with(Vec::new()).repacked(Monoid::new(
        s + 1 + 2 * digits,
        Order::Grevlex,
        2 * (digits as u64 + 1) * power,
    ))?;
    let monoid = &all.ring.monoid;
    for vector in vectors {
        let mut terms = Vec::new();
        for (i, entry) in vector.list.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
            observer.spend(20 + 150 * entry.len() as u64)?;
            let unit = (0..digits).map(|digit| (s + 1 + 2 * digit + (i >> digit & 1), power)).chain([(s, shift(i))]);
            let term = |(c, m): (&F::Element, _)| {
                Ok((c.clone(), monoid.from_powers(vector.ring.monoid.powers(m).chain(unit.clone()))?))
            };
            terms.extend(entry.terms().map(term).collect::<Result<Vec<_>, Overflow>>()?);
        }
        all.list.push(Polynomial::from_terms(&all.ring, terms));
    }
    Ok(all)
}
