//! The primes that a system is lifted from, and how many of them have to agree.
//!
//! A prime is unlucky if it divides some number that turns up in the computation. Whoever writes the input can make
//! that number a product of primes of their choice, but only of about one for each 31 bits of input. The primes here
//! come from SHA-256 of the input, so a run can be repeated, and yet they can be steered only by trying input after
//! input. Enough of them have to agree that this takes 2^80 tries.

use std::collections::HashSet;

use sha2::{Digest, Sha256};
use sigbasis_arith::{Meter, Rationals, SmallPrime, is_prime};
use sigbasis_poly::{Interrupt, Observer, Polynomial, Polynomials};

use crate::residues::{bits, residue_work};

/// The primes lie between 3 * 2^29 and 2^31, where each is worth nearly all of its bits. There are over 2^24 of them.
const LOWEST: u32 = 3 << 29;
const CHOICE_BITS: u32 = 24;
const SECURITY_BITS: u32 = 80;
/// What it costs to find one.
const PRIME_WORK: u64 = 3000;

/// The number of primes that have to give the same result independently: 4 for a small input, and 8 for 50 kB.
pub fn enough_to_agree(system: &Polynomials<Rationals>) -> usize {
    // Small coefficients can add up to large ones on the way, so each term counts for a byte more.
    let size: u64 = system.list.iter().map(|f| bits(f.coefficients()) + 8 * f.len() as u64).sum();
    let planted_bits = (size / 31 + 1).next_power_of_two().ilog2();
    SECURITY_BITS.div_ceil(CHOICE_BITS.saturating_sub(planted_bits).max(1)) as usize
}

/// An endless queue of distinct primes that divide no numerator and no denominator of a system.
#[derive(Clone)]
pub struct Primes<'a> {
    system: &'a Polynomials<Rationals>,
    seed: Sha256,
    drawn: u64,
    seen: HashSet<u32>,
    /// Primes to be given first, from the last on.
    queued: Vec<SmallPrime>,
    filter: Option<Filter<'a>>,
}

