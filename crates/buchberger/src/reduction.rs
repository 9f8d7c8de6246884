//! One S-polynomial, and its remainder.

use sigbasis_arith::Field;
use sigbasis_poly::{Accumulator, Interrupt, Monomial, Observer, Polynomial, Powers, Ring, Tail};

use crate::pairs::{Pair, Pairs};

/// A polynomial of which a multiple is added to the one under reduction.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Source {
    /// By its position in the system.
    Generator(usize),
    /// By its position in the basis.
    Element(usize),
}

/// Hears how each element of the basis arises. `()` takes no notice.
pub(crate) trait History<F: Field> {
    /// Whether to reduce by the oldest element, which tends to have the shortest cofactors.
    const PREFERS_OLDEST: bool = false;
    /// Whether it need not hear of reductions to zero.
    const IGNORES_ZEROS: bool = false;
    /// Whether steps may be left out.
    const POWERS: Powers = Powers::Squaring;

    /// The multiple of `source` with the leading monomial `m` is added `c` times.
    fn add(&mut self, _c: &F::Element, _m: &Monomial, _source: Source) {}

    /// What was added since the last call sums to `remainder`. Unless that is zero, it joins the basis, made monic.
    fn finish(&mut self, _remainder: &Polynomial<F>) {}
}

impl<F: Field> History<F> for () {
    const IGNORES_ZEROS: bool = true;
}

/// The basis so far.
pub(crate) struct Reducers<'a, F: Field> {
    pub ring: &'a Ring<F>,
    pub basis: &'a [Polynomial<F>],
    pub pairs: &'a Pairs<'a>,
}

impl<F: Field> Reducers<'_, F> {
    pub(crate) fn add_s_polynomial(
        &self,
        pair: &Pair,
        sum: &mut Accumulator<'_, F>,
        history: &mut impl History<F>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let Ring { field, monoid } = self.ring;
        for (sign, g) in [(field.one(), pair.newer), (field.neg(&field.one()), pair.older)] {
            sum.add_reporting(&sign, &monoid.div(&pair.lcm, self.basis[g].lead()), &self.basis[g], 1, observer)?;
            history.add(&sign, &pair.lcm, Source::Element(g));
        }
        Ok(())
    }

    /// The remainder of `sum`, by the shortest reducers among those that raise its `sugar` least.
    pub(crate) fn remainder<H: History<F>>(
        &self,
        sum: &mut Accumulator<'_, F>,
        sugar: &mut u64,
        history: &mut H,
        observer: &mut Observer<'_>,
    ) -> Result<Polynomial<F>, Interrupt> {
        let Self { ring: Ring { field, monoid }, basis, pairs } = *self;
        sum.set_search_work(pairs.leads().search_work());
        sum.reduce_terms(Tail::Reduce, H::POWERS, observer, &mut |c, m, _| {
            let degree = monoid.degree(m);
            let sugar_after = |g| (*sugar).max(degree.saturating_add(pairs.ecart(g)));
            let cost = |g: usize| (sugar_after(g), if H::PREFERS_OLDEST { g } else { basis[g].len() });
            let g = pairs.leads().best_divisor(monoid, m, cost)?;
            *sugar = sugar_after(g);
            history.add(&field.neg(c), m, Source::Element(g));
            Some(&basis[g])
        })
    }
}
