//! Random systems against msolve. It runs only on request, as in `.ci/run`; `docs/solutions.md` has the command.

mod cases;

use std::collections::BTreeMap;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use sigbasis::{Error, Options, Roots, System};

use crate::differential::setting;

const LIMIT: Duration = Duration::from_secs(20);

/// The number of real solutions, unless there are infinitely many complex ones.
type Count = Option<usize>;

/// What a peer makes of the file `in` and writes to `out`, without blanks. `None` if it fails or takes too long.
fn peer(program: &str, arguments: &[&str], input: &str) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("in"), input).unwrap();
    let mut command = Command::new(program);
    command.args(arguments).current_dir(&folder).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let (mut child, start) = (command.spawn().expect("the peers should be on the PATH"), Instant::now());
    while child.try_wait().unwrap().is_none() && start.elapsed() < LIMIT {
        std::thread::sleep(Duration::from_millis(2));
    }
    child.kill().unwrap();
    child.wait().unwrap().success().then_some(())?;
    Some(std::fs::read_to_string(folder.path().join("out")).ok()?.split_whitespace().collect())
}

/// Singular's generators of the radical.
fn radical(system: &System) -> Option<System> {
    let script = format!(
        "LIB \"primdec.lib\"; ring r = 0,({}),dp; short = 0; write(\"out\", string(radical(ideal({})))); quit;",
        system.ring().variables().join(","),
        system.polynomials().map(|f| f.to_string()).collect::<Vec<_>>().join(","),
    );
    Some(system.ring().system(peer("Singular", &["-q", "--no-rc", "in"], &script)?.split(',')).unwrap())
}

fn msolve(system: &System) -> Option<Count> {
    let text = peer("msolve", &["-f", "in", "-o", "out"], &system.to_string())?;
    // It is [-1], or [1, ...] in positive dimension, or [0, [1, [box, box, ...]]].
    let (mut depth, mut boxes) = (0, 0);
    for c in text.chars() {
        depth += i32::from(c == '[') - i32::from(c == ']');
        boxes += usize::from(c == '[' && depth == 4);
    }
    text.ends_with("]:").then(|| (!text.starts_with("[1,")).then_some(boxes))
}

fn has_multiple_solution(roots: &Roots) -> bool {
    roots.degree() > roots.distinct_solutions()
}

#[test]
#[ignore = "it needs msolve and Singular, and takes minutes"]
fn random_systems_have_msolves_number_of_real_solutions() {
    let (wanted, first) = (setting("SYSTEMS", 2000), setting("FIRST_SEED", 0));
    let (mut tally, mut compared, mut different) = (BTreeMap::<String, u64>::new(), 0, Vec::new());
    let mut count = |what: String| *tally.entry(what).or_default() += 1;
    for seed in first..first + 2 * wanted + 20 {
        let (kind, system) = cases::case(seed);
        let options = Options::new().threads(1).timeout(10 * LIMIT).complex(seed % 3 == 0).certify(seed % 5 == 0);
        let roots = match system.roots_with(&options) {
            Err(Error::InfinitelyMany { .. }) => None,
            roots => Some(roots.unwrap_or_else(|error| panic!("seed {seed}: {error}\n{system}"))),
        };
        let ours = roots.as_ref().map(|roots| roots.solutions().iter().filter(|point| point.is_real()).count());
        let mut theirs = msolve(&system);
        // msolve can miss solutions beside a multiple one. It then gets the same solutions, each of them simple.
        if theirs.is_some_and(|theirs| theirs != ours) && roots.as_ref().is_some_and(has_multiple_solution) {
            println!("ASKED AGAIN: seed {seed}, {kind:?}: we have {ours:?}, msolve {:?}", theirs.flatten());
            count("on which msolve differed, and was asked again with Singular's radical".into());
            theirs = radical(&system).and_then(|radical| msolve(&radical));
        }
        match (theirs, roots) {
            (None, _) => count("unanswered by a peer".into()),
            (Some(theirs), _) if theirs != ours => {
                println!("DIFFERENT: seed {seed}, {kind:?}: we have {ours:?}, msolve {theirs:?}\n{system}");
                different.push(seed);
            }
            (_, None) => count("infinitely many solutions, by both".into()),
            (_, Some(roots)) => {
                compared += 1;
                count(format!("systems: {kind:?}"));
                has_multiple_solution(&roots).then(|| count("with a multiple solution".into()));
            }
        }
        if compared == wanted {
            break;
        }
    }
    tally.iter().for_each(|(what, count)| println!("{count:>7} {what}"));
    println!("{compared} systems compared, with equal numbers of real solutions");
    assert!(different.is_empty(), "different for the seeds {different:?}");
    assert_eq!(compared, wanted, "too few systems were compared");
}
