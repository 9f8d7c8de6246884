//! Slurm's own commands: `sbatch`, `squeue` and `scancel`.

use std::collections::BTreeSet;
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::error::{IoContext, Result, invalid};
use crate::interrupt::Interrupt;

/// The wait between two questions to the controller grows up to this.
const LONGEST_PAUSE: Duration = Duration::from_secs(15);
/// A controller that is busy or restarting may fail to answer this many times in a row.
const MOST_FAILED_QUERIES: u32 = 20;
/// The states, other than `COMPLETED`, that a task does not leave.
const FAILURES: [&str; 9] =
    ["BOOT_FAIL", "CANCELLED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "REVOKED", "TIMEOUT"];
/// Reasons for waiting that pass by themselves.
const ORDINARY_WAITS: [&str; 3] = ["None", "Priority", "Resources"];
/// How the reasons end that say that a job asks for more time than its partition, association or QOS allows.
const TIME_LIMITS: [&str; 3] = ["PartitionTimeLimit", "WallDurationPerJobLimit", "MinutesPerJobLimit"];

/// A submitted job array.
#[derive(Debug, PartialEq)]
pub(super) struct JobArray {
    id: u64,
    /// If `sbatch` has named one. The same number means another job on another cluster.
    cluster: Option<String>,
}

/// What waiting for a job has come to.
pub(super) enum Waited {
    /// Every task has ended. These are the states of those that failed.
    Ended(Vec<String>),
    /// No task will ever start, since the job asks for more time than is allowed.
    TooLong,
}

/// Whether a job with these options would be taken. One that asks for too much time may be, and then waits for ever.
pub(super) fn would_accept(options: &[String], script: &Path) -> bool {
    ask(Command::new("sbatch").arg("--test-only").args(options).arg(script)).is_ok()
}

impl JobArray {
    pub(super) fn submit(options: &[String], script: &Path) -> Result<Self> {
        let answer = ask(Command::new("sbatch").arg("--parsable").args(options).arg(script))?;
        Self::named_in(&answer).ok_or_else(|| invalid!("sbatch named no job in its answer `{}`", answer.trim()))
    }

    /// `NUMBER` or `NUMBER;CLUSTER`. A site's wrapper may print lines of its own around that.
    fn named_in(answer: &str) -> Option<Self> {
        answer.lines().map(str::trim).rev().find_map(|line| {
            let (id, cluster) = line.split_once(';').map_or((line, None), |(id, cluster)| (id, Some(cluster.into())));
            Some(Self { id: id.parse().ok()?, cluster })
        })
    }

    /// `program`, for our cluster, without the variables that would hide the job from it.
    fn command(&self, program: &str) -> Command {
        let (mut command, prefix) = (Command::new(program), format!("{}_", program.to_uppercase()));
        for (name, _) in std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with(&prefix)) {
            command.env_remove(name);
        }
        command.args(self.cluster.as_ref().map(|cluster| format!("--clusters={cluster}")));
        command
    }

    pub(super) fn cancel(&self) -> Result<()> {
        ask(self.command("scancel").arg(self.id.to_string())).map(drop)
    }

    /// Waits until every task has ended, or, if the caller `can_shorten` the job, until it turns out too long.
    pub(super) fn wait(&self, can_shorten: bool, interrupt: Interrupt) -> Result<Waited> {
        let (mut pause, mut failed_queries) = (Duration::from_millis(500), 0);
        let (mut failures, mut reasons) = (BTreeSet::new(), BTreeSet::new());
        loop {
            let start = Instant::now();
            while start.elapsed() < pause {
                interrupt.check()?;
                std::thread::sleep(Duration::from_millis(50));
            }
            pause = pause.mul_f64(1.1).min(LONGEST_PAUSE);
            let options = ["--noheader", "--all", "--states=all", "--format=%T|%r", "--jobs", &self.id.to_string()];
            let answer = match ask(self.command("squeue").args(options)) {
                Ok(answer) => answer,
                // The controller forgets a job some time after its end.
                Err(error) if error.to_string().contains("Invalid job id") => String::new(),
                Err(error) if failed_queries == MOST_FAILED_QUERIES => {
                    return Err(error.at(format!("job {self} may still be running")));
                }
                Err(_) => {
                    failed_queries += 1;
                    continue;
                }
            };
            failed_queries = 0;
            let mut has_ended = true;
            // With `--clusters`, squeue may name the cluster on a line of its own.
            for line in answer.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("CLUSTER:")) {
                let (state, reason) = line.split_once('|').unwrap_or((line, "None"));
                if FAILURES.contains(&state) {
                    failures.insert(state.to_owned());
                } else if state != "COMPLETED" {
                    has_ended = false;
                }
                if state == "PENDING" && can_shorten && TIME_LIMITS.iter().any(|limit| reason.ends_with(limit)) {
                    return Ok(Waited::TooLong);
                }
                if state == "PENDING" && !ORDINARY_WAITS.contains(&reason) && reasons.insert(reason.to_owned()) {
                    eprintln!("Slurm job {self} is waiting: {reason}.");
                }
            }
            if has_ended {
                return Ok(Waited::Ended(Vec::from_iter(failures)));
            }
        }
    }
}

impl fmt::Display for JobArray {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.id)?;
        self.cluster.iter().try_for_each(|cluster| write!(f, " on {cluster}"))
    }
}

fn ask(command: &mut Command) -> Result<String> {
    let program = PathBuf::from(command.get_program());
    let output = command.stdin(Stdio::null()).output().doing("run Slurm's", &program)?;
    if !output.status.success() {
        return Err(invalid!("{} failed: {}", program.display(), String::from_utf8_lossy(&output.stderr).trim()));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cluster_that_sbatch_names_is_the_one_that_is_asked() {
        let job = JobArray::named_in("Welcome!\n17;north\n3 hours of credit are left\n").unwrap();
        assert_eq!(job.to_string(), "17 on north");
        assert!(job.command("squeue").get_args().eq(["--clusters=north"]));
        assert_eq!(JobArray::named_in("17\n").unwrap().command("scancel").get_args().len(), 0);
        assert_eq!(JobArray::named_in("Submitted"), None);
    }
}
