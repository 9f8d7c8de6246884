//! From rational polynomials to their images, and back.

use sigbasis_arith::{Field, Meter, Rational, Rationals, SmallPrime};
use sigbasis_poly::{Interrupt, Observer, Polynomial, Polynomials, Ring};

/// Lists of residues, such as the coefficients of each polynomial of a basis. Within a list, and from one list to the
/// next, the numbers should share most of their denominators.
pub type Image = Vec<Vec<u32>>;

/// The bits of all the numerators and denominators.
pub(crate) fn bits(f: &[Rational]) -> u64 {
    f.iter().flat_map(Rational::bits).sum()
}

/// What it costs to take the coefficients modulo a prime.
pub(crate) fn residue_work(f: &[Rational]) -> u64 {
    bits(f) / 25 + 15 * f.len() as u64
}

/// The coefficients `f`, modulo a prime that divides no numerator and no denominator.
pub fn residues(field: SmallPrime, f: &[Rational], observer: &mut Observer<'_>) -> Result<Vec<u32>, Interrupt> {
    observer.spend(100 + residue_work(f))?;
    // One inversion serves all the denominators: each numerator takes on those before it, and then sheds them with its own.
    let (mut product, mut denominators) = (1, Vec::with_capacity(f.len()));
    let mut residues = Vec::with_capacity(f.len());
    for [numerator, denominator] in f.iter().map(|c| c.residues(&field)) {
        residues.push(field.mul(&numerator, &product));
        denominators.push(denominator);
        product = field.mul(&product, &denominator);
    }
    let mut inverse = field.inverse(&product);
    for (residue, denominator) in residues.iter_mut().zip(denominators).rev() {
        (*residue, inverse) = (field.mul(residue, &inverse), field.mul(&inverse, &denominator));
    }
    Ok(residues)
}

/// The system modulo such a prime.
pub fn modulo(
    field: SmallPrime,
    system: &Polynomials<Rationals>,
    observer: &mut Observer<'_>,
) -> Result<Polynomials<SmallPrime>, Interrupt> {
    let residues = system.list.iter().map(|f| residues(field, f.coefficients(), observer)).collect::<Result<_, _>>()?;
    Ok(with_coefficients(system, field, residues))
}

/// The coefficients of each polynomial.
pub fn coefficients(polynomials: &Polynomials<SmallPrime>) -> Image {
    polynomials.list.iter().map(|g| g.coefficients().to_vec()).collect()
}

/// The coefficients of `polynomials`, if they have the monomials of `like`.
pub fn image_like(like: &Polynomials<SmallPrime>, polynomials: Polynomials<SmallPrime>) -> Option<Image> {
    let polynomials = polynomials.into_repacked(like.ring.monoid.clone()).ok()?;
    let agrees = polynomials.list.iter().map(Polynomial::monomials).eq(like.list.iter().map(Polynomial::monomials));
    agrees.then(|| coefficients(&polynomials))
}

/// Polynomials with the monomials of `like`, and these nonzero coefficients.
pub fn with_coefficients<F: Field>(
    like: &Polynomials<impl Field>,
    field: F,
    coefficients: Vec<Vec<F::Element>>,
) -> Polynomials<F> {
    let list = like.list.iter().zip(coefficients).map(|(g, c)| Polynomial::from_sorted(g.monomials().clone(), c));
    Polynomials { ring: Ring { field, monoid: like.ring.monoid.clone() }, list: list.collect() }
}

/// Whether `residue` is that of a fraction whose numerator times denominator is below about `p / 1000`. One residue in
/// a hundred passes by chance.
pub fn is_small_fraction(field: SmallPrime, residue: u32) -> bool {
    fractions(field, residue).any(|(quotient, _)| quotient > 1000)
}

/// The numerator and the denominator that have this residue, and whose product is about the least.
pub fn shortest_fraction(field: SmallPrime, residue: u32) -> [i64; 2] {
    fractions(field, residue).max_by_key(|&(quotient, _)| quotient).map_or([0, 1], |(_, fraction)| fraction)
}

/// The steps of Euclid's algorithm. Each has a fraction with this residue, and a quotient that is about `p` over the
/// product of its two numbers (Monagan 2004).
fn fractions(field: SmallPrime, residue: u32) -> impl Iterator<Item = (u32, [i64; 2])> {
    let (mut remainders, mut cofactors) = ([field.prime(), residue], [0, 1]);
    std::iter::from_fn(move || {
        let ([a, b], [s, t]) = (remainders, cofactors);
        let quotient = a.checked_div(b)?;
        (remainders, cofactors) = ([b, a % b], [t, s - i64::from(quotient) * t]);
        Some((quotient, [b.into(), t]))
    })
}
