//! Cofactors and proofs. `Proof::new` multiplies out with the public arithmetic, which shares nothing with the matrices.

use sigbasis::{Error, Options, Order, Polynomial, Proof, ReadOptions, System};

use crate::fields::random_system;

fn rebuilt(system: &System, f: &Polynomial, proof: &Proof) -> sigbasis::Result<Proof> {
    Proof::new(system, (f.clone(), proof.power()), proof.conditions(), proof.cofactors())
}

#[test]
fn every_field_proves_the_members_and_no_others() {
    let (options, mut proved) = (Options::new().timeout(std::time::Duration::from_secs(1)), 0);
    for system in (0..160).map(random_system) {
        let basis = system.basis().unwrap();
        let Some(member) = basis.polynomials().next_back() else { continue };
        // Exact arithmetic with parameters can take long.
        match system.prove(&member, &options) {
            Err(Error::TimedOut) => continue,
            proof => assert_eq!(rebuilt(&system, &member, proof.as_ref().unwrap()), proof, "{system}"),
        }
        let other = (member + 1).polynomial().unwrap();
        assert!(
            basis.is_unit_ideal() || system.prove(&other, &Options::new()) == Err(Error::NotInIdeal(0)),
            "{system}"
        );
        proved += 1;
    }
    assert!(proved >= 100, "{proved}");
}

#[test]
fn whole_bases_have_cofactors_in_every_width_of_prime() {
    for p in ["0", "2", "32003", "2^31-1", "2^61-1", "2^255-19", "2^521-1"] {
        let options = ReadOptions::new().characteristic(ReadOptions::parse_characteristic(p).unwrap());
        for (name, order) in [("cyclic-5", Order::Grevlex), ("katsura-4", Order::Lex), ("noon-3h", Order::Grlex)] {
            let system = System::family(name, &options.clone().order(order)).unwrap();
            let basis = system.basis().unwrap();
            for (row, g) in system.cofactors(&basis, &Options::new()).unwrap().iter().zip(basis.polynomials()) {
                assert!(Proof::new(&system, (g, 1), [], row).is_ok(), "{name} {p}");
            }
        }
    }
}

#[test]
fn a_proof_ends_before_the_basis_is_complete() {
    let system = System::family("cyclic-12", &ReadOptions::new()).unwrap();
    let [f, g, h] = [0, 1, 2].map(|i| system.polynomials().nth(i).unwrap());
    let member = (&f * &g - &g * &h + f.pow(4)).polynomial().unwrap();
    let proof = system.prove(&member, &Options::new()).unwrap();
    assert!(rebuilt(&system, &member, &proof).is_ok() && proof.cofactors().polynomials().skip(5).all(|c| c.is_zero()));
}

#[test]
fn powers_and_multipliers_are_the_least() {
    let shown = |text, f, is_radical| {
        let system = System::parse(text).unwrap();
        let f = system.ring().polynomial(f).unwrap();
        let proof =
            if is_radical { system.prove_in_radical(&f, &Options::new()) } else { system.prove(&f, &Options::new()) }?;
        assert_eq!(rebuilt(&system, &f, &proof).as_ref(), Ok(&proof));
        Ok((proof.multiplier()?.to_string(), proof.power()))
    };
    assert_eq!(shown("x^3*y, x != 0, y + 1 != 0", "y", false), Ok(("x^3".into(), 1)));
    assert_eq!(shown("x^3, y^5", "x + y", true), Ok(("1".into(), 7)));
    assert_eq!(shown("x^1000000*y^11, x != 0", "y", true), Ok(("x^1000000".into(), 11)));
    assert_eq!(shown("x, x != 0", "1", false), Ok(("x".into(), 1)));
    assert_eq!(shown("0*x", "0", true), Ok(("1".into(), 1)));
    assert_eq!(shown("x^3, y^5", "x + y", false), Err(Error::NotInIdeal(0)));
    assert_eq!(shown("x*y", "x", true), Err(Error::NotInIdeal(0)));
}

#[test]
fn a_false_identity_is_no_proof() {
    let system = System::parse("x^2, y").unwrap();
    let (x, ring) = (system.ring().polynomial("x").unwrap(), system.ring());
    let attempt = |power, row: &[&str]| Proof::new(&system, (x.clone(), power), [], &ring.system(row).unwrap()).is_ok();
    assert_eq!([attempt(3, &["x", "0"]), attempt(2, &["x", "0"]), attempt(3, &["x"])], [true, false, false]);
}
