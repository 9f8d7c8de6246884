//! A run of F4 that can be repeated modulo another prime: a trace in the sense of Traverso, "Gröbner trace
//! algorithms" (1988). A repetition has no pairs, no symbolic preprocessing and no reductions to zero.

use sigbasis_arith::{Field, FiniteField, InstructionSet, SmallPrime};
use sigbasis_matrix::{
    Engine, Layout, Matrix, MatrixField, NeededRows, PRIME_LANES, RecordedRound, RecordedRun, Tails,
};
use sigbasis_poly::{Interrupt, Observer};

/// A run with more coefficients than this is replayed one prime at a time: all the lanes would take 256 MiB.
const MOST_COEFFICIENTS_IN_LANES: usize = 1 << 23;

/// The coefficients of each of some polynomials.
type Coefficients<F> = Vec<Vec<<F as Field>::Element>>;

/// The matrices of one run. They hold no coefficients, so a run over one field can be repeated over another.
#[derive(Debug)]
pub struct Recording {
    /// The number of terms of each generator.
    lengths: Vec<usize>,
    rounds: Vec<RecordedRound>,
    interreduction: (Matrix, Layout),
    needed: NeededRows,
}

impl Recording {
    pub(crate) fn new(lengths: Vec<usize>, rounds: Vec<RecordedRound>, interreduction: (Matrix, Layout)) -> Self {
        Self { lengths, rounds, interreduction, needed: NeededRows::default() }
    }

