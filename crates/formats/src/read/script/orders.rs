//! Monomial orders, as each language names them.

use sigbasis_poly::Order;

use super::phrase::Phrase;
use super::state::Script;
use crate::ReadError;
use crate::error::Result;
use crate::read::blocks::{self, Block, block_matrix};

pub(super) fn unknown_order(order: Phrase) -> ReadError {
    order.unsupported("the order", "choose one with --order")
}

/// The block of this size that has this name in some language.
fn named_block(name: &str, size: usize) -> Option<Block> {
    match name {
        "lex" | "plex" | "Lex" | "Lexicographic" | "lp" => Some(Block::Lex(size)),
        "grlex" | "glex" | "deglex" | "GLex" | "DegreeLexicographic" | "Dp" => Some(Block::Grlex(size)),
        "grevlex" | "degrevlex" | "tdeg" | "GRevLex" | "DegreeReverseLexicographic" | "dp" => {
            Some(Block::Grevlex(size))
        }
        _ => None,
    }
}

fn of_blocks(blocks: Option<Vec<Block>>, variables: usize, written: Phrase) -> Result<Order> {
    blocks.and_then(|blocks| blocks::order(&blocks, variables)).ok_or_else(|| unknown_order(written))
}

impl<'t> Script<'t> {
    /// An order that is one word, with or without quotes.
    pub(super) fn named_order(&self, written: Phrase<'t>) -> Result<Order> {
        of_blocks(named_block(self.word(written).text(), 1).map(|block| vec![block]), 1, self.word(written))
    }

    /// A list of positive weights.
    pub(super) fn weights(&mut self, list: Phrase<'t>) -> Option<Vec<u32>> {
        let items = self.resolved(list).listed();

        items
            .into_iter()
            .map(|item| self.count(item).ok().filter(|&weight| weight > 0).map(|weight| weight as u32))
            .collect()
    }

    /// `Lex`, `{2, 3}`, `{GRevLex => 2, Lex => 1}` or `Eliminate 1`. Grevlex weighs each variable by its degree.
    pub(super) fn macaulay2_order(
        &mut self,
        written: Option<Phrase<'t>>,
        degrees: Option<Phrase<'t>>,
        variables: usize,
    ) -> Result<Order> {
        let Some(shown) = written.or(degrees) else { return Ok(Order::Grevlex) };
        let items = written.map(|order| self.resolved(order)).map_or(Vec::new(), |order| match order.first_word() {
            ("ProductOrder", sizes) => sizes.listed(),
            _ => order.listed(),
        });
        let (mut blocks, mut left) = (Vec::new(), variables);
        for item in items {
            let (word, rest) = item.first_word();
            let block = match item.option() {
                Some(("Position" | "MonomialSize", _)) => continue,
                Some(("GRevLex", weights)) if weights.group().is_some() => self.weights(weights).map(Block::Weights),
                Some((name, size)) => self.count(size).ok().and_then(|size| named_block(name, size)),
                // Eliminating more than one variable, it breaks ties otherwise than a block of them would.
                None if word == "Eliminate" => (self.count(rest) == Ok(1)).then_some(Block::Grevlex(1)),
                None => named_block(item.text(), left).or_else(|| self.count(item).ok().map(Block::Grevlex)),
            };
            let block = block.ok_or_else(|| unknown_order(item))?;
            left = left.saturating_sub(block.size());
            blocks.push(block);
        }
        blocks.extend((left > 0).then_some(Block::Grevlex(left)));
        if let Some(degrees) = degrees.filter(|_| blocks.iter().any(|block| matches!(block, Block::Grevlex(_)))) {
            let weights = self
                .weights(degrees)
                .filter(|weights| weights.len() == variables)
                .ok_or_else(|| unknown_order(degrees))?;
            let mut start = 0;
            for block in &mut blocks {
                let own = weights.get(start..start + block.size()).ok_or_else(|| unknown_order(shown))?;
                if matches!(block, Block::Grevlex(_)) && own.iter().any(|&weight| weight != own[0]) {
                    *block = Block::Weights(own.to_vec());
                }
                start += own.len();
            }
        }
        of_blocks(Some(blocks), variables, shown)
    }

