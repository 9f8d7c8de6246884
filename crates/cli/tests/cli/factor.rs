//! `factor`

use serde_json::json;

use crate::sandbox::Sandbox;

const SYSTEM: &str = "x,y\n0\n6*(x + 1)^2*(x*y - 3), y^2*x - x^3, x^2/2 - 1/8, x^2 + y, -x - 1, 0, -7/3\n";

#[test]
fn the_text_is_a_product_that_reads_back() {
    let sandbox = Sandbox::with(&[("a.ms", SYSTEM)]);
    let text = sandbox.run("factor a.ms").printed().to_owned();
    assert_eq!(text, "6*(x+1)^2*(x*y-3),\n-x*(x-y)*(x+y),\n1/8*(2*x-1)*(2*x+1),\nx^2+y,\n-(x+1),\n0,\n-7/3\n");
    assert_eq!(sandbox.feed("factor -", &text).printed(), text);
}

#[test]
fn the_json_has_an_entry_for_each_generator() {
    let all = &Sandbox::with(&[("a.ms", SYSTEM)]).run("factor a.ms --format json").json()["factorisations"];
    assert_eq!(all[0], json!({"unit": "6", "factors": [["x+1", 2], ["x*y-3", 1]]}));
    assert_eq!((&all[5], all.as_array().unwrap().len()), (&json!({"unit": "0", "factors": []}), 7));
}

#[test]
fn primes_of_every_width_give_monic_factors() {
    for p in ["5", "2305843009213693951", "170141183460469231731687303715884105727", &format!("1{}267", "0".repeat(97))]
    {
        let run = Sandbox::with(&[]).feed(&format!("factor - --characteristic {p}"), "(2*x + 2*y + 4)^2*(x*y + 3)");
        assert_eq!(run.printed(), "4*(x+y+2)^2*(x*y+3)\n");
    }
}

#[test]
fn what_cannot_be_factored_is_refused() {
    let sandbox = Sandbox::with(&[]);
    sandbox.feed("factor -", "x^2 - 1, x != 0").assert_failed(2, "cannot have a `!=` condition");
    sandbox.feed("factor -", "x^1000000001 + x^2 + 1").assert_failed(2, "the degrees are too high");
    sandbox.feed("factor - --timeout 0.5", "x, x^100001 + x^2 + 1").assert_failed(3, "while factoring: 1 of 2");
}
