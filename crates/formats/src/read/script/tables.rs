//! The languages. What is not listed here is refused.

use sigbasis_poly::Branch::{NonNegative, Real, Unstated};
use sigbasis_poly::Order::{Grevlex, Grlex, Lex};

use super::language::Collection::{self, Ideal, List, Matrix, Sequence, Set};
use super::language::Operator::{self, *};
use super::language::Role::{self, Count, Degrees, Field, Modulus, Restriction, Strategy, System, Variables};
use super::language::{Binds, Language, Meaning as M, Numbers, Session, Type, Vocabulary};
use crate::InputFormat;
use crate::expression::Comparison::{AtLeast, AtMost, Greater, Less};

pub(super) fn of(format: InputFormat, text: &str) -> &'static Language {
    let has = |word: &str| text.lines().any(|line| line.split('#').next().is_some_and(|code| code.contains(word)));
    match format {
        InputFormat::Singular => &SINGULAR,
        InputFormat::Macaulay2 => &MACAULAY2,
        InputFormat::Magma => &MAGMA,
        InputFormat::Sage => &SAGE,
        InputFormat::SymPy => &SYMPY,
        InputFormat::Mathematica => &MATHEMATICA,
        InputFormat::Maple => &MAPLE,
        InputFormat::Julia if !has("groebner(") => &JULIA,
        InputFormat::Julia if has("@polyvar") || has("@variables") => &DYNAMIC_POLYNOMIALS,
        InputFormat::Julia => &GROEBNER_JL,
        _ => &PLAIN,
    }
}

impl Default for Vocabulary {
    fn default() -> Self {
        Self::of(&PLAIN)
    }
}

const NO_MORE: Role = Role::Refused("leave it out");
const WHOLE_BASIS: Role = Role::Refused("only the whole basis is computed, so leave it out");
const ROUNDS: Operator = Refused("it is a division that drops the remainder, so for a fraction write `/`");
const MODULO: Operator = Refused("give the prime to the ring or to the call for a basis, or use --characteristic");
const POSITIVE: Operator = Inequality(Greater);
const NEGATIVE: Operator = Inequality(Less);
const NONNEGATIVE: Operator = Inequality(AtLeast);
const NONPOSITIVE: Operator = Inequality(AtMost);
const ELIMINATE: M = M::Basis(&[System, Role::Eliminated]);
const PROJECT: M = M::Basis(&[System, Role::Kept]);
const RADICAL: M = M::Basis(&[System, Role::Asks(crate::Operation::Radical)]);
const PRIMES: M = M::Basis(&[System, Role::Asks(crate::Operation::Components)]);
const PRIMARY: M = M::Basis(&[System, Role::Asks(crate::Operation::PrimaryComponents)]);
const SINGULAR_LOCUS: M = M::Basis(&[System, Role::Asks(crate::Operation::SingularLocus)]);
const SATURATE: M = M::Basis(&[System, Role::Saturating]);
const SQRT: M = M::Radical(Some(2), NonNegative);

const BASE: Language = Language {
    name: "",
    session: Session::Numbered,
    line_comments: &["#"],
    block_comments: &[],
    quotes: "\"",
    spellings: &[],
    terminators: ";",
    ends_at_line: true,
    keywords: "",
    operators: &[],
    prefixes: &[],
    has_inequalities: false,
    inner_assignment: Assign,
    assigns_sequences: true,
    juxtaposition: Beside,
    applies_after: "",
    coefficients_bind: false,
    has_rows: false,
    indents: false,
    numbers: Numbers::Scientific,
    has_hexadecimal: true,
    argument_mark: None,
    differentiates_last: false,
    odd_roots: NonNegative,
    brackets: &[],
    first_index: 1,
    counts_down: false,
    indexing_call: "",
    has_short_strings: false,
    names: Binds::Values,
    maps_by_name: true,
    uses_new_ring: true,
    order: Grevlex,
    pads_order: false,
    ranking: "",
    ranks_as_declared: false,
    stem: "",
    appends_parameter: false,
    words: &[],
    options: &[],
};

