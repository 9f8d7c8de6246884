//! Statements: where each ends, and what it does to the names.

use super::calls::words;
use super::language::Language::*;
use super::phrase::{Phrase, is_word_byte};
use super::state::{Claim, Script, Value};
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::read::doubts::is_label;

/// Words after which the statements are no longer carried out once each, and in their sequence.
#[rustfmt::skip]
const CONTROL: [&str; 19] = [
    "for", "while", "if", "def", "class", "try", "repeat", "function", "procedure", "proc", "scan", "Do", "For",
    "While", "If", "Module", "Block", "With", "Table",
];
/// Words that start a statement which defines nothing of ours.
#[rustfmt::skip]
const PREAMBLE: [&str; 14] = [
    "from", "import", "with", "needsPackage", "loadPackage", "Needs", "print", "pprint", "printf", "show", "Print",
    "init_printing", "SetVerbose", "SetNthreads",
];
/// Words that take the values from the names after them, or from all.
const CLEARING: [&str; 7] = ["restart", "Clear", "ClearAll", "Remove", "unassign", "clearAll", "reset"];

impl<'t> Script<'t> {
    pub(super) fn run(&mut self, mut rest: Phrase<'t>) -> Result<()> {
        while !rest.is_empty() {
            let end = self.end_of_statement(rest);
            let mut statement = rest.between(rest.at, end);
            if let ("time" | "elapsedTime", timed) =
                statement.from(statement.at + usize::from(statement.text().starts_with('%'))).first_word()
                && timed.text().starts_with(char::is_alphabetic)
            {
                statement = timed;
            }
            if matches!(statement.text(), "end" | "quit" | "exit" | "quit()" | "exit()") {
                break;
            }
            if self.is_control(statement) {
                return self.stop_at_control(statement, rest);
            }
            self.looked_up.clear();
            self.statement(statement)?;
            // The limit stops the script even if it was reached in a value that nothing needs.
            self.spend(1, statement.at)?;
            rest = rest.from((end + 1).min(rest.end()));
        }
        Ok(())
    }

    /// The offset of the `;`, `:` or line ending that ends the first statement.
    fn end_of_statement(&self, code: Phrase<'t>) -> usize {
        // An import may end in `*`.
        let (mut last_sign, is_import) = (b' ', code.first_word().0 == "from");
        let is_end = |&at: &usize| {
            let after = code.around(at).1;
            let is_complete = !b"+-*/^,=|&".contains(&last_sign) || is_import;
            match after.as_bytes() {
                [b';', ..] => true,
                [b':', next @ ..] if self.language == Maple && next.first() != Some(&b'=') => true,
                [b'\n', ..] => {
                    is_complete
                        && (self.language.ends_at_line()
                            || starts_assignment(&after[1..])
                            || self.starts_call(&after[1..]))
                }
                [byte, ..] => {
                    last_sign = if byte.is_ascii_whitespace() { last_sign } else { *byte };
                    false
                }
                [] => true,
            }
        };
        code.outer().find(is_end).unwrap_or(code.end())
    }

    /// A worksheet needs no terminator before a call on a line of its own.
    fn starts_call(&self, line: &str) -> bool {
        self.language
            .basis_functions()
            .iter()
            .any(|name| line.strip_prefix(name).is_some_and(|rest| rest.starts_with('(')))
    }

    fn is_control(&self, statement: Phrase<'t>) -> bool {
        let assignment = self.assignment(statement);
        let (word, rest) = statement.first_word();
        let is_routine =
            assignment.is_some_and(|(_, _, value)| matches!(value.first_word().0, "proc" | "function" | "procedure"));
        (CONTROL.contains(&word) && rest.option().is_none() && !rest.text().starts_with(['=', ':']))
            || (is_routine && !self.language.assigns_by_equals())
    }

