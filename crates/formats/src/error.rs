//! Why input was refused or got a warning, and where.

use std::fmt;

/// Characters shown on each side of the place of an error.
const CONTEXT: usize = 48;

/// The kind of a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The file could not be read.
    Io,
    /// The input is malformed, or means nothing in its ring.
    Invalid,
    /// The input can be read in two ways.
    Ambiguous,
    /// The input asks for something that sigbasis does not do, such as a local order.
    Unsupported,
    /// The input is past a stated limit.
    Limit,
}

/// Input that was refused. It displays as the cause, and then the line with a caret under the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ReadErrorKind,
    message: String,
    source: Option<String>,
    /// A byte offset into the text, which [`ReadError::located`] turns into a `place`.
    offset: Option<usize>,
    place: Option<Place>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
    before: String,
    after: String,
}

pub(crate) type Result<T, E = ReadError> = std::result::Result<T, E>;

impl ReadErrorKind {
    /// An error that has no place in a text.
    #[cold]
    pub(crate) fn because(self, message: impl Into<String>) -> ReadError {
        ReadError(Box::new(Details { kind: self, message: message.into(), source: None, offset: None, place: None }))
    }

    /// An error at a byte offset.
    #[cold]
    pub(crate) fn at(self, offset: usize, message: impl Into<String>) -> ReadError {
        self.because(message).moved_to(Some(offset))
    }
}

impl ReadError {
    /// The kind of fault.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line of the fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.line)
    }

    /// The column of the fault, in characters, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.column)
    }

    pub(crate) fn moved_to(mut self, offset: Option<usize>) -> Self {
        self.0.offset = offset;
        self
    }

    /// The byte offset, until the error is located.
    pub(crate) fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    /// The same error, with `opening` before its message.
    pub(crate) fn after(mut self, opening: &str) -> Self {
        self.0.message.insert_str(0, opening);
        self
    }

    pub(crate) fn in_source(mut self, name: impl fmt::Display) -> Self {
        self.0.source = Some(name.to_string());
        self
    }

    /// Finds the line and column in the text that the offset counts in.
    pub(crate) fn located(mut self, text: &str) -> Self {
        let Some(offset) = self.0.offset.take() else { return self };
        let (earlier, later) = text.split_at(text.floor_char_boundary(offset));
        let before = earlier.rsplit('\n').next().unwrap_or_default();
        let after = later.split('\n').next().unwrap_or_default();
        let cut = before.char_indices().rev().nth(CONTEXT).map_or(0, |(i, c)| i + c.len_utf8());
        self.0.place = Some(Place {
            line: 1 + earlier.bytes().filter(|&byte| byte == b'\n').count(),
            column: 1 + before.chars().count(),
            before: format!("{}{}", if cut > 0 { "..." } else { "" }, shortened(&before[cut..])),
            after: shortened(after),
        });
        self
    }
}

/// The start of a user's text, safe to show on a terminal.
pub(crate) fn shortened(text: &str) -> String {
    let visible = |c: char| match c {
        '\t' => ' ',
        _ if c.is_control() || ('\u{202a}'..='\u{202e}').contains(&c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    let mut characters = text.chars().map(visible);
    let start: String = characters.by_ref().take(CONTEXT).collect();
    if characters.next().is_some() { start + "..." } else { start }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, source, place, .. } = &*self.0;
        let Some(Place { line, column, before, after }) = place else {
            return match source {
                Some(source) => write!(f, "{source}: {message}"),
                None => f.write_str(message),
            };
        };
        let margin = " ".repeat(line.to_string().len());
        let source = source.as_ref().map(|name| format!("{name}, ")).unwrap_or_default();
        writeln!(f, "{message}\n{margin}--> {source}line {line}, column {column}")?;
        write!(f, "{line} | {before}{after}\n{margin} | {}^", " ".repeat(before.chars().count()))
    }
}

impl std::error::Error for ReadError {}

/// A text was read, and a part of it was passed over or is not as its language has it. It displays as a [`ReadError`] does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadWarning(pub(crate) ReadError);

impl ReadWarning {
    /// A warning at a byte offset. To a strict reader it is an error.
    pub(crate) fn at(offset: usize, message: impl Into<String>) -> Self {
        Self(ReadErrorKind::Ambiguous.at(offset, message))
    }

    /// The cause and the way out, without the place.
    pub fn message(&self) -> &str {
        self.0.message()
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line()
    }

    /// The column, in characters, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.column()
    }
}

impl fmt::Display for ReadWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The one of `choices` that is called `name`.
pub(crate) fn choose<T: Copy>(what: &str, name: &str, choices: &[T], name_of: fn(&T) -> &'static str) -> Result<T> {
    choices.iter().find(|choice| name_of(choice) == name).copied().ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(name_of).collect();
        let similar = |known: &&&str| strsim::damerau_levenshtein(known, &shortened(name).to_lowercase()) <= 2;
        let advice = match names.iter().find(similar) {
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None => format!("expected one of {}", names.join(", ")),
        };
        ReadErrorKind::Invalid.because(format!("`{}` is no {what}: {advice}", shortened(name)))
    })
}

pub(crate) fn characteristic_too_large() -> ReadError {
    ReadErrorKind::Limit
        .because(format!("the characteristic is past the limit of {} bits", crate::limits::CHARACTERISTIC_BITS))
}
