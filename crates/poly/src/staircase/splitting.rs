//! Invariants of a monomial ideal, from those of simpler ones (Bigatti 1997).
//!
//! For any monomial `p`, the *pivot*, the Hilbert series of `I` is that of `I + p` plus `t^deg p` times that of `I : p`.
//! Generators that share no variable with the others are a *block*, and the numerators of blocks multiply. The same
//! blocks come up again and again, so their values are remembered: on a path or a tree that makes the time polynomial.

use rustc_hash::FxHashMap;
use sigbasis_arith::Meter;

use super::generators::minimal;
use super::supports::{Block, Supports};
use crate::{Interrupt, Monoid, MonomialBuf, MonomialList, Observer};

/// The values are forgotten when they take this much memory.
const MOST_REMEMBERED_BYTES: usize = 64 << 20;
/// A block of fewer generators takes about as long to look up as to split.
const FEWEST_REMEMBERED: usize = 6;

/// Something that the Hilbert series of a proper monomial ideal determines.
pub(super) trait Invariant: Clone {
    /// For pairwise coprime generators.
    fn of_coprime(monoid: &Monoid, generators: &[MonomialBuf], observer: &mut Observer<'_>) -> Result<Self, Interrupt>;

    /// For the sum of two ideals in different variables.
    fn join(self, other: Self, observer: &mut Observer<'_>) -> Result<Self, Interrupt>;

    /// For `I`, given `I + p` and `I : p` for a pivot of this degree.
    fn unsplit(sum: Self, quotient: Self, degree: u64, observer: &mut Observer<'_>) -> Result<Self, Interrupt>;

    /// The ideal's codimension, if [`Self::unsplit`] takes no notice of an ideal whose own is higher.
    fn highest_codimension(&self) -> Option<usize> {
        None
    }

    /// About how much memory it holds.
    fn bytes(&self) -> usize;
}

/// An ideal that waits for the value of a simpler one. Splits nest as deeply as there are variables, so these are kept
/// on a stack of their own.
enum Waiting<V> {
    /// For the next of its blocks. The codimensions of that and the `rest` may add up to `most`.
    Blocks { joined: V, rest: Vec<Block>, most: usize },
    /// A block, for `I + p`.
    Sum { key: MonomialList, pivot: MonomialBuf, most: usize },
    /// A block, for `I : p`.
    Quotient { key: MonomialList, sum: Option<V>, degree: u64, most: usize },
}

enum Step<V> {
    /// Evaluate the ideal with these minimal generators, unless its codimension is above this.
    Ideal(Vec<MonomialBuf>, usize),
    Block(Block, usize),
    /// The value, or `None` if the codimension is too high.
    Done(Option<V>),
}

struct Evaluation<'m, V> {
    monoid: &'m Monoid,
    supports: Supports,
    waiting: Vec<Waiting<V>>,
    /// The value of a block, or a number that its codimension exceeds.
    remembered: FxHashMap<MonomialList, Result<V, usize>>,
    bytes: usize,
}

/// The invariant of the ideal with these minimal generators, unless it is the unit ideal.
pub(super) fn evaluate<V: Invariant>(
    monoid: &Monoid,
    generators: Vec<MonomialBuf>,
    observer: &mut Observer<'_>,
) -> Result<Option<V>, Interrupt> {
    if generators.iter().any(|m| **m == *monoid.one()) {
        return Ok(None);
    }
    let (supports, waiting, remembered) = (Supports::new(monoid), Vec::new(), FxHashMap::default());
    let mut evaluation = Evaluation { monoid, supports, waiting, remembered, bytes: 0 };
    let mut step = Step::Ideal(generators, usize::MAX);
    loop {
        step = match step {
            Step::Ideal(generators, most) => {
                let (coprime, blocks) = evaluation.supports.blocks(monoid, generators, observer)?;
                evaluation.next_block(
                    V::of_coprime(monoid, &coprime, observer)?,
                    blocks,
                    most.checked_sub(coprime.len()),
                )
            }
            Step::Block(block, most) => evaluation.split(block, most, observer)?,
            Step::Done(value) => match evaluation.waiting.pop() {
                Some(waiting) => evaluation.resume(waiting, value, observer)?,
                None => return Ok(value),
            },
        };
    }
}

impl<V: Invariant> Evaluation<'_, V> {
    fn next_block(&mut self, joined: V, mut rest: Vec<Block>, most: Option<usize>) -> Step<V> {
        let least: usize = rest.iter().map(|block| block.least_codimension).sum();
        let Some(most) = most.filter(|&most| most >= least) else { return Step::Done(None) };
        let Some(block) = rest.pop() else { return Step::Done(Some(joined)) };
        self.waiting.push(Waiting::Blocks { joined, rest, most });
        let others = least - block.least_codimension;
        Step::Block(block, most - others)
    }

    fn split(&mut self, block: Block, most: usize, observer: &mut Observer<'_>) -> Result<Step<V>, Interrupt> {
        let (monoid, Block { mut generators, pivot, .. }) = (self.monoid, block);
        observer.spend(100 + generators.len() as u64 * (10 + 3 * monoid.words() as u64))?;
        let key = MonomialList::collect(monoid, generators.iter().map(|m| &**m));
        match self.remembered.get(&key) {
            Some(Ok(value)) => {
                let is_wanted = value.highest_codimension().is_none_or(|codimension| codimension <= most);
                return Ok(Step::Done(is_wanted.then(|| value.clone())));
            }
            Some(&Err(exceeded)) if exceeded >= most => return Ok(Step::Done(None)),
            _ => {}
        }
        generators.retain(|m| !monoid.divides(&pivot, m));
        generators.insert(generators.partition_point(|m| *m < pivot), pivot.clone());
        self.waiting.push(Waiting::Sum { key, pivot, most });
        Ok(Step::Ideal(generators, most))
    }

    fn resume(
        &mut self,
        waiting: Waiting<V>,
        value: Option<V>,
        observer: &mut Observer<'_>,
    ) -> Result<Step<V>, Interrupt> {
        let (monoid, codimension) = (self.monoid, value.as_ref().and_then(V::highest_codimension));
        Ok(match waiting {
            Waiting::Blocks { joined, rest, most } => match value {
                Some(value) => {
                    self.next_block(joined.join(value, observer)?, rest, Some(most - codimension.unwrap_or(0)))
                }
                None => Step::Done(None),
            },
            Waiting::Sum { key, pivot, most } => {
                let quotient = minimal(monoid, key.iter().map(|m| monoid.colon(m, &pivot)).collect(), observer)?;
                self.waiting.push(Waiting::Quotient { key, sum: value, degree: monoid.degree(&pivot), most });
                Step::Ideal(quotient, codimension.unwrap_or(most))
            }
            Waiting::Quotient { key, sum, degree, most } => {
                let value = match (sum, value) {
                    (Some(sum), Some(quotient)) => Some(V::unsplit(sum, quotient, degree, observer)?),
                    (sum, quotient) => sum.or(quotient),
                };
                if key.len() >= FEWEST_REMEMBERED {
                    self.remember(key, value.clone().ok_or(most));
                }
                Step::Done(value)
            }
        })
    }

    fn remember(&mut self, key: MonomialList, value: Result<V, usize>) {
        self.bytes += 150 + 8 * self.monoid.words() * key.len() + value.as_ref().map_or(0, V::bytes);
        if self.bytes > MOST_REMEMBERED_BYTES {
            self.remembered.clear();
            self.bytes = 0;
        }
        self.remembered.insert(key, value);
    }
}