#[rustfmt::skip]
const PLAIN: Language = Language {
    line_comments: &["#", "// ", "-- "],
    block_comments: &[("/*", "*/")],
    quotes: "\"'",
    operators: &[
        (":=", Assign), ("==", Equal), ("=", Assign), ("<>", NotEqual), ("&&", And), ("and", And), (".", Member),
        ("(", Call('(')), ("[", Index('[')),
    ],
    has_inequalities: true,
    odd_roots: Unstated,
    inner_assignment: Equal,
    assigns_sequences: false,
    brackets: &[('(', List), ('[', List), ('{', Set), ('<', Ideal)],
    names: Binds::Definitions,
    words: &[
        (M::Module, "sympy sp sym"),
        (M::Same, "expand factor"), (M::Numerator, "S"), (M::Integer, "Integer"), (M::Rational, "Rational Fraction"),
        (M::Relation(Equal), "Eq"), (M::Relation(NotEqual), "Ne"), (M::Poly, "Poly"),
        (M::Makes(Ideal), "ideal Ideal"), (M::Makes(Matrix), "Matrix"),
        (M::Solve(&[System, Variables]), "solve"),
        (SQRT, "sqrt Sqrt"), (M::Radical(Some(3), Real), "cbrt"), (M::Radical(None, Real), "surd nthroot real_root"),
        (M::Radical(None, Unstated), "root"), (M::Derivative, "diff"), (M::Gradient, "gradient"),
        (M::Assumes, "assume"), (M::Shows, "print"),
    ],
    options: &[(Strategy, "dict set solution_dict"), (Field, "domain"), (Modulus, "modulus")],
    ..BASE
};

#[rustfmt::skip]
const SINGULAR: Language = Language {
    name: "Singular",
    session: Session::Terminated,
    line_comments: &["//"],
    block_comments: &[("/*", "*/")],
    ends_at_line: false,
    keywords: "ring ideal poly number int bigint def list intvec string matrix intmat resolution LIB setring",
    operators: &[
        ("==", Inspect), ("=", Assign), ("..", Range(Sequence)), ("(", Call('(')), ("[", Index('[')), ("div", ROUNDS),
        ("mod", MODULO), ("%", MODULO), ("!=", Refused("this format has no `!=` conditions: a plain list has")),
    ],
    numbers: Numbers::Monomials,
    has_hexadecimal: false,
    brackets: &[('(', List)],
    counts_down: true,
    indexing_call: "(",
    names: Binds::Types,
    words: &[
        (M::Type(Type::Ring), "ring"), (M::Type(Type::Ideal), "ideal"), (M::Type(Type::Polynomial), "poly number"),
        (M::Type(Type::Any), "int bigint list intvec def string"), (M::Type(Type::Other), "matrix intmat resolution"),
        (M::Rationals, "QQ"), (M::Integers, "ZZ integer"), (M::Extension, "minpoly"), (M::Order, "dp Dp lp wp"),
        (M::SetRing, "setring"), (M::Fetch, "imap"), (M::Same, "interred"), (M::Clear, "kill"), (M::Quit, "quit exit $"),
        (M::Basis(&[System, WHOLE_BASIS]), "std stdfglm stdhilb"),
        (M::Basis(&[System, Strategy]), "groebner slimgb sba modStd"),
        (M::Solve(&[System, Strategy]), "solve"),
        (M::Result, "timer rtimer short printlevel echo basering newline _"),
        (M::Shows, "LIB option print printf sprintf write system size ncols nrows nvars dim vdim mult degree hilb deg \
                    typeof attrib listvar memory reduce NF betti indepSet"),
        (M::Derivative, "diff"),
        (M::Derives, "lead leadmonom leadcoef leadexp kbase subst jacob factorize simplify normalize cleardenom \
                      lift division coeffs"),
        (ELIMINATE, "eliminate elim"), (SATURATE, "sat"),
        (RADICAL, "radical"), (PRIMES, "minAssGTZ minAssChar"), (PRIMARY, "primdecGTZ primdecSY"), (SINGULAR_LOCUS, "slocus"),
        (M::Operation, "quotient intersect facstd homog fglm fetch"),
        (M::Control, "for while if proc execute"),
    ],
    ..BASE
};

