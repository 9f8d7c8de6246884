//! Lists of rational numbers, from their images modulo primes.
//!
//! One prime is the control: it takes no part in the reconstruction, and each reconstructed number is tested against
//! it. The first few primes have to give images of its shape independently of each other. Further primes may take any
//! short cut, and are dropped if they differ.

use sigbasis_arith::{Field, Meter, Moduli, Rational, Reconstruction, SmallPrime};
use sigbasis_poly::{Interrupt, Observer, Phase};

use crate::images::Images;
use crate::primes::Primes;
use crate::queue::ImageQueue;
use crate::residues::Image;

/// Unlucky primes are so rare that this many more of them than of lucky ones put the blame on the first ones.
const DISSENT: usize = 3;

/// Lattices may take one part of work for so many that the images take.
const LATTICE_SHARE: u64 = 5;

/// Something that has been computed modulo one prime, and can be computed modulo others.
pub trait Liftable {
    /// The way to further images.
    type Images<'a>: Images
    where
        Self: 'a;

    /// The prime, and the image. If that has fewer lists than the other images, only so many are lifted.
    fn control(&self) -> (SmallPrime, Image);

    /// How many primes, the control included, have to agree independently.
    fn agreeing_primes(&self) -> usize;

    /// The way to further images, unless a second prime has given another shape than the control's.
    fn images(
        &self,
        primes: &mut Primes<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Way<Self::Images<'_>>>, Interrupt>;
}

/// What [`Liftable::images`] finds.
pub struct Way<I> {
    /// The way itself.
    pub images: I,
    /// If it took a second prime to find: that, and its image, which is independent of the control.
    pub second: Option<(SmallPrime, Image)>,
}

/// Rational numbers, laid out as in an image.
pub type Numbers = Vec<Vec<Rational>>;

/// The numbers that have the images of `liftable`, or `None` if its first primes disagree; and how many primes were used.
pub fn lift(
    liftable: &impl Liftable,
    primes: &mut Primes<'_>,
    observer: &mut Observer<'_>,
) -> Result<(Option<Numbers>, usize), Interrupt> {
    observer.enter(Phase::Lifting);
    let Some(Way { images, second }) = liftable.images(primes, observer)? else { return Ok((None, 2)) };
    let earlier = 1 + usize::from(second.is_some());
    let mut queue = ImageQueue::new(&images, primes, earlier, liftable.agreeing_primes());
    let numbers = reconstruct(liftable.control(), second, &mut queue, observer)?;
    queue.put_back();
    Ok((numbers, earlier + queue.taken))
}

fn reconstruct(
    (control, expected): (SmallPrime, Image),
    second: Option<(SmallPrime, Image)>,
    queue: &mut ImageQueue<'_, '_>,
    observer: &mut Observer<'_>,
) -> Result<Option<Numbers>, Interrupt> {
    let mut lists = Vec::new();
    // For each list that is still to be reconstructed, the last first: its residues modulo each of `fields`.
    let mut pending: Vec<Vec<Vec<u32>>> = vec![Vec::new(); expected.len()];
    let (mut fields, mut unlucky) = (Vec::new(), 0);
    let add = |pending: &mut [Vec<_>], image: Image| {
        pending
            .iter_mut()
            .zip(image.into_iter().take(expected.len()).rev())
            .for_each(|(known, residues)| known.push(residues));
    };
    if let Some((field, image)) = second {
        fields.push(field);
        add(&mut pending, image);
    }
    let mut reconstruction = Reconstruction::default();
    let mut wasted = 0;
    loop {
        // This balances the work of attempts that fail against that of the primes that the last one has too many.
        let stride = (wasted * (fields.len() as u64).pow(2) / (2 * queue.work + 1)).isqrt() as usize;
        let wanted = (1 + stride.min(fields.len() / 2)).max(queue.independent.saturating_sub(queue.taken));
        let (end, earlier_work) = (queue.taken + wanted, queue.work);
        while queue.taken < end || queue.is_next_free() {
            match queue.take(end.saturating_sub(queue.taken).max(1), observer)? {
                (field, Some(image)) => {
                    fields.push(field);
                    add(&mut pending, image);
                }
                _ if queue.taken <= queue.independent || unlucky + 1 >= fields.len() + DISSENT => return Ok(None),
                _ => unlucky += 1,
            }
        }
        reconstruction.allow((queue.work - earlier_work) / LATTICE_SHARE);
        observer.hold(pending.iter().map(|residues| (4 * fields.len() * residues[0].len()) as u64).sum());
        let before = observer.work;
        let moduli = Moduli::new(&fields, observer)?;
        // Lattices are paid for in proportion to the images, and so are no reason to wait.
        let (for_moduli, mut last_success) = (observer.work - before, observer.work + reconstruction.allowance());
        while let Some(residues) = pending.last()
            && let Some(numbers) = reconstruction.fractions(&moduli, residues, observer)?
        {
            if !numbers.iter().zip(&expected[lists.len()]).all(|(c, residue)| has_residue(&control, c, residue)) {
                return Ok(None);
            }
            let numbers_work = numbers.len() as u64 * (20 + 2 * fields.len() as u64);
            lists.push(numbers);
            pending.pop();
            observer.spend(numbers_work)?;
            last_success = observer.work + reconstruction.allowance();
        }
        wasted = for_moduli + (observer.work + reconstruction.allowance()).saturating_sub(last_success);
        if pending.is_empty() {
            return Ok(Some(lists));
        }
        queue.use_known(&lists, observer)?;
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
    use crate::images::Rigour;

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

        fn control(&self) -> (SmallPrime, Image) {
            let field = SmallPrime::new(1_073_741_827).unwrap();
            (field, harmonic(&field))
        }

        fn agreeing_primes(&self) -> usize {
            self.agreeing_primes
        }

        fn images(&self, _: &mut Primes<'_>, _: &mut Observer<'_>) -> Result<Option<Way<Self>>, Interrupt> {
            Ok(Some(Way { images: *self, second: None }))
        }
    }

    fn lifted(agreeing_primes: usize, fails: fn(u32, Rigour) -> bool) -> (Option<Numbers>, usize) {
        let system = from_terms(Rationals, 1, Order::Lex, &[]);
        lift(&Harmonic { agreeing_primes, fails }, &mut Primes::for_system(&system, 0), &mut Observer::default())
            .unwrap()
    }

    #[test]
    fn any_numbers_are_lifted_though_some_later_primes_give_no_image() {
        assert_eq!(lifted(4, |p, rigour| rigour == Rigour::Probabilistic && p % 5 == 1).0, Some(harmonic(&Rationals)));
    }

    #[test]
    fn all_the_first_primes_have_to_agree_and_most_of_the_later_ones() {
        assert_eq!(lifted(100, |_, _| false), (Some(harmonic(&Rationals)), 100));
        assert_eq!(lifted(100, |p, _| p % 5 == 1).0, None);
        assert_eq!(lifted(4, |_, rigour| rigour == Rigour::Probabilistic).0, None);
    }
}
