//! The `.ideal` format of mathicgb: characteristic, number of variables, order, number of generators, generators.

use std::ops::Range;

use num_integer::Integer;
use sigbasis_poly::{Order, orders};

use super::draft::Draft;
use crate::error::{ReadErrorKind::*, Result};
use crate::expression::{Dialect, Names, Parser, Scanner, Token};
use crate::ring::Declared;

/// The format has no names of its own: these are the variables.
pub(crate) const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// A weight for each variable.
type Row = Vec<i128>;

pub(super) fn read(text: &str) -> Result<Draft> {
    let mut scanner = Scanner::new(text, 0);
    let characteristic = Some(scanner.characteristic()?);
    let at = scanner.at;
    let variables = scanner.count("the number of variables")?;
    if !(1..=LETTERS.len()).contains(&variables) {
        return Err(Invalid.at(at, format!("this format names 1 to {} variables, by letters", LETTERS.len())));
    }
    let (order, is_mirrored) = read_order(&mut scanner, variables)?;
    let mut names = Names::default();
    for i in 0..variables {
        let index = if is_mirrored { variables - 1 - i } else { i };
        names.declare(&LETTERS[index..=index], at)?;
    }

    let at = scanner.at;
    let promised = scanner.count("the number of generators")?;
    let mut parser = Parser::new(names, Dialect::Short);
    let mut found = 0;
    while scanner.token != Token::End {
        let length = scanner.rest().find(char::is_whitespace).unwrap_or(scanner.rest().len());
        parser.sole_polynomial(Scanner::new(&text[..scanner.at + length], scanner.at))?;
        scanner.take(length);
        found += 1;
    }
    if found != promised {
        let message = format!("expected {promised} generators, but there are {found}: any blank ends one");
        return Err(Invalid.at(at, message));
    }
    Ok(Draft::of_all(Declared { characteristic, order: Some(order), ..Declared::default() }, parser))
}

/// Reads rows of weights and the order that breaks their ties. What concerns only the module order is passed over.
fn read_order(scanner: &mut Scanner, variables: usize) -> Result<(Order, bool)> {
    let at = scanner.at;
    scanner.accept_word("schreyer");
    let mut is_lex = scanner.accept_word("lex");
    scanner.accept_word("revlex");
    let skip_component =
        |scanner: &mut Scanner| scanner.accept_word("component") || scanner.accept_word("revcomponent");
    let mut rows = Vec::new();
    for _ in 0..scanner.count("the number of gradings")? {
        if !skip_component(scanner) {
            let weight = |_| {
                let sign = if scanner.accept('-') { -1 } else { 1 };
                Ok(sign * scanner.count("a weight for each variable")? as i128)
            };
            rows.push((0..variables).map(weight).collect::<Result<Vec<_>>>()?);
        }
    }
    if matches!(scanner.word(), "_lex" | "_revlex") {
        is_lex = scanner.word() == "_lex";
        scanner.skip();
        skip_component(scanner);
    }
    let message = "this monomial order is not supported: the rows must give grevlex, grlex, lex, positive weights or grevlex blocks";
    named_order(&rows, is_lex, variables).ok_or_else(|| Unsupported.at(at, message))
}

