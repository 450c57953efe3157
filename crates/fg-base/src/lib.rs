//! The work [`Budget`] and the [`ErrorKind`] that every fg crate shares and re-exports.
//!
//! An operation whose time or memory can outgrow its input takes `&Budget` as its last argument.
//! It returns a whole answer or a [`LimitError`], never a part of an answer.
//!
//! ```
//! use fg_base::{Budget, Resource};
//!
//! let budget = Budget::default().with_size(10);
//! let refusal = budget.meter("listing subgroups").size(11).unwrap_err();
//! assert_eq!(refusal.resource(), Resource::Size);
//! ```

mod budget;
mod checkpoint;
mod error;
mod host;
mod meter;
#[doc(hidden)]
pub mod text;

pub use budget::{Budget, Cancellation, Progress};
pub use checkpoint::{checkpoint, checkpoint_now};
pub use error::{ErrorKind, LimitError, Resource};
#[doc(hidden)]
pub use host::Host;
pub use meter::Meter;
