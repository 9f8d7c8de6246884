//! Text that is read, but may have been meant otherwise. Each kind of doubt is raised once, where it first arises.

mod labels;
mod layout;
mod names;
mod products;

pub(super) use labels::{is_clear_label, is_label, named};
pub(super) use layout::{of_comments, of_layout};
pub(super) use names::{of_names, of_spellings};
