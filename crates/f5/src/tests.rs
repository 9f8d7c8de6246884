use sigbasis_arith::{Field, Rationals, SmallPrime};
use sigbasis_poly::testing::{ORDERS, from_terms, random_system, random_systems, textbook_basis};
use sigbasis_poly::{Counters, Interrupt, Observer, Order, Polynomials};

use crate::{f5, f5c};

/// The counters of F5 and of F5C, once both have given the right basis and settled every pair.
fn check<F: Field>(system: &Polynomials<F>) -> [Counters; 2] {
    let expected = textbook_basis(system);
    [f5, f5c].map(|algorithm| {
        let mut observer = Observer::default();
        assert_eq!(algorithm(system, &mut observer).as_ref(), Ok(&expected), "{system:?}");
        assert_eq!(observer.counters.pairs_made, observer.counters.pairs_settled());
        observer.counters
    })
}

/// The example of Faugère's paper: yz³ - x²t², xz² - y²t, x²y - z²t, which he adds from the last to the first.
fn faugeres_example() -> Polynomials<Rationals> {
    let binomials = [([2, 1, 0, 0], [0, 0, 2, 1]), ([1, 0, 2, 0], [0, 2, 0, 1]), ([0, 1, 3, 0], [2, 0, 0, 2])];
    from_terms(Rationals, 4, Order::Grevlex, &binomials.map(|(a, b)| vec![(1, a.to_vec()), (-1, b.to_vec())]))
}

#[test]
fn the_basis_is_the_textbook_one_over_prime_fields() {
    random_systems(400).for_each(|system| _ = check(&system));
}

#[test]
fn the_basis_is_the_textbook_one_over_the_rationals() {
    (0..80).for_each(|seed| _ = check(&random_system(Rationals, ORDERS[seed % ORDERS.len()], seed as u64)));
}

#[test]
fn faugeres_example_gives_ten_polynomials_and_no_zero_reduction() {
    let [counters, _] = check(&faugeres_example());
    assert_eq!((counters.raw_basis_size, counters.zero_reductions), (10, 0));
    assert!(counters.pairs_syzygy > 0 && counters.pairs_rewritten > 0);
}

#[test]
fn a_power_of_the_homogenizing_variable_ends_the_run() {
    let terms =
        [vec![(1, vec![1, 1]), (-1, vec![0, 0])], vec![(1, vec![2, 0])], vec![(1, vec![0, 9]), (1, vec![9, 0])]];
    let system = from_terms(SmallPrime::new(7).unwrap(), 2, Order::Grlex, &terms);
    assert!(check(&system).iter().all(|counters| counters.top_degree < 9));
}

#[test]
fn a_run_can_be_cancelled() {
    let mut observer = Observer { should_stop: Some(&|| true), ..Observer::default() };
    assert_eq!(f5(&faugeres_example(), &mut observer), Err(Interrupt::Cancelled));
}
