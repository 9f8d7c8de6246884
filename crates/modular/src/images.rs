//! What lifting asks of the thing that it lifts, prime by prime.

use sigbasis_arith::{Rational, SmallPrime};
use sigbasis_poly::{Interrupt, Observer};

use crate::residues::Image;

/// How far an image may rely on earlier primes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rigour {
    /// It has to be right even if they were all unlucky.
    Independent,
    /// It may assume that they were lucky.
    Probabilistic,
}

/// A way to images of one shape.
pub trait Images: Sync {
    /// The image modulo another prime, unless that has another shape.
    fn modulo(
        &self,
        field: SmallPrime,
        rigour: Rigour,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Image>, Interrupt>;

    /// How many primes [`Self::begin`] takes at a time.
    fn lanes(&self) -> usize {
        1
    }

    /// The part of [`Self::modulo`] that some primes go through together. The first call ends before another begins.
    fn begin(
        &self,
        fields: &[SmallPrime],
        rigour: Rigour,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Option<Image>>, Interrupt> {
        fields.iter().map(|&field| self.modulo(field, rigour, observer)).collect()
    }

    /// The rest of it, for one of them.
    fn finish(&self, _: SmallPrime, begun: Image, _: Rigour, _: &mut Observer<'_>) -> Result<Option<Image>, Interrupt> {
        Ok(Some(begun))
    }

    /// A cheaper way, which the first lists of numbers may open once they are known. Finding it may take `allowance`.
    fn shorter_way(
        &self,
        _known: &[Vec<Rational>],
        _allowance: u64,
        _: &mut Observer<'_>,
    ) -> Result<Option<Box<dyn Images + '_>>, Interrupt> {
        Ok(None)
    }
}
