//! An entry of a suite's `algorithms`: one of ours, a peer, or the user's own program.

use std::path::{Path, PathBuf};

use sigbasis::{Algorithm, GeneratorOrder, Reducer, Reduction};
use strum::VariantArray;

use super::file::Variant;
use super::names::{self, one_of};
use crate::error::{Result, invalid};
use crate::peers::Peer;
use crate::results::COMMAND;

const OPTIONS: [&str; 7] =
    ["reduction", "reducer", "tail-reduction", "generator-order", "threads", "probabilistic", "certify"];
const PLACEHOLDERS: [&str; 7] =
    ["{input}", "{stats}", "{characteristic}", "{order}", "{task}", "{polynomial}", "{threads}"];

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Contestant {
    pub name: String,
    pub threads: u32,
    pub program: Program,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Program {
    Ours(Ours),
    Peer(Peer),
    /// The program and its arguments, run in the suite's folder.
    Command {
        words: Vec<String>,
        directory: PathBuf,
    },
}

/// The values of `sigbasis solve`'s options.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Ours {
    pub algorithm: &'static str,
    pub reduction: Option<&'static str>,
    pub reducer: Option<&'static str>,
    pub tail_reduction: Option<&'static str>,
    pub generator_order: &'static str,
    pub is_probabilistic: bool,
    pub certifies: bool,
}

/// What an entry takes from its suite.
pub(super) struct Defaults<'a> {
    pub directory: &'a Path,
    pub threads: u32,
    pub generator_order: Option<&'a str>,
}

impl Variant {
    fn options(&mut self) -> [&mut Option<String>; 7] {
        [
            &mut self.reduction,
            &mut self.reducer,
            &mut self.tail_reduction,
            &mut self.generator_order,
            &mut self.threads,
            &mut self.probabilistic,
            &mut self.certify,
        ]
    }

    /// The entry as one would write it in a single string.
    fn spelling(&mut self) -> String {
        let start = self.algorithm.clone().unwrap_or_default();
        OPTIONS.iter().zip(self.options()).fold(start, |text, (&option, value)| match value {
            Some(value) if option == "reduction" => format!("{text}:{value}"),
            Some(value) => format!("{text}:{option}={value}"),
            None => text,
        })
    }

    /// Moves the options in `ssg:term:reducer=oldest` to their fields, and returns the algorithm or the peer.
    fn take_algorithm(&mut self) -> Result<&'static str> {
        let text = self.algorithm.take().ok_or_else(|| invalid!("an entry needs `algorithm` or `command`"))?;
        let known: Vec<_> =
            Algorithm::ALL.iter().map(|a| a.name()).chain(Peer::VARIANTS.iter().map(Into::into)).collect();
        let starts = |name: &&str| text.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with(':'));
        let Some(name) = known.iter().copied().filter(starts).max_by_key(|name| name.len()) else {
            let is_option = |part: &str| part.contains('=') || part.parse::<Reduction>().is_ok();
            let parts: Vec<_> = text.split(':').take_while(|part| !is_option(part)).collect();
            return Err(names::unknown("algorithm", &parts.join(":"), &known));
        };
        for part in text[name.len()..].split(':').skip(1) {
            if name.parse::<Peer>().is_ok() && !part.contains('=') {
                return Err(names::unknown("algorithm", &text, &known));
            }
            let (option, value) = part.split_once('=').unwrap_or(("reduction", part));
            let option = one_of("option", &option.replace('_', "-"), OPTIONS)?;
            let (_, field) =
                OPTIONS.iter().zip(self.options()).find(|(name, _)| **name == option).expect("one of them");
            if field.replace(value.into()).is_some() {
                return Err(invalid!("`{text}` sets {option} twice"));
            }
        }
        Ok(name)
    }
}

impl Contestant {
    pub(super) fn new(mut variant: Variant, defaults: &Defaults) -> Result<Self> {
        let name = match variant.name.take() {
            None if variant.command.is_some() => return Err(invalid!("an entry with `command` needs a `name`")),
            None => variant.spelling(),
            Some(name) => name,
        };
        let program = match variant.command.take() {
            Some(_) if variant.algorithm.is_some() => {
                return Err(invalid!("`{name}` has both `algorithm` and `command`"));
            }
            Some(words) => Program::Command { words: checked_command(words)?, directory: defaults.directory.into() },
            None => {
                let algorithm = variant.take_algorithm()?;
                match algorithm.parse() {
                    Ok(peer) => Program::Peer(peer),
                    Err(_) => Program::Ours(Ours::take(algorithm, &mut variant, defaults)?),
                }
            }
        };
        names::check(&name)?;
        let threads = variant.threads.take().map_or(Ok(defaults.threads), |text| text.parse());
        let threads =
            threads.ok().filter(|&count| count > 0).ok_or_else(|| invalid!("threads must be a whole number from 1"))?;
        if let Some((option, _)) = OPTIONS.iter().zip(variant.options()).find(|(_, value)| value.is_some()) {
            return Err(invalid!("`{name}` is another program, so it has no option {option}"));
        }
        Ok(Self { name, threads, program })
    }

