//! The report's tables and figures for a paper.

use super::document::{Block, Entry, Figure, Table};
use super::labels::Stems;
use crate::plot::TEX_SIGNATURE;

/// A longer table does not fit a page, so it is continued in another.
const MOST_ROWS: usize = 40;

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            // At the start of a row, these would be taken as arguments of the `\\` before it.
            '[' | ']' | '*' => escaped.extend(['{', c, '}']),
            '-' if escaped.ends_with('-') => escaped += "{}-",
            '\\' => escaped += "\\textbackslash{}",
            '~' => escaped += "\\textasciitilde{}",
            '^' => escaped += "\\textasciicircum{}",
            '<' => escaped += "\\textless{}",
            '>' => escaped += "\\textgreater{}",
            '|' => escaped += "\\textbar{}",
            '×' => escaped += "$\\times$",
            '†' => escaped += "\\dag{}",
            '–' => escaped += "\\textendash{}",
            '…' => escaped += "\\dots{}",
            '±' => escaped += "$\\pm$",
            _ => escaped.push(if c.is_control() { ' ' } else { c }),
        }
    }
    escaped
}

pub(super) fn render(blocks: &[Block]) -> String {
    let mut out =
        String::from("% Tables from sigbasis. They need \\usepackage{booktabs} and \\usepackage{graphicx}.\n");
    let mut stems = Stems::default();
    for block in blocks {
        if let Block::Table(table) | Block::Details(table) = block {
            out.extend(table.rows.chunks(MOST_ROWS).map(|rows| render_table(table, rows, &stems.of(&table.caption))));
        }
    }
    out
}

pub(super) fn render_figures(blocks: &[Block]) -> String {
    let mut out = format!("{TEX_SIGNATURE}% Figures, which need \\usepackage{{pgfplots}}.\n");
    for block in blocks {
        let Block::Figures(figures) = block else { continue };
        for Figure { file, plot, .. } in figures {
            let (picture, caption, label) =
                (plot.to_pgfplots(escape), escape(&plot.title), file.trim_end_matches(".svg"));
            out += &format!(
                "\n\\begin{{figure}}[htbp]\n  \\centering\n{picture}  \\caption{{{caption}}}\n  \\label{{fig:{label}}}\n\\end{{figure}}\n"
            );
        }
    }
    out
}

fn render_table(table: &Table, rows: &[Vec<Entry>], label: &str) -> String {
    let text = |entry: &Entry| match escape(&entry.text) {
        text if entry.is_best => format!("\\textbf{{{text}}}"),
        text => text,
    };
    let line = |cells: Vec<String>| format!("    {} \\\\\n", cells.join(" & "));
    let columns: String = (0..table.header.len())
        .map(|column| if rows.iter().any(|row| row[column].value.is_some()) { 'r' } else { 'l' })
        .collect();
    let caption = escape(&table.caption);
    let header = line(table.header.iter().map(|name| escape(name)).collect());
    let body: String = rows.iter().map(|row| line(row.iter().map(text).collect())).collect();
    format!(
        "
\\begin{{table}}[htbp]
  \\centering
  \\caption{{{caption}}}
  \\label{{tab:{label}}}
  \\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%
  \\begin{{tabular}}{{{columns}}}
    \\toprule
{header}    \\midrule
{body}    \\bottomrule
  \\end{{tabular}}}}
\\end{{table}}
"
    )
}