#[rustfmt::skip]
const MACAULAY2: Language = Language {
    name: "Macaulay2",
    session: Session::Raised,
    line_comments: &["--"],
    block_comments: &[("-*", "*-"), ("///", "///")],
    keywords: "time elapsedTime",
    operators: &[
        (":=", Assign), ("=>", Rule), ("==", Compare(&Equal)), ("=", Assign), ("+=", Update(&Plus)), ("<<", Inspect),
        ("%", Inspect), ("|", Concatenate), ("..", Range(List)), ("[", Adjoin), ("_", Subscript), ("#", Subscript),
        ("//", ROUNDS), ("**", Refused("it is a tensor product, so for a power write `^`")),
        (":", Refused("of operations on ideals only a sum is read")),
    ],
    prefixes: &[("#", Inspect), ("<<", Inspect)],
    assigns_sequences: false,
    juxtaposition: Apply,
    brackets: &[('(', List), ('{', List)],
    first_index: 0,
    has_short_strings: true,
    differentiates_last: true,
    pads_order: true,
    words: &[
        (M::Rationals, "QQ"), (M::Integers, "ZZ"), (M::Order, "Eliminate ProductOrder"),
        (M::FiniteField, "GF"), (M::Fractions, "frac"), (M::Extension, "toField"),
        (M::Ring(&[Variables, NO_MORE]), "newRing"), (M::Use, "use"), (M::Map, "sub substitute promote"),
        (M::Makes(Ideal), "ideal monomialIdeal"), (M::Makes(Collection::Module), "matrix"),
        (M::Makes(List), "toList toSequence"), (M::Makes(Collection::Generators), "flatten entries"), (M::Join, "join"),
        (M::Generators, "gens generators mingens vars"), (M::Append, "append"),
        (M::Same, "time elapsedTime trim symbol"), (M::Clear, "restart clearAll"), (M::Quit, "end quit exit"),
        (M::Basis(&[System, WHOLE_BASIS]), "gb groebnerBasis"),
        (M::ImaginaryUnit, "ii"), (M::Constant, "pi"), (M::Result, "oo ooo endl stdio"),
        (M::Shows, "needsPackage loadPackage print net netList toString toExternalString tex texMath describe peek class \
                    ring timing elapsedTiming dim codim degree degrees genus numgens numcols numColumns length \
                    isHomogeneous isSubset hilbertSeries hilbertFunction hilbertPolynomial poincare betti basis \
                    independentSets transpose setRandomSeed"),
        (M::Derivative, "diff"),
        (M::Derives, "leadTerm leadMonomial leadCoefficient factor first last terms coefficients getChangeMatrix"),
        (ELIMINATE, "eliminate"), (SATURATE, "saturate"),
        (RADICAL, "radical"), (PRIMES, "decompose minimalPrimes"), (PRIMARY, "primaryDecomposition associatedPrimes"),
        (SINGULAR_LOCUS, "singularLocus"),
        (M::Operation, "quotient intersect selectInSubring homogenize fglm"),
        (M::Control, "for while if do in from to list then else scan apply select ->"),
    ],
    options: &[
        (Role::Order, "MonomialOrder"), (Degrees, "Degrees"), (Count, "Variables"),
        (Strategy, "MonomialSize Heft Strategy Algorithm ChangeMatrix"), (WHOLE_BASIS, "DegreeLimit PairLimit"),
    ],
    ..BASE
};

