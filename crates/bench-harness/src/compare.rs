//! `compare OLD NEW`: what got worse between two sets of results.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use crate::Outcome;
use crate::analysis::{Cell, Instance, Spread, Summary, Timing, geometric_mean};
use crate::error::{Error, invalid};
use crate::report::document::{Entry, Table};
use crate::report::markdown;
use crate::results::{COUNTERS, Problem, Results, Row, Run, Status};
use crate::units::{counted, significant};

/// Repeats within a run agree better than two runs do, so their range is widened by this factor.
const NOISE_FACTOR: f64 = 2.0;
/// A doubled time is a regression however noisy the machine, and the margin where noise cannot be measured.
const WIDEST_MARGIN: f64 = 1.0;

/// What [`compare`] holds against the new results.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Strictness {
    /// A changed basis, a lost solution, a worse counter, or a slow-down beyond both the noise and this fraction.
    Tolerate(f64),
    /// The same, but times are ignored.
    IgnoreTimes,
    /// A changed basis, a lost solution, or any change in a counter or in the set of rows. Times are ignored.
    ExactCounters,
}

#[derive(Default)]
struct Findings {
    regressions: Vec<String>,
    remarks: Vec<String>,
}

/// Compares two results folders, or two CSV files, and returns a Markdown table.
///
/// Times that are to be judged and cannot be are an error, unless something else has got worse.
pub fn compare(old: &Path, new: &Path, strictness: Strictness) -> Result<Outcome, Error> {
    compare_results(&Results::read(old)?, &Results::read(new)?, strictness)
        .map_err(|error| error.at(format!("{} and {}", old.display(), new.display())))
}

/// One algorithm's repeats on one system.
#[derive(Clone, Copy)]
struct Measured<'a> {
    instance: &'a Instance<'a>,
    algorithm: &'a str,
    cell: &'a Cell<'a>,
    run: &'a Run,
}

/// A system, an entry's name and its threads.
type Key<'a> = (Problem<'a>, (&'a str, Option<u32>));

/// In the sequence of the rows. Results from several machines have a cell for each, of which the newest comes first.
fn by_key<'a>(results: &'a Results, summary: &'a Summary<'a>) -> Vec<(Key<'a>, Vec<Measured<'a>>)> {
    let (mut list, mut positions) = (Vec::<(Key, Vec<Measured>)>::new(), HashMap::new());
    for (instance, algorithm, cell) in summary.cells() {
        let key = (instance.problem, summary.entries[algorithm]);
        let position = *positions.entry(key).or_insert(list.len());
        list.extend((position == list.len()).then(|| (key, Vec::new())));
        let run = &results.runs[cell.rows[0].run_index()];
        list[position].1.push(Measured { instance, algorithm: &summary.algorithms[algorithm], cell, run });
        list[position].1.sort_by_key(|measured| Reverse(measured.cell.rows[0].run_index()));
    }
    list
}

/// Why the times of one run say nothing about the other's. Rows that came without their record are taken on trust.
fn doubt(old: &Run, new: &Run) -> Option<String> {
    if old.parts.is_empty() || new.parts.is_empty() {
        return None;
    }
    let processors = |run: &Run| -> Option<Vec<_>> {
        run.parts.iter().map(|part| Some((part.shard, part.machine.processor.clone()?))).collect()
    };
    let Some((before, after)) = processors(old).zip(processors(new)) else {
        return Some("a run does not name its processor".into());
    };
    let names: BTreeSet<_> = before.iter().chain(&after).map(|(_, name)| name.as_str()).collect();
    let is_sharded_alike = before == after && old.plan_digest == new.plan_digest;
    (names.len() > 1 && !is_sharded_alike)
        .then(|| format!("the runs come from different processors ({})", Vec::from_iter(names).join("; ")))
}

/// An old cell and its new one, if there is any.
struct Pair<'a> {
    old: Measured<'a>,
    new: Option<Measured<'a>>,
}

