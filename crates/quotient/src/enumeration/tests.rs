use fastrand::Rng;
use sigbasis_arith::{SmallPrime, WordPrime};
use sigbasis_poly::Order;
use sigbasis_poly::testing::{ORDERS, fitted, from_terms, textbook_basis};

use super::*;

fn power(x: usize, exponent: u64) -> Vec<u64> {
    (0..4).map(|y| if x == y { exponent } else { 0 }).collect()
}

/// The degree of the field of the values, if the system has domains. Its basis is then checked.
fn checked<F: MatrixField>(system: &Polynomials<F>) -> Option<(usize, bool)> {
    let observer = &mut Observer::default();
    let domains = Domains::of(system, observer).unwrap()?;
    let basis = enumerate(system, &domains, &|_| (), observer).unwrap();
    assert_eq!(basis.list, textbook_basis(system));
    Some((domains.field.extension_degree(), basis.has_unit()))
}

/// In three of four variables: roots of unity or of a random polynomial, and a few binomials.
fn random_system<F: Field>(field: F, seed: u64) -> Polynomials<F> {
    let (rng, absent) = (&mut Rng::with_seed(seed), seed as usize % 4);
    let mut generators = Vec::new();
    for x in (0..4).filter(|&x| x != absent) {
        let degree = rng.u64(1..=4);
        generators.push(match rng.u8(..8) {
            0 => (0..=degree).map(|exponent| (rng.i64(1..4), power(x, exponent))).collect(),
            1..4 => vec![(3, power(x, degree + 1)), (-3, power(x, 1))],
            _ => vec![(1, power(x, degree)), (-1, power(x, 0))],
        });
    }
    for _ in 0..rng.usize(..4) {
        let mut term = |c| (c, (0..4).map(|x| if x == absent { 0 } else { rng.u64(..3) }).collect());
        generators.push(vec![term(1), term(if seed.is_multiple_of(3) { 1 } else { -1 })]);
    }
    from_terms(field, 4, fitted(ORDERS[seed as usize % 6], 4), &generators)
}

#[test]
fn the_points_give_the_textbook_basis_in_any_order_and_extension() {
    let mut kinds = std::collections::BTreeSet::new();
    for seed in 0..900 {
        let prime = [2, 5, 7, 11, 32003, 2_147_483_647, 13][seed as usize % 7];
        kinds.extend(checked(&random_system(SmallPrime::new(prime).unwrap(), seed)));
    }
    assert_eq!(kinds.len(), 6);
    let large = WordPrime::new(&(u64::MAX - 58).into()).unwrap();
    assert!((0..40).filter_map(|seed| checked(&random_system(large, seed))).count() > 5);
}

#[test]
fn a_repeated_root_or_a_free_variable_leaves_no_domains() {
    let system = |generators: &[_]| from_terms(SmallPrime::new(7).unwrap(), 4, Order::Grevlex, generators);
    let idempotent = vec![(1, power(0, 2)), (-1, power(0, 1))];
    assert!(checked(&system(std::slice::from_ref(&idempotent))).is_some());
    assert!(checked(&system(&[idempotent.clone(), vec![(1, power(1, 2))]])).is_none());
    assert!(checked(&system(&[idempotent, vec![(1, power(0, 2)), (1, power(1, 1))]])).is_none());
}