#[rustfmt::skip]
const MAGMA: Language = Language {
    name: "Magma",
    session: Session::Terminated,
    line_comments: &["//"],
    block_comments: &[("/*", "*/")],
    ends_at_line: false,
    keywords: "time print printf",
    operators: &[
        (":=", Assign), ("+:=", Update(&Plus)), ("-:=", Update(&Minus)), ("*:=", Update(&Times)), ("=", Equal),
        ("cat:=", Update(&Concatenate)), ("cat", Concatenate), ("eq", Inspect), ("in", Inspect), ("|", Comma),
        ("..", Range(Sequence)), (".", Member), ("!", Coerce), ("(", Call('(')), ("[", Index('[')), ("<", Angle),
        ("div", ROUNDS), ("mod", MODULO),
    ],
    prefixes: &[("#", Inspect), ("~", Plus)],
    inner_assignment: Rule,
    brackets: &[('(', List), ('[', List), ('{', Set)],
    maps_by_name: false,
    order: Lex,
    words: &[
        (M::Rationals, "Rationals RationalField"),
        (M::Modular, "Integers IntegerRing ResidueClassRing"), (M::FiniteField, "GF FiniteField GaloisField"),
        (M::Fractions, "FunctionField RationalFunctionField FieldOfFractions"),
        (M::Extension, "NumberField ext"), (M::QuadraticField, "QuadraticField"),
        (M::Ring(&[Field, Count, Role::Order]), "PolynomialRing PolynomialAlgebra"),
        (M::BooleanRing(&[Count, Role::Order]), "BooleanPolynomialRing"),
        (M::Makes(Ideal), "ideal Ideal"), (M::Generators, "Basis Generators"),
        (M::Append, "Append Include"), (M::Same, "time"), (M::Clear, "delete clear"),
        (M::Quit, "quit exit"),
        (M::Basis(&[System, WHOLE_BASIS]), "GroebnerBasis Groebner"),
        (M::Solve(&[System, Role::Domain]), "Variety VarietySequence"),
        (M::Domain, "RealField ComplexField AlgebraicClosure"),
        (M::Shows, "print printf Sprint SetVerbose SetNthreads SetSeed SetColumns SetLogFile SetMemoryLimit Cputime \
                    Realtime GetMemoryUsage Dimension Degree TotalDegree Rank IsZeroDimensional IsProper IsHomogeneous \
                    IsGroebner HilbertSeries HilbertPolynomial QuotientDimension VarietySizeOverAlgebraicClosure \
                    NormalForm"),
        (M::Derives, "LeadingTerm LeadingMonomial LeadingCoefficient Factorization Factorisation Evaluate \
                      Roots UnivariatePolynomial Coordinates"),
        (M::Derivative, "Derivative"),
        (PROJECT, "EliminationIdeal"), (SATURATE, "Saturation"),
        (RADICAL, "Radical"), (PRIMES, "RadicalDecomposition"), (PRIMARY, "PrimaryDecomposition"),
        (M::Operation, "ColonIdeal Homogenization ChangeOrder"),
        (M::Control, "for while if do then else repeat function procedure :"),
    ],
    options: &[(Strategy, "Al Faugere Dense Global Nthreads")],
    ..BASE
};

#[rustfmt::skip]
const PYTHON: Language = Language {
    session: Session::Python,
    block_comments: &[("\"\"\"", "\"\"\""), ("'''", "'''")],
    quotes: "\"'",
    spellings: &[
        ("%%time", ""), ("%time ", ""), ("%matplotlib inline", ""), ("%display latex", ""),
        ("if __name__ == '__main__':", ""), ("if __name__ == \"__main__\":", ""),
    ],
    keywords: "print time",
    prefixes: &[("*", Spread)],
    indents: true,
    has_inequalities: true,
    inner_assignment: Rule,
    brackets: &[('(', List), ('[', List), ('{', Set)],
    first_index: 0,
    names: Binds::References,
    ..BASE
};
const PYTHON_MODULES: &str = "sympy sp sym sage math numpy time timeit datetime fractions itertools pprint sys IPython";
const PYTHON_SHOWS: &str = "print pprint display show latex str repr format len type sorted enumerate zip items keys \
                            values join round float complex N n time perf_counter process_time range \
                            abs min max sum int bool all any isinstance";
const PYTHON_CONTROL: &str = "for while if else def class try with lambda :";

