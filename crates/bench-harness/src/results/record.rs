//! `run.json`: what was asked for, and where, when and with which programs it was measured.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Machine, Problem};
use crate::error::{Result, invalid};
use crate::files;
use crate::task::SOLVE;
use crate::version::{FORMAT_VERSION, check_version};

/// The command of a [`Part`] that timed library calls instead of processes.
pub(crate) const IN_PROCESS_COMMAND: &str = "cargo bench";

/// The version of a peer that was not found.
pub(crate) const NOT_INSTALLED: &str = "not installed";

/// One benchmark of one build, measured whole or in shards.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Run {
    pub commit: Option<String>,
    /// Seconds since 1970, which order the history.
    pub commit_time: Option<u64>,
    /// Equal for two runs exactly when they ask for the same measurements.
    pub plan_digest: Option<String>,
    pub parts: Vec<Part>,
    pub suites: Vec<SuiteRecord>,
    /// The entry whose speed-ups a report gives, if one was named.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub subject: Option<String>,
}

/// What one `bench` process measured.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Part {
    pub shard: Option<Shard>,
    pub started: String,
    pub command: String,
    pub machine: Machine,
    pub versions: BTreeMap<String, String>,
}

/// The rows that a suite asks for, in all shards.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct SuiteRecord {
    pub name: String,
    pub repeats: u32,
    pub timeout: f64,
    pub max_memory: Option<u64>,
    pub algorithms: Vec<String>,
    pub problems: Vec<ProblemRecord>,
    pub repeat_within: Option<f64>,
    pub stop_beyond: Option<f64>,
    pub time_slice: Option<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub labels: Vec<Label>,
}

/// How a suite wants one of its problems counted in the speed-ups.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Label {
    pub problem: ProblemRecord,
    /// The row of the table that it belongs to.
    pub kind: Option<String>,
    /// Whether the subject was tuned on it.
    pub is_fitted: bool,
}

/// The system, the characteristic, the order, and from format version 2 on the task.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ProblemRecord(pub String, pub String, pub String, #[serde(default = "solve")] pub String);

fn solve() -> String {
    SOLVE.into()
}

impl ProblemRecord {
    fn problem(&self) -> Problem<'_> {
        (&self.0, &self.1, &self.2, &self.3)
    }
}

impl SuiteRecord {
    pub(crate) fn problems(&self) -> impl Iterator<Item = Problem<'_>> {
        self.problems.iter().map(ProblemRecord::problem)
    }

    pub(crate) fn label(&self, problem: Problem) -> Option<&Label> {
        self.labels.iter().find(|label| label.problem.problem() == problem)
    }
}

/// The K-th of N parts of a benchmark, written `K/N` and counted from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Shard {
    pub(crate) number: usize,
    pub(crate) of: usize,
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        text.split_once('/')
            .and_then(|(number, of)| Some(Self { number: number.trim().parse().ok()?, of: of.trim().parse().ok()? }))
            .filter(|shard| (1..=shard.of).contains(&shard.number))
            .ok_or_else(|| "expected K/N with K from 1 to N, such as 2/3".into())
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.of)
    }
}

impl Run {
    pub(crate) fn short_commit(&self) -> String {
        let Some(commit) = &self.commit else { return "unknown".into() };
        let hash: String = commit.trim_end_matches("-dirty").chars().take(8).collect();
        if commit.ends_with("-dirty") { hash + "-dirty" } else { hash }
    }

    /// `None` for rows that came without their record.
    pub(crate) fn machine(&self) -> Option<&Machine> {
        self.parts.first().map(|part| &part.machine)
    }

    pub(crate) fn kind_of_machine(&self) -> Option<String> {
        self.machine().map(Machine::kind)
    }

    /// Lets `later` add its rows to this run, if they will be measured on the machine and with the programs that this
    /// one names. A program that was missing may have come since.
    pub(crate) fn continue_with(&mut self, later: &Self) -> Result<()> {
        let refuse = |then: &str, now: &str| {
            invalid!(
                "its rows were measured {then}, and the rest would be {now}; resume it as it was, or pass --overwrite"
            )
        };
        let (Some(part), [now]) = (self.parts.first_mut(), &later.parts[..]) else {
            return Err(invalid!("its run.json names no machine"));
        };
        if part.machine.kind() != now.machine.kind() {
            return Err(refuse(&format!("on {}", part.machine.kind()), &format!("on {}", now.machine.kind())));
        }
        for (program, version) in now.versions.iter().filter(|(_, version)| *version != NOT_INSTALLED) {
            match part.versions.insert(program.clone(), version.clone()) {
                Some(earlier) if earlier != *version && earlier != NOT_INSTALLED => {
                    return Err(refuse(&format!("with {program} {earlier}"), &format!("with {version}")));
                }
                _ => {}
            }
        }
        Ok(())
    }

    pub(crate) fn shards(&self) -> impl Iterator<Item = Shard> + '_ {
        self.parts.iter().filter_map(|part| part.shard)
    }
}

#[derive(Serialize, Deserialize)]
struct Stored {
    format_version: u32,
    runs: Vec<Run>,
}

pub(super) fn read(path: &Path) -> Result<Vec<Run>> {
    let unreadable = |error| invalid!("{}: {error}", path.display());
    let json: serde_json::Value = serde_json::from_str(&files::read_text(path)?).map_err(unreadable)?;
    if let Some(version) = json["format_version"].as_u64() {
        check_version(version).map_err(|error| error.at(path.display()))?;
    }
    Ok(Stored::deserialize(json).map_err(unreadable)?.runs)
}

pub(super) fn write(path: &Path, runs: &[Run]) -> Result<()> {
    let stored = Stored { format_version: FORMAT_VERSION, runs: runs.to_vec() };
    files::replace(path, serde_json::to_string_pretty(&stored).expect("plain data") + "\n")
}
