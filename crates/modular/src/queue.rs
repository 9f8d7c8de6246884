//! Images modulo one prime after another.

use std::collections::VecDeque;

use sigbasis_arith::{Meter, Rational, SmallPrime};
use sigbasis_poly::{Interrupt, Observer};

use crate::images::{Images, Rigour};
use crate::primes::Primes;
use crate::residues::Image;

/// Every thread gets primes, but the images are taken up, and their work is accounted for, at a pace that does not depend
/// on the threads.
pub(crate) struct ImageQueue<'a, 'p> {
    original: &'a dyn Images,
    /// It takes the place of the original.
    shorter: Option<Box<dyn Images + 'a>>,
    /// The images that had been taken when the present way began.
    start: usize,
    /// The lists that were known when a shorter way was last looked for.
    known: usize,
    /// The primes that were used before the queue's.
    earlier: usize,
    primes: &'a mut Primes<'p>,
    /// So many images, from the first on, are independent.
    pub independent: usize,
    /// The images to come: first those that are ready, and then those that are begun.
    ready: VecDeque<Coming>,
    begun: VecDeque<Coming>,
    pub taken: usize,
    /// That of the images that have been taken.
    pub work: u64,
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

impl<'a, 'p> ImageQueue<'a, 'p> {
    /// A queue that follows so many `earlier` primes. With those, so many have to be `agreeing`.
    pub(crate) fn new(original: &'a dyn Images, primes: &'a mut Primes<'p>, earlier: usize, agreeing: usize) -> Self {
        let (shorter, start, known, ready, begun, taken, work, last_work) = Default::default();
        let independent = agreeing.saturating_sub(earlier);
        Self { original, shorter, start, known, earlier, primes, independent, ready, begun, taken, work, last_work }
    }

    fn images(&self) -> &dyn Images {
        self.shorter.as_deref().unwrap_or(self.original)
    }

    /// Forgets the images to come, whose primes are then the next ones again.
    pub(crate) fn put_back(&mut self) {
        let unused = self.ready.drain(..).chain(self.begun.drain(..));
        unused.rev().for_each(|unused| self.primes.put_back(unused.field));
    }

    /// Looks for a shorter way whenever the `known` lists have doubled in number. That may take half the work of a batch.
    pub(crate) fn use_known(&mut self, known: &[Vec<Rational>], observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        if self.shorter.is_some() || known.len() <= 2 * self.known {
            return Ok(());
        }
        self.known = known.len();
        let allowance = self.work / self.taken as u64 * self.original.lanes() as u64 / 2;
        self.shorter = self.original.shorter_way(known, allowance, observer)?;
        if self.shorter.is_some() {
            self.start = self.taken;
            self.put_back();
        }
        Ok(())
    }

    /// The next image, of which `wanted` are about to be taken.
    pub(crate) fn take(
        &mut self,
        wanted: usize,
        observer: &mut Observer<'_>,
    ) -> Result<(SmallPrime, Option<Image>), Interrupt> {
        if self.begun.is_empty() && self.ready.is_empty() {
            self.begin(wanted, observer)?;
        }
        if self.ready.is_empty() {
            let begun = self.begun.drain(..tasks(wanted).min(self.begun.len())).enumerate().collect();
            let finished = observer.in_parallel(begun, 1, |(i, coming): (usize, Coming), own| {
                let finish = |image| self.images().finish(coming.field, image, self.rigour(self.taken + i), own);
                Ok(Coming { image: coming.image.map(finish).transpose()?.flatten(), ..coming })
            })?;
            self.ready = finished.into_iter().map(|(coming, work)| Coming { work, ..coming }).collect();
        }
        let Coming { field, image, batch_work, work } = self.ready.pop_front().expect("some are wanted");
        (self.taken, self.work, self.last_work) = (self.taken + 1, self.work + batch_work + work, work);
        observer.advance(self.earlier + self.taken, None);
        observer.spend(batch_work + work)?;
        Ok((field, image))
    }

    /// Whether the next image has been paid for with its batch.
    pub(crate) fn is_next_free(&self) -> bool {
        !(self.taken - self.start).is_multiple_of(self.images().lanes()) && self.last_work == 0
    }

    fn rigour(&self, position: usize) -> Rigour {
        if position < self.independent { Rigour::Independent } else { Rigour::Probabilistic }
    }

    fn begin(&mut self, wanted: usize, observer: &Observer<'_>) -> Result<(), Interrupt> {
        // A batch in lanes can keep several threads busy, and holds much memory, so few are begun on speculation.
        let lanes = self.images().lanes();
        let most = if lanes > 1 { 1 + (self.taken - self.start) / (2 * lanes) } else { usize::MAX };
        let mut batches = Vec::new();
        for batch in 0..tasks(wanted.div_ceil(lanes)).min(most) {
            let mut own = observer.silent();
            let fields: Vec<_> = (0..lanes).map(|_| self.primes.next(&mut own)).collect::<Result<_, _>>()?;
            batches.push((fields, self.rigour(self.taken + batch * lanes), own.work));
        }
        let batches = observer.in_parallel(batches, 1, |(fields, rigour, work), own| {
            own.work = work;
            Ok(self.images().begin(&fields, rigour, own)?.into_iter().zip(fields))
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
