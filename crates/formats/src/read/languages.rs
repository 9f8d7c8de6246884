//! Tells the language of a text that is in no format of its own, by what only that language has.
//!
//! A list of marks has `|` between them. Each line of the text is searched with one blank before it.

use super::prompts::comment_start;
use crate::InputFormat::{self, *};
use crate::error::{ReadErrorKind::Unsupported, Result};

/// Languages that are not read.
const FOREIGN: [(&str, &str); 7] = [
    ("CoCoA", "::=| GBasis(|ReducedGBasis("),
    ("Maxima", "poly_reduced_grobner(|poly_grobner(|poly_buchberger(|load(grobner|load(\"grobner|(%i1)|algsys("),
    ("MATLAB", "vpasolve(|'MonomialOrder'"),
    ("REDUCE", "load_package |torder(|groebner {"),
    ("GAP", "\n gap>|Indeterminate(|IndeterminatesOfPolynomialRing(|MonomialLexOrdering("),
    ("Risa/Asir", "nd_gr(|nd_f4(|nd_gr_trace(|dp_gr_main("),
    ("Bertini", "variable_group "),
];

/// An earlier line wins, so each has only marks that the languages of the later ones lack.
const MARKS: [(InputFormat, &str); 10] = [
    (Mathematica, "GroebnerBasis[|Solve[|Reduce[|Eliminate[|In[1]:=|Subscript["),
    (Latex, r"\begin{|\frac|\cdot|\left|\mathbb|\langle"),
    (Magma, ":= BooleanPoly|:=BooleanPoly|:= PolynomialRing|:=PolynomialRing|PolynomialAlgebra(|ideal<|ideal <"),
    (Sage, " sage:|sage.all|PolynomialRing(|.<|.groebner_basis(|.ideal(|.inject_variables(|QQ['|QQ[\"|)['|)[\""),
    (
        SymPy,
        "import sympy|from sympy|sympy.|symbols(|Symbol(|groebner(|solve_poly_system(|nonlinsolve(|GroebnerBasis([",
    ),
    (Sage, "var('|var(\""),
    (Macaulay2, "QQ[|QQ [|ZZ/|ZZ[|RR[|CC[|kk[|gens gb|MonomialOrder| i1 : "),
    (Maple, "with(|Basis(|Basis](|gbasis(|plex(|tdeg(|solve({|fsolve(|}:"),
    (Macaulay2, ")[|= QQ|=QQ| gb "),
    (Mathematica, "(*"),
];

/// Marks of definitions and calls that belong to no one language.
const COMMON: &str =
    ":=|ideal(|ideal (|Ideal(|Ideal (|Eq(|Rational(|Poly(|solve(|diff(|S(1)/|= [|=[|= <|=<|= {|={|[\"|['";

/// The language of `text`, if it has the marks of one. One that cannot be read is refused by its name.
///
/// Definitions, and calls such as `ideal(...)`, with no ring, are `Plain`.
pub(super) fn language(text: &str, hint: Option<InputFormat>) -> Result<Option<InputFormat>> {
    // A comment may well name another program.
    let lines = text.lines().map(|line| &line[..comment_start(line).unwrap_or(line.len())]);
    let code: String = lines.flat_map(|line| ["\n ", line.trim_start()]).collect();
    let statements =
        || text.split([';', '\n']).filter_map(|it| Some(it.rsplit("*/").next()?.trim_start_matches([' ', '\t', '>'])));
    let has_bracket = code.contains('[');
    // In Macaulay2, `ring I` only asks for one.
    let declares = |statement: &str, word: &str| {
        let rest = statement.strip_prefix(word).filter(|rest| rest.starts_with([' ', '\t'])).map(str::trim);
        rest.is_some_and(|rest| {
            rest.split('=').next().is_some_and(|name| is_name(name.trim()))
                && (rest.contains('=') || word == "ring" && !has_bracket)
        })
    };
    if statements().any(|statement| declares(statement, "ring")) {
        return Ok(Some(Singular));
    }
    if is_julia(&code) {
        return Ok(Some(Julia));
    } else if let Some(name) = foreign_language(&code) {
        let advice = "write its polynomials as a plain list, with --variables, --characteristic and --order";
        let message = format!("this looks like a script for {name}, a language that is not read: {advice}");
        return Err(Unsupported.because(message));
    }
    let is_script = |format: &_| {
        matches!(format, Singular | Macaulay2 | Magma | Sage | SymPy | Mathematica | Maple | Julia | Latex)
    };
    let has_braced_equations = has(&code, "{") && has(&code, "==") && !has(&code, ":=|Eq(");
    let is_singular = statements().any(|statement| declares(statement, "poly") || declares(statement, "ideal"));
    let format = (MARKS.iter().find(|(_, marks)| has(&code, marks)).map(|it| it.0))
        .or(has_named_letter(&code).then_some(Mathematica))
        .or((has_command(&code) || code.matches('$').count() > 1).then_some(Latex))
        .or(is_singular.then_some(Singular))
        .or(hint.filter(is_script))
        .or(has_braced_equations.then_some(Mathematica));
    Ok(format.or(has(&code, COMMON).then_some(Plain)))
}

fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn has(code: &str, marks: &str) -> bool {
    marks.split('|').any(|mark| code.contains(mark))
}

fn is_julia(code: &str) -> bool {
    let marks = "\n julia>| polynomial_ring(|=polynomial_ring(|@polyvar|@var |@variables|using Oscar|using Groebner|using Nemo|\
                 using AbstractAlgebra|using Homotopy|using AlgebraicSolving|using Symbolics|using Singular";
    // Sage too returns a ring with its variables, but only through `objgens`.
    has(code, marks)
        || (has(code, ") = PolynomialRing(|)=PolynomialRing(|) = GF(|) = QQ[") && !has(code, "objgens|.gens("))
}

fn foreign_language(code: &str) -> Option<&'static str> {
    let declares_symbols =
        code.split(" syms ").skip(1).any(|after| after.starts_with(char::is_alphabetic)) && has(code, "solve(|gbasis(");
    let marked = FOREIGN.iter().find(|(_, marks)| has(code, marks)).map(|it| it.0);
    marked.or((declares_symbols && !has(code, "sympy")).then_some("MATLAB"))
}

/// Whether the code has a letter as Mathematica spells it, such as `\[Alpha]`.
fn has_named_letter(code: &str) -> bool {
    let mut names = code.split(r"\[").skip(1).filter_map(|after| Some(after.split_once(']')?.0));
    names.any(|name| name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic()))
}

fn has_command(code: &str) -> bool {
    let starts_command = |c: char| c.is_ascii_alphabetic() || "([{,".contains(c);
    code.contains(r"\\") || code.split('\\').skip(1).any(|after| after.starts_with(starts_command))
}
