//! Splitting a search.

use std::fmt;

/// One of several disjoint parts of a search, which together are the whole. Subtrees are dealt out in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shard {
    /// Counted from 0.
    position: u64,
    count: u64,
}

impl Shard {
    /// The whole search.
    pub const WHOLE: Self = Self { position: 0, count: 1 };

    /// Part `number` of `count`, counted from 1. `None` if there is no such part.
    pub fn new(number: u32, count: u32) -> Option<Self> {
        (1..=count).contains(&number).then(|| Self { position: u64::from(number) - 1, count: count.into() })
    }

    /// Parts of this part. It serves the fg crates alone.
    #[doc(hidden)]
    pub fn split(self, parts: u16) -> impl Iterator<Item = Self> {
        let parts = u64::from(parts);
        (0..parts)
            .map(move |part| Self { position: self.position + part * self.count, count: self.count * parts })
    }

    /// Whether the next subtree belongs to this part, after `dealt` others. It serves the fg crates alone.
    #[doc(hidden)]
    pub fn takes_next(self, dealt: &mut u64) -> bool {
        *dealt += 1;
        (*dealt - 1) % self.count == self.position
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.position + 1, self.count)
    }
}