impl<'a> Pair<'a> {
    /// The newest two that come from one processor, else the newest two.
    fn among(old: &[Measured<'a>], new: &[Measured<'a>]) -> Self {
        let mut all = new.iter().flat_map(|new| old.iter().map(move |old| (*old, *new)));
        match all.find(|(old, new)| doubt(old.run, new.run).is_none()) {
            Some((old, new)) => Self { old, new: Some(new) },
            None => Self { old: old[0], new: new.first().copied() },
        }
    }

    /// Both times, or why they cannot be judged. `None` unless both cells have one.
    fn timings(&self) -> Option<Result<(Timing, Timing), String>> {
        let timings = self.old.cell.timing.zip(self.new?.cell.timing)?;
        Some(doubt(self.old.run, self.new?.run).map_or(Ok(timings), Err))
    }
}

fn compare_results(old: &Results, new: &Results, strictness: Strictness) -> Result<Outcome, Error> {
    let (before, after) = (Summary::of(old), Summary::of(new));
    let after = by_key(new, &after);
    let mut unmatched: HashMap<_, _> = after.iter().map(|(key, cells)| (*key, &cells[..])).collect();
    let pair = |(key, cells): (_, Vec<_>)| Pair::among(&cells, unmatched.remove(&key).unwrap_or_default());
    let pairs: Vec<_> = by_key(old, &before).into_iter().map(pair).collect();
    if pairs.iter().all(|pair| pair.new.is_none()) {
        return Err(invalid!("no algorithm was run on the same system in both, so there is nothing to compare"));
    }

    let tolerance = if let Strictness::Tolerate(fraction) = strictness { Some(fraction) } else { None };
    let timings: Vec<_> = pairs.iter().filter_map(Pair::timings).flatten().collect();
    let typical_noise =
        Spread::of(timings.iter().flat_map(|(a, b)| [a.noise(), b.noise()]).flatten()).map(|s| s.median);

    let mut lines = Vec::new();
    for pair in &pairs {
        let (mut findings, old, new) = (Findings::default(), pair.old, pair.new.map(|new| new.cell));
        findings.compare_answers(old.cell, new, strictness);
        if let (Some(tolerance), Some(Ok((old, new)))) = (tolerance, pair.timings()) {
            findings.compare_times(&old, &new, typical_noise, tolerance);
        }
        lines.push((old.instance.label(), old.algorithm, Some(old.cell), new, findings));
    }
    for new in after.iter().filter(|(key, _)| unmatched.contains_key(key)).map(|(_, cells)| cells[0]) {
        let mut findings = Findings::default();
        findings.note(
            new.cell.status == Status::Wrong || strictness == Strictness::ExactCounters,
            "only in the new results".into(),
        );
        lines.push((new.instance.label(), new.algorithm, None, Some(new.cell), findings));
    }

    let regressions = lines.iter().filter(|line| !line.4.regressions.is_empty()).count();
    // Runs too short to show a slow-down one by one can still show it together.
    let overall = geometric_mean(timings.iter().map(|(old, new)| new.net.least / old.net.least));
    let all_slower =
        tolerance.zip(overall).is_some_and(|(tolerance, ratio)| ratio > 1.0 + WIDEST_MARGIN.max(tolerance));
    let failed = regressions > 0 || all_slower;
    let doubt = pairs.iter().find_map(|pair| pair.timings()?.err());
    let doubt = doubt.or_else(|| timings.is_empty().then(|| "no system has a time in both".into()));
    let doubt = doubt.filter(|_| tolerance.is_some());
    if let Some(doubt) = doubt.as_ref().filter(|_| !failed) {
        return Err(invalid!(
            "times cannot be judged, since {doubt}. No answer or counter is worse: --ignore-times asks for no more"
        ));
    }
    let mut verdict = format!("{} in {}.", counted(regressions, "regression"), counted(lines.len(), "comparison"));
    if strictness == Strictness::IgnoreTimes {
        verdict += " Times are not judged.";
    }
    if let Some(ratio) = overall.filter(|_| tolerance.is_some()) {
        let judgement = if all_slower { ", which is a regression in itself" } else { "" };
        verdict += &format!(" Overall, the new times are {}× the old{judgement}.", significant(ratio));
    }

    lines.retain(|line| strictness != Strictness::ExactCounters || !line.4.regressions.is_empty());
    lines.sort_by_key(|line| line.4.regressions.is_empty());
    let rows = lines.into_iter().map(|(system, algorithm, old, new, findings)| {
        let ratio =
            old.and_then(Cell::seconds).zip(new.and_then(Cell::seconds)).map(|(old, new)| Entry::factor(new / old));
        vec![system.into(), algorithm.into(), time(old), time(new), ratio.unwrap_or_default(), findings.entry()]
    });
    let table = Table::new("", &["System", "Algorithm", "Old (s)", "New (s)", "New / old", "Verdict"], rows);
    let table = if table.rows.is_empty() { String::new() } else { markdown::render_table(&table) + "\n" };
    let warning = doubt.map(|doubt| format!("Not all times are judged, since {doubt}."));
    Ok(Outcome { text: table + &verdict + "\n", warnings: Vec::from_iter(warning), failed })
}

