//! Code to trees, a statement at a time, by the precedence of the language's operators.

use super::language::Operator::{self, *};
use super::language::{Binds, Meaning, Numbers, Vocabulary};
use super::source::string_length;
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::Comparison::*;
use crate::expression::{Scanner, Token, hexadecimal, leading_digits, literal_length, refuse_other_base};

/// Operands within operands. Each level takes a few KiB of the stack.
const DEEPEST: usize = 400;
/// The terms of a sum, or the items of a group, that keep their trees. A tree is many times as large as its text.
const KEPT: usize = 64;
/// Bytes in the shortest sum that is taken for [`Form::Terms`].
const LONG: usize = 256;

#[rustfmt::skip]
const ARITHMETIC: [(&str, Operator); 8] = [
    ("+", Plus), ("-", Minus), ("**", Power), ("*", Times), ("/", Divide), ("^", Power), (",", Comma), ("!=", NotEqual),
];

#[rustfmt::skip]
const INEQUALITIES: [(&str, Operator); 6] = [
    ("<=", Inequality(AtMost)), ("≤", Inequality(AtMost)), ("<", Inequality(Less)),
    (">=", Inequality(AtLeast)), ("≥", Inequality(AtLeast)), (">", Inequality(Greater)),
];

#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) at: usize,
    pub(super) end: usize,
}

impl Span {
    pub(super) fn to(self, last: Self) -> Self {
        Self { at: self.at.min(last.at), end: self.end.max(last.end) }
    }
}

pub(super) struct Node {
    pub(super) span: Span,
    pub(super) form: Form,
}

pub(super) enum Form {
    Name,
    Number,
    /// Singular's `2/3` or `3x2y`.
    Monomial,
    Text,
    Parenthesis(Box<Node>),
    /// Items after this bracket, which is a comma if they have none.
    Group(char, Vec<Node>),
    Prefix(Operator, Box<Node>),
    /// An operand, and what is done to it, from left to right.
    Chain(Box<Node>, Vec<Link>),
    Assignment(Box<Node>, Operator, Box<Node>),
    Keyword(Meaning, Box<Node>),
    /// A statement that is only words: an import, or one that clears or declares names.
    Words(Meaning),
    /// Arithmetic that is parsed again when it is evaluated.
    Deferred,
    /// As `Deferred`, for a long sum of terms such as `3/4*x^2*y`.
    Terms,
}

pub(super) struct Link {
    pub(super) operator: Operator,
    pub(super) operand: Node,
}

impl Node {
    /// What its brackets hold, or else the node itself.
    pub(super) fn items(&self) -> &[Self] {
        match &self.form {
            Form::Group(_, items) => items,
            Form::Parenthesis(inside) => std::slice::from_ref(inside),
            _ => std::slice::from_ref(self),
        }
    }

    fn chain(self, links: Vec<Link>) -> Self {
        let Some(last) = links.last() else { return self };
        Self { span: self.span.to(last.operand.span), form: Form::Chain(Box::new(self), links) }
    }

    /// The node without its tree, if that is arithmetic and this many stand before it.
    fn kept(self, position: usize) -> Self {
        let is_long = |links: &[Link]| {
            position >= KEPT && matches!(links[links.len() - 1].operator, Plus | PlusOrConcatenate | Minus | Times)
        };
        if matches!(&self.form, Form::Chain(_, links) if is_long(links)) {
            Self { form: Form::Deferred, ..self }
        } else {
            self
        }
    }
}

pub(super) struct Syntax<'t> {
    language: &'t Vocabulary,
    pub(super) scanner: Scanner<'t>,
    /// The brackets that are open.
    brackets: usize,
    /// The innermost of them.
    bracket: char,
    depth: usize,
    is_deferred: bool,
}

impl<'t> Syntax<'t> {
    pub(super) fn new(language: &'t Vocabulary, code: &'t str, at: usize) -> Self {
        Self {
            language,
            scanner: Scanner::without_comments(code, at),
            brackets: 0,
            bracket: ' ',
            depth: 0,
            is_deferred: false,
        }
    }

    /// The tree of the expression that fills a span.
    pub(super) fn deferred(language: &'t Vocabulary, code: &'t str, span: Span) -> Result<Node> {
        let mut syntax = Self { brackets: 1, is_deferred: true, ..Self::new(language, &code[..span.end], span.at) };
        let node = syntax.expression(1)?;
        if syntax.scanner.token == Token::End { Ok(node) } else { Err(syntax.scanner.expected("an operator")) }
    }

