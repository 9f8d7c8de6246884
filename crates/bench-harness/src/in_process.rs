//! The built-in suites for `cargo bench`, which times library calls where `sigbasis bench` times processes.

use std::path::Path;

use crate::answer::Answer;
use crate::error::{Error, invalid};
use crate::family::Member;
use crate::results::{Folder, IN_PROCESS_COMMAND, Results, Row, Status};
use crate::suite::{Entry, Job, Ours, Plan, Program};
use crate::{Build, Outcome, Selection, report};

/// One of our algorithms on one family member.
pub struct Case<'a> {
    /// The family's name.
    pub family: String,
    /// The member's n.
    pub size: usize,
    /// The entry's name in its suite.
    pub algorithm: &'a str,
    options: sigbasis::Options,
    job: &'a Job,
    entry: &'a Entry,
}

/// Suites, to be timed by the caller.
pub struct Suites(Plan);

impl Suites {
    /// Loads and checks them.
    pub fn new(selection: &Selection) -> Result<Self, Error> {
        Plan::new(selection).map(Self)
    }

    /// Our algorithms on the family members, a family at a time, by ascending size.
    pub fn cases(&self) -> Result<Vec<Case<'_>>, Error> {
        let mut cases = Vec::new();
        for (job, entry) in self.0.jobs.iter().flat_map(|job| job.entries.iter().map(move |entry| (job, entry))) {
            if let (Some(Member { family, size }), Program::Ours(ours)) =
                (Member::named(&job.input.name), &entry.contestant.program)
            {
                let options = options(ours).map_err(|error| invalid!("{error}"))?;
                let options = options.threads(entry.contestant.threads as usize);
                cases.push(Case { family, size, algorithm: &entry.contestant.name, options, job, entry });
            }
        }
        Ok(cases)
    }

    /// Checks the basis of each case that has samples, and writes them, in seconds, as results with a report.
    /// Earlier results in `out` are moved aside.
    pub fn publish(&self, samples: &[(&Case<'_>, Vec<f64>)], out: &Path) -> Result<Outcome, Error> {
        let (mut rows, mut verified) = (Vec::new(), Vec::new());
        for (case, seconds) in samples.iter().filter(|(_, seconds)| !seconds.is_empty()) {
            let row = case.checked_row(&mut verified).map_err(|error| invalid!("{error}"))?;
            let is_right = row.status == Status::Ok;
            rows.extend(seconds.iter().zip(1..).map(|(&time, repeat)| Row {
                repeat,
                seconds: is_right.then_some(time),
                ..row.clone()
            }));
        }
        let results = Results { runs: vec![Build::default().describe(&self.0, None, IN_PROCESS_COMMAND.into())], rows };
        let folder = Folder::claim_afresh(out)?;
        folder.store(&results)?;
        report::publish(&results, &folder)
    }
}

fn options(ours: &Ours) -> sigbasis::Result<sigbasis::Options> {
    Ok(sigbasis::Options::new()
        .algorithm(ours.algorithm.parse()?)
        .reduction(ours.reduction.map(str::parse).transpose()?)
        .generator_order(ours.generator_order.parse()?))
}

impl Case<'_> {
    /// The call to time.
    pub fn solve(&self) -> sigbasis::Result<sigbasis::Basis> {
        self.job.input.system.basis_with(&self.options)
    }

    /// `verified` holds the digests of the inputs and bases that have passed the check.
    fn checked_row(&self, verified: &mut Vec<(String, String)>) -> sigbasis::Result<Row> {
        let (basis, mut row) = (self.solve()?, self.job.row(self.entry, 1));
        let Ok(answer) = Answer::new(&basis) else { return Ok(Row { status: Status::Wrong, ..row }) };
        let digests = (self.job.input.digest.clone(), answer.digest.clone());
        let plain =
            sigbasis::Options::new().algorithm(sigbasis::Algorithm::Buchberger).reduction(sigbasis::Reduction::Term);
        if !(answer.was_reduced
            && (verified.contains(&digests) || self.job.input.system.verify(basis.system(), &plain)?.is_basis()))
        {
            return Ok(Row { status: Status::Wrong, ..row });
        }
        verified.push(digests);
        let statistics = basis.statistics();
        row.take_counters(&statistics.counters.entries().collect());
        Ok(Row {
            basis_size: Some(statistics.basis_size as u64),
            basis_digest: Some(answer.digest),
            reduction: Some(statistics.reduction.name().into()),
            verified_by: Some("term check".into()),
            ..row
        })
    }
}
