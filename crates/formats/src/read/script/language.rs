//! What a table says of a language.

use std::ops::Deref;
use std::rc::Rc;

use foldhash::HashMap;
use sigbasis_poly::{Branch, Order};

use crate::expression::{Comparison, Scanner, Token};

/// The way out of an assumption.
pub(super) const PICK: &str = "leave it out, and pick among all the solutions";

/// A list of words has blanks between them.
#[derive(Clone, Copy)]
pub(super) struct Language {
    pub(super) name: &'static str,
    pub(super) session: Session,
    pub(super) line_comments: &'static [&'static str],
    pub(super) block_comments: &'static [(&'static str, &'static str)],
    pub(super) quotes: &'static str,
    /// Other spellings, each with the usual one.
    pub(super) spellings: &'static [(&'static str, &'static str)],
    /// The signs that end a statement.
    pub(super) terminators: &'static str,
    /// Whether the end of a line ends a statement that is complete.
    pub(super) ends_at_line: bool,
    /// The words that take the rest of a statement as their argument.
    pub(super) keywords: &'static str,
    /// These come before the arithmetic that all languages share. A longer sign stands before its start.
    pub(super) operators: &'static [(&'static str, Operator)],
    pub(super) prefixes: &'static [(&'static str, Operator)],
    /// Whether it has `<` and its kin, denominators and radicals, at least outside its rings.
    pub(super) has_inequalities: bool,
    /// What the sign of an assignment is within brackets.
    pub(super) inner_assignment: Operator,
    /// Whether `a, b = c, d` is one assignment.
    pub(super) assigns_sequences: bool,
    /// What two operands side by side are.
    pub(super) juxtaposition: Operator,
    /// The last characters of the factors that the language would apply to a parenthesis after them.
    pub(super) applies_after: &'static str,
    /// Whether `1/2x` is `1/(2x)`, and `x^2y` is `x^(2y)`.
    pub(super) coefficients_bind: bool,
    /// Whether a semicolon parts the items of any group; and in square brackets a blank or a new line does too.
    pub(super) has_rows: bool,
    /// Whether the body of a loop is what is indented.
    pub(super) indents: bool,
    pub(super) numbers: Numbers,
    /// Whether `0x1f` is a number.
    pub(super) has_hexadecimal: bool,
    /// What ends each argument in `f(x, y) = ...`, if that defines a function whose other names have their values.
    pub(super) argument_mark: Option<&'static str>,
    /// Whether a derivative is of the last argument, and not of the first.
    pub(super) differentiates_last: bool,
    /// Which root `f^(1/3)` is.
    pub(super) odd_roots: Branch,
    /// What each bracket makes of the items in it. Commas with no bracket are as in parentheses.
    pub(super) brackets: &'static [(char, Collection)],
    /// The index of a list's first entry.
    pub(super) first_index: usize,
    /// Whether a range may count down.
    pub(super) counts_down: bool,
    /// The bracket of a name such as `x(1)`, if a call with integers makes one.
    pub(super) indexing_call: &'static str,
    /// Whether the string in `ideal"x2y-z,xy"` has short monomials.
    pub(super) has_short_strings: bool,
    pub(super) names: Binds,
    /// Whether a polynomial goes into another ring by the names of its variables, and not by their positions.
    pub(super) maps_by_name: bool,
    /// Whether a ring's variables get their names as soon as it is made.
    pub(super) uses_new_ring: bool,
    /// The order of a ring, or of a call for a basis, that names none.
    pub(super) order: Order,
    /// Whether the variables that the blocks of an order leave over make a last block.
    pub(super) pads_order: bool,
    /// The variables of one letter, as a call for a basis that lists none ranks them.
    pub(super) ranking: &'static str,
    /// Whether such a call ranks them as they were declared.
    pub(super) ranks_as_declared: bool,
    /// That of the variables of a ring that has only their number, if they are not named after the ring.
    pub(super) stem: &'static str,
    /// Whether a call for a basis in lex takes a name that it does not list for the last variable, and not for a parameter.
    pub(super) appends_parameter: bool,
    pub(super) words: &'static [(Meaning, &'static str)],
    /// The names of options. One such as `real=True` holds only for that value.
    pub(super) options: &'static [(Role, &'static str)],
}

/// A language, with an index of its words.
#[derive(Clone)]
pub(super) struct Vocabulary(&'static Language, Rc<HashMap<&'static str, Meaning>>);

impl Deref for Vocabulary {
    type Target = Language;

    fn deref(&self) -> &Language {
        self.0
    }
}

impl Vocabulary {
    pub(super) fn of(language: &'static Language) -> Self {
        let words = language.words.iter().flat_map(|&(meaning, words)| words.split(' ').map(move |it| (it, meaning)));
        Self(language, Rc::new(words.collect()))
    }

