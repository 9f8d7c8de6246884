//! A goal as Lean 4 prints it. Its equations and `≠` are the system, and its conclusion is what is to be proved.
//!
//! A proof from fewer hypotheses is a proof, so any other hypothesis is passed over, with a warning.

use std::collections::HashMap;

use super::draft::Draft;
use super::rewritten::{Rewritten, lines};
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Dialect, Names, Parser, Scanner};
use crate::reading::Goal;
use crate::ring::Declared;
use crate::{Operation, ReadOptions, ReadWarning, Reading};

pub(super) const TURNSTILE: char = '⊢';
const INACCESSIBLE: char = '✝';
const INTEGERS: &str = "ℤ";

/// `names : statement`, where the statement starts at an offset.
struct Entry<'t> {
    names: &'t str,
    statement: &'t str,
    at: usize,
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '!' | '?' | INACCESSIBLE)
}

/// The hypotheses, and then the conclusion, which has no names. Lean indents the further lines of a long one.
fn entries(text: &str) -> Result<Vec<Entry<'_>>> {
    let (mut starts, mut margin) = (Vec::<(&str, usize, usize)>::new(), usize::MAX);
    for (at, line) in lines(text) {
        let own = line.trim_start();
        let (indent, words) = (line.len() - own.len(), Vec::from_iter(own.split_whitespace().take(3)));
        let is_heading = matches!(words[..], [] | ["case", _] | [_, "goal" | "goals"] | ["Tactic", "state"]);
        let names = own.split_once(':').map(|(names, _)| names);
        let names = names.filter(|names| !names.is_empty() && names.chars().all(|c| is_in_name(c) || c == ' '));
        let start = match names {
            _ if own.starts_with(TURNSTILE) => Some(("", TURNSTILE.len_utf8())),
            Some(names) if indent <= margin => Some((names, names.len() + 1)),
            _ if starts.is_empty() && !is_heading => {
                return Err(Invalid.at(at + indent, "expected a hypothesis, such as `x y : ℚ`"));
            }
            _ => None,
        };
        if let Some((names, length)) = start {
            if starts.last().is_some_and(|&(names, ..)| names.is_empty()) {
                return Err(Ambiguous.at(at + indent, "this belongs to a second goal: give one at a time"));
            }
            // The first line may have lost its indentation.
            margin = if starts.is_empty() { usize::MAX } else { indent };
            starts.push((names, at, at + indent + length));
        }
    }
    if starts.last().is_none_or(|&(names, ..)| !names.is_empty()) {
        return Err(Invalid.because(format!("expected a line that starts with `{TURNSTILE}`")));
    }
    let ends = starts.iter().skip(1).map(|&(_, line, _)| line).chain([text.len()]);
    let entry = |(&(names, _, at), end): (&(_, _, usize), usize)| {
        let statement = text[at..end].trim_start();
        Entry { names, statement: statement.trim_end(), at: end - statement.len() }
    };
    Ok(starts.iter().zip(ends).map(entry).collect())
}

/// The variables of one type, each with the name that it has here.
struct Variables<'t> {
    kind: &'t str,
    names: HashMap<&'t str, String>,
    sequence: Vec<String>,
}

