//! Failures as Python's own exceptions.

use std::fmt::Display;

use pyo3::PyErr;
use pyo3::exceptions::{PyMemoryError, PyOSError, PyRuntimeError, PyTimeoutError, PyValueError};
use sigbasis::{Error, ReadErrorKind};

use crate::memory;
use crate::task::Failure;

pub(super) fn value_error(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

/// A reader's message, with the keyword argument where it names the flag. The lines after the first quote the input.
pub(super) fn reworded(message: impl Display) -> String {
    let message = message.to_string();
    let (cause, place) = message.split_at(message.find('\n').unwrap_or(message.len()));
    let keywords = [
        ("variables", "variables"),
        ("characteristic", "characteristic"),
        ("order", "order"),
        ("input-format", "format"),
    ];
    let reword = |cause: String, (flag, keyword)| cause.replace(&format!(" --{flag}"), &format!(" `{keyword}`"));
    keywords.into_iter().fold(cause.to_owned(), reword) + place
}

pub(super) fn exception(error: Error) -> PyErr {
    match &error {
        Error::Read(read) if read.kind() == ReadErrorKind::Io => PyOSError::new_err(error.to_string()),
        Error::Read(_) => value_error(reworded(error)),
        Error::InfinitelyMany { .. } => value_error(error.to_string().replace("roots --isolated", "isolated=True")),
        _ => value_error(error),
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::NoThreads(cause) => PyRuntimeError::new_err(format!("cannot start the threads: {cause}")),
            Failure::OutOfMemory => {
                memory::release_reserves();
                PyMemoryError::new_err("the system has no more memory to give: max_memory stops a run sooner")
            }
            Failure::PastMemoryLimit(bytes) => {
                PyMemoryError::new_err(format!("the memory limit of {bytes} bytes (max_memory) was reached"))
            }
            Failure::PastTimeLimit(time) => {
                PyTimeoutError::new_err(format!("the time limit of {} s (timeout) was reached", time.as_secs_f64()))
            }
            Failure::Panic(cause) => PyRuntimeError::new_err(format!("this is a bug in sigbasis: {cause}")),
        }
    }
}
