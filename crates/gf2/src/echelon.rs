//! Dense matrices, and Gauss–Jordan elimination in them.
//!
//! Columns ascend, so a row leads with its highest bit. Pivots are found in one strip of 512 columns at a time, and all
//! the rest is products.

use sigbasis_arith::{InstructionSet, Meter};
use sigbasis_poly::{Interrupt, Observer};

use crate::bits::{Bits, LANES};
use crate::product::{ABSENT, Block, Direction, Multiplier, Row};
use crate::simd::{self, Task, Vectors};

/// Threads share so many vectors between two accounts of their work: some 20 ms of it, or more for few strips.
const VECTORS_A_WAVE: usize = 1 << 21;
/// So many rows are tried one by one, before a product finds those of the rest that still have something new.
const CANDIDATES: usize = LANES + 32;

/// A matrix of bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dense {
    pub(crate) rows: usize,
    /// For each 512 columns, a vector for each row.
    pub(crate) strips: Vec<Vec<Bits>>,
}

/// Where a row of the reduced echelon form is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pivot {
    pub row: usize,
    pub column: usize,
}

impl Dense {
    pub(crate) fn bytes(&self) -> u64 {
        (self.rows * self.strips.len() * size_of::<Bits>()) as u64
    }

    /// Visits the columns in which `row` has a 1, ascending.
    pub(crate) fn for_each_in(&self, row: usize, mut visit: impl FnMut(usize)) {
        for (number, strip) in self.strips.iter().enumerate().filter(|(_, strip)| !strip[row].is_zero()) {
            strip[row].for_each(|lane| visit(number * LANES + lane));
        }
    }

    /// Brings the rows to reduced echelon form where they stand. Returns the pivots by descending column.
    pub(crate) fn eliminate(
        &mut self,
        instructions: InstructionSet,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Pivot>, Interrupt> {
        let (mut pivots, mut is_pivot) = (Vec::new(), vec![false; self.rows]);
        let (mut panel, mut multiplier) = (Panel::new(), Multiplier::new(instructions));
        for last in (0..self.strips.len()).rev() {
            let strip = &self.strips[last];
            let candidates = strip.iter().zip(0..).filter(|&(bits, row)| !is_pivot[row as usize] && !bits.is_zero());
            panel.find_pivots(candidates.map(|(&bits, row)| (row, bits)).collect(), &mut multiplier, observer)?;
            observer.spend(2 * self.rows as u64)?;
            if panel.lanes.is_empty() {
                continue;
            }
            panel.lanes.sort_unstable_by(|a, b| b.cmp(a));
            for &lane in &panel.lanes {
                let row = panel.rows[lane] as usize;
                is_pivot[row] = true;
                pivots.push(Pivot { row, column: last * LANES + lane });
                // A product is added to the row, which is to be replaced by it.
                panel.origins[lane].flip(lane);
            }
            let mut coefficients: Vec<_> = strip.iter().map(|&bits| bits & panel.leading).collect();
            panel.lanes.iter().for_each(|&lane| coefficients[panel.rows[lane] as usize] = Bits::ZERO);
            let own = nonzero_rows(panel.rows.iter().copied().zip(&panel.origins).filter(|row| row.0 != ABSENT));
            let others = nonzero_rows((0..).zip(&coefficients));
            let update = |strip: &mut Vec<Bits>, observer: &mut Observer<'_>| {
                let mut multiplier = Multiplier::new(instructions);
                for rows in [&own, &others] {
                    observer.spend(multiplier.apply(panel.block(rows), Direction::Gather, strip))?;
                }
                Ok(())
            };
            let height = own.len() + others.len();
            for wave in self.strips[..=last].chunks_mut((VECTORS_A_WAVE / (height + 1)).max(64)).filter(|_| height > 0)
            {
                observer.batch(wave.iter_mut().collect(), 1 + 4096 / (height + 1), update)?;
            }
        }
        Ok(pivots)
    }
}

fn nonzero_rows<'a>(rows: impl Iterator<Item = (u32, &'a Bits)>) -> Vec<Row<'a>> {
    rows.filter(|row| !row.1.is_zero()).map(|(number, bits)| (number, std::slice::from_ref(bits))).collect()
}

