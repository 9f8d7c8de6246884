//! The report as Markdown, and tables padded so that they also read well on a terminal.

use std::fmt::Write;

use super::document::{Block, Entry, Table};

/// Keeps users' names from being read as markup. An underscore inside a word is none.
pub(crate) fn escape(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    let is_word = |index: usize| characters.get(index).is_some_and(|c| c.is_alphanumeric());
    let mut escaped = String::new();
    for (index, &c) in characters.iter().enumerate() {
        match c {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '_' if index > 0 && is_word(index - 1) && is_word(index + 1) => escaped.push(c),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => escaped.extend(['\\', c]),
            _ => escaped.push(if c.is_control() { ' ' } else { c }),
        }
    }
    escaped
}

pub(super) fn render(title: &str, blocks: &[Block]) -> String {
    let mut parts = vec![format!("# {}\n", escape(title))];
    parts.extend(blocks.iter().map(render_block));
    parts.join("\n")
}

/// For a page that says in its own words what each table shows.
pub(super) fn render_bare(blocks: &[Block]) -> String {
    let bare = |block: &Block| if let Block::Table(table) = block { render_table(table) } else { render_block(block) };
    Vec::from_iter(blocks.iter().map(bare)).join("\n")
}

fn render_block(block: &Block) -> String {
    match block {
        Block::Section(name) => format!("## {}\n", escape(name)),
        Block::Subsection(name) => format!("### {}\n", escape(name)),
        Block::Paragraph(text) => format!("{}\n", escape(text)),
        Block::Warning(text) => format!("> {}\n", escape(text)),
        Block::Table(table) | Block::Details(table) => format!("{}\n\n{}", escape(&table.caption), render_table(table)),
        Block::Figures(figures) => {
            figures.iter().map(|f| format!("![{}]({})\n", escape(&f.plot.title), f.file)).collect()
        }
    }
}

pub(crate) fn render_table(table: &Table) -> String {
    let text = |entry: &Entry| if entry.is_best { format!("**{}**", escape(&entry.text)) } else { escape(&entry.text) };
    let (lines, widths) = padded(table, escape, text);
    let rule = |(&width, numeric)| "-".repeat(width - 1) + if numeric { ":" } else { "-" };
    let rule: Vec<_> = widths.iter().zip(table.numeric_columns()).map(rule).collect();
    let mut out = String::new();
    for line in [&lines[0], &rule].into_iter().chain(&lines[1..]) {
        writeln!(out, "| {} |", line.join(" | ")).expect("writing into a string");
    }
    out
}

pub(super) fn render_for_terminal(table: &Table) -> String {
    let (lines, _) = padded(table, |name| Entry::from(name).text, |entry| entry.text.clone());
    lines.iter().fold(format!("{}\n\n", table.caption), |out, line| out + line.join("  ").trim_end() + "\n")
}

/// The header and the rows with every cell at its column's width, and those widths.
fn padded(table: &Table, heading: fn(&str) -> String, text: fn(&Entry) -> String) -> (Vec<Vec<String>>, Vec<usize>) {
    /// One long note should not widen every line.
    const WIDEST: usize = 48;
    let mut lines: Vec<Vec<String>> = vec![table.header.iter().map(|name| heading(name)).collect()];
    lines.extend(table.rows.iter().map(|row| row.iter().map(text).collect()));
    let width =
        |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0).clamp(3, WIDEST);
    let widths: Vec<_> = (0..table.header.len()).map(width).collect();
    let numeric = table.numeric_columns();
    for line in &mut lines {
        for ((cell, &width), &numeric) in line.iter_mut().zip(&widths).zip(&numeric) {
            *cell = if numeric { format!("{cell:>width$}") } else { format!("{cell:<width$}") };
        }
    }
    (lines, widths)
}
