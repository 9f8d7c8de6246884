//! The report as one page that needs no other file.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::document::{Block, Table};

pub(super) fn render(title: &str, blocks: &[Block]) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                h1 { (title) }
                nav {
                    @for (index, block) in blocks.iter().enumerate() {
                        @if let Block::Section(name) = block { a href={ "#s" (index) } { (name) } " " }
                    }
                }
                main { @for (index, block) in blocks.iter().enumerate() { (render_block(index, block)) "\n" } }
                script { (PreEscaped(include_str!("sort.js"))) }
            }
        }
    };
    page.into_string() + "\n"
}

fn render_block(index: usize, block: &Block) -> Markup {
    html! {
        @match block {
            Block::Section(name) => h2 id={ "s" (index) } { (name) },
            Block::Subsection(name) => h3 { (name) },
            Block::Paragraph(text) => p { (text) },
            Block::Warning(text) => p.warning { (text) },
            Block::Table(table) => { p.caption { (table.caption) } (render_table(table)) },
            Block::Details(table) => details { summary { (table.caption) } (render_table(table)) },
            Block::Figures(figures) => div.figures {
                @for figure in figures { figure role="img" aria-label=(figure.plot.title) { (PreEscaped(&figure.svg)) } }
            },
        }
    }
}

fn render_table(table: &Table) -> Markup {
    let numeric = table.numeric_columns();
    html! {
        div.scroll tabindex="0" {
            table aria-label=(table.caption) {
                thead { tr { @for (name, &numeric) in table.header.iter().zip(&numeric) {
                    th.n[numeric] scope="col" { button { (name) } }
                } } }
                tbody { @for row in &table.rows {
                    tr { @for (entry, &numeric) in row.iter().zip(&numeric) {
                        @let value = entry.value.map(|value| value as f32);
                        @let is_long = entry.text.len() > 28;
                        td.n[numeric].best[entry.is_best].long[is_long] data-v=[value] {
                            @match entry.text.split_once(" ±").filter(|_| value.is_some()) {
                                Some((middle, spread)) => { (middle) " " small { "±" (spread) } }
                                None => (entry.text),
                            }
                        }
                    } } "\n"
                } }
            }
        }
    }
}
