//! Solutions and eliminations, against the peers that have them; and the families from applications.

use super::{Desk, assert_holds, assert_peer};

const PEERS: [&str; 5] = ["msolve", "singular:best", "giac", "mgb", "grobx"];

/// Runs `auto` and every peer on one entry of `systems`, into `out`.
fn with_peers(desk: &Desk, entry: &str, expected: [&str; 5]) {
    desk.write("suite.yaml", &format!("{{systems: [{entry}], algorithms: [auto, {}], repeats: 1}}", PEERS.join(", ")));
    desk.run("bench suite.yaml --timeout 600 --out out --overwrite", 0);
    assert_eq!(desk.values("out", "auto", "status"), "ok", "{entry}");
    PEERS.iter().zip(expected).for_each(|(peer, status)| assert_peer(desk, "out", peer, status));
}

#[test]
fn peers_eliminate_and_solve() {
    let (desk, ok, no) = (Desk::new(), "ok", "unsupported");
    desk.write("curve.ms", "x,t,y\n0\nx-t^2,\n3*y-t^3\n");
    with_peers(&desk, "{system: curve.ms, eliminate: [t]}", [ok, ok, ok, no, ok]);
    assert_eq!(["task", "basis_size"].map(|column| desk.values("out", "auto", column)), ["eliminate t", "1"]);
    with_peers(&desk, "{system: toric-4-m2-d3, characteristic: 65521, eliminate: [t2, t1]}", [ok; 5]);
    // In Cyclic-5 the last variable does not tell the solutions apart.
    with_peers(&desk, "{systems: [cyclic-5, eco-4], characteristic: 0, task: roots}", [ok, no, no, no, no]);
    assert_eq!(desk.values("out", "auto", "basis_size"), "10 2");
}

#[test]
fn suites_take_the_larger_fields_with_singular_for_their_peer() {
    let (desk, no) = (Desk::new(), "unsupported");
    desk.write("mine.txt", "x1*x^2/w - y - 1, x*y - w*z, z^2 - x - 3");
    for (settings, name) in [
        ("parameters: [w, x1]", "mine.txt with w, x1"),
        ("parameters: [w], characteristic: 7, eliminate: [y]", "mine.txt with w"),
        ("extension: [w^2 + 1], order: lex", "mine.txt with w^2+1"),
        ("extension: [w^2 + w + 1], characteristic: 2", "mine.txt with w^2+w+1"),
    ] {
        with_peers(&desk, &format!("{{system: mine.txt, {settings}}}"), [no, "ok", no, no, no]);
        assert_eq!(desk.values("out", "auto", "system"), name);
    }
    with_peers(&desk, "{system: mine.txt, parameters: [x1], extension: [w^2 - x1]}", [no; 5]);

    desk.write("line.txt", "a*x - 1");
    let entries = "{name: right, command: [echo, 'x - 1/a']}, {name: wrong, command: [echo, 'x - a']}";
    desk.write("suite.yaml", &format!("{{systems: [{{system: line.txt, parameters: [a]}}], algorithms: [{entries}]}}"));
    desk.run("bench suite.yaml --repeats 1 --timeout 600 --out out --overwrite", 1);
    assert_eq!(["right", "wrong"].map(|name| desk.values("out", name, "status")), ["ok", "wrong"]);
}

