//! Lines of JSON.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::{Error, Result};

#[derive(serde::Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

/// The members of an object in order, repeated keys included, with their values unread.
pub(crate) struct Members<'a>(Vec<(Key<'a>, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        struct InOrder;

        impl<'de> Visitor<'de> for InOrder {
            type Value = Members<'de>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a request: an object with an \"op\"")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<Members<'de>, A::Error> {
                let mut members = Vec::new();
                while let Some(member) = map.next_entry()? {
                    members.push(member);
                }
                Ok(Members(members))
            }
        }

        deserializer.deserialize_map(InOrder)
    }
}

impl<'a> Members<'a> {
    pub(crate) fn parse(text: &'a str) -> Result<Self> {
        serde_json::from_str(text).map_err(|error| {
            let message = error.to_string();
            let problem = message.rsplit_once(" at line ").map_or(&message[..], |(problem, _)| problem);
            let problem: String = problem.chars().take(200).collect();
            let message = format!("{problem} at column {}", error.column());
            let is_json = serde_json::from_str::<&RawValue>(text).is_ok();
            if is_json { Error::invalid(message) } else { Error::parse(format!("not JSON: {message}")) }
        })
    }

    pub(crate) fn get(&self, key: &str) -> Option<&'a RawValue> {
        self.iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &'a RawValue)> {
        self.0.iter().map(|(key, value)| (key.0.as_ref(), *value))
    }
}

/// The line with a space for each comma between a value and a closing bracket, which Python allows.
pub(crate) fn without_trailing_commas(line: &str) -> String {
    let mut repaired = String::with_capacity(line.len());
    let mut is_in_string = false;
    let mut is_escaped = false;
    for (at, c) in line.char_indices() {
        let is_trailing = c == ','
            && !is_in_string
            && line[at + 1..].trim_start().starts_with([']', '}'])
            && !line[..at].trim_end().ends_with(['[', '{']);
        repaired.push(if is_trailing { ' ' } else { c });
        is_in_string ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
    }
    repaired
}
