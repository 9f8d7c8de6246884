//! Joining results: shards become one run, and other runs stand side by side, oldest commit first.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::{Results, Row, Run, Status, Timeouts};

pub(crate) fn merge(inputs: Vec<Results>) -> Results {
    let mut merged: Vec<(Run, Vec<Row>)> = Vec::new();
    for (run, rows) in inputs.into_iter().flat_map(split_by_run) {
        match merged.iter_mut().find(|(known, known_rows)| continues((known, known_rows), (&run, &rows))) {
            Some((known, known_rows)) => {
                let new_parts: Vec<_> = run.parts.into_iter().filter(|part| !known.parts.contains(part)).collect();
                known.parts.extend(new_parts);
                known.parts.sort_by_key(|part| part.shard);
                let keys: HashSet<_> = known_rows.iter().map(Row::key).collect();
                let new_rows: Vec<_> = rows.into_iter().filter(|row| !keys.contains(&row.key())).collect();
                known_rows.extend(new_rows);
            }
            None => merged.push((run, rows)),
        }
    }
    merged.sort_by_key(|(run, _)| (run.commit_time, run.parts.iter().map(|part| part.started.clone()).min()));

    let mut results = Results::default();
    for (run, mut rows) in merged {
        if run.shards().count() > 1 {
            as_if_unbroken(&run, &mut rows);
        }
        results.runs.push(run);
        results.rows.extend(rows.into_iter().map(|row| Row { run: Some(results.runs.len()), ..row }));
    }
    results
}

fn split_by_run(results: Results) -> Vec<(Run, Vec<Row>)> {
    let mut runs: Vec<_> = results.runs.into_iter().map(|run| (run, Vec::new())).collect();
    for row in results.rows {
        runs[row.run_index()].1.push(Row { run: None, ..row });
    }
    runs
}

/// Whether `new` is another shard of `known`, or more of the same measurements.
fn continues(known: (&Run, &[Row]), new: (&Run, &[Row])) -> bool {
    let ((known, known_rows), (new, new_rows)) = (known, new);
    let fits = |part: &super::Part| {
        known.parts.contains(part)
            || part.shard.is_some_and(|shard| {
                known.parts.iter().all(|other| other.shard.is_some_and(|other| other.of == shard.of && other != shard))
            })
    };
    if (&known.commit, &known.plan_digest) != (&new.commit, &new.plan_digest) || !new.parts.iter().all(fits) {
        return false;
    }
    let times: HashMap<_, _> = known_rows.iter().map(|row| (row.key(), (row.seconds, &row.basis_digest))).collect();
    new_rows.iter().all(|row| times.get(&row.key()).is_none_or(|&same| same == (row.seconds, &row.basis_digest)))
}

/// Restores one machine's sequence of rows. A shard cannot know that a smaller member timed out elsewhere, so
/// it times out itself where one machine would have skipped.
fn as_if_unbroken(run: &Run, rows: &mut [Row]) {
    let mut positions = BTreeMap::new();
    for (position, problem) in run.suites.iter().flat_map(|suite| suite.problems()).enumerate() {
        positions.entry(problem).or_insert(position);
    }
    rows.sort_by_cached_key(|row| positions.get(&row.problem()).copied());

    let mut timeouts = Timeouts::default();
    rows.iter().for_each(|row| timeouts.note(row));
    for row in rows.iter_mut().filter(|row| matches!(row.status, Status::Timeout | Status::Skipped)) {
        if let Some(note) = timeouts.reason_to_skip(row) {
            (row.status, row.note) = (Status::Skipped, Some(note));
            (row.peak_memory_bytes, row.waiting_seconds) = (None, None);
        }
    }
}
