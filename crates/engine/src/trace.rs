//! The events of a traced run, put into words.

use std::fmt::{self, Write};

use sigbasis_arith::PrimeField;
use sigbasis_formats::write_polynomial;
use sigbasis_poly::{Interrupt, Monomial, Observer, Polynomial, Polynomials, Ring};
use sigbasis_ssg::TermOptions;
use sigbasis_ssg::trace::{Event, Multiple, Name, ssg_traced};

/// The version of the JSON form, which each `begin` event states.
const FORMAT_VERSION: u32 = 1;

/// One thing that SimpleSignatureGroebner did, in the notation of Galkin's paper. It displays as one line.
///
/// In each step, the elements of R are called `s1`, `s2`, … for the `(HM(g), 0)`, `g1`, `g2`, … for the `(0, g)`, and
/// `r1`, `r2`, … for those that the loop adds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceEvent {
    kind: &'static str,
    step: &'static str,
    sentence: String,
    fields: Vec<(&'static str, String)>,
}

impl TraceEvent {
    /// `begin`, `enter-r`, `take`, `reduce`, `enter-b`, `discard` or `end`; or `restart`, if a degree outgrew its
    /// packing, so that the run starts over.
    pub fn kind(&self) -> &str {
        self.kind
    }

    /// The step of the paper's pseudocode, such as `4(c)ii`. It is empty for `begin` and `restart`.
    pub fn step(&self) -> &str {
        self.step
    }

    /// A field of the JSON form, such as `signature`, if this event has it.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.fields.iter().find(|(own, _)| *own == key).map(|(_, value)| value.as_str())
    }

    /// One JSON object, on one line: `event`, `step`, and the fields, all of which are strings.
    pub fn to_json(&self) -> String {
        // Nothing needs an escape: a variable's name holds no quote, backslash or control character.
        let mut json = format!(r#"{{"event":"{}","step":"{}""#, self.kind, self.step);
        // Writing to a string cannot fail.
        self.fields.iter().for_each(|(key, value)| _ = write!(json, r#","{key}":"{value}""#));
        if self.kind == "begin" {
            _ = write!(json, r#","format_version":{FORMAT_VERSION}"#);
        }
        json + "}"
    }

    fn new(kind: &'static str, step: &'static str, sentence: String) -> Self {
        Self { kind, step, sentence, fields: Vec::new() }
    }

    fn with(mut self, key: &'static str, value: impl Into<String>) -> Self {
        self.fields.push((key, value.into()));
        self
    }

    fn restart() -> Self {
        Self::new("restart", "", "a degree outgrew its packing: start over with a wider one".to_owned())
    }
}

impl fmt::Display for TraceEvent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.step {
            "" => f.write_str(&self.sentence),
            step => write!(f, "  {step:<8}{}", self.sentence),
        }
    }
}

/// The reduced basis, with `listener` told of each step in these names of the variables.
pub(crate) fn traced<F: PrimeField>(
    system: &Polynomials<F>,
    options: TermOptions,
    variables: &[String],
    listener: &dyn Fn(&TraceEvent),
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    let narrator = Narrator { ring: &system.ring, variables };
    let result = ssg_traced(system, options, &mut |event| listener(&narrator.tell(event)), observer);
    if matches!(result, Err(Interrupt::Overflow)) && system.ring.monoid.widened().is_some() {
        listener(&TraceEvent::restart());
    }
    result
}

/// What it takes to write down the events of one run.
struct Narrator<'a, F: PrimeField> {
    ring: &'a Ring<F>,
    variables: &'a [String],
}

