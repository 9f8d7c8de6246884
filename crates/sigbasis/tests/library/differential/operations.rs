//! Weighted and block orders, and the operations on ideals, against Singular's own functions for them.

use std::collections::BTreeMap;

use fastrand::Rng;
use sigbasis::{Algorithm, Basis, Error, Options, Order, Result, Ring};

use super::cases::{Case, Kind, case};
use super::singular::{Singular, declaration};
use super::{LIMIT, setting};

#[derive(Debug)]
enum Task {
    Weights,
    Blocks,
    Eliminate(Vec<String>),
    /// As `Eliminate`, from a parametrisation, perhaps with the condition that its denominator is not zero.
    Implicitise(Vec<String>, Option<String>),
    Saturate(String),
    Intersect(Vec<String>),
    Quotient(Vec<String>),
}

#[derive(Debug)]
struct Problem {
    task: Task,
    ring: Ring,
    generators: Vec<String>,
    /// That of the answer.
    target: Ring,
}

fn weights(rng: &mut Rng, variables: usize) -> Order {
    let top = [2, 4, 4, 9, 200][rng.usize(..5)];
    Order::weights(&(0..variables).map(|_| rng.u32(1..=top)).collect::<Vec<_>>())
}

fn blocks(rng: &mut Rng, variables: usize) -> Order {
    let mut sizes = vec![1];
    for _ in 1..variables {
        if rng.usize(..variables) < 3 { sizes.push(1) } else { *sizes.last_mut().unwrap() += 1 }
    }
    Order::blocks(&sizes)
}

/// In these variables, of degree `top` at most in each.
fn polynomial(rng: &mut Rng, variables: &[String], terms: usize, top: u8) -> String {
    let term = |_| {
        let powers: String = variables.iter().map(|x| format!("*{x}^{}", rng.u8(..=top))).collect();
        format!("({}){powers}", rng.i8(-9..=9))
    };
    (0..terms).map(term).collect::<Vec<_>>().join("+")
}

fn problem(seed: u64) -> Option<Problem> {
    let (Case { kind, ring, mut generators }, rng) = (case(seed), &mut Rng::with_seed(!seed));
    let (p, mut variables) = (ring.characteristic(), ring.variables().to_vec());
    let mut some = variables.clone();
    rng.shuffle(&mut some);
    let small = |rng: &mut Rng| {
        let terms = rng.usize(1..=3);
        polynomial(rng, &some[..some.len().min(3)], terms, 1)
    };
    let task = match seed % 8 {
        0 => Task::Weights,
        1 => Task::Blocks,
        // Singular's operations need one of its own fields, and take a step for each degree.
        _ if p.bits() > 31 || kind == Kind::HighExponents => return None,
        2 | 3 if variables.len() > 1 => Task::Eliminate(some[..rng.usize(1..some.len())].to_vec()),
        2..=4 => {
            let count = rng.usize(1..=2);
            variables = (0..2 * count + rng.usize(..=2).min(1)).map(|x| format!("x{x}")).collect();
            let (parameters, top) = (variables[..count].to_vec(), if count == 1 { 6 } else { rng.u8(1..=2) });
            let q = if rng.bool() { "1".into() } else { polynomial(rng, &parameters, 2, top) };
            generators = variables[count..]
                .iter()
                .map(|x| format!("({q})*{x}+{}", polynomial(rng, &parameters, 4, top)))
                .collect();
            rng.shuffle(&mut variables);
            Task::Implicitise(parameters, rng.bool().then_some(q))
        }
        5 => {
            // A factor in common with some generators gives the saturation something to remove.
            let f = small(rng);
            generators.iter_mut().filter(|_| rng.bool()).for_each(|g| *g = format!("({g})*({f})"));
            Task::Saturate(f)
        }
        last => {
            let mut others = generators.split_off(generators.len() - rng.usize(..2).min(generators.len() - 1));
            others.extend((0..rng.usize(1..=2)).map(|_| small(rng)));
            generators
                .iter_mut()
                .filter(|_| rng.bool())
                .for_each(|g| *g = format!("({g})*({})", others[others.len() - 1]));
            if last == 6 { Task::Intersect(others) } else { Task::Quotient(others) }
        }
    };
    let mut remaining = variables.clone();
    if let Task::Eliminate(chosen) | Task::Implicitise(chosen, _) = &task {
        remaining.retain(|x| !chosen.contains(x));
    }
    let order = match (&task, rng.u8(..10)) {
        (Task::Weights, _) | (_, 0) if !matches!(task, Task::Blocks) => weights(rng, remaining.len()),
        (Task::Blocks, _) | (_, 1) => blocks(rng, remaining.len()),
        (_, 2) => Order::Lex,
        _ => Order::Grevlex,
    };
    let (ring, target) = (Ring::new(variables, p.clone(), Order::Grevlex), Ring::new(remaining, p, order));
    Some(Problem { task, ring: ring.unwrap(), generators, target: target.unwrap() })
}

