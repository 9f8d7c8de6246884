//! Help, completions and the manual page.

use crate::sandbox::Sandbox;

const COMMANDS: [&str; 12] = [
    "eliminate",
    "saturate",
    "solve",
    "verify",
    "reduce",
    "info",
    "generate",
    "bench",
    "report",
    "compare",
    "completions",
    "man",
];

#[test]
fn the_version_is_the_package_s() {
    assert!(Sandbox::with(&[]).run("--version").printed().starts_with(concat!("sigbasis ", env!("CARGO_PKG_VERSION"))));
}

#[test]
fn every_option_is_in_the_manual_page_and_the_completions() {
    let sandbox = Sandbox::with(&[]);
    let (page, completions) =
        (sandbox.run("man").printed().replace("\\-", "-"), sandbox.run("completions bash").printed());
    for command in COMMANDS {
        let help = sandbox.run(&format!("{command} --help")).printed();
        assert!(help.contains("Examples:\n") && page.contains(&format!("SIGBASIS {}", command.to_uppercase())));
        for option in help.split_whitespace().filter(|word| word.starts_with("--")) {
            let option = option.split(|c: char| !c.is_alphanumeric() && c != '-').next().unwrap();
            assert!(page.contains(option) && completions.contains(option), "{option}");
        }
    }
}

/// Runs each `$` line of the pages' `console` blocks, and compares what it prints with the lines after it.
#[cfg(unix)]
#[test]
fn the_examples_in_the_docs_are_true() {
    let sandbox = Sandbox::with(&[]);
    for text in [include_str!("../../docs/command-line.md"), include_str!("../../docs/formats.md")] {
        let blocks = text.split("```console").skip(1).map(|rest| rest.split_once("```").unwrap().0);
        let examples: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
        assert!(!examples.is_empty());
        for (command, shown) in examples.iter().map(|example| example.split_once('\n').unwrap()) {
            let script = format!("sigbasis() {{ \"$BINARY\" \"$@\"; }}; {command}");
            let mut shell = sandbox.other_command("sh", "-c");
            let run = crate::sandbox::Finished::of(shell.arg(script).env("BINARY", env!("CARGO_BIN_EXE_sigbasis")), "");
            assert_eq!(run.stdout.trim_end(), shown.trim_end(), "{command}");
        }
    }
}
