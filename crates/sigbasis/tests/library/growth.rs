//! Easy jobs of a large size. Their counted work grows no faster than they do.

use sigbasis::{Algorithm, Basis, Error, Options, Order, ReadOptions, System};

fn parse(generators: impl Iterator<Item = String>, characteristic: u32) -> System {
    let text = generators.collect::<Vec<_>>().join(",\n");
    System::parse_with(&text, &ReadOptions::new().characteristic(characteristic)).unwrap()
}

/// `work` of four times the size is less than half of what a quadratic growth would give.
#[track_caller]
fn assert_linear(size: usize, work: impl Fn(usize) -> u64) {
    let [small, large] = [size, 4 * size].map(work);
    assert!(large < 8 * small, "{small}, then {large}");
}

fn work(basis: &Basis) -> u64 {
    basis.statistics().work
}

#[test]
fn sparse_linear_equations() {
    for characteristic in [0, 65521] {
        for shape in ["chain", "shuffled chain", "star"] {
            assert_linear(600, |n| {
                let mut names: Vec<_> = (0..n).collect();
                if shape == "shuffled chain" {
                    fastrand::Rng::with_seed(1).shuffle(&mut names[1..n - 1]);
                }
                let equation = |i: usize| match shape {
                    "star" => format!("x0 - x{i} - {i}"),
                    _ => format!("x{} - x{} - 1", names[i - 1], names[i]),
                };
                let system = parse((1..n).map(equation).chain([format!("x{}^2 - 4", n - 1)]), characteristic);
                let (basis, roots) = (system.basis().unwrap(), system.roots().unwrap());
                let first = |point: &sigbasis::Solution| point.coordinates()[0].to_string();
                assert!(roots.solutions().iter().map(first).eq([n - 3, n + 1].map(|x| x.to_string())));
                let eliminated = system.eliminate([format!("x{}", n - 1)]).unwrap();
                assert_eq!((basis.len(), eliminated.len()), (n, n - 1));
                work(&basis) + work(&eliminated) + roots.statistics().work
            });
        }
    }
}

#[test]
fn many_conditions() {
    assert_linear(60, |n| {
        let conditions = (1..=n).map(|k| format!("x + {k}*y != {k}"));
        // Two lines and a hyperbola, and the points (1, 0) and (-1, 0) of a circle. The second line is ruled out.
        let system = parse(conditions.clone().chain(["(x + y)*(x + 7*y - 7)*(x*y - 1)".into()]), 0);
        let basis = system.basis().unwrap();
        assert_eq!(*basis, system.ring().system(["(x + y)*(x*y - 1)"]).unwrap());
        let roots = parse(conditions.chain(["x^2 = 1, y".into()]), 0).roots().unwrap();
        assert_eq!(
            roots.solutions().iter().map(|point| point.exact()).collect::<Vec<_>>(),
            [Some(vec![(-1).into(), 0.into()])]
        );
        work(&basis) + roots.statistics().work
    });
}

#[test]
fn a_high_power_of_a_variable_is_saturated_away_at_once() {
    let system = System::parse("x^(2^40)*y, x^(2^39)*(z - 1), x*w != 0").unwrap();
    for algorithm in [Algorithm::Auto, Algorithm::F4] {
        let basis = system.basis_with(&Options::new().algorithm(algorithm)).unwrap();
        assert_eq!(*basis, system.ring().system(["z - 1", "y"]).unwrap());
    }
}

#[test]
fn a_degree_past_the_limit_ends_a_race_unless_another_strategy_is_nearly_done() {
    for characteristic in [0, 7] {
        let lex = |text: &str| parse([text.to_owned()].into_iter(), characteristic).with_order(Order::Lex).unwrap();
        assert_eq!(lex("x - y^(2^40), x^(2^40) - z").basis(), Err(Error::DegreeTooLarge));
        assert_eq!(lex("x - y^(2^40), x^(2^40) - z, y*z, y*z - y").basis().unwrap().len(), 3);
    }
}
