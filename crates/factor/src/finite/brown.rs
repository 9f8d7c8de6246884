//! The gcd or a cofactor, by interpolation from images in two variables, each of them dense (Brown 1971).

use fastrand::Rng;
use sigbasis_arith::GaloisField;
use sigbasis_poly::Observer;
use sigbasis_univariate::Coefficients;

use super::dense::Univariate;
use super::grid::{Grid, Matrix};
use super::images::Images;
use super::interpolation::Interpolation;
use crate::domain::Part;
use crate::support::{Outcome, Support, Terms};

/// So many grids are tried on one image.
const TRIES: usize = 4;
/// The gcd and a cofactor are both interpolated, until one is done. The one with the higher degrees goes on only while it
/// needs so many times fewer images.
const HANDICAP: usize = 4;

/// Lowers the bound of `v` by the images in it, and returns them and their gcd if one keeps its degree.
fn lower_bound<F: GaloisField>(
    images: &Images<'_, F>,
    v: usize,
    bounds: &mut [u64],
    observer: &mut Observer<'_>,
) -> Outcome<Option<[Coefficients<F>; 3]>> {
    let (a, b) = (images.univariate(0, v)?, images.univariate(1, v)?);
    if a.len() as u64 <= images.support.degree(0, v) && b.len() as u64 <= images.support.degree(1, v) {
        return Ok(None);
    }
    let gcd = images.ring.gcd(&a, &b, observer)?;
    bounds[v] = bounds[v].min(gcd.len() as u64 - 1);
    Ok(Some([a, b, gcd]))
}

pub(crate) fn lower_bounds<F: GaloisField>(
    images: &Images<'_, F>,
    bounds: &mut [u64],
    observer: &mut Observer<'_>,
) -> Outcome<()> {
    for v in images.support.each() {
        if bounds[v] > 0 {
            lower_bound(images, v, bounds, observer)?;
        }
    }
    Ok(())
}

/// The degree of a part in `v`, if the bounds are reached.
fn degree(part: Part, support: &Support, bounds: &[u64], v: usize) -> usize {
    (if let Part::Cofactor(i) = part { support.degree(i, v) - bounds[v] } else { bounds[v] }) as usize
}

/// The gcd and the cofactor of the shorter polynomial, the one with the lower degrees first.
fn parts(support: &Support, bounds: &[u64]) -> Vec<Part> {
    let cofactor = Part::Cofactor(usize::from(support.column(1, 0).len() < support.column(0, 0).len()));
    let size = |part| support.each().map(|v| (degree(part, support, bounds, v) as f64 + 1.0).log2()).sum::<f64>();
    if support.width() > 1 && size(cofactor) + 0.5 < size(Part::Gcd) {
        vec![cofactor, Part::Gcd]
    } else {
        vec![Part::Gcd, cofactor]
    }
}

/// A multiple of the `wanted` part, or of whichever is found first, unless a point was bad.
pub(crate) fn gcd_image<F: GaloisField>(
    images: &Images<'_, F>,
    bounds: &mut [u64],
    wanted: Option<Part>,
    rng: &mut Rng,
    observer: &mut Observer<'_>,
) -> Outcome<Option<(Part, Terms<F::Element>)>> {
    let Images { ring, support, .. } = images;
    let main = support.each().max_by_key(|&v| support.highest(v)).expect("there is a variable");
    let Some([a, b, gcd]) = lower_bound(images, main, bounds, observer)? else { return Ok(None) };
    if gcd.len() as u64 != bounds[main] + 1 || bounds[main] == 0 {
        return Ok(None);
    } else if support.width() == 1 {
        return Ok(Some((Part::Gcd, Terms::univariate(&gcd, &ring.field.zero(), 0, 1))));
    }
    let parts = wanted.map_or_else(|| parts(support, bounds), |part| vec![part]);
    let mut runs: Vec<Interpolation<'_, F>> = Vec::new();
    loop {
        let needed = |i: usize| runs.get(i).map_or(1, Interpolation::images_needed);
        let turn = usize::from(parts.len() > 1 && HANDICAP * (needed(1) + 1) < needed(0));
        let part = parts[turn];
        if turn == runs.len() {
            let start =
                if let Part::Cofactor(i) = part { ring.quotient([&a, &b][i], &gcd, observer)? } else { gcd.clone() };
            if start.len() != degree(part, support, bounds, main) + 1 {
                return Ok(None);
            }
            runs.push(Interpolation::new(images, main, &[start], rng));
        }
        let y = runs[turn].next_variable().expect("there are two variables");
        let mut solver = Brown {
            ring,
            part,
            gcd_lengths: [main, y].map(|v| bounds[v] as usize + 1),
            lengths: [main, y].map(|v| degree(part, support, bounds, v) + 1),
            grid: None,
        };
        if !runs[turn].advance(&mut |pair, _, observer| solver.solve([pair[0], pair[1]], rng, observer), observer)? {
            return Ok(None);
        } else if runs[turn].next_variable().is_none() {
            return Ok(runs.swap_remove(turn).finish().pop().map(|terms| (part, terms)));
        }
    }
}

