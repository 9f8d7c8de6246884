//! Faugère's AlgorithmF5, which adds one homogeneous generator. The methods follow his subroutines.

use std::collections::BTreeMap;

use sigbasis_arith::Field;
use sigbasis_poly::{Accumulator, Counters, Interrupt, Monomial, MonomialBuf, Observer, Polynomial, Tail, sort_by};

use crate::basis::{F5Basis, Rule};

/// Two polynomials. The multiple of `larger` has the larger signature, which is the pair's.
#[derive(Clone, Copy, Debug)]
struct Pair {
    larger: usize,
    smaller: usize,
}

/// The S-polynomials of one degree by signature, each with its rule. Their terms are formed when their turn comes.
type ToDo = BTreeMap<MonomialBuf, (Rule, Pair)>;

/// The state of a step.
pub(crate) struct Step<'a, 'r, F: Field> {
    basis: &'a mut F5Basis<'r, F>,
    /// Tells the leading monomial that shows the ideal to be the whole ring.
    is_unit: &'a dyn Fn(&Monomial) -> bool,
    /// Critical pairs and their signatures, by degree.
    pairs: BTreeMap<u64, Vec<(MonomialBuf, Pair)>>,
    sum: Accumulator<'r, F>,
}

/// How a step ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ideal {
    Proper,
    Unit,
}

impl<'a, 'r, F: Field> Step<'a, 'r, F> {
    pub(crate) fn new(basis: &'a mut F5Basis<'r, F>, is_unit: &'a dyn Fn(&Monomial) -> bool) -> Self {
        Self { sum: Accumulator::new(basis.ring), basis, is_unit, pairs: BTreeMap::new() }
    }

    /// AlgorithmF5: extends the basis to one of the ideal with the nonzero `f` added.
    pub(crate) fn run(mut self, f: &Polynomial<F>, observer: &mut Observer<'_>) -> Result<Ideal, Interrupt> {
        let ring = self.basis.ring;
        let mut paired = self.basis.len();
        let rule = self.basis.begin_step();
        // If `f` entered as it is, its first S-polynomial would be this normal form, and would rewrite it.
        enter_degree(ring.monoid.degree(f.lead()), observer);
        self.sum.add(&ring.field.one(), ring.monoid.one(), f)?;
        let mut ideal = match self.top_reduction(ring.monoid.one(), rule, observer)? {
            Some(k) if (self.is_unit)(self.basis.polynomial(k).lead()) => Ideal::Unit,
            _ => Ideal::Proper,
        };
        while ideal == Ideal::Proper {
            for k in paired..self.basis.len() {
                observer.check()?;
                (0..k).try_for_each(|j| self.critical_pair(k, j, &mut observer.counters))?;
            }
            paired = self.basis.len();
            let Some((degree, pairs)) = self.pairs.pop_first() else { break };
            let to_do = self.s_polynomials(pairs, observer)?;
            if !to_do.is_empty() {
                enter_degree(degree, observer);
                ideal = self.reduction(to_do, observer)?;
            }
        }
        observer.counters.pairs_abandoned += self.pairs.values().map(|pairs| pairs.len() as u64).sum::<u64>();
        observer.finish_round();
        Ok(ideal)
    }

    fn lcm(&self, pair: Pair) -> Result<MonomialBuf, Interrupt> {
        let lead = |k| self.basis.polynomial(k).lead();
        Ok(self.basis.ring.monoid.lcm(lead(pair.larger), lead(pair.smaller))?)
    }

    /// CritPair: keeps the pair unless either side fails the F5 criterion.
    fn critical_pair(&mut self, k: usize, j: usize, counters: &mut Counters) -> Result<(), Interrupt> {
        let basis = &*self.basis;
        let (larger, smaller) = if basis.rank(k) < basis.rank(j) { (j, k) } else { (k, j) };
        let pair = Pair { larger, smaller };
        let lcm = self.lcm(pair)?;
        let signature = basis.signature_at(larger, &lcm)?;
        counters.pairs_made += 1;
        if basis.fails_f5_criterion(larger, &signature)
            || basis.fails_f5_criterion(smaller, &basis.signature_at(smaller, &lcm)?)
        {
            counters.pairs_syzygy += 1;
        } else {
            self.pairs.entry(basis.ring.monoid.degree(&lcm)).or_default().push((signature, pair));
        }
        Ok(())
    }

