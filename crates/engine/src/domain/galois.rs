//! GF(p^k), where every algorithm runs directly.

use sigbasis_arith::{ByteField, Field, GaloisField, LongField, Meter, WordField};
use sigbasis_factor::Factorable;
use sigbasis_matrix::MatrixField;
use sigbasis_modular::with_coefficients;
use sigbasis_planner::{Outcome, Run, algorithms, orders};
use sigbasis_poly::{Monoid, MonomialList, MonomialTable, Observer, Polynomial, Polynomials, Ring};

use super::field::Direct;
use super::flat::Nested;
use super::fractions::Fractions;

/// The extension of a prime field that `field` stands for, unless its elements do not fit the type.
pub(super) fn extension<K: GaloisField + Factorable>(field: &Fractions<K>) -> Option<K> {
    field.ring().field.extension(&coordinates(field, &field.minimal_polynomials()[0]))
}

fn coordinates<K: Factorable>(field: &Fractions<K>, f: &Polynomial<K>) -> Vec<K::Element> {
    let ring = field.ring();
    let mut dense = vec![ring.field.zero(); f.degree(ring) as usize + 1];
    f.terms().for_each(|(c, m)| dense[ring.monoid.degree(m) as usize] = c.clone());
    dense
}

/// `all` over its [`extension`].
pub(super) fn packed<K: GaloisField + Factorable>(extension: &K, all: &Nested<K>) -> Polynomials<K> {
    converted(all, extension.clone(), |c| extension.element(&coordinates(&all.ring.field, &c.numerator)))
}

/// Polynomials over an extension of `prime`, flat.
pub(super) fn unpacked<K: GaloisField + Factorable>(
    prime: &K,
    all: &Polynomials<K>,
    observer: &mut Observer<'_>,
) -> Outcome<K> {
    let (Ring { field, monoid: source }, degree) = (&all.ring, all.ring.field.extension_degree());
    let (count, highest) = (source.variables(), all.degree().saturating_add(degree as u64 - 1));
    let ring = Ring { field: prime.clone(), monoid: Monoid::with_adjoined(count, 1, source.order(), highest) };
    // For each monomial, its products with the powers of the generator. Most polynomials of a basis share them.
    let (mut known, mut products) = (MonomialTable::new(source), MonomialList::new(&ring.monoid));
    let (mut coordinates, mut list) = (Vec::new(), Vec::new());
    for f in &all.list {
        observer.spend((f.len() * (30 + 6 * degree)) as u64)?;
        let mut flat = Polynomial::zero(&ring);
        for (c, m) in f.terms() {
            let first = known.insert(m).index() * degree;
            for e in products.len().saturating_sub(first)..degree {
                products.push(&ring.monoid.from_powers(source.powers(m).chain([(count, e as u64)]))?);
            }
            field.append_coordinates(c, &mut coordinates);
            let nonzero = coordinates.drain(..).enumerate().rev().filter(|(_, c)| !prime.is_zero(c));
            nonzero.for_each(|(e, c)| flat.push(c, &products[first + e]));
        }
        list.push(flat);
    }
    Ok(Polynomials { ring, list })
}

fn converted<F: Field, G: Field>(
    all: &Polynomials<F>,
    field: G,
    image: impl Fn(&F::Element) -> G::Element,
) -> Polynomials<G> {
    with_coefficients(all, field, all.list.iter().map(|f| f.coefficients().iter().map(&image).collect()).collect())
}

fn by_algorithm<F: MatrixField>(system: &Polynomials<F>, algorithm: Option<Direct>, run: &mut Run<'_>) -> Outcome<F> {
    run.note_linear_algebra::<F>();
    match algorithm {
        None if system.has_coprime_leads() => algorithms::interreduce(system, run),
        None => orders::basis(system, run),
        Some(Direct::Ssg(options)) => algorithms::ssg(&algorithms::in_sequence(system, run), 0, options, run),
        Some(Direct::Buchberger) => algorithms::buchberger(&algorithms::in_sequence(system, run), 0, run),
    }
}

/// A type for the fields GF(p^k), with its fastest way to a basis.
pub(super) trait Galois: GaloisField + Factorable + MatrixField {
    /// With no `algorithm`, by the fastest route.
    fn basis(system: &Polynomials<Self>, algorithm: Option<Direct>, run: &mut Run<'_>) -> Outcome<Self> {
        by_algorithm(system, algorithm, run)
    }
}

impl Galois for LongField {}

impl Galois for WordField {
    fn basis(system: &Polynomials<Self>, algorithm: Option<Direct>, run: &mut Run<'_>) -> Outcome<Self> {
        let Some(bytes) = ByteField::new(&system.ring.field) else { return by_algorithm(system, algorithm, run) };
        let basis = by_algorithm(&converted(system, bytes, |&c| c as u8), algorithm, run)?;
        Ok(converted(&basis, system.ring.field.clone(), |&c| c.into()))
    }
}
