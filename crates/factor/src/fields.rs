//! The algorithms are compiled for three types of field. The others are converted to those.

use std::borrow::Cow;

use dashu_int::UBig;
use num_bigint::BigUint;
use sigbasis_arith::{BigPrime, Field, LongField, Montgomery, Rationals, SmallPrime, WidePrime, WordField, WordPrime};
use sigbasis_poly::Polynomial;

use crate::finite::Finite;
use crate::integers::Integers;
use crate::operations::{Compiled, Operations};

/// A field over which polynomials can be factored.
pub trait Factorable: Field {
    /// The same field, in a type that the algorithms are compiled for.
    type Working: Field;

    /// That field, and the algorithms over it.
    fn working(&self) -> (Self::Working, Box<dyn Operations<Self::Working>>);
    /// `f` over the working field.
    fn import<'f>(&self, f: &'f Polynomial<Self>) -> Cow<'f, Polynomial<Self::Working>>;
    /// Undoes [`Self::import`].
    fn export(&self, f: Polynomial<Self::Working>) -> Polynomial<Self>;
    /// The same for a constant.
    fn export_element(&self, c: <Self::Working as Field>::Element) -> Self::Element;
}

macro_rules! working_field {
    ($field:ty, $domain:expr) => {
        impl Factorable for $field {
            type Working = Self;

            #[inline(never)]
            fn working(&self) -> (Self, Box<dyn Operations<Self>>) {
                (self.clone(), Box::new(Compiled($domain(self.clone()))))
            }

            fn import<'f>(&self, f: &'f Polynomial<Self>) -> Cow<'f, Polynomial<Self>> {
                Cow::Borrowed(f)
            }

            fn export(&self, f: Polynomial<Self>) -> Polynomial<Self> {
                f
            }

            fn export_element(&self, c: Self::Element) -> Self::Element {
                c
            }
        }
    };
}

working_field!(Rationals, |_| Integers::default());
working_field!(WordField, Finite::new);
working_field!(LongField, Finite::new);

/// Given the working field, and the maps of elements to it and from it.
macro_rules! converted_field {
    ($field:ty => $working:ty, $new:expr, $import:expr, $export:expr) => {
        impl Factorable for $field {
            type Working = $working;

            fn working(&self) -> ($working, Box<dyn Operations<$working>>) {
                let new: fn(&Self) -> $working = $new;
                new(self).working()
            }

            fn import<'f>(&self, f: &'f Polynomial<Self>) -> Cow<'f, Polynomial<$working>> {
                let import: fn(&Self, &Self::Element) -> _ = $import;
                Cow::Owned(Polynomial::from_sorted(
                    f.monomials().clone(),
                    f.coefficients().iter().map(|c| import(self, c)).collect(),
                ))
            }

            fn export(&self, f: Polynomial<$working>) -> Polynomial<Self> {
                Polynomial::from_sorted(
                    f.monomials().clone(),
                    f.coefficients().iter().map(|c| self.export_element(c.clone())).collect(),
                )
            }

            fn export_element(&self, c: <$working as Field>::Element) -> Self::Element {
                let export: fn(&Self, _) -> _ = $export;
                export(self, c)
            }
        }
    };
}

converted_field!(SmallPrime => WordField, |k| WordField::new(k.prime().into()), |_, &c| u64::from(c), |_, c| c as u32);
converted_field!(WordPrime => WordField,
    |k| WordField::new(residue(k, &k.neg(&k.one()))[0] + 1),
    |k, c| residue(k, c)[0],
    |k, c| k.reduce_products([0], [0], c));
converted_field!(WidePrime => LongField,
    |k| LongField::new(long(&k.characteristic())),
    |k, c| UBig::from_le_bytes(residue(k, c).map(u64::to_le_bytes).as_flattened()),
    |k, c| k.integer(&public(&c).into()));
converted_field!(BigPrime => LongField, |k| LongField::new(long(&k.characteristic())), |_, c| long(c), |_, c| public(&c));

/// The words of the residue in `0..p`.
fn residue<const N: usize>(field: &Montgomery<N>, a: &[u64; N]) -> [u64; N] {
    field.mul(a, &std::array::from_fn(|i| u64::from(i == 0)))
}

fn long(n: &BigUint) -> UBig {
    UBig::from_le_bytes(&n.to_bytes_le())
}

fn public(n: &UBig) -> BigUint {
    BigUint::from_bytes_le(&n.to_le_bytes())
}
