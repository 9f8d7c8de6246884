//! An identity between polynomials, for people or for another program to check.

use std::io::{self, Write};
use std::str::FromStr;

use sigbasis_poly::{AnyPolynomials, Observer, Polynomial, System, fraction_free, over_any_field};
use strum::{Display, IntoStaticStr, VariantArray};

use super::{layouts, names, write_in};
use crate::printer::{Notation, Printer};
use crate::{Goal, ReadError};

/// A format in which a proof can be written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum ProofFormat {
    /// One equation, with a line for each product.
    #[default]
    Text,
    /// One object, with the polynomials as strings.
    Json,
    /// A theorem of Lean 4 over a field of characteristic 0, proved by Mathlib's `linear_combination`. For a goal of Lean,
    /// just the tactics.
    Lean,
    /// A script for Singular, which prints 1.
    Singular,
    /// A script for SageMath, which prints True.
    Sage,
    /// A script for SymPy, which prints True.
    Sympy,
}

impl ProofFormat {
    /// Every format.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        self.into()
    }
}

impl FromStr for ProofFormat {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Self, ReadError> {
        crate::error::choose("format of a proof", name, Self::ALL, |format| format.name())
    }
}

/// The product of the conditions and the polynomial, each to its exponent, is the sum of the generators times their cofactors.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs)]
pub struct Identity<'a> {
    pub generators: &'a System,
    pub cofactors: &'a AnyPolynomials,
    pub polynomial: (&'a AnyPolynomials, u64),
    pub conditions: (&'a AnyPolynomials, &'a [u64]),
    /// The goal that it proves, with only the hypotheses of these conditions.
    pub goal: Option<&'a Goal>,
}

/// The polynomials of an [`Identity`], in some language's names.
struct Texts {
    generators: Vec<String>,
    cofactors: Vec<String>,
    /// The conditions, and then the polynomial.
    factors: Vec<(String, u64)>,
}

impl Texts {
    fn of(identity: &Identity<'_>, names: &[String]) -> Self {
        let texts = |all: &AnyPolynomials| {
            over_any_field!(all, |all| {
                let printer =
                    Printer::new(&all.ring, names, identity.generators.adjoined.names(), Notation::Plain).prepared();
                Vec::from_iter(all.list.iter().map(|f| printer.text(f)))
            })
        };
        let ((polynomial, power), (conditions, exponents)) = (identity.polynomial, identity.conditions);
        let factors = [texts(conditions), texts(polynomial)].concat().into_iter().zip([exponents, &[power]].concat());
        Self {
            generators: texts(&identity.generators.polynomials),
            cofactors: texts(identity.cofactors),
            factors: factors.collect(),
        }
    }

    fn product(factors: &[(String, u64)]) -> String {
        let power =
            |(f, exponent): &(String, u64)| if *exponent == 1 { format!("({f})") } else { format!("({f})^{exponent}") };
        if factors.is_empty() { "1".into() } else { Vec::from_iter(factors.iter().map(power)).join(" * ") }
    }

    /// The nonzero products, where `generator` names the one at a position.
    fn sum(&self, generator: impl Fn(usize) -> String, plus: &str) -> Option<String> {
        let nonzero = self.cofactors.iter().enumerate().filter(|(_, c)| *c != "0");
        Some(Vec::from_iter(nonzero.map(|(i, c)| format!("({c}) * {}", generator(i)))).join(plus))
            .filter(|sum| !sum.is_empty())
    }
}

