//! F4 over GF(2), on matrices of bits.
//!
//! If every variable `x` that occurs has the *field equation* `x^2 + x` among the generators, the matrices are those of
//! the Boolean ring. The field equations stay elements of the basis, so the pairs and their criteria are the usual ones.
//! The pair of `x^2 + x` and `f`, with `x` in the leading monomial of `f`, becomes the one row `x f`.

use std::any::Any;

use sigbasis_arith::{Field, InstructionSet, Meter, SmallPrime};
use sigbasis_gf2::{Boolean, Builder, Monomials, PolynomialId, Store};
use sigbasis_poly::{
    DivisorIndex, Interrupt, MonomialBuf, MonomialList, Observer, Polynomial, Polynomials, minimal_leads,
};

use crate::early_stop::EarlyStop;
use crate::elimination::Elimination;
use crate::pairs::{Multiples, Pairs};

/// With more variables, a bit set is slower than the list of a monomial's variables, and takes more memory.
const LONGEST_BIT_SET: usize = 1024;
/// A run has collapsed when it has so many elements...
const MANY_ELEMENTS: usize = 500;
/// ...and linear ones leave only so many variables.
const FEW_VARIABLES: usize = 10;
/// So many tails are reduced in one matrix.
const TAILS_AT_ONCE: usize = 4096;

/// The system, if its field is GF(2).
pub fn over_gf2<F: Field>(system: &Polynomials<F>) -> Option<&Polynomials<SmallPrime>> {
    (system as &dyn Any).downcast_ref::<Polynomials<SmallPrime>>().filter(|system| system.ring.field.prime() == 2)
}

/// The variables that have a field equation, each with its position; unless one that occurs has none.
pub fn field_equations(system: &Polynomials<SmallPrime>) -> Option<Vec<(usize, usize)>> {
    let (monoid, positions) = (&system.ring.monoid, system.field_equations());
    let mut monomials = system.list.iter().flat_map(|f| f.monomials().iter());
    let equations: Vec<_> = positions.iter().enumerate().filter_map(|(x, &position)| Some((x, position?))).collect();
    (!equations.is_empty() && monomials.all(|m| monoid.powers(m).all(|(x, _)| positions[x].is_some())))
        .then_some(equations)
}

/// A system in the Boolean ring.
pub(crate) struct InBooleanRing {
    /// The number of those that have a field equation.
    pub variables: usize,
    /// Unless they would be too long.
    pub bit_sets: Option<Boolean>,
    /// The field equations come first, and no other polynomial has a square.
    pub system: Polynomials<SmallPrime>,
    /// So many, from the first on, are a minimal Gröbner basis.
    pub known: usize,
}

/// The system in the Boolean ring, if it has its [`field_equations`].
pub(crate) fn in_boolean_ring(
    system: &Polynomials<SmallPrime>,
    observer: &mut Observer<'_>,
) -> Result<Option<InBooleanRing>, Interrupt> {
    let (ring, monoid) = (&system.ring, &system.ring.monoid);
    let Some(equations) = field_equations(system) else { return Ok(None) };
    let boolean = Boolean::new(monoid, equations.iter().map(|&(x, _)| x).collect());
    let square_free = |&c: &u32, m: &_| monoid.from_powers(monoid.powers(m).map(|(x, _)| (x, 1))).map(|m| (c, m));
    let mut images = Vec::new();
    for f in &system.list {
        observer.spend((f.len() * (40 + 4 * monoid.words())) as u64)?;
        let is_own_image = f.monomials().iter().all(|m| boolean.contains(m));
        images.push(if is_own_image { f.clone() } else { f.map_terms(ring, square_free)? });
    }
    // The field equations and the minimal monomials of a degree above 1 need no pairs among themselves.
    let (monomials, others): (Vec<_>, Vec<_>) =
        images.into_iter().partition(|f| f.len() == 1 && monoid.total_degree(f.lead()) > 1);
    let minimal = minimal_leads(monoid, monomials.iter().map(Polynomial::lead), observer)?;
    let mut list: Vec<_> = equations.iter().map(|&(_, position)| system.list[position].clone()).collect();
    list.extend(minimal.into_iter().map(|position| monomials[position].clone()));
    let known = list.len();
    list.extend(others);
    let bit_sets = (equations.len() <= LONGEST_BIT_SET).then_some(boolean);
    Ok(Some(InBooleanRing { variables: equations.len(), bit_sets, system: system.with(list), known }))
}

pub(crate) struct Binary<M: Monomials> {
    /// The nonzero generators, then the basis.
    store: Store<M>,
    generators: Vec<Option<PolynomialId>>,
    basis: Vec<PolynomialId>,
    /// The variables that lead no element, if the run is to end when they are few.
    free_variables: Option<usize>,
    /// Whether the last round gave next to nothing new.
    is_settling: bool,
}

