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
