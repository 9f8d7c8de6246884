//! Our default, `auto`, against whichever peer is the fastest on each system.

use super::ranking::PENALTY;
use super::{Cell, Instance};
use crate::peers::Peer;
use crate::results::{COMMAND, Certainty, Status};

const DEFAULT: &str = "auto";
const PROBABILISTIC: &str = "auto:probabilistic=on";

/// One system on which both `auto` and a peer have run, each on one thread.
pub(crate) struct Duel<'s> {
    pub instance: &'s Instance<'s>,
    pub ours: &'s Cell<'s>,
    /// `auto` with `--probabilistic`.
    pub probabilistic: Option<&'s Cell<'s>>,
    /// The fastest peer whose answer was right.
    pub peer: Option<&'s Cell<'s>>,
}

/// Whether it is another program: one that we know, or the user's own.
pub(crate) fn is_peer(cell: &Cell) -> bool {
    let method = cell.representative().method();
    method == COMMAND || method.parse::<Peer>().is_ok()
}

impl<'s> Duel<'s> {
    pub(crate) fn on(instance: &'s Instance<'s>) -> Option<Self> {
        let cells = || instance.cells.values().filter(|cell| cell.representative().threads.unwrap_or(1) == 1);
        let ours = |method| {
            cells().find(|cell| cell.representative().method() == method && cell.status != Status::Unsupported)
        };
        let peers = || cells().filter(|cell| is_peer(cell) && cell.status != Status::NotInstalled);
        peers().next()?;
        let times = peers().filter_map(|cell| Some((cell.seconds()?, cell)));
        let peer = times.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, cell)| cell);
        Some(Self { instance, ours: ours(DEFAULT)?, probabilistic: ours(PROBABILISTIC), peer })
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
        let duels = summary.instances.iter().filter_map(Duel::on).map(|duel| (duel.speed_up(), duel.is_lost()));
        assert_eq!(Vec::from_iter(duels), [(Some(2.0), false), (Some(0.25), true), (None, false)]);
    }
}
