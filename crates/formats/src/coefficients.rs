//! Parameters and algebraic numbers, as texts and options name them.

use sigbasis_arith::Field;
use sigbasis_poly::{
    Adjoined, AnyPolynomials, Interrupt, Monoid, Observer, Order, Polynomial, Polynomials, System, over_any_field,
};

use crate::error::ReadErrorKind::{Invalid, Limit, Unsupported};
use crate::error::{Result, shortened};
use crate::expression::{Dialect, Names, Parser, Scanner};
use crate::limits;
use crate::printer::texts_of;

/// What a field has beyond its prime field.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Coefficients {
    /// Their names.
    pub parameters: Vec<String>,
    /// Each has one name that is no parameter and is in none before it, and defines that as its root.
    pub minimal_polynomials: Vec<String>,
}

impl Coefficients {
    /// Those of `system`.
    pub fn of(system: &System) -> Self {
        let (names, Adjoined { minimal_polynomials, parameters }) = (system.adjoined_names(), &system.adjoined);
        Self {
            parameters: names[names.len() - parameters..].to_vec(),
            minimal_polynomials: minimal_polynomials.iter().flat_map(|all| texts_of(all, names, 0)).collect(),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.parameters.is_empty() && self.minimal_polynomials.is_empty()
    }

    /// The algebraic numbers, and then the parameters. A minimal polynomial in one parameter alone makes a number of it.
    pub(crate) fn names(&self) -> Result<Vec<String>> {
        let (mut numbers, mut parameters) = (Vec::new(), Names::from_list(&self.parameters)?.variables);
        for text in &self.minimal_polynomials {
            let mut parser = Parser::new(Names::open(), Dialect::Wrapped);
            let within = |cause: &str| format!("the minimal polynomial `{}` {cause}", shortened(text));
            let read = parser.sole_polynomial(Scanner::of_polynomial(text, 0));
            read.map_err(|error| error.moved_to(None).after(&within("cannot be read: ")))?;
            let mut new = parser.names.variables;
            new.retain(|name| !numbers.contains(name));
            if new.len() > 1 {
                new.retain(|name| !parameters.contains(name));
            }
            let [number] = &new[..] else {
                return Err(
                    Invalid.because(within(&format!("has {} new names, and needs one for its root", new.len())))
                );
            };
            parameters.retain(|name| name != number);
            numbers.push(number.clone());
        }
        Ok([numbers, parameters].concat())
    }
}

/// What these minimal polynomials adjoin. They are in the adjoined `names` alone.
pub(crate) fn adjoined(minimal_polynomials: &AnyPolynomials, names: &[String]) -> Result<Adjoined> {
    let count = minimal_polynomials.len();
    let monic = over_any_field!(minimal_polynomials, |all| monic(all).map(AnyPolynomials::from));
    let monic = monic.map_err(|(position, cause)| {
        let text = shortened(&texts_of(minimal_polynomials, names, 0)[position]).to_string();
        Invalid.because(format!("the minimal polynomial `{text}` of `{}` {cause}", shortened(&names[position])))
    })?;
    if count > 1 && monic.characteristic().bits() > 0 {
        return Err(Unsupported.because("a finite field takes one minimal polynomial: give one of the whole degree"));
    }
    Ok(Adjoined { minimal_polynomials: (count > 0).then_some(monic), parameters: names.len() - count })
}

fn monic<F: Field>(all: &Polynomials<F>) -> std::result::Result<Polynomials<F>, (usize, String)> {
    let (too_high, mut total) = (format!("takes the field past the limit of degree {}", limits::FIELD_DEGREE), 1u64);
    let mut all = all.reordered(Order::Grevlex).map_err(|_| (0, too_high.clone()))?;
    let (field, monoid) = (&all.ring.field, &all.ring.monoid);
    for (number, f) in all.list.iter_mut().enumerate() {
        let degree = f.monomials().iter().map(|m| monoid.exponent(m, number)).max().unwrap_or(0);
        let top: Vec<_> = f.terms().filter(|(_, m)| monoid.exponent(m, number) == degree).collect();
        total = total.saturating_mul(degree);
        let scale = match top[..] {
            _ if degree < 2 => return Err((number, "needs a degree of 2 at least".into())),
            _ if total > limits::FIELD_DEGREE => return Err((number, too_high)),
            [(c, m)] if monoid.degree(m) == degree => field.inverse(c),
            _ => return Err((number, "needs a number for its leading coefficient".into())),
        };
        *f = Polynomial::from_sorted(
            f.monomials().clone(),
            f.coefficients().iter().map(|c| field.mul(c, &scale)).collect(),
        );
    }
    Ok(all)
}

/// `system` with its radicals for algebraic numbers, and without the inequalities among its parameters. It fails with the
/// cause if an unknown is under a root or in an inequality.
pub fn without_signs(system: &System) -> Result<System> {
    let (old, count) = (system.adjoined_names(), system.unknowns().len());
    let (numbers, roots) = (system.adjoined.numbers(), system.radicals.len());
    let has_unknown = |all: &AnyPolynomials| {
        over_any_field!(all, |Polynomials { ring, list }| {
            list.iter()
                .flat_map(|f| f.monomials().iter())
                .any(|m| ring.monoid.powers(m).any(|(x, _)| x < count || x >= count + old.len()))
        })
    };
    let refusal = |what| Unsupported.because(format!("{what} has no meaning with parameters or algebraic numbers"));
    if system.positive.iter().chain(&system.nonnegative).any(has_unknown) {
        return Err(refusal("an inequality of an unknown"));
    }
    if system.radicals.iter().any(|radical| !radical.is_constant) {
        return Err(refusal("a root of a name").after("unless it is given a minimal polynomial, "));
    }
    // The radicals go from the end to the end of the numbers.
    let place = |x: usize| match x.checked_sub(count + numbers) {
        None => x,
        Some(later) if later < system.adjoined.parameters => x + roots,
        Some(_) => x - system.adjoined.parameters,
    };
    let (order, all_names) = (system.polynomials.monoid().order(), old.len() + roots);
    let moved = |all: &AnyPolynomials, monoid: &dyn Fn(u64) -> Monoid, place: &dyn Fn(usize) -> usize| {
        let moved = over_any_field!(all, |all| all
            .renumbered(monoid(all.total_degree()), place, &mut Observer::default())
            .map(AnyPolynomials::from));
        moved.map_err(|overflow: Interrupt| Limit.because(overflow.to_string()))
    };
    let (flat, inner) = (
        |degree| Monoid::with_adjoined(count, all_names, order, degree),
        |degree| Monoid::new(all_names, Order::Grevlex, degree),
    );
    let mut polynomials = moved(&system.polynomials, &flat, &place)?;
    let definitions = over_any_field!(&mut polynomials, |all| {
        let list = all.list.split_off(all.list.len() - roots);
        all.with(list).into()
    });
    let mut minimal = moved(&definitions, &inner, &|x| x - count)?;
    let mut names = [&old[..numbers], &system.variables[count + old.len()..], &old[numbers..]].concat();
    for (position, definition) in texts_of(&minimal, &names, 0).iter().enumerate() {
        let name = match definition.strip_prefix(&names[numbers + position]) {
            Some("^2+1") => "I".to_owned(),
            rest => rest
                .and_then(|rest| rest.strip_prefix("^2-")?.parse::<u64>().ok())
                .map_or(String::new(), |n| format!("sqrt{n}")),
        };
        if !name.is_empty() && !system.variables.contains(&name) {
            names[numbers + position] = name;
        }
    }
    if let Some(earlier) = &system.adjoined.minimal_polynomials {
        let earlier = moved(earlier, &inner, &|x| place(x + count) - count)?;
        minimal = over_any_field!(earlier, |earlier| earlier
            .joined(minimal.over())
            .map_err(|overflow| Limit.because(overflow.to_string()))?
            .into());
    }
    let conditions = system.conditions.as_ref().map(|all| moved(all, &flat, &place)).transpose()?;
    Ok(System {
        conditions,
        adjoined: adjoined(&minimal, &names)?,
        ..System::new([system.unknowns(), &names].concat(), polynomials)
    })
}
