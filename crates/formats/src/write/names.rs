//! Names of variables in other languages.

use foldhash::{HashMap, HashSet};

use crate::letters::{greek_letter, greek_name, look_alike, plain_digit};

const MAGMA_KEYWORDS: &str = "\
    _ adj and assert assert2 assert3 assigned break by case cat catch clear cmpeq cmpne continue declare default \
    delete diff div do elif else end eq error eval exists exit false for forall forward fprintf freeze function ge \
    gt ideal if iload import in intrinsic is join le load local lt meet mod ne not notadj notin notsubset or print \
    printf procedure quit random read readi repeat require requirege requirerange restore return save sdiff select \
    subset then time to true try until vprint vprintf vtime when where while xor";
/// Python's keywords, and the name that Sage's preparser puts around each number.
const SAGE_KEYWORDS: &str = "False None True and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while with yield Integer";
/// Those of Lean's and Mathlib's keywords that a variable might be called.
const LEAN_KEYWORDS: &str = "Prop Sort Type Field CharZero abbrev at axiom by calc class decide def deriving do else end example \
    exists export extends for forall from fun have if import in include inductive infix instance lemma let local macro match \
    mutual namespace nomatch notation omit opaque open partial prefix private protected return ring scoped section show \
    sorry structure suffices syntax then theorem universe unsafe using variable where with";

/// `stem`, with as many underscores after it as keep it apart from `taken`.
pub(super) fn unused(stem: &str, taken: &[String]) -> String {
    let mut name = stem.to_owned();
    while taken.iter().any(|other| other.split('(').next() == Some(&name)) {
        name.push('_');
    }
    name
}

/// The names, with a stand-in for each that Singular would refuse or take for something else.
pub(super) fn for_singular(variables: &[String]) -> Vec<String> {
    let stand_in = |(index, name): (usize, &String)| {
        let stem = name.split('(').next().unwrap_or(name);
        let is_legal = stem.starts_with(|c: char| c.is_ascii_alphabetic()) && name.is_ascii() && !name.contains('[');
        let indices_fit =
            name[stem.len()..].split(['(', ')']).all(|i| i.len() < 10 && (i.len() < 2 || !i.starts_with('0')));
        let hides_stem = stem != name
            && variables.iter().any(|other| name.strip_prefix(other).is_some_and(|rest| rest.starts_with('(')));
        if is_legal && indices_fit && !hides_stem && !is_reserved(stem) {
            return name.clone();
        }
        unused(&format!("v_{}", index + 1), variables)
    };
    variables.iter().enumerate().map(stand_in).collect()
}

/// The list holds what `reservedNameList()` and `names(Top)` give in Singular 4.3.1, with `basering` and `Current`.
fn is_reserved(word: &str) -> bool {
    is_among(word, include_str!("singular-reserved.txt"))
}

/// The names, with each that `respelt` refuses or that would clash replaced by `v1`, `v2` and so on.
fn with_stand_ins(variables: &[String], respelt: impl Fn(&str) -> Option<String>) -> Vec<String> {
    let wanted: Vec<_> = variables.iter().map(|name| respelt(name)).collect();
    let mut taken: HashSet<_> = variables.iter().map(String::clone).collect();
    let stems: HashSet<_> = wanted.iter().flatten().filter_map(|name| name.split('_').next()).collect();
    let name = |(index, (own, wanted)): (usize, (&String, &Option<String>))| {
        let mut stand_ins = (1..).map(|length| format!("{}{}", "v".repeat(length), index + 1));
        let kept = wanted.clone().filter(|name| name == own || taken.insert(name.clone()));
        kept.or_else(|| stand_ins.find(|name| !stems.contains(name.as_str()) && taken.insert(name.clone())))
            .unwrap_or_default()
    };
    variables.iter().zip(&wanted).enumerate().map(name).collect()
}

/// The name in ASCII letters, digits and `_`, if it has such a form: `x_1` for `x[1]`, and `alpha` for `α`.
fn identifier(name: &str) -> Option<String> {
    let mut identifier = String::new();
    for c in name.chars().map(plain_digit) {
        match c {
            '[' | '(' => identifier.push('_'),
            ']' | ')' => {}
            _ if c.is_ascii() => identifier.push(c),
            _ => identifier.push_str(greek_name(c)?),
        }
    }
    identifier.starts_with(char::is_alphabetic).then_some(identifier)
}

fn is_among(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}

pub(super) fn for_magma(variables: &[String]) -> Vec<String> {
    with_stand_ins(variables, |name| identifier(name).filter(|name| !is_among(name, MAGMA_KEYWORDS)))
}