    /// `"grevlex"`, `"elim", 2`, `"grevlexw", [1, 2]`, or `"weight"` and the matrix of some blocks.
    pub(super) fn magma_order(&mut self, arguments: &[Phrase<'t>], variables: usize) -> Result<Order> {
        let (name, detail) = match *arguments {
            [] => return Ok(Order::Lex),
            [name] => return self.named_order(name),
            [name, detail] => (name, detail),
            [name, ..] => return Err(unknown_order(name)),
        };
        let blocks = match self.word(name).text() {
            "grevlexw" => self.weights(detail).map(|weights| vec![Block::Weights(weights)]),
            "elim" => self
                .count(detail)
                .ok()
                .filter(|&k| k < variables)
                .map(|k| vec![Block::Grevlex(k), Block::Grevlex(variables - k)]),
            "weight" => {
                let entries: Vec<_> = detail.listed().iter().map(|entry| entry.text()).collect();
                blocks_of_matrix(&entries, variables)
            }
            _ => None,
        };
        of_blocks(blocks, variables, name)
    }

    /// `'lex'`, `'degrevlex(2),lex(1)'`, `TermOrder('wdegrevlex', (1, 2))`, or a sum of such objects.
    pub(super) fn sage_order(&mut self, written: Phrase<'t>, variables: usize) -> Result<Order> {
        let written = self.resolved(written);
        let parts = written.string().map_or_else(|| written.split("+"), Phrase::items);
        let block = |part: Phrase<'t>| match self.resolved(part).call() {
            Some(("TermOrder", arguments)) => match arguments.items()[..] {
                [name] => named_block(self.word(name).text(), variables),
                [name, weights] if self.word(name).text() == "wdegrevlex" => self.weights(weights).map(Block::Weights),
                [name, size] => {
                    named_block(self.word(name).text(), self.count(size.option().map_or(size, |it| it.1)).ok()?)
                }
                _ => None,
            },
            Some((name, size)) => named_block(name, self.count(size).ok()?),
            None => named_block(part.text(), variables),
        };
        of_blocks(parts.into_iter().map(block).collect(), variables, written)
    }

    /// Maple's orders name their variables: `plex(x, y)`, `lexdeg([t], [x, y])`, `wdeg([1, 2], [x, y])` or a `prod`.
    pub(super) fn maple_order(&mut self, written: Phrase<'t>) -> Result<(Vec<u16>, Result<Order>)> {
        let written = self.resolved(written);
        let parts = match written.call() {
            Some(("prod", parts)) => parts.items(),
            _ => vec![written],
        };
        let (mut variables, mut blocks) = (Vec::new(), Vec::new());
        for part in parts {
            let unknown = || part.unsupported("the order", "name one with its variables, such as `tdeg(x, y)`");
            let (name, arguments) = self.resolved(part).call().ok_or_else(unknown)?;
            let lists = match (name, &arguments.items()[..]) {
                ("lexdeg", lists) => lists.to_vec(),
                ("wdeg", &[_, list]) => vec![list],
                _ => vec![named_block(name, 0).map(|_| arguments).ok_or_else(unknown)?],
            };
            for list in lists {
                let own = self.variables(list)?;
                blocks.push(match name {
                    "wdeg" => self.weights(arguments.items()[0]).map(Block::Weights),
                    _ => named_block(name, own.len()).or(Some(Block::Grevlex(own.len()))),
                });
                variables.extend(own);
            }
        }
        let order = of_blocks(blocks.into_iter().collect(), variables.len(), written);
        Ok((variables, order))
    }
}

/// The grevlex blocks whose matrix has these entries.
fn blocks_of_matrix(entries: &[&str], variables: usize) -> Option<Vec<Block>> {
    let (mut sizes, mut start) = (Vec::new(), 0);
    while start < variables && entries.len() == variables * variables {
        let size = entries[start * variables..][start..variables].iter().take_while(|&&entry| entry == "1").count();
        sizes.push(Some(size).filter(|&size| size > 0)? as u32);
        start += size;
    }
    let is_theirs = block_matrix(&sizes).map(|entry| if entry { "1" } else { "0" }).eq(entries.iter().copied());
    is_theirs.then(|| sizes.iter().map(|&size| Block::Grevlex(size as usize)).collect())
}
