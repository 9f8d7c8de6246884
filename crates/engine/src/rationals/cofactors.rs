//! Cofactors over the rationals: one derivation, repeated modulo many primes. However they were found, multiplying out
//! is the proof.

use sigbasis_arith::Rationals;
use sigbasis_modular::{Primes, Repetition, coefficients, image_like, modulo, with_coefficients};
use sigbasis_planner::Run;
use sigbasis_poly::{Interrupt, Polynomials, fraction_free};

use crate::finite::cofactors::{Derived, derived, is_identity};

/// For each polynomial of `all` after so many `generators`, a cofactor for each of those. `None` proves nothing: a prime
/// may have been unlucky.
pub(super) fn lifted(
    all: &Polynomials<Rationals>,
    generators: usize,
    primes: &mut Primes<'_>,
    run: &mut Run<'_>,
) -> Result<Option<Polynomials<Rationals>>, Interrupt> {
    let field = primes.next(&mut run.observer)?;
    let image = modulo(field, all, &mut run.observer)?;
    let Ok(Derived { derivation, cofactors: control }) = derived(&image, generators, run)? else { return Ok(None) };
    let observer = &mut run.observer;
    let liftable = Repetition {
        control: (field, coefficients(&control)),
        agreeing_primes: 2,
        image: &|field, observer| {
            let image = modulo(field, all, observer)?;
            let given = Vec::from_iter(image.list.iter().map(|f| f.coefficients()));
            Ok(derivation
                .cofactors(&field, &given, generators, observer)?
                .and_then(|found| image_like(&control, found)))
        },
    };
    let (Some(numbers), _) = sigbasis_modular::lift(&liftable, primes, observer)? else { return Ok(None) };
    let cofactors = with_coefficients(&control, Rationals, numbers);
    for (row, member) in cofactors.list.chunks(generators.max(1)).zip(&all.list[generators..]) {
        // With fractions, nearly all the time would be gcds.
        let row = cofactors.with(row.to_vec()).joined(&all.with(vec![member.clone()]))?;
        if !is_identity(&row.with(fraction_free::integral(&row.list, observer)?), all, observer)? {
            return Ok(None);
        }
    }
    Ok(Some(cofactors))
}
