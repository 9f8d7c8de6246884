//! The subject of a report against whichever of its peers is the fastest on each system.

use super::ranking::PENALTY;
use super::{Cell, Instance, Summary};
use crate::peers::Peer;
use crate::results::{COMMAND, Certainty, Status};

/// One system on which both the subject and a peer have run.
pub(crate) struct Duel<'s> {
    pub instance: &'s Instance<'s>,
    /// The subject's.
    pub ours: &'s Cell<'s>,
    /// The same with `--probabilistic`.
    pub probabilistic: Option<&'s Cell<'s>>,
    /// The entries of other programs that have no more threads; or if there are none, and the subject was asked for by
    /// name, the other entries of its own.
    pub peers: Vec<&'s Cell<'s>>,
    /// The fastest of those whose answer was right.
    pub peer: Option<&'s Cell<'s>>,
}

/// `None` for our own algorithms.
fn program<'a>(cell: &Cell<'a>) -> Option<&'a str> {
    let row = cell.representative();
    if row.method() == COMMAND { Some(&row.algorithm) } else { row.method().parse().ok().map(Peer::program) }
}

impl<'s> Duel<'s> {
    pub(crate) fn on(instance: &'s Instance<'s>, summary: &Summary) -> Option<Self> {
        let threads = |cell: &Cell| cell.representative().threads.unwrap_or(1);
        let cells = || instance.cells.values().filter(|cell| cell.status != Status::NotInstalled);
        let named = cells().filter(|cell| Some(&*cell.representative().algorithm) == summary.subject);
        let ours = named.min_by_key(|cell| threads(cell)).filter(|cell| cell.status != Status::Unsupported)?;
        let others = || cells().filter(|&cell| !std::ptr::eq(cell, ours) && threads(cell) <= threads(ours));
        let method = format!("{}:probabilistic=on", ours.representative().method());
        let probabilistic =
            others().find(|cell| cell.representative().method() == method && cell.status != Status::Unsupported);
        let is_alone = instance.cells.values().all(|cell| program(cell) == program(ours));
        let peers = Vec::from_iter(
            others().filter(|cell| if is_alone { summary.is_subject_named } else { program(cell) != program(ours) }),
        );
        let times = peers.iter().filter_map(|&cell| Some((cell.seconds()?, cell)));
        let peer = times.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, cell)| cell);
        (!peers.is_empty()).then_some(Self { instance, ours, probabilistic, peers, peer })
    }

    /// The best peer's time over that of one of our cells, which is charged as in a ranking if it has none.
    /// A system that no peer solved has no ratio, so it cannot raise a mean.
    pub(crate) fn speed_up_of(&self, cell: &Cell) -> Option<f64> {
        let theirs = self.peer?.seconds()?;
        let penalty = || PENALTY * cell.representative().timeout_seconds.unwrap_or(theirs).max(theirs);
        Some(theirs / cell.seconds().unwrap_or_else(penalty))
    }

    pub(crate) fn speed_up(&self) -> Option<f64> {
        self.speed_up_of(self.ours)
    }

    pub(crate) fn is_lost(&self) -> bool {
        self.speed_up().is_some_and(|ratio| ratio < 1.0)
    }

    pub(crate) fn only_the_peer_is_probabilistic(&self) -> bool {
        self.peer.is_some_and(Cell::is_probabilistic) && self.ours.representative().certainty == Some(Certainty::Exact)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::Summary;
    use crate::analysis::samples::results;

    #[test]
    fn the_peer_is_the_fastest_right_one_and_our_time_out_is_a_loss() {
        let mut results = results(&[
            ("won", "giac", Some(0.1)),
            ("won", "auto", Some(1.0)),
            ("won", "f4", Some(0.01)),
            ("won", "msolve", Some(4.0)),
            ("won", "mgb", Some(2.0)),
            ("lost", "auto", None),
            ("lost", "mgb", Some(5.0)),
            ("alone", "auto", Some(1.0)),
            ("alone", "mgb", None),
            ("no duel", "auto", Some(1.0)),
        ]);
        results.rows[0].status = Status::Wrong;
        let summary = Summary::of(&results);
        let duels = summary
            .instances
            .iter()
            .filter_map(|instance| Duel::on(instance, &summary))
            .map(|duel| (duel.speed_up(), duel.is_lost()));
        assert_eq!(Vec::from_iter(duels), [(Some(2.0), false), (Some(0.25), true), (None, false)]);
    }
}
