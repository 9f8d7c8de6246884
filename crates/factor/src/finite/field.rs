//! A finite field as a [`Domain`]: it chooses where the points come from, and brings results back from an extension.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

use fastrand::Rng;
use sigbasis_arith::GaloisField;
use sigbasis_poly::{Observer, Polynomial, Ring};

use super::brown::{gcd_image, lower_bounds};
use super::dense::Univariate;
use super::division::{dense_support, quotient};
use super::extension::Extension;
use super::images::Images;
use super::lifting::lift_factors;
use crate::domain::{Attempt, Domain, Gcd, Pair, Primitive};
use crate::support::{Outcome, Support, Terms};

type MaybeExtension<F> = Option<Arc<Extension<F>>>;

pub(crate) struct Finite<F: GaloisField> {
    base: Univariate<F>,
    characteristic: Option<u64>,
    /// The number of elements, if it fits.
    order: u64,
    /// By their degrees.
    extensions: Mutex<Vec<(u32, MaybeExtension<F>)>>,
}

/// How many points an attempt should have to choose from, and how many it would take in a field that has to be made anyway.
fn points_needed(support: &Support, attempt: u32) -> [u64; 2] {
    let (degree, width) = (support.each().map(|v| support.highest(v)).max().unwrap_or(0), support.width() as u64);
    let terms = if width > 2 { support.terms() as u64 } else { 0 };
    let least = degree.saturating_mul(16).saturating_add(4 * width * terms.isqrt());
    [least, least.max((2 * width * terms).min(1 << 16))].map(|points| points.saturating_mul(1 << attempt.min(60)))
}

impl<F: GaloisField> Finite<F> {
    pub(crate) fn new(field: F) -> Self {
        let characteristic = u64::try_from(field.characteristic()).ok();
        let order = characteristic.map_or(u64::MAX, |p| p.saturating_pow(field.extension_degree() as u32));
        Self { base: Univariate::new(field), characteristic, order, extensions: Mutex::default() }
    }

    /// The extension that an attempt needs, if any. Its making is not counted as work, which may not depend on what is kept.
    fn extension(&self, support: &Support, attempt: u32, observer: &Observer<'_>) -> Outcome<MaybeExtension<F>> {
        let [least, wanted] = points_needed(support, attempt);
        // An extension takes long to make and is slower, so the first attempt takes a chance on fewer points.
        if self.order >= least / if attempt == 0 { 4 } else { 1 } || support.width() == 1 {
            return Ok(None);
        }
        let mut known = self.extensions.lock().unwrap_or_else(PoisonError::into_inner);
        for degree in (2..=((least - 1).ilog(self.order) + 1).max(wanted.ilog(self.order))).rev() {
            if known.iter().all(|(other, _)| *other != degree) {
                known.push((
                    degree,
                    Extension::new(&self.base.field, degree as usize, &mut observer.silent())?.map(Arc::new),
                ));
            }
            if let Some((_, Some(extension))) = known.iter().find(|(other, _)| *other == degree) {
                return Ok(Some(extension.clone()));
            }
        }
        Ok(None)
    }

    fn images<'a>(
        &'a self,
        extension: Option<&'a Extension<F>>,
        support: &'a Support,
        polynomials: &[&Polynomial<F>],
        rng: &mut Rng,
        observer: &mut Observer<'_>,
    ) -> Outcome<Images<'a, F>> {
        let ring = extension.map_or(&self.base, |extension| &extension.ring);
        let embedded = |f: &&Polynomial<F>| {
            extension.map_or_else(|| f.coefficients().to_vec(), |e| e.embedded(&self.base.field, f.coefficients()))
        };
        let point =
            support.each().map(|_| if support.width() == 1 { ring.field.one() } else { ring.unit(rng) }).collect();
        Images::new(ring, support, polynomials.iter().map(embedded).collect(), point, observer)
    }

    /// Euclid's algorithm needs no check.
    fn univariate_gcd(
        &self,
        pair: &mut Pair<'_, F>,
        images: &Images<'_, F>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Gcd<F>>> {
        let (a, b) = (images.univariate(0, 0)?, images.univariate(1, 0)?);
        let gcd = self.base.monic(self.base.gcd(&a, &b, observer)?);
        pair.bounds[0] = gcd.len() as u64 - 1;
        if gcd.len() == 1 {
            return Ok(None);
        }
        let (a, b) = (self.base.quotient(&a, &gcd, observer)?, self.base.quotient(&b, &gcd, observer)?);
        Ok(Some([
            pair.support.univariate(pair.ring, gcd),
            pair.support.univariate(pair.ring, a),
            pair.support.univariate(pair.ring, b),
        ]))
    }

    /// The monic multiple of `terms`, over the field that they are in.
    fn monic(&self, field: &F, ring: &Ring<F>, support: &Support, terms: Terms<F::Element>) -> Option<Polynomial<F>> {
        let ring = Ring { field: field.clone(), monoid: ring.monoid.clone() };
        Some(self.normalised(&ring, support.polynomial(&ring, terms)?))
    }

    fn restricted(&self, extension: Option<&Extension<F>>, f: Polynomial<F>) -> Option<Polynomial<F>> {
        let Some(extension) = extension else { return Some(f) };
        Some(Polynomial::from_sorted(f.monomials().clone(), extension.restricted(&self.base.field, f.coefficients())?))
    }

    /// The products of the conjugates among monic `factors` over an extension, if they are all there.
    fn norms(
        &self,
        extension: &Extension<F>,
        ring: &Ring<F>,
        mut factors: Vec<Polynomial<F>>,
    ) -> Option<Vec<Polynomial<F>>> {
        let (ring, mut norms) = (Ring { field: extension.ring.field.clone(), monoid: ring.monoid.clone() }, Vec::new());
        while let Some(first) = factors.pop() {
            let (mut norm, mut conjugate) = (first.clone(), first.coefficients().to_vec());
            loop {
                conjugate.iter_mut().for_each(|c| *c = ring.field.pow(c, self.order));
                if conjugate == first.coefficients() {
                    break;
                }
                let position =
                    factors.iter().position(|f| f.coefficients() == conjugate && f.monomials() == first.monomials())?;
                norm = norm.product(&factors.swap_remove(position), &ring).ok()?;
            }
            norms.push(self.restricted(Some(extension), norm)?);
        }
        Some(norms)
    }
}

