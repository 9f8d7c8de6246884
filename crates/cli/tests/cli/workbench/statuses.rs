//! Every way for a run to end gets its own status.

#[cfg(unix)]
use super::assert_peer;
use super::{Desk, assert_holds};

#[cfg(unix)]
#[test]
fn right_wrong_crashing_and_hanging_programs_beside_all_peers() {
    let desk = Desk::new();
    desk.write(
        "mixed.yaml",
        r#"
version: 1
systems: [cyclic-4, katsura-4h]
repeats: 2
timeout: 600
algorithms:
  - {name: one, command: [echo, "1"]}
  - ssg
  - msolve
  - singular:std
  - singular:sba
  - mgb
  - {name: right, command: [SIGBASIS, solve, "{input}", --algorithm, f5, --stats, "{stats}"]}
  - {name: echo, command: [cat, "{input}"]}
  - {name: crash, command: [sh, -c, "kill -SEGV $$"]}
  - {name: absent, command: [./absent]}
  - f5:matrix
"#,
    );
    desk.write(
        "hang.yaml",
        "systems: [cyclic-4, katsura-4h]\nrepeats: 2\ntimeout: 0.1\nalgorithms: [{name: hang, command: [sleep, 999]}]",
    );
    assert_holds(&desk.run("bench mixed.yaml hang.yaml --out out", 1), "Wrong bases: one on cyclic-4");

    assert_eq!(desk.rows("out").len(), 2 * 12 * 2);
    for (algorithm, status) in [
        ("one", "wrong"),
        ("ssg", "ok"),
        ("right", "ok"),
        ("echo", "wrong"),
        ("crash", "crashed"),
        ("absent", "not-installed"),
        ("f5:matrix", "unsupported"),
        ("hang", "timeout"),
    ] {
        assert_eq!(desk.values("out", algorithm, "status"), status, "{algorithm}");
        assert_eq!(desk.values("out", algorithm, "seconds").is_empty(), status != "ok", "{algorithm}");
    }
    ["msolve", "singular:std", "singular:sba", "mgb"].iter().for_each(|peer| assert_peer(&desk, "out", peer, "ok"));
    assert_eq!(desk.values("out", "ssg", "zero_reductions"), "0 1");
    assert_eq!(desk.values("out", "right", "zero_reductions"), "0 1");
    assert_holds(&desk.read("out/report.md"), "Not ranked: one gave a wrong basis");
}

#[cfg(unix)]
#[test]
fn a_right_leading_ideal_is_not_enough() {
    let desk = Desk::new();
    desk.write("mine.ms", "x,y\n7\nx^2-y,\ny^2-1\n");
    desk.write(
        "suite.yaml",
        "systems: [mine.ms]\nrepeats: 1\ntimeout: 600\nalgorithms:
  - {name: before, command: [echo, 'x^2-y, y^2-2']}
  - {name: unreduced, command: [echo, '2*y^2-2, x^2+y^2-y-1']}
  - {name: after, command: [echo, 'x^2-2*y, y^2-1']}",
    );
    desk.run("bench suite.yaml --out out", 1);
    assert_eq!(
        ["before", "unreduced", "after"].map(|name| desk.values("out", name, "status")),
        ["wrong", "ok", "wrong"]
    );
    assert_holds(&desk.values("out", "unreduced", "note"), "not reduced");
}

#[cfg(unix)]
#[test]
fn a_time_out_skips_the_larger_members_of_its_family_only() {
    let desk = Desk::new();
    desk.write("suite.yaml", "systems: [cyclic-5, cyclic-3, cyclic-4h]\nrepeats: 1\ntimeout: 0.1\nalgorithms: [{name: hang, command: [sleep, 999]}]");
    desk.run("bench suite.yaml --out out", 0);
    let rows = desk.rows("out");
    let statuses: Vec<_> = rows.iter().map(|row| format!("{} {}", row["system"], row["status"])).collect();
    assert_eq!(statuses, ["cyclic-3 timeout", "cyclic-5 skipped", "cyclic-4h timeout"]);
}

#[test]
#[cfg(unix)]
fn a_program_that_is_far_behind_is_run_once_or_stopped() {
    let desk = Desk::new();
    desk.write("mine.ms", "x\n7\nx^2-1\n");
    desk.write(
        "suite.yaml",
        "systems: [mine.ms]\nrepeats: 2\ntimeout: 600\nrepeat_within: 1.01\nstop_beyond: 1.02\nalgorithms:
  - {name: slow, command: [sh, -c, 'sleep 3; echo x^2-1']}
  - {name: fast, command: [echo, x^2-1]}
  - {name: hang, command: [sleep, 999]}",
    );
    desk.run("bench suite.yaml --out out", 0);
    let statuses = Vec::from_iter(desk.rows("out").into_iter().map(|row| row["status"].clone()));
    assert_eq!(statuses, ["ok", "ok", "outpaced", "skipped", "ok", "outpaced"]);
    let report = desk.read("out/report.md");
    assert!(report.contains("There is no ranking") && !report.contains("Ranking by"), "{report}");
}

