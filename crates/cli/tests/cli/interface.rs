//! Holds the binary to `tests/interface.txt`: nothing listed may go, and nothing may come without being listed.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::sandbox::Sandbox;

type Entries = BTreeSet<String>;

/// The entries under a heading of the list.
fn listed(heading: &str) -> Entries {
    let lines = include_str!("../interface.txt").lines().skip_while(|line| *line != format!("[{heading}]")).skip(1);
    let lines = lines.take_while(|line| !line.starts_with('['));
    let entries: Entries = lines.filter(|line| !line.is_empty() && !line.starts_with('#')).flat_map(expand).collect();
    assert!(!entries.is_empty(), "nothing is listed under [{heading}]");
    entries
}

/// Expands braces as a shell does.
fn expand(line: &str) -> Vec<String> {
    let Some((before, rest)) = line.split_once('{') else { return vec![line.to_owned()] };
    let (choices, after) = rest.split_once('}').unwrap();
    choices.split(',').flat_map(|choice| expand(&format!("{before}{choice}{after}"))).collect()
}

#[track_caller]
fn assert_listed(heading: &str, found: &Entries) {
    let listed = listed(heading);
    let gone = listed.difference(found).map(|entry| format!("gone, which breaks its users: {entry}"));
    let new = found.difference(&listed).map(|entry| format!("new, so add it to the list: {entry}"));
    let differences: Vec<_> = gone.chain(new).collect();
    assert!(differences.is_empty(), "[{heading}] of tests/interface.txt:\n{}", differences.join("\n"));
}

/// The arguments that a short help describes, each with its description.
fn arguments(help: &str) -> Vec<(&str, String)> {
    let mut arguments: Vec<(&str, String)> = Vec::new();
    for line in help.lines().take_while(|line| *line != "Examples:") {
        let text = line.trim_start();
        let indent = line.len() - text.len();
        if matches!(indent, 2 | 6) && text.starts_with(['-', '<', '[']) {
            let (usage, description) = text.split_once("  ").unwrap_or((text, ""));
            arguments.push((usage, description.to_owned()));
        } else if let Some((_, description)) = arguments.last_mut().filter(|_| indent > 6) {
            description.push_str(text);
        }
    }
    arguments
}

#[test]
fn subcommands_flags_and_their_values_are_those_listed() {
    let sandbox = Sandbox::with(&[]);
    let overview = sandbox.run("-h").printed();
    let lines = overview.lines().skip_while(|line| *line != "Commands:").skip(1);
    let subcommands = lines.map_while(|line| line.split_whitespace().next());
    let mut found = Entries::new();
    for command in subcommands.chain(["sigbasis"]) {
        found.insert(command.to_owned());
        let help = match command {
            "help" => continue,
            "sigbasis" => overview.clone(),
            _ => sandbox.run(&format!("{command} -h")).printed(),
        };
        for (usage, description) in arguments(&help) {
            let (short, long) = usage.split_once(", ").map_or((None, usage), |(short, long)| (Some(short), long));
            let name = long.split([' ', '=']).next().unwrap().trim_end_matches('[');
            found.insert(format!("{command} {long}"));
            found.extend(short.map(|short| format!("{command} {short} is {name}")));
            if let Some((_, values)) = description.split_once("[possible values: ") {
                let values = values.split_once(']').unwrap().0.split(", ");
                found.extend(values.map(|value| format!("{command} {name} takes {value}")));
            }
        }
    }
    assert_listed("arguments", &found);
}

#[test]
fn the_listed_command_lines_are_accepted() {
    for arguments in listed("accepted") {
        let run = Sandbox::with(&[]).run(&arguments);
        assert_eq!(run.status, Some(0), "{arguments}: {}", run.stderr);
    }
}

/// Adds the path of each key in `value`.
fn add_keys(path: &str, value: &Value, found: &mut Entries) {
    match value {
        Value::Array(items) => items.iter().for_each(|item| add_keys(path, item, found)),
        Value::Object(fields) => {
            for (key, field) in fields {
                let path = format!("{path}.{key}");
                add_keys(&path, field, found);
                found.insert(path);
            }
        }
        _ => {}
    }
}

#[test]
fn json_keys_and_csv_columns_are_those_listed() {
    let sandbox = Sandbox::with(&[]);
    let json = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    let mut found = Entries::new();

    let basis = sandbox.run("solve cyclic-3 --format json --stats stats.json --cofactors cofactors.json").json();
    add_keys("system", &basis, &mut found);
    add_keys("stats", &json(&sandbox.read("stats.json")), &mut found);
    add_keys("cofactors", &json(&sandbox.read("cofactors.json")), &mut found);
    add_keys("roots", &sandbox.feed("roots - --complex --exact --format json", "x^2 + 1").json(), &mut found);
    add_keys("parametrisation", &sandbox.run("roots cyclic-3 --parametrisation --format json").json(), &mut found);
    add_keys("factor", &sandbox.run("factor cyclic-3 --format json").json(), &mut found);
    add_keys("syzygies", &sandbox.run("syzygies cyclic-3 --format json").json(), &mut found);
    add_keys("prove", &sandbox.run("prove cyclic-3 x3^3-1 --format json").json(), &mut found);
    add_keys("cases", &sandbox.run("cases cyclic-3 --parameters x3 --format json").json(), &mut found);
    add_keys("components", &sandbox.run("components cyclic-3 --primary --format json").json(), &mut found);
    add_keys("info", &sandbox.run("info cyclic-4").json(), &mut found);
    add_keys("info", &sandbox.run("info cyclic-3").json(), &mut found);

    // In the second system a degree outgrows its packing, so that the run restarts.
    for system in ["x^2 - y, x*y - 1, y^2*z - x", "x - y^200, x^200 - z"] {
        for event in sandbox.feed("solve - --order lex --trace=json", system).stderr.lines().map(json) {
            add_keys(&format!("trace.{}", event["event"].as_str().unwrap()), &event, &mut found);
        }
    }

    sandbox.run("bench --systems cyclic-3 --algorithms ssg --repeats 1 --shard 1/1 --out results").printed();
    add_keys("run", &json(&sandbox.read("results/run.json")), &mut found);
    let rows = sandbox.read("results/results.csv");
    found.extend(rows.lines().next().unwrap().split(',').map(|column| format!("results.{column}")));

    assert_listed("keys", &found);
}
