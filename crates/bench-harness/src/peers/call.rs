//! What all peers share: the question that one is asked, and the call that asks it.

use sigbasis::{Order, OutputFormat, System};

use crate::answer::renamed_for;
use crate::task::Task;

/// An interpreter copies a sum at each `+`, so no sum that it is given has more terms than this.
const LONGEST_SUM: usize = 32;

pub(super) struct Question {
    /// With names that every peer accepts, and for a basis without the zero generators that crash `sba`.
    pub system: System,
    pub variables: Vec<String>,
    pub task: Task,
    pub order: Order,
    /// The characteristic, if it is below 2^31.
    pub prime: Option<u32>,
    pub degree: u64,
}

impl Question {
    pub(super) fn new(system: &System, task: Task) -> Self {
        let ring = system.ring();
        let numbered = |(letter, names): (char, &[String])| {
            Vec::from_iter((1..=names.len()).map(|index| format!("{letter}{index}")))
        };
        let names = [('x', ring.variables()), ('w', ring.algebraic_numbers()), ('a', ring.parameters())].map(numbered);
        Self {
            system: renamed_for(task, system, &names.concat()),
            variables: names[0].clone(),
            task,
            order: ring.order(),
            prime: u32::try_from(ring.characteristic()).ok().filter(|&p| p < 1 << 31),
            degree: system.polynomials().filter_map(|f| f.degree()).max().unwrap_or(0),
        }
    }

    pub(super) fn is_over_the_rationals(&self) -> bool {
        self.prime == Some(0)
    }

    /// The sizes of the blocks that the order compares in turn.
    pub(super) fn blocks(&self) -> Vec<usize> {
        let variables = self.variables.len();
        let sizes = match self.order {
            Order::Lex => vec![1; variables],
            Order::Elimination(count) => vec![count.min(variables), variables.saturating_sub(count)],
            Order::Blocks(sizes) => sizes.iter().map(|&size| size as usize).collect(),
            _ => vec![variables],
        };
        sizes.into_iter().filter(|&size| size > 0).collect()
    }

    pub(super) fn text(&self, format: OutputFormat) -> Result<Vec<u8>, String> {
        let mut bytes = Vec::new();
        self.system.write(format, &mut bytes).map(|()| bytes).map_err(|error| error.to_string())
    }

    /// The generators with commas between them, for an interpreter.
    pub(super) fn generators(&self) -> String {
        Vec::from_iter(self.system.polynomials().map(|f| nested(&f.to_string()))).join(",\n")
    }
}

/// An expanded polynomial as sums of short sums.
fn nested(sum: &str) -> String {
    let signed = sum.replace('-', "+-");
    let mut parts: Vec<_> = signed.split('+').filter(|term| !term.is_empty()).map(String::from).collect();
    while parts.len() > LONGEST_SUM {
        parts = parts.chunks(LONGEST_SUM).map(|terms| format!("({})", terms.join("+"))).collect();
    }
    parts.join("+").replace("+-", "-")
}

/// How a program went about a task.
#[derive(Debug, Clone)]
pub(crate) struct Mode {
    pub name: String,
    /// Its answer may be wrong by bad luck.
    pub is_probabilistic: bool,
}

/// One call of a peer, in a folder of its own.
pub(crate) struct Call {
    pub file: &'static str,
    pub content: Vec<u8>,
    pub arguments: Vec<String>,
    /// Where the answer goes, if not to standard output.
    pub output: Option<&'static str>,
    /// Where it stores its [`OwnTiming`](crate::launch::OwnTiming), if the whole process takes more than the peer does.
    pub timing: Option<&'static str>,
    pub mode: Mode,
    /// The content to try instead, if the peer's exponents overflow.
    pub wider: Option<Vec<u8>>,
}

impl Call {
    pub(super) fn new(file: &'static str, content: impl Into<Vec<u8>>, arguments: &str, mode: Mode) -> Self {
        let arguments = arguments.split_whitespace().map(Into::into).collect();
        Self { file, content: content.into(), arguments, output: None, timing: None, mode, wider: None }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_nested_sum_is_the_same_polynomial() {
        let read = |text: &str| System::parse(text).unwrap();
        let sum: String = (1..1100).map(|k| format!("{:+}/7*x^{k}", if k % 3 == 0 { k } else { -k })).collect();
        assert!(nested(&sum).starts_with("((-1/7*x^1-2/7"));
        assert_eq!(read(&nested(&sum)), read(&sum));
    }
}
