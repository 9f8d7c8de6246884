//! A call into the library: it runs as a task, while the Python thread waits without the GIL.
//!
//! Signal handlers and listeners run on that thread. An exception from either stops the task, and is raised.

use std::sync::Arc;

use pyo3::prelude::*;
use sigbasis::{Options, PhaseProgress, Progress, TraceEvent};

use super::errors::exception;
use super::records::{PhaseRecord, ProgressRecord};
use super::settings::Settings;
use crate::task::{Link, Message, Task};

enum Event {
    Round(Progress),
    Phase(PhaseProgress),
    Trace(TraceEvent),
}

/// [`call_with`], for work that takes no options.
pub(super) fn call<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> sigbasis::Result<T> + Send + 'static,
) -> PyResult<T> {
    call_with(py, &Settings::default(), |_| work())
}

/// [`call`], for work that asks between its steps whether it should stop.
pub(super) fn call_in_steps<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&dyn Fn() -> bool) -> sigbasis::Result<T> + Send + 'static,
) -> PyResult<T> {
    attend(py, &Settings::default(), move |link| work(&|| link.should_stop()))
}

pub(super) fn call_with<T: Send + 'static>(
    py: Python<'_>,
    settings: &Settings,
    work: impl FnOnce(Options) -> sigbasis::Result<T> + Send + 'static,
) -> PyResult<T> {
    let options = settings.options.clone();
    let wanted = [&settings.on_progress, &settings.on_phase, &settings.on_trace].map(Option::is_some);
    attend(py, settings, move |link| work(linked(options, wanted, link)))
}

fn attend<T: Send + 'static>(
    py: Python<'_>,
    settings: &Settings,
    work: impl FnOnce(Arc<Link<sigbasis::Result<T>, Event>>) -> sigbasis::Result<T> + Send + 'static,
) -> PyResult<T> {
    let mut task = Task::start(settings.limits, work)?;
    loop {
        let attended = match py.detach(|| task.wait())? {
            Some(Message::Done(result)) => return result.map_err(exception),
            Some(Message::Event(event)) => tell(py, settings, event),
            None => Ok(()),
        };
        attended.and_then(|()| py.check_signals()).inspect_err(|_| py.detach(|| task.stop()))?;
    }
}

/// The options, with the task's stop, and with the events that are wanted sent to the caller.
fn linked<T: Send + 'static>(
    mut options: Options,
    [rounds, phases, trace]: [bool; 3],
    link: Arc<Link<T, Event>>,
) -> Options {
    if let Some(link) = rounds.then(|| Arc::clone(&link)) {
        options = options.on_progress(move |round| link.tell(Event::Round(round.clone())));
    }
    if let Some(link) = phases.then(|| Arc::clone(&link)) {
        options = options.on_phase(move |phase| link.tell(Event::Phase(*phase)));
    }
    if let Some(link) = trace.then(|| Arc::clone(&link)) {
        options = options.on_trace(move |event| link.tell(Event::Trace(event.clone())));
    }
    options.stop_when(move || link.should_stop())
}

fn tell(py: Python<'_>, settings: &Settings, event: Event) -> PyResult<()> {
    let (listener, argument) = match event {
        Event::Round(round) => (&settings.on_progress, ProgressRecord::of(&round).into_pyobject(py)?.into_any()),
        Event::Phase(phase) => (&settings.on_phase, PhaseRecord::of(&phase).into_pyobject(py)?.into_any()),
        Event::Trace(event) => (&settings.on_trace, event.to_string().into_pyobject(py)?.into_any()),
    };
    listener.iter().try_for_each(|listener| listener.call1(py, (&argument,)).map(drop))
}
