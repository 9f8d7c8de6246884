//! Products of dense matrices, of which one is a list of vectors.

use std::array::from_fn;
use std::ops::Range;

use sigbasis_arith::InstructionSet;

use crate::bits::{Bits, LANES};
use crate::simd::{self, Task, Vectors, load};
use crate::tiles::{Operands, Tables};

/// The number of no vector. As a source it is zero, and as a target it is passed over.
pub(crate) const ABSENT: u32 = u32::MAX;

/// The number of a vector, and coefficients. Those past the end are zero.
pub(crate) type Row<'a> = (u32, &'a [Bits]);

/// Coefficients whose rows and columns stand for vectors.
#[derive(Clone, Debug)]
pub(crate) struct Block<'a> {
    pub rows: &'a [Row<'a>],
    /// The number of a vector for each position in a row.
    pub columns: &'a [u32],
    /// The positions that count.
    pub range: Range<usize>,
}

/// Which way a block is applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    /// The vector of a row gains those of the columns in which it has a 1.
    Gather,
    /// The vector of a row is added to those of the columns in which it has a 1.
    Scatter,
}

/// What multiplying by so many octets of targets and sources costs, in the unit of a [`sigbasis_arith::Meter`].
pub(crate) fn work(targets: usize, sources: usize) -> u64 {
    (40 + 12 * (targets + sources) + 3 * targets * sources / 2) as u64
}

/// Room for products.
#[derive(Debug)]
pub(crate) struct Multiplier {
    pub instructions: InstructionSet,
    room: Option<Box<(Operands, Tables)>>,
}

impl Multiplier {
    pub(crate) fn new(instructions: InstructionSet) -> Self {
        Self { instructions, room: None }
    }

    /// Applies `block` to `vectors`, and returns the work. No vector may be both a source and a target, unless the block
    /// has at most 512 rows and ends at position 512.
    pub(crate) fn apply(&mut self, block: Block<'_>, direction: Direction, vectors: &mut [Bits]) -> u64 {
        if block.rows.is_empty() {
            return 0;
        }
        let (operands, tables) = &mut **self.room.get_or_insert_with(|| Box::new((Operands::new(), Tables::new())));
        simd::run(self.instructions, Apply { operands, tables, block, direction, vectors })
    }
}

struct Apply<'a> {
    operands: &'a mut Operands,
    tables: &'a mut Tables,
    block: Block<'a>,
    direction: Direction,
    vectors: &'a mut [Bits],
}

impl Task for Apply<'_> {
    type Output = u64;

    #[inline(always)]
    fn run<V: Vectors>(self, v: V) -> u64 {
        let (Self { operands, tables, block, direction, vectors }, mut total) = (self, 0);
        for strip in block.range.start / LANES..block.range.end.div_ceil(LANES) {
            for (number, rows) in block.rows.chunks(LANES).enumerate() {
                if direction == Direction::Scatter {
                    operands.source_offsets.clear();
                    for (octet, rows) in rows.chunks(8).enumerate() {
                        add_sources(v, operands, row_numbers(rows), 64 * octet, vectors);
                    }
                    operands.targets.clear();
                    operands.targets.extend(column_numbers(&block, strip));
                } else {
                    if number == 0 {
                        operands.source_offsets.clear();
                        for (numbers, offset) in column_numbers(&block, strip) {
                            add_sources(v, operands, numbers, offset, vectors);
                        }
                    }
                    operands.targets.clear();
                    for (octet, rows) in rows.chunks(8).enumerate() {
                        operands.targets.push((row_numbers(rows), 64 * octet));
                    }
                }
                total += work(operands.targets.len(), operands.source_offsets.len());
                if operands.source_offsets.is_empty() || operands.targets.is_empty() {
                    continue;
                }
                for (tiles, rows) in operands.tiles.iter_mut().zip(rows.chunks(8)) {
                    for row in rows {
                        v.prefetch(row.1.as_ptr().wrapping_add(strip + 1));
                    }
                    let at = |i: usize| rows.get(i).and_then(|row| row.1.get(strip)).unwrap_or(&Bits::ZERO);
                    let mut octet = [*at(0), *at(1), *at(2), *at(3), *at(4), *at(5), *at(6), *at(7)];
                    if direction == Direction::Scatter {
                        octet = v.transpose_bits(octet);
                    }
                    *tiles = v.transpose_bytes(octet);
                }
                v.add_product(operands, tables, vectors);
            }
        }
        total
    }
}

/// The vectors of up to eight rows.
#[inline(always)]
fn row_numbers(rows: &[Row<'_>]) -> [u32; 8] {
    match rows {
        [a, b, c, d, e, f, g, h] => [a.0, b.0, c.0, d.0, e.0, f.0, g.0, h.0],
        _ => from_fn(|i| rows.get(i).map_or(ABSENT, |row| row.0)),
    }
}

/// The vectors of each eight positions of `strip` that have any, and the offset of their tiles.
#[inline(always)]
fn column_numbers<'a>(block: &'a Block<'_>, strip: usize) -> impl Iterator<Item = ([u32; 8], usize)> + 'a {
    let (start, end) = (block.range.start.max(strip * LANES), block.range.end.min((strip + 1) * LANES));
    let octets = (start / 8..end.div_ceil(8)).map(move |octet| {
        let (mut numbers, own) = ([ABSENT; 8], start.max(8 * octet)..end.min(8 * octet + 8));
        match block.columns[own.clone()].try_into() {
            Ok(all) => numbers = all,
            Err(_) => own.for_each(|position| numbers[position % 8] = block.columns[position]),
        }
        (numbers, 8 * (octet % 8) + octet / 8 % 8)
    });
    octets.filter(|octet| octet.0 != [ABSENT; 8])
}

#[inline(always)]
fn add_sources<V: Vectors>(v: V, operands: &mut Operands, numbers: [u32; 8], offset: usize, vectors: &[Bits]) {
    let octet = load(numbers, vectors);
    if !v.is_zero(v.union(octet)) {
        operands.sources[operands.source_offsets.len()] = v.prepare(octet);
        operands.source_offsets.push(offset);
    }
}
