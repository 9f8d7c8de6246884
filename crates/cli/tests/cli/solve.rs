use serde_json::{Value, json};
use sigbasis::{Algorithm, Order, Ring};

use crate::sandbox::Sandbox;

pub(crate) const SYSTEM: &str = "x,y\n101\nx^2-y,\nx*y-1\n";
pub(crate) const BASIS: &str = "x,y\n101\ny^2+100*x,\nx*y+100,\nx^2+100*y\n";

#[test]
fn a_system_comes_from_a_file_a_pipe_or_a_family() {
    let sandbox = Sandbox::with(&[("a.ms", SYSTEM), ("noon-2", SYSTEM)]);
    for algorithm in Algorithm::ALL {
        let run = sandbox.run(&format!("solve a.ms --algorithm {algorithm}"));
        assert_eq!((run.stderr.clone(), run.printed()), (String::new(), BASIS.to_owned()));
    }
    assert_eq!(sandbox.feed("solve -", BASIS).printed(), BASIS);
    assert_eq!(sandbox.run("solve noon-2").printed(), BASIS);
    assert_eq!(sandbox.run("solve cyclic-3 --leading").printed(), "x1,x2,x3\n32003\nx1,\nx2^2,\nx3^3\n");
    assert_eq!(sandbox.run("generate cyclic-2h --characteristic 0").printed(), "x1,x2,h\n0\nx1+x2,\nx1*x2-h^2\n");
    assert_eq!(sandbox.feed("solve -", "x,y\n7\n0\n").printed(), "x,y\n7\n");
}

#[test]
fn options_choose_the_ring() {
    let run = Sandbox::with(&[]).feed("solve - --characteristic 7 --order lex --variables y,x", SYSTEM);
    assert_eq!(run.printed(), "y,x\n7\nx^3+6,\ny+6*x^2\n");
}

#[test]
fn bad_input_and_bad_usage_exit_2_with_the_cause() {
    let sandbox = Sandbox::with(&[("a.ms", SYSTEM), ("bad.ms", "x\n7\nx + y\n")]);
    for (arguments, cause) in [
        ("solve bad.ms", "bad.ms, line 3, column 5\n3 | x + y\n  |     ^"),
        ("solve missing.ms", "missing.ms"),
        ("solve .", "cannot be read"),
        ("solve cyclc-4", "cyclic"),
        ("generate cyclic", "cyclic-6"),
        ("solve a.ms --characteristic 91", "prime"),
        ("solve a.ms --characteristic -7", "prime"),
        ("solve a.ms --order elim:3", "elim:3"),
        ("solve a.ms --variables x,y,2z", "`2z`"),
        ("solve a.ms --algorithm sgs", "ssg"),
        ("solve a.ms --algorithm f5 --reduction matrix", "matrix"),
        ("solve a.ms --algorithm f5 --reducer oldest", "ssg only"),
        ("solve a.ms --threads 0", "threads"),
        ("solve a.ms --timeout nan", "seconds"),
        ("solve a.ms --max-memory lots", "512M"),
        ("solve a.ms --characteristic 0 --format mathicgb", "prime fields"),
    ] {
        sandbox.run(arguments).assert_failed(2, cause);
    }
}

#[test]
fn statistics_hold_the_counters_and_follow_the_options() {
    let sandbox = Sandbox::with(&[]);
    let statistics = |options: &str| -> Value {
        sandbox.run(&format!("solve cyclic-5 --stats s.json {options}")).printed();
        serde_json::from_str(&sandbox.read("s.json")).unwrap()
    };
    let ssg = statistics("--algorithm ssg --threads 3");
    assert_eq!([&ssg["basis_size"], &ssg["threads"], &ssg["format_version"]], [20, 3, 1]);
    assert!(
        ssg["raw_basis_size"].as_u64() >= Some(20) && ssg["total_seconds"].as_f64() > ssg["solve_seconds"].as_f64()
    );
    let variants = ["--reduction term --algorithm ssg", "--reducer newest", "--tail-reduction off"].map(statistics);
    for (index, variant) in variants.iter().enumerate() {
        assert_eq!([&variant["algorithm"], &variant["reduction"]], ["ssg", "term"]);
        assert_eq!(variant["signature_elements"], ssg["signature_elements"]);
        assert_ne!(variant["field_operations"], variants[(index + 1) % 3]["field_operations"]);
    }
}

#[test]
fn a_lifted_basis_says_whether_it_is_certified() {
    let sandbox = Sandbox::with(&[]);
    let [lifted, proved, quiet] =
        ["", "--certify", "--quiet"].map(|flag| sandbox.run(&format!("solve katsura-6 --characteristic 0 {flag}")));
    assert!(lifted.stderr.contains("not certified") && proved.stderr.is_empty() && quiet.stderr.is_empty());
    assert_eq!(lifted.printed(), proved.printed());
}

#[test]
fn random_linear_algebra_gives_the_same_basis_and_counts_as_no_proof() {
    let sandbox = Sandbox::with(&[]);
    let flags = ["", "--probabilistic", "--probabilistic --algorithm f4", "--probabilistic --certify"];
    let results = flags.map(|flags| {
        let run = sandbox.run(&format!("solve cyclic-7 --stats stats.json {flags}"));
        let statistics: serde_json::Value = serde_json::from_str(&sandbox.read("stats.json")).unwrap();
        (run.printed(), statistics["certified"].as_bool())
    });
    assert!(results.iter().all(|(basis, _)| *basis == results[0].0));
    assert_eq!(results.map(|(_, certified)| certified), [true, false, false, true].map(Some));
}

#[test]
fn cofactors_multiply_out_to_the_basis() {
    let sandbox = Sandbox::with(&[]);
    sandbox.feed("solve - --cofactors c.json --order lex", "x^2 + y^2 = 1, 0, 3*x*y - 1").printed();
    let record: Value = serde_json::from_str(&sandbox.read("c.json")).unwrap();
    assert_eq!(record["basis"], json!(["y^4-y^2+1/9", "x+3*y^3-3*y"]));
    let ring = Ring::new(["x", "y"], 0, Order::Lex).unwrap();
    for i in 0..2 {
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        let products =
            (0..3).map(|j| format!("({})*({})", text(&record["cofactors"][i][j]), text(&record["generators"][j])));
        assert_eq!(ring.polynomial(&products.collect::<Vec<_>>().join("+")).unwrap().to_string(), record["basis"][i]);
    }
}

#[test]
fn a_trace_goes_beside_the_basis_as_text_or_json_lines() {
    let sandbox = Sandbox::with(&[("a.ms", SYSTEM)]);
    let (text, json) = (sandbox.run("solve --trace a.ms"), sandbox.run("solve a.ms --trace=json"));
    assert!(text.stderr.contains("x*y") && text.stderr.lines().count() == json.stderr.lines().count());
    assert!(json.stderr.lines().all(|line| serde_json::from_str::<Value>(line).unwrap().is_object()));
    assert_eq!([text.printed(), json.printed()], [BASIS; 2]);
}
