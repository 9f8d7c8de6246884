//! Names that nothing declares, and that may be something else: a product, a constant, or another name in disguise.

use foldhash::{HashMap, HashSet};

use crate::ReadError;
use crate::error::{ReadErrorKind::Ambiguous, Result, shortened};
use crate::expression::{Names, Scanner, Token, is_function, leading_digits};
use crate::letters::{greek_letter, greek_name, leading_greek_name, look_alike, plain_digit};

/// Short names that are more often variables than products.
const USUAL: [&str; 6] = ["lam", "eps", "tmp", "aux", "inv", "pH"];
/// Bytes in the longest name that is tried as a product.
const LONGEST: usize = 64;
/// So many products with a sign show a text that leaves out none.
const MANY_PRODUCTS: usize = 16;
const DECLARE: &str = "and else declare the variables with --variables";

/// The letters that a name starts with.
pub(super) fn stem(name: &str) -> &str {
    name.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default()
}

/// Whether polynomials and equations often have such a name.
pub(super) fn is_label(name: &str) -> bool {
    "f g h p q e eq eqn equ equation pol poly expr".split(' ').any(|label| label.eq_ignore_ascii_case(stem(name)))
}

/// Whether this is a label that hardly any variable shares its name with.
pub(super) fn is_clear_label(name: &str) -> bool {
    is_label(name) && (stem(name).len() > 1 || name.starts_with(['f', 'g', 'F', 'G'])) && !name.contains("_m")
}

/// Whether this could be a word of some language.
pub(super) fn is_word(name: &str) -> bool {
    name.chars().count() > 2
        && name.chars().all(char::is_alphabetic)
        && name.contains(|c| "aeiouAEIOU".contains(c))
        && greek_letter(name).is_none()
}

pub(super) fn label_or_variable(name: &str, at: usize) -> ReadError {
    let cause = format!("`{}` could be a variable, or a label that names a polynomial", shortened(name));
    Ambiguous.at(at, format!("{cause}: leave out a label, {DECLARE}"))
}

/// Refuses the first variable of `text` that has a second reading.
pub(super) fn refuse_doubtful(text: &str, names: &Names) -> Result<()> {
    refuse_spellings(text, names)?;
    let mut products = None;
    refuse_first(names, |name| {
        let factors = factors(name);
        let is_tried = factors.len() > 1 && !USUAL.contains(&stem(name)) && !name.starts_with(['Δ', 'δ']);
        (is_tried && is_product(name, &factors, names, products.get_or_insert_with(|| Products::of(text)))).then(|| {
            let product = names.as_product(name).unwrap_or_else(|| spelt(name, &factors));
            format!("`{name}` could be one variable or a product: for a product write `{product}`, {DECLARE}")
        })
    })?;
    refuse_lost_exponents(text, names)
}

fn refuse_first(names: &Names, mut doubt: impl FnMut(&str) -> Option<String>) -> Result<()> {
    let found = names.variables.iter().zip(&names.places).find_map(|(name, &at)| Some(Ambiguous.at(at, doubt(name)?)));
    found.map_or(Ok(()), Err)
}