impl<F: PrimeField> Narrator<'_, F> {
    fn tell(&self, event: Event<'_, F>) -> TraceEvent {
        match event {
            Event::Begin { generator, f } => {
                let f = self.polynomial(f);
                let event = TraceEvent::new("begin", "", format!("generator {generator}: f = {f}"));
                event.with("generator", generator.to_string()).with("polynomial", f)
            }
            Event::EnterR { name, signature, polynomial } => {
                let step = if matches!(name, Name::Found(_)) { "4(b)" } else { "1" };
                let signature = signature.map_or("0".to_owned(), |m| self.monomial(&m));
                let (name, p) = (named(name), polynomial.map_or("0".to_owned(), |p| self.polynomial(p)));
                let event = TraceEvent::new("enter-r", step, format!("R gains {name} = ({signature}, {p})"));
                event.with("element", name).with("signature", signature).with("polynomial", p)
            }
            Event::TakeGenerator(f) => {
                let event = TraceEvent::new("take", "3", "take (1, f)".to_owned());
                event
                    .with("element", "f")
                    .with("multiplier", "1")
                    .with("signature", "1")
                    .with("lead", self.monomial(f.lead()))
            }
            Event::Take(b) => {
                self.about("take", "4(e)", &b, |b, signature, _| format!("take {b}, of signature {signature}"))
            }
            Event::Reduce { monomial, is_leading, reducer, multiplier } => {
                let (m, t, r) = (self.monomial(&monomial), self.monomial(&multiplier), named(reducer));
                let part = if is_leading { "head" } else { "tail" };
                let event = TraceEvent::new("reduce", "4(a)", format!("cancel {m} in the {part} by {}", times(&t, &r)));
                event.with("monomial", m).with("part", part).with("reducer", r).with("multiplier", t)
            }
            Event::EnterB { multiple, against, is_of_newest } => {
                let (step, r) = (if is_of_newest { "4(c)ii" } else { "4(c)i" }, named(against));
                let sentence = |b: &str, signature: &str, lead: &str| {
                    format!("B gains {b} = ({signature}, {lead}+…), against {r}")
                };
                self.about("enter-b", step, &multiple, sentence).with("against", r)
            }
            Event::Discard { multiple, because } => {
                let r = named(because);
                let sentence = |b: &str, signature: &str, _: &str| {
                    format!("discard {b}: {r} <_H {b}, and S({r}) divides {signature}")
                };
                self.about("discard", "4(d)", &multiple, sentence).with("because", r)
            }
            Event::End { is_unit: false } => {
                TraceEvent::new("end", "4(f)", "B is empty".to_owned()).with("cause", "empty")
            }
            Event::End { is_unit: true } => {
                TraceEvent::new("end", "5", "the ideal is the whole ring".to_owned()).with("cause", "unit")
            }
        }
    }

    /// An event about an element of B. `sentence` is given its name, its signature and its leading monomial.
    fn about(
        &self,
        kind: &'static str,
        step: &'static str,
        b: &Multiple,
        sentence: impl Fn(&str, &str, &str) -> String,
    ) -> TraceEvent {
        let [t, signature, lead] = [&b.multiplier, &b.signature, &b.lead].map(|m| self.monomial(m));
        let r = named(b.element);
        let event = TraceEvent::new(kind, step, sentence(&times(&t, &r), &signature, &lead));
        event.with("element", r).with("multiplier", t).with("signature", signature).with("lead", lead)
    }

    fn polynomial(&self, p: &Polynomial<F>) -> String {
        let mut text = String::new();
        write_polynomial(self.ring, (self.variables, 0), p, &mut text);
        text
    }

    fn monomial(&self, m: &Monomial) -> String {
        self.polynomial(&Polynomial::from_terms(self.ring, vec![(self.ring.field.one(), m.to_owned())]))
    }
}

fn named(name: Name) -> String {
    match name {
        Name::Syzygy(i) => format!("s{}", i + 1),
        Name::Previous(i) => format!("g{}", i + 1),
        Name::Found(i) => format!("r{}", i + 1),
    }
}

fn times(multiplier: &str, element: &str) -> String {
    if multiplier == "1" { element.to_owned() } else { format!("{multiplier}·{element}") }
}
