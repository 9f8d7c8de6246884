//! Threads, progress and cancellation.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use sigbasis::{Algorithm, Basis, Error, Options, Order, Polynomial, Ring, System};

use crate::systems::family;

#[test]
fn the_number_of_threads_changes_neither_basis_nor_counters() {
    for system in [family("katsura-8", 32003, Order::Lex), family("cyclic-6", 0, Order::Grevlex)] {
        let [one, many] = [1, 5].map(|threads| system.basis_with(&Options::new().threads(threads)).unwrap());
        let record = |basis: &Basis| {
            let statistics = basis.statistics().clone();
            (statistics.route, statistics.primes, statistics.counters)
        };
        assert_eq!((&one, record(&one)), (&many, record(&many)));
        assert_eq!((one.statistics().threads, many.statistics().threads), (1, 5));
    }
}

#[test]
fn many_threads_can_share_a_system_and_options() {
    fn is_shareable<T: Send + Sync + 'static>() {}
    is_shareable::<(System, Basis, Polynomial, Ring, Options, Error)>();

    let (system, options) = (family("katsura-5", 0, Order::Lex), Options::new());
    let expected = system.basis();
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| assert_eq!(system.basis_with(&options), expected));
        }
    });
}

#[test]
fn the_rounds_reported_add_up_to_the_counters() {
    for &algorithm in Algorithm::ALL.iter().filter(|&&algorithm| algorithm != Algorithm::Auto) {
        let rounds = Arc::new(Mutex::new(Vec::new()));
        let log = Arc::clone(&rounds);
        let options =
            Options::new().algorithm(algorithm).on_progress(move |round| log.lock().unwrap().push(round.clone()));
        let basis = family("cyclic-6", 32003, Order::Grevlex).basis_with(&options).unwrap();
        let (rounds, statistics) = (rounds.lock().unwrap(), basis.statistics());
        assert_eq!(rounds.iter().map(|round| round.zero_reductions).sum::<u64>(), statistics.counters.zero_reductions);
        let elapsed: Duration = rounds.iter().map(|round| round.elapsed).sum();
        assert!(!elapsed.is_zero() && elapsed <= statistics.elapsed, "{algorithm}");
    }
}

#[test]
fn cancellation_at_any_moment_gives_no_basis() {
    let routes = [("katsura-4", 0), ("cyclic-5", 32003), ("cyclic-4", 0)];
    for system in routes.map(|(name, p)| family(name, p, Order::Lex)) {
        let expected = system.basis();
        for patience in std::iter::successors(Some(0), |n| Some(n + n / 2 + 1)) {
            let asked = Arc::new(AtomicUsize::new(0));
            let options =
                Options::new().certify(true).stop_when(move || asked.fetch_add(1, Ordering::Relaxed) >= patience);
            let result = system.basis_with(&options);
            if result != Err(Error::Cancelled) {
                assert!(result == expected && patience > 10);
                break;
            }
        }
    }
}

#[test]
fn every_algorithm_heeds_the_time_limit() {
    for &algorithm in Algorithm::ALL {
        let options = Options::new().algorithm(algorithm).timeout(Duration::from_millis(20));
        assert_eq!(family("cyclic-12", 32003, Order::Grevlex).basis_with(&options), Err(Error::TimedOut));
    }
    assert!(family("cyclic-4", 32003, Order::Grevlex).basis_with(&Options::new().timeout(Duration::MAX)).is_ok());
}
