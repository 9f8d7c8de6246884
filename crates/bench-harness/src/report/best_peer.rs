//! The report's headline: its subject against the best peer on each system.

use std::collections::{BTreeMap, BTreeSet};

use super::document::{Block, Entry, Figure, Table};
use super::labels::{self, time};
use crate::analysis::best_peer::Duel;
use crate::analysis::{Cell, Instance, Summary, geometric_mean};
use crate::plot::{Joining, Plot, Point, Scale, Series};
use crate::results::{Results, Status, SuiteRecord};
use crate::units::{mebibytes, significant};

/// A setting with fewer systems than this gets no line of its own, unless it is its suite's only such.
const LEAST_SYSTEMS: usize = 3;

const METHOD: &str = "The speed-up is the time of the fastest peer whose answer was right over that of the subject. A peer \
    is an entry of another program, or if there is none, any other entry; it has no more threads than the subject. Where the \
    subject has no answer it is charged twice the time limit. A system that no peer solved is in no mean.";
const LEGEND: &str = "Median seconds. Bold: the best peer. †: probabilistic, so that the answer was checked \
    here but is not proved by the program. A time after > is that at which the run was stopped. –: unsupported.";
const FITTED: &str = "fitted systems, in no row above";

/// The systems of one kind, or of one suite in one setting, or its others.
struct Class<'s> {
    name: String,
    duels: Vec<Duel<'s>>,
}

fn classes<'s>(results: &Results, summary: &'s Summary<'s>) -> Vec<Class<'s>> {
    let mut suites = results.latest_suites();
    let mut duels: Vec<_> = summary.instances.iter().filter_map(|instance| Duel::on(instance, summary)).collect();
    suites.retain(|suite| {
        duels
            .iter()
            .flat_map(|duel| &duel.peers)
            .any(|peer| suite.algorithms.contains(&peer.representative().algorithm))
    });
    let listed = || suites.iter().flat_map(|suite| suite.problems());
    duels.sort_by_cached_key(|duel| listed().position(|problem| problem == duel.instance.problem));
    let suite_of =
        |duel: &Duel| suites.iter().find(|suite| suite.problems().any(|problem| problem == duel.instance.problem));
    let label = |duel: &Duel| suite_of(duel)?.label(duel.instance.problem);
    let (fitted, duels): (Vec<_>, Vec<_>) =
        duels.into_iter().partition(|duel| label(duel).is_some_and(|label| label.is_fitted));
    let key =
        |duel: &Duel| (suite_of(duel).map_or("", |suite| suite.name.as_str()), labels::setting(duel.instance.problem));
    let keys = Vec::from_iter(duels.iter().filter(|duel| label(duel).is_none()).map(key));
    let is_common = |key: &(&str, String)| keys.iter().filter(|&other| other == key).count() >= LEAST_SYSTEMS;
    let mut classes = Vec::<Class>::new();
    for duel in duels {
        let name = label(&duel).and_then(|label| label.kind.clone()).unwrap_or_else(|| {
            let own = key(&duel);
            let mut others = keys.iter().filter(|other| other.0 == own.0 && **other != own);
            let setting = match () {
                () if is_common(&own) || others.clone().all(is_common) => &own.1,
                () if others.any(is_common) => "other settings",
                () => "all settings",
            };
            if own.0.is_empty() { setting.into() } else { format!("{}: {setting}", own.0) }
        });
        match classes.iter_mut().find(|class| class.name == name) {
            Some(class) => class.duels.push(duel),
            None => classes.push(Class { name, duels: vec![duel] }),
        }
    }
    classes.extend((!fitted.is_empty()).then(|| Class { name: FITTED.into(), duels: fitted }));
    classes
}

