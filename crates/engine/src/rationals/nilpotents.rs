//! A proved bound on the number of distinct solutions over the rationals.
//!
//! In fractions, a recurrence costs far more than its result is long. So the minimal polynomials of the variables are
//! lifted, and only checked exactly.

use sigbasis_arith::{Rationals, SmallPrime};
use sigbasis_modular::{Image, Primes, Repetition, lift, modulo};
use sigbasis_planner::Run;
use sigbasis_poly::{Interrupt, Polynomials};
use sigbasis_quotient::{Eliminant, degree, radical, with_nilpotents};

use super::basis::basis as proved_basis;

/// A number that the distinct solutions of a proved basis do not exceed. Unless primes were unlucky, it is theirs.
pub(super) fn bound(basis: &Polynomials<Rationals>, run: &mut Run<'_>) -> Result<usize, Interrupt> {
    let (division, primes) = (run.settings.division, &mut Primes::for_system(basis, 0));
    loop {
        let field = primes.next(&mut run.observer)?;
        let control = radical(&modulo(field, basis, &mut run.observer)?, division, &mut run.observer)?.eliminants;
        let expected = laid_out(&control);
        let liftable = Repetition {
            control: (field, expected.clone()),
            agreeing_primes: 3,
            // A monic basis stays a basis modulo a prime that divides none of its denominators.
            image: &|field, observer| {
                let image = laid_out(&radical(&modulo(field, basis, observer)?, division, observer)?.eliminants);
                Ok(image.iter().map(Vec::len).eq(expected.iter().map(Vec::len)).then_some(image))
            },
        };
        let (Some(lists), _) = lift(&liftable, primes, &mut run.observer)? else { continue };
        let lifted = |(like, [part, polynomial]): (&Eliminant<_>, &[Vec<_>; 2])| Eliminant {
            variable: like.variable,
            polynomial: polynomial.clone(),
            squarefree_part: part.clone(),
        };
        let eliminants: Vec<_> = control.iter().zip(lists.as_chunks().0).map(lifted).collect();
        if let Some(generators) = with_nilpotents(basis, &eliminants, division, &mut run.observer)? {
            let reduced = proved_basis(&generators, run)?;
            return Ok(degree(&reduced, &mut run.observer)?.expect("a larger ideal has no more solutions"));
        }
    }
}

fn laid_out(eliminants: &[Eliminant<SmallPrime>]) -> Image {
    eliminants.iter().flat_map(|each| [each.squarefree_part.clone(), each.polynomial.clone()]).collect()
}
