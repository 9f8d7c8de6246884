//! Benchmark systems that come in every size, and their names.

mod applied;
mod classical;
mod random;
mod term;

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use sigbasis_arith::Field;
use sigbasis_poly::{Polynomial, Ring, System, over_any_field};

use crate::error::{ReadErrorKind::*, Result, choose, shortened};
use crate::expression::Names;
use crate::ring::Declared;
use crate::{ReadError, ReadOptions, limits};
use applied::{APPLICATIONS, Application, Parameters};
use term::Term;

const DEFAULT_CHARACTERISTIC: u16 = 32003;

/// A member of a family, named as in `cyclic-7`, `katsura-8h` or `random-6-d3-m8-s42`.
///
/// The number is that of the variables, and a trailing `h` homogenises with one more. A random system has the degree
/// after `d` (else 2), the number of generators after `m` (else one for each variable) and the seed after `s` (else 1).
/// The families from applications give those numbers meanings of their own, and have their own fields and orders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Family {
    name: &'static str,
    size: usize,
    is_homogenised: bool,
    degree: Option<u64>,
    count: Option<u64>,
    seed: Option<u64>,
}

impl Family {
    /// The names of the families.
    pub const NAMES: &[&str] = &[
        "cyclic",
        "katsura",
        "eco",
        "noon",
        "reimer",
        "random",
        "mq",
        "poseidon",
        "colouring",
        "toric",
        "patch",
        "nash",
        "multiplier",
    ];

    /// One of [`Self::NAMES`].
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The first number in the name: in a classical family, that of the variables without the homogenising one.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The member that differs from this one in size alone.
    pub fn with_size(self, size: usize) -> Result<Self, ReadError> {
        let member = Self { size, ..self };
        let least = self.application().map_or(if self.name == "eco" { 2 } else { 1 }, |family| family.least_size);
        if size < least {
            return Err(Invalid.because(format!("the {} family starts at {}-{least}", self.name, self.name)));
        }
        if self.degree == Some(0) || self.count == Some(0) {
            return Err(Invalid.because(format!("a {} system has a degree and a count of at least 1", self.name)));
        }
        let (variables, terms) = match self.application() {
            Some(family) => (family.extent)(member.parameters()),
            None if self.name == "random" => {
                (size as f64, member.generators() as f64 * random::monomial_count(size, member.top_degree()))
            }
            None => (size as f64, (size as f64).powi(2)),
        };
        if terms * (variables + 64.0) > limits::EXPANSION_BYTES as f64 / 2.0 {
            let mebibytes = limits::EXPANSION_BYTES >> 20;
            return Err(Limit.because(format!("{member} is past the expansion limit of {mebibytes} MiB")));
        }
        Ok(member)
    }

    /// The system, in the family's field and order unless `options` say otherwise. A classical family is in `x1`,
    /// `x2`, ... and perhaps `h`, modulo 32003 and in grevlex.
    pub fn system(&self, options: &ReadOptions) -> Result<System, ReadError> {
        if !options.coefficients.is_empty() {
            let plain = self.system(&ReadOptions {
                coefficients: Default::default(),
                order: None,
                variables: None,
                ..options.clone()
            })?;
            let order = options.order.or(Some(plain.polynomials.monoid().order()));
            return crate::parse(&crate::to_text(&plain), &ReadOptions { order, format: None, ..options.clone() });
        }
        if let Some(family) = self.application() {
            return self.applied_system(family, options);
        }
        let mut own: Vec<_> = (1..=self.size).map(|i| format!("x{i}")).collect();
        own.extend(self.is_homogenised.then(|| "h".to_owned()));
        let variables = options.variables.clone().unwrap_or_else(|| own.clone());
        let names = Names::from_list(&variables)?;
        let index = |name: &String| names.variable(name).map(usize::from).ok_or_else(|| self.lacking(name));
        let indices = own.iter().map(index).collect::<Result<Vec<_>>>()?;
        let characteristic = options.defaults.characteristic.clone().or(Some((DEFAULT_CHARACTERISTIC.into(), None)));
        let declared = Declared { characteristic, ..Declared::default() };
        let mut polynomials = declared.empty(options, [variables.len(), 0], self.top_degree())?;
        over_any_field!(&mut polynomials, |p| {
            p.list = (0..self.generators()).map(|k| self.polynomial(k, &indices, &p.ring)).collect();
        });
        declared.completed(options, System::new(variables, polynomials))
    }

