//! Division and interreduction of ordinary polynomials, by terms or in a matrix.

use sigbasis_arith::Meter;
use sigbasis_poly::{Interrupt, Observer, Polynomial, Polynomials, Reducers, interreduce, interreduce_any};

use crate::eliminate::engine::Engine;
use crate::interreduce::{InProportion, StoredBasis};
use crate::kernel::MatrixField;
use crate::remainders::remainders;
use crate::store::Store;
use crate::tails::PolynomialId;

/// The work for each of many short polynomials that is risked on reducing them by terms.
const WORK_BY_TERMS: u64 = 20_000;

/// Whether a matrix of these could take quadratic time where they need no more than linear. Each of its rows goes
/// through all the reducers that it reaches, as they were given, while by terms each finds the earlier ones finished.
pub(crate) fn are_many_and_short<F: MatrixField>(list: &[Polynomial<F>]) -> bool {
    list.len() >= 512 && list.iter().map(Polynomial::len).sum::<usize>() <= 16 * list.len()
}

/// A way to divide. It changes no normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Division {
    /// One polynomial at a time.
    ByTerms,
    /// All of them in one matrix, unless that outgrows them by far, as a long thin chain of reducers does.
    ByMatrix,
}

impl Division {
    /// This way, unless matrices over `F` would gain nothing.
    pub fn over<F: MatrixField>(self) -> Self {
        if F::HAS_FAST_KERNEL { self } else { Self::ByTerms }
    }

    /// The remainder of each of `dividends`: its normal form, if `divisors` are a Gröbner basis.
    pub fn remainders<F: MatrixField>(
        self,
        divisors: &Polynomials<F>,
        dividends: &Polynomials<F>,
        observer: &mut Observer<'_>,
    ) -> Result<Polynomials<F>, Interrupt> {
        let divide = |all: &Polynomials<F>, observer: &mut Observer<'_>| {
            let (divisors, dividends) = all.list.split_at(divisors.list.len());
            if F::HAS_FAST_KERNEL
                && self == Self::ByMatrix
                && let Some(remainders) = remainders(&all.ring, divisors, dividends, observer)?
            {
                return Ok(remainders);
            }
            let reducers = Reducers::new(&all.ring, divisors.iter().cloned());
            observer.map_in_waves(dividends, |f, observer| reducers.remainder(f, observer))
        };
        observer.aside(|observer| divisors.joined(dividends)?.compute_polynomials(observer, divide))
    }

    /// The position of the first of `dividends` whose remainder is not zero.
    pub fn first_outside<F: MatrixField>(
        self,
        divisors: &Polynomials<F>,
        dividends: &Polynomials<F>,
        observer: &mut Observer<'_>,
    ) -> Result<Option<usize>, Interrupt> {
        Ok(self.remainders(divisors, dividends, observer)?.list.iter().position(|remainder| !remainder.is_zero()))
    }

    /// [`interreduce`], with the tails reduced in this way.
    pub fn interreduce<F: MatrixField>(
        self,
        basis: &Polynomials<F>,
        observer: &mut Observer<'_>,
    ) -> Result<Polynomials<F>, Interrupt> {
        let reduce = |Polynomials { ring, list }: &Polynomials<F>, observer: &mut Observer<'_>| {
            if !F::HAS_FAST_KERNEL || self == Self::ByTerms {
                return interreduce(ring, list.clone(), observer);
            }
            let by_terms = |observer: &mut Observer<'_>| interreduce(ring, list.clone(), observer);
            if are_many_and_short(list)
                && let Some(reduced) = observer.within(WORK_BY_TERMS * list.len() as u64, by_terms)?
            {
                return Ok(reduced);
            }
            let (engine, mut store) = (Engine::new(ring.field.clone()), Store::new(ring));
            let elements: Vec<_> = list.iter().filter(|g| !g.is_zero()).map(|g| store.push(g)).collect();
            let stored = StoredBasis { engine: &engine, store: &store, elements: &elements };
            observer.spend(store.conversion_work())?;
            let Some(reduced) = interreduce(ring, InProportion(stored), observer)? else {
                return interreduce(ring, list.clone(), observer);
            };
            observer.spend(reduced.conversion_work())?;
            Ok(reduced.polynomials(&(0..reduced.leads().len()).map(PolynomialId::new).collect::<Vec<_>>()))
        };
        observer.aside(|observer| basis.compute_polynomials(observer, reduce))
    }

    /// [`Self::interreduce`] for polynomials that need not be a Gröbner basis, as [`interreduce_any`] says.
    pub fn interreduce_any<F: MatrixField>(
        self,
        all: &Polynomials<F>,
        observer: &mut Observer<'_>,
    ) -> Result<Polynomials<F>, Interrupt> {
        let remainders =
            |divisors: &_, dividends: &_, observer: &mut Observer<'_>| self.remainders(divisors, dividends, observer);
        interreduce_any(all, &remainders, &|minimal, observer| self.interreduce(minimal, observer), observer)
    }
}
