//! A formula to names, numbers, signs and breaks.

use super::cells::{Break, Cells, ends_operand, is_name};
use super::cursor::{Cursor, outer};
use crate::error::{ReadError, ReadErrorKind::*, ReadWarning, Result, shortened};
use crate::expression::{Scanner, is_function, leading_digits, refuse_derivative, refuse_function};
use crate::letters::{greek_letter, upright};
use crate::ring::Declared;

/// Groups within groups.
const DEEPEST: usize = 100;
/// Environments that start mathematics, and those that arrange equations within it.
pub(super) const DISPLAYS: &str = "equation align alignat flalign gather eqnarray multline displaymath math";
const ARRANGEMENTS: &str = "aligned alignedat gathered split cases dcases array matrix";
/// Commands that change only the looks, without an argument and with one.
const LOOKS: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr displaystyle textstyle \
                     nonumber notag allowbreak thinspace enspace small rm it , ; : ! >";
const LOOKS_WITH_ARGUMENT: &str = "label tag hspace vspace phantom hphantom color textcolor";
/// Commands that stand for a sign or a name.
const SIGNS: &str = "cdot:* times:* ast:* div:/ ne:!= neq:!= equiv:= coloneqq:= le:<= leq:<= leqslant:<= lt:< ge:>= \
    geq:>= geqslant:>= gt:> dots:… ldots:… cdots:… vdots:… pm:± mp:∓ lor:∨ vee:∨ lvert:| vert:| ell:ell";

pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

pub(super) fn refuse_words(words: &str, at: usize) -> ReadError {
    Unsupported.at(at, format!("the words `{}` are no part of a polynomial: keep only the equations", shortened(words)))
}

#[derive(Default)]
pub(super) struct Translator<'t> {
    pub(super) cursor: Cursor<'t>,
    /// Names that stay whole.
    pub(super) given: &'t [String],
    pub(super) depth: usize,
    /// Whether the environment holds one equation.
    pub(super) is_wrapped: bool,
    /// Whether the text is the list of a ring's variables.
    pub(super) is_in_ring: bool,
    /// Whether the document has a list in angle brackets.
    pub(super) has_ideal: bool,
    pub(super) cells: Cells,
    pub(super) declared: Declared,
    pub(super) warnings: Vec<ReadWarning>,
}

