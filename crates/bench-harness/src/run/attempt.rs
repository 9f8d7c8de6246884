//! One run of one program on one system, in a fresh folder.

use std::ffi::OsString;
use std::fs;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use sigbasis::System;

use crate::answer::PRECISION;
use crate::error::{IoContext, Result};
use crate::launch::{Ending, Launch, Launcher, MEMORY_SHARE, Reply, Slicing, Usage};
use crate::peers::{Call, Mode, Peer};
use crate::results::{Machine, Status};
use crate::suite::{Contestant, Entry, Input, Ours, Program};
use crate::task::Task;

const INPUT: &str = "system.ms";
const BASIS: &str = "basis.ms";
const STATISTICS: &str = "stats.json";
const STDOUT: &str = "stdout";
const STDERR: &str = "stderr";
const LONGEST_NOTE: usize = 200;
/// What `sigbasis solve` exits with when an algorithm does not take the options or the system.
const REFUSED: i32 = 2;

#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub timeout: f64,
    pub max_memory: Option<u64>,
}

impl Limits {
    pub(super) fn of(entry: &Entry) -> Self {
        Self { timeout: entry.timeout, max_memory: entry.max_memory }
    }
}

pub(super) enum Attempt {
    Finished { usage: Usage, printed: Vec<u8>, statistics: Option<serde_json::Value>, mode: Option<Mode> },
    Failed(Failure),
}

/// What the row of a run with no answer says.
#[derive(Clone)]
pub(super) struct Failure {
    pub status: Status,
    pub note: Option<String>,
    /// Of a run that was stopped at a time limit.
    pub waiting_seconds: Option<f64>,
}

impl Failure {
    pub(super) fn new(status: Status, note: impl Into<Option<String>>) -> Self {
        Self { status, note: note.into(), waiting_seconds: None }
    }
}

/// What a check says about an answer.
pub(super) enum Finding {
    Right,
    Wrong(String),
    /// It ran out of time, and so would on the family's larger members.
    TooLarge,
    Inconclusive,
}

/// The folder in which runs take place, one after the other, and the launcher that starts them.
pub(super) struct WorkingFolder {
    launcher: Launcher,
    binary: PathBuf,
    path: PathBuf,
    default_memory: Option<u64>,
}

fn failed(status: Status, note: impl Into<String>) -> Result<Attempt> {
    Ok(Attempt::Failed(Failure::new(status, note.into())))
}

impl WorkingFolder {
    pub(super) fn new(launcher: Launcher, binary: &Path) -> Self {
        let default_memory = Machine::this().memory_bytes.map(|bytes| (bytes as f64 * MEMORY_SHARE) as u64);
        Self { path: launcher.scratch().join("run"), launcher, binary: binary.into(), default_memory }
    }

    /// `way` chooses among the ways of a peer that has several.
    pub(super) fn attempt(
        &mut self,
        contestant: &Contestant,
        way: usize,
        input: &Input,
        limits: Limits,
    ) -> Result<Attempt> {
        match &contestant.program {
            Program::Ours(ours) => {
                let attempt = self.begin(ours, contestant.threads, input, limits, None)?;
                Ok(attempt.expect("it has no time slices"))
            }
            Program::Peer(peer) => {
                let Some(program) = peer.locate() else {
                    return failed(Status::NotInstalled, peer.installation_hint());
                };
                match peer.call(&input.system, input.task, way, contestant.threads) {
                    Ok(call) => self.call(&program, call, limits),
                    Err(reason) => failed(Status::Unsupported, reason),
                }
            }
            Program::Command { words, directory: home } => {
                self.lay_out_system(&input.given())?;
                let directory = std::path::absolute(home.join(".")).doing("find", home)?;
                let program = if words[0].contains(std::path::is_separator) {
                    directory.join(&words[0])
                } else {
                    words[0].clone().into()
                };
                let arguments = words[1..].iter().map(|word| self.fill_in(word, input, contestant.threads)).collect();
                let ended = self.launch(&program, arguments, &directory, limits)?;
                self.collect(ended, &program, None, limits)
            }
        }
    }

    /// Starts one of our algorithms. `None` if it is paused after its first time slice.
    pub(super) fn begin(
        &mut self,
        ours: &Ours,
        threads: u32,
        input: &Input,
        limits: Limits,
        slicing: Option<Slicing>,
    ) -> Result<Option<Attempt>> {
        if ours.is_probabilistic && input.characteristic == "0" {
            return failed(Status::Unsupported, "--probabilistic is for prime fields").map(Some);
        }
        if input.task != Task::Solve && (ours.reducer.is_some() || ours.tail_reduction.is_some()) {
            return failed(Status::Unsupported, "reducer and tail-reduction are options of the task solve").map(Some);
        }
        self.lay_out_system(&input.given())?;
        let launch = self.describe(&self.binary, our_arguments(ours, input, threads), &self.path, limits, slicing);
        let reply = self.launcher.run(&launch)?;
        self.collect_ours(reply, limits)
    }

