//! Cases, against the basis at each of many values of the parameters.

use fastrand::Rng;
use sigbasis::{Options, Order, ReadOptions, Ring, System};

use crate::differential::setting;

fn polynomial(rng: &mut Rng, parameters: &[&str]) -> String {
    let term = |rng: &mut Rng| {
        let names = [&["x", "y", "z"][..], &["x", "y", "1"], parameters, parameters];
        let factors: String =
            names.iter().filter_map(|names| names.get(rng.usize(..2 * names.len()))).map(|x| format!("*{x}")).collect();
        format!("{:+}{factors}", [1, -1, 1, 2][rng.usize(..4)])
    };
    (0..rng.usize(2..=3)).map(|_| term(rng)).collect()
}

/// Over GF(3) and GF(5) every value is tried, and over the rationals the small ones, which are the special ones.
#[test]
fn each_value_meets_one_case_whose_polynomials_are_its_basis() {
    let mut special = 0;
    for seed in 0..setting("IDEALS", 36) {
        let rng = &mut Rng::with_seed(seed);
        let (p, order) = (
            [0u8, 3, 5][seed as usize % 3],
            [Order::Grevlex, Order::Lex, Order::Grevlex, Order::Elimination(1)][seed as usize % 4],
        );
        let parameters = &["a", "b", "c"][..rng.usize(1..=2 + usize::from(p == 3))];
        let mut texts: Vec<_> = (0..rng.usize(2..=3)).map(|_| polynomial(rng, parameters)).collect();
        texts.extend((seed % 5 == 4).then(|| format!("{} != 1", polynomial(rng, parameters))));
        let read = ReadOptions::new()
            .characteristic(p)
            .order(order)
            .variables(["x", "y", "z"])
            .parameters(parameters.iter().copied());
        let cases = System::parse_with(&texts.join(","), &read).unwrap().cases(&Options::new()).unwrap();
        let (ring, count) = (Ring::new(["x", "y", "z"], p, order).unwrap(), if p == 3 { 3 } else { 5i32 });
        for point in 0..count.pow(parameters.len() as u32) {
            let put = |text: String| {
                let value = |at| format!("({})", point / count.pow(at) % count - 2);
                (0..).zip(parameters).fold(text, |text, (at, name)| text.replace(name, &value(at)))
            };
            let at = |all: &System| ring.system(all.polynomials().map(|f| put(f.to_string()))).unwrap();
            let vanish = |all: &System| at(all).polynomials().all(|f| f.is_zero());
            let met: Vec<_> = cases.iter().filter(|case| vanish(case.zero()) && !vanish(case.not_all_zero())).collect();
            assert_eq!(met.len(), 1, "{texts:?} at {point}");
            let (claimed, basis) =
                (at(met[0].polynomials()), ring.system(texts.iter().cloned().map(put)).unwrap().basis().unwrap());
            assert_eq!(claimed.len(), basis.len(), "{texts:?} at {point}");
            assert_eq!(claimed.interreduced(&Options::new()).unwrap(), *basis, "{texts:?} at {point}");
            special += usize::from(!met[0].zero().is_empty());
        }
    }
    assert!(special > 100);
}

fn over(text: &str, parameters: &[&str], extension: Option<&str>) -> System {
    let read = ReadOptions::new().parameters(parameters.iter().copied());
    System::parse_with(text, &extension.into_iter().fold(read, ReadOptions::extension)).unwrap()
}

#[test]
fn special_values_may_be_algebraic() {
    let cases = over("(a^2 + 1)*x = a + w", &["a"], Some("w^2 + 1")).cases(&Options::new()).unwrap();
    let zero: Vec<_> = cases.iter().map(|case| (case.zero().is_empty(), case.polynomials().len())).collect();
    assert_eq!(zero, [(true, 1), (false, 1), (false, 0)], "{cases}");
}

#[test]
fn components_are_those_over_the_larger_field() {
    let bases = |system: System| {
        let found = system.primary_components(&Options::new()).unwrap();
        let mut texts: Vec<_> =
            found.iter().map(|own| format!("{:?} {}", own.basis().system(), own.multiplicity())).collect();
        texts.sort();
        texts
    };
    assert_eq!(bases(over("a*(x^2 - a^2*y^2)*(x^2 - a)^2", &["a"], None)).len(), 3);
    assert_eq!(
        bases(over("(x^2 + 1)^2, y - x", &[], Some("w^2 + 1"))),
        ["[x-y, y^2+2*w*y-1] 2", "[x-y, y^2-2*w*y-1] 2"]
    );
    assert_eq!(
        over("a*(x - a)^2", &["a"], None).radical(&Options::new()).unwrap().polynomials().next().unwrap().to_string(),
        "x-a"
    );
}
