//! Line charts as SVG, and for pgfplots. Each algorithm keeps one colour, marker and dash throughout, so colour is never the only cue.

mod axis;
mod canvas;
mod pgfplots;
mod style;

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

pub(crate) use axis::Scale;
use axis::{Axis, Ticks};
use canvas::{Canvas, Drawn, shortened};
use style::Style;

/// Opens every SVG that we write, so that a later report can tell ours from other files.
pub(crate) const SIGNATURE: &str = "<!-- drawn by sigbasis -->\n";
pub(crate) const TEX_SIGNATURE: &str = "% drawn by sigbasis\n";
/// More lines than this cannot be told apart. The tables have all of them.
const MOST_SERIES: usize = 20;
/// Narrow enough that the text stays legible at a phone's width.
const WIDTH: u32 = 440;
const CHART_HEIGHT: u32 = 320;
/// What the y axis, its labels and the margins take of the width.
const SIDES: u32 = 92;
/// The width of a character of a label, and the room for a label that is turned upright.
const CHARACTER: u32 = 8;
const UPRIGHT_LABEL: u32 = 16;
const LEGEND_LINE: u32 = 19;
const MOST_POINTS: usize = 400;
const MOST_MARKERS: usize = 25;
const INK: RGBColor = RGBColor(34, 34, 34);

#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
    /// The ends of a vertical bar.
    pub range: Option<(f64, f64)>,
}

pub(crate) struct Series {
    pub name: String,
    /// The algorithm's position, which picks the style.
    pub algorithm: usize,
    /// By ascending x.
    pub points: Vec<Point>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Joining {
    Lines,
    /// From zero, each value holds until the next, and the last to the right edge.
    Steps,
    None,
}

pub(crate) struct Plot {
    pub title: String,
    pub x: (&'static str, Scale),
    pub y: (&'static str, Scale),
    pub joining: Joining,
    pub series: Vec<Series>,
}

/// The size of the chart, without its legend.
struct Frame {
    width: u32,
    /// The height that the labels of the x axis add, if they are too long to stand side by side.
    upright: Option<u32>,
}

impl Frame {
    fn around(x: &Axis, scale: &Scale) -> Self {
        let count = x.ticks().len() as u32;
        let longest = CHARACTER * x.ticks().iter().map(|(_, label)| label.chars().count() as u32).max().unwrap_or(0);
        if !matches!(scale, Scale::Names(_)) || count * (longest + CHARACTER) <= WIDTH - SIDES {
            return Self { width: WIDTH, upright: None };
        }
        Self { width: WIDTH.max(SIDES + count * UPRIGHT_LABEL), upright: Some(longest.saturating_sub(2 * CHARACTER)) }
    }
}

fn font(size: u32) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(&INK)
}

/// At most `most` of the points, evenly spread, with the last among them.
fn thinned(points: &[Point], most: usize) -> Vec<Point> {
    let mut kept: Vec<_> = points.iter().rev().step_by(points.len().div_ceil(most).max(1)).copied().collect();
    kept.reverse();
    kept
}

impl Plot {
    /// With the series that can be shown, if there are any.
    pub(crate) fn legible(mut self) -> Option<Self> {
        self.series.retain(|series| !series.points.is_empty());
        if self.series.len() > MOST_SERIES {
            self.title += &format!(" (first {MOST_SERIES})");
            self.series.truncate(MOST_SERIES);
        }
        (!self.series.is_empty()).then_some(self)
    }

    fn axes(&self) -> [Axis<'_>; 2] {
        let heights = self.points().flat_map(|p| p.range.map_or([p.y; 2], <[f64; 2]>::from));
        [Axis::covering(&self.x.1, self.points().map(|point| point.x)), Axis::covering(&self.y.1, heights)]
    }

    pub(crate) fn to_svg(&self) -> String {
        let longest = self.series.iter().map(|series| series.name.chars().count()).fold(0, usize::max);
        let columns = (WIDTH as usize / (46 + 8 * longest)).clamp(1, 4);
        let [x, y] = self.axes();
        let frame = Frame::around(&x, &self.x.1);
        let chart_height = CHART_HEIGHT + frame.upright.unwrap_or(0);
        let height = chart_height + LEGEND_LINE * self.series.len().div_ceil(columns) as u32 + 12;
        let mut svg = String::from(SIGNATURE);
        {
            let canvas = SVGBackend::with_string(&mut svg, (frame.width, height)).into_drawing_area();
            let (chart, legend) = canvas.split_vertically(chart_height);
            let drawn = canvas
                .fill(&WHITE)
                .and_then(|()| self.draw(&chart, &x, &y, &frame))
                .and_then(|()| self.draw_legend(&legend, columns));
            drawn.and_then(|()| canvas.present()).expect("drawing into a string does no I/O");
        }
        svg
    }

