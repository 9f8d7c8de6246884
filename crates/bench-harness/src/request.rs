//! What `bench` is asked to do, how that is recorded, and whether earlier results answer the same request.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::SystemTime;

use crate::error::{Result, invalid};
use crate::results::{Folder, Machine, NOT_INSTALLED, Part, Results, Run, Shard};
use crate::suite::{Plan, Program, Selection};

/// Which sigbasis this is.
#[derive(Debug, Clone, Default)]
pub struct Build {
    /// The compiler's version.
    pub compiler: Option<String>,
    /// The commit, with `-dirty` after it if the source had changes.
    pub commit: Option<String>,
    /// When that was made, in seconds since 1970.
    pub commit_time: Option<u64>,
}

/// What to do about results that are in the folder already.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Earlier {
    /// Refuse a folder that was named, and move the default folder aside.
    #[default]
    Keep,
    /// Measure only what they lack.
    Resume,
    /// Replace them.
    Overwrite,
}

/// How to run on a cluster whose nodes see the same files as this machine.
#[derive(Debug, Clone)]
pub struct Slurm {
    /// The number of tasks in the array.
    pub shards: usize,
    /// Further arguments for `sbatch`, such as a partition.
    pub options: Vec<String>,
}

/// A benchmark to run. Our own contestants are run as subcommands of the current executable.
#[derive(Debug, Clone, Default)]
pub struct Bench {
    /// What to measure.
    pub selection: Selection,
    /// The results folder; `reports/latest` if none.
    pub out: Option<PathBuf>,
    /// What to do about earlier results.
    pub earlier: Earlier,
    /// Measure only this share of the systems.
    pub shard: Option<Shard>,
    /// Measure on a cluster.
    pub slurm: Option<Slurm>,
    /// For the record.
    pub build: Build,
}

impl Bench {
    /// The results in the folder, if they are to be resumed and come from the same plan and the same build.
    pub(crate) fn resumed(&self, plan: &Plan, folder: &Folder) -> Result<Option<Results>> {
        let Some(results) = folder.earlier_results()? else { return Ok(None) };
        let refuse =
            |what: &str| invalid!("cannot resume {}: it holds {what}; choose another --out", folder.path().display());
        let [run] = &results.runs[..] else { return Err(refuse("several merged runs")) };
        if run.plan_digest != Some(plan.digest()) {
            return Err(refuse("a different suite (the systems, algorithms, repeats and limits must all be the same)"));
        } else if run.commit != self.build.commit {
            return Err(refuse(&format!("results of another build, from commit {}", run.short_commit())));
        } else if self.slurm.is_none() && run.shards().ne(self.shard) {
            return Err(refuse("a different shard"));
        }
        folder.back_up_edited_rows()?;
        Ok(Some(results))
    }
}

impl Build {
    pub(crate) fn describe(&self, plan: &Plan, shard: Option<Shard>, command: String) -> Run {
        let profile = if cfg!(debug_assertions) { " (debug build)" } else { "" };
        let mut versions = BTreeMap::from([("sigbasis".to_owned(), format!("{}{profile}", env!("CARGO_PKG_VERSION")))]);
        versions.extend(self.compiler.clone().map(|compiler| ("rustc".into(), compiler)));
        for contestant in plan.jobs.iter().flat_map(|job| &job.entries).map(|entry| &entry.contestant) {
            match &contestant.program {
                Program::Peer(peer) => {
                    versions
                        .entry(peer.program().into())
                        .or_insert_with(|| peer.version().unwrap_or(NOT_INSTALLED.into()));
                }
                Program::Command { words, .. } => {
                    drop(versions.insert(format!("command of {}", contestant.name), quoted(words)))
                }
                Program::Ours(_) => {}
            }
        }
        let started = humantime::format_rfc3339_millis(SystemTime::now()).to_string();
        Run {
            commit: self.commit.clone(),
            commit_time: self.commit_time,
            plan_digest: Some(plan.digest()),
            parts: vec![Part { shard, started, command, machine: Machine::this(), versions }],
            suites: plan.suites.clone(),
            subject: plan.subject.clone(),
        }
    }
}

/// Words as a POSIX shell reads them back.
pub(crate) fn quoted(words: &[String]) -> String {
    shlex::Quoter::new().allow_nul(true).join(words.iter().map(String::as_str)).expect("only a NUL is ever refused")
}
