//! Other programs read what is written for them.

use crate::sandbox::{Finished, Sandbox};

/// Singular prints the ideal that it has read, in the ring that it has read, and that has to be our basis again.
#[test]
fn singular_reads_back_what_is_written_for_it() {
    let sandbox = Sandbox::with(&[]);
    for (options, system) in [
        ("", "1099511627776*x^2 - y/3, x*y - 1"),
        ("--order lex --characteristic 2147483647", "x^2 - y, x*y - 2"),
        ("--order grlex --characteristic 2147483659", "x^2 - y, x*y - 2"),
        ("--order elim:1 --characteristic 7", "R^2 - G, e*R - 2"),
        ("--variables x(1),x(2),quit,α,a[1]", "x(1)^1000000 - α*x(2), quit - a[1]^2"),
        ("--variables x", "0"),
    ] {
        let script = sandbox.feed(&format!("solve - --format singular {options}"), system).printed();
        let (ring, ideal) = script.split_at(script.find("ideal").unwrap());
        let name = ideal.split(' ').nth(1).unwrap();
        let input = format!("{script}short = 0; print(string({name})); quit;");
        let Some(run) = Finished::of_peer(&mut sandbox.other_command("Singular", "-q"), &input) else { return };
        let again = format!("{ring}ideal i = {};", run.printed());
        assert_eq!(
            sandbox.feed("solve - --format singular", &again).printed(),
            sandbox.feed("solve - --format singular", &script).printed()
        );
    }
}

#[test]
fn msolve_reads_back_what_is_written_for_it() {
    let sandbox = Sandbox::with(&[]);
    for characteristic in [0, 32003, 2147483647] {
        sandbox.run(&format!("solve katsura-4 --characteristic {characteristic} --output basis.ms")).printed();
        let Some(run) = Finished::of_peer(&mut sandbox.other_command("msolve", "-g 2 -f basis.ms"), "") else { return };
        assert_eq!(sandbox.feed("solve -", &run.printed()).printed(), sandbox.read("basis.ms"));
    }
}

/// Macaulay2 computes a basis of the ideal that it has read, in the order that it has read. That has to be ours.
#[test]
fn macaulay2_finds_our_basis_from_what_is_written_for_it() {
    let sandbox = Sandbox::with(&[]);
    let generators = "a^2*b - c/3, a*c^2 - b*d + 1, b^2 - d^3 + a";
    let cases = [
        ("", generators),
        ("--order lex --characteristic 2147483647", generators),
        ("--order grlex --characteristic 4294967291", generators),
        ("--order elim:2 --characteristic 7", generators),
        ("--order blocks:1,2,1 --characteristic 32003", generators),
        ("--order weights:3,1,4,2", generators),
        ("--variables x[1],x[2],gb,α,λ,y,y_1,R,o1", "x[1]^100000 - α*x[2], gb - y*y_1, R^2 - o1*λ"),
        ("--variables x", "0"),
        ("--variables x", "2"),
    ];
    let written = |(options, system): (&str, &str)| {
        sandbox.feed(&format!("solve - --format macaulay2 {options}"), system).printed()
    };
    let ours = cases.map(written);
    let rings = ours.each_ref().map(|script| script.split_once("G = ").unwrap().0);
    let input = cases.iter().zip(&ours).map(|(case, script)| {
        let check = if case.1 == generators { format!("assert(G == ideal({generators}));\n") } else { String::new() };
        let print = "print concatenate between(\",\", apply(flatten entries gens gb G, toString));";
        format!("{script}{check}{print}\n")
    });
    std::fs::write(sandbox.path("all.m2"), input.collect::<String>()).unwrap();
    let Some(run) = Finished::of_peer(&mut sandbox.other_command("M2", "--script all.m2"), "") else { return };
    let printed = run.printed();
    assert_eq!(printed.lines().count(), cases.len());
    for ((theirs, ring), script) in printed.lines().zip(rings).zip(&ours) {
        std::fs::write(sandbox.path("ours.m2"), script).unwrap();
        sandbox.feed("verify ours.m2 -", &format!("{ring}ideal({theirs})")).printed();
        assert_eq!(theirs.matches(',').count(), script.matches(",\n").count(), "{script}");
    }
}

#[test]
fn latex_compiles_what_is_written_for_it() {
    let sandbox = Sandbox::with(&[]);
    let names = "x1,x_1,x[1],x₁,α,alpha,λv,ϕ_θ,ς,Α,ж,é,_a,a__b,k_on,x(1)(2)";
    let bases = [
        sandbox.feed(&format!("solve - --format latex --variables {names}"), &names.replace(',', "^12/3 - ")).printed(),
        sandbox.run("solve katsura-3 --format latex").printed(),
        sandbox.feed("solve - --format latex --variables x", "0").printed(),
    ];
    let opening = "\\documentclass{article}\n\\usepackage{amsmath}\n\\begin{document}";
    std::fs::write(sandbox.path("a.tex"), format!("{opening}\n{}\\end{{document}}\n", bases.concat())).unwrap();
    let mut latex = sandbox.other_command("latex", "-halt-on-error -interaction=nonstopmode a.tex");
    let Some(run) = Finished::of_peer(&mut latex, "") else { return };
    assert!(run.printed().contains("Output written") && !sandbox.read("a.log").contains("Missing character"));
}

#[test]
fn a_format_refuses_a_prime_that_its_program_cannot_take() {
    let sandbox = Sandbox::with(&[]);
    sandbox.run("generate cyclic-3 --format mathicgb --characteristic 4294967291").printed();
    // This would never finish if the computation came first.
    sandbox.run("solve cyclic-14 --format mathicgb --characteristic 4294967311").assert_failed(2, "below 2^32");
    sandbox
        .run("generate cyclic-3 --format macaulay2 --characteristic 18446744073709551629")
        .assert_failed(2, "below 2^64");
}

#[test]
fn a_degree_that_msolve_would_misread_gets_a_warning() {
    let sandbox = Sandbox::with(&[]);
    for (arguments, system, is_warned) in [
        ("solve -", "x^65535 - y", false),
        ("solve -", "x^65536 - y", true),
        ("solve - --order lex --output basis.ms", "x - y^40000*z^40000", true),
        ("solve - --order lex --leading", "x - y^65536", false),
        ("solve - --format singular", "x^65536 - y", false),
        ("saturate - z", "x^65536*z - y*z", true),
        ("eliminate - z", "x^65536 - y, z", true),
    ] {
        let run = sandbox.feed(&format!("{arguments} --characteristic 101"), system);
        assert_eq!((run.status, run.stderr.contains("msolve silently misreads")), (Some(0), is_warned), "{system}");
    }
}
