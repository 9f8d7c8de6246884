//! The order of a ring: `dp`, `wp(3,1,2)` or `(dp(2),lp(3),C)`.

use sigbasis_poly::{Order, orders};

use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Scanner, Token};
use crate::read::blocks::{self, Block};

/// A block as it is written.
struct Written<'t> {
    name: &'t str,
    size: Option<usize>,
    /// Empty, but for `wp`.
    weights: Vec<u32>,
}

pub(super) fn read(scanner: &mut Scanner, variables: usize) -> Result<Order> {
    let start = *scanner;
    let is_list = scanner.accept('(');
    let unsupported = || {
        let written = shortened(start.rest().split([';', '\n']).next().unwrap_or_default());
        let expected = "expected dp, Dp, lp, wp, or blocks of dp and lp";
        Unsupported.at(start.at, format!("the order `{written}` is not supported: {expected}"))
    };
    let mut blocks = Vec::new();
    loop {
        if !matches!(scanner.word(), "dp" | "Dp" | "lp" | "wp" | "c" | "C" | "L") {
            return Err(if scanner.token == Token::Name { unsupported() } else { scanner.expected("an order") });
        }
        // `c` and `C` order the components of a module, and an ideal has just one. `L` bounds the exponents.
        blocks.extend(Some(block(scanner)?).filter(|block| block.name.len() == 2));
        if !(is_list && scanner.accept(',')) {
            break;
        }
    }
    if is_list {
        scanner.expect(')')?;
    }
    // A last block of no stated size takes the variables that are left, and any other takes one.
    let Some((last, earlier)) = blocks.split_last() else { return Err(unsupported()) };
    let mut sizes: Vec<_> = earlier.iter().map(|block| block.size.unwrap_or(1)).collect();
    let taken = sizes.iter().copied().fold(0, usize::saturating_add);
    if taken >= variables || last.size.is_some_and(|size| size != variables - taken) {
        return Err(Invalid.at(start.at, format!("the blocks of this order must cover the {variables} variables")));
    }
    sizes.push(variables - taken);
    let sized = blocks.into_iter().zip(sizes).map(|(block, size)| match block.name {
        "lp" => Block::Lex(size),
        "Dp" => Block::Grlex(size),
        "dp" => Block::Grevlex(size),
        _ => Block::Weights(block.weights),
    });
    blocks::order(&sized.collect::<Vec<_>>(), variables).ok_or_else(unsupported)
}

fn block<'t>(scanner: &mut Scanner<'t>) -> Result<Written<'t>> {
    let mut block = Written { name: scanner.word(), size: None, weights: Vec::new() };
    scanner.skip();
    if block.name == "wp" {
        scanner.expect('(')?;
        while block.weights.is_empty() || scanner.accept(',') {
            let at = scanner.at;
            let weight = u32::try_from(scanner.count("a weight, as a positive number")?).ok();
            let refusal = || Invalid.at(at, format!("a weight is from 1 to {}", orders::LARGEST_WEIGHT));
            block
                .weights
                .push(weight.filter(|weight| (1..=orders::LARGEST_WEIGHT).contains(weight)).ok_or_else(refusal)?);
        }
        block.size = Some(block.weights.len());
        scanner.expect(')')?;
    } else if scanner.accept('(') {
        block.size = Some(scanner.count("the number of variables in the block")?);
        scanner.expect(')')?;
    }
    Ok(block)
}
