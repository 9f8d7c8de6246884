//! What a page puts around equations: a heading, bullets, numbers, labels, `and`, and a full stop.

use foldhash::HashMap;

use super::doubts::{is_clear_label, is_label};
use super::list::has_separators;
use super::prompts;
use super::rewritten::{Rewritten, lines};
use crate::error::{ReadErrorKind::Ambiguous, shortened};
use crate::expression::{Scanner, Token, leading_digits};

/// Spellings of other programs, and ours.
const SIGNS: [(&str, &str); 6] =
    [(" and ", ", "), (" && ", ", "), ("&&", ", "), (" ∧ ", ", "), (".^", "^"), (".*", "*")];

/// The text as a plain list.
pub(super) fn without_prose(text: &str) -> Rewritten {
    let has_stars = lines(text)
        .filter(|(_, line)| has_content(line) && !is_heading(line))
        .all(|(_, line)| line.trim_start().starts_with("* "));
    let mut cleaner =
        Cleaner { text, out: Rewritten::default(), items: 0, counts: None, has_dropped_name: false, has_stars };
    let is_list_of_lines = !lines(text).any(|(_, line)| !is_heading(line) && has_separator(line));
    let last = lines(text).filter(|(_, line)| has_content(line)).last().map(|(at, _)| at);
    for (at, line) in lines(text) {
        if !has_content(line) {
            cleaner.out.push(line, at);
        } else if cleaner.items == 0 && cleaner.out.doubts.is_empty() && is_heading(line) && Some(at) != last {
            let advice = "if it says anything of the ring, give that with --characteristic, --order or --variables";
            let message = format!("the words `{}` are passed over as a title: {advice}", shortened(line.trim()));
            cleaner.out.doubts.push(Ambiguous.at(at, message));
        } else {
            cleaner.line(at, line, Some(at) == last, is_list_of_lines);
        }
    }
    cleaner.out
}

fn has_content(line: &str) -> bool {
    Scanner::new(line, 0).token != Token::End
}

/// Whether a comma or a semicolon parts generators here. One between the arguments of `f(x, y) =` does not.
fn has_separator(line: &str) -> bool {
    let code = line
        .split_once(") =")
        .filter(|(head, _)| !head.contains(['+', '-', '=', '[', '{']))
        .map_or(line, |parts| parts.1);
    has_separators(Scanner::new(&format!("{code}\n0"), 0))
}

/// Whether a line is words that end in a colon, or such as `Example 2.1`. A list of variables may follow `Variables:`.
fn is_heading(line: &str) -> bool {
    let line = line.trim();
    let first = line.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let is_numbered = line[first.len()..].strip_prefix(' ').is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_ascii_digit()) && rest.chars().all(|c| c.is_ascii_digit() || c == '.')
    });
    let announces_names = ["var", "unknown", "param"].iter().any(|word| first.to_lowercase().starts_with(word));
    first.len() > 2 && !line.contains(['=', '^', '+', '*']) && (line.ends_with(':') || is_numbered) && !announces_names
}

struct Cleaner<'t> {
    text: &'t str,
    out: Rewritten,
    /// The lines with content so far.
    items: usize,
    /// How often each name occurs, once that is asked.
    counts: Option<HashMap<String, usize>>,
    has_dropped_name: bool,
    /// Whether every line starts with a star, which then is a bullet.
    has_stars: bool,
}

