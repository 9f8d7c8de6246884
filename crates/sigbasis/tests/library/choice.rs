//! How `auto` shares the work among its strategies. Work is counted, so these bounds hold on any machine.

use sigbasis::{Algorithm, Basis, Options, Order, Ring, System};

use crate::systems::{family, xyz};

/// In the unit of work.
const MILLISECOND: u64 = 1_000_000;

fn by(algorithm: Algorithm, system: &System) -> Basis {
    system.basis_with(&Options::new().algorithm(algorithm)).unwrap()
}

fn in_variables(count: usize, characteristic: u64, order: Order, generators: impl Iterator<Item = String>) -> System {
    Ring::new((0..count).map(|i| format!("x{i}")), characteristic, order).unwrap().system(generators).unwrap()
}

#[test]
fn the_winner_gives_the_route_and_the_losers_add_little() {
    for (name, route, rival) in
        [("katsura-9", "signatures", Algorithm::Ssg), ("reimer-6", "signatures, f4", Algorithm::F4)]
    {
        let system = family(name, 32003, Order::Grevlex);
        let [auto, named] = [Algorithm::Auto, rival].map(|algorithm| by(algorithm, &system));
        let (statistics, alone) = (auto.statistics(), named.statistics());
        assert!(auto == named && statistics.route == route, "{statistics:?}");
        let finished: Vec<_> = statistics.strategies.iter().filter(|share| share.finished).collect();
        assert!(finished.len() == 1 && route.ends_with(&finished[0].name), "{statistics:?}");
        assert_eq!(statistics.strategies.iter().map(|share| share.work).sum::<u64>(), statistics.work);
        assert!(statistics.work < 2 * alone.work + 10 * MILLISECOND, "{statistics:?}");
    }
}

#[test]
fn every_share_is_the_same_on_any_threads() {
    let systems =
        [("reimer-6", 32003, Order::Grevlex), ("cyclic-6", 32003, Order::Lex), ("katsura-7", 0, Order::Elimination(2))];
    for (name, characteristic, order) in systems {
        let [one, many] = [1, 3].map(|threads| {
            let options = Options::new().threads(threads);
            let statistics = family(name, characteristic, order).basis_with(&options).unwrap().statistics().clone();
            (statistics.strategies, statistics.work, statistics.route, statistics.primes, statistics.counters)
        });
        assert_eq!(one, many);
        assert!(one.0.len() > 2);
    }
}

#[test]
fn linear_generators_and_monomials_take_no_pairs() {
    let star = in_variables(300, 65521, Order::Grevlex, (1..298).map(|i| format!("x0 - x{i} - {i}")));
    let edges = (0..1000).map(|i| format!("x{}*x{}", i % 97, i * 31 % 89));
    let edges = in_variables(100, 0, Order::Lex, edges);
    for system in [star, edges] {
        let basis = system.basis().unwrap();
        assert!(basis.statistics().route.starts_with("preprocessing"), "{:?}", basis.statistics());
        assert_eq!(basis.statistics().counters.pairs_made, 0);
        assert!(basis.normal_forms(&system).unwrap().polynomials().all(|f| f.is_zero()));
    }
}

#[test]
fn known_monomials_and_definitions_change_no_basis() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (characteristic, order) in [(101, Order::Grevlex), (0, Order::Lex), ((1 << 61) - 1, Order::Elimination(4))] {
        let mut monomial = |degree| (0..degree).map(|_| format!("x{}", rng.usize(..12))).collect::<Vec<_>>().join("*");
        let mut generators: Vec<_> = (0..70).map(|_| monomial(3)).collect();
        generators.extend((0..3).map(|_| format!("{} + 2*{}", monomial(2), monomial(2))));
        generators.extend((12..16).map(|i| format!("x{i} - {}", monomial(1))));
        let system = in_variables(16, characteristic, order, generators.into_iter());
        assert_eq!(system.basis().unwrap(), by(Algorithm::Buchberger, &system));
    }
}

#[test]
fn a_high_power_is_reduced_by_squaring() {
    let basis = xyz(65521, Order::Grevlex, &["x^10000000 - 3", "x^2 - 2"]).basis().unwrap();
    assert!(basis.is_unit_ideal() && basis.statistics().work < 50 * MILLISECOND);
    // 2 has order 3 modulo 7, and 2^29 = 2 modulo 3.
    let basis = xyz(7, Order::Grevlex, &["x^2 - 2"]).basis().unwrap();
    assert_eq!(basis.normal_form(&basis.ring().polynomial("x^(2^30)").unwrap()).unwrap().to_string(), "4");
}

#[test]
fn a_proof_costs_no_more_than_a_few_exact_runs() {
    // The unit ideal hides among generators whose homogenised ideal is hard.
    let hard =
        (0..6).map(|i| format!("(x{i} + 2*x{} + 3*x{} + {i})^3 + x{}*x7^2 - 5", (i + 1) % 8, (i + 3) % 8, i + 2));
    let unit = ["x0 + x1 + x2 - 3", "x0*x1 + x0*x2 + x1*x2 - 5", "x0^2 + x1^2 + x2^2 - 2"].map(String::from);
    let system = in_variables(8, 0, Order::Grevlex, hard.chain(unit));
    let proved = system.basis_with(&Options::new().certify(true)).unwrap();
    assert!(proved.is_unit_ideal() && proved.statistics().certified);
    assert!(proved.statistics().work < 3 * by(Algorithm::Buchberger, &system).statistics().work + 20 * MILLISECOND);
}

#[test]
fn binomials_with_long_coefficients_are_not_lifted_from_a_thousand_primes() {
    let generators =
        ["4*x^85*y^7*z - 12366957*x^7*y^5*z^130", "572124465*x^108*y^35 + 4*x^36*y^9*z^98", "x^9*y^89 + y^32*z^66"];
    let system = xyz(0, Order::Lex, &generators);
    let [auto, exact] = [Algorithm::Auto, Algorithm::Ssg].map(|algorithm| by(algorithm, &system));
    assert_eq!(auto, exact);
    assert!(auto.statistics().certified && auto.statistics().work < 5 * exact.statistics().work);
}

#[test]
fn f4_builds_no_whole_matrix_again_after_each_fall_in_degree() {
    let monomials = (0..100).map(|i| format!("x{}*x{}*x{}", i % 28, (i * i / 3 + 1) % 28, (i * i * i / 7 + 5) % 28));
    let others = (0..4).map(|i| format!("x{i}*x{} + 2*x{}*x{} + {}*x{}", i + 9, i + 14, 2 * i + 3, i + 1, 20 - i));
    let system = in_variables(28, 65521, Order::Grevlex, monomials.chain(others));
    let [f4, buchberger] = [Algorithm::F4, Algorithm::Buchberger].map(|algorithm| by(algorithm, &system));
    assert_eq!(f4, buchberger);
    assert!(
        f4.statistics().work < 8 * buchberger.statistics().work,
        "{:?}",
        [f4.statistics(), buchberger.statistics()]
    );
}
