//! `verify`, `reduce` and `info`.

use serde_json::json;

use crate::sandbox::Sandbox;
use crate::solve::{BASIS, SYSTEM};

#[test]
fn verify_passes_only_a_basis_of_the_very_ideal() {
    let sandbox = Sandbox::with(&[("a.ms", SYSTEM)]);
    let verify = |options: &str, basis: &str| sandbox.feed(&format!("verify a.ms - {options}"), basis);
    for (options, basis) in [
        ("", BASIS),
        ("", "2*y^2 = 2*x, x*y = 1, x^2 = y, x^3 = 1"),
        ("--order lex", "y^3 - 1, x - y^2"),
        ("", "ring r = 101, (x,y), lp; ideal g = y3-1, x-y2;"),
    ] {
        assert!(verify(options, basis).printed().starts_with("verified"), "{basis}");
    }
    for (options, basis, flaw) in [
        ("", "1", "element 1 of the basis"),
        ("", "x^2 - y", "generator 2"),
        ("", SYSTEM, "S-polynomial"),
        ("--order lex", BASIS, "S-polynomial"),
    ] {
        let run = verify(options, basis);
        assert!(run.status == Some(1) && run.stdout.contains(flaw), "{run:?}");
    }
    verify("", "x,y\n7\nx\n").assert_failed(2, "characteristics differ");
    verify("", "x + z").assert_failed(2, "`z`");
    sandbox.run("verify - -").assert_failed(2, "only one");
}

#[test]
fn verify_names_the_option_when_the_order_may_be_at_fault() {
    let sandbox = Sandbox::with(&[]);
    let basis = sandbox.run("solve katsura-4 --order lex").printed();
    let verify = |options: &str| sandbox.feed(&format!("verify katsura-4 - {options}"), &basis);
    assert!(verify("").stdout.ends_with("--order lex.\n") && verify("").status == Some(1));
    assert!(verify("--order lex").printed().starts_with("verified"));
    assert!(!verify("--order grevlex").stdout.contains("--order"));
}

#[test]
fn reduce_prints_a_normal_form_a_line() {
    let sandbox = Sandbox::with(&[("a.ms", SYSTEM)]);
    assert_eq!(sandbox.run("reduce a.ms x^3=1 -x^2 (x+y)^2 5").printed(), "0\n100*y\nx+y+2\n5\n");
    assert_eq!(sandbox.run("reduce a.ms -x --order lex -1").printed(), "100*y^2\n100\n");
    sandbox.run("reduce a.ms x x+z").assert_failed(2, "`z`");
}

#[test]
fn info_gives_independent_variables_and_the_hilbert_series() {
    let sandbox = Sandbox::with(&[]);
    for (system, options, wanted) in [
        ("x*z, y*z", "", json!([["x", "y"], [1, 1, -1], 2])),
        ("x^2 - y", "", json!([["y"], [1, 1], 1])),
        ("x^2 - y", "--order weights:1,3", json!([["x"], [1], 1])),
        ("x*y, x != 0", "", json!([["x"], [1], 1])),
        ("x, x - 1", "", json!([null, [], 0])),
        ("x^1000000000", "", json!([[], null, null])),
        ("x*y", "--max-series-work 0", json!([["y"], null, null])),
    ] {
        let run = sandbox.feed(&format!("info - {options}"), system);
        let (is_noted, info) = (run.stderr.contains("--max-series-work"), run.json());
        let series = &info["hilbert_series"];
        assert_eq!(json!([info["independent_variables"], series["numerator"], series["denominator_exponent"]]), wanted);
        assert_eq!(is_noted, series.is_null());
    }
}

#[test]
fn info_gives_dimension_degree_and_standard_monomials() {
    let sandbox = Sandbox::with(&[]);
    for (system, wanted) in [
        (SYSTEM, json!([0, 3, ["1", "y", "x"]])),
        ("x, x - 1", json!([-1, 0, []])),
        ("x*y - z^3", json!([2, 3, null])),
        ("x^1000000000, y^1000000000", json!([0, 1_000_000_000_000_000_000_u64, null])),
    ] {
        let info = sandbox.feed("info -", system).json();
        assert_eq!(json!([info["dimension"], info["degree"], info["standard_monomials"]]), wanted, "{system}");
    }
}
