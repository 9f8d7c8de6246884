//! On small systems the race is always won by the first strategy, so here each runs alone.

use fastrand::Rng;
use sigbasis_engine::{Method, Run, Settings};
use sigbasis_formats::ReadOptions;
use sigbasis_poly::Observer;

use crate::algebra::Algebra;
use crate::cell::Cell;

/// A fifth of them are over GF(2) with many squares, so that extensions are inseparable.
fn random_system(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let (variables, p) = (&["x", "y", "z", "u", "v"][..rng.usize(2..=5)], [0, 2, 3, 32003, 2][seed as usize % 5]);
    let term = |rng: &mut Rng| {
        let power = |rng: &mut Rng| {
            let x = rng.usize(..variables.len());
            format!("*{}^{}", variables[x], 1 + u8::from(x < 2 && seed % 5 == 4))
        };
        let factors: String = (0..[0, 1, 2, 2, 2, 3][rng.usize(..6)]).map(|_| power(rng)).collect();
        format!("({}){factors}", [1, -1, 1, 2][rng.usize(..4)])
    };
    let polynomial = |rng: &mut Rng| (0..rng.usize(2..=3)).map(|_| term(rng)).collect::<Vec<_>>().join("+");
    let polynomials: Vec<_> = (0..rng.usize(2..=variables.len().min(4))).map(|_| polynomial(rng)).collect();
    format!("{}\n{p}\n{}", variables.join(","), polynomials.join(",\n"))
}

#[test]
fn both_strategies_find_the_same_primes_and_they_make_the_radical() {
    for seed in 0..std::env::var("IDEALS").map_or(300, |count| count.parse().unwrap()) {
        let text = random_system(seed);
        let system = sigbasis_formats::parse(&text, &ReadOptions::default()).unwrap();
        let mut run = Run::new(Settings::default(), Observer::default());
        let mut algebra = Algebra::new(&system.polynomials, Method::Auto, &mut run);
        let zero = algebra.import(&system.polynomials).unwrap();
        let cell = Cell { zero: zero.clone(), nonzero: Vec::new(), bound: zero.len() };
        let found = [algebra.primes_by_bases(cell.clone(), &|_| ()), algebra.primes_by_triangular_sets(cell, &|| ())];
        let [a, b] = found.map(|found| algebra.minimal_among(found.unwrap(), &[]).unwrap());
        assert!(a.len() == b.len() && a.iter().all(|prime| b.contains(prime)), "{text}");
        assert!(a.iter().all(|prime| algebra.has_all(prime, &zero).unwrap()), "{text}");
        for g in algebra.intersection_of(&a).unwrap().basis.iter() {
            assert!(algebra.saturated(&zero, std::slice::from_ref(g)).unwrap().is_unit(), "{text}");
        }
    }
}
