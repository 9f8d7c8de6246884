//! An algorithm's colour, marker and dash.

use plotters::prelude::*;

use super::canvas::{Canvas, Drawn};

/// From Okabe and Ito's palette for colour-blind readers, without the yellow, which is faint on white.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(0, 0, 0),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];

/// Outlines around a point: an octagon for a disc, a square, two triangles and a diamond. Five markers against
/// seven colours give 35 different pairs.
const MARKERS: [&[(i32, i32)]; 5] = [
    &[(-2, -4), (2, -4), (4, -2), (4, 2), (2, 4), (-2, 4), (-4, 2), (-4, -2)],
    &[(-4, -4), (4, -4), (4, 4), (-4, 4)],
    &[(0, -5), (5, 4), (-5, 4)],
    &[(0, -5), (5, 0), (0, 5), (-5, 0)],
    &[(0, 5), (5, -4), (-5, -4)],
];

const MARKS_IN_PGFPLOTS: [&str; 5] = ["*", "square*", "triangle*", "diamond*", "pentagon*"];

/// The lengths of a dash and of a gap, for each round through the markers.
const DASHES: [Option<(u32, u32)>; 4] = [None, Some((7, 4)), Some((2, 3)), Some((12, 4))];

pub(super) struct Style {
    colour: RGBColor,
    marker: usize,
    is_hollow: bool,
    dash: Option<(u32, u32)>,
}

impl Style {
    pub(super) fn of(algorithm: usize) -> Self {
        let round = algorithm / MARKERS.len();
        Self {
            colour: COLOURS[algorithm % COLOURS.len()],
            marker: algorithm % MARKERS.len(),
            is_hollow: round % 2 == 1,
            dash: DASHES[round % DASHES.len()],
        }
    }

    pub(super) fn for_pgfplots(&self) -> String {
        let (RGBColor(red, green, blue), mark) = (self.colour, MARKS_IN_PGFPLOTS[self.marker]);
        let dash = self.dash.map(|(dash, gap)| format!(", dash pattern=on {dash}pt off {gap}pt")).unwrap_or_default();
        let fill = if self.is_hollow { ", fill=white" } else { "" };
        format!(
            "color={{rgb,255:red,{red};green,{green};blue,{blue}}}, mark={mark}, mark options={{solid{fill}}}{dash}"
        )
    }

    pub(super) fn draw_line(&self, canvas: &Canvas, path: Vec<(i32, i32)>) -> Drawn {
        let stroke = self.colour.stroke_width(2);
        match self.dash {
            Some((dash, gap)) => canvas.draw(&plotters::element::DashedPathElement::new(path, dash, gap, stroke)),
            None => canvas.draw(&PathElement::new(path, stroke)),
        }
    }

    pub(super) fn draw_bar(&self, canvas: &Canvas, (x, low): (i32, i32), (_, high): (i32, i32)) -> Drawn {
        // A shorter bar would be hidden by the marker.
        if low - high < 6 {
            return Ok(());
        }
        let path = [(x - 3, low), (x + 3, low), (x, low), (x, high), (x - 3, high), (x + 3, high)];
        canvas.draw(&PathElement::new(path, self.colour))
    }

    pub(super) fn draw_marker(&self, canvas: &Canvas, (x, y): (i32, i32)) -> Drawn {
        let corners = || MARKERS[self.marker].iter().map(|(right, down)| (x + right, y + down));
        canvas.draw(&Polygon::new(corners().collect::<Vec<_>>(), if self.is_hollow { WHITE } else { self.colour }))?;
        if self.is_hollow {
            let outline: Vec<_> = corners().chain(corners().take(2)).collect();
            canvas.draw(&PathElement::new(outline, self.colour.stroke_width(2)))?;
        }
        Ok(())
    }
}
