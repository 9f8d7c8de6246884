//! A root of a quadratic polynomial, written out.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// Square factors are looked for below this, and in what is left.
const DIVISORS: u32 = 10_000;

/// `n` as a square times a rest, and the root of that square.
fn without_squares(n: BigInt) -> (BigInt, BigInt) {
    let (mut root, mut small, mut large) = (BigInt::one(), BigInt::one(), n);
    for divisor in 2..DIVISORS {
        let mut is_odd = false;
        while (&large % divisor).is_zero() {
            (large, is_odd) = (large / divisor, !is_odd);
            root *= if is_odd { 1 } else { divisor };
        }
        small *= if is_odd { divisor } else { 1 };
        if large.is_one() {
            break;
        }
    }
    match large.sqrt() {
        last if last.pow(2) == large => (root * last, small),
        _ => (root, small * large),
    }
}

/// The root of `c + b x + a x^2` with the larger real or imaginary part, or the other, as in `(1+sqrt(5))/2`.
pub(crate) fn written([c, b, a]: [&BigInt; 3], is_larger: bool) -> String {
    let discriminant = b * b - a * c * 4u8;
    let (root, radicand) = without_squares(discriminant.abs());
    let [middle, factor] = [-b, root].map(|numerator| BigRational::new(numerator, a * 2u8));
    let denominator = BigRational::new(middle.denom().clone(), factor.denom().clone()).numer() * factor.denom();
    let [middle, factor] = [middle, factor].map(|part| (part * &denominator).to_integer());
    let factors = [
        (!factor.is_one()).then(|| factor.to_string()),
        (!radicand.is_one()).then(|| format!("sqrt({radicand})")),
        discriminant.is_negative().then(|| "i".to_owned()),
    ];
    let term = Vec::from_iter(factors.into_iter().flatten()).join("*");
    let sign = if is_larger { "+" } else { "-" };
    match (middle.is_zero(), denominator.is_one()) {
        (true, true) => format!("{}{term}", sign.trim_start_matches('+')),
        (true, false) => format!("{}{term}/{denominator}", sign.trim_start_matches('+')),
        (false, true) => format!("{middle}{sign}{term}"),
        (false, false) => format!("({middle}{sign}{term})/{denominator}"),
    }
}
