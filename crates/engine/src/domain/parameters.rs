//! Bases over Q(a, b, …) and GF(p)(a, b, …), by interpolation. One run of F4 is recorded, at a random point, and replayed
//! at all the others.
//!
//! The result is tested at fresh points, where the replay also checks the rows that reduced to zero. A wrong one agrees
//! at a point with a chance of its degree over the number of values, and so many points are taken that all agree with a
//! chance below 2^-80. They come from SHA-256 of the input, as the primes do.

use std::rc::Rc;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use sigbasis_arith::{FiniteField, Meter, Rationals, SmallPrime, WordField, Words};
use sigbasis_f4::digest;
use sigbasis_modular::{Image, Primes, Repetition, enough_to_agree};
use sigbasis_planner::{Outcome, Run, Strategy};
use sigbasis_poly::{Interrupt, Observer, Phase, Polynomials};

use super::flat::{Nested, normalised};
use super::replay::{Coefficients, Trace};
use super::specialisation::{Specialisation, Support, assembled};

const SECURITY_BITS: u32 = 80;
/// The least order of a field in which a run is recorded. A coefficient that vanishes by chance spoils the recording.
const ORDER_TO_RECORD: u64 = 1 << 29;
/// The least prime that has enough points of its own, and the least order of the extension that a smaller one takes.
const PRIME_WITH_POINTS: u64 = 1 << 13;
const ORDER_FOR_POINTS: u64 = 1 << 15;
/// There bad luck is common. But a larger field has no lanes, and took ten times as long.
const SMALL_ATTEMPTS: usize = 3;

/// A system over one field, with a candidate's coefficients there.
type Test = (Specialisation, Coefficients<u64>);

/// Whether a candidate with these terms passes at enough random points, and at `least` so many. `next` gives a field.
fn passes(
    trace: &Trace,
    supports: &[Support],
    least: usize,
    next: &mut dyn FnMut(&mut Observer<'_>) -> Result<Rc<Test>, Interrupt>,
    rng: &mut ChaCha8Rng,
    observer: &mut Observer<'_>,
) -> Result<bool, Interrupt> {
    let degree = supports.iter().map(Support::degree).max().unwrap_or(0);
    let (mut bits, mut agreed, mut skipped) = (0, 0, 0);
    while bits < SECURITY_BITS || agreed < least {
        let tests: Vec<_> = (0..least.max(4)).map(|_| next(observer)).collect::<Result<_, _>>()?;
        let points: Vec<_> = tests.iter().map(|test| test.0.random_point(&mut || rng.next_u64())).collect();
        let places: Vec<_> = tests.iter().map(|test| &test.0).zip(&points).collect();
        for (i, values) in Specialisation::bases_at(trace, &places, true, observer)?.into_iter().enumerate() {
            let (Specialisation { field, .. }, coefficients) = &*tests[i];
            observer.spend(5 * coefficients.iter().map(Vec::len).sum::<usize>() as u64)?;
            let verdict = values.and_then(|values| {
                let mut rest = &values[..];
                let mut elements = supports.iter().zip(coefficients).zip(&trace.basis.monomials);
                elements.try_fold(true, |agrees, ((support, coefficients), monomials)| {
                    Some(
                        agrees
                            && support.agrees(field, coefficients, &points[i], rest.split_off(..monomials.len())?)?,
                    )
                })
            });
            skipped += usize::from(verdict.is_none());
            if verdict == Some(false) || skipped > 8 + agreed {
                return Ok(false);
            }
            if verdict.is_some() {
                (bits, agreed) = (
                    bits + (field.order().bits() as u32).saturating_sub(2 + (2 * degree + 1).ilog2()).max(1),
                    agreed + 1,
                );
            }
        }
    }
    Ok(true)
}

/// The basis of `system`, which is `flat` with no zero among its generators.
pub(super) fn over_rationals(
    flat: &Polynomials<Rationals>,
    system: &Nested<Rationals>,
    eliminated: usize,
    run: &mut Run<'_>,
) -> Outcome<Rationals> {
    let mut primes = Primes::for_system(flat, 0);
    let modulo = |field, observer: &mut Observer<'_>| Specialisation::modulo(field, system, observer);
    run.record.certified = false;
    loop {
        let control = primes.next(&mut run.observer)?;
        let (first, mut rng) = (modulo(control, &mut run.observer)?, ChaCha8Rng::from_seed(primes.seed()));
        rng.set_stream(control.prime().into());
        let Some(trace) = first.record(system, eliminated, &mut || rng.next_u64(), run)? else { continue };
        let observer = &mut run.observer;
        observer.enter(Phase::Interpolation);
        let Some((basis, plan)) = first.interpolate(&trace, None, rng.next_u64(), observer)? else { continue };
        let supports: Vec<_> = basis.iter().map(Support::of).collect();
        let image = |field: &WordField, basis: Vec<_>| -> Option<Image> {
            let narrowed = |(support, element): (&Support, _)| {
                Some(support.coefficients(field, &element)?.iter().map(|&c| c as u32).collect())
            };
            supports.iter().zip(basis).map(narrowed).collect()
        };
        let Some(expected) = image(&first.field, basis) else { continue };
        let further = |field: SmallPrime, observer: &mut Observer<'_>| {
            let own = modulo(field, observer)?;
            Ok(own
                .interpolate(&trace, Some(&plan), field.prime().into(), observer)?
                .and_then(|(basis, _)| image(&own.field, basis)))
        };
        // The fresh points, each modulo a fresh prime, take the place of further primes that agree.
        let liftable = Repetition { control: (control, expected), agreeing_primes: 1, image: &further };
        let (numbers, used) = sigbasis_modular::lift(&liftable, &mut primes, observer)?;
        run.record.primes += used;
        let Some(numbers) = numbers else { continue };
        let mut next = |observer: &mut Observer<'_>| {
            let (field, mut coefficients) = (primes.next(observer)?, Vec::new());
            for list in &numbers {
                coefficients
                    .push(sigbasis_modular::residues(field, list, observer)?.into_iter().map(u64::from).collect());
            }
            Ok((modulo(field, observer)?, coefficients).into())
        };
        if passes(&trace, &supports, enough_to_agree(flat), &mut next, &mut rng, observer)? {
            run.record.note("interpolation");
            run.record.note(Strategy::Lifting.name());
            let (field, observer) = (&system.ring.field, &mut run.observer);
            let basis =
                assembled(&Rationals, &trace.basis, field.ring().monoid.variables(), &supports, numbers, observer)?;
            return normalised(field, basis, observer);
        }
    }
}

