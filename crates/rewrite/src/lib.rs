//! Signature algorithms that differ only in their criteria: G2V, Arri–Perry, TRB-MJ and SB.
//!
//! One loop takes pairs by ascending signature, drops those with a known syzygy's signature, and asks an algorithm's
//! [`Criteria`] about the rest. [`incremental`] runs it once for each generator, and [`schreyer`] once for all.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod arri_perry;
mod basis;
mod criteria;
mod driver;
mod g2v;
mod sb;
mod signature_loop;
mod trb_mj;

pub use arri_perry::arri_perry;
pub use basis::{Element, Pair, Side, Signature, SignatureBasis};
pub use criteria::{Criteria, Verdict};
pub use driver::{incremental, schreyer};
pub use g2v::g2v;
pub use sb::sb;
pub use trb_mj::trb_mj;

#[cfg(test)]
mod tests;
