//! Which rows the result needs. F4 finds many polynomials that only serve to show that it has missed none.

/// What one row of a round has been reduced by.
#[derive(Clone, Debug, Default)]
pub(super) struct Uses {
    /// The polynomial that it becomes.
    pub result: u32,
    /// Those of earlier rounds, its own among them.
    pub polynomials: Vec<u32>,
    /// Rows of its round, on the way to an echelon form and then to the reduced one.
    pub earlier: Vec<u32>,
    pub later: Vec<u32>,
}

/// How far a row has to be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Need {
    Nothing,
    /// Into the echelon form, for the sake of later rows.
    Echelon,
    Result,
}

/// For each round, and each of its rows, what the last round needs of it. That needs `wanted` directly.
pub(super) fn needs(rounds: &[Vec<Uses>], wanted: impl Iterator<Item = u32>, polynomials: usize) -> Vec<Vec<Need>> {
    let mut is_needed = vec![false; polynomials];
    wanted.for_each(|polynomial| is_needed[polynomial as usize] = true);
    let of_round = |rows: &Vec<Uses>| {
        let need = |row: &Uses| if is_needed[row.result as usize] { Need::Result } else { Need::Nothing };
        let mut needs: Vec<_> = rows.iter().map(need).collect();
        for (i, row) in rows.iter().enumerate() {
            if needs[i] == Need::Result {
                row.later.iter().for_each(|&j| needs[j as usize] = Need::Result);
            }
        }
        for (i, row) in rows.iter().enumerate().rev() {
            if needs[i] != Need::Nothing {
                row.earlier.iter().for_each(|&j| needs[j as usize] = needs[j as usize].max(Need::Echelon));
                row.polynomials.iter().for_each(|&polynomial| is_needed[polynomial as usize] = true);
            }
        }
        needs
    };
    let mut needs: Vec<_> = rounds.iter().rev().map(of_round).collect();
    needs.reverse();
    needs
}
