//! An allocator whose failure does not end the process.
//!
//! Rust aborts when an allocation fails, and an allocator must not unwind. So a failure is counted, which stops every
//! task, and a reserve is given back to the system, on which the tasks can reach their next check and free what they hold.
//! If that is not enough, the thread waits for memory, perhaps for ever, and its caller goes on without it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};
use std::sync::atomic::{AtomicPtr, AtomicUsize};
use std::time::Duration;
use std::{ptr, thread};

/// Address space that is never touched, and so takes no resident memory.
struct Reserve(AtomicPtr<u8>, Layout);

static FOR_WORKERS: Reserve = Reserve::of(64 << 20);
/// For the threads of Python, which cannot wait.
static FOR_CALLERS: Reserve = Reserve::of(4 << 20);
static FAILURES: AtomicUsize = AtomicUsize::new(0);

thread_local!(static IS_WORKER: Cell<bool> = const { Cell::new(false) });

impl Reserve {
    const fn of(bytes: usize) -> Self {
        let Ok(layout) = Layout::from_size_align(bytes, 1) else { panic!("a reserve is small") };
        Self(AtomicPtr::new(ptr::null_mut()), layout)
    }

    /// Whether it is there now.
    fn fill(&self) -> bool {
        if !self.0.load(Acquire).is_null() {
            return true;
        }
        // SAFETY: the size is not zero.
        let block = unsafe { System.alloc(self.1) };
        self.replace(block);
        !block.is_null()
    }

    fn release(&self) {
        self.replace(ptr::null_mut());
    }

    fn replace(&self, block: *mut u8) {
        let old = self.0.swap(block, AcqRel);
        if !old.is_null() {
            // SAFETY: `fill` allocated it with this layout, and the swap has made this thread its only owner.
            unsafe { System.dealloc(old, self.1) }
        }
    }
}

/// Tells whether any allocation has failed since it was made.
#[derive(Clone, Copy)]
pub(crate) struct Watch(usize);

impl Watch {
    /// `None` if there is not even the memory to report a failure.
    pub(crate) fn start() -> Option<Self> {
        FOR_CALLERS.fill().then(|| {
            FOR_WORKERS.fill();
            Self(FAILURES.load(Relaxed))
        })
    }

    pub(crate) fn has_failed(self) -> bool {
        FAILURES.load(Relaxed) != self.0
    }
}

/// Lets the current thread wait for memory.
pub(crate) fn become_worker() {
    IS_WORKER.set(true);
}

/// Leaves the interpreter some memory to handle a `MemoryError` with.
pub(crate) fn release_reserves() {
    FOR_WORKERS.release();
    FOR_CALLERS.release();
}

/// The bytes of the process that are resident, where the system tells.
#[cfg(target_os = "linux")]
pub(crate) fn resident() -> Option<u64> {
    let pages = procfs::process::Process::myself().and_then(|process| process.statm()).ok()?;
    Some(pages.resident * procfs::page_size())
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn resident() -> Option<u64> {
    None
}

pub(crate) struct Allocator;

#[inline]
fn insist(allocate: impl Fn() -> *mut u8) -> *mut u8 {
    let block = allocate();
    if block.is_null() { retry(&allocate) } else { block }
}

/// Nothing here allocates, or unwinds.
#[cold]
fn retry(allocate: &dyn Fn() -> *mut u8) -> *mut u8 {
    FAILURES.fetch_add(1, Relaxed);
    if !IS_WORKER.get() {
        release_reserves();
        return allocate();
    }
    FOR_WORKERS.release();
    let mut pause = Duration::from_millis(1);
    loop {
        let block = allocate();
        if !block.is_null() {
            return block;
        }
        thread::sleep(pause);
        pause = Duration::from_secs(1).min(2 * pause);
    }
}

// SAFETY: every call goes to the system's allocator as it is, and is repeated only if it has failed, which changes nothing.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise is the one that the system's allocator asks for.
        insist(|| unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as in `alloc`.
        insist(|| unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`, and the block came from the system's allocator.
        insist(|| unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as in `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}
