//! `sigbasis bench`

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueHint, value_parser};
use sigbasis_bench_harness::{self as harness, Build, Earlier, Outcome, Selection, Shard, Slurm, parse_size};

use crate::arguments::seconds;
use crate::failure::{Result, Status, tell};
use crate::output::print;

const EXAMPLES: &str = "\
Examples:
  sigbasis bench                                ssg, f5 and buchberger on ever larger cyclic and katsura
  sigbasis bench paper peers --out results      every algorithm that the paper names; other programs
  sigbasis bench --systems eco-8..11,my.ms --algorithms ssg,f4,msolve
  sigbasis bench suite.yaml --out results --resume";

/// Time algorithms against each other, check their answers, and write the rows and a report
///
/// Each run is a process of its own. Options replace the suites' settings. The exit status is 1 if a basis was wrong.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Bench {
    #[arg(value_name = "SUITE", value_hint = ValueHint::FilePath, help = suites_help())]
    suites: Vec<PathBuf>,
    /// Family members, ranges such as cyclic-4..7h, files, folders, or patterns such as 'mine/*.ms'
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    systems: Vec<String>,
    /// Such as ssg, ssg:term, ssg:term:reducer=oldest, grobx, msolve, singular:best, giac, mgb, or a suite's names
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    algorithms: Vec<String>,
    /// The entry whose speed-ups over the others the report gives [default: auto, else your own program]
    #[arg(long, value_name = "NAME")]
    subject: Option<String>,
    /// 0 or a prime
    #[arg(long, value_name = "P")]
    characteristic: Option<String>,
    /// The monomial order, as for `solve`
    #[arg(long)]
    order: Option<String>,
    /// Timed runs of each algorithm on each system
    #[arg(long, value_name = "N")]
    repeats: Option<u32>,
    /// Seconds for one run
    #[arg(long, value_name = "S", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
    /// Resident memory for one run, such as 512M or 2G
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    max_memory: Option<u64>,
    /// Threads for each algorithm
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=1024))]
    threads: Option<u32>,
    /// The folder for the results [default: reports/latest, after moving earlier results aside]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    out: Option<PathBuf>,
    /// Run only what the folder's results lack
    #[arg(long)]
    resume: bool,
    /// Replace the folder's results
    #[arg(long, conflicts_with = "resume")]
    overwrite: bool,
    /// Run only the K-th of N shares of the systems; `report` merges them
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
    /// Run N shards as a Slurm job array, wait, and merge them
    #[arg(long, value_name = "N", conflicts_with = "shard", value_parser = value_parser!(u32).range(1..))]
    slurm: Option<u32>,
    /// An argument for sbatch, as in --slurm-option=--partition=long; may be repeated
    #[arg(long, value_name = "ARGUMENT", requires = "slurm", allow_hyphen_values = true)]
    slurm_option: Vec<String>,
}

fn suites_help() -> String {
    format!("YAML files, or built-in suites: {} [default: climb]", harness::built_in_names().join(", "))
}

impl Bench {
    pub(crate) fn run(self) -> Result {
        let Self { suites, systems, algorithms, characteristic, order, repeats, max_memory, threads, .. } = self;
        let timeout = self.timeout.map(|timeout| timeout.as_secs_f64());
        let bench = harness::Bench {
            selection: Selection {
                suites,
                systems,
                algorithms,
                characteristic,
                order,
                repeats,
                timeout,
                max_memory,
                threads,
                subject: self.subject,
            },
            out: self.out,
            earlier: match (self.resume, self.overwrite) {
                (true, _) => Earlier::Resume,
                (_, true) => Earlier::Overwrite,
                _ => Earlier::Keep,
            },
            shard: self.shard,
            slurm: self.slurm.map(|shards| Slurm { shards: shards as usize, options: self.slurm_option }),
            build: Build {
                compiler: option_env!("SIGBASIS_COMPILER").map(Into::into),
                commit: option_env!("SIGBASIS_PACKAGE_NOTE")
                    .and_then(packaged_commit)
                    .or(option_env!("SIGBASIS_COMMIT").map(Into::into)),
                commit_time: option_env!("SIGBASIS_COMMIT_TIME").and_then(|time| time.parse().ok()),
            },
        };
        match bench.run() {
            Err(error @ harness::Error::Interrupted) => {
                tell(error);
                Ok(Status::Interrupted)
            }
            outcome => show(&outcome?),
        }
    }
}

/// The commit in the note that `cargo package` leaves in an archive.
fn packaged_commit(note: &str) -> Option<String> {
    let git = &serde_json::from_str::<serde_json::Value>(note).ok()?["git"];
    Some(format!("{}{}", git["sha1"].as_str()?, if git["dirty"] == true { "-dirty" } else { "" }))
}

/// The hidden subcommand through which `bench` starts its runs.
pub(crate) fn serve_launches() -> Result {
    harness::serve_launches()?;
    Ok(Status::Done)
}

pub(crate) fn show(outcome: &Outcome) -> Result {
    print(|out| out.write_all(outcome.text.as_bytes()))?;
    outcome.warnings.iter().for_each(|warning| tell(format_args!("warning: {warning}")));
    Ok(if outcome.failed { Status::Refuted } else { Status::Done })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_package_names_its_commit() {
        let notes =
            [r#"{"git": {"sha1": "ab"}, "path_in_vcs": "x"}"#, r#"{"git": {"sha1": "ab", "dirty": true}}"#, "{}"];
        assert_eq!(notes.map(packaged_commit), [Some("ab".into()), Some("ab-dirty".into()), None]);
    }
}
