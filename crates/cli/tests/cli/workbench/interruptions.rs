//! Nothing is lost, and nothing is left running.
#![cfg(target_os = "linux")]

use std::fs;
use std::process::{Child, Command, Stdio};

use super::{Desk, SIGBASIS, assert_holds, is_running, printed, signal, wait_until};

/// Starts a benchmark that is stuck, with a grandchild, in its second system for as long as the file `stall` exists.
fn stalled(desk: &Desk) -> Child {
    desk.write(
        "solver.sh",
        r#"head -n 1 "$1" >> calls
if [ -e stall ] && grep -q x4 "$1"; then sleep 999 & echo $! >> pids; wait; fi
exec SIGBASIS solve "$1""#,
    );
    desk.write("suite.yaml", "systems: [cyclic-3..5]\nrepeats: 2\ntimeout: 600\nalgorithms: [ssg, {name: mine, command: [sh, solver.sh, '{input}']}]");
    desk.write("stall", "");
    desk.write("pids", "");
    fs::create_dir(desk.path("tmp")).unwrap();
    let mut command = desk.command("bench suite.yaml --out out");
    let child = command.env("TMPDIR", desk.path("tmp")).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    wait_until(|| !desk.read("pids").is_empty());
    child
}

fn is_cleaned_up(desk: &Desk) -> bool {
    !desk.read("pids").lines().any(is_running) && fs::read_dir(desk.path("tmp")).unwrap().next().is_none()
}

#[test]
fn a_killed_run_resumes_to_the_rows_of_an_unbroken_one() {
    let desk = Desk::new();
    let mut bench = stalled(&desk);
    assert_holds(&desk.run("bench suite.yaml --out out --resume", 2), "another sigbasis");
    bench.kill().unwrap();
    bench.wait().unwrap();
    wait_until(|| is_cleaned_up(&desk));
    let before = desk.read("out/results.csv");
    assert_eq!(desk.rows("out").len(), 5);

    desk.write("out/results.csv", &format!("{before}1,cyclic-4,32003,grevlex,mine,1,1,ok,0.0"));
    fs::remove_file(desk.path("stall")).unwrap();
    desk.write("calls", "");
    assert_holds(&desk.run("bench suite.yaml --out out --resume --repeats 3", 2), "different suite");
    desk.run("bench suite.yaml --out out --resume", 0);
    assert!(desk.read("out/results.csv").starts_with(&before));
    assert!(desk.read("calls").lines().all(|variables| variables.contains("x4")), "cyclic-3 was run again");

    desk.run("bench suite.yaml --out unbroken", 0);
    assert_eq!(desk.rows_but_times("out"), desk.rows_but_times("unbroken"));
}

#[test]
fn ctrl_c_leaves_no_child_behind() {
    let desk = Desk::new();
    let mut bench = stalled(&desk);
    signal("INT", &bench);
    assert_eq!(bench.wait().unwrap().code(), Some(130));
    assert!(is_cleaned_up(&desk));
    assert_eq!(desk.rows("out").len(), 5);
}

#[test]
fn paused_runs_share_a_core_and_do_not_outlive_a_killed_benchmark() {
    let desk = Desk::new();
    desk.write(
        "suite.yaml",
        "{systems: [katsura-16], algorithms: [ssg:term, f5, g2v], timeout: 600, time_slice: 0.02}",
    );
    fs::create_dir(desk.path("tmp")).unwrap();
    let scratch = desk.path("tmp").canonicalize().unwrap();
    let mut command = desk.command("bench suite.yaml --out out");
    let mut bench = command.env("TMPDIR", &scratch).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let runs = || {
        let processes = fs::read_dir("/proc").unwrap().flatten().map(|entry| entry.path());
        processes.filter(|process| process.join("cwd").read_link().is_ok_and(|folder| folder.starts_with(&scratch)))
    };
    let is_paused = |process: &std::path::PathBuf| {
        fs::read_to_string(process.join("status")).is_ok_and(|status| status.contains("T (stopped)"))
    };
    wait_until(|| runs().filter(is_paused).count() >= 2);
    let cores = |process: std::path::PathBuf| {
        let status = fs::read_to_string(process.join("status")).unwrap();
        status.lines().find_map(|line| line.strip_prefix("Cpus_allowed_list:")?.trim().parse::<usize>().ok())
    };
    let cores: Vec<_> = runs().filter(is_paused).map(cores).collect();
    bench.kill().unwrap();
    bench.wait().unwrap();
    assert!(cores.iter().all(|core| core.is_some() && *core == cores[0]), "{cores:?}");
    wait_until(|| runs().count() == 0 && fs::read_dir(&scratch).unwrap().next().is_none());
}

