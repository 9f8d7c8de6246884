//! Work on other threads, which the caller watches and can stop.
//!
//! The caller never computes. So it can always attend to signals, and a panic or a failed allocation is not on its stack.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::time::{Duration, Instant};

use crate::memory::{self, Watch};
use crate::pool::Pool;

/// The time between two looks at the limits.
const TICK: Duration = Duration::from_millis(10);
/// The ticks after which [`Task::wait`] returns at the latest.
const TICKS_A_WAIT: usize = 5;
/// How long a stopped task is waited for. The library stops within 0.1 s, except in reading and writing.
const GRACE: Duration = Duration::from_millis(500);
/// The events by which the work may be ahead of its caller.
const BACKLOG: usize = 16;

#[derive(Clone, Copy, Default)]
pub(crate) struct Limits {
    /// 0 for one on each core.
    pub(crate) threads: usize,
    pub(crate) time: Option<Duration>,
    /// The bytes by which the resident memory may grow.
    pub(crate) memory: Option<u64>,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Failure {
    NoThreads(String),
    OutOfMemory,
    PastMemoryLimit(u64),
    PastTimeLimit(Duration),
    Panic(String),
}

#[derive(Debug, PartialEq)]
pub(crate) enum Message<T, E> {
    Event(E),
    Done(T),
}

type Sent<T, E> = Result<Message<T, E>, Failure>;

/// The work's end of a [`Task`].
pub(crate) struct Link<T, E> {
    sender: SyncSender<Sent<T, E>>,
    is_stopped: AtomicBool,
    watch: Watch,
}

impl<T, E> Link<T, E> {
    pub(crate) fn should_stop(&self) -> bool {
        self.is_stopped.load(Relaxed) || self.watch.has_failed()
    }

    pub(crate) fn tell(&self, event: E) {
        // This fails once the caller has gone.
        _ = self.sender.send(Ok(Message::Event(event)));
    }
}

/// Work that gives a `T`, and events `E` on the way.
pub(crate) struct Task<T, E> {
    link: Arc<Link<T, E>>,
    receiver: Receiver<Sent<T, E>>,
    /// Until the work has ended.
    pool: Option<Pool>,
    limits: Limits,
    start: Instant,
    resident_at_start: u64,
    last_look: Instant,
}

impl<T: Send + 'static, E: Send + 'static> Task<T, E> {
    pub(crate) fn start(
        limits: Limits,
        work: impl FnOnce(Arc<Link<T, E>>) -> T + Send + 'static,
    ) -> Result<Self, Failure> {
        let start = Instant::now();
        let pool = Pool::take(limits.threads).or_else(|_| {
            // Their stacks may need the room.
            memory::release_reserves();
            Pool::take(limits.threads).map_err(|error| Failure::NoThreads(error.to_string()))
        })?;
        let watch = Watch::start().ok_or(Failure::OutOfMemory)?;
        let resident_at_start = limits.memory.and_then(|_| memory::resident()).unwrap_or(0);
        let (sender, receiver) = mpsc::sync_channel(BACKLOG);
        let link = Arc::new(Link { sender, is_stopped: AtomicBool::new(false), watch });
        let other = Arc::clone(&link);
        pool.spawn(move || {
            let outcome = panic::catch_unwind(AssertUnwindSafe(|| work(Arc::clone(&other))));
            _ = other.sender.send(outcome.map(Message::Done).map_err(|payload| Failure::Panic(cause(&*payload))));
        });
        Ok(Self { link, receiver, pool: Some(pool), limits, start, resident_at_start, last_look: start })
    }

    /// The next message, if there is one soon. After a failure, the work has been stopped.
    pub(crate) fn wait(&mut self) -> Result<Option<Message<T, E>>, Failure> {
        for _ in 0..TICKS_A_WAIT {
            let sent = self.receive(TICK);
            // A failed allocation makes the work end as cancelled, so the limits come first.
            self.check_limits().inspect_err(|_| self.stop())?;
            if sent.is_some() {
                return sent.transpose();
            }
        }
        Ok(None)
    }

