//! A matrix as a list of steps, each of which adds vectors to others.
//!
//! Every column and every row has a vector of 512 lanes, and the steps can be taken either way:
//!
//! | Direction | A lane is | A step | Passes |
//! |---|---|---|---|
//! | `Scatter`, by descending monomial | A row | Adds a reducer to the rows that have its leading term | One for 512 rows |
//! | `Gather`, by ascending monomial | A column with no reducer | Finds the normal form of the leading term | One for 512 of those |
//!
//! Both give the same remainders, so the one with fewer passes is taken.

use std::cmp::Reverse;
use std::ops::Range;

use sigbasis_arith::{InstructionSet, Meter};
use sigbasis_poly::{Interrupt, MatrixShape, Observer};

use crate::bits::{Bits, LANES};
use crate::echelon::Dense;
use crate::product::{self, Block, Direction, Multiplier, Row};
use crate::simd::{self, Task, Vectors};
use crate::store::{DenseTail, PolynomialId, Stored};

/// Threads share so many passes between two accounts of their work.
const PASSES_A_WAVE: usize = 64;

/// What symbolic preprocessing has found.
#[derive(Debug, Default)]
pub(crate) struct Multiples {
    /// The number of each row or the column of each reducer, and its part of the entries.
    pub rows: Vec<(u32, Range<usize>)>,
    pub reducers: Vec<(u32, Range<usize>)>,
    /// The columns of all terms but those of dense tails.
    pub entries: Vec<u32>,
    pub groups: Vec<Group>,
}

/// The multiples of a batch's tails by one monomial.
#[derive(Debug, Default)]
pub(crate) struct Group {
    /// Beside the support. In the Boolean ring, a column may occur more than once.
    pub columns: Vec<u32>,
    pub rows: Vec<(u32, PolynomialId)>,
    pub reducers: Vec<(u32, PolynomialId)>,
}

#[derive(Clone, Debug)]
enum Step {
    Sparse { vector: u32, entries: Range<usize> },
    Dense { rows: Range<usize>, group: usize, positions: Range<usize> },
}

/// Rows and their reducers.
#[derive(Debug)]
pub struct Matrix<'s> {
    instructions: InstructionSet,
    shape: MatrixShape,
    /// The vectors of the rows come after those of the columns.
    columns: usize,
    rows: usize,
    /// The columns that have no reducer, ascending.
    standard: Vec<u32>,
    /// The rank of each vector, in the sequence of the monomials.
    ranks: Vec<u32>,
    /// By descending rank of the lowest leading column. Rows are above all columns.
    steps: Vec<(u32, Step)>,
    entries: Vec<u32>,
    group_columns: Vec<Vec<u32>>,
    dense_rows: Vec<Row<'s>>,
}

/// A multiple of a dense tail.
#[derive(Clone, Copy)]
struct Member<'s> {
    rank: u32,
    vector: u32,
    tail: &'s DenseTail,
}

impl<'s> Matrix<'s> {
    pub(crate) fn new(
        Multiples { rows, reducers, entries, groups }: Multiples,
        polynomials: &'s [Stored],
        ascending: &[u32],
        standard: &[u32],
        instructions: InstructionSet,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let (columns, mut shape) = (ascending.len(), MatrixShape::default());
        (shape.rows, shape.columns) = ((rows.len() + reducers.len()) as u64, columns as u64);
        shape.entries = (entries.len() + reducers.len()) as u64;
        let mut ranks = vec![columns as u32; columns + rows.len()];
        ascending.iter().zip(0..).for_each(|(&column, rank)| ranks[column as usize] = rank);
        let of_row = |row: u32| row + columns as u32;
        let listed = rows.iter().map(|(row, own)| (of_row(*row), own.clone())).chain(reducers);
        let steps = listed.filter(|(_, entries)| !entries.is_empty());
        let mut matrix = Self {
            instructions,
            shape,
            columns,
            rows: rows.len(),
            standard: standard.to_vec(),
            ranks: Vec::new(),
            steps: steps.map(|(vector, entries)| (ranks[vector as usize], Step::Sparse { vector, entries })).collect(),
            entries,
            group_columns: Vec::new(),
            dense_rows: Vec::new(),
        };
        for Group { columns, rows, reducers } in groups {
            let member = |vector: u32, id: PolynomialId| {
                let tail = polynomials[id.0 as usize].dense.as_ref().expect("a group has dense tails");
                Member { rank: ranks[vector as usize], vector, tail }
            };
            let rows: Vec<_> = rows.into_iter().map(|(row, id)| member(of_row(row), id)).collect();
            let mut reducers: Vec<_> = reducers.into_iter().map(|(column, id)| member(column, id)).collect();
            reducers.sort_unstable_by_key(|member| Reverse(member.rank));
            let work = (rows.len() + reducers.len()) * (30 + columns.len() / 128);
            let (entries, blocks) = (matrix.entries.len(), matrix.dense_rows.len());
            matrix.group_columns.push(columns);
            simd::run(instructions, AddGroup { matrix: &mut matrix, rows: &rows, reducers: &reducers });
            if matrix.dense_rows.len() == blocks {
                matrix.group_columns.pop();
            }
            observer.spend((work + 2 * (matrix.entries.len() - entries)) as u64)?;
        }
        observer.spend(40 * matrix.steps.len() as u64)?;
        matrix.ranks = ranks;
        matrix.steps.sort_unstable_by_key(|step| Reverse(step.0));
        Ok(matrix)
    }

