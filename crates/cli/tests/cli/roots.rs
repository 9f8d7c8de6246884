//! `sigbasis roots`

use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn the_record_has_exact_bounds_or_residues() {
    let sandbox = Sandbox::with(&[("line.txt", "2*x = 1, y^2 = 9*x^2")]);
    let record = sandbox.run("roots line.txt --format json").json();
    assert_eq!(record["solutions"], json!([[["1/2", "1/2"], ["-3/2", "-3/2"]], [["1/2", "1/2"], ["3/2", "3/2"]]]));
    assert_eq!((&record["distinct_solutions"], &record["certified"]), (&json!(2), &json!(false)));
    let record = sandbox.run("roots line.txt --format json --characteristic 7").json();
    assert_eq!((&record["solutions"], &record["certified"]), (&json!([["4", "2"], ["4", "5"]]), &json!(true)));
}

#[test]
fn a_note_says_that_the_solutions_are_not_proved_unless_they_are() {
    let sandbox = Sandbox::with(&[]);
    assert!(sandbox.feed("roots -", "x^2 = 2").stderr.contains("not certified"));
    assert_eq!(sandbox.feed("roots - --certify --stats stats.json", "x^2 = 2").stderr, "");
    assert!(sandbox.read("stats.json").contains("\"certified\": true"));
}

#[test]
fn no_solution_is_an_answer_and_infinitely_many_are_not() {
    let sandbox = Sandbox::with(&[]);
    assert_eq!(sandbox.feed("roots -", "x*y = 1, x = 0").printed(), "no solutions\n");
    assert_eq!(sandbox.feed("roots -", "x^2 = -1").printed(), "0 real solutions, of 2 complex\n");
    sandbox.feed("roots -", "x = y*z").assert_failed(2, "dimension 2, degree 2: y*z-x = 0");
    sandbox.feed("roots - --characteristic 2", "x = y").assert_failed(2, "y^2 = y");
}

#[test]
fn requests_that_cannot_be_met_are_refused() {
    let sandbox = Sandbox::with(&[("square.txt", "x^2 = x, y^2 = y")]);
    sandbox.run("roots square.txt --characteristic 2 --parametrisation").assert_failed(2, "separates");
    sandbox.run("roots square.txt --characteristic 2 --complex").assert_failed(2, "characteristic 0");
    sandbox.run("roots square.txt --precision 0").assert_failed(2, "--precision");
    sandbox.run("roots square.txt --output square.txt").assert_failed(2, "is the input");
}

#[test]
fn a_limit_names_the_phase() {
    let run = Sandbox::with(&[]).feed("roots - --precision 1000000 --timeout 1.5 --complex", "x^40 = x + 1");
    run.assert_failed(3, "while refining the solutions");
}

#[test]
fn only_roots_honours_signs_and_every_command_honours_denominators() {
    let sandbox = Sandbox::with(&[]);
    assert_eq!(sandbox.run("roots sqrt(x+2)=x").printed(), "1 real solution\n x\n 2\n");
    assert_eq!(sandbox.feed("solve -", "x^2/x = 1/x").printed(), "x\n0\nx^2-1\n");
    for command in ["solve -", "info -", "factor -", "eliminate - x", "saturate - x", "roots - --parametrisation"] {
        sandbox.feed(command, "sqrt(x) = y, y = 2").assert_failed(2, "the sign of a radical");
        sandbox.feed(command, "x^2 = y, y > 2").assert_failed(2, "an inequality");
    }
    sandbox.feed("roots - --complex", "x^2 = 2, x > 0").assert_failed(2, "only for real solutions");
    sandbox.feed("roots - --complex", "sqrt(x) = 2").assert_failed(2, "no root that is the positive one");
    sandbox.feed("roots -", "x^(1/3) = -2").assert_failed(2, "cbrt(f)");
    sandbox.feed("roots -", "x = sqrt(-1)").assert_failed(2, "is not real");
    sandbox.run("roots x^2=2 --positive --characteristic 7").assert_failed(2, "characteristic 0");
    sandbox.run("roots x+y.txt").assert_failed(2, "cannot be read");
}

#[test]
fn rounded_data_is_blamed_only_where_it_may_be_the_cause() {
    let is_blamed = |text| Sandbox::with(&[]).feed("roots -", text).stderr.contains("decimals are taken as exact");
    assert!(is_blamed("x + y = 1.01, x - y = 0.3, x*y = 0.2"));
    assert!(
        !is_blamed("x + y = 1, x - y = 3, x*y = 2") && !is_blamed("x = 0.5, 2*x = 1") && !is_blamed("x*y = 0.5, x = 0")
    );
}
