//! What each statement does to the names.

use std::rc::Rc;

use super::language::Operator::*;
use super::language::{Binds, Collection, Meaning, Role, Type};
use super::state::{Binding, Script, WRITE_OUT};
use super::syntax::{Form, Node, Span, Syntax};
use super::value::{Kind, List, Operand, Polynomial, Value};
use super::variables::checked_name;
use crate::error::{ReadErrorKind::*, Result};
use crate::expression::Names;
use crate::read::names::is_label;

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

impl Script<'_> {
    pub(super) fn run(&mut self) -> Result<()> {
        let language = self.language.clone();
        let mut syntax = Syntax::new(&language, self.code, 0);
        let first = syntax.scanner.at;
        loop {
            syntax.skip_terminators();
            self.at = syntax.scanner.at;
            let statement = match syntax.statement() {
                Ok(Some(statement)) => statement,
                Ok(None) => return Ok(()),
                Err(_) if syntax.meaning() == Some(Meaning::Control) => {
                    let Some(end) = self.pass_loop(syntax.scanner)? else { return self.pass_control(syntax.scanner) };
                    syntax = Syntax::new(&language, self.code, end);
                    continue;
                }
                Err(error) => return Err(error),
            };
            self.at = statement.span.at;
            if self.text(statement.span).starts_with(['+', '-']) && self.at > first && !self.has_asked() {
                let advice = "if it goes on from the line before, move the sign to the end of that line";
                return Err(Ambiguous.at(self.at, format!("this line is a statement of its own: {advice}")));
            }
            self.statement(&statement)?;
        }
    }

    pub(super) fn statement(&mut self, node: &Node) -> Result<()> {
        self.looked_up.clear();
        let value = match &node.form {
            Form::Words(Meaning::Import) => return self.import(node.span),
            Form::Words(Meaning::Declares) => return self.declare_words(node.span),
            Form::Words(_) => return self.clear(self.text(node.span)),
            Form::Keyword(Meaning::Type(declared), rest) => {
                let Form::Assignment(target, _, value) = &rest.form else {
                    return rest.items().iter().try_for_each(|name| self.assign(name, None, Some(*declared)));
                };
                return self.assign(target, Some(value), Some(*declared));
            }
            Form::Keyword(Meaning::SetRing, rest) => match self.value(rest)?.value {
                Value::Ring(ring) if Some(ring) == self.current => return Ok(()),
                _ => return Err(self.unsupported(node.span, "the return to a second ring in", "keep one ring")),
            },
            Form::Keyword(Meaning::Shows, rest) => return self.value(rest).map(drop),
            Form::Keyword(_, rest) => return self.statement(rest),
            Form::Group(',', items) => {
                self.check_commas(items)?;
                return items.iter().try_for_each(|item| self.statement(item));
            }
            Form::Assignment(target, Update(operator), more) => {
                let (name, more) = (self.text(target.span), self.value(more)?);
                let value = self.taken(name, target.span).and_then(|old| self.binary(**operator, old, more))?;
                return self.bind(name.into(), value.at(node.span), None);
            }
            Form::Assignment(left, _, right) if self.is_equation(left, right) => {
                let (left, right) = (self.value(left)?, self.value(right)?);
                self.binary(Equal, left, right)?
            }
            Form::Assignment(target, _, value)
                if self.language.meaning(self.text(target.span)) == Some(Meaning::Assumes) =>
            {
                self.assumptions.clear();
                return self.value(value).and_then(|value| self.assume(vec![value]));
            }
            Form::Assignment(target, _, value)
                if self.language.meaning(self.text(target.span)) == Some(Meaning::Extension)
                    && self.language.names == Binds::Types =>
            {
                return self.value(value).and_then(|value| self.set_minimal_polynomial(value));
            }
            Form::Assignment(target, operator, value) => {
                self.assign(target, Some(value), None)?;
                self.has_delayed_definition |= *operator == Delay;
                return Ok(());
            }
            _ => self.value(node)?.value,
        };
        let is_unknown = matches!(&value, Value::Symbol(name, None) if !self.symbols.contains_key(name));
        if is_unknown && self.language.names != Binds::Definitions {
            return Err(self.unsupported(node.span, "the statement", "leave it out, or put it in a comment"));
        }
        self.keep_unnamed(value.at(node.span));
        Ok(())
    }

    /// Keeps a value that has no name. A name alone only shows its value, but a variable alone may be a generator.
    pub(super) fn keep_unnamed(&mut self, Operand { value, span, .. }: Operand) {
        let is_variable = matches!(&value, Value::Symbol(name, Some(_)) if **name == *self.text(span));
        if (is_variable || !self.bindings.contains_key(self.text(span))) && !value.is_unread() {
            self.mark_parts(&value);
            self.unnamed.push(Binding { value, at: span.at, declared: None, is_part: false });
        }
    }

    /// Whether this `=` stands between the sides of an equation, as in `x = t^2`, where no language says that it assigns.
    fn is_equation(&self, left: &Node, right: &Node) -> bool {
        let (name, text) = (self.text(left.span), self.text(right.span));
        let is_list = |word| self.bindings.get(word).is_some_and(|binding| binding.value.kind().is_some());
        let is_defined = || {
            ["[", "{", "<", "ideal", "Ideal", "Eq(", "solve"].iter().any(|start| text.starts_with(start))
                || (is_label(name) && !name.contains(['+', '-', '*', '/', '^']))
                || text.contains("==")
                || words(text).next().is_some_and(is_list)
        };
        self.language.names == Binds::Definitions
            && !self.code[left.span.end..right.span.at].contains(':')
            && !is_defined()
    }

    fn clear(&mut self, statement: &str) -> Result<()> {
        if statement.contains('*') || words(statement).count() == 1 {
            (self.bindings, self.assumptions) = Default::default();
        }
        words(statement).for_each(|name| _ = self.bindings.remove(name));
        self.check_delayed()
    }

    /// An imported name is a word of the language if we know its package, and is else unread.
    fn import(&mut self, span: Span) -> Result<()> {
        let (module, names) = self.text(span).split_once("import").unwrap_or_default();
        let is_known =
            words(module).nth(1).is_none_or(|package| self.language.meaning(package) == Some(Meaning::Module));
        if names.contains('*') && !is_known {
            return Err(self.unsupported(span, "the import", "write out what it defines"));
        }
        for item in names.split(',') {
            let Some(name) = words(item).next() else { continue };
            let (alias, name) = (item.split_once(" as ").and_then(|it| words(it.1).next()), checked_name(name, span)?);
            let mut value =
                if is_known { Value::Term(Rc::clone(&name), List::default()) } else { self.unread(span, &[]) };
            if module.contains("sympy.abc") {
                self.symbols.entry(Rc::clone(&name)).or_default();
                value = Value::Symbol(Rc::clone(&name), None);
            }
            self.bind(alias.map_or(name, Rc::from), value.at(span), None)?;
        }
        Ok(())
    }

    /// Gives a target a value, which with none is the zero of its type.
    fn assign(&mut self, mut target: &Node, node: Option<&Node>, declared: Option<Type>) -> Result<()> {
        let is_list = |stem: &Node| self.bindings.get(self.text(stem.span)).is_some_and(|it| it.value.kind().is_some());
        match (&target.form, node) {
            (Form::Group(..), Some(node)) if declared.is_none() => {
                return self.value(node).and_then(|it| self.unpack(target, it));
            }
            (Form::Chain(stem, links), Some(node)) if links.len() == 1 && is_list(stem) => {
                return self.assign_entry(stem.span, &links[0].operand, node);
            }
            (Form::Chain(stem, links), Some(node)) if let Some(variables) = self.variables_of_function(stem, links) => {
                let name = checked_name(self.text(stem.span), stem.span)?;
                self.check_free(&variables, target.span)?;
                self.assign(stem, Some(node), None)?;
                self.functions.insert(name, variables);
                return Ok(());
            }
            (Form::Chain(stem, links), _) if links[0].operator == Angle => {
                let items = links[0].operand.items();
                self.value_end = node.map_or(0, |node| node.span.end);
                (self.generator_names, target) =
                    (items.first().zip(items.last()).map(|(a, b)| a.span.to(b.span)), stem);
            }
            _ => {}
        }
        let (name, span) = (self.target_name(target)?, node.unwrap_or(target).span);
        let old = self.bindings.get(&name);
        let declared = declared.or(old.and_then(|binding| binding.declared));
        match declared {
            None if self.language.names == Binds::Types && self.language.meaning(&name) != Some(Meaning::Result) => {
                return Err(self.unsupported(
                    target.span,
                    "the assignment to",
                    "only what the script declares is followed",
                ));
            }
            Some(_) if old.is_some_and(|binding| binding.declared.is_none() && binding.value.ring().is_some()) => {
                return Err(Invalid.at(target.span.at, "this name is declared twice: it is a variable"));
            }
            Some(Type::Ideal | Type::Polynomial) if self.current.is_none() => {
                return Err(Invalid.at(self.at, "expected a declaration such as `ring r = 0, (x,y), dp;` before this"));
            }
            Some(Type::Ring) => {
                return self.declared_ring(node, span).and_then(|ring| self.bind(name, ring.at(span), declared));
            }
            _ => {}
        }
        let is_use =
            |word: &&str| word.trim_start_matches(char::is_numeric).split('_').chain([*word]).any(|it| *it == *name);
        let may_move =
            old.is_some() && !self.has_delayed_definition && words(self.text(span)).filter(is_use).count() == 1;
        self.moved = may_move.then(|| Rc::clone(&name));
        let value = node.map_or(Ok(Value::integer(0).at(span)), |node| self.value(node))?;
        self.moved = None;
        if self.generator_names.take().is_some() {
            return Err(self.unsupported(span, "the ring", "take a field, or polynomials over one with no relations"));
        }
        // Maple's `x := 'x'` takes a name's value away.
        if self.language.names == Binds::Late && self.word(&value.value).as_ref() == Some(&name) {
            return self.clear(&format!("unassign {name}"));
        }
        let value = match declared {
            Some(Type::Ideal) => self.ideal(Collection::Ideal, node.map_or(Vec::new(), |_| vec![value]))?,
            _ if value.value.is_unread() => value.value,
            Some(Type::Polynomial) => {
                let polynomial = self.polynomial(value)?;
                let (kind, ring) = (polynomial.kind.max(Kind::Constant), polynomial.ring.or(self.current));
                Value::Polynomial(Polynomial { kind, ring, ..polynomial })
            }
            Some(Type::Other) => self.unread(span, &[]),
            _ => value.value,
        };
        self.bind(name, value.at(span), declared)
    }

    /// The name that a target is, with its indices.
    fn target_name(&mut self, target: &Node) -> Result<Rc<str>> {
        let (stem, links) =
            if let Form::Chain(stem, links) = &target.form { (&**stem, &links[..]) } else { (target, &[][..]) };
        let mut name = matches!(stem.form, Form::Name).then(|| self.text(stem.span).to_owned());
        for link in links {
            let brackets =
                [(Subscript, "_"), (Index('['), "["), (Call('['), "["), (Call('('), self.language.indexing_call)];
            let open = brackets.into_iter().find(|&(operator, open)| operator == link.operator && !open.is_empty());
            let indices = self.operands(link.operand.items(), false).unwrap_or_default();
            name = name.zip(open).and_then(|(name, (_, open))| self.indexed_name(&name, open, &indices).ok());
            name.take_if(|_| indices.is_empty());
        }
        match name {
            Some(name) if self.language.is_output_name(&name) => {
                Err(self.unsupported(target.span, "the output", "its exponents are lost, so paste the input"))
            }
            Some(name) => checked_name(&name, target.span),
            None => Err(self.unsupported(target.span, "the definition of", WRITE_OUT)),
        }
    }

    /// Singular's `ring r = 0, (x, y), dp`, `ring r = QQ[x, y]` or `ring r`.
    fn declared_ring(&mut self, node: Option<&Node>, span: Span) -> Result<Value> {
        self.names_in(self.current)?.iter().for_each(|variable| _ = self.bindings.remove(variable));
        let arguments = match node.map(Node::items) {
            Some([ring]) => return self.value(ring).map(|ring| ring.value),
            Some(items) => items.iter().map(|item| self.value(item)).collect::<Result<_>>()?,
            None => vec![Value::integer(32003).at(span), Value::Symbol("x,y,z".into(), None).at(span)],
        };
        self.ring(
            &[Role::Field, Role::Variables, Role::Order, Role::Refused("put blocks in parentheses")],
            arguments,
            span,
        )
    }

    /// Gives several targets the entries of a list, or a ring and its variables.
    fn unpack(&mut self, target: &Node, given: Operand) -> Result<()> {
        let (Form::Group(_, items), span) = (&target.form, given.span) else {
            return self.target_name(target).and_then(|name| self.bind(name, given, None));
        };
        let values: Vec<_> = match given.value {
            _ if given.value.is_unread() || given.value.is_ideal() => vec![self.unread(span, &[given]); items.len()],
            Value::List(list) if list.kind <= Collection::List => self.entries(list)?.into(),
            Value::Ring(ring) => {
                self.current = Some(ring);
                match (self.generators(given)?, items.last().map(|last| &last.form)) {
                    (Value::List(list), Some(Form::Name)) if list.entries.len() + 1 == items.len() => {
                        [Value::Ring(ring)].into_iter().chain(self.entries(list)?).collect()
                    }
                    (variables, _) => vec![Value::Ring(ring), variables],
                }
            }
            _ => Vec::new(),
        };
        if values.len() != items.len() {
            return Err(Invalid.at(span.at, format!("expected {} values, one for each name", items.len())));
        }
        items.iter().zip(values).try_for_each(|(item, value)| self.unpack(item, value.at(span)))
    }

    /// `F[3] := f`, which is followed if it makes the list longer.
    fn assign_entry(&mut self, list: Span, index: &Node, node: &Node) -> Result<()> {
        let (entry, indices) = (self.value(node)?.value, self.operands(index.items(), false)?);
        let (declared, at) = self.bindings.get(self.text(list)).map_or((None, 0), |it| (it.declared, it.at));
        // Singular's ideals drop and gain zeros, so the length of one is known only if it was filled entry by entry.
        let is_filled = at == std::mem::replace(&mut self.last_entry_at, node.span.at);
        let is_counted = |old: &List| declared == Some(Type::Ideal) && (is_filled || old.entries.is_empty());
        match (self.taken(self.text(list), list)?.value, &indices[..]) {
            (Value::List(old), [index])
                if (old.kind == Collection::List || is_counted(&old))
                    && self.position(index, 0) == Ok(old.entries.len()) =>
            {
                let longer = self.list(old.kind, [entry]).and_then(|more| self.joined(old, more))?;
                self.bind(self.text(list).into(), Value::List(longer).at(node.span), declared)
            }
            _ => Err(self.unsupported(
                list.to(index.span),
                "a change of",
                "only a whole list or ideal can be assigned to",
            )),
        }
    }

    fn check_delayed(&self) -> Result<()> {
        let message = "a second value could change what `:=` has defined: use `=` there";
        if self.has_delayed_definition && !self.has_asked() { Err(Unsupported.at(self.at, message)) } else { Ok(()) }
    }

    pub(super) fn bind(&mut self, name: Rc<str>, given: Operand, declared: Option<Type>) -> Result<()> {
        let (mut value, at) = (given.value, given.span.at);
        match &mut value {
            // A symbol whose name we cannot spell takes the one that the script calls it by.
            Value::Symbol(own, None) if Names::from_list(std::slice::from_ref(own)).is_err() => {
                self.symbols.insert(Rc::clone(&name), self.symbols.get(own).cloned().unwrap_or_default());
                *own = Rc::clone(&name);
            }
            // Macaulay2 gives the names of the variables to a quotient ring as soon as that has a name.
            Value::Term(sign, _) if &**sign == "/" => {
                let cause = self.unsupported(given.span, "the ring", "put its relations in the ideal");
                for variable in self.names_in(self.current)? {
                    self.bind(variable, Value::Unread(cause.clone(), false).at(given.span), None)?;
                }
            }
            _ => {}
        }
        self.mark_parts(&value);
        self.functions.remove(&name);
        self.late_values.extend(self.free_names.take(&name).map(|name| (name, at)));
        self.bindings
            .insert(name, Binding { value, at, declared, is_part: false })
            .map_or(Ok(()), |_| self.check_delayed())
    }
}
