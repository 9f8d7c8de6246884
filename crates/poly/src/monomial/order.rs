//! Monomial orders and their names.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;
use std::sync::{Mutex, PoisonError};

/// A monomial order. The first variable is always the largest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// By degree, then by the smaller exponent of the last variable that differs.
    #[default]
    Grevlex,
    /// By degree, then as `Lex`.
    Grlex,
    /// By the exponent of the first variable that differs.
    Lex,
    /// `Grevlex` on this many leading variables, then `Grevlex` on the rest.
    Elimination(usize),
    /// By the degree in which each variable has its positive weight, then as `Grevlex` breaks ties. For a list that is
    /// not a constant, see [`Order::weights`].
    Weights(&'static [u32]),
    /// `Grevlex` on each of the blocks of variables with these sizes, the first block first. For a list that is not a
    /// constant, see [`Order::blocks`].
    Blocks(&'static [u32]),
}

/// A text that names no [`Order`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "unknown order `{0}`: expected grevlex, grlex, lex, elim:K, weights:W1,W2,... or blocks:K1,K2,..., with numbers \
     from 1 to 2147483647"
)]
pub struct OrderError(String);

/// A copy of `list` that lasts, as it must in a type that is `Copy`. Equal lists share one.
fn interned(list: &[u32]) -> &'static [u32] {
    static LISTS: Mutex<BTreeSet<&'static [u32]>> = Mutex::new(BTreeSet::new());
    let mut lists = LISTS.lock().unwrap_or_else(PoisonError::into_inner);
    let kept = lists.get(list).copied().unwrap_or_else(|| Box::leak(list.into()));
    lists.insert(kept);
    kept
}

impl Order {
    /// [`Order::Weights`]. Each distinct list stays in memory, once, until the process ends.
    pub fn weights(weights: &[u32]) -> Self {
        Self::Weights(interned(weights))
    }

    /// [`Order::Blocks`]. Each distinct list stays in memory, once, until the process ends.
    pub fn blocks(sizes: &[u32]) -> Self {
        Self::Blocks(interned(sizes))
    }
}

/// What the crates of this project ask of an order. Unlike a method, none of it is in the library's interface.
pub mod orders {
    use super::Order;

    /// As in Singular and mathicgb.
    pub const LARGEST_WEIGHT: u32 = i32::MAX as u32;

    /// Fails with the cause unless `order` is one on so many variables.
    pub fn check(order: Order, variables: usize) -> Result<(), String> {
        let cause = match order {
            Order::Elimination(count) if !(1..=variables).contains(&count) => {
                format!("cannot eliminate {count} of {variables} variables")
            }
            Order::Weights(list) | Order::Blocks(list) if list.iter().any(|n| !(1..=LARGEST_WEIGHT).contains(n)) => {
                format!("needs numbers from 1 to {LARGEST_WEIGHT}")
            }
            Order::Weights(weights) if weights.len() != variables => {
                format!("has {} weights, for {variables} variables", weights.len())
            }
            Order::Blocks(sizes) => match sizes.iter().copied().map(u64::from).sum::<u64>() {
                covered if covered == variables as u64 => return Ok(()),
                covered => format!("covers {covered} variables, but there are {variables}"),
            },
            _ => return Ok(()),
        };
        Err(format!("the order {order} {cause}"))
    }

    /// Where each block ends. The last takes all the variables that are left, and none is empty unless the ring is.
    pub fn block_ends(order: Order, variables: usize) -> Vec<usize> {
        let mut ends = match order {
            Order::Elimination(count) => vec![count],
            Order::Blocks([sizes @ .., _]) => {
                let end_of_next = |end: &mut usize, &size: &u32| {
                    *end = end.saturating_add(size as usize);
                    Some(*end)
                };
                sizes.iter().scan(0, end_of_next).collect()
            }
            _ => Vec::new(),
        };
        ends.retain(|end| (1..variables).contains(end));
        ends.dedup();
        ends.push(variables);
        ends
    }

    /// The sizes of the blocks with these ends.
    pub fn block_sizes(ends: &[usize]) -> Vec<u32> {
        std::iter::once(&0).chain(ends).zip(ends).map(|(start, end)| (end - start) as u32).collect()
    }

    /// Whether any power of the last variable is smaller than every other variable.
    pub fn compares_last_variable_last(order: Order, variables: usize) -> bool {
        order == Order::Lex || block_ends(order, variables).contains(&(variables - 1))
    }
}

impl FromStr for Order {
    type Err = OrderError;

    fn from_str(name: &str) -> Result<Self, OrderError> {
        let number = |text: &str| text.trim().parse().ok().filter(|n| (1..=orders::LARGEST_WEIGHT).contains(n));
        let numbers = |text: &str| text.split(',').map(number).collect::<Option<Vec<_>>>();
        let order = match name.split_once(':') {
            Some(("elim", count)) => count.parse().ok().filter(|&count| count > 0).map(Self::Elimination),
            Some(("weights", list)) => numbers(list).map(|weights| Self::weights(&weights)),
            Some(("blocks", list)) => numbers(list).map(|sizes| Self::blocks(&sizes)),
            _ => [Self::Grevlex, Self::Grlex, Self::Lex].into_iter().find(|order| order.to_string() == name),
        };
        order.ok_or_else(|| OrderError(name.to_owned()))
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined = |list: &[u32]| list.iter().map(u32::to_string).collect::<Vec<_>>().join(",");
        match self {
            Self::Grevlex => f.write_str("grevlex"),
            Self::Grlex => f.write_str("grlex"),
            Self::Lex => f.write_str("lex"),
            Self::Elimination(count) => write!(f, "elim:{count}"),
            Self::Weights(weights) => write!(f, "weights:{}", joined(weights)),
            Self::Blocks(sizes) => write!(f, "blocks:{}", joined(sizes)),
        }
    }
}
