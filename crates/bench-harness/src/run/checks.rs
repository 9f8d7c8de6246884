//! The ways to find out whether an answer is right, with no other answer at hand.

use super::attempt::{Attempt, Finding, Limits, WorkingFolder};
use crate::answer::{Answer, Content, Rejection, renamed};
use crate::error::Result;
use crate::peers::Peer;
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
    Agreement(Peer),
    /// The same as the term check, but on the matrix kernel, for what is too large for the others.
    Matrix,
    /// Cofactors are multiplied out as they are read.
    Identity,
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
pub(super) fn peer_among(one: &Program, other: &Program) -> Option<Peer> {
    match (one, other) {
        (Program::Peer(one), Program::Peer(other)) if one.program() == other.program() => None,
        (Program::Peer(peer), _) | (_, Program::Peer(peer)) => Some(*peer),
        _ => None,
    }
}

impl Check {
    /// The checks that are worth trying on this answer, in sequence.
    pub(super) fn all_for(answer: &Answer, task: Task) -> &'static [Self] {
        const MSOLVE: Check = Check::Agreement(Peer::Msolve);
        const MGB: Check = Check::Agreement(Peer::Mgb);
        const SINGULAR: Check = Check::Agreement(Peer::SingularStd);
        match task {
            Task::Prove => &[Self::Identity],
            Task::Radical | Task::Components => &[SINGULAR, Self::Matrix],
            Task::Factor | Task::Syzygies => &[SINGULAR],
            _ if answer.terms() <= MOST_TERMS => &[Self::BriefTerm, MSOLVE, MGB, Self::Term, SINGULAR, Self::Matrix],
            _ => &[MSOLVE, MGB, Self::Matrix, SINGULAR],
        }
    }

    /// For the column `verified_by`.
    pub(super) fn name(self) -> String {
        match self {
            Self::BriefTerm | Self::Term => "term check".into(),
            Self::Agreement(peer) => format!("agreement with {peer}"),
            Self::Matrix => "matrix check".into(),
            Self::Identity => "multiplying out".into(),
        }
    }

    /// `timeout` is for all but the term check.
    pub(super) fn apply(
        self,
        answer: &Answer,
        input: &Input,
        timeout: f64,
        folder: &mut WorkingFolder,
    ) -> Result<Finding> {
        let is_for_f4 = input.task.is_one_basis()
            && input.order == "grevlex"
            && input.characteristic != "0"
            && input.system.ring().has_prime_field();
        let (algorithm, reduction, timeout) = match self {
            // Where the two disagree, either may be at fault.
            Self::Agreement(peer) => {
                return repeat(Program::Peer(peer), answer, input, timeout, folder, Finding::Inconclusive);
            }
            Self::Identity => return Ok(Finding::Right),
            Self::BriefTerm => ("buchberger", Some("term"), BRIEF_TERM_CHECK_TIMEOUT),
            Self::Term => ("buchberger", Some("term"), TERM_CHECK_TIMEOUT),
            Self::Matrix => (if is_for_f4 { "f4" } else { "auto" }, None, timeout),
        };
        let (Task::Solve, Content::Basis(basis)) = (input.task, &answer.content) else {
            let differs = Finding::Wrong(format!("it differs from what {algorithm} proves"));
            return repeat(Program::Ours(Ours::proving(algorithm, reduction)), answer, input, timeout, folder, differs);
        };
        let system = renamed(&input.system, basis.ring().names());
        let mut options = vec!["--order", &input.order, "--algorithm", algorithm];
        options.extend(reduction.into_iter().flat_map(|reduction| ["--reduction", reduction]));
        folder.verify(&system, basis, &options, timeout)
    }
}

/// Has `program` do the task again. `otherwise` is the finding if its answer is another.
fn repeat(
    program: Program,
    answer: &Answer,
    input: &Input,
    timeout: f64,
    folder: &mut WorkingFolder,
    otherwise: Finding,
) -> Result<Finding> {
    let second = Contestant { name: String::new(), threads: 1, program };
    Ok(match folder.attempt(&second, 0, input, Limits { timeout, max_memory: None })? {
        Attempt::Finished { printed, .. } => match read(&second.program, &printed, input) {
            Ok(theirs) if theirs.agrees_with(answer) => Finding::Right,
            Ok(_) => otherwise,
            Err(_) => Finding::Inconclusive,
        },
        Attempt::Failed(failure) if failure.status == Status::Timeout => Finding::TooLarge,
        Attempt::Failed(_) => Finding::Inconclusive,
    })
}
