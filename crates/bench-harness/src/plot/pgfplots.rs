//! A plot as a picture for LaTeX, with the axes and the styles that its SVG has.

use super::axis::{Axis, Scale};
use super::style::Style;
use super::{Joining, MOST_POINTS, Plot, thinned};

fn is_logarithmic(scale: &Scale) -> bool {
    matches!(scale, Scale::Logarithmic | Scale::Ratios | Scale::Counts)
}

/// The value at a position of an axis. That is the one measured, but for a count of zero, which has its own tick.
fn value(scale: &Scale, position: f64) -> f32 {
    (if is_logarithmic(scale) { 10_f64.powf(position) } else { position }) as f32
}

fn options(letter: char, (title, scale): &(&str, Scale), axis: &Axis, escape: fn(&str) -> String) -> String {
    let ticks = Vec::from_iter(axis.ticks().iter().map(|&(position, _)| value(scale, position).to_string())).join(",");
    let labels = Vec::from_iter(axis.ticks().iter().map(|(_, label)| format!("{{{}}}", escape(label)))).join(",");
    let (mode, title) = (if is_logarithmic(scale) { "log" } else { "linear" }, escape(title));
    let [least, most] = [axis.start(), axis.end()].map(|position| value(scale, position));
    let turned = if matches!(scale, Scale::Names(_)) { " x tick label style={rotate=90, font=\\tiny}," } else { "" };
    format!(
        "    {letter}label={{{title}}}, {letter}mode={mode}, {letter}min={least}, {letter}max={most},{turned}\n    \
         {letter}tick={{{ticks}}}, {letter}ticklabels={{{labels}}},\n"
    )
}

impl Plot {
    /// A `tikzpicture`, whose texts have been through `escape`.
    pub(crate) fn to_pgfplots(&self, escape: fn(&str) -> String) -> String {
        let [x, y] = self.axes();
        let mut out = String::from("  \\begin{tikzpicture}\n  \\begin{axis}[\n");
        out += &(options('x', &self.x, &x, escape) + &options('y', &self.y, &y, escape));
        out += "    grid=major, legend pos=outer north east, legend cell align=left, legend style={font=\\footnotesize}]\n";
        let joining = match self.joining {
            Joining::Lines => "sharp plot",
            Joining::Steps => "const plot",
            Joining::None => "only marks",
        };
        for series in &self.series {
            let points = String::from_iter(thinned(&series.points, MOST_POINTS).iter().map(|point| {
                format!("({},{}) ", value(&self.x.1, x.position(point.x)), value(&self.y.1, y.position(point.y)))
            }));
            let (style, name) = (Style::of(series.algorithm).for_pgfplots(), escape(&series.name));
            out += &format!(
                "    \\addplot[{joining}, {style}] coordinates {{ {points}}};\n    \\addlegendentry{{{name}}}\n"
            );
        }
        out + "  \\end{axis}\n  \\end{tikzpicture}\n"
    }
}
