//! Singular scripts: one ring, and declarations of polynomials and ideals.
//!
//! The script is read, not run. A statement that could change the ring or an ideal is understood or refused, and one
//! that only computes or prints something is passed over.

mod order;
pub(super) mod printed;
mod ring;

use std::collections::BTreeMap;

use super::draft::Draft;
use super::list::parenthesis_holds_list;
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Dialect, Parser, PolynomialId, Scanner, Token};
use crate::limits;

/// Commands whose result generates the same ideal as their argument.
const BASIS_COMMANDS: [&str; 6] = ["std", "groebner", "slimgb", "sba", "modStd", "interred"];
/// Words that start a statement after which the declarations alone no longer tell the ideal.
const UNSUPPORTED: [&str; 10] =
    ["ring", "qring", "minpoly", "noether", "for", "while", "if", "proc", "execute", "keepring"];
/// Generators that the ideals of a script may hold in all, beyond one for each byte.
const SPARE_GENERATORS: usize = 1 << 20;

pub(super) fn read(text: &str) -> Result<Draft> {
    let mut scanner = Scanner::new(text, 0);
    while !scanner.accept_word("ring") {
        if scanner.token == Token::End || matches!(scanner.word(), "poly" | "ideal") {
            return Err(scanner.expected("a declaration such as `ring r = 0, (x,y), dp;`"));
        }
        refuse_unsupported(&scanner)?;
        skip_statement(&mut scanner);
    }
    let ring = scanner.word();
    let (declared, names) = ring::read(&mut scanner)?;
    end_statement(&mut scanner)?;
    let parser = Parser::new(names, Dialect::Short);
    let mut script = Script { parser, generators_left: SPARE_GENERATORS + text.len(), ..Script::default() };
    while scanner.token != Token::End && !matches!(scanner.word(), "quit" | "exit") && !scanner.accept('$') {
        if scanner.accept_word("setring") && scanner.word() != ring {
            return Err(Unsupported.at(scanner.at, "a second ring is not supported"));
        }
        script.statement(&mut scanner)?;
    }
    let generators = script.chosen_ideal(&scanner)?;
    Ok(Draft::new(declared, script.parser, generators))
}

/// Moves past the next semicolon that is not in a string.
pub(super) fn skip_statement(scanner: &mut Scanner) {
    while scanner.token != Token::End && !scanner.accept(';') {
        skip_token(scanner);
    }
}

fn skip_token(scanner: &mut Scanner) {
    if scanner.token != Token::Sign('"') {
        return scanner.skip();
    }
    let mut is_escaped = true;
    let closing = scanner.rest().find(|c| {
        let closes = c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        closes
    });
    scanner.take(closing.map_or(scanner.rest().len(), |index| index + 1));
}

fn end_statement(scanner: &mut Scanner) -> Result<()> {
    if scanner.token == Token::End || scanner.accept(';') { Ok(()) } else { Err(scanner.expected("a comma or `;`")) }
}

fn refuse_unsupported(scanner: &Scanner) -> Result<()> {
    let what = match scanner.word() {
        "ring" => "a second ring".to_owned(),
        word if UNSUPPORTED.contains(&word) => format!("`{word}`"),
        _ if scanner.token == Token::Sign('<') => "reading another file".to_owned(),
        _ => return Ok(()),
    };
    Err(Unsupported.at(scanner.at, format!("{what} is not supported: declare one ring, and its ideal written out")))
}

struct Ideal {
    generators: Vec<PolynomialId>,
    at: usize,
    /// Whether a later ideal is built from this one.
    is_part: bool,
}

#[derive(Default)]
struct Script {
    parser: Parser,
    ideals: BTreeMap<String, Ideal>,
    /// The argument of each basis command, and its place.
    solved: Vec<(Vec<PolynomialId>, usize)>,
    generators_left: usize,
    depth: usize,
}

impl Script {
    fn statement(&mut self, scanner: &mut Scanner) -> Result<()> {
        refuse_unsupported(scanner)?;
        let mut ahead = *scanner;
        let is_declaration = ahead.accept_word("ideal") || ahead.accept_word("poly") || ahead.accept_word("number");
        if ahead.token != Token::Name {
            return self.pass_over(scanner);
        }
        let (at, name) = (ahead.at, ahead.name());
        let is_ideal = if is_declaration { scanner.word() == "ideal" } else { self.ideals.contains_key(&*name) };
        let is_assignment = ahead.accept('=') && ahead.token != Token::Sign('=');
        if !is_declaration && !(is_assignment && (is_ideal || self.parser.names.is_polynomial(&name))) {
            return self.pass_over(scanner);
        }
        if self.parser.names.variable(&name).is_some() {
            return Err(Invalid.at(at, format!("`{}` is declared twice: it is a variable", shortened(&name))));
        }
        *scanner = ahead;
        let solved = self.solved.len();
        match self.assign(scanner, &name, at, is_ideal, is_assignment) {
            // What a script does with its basis, such as `ideal k = kbase(g)`, need not be understood.
            Err(error) if solved > 0 && solved == self.solved.len() => {
                (*scanner, self.depth) = (ahead, 0);
                self.ideals.remove(&*name);
                self.parser.names.forbid(&name, error);
                self.pass_over(scanner)
            }
            result => result,
        }
    }

