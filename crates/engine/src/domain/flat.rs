//! Between polynomials over a [`Fractions`] and *flat* ones, over the prime field, whose last variables are the names in
//! the coefficients: the algebraic numbers, and then the parameters.

use sigbasis_arith::Meter;
use sigbasis_factor::Factorable;
use sigbasis_poly::{
    Adjoined, AnyPolynomials, Interrupt, Monoid, MonomialBuf, Observer, Order, Overflow, Polynomial, Polynomials,
    Reducers, Ring, interreduce, sort_by,
};

use super::fractions::{Fraction, Fractions};

/// What a term costs either way.
const TERM_WORK: u64 = 150;

/// Polynomials whose coefficients are elements of the whole field.
pub(super) type Nested<K> = Polynomials<Fractions<K>>;

/// The same polynomials over the type of field that gcds are compiled for.
pub(super) fn import<F: Factorable>(all: &Polynomials<F>) -> Polynomials<F::Working> {
    let Ring { field, monoid } = &all.ring;
    let list = all.list.iter().map(|f| field.import(f).into_owned()).collect();
    Polynomials { ring: Ring { field: field.working().0, monoid: monoid.clone() }, list }
}

/// Undoes [`import`], into the field of `like`.
pub(super) fn export<F: Factorable>(like: &Polynomials<F>, all: Polynomials<F::Working>) -> Polynomials<F> {
    let field = &like.ring.field;
    Polynomials {
        ring: Ring { field: field.clone(), monoid: all.ring.monoid },
        list: all.list.into_iter().map(|f| field.export(f)).collect(),
    }
}

/// From the number of a name among the flat ones to that in the ring of a [`Fractions`], and back.
fn mirrored(name: usize, numbers: usize) -> usize {
    if name < numbers { numbers - 1 - name } else { name }
}

/// The field of coefficients for `like`, with room for what a computation makes of its degrees.
pub(super) fn field_of<F>(adjoined: &Adjoined, like: &Polynomials<F>) -> Result<Fractions<F::Working>, Overflow>
where
    F: Factorable<Working: Factorable>,
{
    let minimal = adjoined.minimal_polynomials.as_ref().map(|all| import(all.over::<F>()));
    let degree = like.total_degree().max(minimal.as_ref().map_or(0, Polynomials::total_degree));
    let order = if minimal.is_some() { Order::Lex } else { Order::Grevlex };
    let monoid =
        Monoid::new(adjoined.names(), order, degree.saturating_add(1).saturating_pow(2).saturating_mul(1 << 10));
    let (ring, mut list) = (Ring { field: like.ring.field.working().0, monoid }, Vec::new());
    if let Some(all) = &minimal {
        for f in all.list.iter().rev() {
            list.push(f.renumbered(&all.ring, &ring, &|name| Some(mirrored(name, all.list.len())))?.monic(&ring));
        }
    }
    Ok(Fractions::new(ring, list))
}

/// `flat` over `field`, in this order on the variables.
pub(super) fn nested<K: Factorable>(
    field: &Fractions<K>,
    flat: &Polynomials<K>,
    order: Order,
    observer: &mut Observer<'_>,
) -> Result<Nested<K>, Interrupt> {
    let (inner, source) = (field.ring(), &flat.ring.monoid);
    let (count, numbers) = (source.variables() - inner.monoid.variables(), field.minimal_polynomials().len());
    let ring = Ring { field: field.clone(), monoid: Monoid::new(count, order, flat.total_degree()) };
    let mut list = Vec::with_capacity(flat.list.len());
    for f in &flat.list {
        observer.spend(TERM_WORK * f.len() as u64)?;
        let mut terms = Vec::with_capacity(f.len());
        for (c, m) in f.terms() {
            let names = source.powers(m).filter_map(|(x, e)| Some((mirrored(x.checked_sub(count)?, numbers), e)));
            terms.push((
                ring.monoid.from_powers(source.powers(m).filter(|&(x, _)| x < count))?,
                (c.clone(), inner.monoid.from_powers(names)?),
            ));
        }
        sort_by(&mut terms, |a, b| b.0.cmp(&a.0));
        let mut whole = Polynomial::zero(&ring);
        for alike in terms.chunk_by(|a, b| a.0 == b.0) {
            let c = field
                .reduced(Polynomial::from_terms(inner, alike.iter().map(|term| term.1.clone()).collect()), observer)?;
            if !c.is_zero() {
                whole.push(c.into(), &alike[0].0);
            }
        }
        list.push(whole);
    }
    Ok(Polynomials { ring, list })
}

