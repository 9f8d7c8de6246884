//! The race for a basis over a field with parameters or algebraic numbers.
//!
//! Images win unless the answer is short and its degrees in the parameters are high. They prove nothing, so a basis that
//! is to be certified is left to the other two: exact arithmetic, and a block order over the prime field.

use sigbasis_arith::{LongField, Rationals, WordField};
use sigbasis_factor::Factorable;
use sigbasis_modular::with_coefficients;
use sigbasis_planner::{Entry, Outcome, Run, Strategy, algorithms, race, shares};
use sigbasis_poly::{Interrupt, Monoid, Observer, Order, Polynomial, Polynomials, Ring, orders};

use super::field::Direct;
use super::flat::{Nested, flattened, interreduced, nested, shown};
use super::fractions::Fractions;
use super::galois::{Galois, extension, packed, unpacked};
use super::{number_field, parameters};

type Found<T> = Result<Option<T>, Interrupt>;

/// A prime field, in one of the types that gcds are compiled for. Each method gives `None` if it has no way.
pub(super) trait Base: Factorable {
    /// The basis, flat, if there are parameters and no algebraic numbers.
    fn by_interpolation(_system: &Nested<Self>, _eliminated: usize, _run: &mut Run<'_>) -> Found<Polynomials<Self>> {
        Ok(None)
    }

    /// The basis, if there are algebraic numbers and no parameters.
    fn by_lifting(_system: &Nested<Self>, _eliminated: usize, _run: &mut Run<'_>) -> Found<Nested<Self>> {
        Ok(None)
    }

    /// Does `task` over GF(p^k), which the coefficients are in. The results are flat.
    fn in_galois_field(_system: &Nested<Self>, _task: Task, _run: &mut Run<'_>) -> Found<Vec<Polynomials<Self>>> {
        Ok(None)
    }
}

/// What can be asked of a system over GF(p^k).
#[derive(Clone, Copy)]
pub(super) enum Task {
    Basis(Option<Direct>),
    /// Of a lex basis. Each is a list of constants.
    Points,
}

impl Task {
    fn over<K: Galois>(
        self,
        extension: &K,
        system: &Nested<K>,
        run: &mut Run<'_>,
    ) -> Result<Vec<Polynomials<K>>, Interrupt> {
        let own = packed(extension, system);
        let found = match self {
            Self::Basis(algorithm) => vec![K::basis(&own, algorithm, run)?],
            Self::Points => {
                let constant = |c| Polynomial::from_terms(&own.ring, vec![(c, own.ring.monoid.one().to_owned())]);
                let points = sigbasis_quotient::points(&own, &mut run.observer)?;
                points.into_iter().map(|point| own.with(point.into_iter().map(constant).collect())).collect()
            }
        };
        found.iter().map(|all| unpacked(&system.ring.field.ring().field, all, &mut run.observer)).collect()
    }
}

impl Base for Rationals {
    fn by_interpolation(system: &Nested<Self>, eliminated: usize, run: &mut Run<'_>) -> Found<Polynomials<Self>> {
        parameters::over_rationals(&flattened(system, &mut run.observer)?, system, eliminated, run).map(Some)
    }

    fn by_lifting(system: &Nested<Self>, eliminated: usize, run: &mut Run<'_>) -> Found<Nested<Self>> {
        number_field::basis(system, eliminated, run)
    }
}

impl Base for WordField {
    fn by_interpolation(system: &Nested<Self>, eliminated: usize, run: &mut Run<'_>) -> Found<Polynomials<Self>> {
        parameters::over_prime(&flattened(system, &mut run.observer)?, system, eliminated, run).map(Some)
    }

    fn in_galois_field(system: &Nested<Self>, task: Task, run: &mut Run<'_>) -> Found<Vec<Polynomials<Self>>> {
        let field = &system.ring.field;
        if let Some(extension) = extension(field) {
            return task.over(&extension, system, run).map(Some);
        }
        let Ring { field: base, monoid } = field.ring();
        let ring = Ring { field: LongField::new(base.prime().into()), monoid: monoid.clone() };
        let long = |f: &Polynomial<Self>| {
            Polynomial::from_sorted(f.monomials().clone(), f.coefficients().iter().map(|&c| c.into()).collect())
        };
        let short = |all: &Polynomials<LongField>| {
            let word = |c| u64::try_from(c).expect("it is below the prime");
            with_coefficients(
                all,
                base.clone(),
                all.list.iter().map(|f| f.coefficients().iter().map(word).collect()).collect(),
            )
        };
        let wide = Fractions::new(ring, field.minimal_polynomials().iter().map(long).collect());
        let found = LongField::in_galois_field(&rebased(system, wide, &long), task, run)?;
        Ok(found.map(|found| found.iter().map(short).collect()))
    }
}

impl Base for LongField {
    fn in_galois_field(system: &Nested<Self>, task: Task, run: &mut Run<'_>) -> Found<Vec<Polynomials<Self>>> {
        extension(&system.ring.field).map(|extension| task.over(&extension, system, run)).transpose()
    }
}

