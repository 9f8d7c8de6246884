//! `prove`

use crate::sandbox::{Finished, Sandbox};

fn prove(sandbox: &Sandbox, [system, f]: [&str; 2], options: &str) -> Finished {
    Finished::of(sandbox.command("prove").args([system, f]).args(options.split_whitespace()), "")
}

#[test]
fn each_generator_as_it_was_given_has_a_cofactor() {
    let sandbox = Sandbox::with(&[]);
    let json = prove(&sandbox, ["2*x*y = 2*x, 0, z, x != 0", "-y + 1"], "--format json").json();
    let found = ["cofactors", "conditions", "power"].map(|key| json[key].to_string());
    assert_eq!(found, [r#"["-1/2","0","0"]"#, r#"[["x",1]]"#, "1"]);
}

#[test]
fn what_has_no_proof_gets_its_normal_form_or_a_cause() {
    let sandbox = Sandbox::with(&[]);
    prove(&sandbox, ["x^2 - 2", "x^3"], "-o out").assert_failed(1, "its normal form is 2*x");
    prove(&sandbox, ["x^2 - 2", "x != 0"], "").assert_failed(2, "one polynomial or equation");
    prove(&sandbox, ["x^2 - 2", "x^4 = 4"], "--format lean --characteristic 7 -o out").assert_failed(2, "rationals");
    assert!(sandbox.names().is_empty());
}

#[test]
fn singular_accepts_its_script_and_refuses_a_changed_one() {
    let sandbox = Sandbox::with(&[]);
    for (question, options) in [
        (["2*x + y - 3, 0, x - y - 1/2", "x^2 - 49/36"], ""),
        (["x^2*y^2, x != 0, y^3 - ring", "ring"], "--characteristic 7 --radical"),
        (["a*x - 1, x*y - a", "y - a^2"], "--parameters a"),
        (["w*x - 1", "x^3 - 1"], "--characteristic 2 --extension w^2+w+1"),
    ] {
        let script = prove(&sandbox, question, &format!("{options} --format singular")).printed();
        for (script, expected) in [(script.clone(), "1"), (script.replace("==", "+ 1 =="), "0")] {
            let mut singular = sandbox.other_command("Singular", "-q --no-rc");
            let Some(run) = Finished::of_peer(&mut singular, &script) else { return };
            assert_eq!(run.stdout.trim(), expected, "{script}");
        }
    }
}
