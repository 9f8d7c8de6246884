//! Inputs, and answers from code that the library does not use.

use sigbasis::{BigInt, Coefficient, Order, Polynomial, ReadOptions, Ring, System};
use sigbasis_arith::PrimeField;
use sigbasis_poly::testing::{ORDERS, fitted, random_system, textbook_basis};
use sigbasis_poly::{AnyPolynomials, Monoid, Polynomials, over_any_field};

/// The rationals, tiny primes, and the primes on both sides of each change of representation.
pub(crate) fn characteristics() -> Vec<BigInt> {
    let edges = [(15, -19), (15, 3), (31, -1), (31, 11), (64, -59), (64, 13), (256, -189), (256, 297)];
    [0, 2, 3]
        .map(BigInt::from)
        .into_iter()
        .chain(edges.map(|(bits, offset)| (BigInt::from(1) << bits) + offset))
        .collect()
}

fn exported<F: PrimeField>(
    ring: &Ring,
    source: &sigbasis_poly::Ring<F>,
    list: &[sigbasis_poly::Polynomial<F>],
) -> System {
    let term = |(c, m)| {
        let (numerator, denominator) = source.field.to_rational(c).into_raw();
        (Coefficient::fraction(numerator, denominator).unwrap(), source.monoid.exponents(m).collect::<Vec<_>>())
    };
    System::from_terms(ring, list.iter().map(|p| p.terms().map(term))).unwrap()
}

/// `rounds` seeded systems for each field and order, each with its basis by the textbook algorithm.
pub(crate) fn solved_systems(rounds: usize) -> impl Iterator<Item = (System, System)> {
    let rings: Vec<_> = characteristics().into_iter().flat_map(|p| ORDERS.map(|order| (p.clone(), order))).collect();
    let count = rounds * rings.len();
    rings.into_iter().cycle().take(count).zip(0..).map(|((p, order), seed)| {
        let empty = AnyPolynomials::empty(p.magnitude(), Monoid::new(1, order, 1)).unwrap();
        over_any_field!(empty, |Polynomials { ring, .. }| {
            let system = random_system(ring.field, order, seed);
            let count = system.ring.monoid.variables();
            let ring = Ring::new(["x", "y", "z", "u", "v"][..count].to_vec(), p, fitted(order, count)).unwrap();
            (exported(&ring, &system.ring, &system.list), exported(&ring, &system.ring, &textbook_basis(&system)))
        })
    })
}

pub(crate) fn family(name: &str, characteristic: u64, order: Order) -> System {
    System::family(name, &ReadOptions::new().characteristic(characteristic).order(order)).unwrap()
}

/// A system in x, y and z.
pub(crate) fn xyz(characteristic: u64, order: Order, polynomials: &[&str]) -> System {
    Ring::new(["x", "y", "z"], characteristic, order).unwrap().system(polynomials).unwrap()
}

/// The sum of the products, multiplied out by the parser.
pub(crate) fn combination(factors: &System, of: &System) -> Polynomial {
    let products: Vec<_> = factors.polynomials().zip(of.polynomials()).map(|(a, f)| format!("({a})*({f})")).collect();
    of.ring().polynomial(&products.join("+")).unwrap()
}