/// Finds one part of images in `x` and `y`.
struct Brown<'a, F: GaloisField> {
    ring: &'a Univariate<F>,
    part: Part,
    /// One more than the gcd's degrees.
    gcd_lengths: [usize; 2],
    /// The same for the part.
    lengths: [usize; 2],
    /// Values for `y`, with their Lagrange polynomials transposed, and the powers of a value for `x`.
    grid: Option<(Grid<F>, Coefficients<F>)>,
}

impl<F: GaloisField> Brown<'_, F> {
    fn solve(
        &mut self,
        pair: [&Matrix<F>; 2],
        rng: &mut Rng,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Vec<Matrix<F>>>> {
        for _ in 0..TRIES {
            if self.grid.is_none() {
                let mut grid =
                    Grid::new(self.ring, self.lengths[1], pair[0].height().max(pair[1].height()), rng, observer)?;
                grid.lagrange = grid.lagrange.transposed();
                self.grid = Some((grid, self.ring.powers(&self.ring.unit(rng), pair[0].width.max(pair[1].width))));
            }
            if let Some(part) = self.on_grid(pair, observer)? {
                return Ok(Some(vec![part]));
            }
            self.grid = None;
        }
        Ok(None)
    }

    /// The part of images in one variable, if their gcd has the right degree.
    fn univariate(
        &self,
        pair: &[Coefficients<F>; 2],
        v: usize,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Coefficients<F>>> {
        let gcd = self.ring.gcd(&pair[0], &pair[1], observer)?;
        Ok(match self.part {
            _ if gcd.len() != self.gcd_lengths[v] => None,
            Part::Gcd => Some(gcd),
            Part::Cofactor(i) => Some(self.ring.quotient(self.ring.significant(&pair[i]), &gcd, observer)?),
        })
    }

    /// The images in `x` are scaled to agree with one image in `y`. So neither contents nor leading coefficients matter.
    fn on_grid(&self, pair: [&Matrix<F>; 2], observer: &mut Observer<'_>) -> Outcome<Option<Matrix<F>>> {
        let (ring, field, (grid, x)) = (self.ring, &self.ring.field, self.grid.as_ref().expect("it has been made"));
        let Some(across) = self.univariate(&pair.map(|f| f.times(field, x)), 1, observer)? else { return Ok(None) };
        let (mut values, mut images) =
            (Matrix::zero(ring, self.lengths[1], self.lengths[0]), pair.map(|f| ring.zeros(f.width)));
        for (powers, value) in grid.powers.rows().zip(values.rows_mut()) {
            ring.spend(pair[0].entries.len() + pair[1].entries.len(), observer)?;
            pair.iter().zip(&mut images).for_each(|(f, image)| f.combine_rows(field, image, powers));
            let Some(part) = self.univariate(&images, 0, observer)? else { return Ok(None) };
            value[..part.len()].clone_from_slice(&part);
        }
        let Some(mut scales) = ring.inverses(&values.times(field, x)) else { return Ok(None) };
        field.multiply_each(&mut scales, &grid.powers.times(field, &across));
        values.rows_mut().zip(&scales).for_each(|(value, scale)| ring.scale(value, scale));
        let mut part = values.clone();
        for (row, weights) in part.rows_mut().zip(grid.lagrange.rows()) {
            ring.spend(values.entries.len(), observer)?;
            values.combine_rows(field, row, weights);
        }
        Ok(Some(part))
    }
}
