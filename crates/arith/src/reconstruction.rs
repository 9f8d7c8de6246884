//! From the residues of a list of fractions, such as a polynomial's coefficients, to the fractions.
//!
//! They share most of their denominator, and so do neighbouring lists. Times the denominator so far, nearly every one is
//! an integer. That takes no Euclid's algorithm to find, and only half as many primes.

use crate::map_in_parallel;
use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};

use crate::crt::Moduli;
use crate::denominator::Denominator;
use crate::euclid::denominator_of;
use crate::lattice::{MOST_RESIDUES, common_denominator, search_work};
use crate::long::{bits, multiplication_work, signed_words, words};
use crate::meter::{Meter, items_a_task, items_a_wave};
use crate::rationals::Rational;

/// The bits of the modulus that a number has to leave unused to be believed.
const MARGIN: u64 = 40;

/// So many denominators are kept as guesses. In a basis, a few families of them tend to alternate.
const GUESSES: usize = 4;
/// Lattices are so small that the work allowed so far would pay for this many attempts.
const SEARCHES: u64 = 5;
/// A shorter list does not repay moduli of its own.
const LONG_LIST: usize = 8;

/// Numerators, and the factors that their denominator has beyond a guess.
type Found = (Vec<IBig>, Vec<UBig>);

/// What lists of fractions pass on to the next. The primes may grow in number from one to the next, at their end.
#[derive(Debug, Default)]
pub struct Reconstruction {
    /// The latest first.
    guesses: Vec<Guess>,
    /// The work that has been allowed for lattices, and what is left of it.
    allowed: u64,
    allowance: u64,
}

/// The denominator of an earlier list.
#[derive(Debug, Default)]
struct Guess {
    denominator: Denominator,
    /// The length of its longest numerator.
    bits: u64,
    /// The first primes, if they are enough for numerators like that, and far fewer than all.
    moduli: Option<Moduli>,
}

impl Guess {
    /// Chooses the `moduli` among `all`.
    fn narrow<M: Meter>(&mut self, all: &Moduli, list: usize, meter: &mut M) -> Result<(), M::Stop> {
        let primes = ((self.bits + self.bits / 64 + 3 * MARGIN) / 30) as usize;
        let suits = primes..=all.fields().len().min(primes + primes / 4);
        if !self.moduli.as_ref().is_some_and(|own| suits.contains(&own.fields().len())) {
            let (primes, all) = (primes + primes / 32, all.fields());
            let pays = list >= LONG_LIST && 8 * primes < 7 * all.len();
            self.moduli = pays.then(|| Moduli::new(&all[..primes], meter)).transpose()?;
        }
        Ok(())
    }
}

impl Reconstruction {
    /// Allows so much more work on lattices, which can save two primes in five.
    pub fn allow(&mut self, work: u64) {
        (self.allowed, self.allowance) = (self.allowed + work, self.allowance + work);
    }

    /// What is left of that.
    pub fn allowance(&self) -> u64 {
        self.allowance
    }

    /// The fractions whose residues are `residues[prime][position]`, unless that takes more primes.
    pub fn fractions<M: Meter>(
        &mut self,
        moduli: &Moduli,
        residues: &[Vec<u32>],
        meter: &mut M,
    ) -> Result<Option<Vec<Rational>>, M::Stop> {
        let Some((mut guess, (numerators, factors))) = self.search(moduli, residues, meter)? else { return Ok(None) };
        factors.iter().try_for_each(|factor| guess.denominator.multiply(factor, meter))?;
        guess.bits = numerators.iter().map(|n| bits(&signed_words(n).1)).max().unwrap_or(0);
        let fractions = guess.denominator.lowest_terms(numerators, meter)?;
        self.guesses.truncate(GUESSES - 1);
        self.guesses.insert(0, guess);
        Ok(Some(fractions))
    }

