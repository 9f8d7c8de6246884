//! Rows gathered into a grid: a line for each system, a cell for each algorithm.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::{Spread, Timing};
use crate::results::{COMMAND, Certainty, Problem, Results, Row, Status, SuiteRecord};
use crate::task::SOLVE;

/// The repeats of one algorithm on one system, from one run.
pub(crate) struct Cell<'a> {
    pub rows: Vec<&'a Row>,
    /// `Ok` only if every repeat is.
    pub status: Status,
    /// Only of a solved cell: there is no timing without a right answer.
    pub timing: Option<Timing>,
}

impl<'a> Cell<'a> {
    fn new(mut rows: Vec<&'a Row>) -> Self {
        // The repeats that an entry far behind was spared take nothing from those that it ran.
        if rows.iter().any(|row| row.status != Status::Skipped) {
            rows.retain(|row| row.status != Status::Skipped);
        }
        let status = rows.iter().map(|row| row.status).max().unwrap_or_default();
        let timing = (status == Status::Ok).then(|| Timing::of(&rows)).flatten();
        Self { rows, status, timing }
    }

    pub(crate) fn is_solved(&self) -> bool {
        self.status == Status::Ok
    }

    pub(crate) fn is_probabilistic(&self) -> bool {
        self.representative().certainty == Some(Certainty::Probabilistic)
    }

    /// A row that has the cell's status.
    pub(crate) fn representative(&self) -> &'a Row {
        self.rows.iter().find(|row| row.status == self.status).expect("the status is some row's")
    }

    pub(crate) fn seconds(&self) -> Option<f64> {
        Some(self.timing?.wall.median)
    }

    pub(crate) fn memory(&self) -> Option<Spread> {
        Spread::of(self.rows.iter().filter(|_| self.is_solved()).filter_map(|row| Some(row.peak_memory_bytes? as f64)))
    }

    /// The largest value among the repeats of a solved cell.
    pub(crate) fn count(&self, of: fn(&Row) -> Option<u64>) -> Option<u64> {
        self.rows.iter().filter(|_| self.is_solved()).filter_map(|row| of(row)).max()
    }
}

/// One problem on one kind of machine, so that every ratio is between times that can be compared.
pub(crate) struct Instance<'a> {
    pub problem: Problem<'a>,
    /// What tells this from other instances of the same system, such as `p = 7, lex`; often empty.
    pub setting: String,
    /// By position in [`Summary::algorithms`].
    pub cells: BTreeMap<usize, Cell<'a>>,
}

impl Instance<'_> {
    pub(crate) fn label(&self) -> String {
        if self.setting.is_empty() { self.problem.0.into() } else { format!("{} ({})", self.problem.0, self.setting) }
    }
}

pub(crate) struct Summary<'a> {
    /// The names to show, in the order of first appearance.
    pub algorithms: Vec<String>,
    /// Beside them, the name and the threads in the rows.
    pub entries: Vec<(&'a str, Option<u32>)>,
    pub instances: Vec<Instance<'a>>,
    /// The name of the entry whose speed-ups are asked for, if any is.
    pub subject: Option<&'a str>,
    pub is_subject_named: bool,
}

/// Numbers distinct keys in the order of their first appearance.
fn position<K: Copy + Eq + std::hash::Hash>(key: K, seen: &mut HashMap<K, usize>, list: &mut Vec<K>) -> usize {
    *seen.entry(key).or_insert_with(|| {
        list.push(key);
        list.len() - 1
    })
}

/// The ends of a prime that is longer than a word.
fn abridged(digits: &str) -> String {
    if digits.len() > 20 { format!("{}…{}", &digits[..6], &digits[digits.len() - 6..]) } else { digits.into() }
}

/// The one that the newest run names; else `auto` on one thread; else the user's first own program.
fn subject(results: &Results) -> Option<&str> {
    let first = |method| results.rows.iter().find(|row| row.method() == method && row.threads.unwrap_or(1) == 1);
    let named = results.runs.iter().rev().find_map(|run| run.subject.as_deref());
    named.or_else(|| Some(&first("auto").or_else(|| first(COMMAND))?.algorithm))
}

impl<'a> Summary<'a> {
    /// Where several runs measured a cell, the newest counts.
    pub(crate) fn of(results: &'a Results) -> Self {
        let machines: Vec<_> = results.runs.iter().map(|run| run.kind_of_machine()).collect();
        let (mut entries, mut entry_positions) = (Vec::new(), HashMap::new());
        let (mut keys, mut key_positions) = (Vec::new(), HashMap::new());
        let mut grid: Vec<BTreeMap<usize, Vec<&Row>>> = Vec::new();
        for row in &results.rows {
            let algorithm = position((row.algorithm.as_str(), row.threads), &mut entry_positions, &mut entries);
            let line = position((row.problem(), machines[row.run_index()].as_deref()), &mut key_positions, &mut keys);
            grid.resize_with(keys.len(), BTreeMap::new);
            let rows = grid[line].entry(algorithm).or_default();
            if rows.first().is_some_and(|first| first.run_index() < row.run_index()) {
                rows.clear();
            }
            if rows.first().is_none_or(|first| first.run_index() == row.run_index()) {
                rows.push(row);
            }
        }

        let settings =
            || keys.iter().map(|&(problem, machine)| [Some(problem.1), Some(problem.2), Some(problem.3), machine]);
        let shown = [0, 1, 2, 3].map(|part| settings().map(|setting| setting[part]).collect::<BTreeSet<_>>().len() > 1);
        let instances = keys.iter().zip(grid).map(|(&(problem, processor), cells)| {
            let task = if problem.3 == SOLVE { "" } else { problem.3 };
            let processor = processor.unwrap_or("unknown machine");
            let parts = [format!("p = {}", abridged(problem.1)), problem.2.into(), task.into(), processor.into()];
            let setting: Vec<_> = parts
                .into_iter()
                .zip(shown)
                .filter_map(|(part, shown)| (shown && !part.is_empty()).then_some(part))
                .collect();
            let cells = cells.into_iter().map(|(algorithm, rows)| (algorithm, Cell::new(rows))).collect();
            Instance { problem, setting: setting.join(", "), cells }
        });

        let mut uses = HashMap::<&str, usize>::new();
        entries.iter().for_each(|(name, _)| *uses.entry(name).or_default() += 1);
        let algorithms = entries.iter().map(|&(name, threads)| match threads {
            Some(threads) if uses[name] > 1 => format!("{name} (threads: {threads})"),
            _ => name.to_owned(),
        });
        Self {
            algorithms: algorithms.collect(),
            instances: instances.collect(),
            entries,
            subject: subject(results),
            is_subject_named: results.runs.iter().any(|run| run.subject.is_some()),
        }
    }

    /// The instances of a suite's systems, in its sequence.
    pub(crate) fn instances_of<'s>(&'s self, suite: &SuiteRecord) -> impl Iterator<Item = &'s Instance<'a>> {
        suite.problems().flat_map(|problem| self.instances.iter().filter(move |instance| instance.problem == problem))
    }

    /// Every cell, with its instance and its algorithm's position.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (&Instance<'a>, usize, &Cell<'a>)> {
        self.instances.iter().flat_map(|line| line.cells.iter().map(move |(&algorithm, cell)| (line, algorithm, cell)))
    }
}
