//! From what was pasted to bare code: no prompts, output or comments, and one spelling for each thing.

use super::Language::{self, *};
use super::phrase::{Phrase, string_length};
use crate::error::{ReadErrorKind::Invalid, Result};
use crate::expression::leading_digits;
use crate::letters::greek_letter;
use crate::read::prompts;
use crate::read::rewritten::{Rewritten, lines};

/// The input of a session, or all of a script.
pub(super) fn input(language: Language, text: &str) -> Rewritten {
    prompts::input(text, |since_prompt, unprompted| {
        let starts_output = |line: &str| {
            let line = line.trim_start();
            let numbered = |stem| line.strip_prefix(stem).is_some_and(|rest| !leading_digits(rest).is_empty());
            numbered("Out[")
                || numbered("Out [")
                || (language == Macaulay2 && line.split(' ').next().is_some_and(is_output_name))
        };
        let output = lines(unprompted).find(|(_, line)| starts_output(line)).map(|(at, _)| at);
        match language {
            // Output has no terminator.
            Magma | Maple => {
                let is_ended =
                    |line: &str| line.split("//").next().is_some_and(|code| code.trim_end().ends_with([';', ':']));
                let is_prompted = !since_prompt.trim().is_empty();
                let ends = lines(unprompted).filter(|(_, line)| is_ended(line)).map(|(at, line)| at + line.len());
                ends.last().unwrap_or(if is_prompted && is_incomplete(since_prompt) { unprompted.len() } else { 0 })
            }
            // Lines that were pasted together share a prompt. Exponents stand on a line above their output.
            Macaulay2 => {
                let is_code = |line: &str| line.contains(|c: char| c.is_alphabetic() || ")]};".contains(c));
                let code = lines(&unprompted[..output.unwrap_or(unprompted.len())]).filter(|(_, line)| is_code(line));
                code.last().map_or(0, |(at, line)| at + line.len())
            }
            Sage | SymPy if !is_incomplete(since_prompt) && !text.starts_with("In [") => 0,
            _ => output.unwrap_or(unprompted.len()),
        }
    })
}

/// Whether Macaulay2 gives a result this name.
pub(super) fn is_output_name(name: &str) -> bool {
    name.strip_prefix('o').is_some_and(|number| !number.is_empty() && leading_digits(number) == number)
}

fn is_incomplete(code: &str) -> bool {
    Phrase::whole(code, false).unclosed().is_some() || code.trim_end().ends_with([',', '+', '-', '=', '*'])
}

/// The code in `text`, with a blank for each comment.
pub(super) fn code(language: Language, text: &str) -> Result<Rewritten> {
    let (mut code, mut copied, mut at) = (Rewritten::default(), 0, 0);
    let modules = modules(text);
    while let Some(c) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        let follows_name = before.ends_with(|c: char| c.is_alphanumeric() || c == '_');
        let change = match comment_length(language, before, rest) {
            _ if follows_name && c.is_ascii_alphanumeric() => None,
            Some(Some(length)) => Some((length, " ".to_owned())),
            Some(None) => return Err(Invalid.at(at, "this comment is never closed")),
            None => respelt(language, &modules, before, rest),
        };
        if let Some((length, spelling)) = change {
            code.push(&text[copied..at], copied);
            code.push(&spelling, at);
            at += length;
            copied = at;
        } else {
            at += string_length(text, at).unwrap_or(c.len_utf8());
        }
    }
    code.push(&text[copied..], copied);
    Ok(code)
}

/// The length of the comment that starts `rest`, if one does. It has none if it is never closed.
fn comment_length(language: Language, before: &str, rest: &str) -> Option<Option<usize>> {
    if !rest.starts_with(['#', '-', '/', '(', '"', '\'']) {
        return None;
    }
    if let Some((open, close)) = language.block_comments().iter().find(|(open, _)| rest.starts_with(open)) {
        let (mut depth, mut length) = (1usize, open.len());
        while depth > 0 {
            let Some(end) = rest[length..].find(close) else { return Some(None) };
            let opened = if *open == "(*" { rest[length..length + end].matches(open).count() } else { 0 };
            (depth, length) = (depth + opened - 1, length + end + close.len());
        }
        return Some(Some(length));
    }
    let is_apart = || before.trim_end_matches(' ').chars().next_back().is_none_or(|c| "\n;,]".contains(c));
    let is_comment = language.line_comment().is_some_and(|start| rest.starts_with(start))
        || (language == Common && (rest.starts_with("//") || rest.starts_with("-- ")) && is_apart());
    is_comment.then(|| Some(rest.find('\n').unwrap_or(rest.len())))
}