impl<'t> Variables<'t> {
    /// Those of the first type of numbers that the conclusion has a variable of, or else of the first such type.
    fn of(hypotheses: &[Entry<'t>], conclusion: &Entry<'_>) -> Result<Self> {
        let has =
            |class: &str, kind: &str| hypotheses.iter().any(|it| it.statement.split_whitespace().eq([class, kind]));
        let is_numeric = |kind: &str| {
            matches!(kind, "ℚ" | "ℝ" | "ℂ" | INTEGERS)
                || (kind.chars().all(is_in_name) && has("Field", kind) && has("CharZero", kind))
        };
        let mut numeric = hypotheses.iter().filter(|it| is_numeric(it.statement));
        let is_used = |name: &str| conclusion.statement.split(|c| !is_in_name(c)).any(|word| word == name);
        let first = numeric.clone().find(|it| it.names.split_whitespace().any(is_used)).or_else(|| numeric.next());
        let advice = "expected variables in ℚ, ℝ, ℂ, ℤ, or a type with `Field` and `CharZero`";
        let kind = first.ok_or_else(|| Unsupported.at(conclusion.at, advice))?.statement;
        let all = hypotheses.iter().filter(|it| it.statement == kind).flat_map(|it| it.names.split_whitespace());
        let all = Vec::from_iter(all.filter(|name| !name.contains(INACCESSIBLE)));
        let mut spare = (1..).map(|number| format!("v{number}")).filter(|name| !all.contains(&&**name));
        let mut own = |name: &str| match Names::from_list(&[name.to_owned()]) {
            Ok(_) => name.to_owned(),
            Err(_) => spare.next().expect("the sequence has no end"),
        };
        let sequence = Vec::from_iter(all.iter().map(|name| own(name)));
        Ok(Self { kind, names: all.iter().copied().zip(sequence.clone()).collect(), sequence })
    }

    /// Appends a statement in our own notation, if it is an equation or a `≠` between polynomials. It tells which.
    fn translate(&self, entry: &Entry<'_>, out: &mut Rewritten) -> Result<Option<bool>> {
        let (mut rest, mut previous, mut is_equation) = (entry.statement, "(", None);
        while let Some(first) = rest.chars().next() {
            let at = entry.at + entry.statement.len() - rest.len();
            let length = |is_part: fn(char) -> bool| rest.find(|c| !is_part(c)).unwrap_or(rest.len());
            let (is_number, is_name) = (first.is_ascii_digit(), is_in_name(first));
            let length = match () {
                () if is_number => length(|c| c.is_ascii_digit() || c == '.'),
                () if is_name => length(is_in_name),
                () => first.len_utf8(),
            };
            let (token, after) = rest.split_at(length);
            let refusal = |cause: &str| Err(Unsupported.at(at, format!("`{}` {cause}", shortened(token))));
            let follows_operand = previous == ")" || previous.starts_with(is_in_name);
            rest = after.trim_start();
            match token {
                _ if follows_operand && (is_name || token == "(") => return refusal("is the argument of a function"),
                _ if previous == "^" && !token.bytes().all(|byte| byte.is_ascii_digit()) => {
                    return refusal("is an exponent, and not a natural number");
                }
                _ if previous == "/" && !is_number => return refusal("is a divisor: clear it with `field_simp`"),
                "/" if self.kind == INTEGERS => return refusal("rounds, between integers"),
                _ if is_number && rest.starts_with("⁻¹") => {
                    out.push(&format!("(1/{token})"), at);
                    rest = rest["⁻¹".len()..].trim_start();
                }
                _ if is_number => out.push(token, at),
                _ if token.contains(INACCESSIBLE) => return refusal("cannot be referred to: name it with `rename_i`"),
                _ if is_name => match self.names.get(token) {
                    Some(name) => out.push(name, at),
                    None => return refusal(&format!("is no variable in {}", self.kind)),
                },
                "=" | "≠" if is_equation.is_none() => {
                    is_equation = Some(token == "=");
                    out.push(if token == "=" { "=" } else { "!=" }, at);
                }
                "+" | "-" | "*" | "/" | "^" | "(" | ")" => out.push(token, at),
                _ => return refusal("has no place in an equation between polynomials"),
            }
            previous = token;
        }
        Ok(is_equation)
    }
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Reading> {
    let mut hypotheses = entries(text)?;
    let conclusion = hypotheses.pop().expect("there is a turnstile");
    if options.operation != Some(Operation::Prove) {
        return Err(Unsupported.at(conclusion.at, "this is a goal of Lean, which only `prove` takes"));
    }
    let variables = Variables::of(&hypotheses, &conclusion)?;
    let mut goal = Goal {
        kind: variables.kind.into(),
        is_over_integers: variables.kind == INTEGERS,
        spellings: variables.names.iter().map(|(&spelling, name)| (name.clone(), spelling.into())).collect(),
        ..Goal::default()
    };
    if conclusion.statement != "False" {
        let mut equation = Rewritten::default();
        if variables.translate(&conclusion, &mut equation)? != Some(true) {
            return Err(Unsupported.at(conclusion.at, "expected an equation or `False`: for a `≠`, use `intro` first"));
        }
        goal.conclusion = Some(equation.text);
    }
    let (mut all, mut parts, mut warnings) = (Rewritten::default(), Vec::new(), Vec::new());
    for entry in hypotheses.iter().filter(|it| it.statement.contains(['=', '≠', '<', '≤', '>', '≥'])) {
        let mut relation = Rewritten::default();
        match variables.translate(entry, &mut relation) {
            Ok(Some(is_equation)) => {
                let name = entry.names.split_whitespace().find(|name| !name.contains(INACCESSIBLE));
                let by_statement = || format!("‹{}›", Vec::from_iter(entry.statement.split_whitespace()).join(" "));
                let names = if is_equation { &mut goal.equations } else { &mut goal.conditions };
                names.push(name.map_or_else(by_statement, str::to_owned));
                all.append("\n", &relation);
                parts.push(all.text.len() - relation.text.len()..all.text.len());
            }
            other => {
                let cause = other.err().map_or("it is no equation".into(), |error| error.message().to_owned());
                let name = shortened(entry.names.trim());
                warnings.push(ReadWarning::at(entry.at, format!("the hypothesis `{name}` is not used: {cause}")));
            }
        }
    }
    let mut reading = all.read(|text| {
        let mut parser = Parser::new(Names::from_list(&variables.sequence)?, Dialect::Wrapped);
        for part in parts {
            parser.sole_polynomial(Scanner::of_polynomial(&text[..part.end], part.start))?;
        }
        Draft::of_all(Declared::default(), parser).build(text.len(), options)
    })?;
    reading.remarks.warnings.extend(warnings);
    reading.remarks.goal = Some(goal);
    Ok(reading)
}
