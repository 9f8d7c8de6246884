//! A whole recorded run, modulo eight primes.

use std::sync::{Mutex, OnceLock, PoisonError};

use rayon::prelude::*;
use sigbasis_arith::{InstructionSet, Meter, SmallPrime};
use sigbasis_poly::{Interrupt, Observer};

use super::accumulator::{Accumulator, Reducer, TERM_WORK, Terms};
use super::echelon::Triangle;
use super::needs::{Need, Uses, needs};
use super::octet::{LaneSet, Octet, OctetField, PRIME_LANES};
use super::recorded::RecordedRound;
use crate::column::{Column, Entries};
use crate::layout::Layout;
use crate::matrix::{Matrix, Multiple};
use crate::work::{PARTS, StopCheck};

/// A thread takes rows that could need about so many entries together.
const ENTRIES_A_TASK: u64 = 1 << 16;

/// What the first replay of a run has shown the later ones: which rows they can leave out.
#[derive(Debug, Default)]
pub struct NeededRows(OnceLock<Option<Vec<Vec<Need>>>>);

/// The eliminations of one run.
#[derive(Clone, Copy, Debug)]
pub struct RecordedRun<'a> {
    /// Each adds its results to the polynomials, which begin with the generators.
    pub rounds: &'a [RecordedRound],
    /// The last matrix, whose rows had their tails reduced, and where those went.
    pub interreduction: &'a (Matrix, Layout),
    /// Starts as the default.
    pub needed: &'a NeededRows,
}

/// The coefficients of some polynomials, modulo one prime.
type Coefficients = Vec<Vec<u32>>;

impl RecordedRun<'_> {
    /// The coefficients that a replay stores for each prime.
    pub fn coefficients(&self) -> usize {
        let layouts = self.rounds.iter().map(|round| &round.layout).chain([&self.interreduction.1]);
        layouts.flat_map(|layout| (0..layout.rows.len()).map(|row| layout.tail_columns(row).len())).sum()
    }

    /// For each of up to [`PRIME_LANES`] odd primes, with its nonzero generators: the results of the interreduction, or
    /// `None` if the run takes another course there.
    ///
    /// If it `checks_zeros`, a random combination of the rows that vanished has to vanish. Unless they all do, that has a
    /// chance of 1/p. If not, those rows are left out, and after the first replay so are all that the results do not need.
    /// The first replay has to end before another begins, or the work would depend on their sequence.
    pub fn replay(
        &self,
        systems: &[(SmallPrime, Vec<&[u32]>)],
        checks_zeros: bool,
        set: InstructionSet,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Option<Coefficients>>, Interrupt> {
        // Spare lanes repeat the last prime.
        let lanes: [_; PRIME_LANES] = std::array::from_fn(|lane| &systems[lane.min(systems.len() - 1)]);
        let field = &OctetField::new(lanes.map(|(field, _)| *field));
        let (known, mut all_uses) = (self.needed.0.get(), Vec::new());
        let (pool, tails) = Default::default();
        let mut replay = Replay { field, set, pool, tails, failed: 0, keeps_uses: known.is_none() };
        replay.push_generators(lanes.map(|(_, generators)| &generators[..]), observer)?;
        let mut rng = fastrand::Rng::with_seed(field.fields[0].prime().into());
        for (i, round) in self.rounds.iter().enumerate() {
            let needs = known.and_then(Option::as_ref).filter(|_| !checks_zeros).map(|needs| &needs[i][..]);
            all_uses.push(replay.round(round, needs, checks_zeros.then_some(&mut rng), observer)?);
            if replay.failed == LaneSet::MAX {
                self.needed.0.get_or_init(|| None);
                return Ok(vec![None; systems.len()]);
            }
        }
        let (images, wanted) = replay.interreduce(self.interreduction, systems.len(), observer)?;
        self.needed.0.get_or_init(|| Some(needs(&all_uses, wanted.into_iter(), replay.tails.len())));
        Ok(images
            .into_iter()
            .enumerate()
            .map(|(lane, image)| (replay.failed >> lane & 1 == 0).then_some(image))
            .collect())
    }
}

struct Replay<'f> {
    field: &'f OctetField,
    set: InstructionSet,
    /// Accumulators that no thread is using.
    pool: Mutex<Vec<Accumulator<'f>>>,
    /// Those of the polynomials so far, if they are needed.
    tails: Vec<Option<Vec<Octet>>>,
    failed: LaneSet,
    keeps_uses: bool,
}

/// A row that has been through the matrix's reducers, and the polynomials that it took.
type Swept = (Terms, Vec<u32>);

