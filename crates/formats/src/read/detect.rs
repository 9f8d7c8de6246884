//! Tells a format by how its text starts. The suffix decides only whose error a malformed file gets.

use super::{InputFormat, lean, phcpack};
use crate::expression::{Scanner, Token};

pub(super) fn format(text: &str, hint: Option<InputFormat>) -> InputFormat {
    let start = Scanner::new(text, 0);
    if is_xml(text) {
        InputFormat::SymbolicData
    } else if phcpack::has_header(start) {
        InputFormat::Phcpack
    } else if starts_with_two_numbers(start, hint) {
        InputFormat::Mathicgb
    } else if has_msolve_header(start, hint) {
        InputFormat::Msolve
    } else if text.contains(lean::TURNSTILE) && text.lines().any(|line| line.trim_start().starts_with(lean::TURNSTILE))
    {
        InputFormat::Lean
    } else {
        InputFormat::Plain
    }
}

/// A plain list may also start with `<`, but has no closing tag.
fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with('<')
        && (["<?", "<!", "<INTPS", "<ModPS"].iter().any(|start| text.starts_with(start)) || text.contains("</"))
}

fn starts_with_two_numbers(mut scanner: Scanner, hint: Option<InputFormat>) -> bool {
    if scanner.digits().is_empty() {
        return false;
    }
    scanner.skip();
    let is_whole = !scanner.digits().is_empty() && scanner.word() == scanner.digits();
    is_whole && (!scanner.starts_line || hint == Some(InputFormat::Mathicgb))
}

/// Whether nothing but names comes before a line that holds a lone number. As a plain list, that would have a constant
/// among its generators, so it is a header even if it is a faulty one.
fn has_msolve_header(mut scanner: Scanner, hint: Option<InputFormat>) -> bool {
    let is_hinted = hint == Some(InputFormat::Msolve);
    let (mut names, mut has_comma) = (0, false);
    loop {
        if names > 0 && scanner.starts_line && is_lone_number(scanner, is_hinted) {
            return true;
        }
        match scanner.token {
            Token::Name => {
                scanner.name();
                names += 1;
                // The variables end here, and the characteristic is missing.
                let is_signed = has_comma && matches!(scanner.token, Token::Sign('+' | '-'));
                if (is_hinted || is_signed) && scanner.starts_line && scanner.token != Token::Sign(',') {
                    return true;
                }
            }
            Token::Sign(',' | ';') => has_comma = scanner.accept(',') || scanner.accept(';'),
            _ => return false,
        }
    }
}

/// Whether a number fills this line. With the suffix for a hint, a number that a polynomial goes on from counts too.
fn is_lone_number(mut scanner: Scanner, is_hinted: bool) -> bool {
    scanner.accept('-');
    if scanner.token != Token::Number {
        return false;
    }
    scanner.skip();
    while !scanner.starts_line && matches!(scanner.token, Token::Number | Token::Sign('^' | '-' | '+' | '.')) {
        scanner.skip();
    }
    is_hinted || scanner.starts_line || matches!(scanner.token, Token::End | Token::Sign(',' | ';'))
}
