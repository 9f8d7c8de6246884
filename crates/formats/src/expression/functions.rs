//! The names of radicals, and what to say of other functions and signs that no polynomial has.

use sigbasis_poly::Branch::{self, Real, Unstated};

use crate::ReadError;
use crate::error::{ReadErrorKind::*, shortened};

/// Each with its degree, unless that is its second argument, and the root that it takes if the degree is odd.
#[rustfmt::skip]
const RADICALS: [(&str, Option<usize>, Branch); 11] = [
    ("sqrt", Some(2), Real), ("squareroot", Some(2), Real), ("√", Some(2), Real), ("∜", Some(4), Real),
    ("cbrt", Some(3), Real), ("cuberoot", Some(3), Real), ("∛", Some(3), Real),
    ("surd", None, Real), ("nthroot", None, Real), ("real_root", None, Real), ("root", None, Unstated),
];
const ANGULAR: [&str; 6] = ["sin", "cos", "tan", "cot", "sec", "csc"];
#[rustfmt::skip]
const OTHERS: [&str; 16] = [
    "exp", "log", "ln", "abs", "sinh", "cosh", "tanh", "asin", "acos", "atan", "arcsin", "arccos", "arctan", "floor",
    "ceil", "conjugate",
];

fn is_among(word: &str, list: &[&str]) -> bool {
    list.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// The degree and the branch of the radical with this name.
pub(crate) fn radical_named(word: &str) -> Option<(Option<usize>, Branch)> {
    RADICALS.iter().find(|radical| radical.0.eq_ignore_ascii_case(word)).map(|radical| (radical.1, radical.2))
}

/// Whether this is the usual name of a function that is no polynomial.
pub(crate) fn is_function(word: &str) -> bool {
    radical_named(word).is_some() || [&["rootof"][..], &ANGULAR, &OTHERS].iter().any(|list| is_among(word, list))
}

/// The error for a call of `word`.
#[cold]
pub(crate) fn refuse_function(word: &str, at: usize) -> ReadError {
    let shown = shortened(word);
    let message = if radical_named(word).is_some() {
        format!("the function `{shown}` is not read like this: write sqrt(f), or f^(1/3)")
    } else if word.eq_ignore_ascii_case("rootof") {
        format!("the function `{shown}` gives no polynomial: write a new variable for the root, and add its equation")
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

/// The error for `dx/dt`.
pub(crate) fn refuse_derivative(at: usize) -> ReadError {
    Ambiguous.at(
        at,
        "this could be a derivative of an unknown function: for a steady state write 0 in its place, and for a \
         quotient other names",
    )
}

/// Why the sign that starts `rest` stands in no polynomial, if it is one that people try.
pub(super) fn explain_sign(rest: &str) -> Option<String> {
    let starts = |signs: &[&str]| signs.iter().any(|sign| rest.starts_with(sign));
    let cause = match () {
        () if starts(&["√", "∛", "∜"]) => "write a root as the language does, such as sqrt(2)",
        () if rest.chars().take(4).any(|c| matches!(c, '\u{fffd}' | '\0')) => {
            "this is no text in UTF-8, so save it as that"
        }
        () if starts(&["<>", "<-", "<<", ">>"]) => return None,
        () if starts(&["<", ">", "≤", "≥", "⩽", "⩾"]) => {
            "an inequality stands on one line in a list of equations, outside parentheses and angle brackets"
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
