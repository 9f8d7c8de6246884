//! What a terminal, a forum or a mail puts around the lines of a script.

use super::rewritten::{Rewritten, lines};
use crate::expression::leading_digits;

const BANNERS: [&str; 6] = ["Macaulay2, version", "SINGULAR", "Magma V", "Python 3", "SageMath version", "┌─"];

/// The prompts that a text may have, beside those with a number.
struct Prompts(Vec<&'static str>);

impl Prompts {
    /// `...` and `>` may also be dots and an inequality, in a text that has no other sign of being a session or a quote.
    fn of(text: &str) -> Self {
        let is_quoted = text.trim_start().starts_with('>') || text.contains([';', ':']);
        let has_bullets = text.trim_start().starts_with("* ");
        let doubtful =
            [(text.contains(">>>"), "... "), (is_quoted, "> "), (text.contains("> ring"), ". "), (has_bullets, "* ")];
        let doubtful = doubtful.map(|(is_prompt, prompt)| is_prompt.then_some(prompt));
        Self(
            ["sage:", "julia>", "....:", "...:", ">>>", ">>"]
                .into_iter()
                .chain(doubtful.into_iter().flatten())
                .collect(),
        )
    }

    /// The line without the prompt that starts it, if one does.
    fn strip<'l>(&self, line: &'l str) -> Option<&'l str> {
        let line = line.trim_start_matches([' ', '\t']);
        let numbered = |(before, after): (&str, &str)| {
            let rest = line.strip_prefix(before).filter(|rest| !leading_digits(rest).is_empty())?;
            rest[leading_digits(rest).len()..].strip_prefix(after).filter(|input| !input.starts_with('='))
        };
        // In Magma a line may also start with the `>` that closes an ideal.
        let fixed = self.0.iter().find_map(|prompt| line.strip_prefix(prompt)).filter(|rest| !rest.starts_with(';'));
        fixed.or_else(|| [("In [", "]:"), ("In[", "]:="), ("i", " :")].into_iter().find_map(numbered))
    }
}

/// Whether the line opens or closes a block of code in Markdown.
fn is_fence(line: &str) -> bool {
    line.trim().strip_prefix("```").is_some_and(|language| language.chars().all(|c| c.is_ascii_alphanumeric()))
}

/// The text with no prompts or fences, and with each line that ends in a backslash joined to the next.
///
/// In a session, a line with no prompt is output, unless `is_input` says otherwise. That is given the input since the
/// last prompt, and all lines from this one to the next prompt, and tells how many of their bytes are input too.
pub(super) fn input(text: &str, is_input: impl Fn(&str, &str) -> usize) -> Rewritten {
    let (prompts, mut input) = (Prompts::of(text), Rewritten::default());
    let (mut since_prompt, mut input_end, mut decided_end) = (None, 0, 0);
    let mut is_continued = false;
    // What a program prints when it starts is output too.
    if BANNERS.iter().any(|banner| text.trim_start().starts_with(banner)) {
        decided_end = lines(text).find(|(_, line)| prompts.strip(line).is_some()).map_or(0, |(at, _)| at);
    }
    for (at, line) in lines(text) {
        let prompted = prompts.strip(line);
        if prompted.is_some() {
            since_prompt = Some(input.text.len());
        } else if let Some(start) = since_prompt.filter(|_| at >= decided_end && !is_continued) {
            let length =
                lines(&text[at..]).find(|(_, line)| prompts.strip(line).is_some()).map_or(text.len() - at, |it| it.0);
            (input_end, decided_end) = (at + is_input(&input.text[start..], &text[at..at + length]), at + length);
        }
        let is_output = prompted.is_none() && (input_end..decided_end).contains(&at) && !is_continued;
        if is_output || is_fence(prompted.unwrap_or(line)) {
            continue;
        }
        let mut part = prompted.unwrap_or(line);
        // An indent parts two names, but not the halves of a number.
        if is_continued
            && !(input.text.ends_with(char::is_alphabetic) && part.trim_start().starts_with(char::is_alphabetic))
        {
            part = part.trim_start_matches([' ', '\t']);
        }
        let mut from = at + line.len() - part.len();
        // Markdown's marks for code.
        if let Some(code) = part.trim_start().strip_prefix('`').filter(|code| code.trim_end().ends_with('`')) {
            from += part.len() - code.len();
            input.push(code.trim_end().trim_end_matches('`'), from);
            part = "\n";
        }
        // A backslash that ends a comment joins nothing.
        let joined = part.trim_end().strip_suffix('\\').filter(|_| comment_start(part).is_none());
        is_continued = joined.is_some();
        input.push(joined.unwrap_or(part), from);
    }
    input
}

/// Where a comment may start in this line, in any language.
pub(super) fn comment_start(line: &str) -> Option<usize> {
    let is_fraction =
        |at: usize| at > 0 && line.as_bytes()[at - 1].is_ascii_digit() && !leading_digits(&line[at + 2..]).is_empty();
    let slashes = line.match_indices("//").map(|(at, _)| at).find(|&at| !is_fraction(at));
    let percent = line.trim_start().starts_with('%').then_some(0);
    [
        slashes,
        percent,
        line.find('#'),
        line.find("/*"),
        line.find("-- ").or(line.trim_start().starts_with("--").then_some(0)),
    ]
    .into_iter()
    .flatten()
    .min()
}