    pub(super) fn meaning(&self, word: &str) -> Option<Meaning> {
        self.1.get(word).copied()
    }

    /// The name that comes next, if one does. Where `_` is an operator it has none, but it may have primes.
    pub(super) fn name_at<'t>(&self, scanner: &Scanner<'t>) -> &'t str {
        let (word, rest) = (if scanner.token == Token::Name { scanner.word() } else { "" }, scanner.rest());
        if word.is_empty() || !self.has(Operator::Subscript) {
            return word;
        }
        &rest[..rest.len() - rest[word.find('_').unwrap_or(word.len())..].trim_start_matches('\'').len()]
    }
}

impl Language {
    /// Whether the program gives a result this name.
    pub(super) fn is_output_name(&self, name: &str) -> bool {
        matches!(self.session, Session::Raised)
            && name.strip_prefix('o').is_some_and(|it| !it.starts_with('0') && it.parse::<u32>().is_ok())
    }

    /// Whether a field and variables in brackets make a ring.
    pub(super) fn has_rings(&self) -> bool {
        !matches!(self.names, Binds::Late | Binds::Definitions)
    }

    pub(super) fn option(&self, name: &str) -> Option<Role> {
        self.options.iter().find(|(_, names)| names.split_whitespace().any(|known| known == name)).map(|it| it.0)
    }

    pub(super) fn collection(&self, bracket: char) -> Option<Collection> {
        self.brackets.iter().find(|entry| entry.0 == bracket).map(|entry| entry.1)
    }

    pub(super) fn has(&self, operator: Operator) -> bool {
        self.operators.iter().any(|entry| entry.1 == operator)
    }
}

