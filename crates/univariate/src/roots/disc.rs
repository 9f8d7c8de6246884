//! A disc around one complex root, narrowed by Newton's iteration.

use sigbasis_arith::Meter;

use super::ball::Ball;
use crate::integers::IntegerPolynomial;

/// A ball that holds a root which is not real.
#[derive(Clone, Debug)]
pub struct Disc {
    ball: Ball,
    /// A ball around that one, in which there is no other root.
    room: Ball,
    /// The bits that cancel in the derivative at the root.
    loss: i64,
}

impl Disc {
    /// No other root is within `2^room` of the centre, which is so much more than the radius that Newton's iteration
    /// converges quadratically from there.
    pub(super) fn new(ball: Ball, room: i64) -> Self {
        Self { room: Ball { error: room, ..ball.clone() }, ball, loss: 0 }
    }

    pub(super) fn loss(&self) -> i64 {
        self.loss
    }

    /// A ball that holds the root, with that [`Ball::accuracy`].
    pub(super) fn narrowed<M: Meter>(
        &mut self,
        f: &IntegerPolynomial,
        accuracy: i64,
        meter: &mut M,
    ) -> Result<Ball, M::Stop> {
        let (derivative, log_degree) = (f.derivative(), i64::from(f.degree().next_power_of_two().ilog2()));
        let (mut guess, mut goal) = (self.ball.truncated(i64::MIN), self.ball.accuracy().max(16));
        while self.ball.accuracy() < accuracy {
            goal = (2 * goal).min(accuracy + log_degree + 16);
            let slope = derivative.accurate_value(&guess, goal / 2 + 16, &mut self.loss, u32::MAX, meter)?;
            let value = f.value(&guess, goal + self.loss + log_degree + 16, meter)?;
            let step = value.over(&slope).expect("the slope is accurate");
            // Since f' / f is the sum of 1 / (x - root), some root is within the degree times the step.
            let ball = Ball { error: step.bound() + log_degree, ..guess.clone() };
            if ball.error < self.ball.error && guess.minus(&self.room).bound().max(ball.error) < self.room.error {
                self.ball = ball;
            }
            guess = guess.minus(&step).truncated(guess.size() - goal);
        }
        Ok(self.ball.clone())
    }
}
