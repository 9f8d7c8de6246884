//! The launcher process: a JSON line in, one supervised run, a JSON line out.
//!
//! A run in time slices is answered with `null` at each pause, and goes on at the next line.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::{Duration, Instant};

use serde::Serialize;

use super::cgroup::Cgroups;
use super::platform::{self, Process};
use super::{Ending, Launch, MEMORY_SHARE, Reply, Usage};
use crate::error::{Error, IoContext, Result};
use crate::interrupt::Interrupt;

/// How often the limits are checked. The end of a run is seen at once, whatever this is.
const TICK: Duration = Duration::from_millis(10);
/// Keeps a program that prints without end from filling the disk.
const OUTPUT_LIMIT: u64 = 2 << 30;

/// Runs programs for the `bench` that started this process, until that closes our standard input.
pub fn serve_launches() -> std::result::Result<(), Error> {
    let interrupt = Interrupt::watch()?;
    platform::adopt_orphans();
    let scratch = tempfile::Builder::new().prefix("sigbasis-").tempdir().doing("write in", &std::env::temp_dir());
    let Ok(scratch) = scratch.map_err(|error| reply::<()>(Err(error))) else { return Ok(()) };
    reply(Ok(scratch.path().as_os_str()));

    let (sender, requests) = mpsc::channel();
    std::thread::spawn(move || io::stdin().lines().map_while(io::Result::ok).try_for_each(|line| sender.send(line)));
    while let Some(launch) = requests.recv().ok().and_then(|line| serde_json::from_str(&line).ok()) {
        reply(supervise(&launch, &requests, interrupt));
    }
    Ok(())
}

fn reply<T: Serialize>(result: Result<T>) {
    let line = serde_json::to_string(&result.map_err(|error| error.to_string())).expect("plain data");
    // A harness that cannot hear this has died, and the closed input ends the loop.
    let _ = writeln!(io::stdout(), "{line}");
}

fn supervise(launch: &Launch, requests: &Receiver<String>, interrupt: Interrupt) -> Result<Reply> {
    let create = |path| File::create(path).doing("write", Path::new(path));
    let mut command = Command::new(&launch.program);
    command.args(&launch.arguments).current_dir(&launch.directory).stdin(Stdio::null());
    command.stdout(create(&launch.stdout)?).stderr(create(&launch.stderr)?);

    let groups = Cgroups::own();
    let share = MEMORY_SHARE / launch.slicing.map_or(1, |slicing| slicing.runs) as f64;
    let (kills, allowed) = (groups.kills(), groups.most_bytes().map(|bytes| (bytes as f64 * share) as u64));
    let cap = launch.max_memory.into_iter().chain(allowed).min();
    // The time of the slices before the one that began at `start`.
    let (mut start, mut earlier) = (Instant::now(), Duration::ZERO);
    let mut process = match Process::spawn(&mut command) {
        Ok(process) => process,
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Some((Ending::NotFound, Usage::default()))),
        Err(error) => return Ok(Some((Ending::NotStarted(error.to_string()), Usage::default()))),
    };
    if launch.slicing.is_some_and(|slicing| slicing.is_pinned) {
        process.pin();
    }
    let exceeds_cap = |bytes: Option<u64>| bytes.zip(cap).is_some_and(|(used, cap)| used > cap);
    let printed = || [&launch.stdout, &launch.stderr].into_iter().flat_map(fs::metadata).map(|m| m.len()).sum::<u64>();
    let (end, stopped) = loop {
        if let Some(end) = process.ended_within(TICK) {
            break (end, None);
        }
        let now = Instant::now();
        if interrupt.check().is_err() || requests.try_recv() == Err(TryRecvError::Disconnected) {
            process.finish();
            return Err(Error::Interrupted);
        } else if exceeds_cap(process.resident_bytes()) {
            break (now, Some(Ending::OutOfMemory));
        } else if (earlier + (now - start)).as_secs_f64() > launch.timeout {
            break (now, Some(Ending::TimedOut));
        } else if printed() > OUTPUT_LIMIT {
            break (now, Some(Ending::Flooded));
        } else if launch.slicing.is_some_and(|slicing| (now - start).as_secs_f64() >= slicing.seconds)
            && process.pause()
        {
            earlier += start.elapsed();
            reply::<Reply>(Ok(None));
            if requests.recv().is_err() {
                process.finish();
                return Err(Error::Interrupted);
            }
            start = Instant::now();
            process.resume();
        }
    };
    let (ending, usage) = process.finish();
    interrupt.check()?;
    // A run can end just as it is paused, and so before its last slice.
    let usage = Usage { seconds: (earlier + end.saturating_duration_since(start)).as_secs_f64(), ..usage };
    // A run can pass a limit and end between two ticks.
    let ending = match stopped {
        Some(reason) => reason,
        None if exceeds_cap(usage.peak_memory_bytes) => Ending::OutOfMemory,
        None if ending != Ending::Exited(0) && groups.kills() > kills => Ending::OutOfMemory,
        None if usage.seconds > launch.timeout => Ending::TimedOut,
        None => ending,
    };
    Ok(Some((ending, usage)))
}
