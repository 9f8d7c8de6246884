//! How each format declares parameters and algebraic numbers. `names` are those of all the variables, as it spells them.

use sigbasis_poly::{System, over_any_field};

use super::names::unused;
use crate::printer::{Notation, Printer};

struct Tower<'a> {
    /// With commas between them.
    parameters: Option<String>,
    /// Each with its minimal polynomial.
    numbers: Vec<(&'a str, String)>,
}

impl<'a> Tower<'a> {
    fn of(system: &System, names: &'a [String], notation: Notation) -> Self {
        let names = &names[system.unknowns().len()..][..system.adjoined.names()];
        let (numbers, parameters) = names.split_at(system.adjoined.numbers());
        let texts = system.adjoined.minimal_polynomials.iter().flat_map(|all| {
            over_any_field!(all, |all| Vec::from_iter(
                all.list.iter().map(|f| Printer::new(&all.ring, names, 0, notation).text(f))
            ))
        });
        Self {
            parameters: (!parameters.is_empty()).then(|| parameters.join(",")),
            numbers: numbers.iter().map(String::as_str).zip(texts).collect(),
        }
    }
}

/// What follows the characteristic in msolve's format. msolve itself has no such fields, and fails on these lines.
pub(super) fn lines(system: &System) -> String {
    let Tower { parameters, numbers } = Tower::of(system, &system.variables, Notation::Plain);
    let numbers = numbers.iter().map(|(_, polynomial)| format!("extension: {polynomial}\n"));
    parameters.iter().map(|names| format!("parameters: {names}\n")).chain(numbers).collect()
}

/// The members that follow `variables`.
pub(super) fn json(system: &System) -> String {
    let Tower { parameters, numbers } = Tower::of(system, &system.variables, Notation::Plain);
    let polynomials = Vec::from_iter(numbers.iter().map(|number| &*number.1)).join("\", \"");
    let parameters = parameters.map(|_| system.adjoined_names()[numbers.len()..].join("\", \""));
    let members = [("parameters", parameters), ("extension", (!numbers.is_empty()).then_some(polynomials))];
    members.iter().filter_map(|(key, list)| Some(format!(",\n  \"{key}\": [\"{}\"]", list.as_ref()?))).collect()
}

pub(super) fn latex(system: &System, names: &[String]) -> String {
    let (Tower { parameters, numbers }, p) =
        (Tower::of(system, names, Notation::Latex), system.polynomials.characteristic());
    let mut field = if p.bits() == 0 { r"\mathbb{Q}".to_owned() } else { format!(r"\mathbb{{F}}_{{{p}}}") };
    field.extend(parameters.map(|names| format!("({names})")));
    field.extend(
        numbers
            .iter()
            .map(|(name, polynomial)| format!("[{name}]/({})", polynomial.replace(" \\\\\n  & \\quad {}", " "))),
    );
    field
}

/// The field in a ring's declaration, and the statement after that.
pub(super) fn singular(system: &System, names: &[String]) -> Result<(String, String), String> {
    let (Tower { parameters, numbers }, p) =
        (Tower::of(system, names, Notation::Plain), system.polynomials.characteristic());
    match (parameters, &numbers[..], p.bits() > 31) {
        (None, [], true) => Ok((format!("(integer,{p})"), String::new())),
        (None, [], false) => Ok((p.to_string(), String::new())),
        (Some(names), [], false) => Ok((format!("({p},{names})"), String::new())),
        (None, [(name, polynomial)], false) => Ok((format!("({p},{name})"), format!("minpoly = {polynomial};\n"))),
        _ => Err("Singular takes either parameters or one algebraic number, and only with a characteristic below 2^31"
            .into()),
    }
}

pub(super) fn macaulay2(system: &System, names: &[String], prime_field: String) -> String {
    let Tower { parameters, numbers } = Tower::of(system, names, Notation::Plain);
    let field = parameters.map_or(prime_field.clone(), |names| format!("(frac({prime_field}[{names}]))"));
    numbers.iter().fold(field, |field, (name, polynomial)| format!("(toField({field}[{name}]/({polynomial})))"))
}

/// The statements that make the field, and its name.
pub(super) fn magma(system: &System, names: &[String], prime_field: String) -> (String, String) {
    let (Tower { parameters, numbers }, [own, ring]) =
        (Tower::of(system, names, Notation::Plain), ["K", "P"].map(|name| unused(name, names)));
    let (mut text, mut field) = (String::new(), prime_field);
    if let Some(parameters) = parameters {
        text += &format!("{own}<{parameters}> := RationalFunctionField({field}, {});\n", system.adjoined.parameters);
        field.clone_from(&own);
    }
    for (name, polynomial) in numbers {
        text += &format!("{ring}<{name}> := PolynomialRing({field});\n{own}<{name}> := ext<{field} | {polynomial}>;\n");
        field.clone_from(&own);
    }
    (text, field)
}

/// Likewise.
pub(super) fn sage(system: &System, names: &[String], prime_field: String) -> (String, String) {
    let (Tower { parameters, numbers }, [own, ring]) =
        (Tower::of(system, names, Notation::Plain), ["K", "P"].map(|name| unused(name, names)));
    let (mut text, mut field) = (String::new(), prime_field);
    if let Some(parameters) = parameters {
        text +=
            &format!("{own} = PolynomialRing({field}, '{parameters}').fraction_field()\n{own}.inject_variables()\n");
        field.clone_from(&own);
    }
    for (name, polynomial) in numbers {
        text +=
            &format!("{ring}.<{name}> = PolynomialRing({field})\n{own}.<{name}> = {field}.extension({polynomial})\n");
        field.clone_from(&own);
    }
    (text, field)
}
