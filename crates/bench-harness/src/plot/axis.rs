//! Scales, and round places for their ticks.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged};

use super::canvas::shortened;

const MOST_TICKS: f64 = 8.0;
/// A plot grows wider until it has room for this many names.
const MOST_NAMES: usize = 100;
const LONGEST_NAME: usize = 24;

#[derive(Clone)]
pub(crate) enum Scale {
    /// Whole numbers, over the range of the data.
    Integers,
    /// Whole numbers from zero.
    FromZero,
    Logarithmic,
    /// Logarithmic, and always with one on it.
    Ratios,
    /// Logarithmic, with zero a step below one: counts span decades, and zero is the best of them.
    Counts,
    /// The value k stands for the k-th name.
    Names(Vec<String>),
}

impl Scale {
    pub(super) fn is_discrete(&self) -> bool {
        matches!(self, Self::Integers | Self::Names(_))
    }

    fn position(&self, value: f64) -> f64 {
        match self {
            Self::Logarithmic | Self::Ratios => value.max(1e-12).log10(),
            Self::Counts if value < 1.0 => -0.5,
            Self::Counts => value.log10(),
            _ => value,
        }
    }
}

/// A scale fitted to data. Positions are linear on the page.
pub(super) struct Axis<'a> {
    scale: &'a Scale,
    range: Range<f64>,
    ticks: Vec<(f64, String)>,
}

fn multiples(step: f64, low: f64, high: f64) -> impl Iterator<Item = f64> {
    ((low / step).ceil() as i64..=(high / step).floor() as i64).map(move |k| k as f64 * step)
}

/// The least of 1, 2, 5, 10, 20, ... that cuts `span` into at most `parts`.
fn round_step(span: f64, parts: f64) -> f64 {
    let steps = (0..308).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)));
    steps.into_iter().find(|step| span / step <= parts).unwrap_or(span)
}

fn power_label(digit: f64, power: i32) -> String {
    match power {
        -4..=4 => format!("{:.*}", (-power).max(0) as usize, digit * 10_f64.powi(power)),
        _ => format!("{digit}e{power}"),
    }
}

fn logarithmic_ticks(low: f64, high: f64) -> Vec<(f64, String)> {
    let digits: &[f64] = if high - low <= 2.4 { &[1.0, 2.0, 5.0] } else { &[1.0] };
    multiples(round_step(high - low, MOST_TICKS), low.floor(), high)
        .flat_map(|power| digits.iter().map(move |&digit| (power + digit.log10(), power_label(digit, power as i32))))
        .collect()
}

impl<'a> Axis<'a> {
    pub(super) fn covering(scale: &'a Scale, values: impl Iterator<Item = f64>) -> Self {
        let positions = values.map(|value| scale.position(value));
        let (low, high) = positions.fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)));
        let (low, high) = match scale {
            Scale::Integers => (low - 0.2, high + 0.2),
            Scale::FromZero => (0.0, high.max(1.0)),
            // Wide enough to hold two ticks.
            Scale::Logarithmic => (low, high.max(low + 0.7)),
            Scale::Ratios => (low.min(-0.31), high.max(0.31)),
            Scale::Counts => (low, high.max(low + 0.7).max(1.0)),
            Scale::Names(names) => (-0.4, names.len() as f64 - 0.6),
        };
        let range = low - (high - low) * 0.04..high + (high - low) * 0.04;
        let (low, high) = (range.start, range.end);
        let mut ticks: Vec<_> = match scale {
            Scale::Integers | Scale::FromZero => multiples(round_step(high - low, MOST_TICKS + 2.0), low, high)
                .map(|at| (at, format!("{}", at + 0.0)))
                .collect(),
            Scale::Logarithmic | Scale::Ratios => logarithmic_ticks(low, high),
            Scale::Counts => [vec![(-0.5, "0".into())], logarithmic_ticks(low.max(0.0), high)].concat(),
            Scale::Names(names) => {
                let shown = names.iter().enumerate().step_by(names.len().div_ceil(MOST_NAMES));
                shown.map(|(k, name)| (k as f64, shortened(name, LONGEST_NAME))).collect()
            }
        };
        ticks.retain(|(position, _)| range.contains(position));
        Self { scale, range, ticks }
    }

    pub(super) fn position(&self, value: f64) -> f64 {
        self.scale.position(value)
    }

    pub(super) fn start(&self) -> f64 {
        self.range.start
    }

    pub(super) fn end(&self) -> f64 {
        self.range.end
    }

    pub(super) fn ticks(&self) -> &[(f64, String)] {
        &self.ticks
    }

    pub(super) fn label(&self, position: f64) -> String {
        self.ticks.iter().find(|tick| tick.0 == position).map(|tick| tick.1.clone()).unwrap_or_default()
    }
}

/// An axis as plotters wants it.
pub(super) struct Ticks(Range<f64>, Vec<f64>);

impl Ticks {
    pub(super) fn of(axis: &Axis) -> Self {
        Self(axis.range.clone(), axis.ticks.iter().map(|tick| tick.0).collect())
    }
}

impl plotters::coord::ranged1d::ValueFormatter<f64> for Ticks {}

impl Ranged for Ticks {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (first, last): (i32, i32)) -> i32 {
        first + (f64::from(last - first) * (value - self.0.start) / (self.0.end - self.0.start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.1.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.0.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: Scale, values: &[f64]) -> Vec<String> {
        Axis::covering(&scale, values.iter().copied()).ticks.into_iter().map(|tick| tick.1).collect()
    }

    #[test]
    fn ticks_are_round_and_inside_the_data() {
        assert_eq!(labels(Scale::Logarithmic, &[0.001, 3.0]), ["0.001", "0.01", "0.1", "1"]);
        assert_eq!(labels(Scale::Logarithmic, &[1.0]), ["1", "2", "5"]);
        assert_eq!(labels(Scale::Counts, &[0.0, 1200.0]), ["0", "1", "10", "100", "1000"]);
        assert_eq!(labels(Scale::Integers, &[4.0]), ["4"]);
    }

    #[test]
    fn every_system_is_named() {
        let names = Vec::from_iter((0..100).map(|k| format!("colouring-60-m{k}")));
        assert_eq!(labels(Scale::Names(names.clone()), &[0.0]), names);
    }
}
