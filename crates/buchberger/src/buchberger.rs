//! Buchberger's algorithm, with the sugar strategy of Giovini, Mora, Niesi, Robbiano and Traverso (1991).

use sigbasis_arith::Field;
use sigbasis_poly::{Accumulator, Interrupt, Observer, Polynomial, Polynomials, Ring, interreduce};

use crate::pairs::Pairs;
use crate::reduction::{History, Reducers, Source};
use crate::zeros::ZeroRun;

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
    let (mut sum, mut zeros) = (Accumulator::new(ring), ZeroRun { pairs: 0, start: observer.work });
    // A generator waits for its turn as a pair does, with its degree for sugar.
    let mut generators = system.by_degree().into_iter().filter(|&(_, f)| f >= known).peekable();

    loop {
        let most = generators.peek().map_or(u64::MAX, |&(degree, _)| degree.saturating_sub(1));
        if H::IGNORES_ZEROS {
            zeros.extend((ring, &basis), &mut pairs, most, observer)?;
        }
        let (mut sugar, degree);
        let pair = pairs.pop(most, observer)?;
        let reducers = Reducers { ring, basis: &basis, pairs: &pairs };
        if let Some(pair) = pair {
            reducers.add_s_polynomial(&pair, &mut sum, history, observer)?;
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
        let h = reducers.remainder(&mut sum, &mut sugar, history, observer)?;
        history.finish(&h);
        observer.count_reduction(h.is_zero());
        zeros = if h.is_zero() {
            ZeroRun { pairs: zeros.pairs + 1, ..zeros }
        } else {
            ZeroRun { pairs: 0, start: observer.work }
        };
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
