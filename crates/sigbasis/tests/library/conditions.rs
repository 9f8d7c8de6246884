//! Systems with conditions `f != 0`.

use sigbasis::{Algorithm, Error, Options, Order, Ring, System};

/// Two lines, and the point (1, 2).
const SYSTEM: &str = "x*y*(x - 1), x*y*(y - 2), x != 0, y != 0";

#[test]
fn every_algorithm_honours_them_in_every_order_and_field() {
    for characteristic in [0u8, 101] {
        for order in [Order::Grevlex, Order::Grlex, Order::Lex, Order::Elimination(1)] {
            let ring = Ring::new(["x", "y"], characteristic, order).unwrap();
            let system = System::parse(SYSTEM).unwrap().in_ring(&ring).unwrap();
            for &algorithm in Algorithm::ALL {
                let basis = system.basis_with(&Options::new().algorithm(algorithm)).unwrap();
                assert_eq!(*basis, ring.system(["y - 2", "x - 1"]).unwrap(), "{algorithm} in {order}");
            }
        }
    }
    assert!(System::parse("x, x != x").unwrap().basis().unwrap().is_unit_ideal());
    assert!(System::parse("x != 0").unwrap().basis().unwrap().is_empty());
}

#[test]
fn they_stay_with_their_system() {
    let (system, options) = (System::parse(SYSTEM).unwrap(), Options::new());
    let bare = System::new(&system.ring(), system.polynomials()).unwrap();
    assert_ne!(bare, system);
    assert_eq!(bare.with_conditions(system.conditions().polynomials()).unwrap(), system);
    assert_eq!(system.to_string().parse(), Ok(system.clone()));
    assert_eq!(
        system.with_order(Order::Lex).unwrap().conditions(),
        system.conditions().with_order(Order::Lex).unwrap()
    );
    assert_eq!(system.interreduced(&options).unwrap().conditions(), system.conditions());
    assert!(system.verify(&system.basis().unwrap(), &options).unwrap().is_basis());
    assert!(!system.verify(&bare.basis().unwrap(), &options).unwrap().is_basis());
}

#[test]
fn what_cannot_honour_them_refuses() {
    let (system, options) = (System::parse(SYSTEM).unwrap(), Options::new());
    let basis = system.basis().unwrap();
    let failures = [
        system.cofactors(&basis, &options).err(),
        basis.cofactors(&system, &options).err(),
        basis.verify(&system, &options).err(),
        basis.normal_forms(&system).err(),
        system.ring().polynomial("x != 0").err(),
        system.basis_with(&options.on_trace(|_| ())).err(),
    ];
    for failure in failures {
        assert!(matches!(&failure, Some(Error::Unsupported(cause)) if cause.contains("`!=`")), "{failure:?}");
    }
}

#[test]
fn a_condition_that_no_solution_fails_is_dropped() {
    for (p, certify) in [(32003u32, false), (0, false), (0, true)] {
        let system = System::family("katsura-6", &sigbasis::ReadOptions::new().characteristic(p)).unwrap();
        let saturated =
            |f: &str| system.saturate(&system.ring().polynomial(f).unwrap(), &Options::new().certify(certify)).unwrap();
        let (same, smaller) = (saturated("x1"), saturated("x6"));
        assert!(same.statistics().route.contains("needless conditions") && same == system.basis().unwrap());
        assert!(same.statistics().certified || (p == 0 && !certify));
        assert!(smaller.degree().unwrap() < same.degree().unwrap());
    }
}
