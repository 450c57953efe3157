//! The monoid that a request describes.

use fg_monoid::{Action, Enumerated, Family, MapMonoid, Monoid, PartialMap};

use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::input::Input;
use fg_base::text::excerpt;

pub(super) enum Source {
    Maps(MapMonoid),
    Table(Enumerated<usize>),
}

/// The maps of the field `family`, `subgroup` or `generators`.
pub(super) fn generators(input: &Input<'_>, field: Field) -> Result<Vec<PartialMap>> {
    if field == Field::Subgroup {
        return Ok(Action::from_automaton(input.subgroup()?.automaton(), input.budget())?.maps_and_inverses());
    } else if field == Field::Generators {
        return input.maps();
    }
    let text = input.text(field)?;
    let name = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let degree = text[name.len()..].parse().map_err(|_| {
        Error::parse(format!("family: expected a name and a degree, such as T:5, found `{}`", excerpt(&text)))
    })?;
    Ok(name.trim_end_matches([':', '_']).parse::<Family>()?.generators(degree, input.budget())?)
}

impl Source {
    /// The field that gives the monoid.
    pub(super) fn field(input: &Input<'_>) -> Result<Field> {
        input.one_of(&[Field::Generators, Field::Family, Field::Table, Field::Subgroup])
    }

    pub(super) fn new(input: &Input<'_>) -> Result<Self> {
        Ok(match Self::field(input)? {
            Field::Table => {
                let (mut rows, shift) = (input.natural_rows(Field::Table)?, input.shift()?);
                rows.iter_mut().flatten().for_each(|entry| *entry = entry.saturating_add(shift));
                Self::Table(Enumerated::from_table(&rows, input.budget())?)
            }
            Field::Subgroup => Self::Maps(MapMonoid::from_subgroup(&input.subgroup()?, input.budget())?),
            field => Self::Maps(MapMonoid::new(&generators(input, field)?, input.budget())?),
        })
    }

    pub(super) fn monoid(&self) -> &Monoid {
        match self {
            Self::Maps(maps) => maps.monoid(),
            Self::Table(table) => table.monoid(),
        }
    }

    /// An element as a map, or as its number in the table.
    pub(super) fn value(&self, element: usize) -> Answer {
        match self {
            Self::Maps(maps) => maps.element(element).into(),
            Self::Table(table) => table.element(element).copied().into(),
        }
    }

    pub(super) fn values(&self, input: &Input<'_>, elements: impl Iterator<Item = usize>) -> Result<Answer> {
        Answer::collect(elements.map(|element| Ok::<_, Error>(self.value(element))), input.budget())
    }

    /// The generators, in the order that words and vectors refer to.
    pub(super) fn generators(&self, input: &Input<'_>) -> Result<Answer> {
        let monoid = self.monoid();
        self.values(
            input,
            (0..monoid.generator_count()).filter_map(|i| monoid.step(0, i, fg_monoid::Side::Right).ok()),
        )
    }

    /// The field `element`.
    pub(super) fn element(&self, input: &Input<'_>) -> Result<usize> {
        let found = match self {
            Self::Maps(maps) => maps.position(&input.element(maps.degree())?),
            Self::Table(table) => {
                table.position(&input.natural::<usize>(Field::Element)?.saturating_add(input.shift()?))
            }
        };
        found.ok_or_else(|| Error::invalid("element: it does not lie in the monoid"))
    }
}
