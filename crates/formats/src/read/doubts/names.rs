//! Doubts about variables that were inferred: a name may be a word, a constant, or another name in disguise.

use foldhash::HashMap;

use super::products;
use crate::ReadError;
use crate::error::{ReadErrorKind::Ambiguous, Result, shortened};
use crate::expression::{Names, is_function};
use crate::letters::{greek_name, look_alike, plain_digit};

/// Words that stand between or around equations. None is likely to name a variable, or to be a product.
#[rustfmt::skip]
const WORDS: [&str; 36] = [
    "and", "or", "where", "with", "such", "that", "for", "the", "let", "solve", "find", "given", "when", "then", "if",
    "is", "of", "in", "over", "mod", "modulo", "subject", "ideal", "ring", "poly", "system", "equations", "variables",
    "vars", "var", "syms", "from", "import", "end", "und", "oder",
];

/// The doubts about the variables of a plain list. A name that spells a product of the others is refused.
pub(crate) fn of_names(text: &str, names: &Names) -> Result<Vec<ReadError>> {
    let is_word =
        |name: &str| WORDS.iter().any(|word| word.eq_ignore_ascii_case(name) && (name.len() > 2 || *word == name));
    let word = first(names, |name| {
        let advice = match name {
            "syms" => "if it starts MATLAB's declaration, leave out that line, and name the variables with --variables",
            "and" => "put a comma between equations",
            "or" => "for `f = 0` or `g = 0`, write `f*g = 0`",
            "mod" | "modulo" => "give a prime with --characteristic",
            _ => "leave it out, or put it in a comment after `#`",
        };
        is_word(name).then(|| format!("the word `{name}` is read as a variable: {advice}"))
    });
    products::refuse_spelt(names).map_err(|error| word.clone().unwrap_or(error))?;
    let is_explained = |name: &str| is_word(name) || name.contains(is_raised_letter);
    let doubts = [word, products::run_together(text, names, is_explained), products::flattened_power(text, names)];
    Ok(doubts.into_iter().flatten().chain(of_spellings(names)).chain(capitalised(text, names)).collect())
}

/// The doubts that remain where it is certain what the names are.
pub(crate) fn of_spellings(names: &Names) -> Vec<ReadError> {
    let capitals = names.variables.iter().filter(|name| name.starts_with(char::is_uppercase)).count();
    let constant = first(names, |name| {
        let (meaning, advice) = match name {
            "pi" | "Pi" | "π" => ("the number π", "a coefficient has to be rational"),
            "I" if capitals == 1 => ("the imaginary unit", "only the equation `I^2 = -1` makes it that"),
            "i" if names.variable("h").or(names.variable("j")).is_none() => {
                ("the imaginary unit", "only the equation `i^2 = -1` makes it that")
            }
            _ if is_function(name) || name.starts_with("sqrt") => ("a function", "no polynomial has one"),
            _ if name.contains(is_raised_letter) => ("a power", "an exponent has to be a whole number"),
            _ => return None,
        };
        let way_out = "if it is a variable, declare the variables with --variables";
        Some(format!("`{}` is read as a variable, and not as {meaning}: {advice}; {way_out}", shortened(name)))
    });
    constant.into_iter().chain(look_alikes(names)).collect()
}

fn first(names: &Names, doubt: impl Fn(&str) -> Option<String>) -> Option<ReadError> {
    names.variables.iter().zip(&names.places).find_map(|(name, &at)| Some(Ambiguous.at(at, doubt(name)?)))
}

fn is_raised_letter(c: char) -> bool {
    matches!(c, 'ª' | 'º' | 'ⁱ' | 'ⁿ' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᴬ'..='ᵡ')
}

/// Doubts two variables that differ only in their alphabet, or in how an index is written.
fn look_alikes(names: &Names) -> Option<ReadError> {
    let mut seen = HashMap::default();
    names.variables.iter().zip(&names.places).find_map(|(name, &at)| {
        let earlier: &String = seen.insert(appearance(name), name)?;
        let foreign = name.chars().chain(earlier.chars()).find(|&c| look_alike(c) != c);
        let detail = foreign.map(|c| {
            let alphabet = if matches!(c, '\u{400}'..='\u{4ff}') { "Cyrillic letter" } else { "letter" };
            format!(" (one has the {alphabet} U+{:04X})", u32::from(c))
        });
        let (earlier, name, detail) = (shortened(earlier), shortened(name), detail.unwrap_or_default());
        let advice = "spell them alike if they are one, and else declare the variables with --variables";
        Some(
            Ambiguous.at(
                at,
                format!("`{earlier}` and `{name}` look alike, but are read as two variables{detail}: {advice}"),
            ),
        )
    })
}

/// What `x1`, `x_1`, `x[1]` and `x₁` have in common, and `alpha` and `α`.
fn appearance(name: &str) -> String {
    let mut appearance = String::new();
    for c in name.chars().map(plain_digit).map(look_alike) {
        match greek_name(c) {
            Some(spelt) => appearance.push_str(spelt),
            None if c.is_alphanumeric() => appearance.push(c),
            None if appearance.ends_with(|c: char| c.is_ascii_digit()) && c != ']' => appearance.push(','),
            None => {}
        }
    }
    appearance
}

/// Doubts an `X` beside `x` that only ever starts a line, where a word processor puts a capital.
fn capitalised(text: &str, names: &Names) -> Option<ReadError> {
    let mut letters = names.variables.iter().zip(&names.places).filter(|(name, _)| name.len() == 1);
    letters.find_map(|(name, &at)| {
        let small = name.to_ascii_lowercase();
        names.variable(&small).filter(|_| small != *name)?;
        let is_by_habit = |(at, _): (usize, &str)| {
            (at == 0 || text[..at].ends_with('\n')) && !text[at + 1..].trim_start_matches(' ').starts_with('=')
        };
        let advice = format!(
            "write `{small}` if the capital is a word processor's, and else declare the variables with --variables"
        );
        let message = format!("`{name}` and `{small}` look alike, but are read as two variables: {advice}");
        text.match_indices(name.as_str()).all(is_by_habit).then(|| Ambiguous.at(at, message))
    })
}