#[test]
fn earlier_results_are_replaced_only_on_request() {
    let desk = Desk::with_suite();
    desk.run("bench suite.yaml", 0);
    let first = desk.read("reports/latest/results.csv");
    assert_holds(&desk.run("bench suite.yaml --out reports/latest", 2), "--overwrite");
    assert_eq!(desk.read("reports/latest/results.csv"), first);

    desk.run("bench suite.yaml", 0);
    let kept = fs::read_dir(desk.path("reports")).unwrap().map(|folder| folder.unwrap().path().join("results.csv"));
    assert_eq!(kept.map(|path| fs::read_to_string(path).unwrap() == first).filter(|&is_first| is_first).count(), 1);

    desk.write("reports/latest/mine.svg", "<svg/>");
    desk.run("bench --systems cyclic-3 --repeats 1 --overwrite", 0);
    assert_eq!(desk.rows("reports/latest").len(), 4);
    assert!(desk.path("reports/latest/mine.svg").exists() && !desk.path("reports/latest/katsura-h-time.svg").exists());
}

#[test]
fn a_folder_that_cannot_be_made_is_a_clear_error() {
    assert_holds(
        &Desk::with_suite().run("bench suite.yaml --out suite.yaml/out", 2),
        "cannot create the folder suite.yaml/out",
    );
}

#[test]
fn a_write_that_fails_half_way_leaves_whole_rows() {
    let desk = Desk::new();
    // A limit on the size of files stands in for a full disk. Absent programs fill rows without being run.
    let arguments = "bench --systems cyclic-3 --algorithms mgb --repeats 40 --out out";
    let mut limited = Command::new("sh");
    limited.args(["-c", &format!("trap '' XFSZ; ulimit -f 8; exec \"$0\" {arguments}"), SIGBASIS]);
    let output = limited.current_dir(desk.path("")).env("MGB", desk.path("nowhere")).output().unwrap();
    assert_holds(&printed(&output, 2), "cannot write out/results.csv");
    assert!(desk.read("out/results.csv").ends_with('\n') && (1..40).contains(&desk.rows("out").len()));
    desk.run(&format!("{arguments} --resume"), 0);
    assert_eq!(desk.rows("out").len(), 40);
}

#[test]
fn rows_are_added_only_on_the_same_processor_and_with_the_same_programs() {
    let desk = Desk::with_suite();
    desk.run("bench suite.yaml --out out", 0);
    let (rows, record) = (desk.read("out/results.csv"), desk.read("out/run.json"));
    let first = |count| rows.split_inclusive('\n').take(count).collect::<String>();
    for place in ["/machine/processor", "/versions/rustc"] {
        let mut record: serde_json::Value = serde_json::from_str(&record).unwrap();
        *record["runs"][0]["parts"][0].pointer_mut(place).unwrap() = "Another".into();
        desk.write("out/run.json", &record.to_string());
        desk.write("out/results.csv", &first(3));
        assert_holds(&desk.run("bench suite.yaml --out out --resume", 2), "Another, and the rest would be");
        assert_eq!(desk.read("out/results.csv"), first(3));
        // With all rows or with none, nothing can be filed wrongly.
        for (kept, is_still_named) in [(rows.clone(), true), (first(1), false)] {
            desk.write("out/results.csv", &kept);
            desk.run("bench suite.yaml --out out --resume", 0);
            assert_eq!(desk.read("out/run.json").contains("Another"), is_still_named);
        }
    }
}

#[test]
fn neither_an_input_nor_the_record_of_a_run_is_replaced() {
    let desk = Desk::with_suite();
    desk.write("here/tables.tex", "x^{2} - 1");
    std::os::unix::fs::symlink("here/tables.tex", desk.path("link")).unwrap();
    assert_holds(&desk.run("bench --systems link --out here --overwrite", 2), "is an input");
    assert_eq!(desk.read("here/tables.tex"), "x^{2} - 1");

    desk.run("bench suite.yaml --out out", 0);
    let record = desk.read("out/run.json");
    assert_holds(&desk.run("report out/results.csv --out out", 2), "would be lost");
    assert_eq!(desk.read("out/run.json"), record);
    desk.write("out/report.md", "mine\n<!-- sigbasis report: machine -->\n<!-- end -->\n");
    assert_holds(&desk.run("report out --out out --splice out/report.md", 2), "is an input");
}