    /// Spol: each pair of which neither side is rewritten gives an S-polynomial and a rule.
    fn s_polynomials(
        &mut self,
        mut pairs: Vec<(MonomialBuf, Pair)>,
        observer: &mut Observer<'_>,
    ) -> Result<ToDo, Interrupt> {
        sort_by(&mut pairs, |a, b| a.0.cmp(&b.0));
        let mut to_do = ToDo::new();
        for (signature, pair) in pairs {
            observer.check()?;
            if self.basis.is_rewritten(pair.larger, &signature)
                || self.basis.is_rewritten(pair.smaller, &self.basis.signature_at(pair.smaller, &self.lcm(pair)?)?)
            {
                observer.counters.pairs_rewritten += 1;
            } else {
                self.enlist(&mut to_do, signature, pair);
            }
        }
        Ok(to_do)
    }

    fn enlist(&mut self, to_do: &mut ToDo, signature: MonomialBuf, pair: Pair) {
        let rule = self.basis.add_rule(&signature);
        let displaced = to_do.insert(signature, (rule, pair));
        debug_assert!(displaced.is_none(), "a rule rewrites every later pair of its signature");
    }

    /// Reduction: a degree's S-polynomials, by ascending signature.
    fn reduction(&mut self, mut to_do: ToDo, observer: &mut Observer<'_>) -> Result<Ideal, Interrupt> {
        let (field, monoid) = (&self.basis.ring.field, &self.basis.ring.monoid);
        while let Some((signature, (rule, pair))) = to_do.pop_first() {
            observer.check()?;
            observer.counters.pairs_reduced += 1;
            let lcm = self.lcm(pair)?;
            for (sign, k) in [(field.one(), pair.larger), (field.neg(&field.one()), pair.smaller)] {
                let g = self.basis.polynomial(k);
                self.sum.add_tail(&sign, &monoid.div(&lcm, g.lead()), g)?;
            }
            observer.counters.reduction_steps += 1;
            let Some(k) = self.top_reduction(&signature, rule, observer)? else { continue };
            let (lead, (_, ratio)) = (self.basis.polynomial(k).lead(), self.basis.rank(k));
            if (self.is_unit)(lead) {
                observer.counters.pairs_abandoned += to_do.len() as u64;
                return Ok(Ideal::Unit);
            }
            // TopReduction's other branch: a reducer of larger signature gives a new polynomial, and a new rule.
            if let Some(j) = self.basis.top_reducer(lead, |other| other > ratio)? {
                observer.counters.pairs_made += 1;
                let signature = self.basis.signature_at(j, lead)?;
                self.enlist(&mut to_do, signature, Pair { larger: j, smaller: k });
            }
        }
        Ok(Ideal::Proper)
    }

    /// TopReduction, by reducers of smaller signature, of the polynomial in the accumulator. A nonzero result joins
    /// the basis, and its number is returned.
    ///
    /// Faugère takes the normal form by the previous basis before each step. That is a linear map, so applying it to
    /// each term as it reaches the top gives the same result.
    fn top_reduction(
        &mut self,
        signature: &Monomial,
        rule: Rule,
        observer: &mut Observer<'_>,
    ) -> Result<Option<usize>, Interrupt> {
        let basis = &*self.basis;
        let mut fits = Ok(());
        let h = self.sum.reduce(Tail::Reduce, observer, |m, is_leading| {
            basis.previous_reducer(m).or_else(|| {
                let own = is_leading.then(|| basis.ring.monoid.ratio(signature, m))?;
                match basis.top_reducer(m, |other| *other < own) {
                    Ok(reducer) => reducer.map(|j| basis.polynomial(j)),
                    Err(overflow) => {
                        fits = Err(overflow);
                        None
                    }
                }
            })
        })?;
        fits?;
        observer.count_reduction(h.is_zero());
        observer.counters.signature_elements += u64::from(!h.is_zero());
        Ok((!h.is_zero()).then(|| self.basis.insert(rule, h)))
    }
}

fn enter_degree(degree: u64, observer: &mut Observer<'_>) {
    observer.enter_degree(degree);
    observer.counters.top_degree = observer.counters.top_degree.max(degree);
}
