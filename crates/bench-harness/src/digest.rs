//! Short fingerprints for stored results. Their definitions are part of format version 1 and must not change.

use std::fmt::Write;

use sha2::{Digest, Sha256};
use sigbasis::System;

/// The first 128 bits of SHA-256. The prefix keeps a spreadsheet from taking it for a number.
fn finish(hash: Sha256) -> String {
    hash.finalize()[..16].iter().fold("sha256:".into(), |text, byte| text + &format!("{byte:02x}"))
}

pub(crate) fn of_bytes(bytes: impl AsRef<[u8]>) -> String {
    finish(Sha256::new_with_prefix(bytes))
}

/// Hashes a line for each polynomial: each term as `coefficient,exponent,...,exponent;`, descending.
pub(crate) fn of_polynomials(system: &System) -> String {
    let (mut hash, mut digits) = (Sha256::new(), itoa::Buffer::new());
    for polynomial in system.polynomials() {
        let mut line = String::new();
        for (coefficient, exponents) in polynomial.terms() {
            write!(line, "{coefficient}").expect("writing into a string");
            for exponent in exponents {
                line.push(',');
                line.push_str(digits.format(exponent));
            }
            line.push(';');
        }
        hash.update(line + "\n");
    }
    finish(hash)
}