    fn points(&self) -> impl Iterator<Item = &Point> {
        self.series.iter().flat_map(|series| &series.points)
    }

    fn draw(&self, canvas: &Canvas, x: &Axis, y: &Axis, frame: &Frame) -> Drawn {
        let title = shortened(&self.title, 50);
        canvas.draw_text(&title, &font(20).pos(Pos::new(HPos::Center, VPos::Top)), (frame.width as i32 / 2, 8))?;
        let mut chart = ChartBuilder::on(canvas)
            .margin_top(32)
            .margin_right(16)
            .margin_left(4)
            .x_label_area_size(46 + frame.upright.unwrap_or(0))
            .y_label_area_size(72)
            .build_cartesian_2d(Ticks::of(x), Ticks::of(y))?;
        chart
            .configure_mesh()
            .bold_line_style(RGBColor(228, 228, 228))
            .max_light_lines(0)
            .axis_style(INK)
            .label_style(font(17))
            .axis_desc_style(font(18))
            .x_desc(self.x.0)
            .y_desc(self.y.0)
            .x_label_formatter(&|&position| if frame.upright.is_some() { String::new() } else { x.label(position) })
            .y_label_formatter(&|&position| y.label(position))
            .draw()?;

        if matches!(self.y.1, Scale::Ratios) {
            let level = y.position(1.0);
            chart.plotting_area().draw(&PathElement::new([(x.start(), level), (x.end(), level)], INK))?;
        }

        let (left, top) = canvas.get_base_pixel();
        for (position, label) in x.ticks().iter().filter(|_| frame.upright.is_some()) {
            let (column, row) = chart.backend_coord(&(*position, y.start()));
            let style = font(17).transform(FontTransform::Rotate270).pos(Pos::new(HPos::Right, VPos::Center));
            canvas.draw_text(label, &style, (column - left, row - top + 10))?;
        }
        // No shift takes a marker more than a third of the way to the next tick.
        let widest_shift = ((frame.width - SIDES) as i32 / (3 * x.ticks().len().max(1) as i32)).min(10);
        // Drawn last to first, so that the first series is on top where they coincide.
        for (layer, series) in self.series.iter().enumerate().rev() {
            // Counters often coincide exactly; a small shift to the side keeps every marker in sight.
            let shift = if self.x.1.is_discrete() {
                ((2 * layer as i32 + 1 - self.series.len() as i32) * 3 / 4).clamp(-widest_shift, widest_shift)
            } else {
                0
            };
            let pixel = |at_x: f64, at_y: f64| {
                let (column, row) = chart.backend_coord(&(at_x, y.position(at_y)));
                (column - left + shift, row - top)
            };
            let style = Style::of(series.algorithm);
            let mut path: Vec<_> =
                thinned(&series.points, MOST_POINTS).iter().map(|p| pixel(x.position(p.x), p.y)).collect();
            if self.joining == Joining::Steps {
                path.insert(0, pixel(x.position(series.points[0].x), 0.0));
                let ends = path.iter().skip(1).map(|next| next.0).chain([pixel(x.end(), 1.0).0]);
                path = path.iter().zip(ends).flat_map(|(&(column, row), end)| [(column, row), (end, row)]).collect();
            }
            if self.joining != Joining::None {
                style.draw_line(canvas, path)?;
            }
            let most = if self.joining == Joining::None { MOST_POINTS } else { MOST_MARKERS };
            for point in thinned(&series.points, most) {
                let at = |value| pixel(x.position(point.x), value);
                if let Some((low, high)) = point.range {
                    style.draw_bar(canvas, at(low), at(high))?;
                }
                style.draw_marker(canvas, at(point.y))?;
            }
        }
        Ok(())
    }

    fn draw_legend(&self, canvas: &Canvas, columns: usize) -> Drawn {
        for (index, series) in self.series.iter().enumerate() {
            let left = 14 + (index % columns * (WIDTH as usize - 14) / columns) as i32;
            let middle = 17 + (index / columns) as i32 * LEGEND_LINE as i32;
            let style = Style::of(series.algorithm);
            style.draw_line(canvas, vec![(left, middle), (left + 30, middle)])?;
            style.draw_marker(canvas, (left + 15, middle))?;
            let text = font(17).pos(Pos::new(HPos::Left, VPos::Center));
            canvas.draw_text(&shortened(&series.name, 48), &text, (left + 36, middle))?;
        }
        Ok(())
    }
}
