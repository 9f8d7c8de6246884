//! Buchberger's algorithm, with the sugar strategy of Giovini, Mora, Niesi, Robbiano and Traverso (1991).

use sigbasis_arith::Field;
use sigbasis_poly::{
    Accumulator, Interrupt, Monomial, Observer, Polynomial, Polynomials, Powers, Ring, Tail, interreduce,
};

use crate::pairs::Pairs;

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
    /// Whether steps may be left out.
    const POWERS: Powers = Powers::Squaring;

    /// The multiple of `source` with the leading monomial `m` is added `c` times.
    fn add(&mut self, _c: &F::Element, _m: &Monomial, _source: Source) {}

    /// What was added since the last call sums to `remainder`. Unless that is zero, it joins the basis, made monic.
    fn finish(&mut self, _remainder: &Polynomial<F>) {}
}

impl<F: Field> History<F> for () {}

/// The reduced basis, by one fully reduced S-polynomial at a time.
pub fn buchberger<F: Field>(
    system: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    buchberger_from(system, 0, observer)
}

/// [`buchberger`], where the first `known` polynomials are monic, and a minimal Gröbner basis of their own ideal.
pub fn buchberger_from<F: Field>(
    system: &Polynomials<F>,
    known: usize,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    interreduce(&system.ring, complete(system, known, &mut (), observer)?, observer)
}

/// A Gröbner basis of monic polynomials, in the sequence in which they were found.
pub(crate) fn complete<F: Field, H: History<F>>(
    system: &Polynomials<F>,
    known: usize,
    history: &mut H,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    let ring @ Ring { field, monoid } = &system.ring;
    let mut basis = system.list[..known].to_vec();
    let mut pairs = Pairs::new(monoid);
    pairs.insert_basis(basis.iter().map(Polynomial::lead), observer)?;
    let mut sum = Accumulator::new(ring);
    // A generator waits for its turn as a pair does, with its degree for sugar.
    let mut generators = system.by_degree().into_iter().filter(|&(_, f)| f >= known).peekable();

    loop {
        let most = generators.peek().map_or(u64::MAX, |&(degree, _)| degree.saturating_sub(1));
        let (mut sugar, degree);
        if let Some(pair) = pairs.pop(most, observer)? {
            for (sign, g) in [(field.one(), pair.newer), (field.neg(&field.one()), pair.older)] {
                sum.add_reporting(&sign, &monoid.div(&pair.lcm, basis[g].lead()), &basis[g], 1, observer)?;
                history.add(&sign, &pair.lcm, Source::Element(g));
            }
            (sugar, degree) = (pair.degree, monoid.degree(&pair.lcm));
        } else if let Some((turn, f)) = generators.next() {
            sum.add_reporting(&field.one(), monoid.one(), &system.list[f], 0, observer)?;
            history.add(&field.one(), system.list[f].lead(), Source::Generator(f));
            (sugar, degree) = (turn, turn);
        } else {
            break;
        }
        observer.enter_degree(sugar);
        observer.counters.top_degree = observer.counters.top_degree.max(degree);
        sum.set_search_work(pairs.leads().search_work());

        // The shortest reducer among those that raise the sugar least.
        let h = sum.reduce_terms(Tail::Reduce, H::POWERS, observer, &mut |c, m, _| {
            let degree = monoid.degree(m);
            let sugar_after = |g| sugar.max(degree.saturating_add(pairs.ecart(g)));
            let cost = |g: usize| (sugar_after(g), if H::PREFERS_OLDEST { g } else { basis[g].len() });
            let g = pairs.leads().best_divisor(monoid, m, cost)?;
            sugar = sugar_after(g);
            history.add(&field.neg(c), m, Source::Element(g));
            Some(&basis[g])
        })?;
        history.finish(&h);
        observer.count_reduction(h.is_zero());
        if h.is_unit(ring) {
            basis.push(h.monic(ring));
            pairs.abandon(&mut observer.counters);
            break;
        } else if !h.is_zero() {
            pairs.insert(&[h.lead().to_owned()], sugar, observer)?;
            observer.memory += h.len() as u64 * (8 * monoid.words() + size_of::<F::Element>()) as u64;
            basis.push(h.monic_metered(ring, observer)?);
        }
    }
    observer.finish_round();
    observer.counters.raw_basis_size = basis.len() as u64;
    Ok(basis)
}

#[cfg(test)]
mod tests {
    use sigbasis_poly::testing::{random_systems, textbook_basis};

    use super::*;

    #[test]
    fn the_basis_is_the_textbook_one_and_every_pair_is_accounted_for() {
        for system in random_systems(400) {
            let mut observer = Observer::default();
            assert_eq!(buchberger(&system, &mut observer), Ok(textbook_basis(&system)));
            assert_eq!(observer.counters.pairs_made, observer.counters.pairs_settled());
        }
    }
}
