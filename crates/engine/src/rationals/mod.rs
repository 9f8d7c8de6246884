//! The routes over the rationals, most of which go through primes.

mod basis;
mod certify;
mod cofactors;
mod images;
mod nilpotents;
mod representation;
mod roots;
mod short_points;
mod solutions;
mod syzygies;

use sigbasis_arith::{Field, Rationals};
use sigbasis_matrix::Division;
use sigbasis_modular::{Primes, Repetition, coefficients, image_like, modulo, with_coefficients};
use sigbasis_planner::{Outcome, Run, Strategy};
use sigbasis_poly::{Interrupt, Observer, Polynomials, fraction_free};
use sigbasis_quotient::{
    Counts, IntegralRepresentation, Signs, SolutionBox, SolvedForm, implicit_equation, implicit_equation_like,
};

use crate::finite::{self, fibre};
use crate::routes::{Quotient, Representation, Routes, Unsolved, Wanted};

impl Routes for Rationals {
    fn race_to_basis(system: &Polynomials<Self>, eliminated: usize, run: &mut Run<'_>) -> Outcome<Self> {
        basis::basis_free_of(system, eliminated, run)
    }

    fn remainders(
        divisors: &Polynomials<Self>,
        dividends: &Polynomials<Self>,
        division: Division,
        observer: &mut Observer<'_>,
    ) -> Outcome<Self> {
        // The gcds of single words cost less than to scale the dividend.
        if divisors.list.iter().flat_map(|g| g.coefficients()).all(|c| c.bits()[1] < 64) {
            return division.remainders(divisors, dividends, observer);
        }
        fraction_free::remainders(divisors, dividends, observer)
    }

    fn first_outside(
        divisors: &Polynomials<Self>,
        dividends: &Polynomials<Self>,
        _: Division,
        observer: &mut Observer<'_>,
    ) -> Result<Option<usize>, Interrupt> {
        fraction_free::first_outside(divisors, dividends, observer)
    }

    fn cofactors(
        all: &Polynomials<Self>,
        generators: usize,
        run: &mut Run<'_>,
    ) -> Result<Result<Polynomials<Self>, usize>, Interrupt> {
        let mut primes = Primes::for_system(all, 1);
        if let Some(found) = cofactors::lifted(all, generators, &mut primes, run)? {
            return Ok(Ok(found));
        }
        let [system, members] = [&all.list[..generators], &all.list[generators..]].map(|part| all.with(part.to_vec()));
        let basis = Self::race_to_basis(&system, 0, run)?;
        if let Some(position) = fraction_free::first_outside(&basis, &members, &mut run.observer)? {
            return Ok(Err(position));
        }
        loop {
            if let Some(found) = cofactors::lifted(all, generators, &mut primes, run)? {
                return Ok(Ok(found));
            }
        }
    }

    fn quotients(system: &Polynomials<Self>, observer: &mut Observer<'_>) -> Result<Vec<Quotient<Self>>, Interrupt> {
        syzygies::quotients(system, observer)
    }

    fn needed(all: &Polynomials<Self>, observer: &mut Observer<'_>) -> Result<Vec<usize>, Interrupt> {
        let field = Primes::for_system(all, 0).next(observer)?;
        finite::syzygies::needed(&modulo(field, all, observer)?, observer)
    }

    fn dimension_of_fibre(
        system: &Polynomials<Self>,
        count: usize,
        run: &mut Run<'_>,
    ) -> Result<Option<usize>, Interrupt> {
        let field = Primes::for_system(system, 0).next(&mut run.observer)?;
        fibre::dimension(&modulo(field, system, &mut run.observer)?, count, run)
    }

    fn implicit_equation(
        system: &Polynomials<Self>,
        form: &SolvedForm,
        run: &mut Run<'_>,
    ) -> Result<Option<(Polynomials<Self>, bool)>, Interrupt> {
        let (mut primes, observer) = (Primes::for_system(system, 0), &mut run.observer);
        let image = modulo(primes.next(observer)?, system, observer)?;
        let Some(first) = implicit_equation(&image, form, observer)? else { return Ok(None) };
        let equation = Repetition {
            control: (first.ring.field, coefficients(&first)),
            agreeing_primes: sigbasis_modular::enough_to_agree(system),
            image: &|field, observer| {
                let equation = implicit_equation_like(&modulo(field, system, observer)?, form, &first, observer)?;
                Ok(equation.and_then(|equation| image_like(&first, equation)))
            },
        };
        let (numbers, used) = sigbasis_modular::lift(&equation, &mut primes, observer)?;
        run.record.primes += used;
        let Some(numbers) = numbers else { return Ok(None) };
        run.record.note("interpolation");
        run.record.note(Strategy::Lifting.name());
        run.record.certified &= run.settings.certify;
        if run.settings.certify {
            run.record.note(Strategy::Certification.name());
        }
        Ok(Some((with_coefficients(&first, Rationals, numbers), run.settings.certify)))
    }

    fn roots(
        system: &Polynomials<Self>,
        hidden: usize,
        wanted: Wanted,
        signs: &Signs,
        run: &mut Run<'_>,
    ) -> Result<(Vec<SolutionBox>, Counts), Unsolved> {
        roots::roots(system, hidden, wanted, signs, run)
    }

    fn representation(
        system: &Polynomials<Self>,
        hidden: usize,
        run: &mut Run<'_>,
    ) -> Result<Representation<Polynomials<Self>>, Unsolved> {
        let separated = solutions::separated(system, hidden, run)?;
        let leading = IntegralRepresentation::new(&separated.points, &mut run.observer)?.leading;
        let polynomials = separated.polynomials(&Rationals, &Rationals.integer(&leading), &mut run.observer)?;
        Ok(Representation { form: separated.form, polynomials, counts: separated.counts })
    }
}
