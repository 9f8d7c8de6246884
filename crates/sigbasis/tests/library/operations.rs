//! Operations on ideals, held against each other and against what defines them.

use sigbasis::{Algorithm, Basis, Options, Order, Polynomial, System};

use crate::systems::solved_systems;

fn includes(larger: &Basis, smaller: &System) -> bool {
    larger.normal_forms(smaller).unwrap().polynomials().all(|f| f.is_zero())
}

fn products(left: &System, right: &System) -> System {
    let times_right = |f: Polynomial| right.polynomials().map(move |g| (&f * &g).polynomial().unwrap());
    System::new(&left.ring(), left.polynomials().flat_map(times_right)).unwrap()
}

#[test]
fn the_elimination_ideal_is_the_part_of_a_lex_basis_that_lacks_the_variables() {
    for ((system, _), seed) in solved_systems(2).zip(0..).filter(|((system, _), _)| system.ring().variables().len() < 4)
    {
        let mut variables = system.ring().variables().to_vec();
        let last = variables.len() - 1;
        variables.rotate_left(seed % 2);
        let count = 1 + seed / 2 % last;
        let lex = sigbasis::Ring::new(&variables, system.ring().characteristic(), Order::Lex).unwrap();
        let whole = system.in_ring(&lex).unwrap().basis().unwrap();
        let is_free = |g: &Polynomial| g.terms().all(|(_, exponents)| exponents[..count].iter().all(|&e| e == 0));
        for options in [Options::new(), Options::new().certify(true), Options::new().algorithm(Algorithm::Buchberger)] {
            let found = system.eliminate_with(&variables[..count], Order::Grlex, &options).unwrap();
            let wanted = System::new(&found.ring(), whole.polynomials().filter(is_free)).unwrap().basis().unwrap();
            assert_eq!(found, wanted, "{system}");
        }
    }
}

#[test]
fn intersection_quotient_and_saturation_obey_their_laws() {
    let options = &Options::new();
    for (system, _) in solved_systems(1).filter(|(system, _)| system.ring().variables().len() < 4) {
        let ring = system.ring();
        let (ideal, other) = (system.basis().unwrap(), ring.system(["x*y - x", "x^2"]).unwrap().basis().unwrap());
        let common = system.intersection(&other, options).unwrap();
        assert!(includes(&ideal, &common) && includes(&other, &common) && includes(&common, &products(&ideal, &other)));
        let quotient = system.quotient(&other, options).unwrap();
        assert!(includes(&ideal, &products(&quotient, &other)));
        assert_eq!(common.quotient(&other, options).unwrap(), quotient);

        // A saturation is where repeated quotients end.
        let f = ring.system(["x - y"]).unwrap();
        assert_eq!(products(&system, &f).quotient(&f, options).unwrap(), ideal);
        let next = |last: &Basis| Some(last.quotient(&f, options).unwrap()).filter(|next| next != last);
        let end = std::iter::successors(Some(ideal), next).last().unwrap();
        assert_eq!(system.saturate(&f.polynomials().next().unwrap(), options).unwrap(), end);
    }
}

#[test]
fn the_zero_ideal_the_unit_ideal_and_conditions_are_operands_too() {
    let (ring, options) = (System::parse("x*y").unwrap().ring(), &Options::new());
    let ideal = |texts: &[&str]| ring.system(texts).unwrap();
    for (left, right, intersection, quotient) in [
        (&["x"][..], &[][..], &[][..], &["1"][..]),
        (&["x"], &["0"], &[], &["1"]),
        (&[], &["x"], &[], &[]),
        (&["x"], &["3"], &["x"], &["x"]),
        (&["1"], &["2*x"], &["x"], &["1"]),
        (&["x^2*y", "y != 0"], &["x*(y - 1)", "y != 1"], &["x^2"], &["x"]),
    ] {
        assert_eq!(*ideal(left).intersection(&ideal(right), options).unwrap(), ideal(intersection));
        assert_eq!(*ideal(left).quotient(&ideal(right), options).unwrap(), ideal(quotient));
    }
    assert_eq!(ideal(&["2*x"]).eliminate([""; 0]), ideal(&["x"]).basis());
}
