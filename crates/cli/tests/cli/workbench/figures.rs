//! The published figures are what the stored reference run gives.

use super::{Desk, assert_holds};

const PAGES: [(&str, &str); 2] = [
    ("README.md", include_str!("../../../docs/README.md")),
    ("performance.md", include_str!("../../../docs/performance.md")),
];

fn with_the_reference_run() -> Desk {
    let desk = Desk::new();
    desk.write("run/results.csv", include_str!("../../../docs/reference/results.csv"));
    desk.write("run/run.json", include_str!("../../../docs/reference/run.json"));
    desk
}

#[test]
fn the_tables_in_the_readme_and_the_docs_are_those_of_the_stored_results() {
    let desk = with_the_reference_run();
    // With a digit changed in each table, so that only writing them again can pass.
    let damaged =
        |line: &str| if line.starts_with("<!-- sigbasis report") { format!("{line}0\n") } else { line.into() };
    PAGES
        .iter()
        .for_each(|(name, text)| desk.write(name, &text.split_inclusive('\n').map(damaged).collect::<String>()));
    desk.run("report run --out run --splice README.md --splice performance.md", 0);
    for (name, text) in
        PAGES.into_iter().chain([("run/best-peer.svg", include_str!("../../../docs/reference/best-peer.svg"))])
    {
        assert!(desk.read(name) == text, "{name} differs from the stored results: run `reports/remake --tables`");
    }
}

#[test]
fn a_mistake_in_one_page_leaves_all_as_they_were() {
    let desk = with_the_reference_run();
    let page = "<!-- sigbasis report: claims -->\n<!-- end -->\n";
    desk.write("good.md", page);
    desk.write("bad.md", &page.replace("claims", "clams"));
    assert_holds(&desk.run("report run --out out --splice good.md --splice bad.md", 2), "bad.md: line 1");
    assert!(desk.read("good.md") == page && !desk.path("out").exists());
}

#[test]
fn each_table_has_the_figures_of_the_rows() {
    let desk = Desk::new();
    let mut rows = String::from(
        "format_version,system,characteristic,order,algorithm,method,threads,repeat,status,seconds,certainty\n",
    );
    for row in [
        "a,65521,grevlex,auto,auto,1,1,ok,1,exact",
        "a,65521,grevlex,two,auto,2,1,ok,0.8,exact",
        "a,65521,grevlex,msolve,msolve,1,1,ok,8,probabilistic",
        "a,65521,grevlex,giac,giac,1,1,ok,9,exact",
        "a,65521,grevlex,mgb,mgb,1,1,wrong,,exact",
        "a,0,grevlex,auto,auto,1,1,ok,4,probabilistic",
        "a,0,grevlex,msolve,msolve,1,1,ok,3,probabilistic",
        "a,0,grevlex,giac,giac,1,1,ok,2,probabilistic",
    ] {
        rows += &format!("2,{row}\n");
    }
    desk.write("run/results.csv", &rows);
    let (one, both) = (r#"["a", "65521", "grevlex"]"#, r#"["a", "65521", "grevlex"], ["a", "0", "grevlex"]"#);
    let suites = format!(
        r#"{{"name": "all", "algorithms": ["auto", "msolve", "giac"], "problems": [{both}]}},
           {{"name": "cores", "algorithms": ["auto", "two"], "problems": [{one}]}}"#
    );
    desk.write("run/run.json", &format!(r#"{{"format_version": 2, "runs": [{{"suites": [{suites}]}}]}}"#));
    let markers = ["headline", "times all", "speed-up cores", "fields all", "growth absent"];
    desk.write("page.md", &markers.map(|name| format!("<!-- sigbasis report: {name} -->\n<!-- end -->\n")).concat());
    assert_holds(&desk.run("report run --out run --splice page.md", 0), "line 9: these results have no rows");
    let page = Vec::from_iter(desk.read("page.md").split_whitespace()).join(" ");
    for line in [
        "| all: all settings | 2 | 2.00× | 0.500× | 1 | 1 |",
        "Lost: a (Q), where giac is 2.00× as fast. Not counted as a peer's result: mgb on a (GF(65521)), wrong.",
        "| a | GF(65521) | 1.00 | **8.00†** | 9.00 | 8.00× |",
        "| a | GF(65521) | 1.00 | 0.800 | 1.25× |",
        "| a | grevlex | 1.00 | 4.00× |",
    ] {
        assert_holds(&page, line);
    }
}

#[test]
fn a_table_for_which_the_results_have_no_rows_stays_as_it_was() {
    let desk = Desk::new();
    desk.write(
        "run/results.csv",
        "format_version,system,characteristic,order,algorithm,repeat,status,seconds\n2,a,7,lex,f4,1,ok,1\n",
    );
    let suite =
        r#"{"name": "unrun", "algorithms": ["auto", "msolve"], "problems": [["a", "7", "lex"], ["b", "7", "lex"]]}"#;
    desk.write("run/run.json", &format!(r#"{{"format_version": 2, "runs": [{{"suites": [{suite}]}}]}}"#));
    let names = [
        "machine",
        "headline",
        "modes",
        "claims",
        "times unrun",
        "growth unrun",
        "speed-up unrun",
        "fields unrun",
        "times absent",
    ];
    let page = names.map(|name| format!("<!-- sigbasis report: {name} -->\n| kept |\n<!-- end -->\n")).concat();
    desk.write("page.md", &page);
    assert_eq!(desk.run("report run --out run --splice page.md", 0).matches("stays as it was").count(), names.len());
    assert_eq!(desk.read("page.md"), page);
}

#[test]
fn a_wait_for_a_core_is_told() {
    let desk = Desk::new();
    let header =
        "format_version,system,characteristic,order,algorithm,repeat,status,seconds,waiting_seconds,timeout_seconds";
    let rows = [
        "idle,1,ok,1,0.05,",
        "brief,1,ok,0.004,0.002,",
        "busy,1,ok,1,0.81,",
        "busy,2,ok,0.2,0,",
        "late,1,timeout,,9,10",
    ];
    desk.write("run/results.csv", &format!("{header}\n{}", rows.map(|row| format!("2,a,7,lex,{row}\n")).concat()));
    desk.write("page.md", "<!-- sigbasis report: machine -->\n<!-- end -->\n");
    let printed = desk.run("report run --out run --splice page.md", 0);
    for text in [printed, desk.read("run/index.html"), desk.read("run/report.md"), desk.read("page.md")] {
        assert_holds(&text, "a core: late on a (up to 90%, in 1 of 1 run), busy on a (up to 81%, in 1 of 2 runs).");
    }
}

#[cfg(unix)]
#[test]
fn your_own_program_can_be_the_best_peer() {
    let desk = Desk::new();
    desk.write(
        "suite.yaml",
        "{systems: [cyclic-3], repeats: 1, algorithms: [auto, {name: mine, command: [SIGBASIS, solve, '{input}']}]}",
    );
    assert_holds(&desk.run("bench suite.yaml --out out", 0), "against the best peer");
    desk.copy_results("out", "faster", |row| {
        row.insert("seconds".into(), if row["algorithm"] == "mine" { "1" } else { "4" }.into());
    });
    assert_holds(&desk.run("report faster --out faster", 0), "Lost: cyclic-3 (GF(32003)), where mine is 4.00× as fast");
}
