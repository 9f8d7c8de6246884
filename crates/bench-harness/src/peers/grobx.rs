//! grobx, through its Python module.
//!
//! Python's start is no part of grobx, so the script times itself.

use sigbasis::{Order, OutputFormat};

use super::call::{Call, Mode, Question};
use super::msolve;
use crate::answer::Rejection;
use crate::task::Task;

pub(super) const PRINT_VERSION: [&str; 2] = ["-c", "import grobx; print(grobx.__version__)"];

pub(super) fn call(question: &Question, threads: u32) -> Result<Call, String> {
    if question.task == Task::Roots {
        return Err("grobx computes bases only".into());
    } else if question.system.ring().characteristic().bits() > 64 {
        return Err("grobx takes primes below 2^64".into());
    }
    let order = match (question.order, &question.blocks()[..]) {
        (Order::Lex, _) => "lex".into(),
        (Order::Grevlex | Order::Elimination(_) | Order::Blocks(_), [_]) => "grevlex".into(),
        (Order::Elimination(_) | Order::Blocks(_), [sizes @ .., _]) => {
            format!("block:{}", Vec::from_iter(sizes.iter().map(usize::to_string)).join(","))
        }
        _ => return Err("grobx is asked for a basis in grevlex, lex and block orders only".into()),
    };
    let (file, timing) = ("system.ms", "timing.json");
    let arguments = ["-c", include_str!("call_grobx.py"), file, &order, &threads.to_string(), timing];
    // It rules rows zero by random combinations, in every field.
    let mode = Mode { name: order.split(':').take(1).collect(), is_probabilistic: true };
    let call = Call::new(file, question.text(OutputFormat::Msolve)?, "", mode);
    Ok(Call { arguments: arguments.map(Into::into).into(), timing: Some(timing), ..call })
}

/// The script prints an error's message in place of the basis.
pub(super) fn basis(printed: &str) -> Result<&str, Rejection> {
    match printed {
        _ if printed.starts_with('[') => Ok(msolve::list(printed)),
        _ if printed.starts_with("Overflow:") => Err(Rejection::Unsupported("grobx's degrees overflow".into())),
        _ => Err(Rejection::Failed(printed.into())),
    }
}
