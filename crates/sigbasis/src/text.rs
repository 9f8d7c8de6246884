//! Systems as text: reading, writing, and the named families.

use std::fmt;
use std::io::{self, Read, Write};
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigUint;
use sigbasis_formats as formats;
use sigbasis_poly::{self as poly, over_any_field};

use crate::{
    Basis, Error, InputFormat, Operation, Order, OutputFormat, Polynomial, ReadError, ReadWarning, Result, Ring, System,
};
use crate::{adjoined, fields};

/// Choices that take the place of what a text says.
///
/// ```
/// use sigbasis::{Order, ReadOptions, System};
///
/// let options = ReadOptions::new().characteristic(7u8).order(Order::Lex).variables(["y", "x"]);
/// assert_eq!(System::parse_with("x^2 = y/2", &options)?.polynomials().next().unwrap().to_string(), "3*y+x^2");
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct ReadOptions(formats::ReadOptions);

impl ReadOptions {
    /// Options that leave everything to the text.
    pub fn new() -> Self {
        Self::default()
    }

    /// 0 or a prime. Without it: the text's, else 0; 32003 for a member of a family.
    pub fn characteristic(mut self, characteristic: impl Into<BigUint>) -> Self {
        self.0.characteristic = Some(characteristic.into());
        self
    }

    /// Whether the field is GF(2) and each variable `x` has `x^2 = x`, as [`System::boolean`] says. The default is no,
    /// unless the text declares such a ring. A [characteristic](Self::characteristic) other than 2 is then an error.
    pub fn boolean(mut self, is_boolean: bool) -> Self {
        self.0.is_boolean = is_boolean;
        self
    }

    /// The value of a constant expression, for [`Self::characteristic`].
    ///
    /// ```
    /// assert_eq!(sigbasis::ReadOptions::parse_characteristic("2^16 - 0xf")?, 65521u32.into());
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn parse_characteristic(text: &str) -> Result<BigUint> {
        Ok(formats::parse_characteristic(text)?)
    }

    /// The monomial order. Without it: the text's, else grevlex.
    pub fn order(mut self, order: Order) -> Self {
        self.0.order = Some(order);
        self
    }

    /// The variables, largest first. Without them: the text's, else those that occur, with `x2` before `x10`.
    pub fn variables(mut self, variables: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.0.variables = Some(variables.into_iter().map(Into::into).collect());
        self
    }

    /// These names belong to the coefficients, even if the text lists them as variables. The field is then Q(a, b, …) or
    /// GF(p)(a, b, …).
    ///
    /// ```
    /// use sigbasis::{ReadOptions, System};
    ///
    /// let basis = System::parse_with("a*x + y - 1, x - b*y", &ReadOptions::new().parameters(["a", "b"]))?.basis()?;
    /// assert_eq!(*basis, basis.ring().system(["(a*b + 1)*y - 1", "(a*b + 1)*x - b"])?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn parameters(mut self, parameters: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.0.coefficients.parameters = parameters.into_iter().map(Into::into).collect();
        self
    }

    /// Adjoins a root of this polynomial, under the one name in it that is no parameter and no earlier root. The polynomial
    /// has to be irreducible. The field is then Q(w) or GF(p^k). Over the rationals, further calls adjoin further numbers.
    ///
    /// ```
    /// use sigbasis::{ReadOptions, System};
    ///
    /// let basis = System::parse_with("x^2 + y^2, x - w*y", &ReadOptions::new().extension("w^2 + 1"))?.basis()?;
    /// assert_eq!(*basis, basis.ring().system(["x - w*y"])?);
    /// assert!(System::parse_with("x - w", &ReadOptions::new().extension("w^2 - 1")).is_err());
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn extension(mut self, minimal_polynomial: impl Into<String>) -> Self {
        self.0.coefficients.minimal_polynomials.push(minimal_polynomial.into());
        self
    }

    /// The format. Without it, the content tells.
    pub fn format(mut self, format: InputFormat) -> Self {
        self.0.format = Some(format);
        self
    }

    /// Whether a text that would get a [warning](System::warnings) is refused instead, as ambiguous. The default is no.
    pub fn strict(mut self, is_strict: bool) -> Self {
        self.0.is_strict = is_strict;
        self
    }

    /// What will be done to the ideal. A script that asks for an operation, such as an elimination, is read only if that is it.
    ///
    /// ```
    /// use sigbasis::{Operation, ReadOptions, System};
    ///
    /// let script = "Eliminate[{x == t^2, y == t^3}, t]";
    /// let system = System::parse_with(script, &ReadOptions::new().operation(Operation::Eliminate))?;
    /// assert_eq!(*system.eliminate(system.eliminated_variables())?, System::parse("x^3 - y^2")?);
    /// assert!(System::parse(script).is_err());
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn operation(mut self, operation: Operation) -> Self {
        self.0.operation = Some(operation);
        self
    }

    /// Takes from `ring` whatever neither these options nor the text name.
    pub fn defaults_from(self, ring: &Ring) -> Self {
        Self(self.0.defaults_from(&ring.0))
    }
}

fn wrap(read: Result<impl Into<formats::Reading>, ReadError>) -> Result<System> {
    wrap_beside(read, None)
}

/// The minimal polynomials of a `known` ring are not checked again.
fn wrap_beside(read: Result<impl Into<formats::Reading>, ReadError>, known: Option<&Ring>) -> Result<System> {
    let formats::Reading { system, remarks } = read?.into();
    if known.is_none_or(|ring| ring.0.adjoined != system.adjoined) {
        fields::check(&system)?;
    }
    Ok(System(Arc::new(adjoined::canonical(system)?), Some(Arc::new(remarks))))
}

