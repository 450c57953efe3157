//! Fields that hold numbers and matrices.

use std::str::FromStr;

use fg_base::text::excerpt;
use fg_linalg::{BigInt, IntMatrix, parse_integer};
use serde_json::value::RawValue;

use super::Input;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::value::{json, unquoted};

pub(super) fn number<T: FromStr>(text: &str, expected: &str) -> Result<T> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text).bytes().all(|c| c.is_ascii_digit());
    let found = digits.then(|| text.parse().ok()).flatten();
    found.ok_or_else(|| Error::invalid(format!("expected {expected}, found {}", excerpt(text))))
}

/// Reads a JSON list. An error names the entry.
pub(super) fn each<T>(list: &RawValue, what: &str, read: impl Fn(&RawValue) -> Result<T>) -> Result<Vec<T>> {
    let entries: Vec<&RawValue> = json(list, "a list")?;
    entries
        .into_iter()
        .zip(1..)
        .map(|(raw, i)| read(raw).map_err(|error| error.within(format!("{what} {i}"))))
        .collect()
}

fn small(entries: &[BigInt]) -> Result<Vec<usize>> {
    entries
        .iter()
        .map(|x| {
            usize::try_from(x)
                .map_err(|_| Error::invalid(format!("{} is out of range", excerpt(&x.to_string()))))
        })
        .collect()
}

impl Input<'_> {
    fn integer<T: FromStr>(&self, text: &str, expected: &str) -> Result<T> {
        self.budget.meter("reading an integer").size(text.len().saturating_pow(2) >> 16)?;
        number(text.trim(), expected)
    }

    pub(crate) fn natural<T: FromStr>(&self, field: Field) -> Result<T> {
        self.read(field, |value| self.integer(&value.as_text()?, "a natural number in range"))
    }

    pub(crate) fn matrix(&self, field: Field) -> Result<IntMatrix> {
        self.read(field, |value| match value.as_list() {
            Some(list) => Ok(IntMatrix::from_rows(each(list, "row", |row| self.entries(row))?)?),
            None => Ok(IntMatrix::parse(&value.as_text()?, &self.budget)?),
        })
    }

    fn entries(&self, list: &RawValue) -> Result<Vec<BigInt>> {
        each(list, "entry", |raw| Ok(parse_integer(unquoted(raw)?.trim(), &self.budget)?))
    }

    pub(crate) fn vector(&self, field: Field) -> Result<Vec<BigInt>> {
        self.read(field, |value| match value.as_list() {
            Some(list) => self.entries(list),
            None => match IntMatrix::parse(&value.as_text()?, &self.budget)? {
                matrix if matrix.row_count().min(matrix.column_count()) <= 1 => Ok(matrix.rows().concat()),
                _ => Err(Error::invalid("expected one row or one column")),
            },
        })
    }

    pub(crate) fn naturals(&self, field: Field) -> Result<Vec<usize>> {
        small(&self.vector(field)?).map_err(|error| error.within(field.name()))
    }

    pub(crate) fn natural_rows(&self, field: Field) -> Result<Vec<Vec<usize>>> {
        let rows = self.matrix(field)?;
        rows.rows()
            .iter()
            .zip(1..)
            .map(|(row, i)| small(row).map_err(|error| error.within(format!("{}: row {i}", field.name()))))
            .collect()
    }
}