/// Likewise over a prime field.
pub(super) fn over_prime(
    flat: &Polynomials<WordField>,
    system: &Nested<WordField>,
    eliminated: usize,
    run: &mut Run<'_>,
) -> Outcome<WordField> {
    let (base, mut rng) = (&flat.ring.field, ChaCha8Rng::from_seed(digest(flat, &mut run.observer)?));
    let over = |order: u64, observer: &mut Observer<'_>| {
        let degree = (1..).find(|&k| base.prime().saturating_pow(k) >= order).expect("the powers grow");
        let field =
            sigbasis_factor::extension_of_degree(base, degree as usize, observer)?.unwrap_or_else(|| base.clone());
        Specialisation::new(field.clone(), system, &|&c| field.element(&[c]), observer)
    };
    run.record.certified = false;
    let smallest = if base.prime() >= PRIME_WITH_POINTS { 2 } else { ORDER_FOR_POINTS };
    let mut orders = std::iter::repeat_n(smallest, SMALL_ATTEMPTS);
    let recorder = over(ORDER_TO_RECORD, &mut run.observer)?;
    loop {
        let Some(trace) = recorder.record(system, eliminated, &mut || rng.next_u64(), run)? else { continue };
        let observer = &mut run.observer;
        let own = over(orders.next().unwrap_or(ORDER_TO_RECORD), observer)?;
        observer.enter(Phase::Interpolation);
        let Some((basis, _)) = own.interpolate(&trace, None, rng.next_u64(), observer)? else { continue };
        let (field, supports): (_, Vec<_>) = (own.field.clone(), basis.iter().map(Support::of).collect());
        let coefficients =
            supports.iter().zip(basis).map(|(support, element)| support.coefficients(&field, &element)).collect();
        let Some(coefficients): Option<Coefficients<u64>> = coefficients else { continue };
        // The first coordinates are what is tested.
        let mut coordinates = Vec::new();
        let mut in_base = |c: &u64| {
            coordinates.clear();
            field.append_coordinates(c, &mut coordinates);
            coordinates[0]
        };
        let coefficients: Coefficients<_> =
            coefficients.iter().map(|list| list.iter().map(&mut in_base).collect()).collect();
        let test = Rc::new((
            own,
            coefficients.iter().map(|list| list.iter().map(|&c| field.element(&[c])).collect()).collect(),
        ));
        if passes(&trace, &supports, 0, &mut |_| Ok(test.clone()), &mut rng, observer)? {
            run.record.note("interpolation");
            let (field, observer) = (&system.ring.field, &mut run.observer);
            let basis =
                assembled(base, &trace.basis, field.ring().monoid.variables(), &supports, coefficients, observer)?;
            return normalised(field, basis, observer);
        }
    }
}
