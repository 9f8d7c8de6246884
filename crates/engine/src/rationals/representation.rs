//! A parametrisation over the rationals, from its images modulo primes.

use sigbasis_arith::{Field, Rationals, SmallPrime};
use sigbasis_modular::{Image, Images, Liftable, Primes, Rigour, Way, with_coefficients};
use sigbasis_planner::{Run, Settings, Strategy, repeat};
use sigbasis_poly::{Interrupt, Observer, Order, Phase, Polynomials};
use sigbasis_quotient::{
    Counts, Position, Separated, UnivariateRepresentation, Unlisted, forms, parametrise, with_form,
};

use super::images::{FirstBasis, FurtherImages};
use crate::finite;

/// What several primes agree on, or `None` if one of them was unlucky. `system` is in grevlex, `first` is its basis
/// modulo a prime, and the numerators of its first `skipped` variables, which are hidden, are left out.
pub(super) fn attempt(
    system: &Polynomials<Rationals>,
    first: &FirstBasis<'_>,
    [hidden, skipped]: [usize; 2],
    primes: &mut Primes<'_>,
    run: &mut Run<'_>,
) -> Result<Option<Result<Separated<Rationals>, Unlisted>>, Interrupt> {
    let (visible, settings, mut distinct) = (system.ring.monoid.variables() - hidden, run.settings, None);
    for (number, form) in forms(visible).enumerate() {
        let (extended, later);
        let bases = if number == 0 {
            first
        } else {
            run.observer.counters = Default::default();
            extended = with_form(system, &form, Order::Grevlex, &mut run.observer)?;
            later = FirstBasis::new(&extended, first.basis.ring.field, run)?;
            &later
        };
        let degree = match sigbasis_quotient::degree(&bases.basis, &mut run.observer)? {
            Ok(degree @ 1..) => degree,
            other => {
                let answer = other.map(|_| Separated::empty(&Rationals, visible));
                return Ok(do_primes_agree(bases, None, primes, run)?.then_some(answer));
            }
        };
        run.observer.enter(Phase::Parametrisation);
        let Some((points, position)) = parametrise(&bases.basis, None, settings.division, &mut run.observer)? else {
            continue;
        };
        if position == Position::Degenerate {
            let count = distinct.map_or_else(|| finite::solutions::distinct(&bases.basis, run), Ok)?;
            if *distinct.insert(count) != points.degree() {
                continue;
            }
        }
        run.record.note("parametrisation");
        let counts = Counts { degree, distinct: points.degree(), basis_size: bases.basis.list.len() };
        let distinct = (position == Position::Degenerate).then_some(points.degree());
        let solutions = Solutions { bases, distinct, expected: Some((points, position)), skipped, settings };
        return Ok(lift(&solutions, primes, run)?.map(|mut lists| {
            lists.iter_mut().for_each(|list| list.reverse());
            let mut polynomial = lists.remove(0);
            polynomial.push(Rationals.one());
            Ok(Separated { form, points: UnivariateRepresentation { polynomial, numerators: lists }, counts })
        }));
    }
    Ok(None)
}

/// Where there is nothing to lift: whether further primes agree on the basis's monomials, and on so many `distinct`
/// solutions.
pub(super) fn do_primes_agree(
    bases: &FirstBasis<'_>,
    distinct: Option<usize>,
    primes: &mut Primes<'_>,
    run: &mut Run<'_>,
) -> Result<bool, Interrupt> {
    let solutions = Solutions { bases, distinct, expected: None, skipped: 0, settings: run.settings };
    Ok(lift(&solutions, primes, run)?.is_some())
}

fn lift(
    solutions: &Solutions<'_>,
    primes: &mut Primes<'_>,
    run: &mut Run<'_>,
) -> Result<Option<sigbasis_modular::Numbers>, Interrupt> {
    let (numbers, used) = sigbasis_modular::lift(solutions, primes, &mut run.observer)?;
    run.record.primes += used;
    run.record.note(Strategy::Lifting.name());
    Ok(numbers)
}