impl<M: Monomials> Binary<M> {
    pub(crate) fn new(monomials: M, system: &Polynomials<SmallPrime>, known: usize) -> Self {
        let mut store = Store::new(monomials, InstructionSet::selected());
        let generators = system.list.iter().map(|f| (!f.is_zero()).then(|| store.push(f.monomials()))).collect();
        Self {
            store,
            generators,
            basis: (0..known as u32).map(PolynomialId).collect(),
            free_variables: None,
            is_settling: false,
        }
    }

    /// Ends the run once it [has collapsed](Elimination::has_collapsed). It is in the Boolean ring of so many variables.
    pub(crate) fn until_collapse(self, variables: usize) -> Self {
        Self { free_variables: Some(variables).filter(|_| self.store.monoid().is_graded()), ..self }
    }

    pub(crate) fn interreduce(
        &self,
        system: &Polynomials<SmallPrime>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Polynomial<SmallPrime>>, Interrupt> {
        let (store, monoid) = (&self.store, &system.ring.monoid);
        let lead = |id: &PolynomialId| &store.leads()[id.0 as usize];
        let minimal = minimal_leads(monoid, self.basis.iter().map(lead), observer)?;
        let minimal: Vec<_> = minimal.into_iter().map(|element| self.basis[element]).collect();
        let (leads, mut reduced) = (DivisorIndex::collect(monoid, minimal.iter().map(lead)), Vec::new());
        for ids in minimal.chunks(TAILS_AT_ONCE) {
            let mut builder = Builder::new(store);
            ids.iter().try_for_each(|&id| builder.add_tail(store, id))?;
            let choose = |m: &_| leads.divisors(monoid, m).next().map(|position| minimal[position]);
            builder.find_reducers(store, &choose, leads.search_work(), observer)?;
            let (matrix, columns) = builder.finish(store, observer)?;
            let tails = matrix.remainders(observer)?;
            for (row, id) in ids.iter().enumerate() {
                let (tail, mut terms) = (store.terms(&tails, row, &columns), MonomialList::collect(monoid, [lead(id)]));
                terms.extend_from(&tail, 0..tail.len());
                observer.spend((100 + terms.len() * (5 + 2 * monoid.words())) as u64)?;
                let ones = vec![1; terms.len()];
                reduced.push(Polynomial::from_sorted(terms, ones));
            }
        }
        Ok(reduced)
    }
}

impl<M: Monomials> Elimination for Binary<M> {
    type Matrix = Builder<M>;

    type Builder<'a>
        = Builder<M>
    where
        M: 'a;

    /// Where degrees fall in several generations, as in HFE, each needs nearly all the pairs of the one before. With the
    /// least pairs first instead, 45 variables take ten times as long.
    const FINISHES_PAIRS_FIRST: bool = true;

    /// Up to 512 rows take one pass. All the generators of a long, sparse system would make a large dense matrix.
    const FIRST_ROWS: [usize; 2] = [256, 4096];

    fn most_rows(&self, builder: &Builder<M>) -> usize {
        builder.most_rows(self.is_settling)
    }

    fn has_collapsed(&self) -> bool {
        self.basis.len() >= MANY_ELEMENTS && self.free_variables.is_some_and(|count| count <= FEW_VARIABLES)
    }

    fn begin(&self, generators: &[usize]) -> Result<Builder<M>, Interrupt> {
        let mut builder = Builder::new(&self.store);
        generators
            .iter()
            .filter_map(|&position| self.generators[position])
            .try_for_each(|id| builder.add_row(&self.store, id))?;
        Ok(builder)
    }

    fn extend(
        &self,
        builder: &mut Builder<M>,
        by_lcm: &[Multiples],
        pairs: &Pairs<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<usize, Interrupt> {
        for Multiples { lcm, elements } in by_lcm {
            builder.add_pairs(&self.store, lcm, elements.iter().map(|&element| self.basis[element as usize]))?;
            builder.report(&self.store, observer)?;
        }
        let choose = |m: &_| pairs.reducer(m).map(|element| self.basis[element]);
        builder.find_reducers(&self.store, &choose, pairs.minimal().search_work(), observer)
    }

    fn finish(&self, builder: Builder<M>, _: &mut Observer<'_>) -> Result<Builder<M>, Interrupt> {
        Ok(builder)
    }

    fn reduce(
        &mut self,
        builder: Builder<M>,
        early_stop: &mut EarlyStop<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<MonomialBuf>, Interrupt> {
        let (matrix, columns) = builder.finish(&self.store, observer)?;
        observer.round.matrix = Some(matrix.shape());
        let (remainders, first) = (matrix.remainders(observer)?, self.store.leads().len());
        drop(matrix);
        let leads = self.store.append(remainders, &columns, observer)?;
        self.basis.extend((first..first + leads.len()).map(|number| PolynomialId(number as u32)));
        early_stop.settle_rest();
        self.is_settling = 8 * leads.len() < early_stop.rows_done();
        let linear = leads.iter().filter(|lead| self.store.monoid().total_degree(lead) == 1).count();
        self.free_variables = self.free_variables.map(|count| count - linear);
        Ok(leads)
    }
}

#[cfg(test)]
mod tests;
