//! Uses what the last release's manual names or promises, and none of its examples shows.
//!
//! The examples are in `released.md`, and run as documentation tests.

use sigbasis::{
    Algorithm, Basis, BigInt, BigUint, Coefficient, Coordinate, Counters, Error, Expression, Interval, Options, Order,
    Polynomial, ReadOptions, ReadWarning, Result, Ring, Roots, Solution, Statistics, System,
};

#[test]
fn every_type_is_send_and_sync() {
    fn shared<T: Send + Sync>() {}
    shared::<(Ring, Polynomial, Coefficient, Expression, System, Basis, Order, ReadOptions, ReadWarning)>();
    shared::<(Roots, Solution, Coordinate, Interval, Algorithm, Options, Statistics, Counters, Error)>();
}

#[test]
fn big_integers_are_those_of_num_bigint() {
    assert_eq!(BigInt::from(7), num_bigint::BigInt::from(7));
    assert_eq!(BigUint::from(7u8), num_bigint::BigUint::from(7u8));
}

#[test]
fn an_order_is_copy_and_takes_any_list() {
    let list = vec![3, 1, 2];
    let (weights, blocks) = (Order::weights(&list), Order::blocks(&list));
    drop(list);
    assert_eq!([weights; 2], [Order::Weights(&[3, 1, 2]); 2]);
    assert_eq!([blocks; 2], [Order::Blocks(&[3, 1, 2]); 2]);
}

#[test]
fn a_constant_operand_is_an_integer_or_a_coefficient() -> Result<()> {
    let ring = Ring::new(["x"], 0, Order::Lex)?;
    let (x, half) = (&ring.polynomial("x")?, Coefficient::fraction(1, 2)?);
    assert_eq!((half.clone() * x + half - 2i64).polynomial()?, ring.polynomial("x/2 - 3/2")?);
    Ok(())
}

#[test]
fn calls_that_only_the_tables_name() -> Result<()> {
    let (folder, options) = (tempfile::tempdir().unwrap(), Options::new());
    std::fs::write(folder.path().join("system"), "x = t^2, y = t^3").unwrap();
    let system = System::read_file(folder.path().join("system"), &ReadOptions::new())?;
    let cusp = system.eliminate_with(["t"], Order::Lex, &options)?;
    assert_eq!(cusp.normal_forms(&cusp.ring().system(["x^3", "x"])?)?, cusp.ring().system(["y^2", "x"])?);

    let Statistics { route, strategies, certified, counters, elapsed, .. } = cusp.statistics();
    assert!(format!("{route} {strategies:?} {certified} {counters:?} {elapsed:?}").starts_with(route));

    let point = System::parse("2*x = 1")?.roots()?.solutions()[0].exact();
    assert_eq!(point, Some(vec![Coefficient::fraction(1, 2)?]));
    Ok(())
}

#[test]
fn errors_that_only_the_text_names() -> Result<()> {
    let system = System::parse("x*y")?;
    let stranger = Ring::new(["z"], 0, Order::Lex)?.polynomial("z")?;
    assert!(matches!(system.basis()?.normal_form(&stranger), Err(Error::RingMismatch(_))));

    let conditional = system.with_conditions([system.ring().polynomial("x")?])?;
    assert_eq!(conditional.conditions(), system.ring().system(["x"])?);
    assert!(matches!(conditional.cofactors(&system, &Options::new()), Err(Error::Unsupported(_))));
    Ok(())
}
