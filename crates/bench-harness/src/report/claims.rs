//! The report's section on the paper's three claims.

use super::document::{Block, Entry, Table};
use super::labels::some_of;
use crate::analysis::claims::{Claims, Comparison, Match, Outcome, Verdict, mean_ratio};
use crate::analysis::{Spread, Summary};
use crate::units::{counted, significant};

const CONDITIONS: &str = "Galkin's paper ends with three claims about ssg. The rivals are the incremental signature \
    algorithms in these rows, with the generators in the same order. Times compare term reduction with term reduction, \
    and count as different only beyond the 99% confidence interval of their ratio. A tie between runs of under \
    20 ms, which are mostly start-up, is left out.";
const CAVEATS: &str = "The rivals were written from summaries of their papers, not from the full texts.";
const CLAIMS: [&str; 3] = ["It computes the right basis", "It ends with no more polynomials", "It is no slower"];
/// From this many seconds on, start-up is under a hundredth of a time.
const TELLING: f64 = 0.5;

fn words(claims: &Claims) -> [&'static str; 3] {
    [claims.correctness(), claims.size.verdict(), claims.time.verdict()].map(|verdict| match verdict {
        Verdict::Holds => "holds",
        Verdict::Fails => "fails",
        Verdict::TooClose => "too close to call",
        Verdict::Untested => "not tested by these rows",
    })
}

/// Each claim with its verdict, in a line.
pub(super) fn verdicts(claims: &Claims) -> [String; 3] {
    [0, 1, 2].map(|index| format!("{}. {}: {}", index + 1, CLAIMS[index], words(claims)[index]))
}

fn right_bases(claims: &Claims, summary: &Summary) -> String {
    let wrong =
        claims.wrong.iter().map(|&(i, a)| format!(" It is wrong on {}, as {}.", i.label(), summary.algorithms[a]));
    let right = format!("Its basis equals the verified reference on {}.", counted(claims.right, "system"));
    wrong.fold(right, |text, sentence| text + &sentence)
}

/// How long the runs were, and how narrow a tie is.
fn resolution(time: &Comparison) -> String {
    let systems: Vec<_> = time.0.chunk_by(|a, b| std::ptr::eq(a.instance, b.instance)).collect();
    let long = systems.iter().filter(|matches| matches[0].ours.is_none_or(|seconds| seconds >= TELLING)).count();
    let mut text = format!("It takes {TELLING} s or more on {long} of {}.", counted(systems.len(), "system"));
    let ties = time.0.iter().filter(|m| matches!(m.outcome, Outcome::Level | Outcome::Doubtful));
    if let Some(widths) = Spread::of(ties.filter_map(|m| Some(100.0 * (m.ratio?.uncertainty - 1.0)))) {
        text += &format!(
            " The median tie is fixed to within ±{:.0}%, and the widest to ±{:.0}%.",
            widths.median, widths.most
        );
    }
    text
}

/// The verdicts and their evidence in one table.
pub(super) fn in_brief(claims: &Claims, summary: &Summary) -> Table {
    let evidence = |comparison: &Comparison, [better, level, worse]: [&str; 3], what: &str| {
        let with = |outcome| comparison.0.iter().filter(move |m| m.outcome == outcome);
        let ties = with(Outcome::Level).chain(with(Outcome::Doubtful)).count();
        let (wins, losses) = (with(Outcome::Better).count(), with(Outcome::Worse).count());
        let ratio = |(rival, matches): (usize, Vec<&Match>)| {
            Some(format!("{} {}×", summary.algorithms[rival], significant(mean_ratio(&matches)?)))
        };
        let ratios: Vec<_> = comparison.by_rival().into_iter().filter_map(ratio).collect();
        let total = counted(comparison.0.len(), "comparison");
        format!(
            "{better} in {wins} of {total}, {level} in {ties}, {worse} in {losses}. The rivals' {what}, over its own: {}.",
            some_of(&ratios)
        )
    };
    let size = evidence(&claims.size, ["Fewer", "as many", "more"], "sizes");
    let time = evidence(&claims.time, ["Faster", "tied", "slower"], "times") + " " + &resolution(&claims.time);
    let rows = CLAIMS.into_iter().zip(words(claims)).zip([right_bases(claims, summary), size, time]);
    let row = |((claim, verdict), evidence): ((&str, &str), String)| {
        vec![claim.into(), Entry { is_best: true, ..verdict.into() }, evidence.into()]
    };
    Table::new("", &["Claim about ssg", "Verdict", "Evidence"], rows.map(row))
}

