//! Which reader gets a text.
//!
//! A text is first read in the format that its start tells. Only if that fails is it searched for the marks of a
//! language, or rid of what a terminal or a forum put around it. So those steps cost an ordinary file nothing, and
//! cannot change its meaning.

use super::languages::language;
use super::{detect, latex, lean, mathicgb, msolve, phcpack, plain, printed, prompts, script, symbolic_data};
use crate::InputFormat::{self, *};
use crate::error::{ReadErrorKind::Limit, Result};
use crate::expression::Scanner;
use crate::{ReadOptions, Reading};

pub(super) fn read(text: &str, hint: Option<InputFormat>, options: &ReadOptions) -> Result<Reading> {
    let format_of = |text: &str| options.format.unwrap_or_else(|| detect::format(text, hint));
    let format = format_of(text);
    let error = match read_in(format, text, options) {
        Err(error) if error.kind() != Limit && matches!(format, Plain | Msolve | Mathicgb | Phcpack | SymbolicData) => {
            error
        }
        read => return read,
    };
    let bare = prompts::input(text, |_, unprompted| unprompted.len());
    match (format_of(&bare.text) == Plain).then(|| language(text, hint)).transpose()?.flatten() {
        Some(format) if format != Plain && options.format.is_none() => read_in(format, text, options),
        Some(_) => script::read(Plain, text, options),
        None if bare.text != text => bare.read(|text| read_in(format_of(text), text, options)),
        None => Err(error),
    }
}

fn read_in(format: InputFormat, text: &str, options: &ReadOptions) -> Result<Reading> {
    let draft = match format {
        Msolve => msolve::read(text, options),
        Plain if printed::is_printed(&Scanner::new(text, 0)) => printed::read(text, options),
        Plain => plain::read(text, options),
        Mathicgb => mathicgb::read(text),
        Phcpack => phcpack::read(text, options),
        SymbolicData => return symbolic_data::read(text, options),
        Latex => return latex::read(text, options),
        Lean => return lean::read(text, options),
        _ => return script::read(format, text, options),
    };
    draft?.build(text.len(), options)
}
