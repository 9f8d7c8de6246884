//! A system, with what its reader has to say of the text.

use std::collections::BTreeMap;

use sigbasis_poly::System;

use crate::error::{ReadError, ReadWarning, Result};

/// The result of reading.
#[derive(Clone, Debug)]
pub struct Reading {
    /// What was read.
    pub system: System,
    /// What a user should know of how it was read.
    pub remarks: Remarks,
}

/// What a user should know of how a text was read.
#[derive(Clone, Debug, Default)]
pub struct Remarks {
    /// In the sequence of the text.
    pub warnings: Vec<ReadWarning>,
    /// Whether neither the text nor the options name the variables.
    pub has_inferred_variables: bool,
    /// Whether it has numbers such as `0.25`, which may have been rounded.
    pub has_decimals: bool,
    /// The variables that a script eliminates.
    pub eliminated: Vec<String>,
    /// Whether a script asks for a primary decomposition.
    pub asks_for_primary_components: bool,
    /// The rest of a goal of Lean, whose hypotheses the system has.
    pub goal: Option<Goal>,
}

/// What a proof of a goal of Lean has to know of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Goal {
    /// An equation in the system's variables, or none for `False`.
    pub conclusion: Option<String>,
    /// The hypothesis that each polynomial comes from.
    pub equations: Vec<String>,
    /// Likewise for each condition.
    pub conditions: Vec<String>,
    /// The type of the variables.
    pub kind: String,
    /// Whether that has no fractions.
    pub is_over_integers: bool,
    /// For each variable, its name in Lean.
    pub spellings: BTreeMap<String, String>,
}

/// The result of reading a text, with this change to the place of its error or of each warning.
pub(crate) fn relocated(read: Result<Reading>, change: impl Fn(ReadError) -> ReadError) -> Result<Reading> {
    let mut reading = read.map_err(&change)?;
    reading.remarks.warnings.iter_mut().for_each(|warning| warning.0 = change(warning.0.clone()));
    Ok(reading)
}

impl From<System> for Reading {
    fn from(system: System) -> Self {
        Self { system, remarks: Remarks::default() }
    }
}