impl Problem {
    /// Statements that leave the answer's generators in the ideal `i`.
    fn script(&self) -> String {
        // By quotients until they stay the same, which is not how we do it.
        let saturation = |f: &str| {
            format!(
                "ideal j = std(i); i = quotient(j, ideal({f}));
                 while (size(reduce(i, j)) > 0) {{ j = std(i); i = quotient(j, ideal({f})); }}"
            )
        };
        let elimination = |chosen: &[String]| format!("i = eliminate(i, {});", chosen.join("*"));
        let operation = match &self.task {
            Task::Weights | Task::Blocks => String::new(),
            Task::Eliminate(chosen) | Task::Implicitise(chosen, None) => elimination(chosen),
            Task::Implicitise(chosen, Some(q)) => saturation(q) + &elimination(chosen),
            Task::Saturate(f) => saturation(f),
            Task::Intersect(others) => format!("i = intersect(i, ideal({}));", others.join(",")),
            Task::Quotient(others) => format!("i = quotient(i, ideal({}));", others.join(",")),
        };
        format!("{} ideal i = {}; {operation}", declaration("source", &self.ring), self.generators.join(","))
    }

    fn solve(&self, options: &Options) -> Result<Basis> {
        let Self { task, ring, generators, target } = self;
        match task {
            Task::Weights | Task::Blocks => target.system(generators)?.basis_with(options),
            Task::Eliminate(chosen) => ring.system(generators)?.eliminate_with(chosen, target.order(), options),
            Task::Implicitise(chosen, q) => {
                let texts = generators.iter().cloned().chain(q.iter().map(|q| format!("{q} != 0")));
                ring.system(texts)?.eliminate_with(chosen, target.order(), options)
            }
            Task::Saturate(f) => target.system(generators)?.saturate(&target.polynomial(f)?, options),
            Task::Intersect(others) => target.system(generators)?.intersection(&target.system(others)?, options),
            Task::Quotient(others) => target.system(generators)?.quotient(&target.system(others)?, options),
        }
    }
}

#[test]
#[ignore = "it needs Singular, and takes minutes"]
fn random_operations_have_singulars_answer() {
    let (wanted, first, mut singular) = (setting("SYSTEMS", 5000), setting("FIRST_SEED", 0), Singular::start());
    let (mut compared, mut wrong, mut tally) = (0, Vec::new(), BTreeMap::<String, u64>::new());
    let mut count = |what: String| *tally.entry(what).or_default() += 1;
    for (seed, problem) in (first..first + 4 * wanted + 20).filter_map(|seed| Some((seed, problem(seed)?))) {
        if compared == wanted {
            break;
        }
        let Some(answer) = singular.basis_after(&problem.script(), "imap(source, i)", &problem.target, LIMIT) else {
            count("beyond Singular's time limit".into());
            continue;
        };
        let named = Algorithm::ALL[1 + seed as usize / 8 % (Algorithm::ALL.len() - 1)];
        let mut contestants = vec![("auto", Options::new()), ("named", Options::new().algorithm(named))];
        contestants
            .extend((problem.ring.characteristic().bits() == 0).then(|| ("certified", Options::new().certify(true))));
        for (name, options) in contestants {
            let options = options.threads(1 + usize::from(seed % 7 == 0)).timeout(LIMIT);
            match problem.solve(&options) {
                Ok(basis) if *basis == answer.basis && name == "auto" => {
                    compared += 1;
                    count(format!("right: auto, {}", format!("{:?}", problem.task).split('(').next().unwrap()));
                    let short_cuts = ["interpolation", "dimension of a fibre"].into_iter();
                    short_cuts
                        .filter(|step| basis.statistics().route.contains(step))
                        .for_each(|step| count(format!("by {step}")));
                }
                Ok(basis) if *basis == answer.basis => count(format!("right: {name}")),
                Err(Error::TimedOut) if name == "auto" => {
                    (println!("slow: seed {seed}"), count("timed out: auto".into())).1
                }
                Err(Error::TimedOut) => count(format!("timed out: {name}")),
                outcome => {
                    println!("WRONG: seed {seed}, {name} ({named}): {outcome:?}\n{}", problem.script());
                    wrong.push(seed);
                }
            }
        }
    }
    tally.iter().for_each(|(what, count)| println!("{count:>7} {what}"));
    assert!(wrong.is_empty(), "wrong for the seeds {wrong:?}");
    assert_eq!(compared, wanted, "too few systems were compared");
}