impl Translator<'_> {
    /// Reads up to the end of a formula. Where LaTeX marks no rows, each line may be one.
    pub(super) fn formula(&mut self, has_plain_lines: bool) -> Result<()> {
        self.cells.part(Break::Formula, self.cursor.at);
        loop {
            let (end, rest) = (self.cursor.at, self.cursor.skip_blanks());
            if has_plain_lines && self.cursor.text[end..self.cursor.at].contains('\n') {
                self.cells.part(Break::Row, end);
            }
            if rest.is_empty() || self.cursor.accept(&["$$", "$", "\\]", "\\)"]) {
                return Ok(());
            }
            self.token()?;
            if rest
                .strip_prefix("\\end{")
                .and_then(|it| it.split(['}', '*']).next())
                .is_some_and(|it| is_among(it, DISPLAYS))
            {
                return Ok(());
            }
        }
    }

    fn token(&mut self) -> Result<()> {
        let (at, rest) = (self.cursor.at, self.cursor.rest());
        let c = rest.chars().next().unwrap_or_default();
        match c {
            'k' | 'K' if rest[1..].starts_with('[') => return self.ring(at).map(drop),
            '\\' => return self.command(),
            '{' => return self.group(false),
            '^' | '_' => return self.scripts(),
            _ if !leading_digits(rest.strip_prefix('.').unwrap_or(rest)).is_empty() => return self.number(),
            _ if c.is_alphabetic() && c != 'ˆ' => return self.letters(),
            // `f(x, y)` and `f(x)` stay calls, to be taken for a label or refused.
            '(' if is_call(self.cells.last(), rest) => self.cells.attach("(", at),
            '(' | '[' => self.cells.push("(", at),
            ')' | ']' => self.cells.push(")", at),
            '.' if rest.starts_with("...") => {
                self.cells.push("…", at);
                self.cursor.at += 2;
            }
            ',' | ';' | '.' => self.cells.part(Break::Comma, at),
            '&' => self.cells.part(Break::Column, at),
            ':' if rest.starts_with(":=") => {}
            '}' | '#' | '$' => return Err(Invalid.at(at, format!("expected a polynomial, found `{c}`"))),
            _ => self.cells.push(&rest[..c.len_utf8()], at),
        }
        self.cursor.at += c.len_utf8();
        Ok(())
    }

    /// Reads `{...}`. Braces that are no argument show as nothing, so they are refused where a parenthesis would matter.
    fn group(&mut self, is_argument: bool) -> Result<()> {
        let (at, before) = (self.cursor.at, self.cells.last());
        let (start, starts_term) = (before.len(), !ends_operand(before) && !before.ends_with(['-', '−', '*', '/']));
        if self.depth == DEEPEST {
            return Err(Limit.at(at, format!("braces are nested past the depth limit of {DEEPEST}")));
        }
        (self.cursor.at, self.depth) = (at + 1, self.depth + 1);
        if is_argument {
            self.cells.push("(", at);
        }
        while !self.cursor.skip_blanks().starts_with('}') {
            if self.cursor.rest().is_empty() {
                return Err(Invalid.at(at, "this brace is unclosed"));
            }
            self.token()?;
        }
        (self.cursor.at, self.depth) = (self.cursor.at + 1, self.depth - 1);
        let inside = self.cells.last().get(start..).unwrap_or_default().trim_start_matches('*');
        let has = |signs: &str| inside.len() > 1 && outer(inside, '(', ')').any(|(_, c)| signs.contains(c));
        let after = self.cursor.rest().trim_start();
        let ends_term = after.is_empty()
            || ["+", "-", "=", ",", ".", "$", "&", "}", ")", "\\\\", "\\]", "\\)", "\\end"]
                .iter()
                .any(|it| after.starts_with(it));
        if is_argument {
            self.cells.push(")", self.cursor.at);
        } else if (has("+-−") && !(starts_term && ends_term)) || (after.starts_with('^') && has("*/^")) {
            return Err(
                Ambiguous.at(at, "these braces could group, but show as nothing: write parentheses, or leave them out")
            );
        }
        Ok(())
    }

    /// Reads the argument of `^` or `\frac`. Without braces, that of `\frac` is one digit.
    fn argument(&mut self, is_one_digit: bool) -> Result<()> {
        let (rest, at) = (self.cursor.skip_blanks(), self.cursor.at);
        let length = match rest.chars().next() {
            Some('{') => return self.group(true),
            Some('0'..='9') if !is_one_digit => leading_digits(rest).len(),
            Some(c) if c.is_alphanumeric() => c.len_utf8(),
            _ => return Err(Invalid.at(at, "expected an argument in braces")),
        };
        self.cells.push(&rest[..length], at);
        self.cursor.at += length;
        Ok(())
    }

    /// Reads a subscript, an exponent, or an exponent and then a subscript. That becomes a part of the name before.
    fn scripts(&mut self) -> Result<()> {
        let (at, mut ahead) = (self.cursor.at, self.cursor);
        let is_raised = ahead.accept(&["^"]);
        if is_raised {
            ahead.raw();
        }
        let has_subscript = ahead.skip_blanks().starts_with('_');
        if ahead.accept(&["_"]) {
            let bare = ["\\mathrm", "\\text", "\\rm", "\\", "{", "}", " "]
                .iter()
                .fold(ahead.raw().to_owned(), |it, part| it.replace(part, ""));
            let stem = self.cells.last().rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
            if !is_name(stem)
                || stem.contains('_')
                || !bare.split(',').all(|index| !index.is_empty() && index.chars().all(char::is_alphanumeric))
            {
                return Err(Invalid.at(at, "expected a subscript of letters and digits, on a variable"));
            }
            self.cells.attach(&format!("_{}", bare.replace(',', "_")), at);
        }
        if self.cursor.accept(&["^"]) {
            self.cells.push("^", at);
            self.argument(false)?;
        }
        self.cursor = if has_subscript { ahead } else { self.cursor };
        Ok(())
    }

    fn number(&mut self) -> Result<()> {
        let (at, whole, rest) = (self.cursor.at, self.cursor.take_while(|c| c.is_ascii_digit()), self.cursor.rest());
        let decimals = |point| Some((point, leading_digits(rest.strip_prefix(point)?))).filter(|it| !it.1.is_empty());
        let (point, digits) = match [".", "{,}", ","].into_iter().find_map(decimals) {
            // In `\langle x-1,2y \rangle` the list is plain to see.
            Some((",", digits)) if self.has_ideal && rest[1 + digits.len()..].starts_with(char::is_alphabetic) => {
                ("", "")
            }
            Some((point, digits)) if point == "," || (point == "{,}" && digits.len() == 3) => {
                let message = "this could be a decimal comma, or part thousands or generators: write a point, nothing, \
                               or a blank after it";
                return Err(Ambiguous.at(self.cursor.at, message));
            }
            // The number of a row, as in `1. & x + y`.
            None if self.cells.last().is_empty() && rest.starts_with(". &") => (".", ""),
            decimals => decimals.unwrap_or_default(),
        };
        self.cursor.at += point.len() + digits.len();
        self.cells.push(&[whole, if point.is_empty() { "" } else { "." }, digits].concat(), at);
        Ok(())
    }

    /// Reads a run of letters: each a variable, unless they spell a word that LaTeX would have a command for.
    fn letters(&mut self) -> Result<()> {
        let (at, word) = (self.cursor.at, self.cursor.take_while(|c| c.is_alphabetic() && c != 'ˆ'));
        let is_whole = (word.len() > 2 && greek_letter(word).is_some()) || self.given.iter().any(|name| name == word);
        match word {
            _ if is_function(word) => return Err(refuse_function(word, at)),
            "or" | "where" | "for" | "with" | "mod" => return Err(refuse_words(word, at)),
            "and" => self.cells.part(Break::Comma, at),
            _ if is_whole => self.cells.push(word, at),
            _ => word.char_indices().for_each(|(index, c)| self.cells.push(&upright(&c.to_string()), at + index)),
        }
        // Plain text between dollars may have `x1`.
        if !self.cells.last().is_empty() {
            self.cells.attach(self.cursor.take_while(|c| c.is_ascii_digit() || ('₀'..='₉').contains(&c)), at);
        }
        Ok(())
    }

    fn command(&mut self) -> Result<()> {
        let (at, command) = (self.cursor.at, self.cursor.raw());
        let is_bracket = matches!(command, "left" | "right") && self.cursor.accept(&["<", ">", "."]);
        let sign = SIGNS.split(' ').find_map(|entry| entry.strip_prefix(command)?.strip_prefix(':'));
        match (command, sign.or(greek_letter(command).map(|_| command))) {
            ("\\" | "cr" | "newline", _) => {
                if self.cursor.rest().strip_prefix('[').is_some_and(|it| {
                    it.trim_start_matches(|c| "-.0123456789".contains(c)).starts_with(['p', 'e', 'm', 'c'])
                }) {
                    self.cursor.skip_option();
                }
                let is_indented = self.cursor.rest().trim_start_matches([' ', '\n', '&']).starts_with("\\q");
                self.cells.part(if self.is_wrapped || is_indented { Break::Wrap } else { Break::Row }, at);
            }
            ("quad" | "qquad", _) if self.cells.pending == Some(Break::Wrap) => {}
            ("quad" | "qquad", _) => self.cells.part(Break::Row, at),
            ("land" | "wedge", _) => self.cells.part(Break::Comma, at),
            _ if is_bracket || is_among(command, "{ } langle rangle lbrace rbrace") => {
                self.drop_definition(Break::Bracket, at)
            }
            ("begin" | "end", _) => self.environment(command == "begin", at)?,
            ("frac" | "dfrac" | "tfrac" | "cfrac", _) => self.fraction(at)?,
            ("sqrt", _) => self.radical(at)?,
            ("pmod" | "bmod" | "mod", _) => {
                let modulus = self.cursor.raw();
                self.set_characteristic(modulus, at)?;
            }
            ("text" | "mbox" | "textrm" | "mathrm" | "mathit" | "textit" | "operatorname", _) => {
                self.text(command, at)?
            }
            ("subset" | "subseteq" | "in" | "triangleleft", _) => self.membership(at)?,
            ("mathbb" | "Bbb" | "Bbbk" | "QQ" | "CC" | "RR" | "FF" | "ZZ", _) => _ = self.ring(at)?,
            _ if command.trim().is_empty() || is_among(command, LOOKS) => {}
            _ if is_among(command, LOOKS_WITH_ARGUMENT) => {
                self.cursor.accept(&["*"]);
                self.cursor.raw();
            }
            (_, Some(plain)) => {
                let letter = greek_letter(command).map(String::from).filter(|letter| self.given.contains(letter));
                self.cells.push(letter.as_deref().unwrap_or(plain), at);
            }
            _ if is_function(command) => return Err(refuse_function(command, at)),
            _ => {
                let cause = format!("the LaTeX command `\\{}` is not supported", shortened(command));
                return Err(
                    Unsupported.at(at, format!("{cause}: a polynomial has numbers, letters, powers and fractions"))
                );
            }
        }
        Ok(())
    }

    fn environment(&mut self, is_begun: bool, at: usize) -> Result<()> {
        let name = self.cursor.raw().trim_end_matches('*');
        if !is_among(name, DISPLAYS) && !is_among(name, ARRANGEMENTS) {
            let message =
                format!("the LaTeX environment `{}` is not supported: use `align` or `cases`", shortened(name));
            return Err(Unsupported.at(at, message));
        } else if is_begun && matches!(name, "array" | "alignat" | "alignedat") {
            self.cursor.raw();
        }
        self.is_wrapped = is_begun && matches!(name, "multline" | "split");
        self.drop_definition(Break::Bracket, at);
        Ok(())
    }

    /// Reads the argument of `\text` or its kin.
    fn text(&mut self, command: &str, at: usize) -> Result<()> {
        let is_name =
            |word: &str| (command.starts_with("math") || word.len() == 1) && Scanner::new(word, 0).name() == word;
        match self.cursor.raw().replace("\\_", "_").trim_matches(|c: char| c.is_whitespace() || c == '~') {
            word if is_function(word) || command == "operatorname" => {
                return Err(refuse_function(word, at));
            }
            "" => self.cells.part(Break::Row, at),
            "and" | "," | ", and" | "." | ";" => self.cells.part(Break::Comma, at),
            word if word != "or" && is_name(word) => self.cells.push(word, at),
            words => return Err(refuse_words(words, at)),
        }
        Ok(())
    }

    /// Takes away the `I =` before a list or a ring, and makes this break.
    pub(super) fn drop_definition(&mut self, kind: Break, at: usize) {
        self.cells.pop_if(|text| text.strip_suffix('=').is_some_and(is_name));
        self.cells.part(kind, at);
    }

    /// Reads what follows `\sqrt`. With an odd degree it is the real root.
    fn radical(&mut self, at: usize) -> Result<()> {
        let degree = self.cursor.accept(&["["]).then(|| self.cursor.take_while(|c| c.is_ascii_digit() || c == ' '));
        if degree.is_some() && !self.cursor.accept(&["]"]) {
            return Err(Invalid.at(self.cursor.at, "expected a number as the degree of the root"));
        }
        self.cells.push("surd", at);
        self.cells.attach("(", at);
        self.argument(true)?;
        self.cells.attach(&format!(", {}", degree.unwrap_or("2")), at);
        self.cells.push(")", self.cursor.at);
        Ok(())
    }

    fn fraction(&mut self, at: usize) -> Result<()> {
        let (before, stem) = (self.cells.last(), self.cells.last().trim_end_matches(|c: char| c.is_ascii_digit()));
        let follows_integer =
            stem.len() < before.len() && !stem.ends_with(|c: char| c.is_alphabetic() || "^_".contains(c));
        self.cells.push("(", at);
        let start = self.cells.last().len();
        self.argument(true)?;
        self.cells.push("/", self.cursor.at);
        self.argument(true)?;
        let inside = self.cells.last().get(start..).unwrap_or_default();
        if inside.starts_with("(d") && inside.contains(")/(d*") && !self.given.iter().any(|name| name == "d") {
            return Err(refuse_derivative(at));
        } else if follows_integer && !inside.contains(char::is_alphabetic) {
            return Err(Ambiguous.at(at, "this could be a mixed number or a product: write one fraction"));
        }
        self.cells.push(")", self.cursor.at);
        Ok(())
    }
}

/// Whether the parenthesis that starts `rest` holds just names, after a name that functions often have.
fn is_call(before: &str, rest: &str) -> bool {
    let name = before.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
    let after = rest[1..].trim_start_matches(|c: char| c.is_alphanumeric() || "_{}\\, ".contains(c));
    name.starts_with(|c| "fghpqFGHPQ".contains(c)) && after.starts_with(')')
}
