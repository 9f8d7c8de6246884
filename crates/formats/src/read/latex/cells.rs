//! The plain text between the breaks of a formula, and which breaks part generators.

use crate::error::{ReadErrorKind::Ambiguous, Result};
use crate::read::rewritten::Rewritten;

/// A later one parts more surely.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Break {
    /// `&`.
    Column,
    /// `\\` in an environment that holds one equation, or with an indent after it.
    Wrap,
    /// `\\` or `\quad`.
    Row,
    /// `\{`, `\langle`, or either end of an environment.
    Bracket,
    /// The start of a formula.
    Formula,
    /// A comma, or what does its work: a semicolon, a full stop, `and`.
    #[default]
    Comma,
}

#[derive(Default)]
pub(super) struct Cell {
    pub(super) plain: Rewritten,
    pub(super) before: Break,
    at: usize,
}

#[derive(Default)]
pub(super) struct Cells {
    pub(super) list: Vec<Cell>,
    /// The strongest break since the last text.
    pub(super) pending: Option<Break>,
    /// The parentheses that are open. Within them only a comma breaks.
    depth: usize,
    is_divisor: bool,
}

fn starts_operand(text: &str) -> bool {
    text.starts_with(|c: char| (c.is_alphanumeric() && (c.is_ascii() || c.is_alphabetic())) || c == '(' || c == '.')
}

pub(super) fn ends_operand(text: &str) -> bool {
    text.ends_with(|c: char| c.is_alphanumeric() || c == ')' || c == ']')
}

pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || "_[]".contains(c))
}

impl Cells {
    /// The text of the cell under way.
    pub(super) fn last(&self) -> &str {
        self.list.last().filter(|_| self.pending.is_none()).map_or("", |cell| &cell.plain.text)
    }

    pub(super) fn part(&mut self, kind: Break, at: usize) {
        match kind {
            Break::Comma if self.depth > 0 => self.push(", ", at),
            _ if self.depth > 0 => {}
            _ => self.pending = self.pending.max(Some(kind)),
        }
    }

    /// Appends a name, a number or a sign, with a `*` before it if it is a factor. `x/2y` stays ambiguous.
    pub(super) fn push(&mut self, text: &str, at: usize) {
        let last = self.last();
        let is_divisor = self.is_divisor && !last.is_empty();
        let between = match ends_operand(last) && starts_operand(text) {
            true if is_divisor || text.starts_with(|c: char| c.is_ascii_digit() || c == '.') => " ",
            true => "*",
            // `//`, `/*` and `--` would start a comment.
            false if last.ends_with(['/', '-']) && text.starts_with(['/', '-', '*']) => " ",
            false => "",
        };
        self.attach(between, at);
        self.attach(text, at);
        self.is_divisor = text == "/" || (is_divisor && (text == "^" || text.starts_with(char::is_alphanumeric)));
    }

    /// Appends text as it is.
    pub(super) fn attach(&mut self, text: &str, at: usize) {
        if let Some(before) = self.pending.take().or(self.list.is_empty().then_some(Break::Comma)) {
            self.list.push(Cell { before, at, ..Cell::default() });
        }
        self.depth = (self.depth + usize::from(text == "(")).saturating_sub(usize::from(text == ")"));
        self.list.last_mut().into_iter().for_each(|cell| cell.plain.push(text, at));
    }

    /// Takes away the last cell, if this holds of its text. Gives the break before it.
    pub(super) fn pop_if(&mut self, holds: impl Fn(&str) -> bool) -> Option<Break> {
        let cell = self.list.pop_if(|cell| holds(&cell.plain.text))?;
        self.pending = Some(Break::Comma);
        Some(cell.before)
    }

    /// The cells as a plain list, with a comma and a new line after each generator but the last.
    pub(super) fn joined(self) -> Result<Rewritten> {
        // First the columns of a row come together, unless two operands meet there, and the row's number goes.
        let (mut rows, mut was_number) = (Vec::<Cell>::new(), false);
        let (mut cells, mut out, mut has_equals) = (self.list.into_iter().peekable(), Rewritten::default(), false);
        while let Some(mut cell) = cells.next() {
            let (text, next) = (cell.plain.text.as_str(), cells.peek().map_or(Break::Comma, |next| next.before));
            let digits = text.strip_prefix('(').unwrap_or(text).strip_suffix([')', '.']).unwrap_or_default();
            let is_number = !digits.is_empty() && digits.chars().all(|c| c.is_ascii_digit() || c == '.');
            let earlier = rows.last().map_or("", |row| &row.plain.text);
            let follows = cells.peek().is_none_or(|next| !next.plain.text.starts_with(['=', '*', '^']));
            if is_number
                && follows
                && cell.before.min(next) <= Break::Row
                && (earlier.is_empty() || ends_operand(earlier))
            {
                was_number = true;
                continue;
            }
            cell.before = if std::mem::take(&mut was_number) { Break::Comma } else { cell.before };
            let is_coefficient = earlier.ends_with(|c: char| c.is_ascii_digit()) && !earlier.contains('=');
            let meet = ends_operand(earlier) && starts_operand(&cell.plain.text);
            match rows.last_mut().filter(|_| cell.before == Break::Column && (!meet || is_coefficient)) {
                Some(row) => row.plain.append(if meet { " " } else { "" }, &cell.plain),
                None => rows.push(cell),
            }
        }
        let has_commas = rows.iter().skip(1).any(|row| row.before == Break::Comma);
        for Cell { plain, before, at } in rows {
            let (text, is_equation) = (&plain.text, plain.text.contains(['=', '<', '>', '≤', '≥']));
            let is_complete = ends_operand(&out.text) && (starts_operand(text) || text.starts_with(['+', '-', '−']));
            let is_parted = match before {
                _ if out.text.is_empty() => false,
                Break::Comma => true,
                Break::Bracket if !is_complete || !starts_operand(text) || !has_equals => {
                    return Err(Ambiguous.at(at, "this bracket could hold a list or a sum: group a sum by parentheses"));
                }
                _ if !is_complete => false,
                Break::Column | Break::Bracket | Break::Formula => true,
                _ if (has_equals && is_equation) || (starts_operand(text) && before == Break::Row) => true,
                _ if has_equals || is_equation || has_commas || before == Break::Wrap || text.starts_with('+') => false,
                _ => {
                    let message = "this row could be a new generator, or wrap from the line before: put commas between \
                                   generators, or the sign at the end of the row before";
                    return Err(Ambiguous.at(at, message));
                }
            };
            out.append(
                if is_parted {
                    ",\n"
                } else if is_complete && starts_operand(text) {
                    " "
                } else {
                    ""
                },
                &plain,
            );
            has_equals = is_equation || (has_equals && !is_parted);
        }
        Ok(out)
    }
}
