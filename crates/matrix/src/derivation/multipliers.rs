//! The polynomials by which stored ones are multiplied, as they move from a round's results to its rows and reducers.

use std::collections::{BTreeMap, HashMap};

use sigbasis_arith::{InstructionSet, Meter};
use sigbasis_poly::{Interrupt, MonomialId, MonomialList, MonomialTable, Observer, Polynomial, Positions, Ring};

use super::history::History;
use super::vectors::{Vector, combine};
use crate::kernel::{Kernel, MatrixField, Value};
use crate::symbolic::sort::descending;
use crate::work;

/// The most products of monomials that are remembered at a time.
const MOST_PRODUCTS: usize = 1 << 24;
const UNPLACED: u32 = u32::MAX;

/// The nonzero terms of a multiplier, in any sequence.
pub(super) type Terms<E> = Vec<(MonomialId, E)>;
/// Multipliers, by the number of what they multiply.
type Sum<E> = BTreeMap<usize, Terms<E>>;

pub(super) struct Multipliers<'r, F: MatrixField> {
    ring: &'r Ring<F>,
    kernel: F::Kernel,
    table: MonomialTable,
    /// Beside the table: the place of a monomial among those in use. None has one between calls.
    places: Vec<u32>,
    /// Beside the table: the multiplier that is being added to. It is zero between calls.
    dense: Vec<F::Element>,
    terms: usize,
}

impl<'r, F: MatrixField> Multipliers<'r, F> {
    pub(super) fn new(ring: &'r Ring<F>) -> Self {
        let (kernel, table) =
            (F::Kernel::new(&ring.field, InstructionSet::selected()), MonomialTable::new(&ring.monoid));
        Self { ring, kernel, table, places: Vec::new(), dense: Vec::new(), terms: 0 }
    }

    pub(super) fn constant(&mut self, c: F::Element) -> Terms<F::Element> {
        self.terms += 1;
        vec![(self.table.insert(self.ring.monoid.one()), c)]
    }

    /// The monomials that occur, and each of `all` as a vector over those.
    fn as_vectors(&mut self, all: Sum<F::Element>) -> (MonomialList, Vec<Vector<Value<F>>>) {
        let mut ids = Vec::new();
        self.places.resize(self.table.monomials().len(), UNPLACED);
        self.terms -= all.values().map(Vec::len).sum::<usize>();
        let mut entry = |(id, c): (MonomialId, F::Element)| {
            if self.places[id.index()] == UNPLACED {
                self.places[id.index()] = ids.len() as u32;
                ids.push(id);
            }
            (self.places[id.index()], self.kernel.value(&c))
        };
        let vectors = all.into_values().map(|terms| terms.into_iter().map(&mut entry).collect()).collect();
        ids.iter().for_each(|id| self.places[id.index()] = UNPLACED);
        (MonomialList::collect(&self.ring.monoid, ids.iter().map(|&id| &self.table[id])), vectors)
    }