/// Writes a proof. One that the format cannot hold is an error of kind [`io::ErrorKind::InvalidInput`], and nothing is written.
pub fn write_proof(identity: &Identity<'_>, format: ProofFormat, out: &mut dyn Write) -> io::Result<()> {
    let (system, refusal) = (identity.generators, |cause: String| io::Error::new(io::ErrorKind::InvalidInput, cause));
    let has_fractions = system.polynomials.characteristic().bits() == 0;
    match format {
        ProofFormat::Text => {
            let texts = Texts::of(identity, &system.variables);
            let sum = texts.sum(|i| format!("({})", texts.generators[i]), "\n  + ").unwrap_or("0".into());
            writeln!(out, "{}\n  = {sum}", Texts::product(&texts.factors))
        }
        ProofFormat::Json => {
            let (Texts { generators, cofactors, mut factors }, opening) =
                (Texts::of(identity, &system.variables), layouts::json(system).opening);
            let list = |all: Vec<String>| Vec::from_iter(all.iter().map(|f| format!("\n    \"{f}\""))).join(",");
            let (polynomial, power) = factors.pop().unwrap_or_default();
            let conditions =
                Vec::from_iter(factors.iter().map(|(g, exponent)| format!("[\"{g}\", {exponent}]"))).join(", ");
            write!(out, "{}", opening.split("\"polynomials\":").next().unwrap_or_default())?;
            writeln!(
                out,
                "\"polynomial\": \"{polynomial}\",\n  \"power\": {power},\n  \"conditions\": [{conditions}],"
            )?;
            writeln!(
                out,
                "  \"generators\": [{}\n  ],\n  \"cofactors\": [{}\n  ]\n}}",
                list(generators),
                list(cofactors)
            )
        }
        ProofFormat::Singular | ProofFormat::Sage => {
            let is_sage = format == ProofFormat::Sage;
            let layout = if is_sage { layouts::sage(system) } else { layouts::singular(system).map_err(refusal)? };
            let texts = Texts::of(identity, &layout.variables);
            let [ring, ideal] = ["R", "G"].map(|name| names::unused(name, &layout.variables));
            let generator =
                |i| if is_sage { format!("{ring}({})", texts.generators[i]) } else { format!("{ideal}[{}]", i + 1) };
            let (left, sum) = (Texts::product(&texts.factors), texts.sum(generator, "\n  + ").unwrap_or("0".into()));
            write_in(system, &layout, out)?;
            if is_sage {
                writeln!(out, "print({ring}({left}) == (\n  {sum}))")
            } else {
                writeln!(out, "poly(1) * {left} ==\n  {sum};")
            }
        }
        ProofFormat::Sympy => sympy(identity, out),
        ProofFormat::Lean if has_fractions && system.adjoined.numbers() == 0 => match identity.goal {
            Some(goal) => tactics(identity, goal, out),
            None => theorem(identity, out),
        },
        ProofFormat::Lean => {
            Err(refusal("a proof for Lean needs the rationals for its field, with or without parameters".into()))
        }
    }
}

/// The polynomials are lists of terms, since Python's parser and SymPy's are overrun by a long sum.
fn sympy(identity: &Identity<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (system, p) = (identity.generators, identity.generators.polynomials.characteristic());
    let names = Vec::from_iter((1..=system.variables.len()).map(|i| format!("v{i}")));
    let (texts, first) = (Texts::of(identity, &names), system.unknowns().len());
    let minimal = system.adjoined.minimal_polynomials.iter().flat_map(|all| {
        over_any_field!(all, |all| Vec::from_iter(
            all.list.iter().map(|f| Printer::new(&all.ring, &names[first..], 0, Notation::Plain).text(f))
        ))
    });
    let list = |all: &[String]| String::from_iter(all.iter().map(|f| format!("\n    read(\"{f}\"),")));
    let (factors, exponents): (Vec<_>, Vec<_>) = texts.factors.into_iter().unzip();
    // In lex with the last algebraic number first, the minimal polynomials are a Gröbner basis.
    let mut sequence = names.clone();
    sequence[first..][..system.adjoined.numbers()].reverse();
    writeln!(out, "import re\nfrom math import prod\n\nfrom sympy import GF, QQ, ring, sympify\n")?;
    writeln!(out, "# v1, v2, ... are {}", system.variables.join(", "))?;
    writeln!(
        out,
        "R = ring(\"{}\", {})[0]\n\n",
        sequence.join(","),
        if p.bits() == 0 { "QQ".into() } else { format!("GF({p})") }
    )?;
    writeln!(
        out,
        "def read(text):\n    return sum((R(sympify(term)) for term in re.findall(\"[+-]?[^+-]+\", text)), R(0))\n\n"
    )?;
    for (name, all) in [
        ("generators", &texts.generators),
        ("cofactors", &texts.cofactors),
        ("factors", &factors),
        ("minimal", &minimal.collect()),
    ] {
        writeln!(out, "{name} = [{}\n]", list(all))?;
    }
    writeln!(out, "left = prod(f**e for f, e in zip(factors, {exponents:?}))")?;
    writeln!(out, "difference = left - sum(c * g for c, g in zip(cofactors, generators))")?;
    writeln!(out, "print(difference == 0 or bool(minimal) and difference.rem(minimal) == 0)")
}

