//! What a contestant printed, brought into the one form in which equal bases are equal.

mod lists;
mod rejection;
mod solutions;

use std::collections::HashMap;

use sigbasis::{Order, Polynomial, ReadOptions, Ring, System};

use crate::digest;
use crate::task::Task;
pub(crate) use rejection::Rejection;
pub(crate) use solutions::{PRECISION, Solutions};

/// Reads a basis in `ring`. The two header lines may be left out.
pub(crate) fn read(printed: &str, ring: &Ring) -> Result<System, Rejection> {
    if printed.trim().is_empty() {
        return Err(Rejection::Wrong("it printed nothing".into()));
    }
    let options = ReadOptions::new().defaults_from(ring).order(ring.order());
    let basis = System::parse_with(printed, &options).map_err(Rejection::unreadable)?;
    if basis.ring() != *ring {
        return Err(Rejection::Wrong("the basis has other variables or another field".into()));
    }
    Ok(basis)
}

/// The ring of the task's answer: after an elimination, grevlex on the other variables.
fn ring_of_answer(ring: &Ring, task: Task) -> Ring {
    let Task::Eliminate(count) = task else { return ring.clone() };
    ring_like(ring, &ring.names()[count..], Order::Grevlex).expect("a part of a valid ring")
}

/// A ring over the field of `like`, whose algebraic numbers and parameters take the last of the `names`.
fn ring_like(like: &Ring, names: &[String], order: Order) -> sigbasis::Result<Ring> {
    let own = &like.names()[like.variables().len()..];
    let (variables, adjoined) = names.split_at(names.len() - own.len());
    let ring = Ring::new(variables, like.characteristic(), order)?;
    if own.is_empty() {
        return Ok(ring);
    }
    let minimal = Ring::new(own, like.characteristic(), Order::Lex)?.system(like.minimal_polynomials())?;
    let texts = Vec::from_iter(renamed(&minimal, adjoined).polynomials().map(|f| f.to_string()));
    ring.adjoining(&adjoined[texts.len()..], texts, order)
}

/// After an elimination, those of the polynomials that lack the eliminated variables.
pub(crate) fn restricted(basis: System, task: Task) -> System {
    let Task::Eliminate(count) = task else { return basis };
    let is_free = |f: &Polynomial| f.terms().all(|(_, exponents)| exponents[..count].iter().all(|&e| e == 0));
    System::new(&ring_of_answer(&basis.ring(), task), basis.polynomials().filter(is_free)).expect("they fit that ring")
}

/// The nonzero polynomials, with the [names](Ring::names) in turn replaced by these.
pub(crate) fn renamed(system: &System, names: &[String]) -> System {
    renamed_for(Task::Solve, system, names)
}

/// The same, but a zero stays if the task's answer has an entry for each polynomial.
pub(crate) fn renamed_for(task: Task, system: &System, names: &[String]) -> System {
    let (ring, keeps_zeros) = (system.ring(), matches!(task, Task::Prove | Task::Syzygies));
    let terms = system.polynomials().filter(|f| keeps_zeros || !f.is_zero()).map(|f| Vec::from_iter(f.terms()));
    let renamed = ring_like(&ring, names, ring.order());
    renamed.and_then(|ring| System::from_terms(&ring, terms)).expect("only the names have changed")
}

pub(crate) enum Content {
    /// Monic and interreduced, by ascending leading monomial. Its variables have the names that the program was given.
    Basis(System),
    Solutions(Solutions),
    /// So many components, factors, cofactors or syzygies, and whether the program says that they are proved.
    List(usize, Option<bool>),
}

pub(crate) struct Answer {
    pub content: Content,
    /// Of the basis, or of a list's canonical form; for solutions, which have no one form, of their text.
    pub digest: String,
    pub was_reduced: bool,
}

impl Answer {
    /// Reads what `sigbasis` prints for this task.
    pub(crate) fn read(printed: &str, system: &System, task: Task) -> Result<Self, Rejection> {
        let ring = &system.ring();
        let json = &match task {
            Task::Solve | Task::Eliminate(_) | Task::Radical => {
                return Self::new(&read(printed, &ring_of_answer(ring, task))?);
            }
            _ => serde_json::from_str::<serde_json::Value>(printed).unwrap_or_default(),
        };
        let (length, digest) = match task {
            Task::Components => lists::components(json, ring),
            Task::Factor => lists::factors(json, ring),
            Task::Prove => lists::cofactors(json, system),
            Task::Syzygies => lists::syzygies(json, system),
            _ => {
                return Ok(Self::of_solutions(
                    Solutions::from_json(&json["solutions"], ring.variables().len())?,
                    printed,
                ));
            }
        }?;
        Ok(Self { content: Content::List(length, json["certified"].as_bool()), digest, was_reduced: true })
    }

