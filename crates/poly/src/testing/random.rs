//! Small seeded systems.

use sigbasis_arith::{Field, SmallPrime};

use crate::{Monoid, Order, Polynomial, Polynomials, Ring, orders};

/// One order of each kind. A monoid fits the lists to any number of variables.
pub const ORDERS: [Order; 6] = [
    Order::Grevlex,
    Order::Grlex,
    Order::Lex,
    Order::Elimination(2),
    Order::Weights(&[2, 3, 1, 6]),
    Order::Blocks(&[1, 1, 9, 2, 20]),
];

/// One of [`ORDERS`], with its list fitted to so many variables as a monoid fits it.
pub fn fitted(order: Order, variables: usize) -> Order {
    match order {
        Order::Weights(weights) => {
            Order::weights(&weights.iter().copied().chain(std::iter::repeat(1)).take(variables).collect::<Vec<_>>())
        }
        Order::Blocks(_) => Order::blocks(&orders::block_sizes(&orders::block_ends(order, variables))),
        _ => order,
    }
}

/// Polynomials given as lists of `(coefficient, exponents)`, with room for degrees in the thousands.
pub fn from_terms<F: Field>(
    field: F,
    variables: usize,
    order: Order,
    terms: &[Vec<(i64, Vec<u64>)>],
) -> Polynomials<F> {
    let ring = Ring { field, monoid: Monoid::new(variables, order, 1 << 14) };
    let term = |(c, exponents): &(i64, Vec<u64>)| {
        let monomial = ring.monoid.from_exponents(exponents.iter().copied()).expect("test degrees are small");
        (ring.field.integer(&(*c).into()), monomial)
    };
    let list = terms.iter().map(|p| Polynomial::from_terms(&ring, p.iter().map(term).collect())).collect();
    Polynomials { ring, list }
}

/// A system that any algorithm solves at once. Over the seeds it is homogeneous or not, under- or overdetermined,
/// the unit ideal or a proper one, and it may hold zero or a repeated generator.
pub fn random_system<F: Field>(field: F, order: Order, seed: u64) -> Polynomials<F> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let is_easy = matches!(order, Order::Grevlex | Order::Grlex) && field.characteristic().bits() > 0;
    let variables = rng.usize(2..=if is_easy { 4 } else { 3 });
    let top = if variables == 2 || (is_easy && variables == 3) { 3 } else { 2 };
    let (is_homogeneous, lowest) = (rng.u8(..4) == 0, rng.usize(0..2));
    let mut terms: Vec<Vec<_>> = Vec::new();
    for _ in 0..rng.usize(variables - 1..=variables + 1) {
        let degree = rng.usize(2..=top);
        let polynomial = (0..rng.usize(1..=5)).map(|_| {
            let mut exponents = vec![0; variables];
            let degree = if is_homogeneous || rng.bool() { degree } else { rng.usize(lowest..=degree) };
            (0..degree).for_each(|_| exponents[rng.usize(..variables)] += 1);
            (rng.i64(-9..=9), exponents)
        });
        terms.push(polynomial.collect());
    }
    if rng.u8(..8) == 0 {
        terms.push(terms[0].clone());
    }
    from_terms(field, variables, order, &terms)
}

/// `count` systems, which go through the orders and through primes from 2 to 2^31 - 1.
pub fn random_systems(count: usize) -> impl Iterator<Item = Polynomials<SmallPrime>> {
    (0..count).map(|i| random_system(prime_field(i), ORDERS[i % ORDERS.len()], i as u64))
}

/// `count` systems of 5 or 6 quadrics in grevlex, from sparse to dense, whose matrices take many blocks.
pub fn larger_systems(count: usize) -> impl Iterator<Item = Polynomials<SmallPrime>> {
    (0..count).map(|i| {
        let mut rng = fastrand::Rng::with_seed(i as u64);
        let (variables, length) = (6, [4, 6, 10, 40][i % 4]);
        let mut term = || {
            // The last place stands for the factor 1.
            let mut exponents = vec![0; variables + 1];
            (0..2).for_each(|_| exponents[rng.usize(..=variables)] += 1);
            exponents.pop();
            (rng.i64(..), exponents)
        };
        let terms: Vec<Vec<_>> = (0..variables - i / 4 % 2).map(|_| (0..length).map(|_| term()).collect()).collect();
        from_terms(prime_field(i), variables, Order::Grevlex, &terms)
    })
}

fn prime_field(i: usize) -> SmallPrime {
    const PRIMES: [u32; 7] = [2, 3, 101, 32003, 65537, 1_518_500_279, 2_147_483_647];
    SmallPrime::new(PRIMES[i % PRIMES.len()]).expect("the primes are below 2^31")
}
