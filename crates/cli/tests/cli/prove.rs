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

#[test]
fn a_goal_of_lean_gets_tactics_in_its_own_names() {
    let sandbox = Sandbox::with(&[]);
    let tactics = |goal: &str| Finished::of(&mut sandbox.command("prove -"), goal);
    let goal =
        "case pos\nn : ℕ\nx₁ y' : ℝ\nhpos : 0 < x₁\nh₁ :\n  x₁ + y' =\n    3\nh✝ : x₁ - y' = 2⁻¹\n⊢ x₁ = 7 / 4\n";
    for goal in [goal.to_owned(), goal.replace('\n', "\r\n    ")] {
        let run = tactics(&goal);
        assert_eq!(run.stdout, "linear_combination (1/2) * h₁\n    + (1/2) * ‹x₁ - y' = 2⁻¹›\n");
        assert!(run.stderr.contains("`hpos` is not used"), "{}", run.stderr);
    }
    let integers = tactics("a b : ℤ\nh : 2 * a * b = 2 * a\nn : a ≠ 0\n⊢ b = 1").printed();
    assert!(
        integers.starts_with(
            "have key : (2 : ℤ)^1 * ((a : ℤ)^1 * ((b-1 : ℤ)^1)) = 0 := by\n  linear_combination (1) * h\n"
        )
    );
    let absurd = tactics("K : Type u\ninst✝¹ : Field K\ninst✝ : CharZero K\nx : K\nh : x = x + 1\n⊢ False").printed();
    assert!(absurd.ends_with("exact one_ne_zero key\n"));
    for (goal, cause) in [
        ("a b : ℕ\nh : a = b\n⊢ a - b = 0", "expected variables in"),
        ("a b : ℤ\nh : a = 2 * b\n⊢ a / 2 = b", "rounds"),
        ("a b : ℚ\n⊢ a / b = 1", "field_simp"),
        ("a : ℝ\n⊢ a ^ (1 / 2) = 1", "exponent"),
        ("a : ℝ\nf : ℝ → ℝ\n⊢ f a = 1", "`f` is no variable"),
        ("a : ℝ\n⊢ a ≠ 1", "intro"),
        ("a : ℝ\n⊢ a = a\n\ncase neg\na : ℝ\n⊢ a = 1", "second goal"),
    ] {
        tactics(goal).assert_failed(2, cause);
    }
    Finished::of(&mut sandbox.command("solve -"), goal).assert_failed(2, "only `prove`");
}