    /// Adds multiples of the results of `history` to `sum`, as multiples of the stored polynomials that have these `leads`.
    pub(super) fn distribute(
        &mut self,
        multiples: Sum<F::Element>,
        history: &History<'_, F>,
        leads: &MonomialList,
        sum: &mut Sum<F::Element>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let mut by_source: HashMap<u32, Vector<Value<F>>> = HashMap::new();
        for (&result, position) in multiples.keys().zip(0..) {
            observer.spend(20 * history.results[result].len() as u64)?;
            for (source, c) in &history.results[result] {
                by_source.entry(*source).or_default().push((position, c.clone()));
            }
        }
        let mut by_source = Vec::from_iter(by_source);
        by_source.sort_unstable_by_key(|&(source, _)| (history.source(source).polynomial, source));
        let (sources, factors): (Vec<_>, Vec<_>) =
            by_source.into_iter().map(|(source, all)| (history.source(source), all)).unzip();
        let (monomials, vectors) = self.as_vectors(multiples);

        let Self { ring: Ring { field, monoid }, kernel, table, dense, terms, .. } = self;
        let (mut remembered, mut touched, mut ids) = (HashMap::new(), Vec::new(), Vec::new());
        let (product, length) = (work::product(monoid), monomials.len());
        let mut add = |i: usize, vector: &Vector<Value<F>>, observer: &mut Observer<'_>| {
            let polynomial = sources[i].polynomial.index();
            let t = monoid.div(&history.matrix[sources[i].lead], &leads[polynomial]);
            let key = table.insert(&t).index();
            if 4 * vector.len() >= length && remembered.len() * length < MOST_PRODUCTS && !remembered.contains_key(&key)
            {
                let mut all = vec![MonomialId::ABSENT; length];
                table.insert_products(monoid, &t, &monomials, Positions::From(0), &mut all)?;
                observer.spend(product * length as u64)?;
                remembered.insert(key, all);
            }
            ids.clear();
            if let Some(all) = remembered.get(&key) {
                ids.extend(vector.iter().map(|(position, _)| all[*position as usize]));
            } else {
                let end_offsets = Vec::from_iter(vector.iter().map(|(position, _)| length as u32 - position));
                ids.resize(vector.len(), MonomialId::ABSENT);
                table.insert_products(monoid, &t, &monomials, Positions::BeforeEnd(&end_offsets), &mut ids)?;
                observer.spend(product * vector.len() as u64)?;
            }
            dense.resize(table.monomials().len(), field.zero());
            let mut add_term = |id: MonomialId, c: F::Element| {
                if field.is_zero(&dense[id.index()]) {
                    touched.push(id);
                }
                dense[id.index()] = field.add(&dense[id.index()], &c);
            };
            ids.iter().zip(vector).for_each(|(&id, (_, value))| add_term(id, kernel.element(value)));
            observer.spend(100 + vector.len() as u64 * (2 + kernel.costs().conversion / work::PARTS))?;
            if sources.get(i + 1).is_none_or(|next| next.polynomial != sources[i].polynomial) {
                let earlier = sum.remove(&polynomial).unwrap_or_default();
                *terms -= earlier.len();
                earlier.into_iter().for_each(|(id, c)| add_term(id, c));
                observer.spend(6 * touched.len() as u64)?;
                let taken = touched.drain(..).map(|id| (id, std::mem::replace(&mut dense[id.index()], field.zero())));
                let all = Vec::from_iter(taken.filter(|(_, c)| !field.is_zero(c)));
                *terms += all.len();
                sum.extend((!all.is_empty()).then_some((polynomial, all)));
                observer.hold((*terms * (4 + kernel.value_bytes()) + dense.len() * (30 + 8 * monoid.words())) as u64);
            }
            Ok(())
        };
        combine(kernel, vectors, length, &factors, &mut add, observer)
    }

    /// Each multiplier times its scale, or zero for none.
    pub(super) fn polynomials<'a>(
        self,
        all: impl Iterator<Item = Option<(Terms<F::Element>, &'a F::Element)>>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Polynomial<F>>, Interrupt> {
        let (Ring { field, monoid }, monomials) = (self.ring, self.table.monomials());
        let mut ranks = vec![0; monomials.len()];
        descending(monomials, monomials.ids(), observer)?
            .iter()
            .zip(0u32..)
            .for_each(|(id, rank)| ranks[id.index()] = rank);
        let polynomial = |multiplier: Option<(Terms<F::Element>, _)>| {
            let Some((mut terms, scale)) = multiplier else { return Ok(Polynomial::zero(self.ring)) };
            observer.spend(40 * terms.len() as u64)?;
            terms.sort_unstable_by_key(|(id, _)| ranks[id.index()]);
            let monomials = MonomialList::collect(monoid, terms.iter().map(|(id, _)| &self.table[*id]));
            Ok(Polynomial::from_sorted(monomials, terms.iter().map(|(_, c)| field.mul(c, scale)).collect()))
        };
        all.map(polynomial).collect()
    }
}
