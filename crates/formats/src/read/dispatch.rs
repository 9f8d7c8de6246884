//! Which reader gets a text.
//!
//! A text is first read in the format that its start tells. Only if that fails is it searched for the marks of a
//! language, or rid of what a terminal or a forum put around it. So those steps cost an ordinary file nothing, and
//! cannot change its meaning.

use super::InputFormat::{self, *};
use super::draft::{Built, Draft};
use super::languages::language;
use super::{detect, latex, mathicgb, msolve, phcpack, plain, printed, prompts, script, symbolic_data};
use crate::ReadOptions;
use crate::error::{ReadErrorKind::Limit, Result};
use crate::expression::Scanner;

pub(super) fn read(text: &str, hint: Option<InputFormat>, options: &ReadOptions) -> Result<Built> {
    let format_of = |text: &str| options.format.unwrap_or_else(|| detect::format(text, hint));
    let format = format_of(text);
    let error = match draft(format, text, options) {
        None => return read_in(format, text, options),
        Some(Ok(draft)) => return draft.build(text.len(), options),
        Some(Err(error)) if error.kind() == Limit => return Err(error),
        Some(Err(error)) => error,
    };
    let bare = prompts::input(text, |_, unprompted| unprompted.len());
    match (format_of(&bare.text) == Plain).then(|| language(text, hint)).transpose()?.flatten() {
        Some(format) if format != Plain && options.format.is_none() => read_in(format, text, options),
        Some(_) => script::read(Plain, text, options),
        None if bare.text != text => bare.read(|text| read_in(format_of(text), text, options)),
        None => Err(error),
    }
}

/// The draft of a text in a format that is read as it stands; nothing for a language, whose text is rewritten first.
fn draft(format: InputFormat, text: &str, options: &ReadOptions) -> Option<Result<Draft>> {
    Some(match format {
        Msolve => msolve::read(text),
        Plain if printed::is_printed(&Scanner::new(text, 0)) => printed::read(text, options),
        Plain => plain::read(text, options),
        SymbolicData => symbolic_data::read(text),
        Mathicgb => mathicgb::read(text),
        Phcpack => phcpack::read(text, options),
        _ => return None,
    })
}

fn read_in(format: InputFormat, text: &str, options: &ReadOptions) -> Result<Built> {
    match draft(format, text, options) {
        Some(draft) => draft?.build(text.len(), options),
        None if format == Latex => latex::read(text, options),
        None => script::read(format, text, options),
    }
}
