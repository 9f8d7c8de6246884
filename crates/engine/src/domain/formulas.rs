//! The solutions of a system over any field, in terms of one root of a polynomial.
//!
//! A lex basis has that shape if the ideal is radical and its last variable separates the solutions. Until it has, the
//! last variable's eliminant is made squarefree, or a new last variable is added for another linear form. As many forms
//! as there are variables make the ideal radical (Seidenberg 1974).

use std::ops::Range;

use sigbasis_arith::Field;
use sigbasis_factor::Factorable;
use sigbasis_planner::Run;
use sigbasis_poly::{
    AnyPolynomials, Interrupt, Monoid, Observer, Order, Polynomial, Polynomials, Ring, over_any_field,
};

use super::field::Domain;
use super::flat::{Nested, cleared, export, flattened, import, nested, shown};
use super::flat::{opened, remainders};
use super::fractions::{Fraction, Fractions};
use crate::algorithms::Method;

/// Beyond one for each variable, so many forms are tried.
const SPARE_FORMS: usize = 6;

/// The solutions that belong to the roots `t` of one polynomial. All its polynomials are flat, with `t` for their variable.
#[derive(Clone, Debug)]
pub struct Branch<P = AnyPolynomials> {
    /// Of degree 1, `t` does not occur in the rest. Of degree 2, it has no linear term unless the characteristic is 2.
    pub polynomial: P,
    /// One for each variable.
    pub numerators: P,
    /// Beside those, in the parameters alone.
    pub denominators: P,
}

type Basis<'a, K> = &'a dyn Fn(&Nested<K>, &mut Run<'_>) -> Result<Nested<K>, Interrupt>;

impl Domain<'_> {
    /// The solutions of a lex `basis` that has finitely many and at least one, unless no form separates them.
    pub fn branches(
        self,
        basis: &AnyPolynomials,
        method: Method<'_>,
        run: &mut Run<'_>,
    ) -> Result<Option<Vec<Branch>>, Interrupt> {
        over_any_field!(basis, |flat| {
            let exported = |Branch { polynomial, numerators, denominators }| {
                let [polynomial, numerators, denominators] =
                    [polynomial, numerators, denominators].map(|all| export(flat, all).into());
                Branch { polynomial, numerators, denominators }
            };
            let found = branches(opened(self.0, flat, &mut run.observer)?, &basis_by(flat, method), run)?;
            Ok(found.map(|found| found.into_iter().map(exported).collect()))
        })
    }
}

