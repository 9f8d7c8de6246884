//! Keeping the figures in Markdown pages equal to what a set of results gives.
//!
//! Whatever stands between a line `<!-- sigbasis report: NAME [SUITE] -->` and the next `<!-- end -->` is ours to write.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::document::Block;
use super::{best_peer, circumstances, claims, markdown, scaling};
use crate::analysis::Summary;
use crate::analysis::claims::Claims;
use crate::error::{IoContext, Result, invalid};
use crate::results::{Results, SuiteRecord};

const OPENING: &str = "<!-- sigbasis report:";
const CLOSING: &str = "<!-- end -->";
const NAMES: &str =
    "machine, headline, modes, claims, and with a suite's name after it times, growth, speed-up or fields";

/// A page's new text, and the lines of the markers for which the results have no rows. Those keep their text.
pub(super) struct Page {
    pub path: PathBuf,
    pub text: String,
    pub empty: Vec<usize>,
}

pub(super) fn page(path: &Path, results: &Results) -> Result<Page> {
    let (old, summary) = (std::fs::read_to_string(path).doing("read", path)?, Summary::of(results));
    let (text, empty) =
        splice(&old, |name| blocks(name, results, &summary)).map_err(|error| error.at(path.display()))?;
    Ok(Page { path: path.into(), text, empty })
}

/// `None` for a name that means nothing.
fn blocks(name: &str, results: &Results, summary: &Summary) -> Option<Vec<Block>> {
    let table = match name.split_once(' ') {
        None if name == "machine" => return Some(circumstances::in_brief(results, summary)),
        None if name == "headline" => return Some(best_peer::headline(results, summary)),
        None if name == "claims" => {
            Some(Claims::judge(summary)).filter(Claims::are_tested).map(|judged| claims::in_brief(&judged, summary))
        }
        None if name == "modes" => best_peer::modes(summary),
        None => return None,
        Some((kind, name)) => {
            let suite = results.latest_suites().into_iter().find(|suite| suite.name == name.trim());
            let suite = suite.filter(|suite| has_rows(suite, results));
            match kind {
                "times" => suite.and_then(|suite| best_peer::times(suite, summary)),
                "growth" => suite.map(|suite| scaling::growth(suite, summary)),
                "speed-up" => suite.map(|suite| scaling::speed_up(suite, summary)),
                "fields" => suite.map(|suite| scaling::fields(suite, summary)),
                _ => return None,
            }
        }
    };
    Some(Vec::from_iter(table.filter(|table| !table.rows.is_empty()).map(Block::Table)))
}

fn has_rows(suite: &SuiteRecord, results: &Results) -> bool {
    let problems: HashSet<_> = suite.problems().collect();
    results.rows.iter().any(|row| problems.contains(&row.problem()) && suite.algorithms.contains(&row.algorithm))
}

fn splice(old: &str, blocks: impl Fn(&str) -> Option<Vec<Block>>) -> Result<(String, Vec<usize>)> {
    let (mut text, mut empty, mut is_code, mut has_marker) = (String::new(), Vec::new(), false, false);
    let mut lines = old.split_inclusive('\n').zip(1..);
    while let Some((line, number)) = lines.next() {
        text += line;
        is_code ^= line.starts_with("```");
        let Some(name) = line.strip_prefix(OPENING).filter(|_| !is_code) else { continue };
        let name = name.trim().trim_end_matches("-->").trim();
        let blocks = blocks(name).ok_or_else(|| invalid!("line {number}: there is no table `{name}`, only {NAMES}"))?;
        let is_marker = |line: &str| line.trim_end() == CLOSING || line.starts_with(OPENING);
        let standing: String = lines.clone().map(|(line, _)| line).take_while(|line| !is_marker(line)).collect();
        let Some((closing, _)) = lines.find(|(line, _)| is_marker(line)).filter(|(line, _)| !line.starts_with(OPENING))
        else {
            return Err(invalid!("line {number}: `{name}` needs a line `{CLOSING}` after it"));
        };
        if blocks.is_empty() {
            text += &standing;
            empty.push(number);
        } else {
            let figures = format!("\n{}\n", markdown::render_bare(&blocks));
            text += &if line.ends_with("\r\n") { figures.replace('\n', "\r\n") } else { figures };
        }
        text += closing;
        has_marker = true;
    }
    if !has_marker {
        return Err(invalid!("no line starts with `{OPENING}`, so there is no place for a table"));
    }
    Ok((text, empty))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spliced(old: &str) -> std::result::Result<String, String> {
        let blocks = |name: &str| (name == "known").then(|| vec![Block::Paragraph("new".into())]);
        splice(old, blocks).map(|(text, _)| text).map_err(|error| error.to_string())
    }

    #[test]
    fn only_what_stands_between_the_markers_changes() {
        let page = |figures| format!("a\n```\n{OPENING} example -->\n```\n{OPENING} known -->\n{figures}{CLOSING}\nz");
        let (old, new) = (page("old\nlines\n"), page("\nnew\n\n"));
        assert_eq!([spliced(&old), spliced(&new)], [Ok(new.clone()), Ok(new.clone())]);
        assert_eq!(spliced(&old.replace('\n', "\r\n")), Ok(new.replace('\n', "\r\n")));
    }

    #[test]
    fn a_page_whose_markers_are_amiss_is_refused() {
        for (page, cause) in [
            ("text".to_owned(), "no place"),
            (format!("\n{OPENING} other -->\n{CLOSING}\n"), "line 2: there is no table `other`"),
            (format!("{OPENING} known -->\nprose\n"), "line 1: `known` needs"),
            (format!("{OPENING} known -->\nprose\n{OPENING} known -->\n{CLOSING}\n"), "line 1: `known` needs"),
        ] {
            assert!(spliced(&page).unwrap_err().contains(cause), "{page}");
        }
    }
}
