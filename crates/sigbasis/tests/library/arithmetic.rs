//! The operators on polynomials.

use std::collections::BTreeMap;

use fastrand::Rng;
use sigbasis::{Coefficient, Error, Expression, Order, Polynomial, Ring};
use sigbasis_poly::testing::{ORDERS, fitted};

use crate::systems::characteristics;

const MAX_DEGREE: u64 = (1 << 61) - 1;

type Terms = Vec<(i64, [u64; 3])>;

/// Over the integers, with code that the library does not use.
fn schoolbook_product(a: &Terms, b: &Terms) -> Terms {
    let mut sums = BTreeMap::new();
    for ((c, m), (d, n)) in a.iter().flat_map(|s| b.iter().map(move |t| (s, t))) {
        *sums.entry([0, 1, 2].map(|x| m[x] + n[x])).or_insert(0) += c * d;
    }
    sums.into_iter().map(|(m, c)| (c, m)).collect()
}

#[test]
fn every_operation_agrees_with_integer_arithmetic_in_every_field_order_and_packing() {
    let mut rng = Rng::with_seed(1);
    for (p, order) in characteristics().into_iter().flat_map(|p| ORDERS.map(|order| (p.clone(), order))) {
        let ring = Ring::new(["x", "y", "z"], p, fitted(order, 3)).unwrap();
        let polynomial = |terms: Terms| Polynomial::from_terms(&ring, terms);
        for _ in 0..10 {
            let [a, b]: [Terms; 2] = [(); 2].map(|()| {
                let step = [1, 1, 20, 5000, 1 << 29, 1 << 50][rng.usize(..6)];
                (0..rng.usize(..5)).map(|_| (rng.i64(-9..=9), [(); 3].map(|()| step * rng.u64(..3)))).collect()
            });
            let (f, g) = (&polynomial(a.clone()).unwrap(), &polynomial(b.clone()).unwrap());
            let minus_b: Terms = b.iter().map(|&(c, m)| (-c, m)).collect();
            assert_eq!((f + g).polynomial(), polynomial([&a[..], &b].concat()));
            assert_eq!((f - g).polynomial(), polynomial([&a[..], &minus_b].concat()));
            assert_eq!((-g).polynomial(), polynomial(minus_b));
            assert_eq!((f * g).polynomial(), polynomial(schoolbook_product(&a, &b)));
            let mut power = vec![(1, [0; 3])];
            for exponent in 0..5 {
                assert_eq!(f.pow(exponent).polynomial(), polynomial(power.clone()), "({f})^{exponent}");
                power = schoolbook_product(&power, &a);
            }
        }
    }
}

#[test]
fn operands_mix_freely() {
    let ring = Ring::new(["x", "y"], 0, Order::Lex).unwrap();
    // These two share a system, and differ in their place in it.
    let variables: Vec<_> = ring.system(["x", "y"]).unwrap().polynomials().collect();
    let (x, y, half) = (&variables[0], &variables[1], || Coefficient::fraction(1, 2).unwrap());
    let sum = x + y;
    for (expression, text) in [
        (x * x + y * y - 1, "x^2 + y^2 - 1"),
        (1 - x.clone() * y.clone(), "1 - x*y"),
        ((2 * x + 3).pow(2) * -1, "-4*x^2 - 12*x - 9"),
        (half() - x * half(), "1/2 - x/2"),
        (&sum * &sum - sum.pow(2), "0"),
        (y - -&sum, "x + 2*y"),
        ((1..4).fold(Expression::from(y), |product, k| product * (x - k)), "y*(x - 1)*(x - 2)*(x - 3)"),
    ] {
        assert_eq!(expression.polynomial(), ring.polynomial(text));
    }
    assert!(ring.system(["x + y"]).unwrap().basis().unwrap().contains(&(sum * x).polynomial().unwrap()).unwrap());
}

#[test]
fn different_rings_are_an_error_that_lasts_to_the_end() {
    let x_in = |variables: [&str; 2], p: u8, order| Ring::new(variables, p, order).unwrap().polynomial("x").unwrap();
    let x = &x_in(["x", "y"], 7, Order::Lex);
    for (other, cause) in [
        (x_in(["y", "x"], 7, Order::Lex), "variables differ: x,y and y,x"),
        (x_in(["x", "y"], 11, Order::Lex), "characteristics differ: 7 and 11"),
        (x_in(["x", "y"], 0, Order::Lex), "characteristics differ: 7 and 0"),
        (x_in(["x", "y"], 7, Order::Grevlex), "orders differ: lex and grevlex"),
    ] {
        for expression in [x + &other, x - &other, x + 2 * -(x * &other).pow(0)] {
            let result = expression.polynomial();
            assert!(matches!(&result, Err(Error::RingMismatch(message)) if message.contains(cause)), "{result:?}");
        }
    }
    assert!(matches!((x * Coefficient::fraction(1, 14).unwrap()).polynomial(), Err(Error::InvalidTerm(_))));
}

#[test]
fn degrees_go_up_to_the_limit_and_no_further() {
    let ring = Ring::new(["x", "y"], 7, Order::Lex).unwrap();
    let (x, y) = (&ring.polynomial("x").unwrap(), &ring.polynomial("y").unwrap());
    let top = x.pow(MAX_DEGREE - 1) * y;
    assert_eq!((&top + x).polynomial().unwrap().degree(), Some(MAX_DEGREE));
    for expression in [&top * y, &top * &top, top.pow(8), x.pow(MAX_DEGREE + 1), (x + y).pow(u64::MAX)] {
        assert_eq!(expression.polynomial(), Err(Error::DegreeTooLarge));
    }
    // 2^64 - 1 is 3 modulo 6, the order of the units.
    assert_eq!((x - x + 3).pow(u64::MAX).polynomial(), ring.polynomial("27"));
    assert_eq!((x - x).pow(u64::MAX).polynomial(), ring.polynomial("0"));
}
