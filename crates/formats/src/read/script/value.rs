//! What a script computes with.

use std::collections::VecDeque;
use std::rc::Rc;

use num_bigint::BigUint;

use super::language::Collection;
use super::syntax::Span;
use crate::ReadError;
use crate::expression::{PolynomialId, Sum};

#[derive(Clone, Default)]
pub(super) struct Field {
    pub(super) characteristic: BigUint,
    /// Where that stands.
    pub(super) at: Option<usize>,
    /// Whether every name that is no variable is a parameter.
    pub(super) takes_parameters: bool,
    pub(super) coefficients: Rc<crate::Coefficients>,
}

/// The index of a ring among those of the script.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct RingId(pub(super) usize);

#[derive(Clone)]
pub(super) enum Value {
    /// A variable of this ring; or with none, a name that stands for itself.
    Symbol(Rc<str>, Option<RingId>),
    Polynomial(Polynomial),
    /// An equation or a condition, as the difference of its sides.
    Relation(PolynomialId, Option<RingId>),
    List(List),
    /// What stands between the quotes.
    Text(Span),
    /// A word that is no variable, with its arguments: an order, an option or a member of a module.
    Term(Rc<str>, List),
    Field(Field),
    Ring(RingId),
    /// What was passed over: the error for making it a part of the system, and whether it comes from an answer.
    Unread(ReadError, bool),
}

#[derive(Clone)]
pub(super) struct Polynomial {
    pub(super) sum: Sum,
    pub(super) ring: Option<RingId>,
    pub(super) kind: Kind,
}

/// The kind of a sum or a product is the later of its operands'.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// One of the language's own integers, and no element of the field.
    Integer,
    Constant,
    General,
}

#[derive(Clone, Default)]
pub(super) struct List {
    pub(super) kind: Collection,
    pub(super) entries: Rc<VecDeque<Value>>,
    /// The lists within lists.
    pub(super) depth: usize,
    /// Whether some entry is unread, and the ring if all are known to lie in one. So a step need not go through them.
    pub(super) has_unread: bool,
    pub(super) ring: Option<RingId>,
    /// The index of the request that this is the answer to. The entries then only generate the same ideal.
    pub(super) basis_of: Option<usize>,
}

/// A value, with the code that gave it.
#[derive(Clone)]
pub(super) struct Operand {
    pub(super) value: Value,
    pub(super) span: Span,
    /// The name of the option that it is given as.
    pub(super) option: Option<Span>,
}

impl Value {
    pub(super) fn integer(integer: u32) -> Self {
        Self::Polynomial(Polynomial { sum: Sum::small(integer), ring: None, kind: Kind::Integer })
    }

    pub(super) fn at(self, span: Span) -> Operand {
        Operand { value: self, span, option: None }
    }

    /// The ring of a polynomial, if that lies in one.
    pub(super) fn ring(&self) -> Option<RingId> {
        match self {
            Self::Symbol(_, ring) | Self::Relation(_, ring) | Self::Polynomial(Polynomial { ring, .. }) => *ring,
            _ => None,
        }
    }

    pub(super) fn kind(&self) -> Option<Collection> {
        if let Self::List(list) = self { Some(list.kind) } else { None }
    }

    pub(super) fn is_ideal(&self) -> bool {
        matches!(self.kind(), Some(Collection::Ideal | Collection::Generators))
    }

    pub(super) fn is_unread(&self) -> bool {
        matches!(self, Self::Unread(..))
    }

    /// Whether it comes from the basis or the solutions that the script has asked for.
    pub(super) fn is_of_answer(&self) -> bool {
        match self {
            Self::List(list) => list.basis_of.is_some() || list.entries.front().is_some_and(Self::is_of_answer),
            _ => matches!(self, Self::Unread(_, true)),
        }
    }

    /// What it is, for a message.
    pub(super) fn noun(&self) -> &'static str {
        match self {
            Self::Symbol(..) | Self::Polynomial(_) => "a polynomial",
            Self::Relation(..) => "an equation",
            Self::List(List { kind: Collection::Ideal, .. }) => "an ideal",
            Self::List(List { kind: Collection::Matrix | Collection::Module, .. }) => "a matrix",
            Self::List(_) => "a list",
            Self::Ring(_) => "a ring",
            _ => "a word",
        }
    }
}
