//! What a report says, apart from how HTML, Markdown, LaTeX or a terminal shows it. All strings are plain text.

use crate::plot::Plot;
use crate::units::significant;

pub(crate) enum Block {
    Section(String),
    Subsection(String),
    Paragraph(String),
    /// A paragraph that must not be overlooked.
    Warning(String),
    Table(Table),
    /// A table that a page may fold away.
    Details(Table),
    Figures(Vec<Figure>),
}

pub(crate) struct Figure {
    pub file: String,
    pub plot: Plot,
    pub svg: String,
}

impl Figure {
    pub(crate) fn of(stem: &str, plot: Plot) -> Option<Self> {
        let plot = plot.legible()?;
        Some(Self { file: format!("{stem}.svg"), svg: plot.to_svg(), plot })
    }
}

pub(crate) struct Table {
    pub caption: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<Entry>>,
}

impl Table {
    pub(crate) fn new(caption: impl Into<String>, header: &[&str], rows: impl IntoIterator<Item = Vec<Entry>>) -> Self {
        let header = header.iter().map(|&name| name.to_owned()).collect();
        Self { caption: caption.into(), header, rows: rows.into_iter().collect() }
    }

    /// For each column, whether it is set flush right.
    pub(crate) fn numeric_columns(&self) -> Vec<bool> {
        (0..self.header.len()).map(|column| self.rows.iter().any(|row| row[column].value.is_some())).collect()
    }
}

#[derive(Default)]
pub(crate) struct Entry {
    pub text: String,
    /// What a column of numbers is sorted by.
    pub value: Option<f64>,
    pub is_best: bool,
}

impl Entry {
    pub(crate) fn number(text: String, value: f64) -> Self {
        Self { text, value: Some(value), is_best: false }
    }

    pub(crate) fn count(count: usize) -> Self {
        Self::number(count.to_string(), count as f64)
    }

    pub(crate) fn measure(value: f64) -> Self {
        Self::number(significant(value), value)
    }

    pub(crate) fn factor(value: f64) -> Self {
        Self::number(format!("{}×", significant(value)), value)
    }
}

impl<T: AsRef<str>> From<T> for Entry {
    fn from(text: T) -> Self {
        Self { text: text.as_ref().replace(char::is_control, " "), ..Self::default() }
    }
}