/// The order that these weights give, with ties broken from the last variable; and whether it ranks that one first.
fn named_order(rows: &[Row], is_lex: bool, variables: usize) -> Option<(Order, bool)> {
    let completed = |rows: &[Row], sign| {
        let ties = (0..variables).rev().map(|i| indicator(i..i + 1, variables, sign));
        rows.iter().cloned().chain(ties).collect::<Vec<_>>()
    };
    let given = completed(rows, if is_lex { 1 } else { -1 });
    let mirrored = given.iter().map(|row| row.iter().rev().copied().collect()).collect();
    let readings = [(given, false), (mirrored, true)].map(|(rows, is_mirrored): (Vec<Row>, _)| {
        let first: Option<Vec<_>> = rows[0].iter().map(|&weight| u32::try_from(weight).ok()).collect();
        (first, canonical(rows), is_mirrored)
    });
    let gives = |rows: &[Row], matrix: &[Row]| canonical(completed(rows, -1)).as_deref() == Some(matrix);
    // An order with a name of its own comes before any that takes a list.
    let named = readings.iter().find_map(|(_, matrix, is_mirrored)| {
        let mut orders =
            [Order::Grevlex, Order::Grlex, Order::Lex].into_iter().chain((1..variables).map(Order::Elimination));
        let matrix = matrix.as_ref()?;
        Some((orders.find(|&order| gives(&weights(order, variables), matrix))?, *is_mirrored))
    });
    named.or_else(|| {
        readings.iter().find_map(|(first, matrix, is_mirrored)| {
            let (matrix, ends) = matrix.as_ref().map(|matrix| (matrix, apparent_block_ends(matrix)))?;
            if gives(&rows_of_blocks(&ends), matrix) {
                return Some((Order::blocks(&orders::block_sizes(&ends)), *is_mirrored));
            }
            let first =
                first.as_ref().filter(|first| first.iter().all(|w| (1..=orders::LARGEST_WEIGHT).contains(w)))?;
            gives(&[row_of(first)], matrix).then(|| (Order::weights(first), *is_mirrored))
        })
    })
}

/// Where the blocks end, if this is the canonical matrix of a block order: a block's first row is 1 on just that block.
fn apparent_block_ends(matrix: &[Row]) -> Vec<usize> {
    let end = |start: usize| matrix.get(start)?.iter().rposition(|&weight| weight != 0).map(|last| last.max(start) + 1);
    std::iter::successors(end(0), |&start| end(start)).collect()
}

/// Each block but the last needs rows for its own ties.
fn rows_of_blocks(ends: &[usize]) -> Vec<Row> {
    let variables = ends[ends.len() - 1];
    let ranges = std::iter::once(&0).chain(ends).zip(ends).flat_map(|(&start, &end)| {
        (start + 1..=end).rev().take(if end == variables { 1 } else { usize::MAX }).map(move |end| start..end)
    });
    ranges.map(|range| indicator(range, variables, 1)).collect()
}

fn row_of(weights: &[u32]) -> Row {
    weights.iter().copied().map(i128::from).collect()
}

fn indicator(range: Range<usize>, variables: usize, weight: i128) -> Row {
    (0..variables).map(|i| if range.contains(&i) { weight } else { 0 }).collect()
}

/// Rows of weights that give `order` when reverse lex breaks their ties.
fn weights(order: Order, variables: usize) -> Vec<Row> {
    let (all, singles) = (0..variables, (0..variables).map(|i| i..i + 1));
    let ranges: Vec<_> = match order {
        Order::Grlex => std::iter::once(all).chain(singles).collect(),
        Order::Lex => singles.collect(),
        Order::Weights(weights) => return vec![row_of(weights)],
        _ => return rows_of_blocks(&orders::block_ends(order, variables)),
    };
    ranges.into_iter().map(|range| indicator(range, variables, 1)).collect()
}

/// The form that all matrices of one order share: no row has an entry in the pivot column of an earlier one, or a
/// common factor. `None` if the weights grow too large.
fn canonical(matrix: Vec<Row>) -> Option<Vec<Row>> {
    let mut kept: Vec<Row> = Vec::new();
    for mut row in matrix {
        for earlier in &kept {
            let pivot = earlier.iter().position(|&weight| weight != 0)?;
            let (scale, factor) = (earlier[pivot].abs(), row[pivot] * earlier[pivot].signum());
            let entry = |(a, b): (&i128, &i128)| {
                a.checked_mul(scale)?.checked_sub(b.checked_mul(factor)?).filter(|&c| c != i128::MIN)
            };
            row = row.iter().zip(earlier).map(entry).collect::<Option<_>>()?;
        }
        let content = row.iter().fold(0, |content, weight| weight.gcd(&content));
        if content != 0 {
            kept.push(row.iter().map(|weight| weight / content).collect());
        }
    }
    Some(kept)
}

/// An order as the format spells it.
pub(crate) fn order_text(order: Order, variables: usize) -> String {
    let rows = weights(order, variables);
    let entries = rows.iter().flatten().map(|weight| format!(" {weight}"));
    std::iter::once(rows.len().to_string()).chain(entries).collect()
}