    /// Passes over the rest of the script, if that can only show what there is.
    fn stop_at_control(&mut self, statement: Phrase<'t>, rest: Phrase<'t>) -> Result<()> {
        let is_header = statement.first_word().0 == "for" && self.language.is_python();
        let header =
            statement.split_once(":").filter(|_| is_header).map_or(rest.between(rest.at, rest.at), |parts| parts.0);
        self.read_calls(header)?;
        let body = rest.from(header.end());
        let asks_again = words(body).any(|word| self.language.basis_functions().contains(&word.text));
        let may_assign =
            body.text().replace("==", "").contains(['=', '~']) || body.text().to_lowercase().contains("append");
        let has_ideal = self.bindings.values().chain(&self.unnamed).any(|binding| binding.claim >= Claim::Ideal);
        if !asks_again && (!self.bases.is_empty() || (has_ideal && !may_assign)) {
            return Ok(());
        }
        Err(statement
            .unsupported("the loop, condition or function", "a script is not run, so write out the polynomials"))
    }

    /// The left side, the operator of one such as `+=`, and the right side.
    fn assignment(&self, statement: Phrase<'t>) -> Option<(Phrase<'t>, &'static str, Phrase<'t>)> {
        let has_generators = statement.text().contains(".<");
        let is_equals = |&at: &usize| {
            let (before, after) = statement.around(at);
            let is_comparison = || before.ends_with(['=', '!', '<']) || (before.ends_with('>') && !has_generators);
            after.starts_with('=') && !after[1..].starts_with(['=', '>']) && !is_comparison()
        };
        let at = statement.outer().find(is_equals)?;
        let before = statement.around(at).0;
        let left = before.strip_suffix(':').or(self.language.assigns_by_equals().then_some(before))?;
        let operator =
            ["+", "-", "*", "/", "|", " cat"].into_iter().find(|sign| left.ends_with(sign)).unwrap_or_default();
        let (left, right) =
            (statement.between(statement.at, statement.at + left.len() - operator.len()), statement.from(at + 1));
        let is_target = left.outer().all(|at| !left.around(at).1.starts_with(['+', '-', '*', '^', '/']))
            && !left.text().starts_with(|c: char| c.is_ascii_digit());
        // Where no language says that `=` assigns, `x = t^2` is an equation.
        let is_named = || {
            right.split_once(",").is_none()
                && (self.starts_collection(right)
                    || right.text().starts_with("Eq(")
                    || left.name().is_some_and(|name| is_label(&name)))
        };
        (is_target && !left.is_empty() && (self.language != Common || before.ends_with(':') || is_named())).then_some((
            left,
            operator.trim(),
            right,
        ))
    }

    fn statement(&mut self, statement: Phrase<'t>) -> Result<()> {
        if let Some(at) = statement.unclosed() {
            let is_after_basis = !self.bases.is_empty()
                && !words(statement).any(|word| self.language.basis_functions().contains(&word.text));
            return if is_after_basis { Ok(()) } else { Err(Invalid.at(at, "this bracket is unclosed")) };
        }
        let is_first = self.bindings.is_empty() && self.unnamed.is_empty();
        if statement.text().starts_with(['+', '-', '*'])
            && !is_first
            && self.bases.is_empty()
            && self.language.ends_at_line()
        {
            let advice = "if it goes on from the line before, move the sign to the end of that line";
            return Err(Ambiguous.at(statement.at, format!("this line is a statement of its own: {advice}")));
        }
        let assignment = self.assignment(statement);
        self.lose_inner_targets(assignment.map_or(statement, |parts| parts.2), assignment.is_some())?;
        if !matches!(statement.first_word().0, "from" | "import" | "with") {
            self.read_calls(statement)?;
        }
        match assignment {
            Some((left, "", right)) => {
                self.has_delayed_definition |=
                    self.language == Mathematica && statement.around(right.at).0.contains(":=");
                self.assign(left, right, statement)
            }
            Some((left, operator, right)) => {
                let more = self.value(right);
                self.grow(left, more, operator, statement)
            }
            None if statement.is_empty() || self.command(statement)? => Ok(()),
            None => self.assign(statement.between(statement.at, statement.at), statement, statement),
        }
    }

