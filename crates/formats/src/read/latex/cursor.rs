//! A place in a text of LaTeX.

#[derive(Clone, Copy, Default)]
pub(super) struct Cursor<'t> {
    pub(super) text: &'t str,
    pub(super) at: usize,
}

/// The characters that stand in no brackets of this kind, and those that close the outermost, with their offsets.
pub(super) fn outer(text: &str, open: char, close: char) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0;
    text.char_indices().filter(move |&(_, c)| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    })
}

impl<'t> Cursor<'t> {
    pub(super) fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    /// Moves past the first of these that comes next, if any does.
    pub(super) fn accept(&mut self, starts: &[&str]) -> bool {
        let start = starts.iter().find(|start| self.rest().starts_with(**start));
        self.at += start.map_or(0, |start| start.len());
        start.is_some()
    }

    pub(super) fn take_while(&mut self, is_taken: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        self.at += rest.find(|c| !is_taken(c)).unwrap_or(rest.len());
        &rest[..rest.len() - self.rest().len()]
    }

    /// Moves past blanks and comments, and gives what is left.
    pub(super) fn skip_blanks(&mut self) -> &'t str {
        self.take_while(|c| c.is_whitespace() || c == '~');
        while self.accept(&["%"]) {
            self.take_while(|c| c != '\n');
            self.take_while(|c| c.is_whitespace() || c == '~');
        }
        self.rest()
    }

    /// Moves past an argument in square brackets, if one comes next.
    pub(super) fn skip_option(&mut self) {
        if self.accept(&["["]) {
            self.take_while(|c| c != ']' && c != '\n');
            self.accept(&["]"]);
        }
    }

    /// Moves past what stands in braces, a command, a number or else one character, and gives it as it is written.
    pub(super) fn raw(&mut self) -> &'t str {
        let rest = self.skip_blanks();
        if rest.starts_with('{') {
            let end = outer(rest, '{', '}').next().map(|(end, _)| end);
            self.at += end.map_or(rest.len(), |end| end + 1);
            return &rest[1..end.unwrap_or(1)];
        }
        let is_command = self.accept(&["\\"]);
        if self.take_while(|c| if is_command { c.is_ascii_alphabetic() } else { c.is_ascii_digit() }).is_empty() {
            self.at += self.rest().chars().next().map_or(0, char::len_utf8);
        }
        &rest[usize::from(is_command)..rest.len() - self.rest().len()]
    }
}
