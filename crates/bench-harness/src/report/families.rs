//! The report's section for each family: plots against n, and the same numbers as tables.

use std::collections::{BTreeMap, HashMap, HashSet};

use sigbasis_formats::Family;

use super::document::{Block, Entry, Figure, Table};
use super::labels::{self, Stems};
use crate::analysis::{Cell, Instance, Spread, Summary};
use crate::family::Member;
use crate::plot::{Joining, Plot, Point, Scale, Series};
use crate::results::Row;
use crate::units::{mebibytes, significant};

/// A group of more systems than this is not printed on the terminal.
const SCREENFUL: usize = 60;
/// Each seed of the random systems is a family. Past this many, they share a section with the other systems.
const MOST_FAMILIES: usize = 24;
/// Past this many families and settings, one with a single member shares a section with the other systems.
const MOST_GROUPS: usize = 24;
/// A section of other systems is named after their families, if they are no more than this.
const MOST_NAMED: usize = 6;

/// The members of a family in one setting, or all other systems in one setting.
pub(super) struct Group<'s> {
    title: String,
    /// The start of its plots' file names.
    stem: String,
    is_family: bool,
    /// Each with its place on the x axis, ascending.
    members: Vec<(f64, &'s Instance<'s>)>,
}

pub(super) fn groups<'s>(summary: &'s Summary<'s>) -> Vec<Group<'s>> {
    let members: Vec<_> = summary.instances.iter().map(|instance| Member::named(instance.problem.0)).collect();
    let families: HashSet<_> = members.iter().flatten().map(|member| &member.family).collect();
    let is_crowded = families.len() > MOST_FAMILIES;
    let mut sizes = HashMap::<_, usize>::new();
    for (instance, member) in summary.instances.iter().zip(&members) {
        *sizes.entry((member.as_ref().map(|member| member.family.clone()), &instance.setting)).or_default() += 1;
    }
    let (mut lists, mut positions) = (Vec::new(), HashMap::new());
    for (instance, member) in summary.instances.iter().zip(members) {
        let is_alone = |member: &Member| sizes[&(Some(member.family.clone()), &instance.setting)] == 1;
        let member = member.filter(|member| !(sizes.len() > MOST_GROUPS && is_alone(member)));
        let member = member.filter(|member| !(is_crowded && member.family.starts_with("random-")));
        let family = member.as_ref().map(|member| member.family.clone());
        let position = *positions.entry((family.clone(), &instance.setting)).or_insert_with(|| {
            lists.push((family, Vec::new()));
            lists.len() - 1
        });
        let members = &mut lists[position].1;
        members.push((member.map_or(members.len(), |member| member.size) as f64, instance));
    }
    let (mut groups, mut stems) = (Vec::new(), Stems::default());
    for (family, mut members) in lists {
        members.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (is_family, setting) = (family.is_some(), &members[0].1.setting);
        let short = if setting.is_empty() { String::new() } else { labels::setting(members[0].1.problem) };
        let stem = stems.of(&format!(
            "{} {}",
            family.as_deref().unwrap_or("other"),
            short.replace("2^31 - 1", "m31").replace("GF(", "gf")
        ));
        let name = family.or_else(|| name_of(&members)).unwrap_or("other systems".into());
        let title = if setting.is_empty() { name } else { format!("{name} ({setting})") };
        groups.push(Group { title, stem, is_family, members });
    }
    groups
}

/// What to call systems that are no one family, unless some are in no family at all.
fn name_of(members: &[(f64, &Instance)]) -> Option<String> {
    let mut names = Vec::new();
    for (_, instance) in members {
        let family = instance.problem.0.parse::<Family>().ok()?.name();
        names.extend(Some(family).filter(|family| !names.contains(family)));
    }
    match members {
        [(_, only)] => Some(only.problem.0.into()),
        _ => (names.len() <= MOST_NAMED).then(|| names.join(", ")),
    }
}

/// Something that a cell can be asked for.
struct Measure {
    stem: &'static str,
    title: &'static str,
    axis: &'static str,
    scale: Scale,
    of: fn(&Cell) -> Option<Spread>,
}

fn exactly(cell: &Cell, count: fn(&Row) -> Option<u64>) -> Option<Spread> {
    Spread::of(cell.count(count).map(|count| count as f64))
}

const TIME: Measure = Measure {
    stem: "time",
    title: "time",
    axis: "seconds",
    scale: Scale::Logarithmic,
    of: |cell| Some(cell.timing?.wall),
};

/// It has a table, and no plot.
const PROCESSOR_TIME: Measure = Measure {
    title: "median seconds of processor time",
    of: |cell| Spread::of(cell.rows.iter().filter(|_| cell.is_solved()).filter_map(|row| row.cpu_seconds)),
    ..TIME
};

const OTHER_MEASURES: [Measure; 3] = [
    Measure {
        stem: "memory",
        title: "peak memory in MiB",
        axis: "MiB",
        scale: Scale::Logarithmic,
        of: |cell| cell.memory().and_then(|m| Spread::of([m.least, m.median, m.most].map(mebibytes))),
    },
    Measure {
        stem: "basis-size",
        title: "basis size before interreduction",
        axis: "polynomials",
        scale: Scale::Counts,
        of: |cell| exactly(cell, |row| row.raw_basis_size),
    },
    Measure {
        stem: "zero-reductions",
        title: "reductions to zero",
        axis: "reductions",
        scale: Scale::Counts,
        of: |cell| exactly(cell, |row| row.zero_reductions),
    },
];

