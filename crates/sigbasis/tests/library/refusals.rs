//! Bad input gives an error that names its cause.

use sigbasis::{Algorithm, BigInt, Coefficient, Error, Options, Order, Polynomial, Reduction, Result, Ring, System};

use crate::systems::xyz;

#[track_caller]
fn assert_mentions<T: std::fmt::Debug>(result: Result<T>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn rings() {
    assert_mentions(Ring::new(["x"], 1, Order::Lex), "neither 0 nor a prime");
    assert_mentions(Ring::new(["x"], 3_825_123_056_546_413_051u64, Order::Lex), "neither 0 nor a prime");
    assert_mentions(Ring::new(["x"], -7, Order::Lex), "negative");
    assert_mentions(Ring::new(["x"], BigInt::from(1) << 100_000, Order::Lex), "limit");
    assert_mentions(Ring::new([""; 0], 7, Order::Lex), "at least one variable");
    assert_mentions(Ring::new(["x", "x"], 7, Order::Lex), "`x`");
    assert_mentions(Ring::new(["x+y"], 7, Order::Lex), "x+y");
    assert_mentions(Ring::new(["x"], 7, Order::Elimination(0)), "elim:0");
    assert_mentions(xyz(7, Order::Lex, &[]).with_order(Order::Elimination(4)), "elim:4");
}

#[test]
fn terms() {
    let ring = Ring::new(["x", "y"], 7, Order::Lex).unwrap();
    assert_mentions(Polynomial::from_terms(&ring, [(1, [1])]), "1 exponents for 2 variables");
    assert_mentions(Polynomial::from_terms(&ring, [(Coefficient::fraction(1, 14).unwrap(), [1, 0])]), "zero modulo 7");
    assert_mentions(Coefficient::fraction(1, 0), "divides by zero");
    assert_eq!(Polynomial::from_terms(&ring, [(1, [u64::MAX, 2])]), Err(Error::DegreeTooLarge));
    assert_mentions(xyz(5, Order::Lex, &["x"]).in_ring(&ring), "characteristics differ");
    assert!(matches!(System::parse("x,\ny +* z"), Err(Error::Read(error)) if error.line() == Some(2)));
}

#[test]
fn a_degree_past_the_limit_on_the_way() {
    let system = xyz(7, Order::Lex, &["x - y^(2^60)", "x^3 - z"]);
    assert_eq!(system.basis_with(&Options::new().algorithm(Algorithm::Buchberger)), Err(Error::DegreeTooLarge));
}

#[test]
fn options() {
    let solve = |p, algorithm, reduction| {
        xyz(p, Order::Grevlex, &["x"]).basis_with(&Options::new().algorithm(algorithm).reduction(reduction))
    };
    assert_mentions(solve(7, Algorithm::F5, Reduction::Matrix), "f5 has no matrix reduction");
    assert_mentions(solve(7, Algorithm::F4, Reduction::Term), "f4 has no term reduction");
    assert_mentions(solve(0, Algorithm::Ssg, Reduction::Matrix), "only over prime fields");
    assert_mentions("f6".parse::<Algorithm>(), "expected one of auto, ssg, f5");
}
