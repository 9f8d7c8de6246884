//! Lists of rational numbers, from their images modulo primes.
//!
//! One prime is the witness: it takes no part in the reconstruction, and each reconstructed number is tested against
//! it. The first few primes have to give images of its shape independently of each other. Further primes may take any
//! short cut, and are dropped if they differ.

use std::collections::VecDeque;

use rayon::prelude::*;
use sigbasis_arith::{Denominator, Field, Meter, Moduli, Rational, SmallPrime};
use sigbasis_poly::{Interrupt, Observer};

use crate::primes::Primes;
use crate::residues::Image;

/// Unlucky primes are so rare that this many more of them than of lucky ones put the blame on the first ones.
const DISSENT: usize = 3;

/// Something that has been computed modulo one prime, and can be computed modulo others.
pub trait Liftable {
    /// What a second prime has shown of the way to further images.
    type Images<'a>: Images
    where
        Self: 'a;

    /// The prime, and the image.
    fn witness(&self) -> (SmallPrime, Image);

    /// How many primes, the witness included, have to agree independently.
    fn agreeing_primes(&self) -> usize;

    /// The image modulo a second prime, computed independently. `None` if it has not the shape of the witness.
    fn first_image(
        &self,
        field: SmallPrime,
        observer: &mut Observer<'_>,
    ) -> Result<Option<(Image, Self::Images<'_>)>, Interrupt>;
}

/// How far an image may rely on earlier primes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rigour {
    /// It has to be right even if they were all unlucky.
    Independent,
    /// It may assume that they were lucky.
    Trusting,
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
}

/// Rational numbers, laid out as in an image.
pub type Numbers = Vec<Vec<Rational>>;

/// The numbers that have the images of `liftable`, or `None` if its first primes disagree; and how many primes were used.
pub fn lift(
    liftable: &impl Liftable,
    primes: &mut Primes<'_>,
    observer: &mut Observer<'_>,
) -> Result<(Option<Numbers>, usize), Interrupt> {
    let field = primes.next(observer)?;
    let Some((image, images)) = liftable.first_image(field, observer)? else { return Ok((None, 2)) };
    let independent = liftable.agreeing_primes().saturating_sub(2);
    let mut supply = Supply { images: &images, primes, independent, ready: VecDeque::new(), taken: 0 };
    let numbers = reconstruct(liftable.witness(), (field, image), &mut supply, observer)?;
    supply.ready.iter().rev().for_each(|&(unused, ..)| supply.primes.put_back(unused));
    Ok((numbers, 2 + supply.taken))
}

/// Images modulo one prime after another. Every thread gets a prime, but the images are taken up, and their work is
/// accounted for, at a pace that does not depend on the threads.
struct Supply<'a, 'p> {
    images: &'a dyn Images,
    primes: &'a mut Primes<'p>,
    /// So many images, from the first on, are independent.
    independent: usize,
    ready: VecDeque<(SmallPrime, Option<Image>, u64)>,
    taken: usize,
}

impl Supply<'_, '_> {
    /// The next image, of which `wanted` are about to be taken.
    fn take(&mut self, wanted: usize, observer: &mut Observer<'_>) -> Result<(SmallPrime, Option<Image>), Interrupt> {
        if self.ready.is_empty() {
            let threads = rayon::current_num_threads();
            let mut tasks = Vec::new();
            // Between two accounts of their work, the threads do a few images each at most.
            for position in (self.taken..).take(wanted.next_multiple_of(threads).min(4 * threads)) {
                let mut own = observer.silent();
                let rigour = if position < self.independent { Rigour::Independent } else { Rigour::Trusting };
                tasks.push((self.primes.next(&mut own)?, rigour, own));
            }
            let image = |(field, rigour, mut own)| Ok((field, self.images.modulo(field, rigour, &mut own)?, own.work));
            self.ready = tasks.into_par_iter().map(image).collect::<Result<_, Interrupt>>()?;
        }
        let (field, image, work) = self.ready.pop_front().expect("some are wanted");
        self.taken += 1;
        observer.spend(work)?;
        Ok((field, image))
    }
}

