//! Scripts of Macaulay2, Magma, Sage, SymPy, Mathematica and Maple.
//!
//! A script is read, not run. Each assignment binds a name to a value, or to the error that kept us from finding one.
//! That error is raised only if the system depends on the name, so what else a script does need not be understood.
//! A statement that may change a value in a way that we do not follow binds its name to an error too.
//!
//! ```text
//! source ▶ statements ▶ calls, assignments ▶ rings ▶ orders, variables ▶ values ▶ the expression parser      then: choice
//! ```

mod assignments;
mod calls;
mod choice;
mod language;
mod orders;
mod phrase;
mod rings;
mod source;
mod state;
mod statements;
mod values;
mod variables;

use super::draft::Built;
use crate::ReadOptions;
use crate::error::Result;
pub(super) use language::Language;
use phrase::Phrase;
use state::Script;

pub(super) fn read(language: Language, text: &str, options: &ReadOptions) -> Result<Built> {
    let read_code = |code: &str| {
        let mut script = Script::new(language, code.len());
        script.run(Phrase::whole(code, language.has_angle_brackets()))?;
        script.into_draft(code, options)?.build(code.len(), options)
    };
    let built = source::input(language, text).read(|input| source::code(language, input)?.read(read_code));
    built.map_err(|error| match language.name() {
        Some(name) => error.after(&format!("in this {name} script, ")),
        None => error,
    })
}
