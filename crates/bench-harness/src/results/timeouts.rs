//! The rule that a time-out spares a family's larger members.

use std::collections::HashMap;

use super::{Row, Status};
use crate::family::Member;

/// An algorithm with its threads, on a family over one field, in one order and for one task.
type Series = ([String; 5], Option<u32>);

/// The smallest member of each family on which each algorithm has timed out.
#[derive(Default)]
pub(crate) struct Timeouts(HashMap<Series, (usize, String)>);

fn series(row: &Row) -> Option<(Series, usize)> {
    let Member { family, size } = Member::named(&row.system)?;
    Some((
        ([family, row.characteristic.clone(), row.order.clone(), row.task.clone(), row.algorithm.clone()], row.threads),
        size,
    ))
}

impl Timeouts {
    pub(crate) fn note(&mut self, row: &Row) {
        if let Some((series, size)) = (row.status == Status::Timeout).then(|| series(row)).flatten()
            && self.0.get(&series).is_none_or(|smallest| size < smallest.0)
        {
            self.0.insert(series, (size, row.system.clone()));
        }
    }

    pub(crate) fn reason_to_skip(&self, row: &Row) -> Option<String> {
        let (series, size) = series(row)?;
        self.0.get(&series).filter(|smallest| smallest.0 < size).map(|(_, system)| format!("timed out on {system}"))
    }
}
