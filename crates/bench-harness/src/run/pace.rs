//! What the rows so far say about the runs still to come on one system: who is run again, and for how long.

use super::attempt::Failure;
use crate::results::{Row, Status};
use crate::suite::{Job, Program};

/// A run this short is repeated however far behind it is, since that costs next to nothing.
const ALWAYS_REPEATED: f64 = 0.2;
/// No program is outpaced sooner, so that a slow start cannot decide it.
const LEAST_TIME: f64 = 1.0;

#[derive(Default)]
struct Record {
    /// The time of the first repeat, if its answer was right.
    first: Option<f64>,
    /// A failure that another try would only repeat, and the note for the remaining rows.
    settled: Option<Failure>,
}

/// Entries go by their positions in the job.
pub(super) struct Pace<'a> {
    job: &'a Job,
    records: Vec<Record>,
}

impl<'a> Pace<'a> {
    pub(super) fn new(job: &'a Job) -> Self {
        Self { job, records: job.entries.iter().map(|_| Record::default()).collect() }
    }

    pub(super) fn learn(&mut self, entry: usize, row: &Row) {
        let record = &mut self.records[entry];
        let note = match row.status {
            Status::Ok if row.repeat == 1 => return record.first = row.seconds,
            Status::Timeout | Status::Outpaced | Status::OutOfMemory => {
                Some(format!("as repeat {}; not run again", row.repeat))
            }
            Status::NotInstalled | Status::Unsupported => row.note.clone(),
            _ => return,
        };
        record.settled.get_or_insert(Failure::new(row.status, note));
    }

    fn is_ours(&self, entry: usize) -> bool {
        matches!(self.job.entries[entry].contestant.program, Program::Ours(_))
    }

    /// The time to hold an entry against. For ours it is that of the first of them, which the suite is about. For another
    /// program it is that of the fastest other program, so that nothing of ours ever cuts a peer short.
    fn yardstick(&self, entry: usize) -> Option<f64> {
        let alike = (0..self.records.len()).filter(|&other| self.is_ours(other) == self.is_ours(entry));
        let mut times = alike.map(|other| self.records[other].first);
        if self.is_ours(entry) { times.next()? } else { times.flatten().reduce(f64::min) }
    }

    /// The status and the note of a repeat that is not worth running.
    pub(super) fn verdict(&self, entry: usize) -> Option<Failure> {
        let behind = || {
            let (factor, first) = (self.job.entries[entry].repeat_within?, self.records[entry].first?);
            let note = format!("its first run was over {factor} times behind");
            (first > ALWAYS_REPEATED.max(factor * self.yardstick(entry)?))
                .then_some(Failure::new(Status::Skipped, note))
        };
        self.records[entry].settled.clone().or_else(behind)
    }

    /// The seconds after which another program's first run is outpaced, if that comes before its time limit.
    pub(super) fn cut_off(&self, entry: usize) -> Option<f64> {
        let settings = &self.job.entries[entry];
        let seconds = LEAST_TIME.max(settings.stop_beyond? * self.yardstick(entry)?);
        let is_first_run = self.records[entry].first.is_none();
        Some((seconds * 100.0).ceil() / 100.0)
            .filter(|&seconds| !self.is_ours(entry) && is_first_run && seconds < settings.timeout)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::suite::{Plan, Selection};

    #[test]
    fn ours_are_held_against_the_first_and_peers_against_the_best_peer() {
        let folder = tempfile::tempdir().unwrap();
        let suite =
            "{systems: [cyclic-3], algorithms: [ssg, f4, f5, msolve, giac, mgb], repeat_within: 1.5, stop_beyond: 2}";
        std::fs::write(folder.path().join("suite.yaml"), suite).unwrap();
        let plan = Plan::new(&Selection { suites: vec![folder.path().into()], ..Selection::default() }).unwrap();
        let mut pace = Pace::new(&plan.jobs[0]);
        let mut cut_offs = Vec::new();
        for (entry, seconds) in [1.0, 0.1, 1.6, 9.0, 5.0, 7.0].into_iter().enumerate() {
            cut_offs.push(pace.cut_off(entry));
            pace.learn(entry, &Row { repeat: 1, seconds: Some(seconds), ..Row::default() });
        }
        assert_eq!(cut_offs, [None, None, None, None, Some(18.0), Some(10.0)]);
        assert_eq!(Vec::from_iter((0..6).filter(|&entry| pace.verdict(entry).is_some())), [2, 3]);
        assert_eq!(pace.cut_off(5), None);
    }
}
