//! Sizes that may not fit a machine word.

use num_traits::ToPrimitive;

use crate::BigUint;

/// A size for the budget to judge.
pub(crate) fn saturate(size: &BigUint) -> usize {
    size.to_usize().unwrap_or(usize::MAX)
}
