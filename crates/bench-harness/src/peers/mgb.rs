//! mgb, the command of mathicgb.

use sigbasis::{InputFormat, OutputFormat, ReadOptions, System};

use super::call::{Call, Mode, Question};
use crate::answer::Rejection;
use crate::task::Task;

pub(super) fn call(question: &Question, threads: u32) -> Result<Call, String> {
    let prime = question.prime.filter(|&p| p > 0).ok_or("mgb takes primes below 2^31 only")?;
    if question.task == Task::Roots {
        return Err("mgb computes bases only".into());
    } else if question.degree >= 1 << 31 {
        return Err("mgb takes degrees below 2^31".into());
    }
    // Its F4 is ten times as fast as its default, geobuckets, but holds coefficients in 16 bits.
    let (name, reducer) = if prime < 1 << 16 { ("F4", 26) } else { ("geobuckets", 21) };
    let arguments = format!("gb system -reducer {reducer} -threadCount {threads} -outputResult");
    let mode = Mode { name: name.into(), is_probabilistic: false };
    let call = Call::new("system.ideal", question.text(OutputFormat::Mathicgb)?, &arguments, mode);
    Ok(Call { output: Some("system.gb"), ..call })
}

pub(super) fn basis(printed: &str, mut question: Question) -> Result<System, Rejection> {
    question.system = System::new(&question.system.ring(), []).expect("any ring has the empty system");
    let empty = question.text(OutputFormat::Mathicgb).expect("it took this ring before");
    // The ring, without the count of zero polynomials: mgb's output starts with its own count.
    let empty = String::from_utf8_lossy(&empty);
    let header = empty.trim_end().strip_suffix('0').expect("the count comes last");
    let options = ReadOptions::new().format(InputFormat::Mathicgb);
    System::parse_with(&format!("{header}{printed}"), &options).map_err(Rejection::unreadable)
}