    fn word(&self) -> &'t str {
        self.language.name_at(&self.scanner)
    }

    /// The meaning of the word or the sign that comes next.
    pub(super) fn meaning(&self) -> Option<Meaning> {
        let (word, rest) = (self.word(), self.scanner.rest());
        let spellings = if word.is_empty() { [rest.get(..2), rest.get(..1)] } else { [Some(word), None] };
        spellings.into_iter().flatten().find_map(|spelling| self.language.meaning(spelling))
    }

    fn is_at_terminator(&self) -> bool {
        matches!(self.scanner.token, Token::Sign(sign) if self.language.terminators.contains(sign))
    }

    pub(super) fn skip_terminators(&mut self) {
        while self.is_at_terminator() {
            self.scanner.take(1);
        }
    }

    /// The statement that starts here, unless the script ends.
    pub(super) fn statement(&mut self) -> Result<Option<Node>> {
        let (at, mut open) = (self.scanner.at, 0);
        let is_assigned = self.scanner.rest()[self.word().len()..].trim_start().starts_with('=');
        match self.meaning().filter(|_| !is_assigned) {
            _ if self.scanner.token == Token::End => return Ok(None),
            Some(Meaning::Quit) => return Ok(None),
            Some(meaning @ (Meaning::Import | Meaning::Clear | Meaning::Declares)) => loop {
                open += i32::from(self.scanner.token == Token::Sign('('))
                    - i32::from(self.scanner.token == Token::Sign(')'));
                self.scanner.skip();
                if self.scanner.token == Token::End
                    || (open <= 0 && (self.scanner.starts_line || self.is_at_terminator()))
                {
                    return Ok(Some(self.node(at, Form::Words(meaning))));
                }
            },
            _ => self.depth = 0,
        }
        let statement = self.clause()?;
        // A worksheet needs no terminator before an assignment or a call on a line of its own.
        let is_statement =
            || self.meaning().is_some() || self.scanner.rest().lines().next().is_some_and(|it| it.contains(":="));
        match (self.scanner.token, &statement.form) {
            (Token::End, _) => Ok(Some(statement)),
            _ if self.is_at_terminator() => Ok(Some(statement)),
            _ if self.scanner.starts_line && (self.language.ends_at_line || is_statement()) => Ok(Some(statement)),
            (Token::Name, Form::Name) => {
                let word = shortened(self.text(&statement));
                Err(Unsupported.at(at, format!("a statement that starts with `{word}` is not supported: leave it out")))
            }
            _ => Err(self.scanner.expected("an operator, a comma or `;`")),
        }
    }

    fn clause(&mut self) -> Result<Node> {
        let (at, word, mut ahead) = (self.scanner.at, self.word(), self.scanner);
        ahead.take(word.len());
        let has_argument = matches!(ahead.token, Token::Name | Token::Number | Token::Sign('"' | '#'));
        if has_argument
            && self.language.keywords.split(' ').any(|keyword| keyword == word)
            && let Some(meaning) = self.meaning()
        {
            self.scanner = ahead;
            let argument = self.descend().and_then(|()| self.clause())?;
            return Ok(self.node(at, Form::Keyword(meaning, Box::new(argument))));
        }
        let left = self.sequence()?;
        let Some((operator @ (Assign | Delay | Update(_)), length)) = self.operator()? else { return Ok(left) };
        self.scanner.take(length);
        let right = self.sequence()?;
        Ok(self.node(at, Form::Assignment(Box::new(left), operator, Box::new(right))))
    }

    /// An expression, or several with commas between them.
    fn sequence(&mut self) -> Result<Node> {
        let precedence = if self.language.assigns_sequences { 2 } else { 1 };
        let (at, mut items) = (self.scanner.at, vec![self.expression(precedence)?]);
        if self.scanner.token != Token::Sign(',') {
            return Ok(items.remove(0));
        }
        while self.scanner.accept(',') && !matches!(self.scanner.token, Token::End | Token::Sign('=')) {
            items.push(self.expression(precedence)?.kept(items.len()));
        }
        Ok(self.node(at, Form::Group(',', items)))
    }

    /// An operand, and the operators after it that have at least this precedence.
    pub(super) fn expression(&mut self, precedence: u8) -> Result<Node> {
        if precedence <= Plus.precedence()
            && !self.is_deferred
            && let Some(length) = length_of_terms(self.scanner.rest())
        {
            let at = self.scanner.at;
            self.scanner.take(length);
            return Ok(self.node(at, Form::Terms));
        }
        self.descend()?;
        let (at, mut first, mut links) = (self.scanner.at, self.operand(precedence)?, Vec::new());
        while let Some((operator, length)) = self.infix(&first, &links)?.filter(|it| it.0.precedence() >= precedence) {
            self.refuse_ambiguous(&first, &links, operator)?;
            let sign = self.scanner.at;
            self.scanner.take(length);
            let operand = match operator {
                Assign | Delay | Update(_) => {
                    let (left, right) = (first.chain(std::mem::take(&mut links)), self.expression(1)?);
                    first = self.node(at, Form::Assignment(Box::new(left), operator, Box::new(right)));
                    continue;
                }
                Call(bracket) | Index(bracket) => self.group(sign, bracket, length)?,
                Adjoin => self.group(sign, '[', 1)?,
                Angle => self.group(sign, '<', 1)?,
                Member | Subscript => {
                    self.descend().and_then(|()| self.operand(u8::MAX)).inspect(|_| self.depth -= 1)?
                }
                Apply => self.expression(operator.precedence())?,
                Plus | PlusOrConcatenate | Minus => self.expression(operator.precedence() + 1)?.kept(links.len()),
                _ => self.expression(operator.precedence() + 1)?,
            };
            if operator == Divide && matches!(operand.form, Form::Monomial) && self.text(&operand).contains('/') {
                return Err(Ambiguous.at(operand.span.at, "Singular reads x/a/b as x/(a/b): write (x/a)/b or x/(a/b)"));
            }
            links.push(Link { operator, operand });
        }
        self.depth -= 1;
        Ok(first.chain(links))
    }

    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        let message = || format!("operands are nested past the depth limit of {DEEPEST}");
        if self.depth > DEEPEST { Err(Limit.at(self.scanner.at, message())) } else { Ok(()) }
    }

    fn sign_among(&self, signs: &[(&str, Operator)]) -> Option<(Operator, usize)> {
        let (rest, first) = (self.scanner.rest(), *self.scanner.rest().as_bytes().first()?);
        let is_next =
            |sign: &str| rest.starts_with(sign) && (!sign.ends_with(char::is_alphabetic) || self.word() == sign);
        let found = signs.iter().find(|(sign, _)| sign.as_bytes()[0] == first && is_next(sign));
        found.map(|&(sign, operator)| (operator, sign.len()))
    }

    /// The operator that comes next, with its length.
    fn operator(&self) -> Result<Option<(Operator, usize)>> {
        let Scanner { at, starts_line, .. } = self.scanner;
        let inequality = || self.sign_among(&INEQUALITIES).filter(|_| self.language.has_inequalities);
        match self.sign_among(self.language.operators).or_else(|| self.sign_among(&ARITHMETIC)).or_else(inequality) {
            _ if starts_line && self.brackets == 0 && self.language.ends_at_line => Ok(None),
            Some((Refused(cause), length)) => {
                Err(Unsupported.at(at, format!("`{}` is not supported: {cause}", &self.scanner.rest()[..length])))
            }
            Some((Assign, length)) if self.brackets > 0 => Ok(Some((self.language.inner_assignment, length))),
            Some((Inequality(_), _)) if self.bracket == '<' || starts_line => Ok(None),
            Some((Minus, _)) if self.scanner.rest().starts_with("->") => Ok(None),
            sign => Ok(sign),
        }
    }

    /// As [`Self::operator`], after these operands. Two that stand side by side have an operator of no length.
    fn infix(&self, first: &Node, links: &[Link]) -> Result<Option<(Operator, usize)>> {
        let is_tight = |link: &Link| link.operator.precedence() == Member.precedence();
        let is_applicable = links.last().map_or(matches!(first.form, Form::Name), is_tight);
        let is_indexable = is_applicable || (links.is_empty() && !matches!(first.form, Form::Number));
        let (scanner, juxtaposition) = (&self.scanner, self.language.juxtaposition);
        match self.operator()? {
            Some((Call('('), _)) if !is_applicable || scanner.starts_line => {}
            Some((Index(_), 1)) if !is_indexable => return Ok(Some((Adjoin, 1))),
            Some(sign) => return Ok(Some(sign)),
            None => {}
        }
        let (before, is_apart) = (&scanner.text[..scanner.previous_end], !scanner.gap().is_empty());
        let follows_digit = before.ends_with(|c: char| c.is_ascii_digit());
        let is_beside = match scanner.token {
            _ if scanner.starts_line && (self.brackets == 0 || juxtaposition == Beside) => false,
            Token::Name if self.meaning() == Some(Meaning::Control) => false,
            // Where the language has no such product, a blank multiplies only after a number. After any other factor, it
            // could part two generators, as in `x+y y-1`, or follow a word that we do not know.
            Token::Name | Token::Sign('(') if juxtaposition == Beside && is_apart => {
                let is_term = |c: char| c.is_alphanumeric() || "_^*".contains(c);
                let is_spaced = !before.trim_end_matches(is_term).ends_with(['+', '-'])
                    && !scanner.rest().trim_start_matches(is_term).starts_with(['+', '-']);
                (links.is_empty() && self.is_number(first)) || (self.language.names == Binds::Definitions && is_spaced)
            }
            Token::Name | Token::Sign('(') => true,
            // A long number may have been broken.
            Token::Number if follows_digit && (scanner.starts_line || scanner.rest().starts_with(['0', '.'])) => false,
            Token::Number | Token::Sign('{' | '"') => juxtaposition != Beside,
            _ => false,
        };
        Ok(is_beside.then_some((juxtaposition, 0)))
    }

    fn is_number(&self, node: &Node) -> bool {
        self.text(node).trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
    }

    /// Refuses an operator that has two readings after these operands.
    fn refuse_ambiguous(&self, first: &Node, links: &[Link], operator: Operator) -> Result<()> {
        let (scanner, last) = (&self.scanner, links.last().map(|link| link.operator));
        let is_applied = || scanner.text[..scanner.previous_end].ends_with(|c| self.language.applies_after.contains(c));
        let stem = scanner.text[..scanner.previous_end].trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        let is_tight = || !scanner.gap().is_empty() && !scanner.rest()[1..].starts_with(' ');
        let message = match operator {
            Beside
                if self.language.coefficients_bind
                    && stem.len() < scanner.previous_end
                    && stem.ends_with(['^', '/']) =>
            {
                "the language reads 1/2x as 1/(2x), and x^2y as x^(2y): put `*` before this factor"
            }
            Divide if self.language.coefficients_bind && last == Some(Divide) && scanner.rest().starts_with("//") => {
                "the language reads a/b//c as a/(b//c): write parentheses"
            }
            Plus | Minus if self.language.has_rows && self.bracket == '[' && (scanner.starts_line || is_tight()) => {
                "this sign could start another entry: put a comma before it, or blanks on both sides of it within a line"
            }
            Power | Caret if matches!(last, Some(Power | Caret)) => {
                "a second exponent is ambiguous: write (a^b)^c or a^(b^c)"
            }
            Beside
                if last == Some(Divide)
                    && !(links.len() == 1 && self.is_number(first) && self.is_number(&links[0].operand)) =>
            {
                "this factor may or may not be part of the divisor: put `*` before it, or use parentheses"
            }
            Beside if scanner.token == Token::Sign('(') && is_applied() => {
                "this parenthesis could be a factor, but the language takes it for a call: put `*` before it"
            }
            _ => return Ok(()),
        };
        Err(Ambiguous.at(scanner.at, message))
    }

    fn operand(&mut self, precedence: u8) -> Result<Node> {
        let (at, rest, word) = (self.scanner.at, self.scanner.rest(), self.word());
        if matches!(self.scanner.token, Token::Sign(_))
            && let Some((operator, length)) =
                self.sign_among(self.language.prefixes).or(self.sign_among(&ARITHMETIC[..2]))
        {
            self.scanner.take(length);
            let operand = self.expression(precedence.max(Apply.precedence()))?;
            return Ok(self.node(at, Form::Prefix(operator, Box::new(operand))));
        }
        let letters = usize::from(matches!(word, "f" | "r") && self.language.juxtaposition == Beside);
        let (length, form) = match (self.scanner.token, string_length(self.language, &rest[letters..])) {
            (_, Some(length)) => (letters + length, Form::Text),
            (Token::Number, _) => self.number(precedence)?,
            (Token::Name, _) if !word.is_empty() && self.meaning() != Some(Meaning::Control) => {
                (word.len(), Form::Name)
            }
            // Maple's last result, and Macaulay2's `I_*`.
            (Token::Sign('%'), _) if self.meaning().is_some() => (1, Form::Name),
            (Token::Sign('*'), _) if precedence == u8::MAX => (1, Form::Name),
            (Token::Sign(bracket), _) if bracket == '(' || self.language.collection(bracket).is_some() => {
                self.scanner.skip();
                return self.group(at, bracket, 1);
            }
            _ => return Err(self.scanner.expected("a number, a name or `(`")),
        };
        self.scanner.take(length);
        Ok(self.node(at, form))
    }

    fn number(&self, precedence: u8) -> Result<(usize, Form)> {
        let (rest, digits) = (self.scanner.rest(), self.scanner.digits().len());
        let (after, is_exponent) = (&rest[digits..], precedence > Power.precedence());
        if let Some(digits) = hexadecimal(rest).filter(|_| self.language.has_hexadecimal) {
            return Ok((2 + digits.len(), Form::Number));
        }
        refuse_other_base(rest, self.scanner.at)?;
        // An index or an exponent is whole, and so is the start of a range.
        if digits > 0 && (after.starts_with("..") || (is_exponent && !after.starts_with(['.', 'e', 'E']))) {
            return Ok((digits, Form::Number));
        }
        if self.language.numbers != Numbers::Monomials || after.starts_with('.') {
            return Ok((literal_length(rest, self.language.numbers == Numbers::Scientific), Form::Number));
        }
        let bar = after.strip_prefix('/').map(leading_digits).filter(|it| !it.is_empty()).map_or(0, |it| 1 + it.len());
        let name = after[bar..].split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
        Ok((digits + bar + name.len(), if bar + name.len() == 0 { Form::Number } else { Form::Monomial }))
    }

    /// The items after a bracket that was written `count` times at `at`.
    fn group(&mut self, at: usize, bracket: char, count: usize) -> Result<Node> {
        let close = char::from(b")]}>"["([{<".find(bracket).unwrap_or_default()]);
        let (mut items, mut has_comma) = (Vec::new(), true);
        let outer = std::mem::replace(&mut self.bracket, bracket);
        self.brackets += 1;
        while has_comma && ![Token::End, Token::Sign(close)].contains(&self.scanner.token) {
            items.push(self.expression(1)?.kept(items.len()));
            let after = self.scanner.rest().get(1..).unwrap_or_default().trim_start();
            has_comma = match self.scanner.token {
                // Mathematica's `Timing[f;]`, and the options of Magma's `f(a : b := c)`.
                Token::Sign(';') => after.starts_with(close) || self.language.has_rows,
                Token::Sign(':') => after.trim_start_matches(char::is_alphanumeric).trim_start().starts_with(":="),
                _ => matches!(self.operator()?, Some((Comma, _))),
            };
            has_comma.then(|| self.scanner.take(1));
        }
        (self.brackets, self.bracket) = (self.brackets - 1, outer);
        if matches!(self.scanner.token, Token::End | Token::Sign(';')) {
            return Err(Invalid.at(at, "this bracket is unclosed"));
        } else if !(0..count).all(|_| self.scanner.accept(close)) {
            return Err(self.scanner.expected(&format!("an operator, a comma or `{close}`")));
        }
        let is_parenthesis = bracket == '(' && items.len() == 1 && !has_comma;
        Ok(self.node(
            at,
            if is_parenthesis { Form::Parenthesis(Box::new(items.remove(0))) } else { Form::Group(bracket, items) },
        ))
    }

    fn node(&self, at: usize, form: Form) -> Node {
        Node { span: Span { at, end: self.scanner.previous_end }, form }
    }

    fn text(&self, node: &Node) -> &'t str {
        &self.scanner.text[node.span.at..node.span.end]
    }
}

/// The length of the sum of terms that starts this code, if a comma, a semicolon or a bracket ends it.
fn length_of_terms(code: &str) -> Option<usize> {
    let is_in_name = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    let length =
        code.bytes().position(|byte| !is_in_name(byte) && !matches!(byte, b' ' | b'*' | b'+' | b'-' | b'/' | b'^'))?;
    let is_number = |text: &str| !text.is_empty() && leading_digits(text).len() == text.len();
    let is_factor = |(index, factor): (usize, &str)| {
        let (word, rest) = factor.split_at(factor.bytes().take_while(|&byte| is_in_name(byte)).count());
        let is_name = word.starts_with(|c: char| c.is_ascii_alphabetic());
        let after_sign = rest.strip_prefix(if is_name { '^' } else { '/' }).filter(|_| is_name || index == 0);
        (is_name || is_number(word)) && (rest.is_empty() || after_sign.is_some_and(is_number))
    };
    let mut terms = code[..length].trim_start_matches('-').split(['+', '-']);
    let is_sum = length >= LONG && terms.all(|term| term.trim().split(['*']).enumerate().all(is_factor));
    (is_sum && code[length..].starts_with([',', ';', ')', ']', '}'])).then_some(length)
}
