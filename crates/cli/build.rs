//! Records the commit and the compiler, for the results of `sigbasis bench`.

use std::path::Path;
use std::process::Command;

fn output_of(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8(output.stdout).ok()?.trim().to_owned())
}

fn checked_out_commit() -> Option<String> {
    let git = |arguments: &[&str]| output_of("git", arguments);
    // This may be a copy that lies inside some other project's repository.
    git(&["ls-files", "--error-unmatch", "Cargo.toml"])?;
    let sources = ["..", "../../Cargo.toml", "../../Cargo.lock"];
    let head_log = git(&["rev-parse", "--git-path", "logs/HEAD"])?;
    for path in sources.into_iter().chain([head_log.as_str()]).filter(|path| Path::new(path).exists()) {
        println!("cargo::rerun-if-changed={path}");
    }
    println!("cargo::rustc-env=SIGBASIS_COMMIT_TIME={}", git(&["log", "-1", "--format=%ct"])?);
    let changes = git(&[&["--no-optional-locks", "status", "--porcelain", "--"], &sources[..]].concat())?;
    Some(git(&["rev-parse", "HEAD"])? + if changes.is_empty() { "" } else { "-dirty" })
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // The command parses this JSON, so that no parser has to be compiled a second time for the build.
    if let Ok(note) = std::fs::read_to_string(".cargo_vcs_info.json") {
        println!("cargo::rustc-env=SIGBASIS_PACKAGE_NOTE={}", note.replace(['\r', '\n'], ""));
    } else if let Some(commit) = checked_out_commit() {
        println!("cargo::rustc-env=SIGBASIS_COMMIT={commit}");
    }
    if let Some(compiler) = std::env::var("RUSTC").ok().and_then(|rustc| output_of(&rustc, &["--version"])) {
        println!("cargo::rustc-env=SIGBASIS_COMPILER={}", compiler.trim_start_matches("rustc "));
    }
}
