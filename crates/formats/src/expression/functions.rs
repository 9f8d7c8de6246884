//! What to say of functions and signs that no polynomial has.

use crate::ReadError;
use crate::error::{ReadErrorKind::Unsupported, shortened};

/// The way out for a root.
pub(super) const ADJOIN: &str = "to adjoin a root, write a new variable `r` for it, and add an equation such as";

const ROOTS: [&str; 8] = ["sqrt", "cbrt", "root", "rootof", "surd", "cuberoot", "nthroot", "squareroot"];
const ANGULAR: [&str; 6] = ["sin", "cos", "tan", "cot", "sec", "csc"];
#[rustfmt::skip]
const OTHERS: [&str; 16] = [
    "exp", "log", "ln", "abs", "sinh", "cosh", "tanh", "asin", "acos", "atan", "arcsin", "arccos", "arctan", "floor",
    "ceil", "conjugate",
];

fn is_among(word: &str, list: &[&str]) -> bool {
    list.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether this is the usual name of a function that is no polynomial.
pub(crate) fn is_function(word: &str) -> bool {
    [&ROOTS[..], &ANGULAR, &OTHERS].iter().any(|list| is_among(word, list))
}

/// The error for a call of `word`. `after` is the text that follows the word.
#[cold]
pub(crate) fn refuse_function(word: &str, after: &str, at: usize) -> ReadError {
    let shown = shortened(word);
    let message = if is_among(word, &ROOTS) {
        let inside = after.trim_start().strip_prefix(['(', '[', '{']).unwrap_or_default();
        let length = inside.chars().take(20).position(|c| !c.is_ascii_alphanumeric() && !" +-*/^_".contains(c));
        let argument = length.filter(|&n| n > 0 && inside[n..].starts_with([')', ']', '}'])).map(|n| &inside[..n]);
        let power = if is_among(word, &["cbrt", "cuberoot"]) { 3 } else { 2 };
        let argument = argument.filter(|_| power == 3 || word.eq_ignore_ascii_case("sqrt")).unwrap_or("2");
        format!("the function `{shown}` gives no polynomial: {ADJOIN} `r^{power} = {argument}`")
    } else if is_among(word, &ANGULAR) {
        let advice = "write new variables `s` and `c` for a sine and a cosine, and add the equation `s^2 + c^2 = 1`";
        format!("the function `{shown}` gives no polynomial: {advice}")
    } else if is_among(word, &OTHERS) {
        format!("the function `{shown}` gives no polynomial: write a new variable in its place")
    } else {
        format!("the function `{shown}` is not supported: write out the polynomials that it gives")
    };
    Unsupported.at(at, message)
}

/// Why the sign that starts `rest` stands in no polynomial, if it is one that people try.
pub(super) fn explain_sign(rest: &str) -> Option<String> {
    let starts = |signs: &[&str]| signs.iter().any(|sign| rest.starts_with(sign));
    let cause = match () {
        () if starts(&["√", "∛", "∜"]) => return Some(format!("a root is no polynomial; {ADJOIN} `r^2 = 2`")),
        () if rest.chars().take(4).any(|c| matches!(c, '\u{fffd}' | '\0')) => {
            "this is no text in UTF-8, so save it as that"
        }
        () if starts(&["<>", "<-", "<<", ">>"]) => return None,
        () if starts(&["<", ">", "≤", "≥", "⩽", "⩾"]) => {
            "an inequality is no polynomial equation; over the reals, `f >= 0` is `f = s^2` with a new variable `s`"
        }
        () if starts(&["...", "…", "⋯", "⋮"]) => "write out what the dots stand for",
        () if starts(&["||", "∨", "or "]) => "for `f = 0` or `g = 0`, write `f*g = 0`",
        () if starts(&["|"]) => "an absolute value is no polynomial",
        () if starts(&["±", "∓"]) => "choose one sign, or square both sides",
        () if starts(&["≡"]) => "write `=`, and give the modulus with --characteristic",
        () if starts(&["'", "′", "’"]) => "a name holds only letters, digits and `_`",
        () => return None,
    };
    Some(cause.to_owned())
}