#[rustfmt::skip]
const SAGE: Language = Language {
    name: "Sage",
    operators: &[
        ("==", Equal), ("=", Assign), ("+=", Update(&PlusOrConcatenate)), ("-=", Update(&Minus)), ("*=", Update(&Times)),
        ("+", PlusOrConcatenate), ("%", Inspect), ("in", Inspect), (".<", Angle), (".", Member), ("(", Call('(')),
        ("[", Index('[')), ("//", ROUNDS),
    ],
    applies_after: ")",
    argument_mark: Some(""),
    uses_new_ring: false,
    words: &[
        (M::Import, "from import"), (M::Module, PYTHON_MODULES), (M::Shows, PYTHON_SHOWS), (M::Control, PYTHON_CONTROL),
        (M::Rationals, "QQ Rationals RationalField"), (M::Order, "TermOrder"),
        (M::Modular, "Zmod Integers IntegerModRing"), (M::FiniteField, "GF FiniteField"),
        (M::Fractions, "FractionField Frac fraction_field FunctionField"),
        (M::Extension, "NumberField extension"), (M::QuadraticField, "QuadraticField"),
        (M::Ring(&[Field, Role::VariablesOrCount]), "PolynomialRing"), (M::ChangeRing, "change_ring"),
        (M::BooleanRing(&[Role::VariablesOrCount, Variables, Role::Order]), "BooleanPolynomialRing"),
        (M::Use, "inject_variables"), (M::Var, "var"),
        (M::Makes(Ideal), "ideal Ideal"), (M::Makes(List), "list tuple Sequence copy"), (M::Makes(Matrix), "vector matrix"),
        (M::Generators, "gens"), (M::Generator, "gen"), (M::AppendTo, "append"), (M::Extend, "extend"),
        (M::Same, "expand factor objgens"), (M::Simplify, "simplify"), (M::Integer, "Integer ZZ"), (M::Rational, "Rational"),
        (SQRT, "sqrt"), (M::Radical(None, Real), "real_nth_root"), (M::Derivative, "diff derivative differentiate"),
        (M::Gradient, "gradient"), (M::Signed(POSITIVE), "positive"), (M::Assumes, "assume"), (M::Clear, "reset"), (M::Quit, "quit exit"),
        (M::Basis(&[System, Strategy]), "groebner_basis"),
        (M::Solve(&[System, Variables]), "solve"), (M::Solve(&[System, Role::Domain]), "variety"),
        (M::Domain, "RR CC RDF CDF AA QQbar real"), (M::ImaginaryUnit, "I i"),
        (M::Constant, "pi e j oo golden_ratio"), (M::Result, "_"),
        (M::Shows, "pretty_print set_verbose set_random_seed cputime walltime dimension vector_space_dimension degree \
                    ngens genus hilbert_series hilbert_polynomial normal_basis basis_is_groebner is_homogeneous reduce \
                    parent term_order"),
        (M::Derives, "real_part imag_part hessian det is_real lt lm lc subs substitute roots univariate_polynomial lift lhs rhs"),
        (ELIMINATE, "elimination_ideal"), (SATURATE, "saturation"),
        (RADICAL, "radical"), (PRIMES, "minimal_associated_primes"),
        (PRIMARY, "primary_decomposition complete_primary_decomposition associated_primes"),
        (M::Operation, "quotient intersection homogenize transformed_basis"),
    ],
    options: &[
        (Role::Order, "order"), (Variables, "names name"), (Count, "n"), (Field, "base_ring"), (Role::Domain, "ring"),
        (Strategy, "sparse implementation algorithm prot solution_dict latex_name proof verbose domain='real' \
                    domain='complex'"),
        (Role::Signed(POSITIVE), "domain='positive'"), (Restriction, "domain"), (WHOLE_BASIS, "deg_bound mult_bound"),
    ],
    ..PYTHON
};

