//! Deciding whether an answer is right.
//!
//! The reduced basis is unique, and so are the solutions. So the first answer that passes a check, or that two
//! unrelated programs give, becomes the reference, and every other answer is right exactly when it agrees with that.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::attempt::{Finding, WorkingFolder};
use super::checks::{self, Check, peer_among};
use crate::answer::{Answer, Content, Rejection};
use crate::digest;
use crate::error::Result;
use crate::family::Member;
use crate::results::Status;
use crate::suite::{Input, Job, Program};

/// A check gets this many seconds, or this many of the contestants' time limits if that is more.
const LEAST_TIMEOUT: f64 = 60.0;
const TIMEOUT_FACTOR: f64 = 4.0;

pub(super) type Reading = std::result::Result<Rc<Answer>, Rejection>;

#[derive(Default)]
pub(super) struct Ruling {
    pub status: Status,
    pub note: Option<String>,
    pub basis_size: Option<u64>,
    pub digest: Option<String>,
    pub verified_by: Option<String>,
}

/// The checks that ran out of time, and the smallest size of each family at which they did.
#[derive(Default)]
pub(super) struct Exhausted(HashMap<(Check, [String; 4]), usize>);

pub(super) struct Referee<'a> {
    input: &'a Input,
    timeout: f64,
    exhausted: &'a mut Exhausted,
    reference: Option<(Rc<Answer>, Check)>,
    /// By the digest of the printed bytes and the peer that printed them, since repeats mostly print the same.
    readings: HashMap<(String, Option<&'static str>), Reading>,
    /// The answers that came before there was a reference, with their authors.
    heard: Vec<(Rc<Answer>, Program)>,
    /// By the digest of the answer: the checks that it has had, and what they found against it.
    tried: HashSet<(String, Check)>,
    flaws: HashMap<String, String>,
}

impl<'a> Referee<'a> {
    pub(super) fn new(job: &'a Job, exhausted: &'a mut Exhausted) -> Self {
        let timeout = job.entries.iter().map(|entry| TIMEOUT_FACTOR * entry.timeout).fold(LEAST_TIMEOUT, f64::max);
        Self {
            input: &job.input,
            timeout,
            exhausted,
            reference: None,
            readings: HashMap::new(),
            heard: Vec::new(),
            tried: HashSet::new(),
            flaws: HashMap::new(),
        }
    }

    /// Reads an answer, and makes it the reference if that takes next to no time.
    pub(super) fn hear(&mut self, author: &Program, printed: &[u8], folder: &mut WorkingFolder) -> Result<Reading> {
        let key =
            (digest::of_bytes(printed), if let Program::Peer(peer) = author { Some(peer.program()) } else { None });
        let reading =
            self.readings.entry(key).or_insert_with(|| checks::read(author, printed, self.input).map(Rc::new)).clone();
        if let Ok(answer) = &reading
            && self.is_open(answer)
        {
            let mut alike = self.heard.iter().filter(|(other, _)| other.agrees_with(answer));
            if let Some(peer) = alike.find_map(|(_, other)| peer_among(author, other)) {
                self.reference = Some((answer.clone(), Check::Agreement(peer)));
            } else if Check::all_for(answer, self.input.task).contains(&Check::BriefTerm) {
                self.examine(Check::BriefTerm, answer, author, folder)?;
            }
            self.heard.push((answer.clone(), author.clone()));
        }
        Ok(reading)
    }

    /// Whether an answer from `program` could settle what would otherwise take a long check.
    pub(super) fn would_hear(&self, program: &Program) -> bool {
        self.heard.iter().any(|(answer, author)| self.is_open(answer) && peer_among(program, author).is_some())
    }

    fn is_open(&self, answer: &Answer) -> bool {
        self.reference.is_none() && !self.flaws.contains_key(&answer.digest)
    }

    pub(super) fn rule(&mut self, author: &Program, reading: &Reading, folder: &mut WorkingFolder) -> Result<Ruling> {
        let refusal = |status, note: &String| Ok(Ruling { status, note: Some(note.clone()), ..Ruling::default() });
        let answer = match reading {
            Ok(answer) => answer,
            Err(Rejection::Failed(note)) => return refusal(Status::Crashed, note),
            Err(Rejection::Unsupported(note)) => return refusal(Status::Unsupported, note),
            Err(Rejection::Wrong(note)) => return refusal(Status::Wrong, note),
        };
        for &check in Check::all_for(answer, self.input.task) {
            if self.is_open(answer) {
                self.examine(check, answer, author, folder)?;
            }
        }
        let (status, note) = match (&self.reference, self.flaws.get(&answer.digest)) {
            (_, Some(flaw)) => (Status::Wrong, Some(flaw.as_str())),
            (Some((reference, _)), _) if !reference.agrees_with(answer) => {
                (Status::Wrong, Some("it differs from the verified answer"))
            }
            (Some(_), _) if answer.was_reduced => (Status::Ok, None),
            (Some(_), _) if matches!(author, Program::Ours(_)) => (Status::Wrong, Some("the basis is not reduced")),
            (Some(_), _) => (Status::Ok, Some("the basis was not reduced; reducing it is not in the time")),
            (None, None) => (Status::Unverified, Some("no check finished within its limits")),
        };
        Ok(Ruling {
            status,
            note: note.map(Into::into),
            basis_size: Some(answer.len() as u64),
            digest: (!matches!(answer.content, Content::Solutions(_))).then(|| answer.digest.clone()),
            verified_by: self.reference.as_ref().filter(|_| status == Status::Ok).map(|(_, check)| check.name()),
        })
    }

    /// Makes `answer` the reference if it passes the check, and notes its flaw if it fails.
    fn examine(
        &mut self,
        check: Check,
        answer: &Rc<Answer>,
        author: &Program,
        folder: &mut WorkingFolder,
    ) -> Result<()> {
        let (name, characteristic, order, task) = self.input.problem();
        let series =
            Member::named(&name).map(|member| ((check, [member.family, characteristic, order, task]), member.size));
        let is_hopeless = series
            .as_ref()
            .is_some_and(|(key, size)| self.exhausted.0.get(key).is_some_and(|smallest| smallest < size));
        let is_partial =
            matches!((check, author), (Check::Agreement(peer), Program::Peer(own)) if own.program() == peer.program());
        if is_hopeless || is_partial || !self.tried.insert((answer.digest.clone(), check)) {
            return Ok(());
        }
        match check.apply(answer, self.input, self.timeout, folder)? {
            Finding::Right => self.reference = Some((answer.clone(), check)),
            Finding::Wrong(flaw) => drop(self.flaws.insert(answer.digest.clone(), flaw)),
            Finding::TooLarge => self.exhausted.0.extend(series),
            Finding::Inconclusive => {}
        }
        Ok(())
    }
}