pub(super) fn blocks(claims: &Claims, summary: &Summary) -> Vec<Block> {
    if !claims.are_tested() {
        return Vec::new();
    }
    let [correctness, size, time] = verdicts(claims).map(Block::Subsection);
    let mut blocks = vec![Block::Section("The paper's claims".into()), Block::Paragraph(CONDITIONS.into())];
    blocks.push(Block::Paragraph(CAVEATS.into()));
    let homogenised = claims.size.0.iter().chain(&claims.time.0).any(|m| m.homogenised);
    blocks.extend(homogenised.then(|| {
        let text = "F5 and F5C take homogeneous input only, so they had to homogenise the affine systems. There they \
            solve a related problem, which can be larger; the tables count and mark those cases.";
        Block::Paragraph(text.into())
    }));

    blocks.push(correctness);
    blocks.push(Block::Paragraph(right_bases(claims, summary)));

    blocks.extend((!claims.size.0.is_empty()).then_some(size));
    let count = |value: f64| Entry::count(value as usize);
    blocks.extend(evidence(
        &claims.size,
        summary,
        "polynomials before interreduction",
        ["Fewer", "Equal", "More"],
        count,
    ));

    if !claims.time.0.is_empty() {
        blocks.extend([time, Block::Paragraph(resolution(&claims.time))]);
    }
    blocks.extend(evidence(&claims.time, summary, "seconds", ["Faster", "Within noise", "Slower"], Entry::measure));
    blocks
}

fn evidence(
    comparison: &Comparison,
    summary: &Summary,
    unit: &str,
    words: [&str; 3],
    show: fn(f64) -> Entry,
) -> Vec<Block> {
    let tally = |(rival, matches): (usize, Vec<&Match>)| {
        let count =
            |outcomes: &[Outcome]| Entry::count(matches.iter().filter(|m| outcomes.contains(&m.outcome)).count());
        vec![
            summary.algorithms[rival].as_str().into(),
            count(&[Outcome::Better]),
            count(&[Outcome::Level, Outcome::Doubtful]),
            count(&[Outcome::Worse]),
            mean_ratio(&matches).map(Entry::factor).unwrap_or_default(),
            Entry::count(matches.iter().filter(|m| m.homogenised).count()),
        ]
    };
    let header = ["Rival", words[0], words[1], words[2], "Rival / ssg", "Homogenised"];
    let caption =
        format!("ssg against each rival in {unit}: the number of systems, and the geometric mean of the ratio");
    let tallies = Table::new(caption, &header, comparison.by_rival().into_iter().map(tally));

    let cases = |outcome, caption: &str| {
        let value = |value: Option<f64>| value.map_or("timeout".into(), show);
        let row = |m: &Match| {
            let rival = summary.algorithms[m.rival].clone() + if m.homogenised { " (homogenised)" } else { "" };
            vec![m.instance.label().into(), rival.into(), value(m.ours), value(m.theirs)]
        };
        let rows = comparison.0.iter().filter(|m| m.outcome == outcome).map(row);
        Table::new(format!("{caption}, in {unit}"), &["System", "Rival", "ssg", "Rival's"], rows)
    };
    let blocks = [
        Block::Table(tallies),
        Block::Table(cases(Outcome::Worse, "Counter-examples")),
        Block::Details(cases(Outcome::Doubtful, "Where ssg is behind by less than the noise")),
    ];
    blocks
        .into_iter()
        .filter(|block| !matches!(block, Block::Table(t) | Block::Details(t) if t.rows.is_empty()))
        .collect()
}