#[rustfmt::skip]
const SYMPY: Language = Language {
    name: "SymPy",
    operators: &[
        ("==", Compare(&Equal)), ("!=", Compare(&NotEqual)), ("=", Assign), ("+=", Update(&PlusOrConcatenate)),
        ("-=", Update(&Minus)), ("*=", Update(&Times)), ("+", PlusOrConcatenate), ("^", Caret), ("%", Inspect),
        ("in", Inspect), (".", Member), ("(", Call('(')), ("[", Index('[')), ("//", ROUNDS),
    ],
    uses_new_ring: false,
    order: Lex,
    ranking: "xyzpqrstuvwabcdefghijklmno",
    words: &[
        (M::Import, "from import"), (M::Module, PYTHON_MODULES), (M::Shows, PYTHON_SHOWS), (M::Control, PYTHON_CONTROL),
        // SymPy computes over the rationals, and clears the denominators afterwards.
        (M::Rationals, "QQ ZZ"), (M::Modular, "GF FF FiniteField"), (M::Fractions, "frac_field poly_ring"),
        (M::Ring(&[Variables, Field, Role::Order]), "ring xring PolyRing"),
        (M::Symbols, "symbols Symbol IndexedBase"), (M::Var, "var"),
        (M::Makes(List), "list tuple copy"), (M::Makes(Matrix), "Matrix"), (M::Generators, "gens"),
        (M::AppendTo, "append"), (M::Extend, "extend"),
        (M::Same, "S sympify parse_expr expand factor as_expr exprs"), (M::Simplify, "simplify"), (M::Poly, "Poly poly"),
        (M::Integer, "Integer"), (M::Rational, "Rational Fraction"),
        (M::Relation(Equal), "Eq"), (M::Relation(NotEqual), "Ne"), (M::Quit, "quit exit"),
        (M::Relation(POSITIVE), "Gt"), (M::Relation(NONNEGATIVE), "Ge"), (M::Relation(NEGATIVE), "Lt"),
        (M::Relation(NONPOSITIVE), "Le"), (M::Makes(Set), "And"),
        (SQRT, "sqrt"), (M::Radical(Some(3), NonNegative), "cbrt"), (M::Radical(None, NonNegative), "root"),
        (M::Radical(None, Real), "real_root"), (M::Derivative, "diff"), (M::Gradient, "derive_by_array"),
        (M::Basis(&[System, Variables]), "groebner GroebnerBasis"),
        (M::Solve(&[System, Variables]), "solve solve_poly_system nonlinsolve linsolve"),
        (M::Solve(&[System, Variables, Role::Domain]), "solveset"), (M::Domain, "Reals Complexes"),
        (M::ImaginaryUnit, "I"),
        (M::Constant, "pi E j oo zoo nan GoldenRatio EulerGamma Catalan"), (M::Result, "_"),
        (M::Shows, "init_printing pretty srepr degree total_degree is_zero_dimensional contains reduce reduced evalf \
                    polys domain order"),
        (M::Derives, "subs LT LM LC factor_list roots real_roots nroots all_roots re im lhs rhs args hessian jacobian det \
                      eigenvals is_real is_positive"),
        (M::Operation, "fglm resultant"),
    ],
    options: &[
        (Role::Order, "order"), (Variables, "gens"), (Modulus, "modulus"), (Field, "domain"),
        (Strategy, "method field polys dict set check simplify rational manual seq modulus=None real=True complex=True \
                    finite=True commutative=True cls=Symbol"),
        (Role::Signed(POSITIVE), "positive=True"), (Role::Signed(NONNEGATIVE), "nonnegative=True"),
        (Role::Signed(NEGATIVE), "negative=True"), (Role::Signed(NONPOSITIVE), "nonpositive=True"),
        (Role::Signed(NotEqual), "nonzero=True zero=False"),
        (Restriction, "positive negative nonnegative nonpositive nonzero zero integer even odd prime irrational \
                      imaginary algebraic real"),
    ],
    ..PYTHON
};

#[rustfmt::skip]
const MATHEMATICA: Language = Language {
    name: "Mathematica",
    line_comments: &[],
    block_comments: &[("(*", "*)")],
    spellings: &[
        ("→", "->"), ("\u{f522}", "->"), ("\\[Rule]", "->"), ("⩵", "=="), ("\u{f431}", "=="), ("\\[Equal]", "=="),
        ("%", " Out "), ("$Assumptions", "Assumptions"), ("\\[Element]", "∈"), ("\\[LessEqual]", "<="),
        ("\\[GreaterEqual]", ">="), ("\\[NotEqual]", "!="),
    ],
    operators: &[
        (":=", Delay), ("==", Equal), ("=", Assign), ("->", Rule), ("&&", And), ("//", Postfix), ("/.", Inspect),
        ("/@", Inspect), ("@", Apply), ("[[", Index('[')), ("[", Call('[')), ("∈", Element),
    ],
    has_inequalities: true,
    juxtaposition: Times,
    numbers: Numbers::Decimal,
    has_hexadecimal: false,
    brackets: &[('{', List)],
    argument_mark: Some("_"),
    indexing_call: "[",
    names: Binds::Late,
    order: Lex,
    appends_parameter: true,
    words: &[
        (M::Rationals, "Rationals"), (M::Fractions, "RationalFunctions"), (M::Subscript, "Subscript"), (M::Makes(List), "List"), (M::Makes(Set), "Flatten And"),
        (M::Join, "Join"), (M::Append, "Append"), (M::AppendTo, "AppendTo"),
        (M::Same, "Expand ExpandAll Factor Thread"), (M::Simplify, "Simplify FullSimplify"), (M::Rational, "Rational"),
        (M::Clear, "Clear ClearAll Remove"), (M::Quit, "Quit Exit"),
        (M::Basis(&[System, Variables, Role::Eliminated]), "GroebnerBasis"), (ELIMINATE, "Eliminate"),
        (M::Solve(&[System, Variables, Role::Domain]), "Solve NSolve Reduce SolveValues NSolveValues"),
        (M::Domain, "Reals Complexes"), (M::ImaginaryUnit, "I"),
        (M::Constant, "Pi π E Infinity Degree GoldenRatio EulerGamma"), (M::Result, "Out"),
        (M::Shows, "Needs Print Echo Timing AbsoluteTiming Length Short Column Row Grid TableForm MatrixForm InputForm \
                    TraditionalForm TeXForm N Chop LeafCount ByteCount Exponent Variables PolynomialReduce"),
        (M::Derives, "First Last Collect MonomialList CoefficientList ToRadicals"),
        (M::Operation, "Resultant"), (M::Assumes, "Assumptions"), (M::Assuming, "Assuming"),
        (M::Element, "Element"), (M::Signed(POSITIVE), "PositiveReals"), (M::Signed(NONNEGATIVE), "NonNegativeReals"),
        (M::Signed(NEGATIVE), "NegativeReals"), (M::Signed(NONPOSITIVE), "NonPositiveReals"),
        (SQRT, "Sqrt"), (M::Radical(Some(3), Real), "CubeRoot"), (M::Radical(None, Real), "Surd"),
        (M::Relation(Power), "Power"), (M::Derivative, "D"), (M::Gradient, "Grad"),
        (M::Control, "Do For While If Module Block With Table Map #"),
    ],
    options: &[
        (Role::Order, "MonomialOrder"), (Modulus, "Modulus"), (Field, "CoefficientDomain"),
        (Role::Assumptions, "Assumptions"),
        (Strategy, "Method WorkingPrecision Cubics Quartics Sort=False"),
    ],
    ..BASE
};

