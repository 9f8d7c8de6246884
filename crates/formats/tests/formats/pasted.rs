//! Texts as people paste them, from the files in `pasted/`. Each case has this form:
//!
//! ```text
//! === what it shows [--variables x,y] [--order lex] [--for eliminate]
//! the text
//! ==> x,y | 0 | grevlex | x^2 - y, x*y - 1
//! ==> warning: a part of the message
//! ==> eliminated: x
//! ```
//!
//! A case has just the warnings that it lists. One that is refused has `==> error: a part of the message` alone.

use std::path::Path;

use sigbasis_formats::{Operation, ReadErrorKind, ReadOptions, Reading, parse, read_text, to_text};

struct Case {
    title: String,
    text: String,
    options: ReadOptions,
    outcome: Vec<String>,
}

fn cases(file: &str) -> Vec<Case> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats/pasted").join(file);
    let case = |case: &str| {
        let (title, rest) = case.split_once('\n').unwrap();
        let mut parts = rest.split("\n==> ");
        let option = |name| title.split_once(name).map(|(_, value)| value.split(' ').next().unwrap());
        let mut options = ReadOptions::default();
        options.variables = option(" --variables ").map(|list| list.split(',').map(String::from).collect());
        options.order = option(" --order ").map(|order| order.parse().unwrap());
        options.operation =
            option(" --for ").map(|it| if it == "saturate" { Operation::Saturate } else { Operation::Eliminate });
        let text = format!("{}\n", parts.next().unwrap());
        Case { title: title.to_owned(), text, options, outcome: parts.map(|part| part.trim().to_owned()).collect() }
    };
    format!("\n{}", std::fs::read_to_string(path).unwrap()).split("\n=== ").skip(1).map(case).collect()
}

/// What is wrong with the outcome of a case, if anything is.
fn fault(case: &Case) -> Option<String> {
    let (Reading { system, remarks }, cause) =
        match (read_text(&case.text, &case.options), case.outcome[0].strip_prefix("error: ")) {
            (Err(error), Some(cause)) if error.message().contains(cause) => return None,
            (Err(error), _) => return Some(error.to_string()),
            (Ok(reading), cause) => (reading, cause),
        };
    let (order, warnings) = (system.polynomials.monoid().order(), remarks.warnings);
    let shown = Some(format!(
        "{order}\n{}{}",
        to_text(&system),
        warnings.iter().map(|it| format!("{it}\n")).collect::<String>()
    ));
    let (None, [variables, characteristic, meant_order, polynomials]) =
        (cause, &case.outcome[0].splitn(4, " | ").collect::<Vec<_>>()[..])
    else {
        return shown;
    };
    let mut options = ReadOptions::default();
    options.order = Some(meant_order.parse().unwrap());
    let meant = parse(&format!("{variables}\n{characteristic}\n{polynomials}"), &options).unwrap();
    let eliminated = case.outcome.iter().find_map(|line| line.strip_prefix("eliminated: "));
    assert_eq!(remarks.eliminated.join(","), eliminated.unwrap_or_default(), "{}", case.title);
    let causes: Vec<_> = case.outcome[1..].iter().filter_map(|line| line.strip_prefix("warning: ")).collect();
    let is_warned =
        causes.len() == warnings.len() && causes.iter().zip(&warnings).all(|(cause, it)| it.message().contains(cause));

    let mut strict = case.options.clone();
    strict.is_strict = true;
    let refusal = parse(&case.text, &strict).err().map(|error| (error.kind(), error.to_string()));
    assert_eq!(
        refusal,
        warnings.first().map(|warning| (ReadErrorKind::Ambiguous, warning.to_string())),
        "{}",
        case.title
    );
    shown.filter(|_| !(Some(order) == options.order && to_text(&system) == to_text(&meant) && is_warned))
}

fn check(file: &str) {
    let cases = cases(file);
    let faults: Vec<_> =
        cases.iter().filter_map(|case| Some(format!("=== {}\n{}", case.title, fault(case)?))).collect();
    assert!(!cases.is_empty() && faults.is_empty(), "\n{}", faults.join("\n"));
}

macro_rules! files {
    ($($name:ident),+) => {
        const FILES: &[&str] = &[$(concat!(stringify!($name), ".txt")),+];
        $(
            #[test]
            fn $name() {
                check(concat!(stringify!($name), ".txt"));
            }
        )+
    };
}

files!(
    fields,
    lists,
    signs,
    two_readings,
    refusals,
    singular,
    macaulay2,
    magma,
    sage,
    sympy,
    mathematica,
    maple,
    julia,
    operations,
    latex,
    files
);

/// A text that was copied only in part gives a system or an error, and any place that it names is in the text.
#[test]
fn no_part_of_a_text_makes_a_reader_panic() {
    for case in FILES.iter().flat_map(|file| cases(file)) {
        for (cut, _) in case.text.char_indices().step_by(3) {
            for part in [&case.text[..cut], &case.text[cut..]] {
                let line = parse(part, &case.options).err().and_then(|error| error.line());
                assert!(line.is_none_or(|line| line <= part.split('\n').count()), "{part}");
            }
        }
    }
}
