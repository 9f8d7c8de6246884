//! A file for each subcommand.

pub(crate) mod bench;
pub(crate) mod cases;
pub(crate) mod compare;
pub(crate) mod completions;
pub(crate) mod components;
pub(crate) mod eliminate;
pub(crate) mod factor;
pub(crate) mod generate;
pub(crate) mod info;
pub(crate) mod intersect;
pub(crate) mod man;
pub(crate) mod prove;
pub(crate) mod quotient;
pub(crate) mod radical;
pub(crate) mod reduce;
pub(crate) mod report;
pub(crate) mod roots;
pub(crate) mod saturate;
pub(crate) mod singular_locus;
pub(crate) mod solve;
pub(crate) mod syzygies;
pub(crate) mod verify;
