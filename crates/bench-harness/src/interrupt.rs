//! Ctrl-C and its kin. They leave no draft of a file behind, and a benchmark sees them as an error, so that it ends its
//! children on the way out.
#![expect(unsafe_code, reason = "a signal handler")]

use std::ffi::{CString, c_int};
use std::io;
use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Mutex, MutexGuard, PoisonError};

use signal_hook::consts::TERM_SIGNALS;
use signal_hook::low_level;

use crate::error::{Error, Result, invalid};

static IS_WATCHED: AtomicBool = AtomicBool::new(false);
static IS_RAISED: AtomicBool = AtomicBool::new(false);
static HANDLED: Mutex<Vec<c_int>> = Mutex::new(Vec::new());
static DRAFTS: Mutex<Vec<CString>> = Mutex::new(Vec::new());

fn lock<T>(list: &Mutex<T>) -> MutexGuard<'_, T> {
    list.lock().unwrap_or_else(PoisonError::into_inner)
}

fn handle(signal: c_int) -> io::Result<()> {
    let action = move || {
        if !(TERM_SIGNALS.contains(&signal) && IS_WATCHED.load(SeqCst)) || IS_RAISED.swap(true, SeqCst) {
            remove_drafts();
            let _ = low_level::emulate_default_handler(signal);
        }
    };
    let mut handled = lock(&HANDLED);
    if !handled.contains(&signal) {
        // SAFETY: the action neither allocates nor waits, and each of its system calls may be made in a handler.
        unsafe { low_level::register(signal, action) }?;
        handled.push(signal);
    }
    Ok(())
}

/// The signals that would end the process. One that is ignored, as under `nohup`, is not among them.
#[cfg(unix)]
fn fatal_signals() -> impl Iterator<Item = c_int> {
    // SAFETY: zero is a value of `sigaction`, and with no new action the call only reads.
    let is_heeded = |&signal: &c_int| unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0 && action.sa_sigaction != libc::SIG_IGN
    };
    TERM_SIGNALS.iter().copied().chain([libc::SIGHUP, libc::SIGXCPU, libc::SIGXFSZ]).filter(is_heeded)
}

#[cfg(not(unix))]
fn fatal_signals() -> impl Iterator<Item = c_int> {
    TERM_SIGNALS.iter().copied()
}

/// Removes the files that are still being written, for a process that is about to end. It allocates nothing.
pub fn remove_drafts() {
    // The list is locked only just before a draft is made and just after it is gone, and a command has one at a time.
    for path in DRAFTS.try_lock().iter().flat_map(|drafts| drafts.iter()) {
        // SAFETY: the path ends in a zero byte.
        unsafe { libc::unlink(path.as_ptr()) };
    }
}

/// While this lives, a signal that ends the process removes a file first.
#[derive(Debug)]
pub(crate) struct RemovalOnSignal(CString);

impl RemovalOnSignal {
    pub(crate) fn of(path: &Path) -> io::Result<Self> {
        fatal_signals().try_for_each(handle)?;
        let path = CString::new(path.as_os_str().as_encoded_bytes())?;
        lock(&DRAFTS).push(path.clone());
        Ok(Self(path))
    }
}

impl Drop for RemovalOnSignal {
    fn drop(&mut self) {
        lock(&DRAFTS).retain(|path| *path != self.0);
    }
}

/// Tells whether a signal has asked us to stop.
#[derive(Clone, Copy)]
pub(crate) struct Interrupt(());

impl Interrupt {
    /// From now on a first signal is noted, and a second ends the process at once.
    pub(crate) fn watch() -> Result<Self> {
        IS_WATCHED.store(true, SeqCst);
        let handled = TERM_SIGNALS.iter().copied().try_for_each(handle);
        handled.map(Self).map_err(|error| invalid!("cannot watch for Ctrl-C: {error}"))
    }

    pub(crate) fn check(self) -> Result<()> {
        if IS_RAISED.load(SeqCst) { Err(Error::Interrupted) } else { Ok(()) }
    }
}
