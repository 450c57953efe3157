//! Stopping work that takes no budget.
//!
//! Folding, joining and other passes of linear cost take no budget, yet last seconds on the largest inputs.
//! Their loops call [`checkpoint`], which does nothing unless [`Budget::enforce`] is under way.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::{Budget, LimitError};

/// Iterations between two looks at the clock.
const INTERVAL: usize = 1 << 14;

thread_local! {
    static ENFORCED: RefCell<Option<Budget>> = const { RefCell::new(None) };
}

impl Budget {
    /// Runs `work`, and stops it on timeout or cancellation even inside functions that take no budget.
    ///
    /// Those are left by unwinding, so whatever `work` was changing must not be used after an error. Where
    /// panics abort, only functions that take the budget stop.
    ///
    /// ```
    /// # use fg_base::*;
    /// let stop = Cancellation::new();
    /// let budget = Budget::default().with_cancellation(stop.clone());
    /// assert_eq!(budget.enforce(|| 6 * 7), Ok(42));
    /// stop.cancel();
    /// assert!(budget.enforce(|| 6 * 7).is_err());
    /// ```
    pub fn enforce<T>(&self, work: impl FnOnce() -> T) -> Result<T, LimitError> {
        if self.time.is_none() && self.cancellation.is_none() {
            return Ok(work());
        }
        self.meter("the work").tick(1)?;

        let outer = ENFORCED.replace(Some(self.clone()));
        let outcome = catch_unwind(AssertUnwindSafe(work));
        ENFORCED.set(outer);
        outcome
            .map_err(|payload| *payload.downcast::<LimitError>().unwrap_or_else(|other| resume_unwind(other)))
    }
}

/// Called with a loop's counter. It serves the fg crates alone.
#[doc(hidden)]
#[inline(always)]
pub fn checkpoint(iteration: usize) {
    if iteration % INTERVAL == INTERVAL - 1 {
        checkpoint_now();
    }
}

/// Called after a step that is long in itself. It serves the fg crates alone.
#[doc(hidden)]
#[cold]
pub fn checkpoint_now() {
    // A clone, since the callback for progress may enforce a budget of its own.
    let Some(budget) = ENFORCED.with_borrow(Clone::clone).filter(|_| cfg!(panic = "unwind")) else { return };
    let mut meter = budget.meter("the work");
    if let Err(refusal) = meter.tick(1).and_then(|()| meter.tick(4 * INTERVAL)) {
        resume_unwind(Box::new(refusal));
    }
}