fn reduced_size(instance: &Instance) -> Option<u64> {
    instance.cells.values().find_map(|cell| cell.count(|row| row.basis_size))
}

impl Group<'_> {
    pub(super) fn is_small(&self) -> bool {
        self.members.len() <= SCREENFUL
    }

    pub(super) fn blocks(&self, summary: &Summary) -> Vec<Block> {
        let figure = |m: &Measure| Figure::of(&format!("{}-{}", self.stem, m.stem), self.plot(m, summary));
        // Beside other sections, one system is told as well by its tables.
        let is_plotted = self.members.len() > 1 || summary.instances.len() <= MOST_GROUPS;
        let figures = [&TIME].into_iter().chain(&OTHER_MEASURES).filter(|_| is_plotted).filter_map(figure).collect();
        let mut blocks = vec![
            Block::Section(self.title.clone()),
            Block::Figures(figures),
            Block::Table(self.time_table(summary, true)),
        ];
        for measure in [&PROCESSOR_TIME].into_iter().chain(&OTHER_MEASURES) {
            let text = |spread: Spread| match measure.scale {
                Scale::Counts => spread.median.to_string(),
                _ => significant(spread.median),
            };
            let algorithms: Vec<_> = self.points(measure).into_keys().collect();
            if !algorithms.is_empty() {
                blocks.push(Block::Details(self.table(measure.title, measure, &algorithms, summary, &text)));
            }
        }
        blocks
    }

    pub(super) fn time_table(&self, summary: &Summary, with_spread: bool) -> Table {
        let mut algorithms: Vec<_> =
            self.members.iter().flat_map(|(_, instance)| instance.cells.keys().copied()).collect();
        algorithms.sort_unstable();
        algorithms.dedup();
        let text = |Spread { least, median, most }| match significant(median) {
            text if with_spread && least < most => format!("{text} ±{:.0}%", 50.0 * (most - least) / median),
            text => text,
        };
        let title = if with_spread { "median seconds, ± half the range of the repeats" } else { "median seconds" };
        self.table(title, &TIME, &algorithms, summary, &text)
    }

    fn table(
        &self,
        title: &str,
        measure: &Measure,
        algorithms: &[usize],
        summary: &Summary,
        text: &dyn Fn(Spread) -> String,
    ) -> Table {
        let row = |&(_, instance): &(f64, &Instance)| {
            let least = instance.cells.values().filter_map(measure.of).map(|spread| spread.median).reduce(f64::min);
            let entry = |algorithm| match instance.cells.get(algorithm).map(|cell| (cell, (measure.of)(cell))) {
                Some((_, Some(spread))) => {
                    Entry { is_best: Some(spread.median) == least, ..Entry::number(text(spread), spread.median) }
                }
                Some((cell, None)) if !cell.is_solved() => cell.status.to_string().into(),
                _ => Entry::default(),
            };
            let size = reduced_size(instance).map(|size| Entry::count(size as usize)).unwrap_or_default();
            [instance.problem.0.into(), size].into_iter().chain(algorithms.iter().map(entry)).collect()
        };
        let names = algorithms.iter().map(|&algorithm| summary.algorithms[algorithm].clone());
        Table {
            caption: format!("{}: {title}", self.title),
            header: ["System".into(), "Basis".into()].into_iter().chain(names).collect(),
            rows: self.members.iter().map(row).collect(),
        }
    }

    fn points(&self, measure: &Measure) -> BTreeMap<usize, Vec<Point>> {
        let mut points: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for &(x, instance) in &self.members {
            for (&algorithm, cell) in &instance.cells {
                if let Some(Spread { least, median, most }) = (measure.of)(cell) {
                    points.entry(algorithm).or_default().push(Point { x, y: median, range: Some((least, most)) });
                }
            }
        }
        points
    }

    fn plot(&self, measure: &Measure, summary: &Summary) -> Plot {
        let series =
            |(algorithm, points): (usize, _)| Series { name: summary.algorithms[algorithm].clone(), algorithm, points };
        let mut series: Vec<_> = self.points(measure).into_iter().map(series).collect();
        if measure.stem == "basis-size" {
            let point =
                |&(x, instance): &(f64, &Instance)| Some(Point { x, y: reduced_size(instance)? as f64, range: None });
            let points = self.members.iter().filter_map(point).collect();
            series.push(Series { name: "reduced basis".into(), algorithm: summary.algorithms.len(), points });
        }
        let file_name = |path: &str| path.rsplit('/').next().unwrap_or(path).to_owned();
        let names = || Scale::Names(self.members.iter().map(|(_, instance)| file_name(instance.problem.0)).collect());
        Plot {
            // A long title loses its end.
            title: format!("{}: {}", measure.title, self.title),
            x: if self.is_family { ("n", Scale::Integers) } else { ("system", names()) },
            y: (measure.axis, measure.scale.clone()),
            joining: if self.is_family { Joining::Lines } else { Joining::None },
            series,
        }
    }
}