    /// For the column `method`.
    pub(crate) fn method(&self) -> String {
        match &self.program {
            Program::Ours(ours) => {
                let options = [
                    ("reducer", ours.reducer),
                    ("tail-reduction", ours.tail_reduction),
                    ("probabilistic", ours.is_probabilistic.then_some("on")),
                    ("certify", ours.certifies.then_some("on")),
                ];
                let set = options.into_iter().filter_map(|(option, value)| Some(format!(":{option}={}", value?)));
                ours.algorithm.to_owned() + &set.collect::<String>()
            }
            Program::Peer(peer) => peer.to_string(),
            Program::Command { .. } => COMMAND.into(),
        }
    }

    /// All that decides what is run, in a form that does not depend on where the suite lies.
    pub(super) fn definition(&self) -> serde_json::Value {
        let details = match &self.program {
            Program::Ours(ours) => vec![ours.reduction.unwrap_or_default(), ours.generator_order],
            Program::Peer(_) => Vec::new(),
            Program::Command { words, .. } => words.iter().map(String::as_str).collect(),
        };
        serde_json::json!([self.name, self.threads, self.method(), details])
    }
}

impl Ours {
    /// A run whose answer is a proof.
    pub(crate) fn proving(algorithm: &'static str, reduction: Option<&'static str>) -> Self {
        let generator_order = "auto";
        Self {
            algorithm,
            reduction,
            reducer: None,
            tail_reduction: None,
            generator_order,
            is_probabilistic: false,
            certifies: true,
        }
    }

    fn take(algorithm: &'static str, variant: &mut Variant, defaults: &Defaults) -> Result<Self> {
        fn take(
            kind: &str,
            field: &mut Option<String>,
            known: impl IntoIterator<Item = &'static str>,
        ) -> Result<Option<&'static str>> {
            field.take().map(|name| one_of(kind, &name, known)).transpose()
        }
        // The same order for all is the fair default, but choosing one is part of what `auto` is.
        let usual_order = defaults.generator_order.unwrap_or(if algorithm == "auto" { "auto" } else { "given" });
        let order = variant.generator_order.take().unwrap_or(usual_order.into());
        let switch = |kind, field: &mut Option<String>| -> Result<Option<bool>> {
            Ok(take(kind, field, ["on", "off", "true", "false"])?.map(|word| matches!(word, "on" | "true")))
        };
        let tail = switch("tail reduction", &mut variant.tail_reduction)?;
        Ok(Self {
            algorithm,
            reduction: take("reduction", &mut variant.reduction, Reduction::ALL.iter().map(|r| r.name()))?,
            reducer: take("reducer", &mut variant.reducer, Reducer::ALL.iter().map(|r| r.name()))?,
            tail_reduction: tail.map(|is_on| if is_on { "on" } else { "off" }),
            is_probabilistic: switch("value of probabilistic", &mut variant.probabilistic)? == Some(true),
            certifies: switch("value of certify", &mut variant.certify)? == Some(true),
            generator_order: one_of("generator order", &order, GeneratorOrder::ALL.iter().map(|o| o.name()))?,
        })
    }
}

fn checked_command(words: Vec<String>) -> Result<Vec<String>> {
    if words.first().is_none_or(String::is_empty) {
        return Err(invalid!("`command` names no program"));
    }
    // Other braces may be the program's own, as in an awk script.
    let is_near =
        |word: &str| PLACEHOLDERS.iter().any(|known| strsim::damerau_levenshtein(&word.to_lowercase(), known) <= 2);
    let is_misspelt = |word: &&String| {
        word.starts_with('{') && word.ends_with('}') && !PLACEHOLDERS.iter().any(|p| word.contains(p)) && is_near(word)
    };
    match words.iter().find(is_misspelt) {
        Some(word) => Err(names::unknown("placeholder", word, &PLACEHOLDERS)),
        None => Ok(words),
    }
}
