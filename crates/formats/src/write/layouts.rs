//! What each format writes around the polynomials.

use num_bigint::BigUint;
use sigbasis_poly::{Order, System, orders, over_any_field};

use super::{fields, names};
use crate::printer::Notation;
use crate::read::block_matrix;

/// The version of the JSON format.
const JSON_VERSION: u32 = 1;
/// mgb keeps the characteristic in 32 bits, and past that it answers wrongly with no word of warning.
const MATHICGB_BITS: u64 = 32;
/// Macaulay2 refuses `ZZ/p` for a longer prime.
const MACAULAY2_BITS: u64 = 64;

/// The text around the polynomials, and how they are spelt.
pub(super) struct Layout {
    pub(super) variables: Vec<String>,
    pub(super) notation: Notation,
    pub(super) opening: String,
    pub(super) separator: &'static str,
    pub(super) closing: String,
    /// What stands before the conditions, and what after each. They follow the polynomials.
    pub(super) around_conditions: Option<(&'static str, &'static str)>,
}

pub(super) fn msolve(system: &System) -> Layout {
    Layout {
        opening: format!(
            "{}\n{}\n{}",
            system.unknowns().join(","),
            system.polynomials.characteristic(),
            fields::lines(system)
        ),
        variables: system.variables.clone(),
        notation: Notation::Plain,
        separator: ",\n",
        closing: if system.polynomials.is_empty() { "" } else { "\n" }.to_owned(),
        around_conditions: None,
    }
}

pub(super) fn singular(system: &System) -> Result<Layout, String> {
    let variables = names::for_singular(&system.variables);
    let comments = stand_ins(system, &variables, "//");
    let ((field, minimal), unknowns) = (fields::singular(system, &variables)?, &variables[..system.unknowns().len()]);
    let mut order = match system.polynomials.monoid().order() {
        Order::Grlex => "Dp".to_owned(),
        Order::Lex => "lp".to_owned(),
        Order::Elimination(count) if (1..unknowns.len()).contains(&count) => {
            format!("dp({count}),dp({})", unknowns.len() - count)
        }
        Order::Weights(weights) => format!("wp({})", listed(weights)),
        Order::Blocks(sizes) => sizes.iter().map(|size| format!("dp({size})")).collect::<Vec<_>>().join(","),
        _ => "dp".to_owned(),
    };
    // Singular's exponents have 15 bits unless the ring asks for more.
    let degree = over_any_field!(&system.polynomials, |p| p.total_degree());
    if degree >= 1 << 14 {
        order += &format!(",L({})", (2 * degree).min(i32::MAX as u64));
    }
    let order = if order.contains("),") || order.contains(",L") { format!("({order})") } else { order };
    let (ring, ideal) = (names::unused("R", &variables), names::unused("G", &variables));
    let body = if system.polynomials.is_empty() { " 0" } else { "\n  " };
    let opening =
        format!("{comments}ring {ring} = {field}, ({}), {order};\n{minimal}ideal {ideal} ={body}", unknowns.join(","));
    Ok(script(variables, opening, ";\n"))
}

/// Names need no escapes, by [`crate::check_variables`]. The characteristic is a string: it may not fit a double.
pub(super) fn json(system: &System) -> Layout {
    let (polynomials, is_empty) = (&system.polynomials, system.polynomials.is_empty());
    let fields = [
        format!("\"format_version\": {JSON_VERSION}"),
        format!("\"variables\": [\"{}\"]{}", system.unknowns().join("\", \""), fields::json(system)),
        format!("\"characteristic\": \"{}\"", polynomials.characteristic()),
        format!("\"order\": \"{}\"", polynomials.monoid().order()),
        format!("\"polynomials\": [{}", if is_empty { "" } else { "\n    \"" }),
    ];
    Layout {
        opening: format!("{{\n  {}", fields.join(",\n  ")),
        variables: system.variables.clone(),
        notation: Notation::Plain,
        separator: "\",\n    \"",
        closing: if is_empty && system.conditions.is_none() { "]\n}\n" } else { "\"\n  ]\n}\n" }.to_owned(),
        around_conditions: Some((if is_empty { "\n    \"" } else { "\",\n    \"" }, "!=0")),
    }
}

pub(super) fn latex(system: &System) -> Layout {
    let (variables, comments) = names::for_latex(&system.variables);
    let field = fields::latex(system, &variables);
    let (order, zero) = (system.polynomials.monoid().order(), if system.polynomials.is_empty() { "0" } else { "" });
    Layout {
        opening: format!(
            "% In ${field}[{}]$, ordered by {order}\n{comments}\\begin{{align*}}\n  & {zero}",
            variables[..system.unknowns().len()].join(", ")
        ),
        variables,
        notation: Notation::Latex,
        separator: ", \\\\\n  & ",
        closing: "\n\\end{align*}\n".to_owned(),
        around_conditions: Some((", \\\\\n  & ", r" \neq 0")),
    }
}

pub(super) fn mathicgb(system: &System) -> Result<Layout, String> {
    let (letters, count) = (crate::read::MATHICGB_LETTERS, system.variables.len());
    let characteristic = system.polynomials.characteristic();
    if count > letters.len() || system.adjoined.names() > 0 || !(1..=MATHICGB_BITS).contains(&characteristic.bits()) {
        let fields = format!("prime fields below 2^{MATHICGB_BITS}, since mgb takes no larger prime");
        return Err(format!("mathicgb's format holds at most {} variables, and only {fields}", letters.len()));
    }
    let order = crate::read::mathicgb_order(system.polynomials.monoid().order(), count);
    Ok(Layout {
        opening: format!("{characteristic} {count} {order}\n{}\n", system.polynomials.len()),
        variables: letters.chars().take(count).map(String::from).collect(),
        notation: Notation::Short,
        separator: "\n",
        closing: "\n".to_owned(),
        around_conditions: None,
    })
}