    /// Gives the paused algorithm its next time slice. `None` if it is paused again.
    pub(super) fn resume(&mut self, limits: Limits) -> Result<Option<Attempt>> {
        let reply = self.launcher.resume()?;
        self.collect_ours(reply, limits)
    }

    fn collect_ours(&self, reply: Reply, limits: Limits) -> Result<Option<Attempt>> {
        let Some(ended) = reply else { return Ok(None) };
        self.check_room(&ended.0)?;
        match ended {
            (Ending::Exited(REFUSED), _) => failed(Status::Unsupported, self.last_words()).map(Some),
            ended => self.collect(ended, &self.binary, None, limits).map(Some),
        }
    }

    /// A try in which the peer's exponents overflowed is not in its time.
    fn call(&mut self, program: &Path, mut call: Call, limits: Limits) -> Result<Attempt> {
        self.lay_out(call.file, &call.content)?;
        let ended = self.launch(program, call.arguments.clone(), &self.path.clone(), limits)?;
        match (self.collect(ended, program, Some(&call), limits)?, call.wider.take()) {
            (Attempt::Finished { printed, .. }, Some(content)) if Peer::needs_wider_exponents(&printed) => {
                self.call(program, Call { content, ..call }, limits)
            }
            (attempt, _) => Ok(attempt),
        }
    }

    /// What the last run has left.
    fn collect(&self, ended: (Ending, Usage), program: &Path, call: Option<&Call>, limits: Limits) -> Result<Attempt> {
        let (ending, usage) = ended;
        match ending {
            Ending::Exited(0) => {
                let usage = match call.and_then(|call| call.timing).map(|name| self.read_json(name)) {
                    Some(Some(timing)) => usage.narrowed_to(timing),
                    Some(None) => return failed(Status::Crashed, "it did not store its time"),
                    None => usage,
                };
                Ok(Attempt::Finished {
                    usage,
                    printed: fs::read(self.path.join(call.and_then(|call| call.output).unwrap_or(STDOUT)))
                        .unwrap_or_default(),
                    statistics: self.read_json(STATISTICS),
                    mode: call.map(|call| call.mode.clone()),
                })
            }
            Ending::Exited(code) => failed(Status::Crashed, format!("exit status {code} {}", self.last_words())),
            Ending::Signalled(signal) => failed(Status::Crashed, format!("signal {signal} {}", self.last_words())),
            Ending::TimedOut => Ok(Attempt::Failed(Failure {
                waiting_seconds: usage.lost_seconds(),
                ..Failure::new(Status::Timeout, format!("over {} s", limits.timeout))
            })),
            Ending::OutOfMemory => failed(Status::OutOfMemory, "over the memory cap"),
            Ending::Flooded => failed(Status::Crashed, "it printed without end"),
            Ending::NotFound => {
                let name = program.file_name().unwrap_or_default().display();
                failed(
                    Status::NotInstalled,
                    format!("{name} was not found: give a name on the PATH, or a path from the suite's folder"),
                )
            }
            Ending::NotStarted(cause) => failed(Status::Crashed, format!("it could not be started: {cause}")),
        }
    }

