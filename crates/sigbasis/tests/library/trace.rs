//! Traces, and the page of the manual that quotes one.

use std::sync::mpsc::channel;

use sigbasis::{Algorithm, Error, Options, Order, Reduction, System, TraceEvent};

use crate::systems::{family, xyz};

fn trace(system: &System, options: Options) -> Vec<TraceEvent> {
    let (sender, events) = channel();
    let basis = system.basis_with(&options.on_trace(move |event| sender.send(event.clone()).unwrap())).unwrap();
    assert_eq!(basis.system(), system.basis_with(&Options::new()).unwrap().system());
    events.try_iter().collect()
}

/// The contents of a page's code blocks in one language.
fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

#[test]
fn the_walk_through_quotes_the_whole_run_on_cyclic_4() {
    let events = trace(&family("cyclic-4", 0, Order::Grevlex), Options::new().tail_reduction(false));
    let page = include_str!("../../docs/walk-through.md");
    let quoted: Vec<_> = blocks(page, "trace").flat_map(str::lines).collect();
    assert_eq!(quoted, events.iter().map(TraceEvent::to_string).collect::<Vec<_>>());
    let json = blocks(page, "json").next().unwrap();
    assert!(json.lines().all(|line| events.iter().any(|event| event.to_json() == line)));
}

#[test]
fn all_that_enters_b_is_discarded_in_the_end() {
    let events = trace(&family("cyclic-5", 32003, Order::Grevlex), Options::new());
    let count = |kind| events.iter().filter(|event| event.kind() == kind).count();
    assert_eq!((count("begin"), count("end"), count("take")), (5, 5, 39));
    assert_eq!(count("enter-b"), count("discard"));
    assert!(events.iter().any(|event| event.get("part") == Some("tail")));
}

#[test]
fn a_trace_tells_of_the_unit_ideal_and_of_a_restart() {
    let unit = trace(&xyz(7, Order::Lex, &["x*y-1", "x^2", "z^3"]), Options::new());
    assert_eq!(unit.last().unwrap().get("cause"), Some("unit"));
    let growing = trace(&xyz(7, Order::Lex, &["x-y^200", "x^200-z"]), Options::new());
    let restart = growing.iter().position(|event| event.kind() == "restart").unwrap();
    assert_eq!(growing[restart + 1], growing[0]);
}

#[test]
fn only_ssg_by_terms_can_be_traced() {
    let system = family("cyclic-4", 32003, Order::Grevlex);
    for options in [Options::new().algorithm(Algorithm::F5), Options::new().reduction(Reduction::Matrix)] {
        assert!(matches!(system.basis_with(&options.on_trace(|_| {})), Err(Error::Unsupported(_))));
    }
}
