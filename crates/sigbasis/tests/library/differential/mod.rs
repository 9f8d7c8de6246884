//! Random systems against Singular. It runs only on request, as in `.ci/run`; `docs/routes.md` has the command.
//!
//! `SYSTEMS` is the number of systems to compare, and `FIRST_SEED` is where to start.

mod cases;
mod components;
mod fields;
mod operations;
mod singular;

use std::collections::BTreeMap;
use std::time::Duration;

use sigbasis::{Algorithm, Error, GeneratorOrder, Options};

use cases::{Case, case};
use singular::Singular;

const LIMIT: Duration = Duration::from_millis(500);

pub(crate) fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect("a setting should be a number"))
}

/// `auto` first, then both users of the matrix kernel, one of all the algorithms in turn, and at times certification
/// or random linear algebra.
fn contestants(case: &Case, seed: u64) -> Vec<(String, Options)> {
    let in_turn = Algorithm::ALL[1 + seed as usize % (Algorithm::ALL.len() - 1)];
    let named = |algorithm: Algorithm| (algorithm.to_string(), Options::new().algorithm(algorithm));
    let mut all = Vec::from([Algorithm::Auto, Algorithm::F4, Algorithm::Ssg].map(named));
    all.push((in_turn.to_string(), named(in_turn).1.generator_order(GeneratorOrder::Given)));
    if case.ring.characteristic().bits() == 0 && seed.is_multiple_of(2) {
        all.push(("auto, certified".into(), Options::new().certify(true)));
    } else if case.ring.characteristic().bits() > 0 {
        let algorithm = if seed.is_multiple_of(2) { Algorithm::Auto } else { Algorithm::F4 };
        all.push((format!("{algorithm}, probabilistic"), named(algorithm).1.probabilistic(true)));
    }
    all
}

#[test]
#[ignore = "it needs Singular, and takes minutes"]
fn random_systems_have_singulars_basis() {
    let (wanted, mut singular) = (setting("SYSTEMS", 20_000), Singular::start());
    let (mut compared, mut unanswered, mut wrong) = (0, 0, Vec::new());
    let mut tally = BTreeMap::<String, u64>::new();
    let mut count = |what: String| *tally.entry(what).or_default() += 1;
    // Few systems are too slow for either side, even on a busy machine. If half of them are, something is broken.
    let first = setting("FIRST_SEED", 0);
    for seed in first..first + 2 * wanted + 20 {
        if compared == wanted {
            break;
        }
        let case = case(seed);
        let Some(answer) = singular.solve(&case, LIMIT) else {
            unanswered += 1;
            continue;
        };
        let system = case.ring.system(&case.generators).unwrap();
        for (name, options) in contestants(&case, seed) {
            let is_auto = name == "auto";
            let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
                let basis = system.basis_with(&options.threads(1 + usize::from(seed % 8 == 0)).timeout(LIMIT))?;
                let dimension = answer.dimension.filter(|_| is_auto);
                Ok(*basis == answer.basis && (dimension.is_none() || dimension == Some(basis.dimension()?)))
            }));
            match outcome {
                Ok(Ok(true)) => count(format!("right: {name}")),
                Ok(Err(Error::TimedOut)) => {
                    if name.starts_with("auto") || name == "f4" {
                        println!("slow: seed {seed}, {name}");
                    }
                    count(format!("timed out: {name}"));
                }
                _ => {
                    println!("WRONG: seed {seed}, {name}, {}: {outcome:?}\n{system}", case.ring.order());
                    wrong.push(seed);
                }
            }
            match outcome {
                Ok(Ok(_)) if is_auto => {
                    compared += 1;
                    count(format!("systems: {:?}", case.kind));
                }
                Ok(Err(_)) if is_auto => println!("{}\n{system}", case.ring.order()),
                _ => {}
            }
        }
    }
    tally.iter().for_each(|(what, count)| println!("{count:>7} {what}"));
    println!("{compared} systems compared; {unanswered} more were beyond Singular's time limit");
    assert!(wrong.is_empty(), "wrong for the seeds {wrong:?}");
    assert_eq!(compared, wanted, "too few systems were compared");
    for name in ["f4", "ssg"] {
        let right = tally.get(&format!("right: {name}")).copied().unwrap_or(0);
        assert!(2 * right >= wanted, "{name} finished only {right} of {wanted} systems");
    }
}
