//! Singular, and its several ways to a basis.

use sigbasis::Order;

use super::call::{Call, Mode, Question};
use crate::answer::Rejection;
use crate::task::Task;

/// The bound on exponents in its widest ring.
const WIDEST: u64 = i32::MAX as u64;
/// Its usual ring, which is the fastest, has 15 or 16 bits for an exponent. It takes generators up to half of that.
const USUAL: u64 = 1 << 14;

/// A way from the ideal `G` in the ring `R` to its reduced basis `B`, or to what [`printing`] takes for another task.
#[derive(Clone, Copy)]
pub(super) struct Way {
    name: &'static str,
    steps: &'static str,
    /// It calls procedures, for which the standard library has to be loaded.
    needs_library: bool,
}

pub(super) const STD: Way = Way { name: "std", steps: "ideal B = std(G);", needs_library: false };
/// `sba` aborts under `redSB`. Its arguments choose the incremental order and Arri's rewrite rule.
pub(super) const SBA: Way = Way {
    name: "sba",
    steps: "option(noredSB); ideal B = sba(G, 1, 1); option(redSB); B = interred(B);",
    needs_library: false,
};
const SLIMGB: Way = Way { name: "slimgb", steps: "ideal B = slimgb(G);", needs_library: false };
const STDFGLM: Way = Way { name: "stdfglm", steps: "ideal B = stdfglm(G);", needs_library: true };
const STDHILB: Way = Way { name: "stdhilb", steps: "ideal B = interred(stdhilb(G));", needs_library: true };
/// With no final proof, as our lifting has none.
const MODSTD: Way = Way { name: "modStd", steps: "LIB \"modstd.lib\"; ideal B = modStd(G, 0);", needs_library: true };
/// Its modular algorithms for number fields, and for parameters.
const NFMODSTD: Way =
    Way { name: "nfmodStd", steps: "LIB \"nfmodstd.lib\"; ideal B = nfmodStd(G);", needs_library: true };
const FFMODSTD: Way =
    Way { name: "ffmodStd", steps: "LIB \"ffmodstd.lib\"; ideal B = ffmodStd(G);", needs_library: true };
const ELIMINATE: Way = Way { name: "eliminate", steps: "ideal B = std(eliminate(G, unwanted));", needs_library: false };

const RADICAL: Way =
    Way { name: "radical", steps: "LIB \"primdec.lib\"; ideal B = std(radical(G));", needs_library: true };
const GTZ: Way = Way { name: "minAssGTZ", steps: "LIB \"primdec.lib\"; list L = minAssGTZ(G);", needs_library: true };
const CHARACTERISTIC_SETS: Way =
    Way { name: "minAssChar", steps: "LIB \"primdec.lib\"; list L = minAssChar(G);", needs_library: true };
const FACTORIZE: Way = Way {
    name: "factorize",
    steps: "list L; for (i = 1; i <= ncols(G); i++) { L[i] = factorize(G[i]); }",
    needs_library: false,
};
/// Vectors are not interreduced, since nobody asks for that.
const LIFT: Way = Way {
    name: "lift",
    steps: "option(noredSB, noredTail); ideal H = G[1..ncols(G) - 1]; matrix M = lift(H, ideal(G[ncols(G)]));",
    needs_library: false,
};
const LIFT_BY_SLIMGB: Way = Way {
    name: "lift, slimgb",
    steps: "option(noredSB, noredTail); ideal H = G[1..ncols(G) - 1]; matrix U; matrix M = lift(H, ideal(G[ncols(G)]), U, \"slimgb\");",
    needs_library: false,
};
const SYZ: Way = Way { name: "syz", steps: "option(noredSB, noredTail); matrix M = syz(G);", needs_library: false };
const SYZ_BY_SLIMGB: Way = Way {
    name: "syz, slimgb",
    steps: "option(noredSB, noredTail); matrix M = syz(G, \"slimgb\");",
    needs_library: false,
};

/// Prints the answer as `sigbasis` does. `quoted` gives the items of a list of strings, and `comma` what stands before one.
fn printing(task: Task) -> &'static str {
    match task {
        Task::Components => {
            r#""{\"components\": ["; for (i = 1; i <= size(L); i++) { ideal B = std(L[i]); if (B[1] != 1) { j++;
            comma(j) + "{\"polynomials\": [" + quoted(B) + "]}"; } kill B; } "]}";"#
        }
        Task::Factor => {
            r#""{\"factorisations\": ["; for (i = 1; i <= size(L); i++) { comma(i) + "{\"factors\": ["; for (j = 2; j <= ncols(L[i][1]); j++) {
            comma(j - 1) + "[" + quoted(L[i][1][j]) + "," + string(L[i][2][j]) + "]"; } "]}"; } "]}";"#
        }
        Task::Prove => r#""{\"cofactors\": [" + quoted(ideal(M)) + "]}";"#,
        Task::Syzygies => {
            r#"matrix N[ncols(G)][ncols(M)] = M; "{\"syzygies\": ["; for (i = 1; i <= ncols(N); i++) {
            comma(i) + "[" + quoted(ideal(N[1..nrows(N), i])) + "]"; } "]}";"#
        }
        _ => "print(string(B));",
    }
}

const PROCEDURES: &str = r#"int i; int j; proc comma(int i) { if (i > 1) { return(","); } return(""); }
proc quoted(ideal I) { string s; for (int i = 1; i <= ncols(I); i++) { s = s + comma(i) + "\"" + string(I[i]) + "\""; } return(s); }"#;

