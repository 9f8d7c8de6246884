//! What a reader needs in order to trust the numbers: what failed, what is missing, and where it was measured.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::best_peer;
use super::document::{Block, Entry, Table};
use super::labels::{self, some_of};
use crate::analysis::{Spread, Summary};
use crate::peers::Peer;
use crate::results::{IN_PROCESS_COMMAND, Results, Run, Status};
use crate::units::counted;

const TIMES: &str = "A time is the wall time of a whole process: start-up, reading the system, computing the \
    answer and printing all of it to a file. Runs take turns, one at a time, after a warm-up. Times of a few \
    milliseconds are mostly start-up.";
const GROBX: &str = "grobx runs inside Python. Its time is from reading the system to printing the answer, without \
    the start and the end of the process, and its memory includes the interpreter's.";
const IN_PROCESS: &str = "A time is that of the library call alone, sampled by criterion inside one process.";

pub(super) fn warnings(results: &Results, summary: &Summary) -> Vec<String> {
    let mut warnings = Vec::new();
    for (status, opening) in
        [(Status::Wrong, "Wrong bases"), (Status::Unverified, "Answers that could not be verified")]
    {
        let cells = summary.cells().filter(|(_, _, cell)| cell.status == status);
        let names: Vec<_> =
            cells.map(|(instance, a, _)| format!("{} on {}", summary.algorithms[a], instance.label())).collect();
        warnings.extend((!names.is_empty()).then(|| format!("{opening}: {}.", some_of(&names))));
    }
    warnings.extend(waiting(summary));
    let present: HashSet<_> =
        results.rows.iter().map(|r| (r.run_index(), r.problem(), r.algorithm.as_str(), r.repeat)).collect();
    for (index, run) in results.runs.iter().enumerate() {
        let of_run = if results.runs.len() > 1 { format!(" from run {}", index + 1) } else { String::new() };
        if let Some(first) = run.shards().next() {
            let absent = (1..=first.of).filter(|&number| run.shards().all(|shard| shard.number != number));
            let names: Vec<_> = absent.take(10_000).map(|number| format!("{number}/{}", first.of)).collect();
            warnings.extend((!names.is_empty()).then(|| format!("Shards missing{of_run}: {}.", some_of(&names))));
        }
        let mut incomplete = Vec::new();
        for suite in &run.suites {
            let has_all =
                |problem, name: &str| (1..=suite.repeats).all(|r| present.contains(&(index, problem, name, r)));
            let problems =
                suite.problems().filter(|&problem| !suite.algorithms.iter().all(|name| has_all(problem, name)));
            incomplete.extend(problems.map(|problem| problem.0.to_owned()));
        }
        let mut seen = HashSet::new();
        incomplete.retain(|name| seen.insert(name.clone()));
        warnings.extend(
            (!incomplete.is_empty()).then(|| format!("Rows are missing{of_run} for {}.", some_of(&incomplete))),
        );
    }
    warnings
}

/// Names the cells in which a run waited for a core, the worst first.
fn waiting(summary: &Summary) -> Option<String> {
    let mut waits = Vec::new();
    for (instance, algorithm, cell) in summary.cells() {
        let shares: Vec<_> = cell.rows.iter().filter_map(|row| row.notable_wait()).collect();
        if let Some(Spread { most, .. }) = Spread::of(shares.iter().copied()) {
            let (name, system, runs) =
                (&summary.algorithms[algorithm], instance.label(), counted(cell.rows.len(), "run"));
            waits.push((
                most,
                format!("{name} on {system} (up to {:.0}%, in {} of {runs})", 100.0 * most, shares.len()),
            ));
        }
    }
    waits.sort_by(|a, b| b.0.total_cmp(&a.0));
    let names = Vec::from_iter(waits.into_iter().map(|(_, name)| name));
    let opening = "The machine was busy, so these spent part of their time waiting for a core";
    (!names.is_empty()).then(|| format!("{opening}: {}.", some_of(&names)))
}