    /// Gives up each name that is assigned to within a statement.
    fn lose_inner_targets(&mut self, phrase: Phrase<'t>, is_right_side: bool) -> Result<()> {
        let places: Vec<_> = match self.language {
            Macaulay2 | Mathematica => phrase.unquoted().filter(|&at| phrase.around(at).1.starts_with('=')).collect(),
            Sage | SymPy if is_right_side => {
                phrase.outer().filter(|&at| phrase.around(at).1.starts_with('=')).collect()
            }
            _ => return Ok(()),
        };
        for at in places {
            let (before, after) = phrase.around(at);
            let before = before.trim_end_matches([':', '+', '-', '*']).trim_end();
            let name = &before[before.len() - before.bytes().rev().take_while(|&byte| is_word_byte(byte)).count()..];
            if name.starts_with(char::is_alphabetic) && !after[1..].starts_with(['=', '>']) {
                let advice = "give it a statement of its own, or write `==` for an equation";
                let cause =
                    Unsupported.at(at, format!("`{}` is assigned to inside a statement: {advice}", shortened(name)));
                self.lose(name, phrase, cause)?;
            }
        }
        Ok(())
    }

    /// Carries out a statement that assigns nothing, but acts on names. Tells whether it was one.
    fn command(&mut self, statement: Phrase<'t>) -> Result<bool> {
        let (word, rest) = statement.first_word();
        let as_list = |value: Result<Value>| match value? {
            Value::Polynomial(entry) => Ok(Value::List { entries: vec![entry], has_indices: true }),
            _ => Err(statement.unsupported("the statement", "append one polynomial at a time")),
        };
        let joining = self.language.concatenation().unwrap_or_default();
        let changed = || statement.unsupported("the statement", "it may change a list, so write that out");
        if let Some((object, method, arguments)) = statement.method().filter(|_| self.language.is_python()) {
            match (method, self.bound(object)) {
                ("inject_variables", _) => {
                    let ring = self.required_ring(object).unwrap_or_else(|error| self.add_ring(Err(error)));
                    self.use_ring(ring, statement.at)?;
                }
                ("append" | "extend", Some(_)) => {
                    let more = self.value(arguments);
                    self.grow(object, if method == "append" { as_list(more) } else { more }, joining, statement)?;
                }
                (_, Some(Ok(Value::List { .. }))) => self.grow(object, Err(changed()), joining, statement)?,
                _ => return Ok(false),
            }
            return Ok(true);
        }
        let first_argument =
            statement.call().map(|(_, arguments)| arguments.split_once(",").unwrap_or((arguments, arguments)));
        match (word, first_argument) {
            ("use", _) if self.language == Macaulay2 => {
                let ring = self
                    .required_ring(rest.group().map_or(rest, |group| group.1))
                    .unwrap_or_else(|error| self.add_ring(Err(error)));
                self.use_ring(ring, statement.at)?;
            }
            ("Append" | "Include", Some((list, entry))) if list.text().starts_with('~') => {
                let more = as_list(self.value(entry));
                self.grow(list.from(list.at + 1), more, joining, statement)?;
            }
            (_, Some((list, _))) if list.text().starts_with('~') => {
                self.grow(list.from(list.at + 1), Err(changed()), joining, statement)?
            }
            ("AppendTo" | "PrependTo" | "assign", Some((list, _))) => {
                self.lose(list.first_word().0, statement, changed())?
            }
            ("del", _) if self.language.is_python() => self.lose(rest.first_word().0, statement, changed())?,
            _ if CLEARING.contains(&word) => {
                let mut names: Vec<_> = rest
                    .listed()
                    .into_iter()
                    .filter_map(|item| Some(item.string().unwrap_or(item).name()?.into_owned()))
                    .collect();
                if names.is_empty() {
                    self.bindings.shrink_to_fit();
                    names = self.bindings.keys().cloned().collect();
                }
                names.iter().for_each(|name| self.unbind(name));
            }
            _ => {
                // A name alone shows its value, but a variable alone may be a generator.
                let is_shown = statement.name().is_some_and(|name| self.parser.names.variable(&name).is_none());
                return Ok(self.language != Common && (PREAMBLE.contains(&word) || is_shown));
            }
        }
        Ok(true)
    }
}

/// Whether a line starts as `f :=` or `R<x, y> :=` does.
fn starts_assignment(line: &str) -> bool {
    let line = line.trim_start_matches([' ', '\t']);
    let is_in_target = |c: char| c.is_alphanumeric() || "_<>[], ".contains(c);
    line.starts_with(char::is_alphabetic) && line.trim_start_matches(is_in_target).starts_with(":=")
}