/// The mean speed-ups, and every system that is lost or left out.
pub(super) fn headline(results: &Results, summary: &Summary) -> Vec<Block> {
    let classes = classes(results, summary);
    if classes.is_empty() {
        return Vec::new();
    }
    let row = |Class { name, duels }: &Class| {
        let ratios = || duels.iter().filter_map(Duel::speed_up);
        let random = duels.iter().filter_map(|duel| duel.speed_up_of(duel.probabilistic.unwrap_or(duel.ours)));
        let random = geometric_mean(random).filter(|_| duels.iter().any(|duel| duel.probabilistic.is_some()));
        let factor = |ratio: Option<f64>| ratio.map_or("–".into(), Entry::factor);
        vec![
            name.into(),
            Entry::count(ratios().count()),
            factor(geometric_mean(ratios())),
            factor(ratios().reduce(f64::min)),
            Entry::count(duels.iter().filter(|duel| duel.is_lost()).count()),
            Entry::count(duels.iter().filter(|duel| duel.only_the_peer_is_probabilistic()).count()),
            factor(random),
        ]
    };
    let header =
        ["Work", "Systems", "Speed-up", "Least", "Lost", "Only the peer is probabilistic", "With --probabilistic"];
    let mut table = Table::new(
        format!("{} against the best peer on each system, in the geometric mean", summary.subject.unwrap_or_default()),
        &header,
        classes.iter().map(row),
    );

    let duels = || classes.iter().flat_map(|class| &class.duels);
    if duels().all(|duel| duel.probabilistic.is_none()) {
        table.header.pop();
        table.rows.iter_mut().for_each(|row| drop(row.pop()));
    }
    let name = |duel: &Duel| format!("{} ({})", duel.instance.problem.0, labels::setting(duel.instance.problem));
    let loss = |duel: &Duel| {
        let peer = &duel.peer?.representative().algorithm;
        Some(match duel.ours.seconds() {
            Some(_) => format!("{}, where {peer} is {}× as fast", name(duel), significant(1.0 / duel.speed_up()?)),
            None => {
                format!("{}, which {peer} solves and {} does not ({})", name(duel), summary.subject?, duel.ours.status)
            }
        })
    };
    let losses: Vec<_> = duels().filter(|duel| duel.is_lost()).filter_map(loss).collect();
    let mut text = match losses.is_empty() {
        true => "No peer is faster on any of these systems.".to_owned(),
        false => format!("Lost: {}.", losses.join("; ")),
    };
    let unsolved: Vec<_> = duels().filter(|duel| duel.peer.is_none()).map(name).collect();
    if !unsolved.is_empty() {
        text += &format!(" Left out, since no peer solved them: {}.", unsolved.join("; "));
    }
    // A peer that failed might have been the best.
    let failures = duels().flat_map(|duel| {
        let failed = |cell: &&&Cell| {
            cell.status >= Status::Crashed || !cell.is_solved() && cell.rows.iter().any(|row| row.seconds.is_some())
        };
        let cells = duel.peers.iter().filter(failed);
        cells.map(move |cell| format!("{} on {}, {}", cell.representative().algorithm, name(duel), cell.status))
    });
    let failures = Vec::from_iter(failures);
    if !failures.is_empty() {
        text += &format!(" Not counted as a peer's result: {}.", failures.join("; "));
    }
    vec![Block::Table(table), Block::Paragraph(text)]
}

pub(super) fn figure(results: &Results, summary: &Summary) -> Option<Figure> {
    let series = |(algorithm, class): (usize, Class)| {
        let point = |duel: &Duel| Some(Point { x: duel.peer?.seconds()?, y: duel.speed_up()?, range: None });
        let mut points: Vec<_> = class.duels.iter().filter_map(point).collect();
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        Series { name: class.name, algorithm, points }
    };
    let plot = Plot {
        title: "Speed-up over the best peer".into(),
        x: ("the best peer's seconds", Scale::Logarithmic),
        y: ("speed-up", Scale::Ratios),
        joining: Joining::None,
        series: classes(results, summary).into_iter().enumerate().map(series).collect(),
    };
    Figure::of("best-peer", plot)
}