/// Tells whether a prime will do.
type Filter<'a> = &'a (dyn Fn(SmallPrime, &mut Observer<'_>) -> Result<bool, Interrupt> + Sync);

impl<'a> Primes<'a> {
    /// Primes that depend on every term of `system`. Each `stream` has others.
    pub fn for_system(system: &'a Polynomials<Rationals>, stream: u64) -> Self {
        let mut seed = Sha256::new_with_prefix(stream.to_le_bytes());
        let mut write = |word: u64| seed.update(word.to_le_bytes());
        for f in &system.list {
            write(f.len() as u64);
            for (c, m) in f.terms() {
                let c = c.to_big();
                for n in [c.numer(), c.denom()] {
                    write(2 * n.bits() + u64::from(n.sign() == num_bigint::Sign::Minus));
                    n.iter_u64_digits().for_each(&mut write);
                }
                let mut powers: Vec<_> = system.ring.monoid.powers(m).collect();
                powers.sort_unstable();
                powers
                    .into_iter()
                    .flat_map(|(variable, exponent)| [exponent, variable as u64 + 1])
                    .chain([0])
                    .for_each(&mut write);
            }
        }
        Self { system, seed, drawn: 0, seen: HashSet::new(), queued: Vec::new(), filter: None }
    }

    /// The same, after these primes: for tests of unlucky ones.
    #[must_use]
    pub fn starting_with(mut self, primes: &[SmallPrime]) -> Self {
        self.queued = primes.iter().rev().copied().collect();
        self
    }

    /// Of the same, those that pass `filter`.
    #[must_use]
    pub fn only(self, filter: Filter<'a>) -> Self {
        Self { filter: Some(filter), ..self }
    }

    /// A digest of the system, for other random choices.
    pub fn seed(&self) -> [u8; 32] {
        self.seed.clone().finalize().into()
    }

    /// The next prime.
    pub fn next(&mut self, observer: &mut Observer<'_>) -> Result<SmallPrime, Interrupt> {
        loop {
            if let Some(field) = self.try_one(observer)? {
                return Ok(field);
            }
        }
    }

    /// One in how many primes will do, going by the next `sample` that do; unless that is above `rarest`.
    pub fn rarity(
        &mut self,
        sample: usize,
        rarest: usize,
        observer: &mut Observer<'_>,
    ) -> Result<Option<usize>, Interrupt> {
        let mut found = Vec::new();
        for tried in 1..=sample * rarest {
            found.extend(self.try_one(observer)?);
            if found.len() == sample {
                found.into_iter().rev().for_each(|field| self.put_back(field));
                return Ok(Some(tried / sample));
            }
        }
        Ok(None)
    }

    fn try_one(&mut self, observer: &mut Observer<'_>) -> Result<Option<SmallPrime>, Interrupt> {
        observer.spend(PRIME_WORK)?;
        let field = self.queued.pop().unwrap_or_else(|| self.draw());
        if !self.filter.map_or(Ok(true), |filter| filter(field, observer))? {
            return Ok(None);
        }
        observer.spend(self.system.list.iter().map(|f| residue_work(f.coefficients())).sum())?;
        let mut coefficients = self.system.list.iter().flat_map(Polynomial::coefficients);
        Ok((self.seen.insert(field.prime()) && coefficients.all(|c| !c.residues(&field).contains(&0))).then_some(field))
    }

    /// Makes a prime that was given the next one again.
    pub(crate) fn put_back(&mut self, field: SmallPrime) {
        self.seen.remove(&field.prime());
        self.queued.push(field);
    }

    fn draw(&mut self) -> SmallPrime {
        loop {
            self.drawn += 1;
            let digest = self.seed.clone().chain_update(self.drawn.to_le_bytes()).finalize();
            let mut odd = digest.as_chunks().0.iter().map(|&bytes| LOWEST | u32::from_le_bytes(bytes) >> 3 | 1);
            if let Some(field) = odd.find(|&n| is_prime(&n.into())).and_then(SmallPrime::new) {
                return field;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use sigbasis_arith::Field;
    use sigbasis_poly::Order;
    use sigbasis_poly::testing::from_terms;

    use super::*;

    fn line(constant: i64) -> Polynomials<Rationals> {
        from_terms(Rationals, 1, Order::Lex, &[vec![(1, vec![1]), (constant, vec![0])]])
    }

    fn first(primes: &mut Primes<'_>) -> [u32; 2] {
        [(); 2].map(|()| primes.next(&mut Observer::default()).unwrap().prime())
    }

    /// The expected primes were worked out from the definition, with Python's `hashlib`.
    #[test]
    fn the_primes_depend_on_the_system_and_on_nothing_else() {
        assert_eq!(first(&mut Primes::for_system(&line(-2), 0)), [1_738_180_751, 1_730_169_853]);
        assert_ne!(first(&mut Primes::for_system(&line(2), 0)), first(&mut Primes::for_system(&line(-2), 0)));
    }

    #[test]
    fn a_prime_that_divides_a_coefficient_or_has_been_given_is_skipped() {
        let (system, planted) = (line(14), [7, 5, 5, 3].map(|p| SmallPrime::new(p).unwrap()));
        assert_eq!(first(&mut Primes::for_system(&system, 0).starting_with(&planted)), [5, 3]);
    }

    #[test]
    fn the_more_primes_an_input_can_plant_the_more_have_to_agree() {
        for planted in [1u32, 100, 12_000, 1_000_000] {
            let mut system = line(1);
            let product = Rationals.integer(&(BigInt::from(1) << (31 * planted)));
            system.list[0] = Polynomial::from_terms(&system.ring, vec![(product, system.ring.monoid.one().to_owned())]);
            let chance = f64::from(planted) / 25_000_000.0;
            assert!(chance.powi(enough_to_agree(&system) as i32) < 0.5f64.powi(80), "{planted}");
        }
        assert_eq!(enough_to_agree(&line(3)), 4);
    }
}