    /// Its size.
    pub fn shape(&self) -> MatrixShape {
        self.shape
    }

    /// Adds the steps for some `positions` of the last group's `members`.
    #[inline(always)]
    fn add_block(&mut self, members: &[Member<'s>], positions: Range<usize>) {
        let Some(last) = members.last().filter(|_| !positions.is_empty()) else { return };
        let (strips, mut terms) = (positions.start / LANES..positions.end.div_ceil(LANES), 0);
        let mask = |strip: usize| {
            Bits::below(positions.end - strip * LANES) & !Bits::below(positions.start.saturating_sub(strip * LANES))
        };
        for strip in strips.clone() {
            let mask = mask(strip);
            for member in members {
                terms += (*member.tail.bits.get(strip).unwrap_or(&Bits::ZERO) & mask).count();
            }
        }
        self.shape.entries += terms as u64;
        let group = self.group_columns.len() - 1;
        if terms as u64 > product::work(members.len().div_ceil(8), positions.len().div_ceil(8)) {
            let first = self.dense_rows.len();
            self.dense_rows.extend(members.iter().map(|member| (member.vector, &*member.tail.bits)));
            return self.steps.push((last.rank, Step::Dense { rows: first..self.dense_rows.len(), group, positions }));
        }
        let (columns, masks) = (&self.group_columns[group], strips.clone().map(mask).collect::<Vec<_>>());
        for &Member { rank, vector, tail } in members {
            let first = self.entries.len();
            for (strip, &mask) in strips.clone().zip(&masks).take_while(|&(strip, _)| strip < tail.bits.len()) {
                (tail.bits[strip] & mask).for_each(|lane| self.entries.push(columns[strip * LANES + lane]));
            }
            if first < self.entries.len() {
                self.steps.push((rank, Step::Sparse { vector, entries: first..self.entries.len() }));
            }
        }
    }

    /// The remainders of the rows, in the columns that have no reducer.
    pub fn remainders(&self, observer: &mut Observer<'_>) -> Result<Dense, Interrupt> {
        let strips = self.standard.len().div_ceil(LANES);
        let direction = if strips <= self.rows.div_ceil(LANES) { Direction::Gather } else { Direction::Scatter };
        self.remainders_by(direction, observer)
    }

    pub(crate) fn remainders_by(&self, direction: Direction, observer: &mut Observer<'_>) -> Result<Dense, Interrupt> {
        let strips = self.standard.len().div_ceil(LANES);
        let mut dense = Dense { rows: self.rows, strips: vec![vec![Bits::ZERO; self.rows]; strips] };
        observer.hold(observer.memory + dense.bytes());
        observer.spend(dense.bytes() / 8)?;
        // Each pass has its own part of every strip, or a strip.
        let mut passes: Vec<Vec<&mut [Bits]>> = Vec::new();
        match direction {
            Direction::Gather => passes.extend(dense.strips.iter_mut().map(|strip| vec![&mut strip[..]])),
            Direction::Scatter => {
                passes.resize_with(self.rows.div_ceil(LANES), Vec::new);
                for strip in &mut dense.strips {
                    passes.iter_mut().zip(strip.chunks_mut(LANES)).for_each(|(parts, part)| parts.push(part));
                }
            }
        }
        let mut passes = passes.into_iter().enumerate().peekable();
        while passes.peek().is_some() {
            observer.batch(passes.by_ref().take(PASSES_A_WAVE).collect(), 1, |(number, results), observer| {
                simd::run(self.instructions, Pass { matrix: self, direction, first: number * LANES, results, observer })
            })?;
        }
        Ok(dense)
    }
}

/// Adds the steps of the last group. Its reducers descend.
struct AddGroup<'a, 's> {
    matrix: &'a mut Matrix<'s>,
    rows: &'a [Member<'s>],
    reducers: &'a [Member<'s>],
}

