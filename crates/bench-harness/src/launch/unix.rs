//! A run in a process group of its own, with the kernel's account of what it used.
//!
//! The memory cap is on resident memory, which is sampled. `RLIMIT_AS` would be exact, but it counts address space,
//! and msolve reserves over 1 GiB of that for the smallest system.
#![allow(unsafe_code)]

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use libc::pid_t;

#[cfg(target_os = "linux")]
use super::processes;
use super::{Ending, Usage};

/// Other systems are not asked about running processes.
#[cfg(not(target_os = "linux"))]
mod processes {
    use libc::pid_t;

    pub(super) fn descendants() -> Vec<pid_t> {
        Vec::new()
    }

    pub(super) fn resident_bytes(_: pid_t) -> Option<u64> {
        None
    }

    pub(super) fn own_wait() -> u64 {
        0
    }

    pub(super) fn longest_wait(_: pid_t) -> Option<u64> {
        None
    }
}

/// Listing all processes costs milliseconds, so most samples reuse the last list.
const SAMPLES_PER_LISTING: u32 = 10;
const MAXRSS_UNIT: u64 = if cfg!(target_vendor = "apple") { 1 } else { 1024 };

/// Makes us the parent of whatever a contestant leaves behind, so that it can be found and ended.
pub(super) fn adopt_orphans() {
    // SAFETY: the call takes integers only.
    #[cfg(target_os = "linux")]
    unsafe {
        libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1)
    };
}

pub(super) struct Process {
    leader: pid_t,
    /// When the leader ended, and the nanoseconds that the launcher waited for a core before it could see that.
    end: Receiver<(Instant, u64)>,
    launcher_waited: u64,
    members: Vec<pid_t>,
    samples: u32,
    peak_bytes: Option<u64>,
    waited_nanoseconds: Option<u64>,
}

impl Process {
    pub(super) fn spawn(command: &mut Command) -> io::Result<Self> {
        // SAFETY: between fork and exec the closure makes one system call, on integers.
        unsafe {
            command.process_group(0).pre_exec(|| {
                #[cfg(target_os = "linux")]
                libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                Ok(())
            })
        };
        let waited_before = processes::own_wait();
        let leader = command.spawn()?.id() as pid_t;
        let waited = processes::own_wait().saturating_sub(waited_before);
        let (sender, end) = mpsc::channel();
        std::thread::spawn(move || {
            await_exit(leader);
            sender.send((Instant::now(), waited + processes::own_wait()))
        });
        Ok(Self {
            leader,
            end,
            launcher_waited: 0,
            members: vec![leader],
            samples: 0,
            peak_bytes: None,
            waited_nanoseconds: None,
        })
    }

    pub(super) fn ended_within(&mut self, time: Duration) -> Option<Instant> {
        let (end, waited) = self.end.recv_timeout(time).ok()?;
        self.launcher_waited = waited;
        Some(end)
    }

    /// Keeps the run to the last of the cores that we may use, where the system allows that.
    pub(super) fn pin(&self) {
        // SAFETY: a `cpu_set_t` holds integers only, each call is given its size, and every core is below its capacity.
        #[cfg(target_os = "linux")]
        unsafe {
            let (mut cores, size) = (std::mem::zeroed(), size_of::<libc::cpu_set_t>());
            libc::sched_getaffinity(0, size, &mut cores);
            if let Some(last) = (0..8 * size).rfind(|&core| libc::CPU_ISSET(core, &cores)) {
                libc::CPU_ZERO(&mut cores);
                libc::CPU_SET(last, &mut cores);
                libc::sched_setaffinity(self.leader, size, &cores);
            }
        }
    }

    /// Whether the run could be paused.
    pub(super) fn pause(&self) -> bool {
        signal(-self.leader, libc::SIGSTOP)
    }

    pub(super) fn resume(&self) {
        signal(-self.leader, libc::SIGCONT);
    }

    /// The most that the run's processes have held together at any sample so far.
    pub(super) fn resident_bytes(&mut self) -> Option<u64> {
        self.samples += 1;
        if self.samples.is_multiple_of(SAMPLES_PER_LISTING) {
            self.members = processes::descendants();
        }
        self.sample_waiting();
        let bytes = self.members.iter().filter_map(|&pid| processes::resident_bytes(pid)).reduce(|a, b| a + b);
        self.peak_bytes = self.peak_bytes.max(bytes);
        self.peak_bytes
    }

    fn sample_waiting(&mut self) {
        let longest = self.members.iter().filter_map(|&pid| processes::longest_wait(pid)).max();
        self.waited_nanoseconds = self.waited_nanoseconds.max(longest);
    }

    /// Ends whatever is left of the run, and reports on its first process.
    pub(super) fn finish(mut self) -> (Ending, Usage) {
        self.sample_waiting();
        // The leader is not reaped yet, so its number still names this run and no other.
        kill(-self.leader);
        kill(self.leader);
        let (status, usage) = reap(self.leader, 0).ok().flatten().expect("the leader is our unreaped child");
        while let Ok(reaped) = reap(-1, libc::WNOHANG) {
            if reaped.is_none() {
                processes::descendants().into_iter().for_each(kill);
                std::thread::sleep(Duration::from_millis(1));
            }
        }
        let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 * 1e-6;
        let ending = status.code().map_or(Ending::Signalled(status.signal().unwrap_or(0)), Ending::Exited);
        let usage = Usage {
            cpu_seconds: Some(seconds(usage.ru_utime) + seconds(usage.ru_stime)),
            waiting_seconds: self.waited_nanoseconds.map(|nanoseconds| nanoseconds as f64 * 1e-9),
            launcher_waiting_seconds: self.launcher_waited as f64 * 1e-9,
            peak_memory_bytes: self.peak_bytes.max(Some(usage.ru_maxrss as u64 * MAXRSS_UNIT)),
            ..Usage::default()
        };
        (ending, usage)
    }
}

fn kill(target: pid_t) {
    signal(target, libc::SIGKILL);
}

fn signal(target: pid_t, signal: libc::c_int) -> bool {
    // SAFETY: the call takes integers only.
    unsafe { libc::kill(target, signal) == 0 }
}

fn restarting(mut call: impl FnMut() -> libc::c_int) -> io::Result<libc::c_int> {
    loop {
        match (call(), io::Error::last_os_error()) {
            (-1, error) if error.kind() == io::ErrorKind::Interrupted => {}
            (-1, error) => return Err(error),
            (result, _) => return Ok(result),
        }
    }
}

/// Blocks until the child has ended, and leaves it unreaped.
fn await_exit(pid: pid_t) {
    let mut info = std::mem::MaybeUninit::uninit();
    // SAFETY: `info` is writable for one `siginfo_t`, and is never read.
    let _ = restarting(|| unsafe {
        libc::waitid(libc::P_PID, pid as libc::id_t, info.as_mut_ptr(), libc::WEXITED | libc::WNOWAIT)
    });
}

/// An error means that there is no such child; `None`, that it is still running.
fn reap(pid: pid_t, flags: libc::c_int) -> io::Result<Option<(ExitStatus, libc::rusage)>> {
    // SAFETY: `rusage` holds integers only, for which zero is a value.
    let (mut status, mut usage) = (0, unsafe { std::mem::zeroed() });
    // SAFETY: both pointers are to live locals of the right types.
    let reaped = restarting(|| unsafe { libc::wait4(pid, &mut status, flags, &mut usage) })?;
    Ok((reaped > 0).then(|| (ExitStatus::from_raw(status), usage)))
}
