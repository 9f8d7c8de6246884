//! What the reader of each format hands over, and how it becomes a system.

use sigbasis_arith::Rationals;
use sigbasis_poly::{AnyPolynomials, Monoid, Polynomials, Ring, System, over_any_field};

use crate::coefficients::{Coefficients, adjoined, without_signs};
use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::Relation::{self, *};
use crate::expression::{Cleared, Names, Parser, PolynomialId, clear, estimate, evaluate, natural_order};
use crate::expression::{Dialect, Scanner};
use crate::ring::{Declared, ReadOptions};
use crate::{ReadWarning, Reading, Remarks, limits};

/// A text that has been parsed, but not yet multiplied out.
pub(super) struct Draft {
    pub(super) declared: Declared,
    pub(super) parser: Parser,
    pub(super) generators: Vec<PolynomialId>,
    pub(super) warnings: Vec<ReadWarning>,
    /// Whether neither the text nor the caller names the variables.
    pub(super) is_inferred: bool,
    pub(super) eliminated: Vec<String>,
    pub(super) asks_for_primary_components: bool,
}

impl Draft {
    pub(super) fn new(declared: Declared, parser: Parser, generators: Vec<PolynomialId>) -> Self {
        Self {
            declared,
            is_inferred: parser.names.is_open,
            parser,
            generators,
            warnings: Vec::new(),
            eliminated: Vec::new(),
            asks_for_primary_components: false,
        }
    }

    pub(super) fn of_all(declared: Declared, parser: Parser) -> Self {
        let generators = parser.program.all();
        Self::new(declared, parser, generators)
    }

    pub(super) fn build(mut self, text_length: usize, options: &ReadOptions) -> Result<Reading> {
        self.parser.check_numbers()?;
        let coefficients = self.declared.coefficients(options);
        let names = coefficients.names()?;
        let mut variables = self.settle_variables(options, &names)?;
        let Parser { program, relations, .. } = &mut self.parser;
        let kinds: Vec<_> = self.generators.iter().map(|id| relations.get(id).copied()).collect();
        let inequality = self.generators.iter().zip(&kinds).find(|(_, kind)| kind.is_some_and(|it| it != NonZero));
        let inequality = inequality.map(|(&id, _)| program.place(id));
        let cleared = clear(program, self.generators, relations, variables.len())?;
        let (all, characteristic_bits) = (cleared.all(), self.declared.characteristic(options).0.bits());
        let radical = cleared.radicals.first().map(|radical| program.place(radical.1));
        if let Some(at) = radical.or(inequality).filter(|_| characteristic_bits > 0) {
            let cause = match radical {
                Some(_) => {
                    "modulo a prime no root is the positive one: write a new variable for it, and add its equation"
                }
                None => "an inequality has no meaning modulo a prime",
            };
            return Err(Unsupported.at(at, cause));
        }
        let (unknowns, count) = (variables.len(), variables.len() + cleared.radicals.len());
        let degree = estimate(program, &all, count, characteristic_bits, text_length)?;
        let mut polynomials = self.declared.empty(options, [unknowns - names.len(), names.len()], degree)?;
        if count > unknowns {
            polynomials = with_radicals(&polynomials, count, degree);
            let names = (1..).map(|number| format!("root{number}")).filter(|name| !variables.contains(name));
            variables.extend(Vec::from_iter(names.take(count - unknowns)));
        }
        over_any_field!(&mut polynomials, |p| p.list = evaluate(program, &all, &p.ring)?);
        let mut system = sorted(System::new(variables, polynomials), kinds, &cleared)?;
        if !names.is_empty() {
            system.adjoined = adjoined(&minimal_polynomials(&coefficients, &names, &system.polynomials)?, &names)?;
            system = if system.has_signs() {
                without_signs(&system).map_err(|error| error.moved_to(radical.or(inequality)))?
            } else {
                system
            };
        }
        let is_high = |list: &AnyPolynomials| list.over::<Rationals>().total_degree() > limits::INEQUALITY_DEGREE;
        if system.positive.iter().chain(&system.nonnegative).any(is_high) {
            let message = format!("the degree of an inequality is past the limit of {}", limits::INEQUALITY_DEGREE);
            return Err(Limit.because(message).moved_to(inequality));
        }
        let (warnings, has_inferred_variables) = (self.warnings, self.is_inferred);
        let remarks = Remarks {
            warnings,
            has_inferred_variables,
            has_decimals: program.has_decimals,
            eliminated: self.eliminated,
            asks_for_primary_components: self.asks_for_primary_components,
            goal: None,
        };
        Ok(Reading { system: self.declared.completed(options, system)?, remarks })
    }

