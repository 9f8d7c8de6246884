//! What a user is told of how the input was read.

use crate::sandbox::Sandbox;

const COMMANDS: [&str; 6] =
    ["solve a.txt", "roots a.txt", "info a.txt", "reduce a.txt y", "eliminate a.txt y", "saturate a.txt y"];

#[test]
fn two_readings_are_refused_until_the_variables_are_declared() {
    let sandbox = Sandbox::with(&[("a.txt", "xy - 1, y^2 - 1"), ("b.txt", "x*y - 1")]);
    for command in COMMANDS {
        sandbox.run(command).assert_failed(2, "error: `xy` could be one variable or a product");
    }
    assert_eq!(sandbox.run("solve a.txt --strict --quiet --variables x,y").printed(), "x,y\n0\nx-y,\ny^2-1\n");
    assert_eq!(sandbox.run("solve a.txt --strict --quiet --variables xy,y").printed(), "xy,y\n0\nxy-1,\ny^2-1\n");
    sandbox.run("reduce b.txt x//2").assert_failed(2, "`//`");
}

#[test]
fn a_warning_is_shown_even_when_quiet_and_is_a_refusal_when_strict() {
    let sandbox = Sandbox::with(&[("a.txt", "Hyperbola\nx*y - 1, y^2 - 1"), ("b.txt", "x*y - 1")]);
    for command in COMMANDS {
        let run = sandbox.run(&format!("{command} --quiet"));
        let first = run.stderr.lines().next().unwrap_or_default();
        assert!(run.status == Some(0) && first.starts_with("warning: ") && first.contains("title"), "{run:?}");
        assert!(run.stderr.contains("a.txt, line 1, column 1"), "{run:?}");
        sandbox.run(&format!("{command} --strict")).assert_failed(2, "error: the words `Hyperbola`");
    }
    assert_eq!(sandbox.run("solve b.txt --strict --characteristic 7").stderr, "");
    sandbox.feed("verify b.txt - --strict", "Hyperbola\nx*y - 1").assert_failed(2, "title");
}

/// util-linux's `script` lends the command a terminal.
#[cfg(target_os = "linux")]
#[test]
fn inferred_variables_are_named_on_a_terminal() {
    let sandbox = Sandbox::with(&[("a.txt", "y*x10 - x2")]);
    for (options, is_noted) in [("", true), ("--quiet", false), ("--variables y,x2,x10", false)] {
        let mut script = sandbox.other_command("script", "/dev/null -qec");
        script.arg(format!("\"$BINARY\" solve a.txt {options}")).env("BINARY", env!("CARGO_BIN_EXE_sigbasis"));
        let Some(run) = crate::sandbox::Finished::of_peer(&mut script, "") else { return };
        assert_eq!(run.printed().contains("note: the variables are taken to be x2 > x10 > y"), is_noted, "{options}");
    }
}

#[test]
fn a_language_is_told_by_its_content_its_suffix_or_the_option() {
    let list = "F = [x**2 - y, x - y**2]\nF";
    let sandbox =
        Sandbox::with(&[("a.txt", "R<y,x> := PolynomialRing(GF(7), 2); I := ideal<R | y - x^2>;"), ("a.py", list)]);
    assert_eq!(sandbox.run("solve a.txt").printed(), "y,x\n7\ny+6*x^2\n");
    sandbox.run("solve a.txt --input-format sage").assert_failed(2, "in this Sage script");
    assert_eq!(sandbox.run("solve a.py").printed(), sandbox.feed("solve - --input-format sympy", list).printed());
}
