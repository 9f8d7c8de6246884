//! Names that may be products, with no sign between their factors.

use crate::ReadError;
use crate::error::{ReadErrorKind::Ambiguous, Result, shortened};
use crate::expression::{Names, Scanner, Token, is_function, leading_digits};
use crate::letters::leading_greek_name;

/// Short names that are more often variables than products.
const USUAL: [&str; 5] = ["lam", "eps", "tmp", "aux", "inv"];
/// Bytes in the longest name that is tried as a product.
const LONGEST: usize = 64;

/// So many products with a `*` show a text that leaves out none.
const HABITUAL_STARS: usize = 16;

/// Refuses `xy` beside `x` and `y`.
pub(super) fn refuse_spelt(names: &Names) -> Result<()> {
    for (name, &at) in names.variables.iter().zip(&names.places) {
        if let Some(product) = names.as_product(name) {
            let advice = format!("write `{product}`, or declare the variables with --variables");
            return Err(Ambiguous.at(at, format!("`{}` could be a variable or a product: {advice}", shortened(name))));
        }
    }
    Ok(())
}

/// Doubts `xy`, `λx` and `x_1x_2`, unless `is_explained` has another account of the name.
pub(super) fn run_together(text: &str, names: &Names, is_explained: impl Fn(&str) -> bool) -> Option<ReadError> {
    let mut stars = None;
    names.variables.iter().zip(&names.places).filter(|(name, _)| name.len() <= LONGEST).find_map(|(name, &at)| {
        let factors = factors(name);
        let letters = name.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_usual = USUAL.contains(&letters) || is_function(letters) || is_explained(name);
        if factors.len() < 2 || is_usual {
            return None;
        }
        let known = factors.iter().filter(|factor| names.variable(factor).is_some()).count();
        let has_inner_index = factors[..factors.len() - 1].iter().any(|factor| !factor.ends_with(char::is_alphabetic));
        let has_greek = factors.iter().any(|factor| factor.starts_with(|c| matches!(c, 'Α'..='ω')));
        let is_spelt_greek = factors.iter().any(|factor| leading_greek_name(factor).is_some());
        let stars = *stars.get_or_insert_with(|| stars_between_names(text));
        let is_product = if known + 1 >= factors.len() {
            stars < HABITUAL_STARS
        } else if stars > 0 {
            false
        } else {
            let is_ascending = letters.as_bytes().windows(2).all(|pair| pair[0] < pair[1]);
            let is_no_word = letters.is_ascii() && (is_ascending || !letters.contains(|c| "aeiouAEIOU".contains(c)));
            let is_short = !is_spelt_greek && (factors.len() == 2 || (factors.len() == 3 && known > 0));
            has_inner_index || (has_greek && factors.len() <= 3) || is_short || (is_no_word && letters.len() > 2)
        };
        let spelt: Vec<_> = factors
            .iter()
            .map(|factor| spell(factor, has_inner_index && name.ends_with(char::is_alphabetic)))
            .collect();
        let advice =
            format!("for a product write `{}`, and else declare the variables with --variables", spelt.join("*"));
        is_product.then(|| Ambiguous.at(at, format!("`{name}` is read as one variable: {advice}")))
    })
}

/// A factor, as a power if digits are exponents here, as in `x2y`.
fn spell(factor: &str, has_exponents: bool) -> String {
    let letter = factor.trim_end_matches(|c: char| c.is_ascii_digit());
    match &factor[letter.len()..] {
        digits if has_exponents && letter.len() == 1 && !matches!(digits, "" | "0" | "1") => {
            format!("{letter}^{digits}")
        }
        _ => factor.to_owned(),
    }
}

/// The name cut before each letter, where `alpha` counts as a letter, and a subscript such as `_max` is not cut.
fn factors(name: &str) -> Vec<&str> {
    let (mut factors, mut rest) = (Vec::new(), name);
    while let Some(first) = rest.chars().next() {
        let is_whole =
            |greek: &&str| greek.len() > 3 || (rest == name && !rest[greek.len()..].starts_with(char::is_alphabetic));
        let mut length = leading_greek_name(rest).filter(is_whole).map_or(first.len_utf8(), str::len);
        while let Some(next) = rest[length..].chars().next().filter(|c| !c.is_alphabetic()) {
            let is_subscript = next == '_' && leading_digits(&rest[length + 1..]).is_empty();
            length = if is_subscript { rest.len() } else { length + next.len_utf8() };
        }
        factors.push(&rest[..length]);
        rest = &rest[length..];
    }
    factors
}

/// The products such as `x*y`, up to a number that shows a habit. Whoever writes one knows of the sign, and is unlikely to leave it out elsewhere.
fn stars_between_names(text: &str) -> usize {
    let (mut scanner, mut follows_name, mut stars) = (Scanner::new(text, 0), false, 0);
    while scanner.token != Token::End && stars < HABITUAL_STARS {
        if scanner.accept('^') {
            scanner.skip();
        } else if follows_name && scanner.accept('*') && scanner.token == Token::Name {
            stars += 1;
        } else if scanner.token == Token::Name {
            scanner.name();
            follows_name = true;
        } else {
            follows_name &= scanner.token == Token::Superscript;
            scanner.skip();
        }
    }
    stars
}

/// Doubts `x2 + y2 - 1`, as it is left when superscripts are lost, or as Singular prints it.
pub(super) fn flattened_power(text: &str, names: &Names) -> Option<ReadError> {
    let split = |name: &str| {
        let letters = name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
        (letters == 1).then(|| name[letters..].parse::<u8>().ok()).flatten()
    };
    let indexed: Vec<_> =
        names.variables.iter().zip(&names.places).filter_map(|(name, &at)| Some((name, split(name)?, at))).collect();
    let &(name, index, at) = indexed.first()?;
    if indexed.iter().any(|&(_, index, _)| !(2..10).contains(&index)) {
        return None;
    }
    let has_stem = indexed.iter().any(|(name, ..)| names.variable(&name[..1]).is_some());

    let has_power = || text.contains(['^', 'ˆ', '²', '³']) || text.contains("**");
    let is_doubtful = (has_stem || !text.contains(['*', '·', '×', '⋅'])) && !has_power();
    let advice = format!("for a power write `{}^{index}`, and else declare the variables with --variables", &name[..1]);
    is_doubtful.then(|| Ambiguous.at(at, format!("`{name}` is read as a variable, with no exponent: {advice}")))
}