/// A theorem for Lean, with names of its own.
fn theorem(identity: &Identity<'_>, out: &mut dyn Write) -> io::Result<()> {
    let names = names::for_lean(&identity.generators.variables);
    let (texts, kind) = (Texts::of(identity, &names), names::unused("K", &names));
    let (conditions, [(polynomial, _)]) = texts.factors.split_at(texts.factors.len() - 1) else {
        unreachable!("it has one")
    };
    let numbered =
        |stem: &str, count| Vec::from_iter((1..=count).map(|i| names::unused(&format!("{stem}{i}"), &names)));
    let goal = Goal {
        conclusion: Some(polynomial.clone()),
        equations: numbered("h", texts.generators.len()),
        conditions: numbered("n", conditions.len()),
        kind: kind.clone(),
        is_over_integers: false,
        spellings: identity.generators.variables.iter().cloned().zip(names.clone()).collect(),
    };
    writeln!(
        out,
        "import Mathlib\n\nexample {{{kind} : Type}} [Field {kind}] [CharZero {kind}] ({} : {kind})",
        names.join(" ")
    )?;
    for (name, f) in goal.equations.iter().zip(&texts.generators) {
        writeln!(out, "    ({name} : {f} = (0 : {kind}))")?;
    }
    for (name, (g, _)) in goal.conditions.iter().zip(conditions) {
        writeln!(out, "    ({name} : {g} ≠ (0 : {kind}))")?;
    }
    writeln!(out, "    : {polynomial} = (0 : {kind}) := by")?;
    let mut steps = Vec::new();
    tactics(identity, &goal, &mut steps)?;
    String::from_utf8_lossy(&steps).lines().try_for_each(|line| writeln!(out, "  {line}"))
}

/// The tactics that close a goal of Lean.
fn tactics(identity: &Identity<'_>, goal: &Goal, out: &mut dyn Write) -> io::Result<()> {
    let names = Vec::from_iter(
        identity.generators.variables.iter().map(|name| goal.spellings.get(name).unwrap_or(name).clone()),
    );
    let (mut texts, kind) = (Texts::of(identity, &names), &goal.kind);
    let taken = [&names[..], &goal.equations, &goal.conditions].concat();
    let [key, zero] = ["key", "zero"].map(|name| names::unused(name, &taken));
    let is_nonzero = |name| format!("(fun {zero} => {name} (by linear_combination {zero}))");
    let mut are_nonzero = Vec::from_iter(goal.conditions.iter().map(is_nonzero));
    if let (true, AnyPolynomials::Rationals(all)) = (goal.is_over_integers, identity.cofactors) {
        // The common denominator becomes a factor, as a condition is.
        let list = [&all.list[..], &[Polynomial::one(&all.ring)]].concat();
        let scaled =
            all.with(fraction_free::integral(&list, &mut Observer::default()).expect("nothing stops it")).into();
        texts.cofactors = Texts::of(&Identity { cofactors: &scaled, ..*identity }, &names).cofactors;
        if let Some(denominator) = texts.cofactors.pop().filter(|denominator| denominator != "1") {
            texts.factors.insert(0, (denominator, 1));
            are_nonzero.insert(0, "(by norm_num)".into());
        }
    }
    let sum = texts.sum(|i| goal.equations[i].clone(), "\n    + ");
    let tactic = sum.map_or("ring".into(), |sum| format!("linear_combination {sum}"));
    if goal.conclusion.is_some() && matches!(texts.factors[..], [(_, 1)]) {
        return writeln!(out, "{tactic}");
    }
    // The product is nested to the right, and each step takes one factor off.
    let raised = texts.factors.iter().rev().map(|(f, exponent)| format!("({f} : {kind})^{exponent}"));
    let left = raised.reduce(|rest, factor| format!("{factor} * ({rest})")).unwrap_or_default();
    writeln!(out, "have {key} : {left} = 0 := by\n  {tactic}")?;
    for is_nonzero in are_nonzero {
        writeln!(out, "replace {key} := (mul_eq_zero.mp {key}).resolve_left (pow_ne_zero _ {is_nonzero})")?;
    }
    writeln!(out, "replace {key} := (pow_eq_zero_iff (by decide)).mp {key}")?;
    writeln!(out, "{} {key}", if goal.conclusion.is_some() { "linear_combination" } else { "exact one_ne_zero" })
}