pub(super) fn for_sage(variables: &[String]) -> Vec<String> {
    with_stand_ins(variables, |name| identifier(name).filter(|name| !is_among(name, SAGE_KEYWORDS)))
}

pub(super) fn for_lean(variables: &[String]) -> Vec<String> {
    with_stand_ins(variables, |name| identifier(name).filter(|name| !is_among(name, LEAN_KEYWORDS)))
}

/// In Macaulay2, `_` is an operator: `x_1` is a variable only if `x` is none, and nothing else either.
///
/// The list holds the names that have a value or are protected when Macaulay2 1.21 starts.
pub(super) fn for_macaulay2(variables: &[String]) -> Vec<String> {
    let reserved: HashSet<_> = include_str!("macaulay2-reserved.txt").split_whitespace().collect();
    let plain: HashSet<_> = variables.iter().filter_map(|name| identifier(name)).collect();
    let is_index = |index: &str| index.parse::<u32>().is_ok_and(|number| number.to_string() == index);
    let is_free = |name: &String| {
        let (stem, index) = name.split_once('_').map_or((&**name, None), |(stem, index)| (stem, Some(index)));
        // A session calls its results `o1`, `o2` and so on.
        let is_taken =
            reserved.contains(stem) || stem.strip_prefix('o').is_some_and(is_index) || matches!(stem, "R" | "G");
        !is_taken && index.is_none_or(|index| is_index(index) && !plain.contains(stem))
    };
    with_stand_ins(variables, |name| identifier(name).filter(is_free))
}

/// The names in LaTeX, no two alike, and a comment for each stand-in.
pub(super) fn for_latex(variables: &[String]) -> (Vec<String>, String) {
    let mut spelt: Vec<_> = variables.iter().map(|name| subscripted(name)).collect();
    // Of names that would look alike, one such as `x_1` keeps its subscript, and the others are set as they are written.
    let mut owners = HashMap::default();
    for (index, name) in variables.iter().enumerate() {
        let is_usual = name.contains('_') || !name.is_ascii();
        let owner = owners.entry(spelt[index].clone()).or_insert((index, is_usual));
        *owner = if is_usual && !owner.1 { (index, true) } else { *owner };
    }
    let mut taken: HashSet<_> = spelt.iter().flatten().cloned().collect();
    let mut comments = String::new();
    for (index, name) in variables.iter().enumerate() {
        if spelt[index].is_some() && owners[&spelt[index]].0 == index {
            continue;
        }
        let written = letters(name).map(|name| format!(r"\mathit{{{name}}}")).filter(|_| name.len() > 1);
        spelt[index] = written.filter(|written| taken.insert(written.clone())).or_else(|| {
            let mut stand_ins = (1..).map(|length| format!(r"\mathit{{{}{}}}", "v".repeat(length), index + 1));
            let stand_in = stand_ins.find(|stand_in| taken.insert(stand_in.clone()))?;
            comments += &format!("% ${stand_in}$ stands for {}\n", name.escape_debug());
            Some(stand_in)
        });
    }
    (spelt.into_iter().flatten().collect(), comments)
}

/// The characters of a name in LaTeX, if it has all of them.
fn letters(name: &str) -> Option<String> {
    let letter = |c: char| match c {
        '_' => Some(r"\_".to_owned()),
        _ if c.is_ascii() => Some(c.to_string()),
        _ if plain_digit(c) != c => Some(plain_digit(c).to_string()),
        _ => greek_name(c).or_else(|| greek_name(look_alike(c))).map(|command| format!(r"{{\{command}}}")),
    };
    name.chars().map(letter).collect()
}

/// `x12` and `x[1][2]` with subscripts, `alpha` as the letter, and a longer name in one piece.
fn subscripted(name: &str) -> Option<String> {
    let name: String = name.chars().map(plain_digit).collect();
    let stem_length = name.char_indices().skip(1).find(|(_, c)| !c.is_alphabetic()).map_or(name.len(), |(i, _)| i);
    let (stem, rest) = name.split_at(stem_length);
    let word = |word: &str| match greek_letter(word) {
        Some(_) => Some(format!(r"\{word}")),
        None if word.chars().count() == 1 => Some(letters(word)?.trim_matches(['{', '}']).to_owned()),
        None => letters(word),
    };
    let is_letter = stem.chars().count() == 1 || greek_letter(stem).is_some();
    let stem = if is_letter { word(stem)? } else { format!(r"\mathit{{{}}}", letters(stem)?) };
    let indices: Vec<_> = rest
        .split(|c: char| !c.is_alphanumeric())
        .filter(|index| !index.is_empty())
        .map(word)
        .collect::<Option<_>>()?;
    Some(if indices.is_empty() { stem + &letters(rest)? } else { format!("{stem}_{{{}}}", indices.join(",")) })
}
