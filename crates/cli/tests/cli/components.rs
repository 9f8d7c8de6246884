//! `components`, `radical`, and the other operations on ideals.

use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn the_json_lists_each_component() {
    let sandbox = Sandbox::with(&[("a.ms", "x,y\n0\nx^3*(y^2 - 2), x^2*y*(y^2 - 2)\n")]);
    let all = sandbox.run("components a.ms --certify --format json").json();
    let lines = json!({"dimension": 1, "degree": 2, "polynomials": ["y^2-2"]});
    assert_eq!((&all["components"][0], &all["certified"]), (&lines, &json!(true)));
    let all = &sandbox.run("components a.ms --primary --certify --format json").json()["components"];
    let double = json!({"dimension": 1, "degree": 2, "polynomials": ["x^2"], "prime": ["x"], "multiplicity": 2, "embedded": false});
    assert_eq!((&all[1], &all[2]["prime"], &all[2]["embedded"]), (&double, &json!(["y", "x"]), &json!(true)));
    assert_eq!(sandbox.feed("components - --certify --format json", "x, x + 1").json()["components"], json!([]));
}

#[test]
fn a_second_ideal_is_read_in_the_ring_of_the_first() {
    let sandbox = Sandbox::with(&[("a.ms", "x,y\n7\nx^3, x*y^2\n"), ("b", "x, 8*y"), ("c", "z - 1")]);
    assert_eq!(sandbox.run("quotient a.ms b").printed(), "x,y\n7\nx*y^2,\nx^2*y,\nx^3\n");
    assert_eq!(sandbox.run("saturate a.ms --by b").printed(), "x,y\n7\nx\n");
    assert_eq!(sandbox.run("intersect b c --certify").printed(), "x,y,z\n0\ny*z-y,\nx*z-x\n");
    assert_eq!(sandbox.run("intersect b c --characteristic 2").printed(), "x,y,z\n2\nx*z+x\n");
    sandbox.run("intersect a.ms c").assert_failed(2, "`z`");
    sandbox.run("intersect b a.ms").assert_failed(2, "the characteristics differ");
    sandbox.run("quotient a.ms b -o b").assert_failed(2, "is the input");
    sandbox.feed("intersect - -", "x").assert_failed(2, "only one of the two");
    sandbox.run("saturate a.ms x --by b").assert_failed(2, "cannot be used with");
}

#[test]
fn a_limit_names_the_decomposition() {
    Sandbox::with(&[]).run("components cyclic-10 --timeout 0.3").assert_failed(3, "while decomposing the ideal");
}

#[test]
fn roots_gives_the_isolated_solutions_or_says_what_there_is() {
    let sandbox = Sandbox::with(&[("a", "y*(x - 1)^2*(x^2 + 1), y*(y - x^2)")]);
    let refusal = "1 infinite component, and 3 isolated complex solutions. `roots --isolated` gives the isolated solutions, \
                   and `components` the equations of every piece\n  dimension 1, degree 1: y = 0\n";
    sandbox.run("roots a").assert_failed(2, refusal);
    let all = sandbox.run("roots a --isolated --certify --format json").json();
    assert_eq!((&all["solutions"], &all["multiplicities"]), (&json!([[["1", "1"], ["1", "1"]]]), &json!([2])));
    assert_eq!(sandbox.run("roots a --isolated --characteristic 5 --format json").json()["distinct_solutions"], 3);
    assert_eq!(sandbox.run("roots a --isolated --certify --parametrisation --format json").json()["degree"], 4);
    assert_eq!(sandbox.feed("roots - --isolated --certify", "x = y").printed(), "no isolated solutions\n");
    let signs = sandbox.feed("roots - --isolated --certify", "y*(sqrt(x + 1) - x + 1), y*(y^2 - 4), y <= 0");
    assert_eq!(signs.printed(), "1 real isolated solution\n x   y\n 3  -2\n");
}

#[test]
fn a_script_is_read_by_the_command_that_it_asks_for() {
    let sandbox = Sandbox::with(&[]);
    let singular = "LIB \"primdec.lib\"; ring r = 7,(x,y),dp; ideal i = x2, xy;";
    let (macaulay2, sage) = ("R = ZZ/7[x,y]\nI = ideal(x^2, x*y)\n", "R.<x,y> = GF(7)[]\nI = R.ideal(x^2, x*y)\n");
    let (magma, maple) =
        ("R<x,y> := PolynomialRing(GF(7), 2); I := ideal<R | x^2, x*y>;", "with(PolynomialIdeals): J := <x^2, x*y>:");
    let (radical, one, two) = (("radical", "\nx\n"), ("components", "1 component\n"), ("components", "2 components\n"));
    for (start, call, (command, shown)) in [
        (singular, "ideal j = radical(std(i)); std(j);", radical),
        (singular, "list l = minAssGTZ(i); size(l); l[1];", one),
        (singular, "primdecGTZ(i);", two),
        (singular, "slocus(i);", ("singular-locus", "\ny,\nx\n")),
        (macaulay2, "radical I", radical),
        (macaulay2, "decompose I", one),
        (macaulay2, "L = primaryDecomposition I", two),
        (sage, "print(I.radical().gens())", radical),
        (sage, "all = I.primary_decomposition()\nfor p in all: print(p)", two),
        (sage, "I.minimal_associated_primes()", one),
        (magma, "Q := PrimaryDecomposition(I); Q;", two),
        (maple, "Radical(J);", radical),
    ] {
        let script = format!("{start}{call}");
        assert!(sandbox.feed(&format!("{command} - --certify"), &script).printed().contains(shown), "{script}");
        sandbox.feed("solve -", &script).assert_failed(2, &format!("only `{command}` does"));
    }
    for nested in ["minAssGTZ(radical(i));", "radical(eliminate(i, x));", "radical(i); minAssGTZ(i);"] {
        for command in ["radical -", "components -", "eliminate -"] {
            sandbox.feed(command, &format!("{singular}{nested}")).assert_failed(2, "one operation");
        }
    }
}

#[test]
fn cases_are_listed_with_their_conditions() {
    let sandbox = Sandbox::with(&[("a", "a*x - 1, b*x - 1")]);
    let all = sandbox.run("cases a --parameters a,b --certify --format json").json();
    assert_eq!(all["cases"][0], json!({"zero": [], "not_all_zero": ["a-b"], "polynomials": ["1"]}));
    assert_eq!(all["cases"][1], json!({"zero": ["a-b"], "not_all_zero": ["b"], "polynomials": ["b*x-1"]}));
    sandbox.run("cases a").assert_failed(2, "name them with --parameters");
    sandbox.run("cases a --parameters a --order grlex").assert_failed(2, "not grlex");
}

#[test]
fn isolated_solutions_may_have_parameters() {
    let sandbox = Sandbox::with(&[("a", "x*(x - a), x*(a*y - 1)")]);
    sandbox.run("roots a --parameters a").assert_failed(2, "`roots --isolated` gives");
    let formulas = "1 solution, for generic values of a\nx = a, y = 1/a\n";
    assert_eq!(sandbox.run("roots a --parameters a --isolated --certify").printed(), formulas);
}

#[test]
fn a_degree_that_cannot_be_factored_is_refused() {
    Sandbox::with(&[]).feed("radical -", "x^100000000000 - 1, y^2").assert_failed(2, "too high for factors");
}
