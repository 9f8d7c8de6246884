//! A text that was made from another, and remembers where each of its parts stood there.

use super::draft::Built;
use crate::ReadError;
use crate::error::Result;

#[derive(Default)]
pub(super) struct Rewritten {
    pub(super) text: String,
    /// Doubts about the rewriting itself, at offsets of the original.
    pub(super) doubts: Vec<ReadError>,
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

    /// The error with its place in the original.
    pub(super) fn traced(&self, error: ReadError) -> ReadError {
        let origin = |offset: usize| {
            let earlier = &self.anchors[..self.anchors.partition_point(|&(new, _)| new <= offset)];
            let (new, old) = earlier.last().copied().unwrap_or_default();
            old + (offset - new)
        };
        let offset = error.offset().map(origin);
        error.moved_to(offset)
    }

    /// Reads this text, and gives every place as one in the original.
    pub(super) fn read(&self, read: impl FnOnce(&str) -> Result<Built>) -> Result<Built> {
        let mut built = read(&self.text).map_err(|error| self.traced(error))?;
        let doubts = built.doubts.drain(..).map(|doubt| self.traced(doubt));
        built.doubts = doubts.chain(self.doubts.iter().cloned()).collect();
        Ok(built)
    }
}

/// Each line with its ending, and its offset.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    text.split_inclusive('\n').scan(0, |at, line| Some((std::mem::replace(at, *at + line.len()), line)))
}
