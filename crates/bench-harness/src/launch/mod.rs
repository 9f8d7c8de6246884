//! Isolated runs, started by a small launcher process that lives as long as the benchmark.
//!
//! The launcher exists for two reasons. A child's peak memory never reads below its parent's at the fork, and the
//! harness holds whole bases. And when the harness dies, even by `kill -9`, the launcher sees its input close,
//! ends the running contestant and removes the scratch folder.

mod cgroup;
#[cfg(not(unix))]
mod portable;
#[cfg(target_os = "linux")]
mod processes;
mod server;
#[cfg(unix)]
mod unix;

use std::ffi::OsString;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::error::{IoContext, Result, invalid};
use crate::interrupt::Interrupt;
#[cfg(not(unix))]
use portable as platform;
pub use server::serve_launches;
#[cfg(unix)]
use unix as platform;

/// The hidden subcommand under which the binary must call [`serve_launches`].
pub const LAUNCHER_SUBCOMMAND: &str = "bench-launcher";

/// A run may take this share of a control group's memory, and by default of the machine's, so that it takes nothing
/// else down with it.
pub(crate) const MEMORY_SHARE: f64 = 0.8;

/// One program to run, with no shell in between.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Launch {
    pub program: OsString,
    pub arguments: Vec<OsString>,
    pub directory: OsString,
    pub stdout: OsString,
    pub stderr: OsString,
    pub timeout: f64,
    pub max_memory: Option<u64>,
    pub slicing: Option<Slicing>,
}

/// A run that is paused after each time slice, so that others can have theirs.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Slicing {
    pub seconds: f64,
    /// How many runs, this one included, are in memory together.
    pub runs: u64,
    /// Whether it keeps to one core, the same as the others. Two cores of a virtual machine differ in speed.
    pub is_pinned: bool,
}

/// How a run has ended, or `None` if it is paused.
pub(crate) type Reply = Option<(Ending, Usage)>;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Ending {
    Exited(i32),
    Signalled(i32),
    TimedOut,
    OutOfMemory,
    /// It printed more than any basis that could be checked.
    Flooded,
    NotFound,
    NotStarted(String),
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct Usage {
    /// Wall time, without the pauses.
    pub seconds: f64,
    pub cpu_seconds: Option<f64>,
    /// Time spent ready to run while another program had the core.
    pub waiting_seconds: Option<f64>,
    /// The same for the launcher, which then reads the clock late.
    pub launcher_waiting_seconds: f64,
    pub peak_memory_bytes: Option<u64>,
}

/// What a program says that its own work took, inside an interpreter.
#[derive(Debug, Deserialize)]
pub(crate) struct OwnTiming {
    seconds: f64,
    cpu_seconds: f64,
}

impl Usage {
    /// Without the start and the end of the interpreter. The memory stays that of the whole process.
    pub(crate) fn narrowed_to(self, OwnTiming { seconds, cpu_seconds }: OwnTiming) -> Self {
        let waiting_seconds = self.waiting_seconds.map(|waited| waited.min(seconds - cpu_seconds).max(0.0));
        Self { seconds, cpu_seconds: Some(cpu_seconds), waiting_seconds, launcher_waiting_seconds: 0.0, ..self }
    }

    /// The part of the wall time that is owed to other programs. The launcher's wait may overlap the run, so it
    /// counts only as far as the run's own work leaves room.
    pub(crate) fn lost_seconds(&self) -> Option<f64> {
        let (own, idle) = (self.waiting_seconds?, self.seconds - self.cpu_seconds?);
        Some((own + self.launcher_waiting_seconds).min(idle).max(own))
    }
}

/// The harness's end of the launcher.
pub(crate) struct Launcher {
    process: Child,
    replies: Receiver<String>,
    interrupt: Interrupt,
    scratch: PathBuf,
}

impl Launcher {
    pub(crate) fn start(binary: &Path, interrupt: Interrupt) -> Result<Self> {
        let mut command = Command::new(binary);
        command.arg(LAUNCHER_SUBCOMMAND).stdin(Stdio::piped()).stdout(Stdio::piped());
        // Out of our group, so that it outlives a signal to the whole group and can clean up.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut process = command.spawn().doing("start", binary)?;
        let lines = BufReader::new(process.stdout.take().expect("piped above")).lines();
        let (sender, replies) = mpsc::channel();
        std::thread::spawn(move || lines.map_while(std::io::Result::ok).try_for_each(|line| sender.send(line)));
        let mut launcher = Self { process, replies, interrupt, scratch: PathBuf::new() };
        launcher.scratch = launcher.reply::<OsString>()?.into();
        Ok(launcher)
    }

    /// A folder that is removed when the benchmark ends, however it ends.
    pub(crate) fn scratch(&self) -> &Path {
        &self.scratch
    }

    pub(crate) fn run(&mut self, launch: &Launch) -> Result<Reply> {
        self.request(&serde_json::to_string(launch).expect("plain data"))
    }

    /// Gives the paused run its next time slice.
    pub(crate) fn resume(&mut self) -> Result<Reply> {
        self.request("")
    }

    fn request(&mut self, request: &str) -> Result<Reply> {
        self.interrupt.check()?;
        let input = self.process.stdin.as_mut().expect("open until dropped");
        writeln!(input, "{request}").map_err(|error| invalid!("the launcher process has ended: {error}"))?;
        self.reply()
    }

    fn reply<T: DeserializeOwned>(&self) -> Result<T> {
        loop {
            let reply = self.replies.recv_timeout(Duration::from_millis(50));
            // Checked after the reply, because a scheduler signals the contestant too, and that is no crash.
            self.interrupt.check()?;
            match reply {
                Ok(line) => {
                    return serde_json::from_str::<std::result::Result<T, String>>(&line)
                        .map_err(|error| invalid!("the launcher's reply is unreadable: {error}"))?
                        .map_err(|cause| invalid!("{cause}"));
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Err(invalid!("the launcher process has ended")),
            }
        }
    }
}

impl Drop for Launcher {
    fn drop(&mut self) {
        // `wait` closes the launcher's input first, which is its order to clean up.
        let _ = self.process.wait();
    }
}
