//! Work on a thread that belongs to an interpreter.
//!
//! An interpreter hears Ctrl-C only on its own thread, and may fork. So it wants a word now and then while the
//! work runs, and it supplies the threads for parallel loops: a global pool would not survive the fork.

use std::sync::Arc;

use crate::Budget;

/// The program that lends its thread. It serves the fg crates alone.
#[doc(hidden)]
pub trait Host: Send + Sync {
    /// Called on any working thread, just before each look at the clock. It may wait, or cancel the work.
    fn pulse(&self);

    /// Calls `work` once, on a thread from which it may start parallel loops.
    fn in_parallel(&self, work: &mut (dyn FnMut() + Send));
}

impl Budget {
    /// It serves the fg crates alone.
    #[doc(hidden)]
    #[must_use]
    pub fn with_host(mut self, host: Arc<dyn Host>) -> Self {
        self.host = Some(host);
        self
    }

    /// Every parallel loop of the fg crates stands inside this call. It serves them alone.
    #[doc(hidden)]
    pub fn in_parallel<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        let Some(host) = &self.host else { return work() };
        let mut work = Some(work);
        let mut result = None;
        host.in_parallel(&mut || result = work.take().map(|work| work()));
        result.expect("a host calls the work once")
    }
}