impl Cleaner<'_> {
    fn line(&mut self, at: usize, line: &str, is_last: bool, is_list_of_lines: bool) {
        self.items += 1;
        let whole = line.trim_end();
        let body = whole.trim_start().strip_prefix("* ").filter(|_| self.has_stars).unwrap_or(whole);
        let body = after_marker(body.trim_start()).map_or(body, str::trim_start);
        let body = body.trim_start().strip_prefix('`').unwrap_or(body);
        let body = self.after_label(body, at + whole.len() - body.len()).map_or(body, str::trim_start);
        let body = body.trim_start().strip_prefix("and ").unwrap_or(body);
        let start = at + whole.len() - body.len();
        let (code, comment) = body.split_at(prompts::comment_start(body).unwrap_or(body.len()));
        let mut code = before_number(code.trim_end()).map_or(code, str::trim_end);
        if is_last || is_list_of_lines {
            code = code.strip_suffix('.').filter(|rest| !rest.ends_with('.')).unwrap_or(code);
        }
        code = code.strip_suffix('`').unwrap_or(code);
        let is_joined = code.ends_with(" and") || code.ends_with("&&");
        code = code.strip_suffix(" and").or_else(|| code.strip_suffix("&&")).unwrap_or(code);
        self.equations(code, start, is_list_of_lines);
        if is_joined && !is_list_of_lines && !code.trim_end().ends_with(',') {
            self.out.push(",", start + code.len());
        }
        self.out.push(comment, at + whole.len() - comment.len());
        self.out.push("\n", at + whole.len());
    }

    /// Appends equations that stand on one line.
    fn equations(&mut self, code: &str, at: usize, is_list_of_lines: bool) {
        let mut copied = 0;
        for (index, _) in code.match_indices([' ', '&', '.']) {
            let Some(&(theirs, ours)) = SIGNS.iter().find(|sign| index >= copied && code[index..].starts_with(sign.0))
            else {
                continue;
            };
            let before = &code[copied..index];
            self.out.push(before, at + copied);
            let spelling = match ours {
                ", " if before.trim_end().ends_with([',', ';']) => " ",
                ", " if is_list_of_lines => "\n",
                _ => ours,
            };
            self.out.push(spelling, at + index);
            copied = index + theirs.len();
        }
        self.out.push(&code[copied..], at + copied);
    }

    /// The line without `f1:`, `f(x, y) =`, or an `f1 =` that can only be a name.
    fn after_label<'l>(&mut self, line: &'l str, at: usize) -> Option<&'l str> {
        let mut scanner = Scanner::new(line, 0);
        let name = (scanner.token == Token::Name).then(|| scanner.script_name()).filter(|name| is_label(name))?;
        let has_arguments = scanner.accept('(');
        while has_arguments && !scanner.accept(')') {
            (scanner.token == Token::Name).then(|| scanner.script_name())?;
            scanner.accept(',');
        }
        if scanner.token == Token::Number {
            // `Equation 1:`
            scanner.skip();
            return scanner.accept(':').then(|| scanner.rest());
        }
        let has_colon = scanner.accept(':');
        let has_equals = scanner.accept('=');
        let rest = Some(scanner.rest()).filter(|rest| (has_colon || has_equals) && !rest.starts_with('='))?;
        let is_equation =
            rest.split([',', ';']).next().is_some_and(|first| first.contains('=') && !first.contains(" and "));
        if self.count(&name) > 1 || (!has_colon && !rest.contains(char::is_alphabetic)) {
            return None;
        }
        let is_certain = has_colon || has_arguments || is_equation;
        // `p = x*y` is as likely an equation, unless it has an index or follows other names.
        if !(is_certain
            || self.has_dropped_name
            || is_clear_label(&name)
            || name.ends_with(|c: char| c.is_ascii_digit()))
        {
            return None;
        }
        if !is_certain && !std::mem::replace(&mut self.has_dropped_name, true) {
            let advice = "if it is a variable, write it to the right of `=`";
            let message = format!("`{} =` is read as a label that names a polynomial: {advice}", shortened(&name));
            self.out.doubts.push(Ambiguous.at(at, message));
        }
        Some(rest)
    }

    fn count(&mut self, name: &str) -> usize {
        let counts = self.counts.get_or_insert_with(|| {
            let (mut counts, mut scanner) = (HashMap::default(), Scanner::new(self.text, 0));
            while scanner.token != Token::End {
                match scanner.token {
                    Token::Name => *counts.entry(scanner.script_name().into_owned()).or_insert(0) += 1,
                    _ => scanner.skip(),
                }
            }
            counts
        });
        counts.get(name).copied().unwrap_or(0)
    }
}

/// The line without the bullet or the number that starts it: `•`, `1.`, `1)`, `1:`, `(1)`, `[1]`, `a)` or `(ii)`.
fn after_marker(line: &str) -> Option<&str> {
    if let Some(rest) = line.strip_prefix(['•', '◦', '▪', '‣', '●', '\u{f0b7}']) {
        return Some(rest);
    }
    let inside = line.strip_prefix(['(', '[']).unwrap_or(line);
    let number = inside.len() - inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.').len();
    let letters = match inside.as_bytes() {
        [b'a'..=b'h', b')', ..] => 1,
        bytes => bytes.iter().take(5).position(|byte| !b"iv".contains(byte)).filter(|&n| bytes[n] == b')').unwrap_or(0),
    };
    let rest = match &inside[letters.max(number)..] {
        _ if letters == 0 && leading_digits(inside).is_empty() => return None,
        rest if inside.len() == line.len() && inside[..number].ends_with('.') && !rest.starts_with(')') => rest,
        rest => rest.strip_prefix([')', ']', ':'])?,
    };
    // `(2) * x` has a factor, and `a) + 1` ends a sum from the line before.
    let next = rest.trim_start();
    let goes_on =
        next.is_empty() || next.starts_with(['*', '/', '^', '+', '=', ',', ';', ')']) || next.starts_with("- ");
    let is_apart = rest.starts_with(char::is_whitespace)
        || (inside.len() == line.len() && line[..line.len() - rest.len()].ends_with(')'));
    (is_apart && !goes_on).then_some(rest)
}

/// The line without a number such as `(2.1)` that is set apart at its end.
fn before_number(line: &str) -> Option<&str> {
    let inside = line.strip_suffix(')')?;
    let opened = inside.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let before = opened.strip_suffix('(').filter(|_| opened.len() < inside.len())?;
    let ends_operand =
        before.trim_end().ends_with(|c: char| c.is_alphanumeric() || matches!(c, ')' | '}' | ',' | '.' | ';'));
    (before.ends_with(char::is_whitespace) && ends_operand).then_some(before)
}