fn time(cell: Option<&Cell>) -> Entry {
    cell.map(|cell| cell.seconds().map_or(cell.status.to_string().into(), Entry::measure)).unwrap_or_default()
}

/// Whether two repeats, one from each cell, both have a value and disagree on it.
fn differ<'a, T: PartialEq>(old: &Cell<'a>, new: &Cell<'a>, value: impl Fn(&'a Row) -> Option<T>) -> bool {
    let [old, new] = [old, new].map(|cell| cell.rows.iter().filter_map(|row| value(row)).collect::<Vec<_>>());
    !old.is_empty() && !new.is_empty() && old.iter().chain(&new).any(|other| *other != old[0])
}

/// The counters in `other_counters` that measure work. Of the others, neither more nor less is worse.
const OTHER_WORK: [&str; 4] = ["pairs_made", "pairs_reduced", "reduction_steps", "discarded_reductions"];

impl Findings {
    fn note(&mut self, is_regression: bool, text: String) {
        if is_regression { &mut self.regressions } else { &mut self.remarks }.push(text);
    }

    fn compare_answers(&mut self, old: &Cell, new: Option<&Cell>, strictness: Strictness) {
        let exact = strictness == Strictness::ExactCounters;
        let Some(new) = new else { return self.note(old.is_solved() || exact, "missing from the new results".into()) };
        match (old.is_solved(), new.is_solved()) {
            _ if new.status == Status::Wrong => return self.note(true, "wrong basis".into()),
            (true, false) => return self.note(true, format!("no longer solved: {}", new.status)),
            (false, true) => return self.note(exact, "now solved".into()),
            (false, false) => return,
            (true, true) => {}
        }
        if differ(old, new, |row| row.input_digest.as_ref()) {
            self.note(true, "the system itself changed".into());
        }
        if differ(old, new, |row| row.basis_digest.as_ref()) || differ(old, new, |row| row.basis_size) {
            self.note(true, "the basis changed".into());
        }
        let mut counter = |name: &str, is_work: bool, old: Option<u64>, new: Option<u64>| match (old, new) {
            (Some(old), Some(new)) if old != new && (exact || is_work) => {
                self.note(exact || new > old, format!("{name} {old} → {new}"));
            }
            (Some(_), None) if exact => self.note(true, format!("{name} is no longer reported")),
            _ => {}
        };
        for known in &COUNTERS {
            counter(known.name, true, old.count(known.of), new.count(known.of));
        }
        for (name, count) in old.representative().other_counters() {
            let recounted = new.rows.iter().flat_map(|row| row.other_counters()).filter(|other| other.0 == name);
            counter(name, OTHER_WORK.contains(&name), Some(count), recounted.map(|other| other.1).max());
        }
    }

