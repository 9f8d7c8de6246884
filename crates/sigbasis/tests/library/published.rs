//! The signature algorithms against counts that others have published or printed, all modulo 32003 in grevlex.

use sigbasis::{Algorithm, Counters, GeneratorOrder, Options, Order, Reducer, Reduction, System};

use crate::systems::family;

fn counters_of(system: &System, options: Options) -> Counters {
    let counters =
        system.basis_with(&options.generator_order(GeneratorOrder::Given)).unwrap().statistics().counters.clone();
    assert_eq!(counters.pairs_made, counters.pairs_settled());
    counters
}

fn counters(name: &str, algorithm: Algorithm) -> Counters {
    counters_of(&family(name, 32003, Order::Grevlex), Options::new().algorithm(algorithm))
}

fn zeros_and_size(counters: Counters) -> (u64, u64) {
    (counters.zero_reductions, counters.raw_basis_size)
}

/// Christian Eder's counts for Singular's `sba`, incremental, with Arri's rewrite rule
/// (github.com/ederc/singular-benchmarks).
#[test]
fn the_minimal_algorithms_give_eders_counts() {
    for (name, published) in [("cyclic-6h", (8, 146)), ("cyclic-7h", (36, 658))] {
        for algorithm in [Algorithm::Ssg, Algorithm::ArriPerry, Algorithm::TrbMj] {
            assert_eq!(zeros_and_size(counters(name, algorithm)), published, "{algorithm} on {name}");
        }
    }
}

#[test]
fn g2v_gives_eders_counts_and_throws_reductions_away() {
    let g2v = counters("cyclic-6h", Algorithm::G2v);
    assert_eq!(g2v.pairs_reduced - g2v.discarded_reductions, counters("cyclic-6h", Algorithm::Ssg).pairs_reduced);
    assert!(g2v.discarded_reductions > 0);
    assert_eq!(zeros_and_size(g2v), (8, 146));
}

#[test]
fn f5_has_no_zero_reduction_on_a_regular_sequence_and_f5c_saves_steps() {
    let [f5, f5c] = [Algorithm::F5, Algorithm::F5c].map(|algorithm| counters("katsura-8h", algorithm));
    assert_eq!((f5.zero_reductions, f5c.zero_reductions), (0, 0));
    assert!(f5c.reduction_steps < f5.reduction_steps && f5c.raw_basis_size < f5.raw_basis_size);
}

/// The paper says that it discards exactly as well as TRB-MJ.
#[test]
fn trb_mj_does_the_same_reductions_as_ssg() {
    for name in ["cyclic-6", "eco-7h", "reimer-4", "noon-5"] {
        let system = family(name, 32003, Order::Grevlex);
        let [ssg, trb_mj] = [Algorithm::Ssg, Algorithm::TrbMj].map(|algorithm| {
            let c = counters_of(&system, Options::new().algorithm(algorithm).reduction(Reduction::Term));
            (c.pairs_made, c.pairs_reduced, c.signature_elements, c.field_operations, zeros_and_size(c))
        });
        assert_eq!(trb_mj, ssg, "{name}");
    }
}

#[test]
fn each_strategy_does_other_work_for_the_same_counts() {
    let system = family("cyclic-6h", 32003, Order::Grevlex);
    let mut operations = std::collections::BTreeSet::new();
    for (&reducer, tail) in Reducer::ALL.iter().flat_map(|reducer| [(reducer, true), (reducer, false)]) {
        let counters = counters_of(&system, Options::new().reducer(reducer).tail_reduction(tail));
        assert!(operations.insert(counters.field_operations), "{reducer} does what another does");
        assert_eq!(zeros_and_size(counters), (8, 146));
    }
}

/// What `mgb sig` of mathicgb reports in the same module order: basis elements, minimal syzygies, and of those the
/// ones found by the Koszul criterion and by the relatively prime criterion. The others are reductions to zero.
/// The generators are reversed for both programs, since mgb refuses most of these systems as they are given.
#[test]
fn sb_gives_the_counts_of_its_authors_program() {
    for (name, printed) in [
        ("cyclic-6h", [197, 49, 18, 4]),
        ("katsura-8h", [80, 86, 33, 32]),
        ("eco-8", [113, 100, 25, 18]),
        ("noon-6", [206, 72, 26, 9]),
    ] {
        let system = family(name, 32003, Order::Grevlex);
        let mut generators: Vec<_> = system.polynomials().map(|f| f.to_string()).collect();
        generators.reverse();
        let sb = counters_of(&system.ring().system(generators).unwrap(), Options::new().algorithm(Algorithm::Sb));
        let syzygies = sb.zero_reductions + sb.pairs_koszul + sb.pairs_coprime;
        assert_eq!([sb.raw_basis_size, syzygies, sb.pairs_koszul, sb.pairs_coprime], printed, "{name}");
    }
}