    fn application(&self) -> Option<&'static Application> {
        APPLICATIONS.iter().find(|family| family.name == self.name)
    }

    fn parameters(&self) -> Parameters {
        let [degree, count] = [self.degree, self.count].map(|n| n.map(|n| usize::try_from(n).unwrap_or(usize::MAX)));
        Parameters { size: self.size, degree, count, seed: self.seed.unwrap_or(1) }
    }

    fn applied_system(&self, family: &Application, options: &ReadOptions) -> Result<System> {
        let equations = (family.equations)(self.parameters()).map_err(|cause| Invalid.because(cause))?;
        let variables = options.variables.clone().unwrap_or_else(|| equations.variables.clone());
        if let Some(name) = equations.variables.iter().find(|name| !variables.contains(name)) {
            return Err(self.lacking(name));
        }
        let characteristic = options.defaults.characteristic.clone().or(Some((family.characteristic.into(), None)));
        let declared = Declared { characteristic, order: Some(equations.order), ..Declared::default() };
        let polynomials = declared.empty(options, [variables.len(), 0], 1)?;
        declared
            .completed(options, crate::parse_polynomials(&equations.generators, &System::new(variables, polynomials))?)
    }

    fn lacking(&self, variable: &str) -> ReadError {
        Invalid.because(format!("`{variable}` of {self} is not among the variables asked for"))
    }

    fn generators(&self) -> usize {
        self.count.map_or(self.size, |count| usize::try_from(count).unwrap_or(usize::MAX))
    }

    fn top_degree(&self) -> u64 {
        match self.name {
            "cyclic" => self.size as u64,
            "reimer" => self.size as u64 + 1,
            "eco" | "noon" => 3,
            _ => self.degree.unwrap_or(2),
        }
    }

    /// Generator `k`, counted from 0, with variable `i` at `indices[i]`.
    fn polynomial<F: Field>(&self, k: usize, indices: &[usize], ring: &Ring<F>) -> Polynomial<F> {
        let terms = match self.name {
            "cyclic" => classical::cyclic(self.size, k),
            "katsura" => classical::katsura(self.size, k),
            "eco" => classical::eco(self.size, k),
            "noon" => classical::noon(self.size, k),
            "reimer" => classical::reimer(self.size, k),
            _ => random::dense(self.size, self.top_degree(), self.seed.unwrap_or(1), k),
        };
        let degree = |(_, powers): &Term| powers.iter().map(|(_, exponent)| exponent).sum::<u64>();
        let top = terms.iter().map(degree).max().unwrap_or(0);
        let image = |term: Term| {
            let padding = self.is_homogenised.then(|| (self.size, top - degree(&term)));
            let powers = term.1.into_iter().chain(padding).map(|(variable, exponent)| (indices[variable], exponent));
            let monomial = ring.monoid.from_powers(powers).expect("the monoid holds the top degree");
            (ring.field.integer(&BigInt::from(term.0)), monomial)
        };
        Polynomial::from_terms(ring, terms.into_iter().map(image).collect())
    }
}

impl FromStr for Family {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self> {
        let stem = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let name = choose("family", if stem.is_empty() { text } else { stem }, Self::NAMES, |name| name)?;
        let application = APPLICATIONS.iter().find(|family| family.name == name);
        let letters = application.map_or(if name == "random" { "dms" } else { "" }, |family| family.letters);
        let malformed = || {
            let parts = [("d", "-d3"), ("m", "-m8"), ("s", "-s42")].into_iter().filter(|part| letters.contains(part.0));
            let suffix: String = parts.map(|part| part.1).chain(application.is_none().then_some("h")).collect();
            let example = if suffix.is_empty() { format!("{name}-6") } else { format!("{name}-6 or {name}-6{suffix}") };
            Invalid.because(format!("`{}` is no family member: expected a name such as {example}", shortened(text)))
        };
        let number =
            |digits: &str| digits.parse::<u64>().ok().filter(|_| !digits.starts_with('+')).ok_or_else(malformed);
        let parameters = text[stem.len()..].strip_prefix('-').ok_or_else(malformed)?;
        let mut parts = parameters.strip_suffix('h').filter(|_| application.is_none()).unwrap_or(parameters).split('-');
        let size = usize::try_from(number(parts.next().unwrap_or_default())?).unwrap_or(usize::MAX);
        let mut member =
            Self { name, size, is_homogenised: text.ends_with('h'), degree: None, count: None, seed: None };
        for part in parts {
            let (slot, digits) = match part.split_at_checked(1).filter(|(letter, _)| letters.contains(letter)) {
                Some(("d", digits)) => (&mut member.degree, digits),
                Some(("m", digits)) => (&mut member.count, digits),
                Some(("s", digits)) => (&mut member.seed, digits),
                _ => return Err(malformed()),
            };
            if slot.replace(number(digits)?).is_some() {
                return Err(malformed());
            }
        }
        member.with_size(size)
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.name, self.size)?;
        for (letter, value) in [('d', self.degree), ('m', self.count), ('s', self.seed)] {
            value.map_or(Ok(()), |value| write!(f, "-{letter}{value}"))?;
        }
        f.write_str(if self.is_homogenised { "h" } else { "" })
    }
}
