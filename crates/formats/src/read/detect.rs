//! Tells a format by how its text starts. The suffix decides only whose error a malformed file gets.

use super::{InputFormat, phcpack};
use crate::expression::{Scanner, Token};

pub(super) fn format(text: &str, hint: Option<InputFormat>) -> InputFormat {
    let start = Scanner::new(text, 0);
    if is_xml(text) {
        InputFormat::SymbolicData
    } else if declares_ring(start) {
        InputFormat::Singular
    } else if phcpack::has_header(start) {
        InputFormat::Phcpack
    } else if starts_with_two_numbers(start, hint) {
        InputFormat::Mathicgb
    } else if has_msolve_header(start, hint) {
        InputFormat::Msolve
    } else if hint == Some(InputFormat::Singular) && matches!(start.word(), "ideal" | "poly") {
        InputFormat::Singular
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

/// Whether a statement starts with `ring` and a name.
fn declares_ring(mut scanner: Scanner) -> bool {
    if !scanner.text.contains("ring") {
        return false;
    }
    while scanner.token != Token::End {
        if scanner.accept_word("ring") && scanner.token == Token::Name {
            return true;
        }
        super::singular::skip_statement(&mut scanner);
    }
    false
}

/// Whether a statement starts as Singular's `ring r =` does, or the first with `ring`. In Macaulay2, `ring I` only asks for one.
pub(super) fn assigns_ring(text: &str) -> bool {
    let mut scanner = Scanner::new(text, 0);
    let is_first = scanner.word() == "ring";
    while scanner.token != Token::End {
        if scanner.accept_word("ring") && scanner.token == Token::Name {
            scanner.name();
            if is_first || scanner.token == Token::Sign('=') {
                return true;
            }
        }
        super::singular::skip_statement(&mut scanner);
    }
    false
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
    let mut names = 0;
    loop {
        if names > 0 && scanner.starts_line && is_lone_number(scanner, is_hinted) {
            return true;
        }
        match scanner.token {
            Token::Name => {
                scanner.name();
                names += 1;
                // The variables end here, and the characteristic is missing.
                if is_hinted && scanner.starts_line && scanner.token != Token::Sign(',') {
                    return true;
                }
            }
            Token::Sign(',' | ';') => scanner.skip(),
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