#[rustfmt::skip]
const MAPLE: Language = Language {
    name: "Maple",
    has_hexadecimal: false,
    session: Session::Terminated,
    block_comments: &[("(*", "*)")],
    quotes: "\"'",
    spellings: &[("≔", ":=")],
    terminators: ";:",
    ends_at_line: false,
    operators: &[
        (":=", Assign), (":-", Member), ("=", Equal), ("<>", NotEqual), ("union", Concatenate), ("(", Call('(')),
        ("[", Index('[')), ("mod", MODULO), ("assuming", Assuming), ("and", And), ("::", Element),
        ("..", Interval),
    ],
    has_inequalities: true,
    applies_after: ")0123456789",
    brackets: &[('(', Sequence), ('[', List), ('{', Set), ('<', Collection::Generators)],
    names: Binds::Late,
    words: &[
        (M::Module, "Groebner grobner PolynomialIdeals RealDomain"), (M::Order, "plex tdeg grlex lexdeg wdeg prod"),
        (M::Makes(Sequence), "op"), (M::Makes(Collection::Generators), "PolynomialIdeal"), (M::Generators, "Generators"),
        (M::Same, "expand factor"), (M::Simplify, "simplify"), (M::Clear, "restart unassign"), (M::Quit, "quit done stop"),
        (M::Basis(&[System, Role::Order]), "Basis gbasis GroebnerBasis"),
        (M::Solve(&[System, Variables, Role::Domain]), "solve fsolve Solve"),
        (M::Assumes, "assume additionally"), (M::Signed(POSITIVE), "positive"), (M::Signed(NONNEGATIVE), "nonnegative"),
        (M::Signed(NEGATIVE), "negative"), (M::Signed(NONPOSITIVE), "nonpositive"),
        (SQRT, "sqrt"), (M::Radical(None, NonNegative), "root"), (M::Radical(None, Real), "surd"), (M::Derivative, "diff"),
        (M::Domain, "real complex explicit allsolutions useassumptions"), (M::ImaginaryUnit, "I"),
        (M::Constant, "Pi infinity"), (M::Result, "%"),
        (M::Shows, "with interface kernelopts print printf lprint latex time nops numelems degree indets evalf allvalues \
                    NormalForm Reduce IsZeroDimensional IsProper IsBasis HilbertDimension HilbertSeries \
                    HilbertPolynomial NormalSet NumberOfSolutions IdealMembership"),
        (M::Derives, "LeadingTerm LeadingMonomial LeadingCoefficient subs eval lhs rhs collect sort"),
        (ELIMINATE, "eliminate"), (PROJECT, "EliminationIdeal"), (SATURATE, "Saturate"),
        (RADICAL, "Radical"), (PRIMES, "PrimeDecomposition"), (PRIMARY, "PrimaryDecomposition"),
        (M::Operation, "Quotient Intersect Homogenize FGLM Walk"),
        (M::Control, "for while if do in from to then else proc seq map ->"),
    ],
    options: &[(Modulus, "characteristic"), (Strategy, "method output"), (NO_MORE, "variables order")],
    ..BASE
};

