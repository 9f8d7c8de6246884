//! The ways to find out whether an answer is right, with no other answer at hand.

use super::answer::{Answer, Content};
use super::attempt::{Attempt, Limits, Workshop};
use super::peers::Peer;
use super::rejection::Rejection;
use crate::error::Result;
use crate::results::Status;
use crate::suite::{Contestant, Input, Ours, Program};
use crate::task::Task;

/// The seconds that the term check gets at first, and once no fast peer has given a verdict.
const BRIEF_TERM_CHECK_TIMEOUT: f64 = 0.5;
const TERM_CHECK_TIMEOUT: f64 = 10.0;
/// Buchberger's algorithm takes about 10 s on Katsura-10, whose basis has twice this many terms.
const MOST_TERMS: usize = 50_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Check {
    /// [`Self::Term`], for as long as a small system takes.
    BriefTerm,
    /// With neither signatures nor matrices: Buchberger's criterion and both inclusions, or for another task than a
    /// basis, Buchberger's algorithm in exact arithmetic.
    Term,
    /// A program that shares no code with the contestant finds the same answer.
    Witness(Peer),
    /// The same as the term check, but on the matrix kernel, for what is too large for the others.
    Matrix,
}

pub(super) enum Finding {
    Right,
    Wrong(String),
    /// It ran out of time, and so would on the family's larger members.
    TooLarge,
    Inconclusive,
}

/// The answer in what a program printed.
pub(super) fn read(program: &Program, printed: &[u8], input: &Input) -> std::result::Result<Answer, Rejection> {
    let text = sigbasis_formats::decode(printed);
    match program {
        Program::Peer(peer) => peer.read(&text, &input.system, input.task),
        _ => Answer::read(&text, &input.system, input.task),
    }
}

/// If one of the two is a peer, and the other is not that same program: the peer.
pub(super) fn witness_among(one: &Program, other: &Program) -> Option<Peer> {
    match (one, other) {
        (Program::Peer(one), Program::Peer(other)) if one.program() == other.program() => None,
        (Program::Peer(peer), _) | (_, Program::Peer(peer)) => Some(*peer),
        _ => None,
    }
}

impl Check {
    /// The checks that are worth trying on this answer, in sequence.
    pub(super) fn all_for(answer: &Answer) -> &'static [Self] {
        const MSOLVE: Check = Check::Witness(Peer::Msolve);
        const MGB: Check = Check::Witness(Peer::Mgb);
        const SINGULAR: Check = Check::Witness(Peer::SingularStd);
        match answer.terms() {
            ..=MOST_TERMS => &[Self::BriefTerm, MSOLVE, MGB, Self::Term, SINGULAR, Self::Matrix],
            _ => &[MSOLVE, MGB, Self::Matrix, SINGULAR],
        }
    }

    /// For the column `verified_by`.
    pub(super) fn name(self) -> String {
        match self {
            Self::BriefTerm | Self::Term => "term check".into(),
            Self::Witness(peer) => format!("agreement with {}", peer.name()),
            Self::Matrix => "matrix check".into(),
        }
    }

    /// `timeout` is for all but the term check.
    pub(super) fn apply(
        self,
        answer: &Answer,
        input: &Input,
        timeout: f64,
        workshop: &mut Workshop,
    ) -> Result<Finding> {
        let is_for_f4 = input.order == "grevlex" && input.characteristic != "0";
        let (algorithm, reduction, timeout) = match self {
            // Where the two disagree, either may be at fault.
            Self::Witness(peer) => {
                return repeat(Program::Peer(peer), answer, input, timeout, workshop, Finding::Inconclusive);
            }
            Self::BriefTerm => ("buchberger", Some("term"), BRIEF_TERM_CHECK_TIMEOUT),
            Self::Term => ("buchberger", Some("term"), TERM_CHECK_TIMEOUT),
            Self::Matrix => (if is_for_f4 { "f4" } else { "auto" }, None, timeout),
        };
        let (Task::Solve, Content::Basis(basis)) = (input.task, &answer.content) else {
            let differs = Finding::Wrong(format!("it differs from what {algorithm} proves"));
            return repeat(
                Program::Ours(Ours::proving(algorithm, reduction)),
                answer,
                input,
                timeout,
                workshop,
                differs,
            );
        };
        let mut options = vec!["--algorithm", algorithm];
        options.extend(reduction.into_iter().flat_map(|reduction| ["--reduction", reduction]));
        Ok(match workshop.verify(input, &sigbasis_formats::to_text(basis), &options, timeout)? {
            Some(None) => Finding::Right,
            Some(Some(flaw)) => Finding::Wrong(flaw),
            None => Finding::TooLarge,
        })
    }
}

/// Has `program` do the task again. `otherwise` is the finding if its answer is another.
fn repeat(
    program: Program,
    answer: &Answer,
    input: &Input,
    timeout: f64,
    workshop: &mut Workshop,
    otherwise: Finding,
) -> Result<Finding> {
    let witness = Contestant { name: String::new(), threads: 1, program };
    Ok(match workshop.attempt(&witness, 0, input, Limits { timeout, max_memory: None })? {
        Attempt::Finished { printed, .. } => match read(&witness.program, &printed, input) {
            Ok(theirs) if theirs.agrees_with(answer) => Finding::Right,
            Ok(_) => otherwise,
            Err(_) => Finding::Inconclusive,
        },
        Attempt::Failed(failure) if failure.status == Status::Timeout => Finding::TooLarge,
        Attempt::Failed(_) => Finding::Inconclusive,
    })
}
