//! Each route of `auto` is taken where it should be, and ends where a direct computation does.

use sigbasis::{Algorithm, Options, Order, System};

use crate::systems::{family, xyz};

#[track_caller]
fn assert_route(system: &System, ending: &str) {
    let basis = system.basis().unwrap();
    let route = &basis.statistics().route;
    assert!(route == ending || route.ends_with(&format!(", {ending}")), "{route}");
    assert_eq!(basis, system.basis_with(&Options::new().algorithm(Algorithm::Buchberger)).unwrap());
}

#[test]
fn shape_position_takes_sparse_fglm_radical_or_not() {
    for p in [32003, 2_147_483_647, (1 << 61) - 1] {
        assert_route(&family("katsura-5", p, Order::Lex), "sparse fglm");
        assert_route(&xyz(p, Order::Lex, &["x - z^2 + y", "x*z - y + z^3", "y + x - z^2 + z^7"]), "sparse fglm");
    }
}

#[test]
fn other_finite_ideals_and_orders_take_general_fglm() {
    for p in [7, 32003, (1 << 61) - 1] {
        assert_route(&family("cyclic-5", p, Order::Lex), "fglm");
        assert_route(&xyz(p, Order::Lex, &["(x + y^2)^2", "(y + z^2)^2", "(x*z - y)^2", "z^5"]), "fglm");
    }
    assert_route(&family("katsura-5", 32003, Order::Elimination(2)), "fglm");
}

#[test]
fn positive_dimension_is_homogenised() {
    let curve = ["x^2 - y*z^3 + 1", "x*y^2 - z - 2"];
    assert_route(&xyz(32003, Order::Lex, &curve), "homogenisation, hilbert-driven f4");
    assert_route(&xyz(0, Order::Elimination(1), &curve), "homogenisation, hilbert-driven f4, modular lifting");
    assert_route(&xyz((1 << 61) - 1, Order::Lex, &curve), "homogenisation, hilbert-driven f4");
}

#[test]
fn a_system_that_is_easy_only_in_its_own_order_is_solved_there() {
    for p in [0, 32003] {
        let system = xyz(p, Order::Lex, &["x*y - 1", "y^1000 - x", "z^1000 - 2*y"]);
        assert_route(&system, if p == 0 { "interreduction, exact arithmetic" } else { "interreduction" });
    }
}

#[test]
fn a_huge_quotient_is_never_listed() {
    assert_route(&xyz(7, Order::Lex, &["x - y^1073741824", "y^1073741825 - z", "z^2 - 1"]), "interreduction");
    assert_route(&xyz(7, Order::Lex, &["x^1073741824 - y", "x*y", "z^2 - 1"]), "same leading monomials");
}

#[test]
fn a_lifted_basis_is_certified_only_on_request() {
    for order in [Order::Grevlex, Order::Grlex, Order::Lex] {
        let system = family("katsura-4", 0, order);
        assert_route(&system, "modular lifting");
        let [lifted, proved] =
            [false, true].map(|certify| system.basis_with(&Options::new().certify(certify)).unwrap());
        assert_eq!(lifted, proved);
        assert!(!lifted.statistics().certified && lifted.statistics().primes > 2 && proved.statistics().certified);
    }
}

#[test]
fn a_few_steps_with_coefficients_of_thousands_of_digits_are_done_exactly() {
    assert_route(
        &xyz(0, Order::Grevlex, &["x^2 - 3^5000*y", "7^2000*x*y - 1", "x*z - 2^4000 - 1"]),
        "exact arithmetic",
    );
}
