//! Random combinations of rows, which span what the rows span (Steel; Monagan and Pearce, PASCO 2017).
//!
//! Suppose that some row is not in the span of the reducers and the results so far. Whatever the other rows' multipliers
//! are, at most one value of its own puts a combination into that span. Multipliers take 2^b values that differ in the
//! field, so `z` combinations in succession reduce to zero with a chance of at most 2^-bz. We take bz >= 120. Such a
//! run of zeros can start once for each set of rows and once for each new element, and no computation lives to see 2^56 of
//! those. So the chance that any row is missed is below 2^-64.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use sigbasis_poly::{Interrupt, sort_by_key};

use crate::column::Entries;
use crate::eliminate::lanes::{ALL_LANES, Chain, Lanes};
use crate::eliminate::sweep::Sweep;
use crate::kernel::{Kernel, MatrixField, Value};
use crate::matrix::{LONGEST_CHAIN, Matrix, Multiple};
use crate::rows::Row;
use crate::tails::Tails;
use crate::work::{PARTS, QUARTET};

const CONFIDENCE_BITS: u32 = 120;

/// The multipliers of one computation. Each combination has a stream of its own, so threads cannot change it.
#[derive(Clone, Debug)]
pub struct Randomness {
    seed: [u8; 32],
    /// A multiplier has so many bits.
    bits: u32,
    /// The streams that have been handed out.
    streams: u64,
}

impl Randomness {
    /// For a finite `field`.
    pub fn new<F: MatrixField>(field: &F, seed: [u8; 32]) -> Self {
        Self { seed, bits: field.characteristic().bits().clamp(2, 31) as u32 - 1, streams: 0 }
    }

    /// How many combinations in succession have to reduce to zero.
    pub fn zeros(&self) -> usize {
        CONFIDENCE_BITS.div_ceil(self.bits) as usize
    }

    /// The first of so many unused streams.
    fn reserve(&mut self, count: usize) -> u64 {
        self.streams += count as u64;
        self.streams - count as u64
    }

    fn stream(&self, number: u64) -> impl FnMut() -> u32 + use<> {
        let (mut generator, bits) = (ChaCha8Rng::from_seed(self.seed), self.bits);
        generator.set_stream(number);
        move || generator.next_u32() >> (32 - bits)
    }
}

/// The rows to be combined, in chains: those of one group, the longest first.
pub(super) struct Combinations<'a, F: MatrixField> {
    chains: Vec<Vec<Row<'a, Value<F>>>>,
    tails: &'a Tails<F>,
}

impl<'a, F: MatrixField> Combinations<'a, F> {
    pub(super) fn new(matrix: &'a Matrix, tails: &'a Tails<F>, rows: &[Multiple]) -> Self {
        let mut rows = rows.to_vec();
        sort_by_key(&mut rows, |row| (row.group, row.lead));
        let chains = rows.chunk_by(|a, b| a.group == b.group).flat_map(|group| group.chunks(LONGEST_CHAIN));
        Self { chains: chains.map(|chain| chain.iter().map(|&row| matrix.row(tails, row)).collect()).collect(), tails }
    }

    /// What fills the lanes of `count` empty rows with new combinations, and reduces them by the matrix's reducers.
    pub(super) fn sweep(
        &self,
        count: usize,
        randomness: &mut Randomness,
    ) -> impl Fn(&mut Lanes<'_, F::Kernel>, usize) -> Result<(), Interrupt> + Sync {
        let first = randomness.reserve(count);
        move |lanes, position| {
            self.load(lanes, randomness, first + position as u64)?;
            Sweep::run(lanes, self.tails, |_| ALL_LANES)
        }
    }

    /// Adds a combination to each lane, with the streams from `first` on.
    fn load(&self, lanes: &mut Lanes<'_, F::Kernel>, randomness: &Randomness, first: u64) -> Result<(), Interrupt> {
        let (kernel, costs, width) = (lanes.kernel, lanes.costs, lanes.width);
        let mut streams: Vec<_> = (first..).take(lanes.rows()).map(|number| randomness.stream(number)).collect();
        let (one, mut chain) = ([kernel.value(&kernel.field().one())], Chain::<F::Kernel>::default());
        if let Some(lead) = self.chains.iter().filter_map(|rows| rows[0].lead).min() {
            lanes.touch(&[lead]);
            lanes.touch_all();
        }
        for rows in &self.chains {
            chain.clear();
            for (i, row) in rows.iter().enumerate() {
                chain.tails.push(row.values);
                chain.multipliers.extend(streams.iter_mut().map(|next| kernel.multiplier(next())));
                chain.multipliers.resize((i + 1) * width, Default::default());
                lanes.add(Entries::dense(row.lead.as_slice()), &[&one], &chain.multipliers[i * width..])?;
                let end = row.entries.len() - rows.get(i + 1).map_or(0, |next| next.entries.len());
                lanes.add(row.entries.slice(0..end), &chain.tails, &chain.multipliers)?;
                let fixed = 10 * PARTS + QUARTET as u64 * costs.conversion;
                lanes.charge_all(fixed + end as u64 * costs.access + row.entries.len() as u64 * costs.product);
            }
        }
        Ok(())
    }
}