fn reconstruct(
    (witness, expected): (SmallPrime, Image),
    (first, image): (SmallPrime, Image),
    supply: &mut Supply<'_, '_>,
    observer: &mut Observer<'_>,
) -> Result<Option<Numbers>, Interrupt> {
    let mut lists = Vec::new();
    // For each list that is still to be reconstructed, the last first: its residues modulo each of `fields`.
    let mut pending: Vec<Vec<Vec<u32>>> = image.into_iter().rev().map(|residues| vec![residues]).collect();
    let (mut fields, mut unlucky) = (vec![first], 0);
    let mut denominator = Denominator::default();
    loop {
        let wanted = (1 + fields.len() / 16).max(supply.independent.saturating_sub(supply.taken));
        for left in (1..=wanted).rev() {
            match supply.take(left, observer)? {
                (field, Some(image)) => {
                    fields.push(field);
                    pending.iter_mut().zip(image.into_iter().rev()).for_each(|(known, residues)| known.push(residues));
                }
                _ if supply.taken <= supply.independent || unlucky + 1 >= fields.len() + DISSENT => return Ok(None),
                _ => unlucky += 1,
            }
        }
        observer.hold(pending.iter().map(|residues| (4 * fields.len() * residues[0].len()) as u64).sum());
        let moduli = Moduli::new(&fields, observer)?;
        while let Some(residues) = pending.last()
            && let Some(numbers) = sigbasis_arith::reconstruct(&moduli, residues, &mut denominator, observer)?
        {
            if !numbers.iter().zip(&expected[lists.len()]).all(|(c, residue)| has_residue(&witness, c, residue)) {
                return Ok(None);
            }
            lists.push(numbers);
            pending.pop();
        }
        if pending.is_empty() {
            return Ok(Some(lists));
        }
    }
}

fn has_residue(field: &SmallPrime, c: &Rational, residue: &u32) -> bool {
    let [numerator, denominator] = c.residues(field);
    numerator == field.mul(residue, &denominator)
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::Rationals;
    use sigbasis_poly::Order;
    use sigbasis_poly::testing::from_terms;

    use super::*;

    /// The first harmonic numbers, which are no polynomial's coefficients.
    #[derive(Clone, Copy)]
    struct Harmonic {
        agreeing_primes: usize,
        /// Whether a prime is unlucky.
        fails: fn(u32, Rigour) -> bool,
    }

    fn harmonic<F: Field>(field: &F) -> Vec<Vec<F::Element>> {
        let add = |sum: &mut F::Element, n: u32| {
            *sum = field.add(sum, &field.inverse(&field.integer(&n.into())));
            Some(sum.clone())
        };
        vec![(1..=300).scan(field.zero(), add).collect()]
    }

    impl Images for Harmonic {
        fn modulo(&self, field: SmallPrime, rigour: Rigour, _: &mut Observer<'_>) -> Result<Option<Image>, Interrupt> {
            Ok((!(self.fails)(field.prime(), rigour)).then(|| harmonic(&field)))
        }
    }

    impl Liftable for Harmonic {
        type Images<'a> = Self;

        fn witness(&self) -> (SmallPrime, Image) {
            let field = SmallPrime::new(1_073_741_827).unwrap();
            (field, harmonic(&field))
        }

        fn agreeing_primes(&self) -> usize {
            self.agreeing_primes
        }

        fn first_image(&self, field: SmallPrime, _: &mut Observer<'_>) -> Result<Option<(Image, Self)>, Interrupt> {
            Ok(Some((harmonic(&field), *self)))
        }
    }

    fn lifted(agreeing_primes: usize, fails: fn(u32, Rigour) -> bool) -> (Option<Numbers>, usize) {
        let system = from_terms(Rationals, 1, Order::Lex, &[]);
        lift(&Harmonic { agreeing_primes, fails }, &mut Primes::for_system(&system, 0), &mut Observer::default())
            .unwrap()
    }

    #[test]
    fn any_numbers_are_lifted_though_some_later_primes_give_no_image() {
        assert_eq!(lifted(4, |p, rigour| rigour == Rigour::Trusting && p % 5 == 1).0, Some(harmonic(&Rationals)));
    }

    #[test]
    fn all_the_first_primes_have_to_agree_and_most_of_the_later_ones() {
        assert_eq!(lifted(100, |_, _| false), (Some(harmonic(&Rationals)), 100));
        assert_eq!(lifted(100, |p, _| p % 5 == 1).0, None);
        assert_eq!(lifted(4, |_, rigour| rigour == Rigour::Trusting).0, None);
    }
}
