//! Work under the caller's limits, which Ctrl-C stops.
//!
//! Only the main thread sees signals, so long work runs on another while the main one waits. Starting a thread
//! costs more than most calls, so each is first tried in place for a millisecond.
//!
//! Rayon's global pool is never used: its threads would be missing in a process that `multiprocessing` forks.

use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::time::Duration;

use fg_automaton::Cancellation;
use fg_ops::{Budget, Error, Resource};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::ThreadPoolBuilder;

use crate::failure::{raise, warn};

const TRIAL: Duration = Duration::from_millis(1);
const BETWEEN_SIGNAL_CHECKS: Duration = Duration::from_millis(20);

static DEFAULT: LazyLock<Budget> = LazyLock::new(fg_cli::default_budget);

thread_local! {
    /// Makes parallel loops on this thread plain ones.
    static ALONE: Option<rayon::ThreadPool> = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build().ok();
}

/// Size, letters, memory and seconds.
#[derive(Clone, Copy, FromPyObject)]
pub(crate) struct Limits(Option<f64>, Option<f64>, Option<f64>, Option<f64>);

impl Limits {
    /// A budget whose clock starts now. Casts from floats saturate.
    pub(crate) fn budget(self) -> Budget {
        let Self(size, letters, memory, seconds) = self;
        let mut budget = DEFAULT.clone();
        budget = size.into_iter().fold(budget, |budget, size| budget.with_size(size as u64));
        budget = letters.into_iter().fold(budget, |budget, letters| budget.with_letters(letters as u64));
        budget = memory.into_iter().fold(budget, |budget, bytes| budget.with_memory(bytes as u64));
        seconds
            .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
            .into_iter()
            .fold(budget, Budget::with_time)
    }
}

/// Work on other threads, which is cancelled when this is dropped.
pub(crate) struct Worker<T> {
    results: Mutex<Receiver<T>>,
    stop: Cancellation,
}

impl<T: Send + 'static> Worker<T> {
    /// `work` hands over results until it is told that no more are wanted. It runs at most `ahead` before.
    pub(crate) fn start(
        limits: Limits,
        ahead: usize,
        work: impl FnOnce(&Budget, &dyn Fn(T) -> bool) + Send + 'static,
    ) -> PyResult<Self> {
        let (sender, results) = sync_channel(ahead);
        let stop = Cancellation::new();
        let budget = limits.budget().with_cancellation(stop.clone());

        // After a panic the channel closes without a result, which the caller reports.
        let pool = ThreadPoolBuilder::new().stack_size(8 << 20).panic_handler(drop).build();
        let pool =
            pool.map_err(|error| PyRuntimeError::new_err(format!("cannot start a thread: {error}")))?;
        pool.spawn(move || work(&budget, &|result| sender.send(result).is_ok()));
        Ok(Self { results: Mutex::new(results), stop })
    }

    /// The next result, if it is there already.
    pub(crate) fn ready(&self) -> Option<T> {
        self.results.try_lock().ok()?.try_recv().ok()
    }

    /// Waits for the next result.
    pub(crate) fn next(&self, py: Python<'_>) -> PyResult<T> {
        loop {
            let wait = || {
                self.results
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .recv_timeout(BETWEEN_SIGNAL_CHECKS)
            };
            match py.detach(wait) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Timeout) => py.check_signals()?,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("a fault in fgcalc; please report this call"));
                }
            }
        }
    }
}

impl<T> Drop for Worker<T> {
    fn drop(&mut self) {
        self.stop.cancel();
    }
}

/// Does the work, and gathers its notes.
fn attempt<T>(budget: Budget, work: impl Fn(&Budget) -> Result<T, Error>) -> (Result<T, Error>, Vec<String>) {
    let notes = Arc::<Mutex<Vec<String>>>::default();
    let kept = Arc::clone(&notes);
    let budget =
        budget.with_notes(move |note| kept.lock().unwrap_or_else(PoisonError::into_inner).push(note.into()));

    let outcome = budget.enforce(|| work(&budget)).unwrap_or_else(|refusal| Err(refusal.into()));
    let notes = std::mem::take(&mut *notes.lock().unwrap_or_else(PoisonError::into_inner));
    (outcome, notes)
}

/// Does work that may be long. It may be started twice.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    limits: Limits,
    work: impl Fn(&Budget) -> Result<T, Error> + Send + Sync + 'static,
) -> PyResult<T> {
    ALONE.with(|_| ());
    let budget = limits.budget();
    let time = budget.time().map_or(TRIAL, |time| time.min(TRIAL));

    let (outcome, notes) = py.detach(|| attempt(budget.with_time(time), &work));
    if outcome.as_ref().is_err_and(|error| error.resource() == Some(Resource::Time)) {
        return run_aside(py, limits, work);
    }
    warn(py, notes)?;
    outcome.map_err(raise)
}

/// Does work without a trial.
pub(crate) fn run_aside<T: Send + 'static>(
    py: Python<'_>,
    limits: Limits,
    work: impl Fn(&Budget) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let worker =
        Worker::start(limits, 1, move |budget, hand_over| _ = hand_over(attempt(budget.clone(), work)))?;
    let (outcome, notes) = worker.next(py)?;
    warn(py, notes)?;
    outcome.map_err(raise)
}