/// A comment for each variable that has a stand-in.
fn stand_ins(system: &System, variables: &[String], comment: &str) -> String {
    let renamed = system.variables.iter().zip(variables).filter(|(own, new)| own != new);
    renamed.map(|(own, new)| format!("{comment} {new} stands for {}\n", own.escape_debug())).collect()
}

fn listed(numbers: &[u32]) -> String {
    numbers.iter().map(u32::to_string).collect::<Vec<_>>().join(",")
}

/// The sizes of the order's grevlex blocks.
fn block_sizes(system: &System) -> Vec<u32> {
    orders::block_sizes(&orders::block_ends(system.polynomials.monoid().order(), system.unknowns().len()))
}

/// The layout of a script, in which a ring is followed by the generators, one a line.
fn script(variables: Vec<String>, opening: String, closing: &str) -> Layout {
    let closing = closing.to_owned();
    Layout { opening, variables, notation: Notation::Plain, separator: ",\n  ", closing, around_conditions: None }
}

pub(super) fn macaulay2(system: &System) -> Result<Layout, String> {
    let variables = names::for_macaulay2(&system.variables);
    let field = match system.polynomials.characteristic() {
        p if p == BigUint::ZERO => "QQ".to_owned(),
        p if p.bits() <= MACAULAY2_BITS => format!("ZZ/{p}"),
        _ => return Err(format!("Macaulay2 takes only primes below 2^{MACAULAY2_BITS}")),
    };
    let order = match (system.polynomials.monoid().order(), &block_sizes(system)[..]) {
        (Order::Lex, _) => "Lex".to_owned(),
        (Order::Grlex, _) => "GLex".to_owned(),
        (Order::Weights(weights), _) => format!("{{GRevLex => {{{}}}}}", listed(weights)),
        (_, [_]) => "GRevLex".to_owned(),
        (_, sizes) => format!("{{{}}}", listed(sizes)),
    };
    let (ring, ideal) = (names::unused("R", &variables), names::unused("G", &variables));
    let comments = stand_ins(system, &variables, "--");
    let (field, unknowns) =
        (fields::macaulay2(system, &variables, field), variables[..system.unknowns().len()].join(","));
    let head = format!("{comments}{ring} = {field}[{unknowns}, MonomialOrder => {order}];\n{ideal} = ");
    // An ideal of numbers alone would be one of the integers.
    if system.adjoined.names() > 0 || over_any_field!(&system.polynomials, |p| p.total_degree()) == 0 {
        let opening = format!("{head}sub(ideal({}", if system.polynomials.is_empty() { "0" } else { "" });
        return Ok(script(variables, opening, &format!("), {ring});\n")));
    }
    Ok(script(variables, format!("{head}ideal(\n  "), ");\n"))
}

pub(super) fn magma(system: &System) -> Layout {
    let variables = names::for_magma(&system.variables);
    let field = match system.polynomials.characteristic() {
        p if p == BigUint::ZERO => "RationalField()".to_owned(),
        p => format!("GF({p})"),
    };
    let order = match (system.polynomials.monoid().order(), &block_sizes(system)[..]) {
        (Order::Lex, _) => "\"lex\"".to_owned(),
        (Order::Grlex, _) => "\"glex\"".to_owned(),
        (Order::Weights(weights), _) => format!("\"grevlexw\", [{}]", listed(weights)),
        (_, [_]) => "\"grevlex\"".to_owned(),
        (_, [first, _]) => format!("\"elim\", {first}"),
        (_, sizes) => format!("\"weight\", [{}]", listed(&block_matrix(sizes).map(u32::from).collect::<Vec<_>>())),
    };
    let (ring, ideal) = (names::unused("R", &variables), names::unused("G", &variables));
    let (comments, count) = (stand_ins(system, &variables, "//"), system.unknowns().len());
    let (before, field) = fields::magma(system, &variables, field);
    let declaration =
        format!("{before}{ring}<{}> := PolynomialRing({field}, {count}, {order});", variables[..count].join(","));
    let zero = if system.polynomials.is_empty() { "0" } else { "" };
    script(variables, format!("{comments}{declaration}\n{ideal} := ideal<{ring} |\n  {zero}"), ">;\n")
}

pub(super) fn sage(system: &System) -> Layout {
    let variables = names::for_sage(&system.variables);
    let field = match system.polynomials.characteristic() {
        p if p == BigUint::ZERO => "QQ".to_owned(),
        p => format!("GF({p})"),
    };
    let order = match (system.polynomials.monoid().order(), &block_sizes(system)[..]) {
        (Order::Lex, _) => "'lex'".to_owned(),
        (Order::Grlex, _) => "'deglex'".to_owned(),
        (Order::Weights(weights), _) => format!("TermOrder('wdegrevlex', [{}])", listed(weights)),
        (_, [_]) => "'degrevlex'".to_owned(),
        (_, sizes) => {
            format!("'{}'", sizes.iter().map(|size| format!("degrevlex({size})")).collect::<Vec<_>>().join(","))
        }
    };
    let (ring, ideal) = (names::unused("R", &variables), names::unused("G", &variables));
    let (comments, count) = (stand_ins(system, &variables, "#"), system.unknowns().len());
    let (before, field) = fields::sage(system, &variables, field);
    // With the count, a ring of one variable is a multivariate one too, and has bases.
    let declaration =
        format!("{before}{ring}.<{}> = PolynomialRing({field}, {count}, order={order})", variables[..count].join(","));
    let zero = if system.polynomials.is_empty() { "0" } else { "" };
    script(variables, format!("{comments}{declaration}\n{ideal} = {ring}.ideal([\n  {zero}"), "])\n")
}
