//! A run where there are no process groups: wall time and the time limit only.

use std::io;
use std::process::{Child, Command};
use std::time::{Duration, Instant};

use super::{Ending, Usage};

pub(super) fn adopt_orphans() {}

pub(super) struct Process(Child);

impl Process {
    pub(super) fn spawn(command: &mut Command) -> io::Result<Self> {
        command.spawn().map(Self)
    }

    pub(super) fn ended_within(&mut self, time: Duration) -> Option<Instant> {
        let start = Instant::now();
        while start.elapsed() < time {
            if !matches!(self.0.try_wait(), Ok(None)) {
                return Some(Instant::now());
            }
            std::thread::sleep(Duration::from_micros(200));
        }
        None
    }

    pub(super) fn pin(&self) {}

    pub(super) fn pause(&self) -> bool {
        false
    }

    pub(super) fn resume(&self) {}

    pub(super) fn resident_bytes(&mut self) -> Option<u64> {
        None
    }

    pub(super) fn finish(mut self) -> (Ending, Usage) {
        let _ = self.0.kill();
        (Ending::Exited(self.0.wait().ok().and_then(|status| status.code()).unwrap_or(-1)), Usage::default())
    }
}