    fn assign(
        &mut self,
        scanner: &mut Scanner,
        name: &str,
        at: usize,
        is_ideal: bool,
        is_assignment: bool,
    ) -> Result<()> {
        if is_ideal {
            let mut generators = Vec::new();
            if is_assignment {
                let is_enclosed = parenthesis_holds_list(*scanner, Token::Sign(';')) && scanner.accept('(');
                self.list(scanner, &mut generators)?;
                if is_enclosed {
                    scanner.expect(')')?;
                }
            }
            self.ideals.insert(name.to_owned(), Ideal { generators, at, is_part: false });
        } else {
            let mut zero = Scanner::new("0", 0);
            let polynomial = self.parser.polynomial(if is_assignment { scanner } else { &mut zero })?;
            self.parser.define(name, polynomial);
        }
        end_statement(scanner)
    }

    /// Moves past a statement that declares nothing of ours, and notes the ideals whose bases it asks for.
    fn pass_over(&mut self, scanner: &mut Scanner) -> Result<()> {
        let start = *scanner;
        let is_ours = self.ideals.contains_key(start.word()) || self.parser.names.is_polynomial(start.word());
        while scanner.token != Token::End && !scanner.accept(';') {
            let mut next = *scanner;
            skip_token(&mut next);
            if self.is_basis_command(scanner) {
                self.item(scanner, &mut Vec::new())?;
            } else if is_ours && scanner.token == Token::Sign('=') {
                return Err(Unsupported.at(start.at, "only a whole polynomial or ideal can be assigned to"));
            } else if matches!(scanner.word(), "ideal" | "poly" | "ring") && next.token == Token::Name {
                return Err(scanner.expected("`;` before a declaration"));
            } else {
                *scanner = next;
            }
        }
        Ok(())
    }

    fn is_basis_command(&self, scanner: &Scanner) -> bool {
        BASIS_COMMANDS.contains(&scanner.word()) && self.is_call(*scanner)
    }

    fn is_call(&self, mut scanner: Scanner) -> bool {
        let word = scanner.word();
        scanner.skip();
        scanner.token == Token::Sign('(') && self.parser.names.variable(word).is_none()
    }

    fn list(&mut self, scanner: &mut Scanner, generators: &mut Vec<PolynomialId>) -> Result<()> {
        self.item(scanner, generators)?;
        while scanner.accept(',') {
            self.item(scanner, generators)?;
        }
        Ok(())
    }

    /// Reads a polynomial, or a sum of ideals.
    fn item(&mut self, scanner: &mut Scanner, generators: &mut Vec<PolynomialId>) -> Result<()> {
        loop {
            let (at, mut ahead) = (scanner.at, *scanner);
            let ideal = if ahead.token == Token::Name { self.ideals.get_mut(&*ahead.name()) } else { None };
            if let Some(ideal) = ideal {
                ideal.is_part = true;
                generators.extend(&ideal.generators);
                let count = ideal.generators.len();
                self.spend(count, at)?;
                *scanner = ahead;
            } else if self.is_basis_command(scanner) || (scanner.word() == "ideal" && self.is_call(*scanner)) {
                self.call(scanner, generators)?;
            } else {
                generators.push(self.parser.polynomial(scanner)?);
                return Ok(());
            }
            if !scanner.accept('+') {
                return Ok(());
            }
            // In `I + x - y`, Singular adds x to the ideal and then subtracts y from a matrix.
            if !self.ideals.contains_key(scanner.word()) && !self.is_call(*scanner) {
                return Err(scanner.expected("an ideal after `+`, or a comma before a polynomial"));
            }
        }
    }

    /// Reads `ideal(...)` or a basis command.
    fn call(&mut self, scanner: &mut Scanner, generators: &mut Vec<PolynomialId>) -> Result<()> {
        let (command, at, first) = (scanner.word(), scanner.at, generators.len());
        if self.depth == limits::NESTING / 10 {
            return Err(Limit.at(at, format!("ideals are nested past the depth limit of {}", self.depth)));
        }
        scanner.skip();
        scanner.expect('(')?;
        self.depth += 1;
        if command == "ideal" {
            self.list(scanner, generators)?;
        } else {
            self.item(scanner, generators)?;
            // Further arguments of `std` may be generators. Those of the other commands choose a strategy.
            while command != "std" && scanner.accept(',') && matches!(scanner.token, Token::Number | Token::Sign('"')) {
                skip_token(scanner);
            }
            self.spend(generators.len() - first, at)?;
            self.solved.push((generators[first..].to_vec(), at));
        }
        self.depth -= 1;
        scanner.expect(')')
    }

    fn spend(&mut self, generators: usize, at: usize) -> Result<()> {
        let left = self.generators_left.checked_sub(generators);
        self.generators_left = left.ok_or_else(|| Limit.at(at, "copies of ideals are past the expansion limit"))?;
        Ok(())
    }

    /// The ideal whose basis the script asks for, or else the one that is no part of another.
    fn chosen_ideal(&mut self, end: &Scanner) -> Result<Vec<PolynomialId>> {
        let mut candidates = std::mem::take(&mut self.solved);
        if candidates.is_empty() {
            let whole = std::mem::take(&mut self.ideals).into_values().filter(|ideal| !ideal.is_part);
            candidates = whole.map(|ideal| (ideal.generators, ideal.at)).collect();
            candidates.sort_by_key(|&(_, at)| at);
        }
        if let Some((_, at)) = candidates.iter().find(|(generators, _)| *generators != candidates[0].0) {
            return Err(Ambiguous.at(*at, "this is a second ideal: keep one, or call `std` on just one of them"));
        }
        candidates.pop().map(|(generators, _)| generators).ok_or_else(|| end.expected("a declaration of an ideal"))
    }
}