/// Refuses the second readings that remain where it is certain where each name ends.
pub(super) fn refuse_spellings(text: &str, names: &Names) -> Result<()> {
    let has = |name: &str| names.variable(name).is_some();
    // Nobody squares the imaginary unit, but to define it.
    let is_squared =
        |unit: &str| ["^2", "**2", "²", "^{2}"].iter().any(|power| text.contains(&format!("{unit}{power}")));
    let capitals = names.variables.iter().filter(|name| name.starts_with(char::is_uppercase)).count();
    refuse_first(names, |name| {
        let is_raised = |c| matches!(c, 'ª' | 'º' | 'ⁱ' | 'ⁿ' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᴬ'..='ᵡ');
        let is_applied = |length| {
            name.split_at_checked(length)
                .is_some_and(|(f, x)| is_function(f) && name != "cost" && (has(x) || (f == "sqrt" && !x.is_empty())))
        };
        let meaning = match name {
            "pi" | "Pi" | "π" => "the number π: write a fraction for the number",
            "I" if capitals == 1 && !is_squared(name) => "the imaginary unit: for that add the equation `I^2 = -1`",
            "i" if !["h", "j", "r"].into_iter().any(has) && !is_squared(name) => {
                "the imaginary unit: for that add the equation `i^2 = -1`"
            }
            _ if is_function(name) || (2..5).any(is_applied) => "a function: write a new variable for its value",
            _ if name.contains(is_raised) => "a power: write an exponent as a whole number",
            _ => return None,
        };
        Some(format!("`{}` could be a variable or {meaning}, {DECLARE}", shortened(name)))
    })?;
    let mut seen = HashMap::default();
    refuse_first(names, |name| {
        // A word processor starts each line with a capital.
        let starts_line = |(at, _): (usize, &str)| {
            (at == 0 || text[..at].ends_with('\n')) && !text[at + 1..].trim_start_matches(' ').starts_with('=')
        };
        let is_capital = name.len() == 1
            && name != name.to_lowercase()
            && has(&name.to_lowercase())
            && text.match_indices(name).all(starts_line);
        let earlier: String =
            seen.insert(appearance(&if is_capital { name.to_lowercase() } else { name.to_owned() }), name.to_owned())?;
        let detail = name.chars().chain(earlier.chars()).find(|&c| look_alike(c) != c).map(|c| {
            format!(
                " (one has the {}letter U+{:04X})",
                if matches!(c, '\u{400}'..='\u{4ff}') { "Cyrillic " } else { "" },
                u32::from(c)
            )
        });
        let (earlier, name, detail) = (shortened(&earlier), shortened(name), detail.unwrap_or_default());
        Some(format!(
            "`{earlier}` and `{name}` look alike{detail}, and could be one variable or two: spell one alike, {DECLARE}"
        ))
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

/// The first products of two names that a text writes with a `*` or a blank.
#[derive(Default)]
struct Products<'t> {
    count: usize,
    factors: HashSet<&'t str>,
    has_star: bool,
}

impl<'t> Products<'t> {
    fn of(text: &'t str) -> Self {
        let (mut scanner, mut last, mut products) = (Scanner::new(text, 0), None, Self::default());
        while scanner.token != Token::End && products.count < MANY_PRODUCTS {
            products.has_star |= scanner.token == Token::Sign('*');
            match scanner.token {
                Token::Name => {
                    if let Some(last) = last.filter(|_| {
                        !scanner.starts_line && !scanner.gap().is_empty()
                            || text[..scanner.previous_end].ends_with(['*', '·', '×', '⋅'])
                    }) {
                        products.count += 1;
                        products.factors.extend([last, scanner.word()]);
                    }
                    last = Some(scanner.word()).filter(|&word| word != "and");
                    scanner.name();
                    continue;
                }
                Token::Sign('^') => scanner.skip(),
                Token::Sign('*') | Token::Superscript => {}
                _ => last = None,
            }
            scanner.skip();
        }
        products
    }
}

/// Whether `xy`, `λx` or `x_1x_2` may be a product, in a text that writes these.
fn is_product(name: &str, factors: &[&str], names: &Names, products: &Products) -> bool {
    let is_known = |factor: &&str| names.variable(factor).is_some();
    let (known, letters) = (factors.iter().copied().filter(is_known).count(), stem(name));
    let is_indexed = |factor: &&str| !factor.ends_with(char::is_alphabetic);
    let is_spelt = names.as_product(name).is_some();
    let has_coordinates = factors.iter().all(|factor| factor.starts_with(|c| "xyzXYZuvw".contains(c)))
        && !name.starts_with(['u', 'v', 'w'])
        || (is_spelt && factors.iter().all(|factor| factor.starts_with(['u', 'v', 'w'])));
    let is_plainly_one = has_coordinates || factors.iter().all(is_indexed);
    if products.count >= MANY_PRODUCTS {
        return is_spelt && is_plainly_one;
    }
    // `ES` is a species, and whoever writes `kd*y` would have written `k*d*y`.
    if !is_plainly_one && ((products.has_star && !name.contains(char::is_lowercase)) || products.factors.contains(name))
    {
        return false;
    }
    if products.count > 0 {
        return is_spelt || (known + 1 >= factors.len() && (is_plainly_one || factors.last().is_some_and(is_known)));
    }
    let has_greek = factors.iter().any(|factor| factor.starts_with(|c| matches!(c, 'Α'..='ω')));
    let is_ascending = letters.as_bytes().windows(2).all(|pair| pair[0] < pair[1]);
    let is_no_word = letters.len() > 2
        && letters.is_ascii()
        && (is_ascending || !is_word(letters))
        && greek_letter(letters).is_none();
    let is_short = factors.len() == 2 || (factors.len() == 3 && (known > 0 || has_greek));
    let has_spelt_greek = factors.iter().any(|factor| leading_greek_name(factor).is_some());
    is_spelt
        || known + 1 >= factors.len()
        || factors[..factors.len() - 1].iter().any(is_indexed)
        || (is_short && !has_spelt_greek)
        || is_no_word
}

/// The product of these factors. Digits are exponents in `x2y`.
fn spelt(name: &str, factors: &[&str]) -> String {
    let factor = |factor: &&str| match factor.split_at_checked(1) {
        Some((letter, digits))
            if name.ends_with(char::is_alphabetic) && digits.parse::<u8>().is_ok_and(|it| it > 1) =>
        {
            format!("{letter}^{digits}")
        }
        _ => (*factor).to_owned(),
    };
    factors.iter().map(factor).collect::<Vec<_>>().join("*")
}

/// The name cut before each letter, where `alpha` counts as a letter, and a subscript such as `_max` is not cut.
fn factors(name: &str) -> Vec<&str> {
    let (mut factors, mut rest) = (Vec::new(), if name.len() <= LONGEST { name } else { "" });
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

/// Refuses `x2 + y2 - 1`, as it is left when superscripts are lost, or as Singular prints it.
fn refuse_lost_exponents(text: &str, names: &Names) -> Result<()> {
    let index =
        |name: &str| name.get(1..).filter(|_| name.starts_with(|c: char| c.is_ascii_alphabetic()))?.parse::<u8>().ok();
    let mut indexed = names.variables.iter().filter(|name| index(name).is_some());
    if indexed.clone().next().is_none() || indexed.clone().any(|name| !matches!(index(name), Some(2..10))) {
        return Ok(());
    }
    let has_stem = indexed.any(|name| names.variable(&name[..1]).is_some());
    let is_doubtful = (has_stem || !text.contains(['*', '·', '×', '⋅']))
        && !text.contains(['^', 'ˆ', '²', '³'])
        && !text.contains("**");
    refuse_first(names, |name| {
        let power = index(name).filter(|_| is_doubtful)?;
        Some(format!("`{name}` could be a variable or a power: for a power write `{}^{power}`, {DECLARE}", &name[..1]))
    })
}