/// The names under which a script may know SymPy.
fn modules(text: &str) -> Vec<&str> {
    let aliases =
        text.split("import sympy as ").skip(1).filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric()).next());
    ["sympy", "sp", "sym"].into_iter().chain(aliases.take(4)).collect()
}

/// The length of what starts `rest` and its usual spelling, if it has another.
fn respelt(language: Language, modules: &[&str], before: &str, rest: &str) -> Option<(usize, String)> {
    let first = rest.chars().next()?;
    let continues_name = |c: char| c.is_alphanumeric() || c == '_';
    let word_length = || rest.find(|c| !continues_name(c)).unwrap_or(rest.len());
    let starts_word = first.is_alphabetic() && !before.ends_with(continues_name);
    // The length of the digits and commas that follow `start`, if `close` ends them.
    let indices = |start: usize, close: char| {
        let length = rest.get(start..)?.find(|c| !matches!(c, '0'..='9' | ',' | ' '))?;
        (rest[start + length..].starts_with(close) && length > 0).then_some(length)
    };
    match (language, first) {
        (_, '‘' | '’') => Some((first.len_utf8(), "'".to_owned())),
        (_, '“' | '”') => Some((first.len_utf8(), "\"".to_owned())),
        (Mathematica, '→' | '\u{f522}') => Some((first.len_utf8(), "->".to_owned())),
        (Mathematica, '⩵' | '\u{f431}') => Some((first.len_utf8(), "==".to_owned())),
        (Maple, '≔') => Some((first.len_utf8(), ":=".to_owned())),
        (Mathematica, '\\') => {
            let name = rest.strip_prefix("\\[")?;
            let name =
                &name[..name.find(|c: char| !c.is_ascii_alphabetic()).filter(|&end| name[end..].starts_with(']'))?];
            let spelling = match name {
                "Rule" => "->".to_owned(),
                "Equal" => "==".to_owned(),
                _ => greek_letter(name.strip_prefix("Capital").unwrap_or(&name.to_lowercase()))?.to_string(),
            };
            Some((name.len() + 3, spelling))
        }
        (Mathematica, 'S') if starts_word => {
            let inside = rest.strip_prefix("Subscript[")?;
            let stem =
                &inside[..inside.find(|c: char| !c.is_alphabetic()).filter(|&end| inside[end..].starts_with(','))?];
            let start = "Subscript[".len() + stem.len() + 1;
            let length = indices(start, ']')?;
            Some((start + length + 1, format!(" {stem}_{{{}}}", &rest[start..start + length])))
        }
        (Macaulay2, '_') if rest.starts_with("_(") => {
            indices(2, ')').map(|length| (length + 3, format!("_{{{}}}", &rest[2..2 + length])))
        }
        (Maple, _) if starts_word => {
            let (word, after) = rest.split_at(word_length());
            if after.starts_with(":-") {
                return Some((word.len() + 2, String::new()));
            }
            let member =
                after.strip_prefix('[').filter(|_| matches!(word, "Groebner" | "grobner" | "PolynomialIdeals"))?;
            let length = member.find(|c| !continues_name(c)).filter(|&end| member[end..].starts_with(']'))?;
            Some((word.len() + length + 2, member[..length].to_owned()))
        }
        (Magma | Sage | SymPy | Common, _) if starts_word => {
            let (word, after) = rest.split_at(word_length());
            let index = after.strip_prefix('.').map(leading_digits).unwrap_or_default();
            if language == Magma && after.starts_with('!') {
                Some((word.len() + 1, String::new()))
            } else if matches!(language, Magma | Sage) && !index.is_empty() {
                Some((word.len() + 1 + index.len(), format!("{word}[{index}]")))
            } else {
                let is_module = language != Magma && after.starts_with('.') && modules.contains(&word);
                is_module.then(|| (word.len() + 1, String::new()))
            }
        }
        (Common, '/') => {
            let is_fraction =
                before.ends_with(|c: char| c.is_ascii_digit()) && matches!(rest.as_bytes(), [_, b'/', b'0'..=b'9', ..]);
            is_fraction.then(|| (2, "/".to_owned()))
        }
        _ => None,
    }
}