impl<F: GaloisField> Domain for Finite<F> {
    type Field = F;

    fn small_characteristic(&self) -> Option<u64> {
        self.characteristic
    }

    fn pth_root(&self, a: &F::Element) -> F::Element {
        self.base.field.pth_root(a)
    }

    fn unit(&self, f: &Polynomial<F>) -> F::Element {
        f.coefficients()[0].clone()
    }

    fn compare(&self, a: &F::Element, b: &F::Element) -> Ordering {
        let [a, b] = [a, b].map(|c| self.base.field.words(c).collect::<Vec<_>>());
        a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    }

    fn quotient(
        &self,
        ring: &Ring<F>,
        a: &Polynomial<F>,
        b: &Polynomial<F>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Polynomial<F>>> {
        let Some(support) = &dense_support(&ring.monoid, [a.monomials(), b.monomials()]) else {
            return a.exact_quotient(b, ring, &|c| Some(c.clone()), observer);
        };
        let quotient = quotient(&self.base, support, [a.coefficients(), b.coefficients()], observer)?;
        Ok(quotient.and_then(|terms| support.polynomial(ring, terms)))
    }

    fn lower_bounds(&self, pair: &mut Pair<'_, F>, attempt: u32, observer: &mut Observer<'_>) -> Outcome<()> {
        let (extension, rng) = (self.extension(pair.support, attempt, observer)?, &mut Rng::with_seed(attempt.into()));
        let images = self.images(extension.as_deref(), pair.support, &pair.polynomials, rng, observer)?;
        lower_bounds(&images, &mut pair.bounds, observer)
    }

    fn gcd(&self, pair: &mut Pair<'_, F>, attempt: u32, observer: &mut Observer<'_>) -> Outcome<Option<Gcd<F>>> {
        let (extension, rng) = (self.extension(pair.support, attempt, observer)?, &mut Rng::with_seed(attempt.into()));
        let images = self.images(extension.as_deref(), pair.support, &pair.polynomials, rng, observer)?;
        if pair.support.width() == 1 {
            return self.univariate_gcd(pair, &images, observer);
        }
        let Some((part, terms)) = gcd_image(&images, &mut pair.bounds, None, rng, observer)? else { return Ok(None) };
        let guess = self.monic(&images.ring.field, pair.ring, pair.support, terms);
        let Some(guess) = guess.and_then(|guess| self.restricted(extension.as_deref(), guess)) else { return Ok(None) };
        self.confirmed(pair, part, guess, observer)
    }

    fn factors(
        &self,
        f: &Primitive<'_, F>,
        attempt: u32,
        observer: &mut Observer<'_>,
    ) -> Outcome<Attempt<Polynomial<F>>> {
        let Primitive { ring, support, main, .. } = *f;
        let (extension, rng) = (self.extension(support, attempt, observer)?, &mut Rng::with_seed(attempt.into()));
        let images = self.images(extension.as_deref(), support, &[f.polynomial], rng, observer)?;
        let (image, field) = (images.univariate(0, main)?, &images.ring.field);
        if image.len() as u64 <= support.degree(0, main) {
            return Ok(Attempt::Unlucky);
        } else if !images.ring.is_squarefree(&image, observer)? {
            return Ok(Attempt::Repeated);
        }
        let factors = images.ring.factors(&image, observer)?;
        if support.width() == 1 {
            // They have come from divisions.
            return Ok(Attempt::Factors(factors.into_iter().map(|g| support.univariate(ring, g)).collect()));
        }
        let all = match lift_factors(&images, main, factors, true, rng, observer)? {
            Attempt::Factors(all) => all,
            Attempt::Irreducible => return Ok(Attempt::Irreducible),
            _ => return Ok(Attempt::Unlucky),
        };
        let monic = all.into_iter().map(|terms| self.monic(field, ring, support, terms)).collect::<Option<Vec<_>>>();
        let guesses = if let Some(extension) = &extension {
            monic.and_then(|all| self.norms(extension, ring, all))
        } else {
            monic
        };
        let Some(mut guesses) = guesses else { return Ok(Attempt::Unlucky) };
        let longest =
            guesses.swap_remove((0..guesses.len()).max_by_key(|&i| guesses[i].len()).expect("there are factors"));
        let factors = self.with_cofactor(f, guesses, observer)?;
        Ok(factors.filter(|factors| factors.last() == Some(&longest)).map_or(Attempt::Unlucky, Attempt::Factors))
    }
}
