//! Lists of rational numbers, from their images modulo primes.
//!
//! One prime is the control: it takes no part in the reconstruction, and each reconstructed number is tested against
//! it. The first few primes have to give images of its shape independently of each other. Further primes may take any
//! short cut, and are dropped if they differ.

use std::collections::VecDeque;

use sigbasis_arith::{Field, Meter, Moduli, Rational, Reconstruction, SmallPrime};
use sigbasis_poly::{Interrupt, Observer, Phase};

use crate::primes::Primes;
use crate::residues::Image;

/// Unlucky primes are so rare that this many more of them than of lucky ones put the blame on the first ones.
const DISSENT: usize = 3;

/// Lattices may take one part of work for so many that the images take.
const LATTICE_SHARE: u64 = 5;

/// Something that has been computed modulo one prime, and can be computed modulo others.
pub trait Liftable {
    /// What a second prime has shown of the way to further images.
    type Images<'a>: Images
    where
        Self: 'a;

    /// The prime, and the image. If that has fewer lists than the other images, only so many are lifted.
    fn control(&self) -> (SmallPrime, Image);

    /// How many primes, the control included, have to agree independently.
    fn agreeing_primes(&self) -> usize;

    /// The image modulo a second prime, computed independently. `None` if it has not the shape of the control.
    fn second_image(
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
    let field = primes.next(observer)?;
    let Some((image, images)) = liftable.second_image(field, observer)? else { return Ok((None, 2)) };
    let independent = liftable.agreeing_primes().saturating_sub(2);
    let (begun, ready) = Default::default();
    let mut queue = ImageQueue {
        lanes: images.lanes(),
        images: &images,
        primes,
        independent,
        begun,
        ready,
        taken: 0,
        work: 0,
        last_work: 0,
    };
    let numbers = reconstruct(liftable.control(), (field, image), &mut queue, observer)?;
    queue.ready.iter().chain(&queue.begun).rev().for_each(|unused| queue.primes.put_back(unused.field));
    Ok((numbers, 2 + queue.taken))
}

/// Images modulo one prime after another. Every thread gets primes, but the images are taken up, and their work is
/// accounted for, at a pace that does not depend on the threads.
struct ImageQueue<'a, 'p> {
    images: &'a dyn Images,
    lanes: usize,
    primes: &'a mut Primes<'p>,
    /// So many images, from the first on, are independent.
    independent: usize,
    /// The images to come: first those that are ready, and then those that are begun.
    ready: VecDeque<Coming>,
    begun: VecDeque<Coming>,
    taken: usize,
    /// That of the images that have been taken.
    work: u64,
    /// That of finishing the last one.
    last_work: u64,
}

struct Coming {
    field: SmallPrime,
    image: Option<Image>,
    /// The first prime of a batch bears the work of the batch.
    batch_work: u64,
    /// That of finishing it.
    work: u64,
}

impl ImageQueue<'_, '_> {
    /// The next image, of which `wanted` are about to be taken.
    fn take(&mut self, wanted: usize, observer: &mut Observer<'_>) -> Result<(SmallPrime, Option<Image>), Interrupt> {
        if self.begun.is_empty() && self.ready.is_empty() {
            self.begin(wanted, observer)?;
        }
        if self.ready.is_empty() {
            let begun = self.begun.drain(..tasks(wanted).min(self.begun.len())).enumerate().collect();
            let finished = observer.in_parallel(begun, 1, |(i, coming): (usize, Coming), own| {
                let finish = |image| self.images.finish(coming.field, image, self.rigour(self.taken + i), own);
                Ok(Coming { image: coming.image.map(finish).transpose()?.flatten(), ..coming })
            })?;
            self.ready = finished.into_iter().map(|(coming, work)| Coming { work, ..coming }).collect();
        }
        let Coming { field, image, batch_work, work } = self.ready.pop_front().expect("some are wanted");
        (self.taken, self.work, self.last_work) = (self.taken + 1, self.work + batch_work + work, work);
        observer.advance(2 + self.taken, None);
        observer.spend(batch_work + work)?;
        Ok((field, image))
    }

    /// Whether the next image has been paid for with its batch.
    fn is_next_free(&self) -> bool {
        !self.taken.is_multiple_of(self.lanes) && self.last_work == 0
    }

    fn rigour(&self, position: usize) -> Rigour {
        if position < self.independent { Rigour::Independent } else { Rigour::Probabilistic }
    }

    fn begin(&mut self, wanted: usize, observer: &Observer<'_>) -> Result<(), Interrupt> {
        // A batch in lanes can keep several threads busy, and holds much memory, so few are begun on speculation.
        let most = if self.lanes > 1 { 1 + self.taken / (2 * self.lanes) } else { usize::MAX };
        let mut batches = Vec::new();
        for batch in 0..tasks(wanted.div_ceil(self.lanes)).min(most) {
            let mut own = observer.silent();
            let fields: Vec<_> = (0..self.lanes).map(|_| self.primes.next(&mut own)).collect::<Result<_, _>>()?;
            batches.push((fields, self.rigour(self.taken + batch * self.lanes), own.work));
        }
        let batches = observer.in_parallel(batches, 1, |(fields, rigour, work), own| {
            own.work = work;
            Ok(self.images.begin(&fields, rigour, own)?.into_iter().zip(fields))
        })?;
        for (batch, work) in batches {
            let works = std::iter::once(work).chain(std::iter::repeat(0));
            self.begun.extend(batch.zip(works).map(|((image, field), batch_work)| Coming {
                field,
                image,
                batch_work,
                work: 0,
            }));
        }
        Ok(())
    }
}

/// How many tasks to begin if so many are wanted. Between two accounts of their work, the threads do a few each at most.
fn tasks(wanted: usize) -> usize {
    let threads = rayon::current_num_threads();
    wanted.next_multiple_of(threads).min(4 * threads)
}

fn reconstruct(
    (control, expected): (SmallPrime, Image),
    (first, image): (SmallPrime, Image),
    queue: &mut ImageQueue<'_, '_>,
    observer: &mut Observer<'_>,
) -> Result<Option<Numbers>, Interrupt> {
    let mut lists = Vec::new();
    // For each list that is still to be reconstructed, the last first: its residues modulo each of `fields`.
    let mut pending: Vec<Vec<Vec<u32>>> =
        image.into_iter().take(expected.len()).rev().map(|residues| vec![residues]).collect();
    let (mut fields, mut unlucky) = (vec![first], 0);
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
                    pending
                        .iter_mut()
                        .zip(image.into_iter().take(expected.len()).rev())
                        .for_each(|(known, residues)| known.push(residues));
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

        fn control(&self) -> (SmallPrime, Image) {
            let field = SmallPrime::new(1_073_741_827).unwrap();
            (field, harmonic(&field))
        }

        fn agreeing_primes(&self) -> usize {
            self.agreeing_primes
        }

        fn second_image(&self, field: SmallPrime, _: &mut Observer<'_>) -> Result<Option<(Image, Self)>, Interrupt> {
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
        assert_eq!(lifted(4, |p, rigour| rigour == Rigour::Probabilistic && p % 5 == 1).0, Some(harmonic(&Rationals)));
    }

    #[test]
    fn all_the_first_primes_have_to_agree_and_most_of_the_later_ones() {
        assert_eq!(lifted(100, |_, _| false), (Some(harmonic(&Rationals)), 100));
        assert_eq!(lifted(100, |p, _| p % 5 == 1).0, None);
        assert_eq!(lifted(4, |_, rigour| rigour == Rigour::Probabilistic).0, None);
    }
}
