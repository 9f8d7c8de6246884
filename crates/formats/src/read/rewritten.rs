//! A text that was made from another, and remembers where each of its parts stood there.

use crate::ReadError;
use crate::error::Result;
use crate::reading::{Reading, relocated};

#[derive(Default)]
pub(super) struct Rewritten {
    pub(super) text: String,
    /// An offset here and the one in the original, wherever their difference changes.
    anchors: Vec<(usize, usize)>,
}

impl Rewritten {
    /// Appends what stands for the original at the offset `from`.
    pub(super) fn push(&mut self, part: &str, from: usize) {
        let (new, old) = self.anchors.last().copied().unwrap_or_default();
        if old + (self.text.len() - new) != from && !part.is_empty() {
            self.anchors.push((self.text.len(), from));
        }
        self.text.push_str(part);
    }

    /// Appends `between`, and then another text that was made from the same original.
    pub(super) fn append(&mut self, between: &str, other: &Self) {
        self.text.push_str(between);
        self.anchors.extend(other.anchors.iter().map(|&(new, old)| (new + self.text.len(), old)));
        self.text.push_str(&other.text);
    }

    /// The error with its place in the original.
    fn traced(&self, error: ReadError) -> ReadError {
        let origin = |offset: usize| {
            let earlier = &self.anchors[..self.anchors.partition_point(|&(new, _)| new <= offset)];
            let (new, old) = earlier.last().copied().unwrap_or_default();
            old + (offset - new)
        };
        let offset = error.offset().map(origin);
        error.moved_to(offset)
    }

    /// Reads this text, and gives every place as one in the original.
    pub(super) fn read(&self, read: impl FnOnce(&str) -> Result<Reading>) -> Result<Reading> {
        relocated(read(&self.text), |error| self.traced(error))
    }
}

/// Each line with its ending, and its offset.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    text.split_inclusive('\n').scan(0, |at, line| Some((std::mem::replace(at, *at + line.len()), line)))
}