struct Solutions<'a> {
    bases: &'a FirstBasis<'a>,
    /// The number of distinct solutions, if nothing else would show that a prime has more.
    distinct: Option<usize>,
    /// The parametrisation modulo the first basis's prime, if there are solutions to list.
    expected: Option<(UnivariateRepresentation<SmallPrime>, Position)>,
    skipped: usize,
    settings: Settings,
}

impl Solutions<'_> {
    /// The coefficients descend. The first of them are symmetric functions of low degree in the solutions, so the common
    /// denominator often shows a factor at a time, which takes half as many primes as all of it at once.
    fn laid_out(&self, points: &UnivariateRepresentation<SmallPrime>) -> Image {
        let lists = std::iter::once(&points.polynomial).chain(&points.numerators[self.skipped..]);
        lists.map(|list| (0..points.degree()).rev().map(|k| list.get(k).copied().unwrap_or(0)).collect()).collect()
    }

    /// The image that a prime's basis leads to, unless it has another shape than the first basis's.
    fn image(
        &self,
        field: SmallPrime,
        basis: Image,
        rigour: Rigour,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Image>, Interrupt> {
        let distinct = self.distinct.filter(|_| rigour == Rigour::Independent);
        if self.expected.is_none() && distinct.is_none() {
            return Ok(Some(Vec::new()));
        }
        if basis.iter().flatten().any(|&c| c == 0) {
            return Ok(None);
        }
        let basis = with_coefficients(&self.bases.basis, field, basis);
        repeat(self.settings, &[], observer, |run| {
            if let Some(distinct) = distinct
                && finite::solutions::distinct(&basis, run)? != distinct
            {
                return Ok(None);
            }
            let Some((expected, position)) = &self.expected else { return Ok(Some(Vec::new())) };
            let found = parametrise(&basis, Some(*position), run.settings.division, &mut run.observer)?;
            let found = found.filter(|found| (found.0.degree(), found.1) == (expected.degree(), *position));
            Ok(found.map(|(points, _)| self.laid_out(&points)))
        })
    }
}

struct FurtherSolutions<'a> {
    solutions: &'a Solutions<'a>,
    bases: FurtherImages<'a>,
}

impl Liftable for Solutions<'_> {
    type Images<'a>
        = FurtherSolutions<'a>
    where
        Self: 'a;

    fn control(&self) -> (SmallPrime, Image) {
        (self.bases.basis.ring.field, self.expected.as_ref().map_or(Vec::new(), |(points, _)| self.laid_out(points)))
    }

    fn agreeing_primes(&self) -> usize {
        self.bases.agreeing_primes()
    }

    fn images(
        &self,
        primes: &mut Primes<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Way<FurtherSolutions<'_>>>, Interrupt> {
        let Some(Way { images: bases, second }) = self.bases.images(primes, observer)? else { return Ok(None) };
        let images = FurtherSolutions { solutions: self, bases };
        let Some((field, basis)) = second else { return Ok(Some(Way { images, second: None })) };
        let image = self.image(field, basis, Rigour::Independent, observer)?;
        Ok(image.map(|image| Way { images, second: Some((field, image)) }))
    }
}

impl Images for FurtherSolutions<'_> {
    fn modulo(
        &self,
        field: SmallPrime,
        rigour: Rigour,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Image>, Interrupt> {
        let Some(basis) = self.bases.modulo(field, rigour, observer)? else { return Ok(None) };
        self.solutions.image(field, basis, rigour, observer)
    }

    fn lanes(&self) -> usize {
        self.bases.lanes()
    }

    fn begin(
        &self,
        fields: &[SmallPrime],
        rigour: Rigour,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Option<Image>>, Interrupt> {
        self.bases.begin(fields, rigour, observer)
    }

    fn finish(
        &self,
        field: SmallPrime,
        begun: Image,
        rigour: Rigour,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Image>, Interrupt> {
        let Some(basis) = self.bases.finish(field, begun, rigour, observer)? else { return Ok(None) };
        self.solutions.image(field, basis, rigour, observer)
    }
}
