//! Monomials, packed into machine words so that comparing the words compares the monomials.
//!
//! A [`Monoid`] fixes the packing and does the arithmetic. Monomials of different monoids must not be mixed.

mod dense;
mod divisors;
mod exponent_sets;
mod list;
mod members;
mod monoid;
mod multipliers;
mod order;
mod partners;
mod sparse;
mod table;
#[cfg(test)]
mod tests;
mod weight;

use std::borrow::Borrow;
use std::ops::Deref;

use ref_cast::RefCast;
use smallvec::SmallVec;

pub use divisors::DivisorIndex;
pub use list::MonomialList;
pub use monoid::Monoid;
pub use multipliers::Multipliers;
pub use order::{Order, OrderError, orders};
pub use partners::Partners;
pub use table::{MonomialId, MonomialTable, Positions};

/// Up to 55 variables need no allocation.
const INLINE_WORDS: usize = 7;
type Words = SmallVec<[u64; INLINE_WORDS]>;

/// A copy of `words`. A call to `memcpy` would cost more than the few words that most monomials have.
#[inline(always)]
fn copied(words: &[u64]) -> Words {
    match *words {
        [a] => Words::from_buf_and_len([a, 0, 0, 0, 0, 0, 0], 1),
        [a, b] => Words::from_buf_and_len([a, b, 0, 0, 0, 0, 0], 2),
        _ if words.len() > INLINE_WORDS => Words::from_slice(words),
        _ => Words::from_buf_and_len(std::array::from_fn(|i| words.get(i).copied().unwrap_or(0)), words.len()),
    }
}

/// A borrowed monomial. Its `Ord` is the monomial order.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash, RefCast)]
#[repr(transparent)]
pub struct Monomial([u64]);

/// An owned [`Monomial`].
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MonomialBuf(Words);

/// A formal quotient of monomials. `a/b < c/d` exactly when `a*d < c*b`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ratio(Words);

/// A degree does not fit the monoid's packing. The computation starts again in [`Monoid::widened`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a degree is too large")]
pub struct Overflow;

impl Monomial {
    /// One of the packed words, which are the keys to sort by: the first in which two monomials differ decides.
    #[inline]
    pub fn word(&self, position: usize) -> u64 {
        self.0[position]
    }
}

impl Deref for MonomialBuf {
    type Target = Monomial;

    #[inline]
    fn deref(&self) -> &Monomial {
        Monomial::ref_cast(&self.0)
    }
}

impl Borrow<Monomial> for MonomialBuf {
    #[inline]
    fn borrow(&self) -> &Monomial {
        self
    }
}

impl ToOwned for Monomial {
    type Owned = MonomialBuf;

    #[inline]
    fn to_owned(&self) -> MonomialBuf {
        MonomialBuf(copied(&self.0))
    }
}

impl Clone for MonomialBuf {
    #[inline]
    fn clone(&self) -> Self {
        Self(copied(&self.0))
    }
}
