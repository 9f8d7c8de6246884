//! Lifting where no prime shows a short cut to the next.

use sigbasis_arith::SmallPrime;
use sigbasis_poly::{Interrupt, Observer};

use crate::images::{Images, Rigour};
use crate::lift::{Liftable, Way};
use crate::primes::Primes;
use crate::residues::Image;

type Found<T> = Result<Option<T>, Interrupt>;

/// Something whose images are all computed in one way, independently of each other.
pub struct Repetition<'a> {
    /// See [`Liftable::control`].
    pub control: (SmallPrime, Image),
    /// See [`Liftable::agreeing_primes`].
    pub agreeing_primes: usize,
    /// The image modulo another prime, unless that has not the shape of the control.
    pub image: &'a (dyn Fn(SmallPrime, &mut Observer<'_>) -> Found<Image> + Sync),
}

impl Liftable for Repetition<'_> {
    type Images<'a>
        = &'a Self
    where
        Self: 'a;

    fn control(&self) -> (SmallPrime, Image) {
        self.control.clone()
    }

    fn agreeing_primes(&self) -> usize {
        self.agreeing_primes
    }

    fn images(&self, _: &mut Primes<'_>, _: &mut Observer<'_>) -> Found<Way<&Self>> {
        Ok(Some(Way { images: self, second: None }))
    }
}

impl Images for &Repetition<'_> {
    fn modulo(&self, field: SmallPrime, _: Rigour, observer: &mut Observer<'_>) -> Found<Image> {
        (self.image)(field, observer)
    }
}
