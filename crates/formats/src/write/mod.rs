//! A system to text.

mod names;
mod terms;

use std::fmt;
use std::io::{self, Write};
use std::str::FromStr;

use num_bigint::BigUint;
use sigbasis_arith::PrimeField;
use sigbasis_poly::{AnyPolynomials, Order, Polynomial, Ring, System, over_any_field};

use crate::ReadError;
use terms::{Notation, Printer};

/// The version of the JSON format.
const JSON_VERSION: u32 = 1;

/// A format that can be written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OutputFormat {
    /// msolve's input format.
    #[default]
    Msolve,
    /// A `ring` and an `ideal` declaration.
    Singular,
    /// One object, with the polynomials as strings.
    Json,
    /// An `align*` environment.
    Latex,
    /// An `.ideal` file of mathicgb, for a prime field and at most 52 variables, which it calls by letters.
    Mathicgb,
}

impl OutputFormat {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Msolve, Self::Singular, Self::Json, Self::Latex, Self::Mathicgb];

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Msolve => "msolve",
            Self::Singular => "singular",
            Self::Json => "json",
            Self::Latex => "latex",
            Self::Mathicgb => "mathicgb",
        }
    }
}

impl FromStr for OutputFormat {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Self, ReadError> {
        crate::error::choose("output format", name, Self::ALL, |format| format.name())
    }
}

impl fmt::Display for OutputFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// The text around the polynomials, and how they are spelt.
struct Layout {
    variables: Vec<String>,
    notation: Notation,
    opening: String,
    separator: &'static str,
    closing: &'static str,
    /// What stands before the conditions, and what after each. They follow the polynomials.
    around_conditions: Option<(&'static str, &'static str)>,
}

/// Writes a system, in few and large writes. A large one is converted in parallel, in the current rayon pool.
///
/// A system that the format cannot hold is an error of kind [`io::ErrorKind::InvalidInput`], and nothing is written.
pub fn write(system: &System, format: OutputFormat, out: &mut dyn Write) -> io::Result<()> {
    let layout = match format {
        OutputFormat::Msolve => msolve(system),
        OutputFormat::Singular => singular(system),
        OutputFormat::Json => json(system),
        OutputFormat::Latex => latex(system),
        OutputFormat::Mathicgb => {
            mathicgb(system).map_err(|cause| io::Error::new(io::ErrorKind::InvalidInput, cause))?
        }
    };
    if system.conditions.is_some() && layout.around_conditions.is_none() {
        let cause = format!("the format {format} has no `!=` conditions: write the system's basis, which honours them");
        return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
    }
    write_in(system, &layout, out)
}

fn write_in(system: &System, layout: &Layout, out: &mut dyn Write) -> io::Result<()> {
    let write_list = |list: &AnyPolynomials, separator: &str, out: &mut dyn Write| {
        over_any_field!(list, |p| {
            Printer::new(&p.ring, &layout.variables, layout.notation).prepared().write_list(&p.list, separator, out)
        })
    };
    out.write_all(layout.opening.as_bytes())?;
    write_list(&system.polynomials, layout.separator, out)?;
    if let Some((conditions, (before, after))) = system.conditions.as_ref().zip(layout.around_conditions) {
        out.write_all(before.as_bytes())?;
        write_list(conditions, &format!("{after}{}", layout.separator), out)?;
        out.write_all(after.as_bytes())?;
    }
    out.write_all(layout.closing.as_bytes())
}

/// A system in msolve's format. Conditions are written with `!=`, which msolve itself does not read.
pub fn to_text(system: &System) -> String {
    let (mut bytes, mut layout) = (Vec::new(), msolve(system));
    if system.conditions.is_some() {
        let before = if system.polynomials.is_empty() { "" } else { layout.separator };
        (layout.around_conditions, layout.closing) = (Some((before, "!=0")), "\n");
    }
    write_in(system, &layout, &mut bytes).expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("only text is written")
}

/// Each polynomial of a system, as in msolve's format.
pub fn polynomial_texts(system: &System) -> Vec<String> {
    over_any_field!(&system.polynomials, |p| {
        let printer = Printer::new(&p.ring, &system.variables, Notation::Plain);
        p.list.iter().map(|polynomial| printer.text(polynomial)).collect()
    })
}

