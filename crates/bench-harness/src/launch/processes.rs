//! What Linux tells about running processes.

use libc::pid_t;
use procfs::process::{Process, all_processes};

/// Every process below this one, in whatever group or session.
pub(super) fn descendants() -> Vec<pid_t> {
    let all = Vec::from_iter(all_processes().into_iter().flatten().flatten().flat_map(|process| process.stat()));
    let mut found = vec![std::process::id() as pid_t];
    let mut next = 0;
    while let Some(&parent) = found.get(next) {
        let children = all.iter().filter(|process| process.ppid == parent && !found.contains(&process.pid));
        found.extend(Vec::from_iter(children.map(|process| process.pid)));
        next += 1;
    }
    found.split_off(1)
}

pub(super) fn resident_bytes(pid: pid_t) -> Option<u64> {
    Some(Process::new(pid).and_then(|process| process.statm()).ok()?.resident * procfs::page_size())
}

/// How long the calling thread has waited for a core since it began, in nanoseconds.
pub(super) fn own_wait() -> u64 {
    let thread = Process::new(rustix::thread::gettid().as_raw_pid());
    thread.and_then(|thread| thread.schedstat()).map_or(0, |times| times.run_delay)
}

/// The longest that one of the process's threads has waited for a core, in nanoseconds.
pub(super) fn longest_wait(pid: pid_t) -> Option<u64> {
    let threads = Process::new(pid).and_then(|process| process.tasks()).ok()?;
    threads.flatten().flat_map(|thread| thread.schedstat()).map(|times| times.run_delay).max()
}
