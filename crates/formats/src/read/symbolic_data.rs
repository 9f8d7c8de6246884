//! The `INTPS` and `ModPS` XML files of the SymbolicData project.

use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::Event;

use super::draft::Draft;
use super::rewritten::Rewritten;
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Dialect, Names, Parser, Scanner, Token};
use crate::ring::Declared;
use crate::{ReadOptions, Reading};

/// The contents of the elements that count, with comments dropped and references resolved, and where each stands.
#[derive(Default)]
struct Elements {
    contents: Rewritten,
    root: Option<String>,
    variables: Option<Range<usize>>,
    domain: Option<Range<usize>>,
    has_basis: bool,
    polynomials: Vec<Range<usize>>,
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Reading> {
    let Elements { contents, root, variables, domain, has_basis, polynomials } = elements(text)?;
    let lacks_domain = root.as_deref() == Some("ModPS") && domain.is_none();
    let needed = [("vars", variables.is_none()), ("basis", !has_basis), ("basedomain", lacks_domain)];
    if let Some((name, _)) = needed.into_iter().find(|&(_, is_missing)| is_missing) {
        let message = format!("expected a `<{name}>` element inside `<INTPS>` or `<ModPS>`");
        return Err(Invalid.at(text.trim_end().len(), message));
    }
    contents.read(|contents| {
        let scanner_of = |content: Range<usize>| Scanner::new(&contents[..content.end], content.start);
        let mut scanner = scanner_of(variables.unwrap_or_default());
        let is_bracketed = scanner.accept('[');
        let mut parser = Parser::new(Names::read_list(&mut scanner)?, Dialect::Wrapped);
        if (is_bracketed && !scanner.accept(']')) || scanner.token != Token::End {
            return Err(scanner.expected("a comma between the variables"));
        }
        let characteristic = read_domain(scanner_of(domain.unwrap_or_default()))?;
        polynomials.into_iter().try_for_each(|content| parser.sole_polynomial(scanner_of(content)).map(drop))?;
        Draft::of_all(Declared { characteristic, ..Declared::default() }, parser).build(text.len(), options)
    })
}

/// The characteristic of `GF(p)`; nothing for the integers and the rationals.
fn read_domain(mut scanner: Scanner) -> Result<Option<(num_bigint::BigUint, Option<usize>)>> {
    let mut characteristic = None;
    if scanner.accept_word("GF") {
        scanner.expect('(')?;
        characteristic = Some(scanner.characteristic()?);
        scanner.expect(')')?;
    } else if matches!(scanner.word(), "Z" | "ZZ" | "Q" | "QQ") {
        scanner.skip();
    }
    if scanner.token == Token::End { Ok(characteristic) } else { Err(scanner.expected("Z, Q or GF(p)")) }
}

fn elements(text: &str) -> Result<Elements> {
    // The reader would skip a byte-order mark without counting it.
    let body = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let mut reader = Reader::from_str(body);
    reader.config_mut().expand_empty_elements = true;
    let offset = |position: u64| text.len() - body.len() + position as usize;
    let (mut found, mut start) = (Elements::default(), 0);
    let mut path = Vec::<String>::new();
    loop {
        let at = offset(reader.buffer_position());
        let malformed = |cause: &dyn std::fmt::Display| {
            Invalid.at(at, format!("malformed XML: {}", cause.to_string().escape_debug().take(200).collect::<String>()))
        };
        let parent = path.iter().take(4).map(String::as_str).collect::<Vec<_>>();
        let is_wanted = matches!(parent[..], [_, "vars" | "basedomain"] | [_, "basis", "poly"]);
        match reader.read_event().map_err(|error| malformed(&error))? {
            Event::Start(tag) => {
                let name = String::from_utf8_lossy(tag.local_name().as_ref()).into_owned();
                let is_misplaced = match parent[..] {
                    [] => !matches!(&*name, "INTPS" | "ModPS") || found.root.replace(name.clone()).is_some(),
                    [_] if name == "basis" => std::mem::replace(&mut found.has_basis, true),
                    [_] => name == "poly" || (name == "vars" && found.variables.is_some()),
                    [_, "basis"] => name != "poly",
                    _ => is_wanted,
                };
                if is_misplaced {
                    let shape = "one `<INTPS>` or `<ModPS>` with one `<vars>`, and one `<basis>` of `<poly>` elements";
                    return Err(Invalid.at(at, format!("`<{}>` is out of place: expected {shape}", shortened(&name))));
                }
                path.push(name);
                found.contents.push("\n", offset(reader.buffer_position()) - 1);
                start = found.contents.text.len();
            }
            Event::End(_) => {
                let content = start..found.contents.text.len();
                match parent[..] {
                    [_, "vars"] => found.variables = Some(content),
                    [_, "basedomain"] => found.domain = Some(content),
                    [_, "basis", "poly"] => found.polynomials.push(content),
                    _ => {}
                }
                path.pop();
            }
            Event::Text(part) if is_wanted => found.contents.push(&String::from_utf8_lossy(&part), at),
            Event::CData(part) if is_wanted => found.contents.push(&String::from_utf8_lossy(&part), at),
            Event::GeneralRef(reference) if is_wanted => match reference.resolve_char_ref() {
                Ok(Some(character)) => found.contents.push(&character.to_string(), at),
                _ => return Err(Unsupported.at(at, "only numeric character references can stand in a polynomial")),
            },
            Event::Text(part) if String::from_utf8_lossy(&part).trim().is_empty() => {}
            Event::Text(_) | Event::CData(_) if matches!(parent[..], [_, "basis"]) => {
                return Err(Invalid.at(at, "expected each generator inside a `<poly>` element"));
            }
            Event::Eof => match path.last() {
                Some(name) => return Err(malformed(&format!("`<{name}>` is unclosed"))),
                None => return Ok(found),
            },
            _ => {}
        }
    }
}