/// As Oscar has it, whose bases are in grevlex whatever order a ring keeps its terms in.
#[rustfmt::skip]
const JULIA: Language = Language {
    name: "Julia",
    session: Session::Python,
    block_comments: &[("#=", "=#"), ("\"\"\"", "\"\"\"")],
    spellings: &[
        ("@var ", "polyvar "), ("@polyvar ", "polyvar "), ("@variables ", "polyvar "), ("@time ", ""), ("@btime ", ""),
        ("@show ", ""), ("push!", "push"), ("append!", "append"), ("const ", ""), ("√(", "sqrt("),
    ],
    operators: &[
        ("==", Compare(&Equal)), ("=>", Rule), ("=", Assign), ("~", Equal), ("+=", Update(&Plus)), ("-=", Update(&Minus)),
        ("*=", Update(&Times)), ("//", Divide), (":", Range(List)), ("in", Inspect), ("|>", Postfix), (".", Member),
        ("(", Call('(')), ("[", Index('[')), ("%", MODULO),
    ],
    prefixes: &[(":", Quote)],
    has_inequalities: true,
    inner_assignment: Rule,
    applies_after: ")",
    coefficients_bind: true,
    has_rows: true,
    indents: true,
    brackets: &[('(', List), ('[', List)],
    names: Binds::References,
    uses_new_ring: false,
    ranks_as_declared: true,
    stem: "x",
    words: &[
        (M::Import, "using import"), (M::Declares, "polyvar"), (M::Quit, "exit"),
        (M::Module, "Oscar Groebner Nemo AbstractAlgebra HomotopyContinuation AlgebraicSolving Symbolics"),
        (M::Rationals, "QQ"), (M::Modular, "GF"),
        (M::Ring(&[Field, Role::VariablesOrCount]), "polynomial_ring PolynomialRing"),
        (M::Order, "lex deglex degrevlex Lex DegLex DegRevLex"),
        (M::Makes(Ideal), "ideal Ideal"), (M::Makes(List), "collect copy"), (M::System, "System"), (M::Join, "vcat"),
        (M::Generators, "gens"), (M::Generator, "gen"), (M::AppendTo, "push"), (M::Extend, "append"),
        (M::Same, "expand big BigInt"), (M::Integer, "ZZ"),
        (SQRT, "sqrt"), (M::Radical(Some(3), Real), "cbrt"), (M::Derivative, "derivative"), (M::Gradient, "differentiate"),
        (M::Basis(&[System, NO_MORE]), "groebner groebner_basis groebner_basis_f4 standard_basis"),
        (M::Solve(&[System, Variables]), "solve symbolic_solve real_solutions rational_solutions"),
        (ELIMINATE, "eliminate"), (SATURATE, "saturation"),
        (M::Constant, "im pi π ℯ"), (M::Result, "ans"),
        (M::Shows, "print println display show string length size typeof enumerate zip round real imag dim degree \
                    vector_space_dimension normal_form normalform isgroebner solutions results nsolutions nreal \
                    nonsingular singular certify"),
        (M::Derives, "leading_term leading_monomial leading_coefficient factor evaluate subs first last elements"),
        (RADICAL, "radical"), (PRIMES, "minimal_primes"), (PRIMARY, "primary_decomposition"),
        (M::Operation, "quotient intersect homogenize fglm"),
        (M::Control, "for while if else elseif function begin let do end ->"),
    ],
    options: &[
        (Role::Order, "ordering"), (Variables, "variables"), (Role::Refused("write numbers for them"), "parameters"),
        (Strategy, "internal_ordering cached complete_reduction algorithm info_level nr_thrds precision show_progress \
                    start_system threading seed compile only_real"),
    ],
    ..BASE
};

/// Groebner.jl takes the order of the ring.
#[rustfmt::skip]
const GROEBNER_JL: Language = Language {
    order: Lex,
    options: &[
        (Role::Order, "ordering internal_ordering"),
        (Strategy, "cached reduced certify linalg monoms modular threaded seed loglevel homogenize"),
    ],
    ..JULIA
};

/// Variables that have no ring are in grlex to it.
const DYNAMIC_POLYNOMIALS: Language = Language { order: Grlex, ..GROEBNER_JL };
