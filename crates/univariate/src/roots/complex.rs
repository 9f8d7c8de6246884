//! Isolation of all complex roots, after Bini and Robol (2014).
//!
//! For distinct nodes `b_i`, as many as its degree, a monic `f` is `prod (x - b_j) (1 + sum W_j / (x - b_j))`, with
//! Weierstrass's corrections `W_i = f(b_i) / prod_{j != i} (b_i - b_j)`. Only the values `f(b_i)` need long numbers.
//! Aberth's iteration then runs on that secular form in floating point, and gives the next nodes.
//!
//! Nothing is trusted of that iteration. The discs of radius `degree |W_i|` around the nodes hold all roots, and one that
//! meets no other holds exactly one (Smith 1970). `W_i` is a product of factors that are each right to 2^-40, so twice
//! its computed modulus bounds it.

use std::f64::consts::TAU;

use sigbasis_arith::Meter;

use super::ball::Ball;
use super::disc::Disc;
use super::float::Float;
use crate::integers::{IntegerPolynomial, bits};

/// A difference of two nodes is taken exactly if more than so many bits cancel in floating point.
const CANCELLATION: i64 = 7;
/// The bits of a term of the secular form that are trusted.
const TRUSTED: i64 = 40;
/// Aberth's iteration has so many sweeps between two sets of nodes at the most.
const SWEEPS: usize = 30;

struct Node {
    point: Ball,
    rounded: Float,
    /// `f` there, unless the node has moved since.
    value: Option<Ball>,
    loss: i64,
    correction: Float,
    /// The disc's radius is below `2^radius`, and other nodes are further than `2^gap` away.
    radius: i64,
    gap: i64,
}

impl Node {
    fn at(point: Ball, loss: i64) -> Self {
        Self { rounded: point.to_float(), point, value: None, loss, correction: Float::ZERO, radius: 0, gap: 0 }
    }

    #[inline]
    fn minus(&self, other: &Self) -> Float {
        let difference = self.rounded - other.rounded;
        let is_accurate = difference.size() + CANCELLATION >= self.rounded.size();
        if is_accurate { difference } else { self.point.minus(&other.point).to_float() }
    }

    /// Whether the disc is so small beside the gap that Newton's iteration converges fast from the node.
    fn is_isolated(&self, log_degree: i64) -> bool {
        self.radius + log_degree + 8 <= self.gap
    }
}

/// A disc for each root in the upper half-plane, of a squarefree `f` with no rational root.
///
/// `on_roots` hears how many roots of all are isolated.
pub(super) fn upper_roots<M: Meter>(
    f: &IntegerPolynomial,
    on_roots: &mut dyn FnMut(usize),
    meter: &mut M,
) -> Result<Vec<Disc>, M::Stop> {
    let log_degree = i64::from(f.degree().next_power_of_two().ilog2());
    let mut nodes: Vec<_> = starting_points(f).into_iter().map(|z| Node::at(Ball::near(z), 0)).collect();
    loop {
        for i in 0..nodes.len() {
            weigh(f, &mut nodes, i, log_degree, meter)?;
        }
        let moving: Vec<_> = (0..nodes.len()).filter(|&i| !nodes[i].is_isolated(log_degree)).collect();
        on_roots(nodes.len() - moving.len());
        if moving.is_empty() {
            break;
        }
        for (node, offset) in offsets(&nodes, moving, meter)?.into_iter().zip(&mut nodes).map(|(a, b)| (b, a)) {
            if !offset.is_zero() {
                let moved = node.point.minus(&Ball::near(-offset)).truncated(offset.size() - 52);
                *node = Node::at(moved, node.loss + TRUSTED);
            }
        }
    }
    // A disc near the real axis holds its root's conjugate too, since that can be in no other: that root is real.
    let is_above =
        |node: &Node| node.point.im > 0.into() && bits(&node.point.im) + node.point.exponent > node.radius + 2;
    let disc = |node: Node| Disc::new(Ball { error: node.radius, ..node.point }, node.gap - 1);
    Ok(nodes.into_iter().filter(is_above).map(disc).collect())
}

