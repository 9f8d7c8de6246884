//! Text to polynomial systems and back, with located errors, and the benchmark families.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod coefficients;
mod error;
mod expression;
mod family;
mod format;
mod letters;
pub mod limits;
mod printer;
mod read;
mod reading;
mod ring;
mod source;
mod text;
mod write;

pub use coefficients::{Coefficients, without_signs};
pub use error::{ReadError, ReadErrorKind, ReadWarning};
pub use expression::{Factor, check_product};
pub use family::Family;
pub use format::InputFormat;
pub use read::{check_variables, parse, parse_bytes, parse_characteristic, parse_polynomials, read_text};
pub use reading::{Goal, Reading, Remarks};
pub use ring::{Operation, ReadOptions};
pub use source::{load, read_file, read_source, read_stream};
pub use text::decode;
pub use write::proof::{Identity, ProofFormat, write_proof};
pub use write::{OutputFormat, polynomial_texts, relation_texts, to_text, write, write_polynomial};