    fn compare_times(&mut self, old: &Timing, new: &Timing, typical_noise: Option<f64>, tolerance: f64) {
        let noise = old.noise().zip(new.noise()).map(|(a, b)| a.max(b).max(typical_noise.unwrap_or(0.0)));
        let margin = noise.map_or(WIDEST_MARGIN, |noise| (NOISE_FACTOR * noise).min(WIDEST_MARGIN)).max(tolerance);
        if new.is_slower_than(old, margin) {
            self.note(true, format!("slower by more than the margin of {:.0}%", 100.0 * margin));
        } else if old.is_slower_than(new, margin) {
            self.note(false, "faster".into());
        }
    }

    fn entry(self) -> Entry {
        let opening = if self.regressions.is_empty() { "ok" } else { "REGRESSION" };
        let details = [self.regressions, self.remarks].concat().join("; ");
        if details.is_empty() { opening.into() } else { format!("{opening}: {details}").into() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::samples::results;

    const USUAL: Strictness = Strictness::Tolerate(0.25);

    /// The verdict after `change` is made to the rows of the first system.
    fn after(strictness: Strictness, change: fn(&mut Row)) -> Outcome {
        let mut old = results(&[("a", "ssg", Some(1.0)), ("b", "ssg", Some(2.0)), ("c", "ssg", Some(2.0))]);
        for row in &mut old.rows {
            (row.basis_digest, row.other_counters) = (Some("x".into()), Some("pairs_made=5 pairs_chain=2".into()));
        }
        let mut new = old.clone();
        new.rows[..3].iter_mut().for_each(change);
        compare_results(&old, &new, strictness).unwrap()
    }

    #[test]
    fn each_kind_of_regression_is_named() {
        let changes: [(fn(&mut Row), _); 7] = [
            (|row| row.basis_digest = Some("y".into()), "the basis changed"),
            (|row| row.basis_size = Some(6), "the basis changed"),
            (|row| row.zero_reductions = Some(2), "zero_reductions 1 → 2"),
            (|row| row.other_counters = Some("pairs_made=6".into()), "pairs_made 5 → 6"),
            (|row| row.status = Status::Timeout, "no longer solved: timeout"),
            (|row| row.system = "d".into(), "missing"),
            (|row| row.seconds = row.seconds.map(|seconds| seconds * 1.3), "slower"),
        ];
        for (change, finding) in changes {
            let outcome = after(USUAL, change);
            assert!(outcome.failed && outcome.text.contains(&format!("REGRESSION: {finding}")), "{}", outcome.text);
        }
    }

    #[test]
    fn improvements_and_noise_pass() {
        assert!(!after(USUAL, |row| row.zero_reductions = Some(0)).failed);
        assert!(!after(USUAL, |row| row.other_counters = Some("pairs_made=5 pairs_chain=3".into())).failed);
        assert!(!after(USUAL, |row| row.seconds = Some(1.1)).failed);
        assert!(!after(USUAL, |row| row.seconds = Some(1.0 + 0.4 * f64::from(row.repeat))).failed);
    }

    #[test]
    fn exact_counters_ignore_time_and_allow_no_drift() {
        assert!(!after(Strictness::ExactCounters, |row| row.seconds = Some(99.0)).failed);
        assert!(after(Strictness::ExactCounters, |row| row.zero_reductions = Some(0)).failed);
        assert!(after(Strictness::ExactCounters, |row| row.zero_reductions = None).failed);
    }

    #[test]
    fn tripled_times_fail_even_when_they_are_tiny() {
        let [old, new] = [0.0005, 0.0015].map(|seconds| results(&[("a", "ssg", Some(seconds))]));
        assert!(compare_results(&old, &new, USUAL).unwrap().failed);
    }

    #[test]
    fn results_with_nothing_in_common_do_not_pass() {
        let [old, new] = ["a", "b"].map(|system| results(&[(system, "ssg", Some(1.0))]));
        assert!(compare_results(&old, &new, USUAL).is_err());
    }
}