    pub(crate) fn of_solutions(solutions: Solutions, printed: &str) -> Self {
        Self { content: Content::Solutions(solutions), digest: digest::of_bytes(printed), was_reduced: true }
    }

    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        match (&self.content, &other.content) {
            _ if self.digest == other.digest => true,
            (Content::Solutions(own), Content::Solutions(theirs)) => own.agree_with(theirs),
            _ => false,
        }
    }

    /// The number of polynomials, of solutions, or of the items of a list.
    pub(crate) fn len(&self) -> usize {
        match &self.content {
            Content::Basis(basis) => basis.len(),
            Content::Solutions(solutions) => solutions.len(),
            Content::List(length, _) => *length,
        }
    }

    pub(crate) fn terms(&self) -> usize {
        let Content::Basis(basis) = &self.content else { return 0 };
        basis.polynomials().map(|f| f.terms().len()).sum()
    }

    /// Interreduction changes neither the ideal nor that of the leading monomials. So if the result is the reduced basis
    /// of an ideal, then `printed` is a Gröbner basis of it.
    pub(crate) fn new(printed: &System) -> Result<Self, Rejection> {
        let basis = lists::interreduced(printed)?;
        let (digest, was_reduced) = (digest::of_polynomials(&basis), have_the_same_monomials(printed, &basis));
        Ok(Self { content: Content::Basis(basis), digest, was_reduced })
    }
}

/// A step of reduction takes a monomial away for good, so this tells whether there was none.
fn have_the_same_monomials(printed: &System, reduced: &System) -> bool {
    fn monomials(f: &Polynomial) -> impl Iterator<Item = Vec<u64>> {
        f.terms().map(|(_, exponents)| exponents)
    }
    let mut by_lead: HashMap<_, _> = reduced.polynomials().map(|f| (monomials(&f).next(), f.clone())).collect();
    let mut nonzero = printed.polynomials().filter(|f| !f.is_zero());
    nonzero.all(|f| by_lead.remove(&monomials(&f).next()).is_some_and(|g| monomials(&f).eq(monomials(&g))))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn answer(printed: &str) -> Result<Answer, Rejection> {
        Answer::read(printed, &System::parse("x,y\n7\nx").unwrap(), Task::Solve)
    }

    #[test]
    fn the_digest_is_as_documented() {
        let expected = digest::of_bytes("1,0,2;6,0,0;\n1,2,0;6,0,1;\n");
        assert_eq!(answer("x,y\n7\nx^2-y,\ny^2-1\n").unwrap().digest, expected);
        assert_eq!(digest::of_bytes("abc"), "sha256:ba7816bf8f01cfea414140de5dae2223");
    }

    #[test]
    fn scaling_sequence_and_redundancy_do_not_change_an_answer() {
        let reference = answer("x^2-y, y^2-1").unwrap();
        for (printed, was_reduced) in [
            ("3*y^2-3, -y+x^2, 0", true),
            ("x^2+y^2-y-1, y^2-1", false),
            ("x^2-y, y^2-1, y^3-y", false),
            ("x^2-y, y^2-1, y^2-1", false),
        ] {
            let answer = answer(printed).unwrap();
            assert_eq!((&answer.digest, answer.was_reduced), (&reference.digest, was_reduced));
        }
        assert_ne!(answer("x^2-y, y^2-2").unwrap().digest, reference.digest);
    }

    #[test]
    fn a_foreign_element_cannot_hide_behind_the_right_ones() {
        assert!(!answer("x^2-y, y^2-1, y^3").unwrap().agrees_with(&answer("x^2-y, y^2-1").unwrap()));
        for printed in ["x,y\n11\nx^2-y,\ny^2-1\n", "y,x\n7\nx^2-y,\ny^2-1\n", "", "no luck!"] {
            assert!(matches!(answer(printed), Err(Rejection::Wrong(_))), "{printed}");
        }
    }
}
