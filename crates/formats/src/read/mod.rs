//! Text to a system. Each format finds the ring and the generators; the expressions are common to all.

mod blocks;
mod detect;
mod dispatch;
mod draft;
mod labels;
mod languages;
mod latex;
mod lean;
mod list;
mod mathicgb;
mod msolve;
mod names;
mod phcpack;
mod plain;
mod printed;
mod prompts;
mod rewritten;
mod script;
mod symbolic_data;

use num_bigint::BigUint;
use sigbasis_poly::System;

use crate::error::{ReadErrorKind::*, Result};
use crate::expression::{Dialect, Names, Parser, Scanner, Token};
use crate::reading::relocated;
use crate::ring::Declared;
use crate::text::{decode, normalised};
use crate::{InputFormat, ReadError, ReadOptions, Reading, limits};
use draft::Draft;

pub(crate) use blocks::block_matrix;

pub(crate) use mathicgb::{LETTERS as MATHICGB_LETTERS, order_text as mathicgb_order};

/// The system of [`read_text`] alone.
pub fn parse(text: &str, options: &ReadOptions) -> Result<System, ReadError> {
    Ok(read_text(text, options)?.system)
}

/// The system in a text of any format.
pub fn read_text(text: &str, options: &ReadOptions) -> Result<Reading, ReadError> {
    check_size(text.len() as u64)?;
    parse_decoded(&normalised(text), None, options)
}

/// The system in the bytes of a file of any format.
pub fn parse_bytes(bytes: &[u8], options: &ReadOptions) -> Result<System, ReadError> {
    Ok(read_bytes(bytes, None, options)?.system)
}

pub(crate) fn read_bytes(bytes: &[u8], hint: Option<InputFormat>, options: &ReadOptions) -> Result<Reading> {
    check_size(bytes.len() as u64)?;
    parse_decoded(&decode(bytes), hint, options)
}

/// One polynomial or equation from each text, in the ring of `like`. The monoid may be packed otherwise.
pub fn parse_polynomials(texts: &[impl AsRef<str>], like: &System) -> Result<System, ReadError> {
    let texts: Vec<_> = texts.iter().map(|text| normalised(text.as_ref())).collect();
    let joined = texts.join("\n");
    let read = || {
        check_size(joined.len() as u64)?;
        let mut parser =
            Parser::new(Names::from_list(&[like.unknowns(), like.adjoined_names()].concat())?, Dialect::Wrapped);
        let mut start = 0;
        for text in &texts {
            parser.sole_polynomial(Scanner::of_polynomial(&joined[..start + text.len()], start))?;
            start += text.len() + 1;
        }
        Draft::of_all(Declared::default(), parser).build(joined.len(), &ReadOptions::default().defaults_from(like))
    };
    read().map(|reading| reading.system).map_err(|error| error.located(&joined))
}

/// The value of a constant expression such as `2^61-1` or `0xfff1`. It is not yet known to be 0 or a prime.
pub fn parse_characteristic(text: &str) -> Result<BigUint, ReadError> {
    let value = Parser::integer(&normalised(text))?.and_then(|value| value.to_biguint());
    let bits = limits::CHARACTERISTIC_BITS;
    value.ok_or_else(|| {
        Invalid.because(format!("expected 0 or a prime of up to {bits} bits, such as 65521, 0xfff1 or 2^61-1"))
    })
}

/// Checks that these names are distinct, and that each would be read back as itself.
pub fn check_variables(variables: &[String]) -> Result<(), ReadError> {
    Names::from_list(variables).map(drop)
}

pub(crate) fn check_size(bytes: u64) -> Result<()> {
    if bytes > limits::FILE_BYTES {
        return Err(Limit.because(format!("the input is past the size limit of {} GiB", limits::FILE_BYTES >> 30)));
    }
    Ok(())
}

fn parse_decoded(text: &str, hint: Option<InputFormat>, options: &ReadOptions) -> Result<Reading> {
    if Scanner::new(text, 0).token == Token::End {
        return Err(Invalid.because("the input is empty: expected a system of polynomials"));
    }
    let mut reading = relocated(dispatch::read(text, hint, &options.with_all_names()?), |error| error.located(text))?;
    reading.remarks.warnings.sort_by_key(|warning| (warning.line(), warning.column()));
    match reading.remarks.warnings.first() {
        Some(warning) if options.is_strict => Err(warning.0.clone()),
        _ => Ok(reading),
    }
}
