//! Help, completions and the manual page.

use crate::sandbox::Sandbox;

const COMMANDS: [&str; 20] = [
    "cases",
    "components",
    "radical",
    "intersect",
    "quotient",
    "singular-locus",
    "factor",
    "eliminate",
    "saturate",
    "solve",
    "roots",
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

/// A command goes on in the lines that start with `> `.
#[cfg(unix)]
fn command_and_output(example: &str) -> (String, &str) {
    let mut ends = example.match_indices('\n').map(|(end, _)| end);
    let (command, shown) =
        example.split_at(ends.find(|&end| !example[end..].starts_with("\n> ")).unwrap_or(example.len()));
    (command.replace("\n> ", "\n"), shown.trim_start_matches('\n'))
}

#[cfg(unix)]
fn run_in_shell(sandbox: &Sandbox, command: &str) -> String {
    let script = format!("sigbasis() {{ \"$BINARY\" \"$@\"; }}; {command}");
    let mut shell = sandbox.other_command("sh", "-c");
    crate::sandbox::Finished::of(shell.arg(script).env("BINARY", env!("CARGO_BIN_EXE_sigbasis")), "").stdout
}

/// Runs each `$` line of a page's `console` blocks, and compares what it prints with the lines after it.
#[cfg(unix)]
fn run_examples(page: &str) {
    let sandbox = Sandbox::with(&[]);
    let blocks = page.split("```console").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let examples: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert!(!examples.is_empty());
    for (command, shown) in examples.iter().map(|example| command_and_output(example)) {
        assert_eq!(run_in_shell(&sandbox, &command).trim_end(), shown.trim_end(), "{command}");
    }
}

#[cfg(unix)]
#[test]
fn the_examples_in_the_docs_are_true() {
    let pages = [
        include_str!("../../docs/command-line.md"),
        include_str!("../../docs/components.md"),
        include_str!("../../docs/fields.md"),
        include_str!("../../docs/formats.md"),
        include_str!("../../docs/guide.md"),
        include_str!("../../docs/proofs.md"),
        include_str!("../../docs/scripts.md"),
        include_str!("../../docs/worked-problems.md"),
    ];
    pages.into_iter().for_each(run_examples);
}

#[cfg(unix)]
#[test]
fn the_answers_in_the_readme_s_table_are_true() {
    let rows = include_str!("../../docs/README.md").lines().filter(|line| line.contains("| `sigbasis "));
    let (sandbox, rows) = (Sandbox::with(&[]), Vec::from_iter(rows));
    assert!(!rows.is_empty());
    for row in rows {
        let mut codes = row.split('`').skip(1).step_by(2);
        let printed = run_in_shell(&sandbox, codes.next().unwrap());
        codes.for_each(|part| assert!(printed.contains(part), "{row}: {printed}"));
    }
}

#[cfg(unix)]
#[test]
fn the_examples_of_the_last_release_still_work() {
    run_examples(include_str!("../fixtures/released.md"));
}
