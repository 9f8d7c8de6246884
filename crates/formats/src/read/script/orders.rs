//! Monomial orders, as each language names them. No two languages mean different things by one name.

use sigbasis_poly::{Order, orders};

use super::language::Collection;
use super::state::{Script, Settings};
use super::value::{List, Operand, Value};
use crate::error::Result;
use crate::read::blocks::{self, Block, block_matrix};

/// The blocks so far. One whose size is not written has the size 0.
#[derive(Default)]
struct Blocks {
    list: Vec<Block>,
    /// Maple's orders name their variables.
    variables: Vec<Operand>,
}

impl Script<'_> {
    /// The order that the settings name. They get the variables that it lists.
    pub(super) fn order(&mut self, settings: &mut Settings) -> Result<Order> {
        let Some(written) = settings.order.last().or(settings.degrees.as_ref()) else { return Ok(self.language.order) };
        let advice = "expected lex, grlex, grevlex, positive weights or blocks, so choose one with --order";
        let unknown = self.unsupported(written.span, "the order", advice);
        self.named_order(settings).ok_or(unknown)
    }

    fn named_order(&mut self, settings: &mut Settings) -> Option<Order> {
        let mut blocks = Blocks::default();
        match &settings.order[..] {
            [] => {}
            [order] => self.blocks(order, &mut blocks)?,
            // Maple's older `[x, y], plex`, and Magma's `"elim", 2`.
            [Operand { value: Value::List(_), .. }, name] => {
                self.named(&self.word(&name.value)?, &settings.order[..1], &mut blocks)?
            }
            [name, details @ ..] => self.named(&self.word(&name.value)?, details, &mut blocks)?,
        }
        for variable in blocks.variables {
            settings.names.extend(self.names(variable).ok()?);
        }
        let (count, last, pads) =
            (settings.names.len().max(1), blocks.list.len().saturating_sub(1), self.language.pads_order);
        let weights = settings.degrees.clone().map_or(Some(vec![1; count]), |degrees| self.weights(&[degrees]))?;
        let mut left = Some(&weights[..]).filter(|weights| weights.len() == count)?;
        blocks.list.extend(pads.then_some(Block::Grevlex(0)));
        for (index, block) in blocks.list.iter_mut().enumerate() {
            // To Singular, a block with no size has one variable, unless it is the last.
            if let Block::Lex(size @ 0) | Block::Grlex(size @ 0) | Block::Grevlex(size @ 0) = block {
                *size = if index < last && !pads { 1 } else { left.len() };
            }
            // Macaulay2's grevlex weighs each variable by its degree.
            let (own, rest) = left.split_at_checked(block.size())?;
            if matches!(block, Block::Grevlex(_)) && own.iter().any(|&weight| weight != own[0]) {
                *block = Block::Weights(own.to_vec());
            }
            left = rest;
        }
        blocks.list.retain(|block| block.size() > 0 || !pads);
        blocks::order(&blocks.list, count)
    }

    fn blocks(&mut self, order: &Operand, blocks: &mut Blocks) -> Option<()> {
        let entries = |list: &List| Vec::from_iter(list.entries.iter().map(|entry| entry.clone().at(order.span)));
        self.spend(order.span.end - order.span.at).ok()?;
        match &order.value {
            Value::List(list) => self.named("prod", &entries(list), blocks),
            Value::Polynomial(_) => self.named("grevlex", std::slice::from_ref(order), blocks),
            Value::Term(name, details) => self.named(name, &entries(details), blocks),
            // Sage's `'degrevlex(2),lex(1)'`.
            word => self.word(word)?.split(',').try_for_each(|part| {
                let Some((name, size)) = part.trim().strip_suffix(')').and_then(|call| call.split_once('(')) else {
                    return self.named(part.trim(), &[], blocks);
                };
                self.named(name, &[Value::integer(size.parse().ok()?).at(order.span)], blocks)
            }),
        }
    }

    fn named(&mut self, name: &str, details: &[Operand], blocks: &mut Blocks) -> Option<()> {
        let size = if let [size] = details { self.count(size).ok().filter(|&size| size > 0) } else { None };
        let block = match (name, details) {
            // These order the components of a module, and an ideal has just one; or they bound the exponents.
            ("c" | "C" | "Position" | "L" | "MonomialSize", _) => return Some(()),
            ("prod" | "ProductOrder", _) | ("TermOrder", [_]) => {
                return details.iter().try_for_each(|it| self.blocks(it, blocks));
            }
            ("TermOrder", [name, details @ ..]) => return self.named(&self.word(&name.value)?, details, blocks),
            ("lexdeg", _) => return details.chunks(1).try_for_each(|list| self.named("tdeg", list, blocks)),
            ("wdeg", [_, variables]) => {
                blocks.variables.push(variables.clone());
                Block::Weights(self.weights(&details[..1])?)
            }
            ("wp" | "wdegrevlex" | "grevlexw", _) | ("GRevLex", [Operand { value: Value::List(_), .. }]) => {
                Block::Weights(self.weights(details)?)
            }
            // Eliminating more than one variable, Macaulay2 breaks ties otherwise than a block of them would.
            ("Eliminate", _) => Block::Grevlex(size.filter(|&size| size == 1)?),
            ("elim", _) => {
                blocks.list.push(Block::Grevlex(size?));
                Block::Grevlex(0)
            }
            ("weight", [matrix]) => {
                let entries: Result<Vec<_>> =
                    self.flattened(matrix.clone()).ok()?.iter().map(|it| self.count(it)).collect();
                blocks.list.extend(blocks_of_matrix(&entries.ok()?)?);
                return Some(());
            }
            (_, []) => sized(name, 0)?,
            (_, [Operand { value: Value::Polynomial(_), .. }]) => sized(name, size?)?,
            _ if details.iter().any(|detail| detail.value.kind() == Some(Collection::Set)) => return None,
            _ => {
                let before = blocks.variables.len();
                for detail in details {
                    blocks.variables.extend(self.flattened(detail.clone()).ok()?);
                }
                sized(name, blocks.variables.len() - before)?
            }
        };
        blocks.list.push(block);
        Some(())
    }

    fn weights(&mut self, lists: &[Operand]) -> Option<Vec<u32>> {
        let weights = lists.iter().map(|list| self.flattened(list.clone())).collect::<Result<Vec<_>>>().ok()?.concat();
        let weight = |it| Some(self.count(it).ok()? as u32).filter(|it| (1..=orders::LARGEST_WEIGHT).contains(it));
        weights.iter().map(weight).collect()
    }
}

fn sized(name: &str, size: usize) -> Option<Block> {
    match name {
        "lex" | "plex" | "Lex" | "Lexicographic" | "lp" => Some(Block::Lex(size)),
        "grlex" | "glex" | "DegLex" | "deglex" | "GLex" | "DegreeLexicographic" | "Dp" => Some(Block::Grlex(size)),
        "grevlex" | "degrevlex" | "DegRevLex" | "tdeg" | "GRevLex" | "DegreeReverseLexicographic" | "dp" => {
            Some(Block::Grevlex(size))
        }
        _ => None,
    }
}

/// The grevlex blocks whose square matrix has these entries.
fn blocks_of_matrix(entries: &[usize]) -> Option<Vec<Block>> {
    let (variables, mut sizes, mut start) = (entries.len().isqrt(), Vec::new(), 0);
    while start < variables {
        let size = entries[start * variables..][start..variables].iter().take_while(|&&entry| entry == 1).count();
        sizes.push(Some(size).filter(|&size| size > 0)? as u32);
        start += size;
    }
    let is_theirs = block_matrix(&sizes).map(usize::from).eq(entries.iter().copied());
    is_theirs.then(|| sizes.iter().map(|&size| Block::Grevlex(size as usize)).collect())
}
