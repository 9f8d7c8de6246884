//! Runs of our algorithms that take turns in time slices.
//!
//! On a virtual machine the speed of a core moves by 10% from one second to the next, and so does the ratio of two runs
//! that follow each other. Runs that alternate many times a second meet the same machine.

use std::collections::{HashMap, VecDeque};
use std::path::{Path, PathBuf};

use super::attempt::{Attempt, Limits, Workshop};
use crate::error::Result;
use crate::interrupt::Interrupt;
use crate::launch::{Launcher, Slicing};
use crate::suite::{Job, Program};

/// Each of the runs has a launcher of its own, which answers for its processes and its folder.
pub(super) struct RoundRobin {
    binary: PathBuf,
    interrupt: Interrupt,
    workshops: Vec<Workshop>,
}

impl RoundRobin {
    pub(super) fn new(binary: &Path, interrupt: Interrupt) -> Self {
        Self { binary: binary.into(), interrupt, workshops: Vec::new() }
    }

    /// An attempt for each of the entries at these positions in the job, if it has time slices.
    pub(super) fn attempts(&mut self, job: &Job, positions: &[usize]) -> Result<HashMap<usize, Attempt>> {
        while self.workshops.len() < positions.len() {
            self.workshops.push(Workshop::new(Launcher::start(&self.binary, self.interrupt)?, &self.binary));
        }
        let (mut attempts, runs) = (HashMap::new(), positions.len() as u64);
        let mut queue = VecDeque::from_iter(positions.iter().copied().zip(&mut self.workshops).map(|run| (run, false)));
        while let Some(((position, workshop), has_begun)) = queue.pop_front() {
            let entry = &job.entries[position];
            let (Program::Ours(ours), Some(seconds)) = (&entry.contestant.program, entry.time_slice) else { continue };
            let (limits, slicing) =
                (Limits::of(entry), Some(Slicing { seconds, runs, is_pinned: entry.contestant.threads == 1 }));
            let attempt = match has_begun {
                true => workshop.resume(limits)?,
                false => workshop.begin(ours, entry.contestant.threads, &job.input, limits, slicing)?,
            };
            match attempt {
                Some(attempt) => _ = attempts.insert(position, attempt),
                None => queue.push_back(((position, workshop), true)),
            }
        }
        Ok(attempts)
    }
}
