//! The values that the univariate generators leave to each variable.

use std::collections::HashMap;

use sigbasis_arith::{FiniteField, GaloisField, Meter, WordField, Words};
use sigbasis_poly::{Interrupt, Observer, Polynomials};
use sigbasis_univariate::UnivariateRing;

/// A set of values is a word.
const MOST_VALUES: u64 = 64;
/// Up to this degree, a polynomial with no root is irreducible.
const HIGHEST_EXTENSION: usize = 3;

type Values = Vec<u64>;

/// For each variable, a list of distinct values in one finite field.
#[derive(Debug)]
pub struct Domains {
    pub(super) field: WordField,
    /// The distinct lists.
    pub(super) values: Vec<Values>,
    /// Beside `values`, the position of each one's p-th root.
    conjugates: Vec<Vec<u8>>,
    /// For each variable, its list. One that does not occur has the value 0.
    pub(super) lists: Vec<usize>,
    pub(super) occurs: Vec<bool>,
}

impl Domains {
    /// `None` unless each variable that occurs has a univariate generator of low degree, whose roots are distinct and lie
    /// in a small extension of a prime field below 2^64.
    pub fn of<F: Words>(system: &Polynomials<F>, observer: &mut Observer<'_>) -> Result<Option<Self>, Interrupt> {
        let (field, monoid) = (&system.ring.field, &system.ring.monoid);
        let (Ok(prime @ 2..), 1) = (u64::try_from(field.characteristic()), field.extension_degree()) else {
            return Ok(None);
        };
        let mut least: Vec<Option<Vec<u64>>> = vec![None; monoid.variables()];
        for f in system.list.iter().filter(|f| !f.is_zero()) {
            let Some(x) = monoid.only_variable(f.lead()) else { continue };
            let degree = monoid.exponent(f.lead(), x);
            if degree <= MOST_VALUES
                && least[x].as_ref().is_none_or(|other| other.len() as u64 > degree + 1)
                && f.monomials().iter().all(|m| monoid.powers(m).all(|(y, _)| y == x))
            {
                let mut coefficients = vec![0; degree as usize + 1];
                let monic = f.clone().monic(&system.ring);
                monic.terms().for_each(|(c, m)| coefficients[monoid.exponent(m, x) as usize] = residue(field, c));
                least[x] = Some(coefficients);
            }
        }
        let mut occurring = system.list.iter().flat_map(|f| f.monomials().iter()).flat_map(|m| monoid.powers(m));
        if !occurring.all(|(x, _)| least[x].is_some()) {
            return Ok(None);
        }
        let (occurs, mut numbers, mut polynomials) =
            (least.iter().map(Option::is_some).collect(), HashMap::new(), Vec::new());
        let mut number = |f: Option<Vec<u64>>| {
            *numbers.entry(f.unwrap_or(vec![0, 1])).or_insert_with_key(|f| {
                polynomials.push(f.clone());
                polynomials.len() - 1
            })
        };
        let lists = least.into_iter().map(&mut number).collect();
        let Some((field, values)) = split(WordField::new(prime), &polynomials, observer)? else { return Ok(None) };
        let conjugates = |values: &Vec<u64>| {
            let position = |value| values.iter().position(|&other| other == field.pth_root(value));
            values.iter().map(|value| position(value).expect("a conjugate is a root too") as u8).collect()
        };
        Ok(Some(Self { conjugates: values.iter().map(conjugates).collect(), field, values, lists, occurs }))
    }

    /// Whether no conjugate of a point comes before it.
    pub(super) fn is_first_conjugate(&self, point: &[u8]) -> bool {
        let next = |point: &Vec<u8>| {
            Some(point.iter().zip(&self.lists).map(|(&i, &list)| self.conjugates[list][usize::from(i)]).collect())
        };
        std::iter::successors(Some(point.to_vec()), next)
            .take(self.field.extension_degree())
            .all(|other| *point <= *other)
    }
}

/// The least field in which each of these monic `polynomials` has as many roots as its degree, and those.
fn split(
    prime: WordField,
    polynomials: &[Vec<u64>],
    observer: &mut Observer<'_>,
) -> Result<Option<(WordField, Vec<Values>)>, Interrupt> {
    let (base, rng) = (UnivariateRing::new(prime.clone()), &mut fastrand::Rng::with_seed(1));
    'degrees: for degree in 1..=HIGHEST_EXTENSION {
        let mut modulus = vec![0; degree];
        modulus.push(1);
        while degree > 1 && !base.roots(&modulus, observer)?.is_empty() {
            modulus[..degree].fill_with(|| rng.u64(..prime.prime()));
        }
        let Some(field) = (if degree == 1 { Some(prime.clone()) } else { prime.extension(&modulus) }) else { break };
        let (ring, mut values) = (UnivariateRing::new(field.clone()), Vec::new());
        for f in polynomials {
            observer.spend(100 * f.len() as u64)?;
            let roots = ring.roots(&f.iter().map(|&c| field.element(&[c])).collect::<Vec<_>>(), observer)?;
            if roots.len() + 1 < f.len() {
                continue 'degrees;
            }
            values.push(roots);
        }
        return Ok(Some((field, values)));
    }
    Ok(None)
}

/// An element of a prime field below 2^64.
pub(super) fn residue<F: Words>(field: &F, c: &F::Element) -> u64 {
    // The stored word is the residue times that of 1.
    let word = |a: &F::Element| field.words(a).next().unwrap_or(0);
    match word(&field.one()) {
        1 => word(c),
        unit => word(&field.mul(c, &field.inverse(&field.integer(&unit.into())))),
    }
}
