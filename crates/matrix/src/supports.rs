//! All of a store but its coefficients: what symbolic preprocessing reads, whatever the field.

use sigbasis_arith::map_in_parallel;
use sigbasis_poly::{Monoid, Monomial, MonomialList};

use crate::column::Column;
use crate::layout::Layout;
use crate::matrix::Matrix;
use crate::pattern::Pattern;
use crate::tails::PolynomialId;

/// The monomials of stored polynomials.
#[derive(Clone, Debug)]
pub(crate) struct Supports {
    pub monoid: Monoid,
    leads: MonomialList,
    /// For each polynomial, its batch.
    batch_of: Vec<u32>,
    /// For each polynomial, where its tail is nonzero; unless it is alone in its batch, and so has no zeros.
    patterns: Vec<Pattern>,
    /// For each polynomial, the number of its terms.
    lengths: Vec<u32>,
    /// For each polynomial, the length of its tail, zeros included.
    tail_lengths: Vec<u32>,
    batches: Vec<Batch>,
    /// The size of a coefficient.
    value_bytes: usize,
    /// About how much memory the store holds, coefficients included.
    pub bytes: u64,
    /// Those of the last matrix whose rows were added. The next is likely to have about as many.
    pub recent_columns: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Batch {
    pub support: MonomialList,
    pub members: usize,
}

impl Supports {
    pub(crate) fn new(monoid: &Monoid, value_bytes: usize) -> Self {
        let (batch_of, patterns, lengths, tail_lengths, batches) = Default::default();
        Self {
            monoid: monoid.clone(),
            leads: MonomialList::new(monoid),
            batch_of,
            patterns,
            lengths,
            tail_lengths,
            batches,
            value_bytes,
            bytes: 0,
            recent_columns: 0,
        }
    }

    #[inline]
    pub(crate) fn leads(&self) -> &MonomialList {
        &self.leads
    }

    #[inline]
    pub(crate) fn lead(&self, id: PolynomialId) -> &Monomial {
        &self.leads[id.index()]
    }

    #[inline]
    pub(crate) fn tail_length(&self, id: PolynomialId) -> usize {
        self.tail_lengths[id.index()] as usize
    }

    /// The number of a polynomial's terms.
    #[inline]
    pub(crate) fn length(&self, id: PolynomialId) -> usize {
        self.lengths[id.index()] as usize
    }

    #[inline]
    pub(crate) fn pattern(&self, id: PolynomialId) -> &Pattern {
        &self.patterns[id.index()]
    }

    /// The number of a polynomial's batch, and the batch.
    #[inline]
    pub(crate) fn batch(&self, id: PolynomialId) -> (u32, &Batch) {
        let number = self.batch_of[id.index()];
        (number, &self.batches[number as usize])
    }

    #[inline]
    pub(crate) fn support(&self, batch: u32) -> &MonomialList {
        &self.batches[batch as usize].support
    }

    /// Adds a polynomial with these monomials, in a batch of its own.
    pub(crate) fn push(&mut self, monomials: &MonomialList) -> PolynomialId {
        self.leads.push(&monomials[0]);
        self.batch_of.push(self.batches.len() as u32);
        self.patterns.push(Pattern::default());
        self.lengths.push(monomials.len() as u32);
        self.tail_lengths.push(monomials.len() as u32 - 1);
        let mut support = MonomialList::new(&self.monoid);
        support.extend_from(monomials, 1..monomials.len());
        self.batches.push(Batch { support, members: 1 });
        self.count_bytes(self.leads.len() - 1, self.batches.len() - 1);
        PolynomialId::new(self.leads.len() - 1)
    }

    /// Adds rows of `matrix`.
    pub(crate) fn append(&mut self, matrix: &Matrix, layout: &Layout) {
        self.recent_columns = matrix.columns();
        self.patterns.extend_from_slice(&layout.patterns);
        self.lengths.extend(layout.patterns.iter().map(|pattern| 1 + pattern.len() as u32));
        let first = self.batches.len();
        let monomials =
            |columns: &Vec<Column>| MonomialList::collect(&self.monoid, columns.iter().map(|&c| &matrix[c]));
        self.batches
            .extend(map_in_parallel(&layout.supports, 64, |columns| Batch { support: monomials(columns), members: 0 }));
        for (row, &(lead, batch)) in layout.rows.iter().enumerate() {
            self.leads.push(&matrix[lead]);
            self.tail_lengths.push(layout.tail_columns(row).len() as u32);
            self.batch_of.push((first + batch) as u32);
            self.batches[first + batch].members += 1;
        }
        self.count_bytes(self.leads.len() - layout.rows.len(), first);
    }

    /// Adds the polynomials and batches from these positions on to `bytes`.
    fn count_bytes(&mut self, polynomial: usize, batch: usize) {
        let monomial = 8 * self.monoid.words();
        let polynomials =
            self.tail_lengths[polynomial..].iter().map(|&tail| 100 + monomial + tail as usize * self.value_bytes);
        let batches = self.batches[batch..].iter().map(|batch| 60 + batch.support.len() * monomial);
        self.bytes += polynomials.chain(batches).sum::<usize>() as u64;
    }

    /// Checks the polynomials from `first` on, which fill batches of their own.
    pub(crate) fn check_invariants(&self, first: usize) {
        let counts = [self.batch_of.len(), self.patterns.len(), self.lengths.len(), self.tail_lengths.len()];
        assert_eq!(counts, [self.leads.len(); 4]);
        let Some(&first_batch) = self.batch_of[first..].iter().min() else { return };
        let batches = &self.batches[first_batch as usize..];
        assert_eq!(batches.iter().map(|batch| batch.members).sum::<usize>(), self.leads.len() - first);
        assert!(batches.iter().all(|batch| batch.support.iter().is_sorted_by(|a, b| a > b)));
        for id in (first..self.leads.len()).map(PolynomialId::new) {
            let (Batch { support, members }, tail) = (self.batch(id).1, self.tail_length(id));
            assert!(tail == 0 || support[support.len() - tail] < *self.lead(id));
            assert_eq!(self.length(id), 1 + if *members == 1 { support.len() } else { self.pattern(id).len() });
        }
    }
}
