//! What differs between the kinds of field: how `auto` gets to each sort of answer.

use num_rational::BigRational;
use sigbasis_arith::{Field, Meter, PrimeField};
use sigbasis_matrix::MatrixField;
use sigbasis_planner::{Outcome, Run, algorithms};
use sigbasis_poly::{Interrupt, Observer, Polynomials};
use sigbasis_quotient::{Counts, Enclosure, Signs, SolutionBox, SolvedForm, Unlisted};

/// Why there is no list of solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unsolved {
    /// The computation did not end.
    Interrupted(Interrupt),
    /// They are too many.
    Unlisted(Unlisted),
    /// No linear form was found that separates them, as may be in a small field.
    NotSeparated,
    /// Which points are solutions depends on what an odd root of a negative number is.
    DoubtfulRoot,
}

impl From<Interrupt> for Unsolved {
    fn from(interrupt: Interrupt) -> Self {
        Self::Interrupted(interrupt)
    }
}

impl From<Unlisted> for Unsolved {
    fn from(unlisted: Unlisted) -> Self {
        Self::Unlisted(unlisted)
    }
}

/// Which solutions are wanted over the rationals, and how closely.
#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    /// The bits of each coordinate.
    pub precision: u32,
    /// Whether those that are not real are.
    pub complex: bool,
    /// Whether the minimal polynomial of each coordinate is.
    pub exact: bool,
}

/// A rational univariate representation, as it is shown.
#[derive(Clone, Debug)]
pub struct Representation<P> {
    /// The coefficient of each variable in the separating form.
    pub form: Vec<i64>,
    /// The polynomial, the denominator, and the numerators.
    pub polynomials: P,
    /// How many solutions there are.
    pub counts: Counts,
}

/// Generators of `I : f`, where `I` is the ideal of the polynomials before `f`.
pub(crate) struct Quotient<F: Field> {
    /// The positions of some of those.
    pub earlier: Vec<usize>,
    /// The others, which come from reductions to zero.
    pub new: Polynomials<F>,
    /// Their places in the result of [`sigbasis_ssg::quotients`].
    pub places: Vec<usize>,
}

/// A field that the engine works over.
///
/// Where solutions are asked for, the first `hidden` variables are inverses that stand for conditions. The others
/// determine them, and they are left out of the answer.
pub(crate) trait Routes: MatrixField {
    /// The reduced basis; or perhaps only its elements that lack the first `eliminated` variables.
    fn race_to_basis(system: &Polynomials<Self>, eliminated: usize, run: &mut Run<'_>) -> Outcome<Self>;

    /// The remainder of each of `dividends`.
    fn remainders(
        divisors: &Polynomials<Self>,
        dividends: &Polynomials<Self>,
        division: sigbasis_matrix::Division,
        observer: &mut Observer<'_>,
    ) -> Outcome<Self> {
        division.remainders(divisors, dividends, observer)
    }

    /// The position of the first of `dividends` whose remainder is not zero.
    fn first_outside(
        divisors: &Polynomials<Self>,
        dividends: &Polynomials<Self>,
        division: sigbasis_matrix::Division,
        observer: &mut Observer<'_>,
    ) -> Result<Option<usize>, Interrupt>;

    /// For each polynomial of `all` after so many `generators`, a cofactor for each of those; or the position among the
    /// former of the first that is not in the ideal. The order is grevlex, and each identity has been multiplied out.
    fn cofactors(
        all: &Polynomials<Self>,
        generators: usize,
        run: &mut Run<'_>,
    ) -> Result<Result<Polynomials<Self>, usize>, Interrupt>;

    /// For each polynomial `f` of `system`, which is in grevlex and has no zero: generators of the quotient of the earlier
    /// ones' ideal by `f`.
    fn quotients(system: &Polynomials<Self>, observer: &mut Observer<'_>) -> Result<Vec<Quotient<Self>>, Interrupt>;

    /// The ascending positions of some of `all`, in grevlex, that generate their ideal, perhaps modulo a prime. If they are
    /// homogeneous, no fewer do.
    fn needed(all: &Polynomials<Self>, observer: &mut Observer<'_>) -> Result<Vec<usize>, Interrupt>;

    /// That of the solutions once all but the first `count` variables have random values, perhaps modulo a prime.
    fn dimension_of_fibre(
        system: &Polynomials<Self>,
        count: usize,
        run: &mut Run<'_>,
    ) -> Result<Option<usize>, Interrupt>;

    /// A candidate for the implicit equation, and whether it is to be proved.
    fn implicit_equation(
        system: &Polynomials<Self>,
        form: &SolvedForm,
        run: &mut Run<'_>,
    ) -> Result<Option<(Polynomials<Self>, bool)>, Interrupt>;

    /// The solutions, in the sequence in which they are shown.
    fn roots(
        system: &Polynomials<Self>,
        hidden: usize,
        wanted: Wanted,
        signs: &Signs,
        run: &mut Run<'_>,
    ) -> Result<(Vec<SolutionBox>, Counts), Unsolved>;

    /// All solutions in the algebraic closure.
    fn representation(
        system: &Polynomials<Self>,
        hidden: usize,
        run: &mut Run<'_>,
    ) -> Result<Representation<Polynomials<Self>>, Unsolved>;
}

/// [`Routes::race_to_basis`], unless the generators are a basis already. Triangular systems are like that in lex, and
/// can be very hard in grevlex.
pub(crate) fn basis<F: Routes>(system: &Polynomials<F>, eliminated: usize, run: &mut Run<'_>) -> Outcome<F> {
    run.note_linear_algebra::<F>();
    if system.has_coprime_leads() {
        algorithms::interreduce(system, run)
    } else {
        F::race_to_basis(system, eliminated, run)
    }
}

/// Points with their multiplicities, in ascending order, with only the `shown` coordinates.
pub(crate) fn listed<F: PrimeField>(
    field: &F,
    points: &[(Vec<F::Element>, usize)],
    shown: std::ops::Range<usize>,
    wanted: Wanted,
    observer: &mut Observer<'_>,
) -> Result<Vec<SolutionBox>, Interrupt> {
    let mut exact = Vec::new();
    for (point, multiplicity) in points {
        observer.spend(500 * point.len() as u64)?;
        exact.push((point[shown.clone()].iter().map(|c| field.to_rational(c)).collect::<Vec<_>>(), *multiplicity));
    }
    exact.sort_unstable();
    let at = |(point, multiplicity): (Vec<BigRational>, usize)| {
        let coordinates = Vec::from_iter(point.into_iter().map(Enclosure::exactly));
        let linear = coordinates.iter().filter(|_| wanted.exact).filter_map(Enclosure::linear_polynomial);
        let minimal_polynomials = linear.map(Into::into).collect();
        SolutionBox { coordinates, precision: 0, is_real: true, multiplicity, minimal_polynomials }
    };
    Ok(exact.into_iter().map(at).collect())
}
