//! The generators of the quotients over the rationals. They are elements of reduced bases, and are lifted as those are.

use sigbasis_arith::{Rationals, SmallPrime};
use sigbasis_modular::{Primes, Repetition, coefficients, enough_to_agree, image_like, modulo, with_coefficients};
use sigbasis_poly::{Interrupt, Observer, Polynomials};

use crate::finite::syzygies;
use crate::routes::Quotient;

/// See [`syzygies::quotients`].
pub(super) fn quotients(
    system: &Polynomials<Rationals>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Quotient<Rationals>>, Interrupt> {
    let mut primes = Primes::for_system(system, 0);
    loop {
        if let Some(quotients) = lifted(system, &mut primes, observer)? {
            return Ok(quotients);
        }
    }
}

/// `None` if a prime has been unlucky.
fn lifted(
    system: &Polynomials<Rationals>,
    primes: &mut Primes<'_>,
    observer: &mut Observer<'_>,
) -> Result<Option<Vec<Quotient<Rationals>>>, Interrupt> {
    let field = primes.next(observer)?;
    let first = syzygies::quotients(&modulo(field, system, observer)?, observer)?;
    // Further primes stop at the last step, and at the highest degree, that the first has shown to be needed.
    let steps = first.iter().rposition(|quotient| !quotient.places.is_empty()).map_or(0, |last| last + 1);
    let degrees = first.iter().zip(&system.list).map(|(quotient, f)| quotient.new.degree() + f.degree(&system.ring));
    let most = if system.is_homogeneous() { degrees.max().unwrap_or(0) } else { u64::MAX };
    let needed = system.with(system.list[..steps].to_vec());
    let image = |field: SmallPrime, observer: &mut Observer<'_>| {
        let all = sigbasis_ssg::quotients(&modulo(field, &needed, observer)?, most, observer)?;
        let images = all.iter().zip(&first).map(|(found, like)| {
            let list = like.places.iter().map(|&place| found.list.get(place).cloned()).collect::<Option<_>>()?;
            image_like(&like.new, found.with(list))
        });
        Ok(images.collect::<Option<Vec<_>>>().map(|images| images.concat()))
    };
    let control = (field, first.iter().flat_map(|quotient| coefficients(&quotient.new)).collect());
    let liftable = Repetition { control, agreeing_primes: enough_to_agree(system), image: &image };
    let (Some(numbers), _) = sigbasis_modular::lift(&liftable, primes, observer)? else { return Ok(None) };
    let mut numbers = numbers.into_iter();
    let quotient = |Quotient { earlier, new, places }: Quotient<SmallPrime>| {
        let numbers = numbers.by_ref().take(places.len()).collect();
        Quotient { earlier, new: with_coefficients(&new, Rationals, numbers), places }
    };
    Ok(Some(first.into_iter().map(quotient).collect()))
}