impl System {
    /// The system in a text of any [`InputFormat`]. A plain list is over the rationals, in grevlex.
    ///
    /// ```
    /// use sigbasis::System;
    ///
    /// assert_eq!(System::parse("(x + y)^2 = 1, x*y - 0.5")?.to_string(), "x,y\n0\nx^2+2*x*y+y^2-1,\nx*y-1/2\n");
    /// assert!(System::parse("x +* y").is_err());
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn parse(text: &str) -> Result<Self> {
        Self::parse_with(text, &ReadOptions::new())
    }

    /// The system in a text of any [`InputFormat`].
    pub fn parse_with(text: &str, options: &ReadOptions) -> Result<Self> {
        wrap(formats::read_text(text, &options.0))
    }

    /// The system in a stream of any format, in UTF-8 or UTF-16. Errors call the stream `name`.
    pub fn read(stream: impl Read, name: &str, options: &ReadOptions) -> Result<Self> {
        wrap(formats::read_stream(stream, name, &options.0))
    }

    /// The system in a file of any format, in UTF-8 or UTF-16.
    pub fn read_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        wrap(formats::read_file(path.as_ref(), &options.0))
    }

    /// A member of a benchmark family: `cyclic-N`, `katsura-N`, `eco-N`, `noon-N`, `reimer-N` or `random-N`, in `N`
    /// variables. A trailing `h` homogenises.
    ///
    /// ```
    /// use sigbasis::{ReadOptions, System};
    ///
    /// assert_eq!(System::family("cyclic-5", &ReadOptions::new())?.basis()?.len(), 20);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn family(name: &str, options: &ReadOptions) -> Result<Self> {
        wrap(name.parse::<formats::Family>()?.system(&options.0))
    }

    /// The system in the file `source`, or, if there is no such file, the member of a family that has that name; or
    /// the system that `source` spells out, if it has a sign such as `=` or `^`, and no suffix.
    pub fn load(source: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        wrap(formats::read_source(source.as_ref(), &options.0))
    }

    /// What was passed over in the text of this system, such as a title. Show these to whoever wrote it.
    ///
    /// Only the system that a reader returns has them, and its clones. They do not count when systems are compared.
    ///
    /// ```
    /// use sigbasis::{ReadOptions, System};
    ///
    /// let system = System::parse("Hyperbola: x*y - 1")?;
    /// assert_eq!(system.ring().variables(), ["x", "y"]);
    /// assert!(system.warnings()[0].message().contains("title"));
    /// assert!(System::parse_with("Hyperbola: x*y - 1", &ReadOptions::new().strict(true)).is_err());
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn warnings(&self) -> &[ReadWarning] {
        self.1.as_ref().map_or(&[], |remarks| &remarks.warnings)
    }

    /// Whether the system was read from a text, and neither that nor the options named the variables.
    pub fn has_inferred_variables(&self) -> bool {
        self.1.as_ref().is_some_and(|remarks| remarks.has_inferred_variables)
    }

    /// Those that the script of this system eliminates. [`Self::eliminate`] then takes no others.
    pub fn eliminated_variables(&self) -> &[String] {
        self.1.as_ref().map_or(&[], |remarks| &remarks.eliminated)
    }

    /// Whether the script of this system asks for [`Self::primary_components`].
    pub fn asks_for_primary_components(&self) -> bool {
        self.1.as_ref().is_some_and(|remarks| remarks.asks_for_primary_components)
    }

    /// Writes the system, in few and large writes. A large one is converted in parallel, in the caller's rayon pool.
    ///
    /// If the format cannot hold it, the error is of kind [`io::ErrorKind::InvalidInput`], and nothing is written.
    ///
    /// ```
    /// use sigbasis::{OutputFormat, System};
    ///
    /// let mut script = Vec::new();
    /// System::parse("x^2 - y")?.write(OutputFormat::Singular, &mut script).expect("memory can be written to");
    /// assert!(String::from_utf8_lossy(&script).contains("ideal"));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn write(&self, format: OutputFormat, mut out: impl Write) -> io::Result<()> {
        formats::write(&self.0, format, &mut out)
    }
}

impl Ring {
    /// The polynomial in a text, which may be any expression or equation in the ring's variables.
    pub fn polynomial(&self, text: &str) -> Result<Polynomial> {
        Ok(self.system([text])?.refuse_conditions("a polynomial")?.polynomial(0))
    }

    /// The system with a polynomial, an equation or a condition from each text.
    ///
    /// ```
    /// use sigbasis::{Order, Ring};
    ///
    /// let basis = Ring::new(["x", "y"], 0, Order::Lex)?.system(["x^2 + y^2 = 1", "x = y"])?.basis()?;
    /// assert_eq!(basis.polynomials().map(|g| g.to_string()).collect::<Vec<_>>(), ["y^2-1/2", "x-y"]);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn system(&self, texts: impl IntoIterator<Item = impl AsRef<str>>) -> Result<System> {
        wrap_beside(formats::parse_polynomials(&texts.into_iter().collect::<Vec<_>>(), &self.0), Some(self))
    }
}

impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}

/// In msolve's format, which names the variables and the characteristic, but not the order. A condition is written as
/// `f!=0`, which [`System::parse`] reads, and msolve does not.
impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&formats::to_text(&self.0))
    }
}

/// As its [`System`].
impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.system().fmt(f)
    }
}

/// Expanded, with the terms descending, as in `x^2-3/2*x*y+1`.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (poly::System { variables, polynomials, adjoined, .. }, mut text) = (&*self.system, String::new());
        over_any_field!(polynomials, |all| formats::write_polynomial(
            &all.ring,
            (variables, adjoined.names()),
            &all.list[self.index],
            &mut text
        ));
        f.pad(&text)
    }
}
