//! The report on a set of results: `index.html`, `report.md`, `tables.tex`, `figures.tex` and the plots.

mod best_peer;
mod circumstances;
mod claims;
pub(crate) mod document;
mod families;
mod html;
mod labels;
mod latex;
pub(crate) mod markdown;
mod rankings;
mod scaling;
mod splice;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::analysis::claims::Claims;
use crate::analysis::{Summary, ranking};
use crate::error::{Error, IoContext, Result, invalid};
use crate::results::{FIGURES, Folder, PAGES, Results, Row, Status, merge};
use crate::suite::unknown_subject;
use crate::{Outcome, files};
use document::Block;

const TITLE: &str = "Gröbner basis benchmark";

/// Merges results folders into `out`, and draws their report there.
///
/// `out` may be one of the inputs. Any other results in it are replaced only with `overwrite`. The marked tables in
/// the Markdown files `pages` are written again. The speed-ups are those of the entry `subject`, if one is named.
pub fn report(
    inputs: &[PathBuf],
    out: &Path,
    overwrite: bool,
    subject: Option<String>,
    pages: &[PathBuf],
) -> std::result::Result<Outcome, Error> {
    let mut results = merge(inputs.iter().map(|input| Results::read(input)).collect::<Result<_>>()?);
    if let Some((name, run)) = subject.zip(results.runs.last_mut()) {
        if results.rows.iter().all(|row| row.algorithm != name) {
            return Err(unknown_subject(&name, results.rows.iter().map(|row| row.algorithm.as_str()).collect()));
        }
        run.subject = Some(name);
    }
    // A mistake in any page is found before anything is written.
    let spliced = pages.iter().map(|page| splice::page(page, &results)).collect::<Result<Vec<_>>>()?;
    let folder = Folder::claim(out)?;
    folder.refuse_inputs(pages)?;
    let mut outcome = store(&results, inputs, &folder, overwrite)?;
    for splice::Page { path, text, empty } in spliced {
        files::replace(&path.canonicalize().doing("find", &path)?, text)?;
        let warning = |line| {
            format!("{}, line {line}: these results have no rows for that table, so it stays as it was", path.display())
        };
        outcome.warnings.extend(empty.into_iter().map(warning));
    }
    Ok(outcome)
}

fn store(results: &Results, inputs: &[PathBuf], folder: &Folder, overwrite: bool) -> Result<Outcome> {
    let is_out = |input: &PathBuf| input.canonicalize().ok() == folder.path().canonicalize().ok();
    if inputs.iter().any(is_out) {
        if inputs.len() == 1 {
            return publish(results, folder);
        }
        folder.back_up_edited_rows()?;
    } else if let Some(file) = folder.earlier_file().filter(|_| !overwrite) {
        if !folder.earlier_results()?.is_some_and(|earlier| includes(results, &earlier)) {
            let advice = "name that folder as an input too, choose another --out, or pass --overwrite";
            return Err(invalid!("{} would be lost: {advice}", file.display()));
        }
        folder.back_up_edited_rows()?;
    }
    folder.store(results)?;
    publish(results, folder)
}

/// Whether `all` has each row of `some`, and the record of where and when it was measured.
fn includes(all: &Results, some: &Results) -> bool {
    let rows: HashSet<_> = all.rows.iter().map(measurement).collect();
    let is_recorded = |part| all.runs.iter().any(|run| run.parts.contains(part));
    some.rows.iter().all(|row| rows.contains(&measurement(row)))
        && some.runs.iter().flat_map(|run| &run.parts).all(is_recorded)
}

fn measurement(row: &Row) -> impl std::hash::Hash + Eq {
    (row.key(), row.seconds.map(f64::to_bits))
}

/// Writes the report, and returns what belongs on the terminal.
pub(crate) fn publish(results: &Results, folder: &Folder) -> Result<Outcome> {
    let summary = Summary::of(results);
    let leagues = ranking::leagues(results, &summary);
    let groups = families::groups(&summary);
    let judged = Claims::judge(&summary);
    let warnings = circumstances::warnings(results, &summary);

    let mut blocks: Vec<_> = warnings.iter().cloned().map(Block::Warning).collect();
    blocks.extend(best_peer::blocks(results, &summary));
    blocks.push(Block::Section("Ranking".into()));
    blocks.extend(rankings::blocks(&leagues, &summary));
    blocks.extend(claims::blocks(&judged, &summary));
    blocks.extend(groups.iter().flat_map(|group| group.blocks(&summary)));
    blocks.extend(rankings::history(results, &summary));
    blocks.extend(circumstances::blocks(results, &summary));

    let path = folder.path();
    folder.remove_plots()?;
    for block in &blocks {
        if let Block::Figures(figures) = block {
            figures.iter().try_for_each(|figure| write_plot(&path.join(&figure.file), &figure.svg))?;
        }
    }
    write_plot(&path.join(FIGURES), &latex::render_figures(&blocks))?;
    let pages = [html::render(TITLE, &blocks), markdown::render(TITLE, &blocks), latex::render(&blocks)];
    PAGES.iter().zip(pages).try_for_each(|(name, page)| files::replace(&path.join(name), page))?;

    let times = groups.iter().filter(|group| group.is_small()).map(|group| group.time_table(&summary, false));
    let tables = times
        .chain(leagues.iter().filter(|league| !league.is_cut_short).map(|league| rankings::table(league, &summary)));
    let text = tables.filter(|table| !table.rows.is_empty()).map(|table| markdown::render_for_terminal(&table) + "\n");
    let mut text: String = text.collect();
    for block in best_peer::headline(results, &summary) {
        match block {
            Block::Table(table) => text += &(markdown::render_for_terminal(&table) + "\n"),
            Block::Paragraph(losses) => text += &(losses + "\n\n"),
            _ => {}
        }
    }
    if judged.are_tested() {
        text += &format!("The paper's claims about ssg\n\n{}\n\n", claims::verdicts(&judged).join("\n"));
    }
    Ok(Outcome {
        text: text + &format!("The report is {}\n", path.join(PAGES[0]).display()),
        warnings,
        failed: results.rows.iter().any(|row| row.status == Status::Wrong),
    })
}

/// Our earlier plots are gone by now, so a file in the way is somebody else's.
fn write_plot(path: &Path, text: &str) -> Result<()> {
    if path.exists() {
        return Err(invalid!("{} is in the way of a plot: move it, then run `sigbasis report`", path.display()));
    }
    files::replace(path, text)
}
