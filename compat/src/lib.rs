//! Programs written against fg's releases. Each lives in `tests/`, and is never edited.