/// The reduced echelon form of one strip. The lists run by leading lane.
struct Panel {
    leading: Bits,
    /// The same lanes.
    lanes: Vec<usize>,
    /// The row that has brought each pivot.
    rows: Vec<u32>,
    reduced: Vec<Bits>,
    /// Of which of those rows each is the sum.
    origins: Vec<Bits>,
}

impl Panel {
    fn new() -> Self {
        let zeros = vec![Bits::ZERO; LANES];
        Self {
            leading: Bits::ZERO,
            lanes: Vec::new(),
            rows: vec![ABSENT; LANES],
            reduced: zeros.clone(),
            origins: zeros,
        }
    }

    /// Coefficients for the rows that have brought the pivots.
    fn block<'a>(&'a self, rows: &'a [Row<'a>]) -> Block<'a> {
        Block { rows, columns: &self.rows, range: 0..LANES }
    }

    /// Starts again, with these rows.
    fn find_pivots(
        &mut self,
        mut candidates: Vec<(u32, Bits)>,
        multiplier: &mut Multiplier,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        self.lanes.drain(..).for_each(|lane| self.rows[lane] = ABSENT);
        self.leading = Bits::ZERO;
        let occurring = candidates.iter().fold(Bits::ZERO, |all, row| all | row.1);
        loop {
            let rest = candidates.split_off(candidates.len().min(CANDIDATES));
            let insert = Insert { panel: self, candidates: &candidates, occurring };
            observer.spend(simd::run(multiplier.instructions, insert))?;
            if rest.is_empty() || self.leading == occurring {
                return Ok(());
            }
            let mut vectors: Vec<_> = self.reduced.iter().copied().chain(rest.iter().map(|row| row.1)).collect();
            let rows = nonzero_rows((LANES as u32..).zip(rest.iter().map(|row| &row.1)));
            let columns: Vec<_> =
                (0..LANES).map(|lane| if self.leading.has(lane) { lane as u32 } else { ABSENT }).collect();
            let block = Block { rows: &rows, columns: &columns, range: 0..LANES };
            observer.spend(10 * rest.len() as u64 + multiplier.apply(block, Direction::Gather, &mut vectors))?;
            candidates =
                rest.iter().zip(&vectors[LANES..]).filter(|(_, left)| !left.is_zero()).map(|(&row, _)| row).collect();
        }
    }
}

/// Adds rows to a panel one by one, and gives the work.
struct Insert<'a> {
    panel: &'a mut Panel,
    candidates: &'a [(u32, Bits)],
    occurring: Bits,
}

impl Task for Insert<'_> {
    type Output = u64;

    #[inline(always)]
    fn run<V: Vectors>(self, v: V) -> u64 {
        let (Panel { leading, lanes, rows, reduced, origins }, mut work) = (self.panel, 0);
        let (reduced, origins, mut affected) = (&mut reduced[..LANES], &mut origins[..LANES], [0u16; LANES]);
        for &(row, mut bits) in self.candidates {
            if *leading == self.occurring {
                break;
            }
            let (cancelled, mut origin) = (bits & *leading, Bits::ZERO);
            for (word, mut ones) in cancelled.0.into_iter().enumerate() {
                while ones != 0 {
                    let lane = 64 * word + ones.trailing_zeros() as usize;
                    (bits, origin) = (v.xor(bits, reduced[lane]), v.xor(origin, origins[lane]));
                    ones &= ones - 1;
                }
            }
            work += 20 + cancelled.count();
            let Some(lead) = bits.highest() else { continue };
            origin.flip(lead);
            // The lanes are listed first, so that no branch depends on a bit.
            let mut count = 0;
            for &lane in lanes.iter() {
                affected[count % LANES] = lane as u16;
                count += usize::from(reduced[lane % LANES].has(lead));
            }
            for &lane in &affected[..count] {
                let lane = usize::from(lane) % LANES;
                (reduced[lane], origins[lane]) = (v.xor(reduced[lane], bits), v.xor(origins[lane], origin));
            }
            work += lanes.len() / 2 + count;
            (reduced[lead], origins[lead], rows[lead]) = (bits, origin, row);
            leading.flip(lead);
            lanes.push(lead);
        }
        work as u64
    }
}
