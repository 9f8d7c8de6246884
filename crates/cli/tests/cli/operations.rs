//! `eliminate`, `saturate`, conditions, and orders that take a list.

use crate::sandbox::Sandbox;

const CUBIC: &str = "z,t,x,y\n101\nx - t, y - t^2, z - t^3\n";

#[test]
fn eliminate_prints_what_solve_prints_for_the_ideal_that_remains() {
    let sandbox = Sandbox::with(&[("a.ms", CUBIC), ("b.ms", "z,x,y\n101\ny - x^2, z - x^3\n")]);
    for options in ["", "--order lex --format singular", "--order weights:3,1,2 --leading", "--algorithm f5"] {
        let wanted = sandbox.run(&format!("solve b.ms {options}")).printed();
        assert_eq!(sandbox.run(&format!("eliminate a.ms t {options}")).printed(), wanted, "{options}");
    }
    assert_eq!(sandbox.run("eliminate a.ms x,t").printed(), "z,y\n101\ny^3+100*z^2\n");
    assert_eq!(sandbox.run("eliminate a.ms y,t,x").printed(), "z\n101\n");
    assert_eq!(sandbox.feed("eliminate - a[1,2]", "a[1,2] = 1, a[1,2] = 2 + 0*b").printed(), "b\n0\n1\n");
}

#[test]
fn eliminate_refuses_a_list_or_an_order_that_does_not_fit() {
    let sandbox = Sandbox::with(&[("a.ms", CUBIC)]);
    for (arguments, cause) in [
        ("u", "`u` is not a variable: the system has z, t, x, y"),
        ("t,", "`` is not a variable"),
        ("t^1", "`t^1` is not a variable"),
        ("t,x,t", "`t` is named twice"),
        ("x,y,z,t", "all the variables"),
        ("t --order weights:1,2,3,4", "4 weights, for 3 variables"),
        ("t --characteristic 0 --format mathicgb", "prime fields"),
        ("t --stats a.ms", "is the input"),
    ] {
        sandbox.run(&format!("eliminate a.ms {arguments}")).assert_failed(2, cause);
    }
}

#[test]
fn saturate_prints_what_solve_prints_under_the_condition() {
    let system = "x,y\n101\nx^2*(y - x^2), x^3*(y^2 - 1)";
    let sandbox = Sandbox::with(&[("a.ms", system), ("b.ms", &format!("{system}, x != 0"))]);
    assert_eq!(sandbox.run("solve b.ms").printed(), "x,y\n101\ny^2+100,\nx^2+100*y\n");
    for options in ["", "--order lex", "--order weights:1,3"] {
        sandbox.run(&format!("saturate a.ms -x -o out.ms {options}")).printed();
        assert_eq!(sandbox.read("out.ms"), sandbox.run(&format!("solve b.ms {options}")).printed());
    }
    assert_eq!(sandbox.run("saturate a.ms 0").printed(), "x,y\n101\n1\n");
    sandbox.run("saturate a.ms z").assert_failed(2, "`z`");
}

#[test]
fn each_command_honours_a_condition_or_refuses_it() {
    let sandbox = Sandbox::with(&[("a.txt", "x*y = x, x != 0")]);
    assert_eq!(sandbox.run("eliminate a.txt x").printed(), "y\n0\ny-1\n");
    assert_eq!(sandbox.run("reduce a.txt y").printed(), "1\n");
    assert!(sandbox.feed("verify a.txt -", "y - 1").printed().starts_with("verified"));
    assert_eq!(sandbox.feed("verify a.txt -", "x*y - x").status, Some(1));
    for arguments in [
        "solve a.txt --cofactors c.json",
        "solve a.txt --trace",
        "verify a.txt a.txt",
        "reduce a.txt y!=0",
        "saturate a.txt y!=0",
        "bench --systems a.txt --algorithms f4",
    ] {
        sandbox.run(arguments).assert_failed(2, "`!=`");
    }
}

#[test]
fn a_list_has_to_fit_the_variables() {
    let sandbox = Sandbox::with(&[]);
    for (order, cause) in [
        ("weights:1,2", "2 weights, for 3 variables"),
        ("blocks:2,2", "covers 4 variables, but there are 3"),
        ("weights:1,0,2", "numbers from 1"),
        ("blocks:", "numbers from 1"),
    ] {
        sandbox.run(&format!("solve cyclic-3 --order {order}")).assert_failed(2, cause);
    }
}

#[test]
fn a_suite_takes_an_order_with_a_list() {
    for order in ["weights:3,1,2,1", "blocks:1,2,1"] {
        let suite = format!("systems: [cyclic-4]\nalgorithms: [auto, ssg, f5]\norder: {order}\nrepeats: 1\n");
        let sandbox = Sandbox::with(&[("suite.yaml", &suite)]);
        sandbox.run("bench suite.yaml --out out").printed();
        let rows = sandbox.read("out/results.csv");
        assert_eq!(rows.lines().filter(|row| row.contains(order) && row.contains(",ok,")).count(), 3, "{rows}");
        sandbox.run("report out --out again").printed();
    }
}

#[test]
fn boolean_means_gf2_with_the_field_equations_for_every_command() {
    let (bits, whole) = ("a*b + c = 1, a + b = 1, c^2 = c", "a,b,c\n2\na*b+c+1,\na+b+1,\nc^2+c,\na^2+a,\nb^2+b\n");
    let sandbox = Sandbox::with(&[("bits.txt", bits), ("whole.ms", whole), ("basis.txt", "c + 1, a + b + 1")]);
    for (command, rest) in [
        ("solve", "--order lex"),
        ("roots", ""),
        ("eliminate", "a"),
        ("saturate", "a"),
        ("reduce", "b^9"),
        ("info", ""),
    ] {
        let wanted = sandbox.run(&format!("{command} whole.ms {rest}")).printed();
        assert_eq!(sandbox.run(&format!("{command} bits.txt {rest} --boolean")).printed(), wanted, "{command}");
    }
    sandbox.run("verify bits.txt basis.txt --boolean").printed();
    assert_eq!(sandbox.run("generate cyclic-2 --boolean").printed(), "x1,x2\n2\nx1+x2,\nx1*x2+1,\nx1^2+x1,\nx2^2+x2\n");
    sandbox
        .run("solve bits.txt --boolean --characteristic 2^2-1")
        .assert_failed(2, "has the characteristic 2, and not 3");
}
