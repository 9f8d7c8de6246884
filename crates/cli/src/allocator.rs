//! Ends the process with a message and exit status 3 when the system has no more memory to give, where Rust would abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{process, thread};

use crate::failure::Status;

/// The system's allocator, which never returns a null pointer.
pub struct Allocator;

#[inline]
fn checked(pointer: *mut u8, bytes: usize) -> *mut u8 {
    if pointer.is_null() { give_up(bytes) } else { pointer }
}

/// Nothing here allocates.
#[cold]
fn give_up(bytes: usize) -> ! {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    while IS_ENDING.swap(true, Ordering::Relaxed) {
        thread::sleep(Duration::from_secs(1));
    }
    // If standard error is closed, there is nobody to tell.
    let _ = writeln!(
        io::stderr(),
        "error: out of memory: the system refused {bytes} more bytes; --max-memory sets a limit that stops a run sooner, \
         and tells how far it got"
    );
    sigbasis_bench_harness::remove_drafts();
    process::exit(Status::LimitReached as i32)
}

// SAFETY: every call goes to the system's allocator as it is, and `give_up` never unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise is the one that the system's allocator asks for.
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as in `alloc`.
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`, and the pointer came from the system's allocator.
        checked(unsafe { System.realloc(pointer, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as in `realloc`.
        unsafe { System.dealloc(pointer, layout) }
    }
}
