//! Equations in LaTeX. They are translated into cells of plain text, which are put together as a plain list.

mod cells;
mod cursor;
mod document;
mod translator;

use super::{names, plain};
use crate::error::Result;
use crate::expression::Names;
use crate::{ReadOptions, Reading};
use cursor::Cursor;
use translator::Translator;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Reading> {
    let (cursor, given) = (Cursor { text, at: 0 }, options.given_variables().unwrap_or_default());
    let mut translator = Translator { cursor, given, has_ideal: text.contains("\\langle"), ..Translator::default() };
    translator.document()?;
    let Translator { cells, mut declared, warnings, .. } = translator;
    let names = Names::given(declared.variables.take().as_deref().or(options.given_variables()))?;
    let mut reading = cells.joined()?.read(|list| {
        let (draft, _) = plain::read_list(list, declared, names)?;
        // Letters side by side are already apart.
        if draft.is_inferred {
            names::refuse_spellings(list, &draft.parser.names)?;
        }
        draft.build(text.len(), options)
    })?;
    reading.remarks.warnings = warnings;
    Ok(reading)
}
