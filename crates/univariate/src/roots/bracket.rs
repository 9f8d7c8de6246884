//! An interval around one irrational real root, narrowed by Abbott's quadratic interval refinement (2006).

use dashu_int::ops::Abs;
use dashu_int::{IBig, Sign};
use sigbasis_arith::Meter;

use super::ball::Ball;
use super::descartes::Cell;
use crate::integers::{IntegerPolynomial, bits, shifted};

/// A point, and the polynomial's value there, whose sign is certain.
#[derive(Clone, Debug)]
struct End {
    point: Ball,
    value: Ball,
}

/// Two points of one sign, between which the polynomial has one root.
#[derive(Clone, Debug)]
pub struct Bracket {
    /// The one nearer to zero comes first.
    ends: [End; 2],
    /// The next step tries to gain so many bits.
    gain: i64,
    /// The bits that cancelled in the last value.
    loss: i64,
}

impl Bracket {
    /// For a cell of the positive roots of `f(sign x)`. `loss` is a guess at what cancels in a value.
    pub(super) fn new<M: Meter>(
        f: &IntegerPolynomial,
        (cell, scale, sign): (&Cell, i64, Sign),
        loss: &mut i64,
        meter: &mut M,
    ) -> Result<Self, M::Stop> {
        let mut at = |size: IBig, exponent: i64| end(f, Ball::real(size * sign, exponent), 8, loss, meter);
        // The cell's own ends are not dyadic in x, so points just inside are taken. Cauchy's bound stands in for infinity.
        let (whole, bound) = (IBig::ONE << cell.depth, f.bits() + 1);
        let [first, last] = [0u8, 1].map(|end| IBig::from(&cell.index + end));
        let mut places = cell.depth + 6;
        let mut ends = loop {
            let (inside, exponent) = (|y: &IBig| (y << places) / (&whole - y), scale - places as i64);
            let near = if first.is_zero() { at(IBig::ONE, -bound)? } else { at(inside(&first) + 1u8, exponent)? };
            let far = if last == whole { at(IBig::ONE, bound)? } else { at(inside(&last), exponent)? };
            if near.value.re.sign() != far.value.re.sign() && near.point.minus(&far.point).re.sign() != sign {
                break [near, far];
            }
            places += places - cell.depth;
        };
        while ends[1].point.size() - ends[0].point.size() >= 3 {
            let middle = at(IBig::ONE, (ends[0].point.size() + ends[1].point.size() - 1).div_euclid(2))?;
            let side = side(&ends, &middle);
            ends[side] = middle;
        }
        Ok(Self { ends, gain: 2, loss: *loss })
    }

    /// A ball that holds the root, with that [`Ball::accuracy`].
    pub(super) fn narrowed<M: Meter>(
        &mut self,
        f: &IntegerPolynomial,
        accuracy: i64,
        meter: &mut M,
    ) -> Result<Ball, M::Stop> {
        loop {
            let width = self.ends[0].point.minus(&self.ends[1].point);
            let ball = Ball { error: width.size(), ..self.ends[0].point.clone() };
            if ball.accuracy() >= accuracy {
                return Ok(ball);
            }
            let missing = accuracy - ball.accuracy();
            let gain = self.gain.min(missing);
            let has_gained = self.step(f, &width, gain, (2 * gain).min(missing - gain), meter)?;
            self.gain = if has_gained { self.gain.max(2 * gain) } else { (gain / 2).max(1) };
        }
    }

    /// About the bits that cancel in the derivative at the root.
    pub(super) fn loss(&self) -> i64 {
        let width = self.ends[0].point.minus(&self.ends[1].point);
        (self.loss - (self.ends[0].point.size() - width.size())).max(0)
    }

    /// Cuts the interval into `2^gain` parts, and tells whether the root is in one beside the secant's zero. The new values
    /// serve a step that is to gain `next` bits.
    fn step<M: Meter>(
        &mut self,
        f: &IntegerPolynomial,
        width: &Ball,
        gain: i64,
        next: i64,
        meter: &mut M,
    ) -> Result<bool, M::Stop> {
        for old in self.ends.iter_mut().filter(|end| end.value.accuracy() < gain + 3) {
            *old = end(f, old.point.clone(), gain + 3, &mut self.loss, meter)?;
        }
        let [near, far] = [0, 1].map(|i| &self.ends[i].value);
        let unit = near.size().max(far.size()) - gain - 8;
        let [near, far] = [near, far].map(|value| shifted(&value.re, value.exponent - unit).abs());
        let parts = IBig::ONE << gain as usize;
        let index = ((((&near << (gain as usize + 1)) / (near + far)) + 1u8) >> 1).clamp(IBig::ONE, &parts - 1u8);

        let mut loss = self.loss + gain;
        let mut at = |index: &IBig| match index {
            _ if index.is_zero() => Ok(self.ends[0].clone()),
            _ if bits(index) > gain => Ok(self.ends[1].clone()),
            _ => {
                let point = self.ends[0].point.minus(&Ball::real(&width.re * index, width.exponent - gain));
                end(f, point, next + 3, &mut loss, meter)
            }
        };
        let guess = at(&index)?;
        let is_beyond = side(&self.ends, &guess) == 0;
        let neighbour = at(&(index + if is_beyond { 1 } else { -1 }))?;
        self.loss = loss;
        let has_gained = guess.value.re.sign() != neighbour.value.re.sign();
        if has_gained {
            self.ends = if is_beyond { [guess, neighbour] } else { [neighbour, guess] };
        }
        Ok(has_gained)
    }
}

/// The one of `ends` that lies on the same side of the root.
fn side(ends: &[End; 2], other: &End) -> usize {
    usize::from(other.value.re.sign() != ends[0].value.re.sign())
}

fn end<M: Meter>(
    f: &IntegerPolynomial,
    point: Ball,
    accuracy: i64,
    loss: &mut i64,
    meter: &mut M,
) -> Result<End, M::Stop> {
    Ok(End { value: f.accurate_value(&point, accuracy, loss, u32::MAX, meter)?, point })
}
