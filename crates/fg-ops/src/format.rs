//! The ways to write an answer.

/// Who will read an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A person, who may be told more than the protocol's result.
    Text,
    /// A program: the `result` of the batch protocol.
    Json,
    /// GAP, as statements that bind `F` and `result`.
    Gap,
    /// LaTeX's mathematics mode, with amsmath.
    Latex,
}
