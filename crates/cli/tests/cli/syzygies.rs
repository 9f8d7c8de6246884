//! `syzygies`

use crate::sandbox::{Finished, Sandbox};

fn syzygies(sandbox: &Sandbox, system: &str, options: &str) -> Finished {
    Finished::of(sandbox.command("syzygies -").args(options.split_whitespace()), system)
}

#[test]
fn each_generator_as_it_was_given_has_an_entry() {
    let sandbox = Sandbox::with(&[]);
    assert_eq!(syzygies(&sandbox, "x^2*y/2, 0, x", "").printed(), "[0, 1, 0]\n[2, 0, -x*y]\n");
    assert_eq!(syzygies(&sandbox, "x + y", "").printed(), "");
    syzygies(&sandbox, "x, y, x != 1", "").assert_failed(2, "condition");
    syzygies(&sandbox, "a*x, y", "--parameters a").assert_failed(2, "GF(p)");
}

/// Short polynomials in four variables, some with a common factor, so that few are regular sequences.
fn random_system(seed: u64, is_homogeneous: bool) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let count = rng.usize(2..=if is_homogeneous { 7 } else { 4 });
    let mut polynomial = |degrees: std::ops::Range<usize>| {
        let (degree, terms) = (rng.usize(degrees), rng.usize(1..4));
        let term = |_| {
            let degree = if is_homogeneous { degree } else { rng.usize(..=degree) };
            let variables = String::from_iter((0..degree).map(|_| format!("*x{}", rng.u8(1..5))));
            format!("{}{variables}", rng.u8(1..6))
        };
        format!("({})", Vec::from_iter((0..terms).map(term)).join("+"))
    };
    let common = polynomial(1..2);
    let generator = |i| if i % 2 == 0 { format!("{common}*{}", polynomial(0..3)) } else { polynomial(1..4) };
    Vec::from_iter((0..count).map(generator)).join(",")
}

#[test]
fn the_module_is_that_of_singular_and_for_homogeneous_input_it_is_minimal() {
    let (sandbox, mut script, count) = (Sandbox::with(&[]), String::new(), 120);
    for seed in 0..count {
        let (p, is_homogeneous) = (["0", "2", "32003", "7", "2147483647"][seed as usize % 5], seed % 3 > 0);
        let (system, order) = (random_system(seed, is_homogeneous), ["grevlex", "lex"][seed as usize % 2]);
        let found =
            syzygies(&sandbox, &system, &format!("--characteristic {p} --order {order} --variables x1,x2,x3,x4"))
                .printed();
        script += &format!(
            "ring R{seed} = {p}, (x1,x2,x3,x4), dp; ideal I = {system}; module own = {}; module S = syz(I);
            size(reduce(own, std(S))) + size(reduce(S, std(own))) == 0 && ({} || size(own) == size(minbase(S)));\n",
            if found.is_empty() { "0".into() } else { found.trim().replace('\n', ",") },
            u8::from(!is_homogeneous),
        );
    }
    let Some(run) = Finished::of_peer(&mut sandbox.other_command("Singular", "-q --no-rc"), &script) else { return };
    let verdicts = String::from_iter(run.stdout.lines().filter(|line| !line.starts_with("// ** minbase")));
    assert_eq!(verdicts, "1".repeat(count as usize));
}
