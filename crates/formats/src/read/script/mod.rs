//! Scripts of Singular, Macaulay2, Magma, Sage, SymPy, Mathematica, Maple and Julia.
//!
//! A language is a table of the signs and the words that we understand in it, among them those that cannot matter,
//! such as printing. One parser and one evaluator read every table, and refuse by name whatever is not in it.
//!
//! ```text
//! source ▶ syntax ▶ statements ▶ operators, functions ▶ rings, orders      then: choice
//! ```
//!
//! To read another language, add a table to `tables`, and its marks to `read::languages`. To read another function,
//! give its word a `Meaning`. What a script asks to have computed is a `Request`.

mod assumptions;
mod calculus;
mod choice;
mod fields;
mod functions;
mod language;
mod loops;
mod operations;
mod operators;
mod orders;
mod rings;
mod source;
mod state;
mod statements;
mod syntax;
mod tables;
mod value;
mod variables;

use crate::InputFormat;
use crate::error::Result;
use crate::expression::{Dialect, Names, Parser};
use crate::{ReadOptions, Reading};
use language::Vocabulary;
use state::Script;

/// Reads a script. One in the format `Plain` has definitions and calls that belong to no one language.
pub(super) fn read(format: InputFormat, text: &str, options: &ReadOptions) -> Result<Reading> {
    let language = tables::of(format, text);
    let read_code = |code: &str| {
        let parser = Parser::new(Names::open(), Dialect::Wrapped);
        let mut script = Script { language: Vocabulary::of(language), code, parser, ..Script::default() };
        script.run()?;
        script.into_draft(options)?.build(code.len(), options)
    };
    let reading = source::input(language, text).read(|input| source::code(language, input)?.read(read_code));
    reading.map_err(|error| match language.name {
        "" => error,
        name => error.after(&format!("in this {name} script, ")),
    })
}
