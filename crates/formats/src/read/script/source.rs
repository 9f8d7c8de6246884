//! From what was pasted to bare code: no prompts, output or comments, and one spelling for each sign.

use super::language::{Language, Session};
use crate::error::{ReadErrorKind::Invalid, Result};
use crate::expression::{ascii_twin, superscript_digit};
use crate::letters::{greek_letter, upright};
use crate::read::prompts;
use crate::read::rewritten::{Rewritten, lines};

/// The input of a session, or all of a script.
pub(super) fn input(language: &Language, text: &str) -> Rewritten {
    prompts::input(text, |since_prompt, unprompted| {
        let starts_output = |line: &str| {
            let line = line.trim_start();
            ["Out[", "Out [", "CPU times"].iter().any(|start| line.starts_with(start))
                || line.split(' ').next().is_some_and(|it| language.is_output_name(it))
        };
        let output = lines(unprompted).find(|(_, line)| starts_output(line)).map_or(unprompted.len(), |(at, _)| at);
        let end_of_last = |is_input: &dyn Fn(&str) -> bool| {
            lines(&unprompted[..output]).filter(|(_, line)| is_input(line)).last().map(|(at, line)| at + line.len())
        };
        let is_ended = |line: &str| {
            let code = &line[..prompts::comment_start(line).unwrap_or(line.len())];
            code.trim_end().ends_with(|c| language.terminators.contains(c))
        };
        match language.session {
            Session::Terminated => {
                end_of_last(&is_ended).unwrap_or(if is_incomplete(since_prompt) { output } else { 0 })
            }
            // Lines that were pasted together share a prompt.
            Session::Raised => {
                end_of_last(&|line| line.contains(|c: char| c.is_alphabetic() || ")]};".contains(c))).unwrap_or(0)
            }
            Session::Python if !is_incomplete(since_prompt) && !text.starts_with("In [") => 0,
            Session::Python | Session::Numbered => output,
        }
    })
}

fn is_incomplete(code: &str) -> bool {
    let is_import = code.trim_end().ends_with("import *");
    code.matches(['(', '[', '{']).count() > code.matches([')', ']', '}']).count()
        || (code.trim_end().ends_with([',', '+', '-', '=', '*']) && !is_import)
}

/// The length of the string that starts `rest`, if one does.
pub(super) fn string_length(language: &Language, rest: &str) -> Option<usize> {
    let quote = rest.chars().next().filter(|&c| language.quotes.contains(c))?;
    let mut is_escaped = true;
    let closes = |c| {
        let closes = c == quote && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        closes
    };
    rest.find(closes).map(|end| end + 1)
}

/// The code in `text`, with a blank for each comment.
pub(super) fn code(language: &Language, text: &str) -> Result<Rewritten> {
    let (mut code, mut copied, mut at) = (Rewritten::default(), 0, 0);
    while let Some(c) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        let change = match c {
            '0'..='9' | ' ' | '+' | '*' | '^' => None,
            _ => comment_length(language, rest, at)?
                .map(|length| (length, " ".to_owned()))
                .or_else(|| respelt(language, before, c, rest)),
        };
        if let Some((length, spelling)) = change {
            code.push(&text[copied..at], copied);
            code.push(&spelling, at);
            at += length;
            copied = at;
        } else if language.quotes.contains(c) {
            at += string_length(language, rest).ok_or_else(|| Invalid.at(at, "this string is never closed"))?;
        } else {
            at += c.len_utf8();
        }
    }
    code.push(&text[copied..], copied);
    Ok(code)
}

/// The length of the comment that starts `rest`, if one does.
fn comment_length(language: &Language, rest: &str, at: usize) -> Result<Option<usize>> {
    if let Some((open, close)) = language.block_comments.iter().find(|(open, _)| rest.starts_with(open)) {
        let (mut depth, mut length) = (1usize, open.len());
        while depth > 0 {
            let end = rest[length..].find(close).ok_or_else(|| Invalid.at(at, "this comment is never closed"))?;
            let opened = if *open == "(*" { rest[length..length + end].matches(open).count() } else { 0 };
            (depth, length) = (depth + opened - 1, length + end + close.len());
        }
        return Ok(Some(length));
    }
    let is_comment = language.line_comments.iter().any(|start| rest.starts_with(start));
    Ok(is_comment.then(|| rest.find('\n').unwrap_or(rest.len())))
}

/// The length of what starts `rest` with `c`, and its usual spelling, if it has another.
fn respelt(language: &Language, before: &str, c: char, rest: &str) -> Option<(usize, String)> {
    if let Some((other, usual)) = language.spellings.iter().find(|(other, _)| rest.starts_with(other)) {
        return Some((other.len(), (*usual).to_owned()));
    }
    // Mathematica's `\[Alpha]`.
    if let Some(inside) = rest.strip_prefix("\\[") {
        let name =
            &inside[..inside.find(|c: char| !c.is_ascii_alphabetic()).filter(|&end| inside[end..].starts_with(']'))?];
        return Some((
            name.len() + 3,
            greek_letter(name.strip_prefix("Capital").unwrap_or(&name.to_lowercase()))?.into(),
        ));
    }
    let spelling = match (c, superscript_digit(c)) {
        (..='\u{7f}', _) => return None,
        ('‘' | '’', _) => "'".to_owned(),
        ('“' | '”', _) => "\"".to_owned(),
        ('≠', _) => "!=".to_owned(),
        (_, Some(digit)) if before.ends_with(|c| superscript_digit(c).is_some()) => digit.to_string(),
        (_, Some(digit)) => format!("^{digit}"),
        _ => upright(&ascii_twin(c).to_string()).into_owned(),
    };
    Some((c.len_utf8(), spelling))
}
