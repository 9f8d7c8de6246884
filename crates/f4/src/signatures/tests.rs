use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use sigbasis_arith::SmallPrime;
use sigbasis_poly::testing::{from_terms, larger_systems, random_systems};
use sigbasis_poly::{Order, Progress};

use super::*;
use crate::{LinearAlgebra, f4, f4_after};

fn systems() -> impl Iterator<Item = Polynomials<SmallPrime>> {
    random_systems(1500).chain(larger_systems(12)).filter(|system| system.ring.monoid.is_graded())
}

#[test]
fn signatures_give_the_basis_and_the_same_counts_on_any_threads() {
    let pools = [1, 3].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    for system in systems() {
        let [one, three] = pools.each_ref().map(|pool| {
            let mut observer = Observer::default();
            let basis = pool.install(|| signature_f4(&system, &HandOver::default(), &mut observer));
            assert_eq!(basis, f4(&system, &mut Observer::default()));
            assert_eq!(observer.counters.pairs_made, observer.counters.pairs_settled());
            (observer.work, observer.counters)
        });
        assert_eq!(one, three);
    }
}

#[test]
fn f4_can_take_over_after_any_round() {
    let mut after_falls = 0;
    for system in systems() {
        let expected = f4(&system, &mut Observer::default());
        for last in 0.. {
            let (rounds, hand_over) = (AtomicU64::new(0), HandOver::default());
            let (count, stop) = (|_: &Progress| _ = rounds.fetch_add(1, Relaxed), || rounds.load(Relaxed) >= last);
            let mut first = Observer { on_progress: Some(&count), should_stop: Some(&stop), ..Observer::default() };
            if signature_f4(&system, &hand_over, &mut first).is_ok() {
                break;
            }
            let mut second = Observer::default();
            assert_eq!(f4_after(&system, &hand_over, LinearAlgebra::Exact, &mut second), expected);
            assert_eq!(second.counters.pairs_made, second.counters.pairs_settled());
            after_falls += usize::from(first.evidence.fallen > 0);
        }
    }
    assert!(after_falls > 100);
}

#[test]
fn most_reductions_to_zero_are_spared_on_dense_quadrics() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let product = |k: usize| (0..8).map(|x| u64::from(x == k / 9) + u64::from(x == k % 9)).collect();
    let quadrics: Vec<_> = (0..8).map(|_| (0..81).map(|k| (rng.i64(..), product(k))).collect()).collect();
    let system = from_terms(SmallPrime::new(65521).unwrap(), 8, Order::Grevlex, &quadrics);
    let (mut with, mut without) = (Observer::default(), Observer::default());
    assert_eq!(signature_f4(&system, &HandOver::default(), &mut with), f4(&system, &mut without));
    let zeros = [with, without].map(|observer| observer.counters.zero_reductions);
    assert!(2 * zeros[0] < zeros[1], "{zeros:?}");
}
