//! Who is fastest, counted so that giving up cannot help.

use std::collections::{BTreeSet, HashSet};

use super::{Instance, Summary, geometric_mean};
use crate::results::{Problem, Results, Status};

/// An unsolved system is charged this many time limits, as in the PAR-2 score of SAT competitions.
pub(super) const PENALTY: f64 = 2.0;

/// Algorithms that were given the same systems, and can therefore be ranked together.
pub(crate) struct League {
    /// The suites that it comes from.
    pub name: String,
    pub systems: usize,
    /// Best first: by systems solved, then by time.
    pub standings: Vec<Standing>,
    /// Whether some program was stopped before its time limit, for being behind. There are then no standings.
    pub is_cut_short: bool,
    /// The algorithms that are left out, and why.
    pub unranked: Vec<(usize, &'static str)>,
}

pub(crate) struct Standing {
    pub algorithm: usize,
    /// The geometric mean over the systems that anyone solved, with the penalty for each that this one did not.
    pub seconds: f64,
    /// The median time on each system solved, and its ratio to the best time there.
    pub solved: Vec<(f64, f64)>,
}

struct Entrants<'a> {
    names: Vec<&'a str>,
    algorithms: BTreeSet<&'a str>,
    problems: HashSet<Problem<'a>>,
}

/// One league for each suite, but a single one for suites that share all their algorithms or all their systems.
fn entrants(results: &Results) -> Vec<Entrants<'_>> {
    let mut leagues: Vec<Entrants> = Vec::new();
    for suite in results.runs.iter().flat_map(|run| &run.suites) {
        let algorithms: BTreeSet<_> = suite.algorithms.iter().map(String::as_str).collect();
        let problems: HashSet<_> = suite.problems().collect();
        match leagues.iter_mut().find(|league| league.algorithms == algorithms || league.problems == problems) {
            Some(league) => {
                league.names.extend(Some(suite.name.as_str()).filter(|name| !league.names.contains(name)));
                league.algorithms.extend(algorithms);
                league.problems.extend(problems);
            }
            None => leagues.push(Entrants { names: vec![&suite.name], algorithms, problems }),
        }
    }
    let is_entered =
        |problem, name| leagues.iter().any(|l| l.algorithms.contains(name) && l.problems.contains(&problem));
    if results.rows.iter().all(|row| is_entered(row.problem(), row.algorithm.as_str())) {
        return leagues;
    }
    let algorithms = results.rows.iter().map(|row| row.algorithm.as_str()).collect();
    vec![Entrants { names: Vec::new(), algorithms, problems: results.rows.iter().map(|row| row.problem()).collect() }]
}

pub(crate) fn leagues(results: &Results, summary: &Summary) -> Vec<League> {
    let wrong: HashSet<_> = summary.cells().filter(|cell| cell.2.status == Status::Wrong).map(|cell| cell.1).collect();
    let league = |entrants: Entrants| {
        let instances: Vec<_> = summary.instances.iter().filter(|i| entrants.problems.contains(&i.problem)).collect();
        let present: BTreeSet<_> = instances.iter().flat_map(|instance| instance.cells.keys().copied()).collect();
        let (mut ranked, mut unranked) = (Vec::new(), Vec::new());
        let entered = present.iter().copied().filter(|&a| entrants.algorithms.contains(summary.entries[a].0));
        let is_outpaced =
            |a: usize| instances.iter().filter_map(|i| i.cells.get(&a)).any(|cell| cell.status == Status::Outpaced);
        let is_cut_short = entered.clone().any(is_outpaced);
        for algorithm in entered.filter(|&a| wrong.contains(&a) || !is_outpaced(a)) {
            let cells = || instances.iter().filter_map(|instance| instance.cells.get(&algorithm));
            if wrong.contains(&algorithm) {
                unranked.push((algorithm, "gave a wrong basis"));
            } else if cells().all(|cell| cell.status == Status::NotInstalled) {
                unranked.push((algorithm, "is not installed"));
            } else if cells().all(|cell| cell.seconds().is_none()) {
                unranked.push((algorithm, "solved nothing"));
            } else if !is_cut_short {
                ranked.push(algorithm);
            }
        }
        let standings = rank(&instances, &ranked);
        League { name: entrants.names.join(", "), systems: instances.len(), standings, is_cut_short, unranked }
    };
    let mut leagues: Vec<_> = entrants(results).into_iter().map(league).filter(|league| league.systems > 0).collect();
    // A suite with one entry measures something else than who is fastest.
    let is_contest = |league: &League| league.is_cut_short || league.standings.len() + league.unranked.len() > 1;
    if leagues.iter().any(is_contest) {
        leagues.retain(is_contest);
    }
    leagues
}

fn rank(instances: &[&Instance], algorithms: &[usize]) -> Vec<Standing> {
    let seconds = |instance: &Instance, algorithm: &usize| instance.cells.get(algorithm)?.seconds();
    let slowest = instances.iter().flat_map(|i| i.cells.values()).filter_map(|cell| cell.seconds()).fold(0.0, f64::max);
    let with_best_and_limit = |&instance| {
        let best = algorithms.iter().filter_map(|algorithm| seconds(instance, algorithm)).reduce(f64::min)?;
        let limits = instance.cells.values().filter_map(|cell| cell.representative().timeout_seconds);
        Some((instance, best, limits.fold(slowest, f64::max)))
    };
    let solvable: Vec<(&Instance, f64, f64)> = instances.iter().filter_map(with_best_and_limit).collect();
    let standing = |algorithm: &usize| Standing {
        algorithm: *algorithm,
        seconds: geometric_mean(solvable.iter().map(|&(i, _, limit)| seconds(i, algorithm).unwrap_or(PENALTY * limit)))
            .expect("a ranked algorithm solved something"),
        solved: solvable
            .iter()
            .filter_map(|&(i, best, _)| seconds(i, algorithm).map(|time| (time, time / best)))
            .collect(),
    };
    let mut standings: Vec<_> = algorithms.iter().map(standing).collect();
    standings.sort_by(|a, b| b.solved.len().cmp(&a.solved.len()).then(a.seconds.total_cmp(&b.seconds)));
    standings
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::samples::results;

    #[test]
    fn a_time_out_does_not_flatter() {
        let results = results(&[
            ("a", "quitter", Some(0.001)),
            ("b", "quitter", None),
            ("a", "steady", Some(1.0)),
            ("b", "steady", Some(4.0)),
        ]);
        let league = &leagues(&results, &Summary::of(&results))[0];
        let standings: Vec<_> = league.standings.iter().map(|s| (s.algorithm, s.solved.len())).collect();
        assert_eq!(standings, [(1, 2), (0, 1)]);
        assert!((league.standings[0].seconds - 2.0).abs() < 1e-9);
        assert!((league.standings[1].seconds - (0.001_f64 * 20.0).sqrt()).abs() < 1e-9);
    }

    #[test]
    fn one_wrong_repeat_takes_an_algorithm_out_of_the_ranking() {
        let mut results = results(&[("a", "cheat", Some(0.1)), ("b", "cheat", Some(0.1)), ("b", "honest", Some(1.0))]);
        results.rows[1].status = Status::Wrong;
        let league = &leagues(&results, &Summary::of(&results))[0];
        assert_eq!(league.unranked, [(0, "gave a wrong basis")]);
        assert_eq!(league.standings[0].solved, [(1.0, 1.0)]);
    }
}