impl<'f> Replay<'f> {
    fn with_accumulator<T>(&self, task: impl FnOnce(&mut Accumulator<'f>) -> T) -> T {
        let pool = || self.pool.lock().unwrap_or_else(PoisonError::into_inner);
        let mut sums = pool().pop().unwrap_or_else(|| Accumulator::new(self.field, self.set));
        let result = task(&mut sums);
        pool().push(sums);
        result
    }

    /// Takes over the work and the failures that the accumulators have counted.
    fn account(&mut self, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        let mut parts = 0;
        for sums in self.pool.get_mut().unwrap_or_else(PoisonError::into_inner) {
            (parts, self.failed) = (parts + std::mem::take(&mut sums.work), self.failed | sums.failed);
        }
        observer.spend(parts / PARTS)
    }

    fn push_generators(
        &mut self,
        lanes: [&[&[u32]]; PRIME_LANES],
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        for (i, generator) in lanes[0].iter().enumerate() {
            // The factor 2^64 that these lack cancels when they are made monic.
            let octet = |j: usize| Octet::from_fn(|lane| self.field.fields[lane].centre(lanes[lane][i][j]));
            let (lead, mut tail) = (octet(0), (1..generator.len()).map(octet).collect::<Vec<_>>());
            self.with_accumulator(|sums| sums.scale(&mut tail, lead, true));
            self.failed |= !lead.nonzero_lanes();
            self.tails.push(Some(tail));
            self.account(observer)?;
        }
        Ok(())
    }

    /// Appends the round's results. `rng` is there if the rows that vanished are to be checked.
    fn round(
        &mut self,
        round: &RecordedRound,
        needs: Option<&[Need]>,
        rng: Option<&mut fastrand::Rng>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Uses>, Interrupt> {
        let (first, count) = (self.tails.len(), round.useful.len());
        self.tails.resize(first + count, None);
        let need = |row: usize| needs.map_or(Need::Result, |needs| needs[row]);
        let mut rows: Vec<_> = (0..count)
            .filter(|&row| need(row) != Need::Nothing)
            .map(|row| vec![(round.useful[row], self.field.one)])
            .collect();
        if let Some(rng) = rng.filter(|_| !round.vanished.is_empty()) {
            let fields = &self.field.fields;
            let mut random = || Octet::from_fn(|lane| fields[lane].centre(rng.u32(1..fields[lane].prime())));
            rows.push(round.vanished.iter().map(|&row| (row, random())).collect());
        }
        if rows.is_empty() {
            return Ok(Vec::new());
        }
        let mut swept = self.sweep_all(&round.matrix, &rows, true, observer)?.into_iter();
        let (mut uses, mut results) = (vec![Uses::default(); count], Vec::with_capacity(count));
        self.with_accumulator(|sums| {
            let (mut triangle, stop_check) = (Triangle::new(self.field, round), &mut StopCheck::new(observer));
            sums.work += 2 * PARTS * round.matrix.columns() as u64;
            for (row, uses) in uses.iter_mut().enumerate() {
                let mut remainder = None;
                if need(row) != Need::Nothing {
                    let terms;
                    (terms, uses.polynomials) = swept.next().expect("the row is needed");
                    remainder = Some(triangle.remainder(terms, sums, &mut uses.earlier, stop_check)?);
                }
                triangle.push(remainder, sums);
            }
            if let Some((combination, _)) = swept.next() {
                let remainder = triangle.remainder(combination, sums, &mut Vec::new(), stop_check)?;
                remainder.values.iter().for_each(|value| sums.failed |= value.nonzero_lanes());
            }
            for (row, uses) in uses.iter_mut().enumerate().rev() {
                let result = round.results[row];
                uses.result = (first + result) as u32;
                let place = |triangle: &Triangle<'_>, terms: &Terms| {
                    laid_out(terms, &round.layout, result, |column| triangle.renumbered(column))
                };
                if let Some((tail, failed)) =
                    triangle.finish((row, need(row) == Need::Result), sums, &mut uses.later, stop_check, place)?
                {
                    (sums.failed, sums.work) = (sums.failed | failed, sums.work + tail.len() as u64 * TERM_WORK);
                    results.push((first + result, tail));
                }
            }
            Ok::<_, Interrupt>(())
        })?;
        results.into_iter().for_each(|(polynomial, tail)| self.tails[polynomial] = Some(tail));
        self.account(observer)?;
        Ok(if self.keeps_uses { uses } else { Vec::new() })
    }

    /// The results for the first `lanes` primes, and the polynomials that they need.
    fn interreduce(
        &mut self,
        (matrix, layout): &(Matrix, Layout),
        lanes: usize,
        observer: &mut Observer<'_>,
    ) -> Result<(Vec<Coefficients>, Vec<u32>), Interrupt> {
        let rows: Vec<_> = matrix.rows().iter().map(|&row| vec![(row, self.field.one)]).collect();
        let (mut images, mut wanted) = (vec![Vec::with_capacity(rows.len()); lanes], Vec::new());
        for (row, (terms, used)) in self.sweep_all(matrix, &rows, false, observer)?.into_iter().enumerate() {
            let (tail, failed) = laid_out(&terms, layout, row, Some);
            let mut values: Vec<_> =
                end_offsets(layout, row).iter().map(|&end| tail[tail.len() - end as usize]).collect();
            self.with_accumulator(|sums| sums.scale(&mut values, Octet::from_fn(|_| 1), false));
            for (lane, image) in images.iter_mut().enumerate() {
                let prime = self.field.fields[lane].prime() as i32;
                let residues = values.iter().map(|value| value.lane(lane)).map(|c| (c + (c >> 31 & prime)) as u32);
                image.push(std::iter::once(1).chain(residues).collect());
            }
            self.failed |= failed;
            wanted.extend(used);
            observer.spend(600 + 16 * values.len() as u64)?;
        }
        self.account(observer)?;
        Ok((images, wanted))
    }

    /// Each of `rows`, a sum of multiples, reduced by the matrix's reducers.
    fn sweep_all(
        &mut self,
        matrix: &Matrix,
        rows: &[Vec<(Multiple, Octet)>],
        with_leads: bool,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Swept>, Interrupt> {
        let sweep = |row: &Vec<_>| self.with_accumulator(|sums| self.sweep(matrix, row, with_leads, sums, observer));
        let least = ENTRIES_A_TASK.div_ceil(matrix.shape.entries.max(1)) as usize;
        let swept = rows.par_iter().with_min_len(least).map(sweep).collect::<Result<_, _>>()?;
        self.account(observer)?;
        Ok(swept)
    }

    fn sweep(
        &self,
        matrix: &Matrix,
        summands: &[(Multiple, Octet)],
        with_leads: bool,
        sums: &mut Accumulator<'_>,
        observer: &Observer<'_>,
    ) -> Result<Swept, Interrupt> {
        let mut used = Vec::new();
        sums.begin(matrix.columns(), matrix.groups.len());
        for &(multiple, factor) in summands {
            observer.check()?;
            let Reducer { name, entries, tail, .. } = self.reducer(matrix, multiple, None);
            sums.add(entries, tail.expect("a row that is needed has its polynomial"), factor);
            if with_leads {
                sums.add(Entries::dense(&[multiple.lead]), &[self.field.one], factor);
            }
            used.push(name);
        }
        sums.sweep(
            &matrix.reducible,
            #[inline(always)]
            |column| {
                let link = matrix.links[column.index()];
                self.reducer(matrix, link.reducer, link.next().map(|next| matrix.links[next.index()].reducer))
            },
            &mut used,
            &mut StopCheck::new(observer),
        )?;
        let terms = sums.take();
        let kept = terms.clone();
        sums.recycle(terms);
        Ok((kept, if self.keeps_uses { distinct(used, self.tails.len()) } else { Vec::new() }))
    }

    #[inline(always)]
    fn reducer<'a>(&'a self, matrix: &'a Matrix, multiple: Multiple, next: Option<Multiple>) -> Reducer<'a> {
        let (group, polynomial) = (multiple.group as usize, multiple.polynomial.index());
        Reducer {
            name: polynomial as u32,
            entries: matrix.entries(multiple),
            tail: self.tails[polynomial].as_deref(),
            group,
            next: next.map(|next| (next.lead, next.length as usize)),
        }
    }
}

/// Each of `numbers`, which are below `bound`, once.
fn distinct(mut numbers: Vec<u32>, bound: usize) -> Vec<u32> {
    let mut seen = vec![0u64; bound.div_ceil(64)];
    numbers.retain(|&n| {
        let (word, bit) = (&mut seen[n as usize / 64], 1 << (n % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    });
    numbers.shrink_to_fit();
    numbers
}

/// Where the recorded tail of `row` was nonzero, descending.
fn end_offsets(layout: &Layout, row: usize) -> Vec<u32> {
    let mut end_offsets = Vec::new();
    layout.patterns[row].append_end_offsets(&mut end_offsets);
    end_offsets
}

/// The tail with these terms in the place of `row`, and the primes for which it has a term that the recorded one lacked.
fn laid_out(
    terms: &Terms,
    layout: &Layout,
    row: usize,
    renumbered: impl Fn(Column) -> Option<Column>,
) -> (Vec<Octet>, LaneSet) {
    let support = layout.tail_columns(row);
    let (mut tail, mut failed) = (vec![Octet::default(); support.len()], 0);
    let mut terms = terms.columns.iter().zip(&terms.values).peekable();
    for position in end_offsets(layout, row).into_iter().map(|end_offset| support.len() - end_offset as usize) {
        let wanted = renumbered(support[position]);
        while let Some((&column, value)) = terms.next_if(|&(&column, _)| Some(column) <= wanted) {
            if Some(column) == wanted {
                tail[position] = *value;
            } else {
                failed |= value.nonzero_lanes();
            }
        }
    }
    (tail, terms.fold(failed, |failed, (_, value)| failed | value.nonzero_lanes()))
}
