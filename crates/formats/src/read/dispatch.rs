//! Which reader gets a text.
//!
//! A text is first read in the format that its start tells. Only if that fails is it searched for the marks of a
//! language, or rid of what a page or a terminal put around it. So those steps cost an ordinary file nothing, and
//! cannot change its meaning.

use super::draft::{Built, Draft};
use super::languages::{Written, language};
use super::script::{self, Language};
use super::singular::printed;
use super::{InputFormat, detect, latex, mathicgb, msolve, phcpack, plain, prompts, prose, singular, symbolic_data};
use crate::ReadOptions;
use crate::error::{ReadErrorKind::Limit, Result};
use crate::expression::Scanner;

pub(super) fn read(text: &str, hint: Option<InputFormat>, options: &ReadOptions) -> Result<Built> {
    let format_of = |text: &str| options.format.unwrap_or_else(|| detect::format(text, hint));
    let format = format_of(text);
    let Some(first) = draft(format, text, options) else { return read_language(format, text, options) };
    let error = match first {
        Ok(draft) => return draft.build(text.len(), options),
        Err(error) if error.kind() == Limit => return Err(error),
        Err(error) => error,
    };
    let bare = prompts::input(text, |_, unprompted| unprompted.len());
    let bare_format = format_of(&bare.text);
    let may_be_script = match bare_format {
        InputFormat::Singular => options.format.is_none() && !detect::assigns_ring(&bare.text),
        other => other == InputFormat::Plain,
    };
    if may_be_script {
        match language(text, hint)? {
            Some(Written::In(format)) if options.format.is_none() => return read_in(format, text, options),
            // What could be a number with a comma is one in a list of definitions too.
            Some(_) if error.message().starts_with("this comma") => return Err(error),
            Some(_) => return script::read(Language::Common, text, options),
            None => {}
        }
    }
    let read_again = |text: &str| read_in(bare_format, text, options);
    match bare_format {
        InputFormat::Plain => bare.read(|text| prose::without_prose(text).read(read_again)),
        _ if bare.text != text => bare.read(read_again),
        _ => Err(error),
    }
}

/// The draft of a text in a format that is read as it stands; nothing for a language, whose text is rewritten first.
fn draft(format: InputFormat, text: &str, options: &ReadOptions) -> Option<Result<Draft>> {
    Some(match format {
        InputFormat::Msolve => msolve::read(text),
        InputFormat::Plain if printed::is_printed(&Scanner::new(text, 0)) => printed::read(text, options),
        InputFormat::Plain => plain::read(text, options),
        InputFormat::Singular => singular::read(text),
        InputFormat::SymbolicData => symbolic_data::read(text),
        InputFormat::Mathicgb => mathicgb::read(text),
        InputFormat::Phcpack => phcpack::read(text, options),
        _ => return None,
    })
}

fn read_in(format: InputFormat, text: &str, options: &ReadOptions) -> Result<Built> {
    match draft(format, text, options) {
        Some(draft) => draft?.build(text.len(), options),
        None => read_language(format, text, options),
    }
}

fn read_language(format: InputFormat, text: &str, options: &ReadOptions) -> Result<Built> {
    let language = match format {
        InputFormat::Latex => return latex::read(text, options),
        InputFormat::Macaulay2 => Language::Macaulay2,
        InputFormat::Magma => Language::Magma,
        InputFormat::Sage => Language::Sage,
        InputFormat::SymPy => Language::SymPy,
        InputFormat::Mathematica => Language::Mathematica,
        InputFormat::Maple => Language::Maple,
        _ => Language::Common,
    };
    script::read(language, text, options)
}
