//! From the factors of an image in one variable to those in all.
//!
//! The first image of each variable is at the same point, and there the factors are recombined. At a general point, a set
//! of them that is a factor along every axis is a factor of the whole. Factors are merged only on proof, so if those that
//! are left lift to divisors, these are irreducible.

use fastrand::Rng;
use sigbasis_arith::GaloisField;
use sigbasis_poly::Observer;
use sigbasis_univariate::Coefficients;

use super::grid::Matrix;
use super::hensel::{Hensel, shifted};
use super::images::Images;
use super::interpolation::Interpolation;
use super::recombination::Recombination;
use crate::domain::Attempt;
use crate::support::{Outcome, Terms};

/// The factors whose images in `main` are products of the given `factors`, each scaled to be that product. They are
/// guesses, until they have been seen to divide. The given ones are `doubted` if they are likely to be too many.
pub(crate) fn lift_factors<F: GaloisField>(
    images: &Images<'_, F>,
    main: usize,
    mut factors: Vec<Coefficients<F>>,
    mut doubted: bool,
    rng: &mut Rng,
    observer: &mut Observer<'_>,
) -> Outcome<Attempt<Terms<F::Element>>> {
    let ring = images.ring;
    if factors.len() == 1 {
        return Ok(Attempt::Irreducible);
    }
    let hensel = Hensel::new(ring, images.support.degree(0, main) as usize, rng, observer)?;
    let mut interpolation = Interpolation::new(images, main, &factors, rng);
    while interpolation.next_variable().is_some() {
        let mut solver = Solver { hensel: &hensel, doubted, height: None, classes: None };
        if interpolation.advance(&mut |f, known, observer| solver.solve(f[0], known, rng, observer), observer)? {
            doubted = false;
            continue;
        }
        let Some(classes) = solver.classes else { return Ok(Attempt::Unlucky) };
        for (i, &class) in classes.iter().enumerate().filter(|&(i, &class)| class != i) {
            let factor = std::mem::take(&mut factors[i]);
            factors[class] = ring.product(&factors[class], &factor, observer)?;
        }
        factors.retain(|factor| !factor.is_empty());
        if factors.len() == 1 {
            return Ok(Attempt::Irreducible);
        }
        (interpolation, doubted) = (Interpolation::new(images, main, &factors, rng), false);
    }
    Ok(Attempt::Factors(interpolation.finish()))
}

/// Lifts the images of one variable.
struct Solver<'a, F: GaloisField> {
    hensel: &'a Hensel<'a, F>,
    doubted: bool,
    /// How far to lift, as the first image has shown.
    height: Option<usize>,
    /// What the first image has shown instead.
    classes: Option<Vec<usize>>,
}

impl<F: GaloisField> Solver<'_, F> {
    fn solve(
        &mut self,
        f: &Matrix<F>,
        known: &[&[F::Element]],
        rng: &mut Rng,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Vec<Matrix<F>>>> {
        let (hensel, ring, field) = (self.hensel, self.hensel.ring, &self.hensel.ring.field);
        if known.iter().any(|factor| field.is_zero(&factor[factor.len() - 1])) {
            return Ok(None);
        }
        let factors: Vec<_> = known.iter().map(|factor| ring.monic(factor.to_vec())).collect();
        let leading = Matrix { width: 1, entries: ring.trimmed(f.column(f.width - 1)) };
        let leading = shifted(ring, &leading, &field.one(), leading.height(), observer)?.entries;
        if leading.first().is_none_or(|c| field.is_zero(c)) {
            return Ok(None);
        }
        let mut lifted = Vec::new();
        if let Some(height) = self.height {
            let f = shifted(ring, f, &field.one(), height, observer)?;
            let Some(series) = hensel.lift(&f, &factors, observer)? else { return Ok(None) };
            lifted = series.iter().map(|g| hensel.primitive(g, &leading, rng, observer)).collect::<Outcome<_>>()?;
        } else {
            match hensel.recombine(f, &factors, self.doubted, rng, observer)? {
                Recombination::Lifted(factors) => lifted = factors,
                Recombination::Merged(classes) => self.classes = Some(classes),
                Recombination::Unlucky => {}
            }
            let height = |g: &Matrix<F>| g.height() + leading.len() - ring.significant(&g.column(g.width - 1)).len();
            self.height = lifted.iter().map(height).max();
        }
        let (minus_one, is_found) = (field.neg(&field.one()), !lifted.is_empty());
        let factors = lifted.iter().map(|g| shifted(ring, g, &minus_one, g.height(), observer));
        Ok(Some(factors.collect::<Outcome<_>>()?).filter(|_| is_found))
    }
}