impl Task for AddGroup<'_, '_> {
    type Output = ();

    /// Reducers can be added together in the positions below the last one's leading monomial. What is above is a
    /// staircase, which is halved, as in solving a triangular system.
    #[inline(always)]
    fn run<V: Vectors>(self, _: V) {
        self.matrix.add_block(self.rows, 0..self.rows.iter().map(|row| row.tail.below).max().unwrap_or(0));
        let mut left = vec![(self.reducers, 0)];
        while let Some((members, done)) = left.pop() {
            let [first, .., last] = members else {
                self.matrix.add_block(members, done..members.first().map_or(0, |only| only.tail.below));
                continue;
            };
            self.matrix.add_block(members, done..last.tail.below);
            if first.tail.below > last.tail.below {
                let higher = &members[..members.partition_point(|member| member.tail.below > last.tail.below)];
                // Where `below` changes, so that no run is cut.
                let middle = higher[higher.len() / 2].tail.below;
                let (upper, lower) = higher.split_at(higher.partition_point(|member| member.tail.below >= middle));
                left.extend([(upper, last.tail.below), (lower, last.tail.below)]);
            }
        }
    }
}

/// All the steps, for the 512 lanes from `first` on.
struct Pass<'a, 'o> {
    matrix: &'a Matrix<'a>,
    direction: Direction,
    first: usize,
    results: Vec<&'a mut [Bits]>,
    observer: &'a mut Observer<'o>,
}

impl Task for Pass<'_, '_> {
    type Output = Result<(), Interrupt>;

    #[inline(always)]
    fn run<V: Vectors>(mut self, v: V) -> Self::Output {
        let Matrix { columns, rows, standard, steps, entries, group_columns, dense_rows, .. } = self.matrix;
        let (mut vectors, mut multiplier) =
            (vec![Bits::ZERO; columns + rows], Multiplier::new(self.matrix.instructions));
        self.observer.spend(6 * vectors.len() as u64)?;
        match self.direction {
            Direction::Gather => {
                let own = &standard[self.first..];
                own.iter().zip(0..LANES).for_each(|(&column, lane)| vectors[column as usize].flip(lane));
                for (_, step) in
                    steps[..steps.partition_point(|step| step.0 > self.matrix.ranks[own[0] as usize])].iter().rev()
                {
                    self.observer.spend(match step.clone() {
                        Step::Sparse { vector, entries: own } => {
                            let mut sum = vectors[vector as usize];
                            for &column in &entries[own.clone()] {
                                sum = v.xor(sum, vectors[column as usize]);
                            }
                            vectors[vector as usize] = sum;
                            8 + own.len() as u64
                        }
                        Step::Dense { rows, group, positions } => {
                            let block =
                                Block { rows: &dense_rows[rows], columns: &group_columns[group], range: positions };
                            multiplier.apply(block, Direction::Gather, &mut vectors)
                        }
                    })?;
                }
                self.results[0].copy_from_slice(&vectors[*columns..]);
            }
            Direction::Scatter => {
                vectors[columns + self.first..].iter_mut().zip(0..LANES).for_each(|(vector, lane)| vector.flip(lane));
                let mut needed = Vec::new();
                for (_, step) in steps {
                    self.observer.spend(match step.clone() {
                        Step::Sparse { vector, .. } if v.is_zero(vectors[vector as usize]) => 3,
                        Step::Sparse { vector, entries: own } => {
                            let lanes = vectors[vector as usize];
                            for &column in &entries[own.clone()] {
                                vectors[column as usize] = v.xor(vectors[column as usize], lanes);
                            }
                            8 + 3 * own.len() as u64 / 2
                        }
                        Step::Dense { rows, group, positions } => {
                            needed.clear();
                            for row in &dense_rows[rows] {
                                if !v.is_zero(vectors[row.0 as usize]) {
                                    needed.push(*row);
                                }
                            }
                            let block = Block { rows: &needed, columns: &group_columns[group], range: positions };
                            10 + multiplier.apply(block, Direction::Scatter, &mut vectors)
                        }
                    })?;
                }
                for (own, results) in standard.chunks(LANES).zip(self.results) {
                    v.transpose(own, &vectors, results);
                }
                self.observer.spend(6 * standard.len() as u64)?;
            }
        }
        Ok(())
    }
}