/// The ways that may be the fastest for this field and order, the likeliest first.
pub(super) fn ways(question: &Question) -> Vec<Way> {
    let ways = match question.task {
        Task::Radical => return vec![RADICAL],
        Task::Components => return vec![GTZ, CHARACTERISTIC_SETS],
        Task::Factor => return vec![FACTORIZE],
        Task::Prove => return vec![LIFT, LIFT_BY_SLIMGB],
        Task::Syzygies => return vec![SYZ, SYZ_BY_SLIMGB],
        // From 2^31 on it takes the field for a ring, over which it has only `std`.
        _ if question.prime.is_none() => return vec![STD],
        Task::Eliminate(_) => vec![ELIMINATE, STD, SLIMGB, STDHILB],
        _ if question.blocks().len() == 1 => vec![STD, SBA, SLIMGB],
        _ => vec![STDFGLM, STD, SLIMGB, STDHILB],
    };
    let ring = question.system.ring();
    let modular = match (ring.parameters(), ring.algebraic_numbers()) {
        ([], []) => MODSTD,
        ([], _) => NFMODSTD,
        _ => FFMODSTD,
    };
    ways.into_iter().chain(question.is_over_the_rationals().then_some(modular)).collect()
}

pub(super) fn call(question: &Question, way: Way, threads: u32) -> Result<Call, String> {
    if question.task == Task::Roots {
        return Err("Singular is not asked for solutions, which its `solve` only approximates".into());
    } else if question.prime.is_none() && !question.task.is_one_basis() {
        return Err("from 2^31 on Singular takes the field for a ring, and only finds a basis".into());
    } else if question.degree > WIDEST {
        return Err("Singular takes degrees below 2^31".into());
    }
    let library = if way.needs_library { "" } else { "--no-stdlib" };
    let arguments = format!("-q -t --no-rc {library} --no-warn --cpus={threads} system.sing");
    let mode = Mode { name: way.name.into(), is_probabilistic: way.name.ends_with(MODSTD.name) };
    let is_wide = question.degree >= USUAL;
    let call = Call::new("system.sing", script(question, way, is_wide)?, &arguments, mode);
    Ok(Call { wider: (!is_wide).then_some(script(question, way, true)?.into()), ..call })
}

fn script(question: &Question, way: Way, is_wide: bool) -> Result<String, String> {
    let (variables, ring) = (&question.variables, question.system.ring());
    let (p, adjoined) = (ring.characteristic(), ring.names()[variables.len()..].join(","));
    let (field, minimal) = match (question.prime, ring.parameters(), &ring.minimal_polynomials()[..]) {
        (Some(_), [], []) => (p.to_string(), String::new()),
        (None, [], []) => (format!("(integer,{p})"), String::new()),
        (Some(_), _, []) => (format!("({p},{adjoined})"), String::new()),
        (Some(_), [], [minimal]) => (format!("({p},{adjoined})"), format!(" minpoly = {minimal};")),
        _ => return Err("Singular takes either parameters or one algebraic number, and then p < 2^31".into()),
    };
    let mut blocks = match question.order {
        Order::Lex => vec!["lp".to_owned()],
        Order::Grlex => vec!["Dp".to_owned()],
        Order::Weights(weights) => {
            vec![format!("wp({})", Vec::from_iter(weights.iter().map(u32::to_string)).join(","))]
        }
        _ => question.blocks().iter().map(|size| format!("dp({size})")).collect(),
    };
    blocks.extend(is_wide.then(|| format!("L({WIDEST})")));
    let generators = if question.system.is_empty() { "0".into() } else { question.generators() };
    // In an elimination order, an element whose leading term lacks the unwanted variables lacks them altogether.
    let (before, after) = match question.task.split(variables).0 {
        [] => Default::default(),
        unwanted => (
            format!(
                "poly unwanted = {}; ideal U = {}; attrib(U, \"isSB\", 1);",
                unwanted.join("*"),
                unwanted.join(",")
            ),
            "for (int k = 1; k <= ncols(B); k++) { if (reduce(lead(B[k]), U) == 0) { B[k] = 0; } } B = simplify(B, 2);",
        ),
    };
    let procedures = if question.task.is_one_basis() { "" } else { PROCEDURES };
    Ok(format!(
        "ring R = {field}, ({}), ({});{minimal}\nideal G = {generators};\nshort = 0; option(redSB); option(redTail); {before}\n\
         {procedures}{}\n{after}\n{}\nquit;\n",
        variables.join(","),
        blocks.join(","),
        way.steps,
        printing(question.task)
    ))
}

/// It exits with 0 after an error, whose lines start with `?`.
fn errors(printed: &str) -> impl Iterator<Item = &str> {
    printed.lines().map(str::trim).filter(|line| line.starts_with('?'))
}

pub(super) fn has_overflowed(printed: &str) -> bool {
    errors(printed).any(|line| line.contains("OVERFLOW") || line.contains("exponent bound"))
}

pub(super) fn basis(printed: &str) -> Result<String, Rejection> {
    match errors(printed).next() {
        Some(_) if has_overflowed(printed) => Err(Rejection::Unsupported("Singular's exponents overflow".into())),
        Some(line) => Err(Rejection::Failed(line.into())),
        None => Ok(Vec::from_iter(printed.lines().filter(|line| !line.starts_with("//"))).join("\n")),
    }
}