    /// Asks the work to end, and waits a little for that. Work that goes on has its threads to itself, and ends them.
    pub(crate) fn stop(&mut self) {
        self.link.is_stopped.store(true, Relaxed);
        let start = Instant::now();
        while self.pool.is_some() && start.elapsed() < GRACE {
            self.receive(TICK);
        }
    }

    fn receive(&mut self, patience: Duration) -> Option<Sent<T, E>> {
        let sent = self.receiver.recv_timeout(patience).ok()?;
        if !matches!(sent, Ok(Message::Event(_))) {
            self.pool.take().into_iter().for_each(Pool::give_back);
        }
        Some(sent)
    }

    fn check_limits(&mut self) -> Result<(), Failure> {
        if self.link.watch.has_failed() {
            return Err(Failure::OutOfMemory);
        }
        if let Some(limit) = self.limits.time.filter(|&limit| self.start.elapsed() >= limit) {
            return Err(Failure::PastTimeLimit(limit));
        }
        if let Some(limit) = self.limits.memory.filter(|_| self.last_look.elapsed() >= TICK / 2) {
            self.last_look = Instant::now();
            if memory::resident().is_some_and(|now| now.saturating_sub(self.resident_at_start) > limit) {
                return Err(Failure::PastMemoryLimit(limit));
            }
        }
        Ok(())
    }
}

impl<T, E> Drop for Task<T, E> {
    fn drop(&mut self) {
        self.link.is_stopped.store(true, Relaxed);
    }
}

fn cause(payload: &(dyn Any + Send)) -> String {
    let text = payload.downcast_ref::<String>().map(String::as_str).or_else(|| payload.downcast_ref::<&str>().copied());
    text.unwrap_or("a panic").to_owned()
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;
    use std::sync::{Mutex, PoisonError};

    use super::*;

    /// A failed allocation stops every task, so the tests take turns.
    fn outcome(limits: Limits, work: impl FnOnce(Arc<Link<u8, ()>>) -> u8 + Send + 'static) -> Result<u8, Failure> {
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let mut task = Task::start(limits, work)?;
        loop {
            if let Some(Message::Done(result)) = task.wait()? {
                return Ok(result);
            }
        }
    }

    #[test]
    fn a_panic_on_any_thread_is_a_failure_and_the_next_task_runs() {
        let work = |_| rayon::join(|| 1, || panic!("case {}", black_box(2))).0;
        assert_eq!(outcome(Limits::default(), work), Err(Failure::Panic("case 2".into())));
        assert_eq!(outcome(Limits::default(), |_| 7), Ok(7));
    }

    #[test]
    fn an_allocation_that_cannot_succeed_is_a_failure_and_the_next_task_runs() {
        let work = |_| black_box(vec![0u8; isize::MAX as usize])[0];
        assert_eq!(outcome(Limits::default(), work), Err(Failure::OutOfMemory));
        assert_eq!(outcome(Limits::default(), |_| 7), Ok(7));
    }

    #[test]
    fn work_is_told_of_a_limit_even_while_it_floods_the_caller_with_events() {
        let (limit, (sender, ended)) = (Duration::from_millis(20), mpsc::channel());
        let work = move |link: Arc<Link<_, _>>| {
            while !link.should_stop() {
                link.tell(());
            }
            sender.send(()).map_or(0, |()| 1)
        };
        assert_eq!(
            outcome(Limits { time: Some(limit), ..Limits::default() }, work),
            Err(Failure::PastTimeLimit(limit))
        );
        assert_eq!(ended.recv(), Ok(()));
    }

    #[test]
    fn work_that_never_asks_is_left_behind() {
        let (limits, (sender, gate)) = (Limits { threads: 1, time: Some(TICK), memory: None }, mpsc::channel());
        assert_eq!(outcome(limits, move |_| gate.recv().unwrap()), Err(Failure::PastTimeLimit(TICK)));
        assert_eq!(outcome(Limits { time: None, ..limits }, |_| 7), Ok(7));
        sender.send(0).unwrap();
    }
}