/// Appends a polynomial, as in msolve's format.
pub fn write_polynomial<F: PrimeField>(
    ring: &Ring<F>,
    variables: &[String],
    polynomial: &Polynomial<F>,
    text: &mut String,
) {
    text.push_str(&Printer::new(ring, variables, Notation::Plain).text(polynomial));
}

fn msolve(system: &System) -> Layout {
    Layout {
        opening: format!("{}\n{}\n", system.variables.join(","), system.polynomials.characteristic()),
        variables: system.variables.clone(),
        notation: Notation::Plain,
        separator: ",\n",
        closing: if system.polynomials.is_empty() { "" } else { "\n" },
        around_conditions: None,
    }
}

fn singular(system: &System) -> Layout {
    let variables = names::for_singular(&system.variables);
    let renamed = system.variables.iter().zip(&variables).filter(|(own, new)| own != new);
    let comments: String = renamed.map(|(own, new)| format!("// {new} stands for {}\n", own.escape_debug())).collect();
    let characteristic = system.polynomials.characteristic();
    let field =
        if characteristic.bits() > 31 { format!("(integer,{characteristic})") } else { characteristic.to_string() };
    let mut order = match system.polynomials.monoid().order() {
        Order::Grlex => "Dp".to_owned(),
        Order::Lex => "lp".to_owned(),
        Order::Elimination(count) if (1..variables.len()).contains(&count) => {
            format!("dp({count}),dp({})", variables.len() - count)
        }
        Order::Weights(weights) => format!("wp({})", weights.iter().map(u32::to_string).collect::<Vec<_>>().join(",")),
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
    Layout {
        opening: format!("{comments}ring {ring} = {field}, ({}), {order};\nideal {ideal} ={body}", variables.join(",")),
        variables,
        notation: Notation::Plain,
        separator: ",\n  ",
        closing: ";\n",
        around_conditions: None,
    }
}

/// Names need no escapes, by [`crate::check_variables`]. The characteristic is a string: it may not fit a double.
fn json(system: &System) -> Layout {
    let (polynomials, is_empty) = (&system.polynomials, system.polynomials.is_empty());
    let fields = [
        format!("\"format_version\": {JSON_VERSION}"),
        format!("\"variables\": [\"{}\"]", system.variables.join("\", \"")),
        format!("\"characteristic\": \"{}\"", polynomials.characteristic()),
        format!("\"order\": \"{}\"", polynomials.monoid().order()),
        format!("\"polynomials\": [{}", if is_empty { "" } else { "\n    \"" }),
    ];
    Layout {
        opening: format!("{{\n  {}", fields.join(",\n  ")),
        variables: system.variables.clone(),
        notation: Notation::Plain,
        separator: "\",\n    \"",
        closing: if is_empty && system.conditions.is_none() { "]\n}\n" } else { "\"\n  ]\n}\n" },
        around_conditions: Some((if is_empty { "\n    \"" } else { "\",\n    \"" }, "!=0")),
    }
}

fn latex(system: &System) -> Layout {
    let variables: Vec<_> = system.variables.iter().map(|name| names::for_latex(name)).collect();
    let field = match system.polynomials.characteristic() {
        p if p == BigUint::ZERO => r"\mathbb{Q}".to_owned(),
        p => format!(r"\mathbb{{F}}_{{{p}}}"),
    };
    let (order, zero) = (system.polynomials.monoid().order(), if system.polynomials.is_empty() { "0" } else { "" });
    Layout {
        opening: format!("% In ${field}[{}]$, ordered by {order}\n\\begin{{align*}}\n  & {zero}", variables.join(", ")),
        variables,
        notation: Notation::Latex,
        separator: ", \\\\\n  & ",
        closing: "\n\\end{align*}\n",
        around_conditions: Some((", \\\\\n  & ", r" \neq 0")),
    }
}

fn mathicgb(system: &System) -> Result<Layout, String> {
    let (letters, count) = (crate::read::MATHICGB_LETTERS, system.variables.len());
    let characteristic = system.polynomials.characteristic();
    if count > letters.len() || characteristic == BigUint::ZERO {
        return Err(format!("mathicgb's format holds only prime fields and at most {} variables", letters.len()));
    }
    let order = crate::read::mathicgb_order(system.polynomials.monoid().order(), count);
    Ok(Layout {
        opening: format!("{characteristic} {count} {order}\n{}\n", system.polynomials.len()),
        variables: letters.chars().take(count).map(String::from).collect(),
        notation: Notation::Short,
        separator: "\n",
        closing: "\n",
        around_conditions: None,
    })
}
