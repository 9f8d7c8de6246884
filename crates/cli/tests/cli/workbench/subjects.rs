//! A suite and a report for somebody else's program.

use super::{Desk, assert_holds};

#[test]
fn folders_and_patterns_name_their_files() {
    let desk = Desk::new();
    for name in
        ["a[1]/one.ms", "a[1]/two", "a[1]/.hidden", "a[1]/README.md", "a[1]/deep/three.ms", "a[1]/deep/four.txt"]
    {
        desk.write(name, "x^2 - y, x*y");
    }
    desk.write("a[1]/suite.yaml", "{systems: [., '**/t*.ms'], algorithms: [ssg], repeats: 1}");
    desk.run("bench a[1] --out out", 0);
    assert_eq!(desk.values("out", "ssg", "system"), "deep/three.ms one.ms two");
    desk.run("bench --systems a[1]/deep --algorithms ssg --repeats 1 --out given", 0);
    assert_eq!(desk.values("given", "ssg", "system"), "a[1]/deep/four.txt a[1]/deep/three.ms");
    assert_holds(&desk.run("bench --systems none/*.ms", 2), "no system in `none/*.ms`");
}

#[test]
fn any_entry_can_be_the_subject_and_the_claims_need_rows() {
    let desk = Desk::new();
    let mine = "{name: mine, command: [SIGBASIS, solve, '{input}']}";
    let systems = "[{systems: [cyclic-3..4], kind: Cycles}, {system: eco-4, fitted: true}]";
    desk.write("suite.yaml", &format!("{{systems: {systems}, algorithms: [ssg, f4, {mine}], repeats: 1}}"));
    desk.run("bench suite.yaml --out out", 0);
    let times = [("ssg", "4"), ("f4", "2"), ("mine", "1")];
    desk.copy_results("out", "timed", |row| {
        let seconds = times.iter().find(|(name, _)| *name == row["algorithm"]).unwrap().1;
        row.insert("seconds".into(), seconds.into());
    });
    let headline = |options: &str| {
        desk.run(&format!("report timed --out timed {options}"), 0);
        desk.read("timed/report.md").split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let own = headline("");
    for part in
        ["mine against the best peer", "| Cycles | 2 | 2.00× |", "| fitted systems, in no row above | 1 | 2.00× |"]
    {
        assert_holds(&own, part);
    }
    assert!(!own.contains("claims"));
    assert_holds(&headline("--subject ssg"), "| Cycles | 2 | 0.250× |");
    assert_holds(&desk.run("report timed --out timed --subject mien", 2), "`mine`");
    assert_holds(&desk.run("bench suite.yaml --subject f5", 2), "unknown subject");
    assert_holds(
        &desk.run("bench suite.yaml --algorithms ssg,f4 --subject f4 --out ours", 0),
        "f4 against the best peer",
    );
}

#[test]
fn each_table_and_figure_for_latex_has_a_label_of_its_own() {
    let desk = Desk::with_suite();
    desk.run("bench suite.yaml --out out", 0);
    let text = desk.read("out/tables.tex") + &desk.read("out/figures.tex");
    let labels = std::collections::BTreeSet::from_iter(text.lines().filter(|line| line.contains("\\label{")));
    assert_eq!(labels.len(), text.matches("\\caption{").count());
    for part in ["processor time", "\\label{fig:cyclic-time}", "\\addlegendentry{ssg}"] {
        assert_holds(&text, part);
    }
    desk.write("out/figures.tex", "mine");
    assert_holds(&desk.run("report out --out out", 2), "in the way");
    assert_eq!(desk.read("out/figures.tex"), "mine");
}
