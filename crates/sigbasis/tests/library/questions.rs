//! What a basis is for.

use sigbasis::{BigUint, Error, Flaw, Options, Order, Ring, Verdict};

use crate::systems::{family, xyz};

#[test]
fn each_flaw_names_its_witness() {
    let system = xyz(0, Order::Grevlex, &["x^2 - y", "x*y - 1"]);
    let flaw = |candidate: &[&str]| match system.verify(&xyz(0, Order::Lex, candidate), &Options::new()).unwrap() {
        Verdict::NotABasis(flaw) => flaw,
        Verdict::Basis => panic!("{candidate:?} passed"),
    };
    assert!(matches!(flaw(&["x^2 - y", "0", "x*y - 1"]), Flaw::UnreducedPair { pair: (0, 2), .. }));
    assert!(matches!(flaw(&["x^2 - y"]), Flaw::MissingGenerator { generator: 1, .. }));
    assert!(matches!(flaw(&[]), Flaw::MissingGenerator { generator: 0, .. }));
    assert!(matches!(flaw(&["1"]), Flaw::ForeignElement { element: 0, .. }));
    let message = flaw(&["x^2 - y", "x - 1", "y - 1"]).to_string();
    assert_eq!(message, "element 2 of the basis is not in the ideal of the system: its normal form is x-1");
}

#[test]
fn normal_forms_keep_their_scale_and_match_variables_by_name() {
    for (p, expected) in [(0, "3/2*y"), (101, "52*y")] {
        let basis = xyz(p, Order::Lex, &["2*x^2 - y"]).basis().unwrap();
        let other = Ring::new(["w", "x"], 0, Order::Grlex).unwrap();
        assert_eq!(basis.normal_form(&other.polynomial("3*x^2").unwrap()).unwrap().to_string(), expected);
        assert!(matches!(basis.contains(&other.polynomial("w").unwrap()), Err(Error::RingMismatch(_))));
        assert_eq!(basis.contains(&basis.ring().polynomial("2*x^302 - y*x^300").unwrap()), Ok(true));
    }
}

#[test]
fn normal_forms_are_right_beside_long_denominators() {
    let basis = xyz(0, Order::Grevlex, &["3^50*x^2 - y", "7^30*y^2 - 5*z - 1"]).basis().unwrap();
    let ring = basis.ring();
    let forms =
        basis.normal_forms(&ring.system(["x^4/2 + x^3 + z/3", "0", "z", "x^600*(3^50*x^2 - y) + x^2"]).unwrap());
    let expected = ["(5*z + 1)/(2*3^100*7^30) + x*y/3^50 + z/3", "0", "z", "y/3^50"];
    assert_eq!(forms.unwrap(), ring.system(expected).unwrap());
}

#[test]
fn a_reduction_may_outgrow_the_degrees_that_it_starts_from() {
    for p in [0, 101] {
        let basis = xyz(p, Order::Lex, &["x - y^4000000000"]).basis().unwrap();
        let form = basis.normal_form(&basis.ring().polynomial("x^100").unwrap()).unwrap();
        assert_eq!(form.to_string(), "y^400000000000");
    }
}

#[test]
fn dimension_and_degree_are_the_known_ones() {
    let size = |system: sigbasis::System| {
        let basis = system.basis().unwrap();
        (basis.dimension().unwrap(), basis.degree().unwrap())
    };
    assert_eq!(size(family("cyclic-6", 32003, Order::Grevlex)), (0, 156u8.into()));
    assert_eq!(size(family("cyclic-4", 0, Order::Grevlex)), (1, 4u8.into()));
    assert_eq!(size(xyz(0, Order::Lex, &["x - z^3", "y - z^2"])), (1, 3u8.into()));
    assert_eq!(size(xyz(0, Order::Lex, &["x", "x - 1"])), (-1, 0u8.into()));
    assert_eq!(size(xyz(0, Order::Lex, &[])), (3, 1u8.into()));
    assert_eq!(size(xyz(2, Order::Lex, &["x^(2^30)", "y^(2^30)", "z^(2^30)"])), (0, BigUint::from(1u8) << 90));
}

#[test]
fn standard_monomials_ascend_and_heed_the_limit() {
    let basis = xyz(5, Order::Grevlex, &["x^2", "y^2", "x*y", "z - 1"]).basis().unwrap();
    assert_eq!(basis.standard_monomials(3), Ok(Some(xyz(5, Order::Grevlex, &["1", "y", "x"]))));
    assert_eq!(basis.standard_monomials(2), Ok(None));
}

#[test]
fn a_polynomial_outside_the_ideal_has_no_cofactors() {
    let (system, members) = (xyz(0, Order::Lex, &["x^2"]), xyz(0, Order::Lex, &["x^3", "x"]));
    assert_eq!(system.cofactors(&members, &Options::new()), Err(Error::NotInIdeal(1)));
}

#[test]
fn interreduction_completes_nothing() {
    let reduced = xyz(0, Order::Lex, &["x + y", "2*x", "0"]).interreduced(&Options::new());
    assert_eq!(reduced, Ok(xyz(0, Order::Lex, &["x + y", "x"])));
}