    /// Tries the cheapest ways first. Factors of a guess that the fractions lack only make the numerators longer.
    fn search<M: Meter>(
        &mut self,
        moduli: &Moduli,
        residues: &[Vec<u32>],
        meter: &mut M,
    ) -> Result<Option<(Guess, Found)>, M::Stop> {
        for i in 0..self.guesses.len() {
            let guess = &mut self.guesses[i];
            guess.narrow(moduli, residues[0].len(), meter)?;
            let own = guess.moduli.as_ref().unwrap_or(moduli);
            if let Some(found) = numerators(own, residues, &guess.denominator.value(), None, meter)? {
                return Ok(Some((self.guesses.remove(i), found)));
            }
        }
        let none = Guess::default();
        let narrowed = self.guesses.iter().filter(|guess| guess.moduli.is_some());
        let by_euclid = [&none].into_iter().chain(narrowed).map(|guess| (guess, false));
        // More residues save more primes, unless the searches come too seldom. Each time, the likeliest two are tried.
        let work = |count: usize| 2 * search_work(count.min(residues[0].len()), moduli.product());
        let count = (3..=MOST_RESIDUES).rfind(|&count| SEARCHES * work(count) <= self.allowed).unwrap_or(2);
        let affords = self.allowance >= work(count);
        let by_lattices =
            [&none].into_iter().chain(self.guesses.first()).filter(|_| affords).map(|guess| (guess, true));
        for (guess, uses_lattices) in by_euclid.chain(by_lattices) {
            let lattices = uses_lattices.then_some((count, &mut self.allowance));
            if let Some(found) = numerators(moduli, residues, &guess.denominator.value(), lattices, meter)? {
                return Ok(Some((Guess { denominator: guess.denominator.clone(), ..Guess::default() }, found)));
            }
        }
        Ok(None)
    }
}

/// Where Euclid's algorithm finds no denominator, `lattices` may: of so many residues, within that work.
fn numerators<M: Meter>(
    moduli: &Moduli,
    residues: &[Vec<u32>],
    guess: &UBig,
    mut lattices: Option<(usize, &mut u64)>,
    meter: &mut M,
) -> Result<Option<Found>, M::Stop> {
    let (mut weights, count) = (moduli.weights(), residues[0].len());
    moduli.scale(&mut weights, guess, meter)?;
    // Each factor comes with the number of numerators that were found without it.
    let (mut numerators, mut factors) = (Vec::with_capacity(count), Vec::new());
    while let Some(stuck) = append_integers(moduli, &weights, residues, &mut numerators, meter)? {
        let (next, modulus) = (numerators.len(), moduli.product());
        let mut factor = denominator_of(&stuck.unsigned_abs(), modulus, MARGIN, meter)?;
        if let (None, Some((most, allowance)), &[_, _, .., p, q], 2..) =
            (&factor, &mut lattices, moduli.fields(), count - next)
        {
            let taken = (count - next).min(*most);
            // Neighbours are likelier to be related, and numbers far apart to differ in size.
            let positions = (next..).step_by(((count - next) / taken).min(3)).take(taken);
            let some: Vec<_> = positions.map(|position| moduli.combine(&weights, residues, position)).collect();
            if **allowance >= search_work(taken, modulus) {
                factor = common_denominator(&some, modulus, [p, q], allowance, meter)?;
            }
        }
        let Some(factor) = factor else { return Ok(None) };
        moduli.scale(&mut weights, &factor, meter)?;
        factors.push((next, factor));
        numerators.push(moduli.combine(&weights, residues, next));
        meter.spend(moduli.combination_work())?;
    }
    let mut missing = UBig::ONE;
    for (i, (end, factor)) in factors.iter().enumerate().rev() {
        missing *= factor;
        for numerator in &mut numerators[i.checked_sub(1).map_or(0, |before| factors[before].0)..*end] {
            meter.spend(
                30 + multiplication_work(signed_words(numerator).1.len() as u64, words(&missing).len() as u64),
            )?;
            *numerator *= &missing;
        }
    }
    Ok(Some((numerators, factors.into_iter().map(|(_, factor)| factor).collect())))
}

