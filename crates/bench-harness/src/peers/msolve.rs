//! msolve.

use serde_json::Value;
use sigbasis::{Order, OutputFormat};

use super::call::{Call, Mode, Question};
use crate::answer::{PRECISION, Rejection, Solutions};
use crate::task::Task;

/// From here on its probabilistic linear algebra is its fastest. Below, it ignores the flag. Over the rationals the
/// flag turns its tracer off, which costs more than it saves.
const PROBABILISTIC_FROM: u32 = 1 << 15;

pub(super) fn call(question: &Question, is_exact: bool, threads: u32) -> Result<Call, String> {
    let prime = question.prime.ok_or("msolve takes primes below 2^31")?;
    let wanted = match (question.task, question.order) {
        (Task::Roots, _) if prime == 0 => format!("-p {PRECISION}"),
        (Task::Roots, _) => return Err("over a prime field, msolve stops short of the solutions".into()),
        (Task::Eliminate(count), _) => format!("-g 2 -e {count}"),
        (_, Order::Grevlex) => "-g 2".into(),
        (_, Order::Elimination(count)) if prime > 0 => format!("-g 2 -e {count}"),
        (_, Order::Blocks([count, _])) if prime > 0 => format!("-g 2 -e {count}"),
        // Without all the normal forms of `-d 4` it may exchange variables, as on Eco-n, and is no faster.
        (_, Order::Lex) if prime > 0 => "-P 2 -d 4".into(),
        _ => return Err("msolve gives a whole basis in grevlex only, and over a prime field in elim:K or lex".into()),
    };
    if question.system.is_empty() || question.degree >= 1 << 16 {
        return Err("msolve takes neither the zero ideal nor a degree from 65536".into());
    }
    let algebra = if !is_exact && prime >= PROBABILISTIC_FROM { 44 } else { 2 };
    let mode = Mode { name: format!("{wanted} -l {algebra}"), is_probabilistic: algebra == 44 || prime == 0 };
    let arguments = format!("{} -t {threads} -f system.ms", mode.name);
    Ok(Call::new("system.ms", question.text(OutputFormat::Msolve)?, &arguments, mode))
}

/// The polynomials of a basis, without the comments above them, which after an elimination name another ring.
pub(super) fn list(printed: &str) -> &str {
    let list = printed.split_once('[').and_then(|(_, rest)| rest.rsplit_once(']'));
    list.map_or(printed, |(list, _)| if list.trim().is_empty() { "0" } else { list })
}

/// The second item of `[0, ITEM]:`, which says that the solutions are finitely many; `None` if there are none.
fn finitely_many(json: &str) -> Result<Option<Value>, Rejection> {
    let mut list: Vec<Value> = serde_json::from_str(json.trim().trim_end_matches(':'))
        .map_err(|error| Rejection::Failed(format!("its output is not in msolve's format: {error}")))?;
    match list.first().and_then(Value::as_i64) {
        Some(-1) => Ok(None),
        Some(0) => Ok(list.pop()),
        _ => Err(Rejection::Unsupported("msolve needs finitely many solutions for this".into())),
    }
}

/// In shape position, its parametrisation by the last variable `t` is the lex basis: `w(t)`, and `x + v(t)` for each
/// other variable.
pub(super) fn lex_basis(printed: &str, question: &Question) -> Result<String, Rejection> {
    let Some(found) = finitely_many(&printed.replace('\'', "\""))? else { return Ok("1".into()) };
    let variables = &question.variables;
    let (degree, names, polynomials) = (&found[2], &found[3], &found[5][1]);
    let (eliminant, denominator, numerators) = (&polynomials[0], &polynomials[1], &polynomials[2]);
    if *names != Value::from(&variables[..]) || eliminant[0] != *degree || *denominator != serde_json::json!([0, [1]]) {
        return Err(Rejection::Unsupported("msolve gives a lex basis only in shape position".into()));
    }
    let (last, others) = variables.split_last().expect("a ring has a variable");
    let terms = |polynomial: &Value| -> String {
        let coefficients = polynomial[1].as_array().into_iter().flatten();
        coefficients.enumerate().map(|(exponent, c)| format!("+{c}*{last}^{exponent}")).collect()
    };
    let others = others.iter().enumerate().map(|(index, x)| format!(",\n{x}{}", terms(&numerators[index][0])));
    Ok(format!("0{}", terms(eliminant)) + &others.collect::<String>())
}

/// Its boxes are JSON, but for the ends of the intervals, which are written like `-5 / 2^7`.
pub(super) fn solutions(printed: &str, question: &Question) -> Result<Solutions, Rejection> {
    let is_mark = |c: char| "[],:".contains(c);
    let (start, rest) = printed.split_at(printed.find(',').unwrap_or(printed.len()));
    let quote = |piece: &str| {
        let (number, mark) = piece.split_at(piece.find(is_mark).unwrap_or(piece.len()));
        if number.trim().is_empty() { mark.to_owned() } else { format!("\"{}\"{mark}", number.trim()) }
    };
    let json = start.to_owned() + &rest.split_inclusive(is_mark).map(quote).collect::<String>();
    let boxes = finitely_many(&json)?.map_or(Value::Array(Vec::new()), |found| found[1].clone());
    Solutions::from_json(&boxes, question.variables.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn question(prime: u32, task: Task) -> Question {
        Question::new(&format!("x,y\n{prime}\nx-y,\ny^2-2\n").parse().unwrap(), task)
    }

    #[test]
    fn it_is_probabilistic_wherever_that_is_faster() {
        let mode = |prime, is_exact| call(&question(prime, Task::Solve), is_exact, 1).unwrap().mode;
        for (prime, flag, is_probabilistic) in [(0, "-l 2", true), (32749, "-l 2", false), (32771, "-l 44", true)] {
            let mode = mode(prime, false);
            assert!(mode.name.ends_with(flag) && mode.is_probabilistic == is_probabilistic, "{prime}: {mode:?}");
        }
        assert!(mode(65521, true).name.ends_with("-l 2") && !mode(65521, true).is_probabilistic);
    }

    #[test]
    fn only_a_parametrisation_in_shape_position_is_a_lex_basis() {
        let printed = "[0, [7, 2, 2, ['x1', 'x2'], [0, 1], [1, [[2, [5, 0, 1]], [0, [1]], [[[1, [0, 6]]]]]]]]:\n";
        let basis = |printed: &str| lex_basis(printed, &question(7, Task::Solve));
        assert_eq!(basis(printed).unwrap(), "0+5*x2^0+0*x2^1+1*x2^2,\nx1+0*x2^0+6*x2^1");
        assert_eq!(basis("[-1]:\n").unwrap(), "1");
        let (swapped, multiple) = (printed.replace("'x1', 'x2'", "'x2', 'x1'"), printed.replace("7, 2, 2", "7, 2, 4"));
        for other in [&swapped, &multiple, "[1, 2, -1, []]:"] {
            assert!(matches!(basis(other), Err(Rejection::Unsupported(_))), "{other}");
        }
    }

    #[test]
    fn its_boxes_are_read() {
        let count = |printed| solutions(printed, &question(0, Task::Roots)).map(|solutions| solutions.len()).ok();
        assert_eq!(count("[0, [1,\n[[[-3 / 2^1, -3 / 2^1], [2, 2]], [[0, 0], [1, 1]]]\n]]:\n"), Some(2));
        assert_eq!(["[0, [1,\n[]\n]]:", "[-1]:", "[1, 2, -1, []]:"].map(count), [Some(0), Some(0), None]);
    }
}
