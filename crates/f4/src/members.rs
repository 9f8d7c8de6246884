//! Polynomials that are to be shown to lie in an ideal, while its basis grows.

use sigbasis_arith::Meter;
use sigbasis_matrix::{Builder, ChooseReducer, Derivation, Engine, MatrixField, PolynomialId, Store};
use sigbasis_poly::{Interrupt, MonomialBuf, Observer};

/// The derivation of the members, or the position among them of the first that is not in the ideal.
pub type Derived = Result<Derivation, usize>;

/// A member that has not reduced to zero yet.
struct Pending {
    position: usize,
    id: PolynomialId,
    /// The leading monomial of its last remainder. Another reduction is of no use until this has a reducer.
    remainder: MonomialBuf,
}

pub(crate) struct Members {
    pending: Vec<Pending>,
    pub derivation: Derivation,
}

impl Members {
    /// For members that are in `store`, but for those that are zero.
    pub(crate) fn new<F: MatrixField>(store: &Store<F>, ids: &[Option<PolynomialId>]) -> Self {
        let pending = ids
            .iter()
            .enumerate()
            .filter_map(|(position, &id)| Some(Pending { position, id: id?, remainder: store.lead(id?).to_owned() }));
        Self { pending: pending.collect(), derivation: Derivation::new(&store.ring().monoid) }
    }

    pub(crate) fn are_derived(&self) -> bool {
        self.pending.is_empty()
    }

    /// Reduces them as far as the reducers allow.
    pub(crate) fn reduce<F: MatrixField>(
        &mut self,
        engine: &Engine<F>,
        store: &Store<F>,
        choose: ChooseReducer<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        observer.spend(self.pending.len() as u64 * (100 + store.leads().len() as u64 / 4))?;
        let tried = Vec::from_iter(self.pending.extract_if(.., |member| choose(&member.remainder).is_some()));
        if tried.is_empty() {
            return Ok(());
        }
        let mut builder = Builder::new(store);
        tried.iter().for_each(|member| builder.add_row(store.lead(member.id), member.id));
        let matrix = builder.close(observer, choose)?;
        let (remainders, mut zeros) = (engine.leading_remainders(&matrix, store.tails(), observer)?, Vec::new());
        for ((member, remainder), &row) in tried.into_iter().zip(remainders).zip(matrix.rows()) {
            match remainder {
                Some(column) => self.pending.push(Pending { remainder: matrix[column].to_owned(), ..member }),
                None => zeros.push(row),
            }
        }
        if !zeros.is_empty() {
            self.derivation.push_zeros(store, matrix, zeros);
        }
        Ok(())
    }

    /// Once they have been reduced by a whole basis.
    pub(crate) fn finish(self) -> Derived {
        self.pending.iter().map(|member| member.position).min().map_or(Ok(self.derivation), Err)
    }
}