/// Appends the next numbers for as long as they are small enough to be integers. Returns the first that is not.
fn append_integers<M: Meter>(
    moduli: &Moduli,
    weights: &[u32],
    residues: &[Vec<u32>],
    integers: &mut Vec<IBig>,
    meter: &mut M,
) -> Result<Option<IBig>, M::Stop> {
    let (start, count, work) = (integers.len(), residues[0].len(), moduli.combination_work());
    let (room, value) = (bits(&words(moduli.product())), |position| moduli.combine(weights, residues, position));
    while integers.len() < count {
        // Chunks grow, so that threads waste little on the numbers after one that is no integer.
        let next = integers.len();
        let chunk = next..count.min(next + (next - start + 4).min(items_a_wave(work)));
        let mut take = |n: IBig| {
            if bits(&signed_words(&n).1) + MARGIN >= room {
                return Some(n);
            }
            integers.push(n);
            None
        };
        let stuck = if chunk.len() >= 2 * items_a_task(work) && rayon::current_num_threads() > 1 {
            map_in_parallel(chunk, 1, value).into_iter().find_map(&mut take)
        } else {
            chunk.map(value).find_map(&mut take)
        };
        meter.spend((integers.len() - next + usize::from(stuck.is_some())) as u64 * work)?;
        if stuck.is_some() {
            return Ok(stuck);
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::long::testing::{fields, noise};
    use crate::long::{export, export_signed, signed};
    use crate::meter::Unmetered;
    use crate::{Field, SmallPrime};

    fn residues(fields: &[SmallPrime], fractions: &[Rational]) -> Vec<Vec<u32>> {
        fields.iter().map(|field| fractions.iter().map(|q| field.fraction(&q.to_big()).unwrap()).collect()).collect()
    }

    fn fractions(rng: &mut fastrand::Rng, words: usize, denominator: &UBig) -> Vec<Rational> {
        let mut fraction = |_| {
            let (n, d) = (signed(rng.bool(), noise(rng, words) * rng.u8(..9)), denominator * rng.u8(1..12));
            num_rational::BigRational::new(export_signed(&n), export(&d).into()).into()
        };
        (0..30).map(&mut fraction).collect()
    }

    #[test]
    fn a_known_denominator_halves_the_primes_and_a_wrong_guess_does_no_harm() {
        let (mut rng, fields, mut common) = (fastrand::Rng::with_seed(1), fields(250), Reconstruction::default());
        let [long, other] = [(); 2].map(|()| noise(&mut rng, 50));
        let cases = [
            (&long, 100, false),
            (&long, 212, true),
            (&long, 108, true),
            (&other, 108, false),
            (&other, 212, true),
            (&long, 212, true),
            (&other, 212, true),
        ];
        for (denominator, primes, is_found) in cases {
            let (fields, expected) = (&fields[..primes], fractions(&mut rng, 50, denominator));
            let Ok(moduli) = Moduli::new(fields, &mut Unmetered);
            let Ok(found) = common.fractions(&moduli, &residues(fields, &expected), &mut Unmetered);
            assert_eq!(found, is_found.then_some(expected));
        }
    }

    #[test]
    fn an_allowance_saves_primes_on_a_new_denominator() {
        let (mut rng, fields, mut reconstruction) =
            (fastrand::Rng::with_seed(3), fields(58), Reconstruction::default());
        let denominator = noise(&mut rng, 20);
        let expected = fractions(&mut rng, 20, &denominator);
        let (Ok(moduli), residues) = (Moduli::new(&fields, &mut Unmetered), residues(&fields, &expected));
        assert_eq!(reconstruction.fractions(&moduli, &residues, &mut Unmetered), Ok(None));
        reconstruction.allow(1 << 30);
        assert_eq!(reconstruction.fractions(&moduli, &residues, &mut Unmetered), Ok(Some(expected)));
    }

    #[test]
    fn fractions_come_back_in_spite_of_one_wrong_prime() {
        let (mut rng, fields) = (fastrand::Rng::with_seed(2), fields(20));
        let expected = fractions(&mut rng, 3, &UBig::from(1001u32));
        let mut residues = residues(&fields, &expected);
        residues[7].iter_mut().skip(3).for_each(|residue| *residue /= 2);
        let Ok(moduli) = Moduli::new(&fields, &mut Unmetered);
        assert_eq!(Reconstruction::default().fractions(&moduli, &residues, &mut Unmetered), Ok(Some(expected)));
    }
}
