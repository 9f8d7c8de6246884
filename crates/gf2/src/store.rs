//! Polynomials over GF(2). A sparse one is a list of monomials. The dense ones that are born in one matrix form a *batch*:
//! they share a list, their *support*, and each has a bit for every monomial of it that is below its own leading one.

use std::ops::Range;

use sigbasis_arith::{InstructionSet, Meter};
use sigbasis_poly::{Interrupt, Monoid, MonomialBuf, MonomialList, Observer};

use crate::bits::{Bits, LANES};
use crate::echelon::{Dense, Pivot};
use crate::monomials::{Columns, Monomials};
use crate::simd::{self, Task, Vectors};

/// A tail is dense if it has so many terms...
const FEWEST_TERMS: usize = 12;
/// ...and one at least for every so many monomials that it could have.
const SPARSEST: usize = 24;

/// The number of a polynomial in a [`Store`]. They count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PolynomialId(pub u32);

#[derive(Debug)]
pub(crate) struct Stored {
    /// The leading monomial and then, unless the tail is dense, the others.
    pub listed: Range<usize>,
    pub dense: Option<DenseTail>,
}

#[derive(Debug)]
pub(crate) struct DenseTail {
    /// Where the support starts. It ascends.
    pub support: usize,
    /// How many of its monomials are below the leading one.
    pub below: usize,
    pub bits: Box<[Bits]>,
}

/// Nonzero polynomials.
pub struct Store<M: Monomials> {
    pub(crate) monomials: M,
    pub(crate) list: M::List,
    pub(crate) listed: usize,
    pub(crate) polynomials: Vec<Stored>,
    pub(crate) leads: MonomialList,
    pub(crate) instructions: InstructionSet,
    vectors: usize,
}

impl<M: Monomials> Store<M> {
    /// An empty store.
    pub fn new(monomials: M, instructions: InstructionSet) -> Self {
        let (list, leads) = (monomials.list(), MonomialList::new(monomials.monoid()));
        Self { monomials, list, listed: 0, polynomials: Vec::new(), leads, instructions, vectors: 0 }
    }

    /// The monoid of the leading monomials.
    pub fn monoid(&self) -> &Monoid {
        self.monomials.monoid()
    }

    /// The leading monomial of each polynomial.
    pub fn leads(&self) -> &MonomialList {
        &self.leads
    }

    pub(crate) fn bytes(&self) -> u64 {
        let each = size_of::<Stored>() + 8 * self.monomials.monoid().words();
        (8 * self.listed * self.monomials.words() + self.vectors * size_of::<Bits>() + self.leads.len() * each) as u64
    }

    /// Adds the sum of `terms`, which descend.
    pub fn push(&mut self, terms: &MonomialList) -> PolynomialId {
        terms.iter().for_each(|m| self.monomials.push(&mut self.list, m));
        self.polynomials.push(Stored { listed: self.listed..self.listed + terms.len(), dense: None });
        self.listed += terms.len();
        self.leads.push(&terms[0]);
        PolynomialId(self.leads.len() as u32 - 1)
    }

    fn push_column(&mut self, columns: &Columns<M>, position: usize) {
        self.monomials.push_column(&mut self.list, &columns.table, columns.standard[position]);
        self.listed += 1;
    }

