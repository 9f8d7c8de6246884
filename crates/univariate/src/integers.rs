//! Polynomials with integer coefficients.

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use num_bigint::BigInt;
use num_rational::BigRational;
use sigbasis_arith::{Field, Meter, Rational, SmallPrime};

use crate::tuning::{PACKED_BITS, integer_product_work};

pub(crate) fn from_public(n: &BigInt) -> IBig {
    IBig::from_le_bytes(&n.to_signed_bytes_le())
}

pub(crate) fn to_public(n: &IBig) -> BigInt {
    BigInt::from_signed_bytes_le(&n.to_le_bytes())
}

/// `numerator / denominator`, in lowest terms.
pub(crate) fn fraction(numerator: &IBig, denominator: &IBig) -> BigRational {
    let common = IBig::from_parts(denominator.sign(), numerator.gcd(denominator));
    BigRational::new_raw(to_public(&(numerator / &common)), to_public(&(denominator / &common)))
}

/// The length of `|n|`.
pub(crate) fn bits(n: &IBig) -> i64 {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| words.len() as i64 * i64::from(dashu_int::Word::BITS) - i64::from(top.leading_zeros()))
}

/// `n * 2^places`, rounded down.
pub(crate) fn shifted(n: &IBig, places: i64) -> IBig {
    if places >= 0 { n << places as usize } else { n >> places.unsigned_abs() as usize }
}

/// A polynomial over the integers. Its coefficients ascend, and do not end in zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct IntegerPolynomial(pub(crate) Vec<IBig>);

impl IntegerPolynomial {
    /// The polynomial with these coefficients, the lowest first.
    pub fn new(coefficients: &[BigInt]) -> Self {
        Self::trimmed(coefficients.iter().map(from_public).collect())
    }

    /// The coefficients, the lowest first.
    pub fn coefficients(&self) -> &[IBig] {
        &self.0
    }

    /// [`Self::coefficients`], in the type of the interface.
    pub fn to_big(&self) -> Vec<BigInt> {
        self.0.iter().map(to_public).collect()
    }

    /// The polynomial with these coefficients, which may end in zeros.
    pub fn trimmed(mut coefficients: Vec<IBig>) -> Self {
        while coefficients.pop_if(|c| c.is_zero()).is_some() {}
        Self(coefficients)
    }

    /// The least multiple of `factor * f` with integer coefficients, and what multiple it is.
    pub fn clearing_denominators<M: Meter>(
        f: &[Rational],
        factor: &BigInt,
        meter: &mut M,
    ) -> Result<(Self, BigInt), M::Stop> {
        let (factor, mut fractions) = (from_public(factor), Vec::new());
        let mut common = factor.clone();
        for c in f {
            let c = c.to_big();
            let [numerator, denominator] = [c.numer(), c.denom()].map(from_public);
            meter.spend(500 + 3 * integer_product_work(bits(&common), bits(&denominator)))?;
            let rest = &common % &denominator;
            if !rest.is_zero() {
                common *= &denominator / rest.gcd(&denominator);
            }
            fractions.push((numerator, denominator));
        }
        let mut coefficients = Vec::new();
        for (numerator, denominator) in fractions {
            meter.spend(integer_product_work(bits(&common), bits(&numerator)))?;
            coefficients.push(&common / denominator * numerator);
        }
        Ok((Self::trimmed(coefficients), to_public(&(common / factor))))
    }