/// Points on the circles that the Newton polygon gives for the moduli of the roots (Bini 1996).
fn starting_points(f: &IntegerPolynomial) -> Vec<Float> {
    let mut hull: Vec<(usize, f64)> = Vec::new();
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    for (k, c) in f.0.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let next = (k, Ball::real(c.clone(), 0).to_float().log());
        while let [.., a, b] = hull[..]
            && slope(a, b) <= slope(b, next)
        {
            hull.pop();
        }
        hull.push(next);
    }
    let circle = |edge: &[(usize, f64)]| {
        let (log, start, count) = (-slope(edge[0], edge[1]), edge[0].0 as f64, edge[1].0 - edge[0].0);
        (0..count).map(move |k| {
            // The turn keeps the points off the real axis and out of conjugate pairs, which the iteration would not leave.
            let (sin, cos) = (TAU * k as f64 / count as f64 + 2.4 * start + 0.7).sin_cos();
            let factor = (log - log.floor()).exp2();
            Float::new(factor * cos, factor * sin, log.floor() as i64)
        })
    };
    hull.windows(2).flat_map(circle).collect()
}

/// Finds the correction, the radius and the gap of node `i`.
fn weigh<M: Meter>(
    f: &IntegerPolynomial,
    nodes: &mut [Node],
    i: usize,
    log_degree: i64,
    meter: &mut M,
) -> Result<(), M::Stop> {
    meter.spend(15 * nodes.len() as u64)?;
    let (mut product, mut gap) = (Ball::real(f.0[f.degree()].clone(), 0).to_float(), i64::MAX);
    for other in nodes[..i].iter().chain(&nodes[i + 1..]) {
        let difference = nodes[i].minus(other);
        (product, gap) = (product * difference, gap.min(difference.size() - 1));
    }
    let node = &mut nodes[i];
    let Some(inverse) = product.inverse() else {
        // Two nodes have met. This one steps aside, and counts as not isolated.
        let aside = Ball::real(1.into(), node.point.exponent - i as i64 - 1);
        *node = Node::at(node.point.minus(&aside), node.loss);
        return Ok(());
    };
    // A node can be a root, and then no precision gives a digit of the value. A bound on it serves as well.
    let value = match node.value.take() {
        Some(value) if value.accuracy() > 0 || node.is_isolated(log_degree) => value,
        _ => f.accurate_value(&node.point, 50, &mut node.loss, 3, meter)?,
    };
    node.correction = if value.accuracy() > 0 { value.to_float() * inverse } else { Float::ZERO };
    (node.radius, node.gap) = (value.bound() + inverse.size() + 2 + log_degree, gap);
    node.value = Some(value);
    Ok(())
}

/// How far Aberth's iteration takes each node, if only the `moving` ones move.
fn offsets<M: Meter>(nodes: &[Node], mut moving: Vec<usize>, meter: &mut M) -> Result<Vec<Float>, M::Stop> {
    let mut offsets = vec![Float::ZERO; nodes.len()];
    for _ in 0..SWEEPS {
        for i in std::mem::take(&mut moving) {
            meter.spend(30 * nodes.len() as u64)?;
            if let Some(step) = aberth_step(nodes, &offsets, i) {
                offsets[i] = offsets[i] - step;
                moving.extend((step.size() + TRUSTED > offsets[i].size()).then_some(i));
            }
        }
    }
    Ok(offsets)
}

/// What to subtract from `x = b_i + offsets[i]`, unless the secular form is down to its rounding errors there.
fn aberth_step(nodes: &[Node], offsets: &[Float], i: usize) -> Option<Float> {
    // Without its pole at b_i, f is prod_{j != i} (x - b_j) times offset * sum + W_i.
    let (mut sum, mut slope, mut repulsion, mut largest) = (Float::ONE, Float::ZERO, Float::ZERO, 0);
    let offset = offsets[i];
    for (j, other) in nodes.iter().enumerate().filter(|&(j, _)| j != i) {
        let distance = nodes[i].minus(other) + offset;
        let inverse = distance.inverse()?;
        let term = other.correction * inverse;
        (sum, slope, largest) = (sum + term, slope - term * inverse, largest.max(term.size()));
        if !offsets[j].is_zero() {
            // 1 / (x - b_j) - 1 / (x - x_j)
            repulsion = repulsion - offsets[j] * inverse * (distance - offsets[j]).inverse()?;
        }
    }
    let value = offset * sum + nodes[i].correction;
    if value.size() + TRUSTED < (offset.size() + largest).max(nodes[i].correction.size()) {
        return None;
    }
    ((sum + offset * slope) * value.inverse()? + repulsion).inverse()
}
