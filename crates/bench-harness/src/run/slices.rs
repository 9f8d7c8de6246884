//! Runs of our algorithms that take turns in time slices.
//!
//! On a virtual machine the speed of a core moves by 10% from one second to the next, and so does the ratio of two runs
//! that follow each other. Runs that alternate many times a second meet the same machine.

use std::collections::{HashMap, VecDeque};
use std::path::{Path, PathBuf};

use super::attempt::{Attempt, Limits, WorkingFolder};
use crate::error::Result;
use crate::interrupt::Interrupt;
use crate::launch::{Launcher, Slicing};
use crate::suite::{Job, Ours, Program};

/// An entry that has time slices.
pub(super) struct SlicedRun<'a> {
    position: usize,
    ours: &'a Ours,
    seconds: f64,
}

impl<'a> SlicedRun<'a> {
    pub(super) fn of(job: &'a Job, position: usize) -> Option<Self> {
        let entry = &job.entries[position];
        let Program::Ours(ours) = &entry.contestant.program else { return None };
        Some(Self { position, ours, seconds: entry.time_slice? })
    }
}

/// Each of the runs has a launcher of its own, which answers for its processes and its folder.
pub(super) struct RoundRobin {
    binary: PathBuf,
    interrupt: Interrupt,
    folders: Vec<WorkingFolder>,
}

impl RoundRobin {
    pub(super) fn new(binary: &Path, interrupt: Interrupt) -> Self {
        Self { binary: binary.into(), interrupt, folders: Vec::new() }
    }

    /// An attempt for each of the runs, by the position of its entry.
    pub(super) fn attempts(&mut self, job: &Job, runs: &[SlicedRun]) -> Result<HashMap<usize, Attempt>> {
        while self.folders.len() < runs.len() {
            self.folders.push(WorkingFolder::new(Launcher::start(&self.binary, self.interrupt)?, &self.binary));
        }
        let mut attempts = HashMap::new();
        let mut queue =
            VecDeque::from_iter(runs.iter().zip(&mut self.folders).map(|(run, folder)| (run, folder, false)));
        while let Some((run @ &SlicedRun { position, ours, seconds }, folder, has_begun)) = queue.pop_front() {
            let entry = &job.entries[position];
            let slicing = Slicing { seconds, runs: runs.len() as u64, is_pinned: entry.contestant.threads == 1 };
            let limits = Limits::of(entry);
            let attempt = match has_begun {
                true => folder.resume(limits)?,
                false => folder.begin(ours, entry.contestant.threads, &job.input, limits, Some(slicing))?,
            };
            match attempt {
                Some(attempt) => _ = attempts.insert(position, attempt),
                None => queue.push_back((run, folder, true)),
            }
        }
        Ok(attempts)
    }
}