    /// Whether there are no coefficients.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, or 0 for zero.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The length of the longest coefficient.
    pub fn bits(&self) -> i64 {
        self.0.iter().map(bits).max().unwrap_or(0)
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(exponent, c)| c * exponent).collect())
    }

    /// Adds `factor * x^shift * other`.
    pub fn add_multiple<M: Meter>(
        &mut self,
        factor: &BigInt,
        shift: usize,
        other: &Self,
        meter: &mut M,
    ) -> Result<(), M::Stop> {
        let (factor, mut sum) = (from_public(factor), std::mem::take(&mut self.0));
        sum.resize(sum.len().max(shift + other.0.len()), IBig::ZERO);
        add_multiple(&mut sum[shift..], &factor, &other.0, meter)?;
        *self = Self::trimmed(sum);
        Ok(())
    }

    /// `self * other`, by Kronecker's substitution of a power of two for the variable.
    pub fn product<M: Meter>(&self, other: &Self, meter: &mut M) -> Result<Self, M::Stop> {
        let slot = (self.bits() + other.bits()) as usize + self.0.len().bit_len() + 2;
        let (block, mut product) = (PACKED_BITS.div_ceil(slot), vec![IBig::ZERO; self.0.len() + other.0.len()]);
        for (i, a) in self.0.chunks(block).enumerate() {
            let packed = pack(a, slot);
            for (j, b) in other.0.chunks(block).enumerate() {
                meter.spend(2 * integer_product_work((a.len() * slot) as i64, (b.len() * slot) as i64))?;
                add_unpacked(&mut product[(i + j) * block..][..a.len() + b.len() - 1], &packed * pack(b, slot), slot);
            }
        }
        Ok(Self::trimmed(product))
    }

    /// `self / divisor`, if that has integer coefficients. The divisor is not zero.
    pub fn exact_quotient<M: Meter>(&self, divisor: &Self, meter: &mut M) -> Result<Option<Self>, M::Stop> {
        let (leading, lower) = divisor.0.split_last().expect("the divisor is not zero");
        let (mut rest, mut quotient) = (self.0.clone(), Vec::new());
        // Mignotte's bound on the coefficients of a factor ends a failing division before its numbers explode.
        let longest = self.bits() + 2 * self.0.len() as i64;
        while rest.len() > lower.len() {
            let (factor, remainder) = rest.pop().expect("it is longer").div_rem(leading);
            if !remainder.is_zero() || bits(&factor) > longest {
                return Ok(None);
            }
            let start = rest.len() - lower.len();
            add_multiple(&mut rest[start..], &-&factor, lower, meter)?;
            quotient.push(factor);
        }
        quotient.reverse();
        Ok(rest.iter().all(IBig::is_zero).then_some(Self(quotient)))
    }

    /// The value at `numerator / denominator`, times the denominator to the `degree`, which is at least ours.
    pub(crate) fn homogeneous_value<M: Meter>(
        &self,
        [numerator, denominator]: [&IBig; 2],
        degree: usize,
        meter: &mut M,
    ) -> Result<IBig, M::Stop> {
        let (mut value, mut power) = (IBig::ZERO, denominator.pow(degree - self.degree()));
        for c in self.0.iter().rev() {
            meter.spend(integer_product_work(bits(&value), bits(numerator) + bits(&power)))?;
            value = value * numerator + c * &power;
            power *= denominator;
        }
        Ok(value)
    }

    /// The monic multiple modulo a prime, unless that divides the leading coefficient.
    pub fn monic_modulo(&self, field: SmallPrime) -> Option<Vec<u32>> {
        let residues: Vec<_> = self.0.iter().map(|c| residue(c, field)).collect();
        let inverse = field.inverse(residues.last().filter(|&&c| c != 0)?);
        Some(residues.iter().map(|c| field.mul(c, &inverse)).collect())
    }
}

pub(crate) fn residue(n: &IBig, field: SmallPrime) -> u32 {
    let magnitude = n.unsigned_abs() % field.prime();
    if n.sign() == Sign::Negative { field.neg(&magnitude) } else { magnitude }
}

fn add_multiple<M: Meter>(sums: &mut [IBig], factor: &IBig, terms: &[IBig], meter: &mut M) -> Result<(), M::Stop> {
    for (sum, c) in sums.iter_mut().zip(terms).filter(|(_, c)| !c.is_zero()) {
        meter.spend(integer_product_work(bits(factor), bits(c)))?;
        *sum += factor * c;
    }
    Ok(())
}

/// The value at `2^slot`.
fn pack(coefficients: &[IBig], slot: usize) -> IBig {
    if let [only] = coefficients {
        return only.clone();
    }
    let (low, high) = coefficients.split_at(coefficients.len() / 2);
    (pack(high, slot) << (low.len() * slot)) + pack(low, slot)
}

/// Undoes [`pack`], for coefficients below `2^(slot - 2)` in size.
fn add_unpacked(sums: &mut [IBig], packed: IBig, slot: usize) {
    if let [only] = sums {
        return *only += packed;
    }
    let (low, high) = sums.split_at_mut(sums.len() / 2);
    let places = low.len() * slot;
    let upper = (&packed + (UBig::ONE << (places - 1))) >> places;
    add_unpacked(low, packed - (&upper << places), slot);
    add_unpacked(high, upper, slot);
}
