//! `bench`, `report` and `compare`, as their users run them. Time limits are either far off or sure to be reached.
//! Tests whose contestants are `sh` and its fellows run on Unix only.

mod compare;
mod figures;
mod interruptions;
mod peers;
mod report;
mod shards;
mod slurm;
mod statuses;
mod subjects;
mod tasks;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Output;

use crate::sandbox::{Sandbox, are_peers_required};

const SIGBASIS: &str = env!("CARGO_BIN_EXE_sigbasis");

type Row = BTreeMap<String, String>;

/// A sandbox that knows about suites and results folders.
struct Desk(Sandbox);

impl std::ops::Deref for Desk {
    type Target = Sandbox;

    fn deref(&self) -> &Sandbox {
        &self.0
    }
}

impl Desk {
    fn new() -> Self {
        Self(Sandbox::with(&[]))
    }

    /// With `suite.yaml`: four small systems, two algorithms, two repeats.
    fn with_suite() -> Self {
        let desk = Self::new();
        desk.write(
            "suite.yaml",
            "systems: [cyclic-3..4, katsura-3..4h]\nalgorithms: [ssg, f5]\nrepeats: 2\ntimeout: 600",
        );
        desk
    }

    /// Writes a file, with the path of the binary for `SIGBASIS`.
    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text.replace("SIGBASIS", &format!("'{SIGBASIS}'"))).unwrap();
    }

    /// Runs sigbasis, checks its exit status, and returns all that it printed.
    #[track_caller]
    fn run(&self, arguments: &str, status: i32) -> String {
        printed(&self.command(arguments).output().unwrap(), status)
    }

    fn rows(&self, folder: &str) -> Vec<Row> {
        let mut reader = csv::Reader::from_path(self.path(folder).join("results.csv")).unwrap();
        reader.deserialize().map(Result::unwrap).collect()
    }

    /// The rows without the columns that measure the machine.
    fn rows_but_times(&self, folder: &str) -> Vec<Row> {
        let is_exact = |name: &String| {
            !["seconds", "cpu_seconds", "waiting_seconds", "peak_memory_bytes", "verified_by"].contains(&name.as_str())
        };
        self.rows(folder).into_iter().map(|row| row.into_iter().filter(|(name, _)| is_exact(name)).collect()).collect()
    }

    /// The distinct values of a column in one algorithm's rows, joined by spaces.
    fn values(&self, folder: &str, algorithm: &str, column: &str) -> String {
        let rows = self.rows(folder).into_iter().filter(|row| row["algorithm"] == algorithm);
        Vec::from_iter(rows.map(|row| row[column].clone()).collect::<BTreeSet<_>>()).join(" ")
    }

    /// Copies a results folder, changing each row on the way.
    fn copy_results(&self, from: &str, to: &str, change: impl Fn(&mut Row)) {
        self.write(&format!("{to}/run.json"), &self.read(&format!("{from}/run.json")));
        let mut writer = csv::Writer::from_path(self.path(to).join("results.csv")).unwrap();
        let mut rows = self.rows(from);
        writer.write_record(rows[0].keys()).unwrap();
        for row in &mut rows {
            change(row);
            writer.write_record(row.values()).unwrap();
        }
    }
}

#[track_caller]
fn printed(output: &Output, status: i32) -> String {
    let text = String::from_utf8_lossy(&[&output.stdout[..], &output.stderr].concat()).into_owned();
    assert_eq!(output.status.code(), Some(status), "{text}");
    assert!(status != 2 || output.stdout.is_empty(), "{text}");
    text
}

#[track_caller]
fn assert_holds(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}

#[track_caller]
fn assert_peer(desk: &Desk, folder: &str, peer: &str, expected: &str) {
    let status = desk.values(folder, peer, "status");
    // grobx needs a newer Python than some machines have.
    let is_required = if peer == "grobx" { std::env::var_os("GROBX_PYTHON").is_some() } else { are_peers_required() };
    if status != "not-installed" || is_required {
        assert_eq!(status, expected, "{peer} in {folder}: {}", desk.values(folder, peer, "note"));
    }
}

#[cfg(unix)]
#[track_caller]
fn wait_until(condition: impl Fn() -> bool) {
    let start = std::time::Instant::now();
    while !condition() {
        assert!(start.elapsed().as_secs() < 300, "it never happened");
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
}

/// A dead process that nobody has reaped yet has an empty command line.
#[cfg(target_os = "linux")]
fn is_running(pid: &str) -> bool {
    fs::read(format!("/proc/{}/cmdline", pid.trim())).is_ok_and(|command| !command.is_empty())
}

#[cfg(unix)]
fn signal(name: &str, process: &std::process::Child) {
    let kill = format!("kill -{name} {}", process.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/workbench-v1").join(name)
}
