//! Fields that describe a monoid.

use fg_base::text::excerpt;
use fg_monoid::{Action, Family, PartialMap};

use super::Input;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::held::{Description, HeldMonoid, Listing};
use crate::value::Content;

impl Input<'_> {
    pub(crate) fn monoid(&self) -> Result<HeldMonoid> {
        let field = self.one_of(&[Field::Generators, Field::Family, Field::Table, Field::Subgroup])?;
        if let Some(Content::Monoid(monoid)) = self.get(field).map(|value| &value.content) {
            return Ok(monoid.clone());
        }
        Ok(HeldMonoid::new(match field {
            Field::Generators => Description::Maps(self.maps()?),
            Field::Family => Description::Maps(self.family()?),
            Field::Table => Description::Table(self.table()?),
            _ => Description::Maps(
                Action::from_automaton(self.subgroup()?.automaton(), &self.budget)?.maps_and_inverses(),
            ),
        }))
    }

    fn table(&self) -> Result<Vec<Vec<usize>>> {
        let mut rows = self.natural_rows(Field::Table)?;
        let shift = self.shift()?;
        rows.iter_mut().flatten().for_each(|entry| *entry = entry.saturating_add(shift));
        Ok(rows)
    }

    pub(crate) fn family(&self) -> Result<Vec<PartialMap>> {
        let text = self.text(Field::Family)?;
        let name = text.trim_end_matches(|c: char| c.is_ascii_digit());
        let degree = text[name.len()..].parse().map_err(|_| {
            Error::parse(format!(
                "family: expected a name and a degree, such as T:5, found `{}`",
                excerpt(&text)
            ))
        })?;
        Ok(name.trim_end_matches([':', '_']).parse::<Family>()?.generators(degree, &self.budget)?)
    }

    /// The number of the field `element`.
    pub(crate) fn element_of(&self, listing: &Listing) -> Result<usize> {
        let found = match listing {
            Listing::Maps(maps) => maps.position(&self.element(maps.degree())?),
            Listing::Table(table) => {
                table.position(&self.natural::<usize>(Field::Element)?.saturating_add(self.shift()?))
            }
        };
        found.ok_or_else(|| Error::invalid("element: it does not lie in the monoid"))
    }
}
