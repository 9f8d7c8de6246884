//! giac, the engine of Xcas.

use sigbasis::Order;

use super::call::{Call, Mode, Question};
use crate::answer::Rejection;
use crate::task::Task;

/// It prints a line for each statement. The basis is on the one after this.
const MARK: &str = "\"basis\"";

pub(super) fn call(question: &Question, threads: u32) -> Result<Call, String> {
    let prime = question.prime.ok_or("giac answers wrongly for primes from 2^31")?;
    if question.degree >= 1 << 15 {
        return Err("giac takes degrees below 32768".into());
    }
    let modulo = if prime == 0 { String::new() } else { format!(" % {prime}") };
    let (unwanted, variables) = question.task.split(&question.variables);
    let (unwanted, variables) = (unwanted.join(","), variables.join(","));
    let (name, steps) = match (question.task, question.order) {
        (Task::Roots, _) => return Err("giac is not asked for solutions".into()),
        // Without the last argument it may use resultants, which give a smaller ideal.
        (Task::Eliminate(_), _) => {
            ("eliminate", format!("gbasis(eliminate(F,[{unwanted}],gbasis)[0]{modulo},[{variables}],revlex)"))
        }
        (_, Order::Grevlex) => ("gbasis, revlex", format!("gbasis(F,[{variables}],revlex)")),
        (_, Order::Lex) if prime == 0 => ("gbasis, plex", format!("gbasis(F,[{variables}],plex)")),
        (_, Order::Lex) => return Err("modulo a prime, giac answers wrongly in lex".into()),
        _ => return Err("giac is asked for a basis in grevlex and lex only".into()),
    };
    // With a chance of error above 0, it does not prove what it lifts to the rationals. Nor do we.
    let script = format!(
        "threads:={threads}:;\nproba_epsilon:=1e-7:;\nF:=[{}]{modulo}:;\n{MARK};\n{steps};\n",
        question.generators()
    );
    Ok(Call::new("system.giac", script, "system.giac", Mode { name: name.into(), is_probabilistic: prime == 0 }))
}

/// It exits with 0 after an error, which it prints as a string in place of the result.
pub(super) fn basis(printed: &str) -> Result<String, Rejection> {
    let result = printed.split_once(MARK).map_or(printed, |(_, rest)| rest).trim_start_matches(',').trim();
    // An exponent that has wrapped around shows as a division by a variable.
    if result.contains("exponent overflow") || result.contains("/x") {
        return Err(Rejection::Unsupported("giac's exponents overflow".into()));
    }
    match result.strip_prefix('[').and_then(|list| list.strip_suffix(']')) {
        Some("") => Ok("0".into()),
        Some(list) => Ok(list.into()),
        None => Err(Rejection::Failed(result.into())),
    }
}