/// Undoes [`nested`]. No coefficient has a denominator.
pub(super) fn flattened<K: Factorable>(
    all: &Nested<K>,
    observer: &mut Observer<'_>,
) -> Result<Polynomials<K>, Interrupt> {
    let Ring { field, monoid: outer } = &all.ring;
    field.check()?;
    let (inner, count, numbers) = (field.ring(), outer.variables(), field.minimal_polynomials().len());
    let degree =
        all.list.iter().flat_map(Polynomial::coefficients).map(|c| c.numerator.total_degree(inner)).max().unwrap_or(0);
    let monoid = Monoid::with_adjoined(count, inner.monoid.variables(), outer.order(), degree + all.total_degree());
    let (ring, mut list) = (Ring { field: inner.field.clone(), monoid }, Vec::with_capacity(all.list.len()));
    for f in &all.list {
        let mut terms: Vec<(_, MonomialBuf)> = Vec::new();
        for (Fraction { numerator, denominator }, m) in f.terms() {
            debug_assert!(denominator.is_none());
            observer.spend(TERM_WORK * numerator.len() as u64)?;
            for (c, names) in numerator.terms() {
                let names = inner.monoid.powers(names).map(|(x, e)| (count + mirrored(x, numbers), e));
                terms.push((c.clone(), ring.monoid.from_powers(outer.powers(m).chain(names))?));
            }
        }
        list.push(Polynomial::from_terms(&ring, terms));
    }
    Ok(Polynomials { ring, list })
}

/// Each polynomial times the least common denominator of its coefficients, and those denominators.
pub(super) fn cleared<K: Factorable>(
    all: &Nested<K>,
    observer: &mut Observer<'_>,
) -> Result<[Nested<K>; 2], Interrupt> {
    let (mut multiples, mut denominators) = (Vec::new(), Vec::new());
    for f in &all.list {
        let (common, coefficients) = all.ring.field.cleared(f.coefficients(), observer)?;
        multiples
            .push(Polynomial::from_sorted(f.monomials().clone(), coefficients.into_iter().map(Into::into).collect()));
        denominators.push(Polynomial::from_terms(&all.ring, vec![(common.into(), all.ring.monoid.one().to_owned())]));
    }
    Ok([all.with(multiples), all.with(denominators)])
}

/// A monic basis as it is shown: with parameters, each element has coprime coefficients and no denominator.
pub(super) fn shown<K: Factorable>(
    basis: &Nested<K>,
    observer: &mut Observer<'_>,
) -> Result<Polynomials<K>, Interrupt> {
    let field = &basis.ring.field;
    if field.ring().monoid.variables() == field.minimal_polynomials().len() {
        return flattened(basis, observer);
    }
    let [multiples, _] = cleared(basis, observer)?;
    normalised(field, flattened(&multiples, observer)?, observer)
}

/// Flat polynomials made monic, or over the rationals primitive.
pub(super) fn normalised<K: Factorable>(
    field: &Fractions<K>,
    Polynomials { ring, list }: Polynomials<K>,
    observer: &mut Observer<'_>,
) -> Result<Polynomials<K>, Interrupt> {
    let normalise = |f: Polynomial<K>, observer: &mut Observer<'_>| {
        observer.spend(f.coefficients().iter().map(|c| ring.field.product_work(c, c, c)).sum())?;
        Ok(field.factoriser().normalise(&f, &ring).1)
    };
    Ok(Polynomials { list: observer.batch(list, 1, normalise)?, ring })
}

/// `all` over the whole field.
pub(super) fn opened<F: Factorable<Working: Factorable>>(
    adjoined: &Adjoined,
    all: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Nested<F::Working>, Interrupt> {
    nested(&field_of(adjoined, all)?, &import(all), all.ring.monoid.order(), observer)
}

/// Two lists in one ring over the whole field.
pub(super) fn opened_both<F: Factorable<Working: Factorable>>(
    adjoined: &Adjoined,
    first: &Polynomials<F>,
    second: &AnyPolynomials,
    observer: &mut Observer<'_>,
) -> Result<[Nested<F::Working>; 2], Interrupt> {
    let mut all = opened(adjoined, &first.joined(second.over())?, observer)?;
    let rest = all.list.split_off(first.list.len());
    let rest = all.with(rest);
    Ok([all, rest])
}

/// The remainders, by terms.
pub(super) fn remainders<K: Factorable>(
    divisors: &Nested<K>,
    dividends: &Nested<K>,
    observer: &mut Observer<'_>,
) -> Result<Nested<K>, Interrupt> {
    let divide = |all: &Nested<K>, observer: &mut Observer<'_>| {
        let (divisors, dividends) = all.list.split_at(divisors.list.len());
        let reducers = Reducers::new(&all.ring, divisors.iter().cloned());
        dividends.iter().map(|f| reducers.remainder(f, observer)).collect()
    };
    let found = observer.aside(|observer| divisors.joined(dividends)?.compute_polynomials(observer, divide))?;
    found.ring.field.check().map(|()| found)
}

/// The reduced basis, by terms.
pub(super) fn interreduced<K: Factorable>(
    basis: &Nested<K>,
    observer: &mut Observer<'_>,
) -> Result<Nested<K>, Interrupt> {
    let reduce =
        |basis: &Nested<K>, observer: &mut Observer<'_>| interreduce(&basis.ring, basis.list.clone(), observer);
    observer.aside(|observer| basis.compute_polynomials(observer, reduce))
}
