//! The report, and the stored formats that it is drawn from.

use std::fs;

use serde_json::Value;

use super::{Desk, assert_holds, fixture, printed};

/// Whether `new` holds all that `old` does. It may have further keys.
fn keeps(new: &Value, old: &Value) -> bool {
    match old {
        Value::Object(fields) => fields.iter().all(|(key, value)| keeps(&new[key], value)),
        Value::Array(items) => items.iter().enumerate().all(|(index, item)| keeps(&new[index], item)),
        _ => new == old,
    }
}

#[test]
fn results_of_format_version_1_open_whole() {
    let desk = Desk::new();
    let stored = fixture("results");
    printed(&desk.command("report --out out").arg(&stored).output().unwrap(), 0);
    let (old, new) = (desk.rows(stored.to_str().unwrap()), desk.rows("out"));
    assert_eq!(old.len(), new.len());
    for (old, new) in old.iter().zip(&new) {
        assert!(
            old.iter().all(|(column, cell)| column == "format_version" || new[column] == *cell),
            "{old:?} became {new:?}"
        );
    }
    assert!(new.iter().all(|row| row["format_version"] == "2" && row["task"] == "solve"));
    assert!(!desk.run("report out --out out", 0).contains("missing"));
    let record = |text: &str| serde_json::from_str::<Value>(text).unwrap()["runs"].clone();
    assert!(keeps(&record(&desk.read("out/run.json")), &record(&fs::read_to_string(stored.join("run.json")).unwrap())));

    let page = desk.read("out/index.html");
    for plot in ["cactus", "profile", "cyclic-time", "cyclic-memory", "cyclic-basis-size", "cyclic-zero-reductions"] {
        assert!(page.contains(&desk.read(&format!("out/{plot}.svg"))), "{plot} is not in the page");
        assert_holds(&desk.read("out/report.md"), &format!("]({plot}.svg)"));
    }
    assert!(!page.contains("src=") && !page.contains("<link"));
    assert!(page.find("Ranking by geometric mean").unwrap() < page.find("<svg").unwrap());
    assert_holds(&page, "It computes the right basis: holds");
    assert_holds(&page, "had to homogenise");
}

#[cfg(unix)]
#[test]
fn a_suite_of_format_version_1_gives_the_stored_bases() {
    let desk = Desk::new();
    let mut bench = desk.command("bench --algorithms ssg,variant,mine --repeats 1 --timeout 600 --out out");
    printed(&bench.arg(fixture("suite.yaml")).output().unwrap(), 0);
    let bases = |folder: &str| -> std::collections::BTreeSet<_> {
        let rows = desk.rows(folder).into_iter().filter(|row| ["ssg", "variant"].contains(&&*row["algorithm"]));
        rows.map(|row| {
            ["system", "algorithm", "method", "input_digest", "basis_digest"].map(|column| row[column].clone())
        })
        .collect()
    };
    assert_eq!(bases("out"), bases(fixture("results").to_str().unwrap()));
}

#[test]
fn results_of_format_version_1_resume() {
    let desk = Desk::new();
    desk.run("bench --systems cyclic-3 --algorithms ssg --repeats 1 --out today", 0);
    let read = |name: &str| fs::read_to_string(fixture(name)).unwrap();
    let mut record: Value = serde_json::from_str(&read("results/run.json")).unwrap();
    record["runs"][0]["commit"] =
        serde_json::from_str::<Value>(&desk.read("today/run.json")).unwrap()["runs"][0]["commit"].take();
    desk.write("out/run.json", &record.to_string());
    desk.write("out/results.csv", &read("results/results.csv"));
    let stored = desk.rows("out").len();
    printed(&desk.command("bench --resume --out out").arg(fixture("suite.yaml")).output().unwrap(), 0);
    assert_eq!(desk.rows("out").len(), stored);
}

#[test]
fn results_saved_again_by_a_spreadsheet_give_the_same_report_and_resume() {
    let desk = Desk::with_suite();
    desk.run("bench suite.yaml --out out", 0);
    let (rows, report) = (desk.read("out/results.csv"), desk.read("out/report.md"));
    let continental = format!("\u{feff}{}", rows.replace(',', "\t").replace('.', ",").replace('\n', "\r\n"));
    let saved: Vec<u8> = continental.encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(desk.path("out/results.csv"), &saved).unwrap();
    desk.run("report out --out again", 0);
    assert_eq!(desk.read("again/report.md"), report);
    desk.run("bench suite.yaml --out out --resume", 0);
    assert_eq!(desk.read("out/results.csv"), rows);
    assert_eq!(fs::read(desk.path("out/results-as-edited-1.csv")).unwrap(), saved);
}

#[test]
fn names_stay_text_everywhere() {
    let desk = Desk::new();
    desk.write("<b>&.ms", "x\n7\nx^2-1\n");
    desk.write(
        "suite.yaml",
        r"{systems: ['<b>&.ms'], repeats: 1, algorithms: [{name: '=<i>|\input{a}_%*', algorithm: ssg}]}",
    );
    desk.run("bench suite.yaml --out out", 0);
    assert_holds(&desk.read("out/results.csv"), r",'=<i>|\input{a}_%*,");
    for file in ["index.html", "cactus.svg", "other-time.svg", "report.md"] {
        let text = desk.read(&format!("out/{file}"));
        assert!(text.contains("=&lt;i&gt;") && !text.contains("<i>") && !text.contains("<b>"), "{file}");
    }
    assert_holds(&desk.read("out/report.md"), r"\|\\input{a}\_%\*");
    assert_holds(
        &desk.read("out/tables.tex"),
        r"=\textless{}i\textgreater{}\textbar{}\textbackslash{}input\{a\}\_\%{*}",
    );
}

#[test]
fn several_runs_are_plotted_by_commit() {
    let desk = Desk::new();
    for (folder, commit, time) in [("new", "bbbbbbbb", 2), ("old", "aaaaaaaa", 1)] {
        desk.copy_results(fixture("results").to_str().unwrap(), folder, |_| {});
        let mut record: Value = serde_json::from_str(&desk.read(&format!("{folder}/run.json"))).unwrap();
        (record["runs"][0]["commit"], record["runs"][0]["commit_time"]) = (commit.into(), time.into());
        desk.write(&format!("{folder}/run.json"), &record.to_string());
    }
    desk.run("report new old --out both", 0);
    assert_eq!(desk.rows("both").len(), 2 * desk.rows("old").len());
    let history = desk.read("both/history.svg");
    assert!(history.find("aaaaaaaa").unwrap() < history.find("bbbbbbbb").unwrap());
}

#[test]
fn the_required_columns_are_enough() {
    let desk = Desk::new();
    desk.write(
        "in/results.csv",
        "format_version,system,characteristic,order,algorithm,repeat,status,seconds\n1,eco-6,7,lex,a,1,ok,0\n",
    );
    assert_holds(&desk.run("report in --out out", 0), "1. a");
}

#[test]
fn a_suite_and_results_of_format_version_2_open_whole() {
    let (desk, stored) = (Desk::new(), fixture("../workbench-v2"));
    printed(&desk.command("report --out out").arg(stored.join("results")).output().unwrap(), 0);
    assert_eq!(desk.rows("out"), desk.rows(stored.join("results").to_str().unwrap()));
    let mut bench = desk.command("bench --algorithms proved --out again");
    printed(&bench.arg(stored.join("suite.yaml")).output().unwrap(), 0);
    for column in ["task", "input_digest", "basis_digest"] {
        assert_eq!(desk.values("again", "proved", column), desk.values("out", "proved", column));
    }
}