/// Polynomials with no denominators, over another type of the same field.
fn rebased<K: Factorable, L: Factorable>(
    all: &Nested<K>,
    field: Fractions<L>,
    image: &dyn Fn(&Polynomial<K>) -> Polynomial<L>,
) -> Nested<L> {
    with_coefficients(
        all,
        field,
        all.list.iter().map(|f| f.coefficients().iter().map(|c| image(&c.numerator).into()).collect()).collect(),
    )
}

/// The generators and the minimal polynomials, flat, in an order that has a last block for so many `names`, if there is one.
fn in_block_order<K: Factorable>(
    system: &Nested<K>,
    names: usize,
    observer: &mut Observer<'_>,
) -> Found<Polynomials<K>> {
    let Ring { field, monoid } = &system.ring;
    let order = match monoid.order() {
        Order::Lex => Order::Lex,
        Order::Grlex | Order::Weights(_) => return Ok(None),
        order => Order::blocks(
            &[orders::block_sizes(&orders::block_ends(order, monoid.variables())), vec![names as u32]].concat(),
        ),
    };
    let constant =
        |f: &Polynomial<K>| Polynomial::from_terms(&system.ring, vec![(f.clone().into(), monoid.one().to_owned())]);
    let all =
        system.with(field.minimal_polynomials().iter().map(constant).chain(system.list.iter().cloned()).collect());
    flattened(&all, observer)?.reordered_metered(order, observer).map(Some)
}

/// From a flat basis in such an order to the reduced one over the field of `system`.
fn out_of_block_order<K: Factorable>(
    basis: &Polynomials<K>,
    system: &Nested<K>,
    observer: &mut Observer<'_>,
) -> Outcome<K> {
    let mut basis = nested(&system.ring.field, basis, system.ring.monoid.order(), observer)?;
    basis.list.retain(|f| !f.is_zero());
    shown(&interreduced(&basis, observer)?, observer)
}

fn by_images<K: Base>(system: &Nested<K>, eliminated: usize, run: &mut Run<'_>) -> Found<Polynomials<K>> {
    let field = &system.ring.field;
    let (inner, numbers) = (field.ring(), field.minimal_polynomials().len());
    let parameters = inner.monoid.variables() - numbers;
    if numbers == 0 {
        return K::by_interpolation(system, eliminated, run);
    }
    if parameters == 0 {
        return K::by_lifting(system, eliminated, run)?.map(|basis| flattened(&basis, &mut run.observer)).transpose();
    }
    // With both, the algebraic numbers become variables.
    let Some(flat) = in_block_order(system, numbers, &mut run.observer)? else { return Ok(None) };
    let ring =
        Ring { field: inner.field.clone(), monoid: Monoid::new(parameters, Order::Grevlex, inner.monoid.max_degree()) };
    let larger = nested(&Fractions::new(ring, Vec::new()), &flat, flat.ring.monoid.order(), &mut run.observer)?;
    K::by_interpolation(&larger, eliminated, run)?
        .map(|basis| out_of_block_order(&basis, system, &mut run.observer))
        .transpose()
}

/// The reduced basis, flat; or only its elements that lack the `eliminated` variables. `over_prime_field` is `auto` there.
pub(super) fn basis<K: Base>(
    mut system: Nested<K>,
    eliminated: usize,
    algorithm: Option<Direct>,
    over_prime_field: &dyn Fn(Polynomials<K>, &mut Run<'_>) -> Outcome<K>,
    run: &mut Run<'_>,
) -> Outcome<K> {
    system.list.retain(|f| !f.is_zero());
    let (system, field) = (&system, &system.ring.field);
    let names = field.ring().monoid.variables();
    if (names, field.minimal_polynomials().len()) == (1, 1)
        && let Some(mut found) = K::in_galois_field(system, Task::Basis(algorithm), run)?
    {
        return Ok(found.remove(0));
    }
    let exact = |run: &mut Run<'_>| {
        let sorted = algorithms::in_sequence(system, run);
        let basis = match algorithm {
            Some(Direct::Ssg(options)) => algorithms::ssg_by_terms(&sorted, 0, options, run)?,
            _ => algorithms::buchberger(&sorted, 0, run)?,
        };
        if algorithm.is_none() {
            run.record.note(Strategy::Exact.name());
        }
        shown(&basis, &mut run.observer)
    };
    if algorithm.is_some() || system.list.len() <= 1 {
        return exact(run);
    }
    let block_order = |run: &mut Run<'_>| {
        let Some(flat) = in_block_order(system, names, &mut run.observer)? else { return exact(run) };
        run.record.note(Strategy::BlockOrder.name());
        out_of_block_order(&over_prime_field(flat, run)?, system, &mut run.observer)
    };
    let images = |run: &mut Run<'_>| by_images(system, eliminated, run)?.map_or_else(|| block_order(run), Ok);
    // The head start settles small systems, with a proof.
    let entries: [Entry<'_, _>; 3] =
        [(Strategy::Exact, &exact), (Strategy::BlockOrder, &block_order), (Strategy::Images, &images)];
    let is_proved = run.settings.certify || run.settings.division == sigbasis_matrix::Division::ByTerms;
    race(&entries[..3 - usize::from(is_proved)], &|strategy, _| shares::beyond_prime_fields(strategy), run)
}
