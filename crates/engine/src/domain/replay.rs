//! The bases of many systems over finite fields that have the same monomials, from one recorded run.

use std::cell::Cell;

use sigbasis_arith::{FiniteField, Meter, SmallPrime};
use sigbasis_f4::{Recording, f4_recorded};
use sigbasis_matrix::MatrixField;
use sigbasis_planner::shares::Phase;
use sigbasis_planner::{Run, Settings, Strategy, orders, race, repeat};
use sigbasis_poly::{Interrupt, Monoid, MonomialList, Observer, Order, Polynomial, Polynomials, Ring, sort_by};

/// Those of each of some polynomials, for monomials that are known. They may be zero.
pub(super) type Coefficients<E> = Vec<Vec<E>>;

type Found<E> = Result<Option<Coefficients<E>>, Interrupt>;

/// The monomials of some polynomials.
pub(super) struct Shape {
    pub monoid: Monoid,
    pub monomials: Vec<MonomialList>,
}

impl Shape {
    fn of<F: MatrixField>(all: &Polynomials<F>) -> Self {
        Self { monoid: all.ring.monoid.clone(), monomials: all.list.iter().map(|f| f.monomials().clone()).collect() }
    }

    /// The coefficients of the first elements of a basis, unless they have other leading monomials or further terms.
    fn coefficients<F: MatrixField>(&self, basis: Polynomials<F>) -> Option<Coefficients<F::Element>> {
        let basis =
            basis.into_repacked(self.monoid.clone()).ok().filter(|basis| basis.list.len() >= self.monomials.len())?;
        let spread = |(f, monomials): (&Polynomial<F>, &MonomialList)| {
            let mut terms = f.terms().peekable();
            let mut coefficient =
                |m| terms.next_if(|&(_, own)| own == m).map_or_else(|| basis.ring.field.zero(), |(c, _)| c.clone());
            let all: Vec<_> = monomials.iter().map(&mut coefficient).collect();
            (*f.lead() == monomials[0] && terms.next().is_none()).then_some(all)
        };
        basis.list.iter().zip(&self.monomials).map(spread).collect()
    }
}

/// A recording in grevlex, which each system has to follow with a change of order.
struct Detour {
    /// For each generator, the positions of its terms by descending monomial in grevlex.
    positions: Vec<Vec<usize>>,
    graded: Shape,
}

pub(super) struct Trace {
    recording: Recording,
    detour: Option<Detour>,
    pub basis: Shape,
    /// That of the recorded run.
    pub work: u64,
}

fn recorded<F: MatrixField>(
    system: &Polynomials<F>,
    run: &mut Run<'_>,
) -> Result<(Polynomials<F>, Recording), Interrupt> {
    run.record.note(Strategy::F4.name());
    system.compute(&mut run.observer, |system, observer| {
        f4_recorded(system, observer).map(|(basis, recording)| (system.with(basis), recording))
    })
}