/// Every entry's time on those of a suite's systems that have a duel.
pub(super) fn times(suite: &SuiteRecord, summary: &Summary) -> Option<Table> {
    let is_entered = |algorithm: &usize| suite.algorithms.iter().any(|name| name == summary.entries[*algorithm].0);
    let algorithms: Vec<_> = (0..summary.entries.len()).filter(is_entered).collect();
    let duels: Vec<_> = summary.instances_of(suite).filter_map(|instance| Duel::on(instance, summary)).collect();
    let is_entered = |peer: &&Cell| suite.algorithms.contains(&peer.representative().algorithm);
    duels.iter().flat_map(|duel| &duel.peers).find(|peer| is_entered(peer))?;
    let row = |duel: &Duel| {
        let entry =
            |cell: &Cell| Entry { is_best: duel.peer.is_some_and(|peer| std::ptr::eq(peer, cell)), ..time(cell) };
        let times =
            algorithms.iter().map(|algorithm| duel.instance.cells.get(algorithm).map(entry).unwrap_or_default());
        let memory = |cell: Option<&Cell>| Some(Entry::measure(mebibytes(cell?.memory()?.median)));
        let ratio = duel.speed_up().filter(|_| duel.ours.is_solved()).map(Entry::factor);
        let outcome = [ratio, memory(Some(duel.ours)), memory(duel.peer)].map(Option::unwrap_or_default);
        let problem = duel.instance.problem;
        let mark = if suite.label(problem).is_some_and(|label| label.is_fitted) { " (fitted)" } else { "" };
        [format!("{}{mark}", problem.0).into(), labels::setting(problem).into()]
            .into_iter()
            .chain(times)
            .chain(outcome)
            .collect()
    };
    let names = algorithms.iter().map(|&algorithm| summary.algorithms[algorithm].as_str());
    let header: Vec<_> =
        ["System", "Setting"].into_iter().chain(names).chain(["Speed-up", "MiB", "Best peer's"]).collect();
    let table = Table::new(format!("Suite {}, system by system", suite.name), &header, duels.iter().map(row));
    Some(table)
}

/// How each peer ran, and on what.
pub(super) fn modes(summary: &Summary) -> Option<Table> {
    let mut modes: BTreeMap<_, Vec<&Instance>> = BTreeMap::new();
    for (instance, algorithm, cell) in summary.cells().filter(|(_, _, cell)| cell.is_solved()) {
        if let Some(mode) = &cell.representative().mode {
            modes.entry((algorithm, mode, cell.is_probabilistic())).or_default().push(instance);
        }
    }
    let rows = modes.iter().map(|(&(algorithm, mode, is_probabilistic), instances)| {
        let names: BTreeSet<_> = instances.iter().map(|instance| instance.problem.0).collect();
        let fields: BTreeSet<_> = instances.iter().map(|instance| labels::field(instance.problem.1)).collect();
        vec![
            summary.algorithms[algorithm].as_str().into(),
            mode.into(),
            if is_probabilistic { "yes" } else { "no" }.into(),
            Vec::from_iter(fields).join(", ").into(),
            labels::some_of(&Vec::from_iter(names.into_iter().map(String::from))).into(),
        ]
    });
    let table = Table::new(
        "The modes in which the peers finished",
        &["Peer", "Mode", "Probabilistic", "Fields", "Systems"],
        rows,
    );
    (!modes.is_empty()).then_some(table)
}

pub(super) fn blocks(results: &Results, summary: &Summary) -> Vec<Block> {
    let headline = headline(results, summary);
    if headline.is_empty() {
        return headline;
    }
    let mut blocks = vec![Block::Section("Against the best peer".into())];
    blocks.extend(headline);
    blocks.extend([Block::Paragraph(METHOD.into()), Block::Figures(Vec::from_iter(figure(results, summary)))]);
    let suites = results.latest_suites().into_iter();
    let tables: Vec<_> = suites.filter_map(|suite| times(suite, summary)).map(Block::Table).collect();
    blocks.extend((!tables.is_empty()).then(|| Block::Paragraph(LEGEND.into())));
    blocks.extend(tables);
    blocks
}