    /// The variables of the ring. The program is renumbered to match them.
    fn settle_variables(&mut self, options: &ReadOptions, adjoined: &[String]) -> Result<Vec<String>> {
        let read = &self.parser.names;
        let mut variables = options.variables.clone().unwrap_or_else(|| read.variables.clone());
        if read.is_open {
            variables.sort_by(|a, b| natural_order(a, b));
        }
        variables.retain(|name| !adjoined.contains(name));
        if variables.is_empty() {
            return Err(Invalid.because("the system has no variables: name them with --variables"));
        }
        variables.extend_from_slice(adjoined);
        if variables != read.variables {
            let wanted = Names::from_list(&variables)?;
            let new_index = read.variables.iter().zip(&read.places).map(|(name, &at)| {
                let missing = || Invalid.at(at, format!("`{}` is not among the variables asked for", shortened(name)));
                wanted.variable(name).ok_or_else(missing)
            });
            self.parser.program.renumber(&new_index.collect::<Result<Vec<_>>>()?);
        }
        Ok(variables)
    }
}

/// The minimal polynomials, in the adjoined `names` and over the field of `like`.
fn minimal_polynomials(coefficients: &Coefficients, names: &[String], like: &AnyPolynomials) -> Result<AnyPolynomials> {
    let (mut parser, texts) =
        (Parser::new(Names::from_list(names)?, Dialect::Wrapped), &coefficients.minimal_polynomials);
    let read = || {
        texts.iter().try_for_each(|text| parser.sole_polynomial(Scanner::of_polynomial(text, 0)).map(drop))?;
        let declared = Declared { characteristic: Some((like.characteristic(), None)), ..Declared::default() };
        let system =
            Draft::of_all(declared, parser).build(texts.iter().map(String::len).sum(), &ReadOptions::default())?.system;
        if system.has_signs() || system.conditions.is_some() {
            return Err(Invalid.because("there is a root, a denominator or an inequality"));
        }
        Ok(system.polynomials)
    };
    read().map_err(|error| error.moved_to(None).after("in a minimal polynomial, "))
}

/// An empty list in so many variables.
fn with_radicals(empty: &AnyPolynomials, variables: usize, degree: u64) -> AnyPolynomials {
    let ring = Ring { field: Rationals, monoid: Monoid::new(variables, empty.monoid().order(), degree) };
    Polynomials { ring, list: Vec::new() }.into()
}

/// `system`, whose polynomials are those of [`Cleared::all`], with each of them in its place.
fn sorted(mut system: System, mut kinds: Vec<Option<Relation>>, cleared: &Cleared) -> Result<System> {
    if kinds.iter().all(Option::is_none) && kinds.len() == system.polynomials.len() {
        return Ok(system);
    }
    let (poles, definitions) = (kinds.len(), kinds.len() + cleared.poles.len());
    kinds.resize(definitions, Some(NonZero));
    // A text that we have written has the polynomials of its radicals, and its denominators, a second time.
    let mut is_needless = vec![false; system.polynomials.len()];
    over_any_field!(&system.polynomials, |Polynomials { list, .. }| {
        let written =
            Vec::from_iter(list[..poles].iter().zip(&kinds).filter(|it| *it.1 == Some(NonZero)).map(|it| it.0));
        for ((pole, &at), is_needless) in
            list[poles..].iter().zip(cleared.poles.values()).zip(&mut is_needless[poles..])
        {
            if pole.is_zero() {
                return Err(Invalid.at(at, "division by zero"));
            }
            *is_needless = written.contains(&pole);
        }
        for ((f, kind), is_needless) in list[..poles].iter().zip(&kinds).zip(&mut is_needless) {
            *is_needless = kind.is_none() && list[definitions..].contains(f);
        }
    });
    [system.conditions, system.positive, system.nonnegative] = over_any_field!(&mut system.polynomials, |all| {
        let mut lists = [NonZero, Positive, NonNegative].map(|relation| (Some(relation), Vec::new()));
        for (index, f) in std::mem::take(&mut all.list).into_iter().enumerate().filter(|it| !is_needless[it.0]) {
            let list = lists.iter_mut().find(|(kind, _)| Some(kind) == kinds.get(index));
            list.map_or(&mut all.list, |list| &mut list.1).push(f);
        }
        lists.map(|(_, list)| (!list.is_empty()).then(|| all.with(list).into()))
    });
    system.radicals = cleared.radicals.iter().map(|radical| radical.0).collect();
    Ok(system)
}
