//! A proof that an ideal is the whole ring: cofactors whose products with the generators sum to 1.
//!
//! Buchberger's algorithm takes the same steps modulo nearly every prime, so its cofactors can be lifted. However they
//! were found, multiplying out is the proof.

use sigbasis_arith::{Rationals, SmallPrime};
use sigbasis_modular::{Primes, Repetition, coefficients, image_like, modulo, with_coefficients};
use sigbasis_poly::{Accumulator, Interrupt, Observer, Polynomial, Polynomials};

/// Whether cofactors for 1 were found. A `false` proves nothing: a prime may have been unlucky.
pub(crate) fn has_cofactors(
    system: &Polynomials<Rationals>,
    primes: &mut Primes<'_>,
    observer: &mut Observer<'_>,
) -> Result<bool, Interrupt> {
    let field = primes.next(observer)?;
    let Some(control) = cofactors_modulo(field, system, observer)? else { return Ok(false) };
    let liftable = Repetition {
        control: (field, coefficients(&control)),
        agreeing_primes: 2,
        image: &|field, observer| {
            Ok(cofactors_modulo(field, system, observer)?.and_then(|cofactors| image_like(&control, cofactors)))
        },
    };
    let (Some(numbers), _) = sigbasis_modular::lift(&liftable, primes, observer)? else { return Ok(false) };
    let all = with_coefficients(&control, Rationals, numbers).joined(system)?;
    observer.aside(|observer| {
        all.compute(observer, |Polynomials { ring, list }, observer| {
            let ((cofactors, generators), mut sum) = (list.split_at(system.list.len()), Accumulator::new(ring));
            for (cofactor, f) in cofactors.iter().zip(generators) {
                f.terms().try_for_each(|(c, t)| sum.add_reporting(c, t, cofactor, 0, observer))?;
            }
            Ok(sum.take_all().is_unit(ring))
        })
    })
}

fn cofactors_modulo(
    field: SmallPrime,
    system: &Polynomials<Rationals>,
    observer: &mut Observer<'_>,
) -> Result<Option<Polynomials<SmallPrime>>, Interrupt> {
    let image = modulo(field, system, observer)?;
    let one = image.with(vec![Polynomial::one(&image.ring)]);
    Ok(observer.aside(|observer| sigbasis_buchberger::cofactors(&image, &one, observer))?.pop().flatten())
}

#[cfg(test)]
mod tests {
    use sigbasis_poly::testing::{ORDERS, random_system, textbook_basis};

    use super::*;

    #[test]
    fn exactly_the_unit_ideals_have_cofactors() {
        let mut units = 0;
        for seed in 0..200 {
            let system = random_system(Rationals, ORDERS[seed % ORDERS.len()], seed as u64);
            let is_unit = textbook_basis(&system).iter().any(|g| g.is_unit(&system.ring));
            assert_eq!(
                has_cofactors(&system, &mut Primes::for_system(&system, 0), &mut Observer::default()),
                Ok(is_unit)
            );
            units += usize::from(is_unit);
        }
        assert!(units > 10);
    }
}
