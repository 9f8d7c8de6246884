//! Tables of one suite that show how a time changes with the size, the threads or the prime.

use super::document::{Entry, Table};
use super::labels::{self, time};
use crate::analysis::{Cell, Instance, Summary};
use crate::results::SuiteRecord;
use crate::units::mebibytes;

/// The cells of a suite's entries, in its sequence.
fn cells<'s>(suite: &SuiteRecord, instance: &'s Instance<'s>) -> Vec<Option<&'s Cell<'s>>> {
    let cell = |name: &String| instance.cells.values().find(|cell| cell.representative().algorithm == *name);
    suite.algorithms.iter().map(cell).collect()
}

fn first_cell<'s>(suite: &SuiteRecord, instance: &'s Instance<'s>) -> Option<&'s Cell<'s>> {
    cells(suite, instance).into_iter().next()?
}

fn ratio(numerator: Option<&Cell>, denominator: Option<&Cell>) -> Option<Entry> {
    Some(Entry::factor(numerator?.seconds()? / denominator?.seconds()?))
}

/// The size of the basis, the time and the memory of the suite's first entry.
pub(super) fn growth(suite: &SuiteRecord, summary: &Summary) -> Table {
    let row = |instance| {
        let cell = first_cell(suite, instance)?;
        let size = cell.count(|row| row.basis_size).map(|size| Entry::count(size as usize));
        let memory = cell.memory().map(|memory| Entry::measure(mebibytes(memory.median)));
        let (system, setting) = (instance.problem.0.into(), labels::setting(instance.problem).into());
        Some(vec![system, setting, size.unwrap_or_default(), time(cell), memory.unwrap_or_default()])
    };
    Table::new("", &["System", "Setting", "Basis", "Seconds", "MiB"], summary.instances_of(suite).filter_map(row))
}

/// Each entry's time, and the first one's over the last one's.
pub(super) fn speed_up(suite: &SuiteRecord, summary: &Summary) -> Table {
    let row = |instance: &Instance| {
        let cells = cells(suite, instance);
        let gain = ratio(cells.first().copied().flatten(), cells.last().copied().flatten()).unwrap_or_default();
        let times = cells.into_iter().map(|cell| cell.map(time).unwrap_or_default());
        [instance.problem.0.into(), labels::setting(instance.problem).into()]
            .into_iter()
            .chain(times)
            .chain([gain])
            .collect()
    };
    let names = suite.algorithms.iter().map(String::as_str);
    let header: Vec<_> = ["System", "Setting"].into_iter().chain(names).chain(["Speed-up"]).collect();
    Table::new("", &header, summary.instances_of(suite).map(row))
}

/// The first entry's seconds over the suite's first field, and how many times as long it takes over each other one.
pub(super) fn fields(suite: &SuiteRecord, summary: &Summary) -> Table {
    let (mut lines, mut fields) = (Vec::new(), Vec::new());
    for (system, characteristic, order, task) in suite.problems() {
        lines.extend(Some((system, order, task)).filter(|line| !lines.contains(line)));
        fields.extend(Some(characteristic).filter(|field| !fields.contains(field)));
    }
    let row = |&(system, order, task): &(&str, &str, &str)| {
        let cell = |field: &str| {
            first_cell(
                suite,
                summary.instances_of(suite).find(|instance| instance.problem == (system, field, order, task))?,
            )
        };
        let entry = |(index, field): (usize, &&str)| {
            ratio(cell(field), cell(fields[0])).filter(|_| index > 0).or(cell(field).map(time)).unwrap_or_default()
        };
        [system.into(), order.into()].into_iter().chain(fields.iter().enumerate().map(entry)).collect()
    };
    let name = |(index, field): (usize, &&str)| labels::field(field) + if index == 0 { ", seconds" } else { "" };
    let header = ["System".into(), "Order".into()].into_iter().chain(fields.iter().enumerate().map(name)).collect();
    Table { caption: String::new(), header, rows: lines.iter().map(row).collect() }
}