    fn run(&self) -> RecordedRun<'_> {
        RecordedRun { rounds: &self.rounds, interreduction: &self.interreduction, needed: &self.needed }
    }

    /// How many systems [`Self::replay`] takes at the cost of one.
    pub fn lanes(&self) -> usize {
        if self.run().coefficients() <= MOST_COEFFICIENTS_IN_LANES { PRIME_LANES } else { 1 }
    }

    /// Repeats the run over some fields of odd characteristic, which may be equal. Each comes with the generators'
    /// coefficients, for the recorded ones' monomials, and its result holds the basis likewise.
    ///
    /// A result is `None` if the run takes another path there. Unless it `checks_zeros`, the rows that reduced to zero are
    /// *assumed* to do so again: the result then lies in the ideal, but is its basis only if the recorded run was lucky.
    ///
    /// The first call shows which rows the later ones need, and has to end before they begin.
    ///
    /// The field is [`SmallPrime`]. As a parameter it leaves the elimination to be compiled once, with all that uses it.
    pub fn replay<F: MatrixField<Element = u32> + FiniteField + Copy + Into<SmallPrime>>(
        &self,
        systems: &[(F, Coefficients<F>)],
        checks_zeros: bool,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Option<Coefficients<F>>>, Interrupt> {
        let mut results = Vec::with_capacity(systems.len());
        for some in systems.chunks(PRIME_LANES) {
            assert!(
                some.iter().all(|(_, generators)| generators.iter().map(Vec::len).eq(self.lengths.iter().copied()))
            );
            if let [(field, generators)] = some {
                results.push(self.replay_one(field, generators, checks_zeros, observer)?);
                continue;
            }
            let nonzero =
                |generators| <[Vec<u32>]>::iter(generators).filter(|f| !f.is_empty()).map(|f| &f[..]).collect();
            let some: Vec<_> = some.iter().map(|(field, generators)| ((*field).into(), nonzero(generators))).collect();
            results.extend(self.run().replay(&some, checks_zeros, InstructionSet::selected(), observer)?);
        }
        Ok(results)
    }

    /// [`Self::replay`] for one system over any finite field, with rows in the lanes, as in the recorded run.
    pub fn replay_one<F: MatrixField + FiniteField>(
        &self,
        field: &F,
        generators: &[Vec<F::Element>],
        checks_zeros: bool,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Coefficients<F>>, Interrupt> {
        if generators.iter().any(|f| f.first().is_some_and(|c| field.is_zero(c))) {
            return Ok(None);
        }
        let (engine, mut tails, mut reduced) = (Engine::new(field.clone()), Tails::default(), Tails::default());
        generators.iter().filter(|f| !f.is_empty()).for_each(|f| tails.push(field, f));
        let mut rng = fastrand::Rng::with_seed(field.order().iter_u64_digits().sum());
        let mut unit = || std::iter::repeat_with(|| field.random(&mut || rng.u64(..))).find(|c| !field.is_zero(c));
        for RecordedRound { matrix, useful, vanished, layout, .. } in &self.rounds {
            let rows = if checks_zeros && !vanished.is_empty() {
                // Unless they all reduce to zero, a random combination of them does so with a chance of 1 in the order.
                let summands = vanished.iter().map(|&row| (unit().expect("the sequence has no end"), row));
                engine.reduced_echelon_with_sum(matrix, &tails, useful, summands, observer)?
            } else if !useful.is_empty() {
                engine.reduced_echelon(matrix, &tails, useful, |_| false, observer)?
            } else {
                continue;
            };
            if !layout.append_tails(&rows, &mut tails) {
                return Ok(None);
            }
        }
        let (matrix, layout) = &self.interreduction;
        let fits = layout.append_tails(&engine.reduced_tails(matrix, &tails, observer)?, &mut reduced);
        Ok(fits.then(|| layout.coefficients(field, &reduced)))
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::{Field, is_prime};
    use sigbasis_poly::testing::{ORDERS, from_terms, larger_systems, random_system, textbook_basis};
    use sigbasis_poly::{Order, Polynomials};

    use sigbasis_poly::Polynomial;

    use super::*;
    use crate::f4_recorded;

    fn coefficients(list: &[Polynomial<SmallPrime>]) -> Coefficients<SmallPrime> {
        list.iter().map(|f| f.coefficients().to_vec()).collect()
    }

    fn large_fields(count: usize) -> Vec<SmallPrime> {
        let primes = (3 << 29..1 << 31).step_by(33_333_331).map(|n: u32| (n..).find(|&n| is_prime(&n.into())).unwrap());
        primes.filter_map(SmallPrime::new).take(count).collect()
    }

    /// The replays of one system's run for others, which are the same in the lanes and one at a time.
    fn replays(
        recorded: &Polynomials<SmallPrime>,
        others: &[Polynomials<SmallPrime>],
        checks_zeros: bool,
    ) -> Vec<Option<Coefficients<SmallPrime>>> {
        let observer = &mut Observer::default();
        let (_, recording) = f4_recorded(recorded, observer).unwrap();
        let systems: Vec<_> = others.iter().map(|other| (other.ring.field, coefficients(&other.list))).collect();
        let alone = |(field, list): &(_, Vec<_>)| recording.replay_one(field, list, checks_zeros, observer).unwrap();
        let expected: Vec<_> = systems.iter().map(alone).collect();
        assert_eq!(recording.replay(&systems, checks_zeros, &mut Observer::default()).unwrap(), expected);
        expected
    }

    #[test]
    fn a_replay_gives_the_basis_modulo_each_other_prime() {
        let fields = large_fields(12);
        for seed in 0..200 {
            let systems: Vec<_> =
                fields.iter().map(|&field| random_system(field, ORDERS[seed % 4], seed as u64)).collect();
            let expected: Vec<_> =
                systems[1..].iter().map(|system| Some(coefficients(&textbook_basis(system)))).collect();
            assert_eq!(replays(&systems[0], &systems[1..], seed % 3 == 0), expected);
        }
    }

    #[test]
    fn leaving_out_needless_rows_changes_no_result_on_any_threads_and_instructions() {
        let (fields, mut saved) = (large_fields(9), 0);
        let pools = [1, 3].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
        for system in larger_systems(12) {
            let image = |field: SmallPrime| {
                let moved = |f: &Polynomial<SmallPrime>| {
                    let integers = f.coefficients().iter().map(|&c| system.ring.field.centre(c));
                    Polynomial::from_sorted(f.monomials().clone(), integers.map(|c| field.integer(&c.into())).collect())
                };
                let ring = sigbasis_poly::Ring { field, monoid: system.ring.monoid.clone() };
                Polynomials { ring, list: system.list.iter().filter(|f| !f.is_zero()).map(moved).collect() }
            };
            let (recorded, others) =
                (image(fields[0]), fields[1..].iter().map(|&field| image(field)).collect::<Vec<_>>());
            let expected = replays(&recorded, &others, false);
            assert!(expected.iter().all(Option::is_some));
            let lanes: Vec<_> = others
                .iter()
                .map(|it| (it.ring.field, it.list.iter().map(Polynomial::coefficients).collect()))
                .collect();
            let (basis, recording) = f4_recorded(&recorded, &mut Observer::default()).unwrap();
            assert_eq!(Ok(basis), crate::f4(&recorded, &mut Observer::default()));
            let work = |pool: &rayon::ThreadPool, set| {
                let mut observer = Observer::default();
                assert_eq!(
                    pool.install(|| recording.run().replay(&lanes, false, set, &mut observer)).unwrap(),
                    expected
                );
                observer.work
            };
            let (first, later) =
                (work(&pools[0], InstructionSet::available()[0]), work(&pools[0], InstructionSet::available()[0]));
            assert_eq!(work(&pools[1], InstructionSet::Portable), later);
            saved += first - later;
        }
        assert!(saved > 0);
    }

    /// Whether the run modulo each of 7 and 11 is refused modulo 7, 11 and 13.
    fn refusals(terms: &[Vec<(i64, Vec<u64>)>], checks_zeros: bool) -> [Vec<bool>; 2] {
        let variables = terms[0][0].1.len();
        let systems = [7, 11, 13].map(|p| from_terms(SmallPrime::new(p).unwrap(), variables, Order::Grevlex, terms));
        [0, 1].map(|i| replays(&systems[i], &systems, checks_zeros).iter().map(Option::is_none).collect())
    }

    #[test]
    fn a_replay_notices_a_term_that_vanished_for_one_prime_only() {
        // The difference of the generators is 7y + z.
        let terms = [
            vec![(1, vec![1, 0, 0]), (8, vec![0, 1, 0]), (1, vec![0, 0, 1])],
            vec![(1, vec![1, 0, 0]), (1, vec![0, 1, 0])],
        ];
        assert_eq!(refusals(&terms, false), [[false, true, true], [true, false, false]]);
    }

    #[test]
    fn only_a_replay_that_checks_notices_a_row_that_vanished_for_one_prime_only() {
        // The difference of the generators is 7y.
        let terms = [8, 1].map(|c| vec![(1, vec![1, 0]), (c, vec![0, 1])]);
        assert_eq!(refusals(&terms, true), [[false, true, true], [true, false, false]]);
        assert_eq!(refusals(&terms, false), [[false, false, false], [true, false, false]]);
    }
}
