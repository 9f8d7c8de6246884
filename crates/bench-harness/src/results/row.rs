//! One repeat of one algorithm on one system: a line of `results.csv`.

use serde::{Deserialize, Serialize};
use strum::Display;

/// Where repeats differ, the status that comes last here stands for them all.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Display)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Status {
    #[default]
    Ok,
    Unverified,
    Skipped,
    NotInstalled,
    Unsupported,
    Outpaced,
    Timeout,
    OutOfMemory,
    Crashed,
    Wrong,
}

/// Whether a program's way to its answer could have gone wrong by bad luck. The answer is checked either way.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Certainty {
    Exact,
    Probabilistic,
}

/// The fields are the columns, in order. Those with an `Option` may be absent from a file.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    pub format_version: u32,
    pub system: String,
    pub characteristic: String,
    pub order: String,
    pub algorithm: String,
    pub threads: Option<u32>,
    pub repeat: u32,
    pub status: Status,
    pub seconds: Option<f64>,
    pub peak_memory_bytes: Option<u64>,
    pub basis_size: Option<u64>,
    pub raw_basis_size: Option<u64>,
    pub signature_elements: Option<u64>,
    pub zero_reductions: Option<u64>,
    pub field_operations: Option<u64>,
    pub cpu_seconds: Option<f64>,
    pub waiting_seconds: Option<f64>,
    pub timeout_seconds: Option<f64>,
    /// Our algorithm or the peer behind the name, with any variant's options; `command` for a user's program.
    pub method: Option<String>,
    pub reduction: Option<String>,
    pub generator_order: Option<String>,
    /// `homogeneous` or `affine`.
    pub input: Option<String>,
    pub input_digest: Option<String>,
    pub basis_digest: Option<String>,
    pub verified_by: Option<String>,
    /// Further counters, as `name=value` separated by spaces.
    pub other_counters: Option<String>,
    /// Which of the runs in `run.json`, from 1.
    pub run: Option<usize>,
    pub note: Option<String>,
    /// The subcommand, with the variables after `eliminate` and the polynomial after `prove`.
    #[serde(default)]
    pub task: String,
    /// The options or the procedure with which a peer ran.
    pub mode: Option<String>,
    pub certainty: Option<Certainty>,
}

/// The `method` of a user's own program.
pub(crate) const COMMAND: &str = "command";

/// What was solved: the system, the characteristic, the order and the task.
pub(crate) type Problem<'a> = (&'a str, &'a str, &'a str, &'a str);

/// A counter of work, of which less is better.
pub(crate) struct Counter {
    pub name: &'static str,
    pub of: fn(&Row) -> Option<u64>,
}

pub(crate) const COUNTERS: [Counter; 4] = [
    Counter { name: "raw_basis_size", of: |row| row.raw_basis_size },
    Counter { name: "signature_elements", of: |row| row.signature_elements },
    Counter { name: "zero_reductions", of: |row| row.zero_reductions },
    Counter { name: "field_operations", of: |row| row.field_operations },
];

impl Row {
    pub(crate) fn problem(&self) -> Problem<'_> {
        (&self.system, &self.characteristic, &self.order, &self.task)
    }

    /// Files with only the required columns tell the method by the name, if at all.
    pub(crate) fn method(&self) -> &str {
        self.method.as_deref().unwrap_or_else(|| self.algorithm.split(':').next().unwrap_or_default())
    }

    /// No two rows of a run share this.
    pub(crate) fn key(&self) -> (Problem<'_>, &str, Option<u32>, u32) {
        (self.problem(), &self.algorithm, self.threads, self.repeat)
    }

    /// The index of this row's run.
    pub(crate) fn run_index(&self) -> usize {
        self.run.map_or(0, |number| number - 1)
    }

    pub(crate) fn other_counters(&self) -> impl Iterator<Item = (&str, u64)> {
        let pairs = self.other_counters.iter().flat_map(|text| text.split(' ')).filter_map(|pair| pair.split_once('='));
        pairs.filter_map(|(name, count)| Some((name, count.parse().ok()?)))
    }

    /// Takes counters from the JSON object that `solve --stats` or a user's program wrote.
    pub(crate) fn take_counters(&mut self, statistics: &serde_json::Value) {
        let mut others = Vec::new();
        for (name, value) in statistics.as_object().into_iter().flatten() {
            let count = value.as_u64();
            match name.as_str() {
                "raw_basis_size" => self.raw_basis_size = count,
                "signature_elements" => self.signature_elements = count,
                "zero_reductions" => self.zero_reductions = count,
                "field_operations" => self.field_operations = count,
                "reduction" => {
                    self.reduction = value.as_str().filter(|&r| r == "term" || r == "matrix").map(Into::into)
                }
                // Known from elsewhere, or not a count of work.
                "basis_size" | "format_version" | "version" | "threads" | "primes" | "characteristic"
                | "peak_memory_bytes" => {}
                _ if name.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '-') => {
                    others.extend(count.map(|count| format!("{name}={count}")));
                }
                _ => {}
            }
        }
        self.other_counters = (!others.is_empty()).then(|| others.join(" "));
    }
}
