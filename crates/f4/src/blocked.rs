//! F4's matrices, on the block kernel.

use sigbasis_arith::Meter;
use sigbasis_matrix::{
    Builder, Engine, Layout, Matrix, MatrixField, PolynomialId, Randomness, RecordedRound, Store, StoredBasis,
};
use sigbasis_poly::{Interrupt, MonomialBuf, Observer, Polynomials, interreduce};

use crate::early_stop::EarlyStop;
use crate::elimination::Elimination;
use crate::linear_algebra::{eliminate, eliminate_row_by_row};
use crate::pairs::{Multiples, Pairs};
use crate::recording::Recording;

pub(crate) struct Blocked<F: MatrixField> {
    pub engine: Engine<F>,
    /// The nonzero generators, then the basis.
    pub store: Store<F>,
    pub generators: Vec<Option<PolynomialId>>,
    pub basis: Vec<PolynomialId>,
    /// Present if rows may be combined at random.
    randomness: Option<Randomness>,
    /// The rows that the last round reduced, and its new elements.
    last_round: (usize, usize),
    /// The rounds, if they are to be recorded.
    rounds: Option<Vec<RecordedRound>>,
    /// The memory that their matrices hold.
    pub recorded_bytes: u64,
}

impl<F: MatrixField> Blocked<F> {
    pub(crate) fn new(system: &Polynomials<F>, known: usize, record: bool) -> Self {
        let mut store = Store::new(&system.ring);
        let generators = system.list.iter().map(|f| (!f.is_zero()).then(|| store.push(f))).collect();
        let basis = (0..known).map(PolynomialId::new).collect();
        Self { rounds: record.then(Vec::new), ..Self::with_store(store, generators, basis) }
    }

    pub(crate) fn with_store(store: Store<F>, generators: Vec<Option<PolynomialId>>, basis: Vec<PolynomialId>) -> Self {
        Self {
            engine: Engine::new(store.ring().field.clone()),
            store,
            generators,
            basis,
            randomness: None,
            last_round: (0, 0),
            rounds: None,
            recorded_bytes: 0,
        }
    }

    /// The same, with rows combined at random. A run that is recorded uses that only to skip rows that would vanish.
    pub(crate) fn probabilistic(self, randomness: Randomness) -> Self {
        Self { randomness: Some(randomness), ..self }
    }

    /// [`Elimination::reduce`]. It also gives the row that each new element came from, and how they were laid out.
    pub(crate) fn eliminate(
        &mut self,
        matrix: &Matrix,
        early_stop: &mut EarlyStop<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<(Vec<MonomialBuf>, Vec<usize>, Layout), Interrupt> {
        let store = &self.store;
        let mut echelon = self.engine.echelon(matrix, store.tails());
        match self.randomness.as_mut() {
            Some(randomness) if self.rounds.is_some() => {
                eliminate_row_by_row(&mut echelon, matrix, randomness, early_stop, observer)?
            }
            randomness => eliminate(&mut echelon, matrix, randomness, self.last_round, early_stop, observer)?,
        }
        self.last_round = (early_stop.rows_done(), echelon.rank());
        let rows = echelon.reduced(observer)?;
        let leads: Vec<_> = rows.pivots().map(|(_, column)| matrix[column].to_owned()).collect();
        let first = store.leads().len();
        self.basis.extend((first..first + leads.len()).map(PolynomialId::new));
        let origins = rows.pivots().map(|(origin, _)| origin).collect();
        Ok((leads, origins, self.store.append(matrix, rows)))
    }

    /// Interreduces.
    pub(crate) fn interreduce(self, observer: &mut Observer<'_>) -> Result<(Store<F>, Recording), Interrupt> {
        let stored = StoredBasis { engine: &self.engine, store: &self.store, elements: &self.basis };
        let (basis, matrix, layout) = interreduce(self.store.ring(), stored, observer)?;
        observer.spend(basis.conversion_work())?;
        let lengths = self.generators.iter().map(|id| id.map_or(0, |id| 1 + self.store.tails()[id].len())).collect();
        Ok((basis, Recording::new(lengths, self.rounds.unwrap_or_default(), (matrix, layout))))
    }
}

impl<F: MatrixField> Elimination for Blocked<F> {
    type Matrix = Matrix;

    type Builder<'a> = Builder<'a>;

    fn begin(&self, generators: &[usize]) -> Result<Builder<'_>, Interrupt> {
        let mut builder = Builder::new(&self.store);
        builder.hold_beside(self.recorded_bytes);
        for id in generators.iter().filter_map(|&position| self.generators[position]) {
            builder.add_row(self.store.lead(id), id);
        }
        Ok(builder)
    }

    fn extend(
        &self,
        builder: &mut Builder<'_>,
        by_lcm: &[Multiples],
        pairs: &Pairs<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<usize, Interrupt> {
        add_multiples(builder, &self.basis, by_lcm, pairs, observer)
    }

    fn finish(&self, builder: Builder<'_>, observer: &mut Observer<'_>) -> Result<Matrix, Interrupt> {
        let matrix = builder.finish(observer)?;
        observer.round.matrix = Some(matrix.shape());
        Ok(matrix)
    }

    fn reduce(
        &mut self,
        matrix: Matrix,
        early_stop: &mut EarlyStop<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<MonomialBuf>, Interrupt> {
        let (leads, origins, layout) = self.eliminate(&matrix, early_stop, observer)?;
        if let Some(rounds) = &mut self.rounds {
            self.recorded_bytes += matrix.bytes();
            rounds.push(RecordedRound::new(matrix, early_stop.rows_done(), &origins, layout));
        }
        Ok(leads)
    }
}

/// [`Elimination::extend`], which is the same for every field.
fn add_multiples(
    builder: &mut Builder<'_>,
    basis: &[PolynomialId],
    by_lcm: &[Multiples],
    pairs: &Pairs<'_>,
    observer: &mut Observer<'_>,
) -> Result<usize, Interrupt> {
    for Multiples { lcm, elements } in by_lcm {
        builder.add_reducer(lcm, basis[elements[0] as usize]);
        elements[1..].iter().for_each(|&element| builder.add_row(lcm, basis[element as usize]));
    }
    builder.find_reducers(usize::MAX, observer, &|m| pairs.reducer(m).map(|element| basis[element]))
}