pub(super) fn blocks(results: &Results, summary: &Summary) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut remarks: BTreeMap<_, Vec<String>> = BTreeMap::new();
    for (instance, algorithm, cell) in
        summary.cells().filter(|(_, _, cell)| !cell.is_solved() || cell.representative().note.is_some())
    {
        remarks.entry((algorithm, cell.status, &cell.representative().note)).or_default().push(instance.label());
    }
    if !remarks.is_empty() {
        let rows = remarks.iter().map(|(&(algorithm, status, note), systems)| {
            let note = note.as_deref().unwrap_or_default();
            vec![
                summary.algorithms[algorithm].as_str().into(),
                status.to_string().into(),
                some_of(systems).into(),
                note.into(),
            ]
        });
        let table =
            Table::new("Runs that failed, or that carry a note", &["Algorithm", "Status", "Systems", "Note"], rows);
        blocks.extend([Block::Section("Failures and notes".into()), Block::Table(table)]);
    }

    let is_in_process = results.runs.iter().flat_map(|run| &run.parts).any(|part| part.command == IN_PROCESS_COMMAND);
    blocks.push(Block::Section("How it was measured".into()));
    blocks.push(Block::Paragraph(if is_in_process { IN_PROCESS } else { TIMES }.into()));
    let has_grobx = results.rows.iter().any(|row| row.method().parse() == Ok(Peer::Grobx) && row.seconds.is_some());
    blocks.extend(has_grobx.then(|| Block::Paragraph(GROBX.into())));
    let checks: BTreeSet<_> = results.rows.iter().filter_map(|row| row.verified_by.clone()).collect();
    if !checks.is_empty() {
        let checks = some_of(&Vec::from_iter(checks));
        blocks.push(Block::Paragraph(format!(
            "Each whole answer was compared with a reference established by: {checks}."
        )));
    }
    blocks.extend(best_peer::modes(summary).map(Block::Table));
    let tables = results.runs.iter().enumerate().map(|(index, run)| provenance(index, run));
    blocks.extend(tables.map(if results.runs.len() > 3 { Block::Details } else { Block::Table }));
    blocks
}

/// The commit, the machine and the programs of each run, in a sentence, and whether the machine was busy.
pub(super) fn in_brief(results: &Results, summary: &Summary) -> Vec<Block> {
    let sentence = |run: &Run| {
        let part = run.parts.first()?;
        let versions = Vec::from_iter(part.versions.iter().map(|(program, version)| format!("{program} {version}")));
        let (commit, machine) = (run.short_commit(), &part.machine);
        Some(Block::Paragraph(format!("Measured at commit {commit} on {machine}, with {}.", versions.join(", "))))
    };
    results.runs.iter().filter_map(sentence).chain(waiting(summary).map(Block::Paragraph)).collect()
}

fn provenance(index: usize, run: &Run) -> Table {
    let mut facts = vec![("Commit".to_owned(), run.commit.clone().unwrap_or("unknown".into()))];
    for part in &run.parts {
        let of_part = |name: &str| part.shard.map_or(name.to_owned(), |shard| format!("{name}, shard {shard}"));
        facts.push((of_part("Command"), part.command.clone()));
        facts.push((of_part("Started"), part.started.clone()));
        facts.push((of_part("Machine"), part.machine.to_string()));
        facts.extend(part.versions.iter().map(|(program, version)| (of_part(program), version.clone())));
    }
    for suite in &run.suites {
        let settings: BTreeSet<_> = suite.problems().map(labels::setting).collect();
        let mut parts = Vec::from_iter(settings);
        parts.extend([counted(suite.repeats as usize, "repeat"), format!("time limit {} s", suite.timeout)]);
        parts.extend(suite.repeat_within.map(|factor| format!("one run only if over {factor} times behind")));
        parts.extend(
            suite.stop_beyond.map(|factor| format!("a peer is stopped at {factor} times the best peer's time")),
        );
        parts.extend(suite.time_slice.map(|seconds| format!("our algorithms alternate in time slices of {seconds} s")));
        facts.push((format!("Suite {}", suite.name), parts.join("; ")));
    }
    let rows = facts.into_iter().map(|(name, value)| vec![Entry::from(name), value.into()]);
    Table::new(format!("Run {}", index + 1), &["Item", "Value"], rows)
}