    fn read_json<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        serde_json::from_str(&crate::files::read_text(&self.path.join(name)).ok()?).ok()
    }

    /// Runs `sigbasis verify`.
    pub(super) fn verify(
        &mut self,
        system: &System,
        basis: &System,
        options: &[&str],
        timeout: f64,
    ) -> Result<Finding> {
        self.lay_out_system(system)?;
        self.write(BASIS, basis.to_string().as_bytes())?;
        let arguments = ["verify", INPUT, BASIS].iter().chain(options).map(ToString::to_string).collect();
        let (binary, folder) = (self.binary.clone(), self.path.clone());
        let (ending, _) = self.launch(&binary, arguments, &folder, Limits { timeout, max_memory: None })?;
        Ok(match ending {
            Ending::Exited(0) => Finding::Right,
            Ending::Exited(1) => Finding::Wrong(self.last_words()),
            _ => Finding::TooLarge,
        })
    }

    /// Nothing that one run wrote or damaged reaches the next.
    fn lay_out(&self, name: &str, content: &[u8]) -> Result<()> {
        if self.path.exists() {
            fs::remove_dir_all(&self.path).doing("clear", &self.path)?;
        }
        fs::create_dir(&self.path).doing("create the folder", &self.path)?;
        self.write(name, content)
    }

    fn lay_out_system(&self, system: &System) -> Result<()> {
        self.lay_out(INPUT, system.to_string().as_bytes())
    }

    fn write(&self, name: &str, content: &[u8]) -> Result<()> {
        fs::write(self.path.join(name), content).doing("write in", &self.path)
    }

    fn launch(
        &mut self,
        program: &Path,
        arguments: Vec<String>,
        directory: &Path,
        limits: Limits,
    ) -> Result<(Ending, Usage)> {
        let launch = self.describe(program, arguments, directory, limits, None);
        let ended = self.launcher.run(&launch)?.expect("it has no time slices");
        self.check_room(&ended.0)?;
        Ok(ended)
    }

    fn describe(
        &self,
        program: &Path,
        arguments: Vec<String>,
        directory: &Path,
        limits: Limits,
        slicing: Option<Slicing>,
    ) -> Launch {
        let default_memory = self.default_memory.map(|bytes| bytes / slicing.map_or(1, |slicing| slicing.runs));
        Launch {
            program: program.into(),
            arguments: arguments.into_iter().map(OsString::from).collect(),
            directory: directory.into(),
            stdout: self.path.join(STDOUT).into(),
            stderr: self.path.join(STDERR).into(),
            timeout: limits.timeout,
            max_memory: limits.max_memory.or(default_memory),
            slicing,
        }
    }

    /// On a full disk a right program fails or prints half a basis, and that must not be held against it.
    fn check_room(&self, ending: &Ending) -> Result<()> {
        if !matches!(ending, Ending::Exited(_) | Ending::Signalled(_)) {
            return Ok(());
        }
        let scratch = self.launcher.scratch();
        fs::write(scratch.join("room"), [0; 1 << 16])
            .and_then(|()| fs::remove_file(scratch.join("room")))
            .doing("write in", scratch)
    }

    fn fill_in(&self, word: &str, input: &Input, threads: u32) -> String {
        word.replace("{characteristic}", &input.characteristic)
            .replace("{order}", &input.order)
            .replace("{task}", &input.task.to_string())
            .replace("{polynomial}", &input.member())
            .replace("{threads}", &threads.to_string())
            .replace("{stats}", &self.path.join(STATISTICS).to_string_lossy())
            .replace("{input}", &self.path.join(INPUT).to_string_lossy())
    }

    /// The line of the last run's messages that most likely tells why it failed.
    fn last_words(&self) -> String {
        let tail = |name| {
            let (mut file, mut bytes) = (fs::File::open(self.path.join(name)).ok()?, Vec::new());
            let _ = file.seek(SeekFrom::End(-(1 << 16)));
            file.read_to_end(&mut bytes).ok()?;
            let text = String::from_utf8_lossy(&bytes);
            let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
            let line = lines.clone().find(|line| line.to_lowercase().starts_with("error")).or(lines.next_back())?;
            Some(line.replace(&format!("{}{}", self.path.display(), std::path::MAIN_SEPARATOR), ""))
        };
        tail(STDERR).or_else(|| tail(STDOUT)).unwrap_or_default()
    }
}

/// A note is part of one short line.
pub(super) fn tidy(note: &str) -> String {
    let short: String = note.trim().chars().take(LONGEST_NOTE).collect();
    short.replace(char::is_control, " ").trim().into()
}

fn our_arguments(ours: &Ours, input: &Input, threads: u32) -> Vec<String> {
    let (command, threads, precision) = (input.task.to_string(), threads.to_string(), PRECISION.to_string());
    let (eliminated, member) = (input.eliminated(), input.member());
    let task = match input.task {
        Task::Solve | Task::Radical => vec!["--order", &input.order],
        Task::Components | Task::Factor | Task::Syzygies => vec!["--order", &input.order, "--format", "json"],
        Task::Prove => vec![&member, "--order", &input.order, "--format", "json"],
        Task::Roots => vec!["--order", &input.order, "--format", "json", "--precision", &precision],
        Task::Eliminate(_) => vec![eliminated.as_str()],
    };
    let options = [
        ("--algorithm", Some(ours.algorithm)),
        ("--reduction", ours.reduction),
        ("--reducer", ours.reducer),
        ("--tail-reduction", ours.tail_reduction),
        ("--generator-order", Some(ours.generator_order)),
        ("--threads", Some(&threads)),
        ("--stats", (input.task.is_one_basis() || input.task == Task::Radical).then_some(STATISTICS)),
    ];
    let given = options.into_iter().filter_map(|(option, value)| Some([option, value?])).flatten();
    let switches = [ours.is_probabilistic.then_some("--probabilistic"), ours.certifies.then_some("--certify")];
    [command.as_str(), INPUT]
        .into_iter()
        .chain(task)
        .chain(given)
        .chain(switches.into_iter().flatten())
        .map(Into::into)
        .collect()
}