/// How the input of a session is told from its output, on the lines that have no prompt.
#[derive(Clone, Copy)]
pub(super) enum Session {
    /// Input has a terminator.
    Terminated,
    /// Output starts with `o1`, and its exponents stand on the line above.
    Raised,
    /// Output starts with `Out[1]`.
    Numbered,
    /// As `Numbered` in a notebook. Elsewhere input goes on only while it is incomplete.
    Python,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Numbers {
    /// `2e3` is 2000.
    Scientific,
    /// `2e3` is a product.
    Decimal,
    /// `2/3x2y` is one token, and the quotient of two integers is rounded.
    Monomials,
}

/// What an assignment does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Binds {
    Values,
    /// Two names may stand for one list, and change together.
    References,
    /// A name is declared with a type, to which each of its values is converted.
    Types,
    /// A value is put in for its name even in what was defined before it.
    Late,
    /// `=` defines only what looks like a definition, and is else the sign of an equation.
    Definitions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Comma,
    Assign,
    /// An assignment whose right side is evaluated anew at each use.
    Delay,
    /// `+=` and its kin.
    Update(&'static Operator),
    /// `x // f`.
    Postfix,
    /// Gives an option its value.
    Rule,
    And,
    Equal,
    NotEqual,
    Inequality(Comparison),
    /// `==` and `!=` where the language decides them at once.
    Compare(&'static Operator),
    /// Maple's `solve(...) assuming x > 0`.
    Assuming,
    /// `x ∈ Reals`.
    Element,
    /// Tests, substitutes or prints, as [`Meaning::Derives`] does.
    Inspect,
    Concatenate,
    Range(Collection),
    /// The real numbers from one to another.
    Interval,
    Plus,
    /// As `Plus`, and joins lists too.
    PlusOrConcatenate,
    Minus,
    /// `[x, y]` after a field.
    Adjoin,
    Times,
    Divide,
    /// Two factors with no sign between them, in a language that has no such product.
    Beside,
    /// A function before its argument.
    Apply,
    Power,
    /// `^` where the language means something else by it.
    Caret,
    Subscript,
    /// Takes a value into a ring or a field.
    Coerce,
    Member,
    /// These three open a group, with this bracket.
    Call(char),
    Index(char),
    Angle,
    /// Makes a string of a name.
    Quote,
    /// Puts the entries of a list in its place.
    Spread,
    /// With the cause and the way out.
    Refused(&'static str),
}

impl Operator {
    /// A higher one binds more tightly.
    pub(super) fn precedence(self) -> u8 {
        use Operator::*;
        match self {
            Comma => 0,
            Assign | Delay | Update(_) => 1,
            Postfix | Assuming => 2,
            Rule => 3,
            And => 4,
            Equal | NotEqual | Inequality(_) | Element | Compare(_) | Inspect => 5,
            Concatenate | Range(_) | Interval => 6,
            Plus | PlusOrConcatenate | Minus => 7,
            Adjoin => 8,
            Times | Divide | Beside => 9,
            Apply => 10,
            Power | Caret | Subscript => 11,
            Coerce | Member | Call(_) | Index(_) | Angle | Quote | Spread | Refused(_) => 12,
        }
    }
}

/// Two lists that are joined are of the later kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Collection {
    /// Its entries take its place in a list or among arguments.
    Sequence,
    #[default]
    List,
    /// From here on the entries have no indices.
    Set,
    /// Those of an ideal, in a number and a sequence that we do not know.
    Generators,
    Ideal,
    /// It adds entry by entry.
    Matrix,
    /// A matrix whose columns generate a module.
    Module,
}

/// What a word does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    /// Prints, times or measures, or chooses how to compute. Its value is no part of a system.
    Shows,
    /// Gives other polynomials, so it is passed over only once the script has asked for its basis or its solutions.
    Derives,
    /// Gives another ideal, or a basis in another order.
    Operation,
    /// Starts a loop, a condition or a function.
    Control,
    /// Says that only some values of a variable are meant.
    Assumes,
    /// As `Assumes`, with the call that it holds for as its second argument.
    Assuming,
    /// Says of a variable that it lies in a domain.
    Element,
    Import,
    Module,
    /// Takes the values from some names, or from all.
    Clear,
    Quit,
    /// A number that is not rational.
    Constant,
    /// The root of `-1`.
    ImaginaryUnit,
    /// A value that the program keeps, such as its last result.
    Result,
    /// Its value is its argument, as far as an ideal goes.
    Same,
    /// As `Same`, but it would take repeated factors out of an equation.
    Simplify,
    /// `S(1)/2`. Anywhere else, `S(1)` may be a variable with an index.
    Numerator,
    Integer,
    Rational,
    Relation(Operator),
    /// A root of this degree, or else of that which its second argument gives; and which root, if the degree is odd.
    Radical(Option<u8>, Branch),
    /// Its further arguments are variables, each perhaps with a count. In brackets, two are a variable and its count.
    Derivative,
    /// The list of the derivatives by each variable of a list.
    Gradient,
    /// SymPy's `Poly`, which has variables of its own.
    Poly,
    Makes(Collection),
    /// Makes one list of the entries of several.
    Join,
    /// The variables of a ring, or the generators of an ideal.
    Generators,
    Generator,
    Append,
    /// These two change a list in place.
    AppendTo,
    Extend,
    Subscript,
    Rationals,
    /// The integers, which only make a field modulo a prime.
    Integers,
    Modular,
    /// As `Modular`, and it takes a power of a prime too.
    FiniteField,
    /// Makes a field with parameters.
    Fractions,
    /// Adjoins a root of a polynomial.
    Extension,
    /// Adjoins a square root.
    QuadraticField,
    /// Where solutions may be asked for: the real or the complex numbers.
    Domain,
    /// The real numbers that compare so with 0.
    Signed(Operator),
    Order,
    /// These four take their arguments in these roles, the last of which repeats.
    Ring(&'static [Role]),
    BooleanRing(&'static [Role]),
    Basis(&'static [Role]),
    Solve(&'static [Role]),
    Symbols,
    /// As `Symbols`, and gives the symbols their names.
    Var,
    /// As `Var`, for the words up to the end of the line.
    Declares,
    /// A list of polynomials, with the names of its variables.
    System,
    /// Takes polynomials into the ring among its arguments.
    Map,
    /// Takes polynomials from the ring among its arguments into the one in use.
    Fetch,
    /// A ring with other settings, or polynomials in another ring.
    ChangeRing,
    Use,
    /// As `Use`, where each ring has names of its own.
    SetRing,
    Type(Type),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Ring,
    Ideal,
    Polynomial,
    /// It keeps the type of its value.
    Any,
    /// Only what is passed over may have it.
    Other,
}

/// What an argument or an option says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    System,
    Field,
    Modulus,
    Variables,
    Count,
    /// Either of the two before.
    VariablesOrCount,
    Order,
    Degrees,
    /// Variables to eliminate, or their product.
    Eliminated,
    /// The variables that are not eliminated, or the number of the first ones that are.
    Kept,
    /// A polynomial to saturate by.
    Saturating,
    /// How to do this operation, which needs nothing but the ideal.
    Asks(crate::Operation),
    Domain,
    /// That the variables compare so with 0.
    Signed(Operator),
    /// Inequalities that the solutions obey.
    Assumptions,
    /// That only some values of a variable are meant, in a way that we cannot follow.
    Restriction,
    /// How to compute or to show the result, and not which.
    Strategy,
    /// With the way out.
    Refused(&'static str),
}