#[test]
#[cfg(target_os = "linux")]
fn the_memory_cap_counts_a_programs_children() {
    let desk = Desk::new();
    // `tail` holds the endless line in memory.
    desk.write("hog.sh", "(head -c 400000000 /dev/zero; sleep 999) | tail");
    desk.write("suite.yaml", "systems: [cyclic-3]\nrepeats: 2\ntimeout: 600\nmax_memory: 64M\nalgorithms: [{name: hog, command: [sh, hog.sh]}, ssg, msolve]");
    desk.run("bench suite.yaml --out out", 0);
    assert_eq!(["hog", "ssg"].map(|name| desk.values("out", name, "status")), ["out-of-memory", "ok"]);
    assert_peer(&desk, "out", "msolve", "ok");
}

#[test]
#[cfg(target_os = "linux")]
fn nothing_outlives_its_run() {
    let desk = Desk::new();
    desk.write("sub/leave.sh", "setsid sleep 999 &\necho $! >> pids\nexec SIGBASIS solve \"$1\"");
    desk.write(
        "sub/suite.yaml",
        "systems: [cyclic-3]\nrepeats: 1\ntimeout: 600\nalgorithms: [{name: a, command: [sh, leave.sh, '{input}']}]",
    );
    desk.run("bench sub/suite.yaml --out out", 0);
    assert_eq!(desk.values("out", "a", "status"), "ok");
    assert!(!desk.read("sub/pids").lines().any(super::is_running));
}

#[test]
fn variants_reach_the_solver_and_repeats_take_turns() {
    let desk = Desk::new();
    let algorithms = ["ssg:term", "ssg:term:reducer=newest", "ssg:term:tail-reduction=off", "ssg:threads=2"];
    desk.run(
        &format!("bench --systems cyclic-5 --algorithms {} --repeats 2 --timeout 600 --out out", algorithms.join(",")),
        0,
    );
    let sequence: Vec<_> = desk.rows("out").into_iter().map(|row| row["algorithm"].clone()).collect();
    assert_eq!(sequence, [algorithms, algorithms].concat());
    let work = algorithms.map(|name| desk.values("out", name, "field_operations"));
    assert!(work[0] != work[1] && work[0] != work[2], "{work:?}");
    assert_eq!(algorithms.map(|name| desk.values("out", name, "threads")), ["1", "1", "1", "2"]);
    assert_eq!(algorithms.map(|name| desk.values("out", name, "signature_elements")), ["39"; 4]);
}

#[test]
fn runs_in_time_slices_give_the_same_rows_and_are_not_charged_for_their_pauses() {
    let desk = Desk::new();
    let suite = "repeats: 2\nalgorithms: [ssg:term, f5, g2v, buchberger, mgb]\nsystems:
  - {system: cyclic-6, timeout: 600}
  - {system: katsura-16, timeout: 0.3}";
    desk.write("whole.yaml", suite);
    desk.write("sliced.yaml", &format!("time_slice: 0.01\n{suite}"));
    desk.run("bench whole.yaml --out whole", 0);
    desk.run("bench sliced.yaml --out sliced", 0);
    assert_eq!(desk.rows_but_times("sliced"), desk.rows_but_times("whole"));
    assert_eq!(desk.values("sliced", "f5", "status"), "ok timeout");
    assert_holds(&desk.read("sliced/report.md"), "time slices of 0.01 s");

    // Were they charged, four time limits would pass side by side.
    let start = std::time::Instant::now();
    desk.run("bench sliced.yaml --systems katsura-16 --algorithms ssg:term,f5,g2v,sb --timeout 0.8 --out long", 0);
    assert!(start.elapsed().as_secs_f64() > 4.0 * 0.8);
}

#[test]
fn a_mistake_is_refused_before_anything_is_written() {
    let desk = Desk::new();
    assert_holds(&desk.run("bench katsora", 2), "`katsura`");
    assert_holds(&desk.run("bench --algorithms ssg,buchburger", 2), "`buchberger`");
    assert_holds(&desk.run("bench --systems cyclic-4,katsrua-5", 2), "`katsura-5`");
    assert!(!desk.path("reports").exists());
}