/// `method` in lex, for polynomials over the prime field of `like`.
pub(super) fn basis_by<'a, F>(
    like: &'a Polynomials<F>,
    method: Method<'a>,
) -> impl Fn(&Nested<F::Working>, &mut Run<'_>) -> Result<Nested<F::Working>, Interrupt> + 'a
where
    F: Factorable<Working: Factorable>,
    AnyPolynomials: From<Polynomials<F>>,
{
    move |system, run| {
        let [system, _] = cleared(system, &mut run.observer)?;
        let basis = method.basis(&export(like, flattened(&system, &mut run.observer)?).into(), run)?;
        nested(&system.ring.field, &import(basis.over_like(like)), Order::Lex, &mut run.observer)
    }
}

/// The eliminant of a basis [`in_shape`], and some of the variables as polynomials, both in its last variable alone.
pub(super) fn univariate<K: Factorable>(
    shape: &Nested<K>,
    variables: Range<usize>,
) -> Result<(Nested<K>, Nested<K>), Interrupt> {
    let (Ring { field, monoid }, mut values) = (&shape.ring, Vec::new());
    let (line, last) =
        (Ring { field: field.clone(), monoid: Monoid::new(1, Order::Lex, shape.degree()) }, monoid.variables() - 1);
    let in_t = |f: &Polynomial<_>| f.renumbered(&shape.ring, &line, &|x| (x == last).then_some(0));
    for x in variables {
        let variable = Polynomial::from_terms(&shape.ring, vec![(field.one(), monoid.from_powers([(x, 1)])?)]);
        values.push(in_t(&if x == last {
            variable
        } else {
            variable.difference(&shape.list[last - x].clone().monic(&shape.ring), &shape.ring)
        })?);
    }
    let eliminant = Polynomials { list: vec![in_t(&shape.list[0])?], ring: line };
    let values = eliminant.with(values);
    Ok((eliminant, values))
}

fn branches<K: Factorable>(
    basis: Nested<K>,
    basis_of: Basis<'_, K>,
    run: &mut Run<'_>,
) -> Result<Option<Vec<Branch<Polynomials<K>>>>, Interrupt> {
    let (field, variables) = (basis.ring.field.clone(), basis.ring.monoid.variables());
    let Some(shape) = in_shape(basis, basis_of, run)? else { return Ok(None) };
    let ((eliminant, values), observer) = (univariate(&shape, 0..variables)?, &mut run.observer);
    let (eliminant, mut found) = (shown(&eliminant, observer)?, Vec::new());
    for (factor, _) in field.factoriser().factor(&eliminant.list[0], &eliminant.ring, observer)?.factors {
        let mut factor = nested(&field, &eliminant.with(vec![factor]), Order::Lex, observer)?
            .into_repacked(values.ring.monoid.clone())?;
        if factor.degree() == 0 {
            continue;
        }
        let mut values = remainders(&factor, &values, observer)?;
        if factor.degree() == 2 && field.characteristic() != 2u8.into() {
            complete_the_square(&mut factor, &mut values, observer)?;
        }
        let [numerators, denominators] = cleared(&values, observer)?;
        let [numerators, denominators] =
            in_integers(&field, flattened(&numerators, observer)?, flattened(&denominators, observer)?)?;
        found.push(Branch { polynomial: flattened(&factor, observer)?, numerators, denominators });
    }
    Ok(Some(found))
}

/// Fractions whose numerators are multiples of normalised polynomials by integers, if the field is Q.
fn in_integers<K: Factorable>(
    field: &Fractions<K>,
    numerators: Polynomials<K>,
    denominators: Polynomials<K>,
) -> Result<[Polynomials<K>; 2], Interrupt> {
    let (mut all, count) = (numerators.joined(&denominators)?, numerators.list.len());
    for i in 0..count {
        // Both parts as one polynomial, whose constant factor then is theirs.
        let both = [&all.list[count + i], &all.list[i]].into_iter().flat_map(Polynomial::coefficients);
        let line =
            Ring { field: all.ring.field.clone(), monoid: Monoid::new(1, Order::Lex, both.clone().count() as u64) };
        let terms = both
            .clone()
            .zip((0..both.count() as u64).rev())
            .map(|(c, e)| Ok((c.clone(), line.monoid.from_exponents([e])?)));
        let (_, scaled) = field
            .factoriser()
            .normalise(&Polynomial::from_terms(&line, terms.collect::<Result<_, Interrupt>>()?), &line);
        let (bottom, top) = scaled.coefficients().split_at(all.list[count + i].len());
        for (at, coefficients) in [(i, top), (count + i, bottom)] {
            all.list[at] = Polynomial::from_sorted(all.list[at].monomials().clone(), coefficients.to_vec());
        }
    }
    let rest = all.list.split_off(count);
    let rest = all.with(rest);
    Ok([all, rest])
}

/// A lex basis of the radical, with one element for each variable, which may have further ones for linear forms.
pub(super) fn in_shape<K: Factorable>(
    mut basis: Nested<K>,
    basis_of: Basis<'_, K>,
    run: &mut Run<'_>,
) -> Result<Option<Nested<K>>, Interrupt> {
    let (field, variables) = (basis.ring.field.clone(), basis.ring.monoid.variables());
    for attempt in 1..=variables + SPARE_FORMS {
        let last = basis.ring.monoid.variables() - 1;
        let line = Ring { field: field.clone(), monoid: Monoid::new(1, Order::Lex, basis.degree()) };
        let eliminant = basis.list[0].renumbered(&basis.ring, &line, &|_| Some(0))?;
        let pair = Polynomials { list: vec![eliminant.derivative(0, &line)?, eliminant], ring: line };
        let repeated = basis_of(&pair, run)?.into_repacked(pair.ring.monoid.clone())?;
        if repeated.degree() > 0 {
            // The quotient lacks each root whose multiplicity the characteristic divides.
            if field.characteristic() != 0u8.into() && field.characteristic() <= pair.degree().into() {
                return Ok(None);
            }
            let scale = field.inverse(&repeated.list[0].coefficients()[0]);
            let squarefree = pair.list[1].exact_quotient(
                &repeated.list[0],
                &pair.ring,
                &|c| Some(field.mul(c, &scale)),
                &mut run.observer,
            )?;
            basis.list[0] = squarefree.expect("a gcd divides").renumbered(&pair.ring, &basis.ring, &|_| Some(last))?;
            basis = basis_of(&basis, run)?;
        }
        if basis.list.len() == last + 1 && basis.list[1..].iter().all(|g| basis.ring.monoid.degree(g.lead()) == 1) {
            return Ok(Some(basis));
        }
        basis = basis.repacked(Monoid::new(last + 2, Order::Lex, basis.degree()))?;
        let (monoid, base) = (&basis.ring.monoid, field.integer(&attempt.into()));
        let mut terms = vec![(field.neg(&field.one()), monoid.from_powers([(last + 1, 1)])?)];
        for x in 0..variables {
            terms.push((field.pow(&base, (variables - 1 - x) as u64), monoid.from_powers([(x, 1)])?));
        }
        basis.list.push(Polynomial::from_terms(&basis.ring, terms));
        basis = basis_of(&basis, run)?;
    }
    Ok(None)
}

/// Changes `t` so that the quadratic `factor` is `t^2` minus a polynomial with no square factor in the parameters.
fn complete_the_square<K: Factorable>(
    factor: &mut Nested<K>,
    values: &mut Nested<K>,
    observer: &mut Observer<'_>,
) -> Result<(), Interrupt> {
    let Ring { field, monoid } = &factor.ring;
    let coefficient = |f: &Polynomial<_>, e: u64| {
        f.terms().find(|(_, m)| monoid.degree(m) == e).map_or_else(|| field.zero(), |(c, _)| Fraction::clone(c))
    };
    let ([c, b, a], inner) = ([0, 1, 2].map(|e| coefficient(&factor.list[0], e)), field.ring());
    let twice_a = field.add(&a, &a);
    let discriminant = field.sub(&field.mul(&b, &b), &field.mul(&twice_a, &field.add(&c, &c)));
    let parts = field.factoriser().squarefree(&discriminant.numerator, inner, observer)?;
    let mut root = field.one();
    let mut unit = parts.unit;
    for (part, exponent) in parts.factors {
        root = field.mul(&root, &field.pow(&part.into(), exponent / 2));
    }
    // Small squares leave the constant too, as long as it stays a whole multiple of a normalised polynomial.
    for n in (2..SMALL_ROOTS).filter(|_| field.characteristic() == 0u8.into()).map(|n| inner.field.integer(&n.into())) {
        let smaller = |unit: &K::Element| {
            Some(inner.field.mul(unit, &inner.field.inverse(&inner.field.mul(&n, &n)))).filter(|c| is_integer(field, c))
        };
        while let Some(rest) = smaller(&unit) {
            (unit, root) = (
                rest,
                field.mul(
                    &root,
                    &Polynomial::from_terms(inner, vec![(n.clone(), inner.monoid.one().to_owned())]).into(),
                ),
            );
        }
    }
    let (radicand, scale) =
        (field.mul(&discriminant, &field.inverse(&field.mul(&root, &root))), field.inverse(&twice_a));
    let polynomial = |low: Fraction<K>, high: Fraction<K>, e: u64| {
        Ok::<_, Interrupt>(Polynomial::from_terms(
            &factor.ring,
            vec![(high, monoid.from_exponents([e])?), (low, monoid.one().to_owned())],
        ))
    };
    for value in &mut values.list {
        let slope = field.mul(&coefficient(value, 1), &scale);
        *value = polynomial(field.sub(&coefficient(value, 0), &field.mul(&slope, &b)), field.mul(&slope, &root), 1)?;
    }
    factor.list = vec![polynomial(field.neg(&radicand), field.one(), 2)?];
    Ok(())
}

/// The squares of numbers below this are taken out of a square root.
const SMALL_ROOTS: u32 = 100;

/// Over the rationals, `t + c` is normalised exactly if `c` is an integer.
fn is_integer<K: Factorable>(field: &Fractions<K>, c: &K::Element) -> bool {
    let ring = field.ring();
    let t = ring.monoid.from_powers([(0, 1)]).expect("degree 1 fits");
    let f = Polynomial::from_terms(ring, vec![(ring.field.one(), t), (c.clone(), ring.monoid.one().to_owned())]);
    field.factoriser().normalise(&f, ring).0 == ring.field.one()
}
