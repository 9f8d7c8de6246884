//! A system to text.

mod fields;
mod layouts;
mod names;
pub(crate) mod proof;

use std::io::{self, Write};
use std::str::FromStr;

use sigbasis_arith::{Field, PrimeField, Rationals};
use sigbasis_poly::{AnyPolynomials, Branch, Polynomial, Polynomials, Radical, Ring, System, over_any_field};
use strum::{Display, IntoStaticStr, VariantArray};

use crate::ReadError;
use crate::printer::{Notation, Printer, texts_of};
use layouts::Layout;

/// A format that can be written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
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
    /// An `.ideal` file of mathicgb, for a prime below 2^32 and at most 52 variables, which it calls by letters.
    Mathicgb,
    /// A ring and an ideal for Macaulay2, over the rationals or modulo a prime below 2^64.
    Macaulay2,
    /// A ring and an ideal for Magma.
    Magma,
    /// A ring and an ideal for SageMath.
    Sage,
}

impl OutputFormat {
    /// Every format.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        self.into()
    }
}

impl FromStr for OutputFormat {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Self, ReadError> {
        crate::error::choose("output format", name, Self::ALL, |format| format.name())
    }
}

/// Writes a system, in few and large writes. A large one is converted in parallel, in the current rayon pool.
///
/// A system that the format cannot hold is an error of kind [`io::ErrorKind::InvalidInput`], and nothing is written.
pub fn write(system: &System, format: OutputFormat, out: &mut dyn Write) -> io::Result<()> {
    let refusal = |cause: String| io::Error::new(io::ErrorKind::InvalidInput, cause);
    if system.has_signs() {
        return Err(refusal(format!("the format {format} has no inequalities and no radicals")));
    }
    let layout = match format {
        OutputFormat::Msolve => layouts::msolve(system),
        OutputFormat::Singular => layouts::singular(system).map_err(refusal)?,
        OutputFormat::Json => layouts::json(system),
        OutputFormat::Latex => layouts::latex(system),
        OutputFormat::Mathicgb => layouts::mathicgb(system).map_err(refusal)?,
        OutputFormat::Macaulay2 => layouts::macaulay2(system).map_err(refusal)?,
        OutputFormat::Magma => layouts::magma(system),
        OutputFormat::Sage => layouts::sage(system),
    };
    if system.conditions.is_some() && layout.around_conditions.is_none() {
        let cause = format!("the format {format} has no `!=` conditions: write the system's basis, which honours them");
        return Err(refusal(cause));
    }
    write_in(system, &layout, out)
}

fn write_in(system: &System, layout: &Layout, out: &mut dyn Write) -> io::Result<()> {
    let write_list = |list: &AnyPolynomials, separator: &str, out: &mut dyn Write| {
        over_any_field!(list, |p| {
            Printer::new(&p.ring, &layout.variables, system.adjoined.names(), layout.notation)
                .prepared()
                .write_list(&p.list, separator, out)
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

/// A system in msolve's format. Conditions, inequalities and radicals are written too, which msolve itself does not read.
pub fn to_text(system: &System) -> String {
    if system.has_signs() {
        return format!("{}\n0\n{}\n", system.unknowns().join(","), relation_texts(system).join(",\n"));
    }
    let (mut bytes, mut layout) = (Vec::new(), layouts::msolve(system));
    if system.conditions.is_some() {
        let before = if system.polynomials.is_empty() { "" } else { layout.separator };
        (layout.around_conditions, layout.closing) = (Some((before, "!=0")), "\n".to_owned());
    }
    write_in(system, &layout, &mut bytes).expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("only text is written")
}

/// Each polynomial of a system, as in msolve's format.
pub fn polynomial_texts(system: &System) -> Vec<String> {
    texts_of(&system.polynomials, &system.variables, system.adjoined.names())
}

/// Each equation, condition and inequality of a system, in its unknowns alone. Read together, they give it back.
pub fn relation_texts(system: &System) -> Vec<String> {
    let (mut names, mut odd_roots) = ([system.unknowns(), system.adjoined_names()].concat(), Vec::new());
    let equations = system.polynomials.len() - system.radicals.len();
    for (index, &Radical { degree, branch, .. }) in system.radicals.iter().enumerate() {
        let Polynomials { ring, list } = system.polynomials.over::<Rationals>();
        let (variable, mut parts) = (names.len(), [Vec::new(), Vec::new()]);
        for (c, m) in list[equations + index].terms() {
            let rest = ring.monoid.from_powers(ring.monoid.powers(m).filter(|power| power.0 != variable));
            let is_below = ring.monoid.exponent(m, variable) > 0;
            let c = if is_below { c.clone() } else { Rationals.neg(c) };
            parts[usize::from(is_below)].push((c, rest.expect("it divides a monomial")));
        }
        let all = [&names[..], &system.variables[variable..]].concat();
        let printer = Printer::new(ring, &all, 0, Notation::Plain);
        let [above, below] = parts.map(|terms| printer.text(&Polynomial::from_terms(ring, terms)));
        let radicand = if below == "1" { above } else { format!("({above})/({below})") };
        names.push(match branch {
            _ if degree == 2 => format!("sqrt({radicand})"),
            Branch::Real => format!("real_root({radicand},{degree})"),
            _ => format!("root({radicand},{degree})"),
        });
        let is_odd = branch == Branch::NonNegative && degree % 2 == 1 && radicand.contains(char::is_alphabetic);
        odd_roots.extend(is_odd.then(|| format!("{}>=0", names[variable])));
    }
    let others = [(&system.conditions, "!=0"), (&system.positive, ">0"), (&system.nonnegative, ">=0")];
    let others = others.into_iter().filter_map(|(list, sign)| Some((list.as_ref()?, sign)));
    let mut texts = Vec::new();
    for (list, sign) in [(&system.polynomials, "")].into_iter().chain(others) {
        texts.extend(texts_of(list, &names, system.adjoined.names()).into_iter().map(|text| text + sign));
    }
    // The polynomial of a radical says nothing but that the radical is real, and so is needed only if none else has it.
    let definitions = Vec::from_iter(texts.drain(equations..system.polynomials.len()));
    for (definition, name) in definitions.into_iter().zip(&names[system.unknowns().len()..]).rev() {
        if !texts.iter().any(|text| text.contains(name)) {
            texts.push(definition);
        }
    }
    [texts, odd_roots].concat()
}

/// Appends a polynomial, as in msolve's format. So many of the last variables are `adjoined`.
pub fn write_polynomial<F: PrimeField>(
    ring: &Ring<F>,
    (variables, adjoined): (&[String], usize),
    polynomial: &Polynomial<F>,
    text: &mut String,
) {
    text.push_str(&Printer::new(ring, variables, adjoined, Notation::Plain).text(polynomial));
}