#[test]
fn solutions_and_eliminations_of_another_program_are_checked() {
    let desk = Desk::new();
    desk.write("mine.ms", "x,y\n7\nx-y^2,\ny^2-1\n");
    let statuses = |settings: &str, [right, wrong]: [&str; 2]| {
        let entry = |name, answer| format!("{{name: {name}, command: [echo, '{answer}']}}");
        let (right, wrong) = (entry("right", right), entry("wrong", wrong));
        desk.write(
            "suite.yaml",
            &format!("{{systems: [{{system: mine.ms, {settings}}}], algorithms: [{wrong}, {right}]}}"),
        );
        desk.run("bench suite.yaml --repeats 1 --timeout 600 --out out --overwrite", 1);
        ["right", "wrong"].map(|name| desk.values("out", name, "status"))
    };
    let solutions = [r#"{"solutions": [["1", "6"], ["1", "1"]]}"#, r#"{"solutions": [["1", "1"]]}"#];
    assert_eq!(statuses("task: roots", solutions), ["ok", "wrong"]);
    assert_eq!(statuses("eliminate: [y]", ["x-1", "x^2-1"]), ["ok", "wrong"]);
}

#[test]
fn the_families_from_applications_have_the_answers_that_theory_gives() {
    let desk = Desk::new();
    let degree = |name: &str| desk.0.run(&format!("info {name}")).json()["degree"].to_string().replace('"', "");
    // 7 to the number of rounds; the derangements of 4 players; those of 3 pairs; the pairs of 3-bit numbers.
    assert_eq!(["poseidon-3", "nash-4", "nash-3-m3", "multiplier-3"].map(degree), ["343", "9", "10", "64"]);
    // One edge leaves 6 colourings of its ends, and 3 of each other vertex. The complete graph has none.
    assert_eq!(["colouring-5-m1", "colouring-5-m10"].map(degree), ["162", "0"]);
    // So many equations leave only the hidden point.
    assert_eq!(degree("mq-8-m30"), "1");
    assert_eq!(desk.0.run("reduce multiplier-3 e --quiet").printed().lines().last(), Some("0"));
    assert_holds(&desk.0.run("eliminate patch-1-d2 s,t --leading").printed(), "x^4");
}

#[test]
fn singular_is_the_peer_for_the_other_tasks() {
    let (desk, no) = (Desk::new(), "unsupported");
    desk.write("mine.txt", "2*x^2*(y^2 - 2), 0, x*y*(z - 1)^2/3, x*z*(y^2 - 2)");
    for field in ["characteristic: 0", "characteristic: 5, order: lex"] {
        for (task, size) in [
            ("task: radical", "2"),
            ("task: components", "2"),
            ("task: factor", "8"),
            ("polynomial: -x^3*(y^2 - 2)", "4"),
        ] {
            with_peers(&desk, &format!("{{system: mine.txt, {task}, {field}}}"), [no, "ok", no, no, no]);
            assert_eq!(desk.values("out", "auto", "basis_size"), size, "{task}");
        }
        with_peers(&desk, &format!("{{system: mine.txt, task: syzygies, {field}}}"), [no, "ok", no, no, no]);
    }
}

#[test]
fn wrong_lists_of_another_program_are_noticed() {
    let desk = Desk::new();
    desk.write("mine.txt", "x*y, x*z");
    for (task, right, wrong) in [
        (
            "task: components",
            r#"[{"polynomials": ["y+z", "z"]}, {"polynomials": ["2*x"]}]"#,
            r#"[{"polynomials": ["x"]}]"#,
        ),
        ("polynomial: x*y*z", r#"["0", "y"]"#, r#"["0", "z"]"#),
        ("task: syzygies", r#"[["z", "-y"], ["x*z", "-x*y"]]"#, r#"[["x*z", "-x*y"]]"#),
    ] {
        let key = task.strip_prefix("task: ").unwrap_or("cofactors");
        let entry = |name, list| format!("{{name: {name}, command: [echo, '{{\"{key}\": {list}}}']}}");
        let entries = [entry("wrong", wrong), entry("right", right)].join(", ");
        desk.write(
            "suite.yaml",
            &format!("{{systems: [{{system: mine.txt, {task}}}], algorithms: [{entries}, singular:std]}}"),
        );
        desk.command("bench suite.yaml --repeats 1 --timeout 600 --out out --overwrite").output().unwrap();
        assert_peer(&desk, "out", "singular:std", "ok");
        if desk.values("out", "singular:std", "status") == "ok" {
            assert_eq!(["right", "wrong"].map(|name| desk.values("out", name, "status")), ["ok", "wrong"], "{task}");
        }
    }
}
