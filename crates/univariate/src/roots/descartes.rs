//! Isolation of the positive roots by Descartes' rule of signs.
//!
//! With `x = 2^scale y / (1 - y)` they lie in `0 < y < 1`. An interval holds as many roots as its Bernstein coefficients
//! change sign, or fewer by an even number. So it is halved until that count is 0 or 1. Only the leading bits of the
//! coefficients are kept (Eigenwillig and others 2005), and more are taken once the sign at a midpoint is in doubt.

use dashu_int::{IBig, Sign, UBig};
use sigbasis_arith::Meter;

use super::bernstein::Bernstein;
use crate::integers::bits;

/// The interval of `y` from `index / 2^depth` to `(index + 1) / 2^depth`.
#[derive(Clone, Debug, Default)]
pub(super) struct Cell {
    pub(super) index: UBig,
    pub(super) depth: usize,
}

impl Cell {
    fn halves(&self) -> [Self; 2] {
        [0u8, 1].map(|bit| Self { index: (&self.index << 1) + bit, depth: self.depth + 1 })
    }

    /// Whether the left end, or the right one, lies no further right than where `other` starts.
    fn ends_before(&self, other: &Self) -> [bool; 2] {
        [0u8, 1].map(|end| (&self.index + end) << other.depth <= &other.index << self.depth)
    }
}

/// About the logarithm of the geometric mean of the roots.
pub(super) fn scale(a: &[IBig]) -> i64 {
    (bits(&a[0]) - bits(&a[a.len() - 1])) / (a.len() as i64 - 1).max(1)
}

/// An ascending cell for each positive root of a squarefree polynomial with no rational root.
///
/// `precision` is a guess at the bits that this takes, and grows if it was too low. `on_root` hears of each root.
pub(super) fn positive_roots<M: Meter>(
    a: &[IBig],
    precision: &mut usize,
    on_root: &mut dyn FnMut(),
    meter: &mut M,
) -> Result<Vec<Cell>, M::Stop> {
    let signs: Vec<Sign> = a.iter().filter(|c| !c.is_zero()).map(IBig::sign).collect();
    let variations = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
    if variations < 2 {
        (0..variations).for_each(|_| on_root());
        return Ok(vec![Cell::default(); variations]);
    }
    // All roots to the left of `resume` have been found.
    let (mut found, mut resume) = (Vec::new(), Cell::default());
    let mut waiting = vec![(Cell::default(), Bernstein::new(a, scale(a), *precision, meter)?, None)];
    while let Some((cell, coefficients, variations)) = waiting.pop() {
        if variations == Some(1) && resume.ends_before(&cell)[0] {
            found.push(cell);
            on_root();
            continue;
        }
        let halves = coefficients.halves(*precision, meter)?;
        if halves[1].is_positive(0).is_none() {
            *precision *= 2;
            resume = if resume.ends_before(&cell)[0] { cell } else { resume };
            waiting = vec![(Cell::default(), Bernstein::new(a, scale(a), *precision, meter)?, None)];
            continue;
        }
        for (cell, coefficients) in cell.halves().into_iter().zip(halves).rev() {
            let variations = coefficients.variations();
            if variations != Some(0) && !cell.ends_before(&resume)[1] {
                waiting.push((cell, coefficients, variations));
            }
        }
    }
    Ok(found)
}