    /// Adds the reduced echelon form of `rows`, and returns its leading monomials, descending.
    pub fn append(
        &mut self,
        mut rows: Dense,
        columns: &Columns<M>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<MonomialBuf>, Interrupt> {
        let pivots = rows.eliminate(self.instructions, observer)?;
        pivots.iter().for_each(|pivot| rows.strips[pivot.column / LANES][pivot.row].flip(pivot.column % LANES));
        observer.spend((pivots.len() * (100 + 12 * rows.strips.len())) as u64)?;
        let (support, tails) = simd::run(self.instructions, DenseTails { rows: &rows, pivots: &pivots });
        let start = self.listed;
        support.iter().for_each(|&position| self.push_column(columns, position));
        let mut leads = Vec::with_capacity(pivots.len());
        for (pivot, bits) in pivots.iter().zip(tails) {
            let first = self.listed;
            self.push_column(columns, pivot.column);
            let dense = bits.map(|bits| DenseTail {
                support: start,
                below: support.partition_point(|&position| position < pivot.column),
                bits,
            });
            match &dense {
                Some(tail) => self.vectors += tail.bits.len(),
                None => rows.for_each_in(pivot.row, |position| self.push_column(columns, position)),
            }
            observer.spend(((self.listed - first) * (4 + self.monomials.words())) as u64)?;
            self.polynomials.push(Stored { listed: first..self.listed, dense });
            let lead = &self.monomials.packed(&columns.table)[columns.standard[pivot.column] as usize];
            self.leads.push(lead);
            leads.push(lead.to_owned());
        }
        Ok(leads)
    }

    /// The monomials of a row, descending.
    pub fn terms(&self, rows: &Dense, row: usize, columns: &Columns<M>) -> MonomialList {
        let (packed, mut positions) = (self.monomials.packed(&columns.table), Vec::new());
        rows.for_each_in(row, |position| positions.push(columns.standard[position] as usize));
        MonomialList::collect(self.monomials.monoid(), positions.iter().rev().map(|&column| &packed[column]))
    }
}

/// Finds the columns that dense tails have, and the bits of each dense tail for those alone.
struct DenseTails<'a> {
    rows: &'a Dense,
    pivots: &'a [Pivot],
}

impl DenseTails<'_> {
    /// The columns in which some of `pivots` have a term, ascending.
    #[inline(always)]
    fn support<V: Vectors>(&self, v: V, pivots: &[Pivot]) -> Vec<usize> {
        let mut support = Vec::new();
        for (number, strip) in self.rows.strips.iter().enumerate() {
            let mut any = Bits::ZERO;
            for pivot in pivots {
                any = v.or(any, strip[pivot.row]);
            }
            any.for_each(|lane| support.push(number * LANES + lane));
        }
        support
    }
}

impl Task for DenseTails<'_> {
    type Output = (Vec<usize>, Vec<Option<Box<[Bits]>>>);

    #[inline(always)]
    fn run<V: Vectors>(self, v: V) -> Self::Output {
        let (strips, all) = (&self.rows.strips, self.support(v, self.pivots));
        let below = |support: &[usize], pivot: &Pivot| support.partition_point(|&column| column < pivot.column);
        let (mut dense, mut places) = (Vec::new(), Vec::new());
        for (place, pivot) in self.pivots.iter().enumerate() {
            let mut terms = 0;
            for strip in &strips[..=pivot.column / LANES] {
                terms += strip[pivot.row].count();
            }
            if terms >= FEWEST_TERMS && SPARSEST * terms >= below(&all, pivot) {
                dense.push(*pivot);
                places.push(place);
            }
        }
        let (support, mut tails) = (self.support(v, &dense), vec![None; self.pivots.len()]);
        if dense.is_empty() {
            return (support, tails);
        }
        // Columns are dropped between two transpositions.
        let (mut by_column, mut by_row, mut kept) = (vec![Bits::ZERO; LANES], vec![Bits::ZERO; LANES], Vec::new());
        let all_lanes: Vec<_> = (0..LANES as u32).collect();
        for (pivots, places) in dense.chunks(LANES).zip(places.chunks(LANES)) {
            let rows: Vec<_> = pivots.iter().map(|pivot| pivot.row as u32).collect();
            kept.clear();
            for columns in support[..below(&support, &pivots[0])].chunk_by(|a, b| a / LANES == b / LANES) {
                let strip = &strips[columns[0] / LANES];
                by_column.fill(Bits::ZERO);
                v.transpose(&rows, strip, &mut by_column);
                kept.extend(columns.iter().map(|column| by_column[column % LANES]));
            }
            let mut bits: Vec<_> =
                pivots.iter().map(|pivot| vec![Bits::ZERO; below(&support, pivot).div_ceil(LANES)]).collect();
            for (number, columns) in kept.chunks(LANES).enumerate() {
                by_row[..pivots.len()].fill(Bits::ZERO);
                v.transpose(&all_lanes[..columns.len()], columns, &mut by_row[..pivots.len()]);
                for (bits, &vector) in bits.iter_mut().zip(&by_row).take_while(|(bits, _)| number < bits.len()) {
                    bits[number] = vector;
                }
            }
            places.iter().zip(bits).for_each(|(&place, bits)| tails[place] = Some(bits.into_boxed_slice()));
        }
        (support, tails)
    }
}
