//! `compare` on real results, and on copies with one thing made worse.

use serde_json::{Value, json};

use super::{Desk, Row, assert_holds, fixture};

fn scale(row: &mut Row, column: &str, factor: f64) {
    row.insert(column.into(), (row[column].parse::<f64>().unwrap() * factor).to_string());
}

/// With the stored results in `old`, so that no verdict depends on this machine's times.
fn desk() -> Desk {
    let desk = Desk::new();
    let stored = fixture("results");
    desk.copy_results(stored.to_str().unwrap(), "old", |_| {});
    desk
}

#[test]
fn results_pass_against_themselves_as_a_markdown_table() {
    let text = desk().run("compare old old", 0);
    assert!(text.starts_with("| System"), "{text}");
    assert_holds(&text, "0 regressions");
}

#[test]
fn one_more_reduction_to_zero_fails() {
    let desk = desk();
    desk.copy_results("old", "new", |row| {
        if (&*row["system"], &*row["algorithm"], &*row["repeat"]) == ("cyclic-4", "ssg", "2") {
            row.insert("zero_reductions".into(), "2".into());
        }
    });
    assert_holds(&desk.run("compare old new", 1), "REGRESSION: zero_reductions 1 → 2");
    desk.run("compare new old", 0);
    desk.run("compare --exact-counters new old", 1);
}

#[test]
fn tripled_times_fail_unless_only_counters_are_asked_for() {
    let desk = desk();
    desk.copy_results("old", "new", |row| {
        if row["status"] == "ok" {
            scale(row, "seconds", 3.0);
        }
    });
    assert_holds(&desk.run("compare old new", 1), "REGRESSION: slower");
    desk.run("compare --exact-counters old new", 0);
    desk.run("compare --tolerance 2000 old new", 0);
}

#[test]
fn a_repeat_has_the_same_counters() {
    let desk = Desk::with_suite();
    desk.run("bench suite.yaml --out first", 0);
    desk.run("bench suite.yaml --out second", 0);
    assert_holds(&desk.run("compare --exact-counters first second", 0), "0 regressions in 8 comparisons");
    assert_holds(&desk.run("compare first nowhere", 2), "nowhere");
}

/// Makes `folder` a run with a shard on each of these processors, and with its times scaled.
fn measured_on(desk: &Desk, folder: &str, processors: &[Option<&str>], factor: f64) {
    desk.copy_results(fixture("results").to_str().unwrap(), folder, |row| {
        if row["status"] == "ok" {
            scale(row, "seconds", factor)
        }
    });
    let mut record: Value = serde_json::from_str(&desk.read(&format!("{folder}/run.json"))).unwrap();
    let part = |(index, processor): (usize, &Option<&str>)| {
        let shard = json!({"number": index + 1, "of": processors.len()});
        json!({"shard": shard, "started": folder, "machine": {"processor": processor}})
    };
    record["runs"][0]["parts"] = processors.iter().enumerate().map(part).collect();
    desk.write(&format!("{folder}/run.json"), &record.to_string());
}

#[test]
fn times_that_cannot_be_judged_do_not_pass() {
    let (desk, a, b) = (Desk::new(), Some("a"), Some("b"));
    for (old, new, status) in [
        (&[a][..], &[a][..], 1),
        (&[a], &[a, a], 1),
        (&[a, b], &[a, b], 1),
        (&[a], &[b], 2),
        (&[a, a], &[a, b], 2),
        (&[a, b], &[b, a], 2),
        (&[None], &[a], 2),
        (&[None], &[None], 2),
    ] {
        measured_on(&desk, "old", old, 1.0);
        measured_on(&desk, "new", new, 721.0);
        assert_eq!(desk.run("compare old new", status).contains("--ignore-times"), status == 2, "{old:?} {new:?}");
        assert_holds(&desk.run("compare old new --ignore-times", 0), "Times are not judged");
    }
    desk.copy_results("new", "worse", |row| drop(row.insert("zero_reductions".into(), "999".into())));
    assert_holds(&desk.run("compare old worse", 1), "Not all times are judged");
    desk.run("compare old worse --ignore-times", 1);

    desk.copy_results("old", "untimed", |row| drop(row.insert("seconds".into(), "".into())));
    assert_holds(&desk.run("compare old/results.csv untimed/results.csv", 2), "no system has a time in both");
}

#[test]
fn of_results_from_several_processors_those_of_the_same_one_are_compared() {
    let desk = Desk::new();
    measured_on(&desk, "fast", &[Some("a")], 1.0);
    measured_on(&desk, "slow", &[Some("b")], 100.0);
    desk.run("report fast slow --out both", 0);
    for (processor, status) in [("a", 1), ("b", 0), ("c", 2)] {
        measured_on(&desk, "new", &[Some(processor)], 10.0);
        desk.run("compare both new", status);
    }
}