impl Trace {
    /// Only F4 is replayed in lanes. So where the order is not graded, the way through grevlex has this `handicap`.
    pub(super) fn record<F: MatrixField>(
        system: &Polynomials<F>,
        handicap: f64,
        run: &mut Run<'_>,
    ) -> Result<Self, Interrupt> {
        let directly = |run: &mut Run<'_>| {
            let start = run.observer.work;
            let (basis, recording) = recorded(system, run)?;
            Ok(Self { recording, detour: None, basis: Shape::of(&basis), work: run.observer.work - start })
        };
        if orders::is_direct(system) {
            return directly(run);
        }
        let via_grevlex = |run: &mut Run<'_>| {
            let (source, mut positions) = (&system.ring.monoid, Vec::new());
            let reordered = system.reordered_metered(Order::Grevlex, &mut run.observer)?;
            for f in &system.list {
                let moved = f.monomials().iter().map(|m| reordered.ring.monoid.from_powers(source.powers(m)));
                let mut keyed: Vec<_> = moved.collect::<Result<Vec<_>, _>>()?.into_iter().zip(0..).collect();
                sort_by(&mut keyed, |a, b| b.cmp(a));
                positions.push(keyed.into_iter().map(|(_, position)| position).collect());
            }
            let (graded, recording) = recorded(&reordered, run)?;
            let detour = Some(Detour { positions, graded: Shape::of(&graded) });
            let basis = orders::change_order(graded, source.order(), &Cell::new(Phase::Grevlex), run)?;
            Ok(Self { recording, detour, basis: Shape::of(&basis), work: run.observer.work })
        };
        let handicap = |strategy, _: &[_]| if strategy == Strategy::ViaGrevlex { handicap } else { 1.0 };
        race(&[(Strategy::Directly, &directly), (Strategy::ViaGrevlex, &via_grevlex)], &handicap, run)
    }

    /// The same for the elements that lack so many variables, which the order eliminates. They come first.
    pub(super) fn free_of(mut self, eliminated: usize) -> Self {
        let Shape { monoid, monomials } = &mut self.basis;
        monomials.retain(|list| monoid.powers(&list[0]).all(|(x, _)| x >= eliminated));
        self
    }

    /// How many systems [`Self::replay`] takes at the cost of one.
    pub(super) fn lanes(&self) -> usize {
        self.recording.lanes()
    }

    /// See [`Recording::replay`].
    pub(super) fn replay(
        &self,
        mut systems: Vec<(SmallPrime, Coefficients<u32>)>,
        checks_zeros: bool,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Option<Coefficients<u32>>>, Interrupt> {
        systems.iter_mut().for_each(|(_, generators)| self.reorder(generators));
        let mut bases = Vec::with_capacity(systems.len());
        for some in systems.chunks(self.lanes()) {
            for (basis, (field, _)) in self.recording.replay(some, checks_zeros, observer)?.into_iter().zip(some) {
                bases.push(self.in_own_order(field, basis, observer)?);
            }
        }
        Ok(bases)
    }

    /// See [`Recording::replay_one`].
    pub(super) fn replay_one<F: MatrixField + FiniteField>(
        &self,
        field: &F,
        mut generators: Coefficients<F::Element>,
        checks_zeros: bool,
        observer: &mut Observer<'_>,
    ) -> Found<F::Element> {
        self.reorder(&mut generators);
        self.in_own_order(field, self.recording.replay_one(field, &generators, checks_zeros, observer)?, observer)
    }

    fn reorder<E: Clone>(&self, generators: &mut Coefficients<E>) {
        for (f, positions) in generators.iter_mut().zip(self.detour.iter().flat_map(|detour| &detour.positions)) {
            *f = positions.iter().map(|&position| f[position].clone()).collect();
        }
    }

    fn in_own_order<F: MatrixField>(
        &self,
        field: &F,
        basis: Option<Coefficients<F::Element>>,
        observer: &mut Observer<'_>,
    ) -> Found<F::Element> {
        let (Some(Detour { graded, .. }), Some(basis)) = (&self.detour, &basis) else {
            return Ok(basis.map(|basis| basis.into_iter().take(self.basis.monomials.len()).collect()));
        };
        let (ring, mut list) = (Ring { field: field.clone(), monoid: graded.monoid.clone() }, Vec::new());
        for (coefficients, monomials) in basis.iter().zip(&graded.monomials) {
            observer.spend(20 * coefficients.len() as u64)?;
            let mut f = Polynomial::zero(&ring);
            coefficients
                .iter()
                .zip(monomials.iter())
                .filter(|(c, _)| !field.is_zero(c))
                .for_each(|(c, m)| f.push(c.clone(), m));
            list.push(f);
        }
        let (basis, phase) = (Polynomials { ring, list }, Cell::new(Phase::Grevlex));
        let change = |run: &mut Run<'_>| orders::change_order(basis, self.basis.monoid.order(), &phase, run);
        Ok(self.basis.coefficients(repeat(Settings::default(), &[], observer, change)?))
    }
}
